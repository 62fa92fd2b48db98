"""Runs a burn-in treatment for a while, and sees to it that it ends.

Whatever happens to the link, the display or Home Assistant:

1. The values to restore are stored before any command is sent, and are deleted only
   once the display is known to have them again.
2. A refresh that began in standby ends in standby, unless a user has since requested
   power-on or an input, or the end is so long overdue that someone may be watching.
"""

import asyncio
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta
from math import inf

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.util import dt as dt_util

from ..config.virtual_entities import PANEL_REFRESH, REFRESH_END_TIME
from ..const import LOGGER
from ..protocol import (
    POWER,
    RESPONDING,
    SOURCE,
    Choice,
    Display,
    DisplayOffError,
    InvalidValueError,
    NoReplyError,
    Plan,
    PlasmaError,
    RefusedError,
    State,
    Value,
    Values,
)
from ..storage.persistence import StatePersistence
from ..storage.records import PendingRestore
from .slot import Job, JobSlot

USUAL_REFRESH = {"hours": 0, "minutes": 15, "seconds": 0}
# The power is read this often, however rarely the display is polled.
WATCH_INTERVAL = 5
# After 30 s of silence the display counts as switched off, and not as a dropout. This
# timeout starts when the display is shown as off, 10 s into the silence.
DROPOUT_TIMEOUT = 20
RETRY_INTERVAL = 2
QUICK_TRIES = 5
SLOW_RETRY_INTERVAL = 60
# After this many tries, the settings count as restored on a display that is on but does
# not report them.
BLIND_TRIES = 2
SHUTDOWN_TIMEOUT = 8
LONG_OVERDUE = timedelta(days=1)


