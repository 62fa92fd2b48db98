"""Polls one display."""

from collections.abc import Collection, Iterable
from datetime import timedelta
from typing import override

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator, UpdateFailed

from .config.options import poll_interval
from .connection.identity import IDENTITY
from .connection.ports import async_was_waiting
from .const import CONF_READ_AT_EVERY_POLL, LOGGER
from .protocol import RESPONDING, Display, LinkLostError, Reading, Role, Setting, Values
from .text.errors import translated
from .text.names import async_display_name


class PlasmaCoordinator(DataUpdateCoordinator[None]):
    """Schedules a display's polls. The values are in `display.state`."""

    config_entry: ConfigEntry

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        display: Display,
        rows: Iterable[Setting | Reading],
    ) -> None:
        """Prepare to poll for the entities of some rows."""
        super().__init__(hass, LOGGER, config_entry=entry, name=entry.title)
        self.display = display
        self._usual_keys = [row.key for row in rows if row.role is not Role.INSTALLER]
        self._seconds = poll_interval(display.model, entry.options)
        self._shown: object = None
        self._is_outdated = False
        self._was_silent = False
        self._subscriptions = [
            display.state.listeners.add(self._on_change),
            display.link.listeners.add(self._on_link_change),
            display.outdated.add(self._on_outdated),
            display.checked.add(self.async_update_listeners),
            display.learnt.listeners.add(lambda _: self.async_update_listeners()),
        ]

    @callback
    @override
    def async_update_listeners(self) -> None:
        """Notify the entities only of shared changes. Each watches its own values."""
        display = self.display
        shown = self.last_update_success, display.findings, display.follows_power
        if shown != self._shown:
            self._shown = shown
            super().async_update_listeners()

    @override
    async def async_shutdown(self) -> None:
        """Stop polling."""
        while self._subscriptions:
            self._subscriptions.pop()()
        await super().async_shutdown()

    @override
    async def _async_update_data(self) -> None:
        entry, began = self.config_entry, self.hass.loop.time()
        self._is_outdated = False
        try:
            await self.display.poll(
                {*self._wanted(), *IDENTITY},
                # Home Assistant's actions skip unavailable entities, so poll without
                # the usual waits when the port has just come back.
                hurry=not self.last_update_success
                or async_was_waiting(self.hass, entry),
                interval=self._seconds,
                include_visible_queries=entry.options.get(
                    CONF_READ_AT_EVERY_POLL, False
                ),
            )
        except LinkLostError as err:
            if self._subscriptions:  # A link that was closed at shutdown is no error.
                raise translated(UpdateFailed, err, self.hass, entry) from err
        finally:
            if not self.display.one_way:
                # Home Assistant counts the interval from the end of a poll, and some
                # polls take seconds, so subtract that time.
                taken = int(self.hass.loop.time()) - int(began)
                self.update_interval = timedelta(seconds=max(1, self._seconds - taken))

    def _wanted(self) -> Collection[str]:
        """Return the keys of the enabled entities, or before those exist, a guess."""
        keys = [key for keys in self.async_contexts() for key in keys]
        return keys or self._usual_keys

    @callback
    def _on_change(self, changes: Values) -> None:
        if RESPONDING in changes:
            self._log_silence(silent=not changes[RESPONDING])

    @callback
    def _on_link_change(self) -> None:
        if self.display.link.connected:
            self._poll_now()
        else:
            self.async_set_update_error(
                translated(UpdateFailed, LinkLostError(), self.hass, self.config_entry)
            )

    @callback
    def _on_outdated(self) -> None:
        # If a poll is already queued, it will read the outdated values too.
        if not self.display.one_way and not self._is_outdated:
            self._is_outdated = True
            self._poll_now()

    def _poll_now(self) -> None:
        self.config_entry.async_create_background_task(
            self.hass, self.async_refresh(), "poll", eager_start=False
        )

    def _log_silence(self, *, silent: bool) -> None:
        name = async_display_name(self.hass, self.config_entry)
        if silent:
            LOGGER.info("%s does not answer, and is shown as off", name)
        elif self._was_silent:
            LOGGER.info("%s answers again", name)
        self._was_silent = silent
