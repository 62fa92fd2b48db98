"""A serial-to-network bridge on the loopback interface."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager, suppress
import ctypes
import socket
import struct
from typing import ClassVar, override

from .connection import Cable, Connection, Settings

_HOST = "127.0.0.1"
_ATTACH_FILTER, _DETACH_FILTER = 26, 27
# A packet filter of one instruction, "return 0".
_DROP_ALL = ctypes.create_string_buffer(struct.pack("HBBI", 6, 0, 0, 0))


def _pass_packets(tcp: socket.socket, *, up: bool) -> None:
    """Drop packets before TCP sees them, so that the client's kernel sends them again."""
    if up:
        with suppress(FileNotFoundError):
            tcp.setsockopt(socket.SOL_SOCKET, _DETACH_FILTER, 0)
    else:
        program = struct.pack("HP", 1, ctypes.addressof(_DROP_ALL))
        tcp.setsockopt(socket.SOL_SOCKET, _ATTACH_FILTER, program)


class TcpConnection(Connection):
    """A client of a raw bridge, whose serial side is set up like the line."""

    scheme: ClassVar[str] = "socket"

    @property
    @override
    def settings(self) -> Settings:
        return self.line.baud, self.line.parity

    @override
    def read(self) -> None:
        super().read()
        if self in self.line.attached:
            # A delayed acknowledgement would take real time, which tests skip.
            with self._socket() as tcp, suppress(AttributeError):
                tcp.setsockopt(socket.IPPROTO_TCP, socket.TCP_QUICKACK, 1)

    def pass_packets(self, *, up: bool) -> None:
        """Stand for a network that is up or down."""
        with self._socket() as tcp:
            _pass_packets(tcp, up=up)

    @override
    def _unwrap(self, data: bytes) -> bytes:
        return data

    @contextmanager
    def _socket(self) -> Iterator[socket.socket]:
        tcp = socket.socket(fileno=self._fd)
        try:
            yield tcp
        finally:
            tcp.detach()


class TcpPort:
    """A listener that keeps its port number when it is closed and opened again."""

    def __init__(
        self, line: Cable, kind: type[TcpConnection], port: int, *, one_client: bool
    ) -> None:
        """Prepare to listen; port 0 takes any that is free."""
        self._line = line
        self._kind = kind
        self._port = port
        self._one_client = one_client
        self._loop = asyncio.get_running_loop()
        self._listener: socket.socket | None = None

    def open(self) -> str:
        """Listen, and return the URL."""
        if self._listener is None:
            self._listener = socket.create_server((_HOST, self._port))
            self._listener.setblocking(False)
            self._port = self._listener.getsockname()[1]
            self._loop.add_reader(self._listener, self._accept, self._listener)
        return f"{self._kind.scheme}://{_HOST}:{self._port}"

    def close(self) -> None:
        """Stop listening."""
        if self._listener is not None:
            self._loop.remove_reader(self._listener)
            self._listener.close()
            self._listener = None

    def pass_packets(self, *, up: bool) -> None:
        """Stand for a network that is up or down."""
        if self._listener is not None:
            _pass_packets(self._listener, up=up)

    def _accept(self, listener: socket.socket) -> None:
        try:
            client, _ = listener.accept()
        except OSError:
            return
        self._line.connections += 1
        with client, suppress(OSError):
            if self._one_client and self._is_taken():
                client.send(b"Port already in use\r\n")
                return
            client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self._kind(self._line, client.detach())

    def _is_taken(self) -> bool:
        # A client that has just left may not have been noticed yet.
        for connection in self._line.attached.copy():
            connection.read()
        return any(
            isinstance(connection, TcpConnection) and not connection.dead
            for connection in self._line.attached
        )