class PanelRefresh:
    """One display's panel refresh."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        display: Display,
        persistence: StatePersistence,
        slot: JobSlot,
        state: State,
    ) -> None:
        """Prepare to keep the refresh's sensors in `state`."""
        self.state = state
        self._slot = slot
        self._hass = hass
        self._entry = entry
        self._display = display
        self._persistence = persistence
        self._lock = asyncio.Lock()
        self._news = asyncio.Event()
        self._watcher: asyncio.Task[None] | None = None
        self._clock_origin = self._read_clock_origin()
        self._ends_at = -inf
        self._off_since = inf
        self._tries = 0
        # Once this is set, the refresh leaves the power to the user.
        self._user_took_over = False
        # A start that waited for the slot compares this count, to detect a cancel or a
        # user's request in the meantime.
        self._takeovers = 0
        self._closed = False
        display.state.listeners.add(self._on_change)
        display.planner.requested.add(self._on_request)

    @property
    def is_running(self) -> bool:
        """Whether a refresh is running, as its sensor shows."""
        return bool(self.state[PANEL_REFRESH.key])

    @property
    def before_refresh(self) -> Values:
        """The values that a refresh has changed, as they were before."""
        if not (record := self._record):
            return {}
        return {
            **record.settings,
            **({POWER: False} if self._turns_off(record) else {}),
        }

    @callback
    def async_resume(self) -> None:
        """End a refresh that a restart interrupted."""
        self._watch()

    async def async_start(self, mode: str | None, seconds: float) -> None:
        """Turn the display on and start a treatment, by default the gentlest one."""
        display, treatments = self._display, self._display.model.table.treatments
        if not (modes := tuple(treatments)):
            raise InvalidValueError("no_panel_refresh")
        treatment = treatments[Choice("mode", modes).validate(mode or modes[0])]
        takeovers = self._takeovers
        async with self._slot.async_hold(Job.REFRESH), self._lock:
            if takeovers != self._takeovers:
                # While this call waited, a user chose the power or an input, or
                # cancelled the refresh.
                raise PlasmaError("refresh_gave_way")
            try:
                record = await self._async_turn_on(seconds)
                before = display.state[treatment.key] or treatment.safe
                settings = {treatment.key: before, **record.settings}
                if not self._user_took_over:
                    await self._async_keep(replace(record, settings=settings))
                if not self._user_took_over:
                    await self._send(
                        {**settings, treatment.key: treatment.active}
                    ).wait()
                if self._user_took_over:
                    raise PlasmaError("refresh_gave_way")
                self._ends_at = self._hass.loop.time() + seconds
            finally:
                self._watch()

    async def async_end(self) -> None:
        """Restore the settings and power now. The watcher retries after a failure."""
        async with self._lock:
            self._ends_at = -inf
            try:
                await self._async_put_back()
            finally:
                self._watch()

    async def async_cancel(self) -> None:
        """End any refresh, and call off one that waits for its turn."""
        self._takeovers += 1
        await self.async_end()

    async def async_cancel_running(self) -> None:
        """Cancel the refresh, and raise if there is none or it does not end."""
        if not (self._record or self._slot.is_wanted(Job.REFRESH)):
            raise InvalidValueError("no_refresh_running")
        await self.async_cancel()
        if self.is_running:
            raise PlasmaError("refresh_not_ended")

    async def async_end_and_stay_on(self) -> None:
        """End a running refresh for someone who wants to watch."""
        if not self.is_running:
            raise InvalidValueError("no_refresh_running")
        # Requesting power ends the refresh and leaves the display on, but does not wait
        # for the settings to be restored. `async_end` waits for that.
        await self._display.set(POWER, value=True)
        await self.async_end()
        if self._record:
            raise PlasmaError("refresh_not_ended")

    async def async_close(self) -> None:
        """Try to end the refresh. If that fails, the next setup of the entry does."""
        self._closed = True
        if self._watcher:
            self._watcher.cancel()
            await asyncio.wait([self._watcher])
        with suppress(PlasmaError, TimeoutError):
            async with asyncio.timeout(SHUTDOWN_TIMEOUT):
                await self.async_end()

    @property
    def _record(self) -> PendingRestore | None:
        """The record of a refresh that is still to be ended."""
        record = self._persistence.pending_restore
        return None if record is None or record.unconfirmed else record

    def _turns_off(self, record: PendingRestore) -> bool:
        """Return whether the display is still to be put back into standby."""
        now = self._clock_origin + timedelta(seconds=self._hass.loop.time())
        overdue = record.ends_at and now > record.ends_at + LONG_OVERDUE
        return record.turn_off and not self._user_took_over and not overdue

    def _read_clock_origin(self) -> datetime:
        """Return the UTC time of the loop clock's zero. That clock never jumps."""
        return dt_util.utcnow() - timedelta(seconds=self._hass.loop.time())

    def _send(self, values: Values, *, first: bool = False) -> Plan:
        self._slot.raise_if_other_display()
        planner = self._display.planner
        return planner.add(planner.new_plan(for_refresh=True), values, first=first)

    async def _async_keep(self, record: PendingRestore | None) -> None:
        if record and not self._turns_off(record):
            record = replace(record, turn_off=False)
        if record != self._persistence.pending_restore:
            await self._persistence.async_keep(record)
        self._show()

    async def _async_turn_on(self, seconds: float) -> PendingRestore:
        """Turn the display on, and return the record of its earlier state."""
        display, earlier = self._display, self._persistence.pending_restore
        if earlier and not self._turns_off(earlier):
            earlier = replace(earlier, turn_off=False)
        self._user_took_over = False
        await display.read()
        self._clock_origin = self._read_clock_origin()
        record = PendingRestore(
            self._settings(earlier) if earlier else {},
            turn_off=display.state[POWER] is False
            or bool(earlier and earlier.turn_off),
            ends_at=dt_util.utcnow() + timedelta(seconds=seconds),
        )
        self._ends_at, self._off_since, self._tries = -inf, inf, 0
        await self._async_keep(record)
        if self._user_took_over:
            return record
        try:
            if not (display.reports_power and display.state[POWER]):
                await self._send({POWER: True}).wait()
            await display.until_ready()
        except DisplayOffError, NoReplyError, RefusedError:
            await self._async_keep(earlier and replace(earlier, turn_off=False))
            raise
        return record

    def _settings(self, record: PendingRestore) -> dict[str, Value]:
        if not record.unconfirmed:
            return record.settings
        # The owner may have chosen other values since.
        shown = self._display.state.values
        return {key: shown.get(key, value) for key, value in record.settings.items()}

    @callback
    def _on_request(self, values: Values) -> None:
        """End the refresh when a user requests the power state or an input."""
        record, on = self._persistence.pending_restore, values.get(POWER)
        ends = on is not None or SOURCE in values
        self._user_took_over |= ends
        self._takeovers += ends
        if not record or (record.unconfirmed and not on):
            return
        # If the user changes a treatment's setting during the refresh, restore the
        # user's value.
        settings = {k: values.get(k, v) for k, v in self._settings(record).items()}
        self._persistence.keep_soon(
            replace(record, settings=settings, unconfirmed=False)
        )
        if ends:
            self._ends_at = -inf
            with suppress(PlasmaError):  # The watcher will try again.
                # Send the settings before a `turn_off`. Otherwise the display would
                # still show the treatment when it is next turned on.
                sent = self._send_back(settings, first=on is False)
                self._entry.async_create_background_task(
                    self._hass,
                    self._async_give_way(sent, surely_on=bool(on)),
                    "end of panel refresh",
                    eager_start=False,
                )
            self._watch()

    async def _async_give_way(self, sent: Plan, *, surely_on: bool) -> None:
        with suppress(PlasmaError):
            async with self._lock:
                if not self._user_took_over:
                    return  # A later refresh has started and owns the record.
                try:
                    await self._async_keep(self._persistence.pending_restore)
                    await self._async_put_back(sent, surely_on=surely_on)
                finally:
                    self._watch()

    @callback
    def _watch(self) -> None:
        self._show()
        self._news.set()
        idle = self._watcher is None or self._watcher.done()
        if idle and self._record and not self._closed:
            self._watcher = self._entry.async_create_background_task(
                self._hass, self._async_watch(), "panel refresh", eager_start=False
            )

    async def _async_watch(self) -> None:
        while self._record:
            self._news.clear()
            try:
                if self._display.is_off or self._hass.loop.time() < self._ends_at:
                    await self._display.read()
                async with self._lock:
                    if self._hass.loop.time() >= self._ends_at:
                        await self._async_put_back()
            except PlasmaError as err:
                LOGGER.debug("Cannot end the panel refresh yet: %s", err)
            with suppress(TimeoutError):
                async with asyncio.timeout(self._pause()):
                    await self._news.wait()

    def _pause(self) -> float:
        if (left := self._ends_at - self._hass.loop.time()) > 0:
            return min(left, WATCH_INTERVAL)
        if self._display.is_off:
            return WATCH_INTERVAL
        return RETRY_INTERVAL if self._tries < QUICK_TRIES else SLOW_RETRY_INTERVAL

    async def _async_put_back(
        self, sent: Plan | None = None, *, surely_on: bool = False
    ) -> None:
        """Restore the settings, unless `sent` is doing so, and then the power."""
        if not (record := self._record):
            return
        display, restored = self._display, False
        if display.is_off and not sent:
            self._note_off()
            needed = record.settings or self._turns_off(record)
            await self._async_keep(record if needed else None)
            return
        self._tries += display.link.connected
        try:
            restored = await self._async_is_restored(
                record.settings, sent or self._send_back(record.settings)
            )
        finally:
            # If the treatment cannot be ended, turn the display off anyway.
            give_up = self._tries >= QUICK_TRIES and not self._closed
            if self._turns_off(record) and (restored or give_up):
                await self._async_turn_off()
        if not restored or self._turns_off(record):
            await self._async_keep(record)
        elif not display.one_way or surely_on or not record.settings:
            await self._async_keep(None)
        else:
            await self._async_keep(replace(record, unconfirmed=True))

    def _send_back(self, settings: Values, *, first: bool = False) -> Plan:
        """Send settings, and read them again if nothing acknowledges them."""
        display, plan = self._display, self._send(settings, first=first)
        keys = () if display.acknowledges else settings
        return display.planner.add_reading(plan, keys, first=first)

    async def _async_is_restored(self, settings: Values, sent: Plan) -> bool:
        """Return whether the display has these settings, as far as can be known."""
        display = self._display
        read = await sent.wait()
        if display.acknowledges or display.one_way:
            # A `turn_off` drops queued commands without an error, so check the state
            # too.
            return all(display.state[key] == value for key, value in settings.items())
        if read.keys() >= settings.keys():
            return all(read[key] == value for key, value in settings.items())
        await display.read()
        return not display.is_off and self._tries >= BLIND_TRIES

    async def _async_turn_off(self) -> None:
        display = self._display
        await self._send({POWER: False}).wait()
        if not display.one_way and not (display.acknowledges or self._closed):
            await display.read()
        # Standby is restored. A later power-on is a user's and must not be undone.
        self._user_took_over |= display.state[POWER] is False

    @callback
    def _note_off(self) -> None:
        now = self._hass.loop.time()
        self._ends_at, self._off_since = -inf, min(self._off_since, now)
        if self._display.state[RESPONDING] or now > self._off_since + DROPOUT_TIMEOUT:
            self._user_took_over = True

    @callback
    def _on_change(self, changes: Values) -> None:
        if not (self._record and changes.keys() & {POWER, RESPONDING}):
            return
        if not self._display.is_off:
            self._off_since = inf
        elif not self._lock.locked():
            self._note_off()
        if POWER in changes:
            self._tries = 0
            self._show()
            self._news.set()

    @callback
    def _show(self) -> None:
        running = self._record is not None and not self._display.is_off
        # The end time is unknown until the display has warmed up and shows the
        # treatment.
        end = self._clock_origin.timestamp() + self._ends_at
        self.state.update(
            {
                PANEL_REFRESH.key: running,
                REFRESH_END_TIME.key: end if running and end > -inf else None,
            }
        )
