"""The waits that an owner feels: a warm-up, a slow display's polls, a run of calls.

The end of a warm-up is taken by the simulator's clock, on binary models whose warm-ups
are 3 to 5 s. The ASCII commands are 20 `volume_set` calls on each PDP-503CMX, at 4800
baud, and one that takes over 0.1 s has waited. In a run of 60 calls, each follows the
last one's return after 20 to 200 ms, as from a slider that is dragged.
"""

import asyncio
from random import Random
from statistics import median
from time import perf_counter

from devtools.harness import add_display

from . import timings
from .bench import SENTENCES_WRITTEN, Bench, running_bench
from .players import ASCII_MODEL, Plasma
from .report import milliseconds, p95, table, verdict
from .workload import Workload

WARM_UP = 3.0
# The warm-ups differ by more than the time between two requests.
WARM_UP_SPREAD = 2.0
ASCII_COMMANDS = 20
SLIDE_CALLS = 60
# A command takes far less than this, and the wait after a GET far more.
WAITED = 0.1
# The rack reports frames in hexadecimal.
_POWER_ON, _INPUT = "9f80604e", "df806047"


async def run(workload: Workload, seed: int) -> str:
    """Measure each, and return the table."""
    random = Random(seed)
    async with running_bench() as bench:
        player = await Plasma.alone(bench)
        await asyncio.sleep(SENTENCES_WRITTEN)
        slides = [await _slide(player, random) for _ in range(workload.slides)]
        wire = median([await player.wire() for _ in range(workload.drags)])
        players = [await Plasma.alone(bench) for _ in range(workload.warm_ups)]
        warm_ups = await asyncio.gather(
            *(
                _warm_up(each, WARM_UP + WARM_UP_SPREAD * step / len(players))
                for step, each in enumerate(players)
            )
        )
        # There are several displays, since much depends on where in the poll a call falls.
        waited = await asyncio.gather(
            *(
                _behind_polls(bench, Random(random.random()))
                for _ in range(workload.warm_ups)
            )
        )

    lag, rate = (max(column) for column in zip(*warm_ups, strict=True))
    ratio, worst = median(slides) / wire, max(slides) / wire
    rows = (
        (
            "From the end of a warm-up until the waiting input is sent, worst",
            *(len(warm_ups), f"{lag:.2f} s", "0.7 s", lag <= 0.7),
        ),
        (
            "Requests a second meanwhile, most",
            *(len(warm_ups), f"{rate:.1f}", "3", rate <= 3),
        ),
        (
            f"ASCII commands 1 to 4 s apart that wait behind a poll, of {ASCII_COMMANDS}",
            len(waited),
            f"median {median(waited):g}, worst {max(waited)}",
            *("2", max(waited) <= 2),
        ),
        (
            f"{SLIDE_CALLS} `volume_set` calls 20 to 200 ms apart, 95th percentile",
            len(slides),
            f"median {ratio:.2f} x ({milliseconds(median(slides))}), worst {worst:.2f} x",
            *("1.25 x", ratio <= 1.25),
        ),
    )
    return table(
        ("Wait", "Samples", "Result", "Target", ""),
        [[*map(str, cells), verdict(met=bool(met))] for *cells, met in rows],
    )


async def _slide(player: Plasma, random: Random) -> float:
    """Return the 95th percentile of the calls from a slider that is dragged."""
    await asyncio.sleep(random.uniform(2, 3))
    calls = [await timings.call(player, random, 0.2) for _ in range(SLIDE_CALLS)]
    return p95([each.returned for each in calls])


async def _warm_up(player: Plasma, seconds: float) -> tuple[float, float]:
    """Return the input's lag, and the requests a second before it."""
    bench = player.bench
    with player.watch_state("off") as off:
        await bench.rack.ask("standby", player.url, seconds)
        await off
    await bench.client.call("media_player.turn_on", entity_id=player.entity_id)
    await bench.client.call(
        "media_player.select_source", entity_id=player.entity_id, source="HDMI 1"
    )
    frames = await bench.rack.ask("frames", player.url)
    began = next(time for time, frame in frames if frame.startswith(_POWER_ON))
    sent = next(time for time, frame in frames if frame.startswith(_INPUT))
    requests = sum(began < time < began + seconds for time, _ in frames)
    return sent - began - seconds, requests / seconds


async def _behind_polls(bench: Bench, random: Random) -> int:
    url = await bench.rack.ask("add", ASCII_MODEL, ["01"])
    display = await add_display(bench.client, url, ASCII_MODEL, set_id="01")
    await asyncio.sleep(random.uniform(10, 20))
    waited = 0
    for step in range(ASCII_COMMANDS):
        await asyncio.sleep(random.uniform(1, 4))
        start = perf_counter()
        await bench.client.call(
            "media_player.volume_set",
            entity_id=display.media_player,
            volume_level=step / Plasma.loudest,
        )
        waited += perf_counter() - start > WAITED
    return waited
