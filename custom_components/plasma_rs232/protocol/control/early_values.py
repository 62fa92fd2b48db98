"""Tracks sent values that a display may have silently lost. No I/O.

A display that is settling can acknowledge a picture setting, and then load the new
signal's own values over it. A display that acknowledges nothing can miss any command.
So such values are read back after settling, and sent once more if they are gone.

A change made with the remote must not be undone. A lost value reverts to one that the
input had before, so any other value is taken to be the remote's. If the remote picks an
earlier value, or none is known, the change looks like a loss and the command is sent
again.
"""

import asyncio
from collections import defaultdict
from collections.abc import Iterable
from math import inf
from typing import NamedTuple

from ..drivers.base import AnyDriver
from ..drivers.settling import Habit
from ..features.settings import POWER, SOURCE, Operation, Order, Setting, Value, Values
from ..listeners import Listeners
from .poll_schedule import PollSchedule


class _Sent(NamedTuple):
    value: Value
    before: frozenset[Value]  # An empty set stands for any value.
    can_revert: bool  # The value can still be lost until the signal has locked.


class EarlyValues:
    """The values of one display that have yet to be verified."""

    def __init__(self, driver: AnyDriver, schedule: PollSchedule) -> None:
        self.added: Listeners[[]] = Listeners()
        self.lost: set[str] = set()  # The latest reading showed these as lost.
        self._driver = driver
        self._schedule = schedule
        self._settling = driver.settling
        self._settings = settings = driver.table.settings
        self._state = driver.state
        self._now = asyncio.get_running_loop().time
        self._picture = {key for key, each in settings.items() if each.per_input}
        self._modes = [k for k, v in settings.items() if v.order is Order.PICTURE_MODE]
        self._sent: dict[str, _Sent] = {}
        self._blind_until = -inf
        # The possible values of each (input, setting), by picture mode.
        self._known: dict[tuple[Value, str], dict[object, set[Value]]]
        self._known = defaultdict(dict)
        self._takes_blind_commands = driver.acknowledges
        driver.state.listeners.add(self._on_change)

    @property
    def keys(self) -> list[str]:
        """The settings to verify, in the order in which they were sent."""
        return list(self._sent)

    @property
    def due_at(self) -> float:
        """When the values can be verified."""
        return max(self._settling.ends_at, self._blind_until)

    def before(self, setting: Setting) -> frozenset[Value]:
        """Return the values that a setting may have before a command changes it."""
        if not setting.per_input:
            return frozenset({self._state[setting.key]} - {None})
        return frozenset().union(
            *self._known[self._state[SOURCE], setting.key].values()
        )

    def add(
        self, setting: Setting, value: Value, before: frozenset[Value], *, early: bool
    ) -> None:
        """Note a value that was just sent, `early` if the display was settling."""
        driver, key = self._driver, setting.key
        if driver.acknowledges:
            is_at_risk = early and setting.per_input
        else:
            is_at_risk = early or (setting.per_input and not self._takes_blind_commands)
        is_needless = before == {value} and not self._settling.has(Habit.LOSES_VALUES)
        if is_at_risk and setting.is_state and not (is_needless or driver.one_way):
            self._sent[key] = _Sent(value, before, early and setting.per_input)
            if not early:
                self._blind_until = self._now() + driver.timing.settling_after_input
            self.added.notify()
        if before:
            self._note(self._state[SOURCE], {key: value}, is_sure=not is_at_risk)

    def landed(self, operations: Iterable[Operation]) -> None:
        """Stop verifying the values that these commands have replaced."""
        for each in operations:
            self.drop([each.key, *each.forgets])
            if Order.INPUT < each.order < Order.SETTING:
                # Selecting a picture mode or a memory replaces the picture levels.
                self.drop(
                    k for k in self._picture if self._settings[k].order > each.order
                )

    def review(self, values: Values) -> Values:
        """Return a reading, with each lost value replaced by the one to be resent."""
        source = values.get(SOURCE, self._state[SOURCE])
        if source != self._state[SOURCE] and not self._is_loss(SOURCE, source):
            self.drop([SOURCE, *self._picture])
        for key in values.keys() & self._sent.keys():
            sent = self._sent[key]
            self.lost.discard(key)
            if self._is_loss(key, values[key]):
                self.lost.add(key)
            elif values[key] != sent.value or not sent.can_revert:
                self._takes_blind_commands |= values[key] == sent.value
                self.drop([key])
        if SOURCE in self.lost:
            return {SOURCE: self._state[SOURCE]} if SOURCE in values else values
        others = {key: values[key] for key in values.keys() - self._sent.keys()}
        self._note(source, others, is_sure=not self._settling.is_settling)
        return {**values, **{k: self._sent[k].value for k in self.lost & values.keys()}}

    def verdict(self) -> Values:
        """Return the values to resend. Call this after all have been read back."""
        sent, readable = self._sent, self._schedule.readable
        has_kept = any(v.before and v.value not in v.before for v in sent.values())
        # A difference proves a loss only if the earlier value was known. Otherwise the
        # remote may have caused it.
        if any(sent[key].before for key in self.lost) or (has_kept and not self.lost):
            self._settling.note(Habit.LOSES_VALUES, has_it=bool(self.lost))
        self._takes_blind_commands |= has_kept and not self.lost
        # A value that cannot be read is presumed lost if a readable one was, or if the
        # display is known to lose values.
        is_lossy = self._settling.has(Habit.LOSES_VALUES)
        again = {
            key: each.value
            for key, each in sent.items()
            if self.lost or (is_lossy and key not in readable)
        }
        kept = {key: sent[key].value for key in sent.keys() - again.keys()}
        self._note(self._state[SOURCE], kept, is_sure=True)
        self.drop(kept)
        return again

    def forget_input(self, source: Value) -> None:
        """Forget the values that an input had, since a sweep has changed them."""
        for key in self._picture:
            self._known.pop((source, key), None)

    def drop(self, keys: Iterable[str]) -> None:
        """Stop verifying these settings."""
        for key in keys:
            self._sent.pop(key, None)
            self.lost.discard(key)

    def _is_loss(self, key: str, found: Value) -> bool:
        if (sent := self._sent.get(key)) is None or found in (None, sent.value):
            return False
        if self._settling.has(Habit.LOSES_VALUES) or found in sent.before:
            return True
        # If the input cannot be read, the value may belong to another input.
        return not sent.before and SOURCE in self._schedule.readable

    def _note(self, source: Value, values: Values, *, is_sure: bool) -> None:
        """Record an input's values. Unless `is_sure`, earlier ones stay possible."""
        mode = tuple(self._state[each] for each in self._modes)
        # Just after a switch, a display may still report the previous input's picture.
        is_own = is_sure or self._now() >= self._settling.input_ends_at
        for key in values.keys() & self._picture & self._schedule.readable:
            by_mode, slot = self._known[source, key], key in self._modes or mode
            if is_own or by_mode:
                by_mode[slot] = {
                    values[key],
                    *(() if is_sure else by_mode.get(slot, ())),
                }

    def _on_change(self, changes: Values) -> None:
        if changes.get(POWER) is False:
            self.drop(self.keys)
        elif SOURCE in changes:
            self.drop(self._picture)
