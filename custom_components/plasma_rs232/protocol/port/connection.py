"""Keeps one port open: reads from it, and reopens it when it is lost."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass
import logging
from typing import Literal, cast

import serialx

from ..errors import LinkLostError, PortError
from .causes import describe, port_error
from .names import is_network, printable_port
from .tcp import Delivery

_LOGGER = logging.getLogger(__name__)

OPEN_TIMEOUT = 5.0
CLOSE_TIMEOUT = 2.0
# These bound the pause between tries to reopen. The first try is immediate, and a
# bridge is reported as lost if the second fails too.
FIRST_PAUSE = 0.25
MAX_RECONNECT_SECONDS = 2.0
# A bridge that another program is using accepts a connection and drops it at once. So a
# reopened connection must last this long before it is reported as connected.
PROBATION = 0.1
# A connection that ends sooner than this counts as one more failed try.
STEADY = 1.0
WRITE_TRIES = 2
# This is long enough for TCP to retransmit a lost packet three times.
DELIVERY_TIMEOUT = 2.0
FIRST_LOOK = 0.002
SLOWEST_LOOK = 0.02
MAX_GREETING_LENGTH = 16

type Parity = Literal["none", "odd"]


@dataclass(frozen=True)
class Line:
    """Line settings. Every display uses eight data bits and one stop bit."""

    baud_rate: int
    parity: Parity

    def seconds(self, length: int) -> float:
        """Return how long `length` bytes take on the wire."""
        return length * (10 if self.parity == "none" else 11) / self.baud_rate


type Streams = tuple[asyncio.StreamReader, asyncio.StreamWriter]
type Opener = Callable[[str, Line], Awaitable[Streams]]


async def open_serial(port: str, line: Line) -> Streams:
    """Open a device path or a URL with serialx."""
    return await serialx.open_serial_connection(
        url=port, baudrate=line.baud_rate, parity=serialx.Parity[line.parity.upper()]
    )


class Connection:
    """A port that is reopened whenever it closes.

    A bridge may close the connection and accept a new one at once. During that
    reconnect, `connected` stays true and writes wait.
    """

    _delivery: Delivery
    _written: tuple[Delivery, float]  # The last frame's connection and send time.

    def __init__(
        self,
        port: str,
        line: Line,
        opener: Opener,
        on_data: Callable[[bytes], None],
        on_end: Callable[[], None],
        on_change: Callable[[], None],
    ) -> None:
        """Prepare the connection; `open` makes it."""
        self.connected = False
        self.opened_at = 0.0
        self.greeting = b""  # A bridge may send these bytes as the port opens.
        self._port = port
        self._line = line
        self._opener = opener
        self._on_data = on_data
        self._on_end = on_end
        self._on_change = on_change
        self._loop = asyncio.get_running_loop()
        self._writer: asyncio.StreamWriter | None = None
        self._keeper: asyncio.Task[None] | None = None
        # The event is clear while a connection is being replaced.
        self._settled = asyncio.Event()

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

    async def settle(self) -> None:
        """Wait for any reconnect to end; `connected` then tells whether it worked."""
        await self._settled.wait()

    async def reopen(self) -> None:
        """Replace the connection. It counts as lost only if that fails."""
        self._drop()
        await self.settle()

    async def write(self, frame: bytes) -> None:
        """Write a frame in one call, since a display takes a pause for its end."""
        for _ in range(WRITE_TRIES):
            await self.settle()
            if not self.connected:
                break
            if self._writer and self._try_to_write(self._writer, frame):
                self._written = self._delivery, self._loop.time()
                return
            self._drop()
        raise LinkLostError

    async def confirm(self) -> bool:
        """Return whether the last frame was delivered. If not, it is discarded."""
        delivery, written_at = self._written
        pause = FIRST_LOOK
        while delivery.pending:
            if delivery is not self._delivery or not self._writer:
                return False
            if self._loop.time() > written_at + DELIVERY_TIMEOUT:
                self._drop()
                return False
            await asyncio.sleep(pause)
            pause = min(2 * pause, SLOWEST_LOOK)
        return True

    async def pause_reading(self, seconds: float) -> None:
        """Let incoming bytes collect unread, if the transport supports pausing."""
        assert self._writer is not None
        transport = cast("asyncio.Transport", self._writer.transport)
        with suppress(NotImplementedError):
            transport.pause_reading()
            try:
                await asyncio.sleep(seconds)
            finally:
                if not transport.is_closing():
                    transport.resume_reading()

    def _try_to_write(self, writer: asyncio.StreamWriter, frame: bytes) -> bool:
        try:
            writer.write(frame)
        except Exception as err:  # noqa: BLE001 - Each transport has its own errors.
            # Some transports report a closed connection only by failing a write.
            self._log("Cannot write to", err)
            return False
        return not self._delivery.ended

    def _drop(self) -> None:
        if self._writer:
            self._settled.clear()
            self._writer.transport.abort()

    async def _keep(self, reader: asyncio.StreamReader) -> None:
        pause = 0.0
        while True:
            await self._read(reader)
            tried_at = self._loop.time()
            if tried_at - self.opened_at > STEADY:
                pause = 0.0
            if self.connected and is_network(self._port):
                self._settled.clear()
            else:
                self._report(connected=False)
            self._on_end()
            await self._disconnect()
            while True:
                # The time that the failed try took counts towards the pause.
                spent = self._loop.time() - tried_at
                if pause > FIRST_PAUSE or spent > MAX_RECONNECT_SECONDS:
                    self._report(connected=False)
                await asyncio.sleep(pause - spent)
                pause = min(2 * pause or FIRST_PAUSE, MAX_RECONNECT_SECONDS)
                tried_at = self._loop.time()
                with suppress(PortError):
                    reader = await self._connect()
                    break

    async def _read(self, reader: asyncio.StreamReader) -> None:
        probation = self._loop.call_later(
            PROBATION, lambda: self._report(connected=True)
        )
        try:
            while data := await reader.read(1024):
                if len(self.greeting) < MAX_GREETING_LENGTH:
                    self.greeting += data
                self._on_data(data)
        except Exception as err:  # noqa: BLE001 - Each transport has its own errors.
            self._log("Lost", err)
        else:
            _LOGGER.debug("%s has closed", printable_port(self._port))
        finally:
            probation.cancel()

    async def _connect(self) -> asyncio.StreamReader:
        try:
            async with asyncio.timeout(OPEN_TIMEOUT):
                reader, writer = await self._opener(self._port, self._line)
        except Exception as err:  # noqa: BLE001 - Each transport has its own errors.
            self._log("Cannot open", err)
            # The cause is not chained, since a library's message may quote a URL that
            # contains the encryption key.
            raise port_error(self._port, err) from None
        self._writer, self._delivery = writer, Delivery(writer)
        self.opened_at, self.greeting = self._loop.time(), b""
        return reader

    async def _disconnect(self) -> None:
        if writer := self._writer:
            self._writer = None
            # A broken port can raise anything here, and is being discarded anyway.
            with suppress(Exception):
                self._delivery.close()
                writer.close()
                try:
                    async with asyncio.timeout(CLOSE_TIMEOUT):
                        await writer.wait_closed()
                except TimeoutError:
                    # Closing an RFC 2217 port would wait for ever on a silent bridge.
                    writer.transport.abort()

    def _report(self, *, connected: bool) -> None:
        self._settled.set()
        if connected != self.connected:
            self.connected = connected
            self._on_change()

    def _log(self, what: str, err: Exception) -> None:
        port = self._port
        _LOGGER.debug("%s %s: %s", what, printable_port(port), describe(port, err))
