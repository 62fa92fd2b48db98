"""A television that lacks `VMT` tells its power by `INP`.

The rig fails any test in which a query draws.
"""

import asyncio

import pytest

from custom_components.plasma_rs232.protocol import MODELS, Attempt, Heard, Link, listen
from simulator import make_display
from tests.rig import fails, until
from tests.televisions import ELITE, KURO, READ, sent, settled, update

EVERY_POLL = {"read_at_every_poll": True}

with_any_habit = pytest.mark.parametrize(
    "habit", [{}, {"silent_in_standby": True}, {"same_value_refused": True}], ids=str
)


async def without_vmt(rig, **how):
    return await settled(rig, lacks=["VMT"], **how)


async def test_the_search_asks_nothing_else(rig):
    line = rig.line(make_display(KURO, lacks=["VMT"]))
    link = Link(await line.serve_tcp(), MODELS[KURO].family.lines[0])
    await link.acquire()
    result = await listen(link, Attempt(MODELS[KURO], link.line, None))
    await link.release()
    frames = {frame for _, frame in line.received}
    assert (result.heard, frames) == (Heard.ANSWER, {b"\x02**VMT\x03"})


@with_any_habit
async def test_the_remote_is_seen_to_turn_it_on(rig, habit):
    tv = await without_vmt(rig, on=False, **habit)
    await asyncio.sleep(30)
    assert tv.state() == "off"
    tv.sim.input = "pc"
    tv.sim.type("power on")
    await until(lambda: tv.attributes.get("source") == "PC", 15)
    await asyncio.sleep(5)
    sent(tv)
    await asyncio.sleep(120)
    assert (sent(tv, polls=True), tv.sim.osd, tv.state()) == ([], True, "on")
    assert tv.attributes["assumed_state"]


async def test_standby_is_polled_with_the_input_query(rig):
    tv = await without_vmt(rig, on=False)
    await asyncio.sleep(5)
    assert sent(tv, polls=True) == ["OSDS00", "OSDS01", "OSDS00", "INP"]


@with_any_habit
async def test_the_option_follows_the_remote_both_ways(rig, habit):
    tv = await without_vmt(rig, options=EVERY_POLL, **habit)
    states = tv.record()
    for word in ("off", "on"):
        tv.sim.type(f"power {word}")
        await asyncio.sleep(40)
    assert (states, "assumed_state" in tv.attributes) == (["off", "on"], False)


async def test_a_refused_command_shows_that_it_has_gone_off(rig):
    tv = await without_vmt(rig)
    tv.sim.type("power off")
    await asyncio.sleep(30)
    with fails("display_off"):
        await tv.call("volume_up")
    assert tv.state() == "off"


async def test_a_refused_reading_shows_that_it_has_gone_off(rig):
    tv = await without_vmt(rig, cool_down=0)
    await tv.call("volume_up")
    tv.sim.type("power off")
    await until(lambda: tv.state() == "off", 10)


async def test_update_entity_and_turn_on_ask(rig, scenes):
    tv = await without_vmt(rig)
    tv.sim.type("power off")
    await asyncio.sleep(30)
    await tv.call("turn_on")
    assert tv.sim.on
    await asyncio.sleep(30)
    tv.sim.type("power off")
    await asyncio.sleep(30)
    await update(tv)
    assert tv.state() == "off"


@pytest.mark.parametrize("busy", ["OSDS00", "INP"])
async def test_a_busy_set_is_not_taken_for_off(rig, scenes, busy):
    tv = await without_vmt(rig)
    states = tv.record()
    tv.line.inject("busy", 3, match=busy.encode())
    await update(tv)
    await asyncio.sleep(30)
    assert (states, tv.sim.osd) == ([], True)


async def test_a_lost_command_to_show_is_sent_again(rig):
    tv = await without_vmt(rig)
    tv.line.inject("ignore", 4, match=b"OSDS01")
    await tv.call("turn_on")
    await asyncio.sleep(60)
    assert tv.sim.osd


async def test_a_lost_command_to_show_after_a_refusal_is_sent_again(rig):
    tv = await without_vmt(rig)
    tv.line.inject("ignore", 5, match=b"OSDS01")
    with fails("refused_tv_picture_mode"):
        await tv.set("picture_mode", "isf_day")
    await asyncio.sleep(60)
    assert tv.sim.osd


async def test_a_set_that_cannot_hide_is_asked_only_with_the_option(rig):
    tv = await settled(rig, ELITE, options=EVERY_POLL)
    assert (tv.state(), "assumed_state" in tv.attributes) == ("on", False)
    tv.sim.type("power off")
    await until(lambda: tv.state() == "off", 10)
    assert set(sent(tv, polls=True)) == {"INP"}
    assert set(tv.sim.violations) == {"INP: draws on the screen"}
    tv.sim.violations.clear()


async def test_a_set_without_the_input_query_has_an_assumed_power(rig):
    tv = await settled(rig, lacks=["VMT", "INP"])
    assert tv.state() == "unknown"
    await tv.call("turn_on")
    await asyncio.sleep(30)
    assert (tv.state(), sent(tv)[-1], tv.sim.osd) == ("on", READ[-1], True)
