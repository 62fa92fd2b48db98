"""Settings with named options."""

from typing import override

from homeassistant.components.select import SelectEntity
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import RowEntity, rows_for
from .protocol import Choice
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
        PlasmaSelect(runtime, row) for row in rows_for(runtime, Platform.SELECT, Choice)
    )


class PlasmaSelect(RowEntity[Choice], SelectEntity):
    """A choice."""

    @property
    @override
    def options(self) -> list[str]:
        return list(self.row.options)

    @property
    @override
    def current_option(self) -> str | None:
        return self._value if isinstance(self._value, str) else None

    @override
    async def async_select_option(self, option: str) -> None:
        await self._async_set(self.row.key, option)
