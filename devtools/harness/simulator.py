"""The simulator as a process."""

import asyncio
from asyncio.subprocess import PIPE
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass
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

    async def ask(self, command: str) -> str:
        """Type a command and return the next line printed."""
        self.keyboard.write(f"{command}\n".encode())
        return (await self.output.readline()).decode().strip()


@asynccontextmanager
async def simulator(
    model: str, *arguments: str, quiet: bool = True
) -> AsyncIterator[Simulator]:
    """Simulate a model, with further arguments as for `python -m simulator`."""
    command = [sys.executable, "-m", "simulator", "--model", model, *arguments]
    if quiet:
        command.append("--quiet")
    async with child(*command, cwd=ROOT, stdin=PIPE, stdout=PIPE) as process:
        assert process.stdin
        assert process.stdout
        first = (await process.stdout.readline()).decode().strip()
        if not first.startswith(GREETING):
            raise ChildProcessError("The simulator did not start")
        yield Simulator(first.removeprefix(GREETING), process.stdin, process.stdout)
