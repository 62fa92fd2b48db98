"""One display beside one LG TV, in the same Home Assistant.

The wire is the same volume command and its acknowledgement over a bare socket, between
the calls, and each integration has its own. A call is timed until its `state_changed`
event or its result arrives, and is checked against the simulator. Home Assistant alone
is timed with `input_number.increment`.

The slider is 40 calls without waiting, and depends on whether the first leaves before
the others arrive. The remote changes the volume at delays spread over the poll period.
For a cut, 20 displays lose their ports at once, for lengths 0.1 s apart, which covers
the longest pause between reconnects.
"""

import asyncio
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from random import Random
from statistics import median
from time import perf_counter

from devtools.project import DOMAIN

from . import LG_DOMAIN, timings
from .bench import running_bench
from .players import Lg, Plasma, Player
from .report import milliseconds, p95, table, verdict
from .workload import Workload

CUT = 8.0
# The cuts differ by as much as the longest pause between two reconnects.
CUT_SPREAD = 2.0


@dataclass
class _Samples:
    wire: list[float] = field(default_factory=list)
    shown: list[float] = field(default_factory=list)
    returned: list[float] = field(default_factory=list)
    drags: list[float] = field(default_factory=list)
    remote: list[float] = field(default_factory=list)
    cuts: list[float] = field(default_factory=list)


@dataclass(frozen=True)
class _Row:
    name: str
    samples: Callable[[_Samples], list[float]]
    statistic: Callable[[Sequence[float]], float]
    target: float
    by_wire: bool = True

    def figure(self, samples: _Samples) -> float:
        seconds = self.statistic(self.samples(samples))
        return seconds / median(samples.wire) if self.by_wire else seconds

    def cell(self, samples: _Samples) -> str:
        figure = self.figure(samples)
        if not self.by_wire:
            return f"{figure:.2f} s"
        return f"{figure:.3f} x ({milliseconds(figure * median(samples.wire))})"

    def cells(self, lg: _Samples, ours: _Samples) -> list[str]:
        return [
            self.name,
            f"{len(self.samples(lg))}, {len(self.samples(ours))}",
            self.cell(lg),
            self.cell(ours),
            f"{self.target:g} {'x' if self.by_wire else 's'}",
            verdict(met=self.figure(ours) <= self.target),
        ]


_ROWS = (
    _Row("State shown, median", lambda s: s.shown, median, 1.08),
    _Row("Call returns, median", lambda s: s.returned, median, 1.15),
    _Row("Call returns, 95th percentile", lambda s: s.returned, p95, 2),
    _Row(
        f"{timings.SLIDER_VALUES} slider values at once, until the last lands, median",
        lambda s: s.drags,
        median,
        3.5,
    ),
    _Row(
        "A change by remote control is seen, worst",
        lambda s: s.remote,
        max,
        1.2,
        by_wire=False,
    ),
    _Row(
        f"Back after a cut of {CUT:g} to {CUT + CUT_SPREAD:g} s, worst",
        lambda s: s.cuts,
        max,
        2.5,
        by_wire=False,
    ),
)


async def run(workload: Workload, seed: int) -> str:
    """Measure both integrations, and return the table."""
    random, lg, ours = Random(seed), _Samples(), _Samples()
    async with running_bench() as bench:
        tv = await Lg.alone(bench)
        display = await Plasma.alone(bench)
        both: list[tuple[Player, _Samples]] = [(tv, lg), (display, ours)]

        helper = await bench.add_helper()
        floor: list[float] = []
        # The players take turns, so that a busy moment of the machine hits all alike.
        for _ in range(workload.calls):
            for player, samples in both:
                call = await timings.call(player, random)
                samples.shown.append(call.shown)
                samples.returned.append(call.returned)
                samples.wire.append(await player.wire())
            floor.append(await timings.helper_call(bench, helper, random))
        for player, samples in both:
            samples.drags = await _drags(player, workload, random)
        lg.remote, ours.remote = await asyncio.gather(
            _remote(tv, workload), _remote(display, workload)
        )

        # A display for each length of cut, so that all fit into the time of one.
        tvs, displays = [tv], [display]
        for _ in range(workload.cuts - 1):
            another = await asyncio.gather(Lg.alone(bench), Plasma.alone(bench))
            tvs.append(another[0])
            displays.append(another[1])
        lg.cuts, ours.cuts = await asyncio.gather(_cuts(tvs), _cuts(displays))
        for player in (*tvs, *displays):
            await player.set_volume(volume := await player.another_volume())
            await player.check_volume(volume)

    wire = [milliseconds(median(samples.wire)) for samples in (lg, ours)]
    return table(
        ("`volume_set`", "Samples", f"`{LG_DOMAIN}`", f"`{DOMAIN}`", "Target", ""),
        [
            ["Wire, median", f"{len(lg.wire)}, {len(ours.wire)}", *wire, "", ""],
            [
                "Home Assistant alone, until a helper's state is shown, median",
                str(len(floor)),
                *[milliseconds(median(floor))] * 2,
                "",
                "",
            ],
            *(row.cells(lg, ours) for row in _ROWS),
        ],
    )


async def _drags(player: Player, workload: Workload, random: Random) -> list[float]:
    samples: list[float] = []
    deadline = perf_counter() + workload.drag_seconds
    while len(samples) < workload.drags and perf_counter() < deadline:
        samples.append(await timings.drag(player, random))
    return samples


async def _remote(player: Player, workload: Workload) -> list[float]:
    # A change is seen at a poll, so each delay counts from one.
    await timings.remote(player, 0)
    steps = workload.remote_seconds // player.poll_seconds
    return [
        await timings.remote(player, player.poll_seconds * step / steps)
        for step in range(steps)
    ]


async def _cuts(players: Sequence[Player]) -> list[float]:
    return await asyncio.gather(
        *(
            timings.cut(player, CUT + CUT_SPREAD * step / len(players))
            for step, player in enumerate(players)
        )
    )
