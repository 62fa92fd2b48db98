"""Letting the display say which inputs and requests it has."""

import asyncio
from copy import deepcopy
import json

import pytest
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import callback
from homeassistant.exceptions import ServiceValidationError

from tests.checking import check, started, when
from tests.notifications import notifications
from tests.rig import ASCII, DOMAIN, asked, fails, until

KURO, ELITE = "pdp_lx5090", "pro_1140hd"
VIDEO = ["Video 1", "Video 2", "Video 3", "Component 1", "Component 2"]
HOME = ["Video 1", "Video 2", "Component 1", "Component 2", "PC", "HDMI 1", "HDMI 2"]
PCS = ["PC 1", "PC 2", "PC 3"]
INPUTS = [f"Input {n}" for n in range(1, 8)]
TUNERS = ["Analog TV", "Terrestrial TV", "Digital TV", "Media gallery"]
# What a driver for the PX-50XM4 expects.
ODD = {"select_codes": True, "read_back": {"pc_2": 0x06}}
FEW = {"video_1": 0x01, "video_2": 0x02, "pc_2": 0x08, "hdmi_1": 0x0E}
SWITCH = bytes.fromhex("60 47")
# A model of each protocol, and one that can tell neither its input nor its power.
FAMILIES = pytest.mark.parametrize(
    ("model", "source", "later"),
    [
        ("px_42vm4", "Video 2", "pc_1"),
        ("pd5001", "Video 2", "pc"),
        (ASCII, "Input 2", "input_4"),
        (KURO, "Input 2", "input_4"),
        (ELITE, "Input 2", "input_4"),
    ],
)


async def watch_muted(tv, source):
    """Select a source, mute it, and return what must be so again after a check."""
    await tv.call("select_source", source=source)
    await tv.call("volume_mute", is_volume_muted=True)
    await asyncio.sleep(20)
    tv.took()
    return tv.sim.input, True


def attribute_changes(tv):
    changes, player = [], tv.player

    @callback
    def note(event):
        if event.data["entity_id"] == player:
            old, new = event.data["old_state"], event.data["new_state"]
            changes.extend(
                key
                for key in {*old.attributes, *new.attributes}
                if old.attributes.get(key) != new.attributes.get(key)
            )

    tv.hass.bus.async_listen(EVENT_STATE_CHANGED, note)
    return changes


def stored(tv, hass_storage):
    return deepcopy(hass_storage[f"{DOMAIN}.{tv.entry.entry_id}"]["data"])


def codes(result):
    return {k: v["reads_back"] for k, v in result["inputs"].items() if v["taken"]}


def unanswered(result):
    return {name for name, each in result["requests"].items() if not each["answered"]}


