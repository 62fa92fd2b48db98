"""Stores a display's evidence (exchanges, errors and times) for the diagnostics."""

from typing import Any

import voluptuous as vol

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_MODEL
from homeassistant.core import HomeAssistant

from ..const import DOMAIN
from ..protocol import Display, EvidenceRecord
from .store import AnyVersionStore

STORAGE_VERSION = 1
# A failing automation can add evidence every minute, and frequent writes wear out a
# memory card.
SAVE_DELAY = 600

_ENTRY = {"sent": str, "when": str, "outcome": str, "count": int, "heard": [str]}
_ERROR = {"error": str, "setting": vol.Maybe(str), "count": int}
_RECORD = vol.Schema(
    {
        "times": {vol.Optional(str): vol.Any(int, float)},
        "errors": [_ERROR],
        "exchanges": [_ENTRY],
        "transcript": [str],
    },
    required=True,
    extra=vol.ALLOW_EXTRA,
)


class EvidenceFile:
    """One entry's evidence. A damaged file, or another model's, is ignored."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self._model: str = entry.data[CONF_MODEL]
        self._store = AnyVersionStore[dict[str, Any]](
            hass, STORAGE_VERSION, f"{DOMAIN}.{entry.entry_id}.evidence"
        )
        self._display: Display | None = None
        self._save_is_due = False

    async def async_read(self) -> EvidenceRecord | None:
        """Return what was stored."""
        stored = await self._store.async_read()
        if not isinstance(stored, dict) or stored.get("model") != self._model:
            return None
        try:
            record: EvidenceRecord = _RECORD(stored.get("evidence"))
        except vol.Invalid:
            return None
        return record

    async def async_keep(self, display: Display) -> None:
        """Give a display what was stored, and store its evidence from now on."""
        if record := await self.async_read():
            display.evidence.restore(record)
        self._display = display
        display.evidence.changed.add(self._save_soon)

    async def async_save(self) -> None:
        """Store the evidence now."""
        if self._display:
            await self._store.async_save(self._stored())

    async def async_remove(self) -> None:
        """Delete the file."""
        await self._store.async_remove()

    def _save_soon(self) -> None:
        if not self._save_is_due:
            self._save_is_due = True
            self._store.async_delay_save(self._stored, SAVE_DELAY)

    def _stored(self) -> dict[str, Any]:
        assert self._display
        self._save_is_due = False
        return {"model": self._model, "evidence": self._display.evidence.export()}
