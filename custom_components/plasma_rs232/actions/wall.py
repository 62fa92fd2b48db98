"""The actions that lay out a video wall, and dissolve it."""

import asyncio

import voluptuous as vol

from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant, ServiceCall
from homeassistant.exceptions import HomeAssistantError, Unauthorized
from homeassistant.helpers import config_validation as cv

from ..calls.order import async_call_order
from ..calls.permissions import async_permission
from ..protocol import (
    LAYOUT,
    POSITION,
    RESPONDING,
    SET_MULTI_MODE,
    SINGLE,
    DisplayOffError,
    InvalidValueError,
    PlasmaError,
    Values,
    layout_for,
)
from ..runtime import PlasmaConfigEntry, Runtime
from ..text.errors import translate_errors
from ..text.names import async_display_name
from .targets import entry_of_player, raise_for_failures, unavailable

ATTR_DISPLAYS = "displays"
ATTR_LAYOUT = "layout"

CREATE_WALL_SCHEMA = vol.Schema(
    {
        vol.Required(ATTR_DISPLAYS): cv.entity_ids,
        vol.Optional(ATTR_LAYOUT): vol.All(cv.string, vol.Lower),
    }
)


async def async_create_wall(call: ServiceCall) -> None:
    """Check that every display can show its tile, and then send the tiles."""
    entity_ids: list[str] = call.data[ATTR_DISPLAYS]
    may_control = await async_permission(call.hass, call.context)
    for entity_id in entity_ids:
        if not may_control(entity_id):
            raise Unauthorized(context=call.context, entity_id=entity_id)
    await async_call_order(call.hass).async_wait()
    with translate_errors(call.hass):
        layout = layout_for(len(entity_ids))
        if call.data.get(ATTR_LAYOUT, layout) != layout:
            raise InvalidValueError(
                "wall_layout_differs",
                count=len(entity_ids),
                layout=call.data[ATTR_LAYOUT],
                fitting=layout,
            )
        if len(set(entity_ids)) != len(entity_ids):
            raise InvalidValueError("wall_repeats")
        tiles: dict[PlasmaConfigEntry, Values] = {
            _reachable_entry(call.hass, entity_id): {LAYOUT: layout, POSITION: position}
            for position, entity_id in enumerate(entity_ids, 1)
        }
    for entry, tile in tiles.items():
        with translate_errors(call.hass, entry, call.service):
            entry.runtime_data.display.validate_action(SET_MULTI_MODE, tile)
    await _async_prove_on(call.hass, [*tiles])
    results = await asyncio.gather(
        *(_async_place(call.hass, entry, tile) for entry, tile in tiles.items())
    )
    raise_for_failures(call.hass, dict(zip(tiles, results, strict=True)))


async def async_dissolve_wall(runtime: Runtime, call: ServiceCall) -> None:
    """Have a display show the whole picture."""
    await runtime.display.run(SET_MULTI_MODE, {LAYOUT: SINGLE})


async def _async_prove_on(
    hass: HomeAssistant, entries: list[PlasmaConfigEntry]
) -> None:
    """Raise unless every display is on. Read the power, as the last poll may be old."""

    async def async_ask(entry: PlasmaConfigEntry) -> None:
        with translate_errors(hass, entry):
            await entry.runtime_data.display.read()

    asked = map(async_ask, entries)
    for error in filter(None, await asyncio.gather(*asked, return_exceptions=True)):
        raise error
    off = {e: e.runtime_data.display for e in entries if e.runtime_data.display.is_off}
    silent = [
        entry
        for entry, display in off.items()
        if not (display.state[RESPONDING] or display.model.driver.silent_in_standby)
    ]
    names = ", ".join(async_display_name(hass, each) for each in silent or off)
    with translate_errors(hass, next(iter(off), None)):
        if silent:
            raise PlasmaError("wall_silent", displays=names)
        if off:
            raise (
                PlasmaError("wall_off", displays=names)
                if len(off) > 1
                else DisplayOffError
            )


async def _async_place(
    hass: HomeAssistant, entry: PlasmaConfigEntry, tile: Values
) -> HomeAssistantError | None:
    try:
        with translate_errors(hass, entry):
            await entry.runtime_data.display.run(SET_MULTI_MODE, tile)
    except HomeAssistantError as err:
        return err
    return None


def _reachable_entry(hass: HomeAssistant, entity_id: str) -> PlasmaConfigEntry:
    if (entry := entry_of_player(hass, entity_id)) is None:
        raise InvalidValueError("not_a_display", entity_id=entity_id)
    if entry.state is not ConfigEntryState.LOADED:
        raise unavailable(hass, entry)
    return entry
