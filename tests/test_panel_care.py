"""The panel refresh, and repair issues for faults."""

import asyncio
from copy import deepcopy

import pytest

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.helpers import issue_registry as ir

from .rig import ASCII, DOMAIN, fails, until

both_protocols = pytest.mark.parametrize("model", ["px_50xr5", ASCII])


def restored(tv, *, on):
    return lambda: (
        (tv.sim.screen, tv.sim.on, tv.state("panel_refresh")) == ("picture", on, "off")
    )


@pytest.mark.parametrize(
    ("model", "mode", "screen", "on"),
    [
        ("px_50xr5", {}, "white", False),
        ("px_50xr5", {"mode": "inverse"}, "inverse", True),
        ("pd5001", {}, "wiper", False),
        ("pdp_614mx", {"mode": "White"}, "white", True),
        (ASCII, {}, "white", False),
        (ASCII, {"mode": "inverse"}, "inverse", True),
    ],
)
async def test_a_refresh_runs_for_its_time(rig, model, mode, screen, on):
    tv = await rig.add(model, on=on)
    await tv.action("refresh_panel", duration={"seconds": 30}, **mode)
    await asyncio.sleep(29)
    assert (tv.sim.screen, tv.sim.on, tv.state("panel_refresh")) == (screen, True, "on")
    await until(restored(tv, on=on), 20)


async def test_remembered_settings_are_put_back(rig, all_entities):
    tv = await rig.add()
    await tv.set("peak_brightness", "lock_1")
    await tv.set("inverse", "inverse")
    tv.took()
    await tv.action("refresh_panel", duration=5)
    await asyncio.sleep(6)
    assert tv.took() == ["DF 80 60 6B 03 02 03 01 33", "DF 80 60 6B 03 02 01 01 31"]


async def test_a_display_that_cannot_answer(rig):
    tv = await rig.add(data={"one_way": True})
    await tv.call("turn_off")
    await tv.action("refresh_panel", duration=5)
    assert tv.sim.screen == "white"
    await until(restored(tv, on=False), 7)


@both_protocols
async def test_cancelling(rig, model):
    tv = await rig.add(model, on=False)
    await tv.action("cancel_panel_refresh")
    assert tv.took() == []
    await tv.action("refresh_panel", duration=600)
    await tv.action("cancel_panel_refresh")
    await until(restored(tv, on=False), 1)


async def test_a_second_refresh_replaces_the_first(rig):
    tv = await rig.add("pd5001", on=False)
    await tv.action("refresh_panel", duration=600, mode="white")
    await tv.action("refresh_panel", duration=600, mode="inverse")
    await tv.action("refresh_panel", duration=10, mode="wiper")
    assert tv.sim.screen == "wiper"
    await until(restored(tv, on=False), 12)


@both_protocols
@pytest.mark.parametrize("service", ["turn_on", "turn_off"])
async def test_the_power_buttons_end_a_refresh(rig, model, service):
    tv = await rig.add(model, on=service == "turn_off")
    await tv.action("refresh_panel", duration=600)
    await tv.call(service)
    await until(restored(tv, on=service == "turn_on"), 15)


@both_protocols
@pytest.mark.parametrize("off_at", [1, 28])
async def test_turned_off_by_remote_it_is_restored_at_the_next_start(
    rig, model, off_at
):
    tv = await rig.add(model, on=False)
    await tv.action("refresh_panel", duration=30)
    await asyncio.sleep(off_at)
    tv.sim.type("power off")
    await asyncio.sleep(50)
    assert (tv.sim.screen, tv.state("panel_refresh")) == ("white", "off")
    tv.sim.type("power on")
    await until(restored(tv, on=True), 40)


@both_protocols
async def test_a_lost_link_does_not_leave_it_white(rig, model):
    tv = await rig.add(model, on=False)
    await tv.action("refresh_panel", duration=10)
    await asyncio.sleep(5)
    await tv.line.unplug()
    await asyncio.sleep(60)
    await tv.line.replug()
    await until(restored(tv, on=False), 25)


async def test_a_start_that_fails_is_undone(rig):
    tv = await rig.add(on=False)
    tv.line.inject("drop", 3, match=bytes.fromhex("60 6B"))
    with fails("no_reply"):
        await tv.action("refresh_panel", duration=600)
    assert tv.sim.screen == "white"
    await until(restored(tv, on=False), 10)


