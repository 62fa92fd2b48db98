"""The file of a display's saved pictures, which only a save ever writes."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any, TypedDict

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..const import DOMAIN, LOGGER
from ..protocol import Model, PlasmaError, Values
from .store import AnyVersionStore, StoredDataReader

STORAGE_VERSION = 1


class StoredSave(TypedDict):
    """A `SavedPictures`."""

    saved_at: str | None
    inputs: Mapping[str, Values]


class StoredPictures(TypedDict):
    """The data of version 1. Choosing another model must not cost the owner a save."""

    models: dict[str, StoredSave]


@dataclass(frozen=True)
class SavedPictures:
    """The picture of each input, by the input's key."""

    saved_at: datetime | None
    inputs: Mapping[str, Values]

    def as_stored(self) -> StoredSave:
        """Return the record as it is written."""
        saved_at = self.saved_at.isoformat() if self.saved_at else None
        return StoredSave(saved_at=saved_at, inputs=self.inputs)


class _PicturesReader(StoredDataReader):
    def saved(self, stored: Any) -> SavedPictures:
        record = self._dict(stored)
        inputs = {
            source: {k: v for k, v in self.values(values).items() if v is not None}
            for source, values in self._dict(record.get("inputs")).items()
        }
        return SavedPictures(self._time(record.get("saved_at")), inputs)


class PictureStore(AnyVersionStore[StoredPictures]):
    """The saved pictures of one config entry."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        key = f"{DOMAIN}.{entry.entry_id}.pictures"
        super().__init__(hass, STORAGE_VERSION, key, atomic_writes=True)
        self._entry = entry

    async def async_read_saves(self, model: Model) -> dict[str, SavedPictures]:
        """Return what is usable of each model's pictures, by the model's key."""
        reader = _PicturesReader(await self.async_read(), model)
        saves = reader.mapping("models", reader.saved)
        if reader.damaged and not self.is_newer:
            LOGGER.warning("Some saved pictures of %s were unusable", self._entry.title)
        return saves

    async def async_write_saves(self, saves: Mapping[str, SavedPictures]) -> None:
        """Replace the file, or raise if it is still the old one."""
        data = StoredPictures(models={k: v.as_stored() for k, v in saves.items()})
        await self.async_save(data)
        # Home Assistant only logs that a disk is full or read-only.
        if await PictureStore(self.hass, self._entry).async_read() != data:
            raise PlasmaError("pictures_not_stored")
