"""How long the line stays idle before a frame. No I/O.

Some displays drop a frame that closely follows another. So a frame that has failed is
given a longer gap the next time, and that gap is kept for all once it has made the
difference more often than noise on the line would explain.
"""

from typing import NamedTuple

from ..timing import Timing

FIRST_STEP, GROWTH = 0.05, 4
# A close frame scores -1 if it is answered, and +1 if only its repeat is.
MIN_SCORE, PROOF = -6, 2
MAX_FAILURES = 16


class _Failure(NamedTuple):
    next_gap: float
    blames_gap: bool


class FrameGap:
    """The gap on one port."""

    def __init__(self) -> None:
        self.kept = 0.0
        self._score = 0
        self._failures: dict[bytes, _Failure] = {}
        self._last_failed = False

    def before(self, frame: bytes, timing: Timing) -> float:
        """Return the seconds of idle line that a frame gets."""
        failure = self._failures.get(frame)
        return max(timing.gap, self.kept, failure.next_gap if failure else 0)

    def keep(self, seconds: float) -> None:
        """Leave this gap from now on."""
        self.kept, self._score = seconds, PROOF - 1

    def note_answer(self, frame: bytes, idle: float, timing: Timing) -> None:
        """Note a frame that was taken after so many idle seconds."""
        longer, self._last_failed = _step(self.kept, timing), False
        if failure := self._failures.pop(frame, None):
            self._score += failure.blames_gap
        elif idle < longer:
            self._score = max(self._score - 1, MIN_SCORE)
        if self._score >= PROOF:
            self.keep(longer)

    def note_failure(
        self, frame: bytes, idle: float, timing: Timing, *, refused: bool
    ) -> None:
        """Note a frame that was refused, or got no reply."""
        longer, earlier = _step(self.kept, timing), self._failures.pop(frame, None)
        blames_gap = idle < longer or bool(earlier and earlier.blames_gap)
        if earlier and not (refused or self._last_failed):
            longer = _step(earlier.next_gap, timing)
        self._failures[frame] = _Failure(longer, blames_gap)
        recent = list(self._failures.items())[-MAX_FAILURES:]
        # A display that fails twice running is busy or deaf, whatever the gap.
        self._failures = {
            each: failure._replace(blames_gap=False) if self._last_failed else failure
            for each, failure in recent
        }
        self._last_failed = True


def _step(gap: float, timing: Timing) -> float:
    return min(max(FIRST_STEP, GROWTH * gap), timing.max_gap)
