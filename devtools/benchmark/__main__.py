"""Measure the integration on simulated displays, and print Markdown tables."""

import argparse
import asyncio
from importlib.metadata import version
import os
from pathlib import Path
import platform
import re
import signal
import sys
from time import monotonic

from . import busy, calls, households, power, scale, soak, speed, voice, waits
from .workload import FULL, QUICK, Workload

PARTS = {
    "speed": speed.run,
    "calls": calls.run,
    "waits": waits.run,
    "busy": busy.run,
    "scale": scale.run,
    "voice": voice.run,
    "soak": soak.run,
    "power": power.run,
    "households": households.run,
}
# A part counts as stuck after so many real seconds.
LONGEST_PART = 1800


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument(
        "parts", nargs="*", choices=PARTS, help="what to measure; default: everything"
    )
    parser.add_argument(
        "--quick", action="store_true", help="a trial with too few samples to quote"
    )
    parser.add_argument(
        "--seed", type=int, default=1, metavar="N", help="of the moments and the faults"
    )
    return parser.parse_args()


def _conditions(seed: int) -> str:
    names = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return (
        f"Home Assistant {version('homeassistant')}, Python {platform.python_version()}, "
        f"{os.process_cpu_count()} cores of {names[0] if names else platform.machine()}, "
        f"load {os.getloadavg()[0]:.1f} at the start, seed {seed}."
    )


async def _run(name: str, workload: Workload, seed: int) -> str:
    task = asyncio.current_task()
    assert task
    # Cancelling, like Ctrl-C, stops the processes in order. An alarm keeps real
    # time even where the loop does not.
    for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGALRM):
        asyncio.get_running_loop().add_signal_handler(number, task.cancel)
    signal.alarm(LONGEST_PART)
    try:
        return await PARTS[name](workload, seed)
    finally:
        signal.alarm(0)


def main() -> None:
    """Run the chosen parts. The tables go to stdout, and progress to stderr."""
    arguments = _arguments()
    if sys.platform != "linux":
        sys.exit("The benchmark needs Linux.")
    print(_conditions(arguments.seed))
    if arguments.quick:
        print("A quick run: too few samples to quote.")
    for name in arguments.parts or PARTS:
        print(f"\n### {name.capitalize()}\n")
        began = monotonic()
        try:
            # A loop for each part, since the soak changes its clock.
            workload = QUICK if arguments.quick else FULL
            print(asyncio.run(_run(name, workload, arguments.seed)))
        except KeyboardInterrupt, asyncio.CancelledError:
            sys.exit(f"Stopped after {monotonic() - began:.0f} s of {name}.")
        print(f"{name} took {monotonic() - began:.0f} s", file=sys.stderr)


if __name__ == "__main__":
    main()
