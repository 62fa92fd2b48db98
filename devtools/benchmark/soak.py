"""Thousands of commands over a bad line, in this process and on a virtual clock.

It sets the volume, mute, contrast and brightness while polling runs, without Home
Assistant. 5% of the replies are lost, cut short or corrupted, and 1% are 1 to 8 s late.
1% of the requests are lost, or half of them while a reply is late.

Each value must be in the simulator when its call returns, and each accepted reply must
come from a request with the same bytes. Both checks fail without `BinaryClient._flush`.
Memory is Python's heap, by `tracemalloc`.
"""

import asyncio
from collections import Counter
from collections.abc import Callable
from contextlib import AsyncExitStack, suppress
from dataclasses import dataclass, field
import gc
from random import Random
import tracemalloc

from custom_components.plasma_rs232.protocol import (
    MODELS,
    MUTE,
    VOLUME,
    Display,
    LinkLostError,
    PlasmaError,
    Role,
    Value,
)
from devtools.clock import VirtualClock
import simulator

from .bad_line import SPOILED, AuditedLink, BadLine
from .players import LONE_MODEL
from .report import table, verdict
from .workload import Workload

# Logs and caches fill during this share of the commands.
WARM_UP = 0.2
# In kB. Keeping one pointer for each command would already be more.
GROWTH_TARGET = 50
# Runs of one setting, since only their acknowledgements look alike.
SAME_SETTING = 0.75
MEAN_PAUSE = 0.1
# Virtual seconds, far more than all resends of a command take.
PATIENCE = 120

# The values to draw from, and where the simulator keeps each setting.
_SETTINGS: dict[str, tuple[list[Value], Callable[[simulator.Display], Value]]] = {
    VOLUME: ([*range(43)], lambda panel: panel.volume),
    MUTE: ([False, True], lambda panel: panel.muted),
    "contrast": ([*range(-20, 21)], lambda panel: panel.picture["contrast"]),
    "brightness": ([*range(-20, 21)], lambda panel: panel.picture["brightness"]),
}


@dataclass
class _Sender:
    """Sends commands, and holds each outcome against what the display really has."""

    display: Display
    panel: simulator.Display
    random: Random
    key: str = VOLUME
    false_successes: int = 0
    failures: Counter[str] = field(default_factory=Counter)

    async def send(self, count: int) -> None:
        for _ in range(count):
            if self.random.random() > SAME_SETTING:
                self.key = self.random.choice(list(_SETTINGS))
            values, read = _SETTINGS[self.key]
            # Always a change, so that having the value proves having the command.
            value = self.random.choice([v for v in values if v != read(self.panel)])
            try:
                async with asyncio.timeout(PATIENCE):
                    await self.display.set(self.key, value)
            except PlasmaError as err:
                self.failures[err.reason] += 1
            else:
                self.false_successes += read(self.panel) != value
            await asyncio.sleep(self.random.expovariate(1 / MEAN_PAUSE))


async def run(workload: Workload, seed: int) -> str:
    """Soak one display, and return the table."""
    random, model = Random(seed), MODELS[LONE_MODEL]
    panel = simulator.make_display(LONE_MODEL)
    line = BadLine(panel, random)
    clock = VirtualClock()
    began = clock.now
    async with AsyncExitStack() as stack:
        stack.enter_context(clock.installed())
        stack.push_async_callback(line.close)
        link = AuditedLink(await line.serve_tcp(), model.family.lines[0], line)
        await link.acquire()
        stack.push_async_callback(link.release)
        display = Display(model, link)
        stack.push_async_callback(display.close)
        tasks = await stack.enter_async_context(asyncio.TaskGroup())
        stack.callback(tasks.create_task(_poll(display)).cancel)
        tracemalloc.start()
        stack.callback(tracemalloc.stop)

        sender = _Sender(display, panel, random)
        first = round(workload.soak_commands * WARM_UP)
        await sender.send(first)
        before = _kilobytes()
        await sender.send(workload.soak_commands - first)
        growth = _kilobytes() - before

    def share(*faults: str) -> str:
        count = sum(line.tally[fault] for fault in faults)
        return f"{count:,} ({count / line.tally.total():.1%})"

    def never(name: str, count: int) -> list[str]:
        return [name, f"{count:,}", "0", verdict(met=not count)]

    failures = [f"{count:,} `{reason}`" for reason, count in sender.failures.items()]
    facts = {
        "Commands": f"{workload.soak_commands:,}",
        "Simulated time": f"{(clock.now - began) / 60:.0f} min",
        "Requests, with polls and resends": f"{line.tally.total():,}",
        "Replies lost or damaged": share(*SPOILED),
        "Replies later than the time-out": share("delay"),
        "Requests lost": share("ignore"),
        "Commands reported as failed": ", ".join(failures) or "0",
    }
    return table(
        ("Soak", "Result", "Target", ""),
        [
            *([name, fact, "", ""] for name, fact in facts.items()),
            never("Reported done, but not on the display", sender.false_successes),
            never("Replies credited to the wrong request", link.miscredited),
            [
                f"Memory growth after the first {first:,} commands",
                f"{growth:.1f} kB",
                f"under {GROWTH_TARGET} kB",
                verdict(met=growth < GROWTH_TARGET),
            ],
        ],
    )


async def _poll(display: Display) -> None:
    """Poll as the coordinator does for the entities that are enabled by default."""
    wanted = {
        key
        for rows in (display.settings, display.readings)
        for key, row in rows.items()
        if row.role is not Role.INSTALLER
    }
    while True:
        with suppress(LinkLostError):
            await display.refresh(wanted)
        await asyncio.sleep(display.model.driver.poll_interval)


def _kilobytes() -> float:
    gc.collect()
    return tracemalloc.get_traced_memory()[0] / 1000
