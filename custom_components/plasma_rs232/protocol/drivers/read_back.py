"""Learning, input by input, the code with which a display reports it."""

from collections.abc import Collection, Mapping

from ..features.state import State

# Seconds for which a display may still report the input that it is leaving.
SWITCHING = 3.0
# A code that is read later than this says more about the remote than about the switch.
LATEST_LESSON = 15.0
_PREFIX = "code_of_"


class ReadBack:
    """Names the reported input: as this display was seen to, else as the manual does."""

    def __init__(
        self,
        learnt: State,
        expected: Mapping[str, Collection[str]],
        plausible: Mapping[str, Collection[str]],
    ) -> None:
        """Start from the codes `expected` of this model, and `plausible` on any."""
        self._learnt = learnt
        self._expected = expected
        self._plausible = plausible
        self._code: str | None = None
        self._selected: list[str] = []  # the latest first
        self._selected_at: float | None = None  # until its code has been seen
        self._doubted: dict[str, str] = {}

    def knows(self, key: str) -> bool:
        """Return whether the display has shown how it reports an input."""
        return self._learnt[_PREFIX + key] is not None

    def replace(self, codes: Mapping[str, str]) -> None:
        """Forget what was learnt, and take these."""
        self._learnt.update({_PREFIX + key: codes.get(key) for key in self._plausible})
        self._code = self._selected_at = None

    def learnt_input(self, code: str) -> str | None:
        """Return the input that was seen to have a code; of two, the later selected."""
        keys = (*self._selected, *self._plausible)
        return next((k for k in keys if self._learnt[_PREFIX + k] == code), None)

    def selected(self, key: str, now: float) -> None:
        """Note an acknowledged switch."""
        self._selected = [key, *(each for each in self._selected if each != key)]
        self._selected_at = now

    def read(self, code: str, now: float) -> str | None:
        """Return the input that a reported code stands for."""
        unchanged, self._code = code == self._code, code
        if self._selected_at is not None:
            key, elapsed = self._selected[0], now - self._selected_at
            if unchanged and elapsed < SWITCHING and self._decode(code) != key:
                return key
            self._selected_at = None
            if elapsed < LATEST_LESSON:
                self._learn(key, code, unchanged=unchanged)
        return self._decode(code)

    def _learn(self, key: str, code: str, *, unchanged: bool) -> None:
        # Another input's code is more likely the remote's doing, unless it recurs.
        seen_twice = self._doubted.pop(key, None) == code
        unclaimed = self._decode(code) is None and not unchanged
        if code in self._plausible[key] or unclaimed or seen_twice:
            self._learnt.update({_PREFIX + key: code})
        elif not unchanged:
            self._doubted[key] = code

    def _decode(self, code: str) -> str | None:
        if learnt := self.learnt_input(code):
            return learnt
        # The manual's word first, for inputs that have not shown otherwise.
        keys = sorted(self._expected, key=self.knows)
        return next((key for key in keys if code in self._expected[key]), None)