@pytest.mark.parametrize(
    ("model", "how", "source", "sources"),
    [
        ("px_50xr5", {}, "HDMI 2", HOME),
        ("px_50xr5", {"switch_time": 5}, "Video 1", HOME),
        ("px_42vm4", {"chatter": True}, "PC 1", [*VIDEO, "SCART", *PCS]),
        ("px_42vm4", {"ignores_unknown": True}, "SCART", [*VIDEO, "SCART", *PCS]),
        ("px_50xr4", {}, "DVI", [*VIDEO, "PC", "PC 2", "PC 3", "DVI"]),
        ("px_50xm4", ODD, "PC 2", [*VIDEO, "SCART", *PCS]),
        ("px_50xm4", ODD, "Component 2", [*VIDEO, "SCART", *PCS]),
        ("pd5001", {"misprints": True}, "PC", HOME),
        ("pdp_614mx", {}, "PC 3", [*VIDEO, *PCS]),
        ("nec_other", {}, "Video 3", [*VIDEO, *PCS]),
        ("nec_other", {"inputs": FEW}, "Video 2", [*VIDEO[:2], "PC 2", "DVI"]),
        (ASCII, {}, "Input 3", INPUTS[:5]),
        (KURO, {}, "Terrestrial TV", [*INPUTS[:5], "PC", *TUNERS]),
        (KURO, {"same_value_refused": True}, "Input 1", [*INPUTS[:5], "PC", *TUNERS]),
        (KURO, {"lacks": ["OSD"]}, "Input 2", [*INPUTS[:5], "PC", *TUNERS]),
        (ELITE, {}, "Input 5", [*INPUTS[:6], "PC"]),
        (ELITE, {"same_value_refused": True}, "Input 2", [*INPUTS[:6], "PC"]),
        (ELITE, {"same_value_refused": True}, "PC", [*INPUTS[:6], "PC"]),
        ("pioneer_tv_other", {}, "Input 4", INPUTS[:4]),
        ("pioneer_tv_other", {"knows": ["IND"]}, "Input 1", [*INPUTS[:4], TUNERS[2]]),
    ],
)
async def test_it_finds_the_inputs_and_changes_nothing(
    rig, model, how, source, sources
):
    tv = await rig.add(model, **how)
    before = await watch_muted(tv, source)
    settings = deepcopy((tv.sim.volume, tv.sim.pictures))
    states, changes = tv.record(), attribute_changes(tv)

    async with asyncio.timeout(120):
        result = await check(tv)
    await asyncio.sleep(20)

    assert result["sources"] == tv.attributes["source_list"] == sources
    assert (tv.sim.input, tv.sim.muted) == before
    assert (tv.sim.volume, tv.sim.pictures) == settings
    assert {each[9:11] if " " in each else each[:2] for each in tv.took()} <= {
        *("47", "3E", "IN", "AM", "OS")
    }
    assert states == []
    # A set that lacked the power's query is given another chance.
    assert set(changes) <= {"source_list", "supported_features", "assumed_state"}
    assert all(r["reply_ms"] for r in result["requests"].values() if r["answered"])

    await tv.reload()
    await asyncio.sleep(20)
    assert (tv.attributes["source"], tv.attributes["source_list"]) == (source, sources)


async def test_it_tries_every_code_of_the_protocol(rig):
    tv = await rig.add("pdp_614mx")
    result = await check(tv)
    tried = {frame[5] for _, frame in tv.line.received if frame[3] == 0x47}
    assert bytes(sorted(tried)).hex(" ").upper() == "01 02 03 05 06 07 08 0C 0D 0E 1A"
    assert " ".join(f"{key}={code}" for key, code in codes(result).items()) == (
        "video_1=01 video_2=02 video_3=03 component_1=04 component_2=0C "
        "pc_1=05 pc_2=06 pc_3=0E"
    )
    assert sorted(result["requests"]) == [
        *("0EH", "15H", "17H", "26H", "3AH", "3BH", "3FH", "41H", "45H", "6FH")
    ]
    assert unanswered(result) == {"0EH", "3AH"}


async def test_odd_codes_are_read_back_after_a_reload(rig):
    tv = await rig.add("px_50xm4", **ODD)
    tv.sim.type("input pc_2")
    await asyncio.sleep(2)
    found = codes(await check(tv))
    assert (found["component_1"], found["component_2"]) == ("05", "06")
    assert (found["pc_1"], found["pc_2"]) == ("07", "06")
    await tv.reload()
    for name, source in [("component_1", "Component 1"), ("pc_2", "PC 2")]:
        tv.sim.type(f"input {name}")
        await asyncio.sleep(2)
        assert tv.attributes["source"] == source


async def test_it_returns_to_an_input_that_it_took_for_another(rig):
    tv = await rig.add("px_50xm4", **ODD)
    tv.sim.type("input component_1")
    await until(lambda: tv.attributes["source"] == "PC 1", 2)
    await check(tv)
    await until(lambda: tv.attributes["source"] == "Component 1", 2)
    assert tv.sim.input == "component_1"


async def test_a_mute_by_the_remote_is_put_back_where_it_can_be_read(rig):
    tv = await rig.add(options={"poll_interval": 300})
    tv.sim.type("input pc")
    tv.sim.type("mute on")
    await check(tv)
    assert (tv.sim.input, tv.sim.muted) == ("pc", True)


