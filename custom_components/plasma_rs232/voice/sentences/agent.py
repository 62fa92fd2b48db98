"""The one module that reaches into Assist's default agent.

None of this is a public interface of Home Assistant. Our sentences join those of
`conversation: intents:` in memory, but are not marked as custom sentences, so that the
owner's own win. Callers take any exception from here to mean that the interface has
changed.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from hassil import IntentData, Intents, RecognizeResult, TextSlotList, recognize_best

from homeassistant.components.conversation.agent_manager import get_agent_manager
from homeassistant.components.conversation.chat_log import async_subscribe_chat_logs
from homeassistant.components.conversation.const import (
    HOME_ASSISTANT_AGENT,
    ConversationEntityFeature,
    IntentSource,
)
from homeassistant.components.media_player.const import INTENT_MEDIA_SEARCH_AND_PLAY
from homeassistant.const import ATTR_SUPPORTED_FEATURES
from homeassistant.core import HassJob, HomeAssistant, callback
from homeassistant.helpers import (
    area_registry as ar,
    floor_registry as fr,
    intent,
    template,
)
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.translation import LOCALE_EN

from ...const import DOMAIN, LOGGER

# The sentence files of release 1.2.0 use this name, and cannot be deleted from a
# read-only folder.
SENTENCE_INTENT = f"{DOMAIN}_sentence"
# Each block of templates has its language code in this slot.
LANGUAGE = "language"
# Assist is assumed to finish matching a sentence within this many seconds.
_MATCH_TIMEOUT = 10
# Even a pipeline that prefers local handling leaves these intents to its language
# model, if that model can control the home.
_LEFT_TO_MODELS = (intent.INTENT_GET_STATE, INTENT_MEDIA_SEARCH_AND_PLAY)

type Blocks = list[dict[str, Any]]


def validate(blocks: Blocks) -> None:
    """Raise if hassil fails on some blocks, which would break all of Assist."""
    intents = {"language": "en", "intents": {SENTENCE_INTENT: {"data": blocks}}}
    recognize_best("turn on the TV", Intents.from_dict(intents))


@dataclass(frozen=True)
class NativeMatch:
    """What Assist would make of a sentence without ours."""

    result: RecognizeResult
    response_template: str | None

    @property
    def intent_type(self) -> str:
        """The name of the intent."""
        return self.result.intent.name

    @property
    def slots(self) -> dict[str, Any]:
        """The value of each slot."""
        return {name: each.value for name, each in self.result.entities.items()}

    @property
    def has_free_text(self) -> bool:
        """Whether a wildcard matched a part of the sentence."""
        return any(each.is_wildcard for each in self.result.entities_list)

    def is_left_to_model(self, heard: intent.Intent) -> bool:
        """Return whether the pipeline would leave this match to its language model."""
        agent = heard.hass.states.get(heard.conversation_agent_id or "")
        features = agent.attributes.get(ATTR_SUPPORTED_FEATURES, 0) if agent else 0
        is_model = agent and agent.entity_id != HOME_ASSISTANT_AGENT
        can_control = features & ConversationEntityFeature.CONTROL
        return bool(is_model and can_control) and self.intent_type in _LEFT_TO_MODELS

    async def async_handle(self, heard: intent.Intent) -> intent.IntentResponse:
        """Carry the sentence out, and answer, as Assist would have."""
        hass, entities = heard.hass, self.result.entities
        texts = {name: each.text or each.value for name, each in entities.items()}
        slots = {k: {"value": v, "text": texts[k]} for k, v in self.slots.items()}
        if here := heard.slots.get("preferred_area_id"):
            slots["preferred_area_id"] = here
        response = await intent.async_handle(
            hass,
            heard.platform,
            self.intent_type,
            slots,
            heard.text_input,
            heard.context,
            heard.language,
            assistant=heard.assistant,
            device_id=heard.device_id,
            satellite_id=heard.satellite_id,
            conversation_agent_id=heard.conversation_agent_id,
        )
        if self.response_template and not response.speech:
            matched, unmatched = response.matched_states, response.unmatched_states
            speech = template.Template(self.response_template, hass).async_render(
                {
                    "slots": texts | response.speech_slots,
                    "state": next(iter([*matched, *unmatched]), None),
                    "query": {"matched": matched, "unmatched": unmatched},
                }
            )
            response.async_set_speech(" ".join(str(speech).split()))
        return response


class AssistAgent:
    """Gives Assist our sentences, and finds what it would match without them."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Fail before any sentence is offered if a part of the interface is missing."""
        self._hass = hass
        manager = get_agent_manager(hass)
        agent: Any = manager.default_agent
        self._agent = agent
        self._update = manager.update_config_intents
        self._reload = agent.async_reload
        self._load = agent.async_get_or_load_intents
        self._loading = agent._load_intents_lock  # noqa: SLF001
        self._ours: dict[str, Any] = {}
        self._owners: dict[str, Any] = {}
        manager.subscribe_intents(self._on_intents)
        async_subscribe_chat_logs(hass, self._drop_other_languages)

    async def async_offer(self, blocks: Blocks) -> None:
        """Give Assist these blocks of sentences, in place of our previous ones."""
        ours = {SENTENCE_INTENT: {"data": blocks}} if blocks else {}
        if ours == self._ours:
            return
        self._ours = ours
        self._hand_over()
        # Without the lock, a language that Assist is still loading would be cached with
        # the old sentences.
        async with self._loading:
            await self._reload()
        # If Assist is matching a sentence right now, it caches a result from the old
        # templates. Handing the intents over again later empties that cache.
        again = HassJob(self._hand_over, cancel_on_shutdown=True)
        async_call_later(self._hass, _MATCH_TIMEOUT, again)
        if hasattr(self._agent, "fuzzy_matching"):
            # In 2026.5, a reload leaves the forgiving matcher without any names.
            self._agent._async_clear_slot_list()  # noqa: SLF001

    @callback
    def _hand_over(self, *_: object) -> None:
        self._update(self._owners | self._ours)

    @callback
    def _on_intents(self, sources: Mapping[IntentSource, Mapping[str, Any]]) -> None:
        """Note the owner's sentences, and put ours back if a reload dropped them."""
        if IntentSource.CONFIG not in sources:
            return
        intents = sources[IntentSource.CONFIG]["intents"]
        self._owners = {k: v for k, v in intents.items() if k != SENTENCE_INTENT}
        if self._ours and SENTENCE_INTENT not in intents:
            self._hand_over()

    @callback
    def _drop_other_languages(self, *_: object) -> None:
        """Remove the other languages' templates from each language that is loaded.

        Assist gives every language the templates of all five, and would try them all on
        every sentence.
        """
        try:
            for loaded in self._agent._lang_intents.values():  # noqa: SLF001
                # A language that failed to load has no intents.
                intents = getattr(loaded, "intents", None)
                if ours := intents and intents.intents.get(SENTENCE_INTENT):
                    ours.data = _own_blocks(ours.data, loaded.language_variant)
        except Exception:  # noqa: BLE001 - This runs inside everybody's conversations.
            LOGGER.debug("Assist keeps the sentences of all languages", exc_info=True)

    async def async_match_without_ours(
        self, heard: intent.Intent, names: Iterable[tuple[str, str]]
    ) -> NativeMatch | None:
        """Return the best match but for ours. `names` has (name, domain) pairs."""
        hass = self._hass
        if (loaded := await self._load(heard.language)) is None:
            return None
        areas = ar.async_get(hass)
        here = areas.async_get_area(
            heard.slots.get("preferred_area_id", {}).get("value")
        )
        text_list = partial(TextSlotList.from_tuples, allow_template=False)
        others = {
            k: v for k, v in loaded.intents.intents.items() if k != SENTENCE_INTENT
        }
        recognize = partial(
            recognize_best,
            heard.text_input or "",
            replace(loaded.intents, intents=others),
            slot_lists={
                "name": text_list((n, n, {"domain": domain}) for n, domain in names),
                "area": text_list(_places(areas.async_list_areas())),
                "floor": text_list(_places(fr.async_get(hass).async_list_floors())),
            },
            intent_context={"area": {"value": here.name, "text": here.name}}
            if here
            else None,
            language=heard.language,
            best_slot_name="name",
        )
        if (result := await hass.async_add_executor_job(recognize)) is None:
            return None
        responses = loaded.intent_responses.get(result.intent.name, {})
        return NativeMatch(result, responses.get(result.response))


def _own_blocks(blocks: list[IntentData], variant: str) -> list[IntentData]:
    """Return a language's blocks, or the English ones if it has none.

    Blocks from a sentence file of release 1.2.0 name no language, and are kept.
    """
    codes = {each.slots.get(LANGUAGE) for each in blocks}
    own = code if (code := variant.partition("-")[0]) in codes else LOCALE_EN
    return [each for each in blocks if each.slots.get(LANGUAGE, own) == own]


def _places(places: Iterable[ar.AreaEntry | fr.FloorEntry]) -> list[tuple[str, str]]:
    return [(said, each.name) for each in places for said in (each.name, *each.aliases)]
