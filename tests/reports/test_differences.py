"""The check says how a display differs from its manual, and "all is well" only if it does not."""

import asyncio

import pytest

from simulator import MODELS
from tests.checking import check
from tests.notifications import notifications, said
from tests.rig import ASCII, fails

WELL = "All is well"
NUMBERED = {f"input_{n}": f"INPS0{n}" for n in range(1, 6)}
SLOTS = {"slot_1": "IMS:SL1", "slot_2": "IMS:SL2", "slot_3": "IMS:SL3", "pc": "IMS:PC1"}


@pytest.mark.parametrize(
    "model",
    ["px_50xr5", "px_42vm4", "px_50xr4", "pd4201", "pdp_614mx", "nec_other", ASCII, "krp_500a", "panasonic_th_6", "panasonic_th_11", "panasonic_th_50"],
)  # fmt: skip
async def test_the_usual_display_is_well(rig, hass, model):
    tv, told = await rig.add(model), notifications(hass)
    assert not any((await check(tv))["differences"].values())
    assert WELL in said(told)
    assert MODELS[model].inputs[0] == tv.sim.input


@pytest.mark.parametrize(
    ("model", "how", "words"),
    [
        (
            "px_50xr5",
            {"inputs": {"video_1": 0x01, "hdmi_1": 0x0E}},
            "did not take them: Video 2, Component 1, Component 2, PC, HDMI 2.",
        ),
        (
            ASCII,
            {"readings": ["no_video_card"]},
            "take them: Input 3, Input 4, Input 5.",
        ),
        ("krp_500a", {"lacks": ["INH"]}, "take them: Media gallery."),
        (
            "panasonic_th_11",
            {"dual_board": False},
            "them: Slot 1A, Slot 1B, Slot 2A, Slot 2B.",
        ),
        ("pioneer_tv_other", {"knows": ["IND"]}, "now listed: Digital TV."),
        ("px_50xr5", {"read_back": {"hdmi_2": 0x0F}}, "as its manual says: HDMI 2."),
        (
            "px_42vm4",
            {"select_codes": True},
            "says: Component 1, Component 2, SCART, PC 1",
        ),
        ("krp_500a", {"tuner_codes": {"analog": 70}}, "says: Analog TV."),
        ("panasonic_th_6", {"input_replies": {"pc": "QMI:RGB"}}, "says: PC."),
        ("panasonic_th_6", {"lacks": ["QAS"]}, "it did not: Screen mode."),
        ("px_50xr5", {"answers_volume": False}, "it did not: Mute, Volume."),
    ],
)
async def test_a_difference_is_named(rig, hass, model, how, words):
    tv, told = await rig.add(model, **how), notifications(hass)
    await check(tv)
    assert words in said(told)
    assert WELL not in said(told)
    assert "send them with a report" in said(told)


async def test_a_display_that_always_names_one_input_is_not_well(rig, hass):
    tv, told = await rig.add(), notifications(hass)
    tv.sim.override[0x41] = b"\x01"
    await check(tv)
    assert "as its manual says: Video 1, Video 2," in said(told)


async def test_a_warm_up_that_is_too_long_is_named(rig, hass):
    tv, told = await rig.add(on=False, warm_up=40), notifications(hass)
    await tv.call("turn_on")
    await asyncio.sleep(60)
    await check(tv)
    assert "It has taken 40 seconds to be ready" in said(told)
    assert WELL not in said(told)


@pytest.mark.parametrize(
    ("model", "how", "command", "listed"),
    [
        (
            "px_50xr5",
            {"inputs": {"odd": 0x0B, "video_1": 0x01, "video_2": 0x02}},
            "DF 80 60 47 01 0B",
            ["Video 1", "Video 2"],
        ),
        (
            ASCII,
            {"input_commands": {"input_6": "IN6", "input_1": "IN1", "input_2": "IN2"}},
            "IN6",
            ["Input 1", "Input 2"],
        ),
        (
            "krp_500a",
            {"input_commands": {"odd": "INPS09", **NUMBERED}},
            "INPS09",
            [f"Input {n}" for n in range(1, 6)],
        ),
        (
            "panasonic_th_6",
            {"input_commands": {"odd": "IMS:HM3", **SLOTS}},
            "IMS:HM3",
            ["Slot 1", "Slot 2", "Slot 3", "PC"],
        ),
    ],
)
async def test_it_starts_on_an_input_that_we_lack(
    rig, hass, model, how, command, listed
):
    tv, told = await rig.add(model, **how), notifications(hass)
    await asyncio.sleep(15)
    result = await check(tv)
    assert (result["sources"], result["differences"]["unknown_input"]) == (
        listed,
        command,
    )
    assert f"Its command is probably **{command}**" in said(told)
    await tv.reload()
    await asyncio.sleep(15)
    assert (tv.attributes["source_list"], tv.attributes["source"]) == (
        listed,
        listed[-1],
    )


async def test_the_findings_stand_though_the_way_back_is_refused(rig, hass):
    how = {"inputs": {"video_2": 0x02, "video_1": 0x01, "pc": 0x07}}
    tv, told = await rig.add(**how), notifications(hass)

    def monitor(*_):
        if tv.sim.input == "pc":
            tv.line.monitor = None
            tv.line.inject("busy", 1000, match=bytes.fromhex("47 01 02"))

    tv.line.monitor = monitor
    with fails("check_not_put_back"):
        await check(tv)
    assert "has these inputs: Video 1, Video 2, PC." in said(told)
    assert "could not return" in said(told)
    await tv.reload()
    assert tv.attributes["source_list"] == ["Video 1", "Video 2", "PC"]


async def test_a_panasonic_that_lacks_its_query_for_the_input_takes_inputs(rig):
    tv = await rig.add("panasonic_th_6", lacks=["QMI"])
    await asyncio.sleep(30)
    for name in ("Slot 1", "Slot 2", "Slot 2"):
        await tv.call("select_source", source=name)
    assert (tv.sim.input, tv.attributes["source"]) == ("slot_2", "Slot 2")


async def test_the_first_input_is_found_beside_one_with_an_unknown_code(rig):
    tv = await rig.add(
        "panasonic_th_6",
        input_commands={"slot_2": "IMS:SL2", "pc": "IMS:PC1"},
        input_replies={"pc": "QMI:ODD"},
    )
    assert (await check(tv))["sources"] == ["Slot 2", "PC"]
    assert tv.sim.input == "slot_2"
