"""Handles a sentence that Assist has matched with one of our templates."""

from collections.abc import Collection
from typing import Protocol, override

from homeassistant.const import STATE_PLAYING
from homeassistant.core import State
from homeassistant.helpers import intent

from ...config.sources import Sources
from ...const import CONF_VOLUME_PLAYER, DOMAIN
from ..requests.levels import LEVELS, SOUND_LEVELS
from ..requests.playback import PLAYBACK, async_change_playback
from ..requests.responses import async_serve, refusal, sentence_for
from ..requests.sound import (
    SOUND_CHANGES,
    SOUND_INTENTS,
    async_change_sound,
    async_say_off,
    is_off,
)
from ..requests.targets import (
    async_displays,
    async_entry_of,
    async_other_players,
    async_players,
)
from ..text import squash
from ..translations import Translations
from .agent import SENTENCE_INTENT, NativeMatch
from .builder import Sentences
from .grammar import AREA, NAME, TELEVISION, ParsedSentence
from .meanings import Meaning, meaning_of
from .native_sound import IS_NATIVE


class Provider(Protocol):
    """The part of `SentenceProvider` that the handler uses."""

    sentences: dict[str, Sentences]
    displays: dict[str, Sources]

    async def async_match_without_ours(
        self, heard: intent.Intent
    ) -> NativeMatch | None:
        """Return what Assist would make of a sentence that it has handed to us."""


class SentenceHandler(intent.IntentHandler):
    """Parses the sentence again, since our templates only make Assist hand it over."""

    intent_type = SENTENCE_INTENT
    # Older releases offer an intent to a language model if an exposed entity is in one
    # of these domains. No entity is in this one, so the intent stays hidden.
    platforms = {DOMAIN}

    def __init__(self, provider: Provider) -> None:
        self._provider = provider

    @override
    async def async_handle(self, intent_obj: intent.Intent) -> intent.IntentResponse:
        heard, hass, provider = intent_obj, intent_obj.hass, self._provider
        translations = await Translations.async_load(hass, heard.language)
        sentences = provider.sentences.get(translations.language)
        ours = await hass.async_add_executor_job(_parse, sentences, heard.text_input)
        native = await provider.async_match_without_ours(heard)

        if native and IS_NATIVE in heard.slots:
            return await _async_hand_back(heard, native, self._displays(heard))
        if native and not (
            ours and _stays_ours(heard, native, *ours, self._displays(heard))
        ):
            if native.is_left_to_model(heard):
                return refusal(heard, translations.say("not_understood"))
            try:
                return await native.async_handle(heard)
            except intent.MatchFailedError, intent.UnknownIntent:
                # No other device takes the sentence, and nothing has been done.
                if not ours:
                    raise
        if ours:
            return await _async_carry_out(
                heard, translations, *ours, self._displays(heard)
            )
        response = heard.create_response()
        response.async_set_error(
            intent.IntentResponseErrorCode.NO_INTENT_MATCH,
            translations.say("not_understood"),
        )
        return response

    def _displays(self, heard: intent.Intent) -> list[State]:
        taking = self._provider.displays
        return [each for each in async_displays(heard.hass) if each.entity_id in taking]


def _parse(
    sentences: Sentences | None, text: str | None
) -> tuple[Sentences, ParsedSentence] | None:
    parsed = sentences and sentences.grammar.parse(text or "")
    return (sentences, parsed) if sentences and parsed else None


async def _async_hand_back(
    heard: intent.Intent, native: NativeMatch, displays: Collection[State]
) -> intent.IntentResponse:
    """Carry out one of Assist's own sentences, or say that the display is off."""
    players = async_players(heard, native.slots)
    if len(players) == 1 and players[0] in displays and is_off(players[0]):
        entry = async_entry_of(heard.hass, players[0].entity_id)
        # A receiver can be on without its display.
        if entry and CONF_VOLUME_PLAYER not in entry.options:
            return await async_serve(heard, async_say_off, "", native.slots, players)
    return await native.async_handle(heard)


