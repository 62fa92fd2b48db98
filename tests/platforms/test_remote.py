"""A television's keys."""

import asyncio
from itertools import pairwise
import re

import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import parse_yaml

from devtools.dashboard import dashboard_for
from devtools.harness import Display
from devtools.project import ROOT
from tests.families import soon
from tests.rig import fails
from tests.televisions import ELITE, KURO, KUROS, OTHER, commands, remote, sent, settled

PAGE = (ROOT / "docs/televisions.md").read_text(encoding="utf-8")
KEYS = {
    **{str(digit): f"RMCS0{digit}" for digit in range(10)},
    "right": "RMCS10",
    "left": "RMCS11",
    "up": "RMCS12",
    "down": "RMCS13",
    "enter": "RMCS14",
    "red": "RMCS15",
    "green": "RMCS16",
    "yellow": "RMCS17",
    "blue": "RMCS18",
    "home_menu": "RMCS25",
    "dot": "RMCS38",
    "channel_enter": "RMCS39",
    "channel_return": "RMCS40",
    "display": "RMCS41",
    "return": "RMCS42",
    "stop": "RMCS49",
    "play": "RMCS50",
    "pause": "RMCS51",
    "forward": "RMCS52",
    "rewind": "RMCS53",
    "hdmi_control": "RMCS54",
    "tools": "RMCS55",
    "exit": "RMCS56",
}


@pytest.mark.parametrize("model", [*KUROS, OTHER])
async def test_every_key_and_no_reading_that_could_disturb_a_menu(rig, model):
    tv = await settled(rig, model)
    await remote(tv, command=list(KEYS))
    await asyncio.sleep(10)
    assert sent(tv) == list(KEYS.values())


def test_the_page_lists_every_key():
    assert [key for key in KEYS if not key.isdigit() and f"`{key}`" not in PAGE] == []


@pytest.mark.parametrize(("data", "delay"), [({}, 0.4), ({"delay_secs": 2}, 2)])
async def test_repeats_and_delays(rig, data, delay):
    tv = await settled(rig)
    await remote(tv, command=["Home menu", 7], num_repeats=2, **data)
    times = [time for time, frame in tv.line.received if b"RMC" in frame]
    assert [b - a for a, b in pairwise(times)] == pytest.approx([delay] * 3, abs=0.1)
    assert sent(tv) == ["RMCS25", "RMCS07"] * 2


async def test_an_unknown_key_sends_none_and_lists_the_known_ones(rig):
    tv = await settled(rig)
    with fails("unknown_key", ServiceValidationError) as caught:
        await remote(tv, command=["up", "teletext"])
    assert "teletext" in str(caught.value)
    assert ", ".join(KEYS) in str(caught.value)
    assert sent(tv) == []


@pytest.mark.parametrize(
    ("fault", "error"), [("drop", "no_reply"), ("busy", "refused")]
)
async def test_a_failed_key_ends_the_sequence(rig, fault, error):
    tv = await settled(rig)
    tv.line.inject(fault, 99, match=b"RMCS13")
    with fails(error):
        await remote(tv, command=["up", "down", "enter"])
    keys = [each for each in sent(tv) if each.startswith("RMC")]
    # A key that was refused is tried again, but one that may have arrived is not.
    assert keys == ["RMCS12", *["RMCS13"] * (len(keys) - 1 if fault == "busy" else 1)]


async def test_it_follows_and_switches_the_power(rig):
    tv = await settled(rig, on=False)
    states = tv.record("remote")
    with fails("display_off"):
        await remote(tv, command="up")
    for service in ("turn_on", "toggle", "toggle", "turn_off"):
        await remote(tv, service)
        await asyncio.sleep(10)
    assert commands(tv) == ["PON", "POF"] * 2
    assert states == ["on", "off"] * 2


@pytest.mark.parametrize(
    ("how", "assumed"),
    [({}, None), ({"lacks": ["VMT"]}, True), ({"data": {"one_way": True}}, True)],
)
async def test_its_state_is_assumed_when_the_power_is(rig, hass, how, assumed):
    tv = await settled(rig, **how)
    state = hass.states.get(tv.entity_id("remote"))
    assert state.attributes.get("assumed_state") is assumed


async def test_it_becomes_assumed_once_the_set_has_said_err(rig, hass):
    tv = await settled(rig)
    tv.sim.commands -= {"VMT"}
    await asyncio.sleep(10)
    assert hass.states.get(tv.entity_id("remote")).attributes["assumed_state"]


