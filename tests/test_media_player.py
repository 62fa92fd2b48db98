"""The display as a TV."""

import asyncio

import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import device_registry as dr

from .rig import ASCII, fails, until


async def test_the_main_job(rig):
    tv = await rig.add(on=False)
    assert tv.state() == "off"
    assert tv.attributes["device_class"] == "tv"

    await tv.call("turn_on")
    await tv.call("select_source", source="HDMI 1")
    await tv.call("volume_set", volume_level=0.5)
    await tv.call("volume_mute", is_volume_muted=True)
    assert tv.state() == "on"
    assert tv.attributes["source"] == "HDMI 1"
    assert tv.attributes["volume_level"] == 0.5
    assert tv.attributes["is_volume_muted"] is True

    await tv.call("turn_off")
    assert tv.state() == "off"
    assert tv.took() == [
        "9F 80 60 4E 00 CD",
        "DF 80 60 47 01 0E 15",
        "DF 80 60 7F 03 05 01 15 5C",
        "9F 80 60 3E 00 BD",
        "9F 80 60 4F 00 CE",
    ]


@pytest.mark.parametrize("model", ["px_50xr5", "px_42vm4", "pdp_614mx", ASCII])
async def test_features_and_sources_do_not_vary_with_the_power(rig, model):
    tv = await rig.add(model, on=False)
    fixed = ("source_list", "supported_features")
    before = [tv.attributes[name] for name in fixed]
    await tv.call("turn_on")
    assert [tv.attributes[name] for name in fixed] == before


async def test_device_info(rig, hass):
    tv = await rig.add("pd5001", on=False)
    await tv.call("turn_on")
    await asyncio.sleep(6)
    device = dr.async_get(hass).async_get(tv.entities[None].device_id)
    assert (device.manufacturer, device.model) == ("Marantz", "PD5001")
    assert (device.model_id, device.serial_number) == ("PD5001A", "A1234567")


@pytest.mark.parametrize(
    "typed",
    ["HDMI 1", " hdmi1 ", "hdmi_1", "DVD/HD3", "dvd hd3", "hd3", "XBOX", "x box"],
)
async def test_a_source_goes_by_all_its_names(rig, typed):
    tv = await rig.add(options={"inputs": {"hdmi_1": "Xbox"}})
    await tv.call("select_source", source=typed)
    assert tv.took() == ["DF 80 60 47 01 0E 15"]
    assert tv.attributes["source"] == "Xbox"
    assert await tv.action("find_source", name=typed) == {"source": "Xbox"}


async def test_an_unknown_source_lists_the_known_ones(rig):
    tv = await rig.add()
    with fails("unknown_source", ServiceValidationError) as caught:
        await tv.call("select_source", source="SCART")
    assert "Video 1, Video 2, Component 1" in str(caught.value)
    assert await tv.action("find_source", name="SCART") == {"source": None}
    assert tv.took() == []


async def test_volume_steps_add_up(rig):
    tv = await rig.add()
    await asyncio.gather(
        *(tv.call("volume_up") for _ in range(5)), tv.call("volume_down")
    )
    assert tv.sim.volume == 14


async def test_a_step_counts_from_the_value_on_the_wire(rig):
    tv = await rig.add()
    first = asyncio.create_task(tv.set_volume(20))
    await asyncio.sleep(0.01)
    await tv.call("volume_up")
    await first
    assert tv.sim.volume == 21


async def test_volume_steps_stay_within_the_limit(rig):
    tv = await rig.add(options={"volume_limit": 20})
    await tv.call("volume_set", volume_level=1)
    await tv.call("volume_up")
    assert tv.sim.volume == 20

    tv.sim.type("volume 30")
    await asyncio.sleep(1.7)
    await tv.call("volume_up")
    assert (tv.sim.volume, tv.attributes["volume_level"]) == (30, 1)

    await tv.call("volume_set", volume_level=0)
    await tv.call("volume_down")
    assert tv.sim.volume == 0


