"""The file of a display's saved pictures: its format, migration and writing."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any, TypedDict, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..const import DOMAIN, LOGGER
from ..protocol import Model, PlasmaError, Values
from .store import AnyVersionStore, StoredDataReader

STORAGE_VERSION = 2
# A save without a name writes `latest`, and keeps the replaced copy as `previous`.
LATEST, PREVIOUS = "latest", "previous"


class StoredPicture(TypedDict):
    """The stored form of a `Picture`."""

    values: Values
    signal: str | None
    last_set: list[str]
    kept: list[str]


class StoredCopy(TypedDict):
    """The stored form of a `Copy`."""

    saved_at: str | None
    inputs: dict[str, StoredPicture]


class StoredPictures(TypedDict):
    """Version 2 of the file. Copies are kept per model, to survive a model change."""

    models: dict[str, dict[str, StoredCopy]]


@dataclass(frozen=True)
class Picture:
    """The saved picture of one input."""

    values: Values
    signal: str | None = None
    # The display cannot report these values, so they are what Home Assistant last set.
    last_set: frozenset[str] = frozenset()
    # These values could not be read, and were kept from an earlier save.
    kept: frozenset[str] = frozenset()

    def as_stored(self) -> StoredPicture:
        """Return the record as it is written."""
        return StoredPicture(
            values=self.values,
            signal=self.signal,
            last_set=sorted(self.last_set),
            kept=sorted(self.kept),
        )


@dataclass(frozen=True)
class Copy:
    """The picture of each input, by the input's key."""

    saved_at: datetime | None
    inputs: Mapping[str, Picture]

    def as_stored(self) -> StoredCopy:
        """Return the record as it is written."""
        return StoredCopy(
            saved_at=self.saved_at.isoformat() if self.saved_at else None,
            inputs={key: each.as_stored() for key, each in self.inputs.items()},
        )


type Copies = dict[str, Copy]  # The key is the copy's name.


class _PicturesReader(StoredDataReader):
    def copies(self, stored: Any) -> Copies:
        return {name: self._copy(each) for name, each in self._dict(stored).items()}

    def _copy(self, stored: Any) -> Copy:
        record = self._dict(stored)
        inputs = self._dict(record.get("inputs"))
        return Copy(
            self._time(record.get("saved_at")),
            {key: self._picture(each) for key, each in inputs.items()},
        )

    def _picture(self, stored: Any) -> Picture:
        record = self._dict(stored)
        values = {
            k: v for k, v in self.values(record.get("values")).items() if v is not None
        }

        def marked(mark: str) -> frozenset[str]:
            keys = record.get(mark)
            return frozenset(k for k in values if isinstance(keys, list) and k in keys)

        signal = signal if isinstance(signal := record.get("signal"), str) else None
        return Picture(values, signal, marked("last_set"), marked("kept"))


class PictureStore(AnyVersionStore[StoredPictures]):
    """The saved pictures of one config entry."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        key = f"{DOMAIN}.{entry.entry_id}.pictures"
        super().__init__(hass, STORAGE_VERSION, key)
        self._entry = entry

    async def async_read_copies(self, model: Model) -> dict[str, Copies]:
        """Return what is usable of each model's copies, by the model's key."""
        reader = _PicturesReader(await self.async_read(), model)
        copies = reader.mapping("models", reader.copies)
        if reader.damaged and not self.is_newer:
            LOGGER.warning("Some saved pictures of %s were unusable", self._entry.title)
        return copies

    async def async_write_copies(self, by_model: Mapping[str, Copies]) -> None:
        """Write the file, and raise if the write failed."""
        data = StoredPictures(
            models={
                model: {name: each.as_stored() for name, each in copies.items()}
                for model, copies in by_model.items()
                if copies
            }
        )
        await self.async_save(data)
        # Home Assistant only logs a failed write, as on a full or read-only disk, so
        # read the file back.
        if await PictureStore(self.hass, self._entry).async_read() != data:
            raise PlasmaError("pictures_not_stored")

    @override
    def _upgraded(self, old_data: Any) -> Any:
        # Version 1 had one copy for each model, and only the values of each input.
        def upgraded(copy: Any) -> Any:
            inputs = copy.get("inputs") if isinstance(copy, dict) else None
            if not isinstance(inputs, dict):
                return {LATEST: copy}
            pictures = {
                key: Picture(values).as_stored() for key, values in inputs.items()
            }
            return {LATEST: {**copy, "inputs": pictures}}

        return {"models": {k: upgraded(v) for k, v in old_data["models"].items()}}
