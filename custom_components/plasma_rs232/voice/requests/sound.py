"""Carries out a sentence about the volume or the mute, on the player that is meant.

A display is controlled through its media player's actions. Any other player is left to
Home Assistant's own intents.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from homeassistant.components.media_player import (
    ATTR_MEDIA_VOLUME_LEVEL,
    ATTR_MEDIA_VOLUME_MUTED,
    MediaPlayerEntityFeature as Feature,
)
from homeassistant.components.media_player.const import (
    INTENT_PLAYER_MUTE,
    INTENT_PLAYER_UNMUTE,
    INTENT_SET_VOLUME,
    INTENT_SET_VOLUME_RELATIVE,
)
from homeassistant.const import (
    ATTR_ASSUMED_STATE,
    ATTR_SUPPORTED_FEATURES,
    SERVICE_VOLUME_DOWN,
    SERVICE_VOLUME_MUTE,
    SERVICE_VOLUME_SET,
    SERVICE_VOLUME_UP,
    STATE_OFF,
    STATE_PLAYING,
)
from homeassistant.core import State
from homeassistant.helpers import area_registry as ar, intent

from ...protocol import VOLUME
from .request import Answer, Outcome, SpokenRequest, explaining_errors
from .responses import async_hand_on, async_serve
from .targets import async_other_players, async_players, async_televisions


@dataclass(frozen=True)
class SoundChange:
    """One kind of sentence about the sound."""

    intent_type: str
    action: str
    answer: str
    # The sign is +1 for "louder by 5", -1 for "quieter by 5", and otherwise 0.
    sign: int = 0


SOUND_CHANGES = {
    "volume": SoundChange(INTENT_SET_VOLUME, SERVICE_VOLUME_SET, "volume_set"),
    "louder": SoundChange(
        INTENT_SET_VOLUME_RELATIVE, SERVICE_VOLUME_UP, "volume_changed"
    ),
    "quieter": SoundChange(
        INTENT_SET_VOLUME_RELATIVE, SERVICE_VOLUME_DOWN, "volume_changed"
    ),
    "louder_by": SoundChange(
        INTENT_SET_VOLUME_RELATIVE, SERVICE_VOLUME_SET, "volume_changed", 1
    ),
    "quieter_by": SoundChange(
        INTENT_SET_VOLUME_RELATIVE, SERVICE_VOLUME_SET, "volume_changed", -1
    ),
    "mute": SoundChange(INTENT_PLAYER_MUTE, SERVICE_VOLUME_MUTE, "sound_off"),
    "unmute": SoundChange(INTENT_PLAYER_UNMUTE, SERVICE_VOLUME_MUTE, "sound_on"),
}
# Each action needs one of these features, which a receiver that plays the display's
# sound may lack.
_FEATURES = {
    SERVICE_VOLUME_SET: Feature.VOLUME_SET,
    SERVICE_VOLUME_UP: Feature.VOLUME_SET | Feature.VOLUME_STEP,
    SERVICE_VOLUME_DOWN: Feature.VOLUME_SET | Feature.VOLUME_STEP,
    SERVICE_VOLUME_MUTE: Feature.VOLUME_MUTE,
}
SOUND_INTENTS = frozenset(each.intent_type for each in SOUND_CHANGES.values())


async def async_change_sound(
    heard: intent.Intent,
    change: SoundChange,
    percent: int,
    target: Mapping[str, str],
    displays: Collection[State],
    *,
    says_television: bool,
) -> intent.IntentResponse:
    """Change the sound of what is named, or else of what is playing in the room."""
    hand_on = partial(_async_hand_on, heard, change, percent)
    here = ar.async_get(heard.hass).async_get_area(target.get("preferred_area_id", ""))
    if "name" in target:
        players = async_players(heard, target)
        if players and not any(each in displays for each in players):
            return await hand_on(target)
    elif not says_television and (area := target.get("area") or (here and here.name)):
        players = async_players(heard, {"area": area})
        others = async_other_players(heard.hass, players, displays)
        is_playing = any(e in displays and e.state == STATE_PLAYING for e in players)
        # Leave out the players that are not playing. A voice satellite is a media
        # player too, and should not be muted with the display.
        if is_playing or (change.action == SERVICE_VOLUME_MUTE and others != players):
            others = [each for each in others if each.state == STATE_PLAYING]
        if others or not players:
            # Among several players, Home Assistant's intent wants one that is playing,
            # but most displays only report "on". If the intent finds no player, the
            # display is meant, and the error is raised only in a room without one.
            try:
                return await hand_on({"area": area})
            except intent.MatchFailedError:
                if not any(each in displays for each in players):
                    raise
    else:
        first, *others = async_televisions(heard, target, displays)
        if not others and first not in displays:
            return await hand_on({"name": first.entity_id})
    serve = explaining_errors(partial(_async_change, change, percent))
    return await async_serve(heard, serve, "", target, displays, is_built_in=True)


def is_off(display: State) -> bool:
    """Return whether a display is known to be off, and not just assumed to be."""
    return display.state == STATE_OFF and not display.attributes.get(ATTR_ASSUMED_STATE)


async def async_say_off(request: SpokenRequest) -> Answer:
    """Answer that the display is off."""
    return request.answer(Outcome.FAILED, "is_off")


async def _async_hand_on(
    heard: intent.Intent, change: SoundChange, percent: int, target: Mapping[str, str]
) -> intent.IntentResponse:
    slots: dict[str, Any] = dict(target)
    if change.intent_type == INTENT_SET_VOLUME:
        slots["volume_level"] = percent
    elif change.intent_type == INTENT_SET_VOLUME_RELATIVE:
        direction = "up" if change.action == SERVICE_VOLUME_UP else "down"
        slots["volume_step"] = change.sign * percent if change.sign else direction
    return await async_hand_on(heard, change.intent_type, slots, change.answer)


async def _async_change(
    change: SoundChange, percent: int, request: SpokenRequest
) -> Answer:
    if is_off(player := request.display):
        return await async_say_off(request)
    if not player.attributes[ATTR_SUPPORTED_FEATURES] & _FEATURES[change.action]:
        return request.answer(Outcome.NOT_SERVED, "volume_player_lacks")
    if change.sign:
        if (await request.async_current(VOLUME)).value is None:
            return request.answer(Outcome.NOT_SERVED, "volume_not_known")
        now = round(request.attributes.get(ATTR_MEDIA_VOLUME_LEVEL, 0) * 100)
        percent = max(0, min(now + change.sign * percent, 100))
    data: dict[str, Any] = {}
    if change.action == SERVICE_VOLUME_SET:
        data[ATTR_MEDIA_VOLUME_LEVEL] = percent / 100
    elif change.action == SERVICE_VOLUME_MUTE:
        data[ATTR_MEDIA_VOLUME_MUTED] = change.intent_type == INTENT_PLAYER_MUTE
    await request.async_call(request.player, change.action, data)
    return request.answer(Outcome.DONE, change.answer)
