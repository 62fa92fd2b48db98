"""Values that a display may have lost without saying so. No I/O.

A display that is settling can acknowledge a picture setting, and then load the new
signal's own values over it. One that acknowledges nothing can miss any command. So
such values are read back once it has settled, and sent once more if they are gone.

The remote can change a value too, and that must stand. It is told from a loss by what
the input had before: a lost value goes back to that. Where that is not known, or the
remote chooses just that value, the two look alike and the command wins.
"""

import asyncio
from collections.abc import Iterable
from math import inf
from typing import NamedTuple

from ..drivers.base import AnyDriver
from ..features.settings import POWER, SOURCE, Operation, Order, Setting, Value, Values
from ..listeners import Listeners
from .poll_schedule import PollSchedule


class _Sent(NamedTuple):
    value: Value
    before: Value
    can_revert: (
        bool  # A reading that shows it proves nothing until the signal has locked.
    )


class EarlyValues:
    """The values of one display that have yet to be verified."""

    def __init__(self, driver: AnyDriver, schedule: PollSchedule) -> None:
        self.added: Listeners[[]] = Listeners()
        self.lost: set[str] = set()  # The latest reading did not have these.
        self._driver = driver
        self._schedule = schedule
        self._settings = driver.table.settings
        self._state = driver.state
        self._now = asyncio.get_running_loop().time
        self._sent: dict[str, _Sent] = {}
        self._blind_until = -inf
        # Each input has the picture that it last had while the display was settled.
        self._pictures: dict[Value, dict[str, Value]] = {}
        self._loses_values = False
        self._takes_blind_commands = driver.acknowledges
        driver.state.listeners.add(self._on_change)

    @property
    def keys(self) -> list[str]:
        """The settings to verify, in the order in which they were sent."""
        return list(self._sent)

    @property
    def due_at(self) -> float:
        """When the values can be verified."""
        return max(self._driver.settling.ends_at, self._blind_until)

    def before(self, setting: Setting) -> Value:
        """Return what a setting is known to be, ahead of a command for it."""
        if sent := self._sent.get(setting.key):
            return sent.before
        if setting.per_input:
            return self._pictures.get(self._state[SOURCE], {}).get(setting.key)
        return self._state[setting.key]

    def add(
        self, setting: Setting, value: Value, before: Value, *, early: bool
    ) -> None:
        """Note a value that was just sent, `early` if the display was settling."""
        driver, key = self._driver, setting.key
        if driver.acknowledges:
            is_at_risk = early and setting.per_input
        else:
            is_at_risk = early or (setting.per_input and not self._takes_blind_commands)
        is_needless = value == before and not self._loses_values
        if is_at_risk and setting.is_state and not (is_needless or driver.one_way):
            self._sent[key] = _Sent(value, before, early and setting.per_input)
            if not early:
                self._blind_until = self._now() + driver.timing.settling_after_input
            self.added.notify()
        elif setting.per_input and key in self._schedule.readable:
            self._pictures.setdefault(self._state[SOURCE], {})[key] = value

    def landed(self, operations: Iterable[Operation]) -> None:
        """Drop what some commands have replaced."""
        picture = self._pictures.get(self._state[SOURCE], {})
        for each in operations:
            replaced = {each.key, *each.forgets}
            if Order.INPUT < each.order < Order.SETTING:
                # A picture mode or a memory brings its own levels with it.
                replaced |= {
                    k for k in self._own_keys if self._settings[k].order > each.order
                }
            self.drop(replaced)
            for key in replaced:
                picture.pop(key, None)

    def review(self, values: Values) -> Values:
        """Return a reading, with each value that is going to be sent again in its place."""
        if values.get(SOURCE, self._state[SOURCE]) != self._state[SOURCE] and not (
            SOURCE in self._sent and self._is_loss(SOURCE, values[SOURCE])
        ):
            self.drop([SOURCE, *self._own_keys])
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
        if not self._driver.settling.is_settling:
            own = values.keys() & self._own_keys - self._sent.keys()
            picture = self._pictures.setdefault(
                values.get(SOURCE, self._state[SOURCE]), {}
            )
            picture |= {key: values[key] for key in own}
        return {**values, **{k: self._sent[k].value for k in self.lost & values.keys()}}

    def verdict(self) -> Values:
        """Return what is to be sent once more, now that all has been read back."""
        sent, readable = self._sent, self._schedule.readable
        if self.lost:
            self._loses_values = True
        elif any(
            k in readable and v.before not in (None, v.value) for k, v in sent.items()
        ):
            self._loses_values, self._takes_blind_commands = False, True
        # What cannot be read has most likely fared as the rest has.
        again = {
            key: each.value
            for key, each in sent.items()
            if self.lost or (self._loses_values and key not in readable)
        }
        kept = {k: sent[k].value for k in self._own_keys & readable & sent.keys()}
        self.drop(sent.keys() - again.keys())
        self._pictures.setdefault(self._state[SOURCE], {}).update(kept)
        return again

    def drop(self, keys: Iterable[str]) -> None:
        """Verify some settings no more."""
        for key in keys:
            self._sent.pop(key, None)
            self.lost.discard(key)

    @property
    def _own_keys(self) -> set[str]:
        return {key for key, setting in self._settings.items() if setting.per_input}

    def _is_loss(self, key: str, found: Value) -> bool:
        sent = self._sent[key]
        is_suspect = self._loses_values or sent.before in (None, found)
        return is_suspect and found not in (None, sent.value)

    def _on_change(self, changes: Values) -> None:
        if changes.get(POWER) is False:
            self.drop(self.keys)
        elif SOURCE in changes:
            self.drop(self._own_keys)
