"""The table of intents."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import partial
from typing import Any

import voluptuous as vol

from homeassistant.const import STATE_OFF, STATE_ON

from ...const import Subject
from ...protocol import CHANNEL, PICTURE_OFF_KEYS
from .controls import (
    DIRECTIONS,
    async_change_channel,
    async_set_channel,
    async_set_picture,
)
from .levels import (
    DOWN,
    LEVELS,
    PERCENT,
    SCALE,
    UP,
    async_change_level,
    async_set_level,
)
from .questions import QUESTIONS, async_tell
from .request import Serve
from .selection import SELECTS, async_change_input, async_select
from .status import (
    COLOR_TEMPERATURE,
    COOLER,
    TEMPERATURES,
    WARMER,
    async_set_color_temperature,
    async_tell_status,
)

_UNIT = {vol.Optional("unit"): vol.In((SCALE, PERCENT))}
_UNITS = (
    "The number is on the display's own scale, or with the unit percent it is a share "
    "of the setting's range."
)
# Every level's range is smaller than this.
_LARGEST_AMOUNT = 9999
_LISTS = "An unknown one changes nothing, and is answered with those that it has."


@dataclass(frozen=True)
class PlasmaIntent:
    """An intent. Its `slot`, if any, holds what is asked for.

    The title and the description are for language models.
    """

    intent_type: str
    serve: Serve
    slot: str
    title: str
    description: str
    _: KW_ONLY
    choices: Sequence[str] = ()
    more_slots: Mapping[Any, Any] = field(default_factory=dict)
    # The intent is offered as a tool only if some display has one of these settings. If
    # this is empty, any display will do.
    needs: Sequence[str] = ()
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
    needs=SELECTS[Subject.PICTURE_MODE],
)
SET_SCREEN_MODE = PlasmaIntent(
    "PlasmaSetScreenMode",
    partial(async_select, subject=Subject.SCREEN_MODE),
    "mode",
    "Set screen mode",
    "Turns a plasma display or TV on and sets its screen mode (aspect ratio), such as "
    f"full or zoom. {_LISTS}",
    needs=SELECTS[Subject.SCREEN_MODE],
)
SET_PICTURE = PlasmaIntent(
    "PlasmaSetPicture",
    async_set_picture,
    "picture",
    "Turn picture off or on",
    "Turns a plasma display's or TV's picture off while its sound goes on, or back on.",
    choices=(STATE_OFF, STATE_ON),
    needs=PICTURE_OFF_KEYS,
)
SET_CHANNEL = PlasmaIntent(
    "PlasmaSetChannel",
    async_set_channel,
    "channel",
    "Go to channel",
    "Turns a plasma TV on and goes to a channel by its number, such as 12 or 13.2.",
    needs=[CHANNEL],
)
CHANGE_CHANNEL = PlasmaIntent(
    "PlasmaChangeChannel",
    async_change_channel,
    "direction",
    "Next or previous channel",
    "Goes to a plasma TV's next or previous channel.",
    needs=[CHANNEL],
    choices=tuple(DIRECTIONS),
    is_idempotent=False,
)
GET_SETTING = PlasmaIntent(
    "PlasmaGetSetting",
    async_tell,
    "setting",
    "Ask for a setting",
    "Asks a plasma display or TV for its input, a mode, its volume, whether it is "
    "muted, or a level such as its brightness.",
    choices=QUESTIONS,
    is_read_only=True,
)
CHANGE_INPUT = PlasmaIntent(
    "PlasmaChangeInput",
    async_change_input,
    "direction",
    "Next or previous input",
    "Goes to the next or the previous input in a plasma display's or TV's list.",
    choices=tuple(DIRECTIONS),
    is_idempotent=False,
)
SET_LEVEL = PlasmaIntent(
    "PlasmaSetLevel",
    async_set_level,
    "setting",
    "Set a picture or sound level",
    f"Sets a level of a plasma display's or TV's picture or sound. {_UNITS} A value "
    "outside the range changes nothing, and is answered with the range.",
    choices=LEVELS,
    needs=LEVELS,
    more_slots={vol.Required("value"): vol.Coerce(float), **_UNIT},
)
CHANGE_LEVEL = PlasmaIntent(
    "PlasmaChangeLevel",
    async_change_level,
    "setting",
    "Turn a picture or sound level up or down",
    "Turns a level of a plasma display's or TV's picture or sound up or down, by an "
    f"amount or else by a tenth of its range. {_UNITS} For the balance, up is right.",
    choices=LEVELS,
    needs=LEVELS,
    more_slots={
        vol.Required("direction"): vol.In((UP, DOWN)),
        vol.Optional("amount"): vol.All(
            vol.Coerce(float), vol.Range(0, _LARGEST_AMOUNT)
        ),
        **_UNIT,
    },
    is_idempotent=False,
)
GET_STATUS = PlasmaIntent(
    "PlasmaGetStatus",
    async_tell_status,
    "",
    "Ask for the status",
    "Tells whether a plasma display or TV is on and responds, its input and that input's "
    "signal, whether its picture is off, any hardware faults, and the inputs and modes "
    "that can be chosen. Use it to find out why there is no picture.",
    is_read_only=True,
)
SET_COLOR_TEMPERATURE = PlasmaIntent(
    "PlasmaSetColorTemperature",
    async_set_color_temperature,
    COLOR_TEMPERATURE,
    "Set color temperature",
    "Makes a plasma display's or TV's picture one step warmer or cooler, or sets its "
    "color temperature. Low is the warmest.",
    choices=(WARMER, COOLER, *TEMPERATURES),
    needs=[COLOR_TEMPERATURE],
    is_idempotent=False,
)
INTENTS = (
    SELECT_INPUT,
    SET_PICTURE_MODE,
    SET_SCREEN_MODE,
    SET_PICTURE,
    SET_CHANNEL,
    CHANGE_CHANNEL,
    GET_SETTING,
    CHANGE_INPUT,
    SET_LEVEL,
    CHANGE_LEVEL,
    GET_STATUS,
    SET_COLOR_TEMPERATURE,
)
