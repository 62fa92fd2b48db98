"""Child processes that never outlive their owner's block."""

import asyncio
from asyncio.subprocess import Process
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from os import PathLike
from typing import Any

GRACE = 15


@asynccontextmanager
async def child(
    *command: str | PathLike[str], **options: Any
) -> AsyncIterator[Process]:
    """Run a command for the length of the block."""
    # A group of its own keeps Ctrl-C away from it, so that things stop in order.
    process = await asyncio.create_subprocess_exec(*command, process_group=0, **options)
    try:
        yield process
    finally:
        try:
            with suppress(ProcessLookupError, TimeoutError):
                process.terminate()
                await asyncio.wait_for(process.wait(), GRACE)
        finally:
            with suppress(ProcessLookupError):
                process.kill()
            await process.wait()
