"""What each request of the language files asks of a display."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from homeassistant.const import STATE_OFF, STATE_ON

from ...const import Subject
from ...protocol import MUTE, VOLUME
from ..language import Language
from ..requests import intents
from ..requests.controls import async_refuse, async_set_power
from ..requests.levels import DOWN, LEVELS, PERCENT, SCALE, UP, async_explain_level
from ..requests.questions import async_tell_power
from ..requests.request import Serve
from .grammar import AMOUNT, ParsedSentence


@dataclass(frozen=True)
class Meaning:
    """A request with its slots. `meaning_of` adds the values from the sentence."""

    serve: Serve
    said: str = ""
    slots: Mapping[str, Any] = field(default_factory=dict)


def _step(direction: str, setting: str = "") -> Meaning:
    return Meaning(intents.CHANGE_LEVEL.serve, setting, {"direction": direction})


MEANINGS = {
    "input": Meaning(intents.SELECT_INPUT.serve),
    "other_input": Meaning(intents.SELECT_INPUT.serve),
    "next_input": Meaning(intents.CHANGE_INPUT.serve, "next"),
    "picture_mode": Meaning(intents.SET_PICTURE_MODE.serve),
    "other_picture_mode": Meaning(intents.SET_PICTURE_MODE.serve),
    "screen_mode": Meaning(intents.SET_SCREEN_MODE.serve),
    "picture_off": Meaning(intents.SET_PICTURE.serve, STATE_OFF),
    "picture_on": Meaning(intents.SET_PICTURE.serve, STATE_ON),
    "channel": Meaning(intents.SET_CHANNEL.serve),
    "next_channel": Meaning(intents.CHANGE_CHANNEL.serve, "next"),
    "previous_channel": Meaning(intents.CHANGE_CHANNEL.serve, "previous"),
    **{
        f"ask_{each}": Meaning(intents.GET_SETTING.serve, each)
        for each in (*map(str, Subject), VOLUME, MUTE, "brightness")
    },
    **{f"is_{each}": Meaning(intents.GET_SETTING.serve, str(each)) for each in Subject},
    "ask_power": Meaning(async_tell_power),
    "power_on": Meaning(async_set_power, STATE_ON),
    "power_off": Meaning(async_set_power, STATE_OFF),
    "ask_level": Meaning(intents.GET_SETTING.serve),
    "level": Meaning(intents.SET_LEVEL.serve),
    "brightness": Meaning(intents.SET_LEVEL.serve, "brightness"),
    "level_up": _step(UP),
    "level_down": _step(DOWN),
    "balance_left": _step(DOWN, "balance"),
    "balance_right": _step(UP, "balance"),
    "brighter": _step(UP, "brightness"),
    "darker": _step(DOWN, "brightness"),
    "sharper": _step(UP, "sharpness"),
    "less_sharp": _step(DOWN, "sharpness"),
    "unclear_level": Meaning(async_explain_level),
    "timer": Meaning(async_refuse, "no_sleep_timer"),
    "lacking": Meaning(async_refuse),
    "unclear": Meaning(async_refuse, "unclear"),
}
# A sentence's topic is that of the first of these lists from which it has a phrase.
_TOPICS = {
    **{
        each: f"no_{each}" for each in ("sleep_timer", "subtitles", "backlight", "menu")
    },
    "other_setting": "no_other_setting",
    **{each: each for each in LEVELS},
    **dict.fromkeys(("brighter", "darker", "how_bright"), "brightness"),
    **dict.fromkeys(("sharper", "less_sharp"), "sharpness"),
}
_PERCENTAGES = {"most": 100, "fully": 100, "half": 50, "least": 0}


def meaning_of(parsed: ParsedSentence, language: Language) -> Meaning:
    """Return a sentence's request. The caller handles sound and playback itself."""
    meaning, lists = MEANINGS[parsed.form.kind], language.lists
    if parsed.form.is_offered and not parsed.form.has_number_fillers:
        return Meaning(meaning.serve, meaning.said or parsed.value or "")

    topics = (topic for name, topic in _TOPICS.items() if parsed.has_any(lists[name]))
    slots = dict(meaning.slots)
    number: float | None = None
    if amounts := parsed.phrases_of(AMOUNT):
        number = float(amounts[0].replace(",", "."))
        signs = parsed.phrases_of("minus")
        number = -number if set(signs).intersection(lists["minus"]) else number
        slots["unit"] = PERCENT if parsed.has_any(lists["percent"]) else SCALE
    elif named := [
        n for name, n in _PERCENTAGES.items() if parsed.has_any(lists[name])
    ]:
        number, slots["unit"] = named[0], PERCENT
    slots["amount" if "direction" in slots else "value"] = number
    return Meaning(meaning.serve, meaning.said or next(topics), slots)
