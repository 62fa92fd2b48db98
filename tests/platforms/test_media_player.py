"""The display as a TV."""

import asyncio

import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import device_registry as dr, event

from tests.rig import ASCII, fails, until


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
    found = await tv.action("find_source", name="SCART")
    assert found["source"] is None
    assert r"Video 1\, Video 2\, Component 1" in found["message"]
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
    tv.took()
    await tv.call("volume_up")
    assert (tv.took(), tv.attributes["volume_level"]) == ([], 1)
    await tv.call("volume_down")
    assert tv.sim.volume == 29

    await tv.call("volume_set", volume_level=0)
    await tv.call("volume_down")
    assert tv.sim.volume == 0


@pytest.fixture
async def late_tv(rig, monkeypatch):
    """Return a display whose polls Home Assistant starts in the middle of each second."""
    monkeypatch.setattr(event, "RANDOM_MICROSECOND_MIN", event.RANDOM_MICROSECOND_MAX)
    return await rig.add()


async def test_the_remote_shows_within_two_polls_after_a_command(late_tv, hass):
    tv = late_tv
    for moment in range(50):
        await asyncio.sleep(2 + moment / 50 - hass.loop.time() % 1)
        await tv.set_volume(5)
        for step in (21, 42):
            tv.sim.type(f"volume {step}")
            await until(lambda n=step: tv.attributes["volume_level"] == n / 42, 2)


async def test_a_slow_poll_leaves_the_line_a_pause(late_tv):
    late_tv.sim.type("mains off")
    await until(lambda: late_tv.state() == "off", 20)
    since = len(late_tv.line.received)
    await asyncio.sleep(60)
    assert len(late_tv.line.received[since:]) <= 31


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
    assert tv.attributes["is_volume_muted"] is False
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


@pytest.mark.parametrize("model", ["px_50xr5", "px_42vm4", ASCII])
@pytest.mark.parametrize(
    ("add_a_percent", "times"),
    # Alexa loses a step at 29%, which it reads as 28%.
    [
        (lambda level: level + 0.01, 10),
        (lambda level: (int(level * 100) + 1) / 100, 11),
    ],
    ids=["as Google and Assist do", "as Alexa does"],
)
async def test_small_changes_add_up(rig, model, add_a_percent, times):
    tv = await rig.add(model)
    for _ in range(times):
        level = add_a_percent(tv.attributes["volume_level"])
        await tv.call("volume_set", volume_level=level)
        await asyncio.sleep(1.5)
    assert tv.sim.volume == 14


async def test_the_level_asked_for_is_shown_only_at_its_step(rig):
    tv = await rig.add()
    await tv.call("volume_set", volume_level=0.51)
    tv.line.inject("busy", 99, match=bytes.fromhex("05 01 15"))
    with fails("refused"):
        await tv.call("volume_set", volume_level=0.495)
    await tv.call("volume_mute", is_volume_muted=True)
    assert tv.attributes["volume_level"] == 0.51
    tv.sim.type("volume 30")
    await until(lambda: tv.attributes["volume_level"] == 30 / 42, 3)


@pytest.mark.parametrize("model", ["px_42vm5", ASCII])
async def test_a_presumed_volume_is_not_sent_back(rig, model):
    tv = await rig.add(model)
    tv.sim.volume = 30
    await tv.call("volume_set", volume_level=tv.attributes["volume_level"])
    assert tv.took() == []
    await tv.set_volume(11)
    await tv.set_volume(10)
    assert tv.sim.volume == 10


async def test_a_step_down_from_a_presumed_volume_keeps_the_limit(rig):
    tv = await rig.add("px_42vm5", options={"volume_limit": 5})
    await tv.call("volume_down")
    assert tv.sim.volume == 5


async def test_a_step_starts_from_the_remotes_volume_however_rare_the_polls(rig):
    tv = await rig.add(options={"poll_interval": 300})
    await asyncio.sleep(10)
    tv.sim.type("volume 3")
    await tv.call("volume_up")
    assert tv.sim.volume == 4


@pytest.mark.parametrize(
    ("model", "one_way"),
    [
        ("px_50xr5", False),
        ("px_50xr5", True),
        ("px_42vm5", False),
        (ASCII, False),
        ("krp_500a", False),
    ],
)
async def test_steps_during_a_warm_up_add_up_to_five(rig, model, one_way):
    tv = await rig.add(model, on=False, warm_up=7, data={"one_way": one_way})
    await tv.call("turn_on")
    presses = []
    for _ in range(30):
        presses.append(asyncio.create_task(tv.call("volume_up")))
        await asyncio.sleep(0.2)
    await asyncio.gather(*presses)
    assert tv.sim.volume == 15
    await asyncio.gather(*(tv.call("volume_up") for _ in range(7)))
    assert tv.sim.volume == 22


@pytest.mark.parametrize(
    ("model", "source", "key"),
    [
        ("px_50xr5", "HDMI 1", "hdmi_1"),
        (ASCII, "Input 3", "input_3"),
        ("krp_500a", "PC", "pc"),
    ],
)
async def test_turn_on_with_input(rig, model, source, key):
    tv = await rig.add(model, on=False, options={"turn_on_with_input": True})
    with fails("unknown_source"):
        await tv.call("select_source", source="Betamax")
    assert tv.took() == []
    await tv.call("select_source", source=source)
    assert (tv.sim.on, tv.sim.input) == (True, key)
    await asyncio.sleep(10)
    tv.took()
    await tv.call("select_source", source=source)
    assert len(tv.took()) == 1

    await asyncio.sleep(10)
    tv.sim.type("power off")  # which no poll has seen
    await tv.call("select_source", source=source)
    assert tv.sim.on


async def test_turn_on_with_input_gives_way_to_a_later_turn_off(rig):
    tv = await rig.add(options={"turn_on_with_input": True})
    await asyncio.gather(
        tv.call("select_source", source="PC"),
        tv.call("turn_off"),
        return_exceptions=True,
    )
    await asyncio.sleep(10)
    assert not tv.sim.on
