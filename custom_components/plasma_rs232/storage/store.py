"""A display's file: its format, its migration, and reading what is usable of it."""

from collections.abc import Callable, Mapping
from datetime import datetime
import sys
from typing import Any, override

import voluptuous as vol

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers.storage import Store
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..protocol import Findings, InvalidValueError, Model, Value, Values
from .records import PendingRestore, StoredDisplay, StoredPlayer

STORAGE_VERSION = 2

_FINDINGS = vol.Schema(
    {
        vol.Required("inputs"): {str: {vol.Required("taken"): bool}},
        vol.Required("requests"): {str: {vol.Required("answered"): bool}},
    },
    extra=vol.ALLOW_EXTRA,
)
_PLAYERS = vol.Schema(
    [
        {
            vol.Required("entity_id"): str,
            vol.Required("registry_id"): vol.Maybe(str),
            vol.Required("features"): vol.All(int, vol.Range(min=0)),
            vol.Required("level"): vol.Maybe(
                vol.All(vol.Coerce(float), vol.Range(0, 1))
            ),
        }
    ],
    extra=vol.ALLOW_EXTRA,
)
_SECONDS = vol.Schema(vol.All(vol.Any(int, float), vol.Range(min=0)))


class AnyVersionStore[DataT: Mapping[str, Any]](Store[DataT]):
    """A store that reads any version, but never overwrites a newer release's file."""

    def __init__(self, hass: HomeAssistant, version: int, key: str) -> None:
        # Without atomic writes, a power cut can leave the file empty.
        super().__init__(
            hass, version, key, atomic_writes=True, max_readable_version=sys.maxsize
        )
        self.is_newer = False

    async def async_read(self) -> Any:
        """Return the data, None if there is no file, or False if it is malformed."""
        try:
            return await self.async_load()
        except AttributeError, KeyError, TypeError:
            return False

    @override
    async def _async_migrate_func(
        self, old_major_version: int, old_minor_version: int, old_data: Any
    ) -> Any:
        if old_major_version >= self.version:
            self.is_newer = True
            self.make_read_only()
            return old_data
        return self._upgraded(old_data)

    def _upgraded(self, old_data: Any) -> Any:
        return old_data


class DisplayStore(AnyVersionStore[StoredDisplay]):
    """The file of one config entry."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        super().__init__(hass, STORAGE_VERSION, f"{DOMAIN}.{entry.entry_id}")

    @override
    def _upgraded(self, old_data: Any) -> Any:
        # Version 1 stored only the current input's values, with the learnt
        # `input_dialect` among them.
        data: dict[str, Any] = {
            **old_data,
            "inputs": {},
            "learnt": {},
            "findings": None,
        }
        if isinstance(values := data.get("values"), dict) and "input_dialect" in values:
            data["learnt"] = {"input_dialect": values.pop("input_dialect")}
        return data


async def async_load_findings(
    hass: HomeAssistant, entry: ConfigEntry, model: Model
) -> Findings | None:
    """Return what the last check found, whether or not the entry is loaded."""
    return StoredDataReader(
        await DisplayStore(hass, entry).async_read(), model
    ).findings()


class StoredDataReader:
    """Reads the valid parts of stored data, and sets `damaged` if any is invalid."""

    def __init__(self, stored: Any, model: Model) -> None:
        self.damaged = stored is not None and not isinstance(stored, dict)
        self._stored: dict[str, Any] | None = (
            stored if isinstance(stored, dict) else None
        )
        self._model = model

    def part(self, name: str) -> Any:
        """Return one part of the data as it is."""
        if self._stored is None:
            return None
        self.damaged |= name not in self._stored
        return self._stored.get(name)

    def mapping[T](self, name: str, read: Callable[[Any], T]) -> dict[str, T]:
        """Return a part that is a mapping, with each of its values read."""
        found = {} if self._stored is None else self._dict(self.part(name))
        return {key: read(value) for key, value in found.items()}

    def value(self, stored: Any) -> Value:
        """Return a plain value."""
        if isinstance(stored, bool | int | float | str):
            return stored
        self.damaged = True
        return None

    def values(self, stored: Any) -> Values:
        """Return a mapping of plain values."""
        return {key: self.value(value) for key, value in self._dict(stored).items()}

    def is_of_this_model(self) -> bool:
        """Return whether the data was stored for the currently configured model."""
        key = self._model.key
        return bool((self._stored or {}).get("model", key) == key)

    def findings(self) -> Findings | None:
        """Return the result of the last check."""
        if (stored := self.part("findings")) is None or not self.is_of_this_model():
            return None
        try:
            findings: Findings = _FINDINGS(stored)
        except vol.Invalid:
            self.damaged = True
            return None
        return findings

    def players(self) -> list[StoredPlayer]:
        """Return the stored features and levels of the linked players."""
        return self._optional("players", _PLAYERS, [])

    def seconds_on(self) -> float:
        """Return for how long the display has been seen to be on."""
        return self._optional("seconds_on", _SECONDS, 0.0)

    def pending_restore(self) -> PendingRestore | None:
        """Return the record of a panel refresh."""
        if (stored := self.part("aftercare")) is None:
            return None
        record, table = self._dict(stored), self._model.table
        # Even a damaged record means that a refresh was running, so fall back on safe
        # values to end the treatment.
        safe = {each.key: each.safe for each in table.treatments.values()}
        settings = record.get("settings")
        if not isinstance(settings, dict):
            self.damaged, settings = True, dict(safe)
        for key in settings.keys() & safe.keys():
            try:
                table.settings[key].validate(settings[key])
            except InvalidValueError:
                self.damaged, settings[key] = True, safe[key]
        self.damaged |= not isinstance(record.get("turn_off"), bool)
        return PendingRestore(
            # Reconfiguring may have changed the model since.
            {key: value for key, value in settings.items() if key in safe},
            turn_off=record.get("turn_off") is True,
            unconfirmed=record.get("unconfirmed") is True,
            ends_at=self._time(record.get("ends_at")),
        )

    def _optional[T](self, name: str, schema: Callable[[Any], T], default: T) -> T:
        try:
            return schema((self._stored or {}).get(name, default))
        except vol.Invalid:
            self.damaged = True
            return default

    def _time(self, stored: Any) -> datetime | None:
        try:
            return dt_util.as_utc(datetime.fromisoformat(stored))
        except OverflowError, TypeError, ValueError:
            self.damaged |= stored is not None
            return None

    def _dict(self, stored: Any) -> dict[str, Any]:
        self.damaged |= not isinstance(stored, dict)
        return stored if isinstance(stored, dict) else {}
