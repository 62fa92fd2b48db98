"""The calls that Home Assistant makes to give an entity the state in a scene."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

import voluptuous as vol

from homeassistant.components.media_player import (
    ATTR_INPUT_SOURCE,
    ATTR_MEDIA_VOLUME_LEVEL,
    ATTR_MEDIA_VOLUME_MUTED,
)
from homeassistant.const import ATTR_STATE, STATE_OFF, STATE_ON, Platform
from homeassistant.core import split_entity_id
from homeassistant.helpers import config_validation as cv, entity_registry as er

from ..protocol import MUTE, POWER, SOURCE, VOLUME, Value, Values

type WantedState = Mapping[str, Any]  # The attributes, plus the key `state`.

PLAYER_KEYS = (POWER, SOURCE, VOLUME, MUTE)

_ON_STATES = ("on", "idle", "playing", "paused", "buffering")
_ON_OR_OFF = {STATE_ON: True, STATE_OFF: False}
_READERS: dict[str, Callable[[str], Value]] = {
    Platform.NUMBER: float,
    Platform.REMOTE: _ON_OR_OFF.__getitem__,
    Platform.SELECT: str,
    Platform.SWITCH: _ON_OR_OFF.__getitem__,
}
_PLAYER_ACTIONS = {
    SOURCE: "select_source",
    VOLUME: "volume_set",
    MUTE: "volume_mute",
}
_SETTING_ACTIONS: dict[str, str] = {
    Platform.NUMBER: "set_value",
    Platform.SELECT: "select_option",
}


def action_names(entity_id: str, wanted: WantedState) -> list[str]:
    """Return the actions that Home Assistant may call on an entity, for a scene."""
    domain, _ = split_entity_id(entity_id)
    switch = "turn_off" if wanted[ATTR_STATE] == STATE_OFF else "turn_on"
    if domain == Platform.MEDIA_PLAYER:
        return [_PLAYER_ACTIONS.get(key, switch) for key in player_calls(wanted, 1)]
    return [_SETTING_ACTIONS.get(domain, switch)]


def keys_of(entity: er.RegistryEntry) -> tuple[str, ...]:
    """Return the settings that a scene can set through one of a display's entities."""
    if entity.domain == Platform.MEDIA_PLAYER:
        return PLAYER_KEYS
    if entity.domain == Platform.REMOTE:
        return (POWER,)
    return (str(entity.translation_key),) if entity.domain in _READERS else ()


def entity_calls(
    entity: er.RegistryEntry, wanted: WantedState, volume_limit: int
) -> Values:
    """Return the values that a scene sets through an entity, with inputs by name."""
    if entity.domain == Platform.MEDIA_PLAYER:
        return player_calls(wanted, volume_limit)
    with suppress(KeyError, ValueError):  # Home Assistant skips an invalid state.
        return {k: _READERS[entity.domain](wanted[ATTR_STATE]) for k in keys_of(entity)}
    return {}


def player_calls(wanted: WantedState, volume_limit: int) -> Values:
    """Return what a media player is asked to set, in the order of the calls."""
    if wanted[ATTR_STATE] == STATE_OFF:
        return {POWER: False}
    values: dict[str, Value] = {POWER: True} if wanted[ATTR_STATE] in _ON_STATES else {}
    attributes: dict[str, tuple[str, Callable[[Any], Value]]] = {
        SOURCE: (ATTR_INPUT_SOURCE, cv.string),
        VOLUME: (
            ATTR_MEDIA_VOLUME_LEVEL,
            lambda level: round(cv.small_float(level) * volume_limit),
        ),
        MUTE: (ATTR_MEDIA_VOLUME_MUTED, cv.boolean),
    }
    with suppress(vol.Invalid):  # Home Assistant stops at an invalid attribute.
        for key, (attribute, read) in attributes.items():
            if attribute in wanted:
                values[key] = read(wanted[attribute])
    return values
