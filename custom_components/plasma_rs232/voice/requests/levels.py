"""Carries out a spoken request for a level of the picture or the sound."""

from homeassistant.components.number import ATTR_VALUE, SERVICE_SET_VALUE

from ...protocol import POWER, Level
from .request import Answer, Outcome, SpokenRequest, explaining_errors

SOUND_LEVELS = ("bass", "treble", "balance")
LEVELS = ("brightness", "contrast", "color", "tint", "sharpness", *SOUND_LEVELS)
# A number is on the display's own scale, or is a percentage of the setting's range.
SCALE = "scale"
PERCENT = "percent"
UP = "up"
DOWN = "down"
USUAL_STEP_PERCENT = 10


@explaining_errors
async def async_set_level(request: SpokenRequest) -> Answer:
    """Set a level, or say what its range is."""
    if not (level := _level(request)):
        return _answer(request, Outcome.NOT_SERVED, "no_level")
    value = request.slots["value"]
    if request.slots.get("unit") == PERCENT:
        value = level.minimum + _share(level, value) if 0 <= value <= 100 else None
    if value not in level.steps:
        return _answer(request, Outcome.NOT_SERVED, "level_range", level)
    return await _async_send(request, level, int(value))


@explaining_errors
async def async_change_level(request: SpokenRequest) -> Answer:
    """Raise or lower a level from its current value on the display."""
    if not (level := _level(request)):
        return _answer(request, Outcome.NOT_SERVED, "no_level")
    amount, unit = request.slots.get("amount"), request.slots.get("unit")
    if amount is None:
        amount, unit = USUAL_STEP_PERCENT, PERCENT
    if amount == 0:
        return await async_explain_level(request)
    step = max(1, _share(level, amount) if unit == PERCENT else round(amount))

    display = request.runtime.display
    await request.async_read(level.key)
    if display.state[POWER] is False:
        return request.answer(Outcome.FAILED, "is_off")
    if not isinstance(now := display.latest(level.key), int):
        return _answer(request, Outcome.NOT_SERVED, "level_not_known", level)
    wanted = now + step if request.slots["direction"] == UP else now - step
    if (value := max(level.minimum, min(wanted, level.maximum))) == now:
        return _answer(request, Outcome.NOT_SERVED, "level_at_limit", level, now)
    return await _async_send(request, level, value)


async def async_tell_level(request: SpokenRequest) -> Answer:
    """Read a level and say its value, or that the value is not known."""
    if not (level := _level(request)):
        return _answer(request, Outcome.NOT_SERVED, "no_level")
    read = await request.async_read(level.key)
    state = request.runtime.display.state
    if state[POWER] is False:
        return request.answer(Outcome.TOLD, "is_off")
    if (value := state[level.key]) is None:
        return _answer(request, Outcome.TOLD, "level_not_known", level)
    key = "level_is" if level.key in read else "level_was"
    return _answer(request, Outcome.TOLD, key, level, value)


async def async_explain_level(request: SpokenRequest) -> Answer:
    """Say how to ask for a level, when a sentence about it was not understood."""
    if not (level := _level(request)):
        return _answer(request, Outcome.NOT_SERVED, "no_level")
    return _answer(request, Outcome.NOT_SERVED, "level_unclear", level)


async def _async_send(request: SpokenRequest, level: Level, value: int) -> Answer:
    if entity := request.entity([level.key]):
        await request.async_call(entity, SERVICE_SET_VALUE, {ATTR_VALUE: value})
    else:
        await request.async_set(level.key, value)
    # A later command can replace this one without an error, so check the result.
    state = request.runtime.display.state
    if state[POWER] is False or state[level.key] not in (value, None):
        return _answer(request, Outcome.FAILED, "level_overtaken")
    return _answer(request, Outcome.DONE, "level_set", level, value)


def _level(request: SpokenRequest) -> Level | None:
    setting = request.runtime.display.settings.get(request.said)
    return setting if isinstance(setting, Level) else None


def _share(level: Level, percent: float) -> int:
    return round((level.maximum - level.minimum) * percent / 100)


def _answer(
    request: SpokenRequest,
    outcome: Outcome,
    key: str,
    level: Level | None = None,
    value: object = None,
) -> Answer:
    return request.answer(
        outcome,
        key,
        setting=request.translations.number(request.said),
        minimum=str(level and level.minimum),
        maximum=str(level and level.maximum),
        value=str(value),
    )
