"""Commands that reach every display on a port, and those that change their IDs."""

import asyncio

import pytest

from homeassistant.components.persistent_notification import (
    _async_get_or_create_notifications,
)
from homeassistant.helpers import issue_registry as ir

from tests.flows import Flow
from tests.rig import ASCII, DOMAIN, fails, until

PIONEER = "pdp_614mx"
IDS = {PIONEER: [1, 2, 3], ASCII: ["01", "02", "03"]}
VOLUME_5 = {PIONEER: "DF 80 60 7F 03 05 01 05", ASCII: "VOL005"}

both_chains = pytest.mark.parametrize("model", IDS)


async def chain(rig, model, **how):
    tvs = await rig.add_chain(model, IDS[model], **how)
    await asyncio.sleep(12)
    return tvs


async def to_all(tv, command):
    return await tv.action("send_command", command=command, all_displays=True)


def notifications(hass):
    return [
        each["message"] for each in _async_get_or_create_notifications(hass).values()
    ]


@both_chains
async def test_each_display_steps_from_the_volume_that_all_were_given(rig, model):
    first, second, third = await chain(rig, model)
    await second.set_volume(21)
    await rig.hass.config_entries.async_unload(third.entry.entry_id)
    await to_all(first, VOLUME_5[model])
    assert second.attributes["volume_level"] == 5 / 42
    await second.call("volume_up")
    await asyncio.sleep(1)
    assert (first.sim.volume, second.sim.volume) == (5, 6)


@both_chains
async def test_a_command_for_one_display_leaves_the_others(rig, model):
    first, second, _ = await chain(rig, model)
    await second.set_volume(21)
    await first.action("send_command", command=VOLUME_5[model])
    assert second.attributes["volume_level"] == 0.5


async def test_a_command_with_a_neighbours_id_is_noted_by_that_one(rig):
    tvs = await chain(rig, PIONEER)
    await tvs[0].action("send_command", command="DD 81 60 51 01 03")
    assert [tv.state("screen_mode") for tv in tvs] == ["unknown", "zoom", "unknown"]
    tvs[0].line.inject("busy", 9, match=bytes.fromhex("60 51"))
    with fails("refused"):
        await tvs[0].action("send_command", command="DD 81 60 51 01 04")
    assert tvs[1].state("screen_mode") == "zoom"


@both_chains
async def test_a_display_in_standby_takes_no_note(rig, model):
    first, second, _ = await chain(rig, model)
    await second.set_volume(21)
    await second.call("turn_off")
    await asyncio.sleep(12)
    await to_all(first, VOLUME_5[model])
    await second.call("turn_on")
    assert (second.sim.volume, second.attributes["volume_level"]) == (21, 0.5)


async def test_a_refusal_for_all_leaves_no_stale_value(rig):
    first, second, _ = await chain(rig, PIONEER)
    await second.set("screen_mode", "full")
    await first.call("turn_off")
    await asyncio.sleep(12)
    with fails("refused"):
        await to_all(second, "DF 80 60 51 01 03")
    assert second.sim.picture["screen_mode"] == 3
    assert second.state("screen_mode") == "unknown"


async def test_a_refusal_changes_nothing_on_a_display_that_is_alone(rig):
    tv = await rig.add(PIONEER)
    await tv.reload()  # The display that was there before the reload is no neighbour.
    await tv.set("screen_mode", "full")
    tv.line.inject("busy", 9, match=bytes.fromhex("60 51"))
    with fails("refused"):
        await to_all(tv, "DF 80 60 51 01 03")
    assert tv.state("screen_mode") == "full"


@pytest.mark.parametrize(
    ("model", "command"), [(PIONEER, "9F 80 60 4E 00"), (ASCII, "PON")]
)
async def test_each_display_waits_out_a_warm_up_for_all(rig, model, command):
    first, second, _ = await chain(rig, model, on=False, warm_up=5)
    await to_all(first, command)
    assert second.state() == "on"
    await second.set_volume(20)
    await asyncio.sleep(1)
    assert second.sim.volume == 20


