"""The fields of the options that name other players."""

from collections.abc import Mapping
from typing import Any

import voluptuous as vol

from homeassistant.components.media_player import ATTR_INPUT_SOURCE_LIST
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import (
    BooleanSelector,
    EntitySelector,
    EntitySelectorConfig,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
)

from ..const import (
    CONF_INPUT_PLAYERS,
    CONF_RECEIVER_FOLLOWS,
    CONF_RECEIVER_SOURCES,
    CONF_VOLUME_PLAYER,
)

type Fields = dict[Any, Any]
type FieldNames = Mapping[str, str]  # Each input's key has the name of its field.
type Options = Mapping[str, Any]


def receiver_sources(hass: HomeAssistant, options: Options) -> list[str]:
    """Return the receiver's source list, which Home Assistant keeps in standby."""
    state = hass.states.get(options.get(CONF_VOLUME_PLAYER) or "")
    listed = state.attributes.get(ATTR_INPUT_SOURCE_LIST) if state else None
    return [str(each) for each in listed or ()]


def receiver_field(options: Options, own_player: str) -> Fields:
    """Return the field for the player that handles the volume and mute."""
    return {_optional(CONF_VOLUME_PLAYER, options): _other_player(own_player)}


def follows_field(options: Options) -> Fields:
    """Return the switch that makes the receiver follow the power and input."""
    follows = options.get(CONF_RECEIVER_FOLLOWS, False)
    return {vol.Optional(CONF_RECEIVER_FOLLOWS, default=follows): BooleanSelector()}


def input_players_field(options: Options, keys: FieldNames, own_player: str) -> Fields:
    """Return the section with a player for each input."""
    return _by_input(CONF_INPUT_PLAYERS, options, keys, _other_player(own_player))


def sources_field(hass: HomeAssistant, options: Options, keys: FieldNames) -> Fields:
    """Return the section with the receiver's source for each input, if it has any."""
    chosen = options.get(CONF_RECEIVER_SOURCES, {}).values()
    if not (sources := [*dict.fromkeys([*receiver_sources(hass, options), *chosen])]):
        return {}
    config = SelectSelectorConfig(options=sources, mode=SelectSelectorMode.DROPDOWN)
    return _by_input(CONF_RECEIVER_SOURCES, options, keys, SelectSelector(config))


def opened(fields: Fields) -> Fields:
    """Return the fields with their sections expanded."""
    return {
        key: section(each.schema) if isinstance(each, section) else each
        for key, each in fields.items()
    }


def _by_input(name: str, options: Options, keys: FieldNames, selector: Any) -> Fields:
    # One row per input makes the form too long for a phone, so the section is collapsed
    # until it has a value.
    chosen = options.get(name, {})
    values = {field: chosen.get(key) for key, field in keys.items()}
    fields = vol.Schema({_optional(field, values): selector for field in values})
    return {vol.Optional(name): section(fields, {"collapsed": not chosen})}


def _optional(key: str, values: Options) -> vol.Optional:
    return vol.Optional(key, description={"suggested_value": values.get(key)})


def _other_player(own_player: str) -> EntitySelector:
    return EntitySelector(
        EntitySelectorConfig(
            domain=Platform.MEDIA_PLAYER,
            exclude_entities=[own_player] if own_player else [],
        )
    )
