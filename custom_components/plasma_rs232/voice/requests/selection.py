"""Carries out a spoken choice of input or mode, for the intents and the blueprint."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial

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
from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.translation import LOCALE_EN

from ...const import ATTR_DISPLAY, ATTR_SUBJECT, DOMAIN, Subject
from ...protocol import PICTURE_OFF_KEYS, POWER, SOURCE
from ..language import Language, load_language
from ..matching import Matcher, trimmed
from ..translations import Translations
from .request import Answer, Outcome, SpokenRequest, was_overtaken
from .responses import address_of
from .targets import async_displays

# A model may have a select with one of these translation keys for each subject.
SELECTS = {
    Subject.PICTURE_MODE: ("picture_mode", "color_mode"),
    Subject.SCREEN_MODE: ("screen_mode",),
}


@dataclass(frozen=True, kw_only=True)
class Menu:
    """What there is to choose from, and how it is chosen."""

    # By key: the name to speak, the name in the visible list, every name that is
    # understood, and the value to pass to the action.
    names: Mapping[str, str]
    listed: Mapping[str, str]
    aliases: Mapping[str, Iterable[str]]
    values: Mapping[str, str]
    entity: er.RegistryEntry
    action: str
    field: str
    # The display's setting that holds the chosen key.
    key: str


async def async_select(request: SpokenRequest, subject: Subject) -> Answer:
    """Turn a display on and select what was said, if exactly one name fits."""
    if (menu := await async_menu(request, subject)) is None:
        return request.answer(Outcome.NOT_SERVED, f"no_{subject}")

    translations = request.translations
    keys = Matcher(translations.language).match(request.said, menu.listed, menu.aliases)
    if len(keys) == 1:
        return await _async_choose(request, menu, keys[0])
    names = [menu.names[key] for key in keys or menu.listed]
    speech = request.answer(
        Outcome.NOT_SERVED,
        "ambiguous_name" if keys else f"unknown_{subject}",
        name=trimmed(request.said),
        names=translations.either(names),
    ).speech
    if request.is_built_in:
        # Assist does not remember our question, and a reply with only a name may match
        # no sentence. So the answer suggests a whole sentence.
        address = address_of(request.hass, request.display)
        example = translations.say(f"example_{subject}", display=address, name=names[0])
        speech = f"{speech} {example}"
    return Answer(speech, Outcome.NOT_SERVED)


async def async_change_input(request: SpokenRequest) -> Answer:
    """Go to the listed input after or before the one that the display is on."""
    menu, display = _inputs(request), request.runtime.display
    await request.async_read(SOURCE)
    if display.state[POWER] is False:
        return request.answer(Outcome.FAILED, "is_off")
    keys = list(menu.names)[:: 1 if request.said == "next" else -1]
    if (now := display.latest(SOURCE)) not in keys:
        return request.answer(Outcome.NOT_SERVED, "input_not_known")
    start = keys.index(str(now)) + 1
    key = next(each for each in keys[start:] + keys[:start] if each in menu.listed)
    return await _async_choose(request, menu, key)


async def _async_choose(request: SpokenRequest, menu: Menu, key: str) -> Answer:
    name, display = menu.names[key], request.runtime.display
    try:
        await request.async_call(request.player, SERVICE_TURN_ON)
        await request.async_call(
            menu.entity, menu.action, {menu.field: menu.values[key]}
        )
        # Whoever asks for an input wants to see it, so a blanked picture comes back.
        for blanked in filter(
            display.latest, PICTURE_OFF_KEYS if menu.key == SOURCE else ()
        ):
            await request.async_set(blanked, value=False)
    except HomeAssistantError as err:
        reason = request.translations.explain(err)
        return request.answer(Outcome.FAILED, "failed", name=name, reason=reason)
    if was_overtaken(display, menu.key, key):
        return request.answer(Outcome.FAILED, "overtaken", name=name)
    return request.answer(Outcome.DONE, "switched", name=name)


async def async_select_spoken(call: ServiceCall) -> ServiceResponse:
    """Handle the action behind the voice blueprint.

    This is no entity action, since Home Assistant would skip an unavailable display and
    there would be no answer to speak.
    """
    hass, entity_id = call.hass, call.data[ATTR_DISPLAY]
    displays = {state.entity_id: state for state in async_displays(hass)}
    if entity_id not in displays:
        raise ServiceValidationError(
            translation_domain=DOMAIN,
            translation_key="not_a_display",
            translation_placeholders={"entity_id": entity_id},
        )
    translations = await Translations.async_load(hass, call.data.get(CONF_LANGUAGE))
    display = hass.states.get(entity_id) or displays[entity_id]
    request = SpokenRequest(
        hass, display, call.data[ATTR_NAME], translations, call.context
    )
    select = partial(async_select, subject=call.data[ATTR_SUBJECT])
    answer = await request.async_answer(select)
    return {"speech": answer.speech, "success": answer.outcome is Outcome.DONE}


async def async_menu(request: SpokenRequest, subject: Subject) -> Menu | None:
    """Return a display's inputs or modes, or None if it has no such select."""
    if subject is Subject.INPUT:
        return _inputs(request)
    if (entity := request.entity(SELECTS[subject])) is None:
        return None
    translations, select = request.translations, entity.translation_key or ""
    english = await Translations.async_load(request.hass, LOCALE_EN)
    language = load_language(translations.language)
    options = (entity.capabilities or {})[ATTR_OPTIONS]
    names = {key: translations.option(select, key) for key in options}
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
        key=select,
    )


def _inputs(request: SpokenRequest) -> Menu:
    sources = request.runtime.sources
    language = load_language(request.translations.language)
    return Menu(
        names={
            key: name if sources.is_renamed(key) else language.spoken(name)
            for key, name in sources.names.items()
        },
        listed=sources.listed,
        aliases={
            key: _spelt(language, *sources.all_names(key))
            for key in (sources.listed if request.is_built_in else sources.names)
        },
        values=sources.names,
        entity=request.player,
        action=SERVICE_SELECT_SOURCE,
        field=ATTR_INPUT_SOURCE,
        key=SOURCE,
    )


def _spelt(language: Language, *names: str) -> list[str]:
    return [spelling for name in names for spelling in language.spellings(name)]
