"""The keys of a television's remote control."""

import asyncio
from collections.abc import Iterable
from typing import Any, override

from homeassistant.components.remote import (
    ATTR_DELAY_SECS,
    ATTR_NUM_REPEATS,
    DEFAULT_DELAY_SECS,
    DEFAULT_NUM_REPEATS,
    RemoteEntity,
)
from homeassistant.const import SERVICE_VOLUME_DOWN, SERVICE_VOLUME_UP, Platform
from homeassistant.core import Context, HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util import slugify

from .config.options import volume_limit
from .entity import RowEntity, rows_for
from .protocol import POWER, Keypad
from .runtime import PlasmaConfigEntry, Runtime

# The integration queues and orders commands itself, so Home Assistant must not hold any
# call back.
PARALLEL_UPDATES = 0

_MUTE_KEY = "mute"
# The volume keys have the names of the media player's actions.
_SOUND_KEYS = frozenset((SERVICE_VOLUME_UP, SERVICE_VOLUME_DOWN, _MUTE_KEY))


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlasmaConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add an entity for each row of the model's table that belongs here."""
    runtime = entry.runtime_data
    async_add_entities(
        PlasmaRemote(runtime, row) for row in rows_for(runtime, Platform.REMOTE, Keypad)
    )


class PlasmaRemote(RowEntity[Keypad], RemoteEntity):
    """A key pad, which is on when the display is."""

    def __init__(self, runtime: Runtime, row: Keypad) -> None:
        super().__init__(runtime, row)
        self._keys = (POWER,)

    @property
    @override
    def assumed_state(self) -> bool:
        return not self.runtime.display.follows_power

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
        display, context = self.runtime.display, self._context or Context()
        keys = [slugify(typed) or typed for typed in command]
        repeats = kwargs.get(ATTR_NUM_REPEATS, DEFAULT_NUM_REPEATS)
        pause = kwargs.get(ATTR_DELAY_SECS, DEFAULT_DELAY_SECS)
        limit = volume_limit(display.model, self.runtime.entry.options)
        receiver = self.runtime.players.receiver
        async with self.in_order():
            if not receiver or _SOUND_KEYS.isdisjoint(keys):
                await display.planner.press(keys, repeats, pause, limit)
                return
            display.planner.validate_keys(keys, repeats, pause)
            for number, key in enumerate(keys * repeats):
                await asyncio.sleep(pause if number else 0)
                if key == _MUTE_KEY:
                    await receiver.async_toggle_mute(context)
                elif key in _SOUND_KEYS:
                    await receiver.async_call(key, context)
                else:
                    await display.planner.press([key], 1, 0, limit)
