"""The check among the other things that are asked of a display."""

import asyncio

import pytest

from tests.checking import check, started
from tests.families import MONITOR, apply, every_kind, soon
from tests.notifications import notifications
from tests.rig import ASCII, fails

KURO = "pdp_lx5090"


@every_kind
async def test_a_turn_off_ends_a_check_that_waits_for_the_warm_up(rig, kind):
    tv = await kind.add(rig, on=False)
    turning_on, checking = soon(tv.call("turn_on")), soon(check(tv))
    await asyncio.sleep(1)
    await asyncio.gather(turning_on, tv.call("turn_off"))
    with fails("check_cut_short"):
        await checking
    await asyncio.sleep(40)
    assert (tv.sim.on, tv.sim.input) == (False, kind.key(0))


async def test_a_scene_lands_after_a_check_of_two_minutes(rig, scenes):
    tv = await MONITOR.add(rig)
    for command in (b"IN3", b"IN4", b"IN5"):  # The display has no video card.
        tv.line.inject("ignore", 100, match=command)
    now = tv.hass.loop.time
    checking, began = soon(check(tv)), now()
    await asyncio.sleep(1)
    await apply(
        tv, {tv.player: {"state": "on", "source": "Input 2", "volume_level": 0.5}}
    )
    assert checking.done()
    assert now() - began > 90
    assert (tv.sim.input, tv.sim.volume) == ("input_2", 21)


@pytest.mark.parametrize("switch_time", [0.5, 2, 5])
@pytest.mark.parametrize("model", ["px_50xr5", "pd5001"])
async def test_it_returns_to_an_input_that_was_still_coming(rig, model, switch_time):
    tv = await rig.add(model, switch_time=switch_time)
    await tv.call("select_source", source="HDMI 1")
    await check(tv)
    await asyncio.sleep(10)
    assert (tv.sim.input, tv.attributes["source"]) == ("hdmi_1", "HDMI 1")


@pytest.mark.parametrize(
    ("switch_time", "gap"),
    [
        (1.5, 1.6),
        (1.5, 1.4),
        (2, 0.5),
        (2.5, 2.6),
        (4, 4.1),
        (5, 1.2),
        (5, 1.6),
        (5.5, 2),
    ],
)
async def test_quick_switches_teach_no_false_code(rig, switch_time, gap):
    tv = await rig.add(switch_time=switch_time)
    for _ in range(6):
        await tv.call("select_source", source="Video 2")
        await asyncio.sleep(gap)
        await tv.call("select_source", source="HDMI 1")
        await asyncio.sleep(gap)
    await asyncio.sleep(20)
    await tv.reload()
    for key, name in (
        ("video_2", "Video 2"),
        ("hdmi_1", "HDMI 1"),
        ("video_1", "Video 1"),
    ):
        tv.sim.type(f"input {key}")
        await asyncio.sleep(10)
        assert tv.attributes["source"] == name


@pytest.mark.parametrize("model", ["px_50xr5", KURO])
async def test_no_poll_shows_the_inputs_that_a_check_passes(rig, model):
    tv = await rig.add(model, options={"read_at_every_poll": True})
    await asyncio.sleep(10)
    shown = {tv.attributes["source"]}
    checking = await started(tv, "pc")
    while not checking.done():
        shown.add(tv.attributes["source"])
        await asyncio.sleep(0.1)
    assert len(shown) == 1


@pytest.mark.parametrize("model", ["px_50xr5", "px_42vm4", "pd5001", ASCII, KURO])
async def test_a_healthy_display_is_told_so(rig, hass, model):
    tv, told = await rig.add(model), notifications(hass)
    await check(tv)
    assert "All is well" in told[-1]["message"]


async def test_what_a_model_should_answer_and_did_not_is_named(rig, hass):
    tv, told = await rig.add(), notifications(hass)
    tv.line.inject("drop", 1000, match=bytes.fromhex("1F 80 60 3F"))
    await check(tv)
    assert "All is well" not in told[-1]["message"]
    assert "Fan fault" in told[-1]["message"]
    assert "Contrast" not in told[-1]["message"]


@pytest.mark.parametrize("model", ["px_50xr5", KURO])
async def test_a_poll_that_does_not_wait_asks_nothing_during_a_check(rig, model):
    tv = await rig.add(model)
    await asyncio.sleep(10)
    display, checking = tv.entry.runtime_data.display, await started(tv, "pc")
    tv.line.received.clear()
    await display.refresh(display.settings, hurry=True, intrude=True)
    assert tv.line.received == []
    await checking


@pytest.mark.parametrize("gap", [1.6, 2])
async def test_an_input_that_is_passed_is_not_shown(rig, gap):
    tv = await rig.add(switch_time=1.5)
    await asyncio.sleep(5)
    shown = set()
    for _ in range(4):
        for source in ("Video 2", "HDMI 1", "PC"):
            await tv.call("select_source", source=source)
            for _ in range(round(gap * 10)):
                await asyncio.sleep(0.1)
                shown.add((source, tv.attributes["source"]))
    assert [pair for pair in shown if pair[0] != pair[1]] == []


@pytest.mark.parametrize("model", ["px_50xr5", "px_42vm5"])
async def test_a_cancelled_check_leaves_the_remotes_input(rig, model):
    tv = await rig.add(model)
    checking = soon(check(tv))
    await asyncio.sleep(3)
    checking.cancel()
    tv.sim.type("input video_2")
    await asyncio.sleep(60)
    assert (tv.sim.input, tv.attributes["source"]) == ("video_2", "Video 2")


@pytest.mark.parametrize("model", ["px_50xr5", "pd5001", KURO, "panasonic_th_6"])
async def test_a_mute_that_the_display_has_yet_to_report_is_kept(rig, model):
    tv = await rig.add(model, lag=2)
    await asyncio.sleep(30)
    await tv.call("volume_mute", is_volume_muted=True)
    await check(tv)
    await asyncio.sleep(10)
    assert (tv.sim.muted, tv.attributes["is_volume_muted"]) == (True, True)
