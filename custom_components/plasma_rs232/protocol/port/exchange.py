"""The record of one frame sent on a port, and of its outcome."""

from enum import StrEnum, auto
from typing import NamedTuple


class Outcome(StrEnum):
    """The outcome of sending a frame."""

    ANSWERED = auto()
    REFUSED = auto()
    SILENT = auto()
    UNREADABLE = auto()  # Bytes arrived, but were not a valid reply.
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
    turnaround: float = 0  # Seconds until the reply, less the time on the wire.
