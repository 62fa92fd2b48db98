"""Records a display's values at one moment, and works out how to restore them."""

import asyncio
from collections.abc import Collection
from contextlib import suppress

from ..drivers.base import AnyDriver
from ..errors import InvalidValueError, PlasmaError
from ..features.settings import (
    FACTORY_VOLUME,
    MUTE,
    POWER,
    SOURCE,
    VOLUME,
    VOLUME_STEP,
    Order,
    Value,
    Values,
)
from .dispatcher import Dispatcher
from .part_executor import FRESH
from .plan import Part, Plan
from .poll_schedule import PollSchedule
from .poller import Poller
from .power import Phase, PowerMachine
from .state_tracker import Origin, StateTracker

# Volume and mute are shown like this until the real values are known.
_PRESUMED: Values = {VOLUME: FACTORY_VOLUME, MUTE: False}


class Snapshot:
    """A display's values at one moment. The snapshot outlasts a reload."""

    def __init__(self, plan: Plan, keys: Collection[str]) -> None:
        self.keys = frozenset(keys)
        self.values: dict[str, Value] = {}
        self.certain: set[str] = set()  # The other values could not be confirmed.
        self.taken_at = plan.made_at
        self._plan = plan

    def note(self, values: Values, certain: Collection[str], now: float) -> None:
        """Replace what the snapshot holds."""
        self.values = {key: value for key, value in values.items() if value is not None}
        self.certain, self.taken_at = set(certain), now

    @property
    def is_being_read(self) -> bool:
        """Whether the display has yet to be asked."""
        return not self._plan.has_landed

    async def wait(self) -> None:
        """Wait until the display has been read, or that has failed."""
        if self.is_being_read:
            with suppress(PlasmaError):
                await self._plan.wait(cancels=False)


class SnapshotTaker:
    """Takes the snapshots of one display, and works out how to restore them."""

    def __init__(
        self,
        driver: AnyDriver,
        schedule: PollSchedule,
        tracker: StateTracker,
        power: PowerMachine,
        poller: Poller,
        dispatcher: Dispatcher,
    ) -> None:
        self._driver = driver
        self._schedule = schedule
        self._tracker = tracker
        self._power = power
        self._poller = poller
        self._dispatcher = dispatcher
        self._state = driver.state
        self._settings = driver.table.settings
        self._now = asyncio.get_running_loop().time
        # A recent reading is reused only where requests are slow or draw on the screen.
        queries_are_visible = any(each.is_visible for each in driver.table.requests)
        self._fresh_for = FRESH if queries_are_visible or not driver.acknowledges else 0

    def take(self, keys: Collection[str], instead: Values) -> Snapshot:
        """Start a snapshot, with the values in `instead` overriding the display's.

        The display is read ahead of all queued parts, so that no later plan can change
        the snapshot.
        """
        plan = self._dispatcher.new_plan()
        snapshot, power = Snapshot(plan, keys), self._power
        wanted = {*keys, SOURCE} - {POWER}
        given = {**self._coming(wanted), **instead}
        if power.is_changing:
            given = {
                POWER: power.shown if power.wanted is None else power.wanted,
                **given,
            }
        given_input = given.get(SOURCE)

        def is_fresh(key: str) -> bool:
            origin, at = self._tracker.timed_origin(key)
            # While a sweep is on other inputs, this input's values cannot change.
            is_recent = at >= plan.made_at - self._fresh_for
            return origin is Origin.READ and (
                is_recent or key in self._schedule.suspended
            )

        def note(*, power_was_read: bool) -> None:
            values = {k: self._believed(k, given_input) for k in (*wanted, POWER)}
            certain = {
                k for k in wanted if is_fresh(k) and k in self._schedule.readable
            }
            if power_was_read:
                values[POWER] = power.phase is Phase.ON
                certain.add(POWER)
            snapshot.note({**values, **given}, {*certain, *given}, self._now())

        async def read() -> None:
            if given.get(POWER) is not False:
                await self._poller.read_now([k for k in wanted if not is_fresh(k)])
            note(power_was_read=self._driver.reports_power)

        note(power_was_read=False)
        asks = self._driver.reports_power and POWER not in given
        # If the reading cannot be queued, the snapshot keeps the last known values.
        with suppress(PlasmaError):
            self._dispatcher.submit(
                *(
                    Part(plan, Order.FIRST, send, in_standby=True, passes_sweep=True)
                    for send in ([self._poller.sense_now, read] if asks else [read])
                )
            )
        return snapshot

    def to_restore(self, snapshot: Snapshot) -> Values:
        """Return a snapshot's confirmed values, and any others that have changed."""
        source = snapshot.values.get(SOURCE)
        coming = self._coming({*snapshot.keys, SOURCE})
        values: dict[str, Value] = {}
        for key in snapshot.keys & snapshot.values.keys() & self._settings.keys():
            value = snapshot.values[key]
            now = coming.get(key, self._believed(key, source))
            origin, at = self._tracker.timed_origin(key)
            sent_since = origin is not Origin.READ and at > snapshot.taken_at
            if key == POWER:
                sent_since = self._power.sent_at > snapshot.taken_at
                sent_since |= self._power.wanted is not None
            elif key == VOLUME:
                sent_since |= self._is_stepping()
            elif self._settings[key].per_input and source != self._state[SOURCE]:
                sent_since = False  # The command was for another input.
            if key in snapshot.certain or key in coming or sent_since or now != value:
                # A display can report a level outside the setting's range.
                with suppress(InvalidValueError):
                    values[key] = self._settings[key].validate(value)
        if POWER in snapshot.keys and snapshot.values.get(POWER) is False:
            return {POWER: False} if POWER in values else {}
        ends_mute = any(MUTE in self._settings[key].implies for key in values)
        if ends_mute and MUTE in snapshot.keys and snapshot.values[MUTE]:
            values[MUTE] = True
        if SOURCE not in values and coming.get(SOURCE, self._state[SOURCE]) != source:
            return {k: v for k, v in values.items() if not self._settings[k].per_input}
        return values

    def _is_stepping(self) -> bool:
        """Return whether a volume step is pending that a restore can undo."""
        # After a native step from an unknown volume, there is no level to restore.
        is_blind = self._state[VOLUME] is None and VOLUME_STEP in self._settings
        parts = self._dispatcher.queue.unfinished
        return not is_blind and any(part.is_relative for part in parts)

    def _coming(self, keys: Collection[str]) -> Values:
        """Return the values that the unfinished parts will set."""
        queue = self._dispatcher.queue
        parts = {key: part for key in keys if (part := queue.latest(key))}
        source = parts[SOURCE].value if SOURCE in parts else self._state[SOURCE]
        return {
            key: part.value
            for key, part in parts.items()
            if not part.is_picture or part.plan.input in (None, source)
        }

    def _believed(self, key: str, source: Value) -> Value:
        """Return a key's last known value on `source`, or on the current input."""
        if key in self._settings and self._settings[key].per_input:
            if source not in (None, self._state[SOURCE]):
                return self._state.other_inputs.get(str(source), {}).get(key)
            outdated = self._tracker.timed_origin(key).origin is Origin.PRESUMED
            if outdated and key in self._schedule.readable:
                return None  # The value may still be the previous input's.
        return self._state.values.get(key, _PRESUMED.get(key))
