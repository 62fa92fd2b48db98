"""Samples of the histories that the benchmark plays in full, judged by the same rules."""

import asyncio
from itertools import islice
from random import Random

import pytest

from homeassistant.exceptions import HomeAssistantError

from devtools.benchmark.histories import (
    POWER_CALLS,
    TIMINGS,
    Judge,
    Kind,
    every_history,
    some_history,
)
from devtools.benchmark.power import play
from tests.rig import ASCII

# For each protocol: what is in a power command, and in a reply that says on or off.
BINARY = {b"\x60\x4e", b"\x60\x4f"}, (b"\x80\x4e", b"\x88\x01\x00"), (b"\x80\x4f", b"\x88\x01\x04")  # fmt: skip
TEXT = {b"PON", b"POF"}, (b"PON", b"VMTS", b"\x02128"), (b"POF",)
TH = {b"PON", b"POF"}, (b"PON", b"QPW:1"), (b"POF", b"QPW:0")
DISPLAYS = [
    ("px_50xr5", Kind.ANSWERS, BINARY),
    ("px_50xr5", Kind.SILENT, BINARY),
    (ASCII, Kind.UNACKNOWLEDGED, TEXT),
    ("krp_500a", Kind.ANSWERS, TEXT),
    ("krp_500a", Kind.SILENT, TEXT),
    ("panasonic_th_6", Kind.ANSWERS, TH),
    ("panasonic_th_6", Kind.SILENT, TH),
]


@pytest.mark.parametrize("kind", Kind)
def test_the_machine(kind):
    random = Random(232)
    histories = [
        *(
            h
            for timing in TIMINGS
            for h in islice(every_history(kind, timing), 0, None, 401)
        ),
        *(some_history(kind, random) for _ in range(500)),
    ]
    assert [
        (history, broken) for history in histories if (broken := play(history))
    ] == []


class Witness:
    """Plays a history to a display in Home Assistant, and tells the judge."""

    def __init__(self, tv, history, bytes_):
        self.tv, self.sim, self.judge = tv, tv.sim, Judge(history)
        self.history = history
        self.commands, self.says_on, self.says_off = bytes_
        self.now = asyncio.get_running_loop().time
        self.judge.handled(self.now(), "start", self.now(), woke=False)
        self.on, self.deaf_until, self.tasks = tv.sim.on, 0, []
        tv.line.monitor = self.exchanged

    def note_power(self):
        was_on, self.on = self.on, self.sim.on
        if self.on != was_on:
            seconds = self.sim.warm_up if self.on else self.sim.cool_down
            self.deaf_until = self.now() + seconds * self.sim.mains
        return self.on != was_on

    def exchanged(self, request, reply, _remark):
        if any(each in request for each in self.commands):
            self.judge.commanded(self.now())
            if self.note_power():
                self.judge.switched(self.now(), self.deaf_until, on=self.on)
        if any(each in reply for each in (*self.says_on, *self.says_off)):
            self.judge.told(self.now(), on=self.sim.on)

    async def call(self, action):
        last = self.judge.calls[-1] if self.judge.calls else None
        on = action == "turn_on"
        if action == "toggle":
            waiting = last and last.returned_at > self.now()
            on = not last.on if waiting else self.tv.state() != "on"
        warming_up = self.sim.on and not self.sim.hears(self.now())
        call = self.judge.called(self.now(), on=on, warming_up=warming_up)
        try:
            await self.tv.call(action)
        except HomeAssistantError as err:
            call.error = err.translation_key
        call.returned_at = self.now()

    async def play(self):
        for event, pause in self.history.events:
            if event in POWER_CALLS:
                self.tasks.append(asyncio.create_task(self.call(event)))
            elif event == "reload":
                await self.tv.reload()
            else:
                self.sim.type(event)
                woke = self.note_power() and self.on
                self.judge.handled(self.now(), event, self.deaf_until, woke=woke)
            await self.watch(pause)
        await asyncio.gather(*self.tasks)
        return self.judge.verdict(on=self.sim.on, mains=self.sim.mains)

    async def watch(self, seconds):
        end, sim = self.now() + seconds, self.sim
        while self.now() < end:
            await asyncio.sleep(min(1, end - self.now()))
            answers = sim.hears(self.now()) and (
                sim.on or self.history.kind is Kind.ANSWERS
            )
            self.judge.saw(
                self.now(), shown=self.tv.state() == "on", on=sim.on, answers=answers
            )


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(("model", "kind", "bytes_"), DISPLAYS)
async def test_home_assistant(rig, hass, model, kind, bytes_, seed):
    random = Random(f"{model} {kind} {seed}")
    for _ in range(8):
        history = some_history(kind, random)
        tv = await rig.add(
            model,
            on=history.on,
            warm_up=history.warm_up,
            cool_down=history.cool_down,
            silent_in_standby=kind is Kind.SILENT,
            options={} if model == ASCII else {"poll_interval": 1},
        )
        assert await Witness(tv, history, bytes_).play() == [], history
        await hass.config_entries.async_remove(tv.entry.entry_id)
