"""Sets of everyday sentences, each written without sight of the grammar.

A sentence is right if the display is sent just what the matching action sends it. One
that is marked `missed` is known not to be understood, and `taken_as` has the value that
the rules give a word which the writer meant otherwise.
"""

import asyncio
from pathlib import Path

import pytest
import yaml

from tests.families import commands
from tests.speech import strings

from .homes import MONITOR, ROOMS, TELEVISION, Satellite, add_display

SAID = Path(__file__).parent / "said"
SETS = ("first", "second")
# Each home has its display, and the input, picture mode and screen mode it starts with.
HOMES = {
    "monitor": (MONITOR, "Video 2", "bright", "stadium"),
    "television": (TELEVISION, "Digital TV", "standard", "wide"),
}
VOLUME = 0.5

pytestmark = [pytest.mark.usefixtures("assist"), pytest.mark.timeout(300)]


async def start_from(tv, source, picture_mode, screen_mode, *, dark):
    await tv.call("turn_on")
    await tv.call("select_source", source=source)
    await tv.set("picture_mode", picture_mode)
    await tv.set("screen_mode", screen_mode)
    await tv.call("volume_set", volume_level=VOLUME)
    if "picture_off" in tv.entities:
        await tv.set("picture_off", dark)
    await asyncio.sleep(4)
    tv.took()


async def act(tv, want, value):
    if want == "input":
        await tv.call(
            "select_source", source=tv.entry.runtime_data.sources.names[value]
        )
    elif want in ("picture_mode", "screen_mode"):
        await tv.set(want, value)
    elif want in ("picture_off", "picture_on"):
        await tv.set("picture_off", want == "picture_off")
    elif want == "channel":
        await tv.call(
            "play_media", media_content_type="channel", media_content_id=value
        )
    elif want == "volume":
        await tv.call("volume_set", volume_level=value / 100)
    elif not want.startswith("ask_"):
        action = {
            "next_channel": "media_next_track",
            "previous_channel": "media_previous_track",
            "louder": "volume_up",
            "quieter": "volume_down",
        }[want]
        await tv.call(action)


def told(language, want, source, picture_mode, screen_mode):
    """Return what the answer to a question must hold."""
    selects = strings(language)["entity"]["select"]
    return {
        "ask_input": "2" if source == "Video 2" else "igital" if language != "fr" else "num",
        "ask_volume": " 50 ",
        "ask_picture_mode": selects["picture_mode"]["state"][picture_mode],
        "ask_screen_mode": selects["screen_mode"]["state"][screen_mode],
    }.get(want, "")  # fmt: skip


@pytest.mark.parametrize("home", HOMES)
@pytest.mark.parametrize("language", ROOMS)
@pytest.mark.parametrize("name", SETS)
async def test_a_set(hass, rig, name, language, home):
    kind, *start = HOMES[home]
    tv = await add_display(rig, kind, area=ROOMS[language])
    satellite = Satellite.in_area(hass, ROOMS[language], language)
    lines = yaml.safe_load((SAID / name / f"{language}.yaml").read_text("utf-8"))
    results, expected = {}, {}
    for line in (each for each in lines if each["home"] == home):
        want, dark = line["want"], line["want"] == "picture_on"
        await start_from(tv, *start, dark=dark)
        await act(tv, want, line.get("taken_as", line.get("value")))
        right = commands(tv)
        await start_from(tv, *start, dark=dark)
        speech, sent = await satellite.say(line["say"]), commands(tv)
        if sent == right and told(language, want, *start) in speech:
            results[line["say"]] = "right"
        else:
            results[line["say"]] = f"did {sent}: {speech}" if sent else "missed"
        expected[line["say"]] = "missed" if line.get("missed") else "right"
    unexpected = {say: got for say, got in results.items() if got != expected[say]}
    assert not unexpected, unexpected
