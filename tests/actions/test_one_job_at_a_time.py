"""What happens when a job meets another, or a display that is not the entry's own."""

import asyncio
from datetime import datetime

import pytest

from homeassistant.components import persistent_notification
from homeassistant.core import callback
from homeassistant.exceptions import ServiceValidationError
from homeassistant.util import dt as dt_util

from tests.families import MONITOR, NEC, soon
from tests.pictures.saving import only, run, stored
from tests.rig import fails, until

SWEEPS = ("check_display", "save_pictures", "restore_pictures", "compare_pictures")
refreshing_kinds = pytest.mark.parametrize("kind", [NEC, MONITOR], ids=str)


async def begun(tv, kind, action):
    """Return a job that has left the first input."""
    task = soon(tv.action(action))
    await until(lambda: tv.sim.input != kind.key(0), 60)
    return task


@pytest.mark.parametrize("running", SWEEPS)
async def test_a_check_or_a_save_is_told_which_job_runs(rig, running):
    tv = await NEC.add(rig, options=only(NEC))
    await run(tv, "save")
    task = await begun(tv, NEC, running)
    for action in SWEEPS:
        with fails("busy", ServiceValidationError) as caught:
            await tv.action(action)
        assert ("a check" if running == SWEEPS[0] else "its pictures") in str(
            caught.value
        )
    await task


@refreshing_kinds
async def test_a_refresh_is_named_with_its_end(rig, hass, kind):
    await hass.config.async_set_time_zone("Asia/Kolkata")
    tv = await kind.add(rig)
    await tv.action("refresh_panel")
    end = dt_util.as_local(datetime.fromisoformat(tv.state("panel_refresh_end")))
    for action in SWEEPS:
        with fails("busy_refreshing", ServiceValidationError) as caught:
            await tv.action(action)
        assert f"a panel refresh until {end:%H:%M}." in str(caught.value)
    assert (tv.sim.screen, tv.sim.input) == ("white", kind.key(0))


async def test_a_refresh_that_is_warming_up_has_the_slot(rig):
    tv = await NEC.add(rig, on=False)
    starting = soon(tv.action("refresh_panel"))
    await asyncio.sleep(0.5)
    with fails("busy") as caught:
        await tv.action("check_display")
    assert "busy with a panel refresh." in str(caught.value)
    await starting


@refreshing_kinds
@pytest.mark.parametrize("running", SWEEPS[:2])
async def test_a_refresh_waits_its_turn(rig, kind, running):
    tv = await kind.add(rig, options=only(kind))
    task = await begun(tv, kind, running)
    await tv.action("refresh_panel", duration=60)
    await task
    await asyncio.sleep(50)
    assert (tv.sim.screen, tv.sim.input) == ("white", kind.key(0))
    await until(lambda: tv.sim.screen == "picture", 20)


@pytest.mark.parametrize("how", ["action", "button", "input"])
async def test_a_refresh_that_waits_can_be_called_off(rig, how):
    tv = await NEC.add(rig)
    checking = await begun(tv, NEC, "check_display")
    waiting = soon(tv.action("refresh_panel"))
    await asyncio.sleep(0.1)
    if how == "input":
        await tv.call("select_source", source="PC")
    else:
        await (tv.set if how == "button" else tv.action)("cancel_panel_refresh")
    await checking
    with fails("refresh_gave_way"):
        await waiting
    assert not any(each.startswith("DF 80 60 6B") for each in tv.took())


async def test_the_slot_is_held_until_a_cancelled_job_is_back(rig):
    tv = await MONITOR.add(rig)
    task = await begun(tv, MONITOR, "save_pictures")
    task.cancel()
    async with asyncio.timeout(0.1):
        await asyncio.wait([task])
    with fails("busy"):
        await tv.action("check_display")
    await tv.action("refresh_panel")
    assert (tv.sim.screen, tv.sim.input) == ("white", "input_1")


@pytest.mark.parametrize("is_known", [True, False])
async def test_no_job_touches_another_display(rig, hass_storage, is_known):
    tv = await NEC.add(rig, options={**only(NEC), "poll_interval": 300})
    await run(tv, "save")
    before = stored(tv, hass_storage)
    tv.sim.serial, tv.sim.picture["contrast"] = "B7654321", 9
    if is_known:
        await tv.reload()
    tv.took()
    for action in (*reversed(SWEEPS), "refresh_panel"):
        with fails("other_display_answers"):
            await tv.action(action)
    assert (tv.took(), stored(tv, hass_storage)) == ([], before)


async def test_a_refresh_is_not_put_back_on_another_display(rig):
    tv = await NEC.add(rig, on=False)
    await tv.action("refresh_panel", duration=30)
    await asyncio.sleep(5)
    await tv.line.unplug()
    tv.sim.serial = "B7654321"
    await asyncio.sleep(5)
    await tv.line.replug()
    tv.took()
    await asyncio.sleep(120)
    assert (tv.took(), tv.sim.on) == ([], True)


@pytest.mark.parametrize("running", SWEEPS[:2])
@pytest.mark.parametrize("is_lost", [True, False])
async def test_a_deleted_display_leaves_no_notification(rig, hass, running, is_lost):
    tv, shown = await NEC.add(rig), set()

    @callback
    def note(change, notifications):
        (shown.difference_update if change == "removed" else shown.update)(
            notifications
        )

    persistent_notification.async_register_callback(hass, note)
    task = await begun(tv, NEC, running)
    assert len(shown) == 1
    if is_lost:
        await tv.line.unplug()
        await asyncio.sleep(3)
    async with asyncio.timeout(8):
        await hass.config_entries.async_remove(tv.entry.entry_id)
    await asyncio.gather(task, return_exceptions=True)
    await asyncio.sleep(60)
    assert shown == set()
