"""Polling never draws on the picture, and never leaves the on-screen display hidden.

The rig fails any test in which a query draws.
"""

import asyncio
from contextlib import suppress
from itertools import pairwise

import pytest

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component

from tests.rig import until
from tests.televisions import (
    ELITE,
    KURO,
    KUROS,
    OTHER,
    READ,
    restart,
    sent,
    settled,
    update,
)

QUERIES = READ[1:-1]
# Sets that have an on-screen display to hide.
each_kind = pytest.mark.parametrize(
    "how", [{}, {"same_value_refused": True}, {"lacks": ["VMT"]}], ids=str
)


@pytest.fixture(autouse=True)
async def update_entity(rig, hass):
    assert await async_setup_component(hass, "homeassistant", {})


async def watching(rig, **how):
    """Return a set that is known to be on, even if it cannot say so."""
    tv = await rig.add(KURO, **how)
    await tv.call("turn_on")
    await asyncio.sleep(6)
    sent(tv)
    return tv


async def assert_at_rest(tv):
    await asyncio.sleep(90)
    assert tv.sim.osd
    sent(tv)
    await asyncio.sleep(90)
    assert sent(tv) == []


@pytest.mark.parametrize("model", [*KUROS, OTHER])
@pytest.mark.parametrize("on", [True, False])
async def test_only_the_power_is_polled(rig, model, on):
    tv = await rig.add(model, on=on)
    assert sent(tv, polls=True) == ["VMT", *(READ if on else ())]
    await asyncio.sleep(7)
    sent(tv)
    await asyncio.sleep(60)
    gaps = [b - a for (a, _), (b, _) in pairwise(tv.line.received)]
    assert gaps == pytest.approx([5] * 11, abs=0.1)
    assert {frame for _, frame in tv.line.received} == {b"\x02**VMT\x03"}


@pytest.mark.parametrize("silent", [False, True])
async def test_everything_is_read_when_the_remote_turns_it_on(rig, silent):
    tv = await settled(rig, silent_in_standby=silent)
    states = tv.record()
    tv.sim.type("power off")
    await until(lambda: tv.state() == "off", 20)
    await asyncio.sleep(60)
    tv.sim.input, tv.sim.volume, tv.sim.muted = "pc", 30, True
    tv.sim.picture_mode, tv.sim.screen_mode = 6, 0
    tv.sim.type("power on")
    await asyncio.sleep(15)
    # A reply has no checksum, so what has changed is asked for twice.
    assert (sent(tv), states) == (READ * 2, ["off", "on"])
    shown = [tv.attributes[k] for k in ("source", "volume_level", "is_volume_muted")]
    assert shown == ["PC", 0.5, True]
    assert (tv.state("picture_mode"), tv.state("screen_mode")) == ("pure", "dot_by_dot")


@pytest.mark.parametrize("key", [None, "picture_mode", "screen_mode"])
async def test_update_entity_reads(rig, key):
    tv = await settled(rig)
    tv.sim.volume, tv.sim.picture_mode = 30, 3
    await asyncio.sleep(60)
    assert (sent(tv), tv.state("picture_mode")) == ([], "standard")
    await update(tv, key)
    assert (tv.attributes["volume_level"], tv.state("picture_mode")) == (0.5, "movie")
    await asyncio.sleep(6)
    assert sent(tv) == READ * 2


@pytest.mark.parametrize(
    ("key", "on"),
    [("picture_off", True), ("remote", True), ("responding", True), (None, False)],
)
async def test_update_entity_hides_nothing_without_need(rig, key, on):
    tv = await settled(rig, on=on)
    await update(tv, key)
    assert sent(tv, polls=True) == ["VMT"]


async def test_a_run_of_commands_is_followed_by_one_reading(rig):
    tv = await settled(rig)
    await tv.call("select_source", source="PC")
    await tv.call("volume_up")
    await tv.set("picture_mode", "game")
    await asyncio.sleep(30)
    # The mode came just after the input, so it is read back once the set has settled.
    assert sent(tv) == ["INPS06", "VOLUP1", "AVSS04", *READ, *READ]


async def test_reading_at_every_poll_is_an_option(rig, hass):
    tv = await settled(rig)
    flow = await hass.config_entries.options.async_init(tv.entry.entry_id)
    defaults = flow["data_schema"]({})
    assert (defaults["read_at_every_poll"], defaults["poll_interval"]) == (False, 5)
    await hass.config_entries.options.async_configure(
        flow["flow_id"], {"read_at_every_poll": True}
    )
    await asyncio.sleep(7)
    tv.sim.type("input pc")
    await until(lambda: tv.attributes["source"] == "PC", 6)
    sent(tv)
    await asyncio.sleep(16)
    assert sent(tv, polls=True) == ["VMT", *READ] * 3
    tv.sim.type("power off")
    await asyncio.sleep(30)
    assert sent(tv) == []


