"""One-shot commands."""

from typing import override

from homeassistant.components.button import ButtonEntity
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .actions.check import async_check_display
from .coordinator import CHECK_DISPLAY, PlasmaConfigEntry
from .entity import RowEntity, rows_for
from .protocol import Trigger

# The display queues its own commands, and needs to see them all to order them.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlasmaConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add an entity for each row of the model's table that belongs here."""
    coordinator = entry.runtime_data
    async_add_entities(
        PlasmaButton(coordinator, row)
        for row in rows_for(coordinator, Platform.BUTTON, Trigger)
    )


class PlasmaButton(RowEntity[Trigger], ButtonEntity):
    """A trigger."""

    @override
    async def async_press(self) -> None:
        if self.row is CHECK_DISPLAY:
            async with self.in_order():
                await async_check_display(self.coordinator)
        else:
            await self._async_set(self.row.key)
