"""Reads the state of a bridge's TCP socket, which serialx does not expose."""

import asyncio
from contextlib import suppress
import fcntl
import socket
import struct
import sys
import termios

# A bridge that has vanished is noticed within ten seconds, even if nothing is sent.
_KEEPALIVE = {"TCP_KEEPIDLE": 4, "TCP_KEEPINTVL": 2, "TCP_KEEPCNT": 3}
_RESET_ON_CLOSE = struct.pack("ii", 1, 0)


class Delivery:
    """Tells whether a bridge has received what was written.

    On a port without a socket, everything counts as delivered.
    """

    def __init__(self, writer: asyncio.StreamWriter) -> None:
        self._socket: socket.socket | None = None
        self._was_pending = False
        # serialx does not expose the socket of its TCP transports.
        transport = getattr(writer.transport, "_tcp_transport", None)
        self._transport: asyncio.BaseTransport = transport or writer.transport
        if tcp := self._transport.get_extra_info("socket"):
            # A duplicate can still be queried after the transport closes its socket.
            self._socket = tcp = tcp.dup()
            # Not every system has these options.
            with suppress(AttributeError, OSError):
                tcp.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
                for name, value in _KEEPALIVE.items():
                    tcp.setsockopt(socket.IPPROTO_TCP, getattr(socket, name), value)

    @property
    def ended(self) -> bool:
        """Whether the transport is closing, which serialx notices only later."""
        return self._transport.is_closing()

    @property
    def pending(self) -> bool:
        """Whether some bytes are unacknowledged, or were when the connection ended."""
        if self._socket:
            with suppress(OSError):  # Only Linux supports this query on a socket.
                count = fcntl.ioctl(self._socket, termios.TIOCOUTQ, bytes(4))
                return int.from_bytes(count, sys.byteorder) > 0
        return self._was_pending

    def close(self) -> None:
        """Close the socket, and stop the kernel from delivering unsent bytes later."""
        self._was_pending = self.pending
        if tcp := self._socket:
            self._socket = None
            with tcp:
                if self._was_pending:
                    tcp.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, _RESET_ON_CLOSE)
