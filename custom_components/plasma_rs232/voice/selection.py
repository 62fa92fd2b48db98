"""Carries out a spoken choice of input or mode, for the intents and the blueprint."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import partial

import voluptuous as vol

from homeassistant.components.media_player import (
    ATTR_INPUT_SOURCE,
    SERVICE_SELECT_SOURCE,
)
from homeassistant.components.select import ATTR_OPTIONS
from homeassistant.const import (
    ATTR_NAME,
    ATTR_OPTION,
    CONF_LANGUAGE,
    SERVICE_SELECT_OPTION,
    SERVICE_TURN_ON,
)
from homeassistant.core import ServiceCall, ServiceResponse, State
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import config_validation as cv, entity_registry as er
from homeassistant.helpers.translation import LOCALE_EN

from ..const import DOMAIN
from .language import Language, load_language
from .matching import Matcher, trimmed
from .phrases import Phrases
from .requests import Answer, Outcome, SpokenRequest
from .targets import async_displays


class Subject(StrEnum):
    """What can be chosen by voice."""

    INPUT = "input"
    PICTURE_MODE = "picture_mode"
    SCREEN_MODE = "screen_mode"


# The translation keys of the select that a model may have for each.
SELECTS = {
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


@dataclass(frozen=True, kw_only=True)
class Menu:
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


async def async_select(request: SpokenRequest, subject: Subject) -> Answer:
    """Turn a display on and select what was said, unless that is in doubt."""
    if (menu := await async_menu(request, subject)) is None:
        return request.answer(Outcome.NOT_SERVED, f"no_{subject}")

    phrases = request.phrases
    keys = Matcher(phrases.language).match(request.said, menu.listed, menu.aliases)
    if len(keys) != 1:
        return request.answer(
            Outcome.NOT_SERVED,
            "ambiguous_name" if keys else f"unknown_{subject}",
            name=trimmed(request.said),
            names=phrases.either([menu.names[key] for key in keys or menu.listed]),
        )

    value, name = menu.values[keys[0]], menu.names[keys[0]]
    try:
        await request.async_call(request.player, SERVICE_TURN_ON)
        await request.async_call(menu.entity, menu.action, {menu.field: value})
    except HomeAssistantError as err:
        reason = phrases.explain(err)
        return request.answer(Outcome.FAILED, "failed", name=name, reason=reason)
    # A command is dropped without an error if a later one overtakes it.
    state = request.hass.states.get(menu.entity.entity_id)
    if state is None or menu.shown(state) != value:
        return request.answer(Outcome.FAILED, "overtaken", name=name)
    return request.answer(Outcome.DONE, "switched", name=name)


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
    phrases = await Phrases.async_load(hass, call.data.get(CONF_LANGUAGE))
    display = hass.states.get(entity_id) or displays[entity_id]
    request = SpokenRequest(hass, display, call.data[ATTR_NAME], phrases, call.context)
    select = partial(async_select, subject=call.data[ATTR_SUBJECT])
    answer = await request.async_answer(select)
    return {"speech": answer.speech, "success": answer.outcome is Outcome.DONE}


async def async_menu(request: SpokenRequest, subject: Subject) -> Menu | None:
    """Return what a display has of a subject, if it has that at all."""
    if subject is Subject.INPUT:
        return _inputs(request)
    if (entity := request.entity(SELECTS[subject])) is None:
        return None
    phrases, select = request.phrases, entity.translation_key or ""
    english = await Phrases.async_load(request.hass, LOCALE_EN)
    language = load_language(phrases.language)
    options = (entity.capabilities or {})[ATTR_OPTIONS]
    names = {key: phrases.option(select, key) for key in options}
    aliases = {
        key: _spelt(language, key, name, english.option(select, key))
        for key, name in names.items()
    }
    # "Wide" stands for Full only on a display that has no mode of that name.
    taken = {each for spellings in aliases.values() for each in spellings}
    for key, spellings in aliases.items():
        everyday = _spelt(language, *language.modes[subject].get(key, ()))
        spellings.extend(each for each in everyday if each not in taken)
    return Menu(
        names=names,
        listed=names,
        aliases=aliases,
        values={key: key for key in names},
        entity=entity,
        action=SERVICE_SELECT_OPTION,
        field=ATTR_OPTION,
        shown=lambda state: state.state,
    )


def _inputs(request: SpokenRequest) -> Menu:
    sources = request.coordinator.sources
    language = load_language(request.phrases.language)
    return Menu(
        names={
            key: name if sources.is_renamed(key) else language.spoken(name)
            for key, name in sources.names.items()
        },
        listed=sources.listed,
        aliases={
            key: _spelt(language, *sources.all_names(key))
            for key in (sources.listed if request.listed_only else sources.names)
        },
        values=sources.names,
        entity=request.player,
        action=SERVICE_SELECT_SOURCE,
        field=ATTR_INPUT_SOURCE,
        shown=lambda state: state.attributes.get(ATTR_INPUT_SOURCE),
    )


def _spelt(language: Language, *names: str) -> list[str]:
    return [spelling for name in names for spelling in language.spellings(name)]