@both_protocols
async def test_stopping_home_assistant_ends_it(rig, hass, model):
    tv = await rig.add(model)
    await tv.action("refresh_panel", duration=600)
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    await hass.async_block_till_done()
    assert tv.sim.screen == "picture"


@both_protocols
async def test_a_crash_does_not_leave_it_white(rig, hass, hass_storage, model):
    tv = await rig.add(model, on=False)
    await tv.action("refresh_panel", duration=600)
    on_disk = deepcopy(hass_storage)
    await tv.line.unplug()
    await hass.config_entries.async_unload(tv.entry.entry_id)
    hass_storage.update(on_disk)
    await tv.line.replug()
    assert tv.sim.screen == "white"
    await hass.config_entries.async_setup(tv.entry.entry_id)
    await until(restored(tv, on=False), 20)


def issues(hass):
    return [
        i.translation_key
        for i in ir.async_get(hass).issues.values()
        if i.domain == DOMAIN
    ]


@pytest.mark.parametrize(
    ("model", "begins", "ends", "key"),
    [
        ("px_50xr5", "fault fan on", "fault fan off", "fan_fault"),
        ("pdp_614mx", "fault module on", "fault module off", "module_fault"),
        (ASCII, "temperature 50", "temperature 30", "temperature_fault"),
    ],
)
async def test_a_lasting_fault_raises_an_issue_that_clears_itself(
    rig, hass, model, begins, ends, key
):
    tv = await rig.add(model, options={"poll_interval": 5})
    tv.sim.type(begins)
    await until(lambda: tv.state(key) == "on", 80)
    tv.sim.type(ends)
    await asyncio.sleep(100)
    assert issues(hass) == []

    tv.sim.type(begins)
    await until(lambda: issues(hass) == [key], 170)
    tv.sim.type(ends)
    await until(lambda: issues(hass) == [], 80)


async def test_an_issue_goes_with_its_display(rig, hass):
    tv = await rig.add(options={"poll_interval": 10})
    tv.sim.type("fault temperature on")
    await until(lambda: issues(hass), 130)
    await tv.call("turn_off")
    await asyncio.sleep(30)
    assert issues(hass) == ["temperature_fault"]
    await hass.config_entries.async_remove(tv.entry.entry_id)
    assert issues(hass) == []


@both_protocols
async def test_turn_on_wins_while_a_refresh_is_ending(rig, model):
    tv = await rig.add(model, on=False)
    await tv.action("refresh_panel", duration=30)
    await asyncio.sleep(30.01)
    await tv.call("turn_on")
    await asyncio.sleep(30)
    assert restored(tv, on=True)()


@both_protocols
async def test_the_later_of_off_and_on_wins_during_a_refresh(rig, model):
    tv = await rig.add(model, on=False, warm_up=6)
    calls = []
    for call in (tv.action("refresh_panel"), tv.call("turn_off"), tv.call("turn_on")):
        calls.append(asyncio.create_task(call))
        await asyncio.sleep(2)
    await asyncio.gather(*calls)
    await asyncio.sleep(30)
    assert restored(tv, on=True)()


async def test_a_refresh_ends_although_it_cannot_be_read_back(rig):
    tv = await rig.add(ASCII, on=False)
    tv.line.inject("drop", 1000, match=b"GSO")
    await tv.action("refresh_panel", duration=200)
    await until(restored(tv, on=False), 230)


async def test_a_screen_that_stays_white_is_turned_off(rig):
    tv = await rig.add(on=False)
    await tv.action("refresh_panel", duration=10)
    tv.line.inject("busy", 1000, match=bytes.fromhex("60 6B"))
    await until(lambda: not tv.sim.on, 40)
    tv.line.clear_faults()
    await asyncio.sleep(10)
    await tv.call("turn_on")
    await until(restored(tv, on=True), 10)


@both_protocols
async def test_removing_a_display_ends_its_refresh(rig, hass, model):
    tv = await rig.add(model, on=False)
    await tv.action("refresh_panel")
    await asyncio.sleep(30)
    await hass.config_entries.async_remove(tv.entry.entry_id)
    await asyncio.sleep(1)
    assert (tv.sim.screen, tv.sim.on) == ("picture", False)
