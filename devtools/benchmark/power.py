"""Every history of `histories.py`, played to the power machine.

The machine has no I/O, so this needs no loop: it stands in for the dispatcher and the
poller, with their times, and for a display. The tests play a sample of the same
histories to Home Assistant and the simulator.
"""

import asyncio
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import islice, product
from math import inf

from custom_components.plasma_rs232.protocol import (
    ClosedError,
    NoReplyError,
    PlasmaError,
)
from custom_components.plasma_rs232.protocol.control.power import (
    MessageToSend,
    PowerCapabilities,
    PowerEvent,
    PowerMachine,
)
from custom_components.plasma_rs232.protocol.timing import PRESUMED

from .histories import POWER_CALLS, TIMINGS, Call, History, Judge, Kind, every_history
from .report import table, verdict
from .workload import Workload

REPLY = 0.025
TIME_OUTS = {
    MessageToSend.ASK: 0.82,
    MessageToSend.ASK_BRIEFLY: 0.35,
    MessageToSend.SEND_ON: 1.82,
    MessageToSend.SEND_OFF: 1.82,
}
RETRY_PAUSE = 0.3


class _Player:
    """One history."""

    def __init__(self, history: History) -> None:
        self.history, self.judge = history, Judge(history)
        self.blind = history.kind is Kind.UNACKNOWLEDGED
        self.interval = 10 if self.blind else 1
        self.power = PowerMachine(
            PowerCapabilities(
                one_way=False,
                acknowledges=not self.blind,
                silent_in_standby=self.blind,
                timing=PRESUMED,
            )
        )
        self.now = self.poll_at = self.free_at = 0.0
        self.on, self.mains, self.deaf_until = history.on, True, -inf

    def play(self) -> list[str]:
        self._run(5)
        for event, pause in self.history.events:
            self._happen(event)
            self._run(pause)
        return self.judge.verdict(on=self.on, mains=self.mains)

    def _happen(self, event: str) -> None:
        power, was_on = self.power, self.on
        if event in POWER_CALLS:
            latest = power.shown if power.wanted is None else power.wanted
            on = not latest if event == "toggle" else event == "turn_on"
            warming_up = self.on and self.now < self.deaf_until
            call = self.judge.called(self.now, on=on, warming_up=warming_up)
            power.call(self.now, partial(self._note_return, call), on=on)
        elif event == "reload":
            power.abandon(ClosedError())
            self.poll_at = self.now
        else:
            if event.startswith("mains"):
                self.mains = event == "mains on"
                if not self.mains:
                    self.on, self.deaf_until = False, -inf
            else:
                self._set(on=event == "power on" and self.mains)
            self.judge.handled(self.now, event, self.deaf_until, woke=self.on > was_on)

    def _set(self, *, on: bool) -> None:
        if on != self.on:
            self.on = on
            self.deaf_until = self.now + (
                self.history.warm_up if on else self.history.cool_down
            )

    def _run(self, seconds: float) -> None:
        power, end = self.power, self.now + seconds
        while self.now < end:
            if power.is_busy:
                power.tick(self.now)
            at, message = power.next_message(awaited=False) or (
                self.poll_at,
                MessageToSend.ASK,
            )
            if (at := max(at, self.free_at)) > self.now:
                self.now = min(at, end)
            elif message in (MessageToSend.SEND_ON, MessageToSend.SEND_OFF):
                self._send(message, on=message is MessageToSend.SEND_ON)
            elif message:
                self._ask(message)
                self._skip_idle_polls(end)

    def _skip_idle_polls(self, end: float) -> None:
        """Save the time of polls that can only repeat the last."""
        power = self.power
        settled = not power.misses or self.now > power.quiet_since + 35
        if settled and not power.is_busy and power.shown is self.on and self._hears():
            self.poll_at += max(0, end - self.poll_at) // self.interval * self.interval

    def _note_return(self, call: Call, error: PlasmaError | None) -> None:
        call.returned_at, call.error = self.now, error.reason if error else None

    def _hears(self) -> bool:
        return self.mains and self.now >= self.deaf_until

    def _answers(self) -> bool:
        return self._hears() and (self.on or self.history.kind is Kind.ANSWERS)

    def _send(self, message: MessageToSend, *, on: bool) -> None:
        began, heard = self.now, self._hears() if on else self._answers()
        self.judge.commanded(began)
        if heard and on != self.on:
            self._set(on=on)
            self.judge.switched(began, self.deaf_until, on=on)
        if self.blind:
            self.free_at = began + 6.1
        elif not heard:
            self.now += TIME_OUTS[message]
            self.power.failed(began, self.now, NoReplyError(), on=on)
            return
        else:
            self.judge.told(began, on=on)
        self.now += REPLY
        self.power.command_accepted(self.now, on=on)

    def _ask(self, message: MessageToSend) -> None:
        began, answers = self.now, self._answers()
        if answers:
            self.judge.told(began, on=self.on)
        self.now += REPLY if answers else TIME_OUTS[message]
        said = PowerEvent.SAYS_ON if self.on else PowerEvent.SAYS_STANDBY
        self.judge.saw(began, shown=self.power.shown, on=self.on, answers=answers)
        self.power.reported(began, self.now, said if answers else PowerEvent.MISS)
        self.free_at = began + 2.1 * self.blind
        self.poll_at = (
            self.now + RETRY_PAUSE
            if self.power.is_in_doubt and not self.power.is_changing
            else began + self.interval
        )


def play(history: History) -> list[str]:
    """Return the rules that the machine breaks in a history."""
    return _Player(history).play()


def _play_all(kind: Kind, timing: tuple[int, int], every: int) -> tuple[int, list[str]]:
    histories = list(islice(every_history(kind, timing), 0, None, every))
    return len(histories), [f"{h}: {b}" for h in histories if (b := play(h))]


async def run(workload: Workload, seed: int) -> str:
    """Play every history, and return the table."""
    loop, rows, examples = asyncio.get_running_loop(), [], []
    with ProcessPoolExecutor() as pool:
        jobs = {
            (kind, timing): loop.run_in_executor(
                pool, _play_all, kind, timing, workload.every_nth_history
            )
            for kind, timing in product(Kind, TIMINGS)
        }
        for kind in Kind:
            results = [await jobs[kind, timing] for timing in TIMINGS]
            broken = [each for _, found in results for each in found]
            played = sum(count for count, _ in results)
            rows.append(
                [kind, f"{played:,}", str(len(broken)), verdict(met=not broken)]
            )
            examples += broken[:3]
    header = ("A display that", "Histories", "Breaking a rule", "")
    return "\n\n".join((table(header, rows), *examples))
