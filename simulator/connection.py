"""One client's end of the line, paced like a wire.

Ports use bare file descriptors rather than asyncio transports, so that they open and
close at once and leave no task behind.
"""

from abc import ABC, abstractmethod
import asyncio
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from functools import partial
import os
from typing import Protocol

from .display import Display
from .framing import Frame

type Settings = tuple[int, str]


class Cable(Protocol):
    """What ports and connections need of the line that they lead to."""

    displays: list[Display]
    baud: int
    parity: str
    two_wire: bool
    connections: int
    client_settings: Settings | None
    attached: list[Connection]

    def exchange(self, connection: Connection, frame: Frame) -> None:
        """Hand a frame to the displays."""


class Port(Protocol):
    """A way for clients to reach a line."""

    def open(self) -> str:
        """Appear, or appear again, and return the path or URL."""

    def close(self) -> None:
        """Vanish. The line deals with the connections."""


class Connection(ABC):
    """Times the bytes that come in, and lets the bytes going out leave on time."""

    def __init__(self, line: Cable, fd: int) -> None:
        """Join the line and start to read."""
        self.line = line
        # Half-open: nothing passes in either direction.
        self.dead = False
        self._fd = fd
        self._loop = asyncio.get_running_loop()
        self._framer = line.displays[0].framer()
        self._incoming_until = self._outgoing_until = float("-inf")
        self._outgoing: deque[tuple[float, Callable[[], None]]] = deque()
        self._timer: asyncio.TimerHandle | None = None
        os.set_blocking(fd, False)
        self._loop.add_reader(fd, self.read)
        line.attached.append(self)

    @property
    @abstractmethod
    def settings(self) -> Settings:
        """The baud rate and parity with which the client's bytes reach the wire."""

    @abstractmethod
    def _unwrap(self, data: bytes) -> bytes:
        """Return the serial data in what was read."""

    def _wrap(self, data: bytes) -> bytes:
        """Return what to write for some serial data."""
        return data

    def read(self) -> None:
        """Take what the client has sent."""
        now = self._loop.time()
        try:
            data = os.read(self._fd, 4096)
        except BlockingIOError:
            return
        except OSError:
            data = b""
        if not data:
            self.close()
            return
        data = self._unwrap(data)
        if self.dead:
            return
        byte_time = self._byte_time()
        for byte in data:
            start = max(now, self._incoming_until)
            self._incoming_until = start + byte_time
            if frame := self._framer.feed(byte, start, self._incoming_until):
                self.line.exchange(self, frame)

    def send(self, data: bytes, start: float, pause: float = 0) -> float:
        """Put bytes on the wire from some time, or after others; return their end."""
        deadline = max(start, self._outgoing_until)
        byte_time = self._byte_time()
        for index, byte in enumerate(data):
            deadline += byte_time + (pause if index else 0)
            self.then(deadline, partial(self._emit, byte))
        return deadline

    def then(self, deadline: float, action: Callable[[], None]) -> None:
        """Do something at a given time, but not before the bytes queued so far."""
        self._outgoing_until = max(deadline, self._outgoing_until)
        self._outgoing.append((self._outgoing_until, action))
        if self._timer is None:
            self._timer = self._loop.call_at(self._outgoing_until, self._run_due)

    def hang_up(self) -> None:
        """Throw the client off."""
        self.close()

    def close(self) -> None:
        """Leave the line and release the descriptor."""
        if self not in self.line.attached:
            return
        self.line.attached.remove(self)
        self._outgoing.clear()
        if self._timer:
            self._timer.cancel()
        self._loop.remove_reader(self._fd)
        os.close(self._fd)

    def _byte_time(self) -> float:
        baud, parity = self.settings
        # A client may set a rate of 0, which hangs up a modem.
        return (10 if parity == "none" else 11) / max(baud, 1)

    def _run_due(self) -> None:
        # Deadlines are absolute, so a late timer catches up rather than adding up.
        now = max(self._loop.time(), self._outgoing[0][0])
        while self._outgoing and self._outgoing[0][0] <= now:
            self._outgoing.popleft()[1]()
        self._timer = None
        if self._outgoing:
            self._timer = self._loop.call_at(self._outgoing[0][0], self._run_due)

    def _emit(self, byte: int) -> None:
        if not self.line.two_wire:
            self._write(self._wrap(bytes([byte])))

    def _write(self, data: bytes) -> None:
        # Like a UART, it does not wait for a client that is gone or not reading.
        if not self.dead:
            with suppress(OSError):
                os.write(self._fd, data)
