"""The latest traffic on a port, for diagnostics."""

from collections import deque
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import islice
import re
import time

LENGTH = 200
MAX_ENTRY_LENGTH = 128
# Bytes that arrive less than this many seconds apart are logged as one entry.
PAUSE = 0.1

type Patterns = tuple[re.Pattern[bytes], ...]


@dataclass(slots=True)
class _Entry:
    time: float
    sent: bool
    data: bytes


def spaced_hex(data: bytes) -> str:
    """Format bytes as upper-case hexadecimal, separated by spaces."""
    return data.hex(" ").upper()


def masked_hex(data: bytes, private: Patterns) -> str:
    """Format bytes as hexadecimal, with stars for those that match a pattern."""
    shown = spaced_hex(data).split()
    for pattern in private:
        for match in pattern.finditer(data):
            shown[match.start() : match.end()] = ["**"] * len(match[0])
    return " ".join(shown)


class WireLog:
    """What was sent and received, damaged bytes included."""

    def __init__(self) -> None:
        self._entries: deque[_Entry] = deque(maxlen=LENGTH)
        self._received_at = 0.0

    def sent(self, frame: bytes) -> None:
        """Record a frame that was written."""
        self._entries.append(_Entry(time.time(), sent=True, data=frame))

    def received(self, data: bytes) -> None:
        """Record bytes as they arrive."""
        now = time.time()
        last = self._entries[-1] if self._entries else None
        if (
            last
            and not last.sent
            and len(last.data) < MAX_ENTRY_LENGTH
            and now - self._received_at < PAUSE
        ):
            last.data += data
        else:
            self._entries.append(_Entry(now, sent=False, data=data))
        self._received_at = now

    def export(
        self, private: Patterns, private_sent: Patterns = ()
    ) -> list[dict[str, str]]:
        """Return the entries, with the bytes that match a pattern masked."""
        # A slow reply can span several entries, so they are searched as one stream.
        stream = b"".join(entry.data for entry in self._entries if not entry.sent)
        received = iter(masked_hex(stream, private).split())
        return [
            {
                "time": datetime.fromtimestamp(entry.time, UTC).isoformat(
                    timespec="milliseconds"
                ),
                "direction": "sent" if entry.sent else "received",
                "bytes": masked_hex(entry.data, private_sent)
                if entry.sent
                else " ".join(islice(received, len(entry.data))),
            }
            for entry in self._entries
        ]
