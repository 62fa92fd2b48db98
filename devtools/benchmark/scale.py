"""More and more displays, on separate ports and on one chain.

The CPU is the process's time over 15 idle seconds, in percent of one core. The heap is
what Python still holds, by `tracemalloc` in a process of its own. Both are less the
baseline, and divided by the displays. The baseline is the same Home Assistant after one
display was added, used and removed, and 3,000 calls to a helper filled its caches, so
one-time costs are in no display's share. The displays are exposed to Assist only at the
end, which gives the heap of the sentences.

Idle writes are `state_changed` events, and entities whose `last_reported` moved without
a change. The 95th percentile is of calls that each go to a random display.
"""

import asyncio
from random import Random
from statistics import median

from . import timings
from .bench import ASSIST, SENTENCES_WRITTEN, Bench, running_bench
from .idle import Idle, heap_megabytes, resident_megabytes, watch_idle
from .players import CHAIN_MODEL, Plasma
from .report import milliseconds, p95, table, verdict
from .workload import Workload

CPU_TARGET = 0.3
MEMORY_TARGET = 1.0
CALL_TARGET = 2.5
WIRE_EVERY = 8
# Home Assistant grows with each of its first 2,000 or so calls, whatever they are for.
CACHE_FILLING_CALLS = 3000
# The integration stores what it remembers 5 s after a command.
LONGEST_AFTERMATH = 6

_HEADER = (
    "Displays",
    "CPU each",
    "Heap each",
    "Idle writes: changed, reported",
    "Call returns, 95th percentile",
    "Polled every",
    "",
)
_TARGETS = (
    "Target",
    f"under {CPU_TARGET:g}%",
    f"under {MEMORY_TARGET:g} MB",
    "0, 0",
    f"{CALL_TARGET:g} x",
    "",
    "",
)


async def run(workload: Workload, seed: int) -> str:
    """Measure both layouts, each in a fresh Home Assistant, and return the tables."""
    rows, baselines = [], []
    for layout, chained in (("separate ports", False), ("one chain", True)):
        random = Random(seed)
        heaps, sentences = await _heaps(workload, random, chained=chained)
        async with running_bench() as bench:
            chain = await _chain(bench, workload) if chained else None
            bare = resident_megabytes(bench.hass.process.pid)
            baseline = await _baseline(bench, chain, workload, random)
            players: list[Plasma] = []
            for size in workload.sizes:
                players += [
                    await _add(bench, chain, n + 1) for n in range(len(players), size)
                ]
                cells = await _measure(
                    bench, players, baseline, heaps[size], workload, random
                )
                rows.append([f"{size}, {layout}", *cells])
            grown = resident_megabytes(bench.hass.process.pid) - baseline.memory
            baselines.append(
                [
                    layout.capitalize(),
                    f"{baseline.cpu:.2f}%",
                    f"{bare:.1f} MB",
                    f"{baseline.memory - bare:.1f} MB",
                    f"{grown / len(players):.2f} MB",
                    f"{sentences:.1f} MB",
                ]
            )
    header = (
        *("Process", "CPU without displays", "Resident at start"),
        *("One-time cost of first use", f"Resident for each of {len(players)}"),
        "Heap of the sentences, for all",
    )
    return f"{table(_HEADER, [_TARGETS, *rows])}\n\n{table(header, baselines)}"


async def _chain(bench: Bench, workload: Workload) -> str:
    set_ids = list(range(1, max(workload.sizes) + 1))
    return str(await bench.rack.ask("add", CHAIN_MODEL, set_ids))


async def _heaps(
    workload: Workload, random: Random, *, chained: bool
) -> tuple[dict[int, float], float]:
    """Return the heap that each number of displays holds, and that of the sentences.

    It has a process of its own, since tracing would spoil any timing.
    """
    heaps, players = {}, list[Plasma]()
    async with running_bench() as bench:
        chain = await _chain(bench, workload) if chained else None
        # The baseline's display must leave no sentences that the others could reuse.
        await bench.client.command(
            "homeassistant/expose_new_entities/set", assistant=ASSIST, expose_new=False
        )
        await _baseline(bench, chain, workload, random)
        await heap_megabytes(bench)
        for size in workload.sizes:
            players += [
                await _add(bench, chain, n + 1) for n in range(len(players), size)
            ]
            for player in players:
                await timings.call(player, random)
            # By then every wire log is full, and the registries are saved.
            await asyncio.sleep(2 * workload.idle_seconds)
            heaps[size] = await heap_megabytes(bench)
        await bench.expose([each.entity_id for each in players])
        # Tracing makes the thread that writes the sentences many times slower.
        await asyncio.sleep(4 * workload.idle_seconds)
        return heaps, await heap_megabytes(bench) - heaps[len(players)]


async def _add(bench: Bench, chain: str | None, number: int) -> Plasma:
    if chain:
        return await Plasma.chained(bench, chain, number)
    return await Plasma.alone(bench)


async def _baseline(
    bench: Bench, chain: str | None, workload: Workload, random: Random
) -> Idle:
    """Use a display and remove it, so that imports count once and not per display."""
    player = await _add(bench, chain, 1)
    await timings.call(player, random)
    await bench.client.rest("DELETE", f"config/config_entries/entry/{player.entry_id}")
    helper = await bench.add_helper()
    for _ in range(CACHE_FILLING_CALLS):
        await bench.client.call("input_number.increment", entity_id=helper)
    # The pause is watched too, so that the baseline has the template's first use.
    await watch_idle(bench, workload.settle_seconds)
    return await watch_idle(bench, workload.idle_seconds / 2)


async def _measure(
    bench: Bench,
    players: list[Plasma],
    baseline: Idle,
    heap: float,
    workload: Workload,
    random: Random,
) -> list[str]:
    calls, wire = [], []
    await asyncio.sleep(SENTENCES_WRITTEN)
    for number in range(workload.scale_calls):
        player = random.choice(players)
        calls.append((await timings.call(player, random)).returned)
        if not number % WIRE_EVERY:
            wire.append(await player.wire())
    await asyncio.sleep(min(workload.settle_seconds, LONGEST_AFTERMATH))
    idle = await watch_idle(bench, workload.idle_seconds)

    cpu = (idle.cpu - baseline.cpu) / len(players)
    memory = heap / len(players)
    slow = p95(calls) / median(wire)
    targets = {
        "CPU": cpu < CPU_TARGET,
        "memory": memory < MEMORY_TARGET,
        "writes": not idle.changed and not idle.reported,
        "call": slow <= CALL_TARGET,
    }
    missed = ", ".join(name for name, met in targets.items() if not met)
    return [
        f"{cpu:.2f}%",
        f"{memory:.2f} MB",
        f"{idle.changed}, {idle.reported}",
        f"{slow:.2f} x ({milliseconds(p95(calls))})",
        f"{len(players) / idle.polls:.1f} s",
        f"{verdict(met=not missed)} {missed}".strip(),
    ]