async def test_a_power_delay_turns_on_those_that_have_power(rig):
    tvs = await chain(rig, PIONEER, on=False)
    tvs[2].sim.type("mains off")
    await asyncio.sleep(60)
    await tvs[0].action("set_power_delay", seconds=1)
    assert [tv.state() for tv in tvs] == ["on", "on", "off"]


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("set_wall_setting", {"layout": "2x2", "input": "PC 3"}),
        ("send_command", {"command": "DF 80 60 F3 03 04 00 09"}),
    ],
)
async def test_each_display_reads_a_wall_setting_at_once(
    rig, all_entities, action, data
):
    tvs = await chain(rig, PIONEER)
    for tv in tvs:
        rig.hass.config_entries.async_update_entry(
            tv.entry, options={"poll_interval": 300}
        )
        await tv.reload()
    await tvs[0].action(action, **data)
    await asyncio.sleep(3)
    shown = [(tv.attributes["source"], tv.state("wall_layout")) for tv in tvs]
    assert shown == [("PC 3", "2x2")] * 3


@pytest.mark.parametrize(
    ("model", "action", "data", "taken"),
    [
        (PIONEER, "set_ple_link", {}, ["DF 80 60 F1 03 00 FF FF B1"]),
        (ASCII, "send_command", {"command": "VOL UP5", "all_displays": True}, ["VOL", "UP5"]),
    ],
)  # fmt: skip
async def test_what_reaches_all_is_sent_once_for_all(rig, model, action, data, taken):
    tvs = await chain(rig, model)
    targets = {"entity_id": [tv.player for tv in tvs]}
    await rig.hass.services.async_call(DOMAIN, action, targets | data, True)
    await asyncio.sleep(7)
    assert [each for each in tvs[1].took() if each[:2] != "AJ"] == taken


@pytest.mark.parametrize(
    ("model", "action", "data"),
    [
        (PIONEER, "set_ple_link", {}),
        (PIONEER, "set_clock", {}),
        ("pd5001", "save_picture_memory", {"memory": 1}),
        (ASCII, "dissolve_video_wall", {}),
    ],
)
async def test_a_display_that_has_just_gone_off_is_asked(rig, model, action, data):
    tv = await rig.add(model, cool_down=0, options={"poll_interval": 300})
    tv.sim.type("power off")
    with fails("display_off"):
        await tv.action(action, **data)


async def test_new_numbers_are_told_of_until_they_fit(rig, hass):
    tvs = await chain(rig, PIONEER)
    hass.config_entries.async_update_entry(tvs[0].entry, title="*Left*")
    await tvs[1].action("start_auto_id", first_id=2)
    (message,) = notifications(hass)
    assert "from 2" in message
    assert "- \\*Left\\*: 1\n- Plasma: 2\n- Plasma: 3\n" in message
    assert "**Reconfigure**" in message
    await tvs[0].action("start_auto_id")
    assert notifications(hass) == []


@pytest.mark.parametrize(
    ("action", "data"),
    [("start_auto_id", {}), ("send_command", {"command": "5F 80 60 F0 01 00"})],
)
async def test_new_numbers_have_each_display_asked_who_it_is(rig, hass, action, data):
    tvs = await chain(rig, PIONEER)
    for number, tv in enumerate(tvs):
        tv.sim.serial = f"B{number}"
    await tvs[0].action(action, **data)
    await until(lambda: len(ir.async_get(hass).issues) == 3, 10)


async def test_displays_in_standby_cannot_be_numbered(rig, hass):
    tv, *_ = await chain(rig, PIONEER, on=False)
    with fails("display_off"):
        await tv.action("start_auto_id", first_id=2)
    assert notifications(hass) == []


@pytest.mark.parametrize(
    ("model", "command"), [(PIONEER, "5F 80 60 F0 01 04"), (ASCII, "BR4")]
)
async def test_a_raw_change_of_address_is_told_of(rig, hass, model, command):
    tv, *_ = await chain(rig, model)
    await tv.action("send_command", command=command)
    (message,) = notifications(hass)
    assert "**Reconfigure**" in message


