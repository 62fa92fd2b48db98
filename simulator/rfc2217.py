"""As much of RFC 2217 as a client needs to set a baud rate and parity."""

import re
from typing import override

from .connection import Cable, Settings
from .tcp import TcpConnection

_IAC = b"\xff"
_TOKEN = re.compile(
    rb"(?P<data>(?:[^\xff]|\xff\xff)+)"
    rb"|\xff(?P<verb>[\xfb-\xfe])(?P<option>.)"
    rb"|\xff\xfa(?P<request>(?:[^\xff]|\xff\xff)*)\xff[^\xff]"
    rb"|\xff[^\xfa-\xff]",
    re.DOTALL,
)
_LONGEST_TOKEN = 256
_COM_PORT = b"\x2c"
# Binary transmission, suppress go-ahead and the serial port itself.
_OPTIONS = (b"\x00", b"\x03", _COM_PORT)
# WILL and DO -> the answers that agree and decline.
_ANSWERS = {b"\xfb": (b"\xfd", b"\xfe"), b"\xfd": (b"\xfb", b"\xfc")}
_BAUD, _PARITY = 1, 3
_PARITIES = {1: "none", 2: "odd", 3: "even", 4: "mark", 5: "space"}
_SERVER_OFFSET = 100


class Rfc2217Connection(TcpConnection):
    """A client of a bridge that lets it choose the line settings."""

    scheme = "rfc2217"
    _unparsed = b""
    _answered: frozenset[bytes] = frozenset()
    _baud = 9600
    _parity = 1

    @property
    @override
    def settings(self) -> Settings:
        return self._baud, _PARITIES.get(self._parity, "unknown")

    @override
    def _wrap(self, data: bytes) -> bytes:
        return data.replace(_IAC, _IAC * 2)

    @override
    def _unwrap(self, data: bytes) -> bytes:
        rest, serial = self._unparsed + data, b""
        while token := _TOKEN.match(rest):
            rest = rest[token.end() :]
            if token["data"]:
                serial += token["data"].replace(_IAC * 2, _IAC)
            elif token["verb"] in _ANSWERS and token[0] not in self._answered:
                # Once each, or two ends that both acknowledge would never stop.
                self._answered |= {token[0]}
                agree, decline = _ANSWERS[token["verb"]]
                verb = agree if token["option"] in _OPTIONS else decline
                self._write(_IAC + verb + token["option"])
            elif token["request"] and token["request"][:1] == _COM_PORT:
                self._configure(token["request"][1:].replace(_IAC * 2, _IAC))
        self._unparsed = rest if len(rest) < _LONGEST_TOKEN else b""
        return serial

    def _configure(self, request: bytes) -> None:
        if not request or request[0] >= _SERVER_OFFSET:
            return
        command, value = request[0], request[1:]
        # A value of 0 asks for the setting in force.
        if command == _BAUD:
            self._baud = int.from_bytes(value[:4]) or self._baud
            value = self._baud.to_bytes(4)
        elif command == _PARITY:
            self._parity = int.from_bytes(value[:1]) or self._parity
            value = self._parity.to_bytes(1)
        self.line.client_settings = self.settings
        answer = _COM_PORT + bytes([command + _SERVER_OFFSET]) + value
        self._write(b"\xff\xfa" + self._wrap(answer) + b"\xff\xf0")


class TelnetConnection(Rfc2217Connection):
    """A client of a bridge in telnet mode, which takes it for a raw one."""

    scheme = "socket"

    def __init__(self, line: Cable, fd: int) -> None:
        """Open with the offers that ser2net makes."""
        super().__init__(line, fd)
        self._baud = line.baud
        self._parity = next(n for n, name in _PARITIES.items() if name == line.parity)
        self._write(bytes.fromhex("FF FB 03 FF FD 03 FF FB 01 FF FE 01"))