async def test_a_set_without_vmt_and_osd_is_left_alone(rig):
    tv = await rig.add(ELITE)
    assert (sent(tv, polls=True), tv.state()) == (
        ["VMT"] * 2 + ["OSDS00"] * 2,
        "unknown",
    )
    await tv.call("volume_set", volume_level=0.5)
    await asyncio.sleep(60)
    assert {text[:3] for text in sent(tv, polls=True)} == {"VOL"}
    for again in (tv.reload, lambda: restart(tv)):
        await again()
        await update(tv)
        await asyncio.sleep(60)
        assert sent(tv, polls=True) == []
        assert (tv.state(), tv.attributes["volume_level"]) == ("on", 0.5)


async def test_an_elite_that_has_vmt_and_osd_is_read(rig):
    tv = await settled(rig, ELITE, knows=["VMT", "OSD"])
    assert (tv.state(), tv.attributes["source"]) == ("on", "Input 1")
    assert "assumed_state" not in tv.attributes


@pytest.mark.parametrize("lacks", [*QUERIES, "OSD", "VMT"])
async def test_a_set_that_lacks_one_command(rig, lacks):
    tv = await watching(rig, lacks=[lacks])
    await restart(tv)
    await asyncio.sleep(30)
    frames = sent(tv, polls=True)
    assert ("VMT" in frames) is (lacks != "VMT")
    reading = [] if lacks == "OSD" else [text for text in READ if text != lacks]
    if lacks == "VMT":
        reading = ["OSDS00", "INP", "OSDS01", *reading]
    assert [text for text in frames if text != "VMT"] in (reading, ["OSDS01", *reading])
    assert tv.state() == "on"


async def test_one_err_is_not_a_lack(rig):
    tv = await settled(rig)
    tv.sim.override["AVS"] = "ERR"
    tv.line.monitor = lambda request, *_: b"AVS" in request and tv.sim.override.clear()
    tv.sim.picture_mode = 3
    await update(tv)
    assert tv.state("picture_mode") == "movie"


async def test_the_check_reconsiders_a_lack(rig):
    tv = await settled(rig, lacks=["OSD"])
    tv.sim.commands |= {"OSD"}
    await tv.action("check_display")
    await asyncio.sleep(6)
    assert tv.state("picture_mode") == "standard"


async def test_refused_queries(rig):
    tv = await settled(rig)
    tv.sim.muted = True
    await update(tv)
    tv.sim.override |= dict.fromkeys(("VOL", "AMT", "SZM"), "XXX")
    await update(tv)
    assert (tv.state("picture_mode"), tv.state("screen_mode")) == (
        "standard",
        "unknown",
    )
    assert tv.attributes["volume_level"] == 10 / 60
    assert tv.attributes["is_volume_muted"]


@each_kind
@pytest.mark.parametrize("fault", ["ignore", "drop", "busy", "corrupt", "hang_up"])
@pytest.mark.parametrize("count", [1, 3])
async def test_the_osd_returns_after_errors(rig, how, fault, count):
    tv = await watching(rig, **how)
    for text in ("OSDS00", "INP", "SZM", "OSDS01"):
        tv.line.inject(fault, count, match=text.encode())
        await update(tv)
        await assert_at_rest(tv)
        tv.line.clear_faults()


@each_kind
async def test_the_osd_returns_after_cancellation(rig, how):
    tv = await watching(rig, **how)
    for frames in range(1, len(READ) + 1):
        task = asyncio.create_task(update(tv))
        await reached(tv, frames)
        task.cancel()
        await asyncio.sleep(5)
        assert (sent(tv)[-1], tv.sim.osd) == ("OSDS01", True)


async def reached(tv, count):
    """Return as the set hears a reading's frame with this number."""
    heard = asyncio.Event()
    frame = READ[count - 1].encode()
    tv.line.monitor = lambda request, *_: request[3:-1] == frame and heard.set()
    async with asyncio.timeout(30):
        await heard.wait()


@each_kind
@pytest.mark.parametrize("silently", [False, True])
async def test_the_osd_returns_with_the_link(rig, how, silently):
    tv = await watching(rig, **how)
    await tv.call("volume_up")
    await reached(tv, 2)
    await tv.line.unplug(silently=silently)
    await asyncio.sleep(30)
    assert not tv.sim.osd
    await tv.line.replug()
    await until(lambda: tv.sim.osd, 70)
    await assert_at_rest(tv)


