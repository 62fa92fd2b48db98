"""What is shown sets off automations, so it must be true."""

import asyncio
from datetime import timedelta
from unittest.mock import patch

import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from homeassistant.core import Context
from homeassistant.util import dt as dt_util

from tests.automations import TRIGGERS
from tests.families import KURO, MONITOR, NEC, OLDER_NEC, call, every_kind
from tests.rig import until

from .written import automate, ring, run, select, step


async def watch(tv, kind):
    """Return the calls of an automation that notes each input and picture it is shown."""
    notes = async_mock_service(tv.hass, "test", "note")
    picture = tv.entity_id(kind.picture)
    note = step(
        "test.note",
        seen=f"{{{{ state_attr('{tv.player}', 'source') }}}}/{{{{ states('{picture}') }}}}",
    )
    trigger = {"trigger": "state", "entity_id": tv.player, "attribute": "source"}
    await automate(tv.hass, (trigger, [note]))
    return notes


def seen(notes):
    """Return the inputs that were noted, each with the picture at that moment."""
    pairs = [each.data["seen"].split("/") for each in notes]
    return [tuple(pair) for pair in pairs if pair[0] != "None"]


@every_kind
@pytest.mark.parametrize("away", ["turn_on", "the remote", "the link", "a reload"])
async def test_an_input_that_was_left_unseen_is_never_shown(rig, kind, away):
    tv = await kind.add(rig)
    tv.sim.pictures[kind.key(1)][kind.picture] = kind.states[1][1]
    notes = await watch(tv, kind)
    if away == "the link":
        await tv.line.unplug()
        await until(lambda: tv.state() == "unavailable", 10)
    tv.sim.type(f"input {kind.key(1)}")
    if away == "the link":
        await tv.line.replug()
    elif away == "a reload":
        await tv.reload()
    else:
        tv.sim.type("power off")
        await until(lambda: tv.state() == "off", 60)
        await asyncio.sleep(5)
        await (tv.call(away) if away == "turn_on" else remote_on(tv))
    await asyncio.sleep(40)
    ((source, picture),) = seen(notes)
    assert source == kind.name(1)
    assert picture in ("unknown", "unavailable", kind.state(1))
    assert tv.state(kind.picture) == kind.state(1)


async def remote_on(tv):
    tv.sim.type("power on")


async def test_a_power_on_that_was_not_seen_to_be_needed_hides_the_input(rig):
    tv = await MONITOR.add(rig, options={"poll_interval": 300})
    tv.sim.type("input input_3")
    tv.sim.type("power off")
    await asyncio.sleep(5)
    await tv.call("turn_on")
    await until(lambda: "source" not in tv.attributes, 20)
    await until(lambda: tv.attributes.get("source") == "Input 3", 20)


@every_kind
@pytest.mark.parametrize("by", ["a call", "the remote"])
async def test_a_new_input_never_comes_with_the_last_ones_picture(rig, kind, by):
    tv = await kind.add(rig, options={"read_at_every_poll": True})
    tv.sim.pictures[kind.key(1)][kind.picture] = kind.states[1][1]
    notes = await watch(tv, kind)
    if by == "a call":
        await tv.call("select_source", source=kind.name(1))
    else:
        tv.sim.type(f"input {kind.key(1)}")
    await asyncio.sleep(30)
    assert seen(notes) in (
        [(kind.name(1), each)] for each in ("unknown", kind.state(1))
    )
    assert tv.state(kind.picture) == kind.state(1)


async def test_the_step_after_an_input_does_not_read_the_last_ones_contrast(rig, hass):
    tv = await NEC.add(rig)
    notes = async_mock_service(hass, "test", "note")
    template = f"{{{{ states('{tv.entity_id('contrast')}') }}}}"
    await run(hass, select(tv, "Video 2"), step("test.note", contrast=template))
    assert notes[0].data == {"contrast": "unknown"}
    # The new input has the same contrast, so reading it is the only news.
    await until(lambda: tv.state("contrast") == "0", 1.3)


@pytest.mark.parametrize(
    ("key", "value"), [("picture_mode", "bright"), ("reset_all", None)]
)
async def test_levels_are_unknown_after_what_may_change_them(
    rig, all_entities, key, value
):
    tv = await rig.add("pd5001")
    states = tv.record("contrast")
    await tv.set(key, value)
    await asyncio.sleep(5)
    assert states == ["unknown", "0"]


@every_kind
async def test_what_has_not_changed_stays_on_show(rig, kind):
    tv = await kind.add(rig)
    await asyncio.sleep(10)
    notes, states = await watch(tv, kind), tv.record(kind.picture)
    await tv.call("turn_on")
    await tv.call("select_source", source=kind.name(0))
    await tv.set("check_display")
    await asyncio.sleep(30)
    await tv.call("turn_off")
    await asyncio.sleep(30)
    assert ([each.data["seen"] for each in notes], states) == (
        [f"None/{kind.state(0)}"],
        [],
    )


async def test_what_cannot_be_read_stays_on_show_at_power_on(rig):
    tv = await rig.add("pro_1140hd")
    await tv.call("turn_on")
    await tv.call("select_source", source="Input 3")
    await tv.call("turn_off")
    await tv.call("turn_on")
    notes = await watch(tv, KURO)
    await tv.set("check_display")
    assert (tv.attributes["source"], notes) == ("Input 3", [])


