"""A pseudo-terminal that stands for a serial adapter."""

from contextlib import suppress
import fcntl
import os
from pathlib import Path
import struct
import termios
import tty
from typing import override

from .connection import Cable, Connection, Settings

_RATES = {
    getattr(termios, name): int(name[1:])
    for name in dir(termios)
    if name[0] == "B" and name[1:].isdigit()
}
# Linux keeps a rate that was set as a plain number at the end of `struct termios2`.
_TCGETS2 = 0x802C542A
_TERMIOS2 = struct.Struct("40xI")


class PtyConnection(Connection):
    """The master side, which outlives each client that opens the other side."""

    def __init__(self, line: Cable, port: PtyPort) -> None:
        self._port = port
        # Holding the client's side open too keeps reads from failing between clients.
        master, self._slave = os.openpty()
        self.path = os.ttyname(self._slave)
        tty.setraw(self._slave)
        # Packet mode reports the flush with which a client ends its set-up.
        fcntl.ioctl(master, termios.TIOCPKT, struct.pack("i", 1))
        super().__init__(line, master)

    @property
    @override
    def settings(self) -> Settings:
        _, _, flags, _, _, speed, _ = termios.tcgetattr(self._slave)
        baud = _RATES.get(speed)
        if baud is None:
            raw = fcntl.ioctl(self._slave, _TCGETS2, bytes(_TERMIOS2.size))
            (baud,) = _TERMIOS2.unpack(raw)
        # A pty drops PARENB, so even parity looks like none.
        return baud, "odd" if flags & termios.PARODD else "none"

    @override
    def _unwrap(self, data: bytes) -> bytes:
        self.line.client_settings = self.settings
        if data[0] != termios.TIOCPKT_DATA:
            self.dead = False
        # The C library fails a set-up that asks for parity and changes nothing, as
        # a second one would. Clearing CLOCAL, which means nothing to a pty, gives it
        # something to change without touching what the client chose.
        with suppress(AttributeError, OSError):
            fcntl.ioctl(self._slave, termios.TIOCSSOFTCAR, struct.pack("i", 0))
        return data[1:]

    @override
    def hang_up(self) -> None:
        # Without a link, the client could not find the new terminal.
        if self._port.link:
            self._port.close()
            self._port.open()

    @override
    def close(self) -> None:
        if self in self.line.attached:
            super().close()
            os.close(self._slave)


class PtyPort:
    """A terminal, and optionally a link that gives it a lasting name."""

    def __init__(self, line: Cable, link: str | os.PathLike[str] | None) -> None:
        """Prepare the port without creating it."""
        self.link = Path(link) if link else None
        self._line = line
        self._connection: PtyConnection | None = None

    def open(self) -> str:
        """Create the terminal, and return the path for a client."""
        if self._connection is None:
            self._connection = PtyConnection(self._line, self)
            if self.link:
                # Only a link is ever replaced, since anything else there is somebody's
                # file.
                if self.link.is_symlink():
                    self.link.unlink()
                try:
                    self.link.symlink_to(self._connection.path)
                except OSError:
                    self.close()
                    raise
        return str(self.link or self._connection.path)

    def close(self) -> None:
        """Remove the terminal and its link."""
        if self._connection is None:
            return
        with suppress(OSError):
            if self.link and self.link.readlink() == Path(self._connection.path):
                self.link.unlink()
        self._connection.close()
        self._connection = None
