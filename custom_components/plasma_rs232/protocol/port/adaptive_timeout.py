"""Lengthens the reply timeout after a reply has come late.

Without this, every request over a slow bridge would time out, and a display that is on
would be shown as off.
"""

from collections.abc import Callable
from math import inf
from typing import NamedTuple

# A late reply is recognized for up to this many seconds after its request.
LATE_REPLY_TIMEOUT = 10.0
# The longer timeout applies for this many seconds, to span the slowest poll interval.
REMEMBERED_FOR = 15.0
MARGIN = 0.3


class _Overdue(NamedTuple):
    find_reply: Callable[[bytes], object]
    sent_at: float


class AdaptiveTimeout:
    """How late the replies on one port have recently been. No I/O."""

    def __init__(self) -> None:
        self._overdue: list[_Overdue] = []
        self._seconds = 0.0
        self._seen_at = -inf

    def shortest_wait(self, now: float) -> float:
        """Return the minimum reply timeout, or 0 if no reply was late recently."""
        return self._seconds + MARGIN if now < self._seen_at + REMEMBERED_FOR else 0

    def note_late_reply(self, sent_at: float, now: float) -> None:
        """Note a reply that took longer than its usual time-out."""
        self._seconds, self._seen_at = min(now - sent_at, LATE_REPLY_TIMEOUT), now

    def note_time_out(
        self, find_reply: Callable[[bytes], object], sent_at: float
    ) -> None:
        """Note a request that timed out, so that its late reply is recognized."""
        self._forget_before(sent_at - LATE_REPLY_TIMEOUT)
        self._overdue.append(_Overdue(find_reply, sent_at))

    def note_stray_bytes(self, data: bytes, now: float) -> None:
        """Look for an overdue reply in bytes that no exchange has taken."""
        self._forget_before(now - LATE_REPLY_TIMEOUT)
        for each in self._overdue:
            if each.find_reply(data) is not None:
                self.note_late_reply(each.sent_at, now)
                self._overdue.clear()
                return

    def _forget_before(self, oldest: float) -> None:
        self._overdue = [each for each in self._overdue if each.sent_at > oldest]
