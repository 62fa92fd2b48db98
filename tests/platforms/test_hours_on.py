"""The hours that a display has been on, where it does not report them."""

import asyncio

import pytest

from tests.rig import ASCII, DOMAIN

SLOW = {"poll_interval": 300}


@pytest.mark.parametrize(
    ("model", "data", "has_it"),
    [("px_50xr5", {}, True), ("krp_500a", {}, True), ("panasonic_th_6", {}, True), (ASCII, {}, False), (ASCII, {"one_way": True}, True)],
)  # fmt: skip
async def test_only_a_display_that_reports_none_has_it(rig, model, data, has_it):
    assert ("hours_on" in (await rig.add(model, data=data)).entities) is has_it


async def test_it_writes_ten_states_an_hour(hass, rig):
    tv = await rig.add(options=SLOW)
    shown = tv.record("hours_on")
    await asyncio.sleep(3601)
    assert shown == [str(tenths / 10) for tenths in range(1, 11)]
    attributes = hass.states.get(tv.entity_id("hours_on")).attributes
    assert (attributes["state_class"], attributes["unit_of_measurement"]) == (
        "total_increasing",
        "h",
    )


async def test_short_spells_add_up_across_reloads_and_nothing_else_counts(rig):
    tv = await rig.add(options=SLOW)
    for pause in (tv.reload, tv.line.unplug, lambda: tv.call("turn_off")):
        await asyncio.sleep(125)
        await pause()
        if pause != tv.reload:
            await asyncio.sleep(1000)
        if pause == tv.line.unplug:
            await tv.line.replug()
    assert tv.state("hours_on") == "0.1"


async def test_a_crash_loses_a_tenth_of_an_hour_at_most(rig, hass_storage):
    tv = await rig.add(options=SLOW)
    await asyncio.sleep(1000)
    assert hass_storage[f"{DOMAIN}.{tv.entry.entry_id}"]["data"]["seconds_on"] == 720


@pytest.mark.parametrize(
    "stored",
    [{"seconds_on": "many"}, {"seconds_on": -1}, {"players": [{"level": 7}]}],
    ids=str,
)
async def test_a_damaged_record_costs_only_itself(hass, rig, hass_storage, stored):
    tv = await rig.add()
    await tv.set("bass", 3)
    await hass.config_entries.async_unload(tv.entry.entry_id)
    hass_storage[f"{DOMAIN}.{tv.entry.entry_id}"]["data"].update(stored)
    await hass.config_entries.async_setup(tv.entry.entry_id)
    assert (tv.state("hours_on"), tv.state("bass")) == ("0.0", "3")
