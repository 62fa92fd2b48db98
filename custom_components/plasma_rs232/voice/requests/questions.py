"""Answers a question about the power, the input, a mode, the sound or a level."""

from homeassistant.components.media_player import (
    ATTR_MEDIA_VOLUME_LEVEL,
    ATTR_MEDIA_VOLUME_MUTED,
)

from ...const import Subject
from ...protocol import MUTE, POWER, VOLUME
from .levels import LEVELS, async_tell_level
from .request import Answer, Outcome, SpokenRequest
from .selection import async_menu

QUESTIONS = (*(subject.value for subject in Subject), VOLUME, MUTE, *LEVELS)


async def async_tell(request: SpokenRequest) -> Answer:
    """Read a setting and say its value, or that the value is not known."""
    subject, display = request.said, request.runtime.display
    if subject in LEVELS:
        return await async_tell_level(request)
    key, names = subject, None
    if subject not in (VOLUME, MUTE):
        if (menu := await async_menu(request, Subject(subject))) is None:
            return request.answer(Outcome.NOT_SERVED, f"no_{subject}")
        key, names = menu.key, menu.names

    current = await request.async_current(key)
    if display.state[POWER] is False:
        return request.answer(Outcome.TOLD, "is_off")
    value, was_read = current.value, current.was_read
    # The display may be on an input that no check has found yet, which has no name
    # here.
    if value is None or (names and value not in names):
        return request.answer(Outcome.TOLD, f"{subject}_not_known")

    is_muted = request.attributes.get(ATTR_MEDIA_VOLUME_MUTED)
    if subject == MUTE:
        tense, sound = "is" if was_read else "was", "muted" if is_muted else "unmuted"
        return request.answer(Outcome.TOLD, f"{tense}_{sound}")
    if names:
        name = names[str(value)]
    else:
        percent = round(request.attributes.get(ATTR_MEDIA_VOLUME_LEVEL, 0) * 100)
        name = request.translations.say(
            "percent_muted" if is_muted else "percent", number=str(percent)
        )
    return request.answer(
        Outcome.TOLD, "is_set_to" if was_read else "was_set_to", name=name
    )


async def async_tell_power(request: SpokenRequest) -> Answer:
    """Say whether a display is on, if it can report that."""
    display = request.runtime.display
    await request.async_read()
    if not display.reports_power or (is_on := display.state[POWER]) is None:
        return request.answer(Outcome.TOLD, "power_not_known")
    return request.answer(Outcome.TOLD, "is_on" if is_on else "is_off")
