"""Following the mute of a binary display that cannot report it."""

from ...features.settings import MUTE, SIGNAL, SOURCE, Value, Values
from ...features.state import State


class MuteTracker:
    """Follows a mute that cannot be read: a new input or signal cancels it."""

    def __init__(self) -> None:
        self._signal: Value = None
        self._is_reported = False

    def wrote(self, values: Values) -> None:
        """Note an acknowledged command."""
        if SOURCE in values or MUTE in values:
            # The signal may have changed before the command. Comparing the next reading
            # with the old signal would then wrongly end the mute.
            self._signal = None

    def read(self, values: Values, state: State) -> Values:
        """Return a reply's values, adding mute off if the input or signal changed."""
        self._is_reported |= MUTE in values
        if self._is_reported:
            return values
        before = {SOURCE: state[SOURCE], SIGNAL: self._signal}
        self._signal = values.get(SIGNAL, self._signal)
        if state[MUTE] and any(
            old is not None and values.get(key) not in (None, old)
            for key, old in before.items()
        ):
            return {**values, MUTE: False}
        return values
