"""Which display a request is for."""

from collections.abc import Collection, Mapping
from typing import Any

from homeassistant.components.homeassistant.exposed_entities import async_should_expose
from homeassistant.components.media_player import MediaPlayerDeviceClass
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import ATTR_DEVICE_CLASS, STATE_PLAYING, Platform
from homeassistant.core import HomeAssistant, State, callback
from homeassistant.helpers import device_registry as dr, entity_registry as er, intent

from ...config.options import linked_players
from ...const import DOMAIN

# When a request names no assistant, the entities exposed to Assist are used.
ASSIST = "conversation"

NAMING_SLOTS = ("name", "area", "floor")
TARGET_SLOTS = (*NAMING_SLOTS, "preferred_area_id", "preferred_floor_id")


@callback
def async_displays(hass: HomeAssistant) -> list[State]:
    """Return the state of each display's media player."""
    registry = er.async_get(hass)
    return [
        state
        for state in hass.states.async_all(Platform.MEDIA_PLAYER)
        if (entity := registry.async_get(state.entity_id)) and entity.platform == DOMAIN
    ]


@callback
def async_entry_of(hass: HomeAssistant, entity_id: str) -> ConfigEntry | None:
    """Return the entry of a display's media player."""
    entity = er.async_get(hass).async_get(entity_id)
    return (
        hass.config_entries.async_get_entry(entity.config_entry_id or "")
        if entity
        else None
    )


@callback
def async_other_players(
    hass: HomeAssistant, players: Collection[State], displays: Collection[State]
) -> list[State]:
    """Return the players that are neither a display nor linked to a playing one."""
    parts = {
        linked
        for each in players
        if each in displays and each.state == STATE_PLAYING
        if (entry := async_entry_of(hass, each.entity_id))
        for linked in linked_players(entry.options)
    }
    return [e for e in players if e not in displays and e.entity_id not in parts]


@callback
def async_area_id(hass: HomeAssistant, entity_id: str) -> str | None:
    """Return an entity's own area, or else its device's."""
    if (entity := er.async_get(hass).async_get(entity_id)) is None:
        return None
    device = dr.async_get(hass).async_get(entity.device_id or "")
    return entity.area_id or (device.area_id if device else None)


@callback
def async_names(hass: HomeAssistant, entity_id: str) -> list[str]:
    """Return the names that Assist knows an entity by, while it has a state."""
    if (state := hass.states.get(entity_id)) is None:
        return []
    entity = er.async_get(hass).async_get(entity_id)
    return intent.async_get_entity_aliases(hass, entity, state=state)


@callback
def async_players(heard: intent.Intent, slots: Mapping[str, Any]) -> list[State]:
    """Return the exposed media players, of any make, that match a name or place."""
    constraints = intent.MatchTargetsConstraints(
        name=slots.get("name"),
        area_name=slots.get("area"),
        floor_name=slots.get("floor"),
        domains={Platform.MEDIA_PLAYER},
        assistant=heard.assistant or ASSIST,
    )
    here = heard.slots.get("preferred_area_id", {}).get("value")
    preferences = intent.MatchTargetsPreferences(area_id=here)
    result = intent.async_match_targets(heard.hass, constraints, preferences)
    return result.states if result.is_match else []


@callback
def async_televisions(
    heard: intent.Intent, slots: Mapping[str, str], displays: Collection[State]
) -> list[State]:
    """Return the television that is meant, or all that might be.

    If the request names no target, televisions of any make in the speaker's area come
    first.
    """
    hass, assistant = heard.hass, heard.assistant or ASSIST
    here = slots.get("preferred_area_id")
    in_area = [
        state
        for state in hass.states.async_all(Platform.MEDIA_PLAYER)
        if here
        and state.attributes.get(ATTR_DEVICE_CLASS) == MediaPlayerDeviceClass.TV
        and async_area_id(hass, state.entity_id) == here
        and async_should_expose(hass, assistant, state.entity_id)
    ]
    candidates = list(displays)
    if name := slots.get("name", "").casefold():
        # Another make of television may go by the same name.
        candidates += [
            each
            for each in in_area
            if each not in displays and each.name.casefold() == name
        ]
    elif not any(key in slots for key in NAMING_SLOTS) and in_area:
        return [each for each in in_area if each in displays] or in_area

    constraints = intent.MatchTargetsConstraints(
        name=slots.get("name"),
        area_name=slots.get("area"),
        floor_name=slots.get("floor"),
        domains={Platform.MEDIA_PLAYER},
        assistant=assistant,
        single_target=True,
    )
    preferences = intent.MatchTargetsPreferences(
        area_id=here, floor_id=slots.get("preferred_floor_id")
    )
    # Given no states, the matcher would choose among every media player.
    if displays:
        result = intent.async_match_targets(hass, constraints, preferences, candidates)
    else:
        result = intent.MatchTargetsResult(False, intent.MatchFailedReason.DOMAIN)
    if result.no_match_reason is intent.MatchFailedReason.DUPLICATE_NAME:
        constraints.allow_duplicate_names = True
        constraints.single_target = False
        result = intent.async_match_targets(hass, constraints, preferences, candidates)
    if not result.states:
        raise intent.MatchFailedError(result, constraints, preferences)
    return result.states
