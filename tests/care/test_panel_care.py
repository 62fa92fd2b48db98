"""The panel refresh, and repair issues for faults."""

import asyncio
from contextlib import suppress
from copy import deepcopy
from datetime import datetime, timedelta
from random import Random

import pytest

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from homeassistant.util import dt as dt_util

from tests.families import apply, soon
from tests.rig import ASCII, DOMAIN, fails, until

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
    tv.line.inject("drop", 99, match=bytes.fromhex("60 6B"))
    with fails("no_reply"):
        await tv.action("refresh_panel", duration=600)
    tv.line.clear_faults()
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
    on_disk = {}

    def crash_as_it_turns_white(*_):
        if tv.sim.screen == "white" and not on_disk:
            on_disk.update(deepcopy(hass_storage))

    tv.line.monitor = crash_as_it_turns_white
    await tv.action("refresh_panel", duration=600)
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
@pytest.mark.parametrize("interval", [5, 300])
async def test_a_lasting_fault_raises_an_issue_that_clears_itself(
    rig, hass, model, begins, ends, key, interval
):
    tv = await rig.add(model, options={"poll_interval": interval})
    tv.sim.type(begins)
    await until(lambda: tv.state(key) == "on", interval + 75)
    tv.sim.type(ends)
    await until(lambda: tv.state(key) == "off" or issues(hass), interval + 75)
    assert issues(hass) == []
    await asyncio.sleep(100)
    assert issues(hass) == []

    tv.sim.type(begins)
    await until(lambda: issues(hass) == [key], 2 * interval + 160)
    tv.sim.type(ends)
    await until(lambda: issues(hass) == [], interval + 75)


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
    await asyncio.gather(*calls[1:])
    with fails("refresh_gave_way"):
        await calls[0]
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


@pytest.mark.parametrize("trouble", ["half_open", "power off"])
async def test_the_record_is_kept_until_the_display_confirms(rig, trouble):
    tv = await rig.add(ASCII)
    await tv.action("refresh_panel", duration=600)
    tv.line.half_open() if trouble == "half_open" else tv.sim.type(trouble)
    await asyncio.sleep(5)
    await tv.reload()
    await asyncio.sleep(5)
    tv.sim.type("power on")
    await until(restored(tv, on=True), 30)


@both_protocols
async def test_send_only_puts_it_back_again_at_the_next_turn_on(rig, model):
    tv = await rig.add(model, data={"one_way": True})
    await tv.action("refresh_panel", duration=30)
    tv.sim.type("power off")
    await asyncio.sleep(60)
    await tv.reload()
    assert (tv.sim.screen, tv.state("panel_refresh")) == ("white", "off")
    await tv.call("turn_on")
    await until(restored(tv, on=True), 10)
    await asyncio.sleep(10)
    tv.took()
    await tv.call("turn_on")
    await asyncio.sleep(10)
    assert len(tv.took()) == 1


async def test_putting_back_again_keeps_what_the_owner_chose_since(rig, all_entities):
    tv = await rig.add(data={"one_way": True})
    await tv.action("refresh_panel", duration=5)
    await asyncio.sleep(10)
    await tv.set("inverse", "inverse")
    await tv.call("turn_on")
    await asyncio.sleep(10)
    assert tv.sim.screen == "inverse"


@pytest.mark.parametrize(
    ("model", "seconds"), [("px_50xr5", 8), ("px_50xr5", 25), (ASCII, 25)]
)
@pytest.mark.parametrize("interval", [{}, {"poll_interval": 300}])
async def test_lost_replies_do_not_leave_the_plasma_on(rig, model, seconds, interval):
    tv = await rig.add(model, on=False, options=interval)
    await tv.action("refresh_panel", duration=60)
    await asyncio.sleep(5)
    tv.line.two_wire = True
    await asyncio.sleep(seconds)
    tv.line.two_wire = False
    await until(restored(tv, on=False), 70)


@both_protocols
async def test_a_reload_in_its_warm_up_ends_in_standby(rig, clock, model):
    tv = await rig.add(model, on=False, warm_up=20)
    start = asyncio.create_task(tv.action("refresh_panel"))
    await until(lambda: tv.sim.on, 15)
    began = clock.now
    await tv.reload()
    assert clock.now - began < 10
    with fails("closed"):
        await start
    await until(restored(tv, on=False), 40)


@both_protocols
async def test_a_start_that_fails_records_nothing(rig, model):
    tv = await rig.add(model, on=False)
    await tv.action("refresh_panel", duration=600)
    tv.sim.type("mains off")
    with pytest.raises(HomeAssistantError):
        await tv.action("refresh_panel", duration=600)
    tv.sim.type("mains on")
    tv.sim.type("power on")
    await asyncio.sleep(90)
    assert restored(tv, on=True)()


