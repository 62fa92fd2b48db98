"""The keys of a television's remote control."""

from collections.abc import Iterable
from typing import Any, override

from homeassistant.components.remote import (
    ATTR_DELAY_SECS,
    ATTR_NUM_REPEATS,
    DEFAULT_DELAY_SECS,
    DEFAULT_NUM_REPEATS,
    RemoteEntity,
)
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util import slugify

from .coordinator import PlasmaConfigEntry, PlasmaCoordinator
from .entity import RowEntity, rows_for
from .options import volume_limit
from .protocol import POWER, Keypad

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
        PlasmaRemote(coordinator, row)
        for row in rows_for(coordinator, Platform.REMOTE, Keypad)
    )


class PlasmaRemote(RowEntity[Keypad], RemoteEntity):
    """A key pad, which is on when the display is."""

    def __init__(self, coordinator: PlasmaCoordinator, row: Keypad) -> None:
        super().__init__(coordinator, row)
        self._keys = (POWER,)

    @property
    @override
    def assumed_state(self) -> bool:
        return not self.coordinator.display.follows_power

    @property
    @override
    def is_on(self) -> bool | None:
        return None if (on := self._values[POWER]) is None else bool(on)

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        await self._async_set(POWER, value=True)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        await self._async_set(POWER, value=False)

    @override
    async def async_toggle(self, **kwargs: Any) -> None:
        await self._async_toggle_power()

    @override
    async def async_send_command(self, command: Iterable[str], **kwargs: Any) -> None:
        display = self.coordinator.display
        async with self.in_order():
            await display.planner.press(
                [slugify(typed) or typed for typed in command],
                kwargs.get(ATTR_NUM_REPEATS, DEFAULT_NUM_REPEATS),
                kwargs.get(ATTR_DELAY_SECS, DEFAULT_DELAY_SECS),
                volume_limit(display.model, self.coordinator.config_entry.options),
            )
