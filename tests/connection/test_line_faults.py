"""Faults that owners of serial equipment run into. The flow's are with its tests."""

import asyncio
import socket

import pytest

from homeassistant.setup import async_setup_component

from simulator import make_display
from tests.rig import ASCII, Tv, fails, until

from .logs import logged


@pytest.mark.parametrize("mid_reply", [False, True])
async def test_the_usb_adapter_is_pulled(rig, hass, tmp_path, caplog, mid_reply):
    sim = make_display("px_50xr5")
    line = rig.line(sim)
    path = await line.serve_pty(link=str(tmp_path / "usb-adapter"))
    tv = Tv(hass, await rig.entry({"device": path, "model": "px_50xr5"}), sim, line)
    assert line.client_settings == (9600, "odd")
    states = tv.record()
    if mid_reply:
        line.inject("split", seconds=0.05)
        since = len(line.received)
        await until(lambda: len(line.received) > since, 2)
        await asyncio.sleep(0.1)
    await line.unplug()
    await asyncio.sleep(20)
    assert 9 <= caplog.text.count("Cannot open") <= 14

    await line.replug()
    await until(lambda: tv.state() == "on", 2.5)
    await tv.set_volume(20)
    assert (states, sim.volume) == (["unavailable", "on"], 20)
    assert len(logged(caplog)) == 2


async def test_a_bridge_that_keeps_dropping_us_stays_unavailable(rig, caplog):
    sim = make_display("px_50xr5")
    line = rig.line(sim)
    url = await line.serve_tcp(one_client=True)
    tv = Tv(rig.hass, await rig.entry({"device": url, "model": "px_50xr5"}), sim, line)
    states = tv.record()
    line.hang_up()
    other = socket.create_connection(("127.0.0.1", int(url.rpartition(":")[2])))
    await asyncio.sleep(30)
    assert (states, len(logged(caplog))) == (["unavailable"], 1)
    assert line.connections < 25
    other.close()
    await until(lambda: tv.state() == "on", 2.5)


@pytest.mark.parametrize("model", ["px_50xr5", ASCII])
async def test_a_half_open_bridge_is_reopened_unnoticed(rig, model):
    tv = await rig.add(model)
    states = tv.record()
    tv.line.half_open()
    await asyncio.sleep(30)
    await tv.set_volume(20)
    await asyncio.sleep(0.1)
    assert (states, tv.sim.volume, tv.line.connections) == ([], 20, 2)


@pytest.mark.parametrize("model", ["px_50xr5", ASCII])
async def test_a_bridge_that_vanishes_is_not_the_tv_going_off(rig, model):
    tv = await rig.add(model)
    states = tv.record()
    await tv.line.unplug(silently=True)
    await asyncio.sleep(40)
    await tv.line.replug()
    await asyncio.sleep(12)
    assert states == ["unavailable", "on"]


@pytest.mark.parametrize("fault", ["half_open", "unplug"])
async def test_a_script_goes_on_after_a_dead_link(rig, hass, fault):
    tv = await rig.add()
    step = {"action": "media_player.volume_set", "continue_on_error": True}
    step["data"] = {"entity_id": tv.player, "volume_level": 1}
    sequence = [step, {"stop": "went on", "response_variable": "result"}]
    config = {"sequence": sequence, "variables": {"result": {"went_on": True}}}
    assert await async_setup_component(hass, "script", {"script": {"test": config}})
    await tv.line.unplug(silently=fault == "half_open")
    result = await hass.services.async_call(
        "script", "test", {}, True, return_response=True
    )
    assert result == {"went_on": True}
    await tv.line.replug()
    await asyncio.sleep(20)
    assert (tv.state(), tv.took()) == ("on", [])


async def test_waiting_commands_fail_with_the_link(rig):
    tv = await rig.add(on=False)
    await tv.call("turn_on")
    call = asyncio.create_task(tv.set_volume(20))
    await asyncio.sleep(1)
    await tv.line.unplug()
    with fails("link_lost"):
        await call
    await tv.line.replug()
    await asyncio.sleep(10)
    assert (tv.state(), tv.sim.volume) == ("on", 10)


async def test_the_link_goes_in_mid_acknowledgement(rig):
    tv = await rig.add()
    tv.line.inject("hang_up", match=bytes.fromhex("60 51"))
    states, began = tv.record(), rig.hass.loop.time()
    await tv.set("screen_mode", "zoom")
    assert rig.hass.loop.time() - began < 0.5
    assert tv.took() == ["DF 80 60 51 01 03 14"] * 2
    assert (tv.state("screen_mode"), states) == ("zoom", [])