@pytest.mark.parametrize(
    ("model", "ago"), [("px_50xr5", 1), ("px_50xr5", 60), (ASCII, 60)]
)
async def test_the_power_is_read_before_a_refresh(rig, model, ago):
    tv = await rig.add(model, on=False, options={"poll_interval": 300}, warm_up=9)
    tv.sim.type("power on")
    await asyncio.sleep(ago)
    await tv.action("refresh_panel", duration=10)
    await asyncio.sleep(40)
    assert restored(tv, on=True)()


async def test_a_standby_that_the_display_reports_hands_it_to_the_viewer(rig):
    tv = await rig.add(on=False)
    await tv.action("refresh_panel", duration=600)
    for key in ("power off", "power on"):
        tv.sim.type(key)
        await asyncio.sleep(12)
    assert restored(tv, on=True)()


async def test_a_power_off_that_is_lost_is_sent_again(rig):
    tv = await rig.add(ASCII, on=False)
    tv.line.inject("ignore", match=b"POF")
    await tv.action("refresh_panel", duration=10)
    await until(restored(tv, on=False), 70)


async def disturb(tv, event):
    """Make one thing happen, and return the power that its doer wants, if any."""
    line = tv.line
    if event in ("turn_on", "turn_off"):
        await tv.call(event)
        return event == "turn_on"
    if event in ("power off", "mains off"):
        tv.sim.type(event)
        await asyncio.sleep(60)  # less could pass for lost replies
        tv.sim.type("mains on")
        tv.sim.type("power on")
        await asyncio.sleep(5)
        return True
    if event == "lost replies":
        line.two_wire = True
        await asyncio.sleep(15)
        line.two_wire = False
    elif event == "unplugged":
        await line.unplug()
        await asyncio.sleep(40)
        await line.replug()
    elif event == "half open":
        line.half_open()
        await asyncio.sleep(30)  # a command into it may go unnoticed
    elif event == "reload":
        await tv.reload()
    else:
        with suppress(HomeAssistantError):
            await tv.action(
                event, **({"duration": 40} if event == "refresh_panel" else {})
            )
    return None


DISTURBANCES = (
    *("turn_on", "turn_off", "power off", "mains off", "lost replies", "unplugged"),
    *("half open", "reload", "refresh_panel", "cancel_panel_refresh"),
)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(
    ("model", "silent"), [("px_50xr5", False), ("pd5001", True), (ASCII, True)]
)
async def test_no_history_leaves_it_white_or_running(rig, hass, model, silent, seed):
    random = Random(f"{model} {seed}")
    for _ in range(4):
        on = random.random() < 0.3
        tv = await rig.add(model, on=on, silent_in_standby=silent)
        story = [
            (random.choice(DISTURBANCES), random.choice((3, 12, 35))) for _ in range(3)
        ]
        await tv.action("refresh_panel", duration=40)
        for event, pause in story:
            await asyncio.sleep(pause)
            wanted = await disturb(tv, event)
            on = on if wanted is None else wanted
        await asyncio.sleep(100)
        assert tv.sim.on == on, story
        tv.sim.type("power on")
        await asyncio.sleep(40)
        assert restored(tv, on=True)(), story
        await hass.config_entries.async_remove(tv.entry.entry_id)
        # Into a half-open bridge or a deaf display, the frame that enters it is lost.
        tv.sim.violations[:] = [
            v for v in tv.sim.violations if "adjustment mode" not in v
        ]


@pytest.mark.parametrize(
    ("model", "begins", "ends", "key"),
    [
        ("px_50xr5", "fault fan on", "fault fan off", "fan_fault"),
        (ASCII, "temperature 50", "temperature 30", "temperature_fault"),
    ],
)
async def test_a_fault_outlasts_a_shutdown_and_a_reload(
    rig, hass, model, begins, ends, key
):
    tv = await rig.add(model, options={"poll_interval": 5})
    tv.sim.type(begins)
    await until(lambda: issues(hass), 170)
    tv.line.inject(
        "drop", 1000, match=b"GSO" if model == ASCII else bytes.fromhex("60 3F")
    )
    await asyncio.sleep(120)
    tv.sim.type("power off")
    await asyncio.sleep(30)
    tv.line.clear_faults()
    await tv.reload()
    assert (tv.state(key), issues(hass)) == ("on", [key])
    tv.sim.type(ends)
    tv.sim.type("power on")
    await until(lambda: (tv.state(key), issues(hass)) == ("off", []), 30)


