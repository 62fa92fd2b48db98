"""How readings, commands, standby and a restart change what is known of a display."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress

from ..drivers.base import AnyDriver
from ..errors import InvalidValueError
from ..features.settings import (
    POWER,
    RESPONDING,
    SOURCE,
    VOLUME,
    Kind,
    Operation,
    Value,
    Values,
)
from .schedule import Schedule


class StateWriter:
    """The one that writes a display's state."""

    def __init__(self, driver: AnyDriver, schedule: Schedule) -> None:
        """Prepare to write the state that the driver reads."""
        self._driver = driver
        self._schedule = schedule
        self._state = driver.state
        self._table = driver.table
        self._faults = {
            key
            for key, each in self._table.readings.items()
            if each.kind is Kind.PROBLEM
        }

    def belongs_to_input(self, key: str) -> bool:
        """Return whether a value has to be remembered for each input."""
        setting = self._table.settings.get(key)
        return bool(setting and setting.per_input and not self._is_read(key))

    def is_remembered(self, key: str) -> bool:
        """Return whether a value is worth keeping until the next start."""
        if key == POWER:
            return not self._driver.reports_power
        if key in self._table.readings:
            # A display that has shut itself down cannot repeat why.
            return key in self._faults or not self._driver.feedback
        return key in self._table.settings

    def remembered(self) -> Values:
        """Return the values worth keeping until the next start."""
        return {
            key: value
            for key, value in self._state.values.items()
            if self.is_remembered(key) and (value or key not in self._faults)
        }

    def restore(self, remembered: Values, other_inputs: Mapping[str, Values]) -> None:
        """Take back what was kept, as far as it fits this model."""
        self._state.update(self._fitting(remembered))
        self._state.put_aside({k: self._fitting(v) for k, v in other_inputs.items()})

    def show_power(self, *, on: bool | None, responding: bool | None) -> None:
        """Show the power, with all that going into standby entails."""
        values: dict[str, Value] = {POWER: on, RESPONDING: responding}
        if self._state[POWER] and not on:
            foreseen = self._table.at_power_on(self._state.values)
            values |= {k: v for k, v in foreseen.items() if not self._is_read(k)}
            values |= self._table.standby
        self._state.update(values)

    def read(self, values: Values) -> None:
        """Take what the display has reported."""
        self._state.update(values)

    def lost(self, keys: Collection[str]) -> None:
        """Drop the values of a request that is no longer answered."""
        # Steps need a level to start from, and a fault stands until it is denied.
        kept = {VOLUME, *(key for key in self._faults if self._state[key])}
        self._state.update(dict.fromkeys(filter(self._is_read, {*keys} - kept)))

    def landed(
        self, operations: Iterable[Operation], values: Values, now: float
    ) -> bool:
        """Take what commands have set, and return whether more has to be read now."""
        forgotten: list[str] = []
        for operation in operations:
            forgotten += operation.forgets
            values = {**values, **operation.implies}
            if operation.forgets_other_inputs:
                self._state.put_aside({})
        if SOURCE in values and self._state[SOURCE] is None:
            # They were set on some input, and nobody knows which.
            forgotten += filter(self.belongs_to_input, self._state.values)
            self._state.update(dict.fromkeys(filter(self.belongs_to_input, forgotten)))
        # What can be read stays on show for the moment until it has been.
        unknown = dict.fromkeys(key for key in forgotten if not self._is_read(key))
        self._schedule.learnt(values, now)
        self._state.update({**unknown, **values})
        return any(
            each.intrusive or each.follows & values.keys() or each.keys & {*forgotten}
            for each in self._schedule.outdate([*forgotten, *values])
        )

    def _is_read(self, key: str) -> bool:
        return key in self._schedule.readable

    def _fitting(self, stored: Values) -> Values:
        values: dict[str, Value] = {}
        for key, value in stored.items():
            if key != POWER and self.is_remembered(key):
                setting = self._table.settings.get(key)
                with suppress(InvalidValueError):
                    values[key] = setting.validate(value) if setting else value
        return values
