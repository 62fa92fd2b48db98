"""How long the line stays idle before a frame. No I/O.

Some displays drop or refuse a frame that closely follows another. So a failed frame is
retried after a longer gap. That gap is kept for all frames once it has helped more
often than line noise would explain.
"""

import asyncio
from dataclasses import dataclass
from math import inf

from ..timing import Timing

FIRST_STEP, GROWTH = 0.05, 4
# A frame sent after a short gap scores -1 if it is answered, and +1 if only its retry
# is. At a score of PROOF, the longer gap is kept.
MIN_SCORE, PROOF = -6, 2
# A timeout leaves the line idle, so no short gap explains this many failures in a row.
DEAF_STREAK = 3
# A failure is remembered for this many seconds, to span the slowest poll interval.
REMEMBERED_FOR = 15.0


@dataclass
class _Failure:
    at: float
    next_gap: float
    was_refused: bool
    blames_gap: bool
    is_untried: bool  # No frame has ever had a reply after so short a gap.


class FrameGap:
    """The gap on one port."""

    def __init__(self) -> None:
        self.kept = 0.0
        self.shortest_heard = inf  # The shortest gap after which a frame got a reply.
        self._now = asyncio.get_running_loop().time
        self._score = self._streak = 0
        self._failures: dict[bytes, _Failure] = {}
        self._last: _Failure | None = None  # The latest frame's failure, if it failed.

    def before(self, frame: bytes, timing: Timing) -> float:
        """Return how many seconds the line must be idle before this frame."""
        oldest = self._now() - REMEMBERED_FOR
        self._failures = {k: v for k, v in self._failures.items() if v.at > oldest}
        failure = self._failures.get(frame)
        return max(timing.gap, self.kept, failure.next_gap if failure else 0)

    def keep(self, seconds: float) -> None:
        """Use this gap for all frames. One more point of score lengthens it again."""
        self.kept, self._score = seconds, PROOF - 1
        self._acquit()

    def note_answer(self, frame: bytes, idle: float, timing: Timing) -> None:
        """Note a frame that was answered, after a gap of `idle` seconds."""
        self._note_heard(timing)
        self._last, self._streak = None, 0
        self.shortest_heard = min(self.shortest_heard, idle)
        if failure := self._failures.get(frame):
            self._credit(failure, timing)
        elif idle < _step(self.kept, timing):
            self._score = max(self._score - 1, MIN_SCORE)

    def note_failure(
        self, frame: bytes, idle: float, timing: Timing, *, refused: bool
    ) -> None:
        """Note a frame that was refused, or got no reply."""
        gap, earlier = _step(self.kept, timing), self._failures.get(frame)
        is_untried = not refused and idle < min(gap, self.shortest_heard)
        if refused:
            self._note_heard(timing)
        failure = _Failure(self._now(), gap, refused, idle < gap, is_untried)
        # A display that fails twice running is busy or deaf, whatever the gap.
        is_busy = self._last is not None and self._last.was_refused is refused
        if refused:
            self.shortest_heard, self._streak = min(self.shortest_heard, idle), -1
        if earlier:
            longer = _step(earlier.next_gap, timing)
            is_too_short = idle < longer and not (refused or is_busy)
            failure.next_gap = max(gap, longer if is_too_short else earlier.next_gap)
            if refused and not earlier.was_refused:
                # A refusal proves that the retry arrived.
                self._credit(earlier, timing)
        self._failures[frame] = self._last = failure
        self._streak += 1
        if is_busy:
            self._acquit()
        if self._streak >= DEAF_STREAK:
            for each in self._failures.values():
                each.next_gap = gap

    def _note_heard(self, timing: Timing) -> None:
        """Blame a single timeout on its gap, if so short a gap has never worked."""
        if self._last and self._last.is_untried and self._streak == 1:
            self._credit(self._last, timing)

    def _acquit(self) -> None:
        for each in self._failures.values():
            each.blames_gap = False

    def _credit(self, failure: _Failure, timing: Timing) -> None:
        self._score, failure.blames_gap = self._score + failure.blames_gap, False
        if self._score >= PROOF:
            self.keep(_step(self.kept, timing))


def _step(gap: float, timing: Timing) -> float:
    return min(max(FIRST_STEP, GROWTH * gap), timing.max_gap)
