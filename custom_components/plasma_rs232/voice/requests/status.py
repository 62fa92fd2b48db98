"""For language models: all that is known of a display, and its color temperature."""

from typing import Any

from ...const import Subject
from ...protocol import (
    PICTURE_OFF_KEYS,
    POWER,
    RESPONDING,
    SIGNAL,
    SOURCE,
    Choice,
    Kind,
)
from .request import Answer, Outcome, SpokenRequest, explaining_errors, was_overtaken
from .selection import async_menu

COLOR_TEMPERATURE = "color_temperature"
WARMER, COOLER = "warmer", "cooler"
# A low color temperature is the warm one.
TEMPERATURES = ("low", "medium_low", "medium", "medium_high", "high")


async def async_tell_status(request: SpokenRequest) -> Answer:
    """Read the display's status, and return the facts that are known."""
    runtime = request.runtime
    display, sources = runtime.display, runtime.sources
    faults = [
        key for key, each in display.readings.items() if each.kind is Kind.PROBLEM
    ]
    blankers = [key for key in PICTURE_OFF_KEYS if key in display.settings]
    await request.async_read(SOURCE, SIGNAL, COLOR_TEMPERATURE, *blankers, *faults)
    state = display.state
    on = state[POWER]
    facts: dict[str, Any] = {
        "power": None if on is None else "on" if on else "off",
        "power_is_assumed": not display.reports_power,
        "responding": state[RESPONDING] if RESPONDING in display.readings else None,
        "faults": [key for key in faults if state[key]] if faults else None,
        "inputs": list(sources.listed.values()),
    }
    if on:
        facts |= {
            "input": sources.names.get(str(state.shown(SOURCE))),
            "signal": state[SIGNAL],
            "picture_off": state[blankers[0]] if blankers else None,
            COLOR_TEMPERATURE: state.shown(COLOR_TEMPERATURE),
        }
    for subject in (Subject.PICTURE_MODE, Subject.SCREEN_MODE):
        if menu := await async_menu(request, subject):
            facts[f"{subject}s"] = list(menu.listed.values())
            facts[subject.value] = (
                menu.names.get(str(state.shown(menu.key))) if on else None
            )
    key = "power_not_known" if on is None else "is_on" if on else "is_off"
    speech = request.answer(Outcome.TOLD, key).speech
    return Answer(
        speech, Outcome.TOLD, {k: v for k, v in facts.items() if v is not None}
    )


@explaining_errors
async def async_set_color_temperature(request: SpokenRequest) -> Answer:
    """Set the color temperature, or make it one step warmer or cooler."""
    display, wanted = request.runtime.display, request.said
    setting = display.settings.get(COLOR_TEMPERATURE)
    if not isinstance(setting, Choice):
        return request.answer(Outcome.NOT_SERVED, "no_color_temperature")
    if wanted in (WARMER, COOLER):
        await request.async_read(COLOR_TEMPERATURE)
        if display.state[POWER] is False:
            return request.answer(Outcome.FAILED, "is_off")
        steps = [each for each in TEMPERATURES if each in setting.options]
        steps = steps[::-1] if wanted == WARMER else steps
        if (now := display.latest(COLOR_TEMPERATURE)) not in steps[:-1]:
            key = (
                "color_temperature_at_limit"
                if now in steps
                else "color_temperature_not_known"
            )
            return request.answer(Outcome.NOT_SERVED, key)
        wanted = steps[steps.index(str(now)) + 1]
    await request.async_set(COLOR_TEMPERATURE, wanted)
    name = request.translations.option(COLOR_TEMPERATURE, wanted)
    if was_overtaken(display, COLOR_TEMPERATURE, wanted):
        return request.answer(Outcome.FAILED, "overtaken", name=name)
    return request.answer(Outcome.DONE, "color_temperature_set", name=name)