async def test_the_documented_homekit_automation(rig, hass):
    tv = await settled(rig)
    example = re.search(r"(?s)# HomeKit.*?```yaml\n(.*?)```", PAGE)[1]
    example = example.replace("pioneer_krp_500a", "plasma")
    assert await async_setup_component(
        hass, "automation", {"automation": parse_yaml(example)}
    )
    tv.sim.set_input("digital")
    presses = {
        "arrow_up": "RMCS12",
        "arrow_down": "RMCS13",
        "arrow_left": "RMCS11",
        "arrow_right": "RMCS10",
        "select": "RMCS14",
        "back": "RMCS42",
        "exit": "RMCS56",
        "information": "RMCS25",
        "play_pause": "RMCS50",
        "rewind": "RMCS53",
        "fast_forward": "RMCS52",
        "next_track": None,
        "previous_track": None,
    }
    for player in ("media_player.another", tv.player):
        for key_name in presses:
            hass.bus.async_fire(
                "homekit_tv_remote_key_pressed",
                {"key_name": key_name, "entity_id": player},
            )
            await asyncio.sleep(0.01)
    await hass.async_block_till_done()
    assert sent(tv) == list(filter(None, presses.values()))


def buttons(tv):
    entities = {key: each.entity_id for key, each in tv.entities.items() if key}
    (view,) = dashboard_for(Display("", "", tv.player, entities))["views"]
    cards = [card for section in view["sections"] for card in section["cards"]]
    return [card["tap_action"] for card in cards if card["type"] == "button"]


async def test_each_button_of_the_key_pad_presses_its_own_key(rig, hass):
    tv = await settled(rig, KURO)
    await tv.call("select_source", source="Digital TV")
    await asyncio.sleep(6)
    sent(tv)
    for tap in buttons(tv):
        await hass.services.async_call(
            *tap["perform_action"].split("."),
            tap["data"],
            target=tap["target"],
            blocking=True,
        )
    # The channel keys are on the dashboard too.
    assert sorted(sent(tv)) == [*["CHNFWD"] * 2, *["CHNREV"] * 2, *KEYS.values()]


@pytest.mark.parametrize("model", [ELITE, "px_50xr5"])
async def test_no_key_pad_without_keys(rig, model):
    assert buttons(await rig.add(model)) == []


async def test_a_list_goes_out_whole_before_the_next(rig):
    tv = await settled(rig)
    first = soon(remote(tv, command=[1, 0, 1]))
    await asyncio.sleep(0.2)
    await asyncio.gather(first, remote(tv, command=[5, 5, 5]))
    assert sent(tv) == ["RMCS01", "RMCS00", "RMCS01", *["RMCS05"] * 3]


async def test_a_cancelled_list_sends_no_more(rig):
    tv = await settled(rig)
    pressing = soon(remote(tv, command=[1, 2, 3]))
    await asyncio.sleep(0.2)
    pressing.cancel()
    await asyncio.sleep(5)
    assert sent(tv) == ["RMCS01"]


@pytest.mark.parametrize(
    "data",
    [
        {"command": "up", "num_repeats": 1_000_000_000},
        {"command": ["up"] * 101},
        {"command": ["up", "down"], "num_repeats": 51},
        {"command": ["up", "down"], "delay_secs": 200_000},
        {"command": ["up", "down"], "delay_secs": 10.1},
        {"command": ["up", "down"], "delay_secs": "nan"},
    ],
)
async def test_a_list_without_end_is_refused_at_once(rig, data):
    tv = await settled(rig)
    with fails("too_many_keys", ServiceValidationError) as caught:
        await remote(tv, **data)
    assert re.findall(r"\d+", str(caught.value)) == ["100", "10"]
    assert sent(tv) == []


async def test_the_longest_list(rig):
    tv = await settled(rig)
    await remote(tv, command=["up", "down"], num_repeats=50, delay_secs=10)
    assert sent(tv) == ["RMCS12", "RMCS13"] * 50


async def test_the_keys_for_volume_mute_and_channels(rig):
    tv = await settled(rig)
    await tv.call("select_source", source="Digital TV")
    keys = ["volume_up", "Volume down", "mute", "mute", "channel_up", "channel_down"]
    await remote(tv, command=keys)
    assert commands(tv) == [
        *("IND", "VOLUP1", "VOLDW1", "AMTS01", "AMTS00", "CHNFWD", "CHNREV")
    ]


async def test_the_mute_key_counts_from_what_the_sets_own_remote_did(rig):
    tv = await settled(rig)
    tv.sim.type("mute on")
    await remote(tv, command="mute")
    assert (commands(tv), tv.sim.muted) == (["AMTS00"], False)


async def test_the_volume_key_stops_at_the_limit(rig):
    tv = await settled(rig, options={"volume_limit": 20})
    tv.sim.type("volume 17")
    await remote(tv, command="volume_up", num_repeats=10)
    assert tv.sim.volume == 20
