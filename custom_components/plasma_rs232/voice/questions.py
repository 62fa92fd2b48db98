"""Answers a question about the input, the volume or a mode."""

from contextlib import suppress

from homeassistant.components.media_player import ATTR_MEDIA_VOLUME_LEVEL

from ..protocol import MUTE, POWER, SOURCE, VOLUME, PlasmaError
from .requests import Answer, Outcome, SpokenRequest
from .selection import Subject, async_menu

QUESTIONS = (*(subject.value for subject in Subject), VOLUME)


async def async_tell(request: SpokenRequest) -> Answer:
    """Ask the display, and say only what is known."""
    subject, display = request.said, request.coordinator.display
    key, names = VOLUME, None
    if subject != VOLUME:
        if (menu := await async_menu(request, Subject(subject))) is None:
            return request.answer(Outcome.NOT_SERVED, f"no_{subject}")
        key, names = menu.entity.translation_key or SOURCE, menu.names

    # The remote may have been used since the last poll.
    read: object = None
    if not display.one_way:
        with suppress(PlasmaError):
            read = (await display.read([key] if names else [key, MUTE])).get(key)
    if display.state[POWER] is False:
        return request.answer(Outcome.TOLD, "is_off")
    value = display.state[key]
    # The display may be on an input that no check has found yet.
    if value is None or (names and value not in names):
        return request.answer(Outcome.TOLD, f"{subject}_not_known")

    if names:
        name = names[str(value)]
    else:
        state = request.hass.states.get(request.player.entity_id) or request.display
        percent = round(state.attributes.get(ATTR_MEDIA_VOLUME_LEVEL, 0) * 100)
        name = request.phrases.say(
            "percent_muted" if display.state[MUTE] else "percent", number=str(percent)
        )
    return request.answer(
        Outcome.TOLD, "was_set_to" if read is None else "is_set_to", name=name
    )
