"""A display that takes its time, against a bare socket that never lets up.

A scene has an input, a picture setting and a volume, and the display refuses or ignores
every frame for 3 to 3.4 s after the input. The socket sends the same frames to a twin,
each until it is taken. A true refusal is of a mode that a quick display never takes.
"""

import asyncio
from contextlib import closing, suppress
from dataclasses import dataclass
from random import Random
from statistics import median
from time import perf_counter
from typing import Any
from urllib.parse import urlsplit

from custom_components.plasma_rs232.protocol import MODELS, SOURCE, VOLUME, Values
from custom_components.plasma_rs232.protocol.drivers.text import REFUSAL, framed
from devtools.harness import Display, add_display
from devtools.harness.client import ApiError

from .bench import SENTENCES_WRITTEN, Bench, running_bench
from .players import MeasurementError
from .report import table, verdict
from .wire import Exchange, plasma_command
from .workload import Workload

BUSY = 3.0
# The spells differ by more than the time between two tries.
BUSY_SPREAD = 0.4
MAX_DELAY, MAX_FRAMES, MAX_REFUSAL = 0.5, 40, 3.0
# The bare socket waits this long for a reply, and then keeps the binary protocol's gap.
_TIMEOUT, _GAP = 0.05, 0.005


@dataclass(frozen=True)
class _Kind:
    model: str
    prefix: str | None  # A frame of text starts with this.
    picture: str
    scenes: tuple[tuple[str, Any], ...]  # Each has an input and a picture value.
    refused: tuple[str, str]  # The display never takes this, on the last scene's input.

    def values(self, number: int) -> Values:
        source, picture = self.scenes[number % len(self.scenes)]
        return {SOURCE: source, self.picture: picture, VOLUME: 11 + number}

    def exchange(self, key: str, value: Any) -> Exchange:
        if self.prefix is None:
            return plasma_command(self.model, key, value)
        rows: Any = getattr(MODELS[self.model].table, "rows")  # noqa: B009
        frame = framed(self.prefix + rows[key].commands[value])
        return Exchange(frame, lambda reader: reader.readuntil(b"\x03"))


_KINDS = (
    _Kind(
        "px_50xr5",
        None,
        "contrast",
        (("video_2", 1), ("pc", 2)),
        ("picture_mode", "theater_1"),
    ),
    _Kind(
        "krp_500a",
        "**",
        "picture_mode",
        (("input_2", "movie"), ("input_3", "game")),
        ("picture_mode", "isf_day"),
    ),
    _Kind(
        "panasonic_th_6",
        "",
        "screen_mode",
        (("slot_2", "zoom"), ("slot_3", "just")),
        ("screen_mode", "full"),
    ),
)


async def run(workload: Workload, seed: int) -> str:
    """Measure scenes and refusals on each protocol that answers, and return the tables."""
    random, scenes, refusals = Random(seed), [], []
    async with running_bench() as bench:
        for kind in _KINDS:
            name = MODELS[kind.model].title
            for habit in ("busy", "deaf"):
                url = await bench.rack.ask("add", kind.model, [None])
                display = await add_display(bench.client, url, kind.model)
                await asyncio.sleep(SENTENCES_WRITTEN)
                spells = [
                    BUSY + random.uniform(0, BUSY_SPREAD)
                    for _ in range(workload.busy_scenes)
                ]
                samples = [
                    await _scene(bench, kind, display, url, habit, number, seconds)
                    for number, seconds in enumerate(spells)
                ]
                delays, frames = zip(*samples, strict=True)
                met = max(delays) <= MAX_DELAY and max(frames) <= MAX_FRAMES
                scenes.append(
                    [
                        f"{name}, {habit}",
                        str(len(samples)),
                        *(f"{each(delays):.2f} s" for each in (median, max)),
                        f"{max(frames):g}",
                        verdict(met=met) if habit == "busy" else "",
                    ]
                )
            refusals.append([name, *await _refusals(bench, kind, display, url)])
    scene_header = (
        "A scene, for 3 s after its input",
        "Samples",
        "Later than a bare socket, median",
        "Worst",
        "Frames, most",
        f"Target {MAX_DELAY:g} s, {MAX_FRAMES} frames",
    )
    refusal_header = (
        "A true refusal",
        "Just after an input",
        "Otherwise, worst of 5",
        f"Target {MAX_REFUSAL:g} s",
    )
    return f"{table(scene_header, scenes)}\n\n{table(refusal_header, refusals)}"


async def _scene(
    bench: Bench,
    kind: _Kind,
    display: Display,
    url: str,
    habit: str,
    number: int,
    seconds: float,
) -> tuple[float, float]:
    """Return how much longer a scene takes than on a bare socket, and its frames."""
    values, twin = kind.values(number), await bench.rack.ask("add", kind.model, [None])
    for each in (url, twin):
        await bench.rack.ask("set", each, f"{habit}_after_input", seconds)
    before, start = len(await bench.rack.ask("frames", url)), perf_counter()
    await _apply(bench, kind, display, values)
    took = perf_counter() - start
    frames = len(await bench.rack.ask("frames", url, before))
    if await bench.rack.ask("volume", url, 0) != values[VOLUME]:
        raise MeasurementError(f"The scene {values} did not land")
    exchanges = [kind.exchange(*each) for each in values.items()]
    return took - await _insist(twin, exchanges), frames


async def _insist(url: str, exchanges: list[Exchange]) -> float:
    """Return the seconds that some commands take if each is sent until it is taken."""
    address = urlsplit(url)
    reader, writer = await asyncio.open_connection(address.hostname, address.port)
    with closing(writer):
        start = perf_counter()
        for each in exchanges:
            while True:
                writer.write(each.request)
                with suppress(TimeoutError):
                    async with asyncio.timeout(_TIMEOUT):
                        if _is_taken(await each.read_reply(reader)):
                            break
                await asyncio.sleep(_GAP)
        return perf_counter() - start


def _is_taken(reply: bytes) -> bool:
    if reply.startswith(b"\x02"):
        return not REFUSAL.fullmatch(reply[1:-1].decode())
    return bool(reply[0] & 0x04)


async def _refusals(bench: Bench, kind: _Kind, display: Display, url: str) -> list[str]:
    """Time a setting that a quick display will not take."""
    await bench.rack.ask("set", url, "deaf_after_input", 0)
    for number in range(len(kind.scenes)):
        await _apply(bench, kind, display, kind.values(number))
    await bench.rack.ask("set", url, "lacks", ["DAM"])
    key, option = kind.refused
    times = []
    for _ in range(6):
        start = perf_counter()
        try:
            await bench.client.call(
                "select.select_option", entity_id=display.entities[key], option=option
            )
        except ApiError:
            times.append(perf_counter() - start)
        else:
            raise MeasurementError(f"{kind.model} took {option}")
    first, worst = times[0], max(times[1:])
    return [f"{first:.1f} s", f"{worst:.2f} s", verdict(met=worst <= MAX_REFUSAL)]


async def _apply(bench: Bench, kind: _Kind, display: Display, values: Values) -> None:
    model = MODELS[kind.model]
    names = {each.key: each.name for each in model.table.inputs}
    player = {
        "state": "on",
        "source": names[str(values[SOURCE])],
        "volume_level": int(str(values[VOLUME])) / model.table.usual_volume_limit,
    }
    entities = {
        display.media_player: player,
        display.entities[kind.picture]: str(values[kind.picture]),
    }
    await bench.client.call("scene.apply", entities=entities)
