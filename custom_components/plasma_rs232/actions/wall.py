"""The action that lays out a video wall."""

import asyncio

import voluptuous as vol

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import Platform
from homeassistant.core import ServiceCall
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv, entity_registry as er

from ..const import DOMAIN
from ..coordinator import PlasmaConfigEntry
from ..errors import translate_errors
from ..permissions import async_permission
from ..protocol import (
    LAYOUT,
    POSITION,
    SET_MULTI_MODE,
    DisplayOffError,
    InvalidValueError,
    LinkLostError,
    Values,
    layout_for,
)
from ..scenes.call_order import async_call_order

ATTR_DISPLAYS = "displays"
ATTR_LAYOUT = "layout"

CREATE_WALL_SCHEMA = vol.Schema(
    {
        vol.Required(ATTR_DISPLAYS): cv.entity_ids,
        vol.Optional(ATTR_LAYOUT): vol.All(cv.string, vol.Lower),
    }
)


async def async_create_wall(call: ServiceCall) -> None:
    """Give each display its tile, once it is clear that every one can take it."""
    entity_ids: list[str] = call.data[ATTR_DISPLAYS]
    may_control = await async_permission(call.hass, call.context)
    for entity_id in entity_ids:
        if not may_control(entity_id):
            raise Unauthorized(context=call.context, entity_id=entity_id)
    await async_call_order(call.hass).async_wait()
    with translate_errors(call.hass):
        layout = layout_for(len(entity_ids))
        if call.data.get(ATTR_LAYOUT, layout) != layout:
            raise InvalidValueError("wall_not_filled", count=len(entity_ids))
        if len(set(entity_ids)) != len(entity_ids):
            raise InvalidValueError("wall_repeats")
        tiles: list[tuple[PlasmaConfigEntry, Values]] = [
            (_loaded_entry(call, entity_id), {LAYOUT: layout, POSITION: position})
            for position, entity_id in enumerate(entity_ids, 1)
        ]
    for entry, tile in tiles:
        with translate_errors(call.hass, entry, SET_MULTI_MODE):
            display = entry.runtime_data.display
            display.validate_action(SET_MULTI_MODE, tile)
            if not display.link.connected:
                raise LinkLostError
            if display.is_off:
                raise DisplayOffError
    results = await asyncio.gather(
        *(_async_place(call, entry, tile) for entry, tile in tiles),
        return_exceptions=True,
    )
    for result in results:
        if result is not None:
            raise result


async def _async_place(
    call: ServiceCall, entry: PlasmaConfigEntry, tile: Values
) -> None:
    with translate_errors(call.hass, entry):
        await entry.runtime_data.display.run(SET_MULTI_MODE, tile)


def _loaded_entry(call: ServiceCall, entity_id: str) -> PlasmaConfigEntry:
    entity = er.async_get(call.hass).async_get(entity_id)
    if entity and (entity.platform, entity.domain) == (DOMAIN, Platform.MEDIA_PLAYER):
        entry = call.hass.config_entries.async_get_entry(entity.config_entry_id or "")
        if entry and entry.state is ConfigEntryState.LOADED:
            return entry
    raise InvalidValueError("not_a_display", entity_id=entity_id)
