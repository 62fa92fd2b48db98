"""Run Home Assistant like `hass`, but without its traffic to the LAN and the internet."""

import gc
import os
import signal
import socket
import sys
import tracemalloc
from unittest.mock import Mock

from aiohttp.abc import ResolveResult
from aiohttp.resolver import ThreadedResolver

from homeassistant import bootstrap
from homeassistant.__main__ import main
from homeassistant.const import RESTART_EXIT_CODE
from homeassistant.helpers import aiohttp_client

from .component_requirements import LEFT_OUT


class NoResolver(ThreadedResolver):
    """Stands in for the HTTP client's resolver, which would start zeroconf."""

    async def resolve(
        self, host: str, port: int = 0, family: socket.AddressFamily = socket.AF_INET
    ) -> list[ResolveResult]:
        """Find nothing, as if the machine were offline."""
        raise OSError(f"Not looking up {host}")

    async def real_close(self) -> None:
        """Close, by the name that Home Assistant calls."""
        await self.close()


def report_heap(*_: object) -> None:
    """Print the bytes that Python has allocated, and still holds, since the first call."""
    if not tracemalloc.is_tracing():
        tracemalloc.start()
    gc.collect()
    os.write(1, b"Heap: %d bytes\n" % tracemalloc.get_traced_memory()[0])


if __name__ == "__main__":
    signal.signal(signal.SIGUSR2, report_heap)
    bootstrap.DEFAULT_INTEGRATIONS -= LEFT_OUT
    # Listing the actions still imports assist_satellite, and these with it.
    sys.modules.update(pymicro_vad=Mock(), pyspeex_noise=Mock())
    aiohttp_client._async_make_resolver = lambda hass: NoResolver()  # type: ignore[assignment,return-value]  # noqa: SLF001
    if (status := main()) == RESTART_EXIT_CODE:
        os.execv(sys.executable, sys.orig_argv)
    sys.exit(status)
