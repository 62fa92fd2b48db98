"""Carries out "pause the TV" and "resume the TV", on whichever make of TV is meant."""

from collections.abc import Collection, Mapping

from homeassistant.components.media_player import MediaPlayerEntityFeature as Feature
from homeassistant.components.media_player.const import (
    INTENT_MEDIA_PAUSE,
    INTENT_MEDIA_UNPAUSE,
)
from homeassistant.const import (
    ATTR_SUPPORTED_FEATURES,
    SERVICE_MEDIA_PAUSE,
    SERVICE_MEDIA_PLAY,
    STATE_BUFFERING,
    STATE_OFF,
    STATE_PAUSED,
    STATE_PLAYING,
)
from homeassistant.core import State
from homeassistant.helpers import intent

from .request import Answer, Outcome, SpokenRequest, explaining_errors
from .responses import async_hand_on, async_serve
from .targets import async_televisions

# For each request: Home Assistant's intent, the action, and the feature that it needs.
PLAYBACK = {
    "pause": (INTENT_MEDIA_PAUSE, SERVICE_MEDIA_PAUSE, Feature.PAUSE),
    "resume": (INTENT_MEDIA_UNPAUSE, SERVICE_MEDIA_PLAY, Feature.PLAY),
}


async def async_change_playback(
    heard: intent.Intent,
    kind: str,
    target: Mapping[str, str],
    displays: Collection[State],
) -> intent.IntentResponse:
    """Pause or resume the television that is named, or else the one in the room."""
    first, *others = async_televisions(heard, target, displays)
    if not others and first not in displays:
        slots = {"name": first.entity_id}
        return await async_hand_on(heard, PLAYBACK[kind][0], slots, f"playback_{kind}")
    return await async_serve(
        heard, _async_press, kind, target, displays, is_built_in=True
    )


@explaining_errors
async def _async_press(request: SpokenRequest) -> Answer:
    _, action, feature = PLAYBACK[request.said]
    display = request.display
    if display.state == STATE_OFF:
        return request.answer(Outcome.FAILED, "is_off")
    if not display.attributes[ATTR_SUPPORTED_FEATURES] & feature:
        return request.answer(Outcome.NOT_SERVED, "no_playback")
    # Some players have one key for play and pause, so a second pause would resume
    # playback.
    is_playing = display.state in (STATE_PLAYING, STATE_BUFFERING)
    is_paused = display.state == STATE_PAUSED
    if not (is_paused if action == SERVICE_MEDIA_PAUSE else is_playing):
        await request.async_call(request.player, action)
    return request.answer(Outcome.DONE, f"playback_{request.said}")
