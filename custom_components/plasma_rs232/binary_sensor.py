"""Readings that are on or off."""

from typing import override

from homeassistant.components.binary_sensor import (
    BinarySensorDeviceClass,
    BinarySensorEntity,
)
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import RowEntity, rows_for
from .protocol import Kind, Reading
from .runtime import PlasmaConfigEntry

# The coordinator polls for all entities, so their updates need no limit.
PARALLEL_UPDATES = 0

DEVICE_CLASSES = {
    Kind.CONNECTIVITY: BinarySensorDeviceClass.CONNECTIVITY,
    Kind.PROBLEM: BinarySensorDeviceClass.PROBLEM,
    Kind.RUNNING: BinarySensorDeviceClass.RUNNING,
}


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlasmaConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add an entity for each row of the model's table that belongs here."""
    runtime = entry.runtime_data
    async_add_entities(
        PlasmaBinarySensor(runtime, row)
        for row in rows_for(runtime, Platform.BINARY_SENSOR, Reading)
    )


class PlasmaBinarySensor(RowEntity[Reading], BinarySensorEntity):
    """A flag."""

    @property
    @override
    def device_class(self) -> BinarySensorDeviceClass | None:
        return DEVICE_CLASSES.get(self.row.kind)

    @property
    @override
    def is_on(self) -> bool | None:
        return None if self._value is None else bool(self._value)
