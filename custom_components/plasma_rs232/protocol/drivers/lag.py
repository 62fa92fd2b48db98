"""Tells a value that a display has yet to update from one that is news. No I/O.

A display may acknowledge a command, and go on reporting the old value for a while.
While it still names the old input, its picture and signal are that input's too.
"""

import asyncio
from collections.abc import Collection
from math import inf
from typing import NamedTuple

from ..features.settings import SOURCE, Value, Values


class _Expected(NamedTuple):
    value: Value
    old: frozenset[Value]  # With None among them, any other value may be an old one.
    until: float


class LagFilter:
    """The commands whose values a display has not been seen to report."""

    def __init__(self, keys_of_input: Collection[str]) -> None:
        """Take the keys whose values change with the input."""
        self._keys_of_input = frozenset(keys_of_input)
        self._now = asyncio.get_running_loop().time
        self._expected: dict[str, _Expected] = {}
        self._names_old_input = False

    def waits_for_input(self, keys: Collection[str]) -> bool:
        """Return whether any of some values could still be the previous input's."""
        is_switching = self._names_old_input and self._pending(SOURCE) is not None
        return is_switching and not self._keys_of_input.isdisjoint(keys)

    def ends_at(self, keys: Collection[str]) -> float:
        """Return from when the display is believed about some values, whatever it says."""
        keys = [*keys, SOURCE] if self.waits_for_input(keys) else keys
        return max((e.until for e in map(self._pending, keys) if e), default=-inf)

    def expect(self, key: str, old: Value, new: Value, until: float) -> None:
        """Note a command that has changed a value."""
        earlier = self._pending(key)
        values = frozenset({old}).union(earlier.old if earlier else ())
        if new is None:
            self._expected.pop(key, None)
        elif values != {new}:
            self._expected[key] = _Expected(new, values, until)
            self._names_old_input |= key == SOURCE

    def leave_input(self) -> None:
        """Expect nothing more of an input that has been left."""
        for key in self._keys_of_input:
            self._expected.pop(key, None)

    def clear(self) -> None:
        """Believe the display again, since anything may have changed."""
        self._expected.clear()

    def news(self, values: Values, *, is_switching: bool | None) -> Values:
        """Return the values that are not old, given the driver's word on the input."""
        old = {key for key, value in values.items() if self._is_old(key, value)}
        if SOURCE in values and (expected := self._pending(SOURCE)):
            if is_switching:
                old.add(SOURCE)
            elif is_switching is False and values[SOURCE] not in expected.old:
                old.discard(SOURCE)
        if SOURCE in values:
            self._names_old_input = SOURCE in old
        if self.waits_for_input(values):
            old |= self._keys_of_input
        news = {key: value for key, value in values.items() if key not in old}
        for key, value in news.items():
            expected = self._expected.get(key)
            # After a quick change and back, the right value may be the old one too.
            if expected and value not in expected.old:
                del self._expected[key]
        return news

    def _is_old(self, key: str, value: Value) -> bool:
        expected = self._pending(key)
        if expected is None or value == expected.value:
            return False
        return not expected.old.isdisjoint({value, None})

    def _pending(self, key: str) -> _Expected | None:
        expected = self._expected.get(key)
        return expected if expected and self._now() < expected.until else None
