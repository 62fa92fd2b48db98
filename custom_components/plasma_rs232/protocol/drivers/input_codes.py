"""Learning, input by input, the code with which a display reports it."""

from collections.abc import Collection, Iterable, Mapping
from math import inf
from typing import NamedTuple

from ..features.state import State
from ..features.table import Input
from ..timing import Timing

# A code that is read later than this says more about the remote than about the switch.
LEARNING_TIMEOUT = 15.0
# Between readings this close before and after a switch, the remote has had no time.
JUST_BEFORE, JUST_AFTER = 0.5, 0.3
_CODE_OF = "code_of_"
_LAST_WITH = "last_with_"


class _Switch(NamedTuple):
    key: str
    at: float
    old_code: str | None
    overlaps: bool  # An earlier switch had not settled, so any code could be its own.


class InputCodeLearner:
    """Names the reported input: as this display was seen to, else as the manual does."""

    def __init__(
        self,
        learnt: State,
        timing: Timing,
        expected: Mapping[str, Collection[str]],
        plausible: Mapping[str, Collection[str]],
        inputs: Iterable[Input],
    ) -> None:
        """Start from the codes `expected` of this model, and `plausible` on any."""
        self._own = {each.key for each in inputs if each.is_own}
        self._learnt = learnt
        self._timing = timing
        self._expected = expected
        self._plausible = plausible
        self._code: str | None = None
        self._read_at = -inf
        self._switch: _Switch | None = None  # A switch is kept until its code is seen.
        self._unsettled_until = -inf
        self._doubted: dict[str, str] = {}
        self._presumed: str | None = None  # This input is shown while the code stays.

    @property
    def is_switching(self) -> bool:
        """Whether an input is named only because it was selected a moment ago."""
        return self._switch is not None

    def knows(self, key: str) -> bool:
        """Return whether the display has shown how it reports an input."""
        return self._learnt[_CODE_OF + key] is not None

    def is_code_of(self, key: str, code: str) -> bool | None:
        """Return whether an input is reported with a code; None means that it may be."""
        learnt = self._learnt[_CODE_OF + key]
        if code in ([learnt] if learnt else self._expected.get(key, ())):
            return True
        is_possible = code in self._plausible.get(key, ()) or not self._decode(code)
        return None if is_possible else False

    def replace(self, codes: Mapping[str, str]) -> None:
        """Forget what was learnt, and take these, as if selected in this order."""
        self._learnt.update(
            {k: None for k in self._learnt.values if k.startswith(_LAST_WITH)}
            | {_CODE_OF + key: codes.get(key) for key in self._plausible}
        )
        for key in codes:
            self._prefer(key)
        self._code = self._switch = self._presumed = None

    def learnt_input(self, code: str) -> str | None:
        """Return the input that was seen to have a code; of two, the later selected."""
        keys, last = self._having(code), str(self._learnt[_LAST_WITH + code])
        return last if last in keys else next(iter(keys), None)

    def selected(self, key: str, now: float) -> None:
        """Note an acknowledged switch."""
        overlaps = now < self._unsettled_until
        self._switch, self._presumed = _Switch(key, now, self._code, overlaps), None
        self._unsettled_until = now + self._timing.settling_after_input
        self._prefer(key)

    def read(self, code: str, now: float) -> str | None:
        """Return the input that a reported code stands for."""
        changed, self._code = code != self._code, code
        last_read_at, self._read_at = self._read_at, now
        if changed:
            self._presumed = None
        if self._switch:
            key, at, old_code, overlaps = self._switch
            owner, watched = self._decode(code), last_read_at > at - JUST_BEFORE
            # Any other change may be that of an earlier switch, or of the remote.
            is_ours = changed and not overlaps and (watched or owner is None)
            # Two inputs can share a code, and then no other is going to come.
            is_old = code == old_code and code not in self._plausible[key]
            timeout = self._timing.settling_after_input if is_old else self._timing.lag
            if owner == key or is_ours:
                self._unsettled_until = -inf
            elif now - at < timeout:
                return key
            self._switch = None
            if now - at < LEARNING_TIMEOUT and (owner == key or not overlaps):
                closely = watched and now - at < JUST_AFTER
                self._learn(key, code, changed=changed, closely=closely)
        return self._presumed or self._decode(code)

    def _learn(self, key: str, code: str, *, changed: bool, closely: bool) -> None:
        """Keep a code that cannot be the remote's doing, or that has come twice."""
        seen_twice = self._doubted.pop(key, None) == code
        owner, plausible = self._decode(code), code in self._plausible[key]
        if owner not in (None, key) and not plausible:
            return  # The remote or HDMI-CEC has chosen that other input.
        unclaimed = owner is None and changed
        plausible |= (
            unclaimed and key in self._own
        )  # No table has such an input's code.
        likely = not self.knows(key) and (plausible or unclaimed)
        if (
            owner == key
            or seen_twice
            or (likely and (closely or (plausible and unclaimed)))
        ):
            self._learnt.update({_CODE_OF + key: code})
            self._prefer(key)
        elif changed or plausible:
            self._doubted[key] = code
            self._presumed = key if likely else None

    def _having(self, code: str) -> list[str]:
        return [k for k in self._plausible if self._learnt[_CODE_OF + k] == code]

    def _prefer(self, key: str) -> None:
        code = str(self._learnt[_CODE_OF + key])
        if len(self._having(code)) > 1:
            self._learnt.update({_LAST_WITH + code: key})

    def _decode(self, code: str) -> str | None:
        if learnt := self.learnt_input(code):
            return learnt
        # The manual's word first, for inputs that have not shown otherwise.
        keys = sorted(self._expected, key=self.knows)
        return next((key for key in keys if code in self._expected[key]), None)
