"""How readings, commands, standby and a restart change what is known of a display."""

import asyncio
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from enum import StrEnum, auto
from math import inf
from typing import NamedTuple

from ..drivers.base import AnyDriver
from ..errors import InvalidValueError
from ..features.settings import (
    LAST_TUNER,
    POWER,
    RESPONDING,
    SOURCE,
    VOLUME,
    Kind,
    Operation,
    Order,
    Value,
    Values,
)
from ..listeners import Listeners
from .poll_schedule import PollSchedule


class Origin(StrEnum):
    """Where a value came from."""

    READ = auto()
    ACKNOWLEDGED = auto()
    # The value was sent blind, restored or inferred, or may have changed since.
    PRESUMED = auto()
    REFRESH = auto()  # A panel refresh put it there.


class TimedOrigin(NamedTuple):
    """A value's origin, and when it was asked for or sent."""

    origin: Origin = Origin.PRESUMED
    at: float = -inf


class StateTracker:
    """Writes a display's state, and records where each value came from."""

    def __init__(self, driver: AnyDriver, schedule: PollSchedule) -> None:
        # The listeners are told when values are outdated and an early poll is needed.
        self.outdated: Listeners[[]] = Listeners()
        self._driver = driver
        self._schedule = schedule
        self._state = driver.state
        self._table = table = driver.table
        self._origins: dict[str, TimedOrigin] = {}
        self._picture = {key for key, each in table.settings.items() if each.per_input}
        # The display can report these values, and they may have changed unseen.
        self._unread: set[str] = set()
        self._tuners = table.tuners
        self._faults = self._readings_of(Kind.PROBLEM)
        self._totals = self._readings_of(Kind.HOURS)

    def timed_origin(self, key: str) -> TimedOrigin:
        """Return where a value came from."""
        return self._origins.get(key, TimedOrigin())

    def confirmed_at(self, key: str) -> float:
        """Return when the display reported or acknowledged a value that still holds."""
        origin, at = self.timed_origin(key)
        return at if origin in (Origin.READ, Origin.ACKNOWLEDGED) else -inf

    @property
    def unread(self) -> frozenset[str]:
        """The keys that are not shown until they have been read."""
        return self._schedule.readable & self._unread

    def is_new_picture(self, key: str) -> bool:
        """Return whether a picture value is expected to differ from the last one."""
        return key in self._picture and key in self._unread

    def belongs_to_input(self, key: str) -> bool:
        """Return whether a value has to be remembered for each input."""
        return key in self._picture and not self._is_read(key)

    def is_remembered(self, key: str) -> bool:
        """Return whether a value is worth keeping until the next start."""
        if key == POWER:
            return not self._driver.reports_power
        if key in self._table.readings:
            # In standby, a display cannot report its hours or the fault that stopped
            # it.
            return key in self._faults | self._totals or self._driver.one_way
        return key in self._table.settings or key == LAST_TUNER

    def remembered(self) -> Values:
        """Return the values worth keeping until the next start."""
        return {
            key: value
            for key, value in self._state.values.items()
            if self.is_remembered(key) and (value or key not in self._faults)
        }

    def restore(self, remembered: Values, other_inputs: Mapping[str, Values]) -> None:
        """Restore the stored values that are valid for this model."""
        self._update(self._fitting(remembered))
        self._state.put_aside({k: self._fitting(v) for k, v in other_inputs.items()})

    def restart(self) -> None:
        """Mark readable values as unconfirmed, and make every request due."""
        self._doubt(filter(self._is_read, self._origins))
        self._schedule.restart()
        self._driver.lag.clear()

    def hide_until_read(self) -> None:
        """Hide the input and the picture values until they have been read again."""
        self._hide([SOURCE, *self._picture])
        self._update({})

    def set_unsupported(self, keys: Iterable[str]) -> None:
        """Note the keys that cannot be read, and stop hiding them for a reading."""
        self._schedule.set_unsupported(keys)
        self._update({})

    def show_power(self, *, on: bool | None, responding: bool | None) -> None:
        """Update the power, and the values that standby or power-on changes."""
        values: dict[str, Value] = {POWER: on, RESPONDING: responding}
        if on and not self._state[POWER]:
            self._hide([SOURCE, *self._picture])
        elif self._state[POWER] and not on:
            foreseen = self._table.at_power_on(self._state.values)
            values |= {k: v for k, v in foreseen.items() if not self._is_read(k)}
            # Picture values not read since an input or mode change are stale.
            stale = (k for k in self._picture if self.timed_origin(k) == TimedOrigin())
            values |= dict.fromkeys(filter(self._is_read, stale))
            values |= self._table.standby
        self._update(values)

    def read(self, values: Values, asked_at: float) -> None:
        """Record the values that the display has reported."""
        self._write(values, TimedOrigin(Origin.READ, asked_at))

    def lost(self, keys: Collection[str]) -> None:
        """Drop the values of a request that is no longer answered."""
        # Volume steps need a level to start from, and a fault must stay shown until the
        # display reports that it has cleared.
        kept = {VOLUME, *self._totals, *filter(self._state.values.get, self._faults)}
        self._update(dict.fromkeys(filter(self._is_read, {*keys} - kept)))

    def landed(
        self, operations: Iterable[Operation], values: Values, timed_origin: TimedOrigin
    ) -> None:
        """Record the values that commands have set."""
        forgotten: list[str] = []
        implied: dict[str, Value] = {}
        for operation in operations:
            forgotten += operation.forgets
            implied |= operation.implies
            if operation.forgets_other_inputs:
                self._state.put_aside({})
            if Order.INPUT < operation.order < Order.SETTING:
                self._doubt(filter(self._is_read, self._picture))
        if SOURCE in values and self._state[SOURCE] is None:
            # The remembered picture values belong to an unknown input, so drop them.
            forgotten += filter(self.belongs_to_input, self._state.values)
            self._update(dict.fromkeys(filter(self.belongs_to_input, forgotten)))
        if SOURCE in values and SOURCE in self._unread:
            # A picture value that was set meanwhile may belong to another input.
            self._hide(self._picture)
        unknown = dict.fromkeys(key for key in forgotten if not self._is_read(key))
        self._expect({**dict.fromkeys(forgotten), **implied, **values})
        self._doubt([*forgotten, *implied])
        changed = {*values, *implied}
        # Selecting a picture mode or a memory replaces the picture levels.
        following = (
            r.keys for r in self._schedule.requests if r.follows & changed - {SOURCE}
        )
        self._hide(self._picture & set(forgotten).union(*following))
        self._write(values, timed_origin, inferred={**unknown, **implied})
        if any(
            each.is_visible or each.follows & changed or each.keys & {*forgotten}
            for each in self._schedule.outdate([*forgotten, *changed])
        ):
            self.outdated.notify()

    def set_on_input(self, source: str, values: Values, origin: Origin) -> None:
        """Record the picture values that a sweep has set on an input."""
        state, now = self._state, asyncio.get_running_loop().time()
        if source != state[SOURCE]:
            own = {**state.other_inputs.get(source, {}), **values}
            kept = {
                k: v
                for k, v in own.items()
                if v is not None and self.belongs_to_input(k)
            }
            state.put_aside({**state.other_inputs, source: kept})
            values = {k: v for k, v in values.items() if k not in self._picture}
        self._write(values, TimedOrigin(origin, now))

    def presume_input(self, source: Value) -> None:
        """Record the input where a sweep left a display that cannot report it."""
        self._write({SOURCE: source}, TimedOrigin())

    def unanswered(self, keys: Collection[str], now: float) -> None:
        """Mark an unanswered command's keys as unconfirmed, and poll them again."""
        self._note(keys, TimedOrigin(Origin.PRESUMED, now))
        if self._schedule.outdate(keys):
            self.outdated.notify()

    def _write(
        self, values: Values, timed_origin: TimedOrigin, inferred: Values | None = None
    ) -> None:
        source = values.get(SOURCE, self._state[SOURCE])
        if source != self._state[SOURCE]:
            self._doubt(self._picture)
            self._hide(self._picture)
            self._driver.lag.leave_input()
        self._unread -= values.keys()
        self._note(values, timed_origin)
        tuner = {LAST_TUNER: source} if source in self._tuners else {}
        self._update({**(inferred or {}), **values, **tuner})

    def _expect(self, values: Values) -> None:
        """Note that the display may report these keys' old values for a while."""
        driver, now = self._driver, asyncio.get_running_loop().time()
        for key, value in values.items():
            until = now + driver.timing.lag
            if self._is_read(key):
                until = max(until, driver.settling.ends_at)
            old = None if key in self._unread else self._state[key]
            driver.lag.expect(key, old, value, until)

    def _hide(self, keys: Iterable[str]) -> None:
        self._unread.update(filter(self._is_read, keys))

    def _update(self, values: Values) -> None:
        self._state.update(values, hidden=self.unread)

    def _note(self, keys: Iterable[str], timed_origin: TimedOrigin) -> None:
        self._origins |= dict.fromkeys(keys, timed_origin)

    def _doubt(self, keys: Iterable[str]) -> None:
        self._note(keys, TimedOrigin())

    def _is_read(self, key: str) -> bool:
        return key in self._schedule.readable

    def _readings_of(self, kind: Kind) -> set[str]:
        return {key for key, each in self._table.readings.items() if each.kind is kind}

    def _fitting(self, stored: Values) -> Values:
        values: dict[str, Value] = {}
        for key, value in stored.items():
            if key != POWER and self.is_remembered(key):
                setting = self._table.settings.get(key)
                with suppress(InvalidValueError):
                    values[key] = setting.validate(value) if setting else value
        return values
