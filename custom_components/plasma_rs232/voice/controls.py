"""Carries out a spoken request for a channel, or for the picture to go off or on."""

from functools import wraps

from homeassistant.components.media_player import (
    ATTR_MEDIA_CONTENT_ID,
    ATTR_MEDIA_CONTENT_TYPE,
    SERVICE_PLAY_MEDIA,
    MediaPlayerEntityFeature,
    MediaType,
)
from homeassistant.const import (
    ATTR_SUPPORTED_FEATURES,
    SERVICE_MEDIA_NEXT_TRACK,
    SERVICE_MEDIA_PREVIOUS_TRACK,
    SERVICE_TURN_ON,
    STATE_OFF,
)
from homeassistant.exceptions import HomeAssistantError

from ..protocol import InvalidValueError, parse_channel
from .requests import Answer, Outcome, Serve, SpokenRequest

DIRECTIONS = {
    "next": SERVICE_MEDIA_NEXT_TRACK,
    "previous": SERVICE_MEDIA_PREVIOUS_TRACK,
}
# A model may have one of these settings.
_PICTURE_OFF = ("picture_off", "video_mute")


def _explaining_errors(serve: Serve) -> Serve:
    @wraps(serve)
    async def wrapper(request: SpokenRequest) -> Answer:
        try:
            return await serve(request)
        except HomeAssistantError as err:
            return Answer(request.phrases.explain(err), Outcome.FAILED)

    return wrapper


@_explaining_errors
async def async_set_picture(request: SpokenRequest) -> Answer:
    """Turn the picture off and leave the sound, or bring the picture back."""
    # The setting is used and not its switch, which most owners have left disabled.
    settings = request.coordinator.display.settings
    if (key := next((k for k in _PICTURE_OFF if k in settings), None)) is None:
        return request.answer(Outcome.NOT_SERVED, "no_picture_off")
    if request.said != STATE_OFF:
        await request.async_call(request.player, SERVICE_TURN_ON)
    await request.async_set(key, value=request.said == STATE_OFF)
    return request.answer(Outcome.DONE, f"picture_{request.said}")


@_explaining_errors
async def async_set_channel(request: SpokenRequest) -> Answer:
    """Turn a television on and go to a channel."""
    if not _has_channels(request):
        return request.answer(Outcome.NOT_SERVED, "no_channels")
    try:
        number = parse_channel(request.said)
    except InvalidValueError:
        return request.answer(Outcome.NOT_SERVED, "unknown_channel", name=request.said)
    await request.async_call(request.player, SERVICE_TURN_ON)
    await request.async_call(
        request.player,
        SERVICE_PLAY_MEDIA,
        {ATTR_MEDIA_CONTENT_TYPE: MediaType.CHANNEL, ATTR_MEDIA_CONTENT_ID: number},
    )
    return request.answer(Outcome.DONE, "channel", name=number)


@_explaining_errors
async def async_change_channel(request: SpokenRequest) -> Answer:
    """Go one channel up or down."""
    if not _has_channels(request):
        return request.answer(Outcome.NOT_SERVED, "no_channels")
    await request.async_call(request.player, DIRECTIONS[request.said])
    return request.answer(Outcome.DONE, f"{request.said}_channel")


def _has_channels(request: SpokenRequest) -> bool:
    features = request.display.attributes[ATTR_SUPPORTED_FEATURES]
    return bool(features & MediaPlayerEntityFeature.PLAY_MEDIA)
