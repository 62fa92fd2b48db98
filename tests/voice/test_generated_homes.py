"""Assist does the same to other devices with and without the built-in sentences.

The homes are made to collide: their devices, areas and own sentences take their names
from our words. VOICE_HOMES sets how many there are for each language, and
VOICE_SENTENCES how many sentences each hears.
"""

import os
from random import Random

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events
import yaml

from homeassistant.const import EVENT_CALL_SERVICE
from homeassistant.helpers import intent

from custom_components.plasma_rs232.voice.language import load_language
from custom_components.plasma_rs232.voice.text import words

from .core_sentences import core_sentences
from .homes import (
    ROOMS,
    TELEVISION,
    Player,
    Satellite,
    add_device,
    add_display,
    add_players,
    set_option,
)

HOMES = int(os.environ.get("VOICE_HOMES", "1"))
SENTENCES = int(os.environ.get("VOICE_SENTENCES", "50"))
DOMAINS = ("light", "light", "cover", "switch", "switch", "scene", "scene")
NOUNS = ("television", "picture", "input", "channel", "sound", "mode", "connector")
PARTS = ("brightness", "contrast", "bass", "backlight", "menu", "subtitles")
# Only the forgiving matcher understands most of these, and only in English.
LOOSE = {
    "any": (
        "turn off the {}",
        "flick the {} on",
        "switch my {} back on",
        "power off {}",
        "turn the {} back off",
        "did I leave the {} on",
    ),
    "scene": ("turn on {} mode", "switch {} on"),
    "light": (
        "make the {} 50 percent",
        "adjust {} brightness to 10",
        "activate the {}",
    ),
    "cover": ("open up the {}", "shut the {}", "lower the {}", "make the {} 5"),
    "media_player": (
        "turn the {} down",
        "turn up {}",
        "{} volume 10",
        "make {} 10 percent",
    ),
}

pytestmark = [pytest.mark.usefixtures("assist"), pytest.mark.timeout(300)]


class Own(intent.IntentHandler):
    intent_type = "Own"

    def __init__(self, heard):
        self.heard = heard

    async def async_handle(self, intent_obj):
        self.heard.append(("own", intent_obj.text_input))
        return intent_obj.create_response()


class Words:
    """Draws names and free text from a language's lists."""

    def __init__(self, code, random):
        self.language, self.random = load_language(code), random
        modes = [
            p for each in self.language.modes.values() for m in each.values() for p in m
        ]
        self.values = [*filter(str.isalpha, modes), "ps5", "apple tv", "pc"]
        self.given = {"tv"}

    def of(self, *lists):
        phrases = self.language.lists[self.random.choice(lists)]
        return self.random.choice([p for p in phrases if p.isalpha()] or phrases)

    def name(self, nouns=(*NOUNS, *PARTS)):
        value = self.random.choice(self.values)
        name = self.random.choice(
            [
                self.of(*nouns),
                self.of(*nouns),
                value,
                f"{value} {self.of('mode')}",
                f"{self.of('channel', 'input', 'connector')} 1",
                f"tv {self.of('picture', 'sound', *PARTS)}",
            ]
        )
        if name in self.given:
            return self.name(nouns)
        self.given.add(name)
        return name

    def free_text(self):
        """Return words of ours that name no television, which would make them ours."""
        value = self.random.choice([each for each in self.values if "tv" not in each])
        return self.random.choice(
            [value, f"{self.of('channel', 'input')} 3", self.of("louder", *PARTS)]
        )


@pytest.mark.parametrize("seed", range(HOMES))
@pytest.mark.parametrize("code", ROOMS)
async def test_no_action_differs_for_another_device(hass, rig, tmp_path, code, seed):
    random, heard = Random(f"{code}{seed}"), []
    draw = Words(code, random)
    areas = [ROOMS[code], draw.name(NOUNS[1:]), draw.name(NOUNS[1:])]
    speakers = [draw.name() for _ in areas[:2]]
    await add_players(
        hass,
        {
            Player(name, "playing", "speaker", heard, searches=True): area
            for name, area in zip(speakers, areas, strict=False)
        },
    )
    names = dict.fromkeys(speakers, "media_player")
    for number, domain in enumerate(DOMAINS):
        names[name := draw.name()] = domain
        await add_device(hass, domain, name, areas[number % len(areas)])

    own = [
        f"{draw.of('volume')} {{level}}",
        f"{draw.of('channel')} {{what}}",
        draw.name(),
    ]
    path = tmp_path / f"custom_sentences/{code}/own.yaml"
    path.parent.mkdir(parents=True)
    lists = {"level": {"range": {"from": 7, "to": 7}}, "what": {"values": ["7"]}}
    path.write_text(
        yaml.dump({"intents": {"Own": {"data": [{"sentences": own}]}}, "lists": lists})
    )
    intent.async_register(hass, Own(heard))
    tv = await add_display(rig, TELEVISION, area=ROOMS[code])

    # The fewer words a sentence has that are not ours, the likelier it is to collide.
    phrases = [p for each in draw.language.lists.values() for p in each]
    known = set(words(" ".join([*phrases, *draw.values, *names, *areas])))
    said = {
        sentence
        for name, sentence in core_sentences(
            code, names, areas, random, 4, draw.free_text
        )
        if "Timer" not in name
        and all(word in known or word.isdecimal() for word in words(sentence))
    }
    sentences = random.sample(sorted(said), min(SENTENCES, len(said)))
    sentences += [each.format(level=7, what=7) for each in own]
    if code == "en":
        for name, domain in names.items():
            sentences += [
                e.format(name) for e in (*LOOSE["any"], *LOOSE.get(domain, ()))
            ]
    satellites = [Satellite.in_area(hass, area, code) for area in areas]
    asked = [(random.choice(satellites), each) for each in sentences]
    calls = async_capture_events(hass, EVENT_CALL_SERVICE)

    async def actions():
        found = []
        for satellite, sentence in asked:
            # Assist retrieves no error of a call that it has sent to the background.
            if tv.state() != "on":
                await tv.call("turn_on")
            heard.clear()
            calls.clear()
            try:
                await satellite.hear(sentence)
            except AssertionError:
                # The oldest release trips over its own error for silent players.
                heard.append("tripped")
            await hass.async_block_till_done()
            others = [
                str(c.data)
                for c in calls
                if tv.player not in str(c.data) and "plasma" not in str(c.data)
            ]
            found.append(sorted([*others, *map(str, heard)]))
        return found

    with_ours = await actions()
    await set_option(tv, assist_sentences=False)
    alone = await actions()
    acted = [i for i, each in enumerate(alone) if each not in ([], ["tripped"])]
    assert len(acted) > len(asked) / 4
    print(f"{len(asked)} sentences, {len(acted)} of them for another device")  # noqa: T201
    differing = {
        asked[i][1]: (alone[i], with_ours[i]) for i in acted if alone[i] != with_ours[i]
    }
    assert not differing, (names, areas, differing)
