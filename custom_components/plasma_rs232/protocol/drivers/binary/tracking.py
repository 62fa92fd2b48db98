"""What a binary display's replies imply, beyond what they say."""

from ...features.settings import MUTE, SOURCE, Value, Values
from ...features.state import State
from .inputs import InputSet
from .queries import DIALECT, INPUT_CODE, SIGNAL

# Polls for which a display may still report the input that it is leaving.
SWITCH_POLLS = 3


class InputTracker:
    """Names the reported input, and learns which of two code tables a display uses."""

    def __init__(self, inputs: InputSet, state: State) -> None:
        """Start from the manual's table, or from the one learnt before."""
        self._inputs = inputs
        self._state = state
        self._code: int | None = None
        self._selected: Value = None
        self._polls_left = 0

    def wrote(self, values: Values) -> None:
        """Note an acknowledged command."""
        if SOURCE in values:
            self._selected, self._polls_left = values[SOURCE], SWITCH_POLLS

    def read(self, values: Values) -> Values:
        """Return the values of a reply, with an input code turned into an input."""
        if not isinstance(code := values.get(INPUT_CODE), int):
            return values
        inputs, learnt = self._inputs, self._state[DIALECT]
        dialect = str(learnt) if learnt in inputs.dialects else inputs.dialects[0]
        changed, self._code = self._code not in (None, code), code
        if changed and self._polls_left:
            fitting = [
                d for d in inputs.dialects if inputs.decode(code, d) == self._selected
            ]
            if fitting and dialect not in fitting:
                learnt = dialect = fitting[0]
        self._polls_left = 0 if changed else max(0, self._polls_left - 1)
        return {SOURCE: inputs.decode(code, dialect), DIALECT: learnt}


class MuteTracker:
    """Follows a mute that cannot be read: a new input or signal cancels it."""

    def __init__(self, state: State) -> None:
        """Start with no signal to compare with."""
        self._state = state
        self._signal: Value = None

    def wrote(self, values: Values) -> None:
        """Note an acknowledged command."""
        if SOURCE in values or MUTE in values:
            self._signal = None  # a change seen from now on may predate the command

    def read(self, values: Values) -> Values:
        """Return the values of a reply, with mute off if they show that it is."""
        before = {SOURCE: self._state[SOURCE], SIGNAL: self._signal}
        self._signal = values.get(SIGNAL, self._signal)
        if self._state[MUTE] and any(
            old is not None and values.get(key) not in (None, old)
            for key, old in before.items()
        ):
            return {**values, MUTE: False}
        return values
