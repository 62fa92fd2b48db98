"""What is kept about a display between restarts."""

from typing import TypedDict

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.storage import Store

from .const import DOMAIN
from .protocol import Display, Value, Values

STORAGE_VERSION = 1
SAVE_DELAY = 5


class Aftercare(TypedDict):
    """What has to be put back after a panel refresh."""

    settings: dict[str, Value]
    turn_off: bool


class _Stored(TypedDict):
    values: Values
    aftercare: Aftercare | None


def store_for(hass: HomeAssistant, entry_id: str) -> Store[_Stored]:
    """Return the file of one config entry."""
    return Store(hass, STORAGE_VERSION, f"{DOMAIN}.{entry_id}")


class Memory:
    """Keeps one display's values on disk."""

    def __init__(self, hass: HomeAssistant, entry_id: str, display: Display) -> None:
        """Prepare; nothing is written before `async_load`."""
        self.aftercare: Aftercare | None = None
        self._display = display
        self._store = store_for(hass, entry_id)
        self._loaded = False

    async def async_load(self) -> None:
        """Give the display what was stored, and store its changes from now on."""
        if stored := await self._store.async_load():
            self._display.restore(stored["values"])
            self.aftercare = stored["aftercare"]
        self._display.state.listeners.add(self._on_change)
        self._loaded = True

    async def async_save(self) -> None:
        """Store everything now."""
        if self._loaded:
            await self._store.async_save(self._stored())

    @callback
    def _on_change(self, changes: Values) -> None:
        if any(map(self._display.is_remembered, changes)):
            self._store.async_delay_save(self._stored, SAVE_DELAY)

    def _stored(self) -> _Stored:
        return {"values": self._display.remembered(), "aftercare": self.aftercare}
