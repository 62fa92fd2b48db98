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

    async def async_give_way(self) -> None:
        """End a refresh because someone else takes charge of the power."""
        with suppress(PlasmaError):
            async with self._lock:
                if self._memory.aftercare:
                    self._memory.aftercare["turn_off"] = False
                await self._async_put_back()

    async def async_close(self) -> None:
        """Try to put everything back; failing that, the next start will."""
        with suppress(PlasmaError, TimeoutError):
            async with asyncio.timeout(SHUTDOWN_PATIENCE):
                if not self._lock.locked():
                    await self.async_end()
        self._closed = True
        self._end_in(None)

    async def _async_put_back(self) -> None:
        if not (aftercare := self._memory.aftercare):
            return
        self._end_in(RETRY_INTERVAL)
        display = self._display
        if self._is_off():
            # Whoever turns it on next wants to watch.
            if aftercare["turn_off"]:
                aftercare["turn_off"] = False
                await self._memory.async_save()
            return
        # Reconfiguring may have changed the model since.
        settings = {
            k: v for k, v in aftercare["settings"].items() if k in display.settings
        }
        for key, value in settings.items():
            await display.set(key, value)
        if readable := [key for key in settings if display.is_readable(key)]:
            await display.refresh(readable)  # such a model acknowledges nothing
        if self._is_off() or any(display.state[k] != v for k, v in settings.items()):
            return
        if aftercare["turn_off"]:
            await display.set(POWER, value=False)
        self._memory.aftercare = None
        self._end_in(None)
        self._show()
        await self._memory.async_save()

    def _is_off(self) -> bool:
        return self._display.feedback and self._display.state[POWER] is False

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
            self._show()
            self._end_in(0)

    @callback
    def _show(self) -> None:
        running = self._memory.aftercare is not None and not self._is_off()
        self._display.state.update({PANEL_REFRESH.key: running})
