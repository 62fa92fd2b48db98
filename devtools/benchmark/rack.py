"""The process that holds every simulated display."""

import asyncio
from asyncio.subprocess import PIPE, Process
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
import json
import sys
from typing import Any

from devtools.harness.processes import child
from devtools.project import ROOT


class Rack:
    """A running `RackServer`."""

    def __init__(self, process: Process) -> None:
        assert process.stdin
        assert process.stdout
        self._requests, self._answers = process.stdin, process.stdout
        self._turn = asyncio.Lock()

    async def ask(self, method: str, *arguments: object) -> Any:
        """Call one of the server's methods."""
        async with self._turn:
            self._requests.write(f"{json.dumps([method, *arguments])}\n".encode())
            if not (answer := await self._answers.readline()):
                raise ChildProcessError("The simulators have stopped")
        return json.loads(answer)


@asynccontextmanager
async def running_rack() -> AsyncIterator[Rack]:
    """Run an empty rack for the length of the block."""
    command = sys.executable, "-m", f"{__package__}.rack_server"
    async with child(*command, cwd=ROOT, stdin=PIPE, stdout=PIPE) as process:
        yield Rack(process)
