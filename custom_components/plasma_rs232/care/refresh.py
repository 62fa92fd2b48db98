"""Runs a burn-in treatment for a while, and sees to it that it ends.

Whatever happens to the link, the display or Home Assistant:

1. What has to be put back is stored before the display is touched, and deleted only
   once the display is known to have it back.
2. A refresh that began in standby ends in standby.
3. Unless someone has turned the display on since: they are watching.
"""

import asyncio
from contextlib import suppress
from dataclasses import replace
from math import inf

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ..const import LOGGER
from ..protocol import (
    POWER,
    RESPONDING,
    Choice,
    Display,
    DisplayOffError,
    InvalidValueError,
    Kind,
    NoReplyError,
    PlasmaError,
    Reading,
    RefusedError,
    Role,
    Value,
    Values,
)
from ..storage.memory import Memory
from ..storage.store import PendingRestore

PANEL_REFRESH = Reading("panel_refresh", Kind.RUNNING, Role.EVERYDAY)
# The power is read this often, however rarely the display is polled.
WATCH_INTERVAL = 5
# A shorter silence may be lost replies; after a longer one the display has been off.
LONGEST_DROPOUT = 27
RETRY_INTERVAL = 2
QUICK_TRIES = 5
SLOW_RETRY_INTERVAL = 60
# Tries after which a display that is on, but will not say what it shows, is trusted.
BLIND_TRIES = 2
SHUTDOWN_PATIENCE = 8


