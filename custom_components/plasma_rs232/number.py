"""Settings with a level."""

from typing import override

from homeassistant.components.number import NumberEntity, NumberMode
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .config.object_ids import released_object_id
from .entity import RowEntity, rows_for
from .protocol import Level
from .runtime import PlasmaConfigEntry, Runtime

# The integration queues and orders commands itself, so Home Assistant must not hold any
# call back.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlasmaConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add an entity for each row of the model's table that belongs here."""
    runtime = entry.runtime_data
    async_add_entities(
        PlasmaNumber(runtime, row) for row in rows_for(runtime, Platform.NUMBER, Level)
    )


class PlasmaNumber(RowEntity[Level], NumberEntity):
    """A level."""

    _attr_mode = NumberMode.SLIDER

    def __init__(self, runtime: Runtime, row: Level) -> None:
        super().__init__(runtime, row)
        self._attr_native_min_value = row.minimum
        self._attr_native_max_value = row.maximum
        self._attr_native_step = row.step
        self._attr_native_unit_of_measurement = row.unit

    @property
    @override
    def suggested_object_id(self) -> str | None:
        released = released_object_id(self.row.key, self.hass.config.language)
        return released or super().suggested_object_id

    @property
    @override
    def native_value(self) -> int | None:
        return self._value if isinstance(self._value, int) else None

    @override
    async def async_set_native_value(self, value: float) -> None:
        await self._async_set(self.row.key, value)
