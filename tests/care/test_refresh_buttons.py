"""The buttons that start and end a panel refresh, and the time at which it ends."""

import asyncio
from datetime import datetime

import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.util import dt as dt_util

from tests.families import soon
from tests.rig import ASCII, fails, until

ON = "9F 80 60 4E 00 CD"
WHITE = "DF 80 60 6B 03 01 03 01 32"
PICTURE = "DF 80 60 6B 03 01 02 01 31"

every_family = pytest.mark.parametrize(
    ("model", "screen"),
    [
        ("px_50xr5", "white"),
        ("pd5001", "wiper"),
        ("pdp_614mx", "wiper"),
        (ASCII, "white"),
    ],
)
both_protocols = pytest.mark.parametrize("model", ["px_50xr5", ASCII])


def seconds_from(began, tv):
    return (
        datetime.fromisoformat(tv.state("panel_refresh_end")) - began
    ).total_seconds()


async def test_the_commands_of_both_buttons(rig):
    tv = await rig.add(on=False)
    await tv.set("start_panel_refresh")
    assert tv.took() == [ON, WHITE]
    await tv.set("end_panel_refresh")
    await asyncio.sleep(30)
    assert tv.took() == [PICTURE]


@every_family
async def test_a_refresh_lasts_until_the_time_that_is_shown(rig, clock, model, screen):
    tv = await rig.add(model, on=False, warm_up=20, options={"poll_interval": 300})
    shown, began, pressed = tv.record("panel_refresh_end"), dt_util.utcnow(), clock.now
    await tv.set("start_panel_refresh")
    await until(lambda: tv.sim.screen == screen, 1)
    due = seconds_from(began, tv)
    await asyncio.sleep(890)
    assert await until(lambda: tv.sim.screen == "picture", 12) > 9
    # The wall clock is real, so the test's own running time is allowed for.
    assert due == pytest.approx(clock.now - pressed, abs=10)
    await until(lambda: tv.state("panel_refresh") == "off", 30)
    assert (tv.sim.on, shown[1:]) == (False, ["unknown"])


async def test_a_second_refresh_moves_the_end(rig):
    tv = await rig.add()
    began = dt_util.utcnow()
    await tv.set("start_panel_refresh")
    await tv.action("refresh_panel", duration=3600)
    assert seconds_from(began, tv) == pytest.approx(3600, abs=10)


@both_protocols
async def test_no_end_is_shown_once_the_remote_has_turned_it_off(rig, model):
    tv = await rig.add(model)
    await tv.set("start_panel_refresh")
    tv.sim.type("power off")
    await until(lambda: tv.state() == "off", 60)
    await asyncio.sleep(1)
    assert tv.state("panel_refresh_end") == "unknown"
    with fails("no_refresh_running", ServiceValidationError):
        await tv.set("end_panel_refresh")
    assert not tv.sim.on


@every_family
@pytest.mark.parametrize("one_way", [False, True])
async def test_ending_keeps_the_display_on(rig, model, screen, one_way):
    tv = await rig.add(model, on=False, data={"one_way": one_way})
    await tv.call("turn_off")
    await tv.action("refresh_panel", duration=30)
    await until(lambda: tv.sim.screen == screen, 1)
    await tv.set("end_panel_refresh")
    assert (tv.state("panel_refresh"), tv.state("panel_refresh_end")) == (
        "off",
        "unknown",
    )
    await until(lambda: tv.sim.screen == "picture", 1)
    await asyncio.sleep(60)
    assert (tv.sim.on, tv.state()) == (True, "on")


@both_protocols
async def test_ending_a_refresh_that_is_still_warming_up(rig, model):
    tv = await rig.add(model, on=False, warm_up=9)
    start = soon(tv.set("start_panel_refresh"))
    await until(lambda: tv.state("panel_refresh") == "on", 20)
    assert tv.state("panel_refresh_end") == "unknown"
    await tv.set("end_panel_refresh")
    with fails("refresh_gave_way"):
        await start
    await asyncio.sleep(30)
    assert (tv.sim.on, tv.sim.screen) == (True, "picture")


@both_protocols
@pytest.mark.parametrize("on", [True, False])
async def test_there_is_nothing_to_end(rig, model, on):
    tv = await rig.add(model, on=on)
    tv.took()
    with fails("no_refresh_running", ServiceValidationError):
        await tv.set("end_panel_refresh")
    assert tv.took() == []


@pytest.mark.parametrize(
    ("model", "command", "error"),
    [
        ("px_50xr5", bytes.fromhex("60 6B"), "no_reply"),
        (ASCII, b"FMN", "refresh_not_ended"),
    ],
)
async def test_a_screen_that_stays_white_is_no_success(rig, model, command, error):
    tv = await rig.add(model, on=False)
    await tv.set("start_panel_refresh")
    await asyncio.sleep(5)
    tv.line.inject("ignore", 1000, match=command)
    with fails(error):
        await tv.set("end_panel_refresh")
    assert tv.sim.screen == "white"
    tv.line.clear_faults()
    await until(lambda: tv.state("panel_refresh") == "off", 70)
    assert (tv.sim.on, tv.sim.screen) == (True, "picture")


@every_family
@pytest.mark.parametrize("on", [True, False])
async def test_cancelling_puts_the_power_back_too(rig, model, screen, on):
    tv = await rig.add(model, on=on)
    with fails("no_refresh_running", ServiceValidationError):
        await tv.set("cancel_panel_refresh")
    await tv.set("start_panel_refresh")
    await until(lambda: tv.sim.screen == screen, 1)
    await tv.set("cancel_panel_refresh")
    await asyncio.sleep(30)
    assert (tv.sim.on, tv.state("panel_refresh")) == (on, "off")
    await tv.call("turn_on")
    assert tv.sim.screen == "picture"


async def test_a_cancel_that_leaves_the_screen_white_is_no_success(rig):
    tv = await rig.add(ASCII)
    await tv.set("start_panel_refresh")
    tv.line.inject("ignore", 1000, match=b"FMN")
    with fails("refresh_not_ended"):
        await tv.set("cancel_panel_refresh")
    tv.line.clear_faults()
