"""Runs a burn-in treatment for a while, and sees to it that it ends."""

import asyncio
from contextlib import suppress
from datetime import datetime

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later

from .const import LOGGER
from .memory import Aftercare, Memory
from .protocol import POWER, Choice, Display, Kind, PlasmaError, Reading, Role, Values

PANEL_REFRESH = Reading("panel_refresh", Kind.RUNNING, Role.EVERYDAY)
RETRY_INTERVAL = 2
QUICK_TRIES = 5
SLOW_RETRY_INTERVAL = 60
SHUTDOWN_PATIENCE = 5


class PanelCare:
    """One display's panel refresh.

    What must be put back is stored before the screen changes, and deleted only once
    it is back, so neither a restart nor a lost link can leave the screen white.
    """

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, display: Display, memory: Memory
    ) -> None:
        """Prepare; `async_resume` picks up what an earlier run left."""
        self._hass = hass
        self._entry = entry
        self._display = display
        self._memory = memory
        self._lock = asyncio.Lock()
        self._cancel_timer: CALLBACK_TYPE | None = None
        self._tries = 0
        self._owner_wants_on = False
        self._closed = False
        display.state.listeners.add(self._on_change)

    @callback
    def async_resume(self) -> None:
        """End a refresh that a restart interrupted."""
        self._show()
        if self._memory.aftercare:
            self._end_in(0)

    async def async_start(self, mode: str | None, seconds: float) -> None:
        """Turn the display on and start a treatment, by default its gentlest."""
        display, treatments = self._display, self._display.model.table.treatments
        modes = tuple(treatments)
        treatment = treatments[Choice("mode", modes).validate(mode or modes[0])]
        async with self._lock:
            aftercare = self._memory.aftercare or Aftercare(settings={}, turn_off=False)
            aftercare["turn_off"] |= display.state[POWER] is False
            if not (display.feedback and display.state[POWER]):
                await display.set(POWER, value=True)
            earlier = dict(aftercare["settings"])
            aftercare["settings"].setdefault(
                treatment.key, display.state[treatment.key] or treatment.safe
            )
            self._memory.aftercare = aftercare
            self._tries = 0
            self._end_in(RETRY_INTERVAL)  # in case what follows fails
            await self._memory.async_save()
            self._show()
            for key in earlier.keys() - {treatment.key}:
                await display.set(key, earlier[key])
            await display.set(treatment.key, treatment.active)
            self._end_in(seconds)

    async def async_end(self) -> None:
        """Put everything back now. If that fails, it is tried again and again."""
        async with self._lock:
            await self._async_put_back()

    async def async_switch_power(self, *, on: bool) -> None:
        """Turn the display on or off for its owner, which ends a refresh."""
        self._owner_wants_on = on
        if self._memory.aftercare:
            self._memory.aftercare["turn_off"] = False
        if on:
            # Not awaited: a scene's input must follow at once, ahead of its settings.
            self._entry.async_create_background_task(
                self._hass, self._async_give_way(), "end of panel refresh"
            )
        else:
            await self._async_give_way()  # first, or it would come on white next time
        if self._owner_wants_on is on:
            await self._display.set(POWER, on)

    async def async_close(self) -> None:
        """Try to put everything back; failing that, the next start will."""
        self._closed = True
        self._end_in(None)
        with suppress(PlasmaError, TimeoutError):
            async with asyncio.timeout(SHUTDOWN_PATIENCE):
                await self.async_end()

    async def _async_give_way(self) -> None:
        with suppress(PlasmaError):
            async with self._lock:
                if self._memory.aftercare:  # perhaps of a refresh that was starting
                    self._memory.aftercare["turn_off"] = False
                await self._async_put_back()

    async def _async_put_back(self) -> None:
        if not (aftercare := self._memory.aftercare):
            return
        display, restored = self._display, False
        if display.is_off:
            self._end_in(None)
            aftercare["turn_off"] = False  # whoever turns it on next wants to watch
            await self._memory.async_save()
            return
        self._tries += display.link.connected
        self._end_in(
            RETRY_INTERVAL if self._tries < QUICK_TRIES else SLOW_RETRY_INTERVAL
        )
        try:
            restored = await self._async_restore(aftercare["settings"])
        finally:
            # A white screen that will not go is better off than on.
            give_up = self._tries >= QUICK_TRIES and not self._closed
            if aftercare["turn_off"] and (restored or give_up):
                await display.set(POWER, value=False)
        if restored:
            self._memory.aftercare = None
            self._end_in(None)
            self._show()
            await self._memory.async_save()

    async def _async_restore(self, settings: Values) -> bool:
        """Send settings, and return whether the display has them as far as is known."""
        display = self._display
        # Reconfiguring may have changed the model since.
        settings = {k: v for k, v in settings.items() if k in display.settings}
        for key, value in settings.items():
            await display.set(key, value)
        readable = [key for key in settings if display.is_readable(key)]
        if readable and not self._closed:
            await display.refresh(readable)  # such a model acknowledges nothing
        return not display.is_off and all(
            display.state[key] in (value, None) for key, value in settings.items()
        )

    @callback
    def _end_in(self, seconds: float | None) -> None:
        if self._cancel_timer:
            self._cancel_timer()
            self._cancel_timer = None
        if seconds is not None and not self._closed:
            self._cancel_timer = async_call_later(self._hass, seconds, self._on_timer)

    @callback
    def _on_timer(self, _: datetime) -> None:
        if self._lock.locked():
            self._end_in(RETRY_INTERVAL)
        else:
            self._entry.async_create_background_task(
                self._hass, self._async_try_to_end(), "end of panel refresh"
            )

    async def _async_try_to_end(self) -> None:
        try:
            await self.async_end()
        except PlasmaError as err:
            LOGGER.debug("Cannot end the panel refresh yet: %s", err)

    @callback
    def _on_change(self, changes: Values) -> None:
        if POWER in changes and self._memory.aftercare:
            self._tries = 0
            self._show()
            self._end_in(0)

    @callback
    def _show(self) -> None:
        running = self._memory.aftercare is not None and not self._display.is_off
        self._display.state.update({PANEL_REFRESH.key: running})
