"""Manages a display's saved copies of its pictures: naming, limit and merging."""

import asyncio
from collections.abc import Mapping
from unicodedata import normalize

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..protocol import InvalidValueError, Model, PlasmaError
from ..storage.pictures import LATEST, PREVIOUS, Copies, Copy, Picture, PictureStore
from ..text.names import Names

MAX_NAMED_COPIES = 20
MAX_NAME_LENGTH = 64


def _plain(name: str) -> str:
    return normalize("NFKC", name).casefold()


def _name_among(copies: Copies, typed: str) -> str:
    """Return the matching copy's name, ignoring case and extra spaces, or a new one."""
    name = " ".join(typed.split())
    if not 0 < len(name) <= MAX_NAME_LENGTH:
        raise InvalidValueError("invalid_copy_name", limit=MAX_NAME_LENGTH)
    known = (LATEST, PREVIOUS, *copies)
    return next((each for each in known if _plain(each) == _plain(name)), name)


def _merged(earlier: Picture, found: Picture) -> Picture:
    """Return the found picture, with missing values taken from the earlier one."""
    kept = frozenset(earlier.values.keys() - found.values.keys())
    last_set = found.last_set | (earlier.last_set & kept)
    return Picture({**earlier.values, **found.values}, found.signal, last_set, kept)


def _entries(copy: Copy) -> set[tuple[str, object]]:
    return {
        (key, each)
        for key, picture in copy.inputs.items()
        for each in picture.values.items()
    }


class CopyShelf:
    """The saved copies for the model that a display is configured as."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, model: Model) -> None:
        self._hass = hass
        self._entry = entry
        self._model = model
        self._lock = asyncio.Lock()  # A copy can be deleted while a save runs.

    async def async_list(self) -> Copies:
        """Return every copy."""
        return (await self._async_read())[self._model.key]

    async def async_get(self, typed: str) -> tuple[str, Copy]:
        """Return a copy's name and the copy, or raise if there is no such copy."""
        by_model = await self._async_read()
        name = self._existing(by_model, typed)
        return name, by_model[self._model.key][name]

    async def async_prepare(self, typed: str) -> tuple[str, Copy]:
        """Validate the name for a save, and return it with the copy it replaces."""
        copies = (await self._async_read(to_write=True))[self._model.key]
        if (name := _name_among(copies, typed)) == PREVIOUS:
            raise InvalidValueError("copy_name_reserved")
        named = copies.keys() - {LATEST, PREVIOUS}
        if name not in (LATEST, *named) and len(named) >= MAX_NAMED_COPIES:
            raise InvalidValueError("too_many_copies", limit=MAX_NAMED_COPIES)
        return name, copies.get(name, Copy(None, {}))

    async def async_save(self, name: str, found: Mapping[str, Picture]) -> Copy:
        """Merge some inputs' pictures into a copy, keeping its other values."""
        async with self._lock:
            by_model = await self._async_read(to_write=True)
            copies = by_model[self._model.key]
            earlier = copies.get(name, Copy(None, {}))
            merged = {
                key: _merged(earlier.inputs.get(key, Picture({})), picture)
                for key, picture in found.items()
            }
            copies[name] = copy = Copy(dt_util.utcnow(), {**earlier.inputs, **merged})
            # If no value was replaced there is nothing to undo, so keep `previous`,
            # which can still undo the save before.
            if name == LATEST and _entries(earlier) - _entries(copy):
                copies[PREVIOUS] = earlier
            await PictureStore(self._hass, self._entry).async_write_copies(by_model)
        return copy

    async def async_delete(self, typed: str) -> None:
        """Delete a copy."""
        async with self._lock:
            by_model = await self._async_read(to_write=True)
            del by_model[self._model.key][self._existing(by_model, typed)]
            await PictureStore(self._hass, self._entry).async_write_copies(by_model)

    async def _async_read(self, *, to_write: bool = False) -> dict[str, Copies]:
        store = PictureStore(self._hass, self._entry)
        by_model = await store.async_read_copies(self._model)
        if to_write and store.is_newer:
            raise PlasmaError("pictures_newer")
        return {self._model.key: {}, **by_model}

    def _existing(self, by_model: Mapping[str, Copies], typed: str) -> str:
        copies = by_model[self._model.key]
        if (name := _name_among(copies, typed)) in copies:
            return name
        if copies:
            raise InvalidValueError(
                "unknown_copy", value=name, allowed=", ".join(copies)
            )
        if others := [Names(self._hass).model(k) for k, v in by_model.items() if v]:
            raise InvalidValueError("pictures_of_other_model", models=", ".join(others))
        raise InvalidValueError("pictures_not_saved")
