"""Settings that are on or off."""

from typing import Any, override

from homeassistant.components.switch import SwitchDeviceClass, SwitchEntity
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import RowEntity, rows_for
from .protocol import PICTURE_OFF_KEYS, Toggle
from .runtime import PlasmaConfigEntry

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
        PlasmaSwitch(runtime, row) for row in rows_for(runtime, Platform.SWITCH, Toggle)
    )


class PlasmaSwitch(RowEntity[Toggle], SwitchEntity):
    """A toggle."""

    @property
    @override
    def device_class(self) -> SwitchDeviceClass | None:
        # Entity IDs vary, so the paused picture blueprint finds the picture-off switch
        # by this device class.
        return SwitchDeviceClass.SWITCH if self.row.key in PICTURE_OFF_KEYS else None

    @property
    @override
    def assumed_state(self) -> bool:
        return not self.runtime.display.is_readable(self.row.key)

    @property
    @override
    def is_on(self) -> bool | None:
        return None if self._value is None else bool(self._value)

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        await self._async_set(self.row.key, value=True)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        await self._async_set(self.row.key, value=False)
