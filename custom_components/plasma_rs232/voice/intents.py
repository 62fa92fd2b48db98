"""The table of intents, and the way from a request to its response."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import partial

from homeassistant.const import STATE_OFF, STATE_ON
from homeassistant.core import State
from homeassistant.helpers import intent

from .controls import (
    DIRECTIONS,
    async_change_channel,
    async_set_channel,
    async_set_picture,
)
from .phrases import Phrases
from .questions import QUESTIONS, async_tell
from .requests import Outcome, Serve, SpokenRequest
from .selection import Subject, async_select
from .targets import async_televisions

# An agent that prefers local handling passes on all but a failure to its model.
_ERROR_CODES = {
    Outcome.FAILED: intent.IntentResponseErrorCode.FAILED_TO_HANDLE,
    Outcome.NOT_SERVED: intent.IntentResponseErrorCode.NO_VALID_TARGETS,
}
_LISTS = "An unknown one changes nothing, and is answered with those that it has."


@dataclass(frozen=True)
class PlasmaIntent:
    """An intent with one slot besides its target. The texts are for language models."""

    intent_type: str
    serve: Serve
    slot: str
    title: str
    description: str
    _: KW_ONLY
    choices: Sequence[str] = ()
    is_idempotent: bool = True
    is_read_only: bool = False


SELECT_INPUT = PlasmaIntent(
    "PlasmaSelectInput",
    partial(async_select, subject=Subject.INPUT),
    "input",
    "Select input",
    f"Turns a plasma display or TV on and selects an input (source), such as HDMI 1. {_LISTS}",
)
SET_PICTURE_MODE = PlasmaIntent(
    "PlasmaSetPictureMode",
    partial(async_select, subject=Subject.PICTURE_MODE),
    "mode",
    "Set picture mode",
    f"Turns a plasma display or TV on and sets its picture mode, such as movie. {_LISTS}",
)
SET_SCREEN_MODE = PlasmaIntent(
    "PlasmaSetScreenMode",
    partial(async_select, subject=Subject.SCREEN_MODE),
    "mode",
    "Set screen mode",
    "Turns a plasma display or TV on and sets its screen mode (aspect ratio), such as "
    f"full or zoom. {_LISTS}",
)
SET_PICTURE = PlasmaIntent(
    "PlasmaSetPicture",
    async_set_picture,
    "picture",
    "Turn picture off or on",
    "Turns a plasma display's or TV's picture off while its sound goes on, or back on.",
    choices=(STATE_OFF, STATE_ON),
)
SET_CHANNEL = PlasmaIntent(
    "PlasmaSetChannel",
    async_set_channel,
    "channel",
    "Go to channel",
    "Turns a plasma TV on and goes to a channel by its number, such as 12 or 13.2.",
)
CHANGE_CHANNEL = PlasmaIntent(
    "PlasmaChangeChannel",
    async_change_channel,
    "direction",
    "Next or previous channel",
    "Goes to a plasma TV's next or previous channel.",
    choices=tuple(DIRECTIONS),
    is_idempotent=False,
)
GET_SETTING = PlasmaIntent(
    "PlasmaGetSetting",
    async_tell,
    "setting",
    "Ask for a setting",
    "Asks a plasma display or TV for its input, picture mode, screen mode or volume.",
    choices=QUESTIONS,
    is_read_only=True,
)
INTENTS = (
    SELECT_INPUT,
    SET_PICTURE_MODE,
    SET_SCREEN_MODE,
    SET_PICTURE,
    SET_CHANNEL,
    CHANGE_CHANNEL,
    GET_SETTING,
)


async def async_serve(
    intent_obj: intent.Intent,
    served: PlasmaIntent,
    said: str,
    target: Mapping[str, str],
    displays: Collection[State],
    *,
    listed_only: bool = False,
) -> intent.IntentResponse:
    """Carry out a request on the one display among these that is meant."""
    hass = intent_obj.hass
    display, *others = televisions = async_televisions(intent_obj, target, displays)
    if others or display not in displays:
        return await async_ask_which(intent_obj, televisions, displays)

    phrases = await Phrases.async_load(hass, intent_obj.language)
    display = hass.states.get(display.entity_id) or display
    request = SpokenRequest(
        hass, display, said, phrases, intent_obj.context, listed_only
    )
    answer = await request.async_answer(served.serve)

    response = intent_obj.create_response()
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
    return response


async def async_ask_which(
    intent_obj: intent.Intent, televisions: list[State], displays: Collection[State]
) -> intent.IntentResponse:
    """Return the response to a request that could be for more than one television."""
    phrases = await Phrases.async_load(intent_obj.hass, intent_obj.language)
    if any(each in displays for each in televisions):
        speech = phrases.say(
            "ambiguous_display", names=phrases.either([s.name for s in televisions])
        )
    else:
        speech = phrases.say("other_television", name=televisions[0].name)
    response = intent_obj.create_response()
    response.async_set_error(_ERROR_CODES[Outcome.NOT_SERVED], speech)
    return response