def _stays_ours(
    heard: intent.Intent,
    native: NativeMatch,
    sentences: Sentences,
    parsed: ParsedSentence,
    displays: Collection[State],
) -> bool:
    """Return whether we handle a sentence that Assist's own sentences match too."""
    if native.intent_type in SOUND_INTENTS:
        # Assist's own intent would report success without waiting for the display's
        # command, which may still fail.
        players = async_players(heard, native.slots)
        return len(players) == 1 and players[0] in displays
    # Assist's wildcard takes "pon la tele en modo cine" for a search for music. A
    # sentence that names a television and no other entity stays ours.
    return (
        native.has_free_text
        and parsed.form.kind != "timer"
        and NAME not in native.slots
        and bool(_televisions(sentences, parsed))
    )


async def _async_carry_out(
    heard: intent.Intent,
    translations: Translations,
    sentences: Sentences,
    parsed: ParsedSentence,
    displays: Collection[State],
) -> intent.IntentResponse:
    language, target = sentences.language, _target(sentences, parsed)
    if here := heard.slots.get("preferred_area_id"):
        target["preferred_area_id"] = here["value"]
    if change := SOUND_CHANGES.get(parsed.form.kind):
        return await async_change_sound(
            heard,
            change,
            language.levels.get(parsed.value or "", 0),
            target,
            displays,
            says_television=bool(_televisions(sentences, parsed)),
        )
    if parsed.form.kind in PLAYBACK:
        return await async_change_playback(heard, parsed.form.kind, target, displays)

    meaning = meaning_of(parsed, language)
    players = async_players(heard, {AREA: here["value"]}) if here else list(displays)
    if displays and _needs_name(heard, sentences, parsed, meaning, players, displays):
        display = min(displays, key=lambda each: each not in players)
        sentence = sentence_for(heard, display)
        speech = translations.say(
            "name_display", display=display.name, sentence=sentence
        )
        return refusal(heard, speech)
    slots = {**meaning.slots, **target}
    return await async_serve(
        heard, meaning.serve, meaning.said, slots, displays, is_built_in=True
    )


def _needs_name(
    heard: intent.Intent,
    sentences: Sentences,
    parsed: ParsedSentence,
    meaning: Meaning,
    players_here: Collection[State],
    displays: Collection[State],
) -> bool:
    """Return whether a sentence is as likely to be meant for a lamp or a speaker."""
    lists = sentences.language.lists
    if _televisions(sentences, parsed) or parsed.has_any(lists["picture"]):
        return False
    if meaning.said in LEVELS and parsed.has_any(lists["not_alone"]):
        return True
    if parsed.phrases_of(AREA):
        return False
    is_elsewhere = not any(each in displays for each in players_here)
    if meaning.said in SOUND_LEVELS:
        others = async_other_players(heard.hass, players_here, displays)
        return is_elsewhere or any(each.state == STATE_PLAYING for each in others)
    return is_elsewhere and parsed.has_any(lists["play"])


def _televisions(sentences: Sentences, parsed: ParsedSentence) -> list[str]:
    """Return the words such as "TV" and the displays' names in a sentence."""
    found = parsed.phrases_of(TELEVISION)
    return [each for each in found if each in sentences.television.phrases]


def _target(sentences: Sentences, parsed: ParsedSentence) -> dict[str, str]:
    """Return the name and the area that a sentence gives, if it does."""
    target: dict[str, str] = {}
    if areas := parsed.phrases_of(AREA):
        target[AREA] = sentences.areas[squash(areas[0])]
    general = set(map(squash, sentences.language.lists[TELEVISION]))
    said = map(squash, (*_televisions(sentences, parsed), *parsed.phrases_of(NAME)))
    # If a sentence has two names, the first counts, since the sentences that our
    # answers suggest start with the display's name.
    for each in sorted(said, key=lambda each: each in general):
        # "The bedroom TV" means the TV in the bedroom, even if another is named "TV".
        if each in sentences.names and not (each in general and areas):
            target.setdefault(NAME, sentences.names[each])
    return target