@pytest.mark.parametrize("model", ["px_50xr5", ASCII])
@pytest.mark.parametrize("fault", ["noise", "echo", "split"])
async def test_the_reply_is_found(rig, model, fault):
    tv = await rig.add(model)
    tv.line.inject(fault, 10_000, seconds=0.008)
    tv.sim.type("contrast 9")
    await until(lambda: tv.state("contrast") == "9", 16)
    await tv.set_volume(20)
    await asyncio.sleep(0.1)
    assert len(tv.took()) == 1


async def test_unrequested_frames_are_discarded(rig):
    tv = await rig.add("px_42vm4", chatter=True, on=False)
    states = tv.record()
    await asyncio.sleep(20)
    await tv.call("turn_on")
    await tv.set_volume(20)
    assert (states, tv.sim.volume) == (["on"], 20)


@pytest.mark.parametrize("fault", ["truncate", "corrupt"])
async def test_a_damaged_reply_is_asked_for_again(rig, fault):
    tv = await rig.add(options={"poll_interval": 30})
    tv.sim.type("input pc")
    tv.line.inject(fault, match=bytes.fromhex("60 41"))
    await until(lambda: tv.attributes["source"] == "PC", 33)


async def test_a_slider_is_dragged_during_polls(rig):
    tv = await rig.add()
    states, calls = tv.record(), []
    for step in range(300):
        calls.append(asyncio.create_task(tv.set_volume(step % 42)))
        await asyncio.sleep(0.01)
    await asyncio.gather(*calls)
    assert (tv.sim.volume, tv.attributes["volume_level"], states) == (5, 5 / 42, [])


async def test_one_unknown_field_spoils_only_itself(rig):
    tv = await rig.add()
    tv.sim.override[0x45] = bytes.fromhex("00 00 00 00 00 00 05 00 00 00 00 09")
    await until(lambda: tv.state("contrast") == "5", 12)
    assert tv.state("color_temperature") == "unknown"


async def test_a_display_that_is_silent_in_standby(rig):
    tv = await rig.add(on=False, silent_in_standby=True)
    assert (tv.state(), tv.state("responding")) == ("off", "off")
    await tv.call("turn_on")
    await tv.set_volume(20)
    assert (tv.state(), tv.state("responding"), tv.sim.volume) == ("on", "on", 20)


async def test_the_remote_is_seen_within_one_poll(rig):
    tv = await rig.add(on=False, warm_up=0, cool_down=0)
    await asyncio.sleep(2)  # Home Assistant staggers the first poll
    for key_press, seen in [
        ("power on", lambda: tv.state() == "on"),
        ("input hdmi_2", lambda: tv.attributes.get("source") == "HDMI 2"),
        ("volume 21", lambda: tv.attributes["volume_level"] == 0.5),
        ("power off", lambda: tv.state() == "off"),
    ]:
        tv.sim.type(key_press)
        await until(seen, 1.2)


async def test_each_action_reaches_its_own_display(rig):
    first, second = await rig.add(), await rig.add()
    await asyncio.gather(first.set_volume(1), second.set_volume(2))
    assert (first.sim.volume, second.sim.volume) == (1, 2)


async def test_a_reload_in_mid_poll_logs_nothing(rig, caplog):
    tv = await rig.add()
    tv.line.inject("delay", seconds=0.5)
    await asyncio.sleep(0.01)
    since = len(tv.line.received)
    await until(lambda: len(tv.line.received) > since, 2)
    await tv.reload()
    assert (tv.state(), logged(caplog)) == ("on", [])


async def test_a_bridge_goes_half_open_during_a_warm_up(rig):
    tv = await rig.add(on=False)
    states = tv.record()
    await tv.call("turn_on")
    tv.line.half_open()
    await tv.set_volume(20)
    assert (states, tv.sim.volume) == (["on"], 20)


async def test_a_command_finds_a_half_open_bridge_before_a_slow_poll(rig):
    tv = await rig.add(options={"poll_interval": 300})
    tv.line.half_open()
    await tv.set_volume(20)
    assert tv.took() == ["DF 80 60 7F 03 05 01 14 5B"]


async def test_an_ascii_display_is_available_again_at_its_first_answer(rig):
    tv = await rig.add(ASCII)
    await tv.line.unplug()
    await asyncio.sleep(8)
    await tv.line.replug()
    await until(lambda: tv.state() == "on", 2.5)


async def test_a_link_that_goes_and_returns_within_one_poll(rig):
    tv = await rig.add(ASCII)
    await asyncio.sleep(30)
    since = len(tv.line.received)
    await until(lambda: len(tv.line.received) > since, 11)
    await asyncio.sleep(0.5)  # the poll is sitting out a waiting time
    states = tv.record()
    await tv.line.unplug()
    await asyncio.sleep(0.3)
    await tv.line.replug()
    await asyncio.sleep(10)
    assert states == ["unavailable", "on"]
