"""Learns the code with which a display reports each of its inputs."""

from collections.abc import Collection, Iterable, Mapping
from math import inf
from typing import NamedTuple

from ..features.state import State
from ..features.table import Input
from ..timing import Timing

# A code read more than this many seconds after a switch is not learnt, since the remote
# may have changed the input by then.
LEARNING_TIMEOUT = 15.0
# If the input is read within these seconds before and after a switch, the remote has
# had no time to change it in between.
JUST_BEFORE, JUST_AFTER = 0.5, 0.3
_CODE_OF = "code_of_"
_LAST_WITH = "last_with_"


class _Switch(NamedTuple):
    key: str
    at: float
    old_code: str | None
    # An earlier switch had not settled, so a new code may belong to that switch.
    overlaps: bool


class InputCodeLearner:
    """Maps reported codes to inputs, preferring learnt codes to the manual's."""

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
        # The latest switch is kept until the display reports its code.
        self._switch: _Switch | None = None
        self._unsettled_until = -inf
        self._doubted: dict[str, str] = {}
        # This input is shown until the reported code changes.
        self._presumed: str | None = None

    @property
    def is_switching(self) -> bool:
        """Whether the display has yet to confirm the input that was last selected."""
        return self._switch is not None

    def knows(self, key: str) -> bool:
        """Return whether an input's code has been learnt."""
        return self._learnt[_CODE_OF + key] is not None

    def is_code_of(self, key: str, code: str) -> bool | None:
        """Return whether the display reports an input with a code; None if unsure."""
        learnt = self._learnt[_CODE_OF + key]
        if code in ([learnt] if learnt else self._expected.get(key, ())):
            return True
        is_possible = code in self._plausible.get(key, ()) or not self._decode(code)
        return None if is_possible else False

    def replace(self, codes: Mapping[str, str]) -> None:
        """Replace the learnt codes. Of two inputs with one code, the later one wins."""
        self._learnt.update(
            {k: None for k in self._learnt.values if k.startswith(_LAST_WITH)}
            | {_CODE_OF + key: codes.get(key) for key in self._plausible}
        )
        for key in codes:
            self._prefer(key)
        self._code = self._switch = self._presumed = None

    def learnt_input(self, code: str) -> str | None:
        """Return the input learnt for a code; of two, the one selected last."""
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
            # Any other change of code may come from an earlier switch or the remote.
            is_ours = changed and not overlaps and (watched or owner is None)
            # The old code gets the longer timeout, unless the new input may share that
            # code, in which case no other code will come.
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
        """Learn a code if the remote cannot have caused it, or if it came twice."""
        seen_twice = self._doubted.pop(key, None) == code
        owner, plausible = self._decode(code), code in self._plausible[key]
        if owner not in (None, key) and not plausible:
            return  # The remote or HDMI-CEC has chosen that other input.
        unclaimed = owner is None and changed
        # No table has the code of an input that the owner added.
        plausible |= unclaimed and key in self._own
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
        # Inputs without a learnt code come first, since the manual still holds for
        # them.
        keys = sorted(self._expected, key=self.knows)
        return next((key for key in keys if code in self._expected[key]), None)
