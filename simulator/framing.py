"""Cut what a display receives into frames."""

from abc import ABC, abstractmethod
from typing import NamedTuple, override

STX = 0x02
ETX = 0x03
IDLE = 0.004
HEADER = 5
_LONGEST_TEXT = 64


class Frame(NamedTuple):
    """A frame, sound or not, with its times on the wire."""

    data: bytes
    start: float
    end: float
    # A crowded frame followed the previous byte too closely to be recognized.
    crowded: bool = False


class Framer(ABC):
    """Takes one byte at a time, with the times at which it starts and ends."""

    def __init__(self) -> None:
        self._buffer = bytearray()
        self._start = 0.0

    @abstractmethod
    def feed(self, byte: int, start: float, end: float) -> Frame | None:
        """Return the frame that this byte completes or shows to be cut short."""


class BinaryFramer(Framer):
    """A frame starts after a pause, and ends at its length or at the next pause."""

    _last = float("-inf")
    _crowded = False

    @override
    def feed(self, byte: int, start: float, end: float) -> Frame | None:
        paused = start - self._last > IDLE
        cut_short = self._take() if paused and self._buffer else None
        if not self._buffer:
            self._start, self._crowded = start, not paused
        self._buffer.append(byte)
        self._last = end
        size = len(self._buffer)
        if size > HEADER and size == HEADER + self._buffer[HEADER - 1] + 1:
            return self._take()
        return cut_short

    def _take(self) -> Frame:
        frame = Frame(bytes(self._buffer), self._start, self._last, self._crowded)
        self._buffer.clear()
        return frame


class AsciiFramer(Framer):
    """A frame runs from the latest STX to ETX."""

    @override
    def feed(self, byte: int, start: float, end: float) -> Frame | None:
        if byte == STX:
            self._buffer[:] = [byte]
            self._start = start
        elif 0 < len(self._buffer) < _LONGEST_TEXT:
            self._buffer.append(byte)
            if byte == ETX:
                frame = Frame(bytes(self._buffer), self._start, end)
                self._buffer.clear()
                return frame
        return None


def show_text(frame: bytes) -> str:
    """Return a frame of text with its control characters spelt out."""
    text = frame.decode("ascii", "backslashreplace")
    text = text.replace("\x02", "<STX>").replace("\x03", "<ETX>")
    return "".join(c if c.isprintable() else f"\\x{ord(c):02x}" for c in text)


def checksum(text: str) -> str:
    """Return two characters that stand for Pioneer's, whose formula is not known."""
    return f"{-sum(text.encode()) & 0xFF:02X}"


def seal(text: str) -> bytes:
    """Return a reply between STX and ETX."""
    return f"\x02{text}\x03".encode("latin-1", "replace")
