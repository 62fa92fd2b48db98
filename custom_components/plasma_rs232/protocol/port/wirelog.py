"""The latest traffic on a port, for diagnostics."""

from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
import re
import time

LENGTH = 200
MAX_ENTRY_LENGTH = 128
# Bytes that arrive with no longer pause than this belong together.
PAUSE = 0.1


@dataclass(slots=True)
class _Entry:
    time: float
    sent: bool
    data: bytes


def spaced_hex(data: bytes) -> str:
    """Write bytes as the manuals do."""
    return data.hex(" ").upper()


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

    def export(self, private: Iterable[re.Pattern[bytes]]) -> list[dict[str, str]]:
        """Return the entries, with received bytes that match a pattern masked."""
        # Searched as one stream, since a slow reply can span several entries.
        stream = b"".join(entry.data for entry in self._entries if not entry.sent)
        masked = {
            position
            for pattern in private
            for match in pattern.finditer(stream)
            for position in range(*match.span())
        }
        received = (
            "**" if position in masked else f"{byte:02X}"
            for position, byte in enumerate(stream)
        )
        return [
            {
                "time": datetime.fromtimestamp(entry.time, UTC).isoformat(
                    timespec="milliseconds"
                ),
                "direction": "sent" if entry.sent else "received",
                "bytes": spaced_hex(entry.data)
                if entry.sent
                else " ".join(next(received) for _ in entry.data),
            }
            for entry in self._entries
        ]