@pytest.mark.parametrize(
    ("model", "ids", "source"),
    [("pdp_614mx", [1, 2], "PC 1"), (ASCII, ["01", "02"], "Input 2")],
)
async def test_neighbours_on_a_chain_are_left_alone(rig, clock, model, ids, source):
    neighbour, tv = await rig.add_chain(model, ids)
    before = await watch_muted(tv, source)
    task = await started(tv, tv.sim.model.inputs[2])
    async with asyncio.timeout(2.5):
        await neighbour.set_volume(20)
    assert len((await task)["sources"]) == len(tv.sim.model.inputs)
    await asyncio.sleep(1)
    assert (tv.sim.input, tv.sim.muted) == before
    assert len(neighbour.took()) == 1


async def test_an_ascii_model_without_its_video_card(rig):
    tv = await rig.add(ASCII)
    for command in (b"IN3", b"IN4", b"IN5"):
        tv.line.inject("ignore", 100, match=command)
    async with asyncio.timeout(180):
        result = await check(tv)
    assert codes(result) == {"input_1": "IN1", "input_2": "IN2"}
    assert (tv.attributes["source_list"], tv.sim.input) == (INPUTS[:2], "input_1")


@pytest.mark.parametrize("first", ["video_2", "pc_2"])
async def test_a_display_that_acknowledges_inputs_that_it_lacks(rig, first):
    tv = await rig.add("px_42vm4")
    switch = tv.sim.set_input
    switch(first)
    tv.sim.set_input = lambda name: name in ("video_2", "pc_2") and switch(name)
    assert (await check(tv))["sources"] == ["Video 2", "PC 2"]
    assert tv.sim.input == first


async def test_a_display_that_always_reports_the_same_input(rig):
    tv = await rig.add()
    tv.sim.override[0x41] = b"\x01"
    result = await check(tv)
    assert (result["sources"], set(codes(result).values())) == (HOME, {None})


@pytest.mark.parametrize("kind", ["busy", "ignore", "drop", "corrupt"])
@FAMILIES
async def test_one_fault_in_each_exchange_proves_nothing(
    rig, model, source, later, kind
):
    tv = await rig.add(model)
    before = await watch_muted(tv, source)
    since = len(tv.line.received)
    sound = await check(tv)
    frames = {frame for _, frame in tv.line.received[since:]}
    await asyncio.sleep(20)
    task = asyncio.create_task(check(tv))
    for frame in sorted(frames):
        # Nothing tells that AMY is lost, and a set's status is five queries in one.
        if frame[3:-1] not in (b"AMY", b"AVS", b"SZM"):
            tv.line.inject(kind, match=frame)
    result = await task
    assert (codes(result), unanswered(result)) == (codes(sound), unanswered(sound))
    assert (tv.sim.input, tv.sim.muted) == before


async def test_a_busy_spell_costs_no_request_and_no_input(rig):
    tv = await rig.add(options={"poll_interval": 300})
    tv.line.inject("busy", 3, match=bytes.fromhex("1F 80 60 3F"))
    tv.line.inject("busy", 4, match=bytes.fromhex("47 01 07"))
    result = await check(tv)
    assert result["requests"]["3FH"]["answered"]
    assert result["sources"] == HOME


async def test_the_remote_during_a_check_teaches_no_wrong_code(rig):
    tv = await rig.add()
    when(tv, "component_1", lambda: tv.sim.type("input hdmi_1"))
    found = codes(await check(tv))
    assert (found["component_1"], found["hdmi_1"]) == ("05", "0E")


