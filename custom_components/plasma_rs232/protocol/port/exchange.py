"""The record of one frame on a port, and of what came of it."""

from enum import StrEnum, auto
from typing import NamedTuple


class Outcome(StrEnum):
    """What came of a frame."""

    ANSWERED = auto()
    REFUSED = auto()
    SILENT = auto()
    UNREADABLE = auto()  # Bytes came, and were no reply.
    SENT = auto()  # No reply was waited for.
    UNASKED = auto()  # Bytes came later, when nothing was waiting for them.


FAILURES = (Outcome.REFUSED, Outcome.SILENT, Outcome.UNREADABLE)


class Exchange(NamedTuple):
    """One frame, and what was heard after it."""

    sent_at: float
    sent: bytes
    outcome: Outcome
    heard: bytes = b""
    reply: bytes = b""  # This part of what was heard was taken for the reply.
    turnaround: float = 0  # The display took so many seconds, apart from the wire's.
