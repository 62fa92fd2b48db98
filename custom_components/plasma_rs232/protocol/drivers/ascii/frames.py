"""ASCII frames, without I/O: STX, two ID characters, commands, ETX."""

import re
from typing import override

from ...errors import InvalidValueError
from ..text import TextFrameReader, framed, tidied

EVERY_DISPLAY = "**"
MAX_COMMANDS = 3
# Related models end a reply with a two-character checksum.
_TRAILER = 2
_COMMAND = re.compile(r"[A-Z][A-Z0-9]{2}(?:[0-9]{3})?")


def encode(address: str, text: str) -> bytes:
    """Return the frame for one or more commands."""
    return framed(f"{address}{text}")


def parse_commands(typed: str) -> tuple[str, ...]:
    """Read the commands for one frame, in any case and spacing."""
    text = tidied(typed)
    commands = tuple(_COMMAND.findall(text))
    if not commands or "".join(commands) != text:
        raise InvalidValueError("raw_not_ascii")
    if len(commands) > MAX_COMMANDS:
        raise InvalidValueError("raw_too_long")
    return commands


def reply_lengths(*lengths: int) -> list[int]:
    """Return each of these reply lengths with and without a checksum."""
    return [length + more for length in lengths for more in (0, _TRAILER)]


class TextReader(TextFrameReader):
    """Finds a reply by its length, which is all that tells it from other frames."""

    def __init__(self, length: int) -> None:
        """Wait for a reply of `length` characters."""
        lengths = reply_lengths(length)
        super().__init__(lambda text: len(text) in lengths, length + _TRAILER + 2)
        self._length = length

    @override
    def feed(self, data: bytes) -> str | None:
        reply = super().feed(data)
        return reply and reply[: self._length]
