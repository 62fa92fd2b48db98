"""What is kept about a display between restarts."""

from dataclasses import asdict
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ..const import LOGGER
from ..protocol import Display, Values
from .store import DisplayStore, PendingRestore, Reader

SAVE_DELAY = 5


class Memory:
    """Keeps one display's values on disk."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, display: Display
    ) -> None:
        """Prepare; nothing is written before `async_load`."""
        self._aftercare: PendingRestore | None = None
        self._title = entry.title
        self._display = display
        self._store = DisplayStore(hass, entry)
        self._loaded = False
        self._save_is_due = False

    @property
    def aftercare(self) -> PendingRestore | None:
        """The record of a panel refresh that has not been put back."""
        return self._aftercare

    async def async_load(self) -> None:
        """Give the display what was stored, and store its changes from now on."""
        display = self._display
        stored = Reader(await self._store.async_read(), display.model)
        if findings := stored.findings():
            display.fit(findings)
        display.restore(
            stored.mapping("values", stored.value),
            stored.mapping("inputs", stored.values),
            stored.mapping("learnt", stored.value) if stored.is_of_this_model() else {},
        )
        self._aftercare = stored.aftercare()
        display.state.listeners.add(self._on_change)
        display.learnt.listeners.add(lambda _: self._save_soon())
        self._loaded = True
        if self._store.is_newer:
            LOGGER.warning(
                "The settings of %s were stored by a newer release. They are read as "
                "far as possible, and no change will be stored",
                self._title,
            )
        elif stored.damaged:
            LOGGER.warning("Some stored settings of %s were unusable", self._title)
            await self.async_save()

    async def async_keep(self, aftercare: PendingRestore | None) -> None:
        """Replace the record of a panel refresh, and store it now."""
        self._aftercare = aftercare
        await self.async_save()

    async def async_save(self) -> None:
        """Store everything now."""
        if self._loaded:
            await self._store.async_save(self._stored())

    @callback
    def _on_change(self, changes: Values) -> None:
        if any(map(self._display.is_remembered, changes)):
            self._save_soon()

    def _save_soon(self) -> None:
        if not self._save_is_due:
            self._save_is_due = True
            self._store.async_delay_save(self._stored, SAVE_DELAY)

    def _stored(self) -> dict[str, Any]:
        display, self._save_is_due = self._display, False
        return {
            "model": display.model.key,
            "values": display.remembered(),
            "inputs": display.state.other_inputs,
            "learnt": display.learnt.values,
            "findings": display.findings,
            "aftercare": self._aftercare and asdict(self._aftercare),
        }