async def test_leaving_an_input_without_a_name_hides_its_picture_too(rig):
    tv = await NEC.add(rig, read_back={"pc": 0x33})
    tv.sim.pictures["pc"]["contrast"] = 5
    tv.sim.type("input pc")
    await until(lambda: tv.state("contrast") == "5", 5)
    notes = await watch(tv, NEC)
    tv.sim.type("input video_2")
    await asyncio.sleep(5)
    assert seen(notes) == [("Video 2", "unknown")]


async def test_a_port_that_returns_in_standby_leaves_the_picture_on_show(rig):
    tv = await NEC.add(rig)
    await tv.call("turn_off")
    await tv.line.unplug()
    await until(lambda: tv.state() == "unavailable", 10)
    await tv.line.replug()
    await until(lambda: tv.state() == "off", 10)
    assert tv.state("contrast") == "0"


async def test_an_input_that_can_no_longer_be_read_is_shown_again(rig):
    tv = await KURO.add(rig, lacks=["VMT"])
    await tv.call("select_source", source="Input 3")
    await tv.call("turn_off")
    tv.sim.commands -= {"OSD"}
    await tv.call("turn_on")
    await until(lambda: tv.attributes.get("source") == "Input 3", 10)


@every_kind
@pytest.mark.parametrize("level", [0.29, 0.57, 0.58])
@pytest.mark.parametrize("by", ["a step", "a scene"])
async def test_a_level_is_shown_exactly_as_it_was_asked(rig, hass, kind, level, by):
    tv = await kind.add(rig)
    notes = async_mock_service(hass, "test", "note")
    lower = {
        "a step": step("media_player.volume_set", tv.player, volume_level=level),
        "a scene": step("scene.apply", entities=kind.scene(tv, volume_level=level)),
    }[by]
    is_low = {
        "condition": "state",
        "entity_id": tv.player,
        "attribute": "volume_level",
        "state": level,
    }
    await automate(hass, (TRIGGERS["state"], [lower, is_low, step("test.note")]))
    await tv.call("volume_set", volume_level=level)
    assert tv.attributes["volume_level"] == level
    for _ in range(2):
        await ring(hass)
    assert len(notes) == 2


async def test_a_script_that_repeats_a_level_is_not_taken_for_alexa(rig):
    tv, context = await NEC.add(rig), Context()
    for _ in range(2):
        await call(
            tv, "scene.apply", context, entities=NEC.scene(tv, volume_level=0.29)
        )
    assert tv.attributes["volume_level"] == 0.29


@pytest.mark.parametrize("kind", [KURO, NEC, OLDER_NEC], ids=str)
@pytest.mark.parametrize("first", ["a call", "the remote"])
async def test_an_input_that_cec_takes_back_teaches_nothing(rig, kind, first):
    tv = await kind.add(rig)
    if first == "a call":
        await tv.call("select_source", source=kind.name(1))
    for pause in (10, 0, 0, 0):
        tv.sim.type(f"input {kind.key(2)}")
        await call(tv, "homeassistant.update_entity", entity_id=tv.player)
        await asyncio.sleep(pause)
        await tv.call("select_source", source=kind.name(0))
        await asyncio.sleep(0.4)
        tv.sim.type(f"input {kind.key(1)}")
        await asyncio.sleep(10)
        assert tv.attributes["source"] == kind.name(1)
    await tv.reload()
    await asyncio.sleep(10)
    assert tv.attributes["source"] == kind.name(1)


@every_kind
@pytest.mark.parametrize("seconds", [0.9, 1.3, 2.5, 4])
async def test_late_replies_are_not_standby(rig, kind, seconds):
    tv = await kind.add(rig)
    states = tv.record()
    tv.line.inject("delay", 10_000, seconds=seconds)
    await asyncio.sleep(300)
    await tv.call("select_source", source=kind.name(1))
    assert (states, tv.sim.input) == ([], kind.key(1))
    tv.sim.type("power off")
    await until(lambda: tv.state() == "off", 60)


@pytest.mark.parametrize(("seconds", "missed"), [(0.9, 1), (1.3, 2)])
async def test_only_the_first_late_replies_are_missed(rig, seconds, missed):
    tv = await NEC.add(rig)
    tv.line.inject("delay", 10_000, seconds=seconds)
    await asyncio.sleep(100)
    assert tv.entry.runtime_data.display.link.counters["timeouts"] == missed


async def test_one_late_reply_does_not_slow_down_noticing_a_dead_display(rig):
    tv = await NEC.add(rig)
    tv.line.inject("delay", seconds=3)
    await asyncio.sleep(40)
    tv.sim.type("mains off")
    await until(lambda: tv.state() == "off", 13)


@pytest.mark.parametrize("kind", [NEC, MONITOR], ids=str)
@pytest.mark.parametrize(("before", "during"), [(0, 2), (-2, -2), (-2, 0), (0, -2)])
async def test_a_refresh_ends_in_standby_whatever_the_clock_does(
    rig, kind, before, during
):
    tv, utcnow = await kind.add(rig, on=False), dt_util.utcnow
    with patch.object(dt_util, "utcnow", lambda: utcnow() + timedelta(days=before)):
        await tv.action("refresh_panel", duration=60)
    with patch.object(dt_util, "utcnow", lambda: utcnow() + timedelta(days=during)):
        await asyncio.sleep(100)
    assert (tv.sim.on, tv.sim.screen) == (False, "picture")
