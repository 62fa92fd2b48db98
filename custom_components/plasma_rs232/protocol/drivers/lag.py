"""Filters out stale values that a display reports just after a command. No I/O.

A display may acknowledge a command, and go on reporting the old value for a while.
While it reports the old input, its picture and signal values are that input's too.
"""

import asyncio
from collections.abc import Collection
from math import inf
from typing import NamedTuple

from ..features.settings import SOURCE, Value, Values


class _Expected(NamedTuple):
    value: Value
    # If None is in this set, any value but the expected one may be stale.
    old: frozenset[Value]
    until: float


class LagFilter:
    """Tracks the commands whose new values the display has yet to report."""

    def __init__(self, keys_of_input: Collection[str]) -> None:
        """Take the keys whose values change with the input."""
        self._keys_of_input = frozenset(keys_of_input)
        self._now = asyncio.get_running_loop().time
        self._expected: dict[str, _Expected] = {}
        self._names_old_input = False

    def waits_for_input(self, keys: Collection[str]) -> bool:
        """Return whether any of these keys may still have the old input's value."""
        is_switching = self._names_old_input and self._pending(SOURCE) is not None
        return is_switching and not self._keys_of_input.isdisjoint(keys)

    def ends_at(self, keys: Collection[str]) -> float:
        """Return the time after which no reply for these keys counts as stale."""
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
        """Drop the expected values of the input that has been left."""
        for key in self._keys_of_input:
            self._expected.pop(key, None)

    def clear(self) -> None:
        """Drop all expected values, so that every reply is believed."""
        self._expected.clear()

    def news(self, values: Values, *, is_switching: bool | None) -> Values:
        """Return the values that are not stale.

        `is_switching` is the driver's `is_switching_input`.
        """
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
            # After a quick change and back, the expected value is also an old value, so
            # it does not prove that the display has caught up.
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
