"""Sets of sentences of which half were written to be misunderstood, in a furnished home.

Their writers had not seen the grammar. `means` is the writer's label. A sentence for
another device is right if it does just what it does without the built-in ones. One that
is known to go otherwise has `goes`: "missed" if nothing changes, and else "wrong".
"""

import asyncio
from importlib.util import find_spec
from pathlib import Path

from hassil import string_matcher
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events
import yaml

from homeassistant.components.intent.const import TIMER_DATA
from homeassistant.const import EVENT_CALL_SERVICE
from homeassistant.helpers import intent

from tests.speech import strings

from .homes import (
    ROOMS,
    Player,
    Satellite,
    add_device,
    add_display,
    add_players,
    set_option,
)

SAID = Path(__file__).parent / "said"
SETS = ("third", "fourth", "fifth", "sixth")
KITCHENS = {
    "en": "Kitchen",
    "de": "Küche",
    "es": "Cocina",
    "fr": "Cuisine",
    "nl": "Keuken",
}
DISPLAY = "px_50xr5", {"hdmi_1": "Apple TV", "hdmi_2": "PlayStation"}
MODES = {"movie": "theater_1"}
LEVEL = 3
OTHERS = ("light", "cover", "scene")

pytestmark = [pytest.mark.usefixtures("assist"), pytest.mark.timeout(300)]


async def prepare(tv, means):
    """Put the display as the writer was told, and the level that is meant at `LEVEL`."""
    if tv.state() != "on":
        await tv.call("turn_on")
    await tv.call("select_source", source="Video 1")
    await tv.call("volume_set", volume_level=0.5)
    await tv.call("volume_mute", is_volume_muted=False)
    if (level := means.get("level", means.get("ask"))) in strings("en")["entity"][
        "number"
    ]:
        await tv.set(level, LEVEL)
    elif level in ("picture_mode", "screen_mode"):
        await tv.set(level, "normal")
    await asyncio.sleep(2)
    tv.took()


async def act(tv, means):
    """Do what is meant by the display's actions."""
    match means:
        case {"input": name}:
            await tv.call("select_source", source="Video 2" if name == "next" else name)
        case {"power": "off"}:
            await tv.call("turn_off")
        case {"volume": direction, "by": by}:
            percent = 50 + by if direction == "up" else 50 - by
            await tv.call("volume_set", volume_level=percent / 100)
        case {"volume": "up" | "down" as direction}:
            await tv.call(f"volume_{direction}")
        case {"volume": percent}:
            await tv.call("volume_set", volume_level=percent / 100)
        case {"mute": muted}:
            await tv.call("volume_mute", is_volume_muted=muted)
        case {"picture_mode": mode}:
            await tv.set("picture_mode", MODES.get(mode, mode))
        case {"screen_mode": mode}:
            await tv.set("screen_mode", mode)
        case {"level": key}:
            scale = tv.hass.states.get(tv.entity_id(key)).attributes
            span = scale["max"] - scale["min"]
            if "percent" in means:
                value = scale["min"] + round(span * means["percent"] / 100)
            elif "step" in means:
                value = LEVEL + round(span / 10) * (1 if means["step"] == "up" else -1)
            else:
                value = means["number"]
            await tv.set(key, value)


def speech_of(response):
    return response.speech.get("plain", {}).get("speech", "")


def is_answered(language, means, response, has_timer):
    speech = speech_of(response)
    common = strings(language)["common"]
    if "refuse" in means:
        return has_timer or speech == common[f"no_{means['refuse']}"].format(
            display="TV"
        )
    if "nothing" in means or "other" in means:
        return True
    if response.response_type is intent.IntentResponseType.ERROR:
        return False
    selects = strings(language)["entity"]["select"]
    told = {
        None: "",
        "power": "",
        "input": " 1",
        "volume": " 50 ",
        "mute": common["is_unmuted"].format(display="TV"),
        **{
            key: selects[key]["state"]["normal"]
            for key in ("picture_mode", "screen_mode")
        },
    }
    return told.get(means.get("ask"), f" {LEVEL}, ") in speech


@pytest.mark.skipif(
    not find_spec("gazetteer_matcher"), reason="this release guesses otherwise"
)
@pytest.mark.parametrize("language", ROOMS)
@pytest.mark.parametrize("name", SETS)
async def test_a_set(hass, rig, name, language):
    heard, room = [], ROOMS[language]
    speaker = Player("Kitchen speaker", "playing", "speaker", heard, searches=True)
    await add_players(hass, {speaker: KITCHENS[language]})
    await add_device(hass, "light", "Desk lamp", "Study")
    await add_device(hass, "light", "TV lamp", room)
    await add_device(hass, "cover", "Screen", room)
    await add_device(hass, "scene", "Movie")
    tv = await add_display(rig, DISPLAY, area=room)
    satellite = Satellite.in_area(hass, room, language)
    calls = async_capture_events(hass, EVENT_CALL_SERVICE)
    timers = hass.data[TIMER_DATA]

    async def say(line):
        """Return what the display and the others are told, and if the answer fits."""
        await prepare(tv, line["means"])
        # hassil remembers number words with the sign of whichever sentence came first.
        string_matcher._RANGE_TRIE_CACHE.clear()
        heard.clear()
        calls.clear()
        response = await satellite.hear(line["say"])
        await hass.async_block_till_done()
        has_timer = bool(timers.timers)
        for timer in list(timers.timers):
            timers.cancel_timer(timer)
        called = [c.data for c in calls if c.data["domain"] in OTHERS]
        fits = is_answered(language, line["means"], response, has_timer)
        return tv.took(), heard + called, fits, speech_of(response)

    lines = yaml.safe_load((SAID / name / f"{language}.yaml").read_text("utf-8"))
    results = [await say(line) for line in lines]
    await set_option(tv, assist_sentences=False)

    unexpected = {}
    for line, (sent, others, fits, speech) in zip(lines, results, strict=True):
        await prepare(tv, line["means"])
        await act(tv, line["means"])
        right = tv.took(), (await say(line))[1] if "other" in line["means"] else []
        if (sent, others) == right:
            goes = "right" if fits else "missed"
        else:
            goes = "wrong" if sent or others or right[1] else "missed"
        if goes != line.get("goes", "right"):
            unexpected[line["say"]] = goes, sent, others, speech
    assert not unexpected, "\n".join(map(str, unexpected.items()))
