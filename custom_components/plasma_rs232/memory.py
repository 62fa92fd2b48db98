"""What is kept about a display between restarts."""

from typing import TypedDict

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.storage import Store

from .const import DOMAIN
from .protocol import Value, Values

STORAGE_VERSION = 1
SAVE_DELAY = 5


class Aftercare(TypedDict):
    """What has to be put back after a panel refresh."""

    settings: dict[str, Value]
    turn_off: bool


class _Stored(TypedDict):
    values: Values
    aftercare: Aftercare | None


class Memory:
    """The stored values of one config entry."""

    def __init__(self, hass: HomeAssistant, entry_id: str) -> None:
        """Start empty."""
        self.values: Values = {}
        self.aftercare: Aftercare | None = None
        self._store = Store[_Stored](hass, STORAGE_VERSION, f"{DOMAIN}.{entry_id}")

    async def async_load(self) -> None:
        """Read what was stored."""
        if stored := await self._store.async_load():
            self.values, self.aftercare = stored["values"], stored["aftercare"]

    @callback
    def async_remember(self, values: Values) -> None:
        """Store the values soon, if they have changed."""
        if values != self.values:
            self.values = values
            self._store.async_delay_save(self._stored, SAVE_DELAY)

    async def async_save(self) -> None:
        """Store everything now."""
        await self._store.async_save(self._stored())

    async def async_remove(self) -> None:
        """Delete what was stored."""
        await self._store.async_remove()

    def _stored(self) -> _Stored:
        return {"values": self.values, "aftercare": self.aftercare}