@pytest.mark.parametrize("how", ["cancel", "turn_off", "unload", "unplug", "silence"])
@FAMILIES
async def test_a_run_that_is_cut_short(
    rig, hass, hass_storage, model, source, later, how
):
    tv = await rig.add(model)
    before = await watch_muted(tv, source)
    kept, listed = stored(tv, hass_storage), tv.attributes["source_list"]
    told = notifications(hass)
    task = await started(tv, later)

    if how == "cancel":
        task.cancel()
        await asyncio.wait([task])
    elif how == "turn_off":
        await tv.call("turn_off")
        with fails("check_cut_short"):
            await task
    elif how == "unload":
        await hass.config_entries.async_unload(tv.entry.entry_id)
        assert (tv.sim.input, tv.sim.muted) == before or model == ASCII
        with fails("closed"):
            await task
    elif how == "unplug":
        await tv.line.unplug()
        await asyncio.sleep(10)
        await tv.line.replug()
        with fails("link_lost"):
            await task
    else:
        tv.line.two_wire = True
        asyncio.get_running_loop().call_later(25, setattr, tv.line, "two_wire", False)
        with fails("check_cut_short"):
            await task

    await asyncio.sleep(30)
    standby_unmutes = (model, how) == (ASCII, "turn_off")
    assert (tv.sim.input, tv.sim.muted) == (before[0], not standby_unmutes)
    assert tv.sim.on is (how != "turn_off")
    assert "did not finish" in told[-1]["message"]
    after = stored(tv, hass_storage)
    assert (after["findings"], after["learnt"]) == (None, kept["learnt"])
    if how != "unload":
        assert tv.attributes["source_list"] == listed


async def test_an_unload_lets_the_putting_back_finish(rig, hass):
    tv = await rig.add()
    before = await watch_muted(tv, "Video 2")
    task = await started(tv, "hdmi_2")
    tv.line.inject("ignore", 2, match=bytes.fromhex("47 01 02"))
    await until(lambda: tv.line.received[-1][1][3:6] == b"\x47\x01\x02", 60)
    await hass.config_entries.async_unload(tv.entry.entry_id)
    assert (tv.sim.input, tv.sim.muted) == before
    with fails("closed"):
        await task


async def test_what_a_set_lacks_is_not_forgotten_by_a_failed_run(rig, hass_storage):
    tv = await rig.add(ELITE)
    await watch_muted(tv, "Input 2")
    learnt = stored(tv, hass_storage)["learnt"]
    tv.sim.mains = False
    with fails("check_cut_short"):
        await check(tv)
    await asyncio.sleep(6)
    assert tv.attributes["assumed_state"] is True
    assert stored(tv, hass_storage)["learnt"] == learnt != {}


@FAMILIES
async def test_the_remote_turns_it_off(rig, hass_storage, model, source, later):
    tv = await rig.add(model)
    await watch_muted(tv, source)
    when(tv, later, lambda: tv.sim.type("power off"))
    with fails("check_not_put_back"):
        await check(tv)
    await tv.reload()
    assert stored(tv, hass_storage)["findings"] is None


@pytest.mark.parametrize("model", ["px_50xr5", ELITE])
async def test_an_input_that_is_refused_in_the_end_is_not_passed_off(rig, model):
    tv = await rig.add(model)
    await watch_muted(tv, tv.attributes["source_list"][1])
    second = b"INPS02" if model == ELITE else bytes.fromhex("47 01 02")
    when(tv, tv.sim.model.inputs[3], lambda: tv.line.inject("busy", 99, match=second))
    with fails("check_not_put_back"):
        await check(tv)
    assert tv.sim.muted


@pytest.mark.parametrize(
    ("model", "source", "match"),
    [("px_50xr5", "PC", SWITCH), (ASCII, "Input 2", b"IN"), (ELITE, "PC", b"IN")],
)
async def test_a_display_that_takes_no_input(rig, hass_storage, model, source, match):
    tv = await rig.add(model)
    before = await watch_muted(tv, source)
    tv.line.inject("busy", 1000, match=match)
    with fails("check_found_nothing"):
        await check(tv)
    assert (tv.sim.input, tv.sim.muted) == before
    await tv.reload()
    assert stored(tv, hass_storage)["findings"] is None


@pytest.mark.parametrize("model", ["px_50xr5", ASCII, KURO])
async def test_it_needs_a_display_that_is_on(rig, hass, model):
    tv, told = await rig.add(model, on=False), notifications(hass)
    with fails("display_off"):
        await check(tv)
    assert (tv.took(), told) == ([], [])


@pytest.mark.parametrize(
    ("model", "how"),
    [
        ("px_50xr5", {"data": {"one_way": True}}),
        (KURO, {"data": {"one_way": True}}),
        (ASCII, {"set_id": None}),
    ],
)
async def test_it_needs_a_display_that_answers(rig, model, how):
    tv = await rig.add(model, **how)
    with fails("check_needs_answers", ServiceValidationError):
        await check(tv)
    assert "check_display" not in tv.entities
    assert tv.line.received == []