class PanelCare:
    """One display's panel refresh."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, display: Display, memory: Memory
    ) -> None:
        """Prepare; `async_resume` picks up what an earlier run left."""
        self.owner_wish: bool | None = None  # while the power call waits for us
        self._hass = hass
        self._entry = entry
        self._display = display
        self._memory = memory
        self._lock = asyncio.Lock()
        self._stirred = asyncio.Event()
        self._watcher: asyncio.Task[None] | None = None
        self._ends_at = -inf
        self._off_since = inf
        self._tries = self._power_calls = 0
        self._user_took_over = False  # someone has turned it on or off since the start
        self._closed = False
        display.state.listeners.add(self._on_change)

    @callback
    def async_resume(self) -> None:
        """End a refresh that a restart interrupted."""
        self._watch()

    async def async_start(self, mode: str | None, seconds: float) -> None:
        """Turn the display on and start a treatment, by default its gentlest."""
        display, treatments = self._display, self._display.model.table.treatments
        if not (modes := tuple(treatments)):
            raise InvalidValueError("no_panel_refresh")
        treatment = treatments[Choice("mode", modes).validate(mode or modes[0])]
        async with self._lock:
            try:
                record = await self._async_turn_on()
                if self._user_took_over:
                    return  # its owner has had the last word
                before = display.state[treatment.key] or treatment.safe
                settings = {treatment.key: before, **record.settings}
                await self._async_keep(replace(record, settings=settings))
                for key in settings.keys() - {treatment.key}:
                    await display.set(key, settings[key])
                await display.set(treatment.key, treatment.active)
                self._ends_at = self._hass.loop.time() + seconds
            finally:
                self._watch()

    async def async_end(self) -> None:
        """Put everything back now. If that fails, it is tried again and again."""
        async with self._lock:
            self._ends_at = -inf
            try:
                await self._async_put_back()
            finally:
                self._watch()

    async def async_switch_power(self, *, on: bool) -> None:
        """Turn the display on or off for its owner, which ends a refresh."""
        self._user_took_over, self.owner_wish = True, on
        self._power_calls = call = self._power_calls + 1
        record = self._memory.aftercare
        try:
            if on and (record or self._lock.locked()):
                # Not awaited: a scene's input must follow ahead of its settings.
                self._entry.async_create_background_task(
                    self._hass, self._async_give_way(on=True), "end of panel refresh"
                )
            elif not on and record and record.settings:
                await self._async_give_way(on=False)  # first, or it would come on white
        finally:
            if self._power_calls == call:
                self.owner_wish = None
        if self._power_calls == call:
            await self._display.set(POWER, on)

    async def async_turn_on_if_off(self) -> None:
        """Turn the display on for its owner, unless a later power call comes first."""
        display, calls = self._display, self._power_calls
        if display.latest(POWER):
            await display.read()  # the remote may have been used since the last poll
        if not display.latest(POWER) and calls == self._power_calls:
            await self.async_switch_power(on=True)

    async def async_close(self) -> None:
        """Try to put everything back; failing that, the next start will."""
        self._closed = True
        if self._watcher:
            self._watcher.cancel()
            await asyncio.wait([self._watcher])
        with suppress(PlasmaError, TimeoutError):
            async with asyncio.timeout(SHUTDOWN_PATIENCE):
                await self.async_end()

    @property
    def _record(self) -> PendingRestore | None:
        """The record of a refresh that is still to be ended."""
        record = self._memory.aftercare
        return None if record is None or record.unconfirmed else record

    async def _async_keep(self, record: PendingRestore | None) -> None:
        if record and self._user_took_over:
            record = replace(record, turn_off=False)
        if record != self._memory.aftercare:
            await self._memory.async_keep(record)
        self._show()

    async def _async_turn_on(self) -> PendingRestore:
        """Have the display ready, and return the record of how it was found."""
        display, earlier = self._display, self._memory.aftercare
        if earlier and self._user_took_over:
            earlier = replace(earlier, turn_off=False)
        self._user_took_over = False
        await display.read()
        record = PendingRestore(
            self._settings(earlier) if earlier else {},
            turn_off=display.state[POWER] is False
            or bool(earlier and earlier.turn_off),
        )
        self._ends_at, self._off_since, self._tries = -inf, inf, 0
        await self._async_keep(record)
        if self._user_took_over:
            return record
        try:
            if not (display.reports_power and display.state[POWER]):
                await display.set(POWER, value=True)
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

    async def _async_give_way(self, *, on: bool) -> None:
        with suppress(PlasmaError):
            async with self._lock:
                self._ends_at, record = -inf, self._memory.aftercare
                if record and on:
                    record = PendingRestore(self._settings(record), turn_off=False)
                await self._async_keep(record)
                try:
                    await self._async_put_back(surely_on=on)
                finally:
                    self._watch()

    @callback
    def _watch(self) -> None:
        self._show()
        self._stirred.set()
        idle = self._watcher is None or self._watcher.done()
        if idle and self._record and not self._closed:
            self._watcher = self._entry.async_create_background_task(
                self._hass, self._async_watch(), "panel refresh", eager_start=False
            )

    async def _async_watch(self) -> None:
        while self._record:
            self._stirred.clear()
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
                    await self._stirred.wait()

    def _pause(self) -> float:
        if (left := self._ends_at - self._hass.loop.time()) > 0:
            return min(left, WATCH_INTERVAL)
        if self._display.is_off:
            return WATCH_INTERVAL
        return RETRY_INTERVAL if self._tries < QUICK_TRIES else SLOW_RETRY_INTERVAL

    async def _async_put_back(self, *, surely_on: bool = False) -> None:
        if not (record := self._record):
            return
        display, restored = self._display, False
        if display.is_off:
            self._note_off()
            needed = record.settings or (record.turn_off and not self._user_took_over)
            await self._async_keep(record if needed else None)
            return
        self._tries += display.link.connected
        try:
            restored = await self._async_restore(record.settings)
        finally:
            # A white screen that will not go is better off than on.
            give_up = self._tries >= QUICK_TRIES and not self._closed
            if record.turn_off and not self._user_took_over and (restored or give_up):
                await self._async_turn_off()
        if not restored or (record.turn_off and not self._user_took_over):
            await self._async_keep(record)
        elif display.feedback or surely_on or not record.settings:
            await self._async_keep(None)
        else:
            await self._async_keep(replace(record, unconfirmed=True))

    async def _async_restore(self, settings: Values) -> bool:
        """Send settings, and return whether the display has them as far as is known."""
        display = self._display
        await display.until_ready()
        for key, value in settings.items():
            await display.set(key, value)
        if display.acknowledges or not display.feedback:
            # A `turn_off` drops waiting commands without an error.
            return all(display.state[key] == value for key, value in settings.items())
        read = await display.read(settings)
        return not display.is_off and all(
            read[key] == value if key in read else self._tries >= BLIND_TRIES
            for key, value in settings.items()
        )

    async def _async_turn_off(self) -> None:
        display = self._display
        await display.set(POWER, value=False)
        if display.feedback and not (display.acknowledges or self._closed):
            await display.read()
        # Whoever turns it on from now on wants to watch.
        self._user_took_over |= display.state[POWER] is False

    @callback
    def _note_off(self) -> None:
        now = self._hass.loop.time()
        self._ends_at, self._off_since = -inf, min(self._off_since, now)
        if self._display.state[RESPONDING] or now > self._off_since + LONGEST_DROPOUT:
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
            self._stirred.set()

    @callback
    def _show(self) -> None:
        running = self._record is not None and not self._display.is_off
        self._display.state.update({PANEL_REFRESH.key: running})
