"""What all entities share, and which platform shows which table row."""

from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from typing import override

from homeassistant.const import EntityCategory, Platform
from homeassistant.core import callback
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .calls.order import async_call_order
from .const import ATTR_INPUT, DOMAIN
from .coordinator import PlasmaCoordinator
from .protocol import (
    SOURCE,
    Choice,
    Keypad,
    Kind,
    Level,
    PlasmaError,
    Reading,
    Role,
    Setting,
    Toggle,
    Trigger,
    Value,
)
from .runtime import Runtime
from .text.errors import translate_errors

_SETTING_PLATFORMS: dict[type[Setting], Platform] = {
    Choice: Platform.SELECT,
    Keypad: Platform.REMOTE,
    Level: Platform.NUMBER,
    Toggle: Platform.SWITCH,
    Trigger: Platform.BUTTON,
}
_BINARY_KINDS = (Kind.FLAG, Kind.CONNECTIVITY, Kind.PROBLEM, Kind.RUNNING)


def platform_of(row: Setting | Reading) -> Platform:
    """Return the platform that shows a setting or a reading."""
    if isinstance(row, Reading):
        return Platform.BINARY_SENSOR if row.kind in _BINARY_KINDS else Platform.SENSOR
    if row.role is Role.PLAYER:
        return Platform.MEDIA_PLAYER
    return _SETTING_PLATFORMS[type(row)]


def rows_for[RowT: Setting | Reading](
    runtime: Runtime, platform: Platform, kind: type[RowT]
) -> list[RowT]:
    """Return the rows that get an entity on a platform."""
    return [
        row
        for row in _rows(runtime)
        if isinstance(row, kind) and platform_of(row) is platform
    ]


def offered_entities(runtime: Runtime) -> set[tuple[str, str]]:
    """Return the platform and unique ID of every entity that a display has."""
    return {(platform_of(row), _unique_id(runtime, row)) for row in _rows(runtime)}


def _rows(runtime: Runtime) -> list[Setting | Reading]:
    return [*runtime.settings.values(), *runtime.readings.values()]


def _unique_id(runtime: Runtime, row: Setting | Reading) -> str:
    entry_id = runtime.entry.entry_id
    return entry_id if row.role is Role.PLAYER else f"{entry_id}_{row.key}"


class PlasmaEntity(CoordinatorEntity[PlasmaCoordinator]):
    """An entity that shows some of a display's values."""

    _attr_has_entity_name = True
    _shown: object = None

    def __init__(self, runtime: Runtime, *rows: Setting | Reading) -> None:
        """Show these rows. The coordinator polls the keys passed as its context."""
        self._keys = tuple(row.key for row in rows)
        super().__init__(runtime.coordinator, self._keys)
        self.runtime = runtime
        self._attr_device_info = DeviceInfo(
            identifiers={(DOMAIN, runtime.entry.entry_id)},
            manufacturer=runtime.display.model.family.maker,
            model=runtime.display.model.name,
            name=runtime.entry.title,
        )
        self._attr_unique_id = _unique_id(runtime, rows[0])
        self._values = runtime.state_of(rows[0].key)

    @override
    async def async_added_to_hass(self) -> None:
        """Start following the values."""
        await super().async_added_to_hass()
        for stop in self._start():
            self.async_on_remove(stop)
        self._shown = self._snapshot()

    @callback
    def async_entity_id_changed(self, old_entity_id: str) -> None:
        """Let Home Assistant rename the entity in place, as nothing caches its ID."""
        # Releases before 2026.12 have no such method, and never call it.
        super().async_entity_id_changed(old_entity_id)  # type: ignore[misc]

    def _start(self) -> list[Callable[[], None]]:
        """Subscribe to the entity's values, and return the unsubscribe functions."""
        return [*self._values.watch(self._watched, self._write_if_changed)]

    @override
    async def async_update(self) -> None:
        """Read this entity's values now, for `update_entity`."""
        with suppress(PlasmaError):  # The state shows what went wrong.
            await self.runtime.display.read(self._keys)

    @callback
    @override
    def _handle_coordinator_update(self) -> None:
        self._shown = None
        self._write_if_changed()

    @callback
    def _write_if_changed(self) -> None:
        if (snapshot := self._snapshot()) != self._shown:
            self._shown = snapshot
            self.async_write_ha_state()

    @property
    def _watched(self) -> tuple[str, ...]:
        return self._keys

    def _snapshot(self) -> object:
        return [*map(self._values.shown, self._keys)]

    @asynccontextmanager
    async def in_order(self, action: str | None = None) -> AsyncIterator[None]:
        """Wait for earlier calls to start, and translate the block's errors."""
        await async_call_order(self.hass).async_wait()
        with translate_errors(self.hass, self.runtime.entry, action):
            yield

    async def _async_set(self, key: str, value: Value = None) -> None:
        with translate_errors(self.hass, self.runtime.entry):
            router = self.runtime.router
            await router.async_set(self.entity_id, self._context, key, value)

    async def _async_toggle_power(self) -> None:
        with translate_errors(self.hass, self.runtime.entry):
            await self.runtime.router.async_toggle(self.entity_id, self._context)


class RowEntity[RowT: Setting | Reading](PlasmaEntity):
    """An entity for one setting or reading."""

    def __init__(self, runtime: Runtime, row: RowT) -> None:
        super().__init__(runtime, row)
        self.row = row
        self._is_per_input = isinstance(row, Setting) and row.per_input
        self._attr_translation_key = row.key
        self._attr_entity_registry_enabled_default = row.role is not Role.INSTALLER
        if isinstance(row, Reading):
            self._attr_entity_category = EntityCategory.DIAGNOSTIC
        elif row.role is not Role.EVERYDAY:
            self._attr_entity_category = EntityCategory.CONFIG

    @property
    @override
    def extra_state_attributes(self) -> dict[str, str] | None:
        """Name the input that a picture value belongs to.

        The scene editor reapplies captured states later, possibly on another input.
        """
        if not self._is_per_input or self._value is None:
            return None
        name = self.runtime.sources.names.get(str(self._values[SOURCE]))
        return {ATTR_INPUT: name} if name else None

    @property
    @override
    def _watched(self) -> tuple[str, ...]:
        return (*self._keys, SOURCE) if self._is_per_input else self._keys

    @override
    def _snapshot(self) -> object:
        return super()._snapshot(), self.extra_state_attributes

    @property
    def _value(self) -> Value:
        return self._values.shown(self.row.key)
