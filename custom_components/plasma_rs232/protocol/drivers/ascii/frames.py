"""ASCII frames, without I/O: STX, two ID characters, commands, ETX."""

import re

from ...errors import InvalidValueError

EVERY_DISPLAY = "**"
MOST_COMMANDS = 3
BUFFER_SIZE = 160
# Related models end a reply with a two-character checksum.
_TRAILER = 2
_FRAME = re.compile(rb"\x02([^\x02\x03]*)\x03")
_COMMAND = re.compile(r"[A-Z][A-Z0-9]{2}(?:[0-9]{3})?")


def encode(address: str, text: str) -> bytes:
    """Return the frame for one or more commands."""
    return b"\x02" + f"{address}{text}".encode("ascii") + b"\x03"


def parse_commands(typed: str) -> tuple[str, ...]:
    """Read the commands for one frame, in any case and spacing."""
    text = re.sub(r"[\s<>,]", "", typed).upper()
    commands = tuple(_COMMAND.findall(text))
    if not commands or "".join(commands) != text:
        raise InvalidValueError("raw_not_ascii")
    if len(commands) > MOST_COMMANDS:
        raise InvalidValueError("raw_too_long")
    return commands


class TextReader:
    """Finds a reply by its length, which is all that tells it from other frames."""

    def __init__(self, length: int) -> None:
        """Wait for a reply with so many characters."""
        self.longest = length + _TRAILER + 2
        self.buffer = b""
        self._length = length

    def feed(self, data: bytes) -> str | None:
        """Take more bytes, and return the reply once it is whole."""
        seen = self.buffer + data
        self.buffer = seen[-BUFFER_SIZE:]
        if b"\x03" in data:
            for frame in _FRAME.finditer(seen):
                if len(frame[1]) in (self._length, self._length + _TRAILER):
                    return frame[1][: self._length].decode("ascii", "replace")
        return None

    def irregular(self) -> str | None:
        """Return nothing: a reply without its end is no reply."""
        return None
