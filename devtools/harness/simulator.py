"""The simulator as a process."""

import asyncio
from asyncio.subprocess import PIPE
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass
from pathlib import Path
import sys

from devtools.project import ROOT

from .processes import child

GREETING = "Listening on "


@dataclass(frozen=True)
class Simulator:
    """A running simulator. `port` is what the config flow takes as its device."""

    port: str
    keyboard: asyncio.StreamWriter
    output: asyncio.StreamReader
    summary: str  # This says how the display of a report differs.

    async def ask(self, command: str) -> str:
        """Type a command and return the next line printed."""
        self.keyboard.write(f"{command}\n".encode())
        return (await self.output.readline()).decode().strip()


@asynccontextmanager
async def simulator(
    model: str | Path, *arguments: str, quiet: bool = True
) -> AsyncIterator[Simulator]:
    """Simulate a model or a report, with further arguments as for `python -m simulator`."""
    which = f"--from-report={model}" if isinstance(model, Path) else f"--model={model}"
    command = [sys.executable, "-m", "simulator", which, *arguments]
    if quiet:
        command.append("--quiet")
    async with child(*command, cwd=ROOT, stdin=PIPE, stdout=PIPE) as process:
        assert process.stdin
        assert process.stdout
        summary = ""
        while not (line := (await process.stdout.readline()).decode()).startswith(
            GREETING
        ):
            if not line:
                raise ChildProcessError("The simulator did not start")
            summary += line
        port = line.removeprefix(GREETING).strip()
        yield Simulator(port, process.stdin, process.stdout, summary)
