"""What a Home Assistant process uses while nobody asks anything of it. Linux only."""

import asyncio
import ctypes
from dataclasses import dataclass
from pathlib import Path
import re
import signal
import time

from .bench import Bench

# The WebSocket API does not pass on state_reported, but a template sees its trace.
_REPORTED = """{{
    states
    | selectattr("last_reported", "gt", as_datetime(since))
    | selectattr("last_updated", "le", as_datetime(since))
    | list | count
}}"""
_HEAP = re.compile(r"Heap: (\d+) bytes")


@dataclass(frozen=True)
class Idle:
    """One idle stretch."""

    cpu: float  # The unit is a percent of one core.
    memory: float  # So many MB were resident at its end.
    changed: int  # So many state_changed events were fired.
    reported: int  # So many entities were written again without a change.
    polls: float  # All displays together were polled so often a second.


async def watch_idle(bench: Bench, seconds: float) -> Idle:
    """Leave Home Assistant alone for a while."""
    since, pid, changes = time.time(), bench.hass.process.pid, bench.changes
    polls, cpu = await bench.rack.ask("polls"), _cpu_seconds(pid)
    await asyncio.sleep(seconds)
    return Idle(
        cpu=100 * (_cpu_seconds(pid) - cpu) / seconds,
        memory=resident_megabytes(pid),
        changed=bench.changes - changes,
        polls=(await bench.rack.ask("polls") - polls) / seconds,
        reported=await _count_reported(bench, since),
    )


async def _count_reported(bench: Bench, since: float) -> int:
    result = await bench.client.command(
        "execute_script",
        sequence=[
            {"variables": {"answer": {"count": _REPORTED}}},
            {"stop": "counted", "response_variable": "answer"},
        ],
        variables={"since": since},
    )
    return int(result["response"]["count"])


def resident_megabytes(pid: int) -> float:
    """Return a process's resident memory, less mapped files, which come and go."""
    status = Path(f"/proc/{pid}/status").read_text()
    (kibibytes,) = re.findall(r"RssAnon:\s*(\d+)", status)
    return int(kibibytes) * 1024 / 1e6


async def heap_megabytes(bench: Bench) -> float:
    """Return what Python holds of all that it has allocated since the first call."""
    seen = len(_HEAP.findall(bench.hass.log()))
    bench.hass.process.send_signal(signal.SIGUSR2)
    while len(reports := _HEAP.findall(bench.hass.log())) == seen:  # noqa: ASYNC110
        await asyncio.sleep(0.1)
    return int(reports[-1]) / 1e6


def _cpu_seconds(pid: int) -> float:
    # The counts in /proc move in steps of 10 ms, too coarse for one display.
    clock = ctypes.c_int()
    if ctypes.CDLL(None).clock_getcpuclockid(pid, ctypes.byref(clock)):
        raise ProcessLookupError(pid)
    return time.clock_gettime(clock.value)
