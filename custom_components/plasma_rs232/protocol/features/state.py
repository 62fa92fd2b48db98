"""What is known about one display."""

from collections.abc import Callable, Iterable, Mapping

from ..listeners import Listeners
from .settings import MUTE, POWER, SOURCE, VOLUME, Value, Values

# Watchers of the media player's keys are notified last, so that an automation that the
# player triggers finds the picture entities up to date.
_TOLD_LAST = (POWER, SOURCE, VOLUME, MUTE)


class State:
    """Values by key. A key that is absent is unknown.

    Values that belong to an input are put aside when the input changes, and return
    with it. A value that may be outdated is hidden: it is still the best guess, but
    is not shown.
    """

    def __init__(self, belongs_to_input: Callable[[str], bool] | None = None) -> None:
        # Each change replaces this mapping, so a caller can keep it as a snapshot.
        self.values: Values = {}
        self._hidden: frozenset[str] = frozenset()
        self.other_inputs: Mapping[str, Values] = {}
        self.listeners: Listeners[[Values]] = Listeners()
        self._belongs_to_input = belongs_to_input or (lambda _: False)
        self._watchers: dict[str, Listeners[[]]] = {}

    def __getitem__(self, key: str) -> Value:
        """Return a value, or None when it is unknown."""
        return self.values.get(key)

    def shown(self, key: str) -> Value:
        """Return a value, or None when it is unknown or hidden."""
        return None if key in self._hidden else self.values.get(key)

    def watch(
        self, keys: Iterable[str], callback: Callable[[], None]
    ) -> list[Callable[[], None]]:
        """Call back when one of these keys changes; return the unsubscribers."""
        return [self._watchers.setdefault(k, Listeners()).add(callback) for k in keys]

    def update(self, values: Values, hidden: frozenset[str] = frozenset()) -> None:
        """Store new values and the keys to hide, and notify listeners of changes."""
        if values.get(SOURCE, self[SOURCE]) != self[SOURCE]:
            values = {**self._swap_for(values[SOURCE]), **values}
        changes = {key: value for key, value in values.items() if self[key] != value}
        different, self._hidden = (hidden ^ self._hidden).union(changes), hidden
        if changes:
            merged = {**self.values, **changes}
            self.values = {k: v for k, v in merged.items() if v is not None}
        self._tell_watchers(different)
        if changes:
            self.listeners.notify(changes)

    def put_aside(self, other_inputs: Mapping[str, Values]) -> None:
        """Replace what is known about the inputs that are not shown."""
        self.other_inputs = other_inputs

    def _tell_watchers(self, keys: Iterable[str]) -> None:
        for key in sorted(self._watchers.keys() & keys, key=_TOLD_LAST.count):
            self._watchers[key].notify()

    def _swap_for(self, source: Value) -> Values:
        own = {k: v for k, v in self.values.items() if self._belongs_to_input(k)}
        others = dict(self.other_inputs)
        kept = others.pop(str(source), {})
        kept = {k: v for k, v in kept.items() if self._belongs_to_input(k)}
        leaving = self[SOURCE]
        if own and leaving is not None:
            others[str(leaving)] = own
        self.other_inputs = others
        # Values that were set while the input was unknown belong to the new input.
        return {**kept, **own} if leaving is None else {**dict.fromkeys(own), **kept}
