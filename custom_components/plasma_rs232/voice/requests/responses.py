"""Routes a request to its display, and turns the answer into an intent response."""

from collections.abc import Collection, Mapping
from typing import Any

from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import area_registry as ar, intent

from ..translations import Translations
from .request import Outcome, Serve, SpokenRequest
from .targets import async_area_id, async_names, async_televisions

# A pipeline that prefers local handling passes the sentence on to its language model
# after NO_VALID_TARGETS, but not after FAILED_TO_HANDLE.
_ERROR_CODES = {
    Outcome.FAILED: intent.IntentResponseErrorCode.FAILED_TO_HANDLE,
    Outcome.NOT_SERVED: intent.IntentResponseErrorCode.NO_VALID_TARGETS,
}


async def async_serve(
    heard: intent.Intent,
    serve: Serve,
    said: str,
    slots: Mapping[str, Any],
    displays: Collection[State],
    *,
    is_built_in: bool = False,
) -> intent.IntentResponse:
    """Carry out a request on the display that is meant, or ask which one that is."""
    hass = heard.hass
    translations = await Translations.async_load(hass, heard.language)
    display, *others = televisions = async_televisions(heard, slots, displays)
    if others or display not in displays:
        speech = _ask_which(heard, translations, televisions, displays, is_built_in)
        return refusal(heard, speech)

    display = hass.states.get(display.entity_id) or display
    request = SpokenRequest(
        hass, display, said, translations, heard.context, slots, is_built_in
    )
    answer = await request.async_answer(serve)

    response = heard.create_response()
    if code := _ERROR_CODES.get(answer.outcome):
        # Assist would replace the message of a raised error with a general one.
        response.async_set_error(code, answer.speech)
        return response
    if answer.outcome is Outcome.TOLD:
        response.response_type = intent.IntentResponseType.QUERY_ANSWER
        response.async_set_states([display])
    result = intent.IntentResponseTarget(
        display.name, intent.IntentResponseTargetType.ENTITY, display.entity_id
    )
    response.async_set_results([result])
    response.async_set_speech(answer.speech)
    if answer.facts:
        response.async_set_speech_slots(answer.facts)
    return response


async def async_hand_on(
    heard: intent.Intent, intent_type: str, slots: Mapping[str, Any], answer: str
) -> intent.IntentResponse:
    """Leave a request for another player to Home Assistant's own intent."""
    response = await intent.async_handle(
        heard.hass,
        heard.platform,
        intent_type,
        {key: {"value": value} for key, value in slots.items()},
        heard.text_input,
        heard.context,
        heard.language,
        heard.assistant,
        heard.device_id,
    )
    translations = await Translations.async_load(heard.hass, heard.language)
    response.async_set_speech(translations.say(answer))
    return response


def refusal(heard: intent.Intent, speech: str) -> intent.IntentResponse:
    """Return the response to a request for which nothing was sent."""
    response = heard.create_response()
    response.async_set_error(_ERROR_CODES[Outcome.NOT_SERVED], speech)
    return response


def sentence_for(heard: intent.Intent, display: State) -> str:
    """Return the sentence that was heard, with a display's name in front."""
    sentence = (heard.text_input or "").strip().strip(".!?¡¿")
    return f"{address_of(heard.hass, display)}, {sentence}"


def address_of(hass: HomeAssistant, display: State) -> str:
    """Return a display's name, with its area if another player has the same name."""
    name = next(iter(async_names(hass, display.entity_id)), display.name)
    area = ar.async_get(hass).async_get_area(
        async_area_id(hass, display.entity_id) or ""
    )
    is_shared = any(
        name.casefold() in map(str.casefold, async_names(hass, entity_id))
        for entity_id in hass.states.async_entity_ids(display.domain)
        if entity_id != display.entity_id
    )
    return f"{area.name} {name}" if area and is_shared else name


def _ask_which(
    heard: intent.Intent,
    translations: Translations,
    televisions: list[State],
    displays: Collection[State],
    is_built_in: bool,
) -> str:
    """Return the answer to a request that could be for more than one television.

    Assist does not remember our question, so a reply with only a name would be a new
    request. After a built-in sentence, the answer therefore suggests a whole sentence.
    """
    ours = [each for each in televisions if each in displays]
    names = translations.either([address_of(heard.hass, e) for e in televisions])
    other = televisions[0].name
    if not is_built_in:
        key = "ambiguous_display" if ours else "other_television"
        return translations.say(key, names=names, name=other)
    return translations.say(
        "ambiguous_display_example" if ours else "other_television_example",
        names=names,
        name=other,
        sentence=sentence_for(heard, next(iter(ours or displays))),
    )
