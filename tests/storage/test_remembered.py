"""What cannot be read is remembered, and picture values for each input."""

import asyncio

import pytest

from tests.rig import ASCII, until

pytestmark = pytest.mark.usefixtures("all_entities")


async def test_the_picture_mode_follows_the_remotes_input(rig):
    tv = await rig.add()
    await tv.set("picture_mode", "theater_1")
    await tv.set("bass", 3)
    tv.sim.type("input pc")
    await until(lambda: tv.state("picture_mode") == "unknown", 3)
    await tv.reload()
    assert (tv.state("picture_mode"), tv.state("bass")) == ("unknown", "3")
    tv.sim.type("input video_1")
    await until(lambda: tv.state("picture_mode") == "theater_1", 3)


async def test_a_value_is_remembered_under_the_input_that_no_poll_has_seen(rig):
    tv = await rig.add(options={"poll_interval": 300})
    await asyncio.sleep(5)
    tv.sim.type("input video_2")
    await tv.set("screen_mode", "zoom")
    assert (tv.attributes["source"], tv.state("screen_mode")) == ("Video 2", "zoom")
    await tv.call("select_source", source="Video 1")
    assert tv.state("screen_mode") == "unknown"


async def test_a_shared_frame_takes_its_neighbours_from_its_own_input(rig):
    tv = await rig.add("pd5001")
    for source, key, value in [
        ("HDMI 1", "color_tune_red", 20),
        ("Video 1", "color_tune_blue", 5),
        ("HDMI 1", "color_tune_green", 1),
    ]:
        await tv.call("select_source", source=source)
        await tv.set(key, value)
    assert tv.took()[1::2] == [
        "DF 80 60 0D 07 34 20 20 20 20 20 00 A7",
        "DF 80 60 0D 07 20 20 25 20 20 20 00 98",
        "DF 80 60 0D 07 34 21 20 20 20 20 00 A8",
    ]


@pytest.mark.parametrize(
    ("model", "sources"),
    [("px_50xr5", ("HDMI 1", "PC")), (ASCII, ("Input 3", "Input 4"))],
)
async def test_send_only_remembers_even_the_levels_for_each_input(rig, model, sources):
    tv = await rig.add(model, data={"one_way": True})
    await tv.set("contrast", 3)  # on an input that nobody knows
    shown = []
    for source in sources * 2:
        await tv.call("select_source", source=source)
        shown.append(tv.state("contrast"))
        await tv.set("contrast", len(shown))
    assert shown == ["unknown", "unknown", "1", "2"]


async def test_resetting_everything_forgets_every_input(rig):
    tv = await rig.add()
    await tv.set("picture_mode", "bright")
    await tv.call("select_source", source="HDMI 1")
    await tv.set("reset_all")
    await tv.call("select_source", source="Video 1")
    assert tv.state("picture_mode") == "unknown"


@pytest.mark.parametrize("by", ["us", "the remote"])
async def test_standby_ends_a_freeze_and_may_change_a_split_screen(rig, by):
    tv = await rig.add("pd5001")
    await tv.set("freeze", True)
    await tv.set("split_screen", "off")
    await tv.call("turn_off") if by == "us" else tv.sim.type("power off")
    await asyncio.sleep(8)
    await tv.call("turn_on")
    assert (tv.state("freeze"), tv.state("split_screen")) == ("off", "unknown")


async def test_send_only_follows_the_input_and_volume_at_power_on(rig):
    tv = await rig.add("pd5001", data={"one_way": True})
    await tv.call("turn_on")
    await tv.set("power_on_input", "hdmi_2")
    await tv.set("power_on_volume", "21")
    await tv.call("turn_off")
    await tv.call("turn_on")
    assert (tv.attributes["source"], tv.attributes["volume_level"]) == ("HDMI 2", 0.5)
    assert (tv.sim.input, tv.sim.volume) == ("hdmi_2", 21)
