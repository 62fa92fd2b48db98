"""Handles a sentence that Assist has found in our file."""

from typing import override

from homeassistant.const import STATE_OFF, STATE_ON
from homeassistant.helpers import intent

from ..const import DOMAIN
from . import intents
from .builder import Sentences
from .grammar import AREA, NAME, TELEVISION, ParsedSentence
from .phrases import Phrases
from .questions import QUESTIONS
from .targets import async_displays
from .templates import SENTENCE_INTENT
from .text import squash
from .updater import SENTENCE_UPDATER
from .volume import VOLUME_KINDS, async_change_volume

# Each request in the language files has its intent, and a value unless one is said.
KINDS: dict[str, tuple[intents.PlasmaIntent, str | None]] = {
    "input": (intents.SELECT_INPUT, None),
    "picture_mode": (intents.SET_PICTURE_MODE, None),
    "screen_mode": (intents.SET_SCREEN_MODE, None),
    "picture_off": (intents.SET_PICTURE, STATE_OFF),
    "picture_on": (intents.SET_PICTURE, STATE_ON),
    "channel": (intents.SET_CHANNEL, None),
    "next_channel": (intents.CHANGE_CHANNEL, "next"),
    "previous_channel": (intents.CHANGE_CHANNEL, "previous"),
    **{f"ask_{each}": (intents.GET_SETTING, each) for each in QUESTIONS},
}


class SentenceHandler(intent.IntentHandler):
    """Reads the sentence itself, since our file gives Assist no slots to fill."""

    intent_type = SENTENCE_INTENT
    # No entity is of this platform, so older releases offer it to no language model.
    platforms = {DOMAIN}

    @override
    async def async_handle(self, intent_obj: intent.Intent) -> intent.IntentResponse:
        hass = intent_obj.hass
        updater = hass.data[SENTENCE_UPDATER]
        phrases = await Phrases.async_load(hass, intent_obj.language)
        sentences = updater.sentences.get(phrases.language)
        if not sentences or not (
            reading := sentences.grammar.read(intent_obj.text_input or "")
        ):
            response = intent_obj.create_response()
            response.async_set_error(
                intent.IntentResponseErrorCode.NO_INTENT_MATCH,
                phrases.say("not_understood"),
            )
            return response

        kind, target = reading.form.kind, _target(sentences, reading)
        if here := intent_obj.slots.get("preferred_area_id"):
            target["preferred_area_id"] = here["value"]
        displays = [s for s in async_displays(hass) if s.entity_id in updater.displays]
        if kind in VOLUME_KINDS:
            result = await async_change_volume(
                intent_obj,
                kind,
                sentences.language.levels.get(reading.value or ""),
                target,
                displays,
                says_television=bool(reading.phrases_of(TELEVISION)),
            )
            if isinstance(result, list):
                return await intents.async_ask_which(intent_obj, result, displays)
            return result
        served, fixed = KINDS[kind]
        said = fixed or reading.value or ""
        return await intents.async_serve(
            intent_obj, served, said, target, displays, listed_only=True
        )


def _target(sentences: Sentences, reading: ParsedSentence) -> dict[str, str]:
    """Return the name and the area that a sentence gives, if it does."""
    target: dict[str, str] = {}
    if areas := reading.phrases_of(AREA):
        target[AREA] = sentences.areas[squash(areas[-1])]
    general = set(map(squash, sentences.language.lists[TELEVISION]))
    said = map(squash, (*reading.phrases_of(TELEVISION), *reading.phrases_of(NAME)))
    for each in sorted(said, key=lambda each: each not in general):
        # "The bedroom TV" is the one in the bedroom, whichever is named "TV".
        if each in sentences.names and not (each in general and areas):
            target[NAME] = sentences.names[each]
    return target
