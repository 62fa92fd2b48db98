"""Settings and scenes, each against its frames on a bare socket.

A call is timed until it returns. A scene has an input, two modes, contrast and volume,
and changes all of them. In a run of calls, a poll asks one request after each call, so
it is mostly a call out of the blue that meets one.
"""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from functools import partial
from itertools import cycle
from random import Random
from statistics import median
from time import perf_counter
from typing import Any, NamedTuple

from custom_components.plasma_rs232.protocol import MODELS, SOURCE, VOLUME, Values
from custom_components.plasma_rs232.protocol.drivers.ascii.commands import WAITING_TIMES
from custom_components.plasma_rs232.protocol.drivers.binary.queries import (
    INPUT,
    RUNNING_SENSE,
    Query,
)
from devtools.harness import Display, add_display

from .bench import Bench, running_bench
from .players import ASCII_MODEL, LONE_MODEL, MeasurementError, Plasma
from .report import milliseconds, p95, table, verdict
from .wire import plasma_command, plasma_request, time_exchanges
from .workload import Workload

TARGET = 1.25
# Calls take these in turn. With three, each one changes every value that it names.
SCENES: tuple[Values, ...] = tuple(
    {
        SOURCE: source,
        "picture_mode": picture,
        "screen_mode": screen,
        "contrast": number,
        VOLUME: 20 + number,
    }
    for number, (source, picture, screen) in enumerate(
        (
            ("video_2", "theater_1", "full"),
            ("hdmi_1", "bright", "zoom"),
            ("video_1", "normal", "normal"),
        ),
        start=1,
    )
)
ASCII_SCENE: Values = {
    SOURCE: "input_3",
    "color_mode": "retake",
    "screen_mode": "normal",
    "contrast": 100,
    VOLUME: 21,
}


@dataclass(frozen=True)
class _Row:
    name: str
    key: str | None  # A scene has none.
    request: Query | None = None  # The yardstick allows for asking this first.
    pauses: tuple[float, float] = (0.3, 0.7)


_ROWS = (
    _Row("Contrast", "contrast"),
    _Row("Bass", "bass"),
    _Row("The same, out of the blue", "bass", pauses=(1.5, 2.5)),
    _Row("Picture mode, with a request for the input", "picture_mode", INPUT),
    _Row("A scene, with a request for the power", None, RUNNING_SENSE, (1, 2)),
    _Row("The same, straight after another scene", None, RUNNING_SENSE, (0, 0)),
)


class _Sample(NamedTuple):
    call: float
    yardstick: float


async def run(workload: Workload, seed: int) -> str:
    """Measure each row, and return the table."""
    random, rows = Random(seed), []
    async with running_bench() as bench:
        url = await bench.rack.ask("add", LONE_MODEL, [None])
        display = await add_display(bench.client, url, LONE_MODEL)
        for values in SCENES:  # The first visit to an input learns its code.
            await _apply(bench, display, LONE_MODEL, values)
        for row in _ROWS:
            samples = await _measure(bench, url, display, row, workload, random)
            met = _ratio(samples, median) <= TARGET
            cells = _cells(samples, milliseconds)
            rows.append([row.name, *cells, f"{TARGET:g} x", verdict(met=met)])
        samples = await asyncio.gather(
            *(
                _ascii_scene(bench, random.uniform(15, 25))
                for _ in range(workload.warm_ups)
            )
        )
    cells = _cells(samples, "{:.1f} s".format)
    rows.append(["A scene on a PDP-503CMX, against its manual's waits", *cells, "", ""])
    header = "Call", "Samples", "Wire", "Median", "95th percentile", "Target", ""
    return table(header, rows)


def _ratio(samples: list[_Sample], statistic: Callable[[list[float]], float]) -> float:
    return statistic([s.call for s in samples]) / median(s.yardstick for s in samples)


def _cells(samples: list[_Sample], write: Callable[[float], str]) -> list[str]:
    wire = median(each.yardstick for each in samples)
    ratios = _ratio(samples, median), _ratio(samples, p95)
    return [
        str(len(samples)),
        write(wire),
        *(f"{ratio:.2f} x ({write(ratio * wire)})" for ratio in ratios),
    ]


async def _measure(
    bench: Bench,
    url: str,
    display: Display,
    row: _Row,
    workload: Workload,
    random: Random,
) -> list[_Sample]:
    scenes, samples = cycle(SCENES), []
    apply = partial(_apply, bench, display, LONE_MODEL)
    for _ in range(workload.scenes):
        if not max(row.pauses):
            await apply(next(scenes))
        await asyncio.sleep(random.uniform(*row.pauses))
        values = next(scenes)
        if row.key:
            values = {row.key: values.get(row.key, values["contrast"])}
            seconds = await _timed(_set(bench, display, values))
        else:
            seconds = await _timed(apply(values))
            await _check(bench, url, values)
        exchanges = [
            *([plasma_request(row.request)] if row.request else []),
            *(plasma_command(LONE_MODEL, *each) for each in values.items()),
        ]
        samples.append(_Sample(seconds, await time_exchanges(url, *exchanges)))
    return samples


async def _ascii_scene(bench: Bench, delay: float) -> _Sample:
    """Time a scene, beside the waiting times of the frames that it took."""
    url = await bench.rack.ask("add", ASCII_MODEL, ["01"])
    display = await add_display(bench.client, url, ASCII_MODEL, set_id="01")
    await asyncio.sleep(delay)
    before = len(await bench.rack.ask("frames", url))
    seconds = await _timed(_apply(bench, display, ASCII_MODEL, ASCII_SCENE))
    frames = await bench.rack.ask("frames", url, before)
    await _check(bench, url, ASCII_SCENE)
    texts = [bytes.fromhex(frame)[3:-1].decode() for _, frame in frames]
    return _Sample(seconds, sum(WAITING_TIMES.get(text, 0) for text in texts))


async def _timed(call: Awaitable[None]) -> float:
    start = perf_counter()
    await call
    return perf_counter() - start


async def _check(bench: Bench, url: str, values: Values) -> None:
    real = [
        *await bench.rack.ask("picture", url),
        await bench.rack.ask("volume", url, 0),
    ]
    if real != [values[key] for key in (SOURCE, "contrast", VOLUME)]:
        raise MeasurementError(f"The scene {values} left {real}")


async def _set(bench: Bench, display: Display, values: Values) -> None:
    ((key, value),) = values.items()
    entity_id = display.entities[key]
    if isinstance(value, str):
        await bench.client.call(
            "select.select_option", entity_id=entity_id, option=value
        )
    else:
        await bench.client.call("number.set_value", entity_id=entity_id, value=value)


async def _apply(bench: Bench, display: Display, model: str, values: Values) -> None:
    names = {each.key: each.name for each in MODELS[model].table.inputs}
    entities: dict[str, Any] = {
        display.entities[key]: str(value)
        for key, value in values.items()
        if key in display.entities
    }
    entities[display.media_player] = {
        "state": "on",
        "source": names[str(values[SOURCE])],
        "volume_level": int(str(values[VOLUME])) / Plasma.loudest,
    }
    await bench.client.call("scene.apply", entities=entities)
