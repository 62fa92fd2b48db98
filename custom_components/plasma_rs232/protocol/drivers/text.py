"""What the protocols share whose frames are text between STX and ETX. No I/O."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
import re
from typing import Any

from ..features.settings import Setting, Value

BUFFER_SIZE = 160
_FRAME = re.compile(rb"\x02([^\x02\x03]*)\x03")


def framed(text: str) -> bytes:
    """Return the frame for a text."""
    return b"\x02" + text.encode("ascii") + b"\x03"


def tidied(typed: str) -> str:
    """Return a typed command in capitals, without spaces or a manual's brackets."""
    return re.sub(r"[\s<>,]", "", typed).upper()


class TextFrameReader:
    """Finds the first frame whose text is the awaited reply."""

    def __init__(self, is_reply: Callable[[str], object], longest: int) -> None:
        """Wait for a reply of at most so many bytes."""
        self.longest = longest
        self.buffer = b""
        self._is_reply = is_reply

    def feed(self, data: bytes) -> str | None:
        """Take more bytes, and return the reply once it is whole."""
        seen = self.buffer + data
        self.buffer = seen[-BUFFER_SIZE:]
        frames = _FRAME.findall(seen) if b"\x03" in data else ()
        texts = (frame.decode("ascii", "replace") for frame in frames)
        return next(filter(self._is_reply, texts), None)

    def irregular(self) -> str | None:
        """Return nothing: a reply without its end is no reply."""
        return None


@dataclass(frozen=True)
class Row:
    """A setting, and the command for each of its values."""

    setting: Setting
    commands: Mapping[Any, str]

    def value_of(self, text: str) -> Value:
        """Return the value that a command sets or a reply tells, if it is this row's."""
        return next((v for v, each in self.commands.items() if each == text), None)