@pytest.mark.parametrize(("model", "lacks"), [(ELITE, []), (KURO, ["OSD"])])
async def test_it_needs_to_know_the_input_to_return_to(rig, model, lacks):
    tv = await rig.add(model, lacks=lacks)
    with fails("check_input_unknown"):
        await check(tv)
    assert tv.took() == []


async def test_one_at_a_time_and_commands_wait(rig):
    tv = await rig.add()
    task = await started(tv, "pc")
    with fails("busy", ServiceValidationError):
        await check(tv)
    await tv.call("select_source", source="HDMI 1")
    await task
    await asyncio.sleep(2)
    assert (tv.sim.input, tv.attributes["source"]) == ("hdmi_1", "HDMI 1")


async def test_only_what_was_answered_is_polled_until_the_next_check(rig):
    tv = await rig.add("px_42vm4")
    await asyncio.sleep(10)
    tv.sim.answers_volume = True
    tv.line.inject("busy", 1000, match=bytes.fromhex("1F 80 60 26"))
    await check(tv)
    for _ in range(2):
        since = len(tv.line.received)
        await asyncio.sleep(60)
        assert {0x0E, 0x26} & {*asked(tv.line, since)} == {0x0E}
        await tv.reload()

    tv.line.clear_faults()
    tv.line.inject("busy", 1000, match=bytes.fromhex("47 01 0D"))
    await check(tv)
    await until(lambda: tv.state("signal") == "ntsc", 6)
    assert "SCART" not in tv.attributes["source_list"]


async def test_diagnostics_have_the_result_without_the_serial_number(
    rig, hass, hass_client, hass_storage
):
    tv = await rig.add("pd5001")
    result = await check(tv)
    await tv.reload()
    report = await get_diagnostics_for_config_entry(hass, hass_client, tv.entry)
    assert report["check"] == {key: result[key] for key in ("inputs", "requests")}
    assert report["check"]["requests"]["15H"]["answered"]
    assert report["check"]["requests"]["17H"]["values"] == {"product_code": "PD5001A"}
    assert "A1234567" not in json.dumps([result, report, stored(tv, hass_storage)])


async def test_the_button_tells_its_progress_and_the_names_as_text(rig, hass):
    names = {"video_1": "[a](b) <i>", "pc_2": "www.example.com {x}", "pc": "Gone"}
    tv = await rig.add(
        "nec_other", inputs=FEW, options={"inputs": names, "hidden_inputs": ["video_2"]}
    )
    hass.config_entries.async_update_entry(tv.entry, title="1. *Den*")
    told = notifications(hass)
    await tv.set("check_display")

    *running, done = [each["message"] for each in told]
    percents = [int(each.split("%")[0]) for each in running]
    assert percents == sorted(percents)
    assert (percents[0], percents[-1]) == (0, 91)
    assert "shows each input in turn" in running[0]
    assert done.startswith(
        r"1\. \*Den\* has these inputs: \[a\]\(b\) \<i\>, Video 2, "
        r"www\.example\.com \{x\}, DVI."
    )
    assert len({each["notification_id"] for each in told}) == 1
    assert tv.attributes["source_list"] == ["[a](b) <i>", "www.example.com {x}", "DVI"]


async def test_it_returns_to_the_later_of_two_inputs_that_share_a_code(rig):
    tv = await rig.add("px_50xm4", **ODD)
    await watch_muted(tv, "PC 2")
    (await started(tv, "scart")).cancel()
    await asyncio.sleep(10)
    assert tv.sim.input == "pc_2"


async def test_a_half_open_bridge_does_not_end_a_run(rig):
    tv = await rig.add("pd5001")
    before = await watch_muted(tv, "Video 2")
    task = await started(tv, "pc")
    tv.line.half_open()
    await task
    assert (tv.sim.input, tv.sim.muted) == before
    assert (len(tv.attributes["source_list"]), tv.line.connections) == (7, 2)