async def test_cleared_and_assigned_ids_are_told_of(rig, hass):
    tvs = await chain(rig, ASCII)
    await tvs[0].action("clear_ids")
    (message,) = notifications(hass)
    assert "**Assign ID**" in message
    await tvs[0].action("assign_id", set_id="1")
    assert notifications(hass) == [message]
    await tvs[0].action("assign_id", set_id="a")
    (message,) = notifications(hass)
    assert message.startswith("The ID 0A was assigned")
    assert [tv.sim.set_id for tv in tvs] == ["01", "0A", None]
    for tv in tvs:
        await hass.config_entries.async_remove(tv.entry.entry_id)
    assert notifications(hass) == []


async def test_an_id_is_not_given_twice(rig):
    tvs = await chain(rig, ASCII)
    tvs[2].sim.set_id = None
    with fails("id_in_use"):
        await tvs[0].action("assign_id", set_id="02")
    assert tvs[2].sim.set_id is None


async def test_ids_that_stay_are_an_error(rig, hass):
    tv, *_ = await chain(rig, ASCII)
    tv.line.inject("ignore", match=b"IDC")
    with fails("not_carried_out"):
        await tv.action("clear_ids")
    assert notifications(hass) == []


@pytest.mark.parametrize("one_way", [False, True])
async def test_a_display_without_an_id_can_be_given_one(rig, hass, one_way):
    tv = await rig.add(ASCII, set_id=None, data={"one_way": one_way})
    tv.line.two_wire = one_way
    await tv.action("assign_id", set_id="7")
    await asyncio.sleep(1)
    assert (tv.sim.set_id, len(notifications(hass))) == ("07", 1)


async def test_a_chain_can_be_reconfigured_as_the_notification_says(rig, hass):
    tvs = await chain(rig, PIONEER)
    await tvs[0].action("start_auto_id", first_id=2)
    for tv in reversed(tvs):
        flow = await Flow.reconfigure(hass, tv.entry)
        await flow.fill(tv.entry.data["device"], PIONEER, set_id=str(tv.sim.set_id))
    for step, tv in enumerate(tvs, 20):
        await tv.set_volume(step)
    assert [tv.sim.volume for tv in tvs] == [20, 21, 22]


async def test_numbers_are_compared_only_with_those_on_the_port(rig, hass):
    tvs = await chain(rig, PIONEER)
    await rig.add_chain(PIONEER, [9])
    await tvs[0].action("start_auto_id")
    assert notifications(hass) == []


async def test_a_display_that_the_remote_has_turned_on_can_be_numbered(rig):
    options = {"poll_interval": 300}
    tv = await rig.add(PIONEER, on=False, warm_up=0, options=options)
    tv.sim.type("power on")
    await tv.action("start_auto_id", first_id=7)
    await until(lambda: tv.sim.set_id == 7, 1)


async def test_clearing_ids_concerns_no_display_that_was_added_without_one(rig, hass):
    tv = await rig.add(ASCII, set_id=None)
    await tv.action("clear_ids")
    assert notifications(hass) == []


async def test_a_command_for_all_may_go_through_a_display_in_standby(rig):
    first, second, _ = await chain(rig, ASCII)
    await first.call("turn_off")
    await asyncio.sleep(12)
    await to_all(first, "VOL005")
    await until(lambda: second.sim.volume == 5, 1)


async def test_a_command_for_all_that_is_lost_with_the_port_is_not_noted(rig):
    first, second, _ = await chain(rig, ASCII)
    await second.set_volume(21)
    first.line.inject("ignore", match=b"VOL005")
    first.line.monitor = lambda request, *_: (
        request == b"\x02**AJY\x03" and rig.hass.async_create_task(first.line.unplug())
    )
    with fails("link_lost"):
        await to_all(first, "AJY VOL005")
    await first.line.replug()
    await until(lambda: second.state() == "on", 30)
    assert second.attributes["volume_level"] == 0.5
