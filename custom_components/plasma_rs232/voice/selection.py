"""Carries out a spoken choice of input or mode, for the intents and the blueprint."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum

import voluptuous as vol

from homeassistant.components.media_player import (
    ATTR_INPUT_SOURCE,
    SERVICE_SELECT_SOURCE,
)
from homeassistant.components.select import ATTR_OPTIONS
from homeassistant.const import (
    ATTR_ENTITY_ID,
    ATTR_NAME,
    ATTR_OPTION,
    CONF_LANGUAGE,
    SERVICE_SELECT_OPTION,
    SERVICE_TURN_ON,
    STATE_UNAVAILABLE,
    Platform,
)
from homeassistant.core import (
    Context,
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    State,
    callback,
)
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import config_validation as cv, entity_registry as er
from homeassistant.helpers.translation import LOCALE_EN

from ..const import DOMAIN
from .matching import Matcher, trimmed
from .phrases import Phrases


class Subject(StrEnum):
    """What can be chosen by voice."""

    INPUT = "input"
    PICTURE_MODE = "picture_mode"
    SCREEN_MODE = "screen_mode"


# The translation keys of the select that a model may have for each.
_SELECTS = {
    Subject.PICTURE_MODE: ("picture_mode", "color_mode"),
    Subject.SCREEN_MODE: ("screen_mode",),
}

ATTR_DISPLAY = "display"
ATTR_SUBJECT = "subject"
SELECT_SPOKEN_SCHEMA = vol.Schema(
    {
        vol.Required(ATTR_DISPLAY): cv.entity_id,
        vol.Required(ATTR_SUBJECT): vol.Coerce(Subject),
        vol.Required(ATTR_NAME): cv.string,
        vol.Optional(CONF_LANGUAGE): vol.Maybe(cv.string),
    }
)


@dataclass(frozen=True)
class Answer:
    """What to tell the speaker."""

    speech: str
    success: bool = False


@dataclass(frozen=True, kw_only=True)
class _Menu:
    """What there is to choose from, and how it is chosen."""

    # By key: the name to say, those to offer, all that are understood, what to send.
    names: Mapping[str, str]
    listed: Mapping[str, str]
    aliases: Mapping[str, Iterable[str]]
    values: Mapping[str, str]
    entity: er.RegistryEntry
    action: str
    field: str
    shown: Callable[[State], object]


@callback
def async_displays(hass: HomeAssistant) -> list[State]:
    """Return the state of each display's media player."""
    registry = er.async_get(hass)
    return [
        state
        for state in hass.states.async_all(Platform.MEDIA_PLAYER)
        if (entity := registry.async_get(state.entity_id)) and entity.platform == DOMAIN
    ]


async def async_select(
    hass: HomeAssistant,
    display: State,
    subject: Subject,
    said: str,
    phrases: Phrases,
    context: Context,
) -> Answer:
    """Turn a display on and select what was said, unless that is in doubt."""
    if display.state == STATE_UNAVAILABLE:
        return Answer(phrases.say("unavailable", display=display.name))

    player = er.async_get(hass).entities[display.entity_id]
    menu = (
        _inputs(hass, player)
        if subject is Subject.INPUT
        else await _async_modes(hass, player, subject, phrases)
    )
    if menu is None:
        return Answer(phrases.say(f"no_{subject}", display=display.name))

    keys = Matcher(phrases.language).match(said, menu.listed, menu.aliases)
    if len(keys) != 1:
        return Answer(
            phrases.say(
                "ambiguous_name" if keys else f"unknown_{subject}",
                display=display.name,
                name=trimmed(said),
                names=phrases.either([menu.names[key] for key in keys or menu.listed]),
            )
        )

    value = menu.values[keys[0]]
    about = {"display": display.name, "name": menu.names[keys[0]]}
    try:
        await _async_call(hass, player, SERVICE_TURN_ON, context)
        await _async_call(hass, menu.entity, menu.action, context, {menu.field: value})
    except HomeAssistantError as err:
        return Answer(phrases.say("failed", **about, reason=phrases.explain(err)))
    # A command is dropped without an error if a later one overtakes it.
    state = hass.states.get(menu.entity.entity_id)
    if state is None or menu.shown(state) != value:
        return Answer(phrases.say("overtaken", **about))
    return Answer(phrases.say("switched", **about), success=True)


async def async_select_spoken(call: ServiceCall) -> ServiceResponse:
    """Handle the action behind the voice blueprint.

    It is no entity action, since one of those would skip an unavailable display.
    """
    hass, entity_id = call.hass, call.data[ATTR_DISPLAY]
    displays = {state.entity_id: state for state in async_displays(hass)}
    if entity_id not in displays:
        raise ServiceValidationError(
            translation_domain=DOMAIN,
            translation_key="not_a_display",
            translation_placeholders={"entity_id": entity_id},
        )
    answer = await async_select(
        hass,
        displays[entity_id],
        call.data[ATTR_SUBJECT],
        call.data[ATTR_NAME],
        await Phrases.async_load(hass, call.data.get(CONF_LANGUAGE)),
        call.context,
    )
    return {"speech": answer.speech, "success": answer.success}


def _inputs(hass: HomeAssistant, player: er.RegistryEntry) -> _Menu:
    entry = hass.config_entries.async_get_known_entry(player.config_entry_id or "")
    sources = entry.runtime_data.sources
    return _Menu(
        names=sources.names,
        listed={
            k: name for k, name in sources.names.items() if name in sources.visible
        },
        aliases={key: sources.all_names(key) for key in sources.names},
        values=sources.names,
        entity=player,
        action=SERVICE_SELECT_SOURCE,
        field=ATTR_INPUT_SOURCE,
        shown=lambda state: state.attributes.get(ATTR_INPUT_SOURCE),
    )


async def _async_modes(
    hass: HomeAssistant, player: er.RegistryEntry, subject: Subject, phrases: Phrases
) -> _Menu | None:
    for entity in er.async_entries_for_device(
        er.async_get(hass), player.device_id or ""
    ):
        if (select := entity.translation_key) in _SELECTS[subject] and (
            state := hass.states.get(entity.entity_id)
        ):
            break
    else:
        return None
    english = await Phrases.async_load(hass, LOCALE_EN)
    names = {key: phrases.option(select, key) for key in state.attributes[ATTR_OPTIONS]}
    return _Menu(
        names=names,
        listed=names,
        aliases={key: (key, english.option(select, key)) for key in names},
        values={key: key for key in names},
        entity=entity,
        action=SERVICE_SELECT_OPTION,
        field=ATTR_OPTION,
        shown=lambda state: state.state,
    )


async def _async_call(
    hass: HomeAssistant,
    entity: er.RegistryEntry,
    action: str,
    context: Context,
    data: Mapping[str, str] | None = None,
) -> None:
    await hass.services.async_call(
        entity.domain,
        action,
        {ATTR_ENTITY_ID: entity.entity_id, **(data or {})},
        blocking=True,
        context=context,
    )
