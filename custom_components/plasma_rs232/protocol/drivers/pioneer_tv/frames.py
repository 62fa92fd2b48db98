"""Frames, without I/O: STX, `**`, a command, perhaps an argument, ETX."""

import re

from ...errors import InvalidValueError

UNKNOWN_COMMAND = "ERR"
NOT_NOW = "XXX"
BUFFER_SIZE = 64

_FRAME = re.compile(rb"\x02([A-Z0-9]+)\x03")
_TEXT = re.compile(r"[A-Z][A-Z0-9]{2}(?:[A-Z0-9]{3})?")
_VOLUME_STEP = re.compile(r"VOL(UP|DW)([0-9])")


def encode(text: str) -> bytes:
    """Return the frame for a command."""
    return b"\x02**" + text.encode("ascii") + b"\x03"


def parse_command(typed: str) -> str:
    """Read one command, in any case and spacing."""
    text = re.sub(r"[\s<>,]", "", typed).upper().removeprefix("**")
    if text.startswith("DRV"):
        raise InvalidValueError("raw_stops_panel")
    if text.startswith("QSE"):
        raise InvalidValueError("raw_reveals_password")
    if not _TEXT.fullmatch(text):
        raise InvalidValueError("raw_not_tv")
    return text


def volume_steps(text: str) -> int | None:
    """Return by how much a command moves the volume, if it is a step."""
    if match := _VOLUME_STEP.fullmatch(text):
        return (int(match[2]) or 10) * (1 if match[1] == "UP" else -1)
    return None


class EchoReader:
    """Finds the reply: the command again, with its value if it was a query."""

    longest = 8

    def __init__(self, text: str) -> None:
        """Wait for the reply to a command."""
        self.buffer = b""
        self._text = text

    def feed(self, data: bytes) -> str | None:
        """Take more bytes, and return the reply once it is whole."""
        seen = self.buffer + data
        self.buffer = seen[-BUFFER_SIZE:]
        for frame in _FRAME.findall(seen):
            reply: str = frame.decode()
            if reply in (UNKNOWN_COMMAND, NOT_NOW) or reply.startswith(self._text):
                return reply
        return None

    def irregular(self) -> str | None:
        """Return nothing: a reply without its end is no reply."""
        return None