async def test_a_muted_display_keeps_its_level(rig):
    tv = await rig.add()
    await tv.set_volume(21)
    tv.sim.type("mute on")
    await asyncio.sleep(1.7)
    assert tv.attributes["is_volume_muted"] is True
    assert tv.attributes["volume_level"] == 0.5


async def test_an_unreadable_volume_starts_at_the_factory_level(rig):
    tv = await rig.add("px_42vm4")
    assert tv.attributes["volume_level"] == 10 / 42
    assert "is_volume_muted" not in tv.attributes
    await tv.call("volume_up")
    assert tv.took() == ["DF 80 60 7F 03 05 01 0B 52"]
    await tv.reload()
    assert tv.attributes["volume_level"] == 11 / 42


@pytest.mark.parametrize("remote", ["input video_2", "signal pal"])
async def test_an_unreadable_mute_ends_with_a_new_input_or_signal(rig, remote):
    tv = await rig.add("px_42vm4")
    await tv.call("volume_mute", is_volume_muted=True)
    await asyncio.sleep(12)
    assert tv.attributes["is_volume_muted"] is True
    tv.sim.type(remote)
    await until(lambda: tv.attributes["is_volume_muted"] is False, 8)
    assert not tv.sim.muted


async def test_an_unreadable_mute_outlasts_the_switch_before_it(rig):
    tv = await rig.add("px_42vm4")
    await tv.call("select_source", source="PC 1")
    await tv.call("volume_mute", is_volume_muted=True)
    await asyncio.sleep(12)
    assert tv.attributes["is_volume_muted"] is True
    await tv.set_volume(5)
    assert tv.attributes["is_volume_muted"] is False


@pytest.mark.parametrize(
    ("model", "select_codes"), [("px_50xm4", True), ("px_50xr4", False)]
)
async def test_the_display_corrects_its_input_table(rig, model, select_codes):
    tv = await rig.add(model, select_codes=select_codes)
    await tv.call("select_source", source="Component 1")
    await asyncio.sleep(3)
    assert tv.attributes["source"] == "Component 1"

    tv.sim.type("input component_2")
    await tv.reload()
    assert tv.attributes["source"] == "Component 2"


async def test_a_display_that_is_slow_to_switch_teaches_nothing(rig):
    tv = await rig.add("px_42vm4")
    tv.sim.type("input pc_1")
    await asyncio.sleep(2)
    # Its code for PC 1 is the one that selects Component 1.
    tv.sim.override[0x41] = b"\x05"
    await tv.call("select_source", source="Component 1")
    await asyncio.sleep(2)
    tv.sim.override.clear()
    tv.sim.type("input pc_2")
    await asyncio.sleep(2)
    assert tv.attributes["source"] == "PC 2"


async def test_one_way_sends_everything_and_asks_nothing(rig):
    tv = await rig.add(data={"one_way": True}, on=False)
    tv.line.two_wire = True
    assert tv.state() == "unknown"
    assert tv.attributes["assumed_state"] is True
    assert "responding" not in tv.entities

    await tv.call("turn_on")
    await tv.call("select_source", source="HDMI 1")
    await tv.reload()
    assert (tv.state(), tv.attributes["source"]) == ("on", "HDMI 1")

    await tv.call("turn_off")
    await tv.set("contrast", 5)
    await asyncio.sleep(60)
    assert [frame.hex(" ").upper() for _, frame in tv.line.received] == [
        "9F 80 60 4E 00 CD",
        "DF 80 60 47 01 0E 15",
        "9F 80 60 4F 00 CE",
        "DF 80 60 7F 03 01 07 05 4E",
    ]


async def test_a_step_after_power_on_starts_from_the_real_volume(rig):
    tv = await rig.add(on=False)
    tv.sim.volume = 30
    await tv.call("turn_on")
    await asyncio.gather(tv.call("volume_up"), tv.call("volume_up"))
    assert tv.sim.volume == 32