async def test_a_put_back_that_a_turn_off_drops_does_not_count(rig):
    tv = await rig.add()
    await tv.action("refresh_panel")
    tv.line.inject("busy", 99, match=bytes.fromhex("60 6B"))
    tv.line.inject("busy", 3, match=bytes.fromhex("60 4F"))
    await tv.call("turn_off")
    tv.line.clear_faults()
    await asyncio.sleep(10)
    assert tv.sim.screen == "white"
    await tv.call("turn_on")
    await until(restored(tv, on=True), 10)


@both_protocols
@pytest.mark.parametrize("after", [0.01, 10])
async def test_turn_off_ends_a_refresh_that_is_still_starting(rig, clock, model, after):
    tv = await rig.add(model, on=False)
    tv.sim.type("mains off")
    await asyncio.sleep(40)
    start = asyncio.create_task(tv.action("refresh_panel"))
    await asyncio.sleep(after)
    began = clock.now
    await tv.call("turn_off")
    # An ASCII display that was told to come on may be warming up.
    assert clock.now - began < (30 if model == ASCII else 2)
    tv.sim.type("mains on")
    await asyncio.gather(start, return_exceptions=True)
    await asyncio.sleep(60)
    assert restored(tv, on=False)()


async def test_a_turn_off_that_is_cancelled_does_not_count(rig):
    tv = await rig.add()
    await tv.action("refresh_panel")
    call = asyncio.create_task(tv.call("turn_off"))
    await asyncio.sleep(0.01)
    call.cancel()
    await asyncio.sleep(5)
    await tv.call("toggle")
    assert not tv.sim.on


@both_protocols
@pytest.mark.parametrize("how", ["call", "scene"])
async def test_choosing_an_input_ends_a_refresh_and_keeps_it_on(
    rig, scenes, model, how
):
    tv = await rig.add(model, on=False)
    await tv.action("refresh_panel", duration=60)
    source = tv.attributes["source_list"][1]
    if how == "call":
        await tv.call("select_source", source=source)
    else:
        await apply(tv, {tv.player: {"state": "on", "source": source}})
    await until(restored(tv, on=True), 15)
    await asyncio.sleep(90)
    assert (tv.sim.on, tv.attributes["source"]) == (True, source)


@both_protocols
@pytest.mark.parametrize(("hours", "on"), [(23, False), (25, True)])
async def test_one_that_is_found_a_day_late_leaves_the_power_alone(
    rig, hass, hass_storage, model, hours, on
):
    tv = await rig.add(model, on=False)
    await tv.action("refresh_panel", duration=600)
    await tv.line.unplug()
    await asyncio.sleep(1)
    await hass.config_entries.async_unload(tv.entry.entry_id)
    record = hass_storage[f"{DOMAIN}.{tv.entry.entry_id}"]["data"]["aftercare"]
    ends_at = datetime.fromisoformat(record["ends_at"])
    assert (ends_at - dt_util.utcnow()).total_seconds() == pytest.approx(600, abs=60)
    record["ends_at"] = (dt_util.utcnow() - timedelta(hours=hours)).isoformat()
    await tv.line.replug()
    await hass.config_entries.async_setup(tv.entry.entry_id)
    await asyncio.sleep(60)
    assert restored(tv, on=on)()


@both_protocols
async def test_a_request_to_watch_ends_a_refresh_that_has_yet_to_start(rig, model):
    tv = await rig.add(model)
    refreshes = [soon(tv.action("refresh_panel", duration=600)) for _ in range(2)]
    await asyncio.sleep(0.001)
    await tv.call("turn_on")
    for refresh in refreshes:
        with fails("refresh_gave_way"):
            await refresh
    await until(restored(tv, on=True), 40)


@both_protocols
async def test_a_refresh_straight_after_a_request_to_watch_still_ends(rig, model):
    tv = await rig.add(model)
    await tv.action("refresh_panel", duration=600)
    await asyncio.gather(tv.call("turn_on"), tv.action("refresh_panel", duration=30))
    await asyncio.sleep(20)
    assert tv.sim.screen == "white"
    await until(restored(tv, on=True), 40)


async def test_a_treatment_that_the_owner_chooses_meanwhile_stays(rig, all_entities):
    tv = await rig.add()
    await tv.action("refresh_panel", duration=10)
    await tv.set("inverse", "inverse")
    await asyncio.sleep(20)
    assert (tv.sim.screen, tv.state("panel_refresh")) == ("inverse", "off")
