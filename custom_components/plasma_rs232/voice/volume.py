"""Hands a sentence about the volume to Home Assistant's own intents.

Some of our sentences are also Home Assistant's, so they must reach the same players.
"""

from collections.abc import Collection, Mapping

from homeassistant.components.media_player.const import (
    INTENT_SET_VOLUME,
    INTENT_SET_VOLUME_RELATIVE,
)
from homeassistant.const import (
    ATTR_ASSUMED_STATE,
    STATE_OFF,
    STATE_UNAVAILABLE,
    Platform,
)
from homeassistant.core import State
from homeassistant.helpers import area_registry as ar, intent

from .phrases import Phrases
from .targets import async_area_id, async_televisions

# Each kind of sentence has its intent, its slot, any fixed value, and its answer.
VOLUME_KINDS = {
    "volume": (INTENT_SET_VOLUME, "volume_level", None, "volume_set"),
    "louder": (INTENT_SET_VOLUME_RELATIVE, "volume_step", "up", "volume_changed"),
    "quieter": (INTENT_SET_VOLUME_RELATIVE, "volume_step", "down", "volume_changed"),
}


async def async_change_volume(
    intent_obj: intent.Intent,
    kind: str,
    level: int | None,
    target: Mapping[str, str],
    displays: Collection[State],
    *,
    says_television: bool,
) -> intent.IntentResponse | list[State]:
    """Change the volume, or return the televisions among which the speaker must choose."""
    hass = intent_obj.hass
    intent_type, slot, fixed, answer = VOLUME_KINDS[kind]

    async def handle(**more: str) -> intent.IntentResponse:
        phrases = await Phrases.async_load(hass, intent_obj.language)
        if speech := _obstacle(intent_obj, more, displays, phrases):
            response = intent_obj.create_response()
            response.async_set_error(
                intent.IntentResponseErrorCode.FAILED_TO_HANDLE, speech
            )
            return response
        slots = {slot: fixed or level, **more}
        response = await intent.async_handle(
            hass,
            intent_obj.platform,
            intent_type,
            {key: {"value": value} for key, value in slots.items()},
            intent_obj.text_input,
            intent_obj.context,
            intent_obj.language,
            intent_obj.assistant,
            intent_obj.device_id,
        )
        response.async_set_speech(phrases.say(answer))
        return response

    if "name" in target:
        return await handle(**target)
    here = ar.async_get(hass).async_get_area(target.get("preferred_area_id", ""))
    if not says_television and (area := target.get("area") or (here and here.name)):
        has_display = "area" in target or any(
            here and async_area_id(hass, each.entity_id) == here.id for each in displays
        )
        # Among several players Home Assistant wants one that is playing, and a display
        # is only ever on. In a room without a display, its error stands.
        try:
            return await handle(area=area)
        except intent.MatchFailedError:
            if not has_display:
                raise
    first, *others = async_televisions(intent_obj, target, displays)
    return [first, *others] if others else await handle(name=first.entity_id)


def _obstacle(
    intent_obj: intent.Intent,
    target: Mapping[str, str],
    displays: Collection[State],
    phrases: Phrases,
) -> str | None:
    """Return the answer if the only player that is meant is a display that cannot act.

    Home Assistant's intents would report success before the command has failed.
    """
    constraints = intent.MatchTargetsConstraints(
        name=target.get("name"),
        area_name=target.get("area"),
        domains={Platform.MEDIA_PLAYER},
        assistant=intent_obj.assistant,
    )
    preferences = intent.MatchTargetsPreferences(target.get("preferred_area_id"))
    match intent.async_match_targets(intent_obj.hass, constraints, preferences).states:
        case [player] if any(player.entity_id == each.entity_id for each in displays):
            if player.state == STATE_UNAVAILABLE:
                return phrases.say("unavailable", display=player.name)
            # A display whose power is only assumed may well be on.
            if player.state == STATE_OFF and not player.attributes.get(
                ATTR_ASSUMED_STATE
            ):
                return phrases.say("is_off", display=player.name)
    return None
