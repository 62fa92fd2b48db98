"""Polls one display, and passes on whatever changes."""

from collections.abc import Collection
from datetime import timedelta
from typing import Any, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator, UpdateFailed

from .care import PANEL_REFRESH, PanelCare
from .const import DOMAIN, LOGGER
from .errors import translated
from .memory import Memory
from .options import poll_interval
from .protocol import (
    PRODUCT_CODE,
    RESPONDING,
    SERIAL_NUMBER,
    Display,
    LinkLostError,
    Role,
    Values,
)
from .sources import Sources

type PlasmaConfigEntry = ConfigEntry[PlasmaCoordinator]

_IDENTITY = {PRODUCT_CODE: "model_id", SERIAL_NUMBER: "serial_number"}


class PlasmaCoordinator(DataUpdateCoordinator[Values]):
    """Owns a display, and its share of the link."""

    config_entry: PlasmaConfigEntry

    def __init__(
        self,
        hass: HomeAssistant,
        entry: PlasmaConfigEntry,
        display: Display,
    ) -> None:
        """Take over a display whose link has been acquired."""
        self._seconds = poll_interval(display.model, entry.options)
        # With always_update off, a link that goes and returns within one poll would
        # stay unavailable. The entities skip what has not changed for them.
        super().__init__(hass, LOGGER, config_entry=entry, name=entry.title)
        self.display = display
        self.readings = {**display.readings, PANEL_REFRESH.key: PANEL_REFRESH}
        self.sources = Sources(display.model, entry.options)
        self._memory = Memory(hass, entry.entry_id, display)
        self._was_silent = False
        self._subscriptions = [
            display.state.listeners.add(self._on_change),
            display.link.listeners.add(self._on_link_change),
        ]
        self.care = PanelCare(hass, entry, display, self._memory)

    @property
    def device_info(self) -> dr.DeviceInfo:
        """The display as a device."""
        return dr.DeviceInfo(
            identifiers={(DOMAIN, self.config_entry.entry_id)},
            manufacturer=self.display.model.family.maker,
            model=self.display.model.name,
            name=self.config_entry.title,
        )

    @override
    async def async_shutdown(self) -> None:
        """Stop polling, end the waiting calls and let go of the port."""
        subscriptions, self._subscriptions = self._subscriptions, []
        if not subscriptions:
            return
        await super().async_shutdown()
        await self.care.async_close()
        await self.display.close()
        for unsubscribe in subscriptions:
            unsubscribe()
        await self.display.link.release()
        await self._memory.async_save()

    @override
    async def _async_setup(self) -> None:
        await self._memory.async_load()

    @override
    async def _async_update_data(self) -> Values:
        began = int(self.hass.loop.time())
        try:
            # Actions skip an unavailable entity, so do not keep it that way for long.
            hurry = not self.last_update_success
            await self.display.refresh({*self._wanted(), *_IDENTITY}, hurry=hurry)
        except LinkLostError as err:
            if self._subscriptions:  # else we closed it ourselves, in mid-poll
                raise translated(UpdateFailed, err, self.name) from err
        finally:
            if self.display.feedback:
                # The interval counts from a poll's end, and some polls take seconds.
                took = int(self.hass.loop.time()) - began
                self.update_interval = timedelta(seconds=max(1, self._seconds - took))
        return self.display.state.values

    def _wanted(self) -> Collection[str]:
        """Return the keys of the enabled entities, or before those exist, a guess."""
        offered = self.display.settings, self.readings
        return [key for keys in self.async_contexts() for key in keys] or [
            key
            for items in offered
            for key, item in items.items()
            if item.role is not Role.INSTALLER
        ]

    @callback
    def _on_change(self, changes: Values) -> None:
        # Not async_set_updated_data: each command would put off the next poll.
        self.data = self.display.state.values
        self.async_update_listeners()
        if RESPONDING in changes:
            self._log_silence(silent=not changes[RESPONDING])
        for key in changes.keys() & _IDENTITY.keys():
            field: dict[str, Any] = {_IDENTITY[key]: changes[key]}
            dr.async_get(self.hass).async_get_or_create(
                config_entry_id=self.config_entry.entry_id,
                identifiers={(DOMAIN, self.config_entry.entry_id)},
                **field,
            )

    @callback
    def _on_link_change(self) -> None:
        if self.display.link.connected:
            self.config_entry.async_create_background_task(
                self.hass, self.async_refresh(), "refresh after reconnecting"
            )
        else:
            self.async_set_update_error(
                translated(UpdateFailed, LinkLostError(), self.name)
            )

    def _log_silence(self, *, silent: bool) -> None:
        if silent:
            LOGGER.info("%s does not answer, and is shown as off", self.name)
        elif self._was_silent:
            LOGGER.info("%s answers again", self.name)
        self._was_silent = silent
