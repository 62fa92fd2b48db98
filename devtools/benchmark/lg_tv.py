"""As much of an LG TV as lg_tv_rs232 uses, for the simulator's paced line."""

from collections.abc import Sequence
import re
from typing import Self, override

from simulator import Display
from simulator.framing import Frame, Framer
from simulator.models import Family, Model

_REQUEST = re.compile(rb"([a-z]{2}) 01 ([0-9a-f]{2})\r")
_QUERY = 0xFF
_VOLUME = b"kf"
# On, HDMI 1, not muted, balance in the middle.
_FIXED = {b"ka": 0x01, b"xb": 0x90, b"ke": 0x01, b"kt": 0x32}


class _LineFramer(Framer):
    @override
    def feed(self, byte: int, start: float, end: float) -> Frame | None:
        if not self._buffer:
            self._start = start
        self._buffer.append(byte)
        if byte != ord("\r"):
            return None
        frame = Frame(bytes(self._buffer), self._start, end)
        self._buffer.clear()
        return frame


class LgTv(Display):
    """A TV with set ID 1 that is always on, and of which only the volume changes."""

    framer = _LineFramer
    volumes = range(101)

    def __init__(self) -> None:
        super().__init__(Model("LG", Family.ASCII, ("hdmi_1",), 9600, "none"), 1, {})

    @property
    @override
    def screen(self) -> str:
        return "picture"

    @override
    def picture_range(self, name: str) -> range:
        return range(0)

    @staticmethod
    @override
    def show(frame: bytes) -> str:
        return frame.decode(errors="replace")

    @classmethod
    @override
    def deliver(cls, chain: Sequence[Self], frame: bytes, now: float) -> bytes:
        if not (request := _REQUEST.fullmatch(frame)):
            return b""
        tv, command, value = chain[0], request[1], int(request[2], 16)
        if command == _VOLUME and value in tv.volumes:
            tv.volume = value
        known = _FIXED | {_VOLUME: tv.volume}
        if command in known and value in (_QUERY, known[command]):
            return b"%c 01 OK%02xx" % (command[1], known[command])
        return b"%c 01 NG%02xx" % (command[1], value)

    @override
    def busy_reply(self, frame: bytes) -> bytes:
        return b""

    @override
    def refusal_of(self, frame: bytes) -> bytes:
        return b""
