"""Carries out or refuses a spoken request for the power, the picture or a channel."""

from homeassistant.components.media_player import (
    ATTR_MEDIA_CONTENT_ID,
    ATTR_MEDIA_CONTENT_TYPE,
    SERVICE_PLAY_MEDIA,
    MediaPlayerEntityFeature,
    MediaType,
)
from homeassistant.const import (
    ATTR_SUPPORTED_FEATURES,
    SERVICE_TURN_OFF,
    SERVICE_TURN_ON,
    STATE_OFF,
)

from ...protocol import CHANNEL, PICTURE_OFF_KEYS, InvalidValueError, parse_channel
from .request import Answer, Outcome, SpokenRequest, explaining_errors

DIRECTIONS = {"next": +1, "previous": -1}


@explaining_errors
async def async_set_power(request: SpokenRequest) -> Answer:
    """Turn a display on or off."""
    action = SERVICE_TURN_OFF if request.said == STATE_OFF else SERVICE_TURN_ON
    await request.async_call(request.player, action)
    return request.answer(Outcome.DONE, f"is_{request.said}")


@explaining_errors
async def async_set_picture(request: SpokenRequest) -> Answer:
    """Turn the picture off and leave the sound, or bring the picture back."""
    # This sets the setting directly, since the owner may have disabled its switch.
    settings = request.runtime.display.settings
    if (key := next((k for k in PICTURE_OFF_KEYS if k in settings), None)) is None:
        return request.answer(Outcome.NOT_SERVED, "no_picture_off")
    if request.said != STATE_OFF:
        await request.async_call(request.player, SERVICE_TURN_ON)
    await request.async_set(key, value=request.said == STATE_OFF)
    return request.answer(Outcome.DONE, f"picture_{request.said}")


@explaining_errors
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


@explaining_errors
async def async_change_channel(request: SpokenRequest) -> Answer:
    """Go one channel up or down."""
    if not _has_channels(request):
        return request.answer(Outcome.NOT_SERVED, "no_channels")
    # The next-track and previous-track actions would not do: on an input that has a
    # player, they skip a track there.
    await request.async_set(CHANNEL, DIRECTIONS[request.said])
    return request.answer(Outcome.DONE, f"{request.said}_channel")


async def async_refuse(request: SpokenRequest) -> Answer:
    """Send nothing, and give the answer whose translation key is `request.said`."""
    return request.answer(Outcome.NOT_SERVED, request.said)


def _has_channels(request: SpokenRequest) -> bool:
    features = request.display.attributes[ATTR_SUPPORTED_FEATURES]
    return bool(features & MediaPlayerEntityFeature.PLAY_MEDIA)
