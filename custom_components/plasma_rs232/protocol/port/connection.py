"""Keeps one port open: reads from it, and reopens it when it is lost."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass
import errno
import logging
import os
from typing import Literal, cast

import serialx
from serialx.common import UnknownUriScheme

from ..errors import LinkLostError, PortError
from .names import printable_port

_LOGGER = logging.getLogger(__name__)

OPEN_TIMEOUT = 5.0
CLOSE_TIMEOUT = 2.0
FIRST_PAUSE = 0.25
LONGEST_PAUSE = 2.0
# A bridge that another program holds accepts a connection and drops it at once.
PROBATION = 0.1

_REASONS = {errno.EBUSY: "port_busy", errno.EACCES: "port_denied"}

type Parity = Literal["none", "odd"]


@dataclass(frozen=True)
class Line:
    """Line settings. Every display uses eight data bits and one stop bit."""

    baud_rate: int
    parity: Parity

    def seconds(self, length: int) -> float:
        """Return how long so many bytes take on the wire."""
        return length * (10 if self.parity == "none" else 11) / self.baud_rate


type Streams = tuple[asyncio.StreamReader, asyncio.StreamWriter]
type Opener = Callable[[str, Line], Awaitable[Streams]]


async def open_serial(port: str, line: Line) -> Streams:
    """Open a device path or a URL with serialx."""
    return await serialx.open_serial_connection(
        url=port, baudrate=line.baud_rate, parity=serialx.Parity[line.parity.upper()]
    )


class Connection:
    """An open port that stays open."""

    def __init__(
        self,
        port: str,
        line: Line,
        opener: Opener,
        on_data: Callable[[bytes], None],
        on_change: Callable[[], None],
    ) -> None:
        """Prepare the connection; `open` makes it."""
        self.connected = False
        self.opened_at = 0.0
        self._port = port
        self._line = line
        self._opener = opener
        self._on_data = on_data
        self._on_change = on_change
        self._writer: asyncio.StreamWriter | None = None
        self._keeper: asyncio.Task[None] | None = None
        self._settled = asyncio.Event()  # clear while reopening on purpose

    async def open(self) -> None:
        """Open the port, and keep it open from now on."""
        reader = await self._connect()
        self._report(connected=True)
        self._keeper = asyncio.create_task(self._keep(reader), name="plasma port")

    async def close(self) -> None:
        """Close the port for good."""
        if self._keeper:
            self._keeper.cancel()
            await asyncio.wait([self._keeper])
        self._report(connected=False)
        await self._disconnect()

    async def reopen(self) -> None:
        """Replace the connection. It counts as lost only if that fails."""
        if self._writer:
            self._settled.clear()
            self._writer.transport.abort()
        await self._settled.wait()

    def write(self, frame: bytes) -> None:
        """Write a frame in one call, since a pause would end it."""
        if not self.connected or self._writer is None or self._writer.is_closing():
            raise LinkLostError
        try:
            self._writer.write(frame)
        except (OSError, serialx.SerialException) as err:
            raise LinkLostError from err

    async def doze(self, seconds: float) -> None:
        """Let bytes gather unread for a moment, where the transport can."""
        assert self._writer is not None
        transport = cast("asyncio.Transport", self._writer.transport)
        with suppress(NotImplementedError):
            transport.pause_reading()
            try:
                await asyncio.sleep(seconds)
            finally:
                if not transport.is_closing():
                    transport.resume_reading()

    async def _keep(self, reader: asyncio.StreamReader) -> None:
        pause = FIRST_PAUSE
        while True:
            await self._read(reader)
            if self.connected:
                pause = FIRST_PAUSE
            if self._settled.is_set() or self._age() < PROBATION:
                self._report(connected=False)
            await self._disconnect()
            while True:
                await asyncio.sleep(pause)
                pause = min(2 * pause, LONGEST_PAUSE)
                try:
                    reader = await self._connect()
                    break
                except PortError as err:
                    _LOGGER.debug("Cannot reopen: %s", err)
                    self._report(connected=False)

    async def _read(self, reader: asyncio.StreamReader) -> None:
        probation = asyncio.get_running_loop().call_later(
            PROBATION, lambda: self._report(connected=True)
        )
        try:
            while data := await reader.read(1024):
                self._on_data(data)
        except Exception as err:  # noqa: BLE001 - each transport has its own errors
            _LOGGER.debug("Lost %s: %s", printable_port(self._port), _cause(err))
        finally:
            probation.cancel()

    async def _connect(self) -> asyncio.StreamReader:
        try:
            async with asyncio.timeout(OPEN_TIMEOUT):
                reader, self._writer = await self._opener(self._port, self._line)
        except Exception as err:  # noqa: BLE001 - each transport has its own errors
            reason = _REASONS.get(getattr(err, "errno", 0))
            if isinstance(err, UnknownUriScheme):
                reason = "unknown_scheme"
            # Not chained: a library's message may quote a URL with its key.
            raise PortError(
                reason, port=printable_port(self._port), error=_cause(err)
            ) from None
        self.opened_at = asyncio.get_running_loop().time()
        return reader

    async def _disconnect(self) -> None:
        if writer := self._writer:
            self._writer = None
            # The port may be broken in any way; it only has to be let go.
            with suppress(Exception):
                writer.close()
                async with asyncio.timeout(CLOSE_TIMEOUT):
                    await writer.wait_closed()

    def _age(self) -> float:
        return asyncio.get_running_loop().time() - self.opened_at

    def _report(self, *, connected: bool) -> None:
        self._settled.set()
        if connected != self.connected:
            self.connected = connected
            self._on_change()


def _cause(err: Exception) -> str:
    if isinstance(err, OSError) and err.errno:
        return os.strerror(err.errno) if err.errno > 0 else str(err.strerror)
    return type(err).__name__