@each_kind
@pytest.mark.parametrize("lost", [None, b"OSDS00", b"AMT", b"OSDS01"])
@pytest.mark.parametrize("cause", ["poll", "update_entity"])
async def test_the_osd_is_back_before_the_port_closes(rig, hass, how, lost, cause):
    tv = await watching(rig, **how)
    for frames in (1, 2, 4):
        if lost:
            tv.line.inject("drop", match=lost)
        reading = tv.call("volume_up") if cause == "poll" else update(tv)
        task = asyncio.create_task(reading)
        await reached(tv, frames)
        await hass.config_entries.async_unload(tv.entry.entry_id)
        await asyncio.sleep(10)
        assert tv.sim.osd
        await task
        tv.line.clear_faults()
        await hass.config_entries.async_setup(tv.entry.entry_id)
        await asyncio.sleep(6)


@each_kind
async def test_a_reload_in_mid_reading(rig, how):
    tv = await watching(rig, **how)
    await tv.call("volume_up")
    await reached(tv, 3)
    await tv.reload()
    assert (tv.sim.osd, tv.attributes["volume_level"]) == (True, 11 / 60)
    await assert_at_rest(tv)


@each_kind
async def test_the_osd_is_back_when_home_assistant_stops(rig, hass, how):
    tv = await watching(rig, **how)
    await tv.call("volume_up")
    await reached(tv, 3)
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    await hass.async_block_till_done()
    assert (tv.sim.osd, sent(tv)[-1]) == (True, "OSDS01")


@pytest.mark.parametrize("same_value_refused", [False, True])
@pytest.mark.parametrize("on", [True, False])
async def test_the_osd_returns_after_a_crash(rig, hass, same_value_refused, on):
    tv = await settled(rig, same_value_refused=same_value_refused, on=on)
    await hass.config_entries.async_unload(tv.entry.entry_id)
    tv.sim.osd, tv.sim.volume = False, 30
    await restart(tv)
    if not on:
        tv.sim.type("power on")
        await asyncio.sleep(12)
    assert (tv.sim.osd, tv.attributes["volume_level"]) == (True, 0.5)
    await assert_at_rest(tv)


async def test_the_osd_returns_after_standby_in_mid_reading(rig):
    tv = await settled(rig)
    await tv.call("volume_up")
    await reached(tv, 2)
    tv.sim.type("power off")
    await asyncio.sleep(60)
    sent(tv)
    await asyncio.sleep(60)
    assert (sent(tv), tv.sim.osd) == ([], False)
    tv.sim.type("power on")
    await until(lambda: tv.sim.osd, 12)


async def test_turn_off_waits_for_the_osd(rig):
    tv = await settled(rig)
    await tv.call("volume_up")
    await reached(tv, 2)
    await tv.call("turn_off")
    assert sent(tv) == ["VOLUP1", *READ, "POF"]


@each_kind
@pytest.mark.parametrize("seed", range(3))
async def test_a_bad_line_draws_nothing(rig, how, seed):
    tv = await watching(rig, options={"read_at_every_poll": seed == 0}, **how)
    kinds = ("drop", "ignore", "corrupt", "truncate", "busy", "noise", "echo", "delay")
    tv.line.random_faults(0.15, seed, kinds)
    for turn in range(25):
        with suppress(HomeAssistantError):
            await tv.set("picture_mode", "pure" if turn % 3 else "game")
        await asyncio.sleep(turn % 4)
    tv.line.clear_faults()
    await asyncio.sleep(70)
    await until(lambda: tv.sim.osd, 1)
    assert tv.sim.violations == []


async def test_a_poll_that_a_command_overtook_does_not_undo_it(rig):
    tv = await settled(rig)
    tv.line.inject("ignore", 2, match=b"OSDS01")
    await update(tv)
    states, polled = tv.record("picture_off"), asyncio.Event()
    tv.line.inject("delay", seconds=0.5, match=b"VMT")
    tv.line.monitor = lambda *_: polled.set()
    await polled.wait()
    await tv.set("picture_off", value=True)
    await asyncio.sleep(11)
    assert states == ["on"]


async def test_a_set_that_is_not_ready_is_read_again(rig):
    tv = await settled(rig)
    tv.sim.type("input pc")
    tv.line.inject("busy", match=b"INP")
    await update(tv)
    await until(lambda: tv.attributes["source"] == "PC", 6)
