"""Ports that are away, move, or close and come back, under a display that is set up."""

import asyncio
import sys
import time
from unittest.mock import patch

import pytest

from homeassistant.components import usb
from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState

from simulator import make_display
from tests.rig import ASCII, Tv, fails, until

from .logs import logged

both_protocols = pytest.mark.parametrize("model", ["px_50xr5", ASCII])
either_way = pytest.mark.parametrize("one_way", [False, True])
needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="drops packets")
VOLUME_20 = {
    "px_50xr5": ["DF 80 60 7F 03 05 01 14 5B"],
    ASCII: ["VOL020"],
}
POWER_OFF = {"px_50xr5": ["9F 80 60 4F 00 CE"], ASCII: ["POF"]}


async def restart_without_port(tv):
    await tv.line.unplug()
    await tv.hass.config_entries.async_reload(tv.entry.entry_id)
    assert tv.entry.state is ConfigEntryState.SETUP_RETRY


@both_protocols
@pytest.mark.parametrize("seconds", [45, 75, 700])
async def test_the_bridge_is_off_at_start(rig, model, seconds):
    tv = await rig.add(model)
    await restart_without_port(tv)
    assert "Cannot open socket://127.0.0.1" in tv.entry.reason
    await asyncio.sleep(seconds)
    await tv.line.replug()
    await until(lambda: tv.state() == "on", 4)
    await asyncio.sleep(30)
    link = tv.entry.runtime_data.display.link
    assert (tv.line.clients, tv.line.connections, link.users) == (1, 2, 1)


@needs_linux
@pytest.mark.parametrize("at_start", [False, True])
async def test_a_bridge_that_is_off_is_tried_without_pause(rig, caplog, at_start):
    tv = await rig.add()
    tv.line.network(up=False)
    if at_start:
        await tv.hass.config_entries.async_reload(tv.entry.entry_id)
        assert tv.entry.error_reason_translation_key == "unreachable"
    await until(lambda: tv.state() == "unavailable", 9)
    await asyncio.sleep(10)
    caplog.clear()
    await asyncio.sleep(100)
    assert caplog.text.count("no answer in time") >= 20
    tv.line.network(up=True)
    await until(lambda: tv.state() == "on", 6)  # no packet is sent again on this clock


async def test_the_bridge_is_held_by_another_program_at_start(rig, hass):
    sim = make_display("px_50xr5")
    line = rig.line(sim)
    url = await line.serve_tcp(one_client=True)
    _, other = await asyncio.open_connection("127.0.0.1", int(url.rpartition(":")[2]))
    entry = await rig.entry({"device": url, "model": "px_50xr5"})
    changes = []
    entry.async_on_state_change(lambda: changes.append(entry.state))
    await asyncio.sleep(100)
    assert changes.count(ConfigEntryState.SETUP_IN_PROGRESS) < 6
    other.close()
    await until(lambda: entry.state is ConfigEntryState.LOADED, 4)


async def test_a_chain_waits_for_its_port_as_one(rig, caplog):
    tvs = await rig.add_chain("pdp_614mx", [1, 2, 3])
    await tvs[0].line.unplug()
    for tv in tvs:
        await rig.hass.config_entries.async_unload(tv.entry.entry_id)
    for tv in tvs:
        await restart_without_port(tv)
    await asyncio.sleep(90)
    caplog.clear()
    await asyncio.sleep(20)
    assert caplog.text.count("Cannot open") == 10
    await tvs[0].line.replug()
    await until(lambda: all(tv.state() == "on" for tv in tvs), 4)


async def test_an_entry_that_is_loading_is_left_alone(rig):
    tv = await rig.add()
    await restart_without_port(tv)
    await asyncio.sleep(1.5)
    await tv.line.replug()
    tv.line.inject("delay", 5, seconds=0.4)
    changes = []
    tv.entry.async_on_state_change(lambda: changes.append(tv.entry.state))
    await tv.reload()
    await asyncio.sleep(10)
    assert changes.count(ConfigEntryState.LOADED) == 1


async def test_an_entry_stops_waiting_for_a_port_that_it_has_left(rig, hass):
    tv = await rig.add()
    await restart_without_port(tv)
    data = {**tv.entry.data, "device": "/no/such/port"}
    hass.config_entries.async_update_entry(tv.entry, data=data)
    await tv.line.replug()
    await asyncio.sleep(10)
    assert tv.line.connections == 1


async def test_a_bridge_that_goes_in_mid_command_is_blamed(rig):
    tv = await rig.add(options={"poll_interval": 300})
    tv.line.inject("delay", seconds=0.3)
    call = asyncio.create_task(tv.action("send_command", command="9F 80 60 3E 00"))
    await until(lambda: tv.sim.muted, 1)
    await tv.line.unplug()
    with fails("link_lost"):
        await call


async def test_a_disabled_entry_stops_waiting(rig, hass):
    tv = await rig.add()
    await restart_without_port(tv)
    entries = hass.config_entries
    await entries.async_set_disabled_by(tv.entry.entry_id, ConfigEntryDisabler.USER)
    await tv.line.replug()
    await asyncio.sleep(10)
    assert tv.line.connections == 1


@both_protocols
@either_way
@pytest.mark.parametrize("after", [None, 0, 1e-6, 0.05])
async def test_a_bridge_closes_an_idle_connection(rig, caplog, model, one_way, after):
    tv = await rig.add(model, data={"one_way": one_way}, options={"poll_interval": 300})
    await tv.call("turn_on")
    await asyncio.sleep(30)
    tv.took()
    states = tv.record()
    for _ in range(5):
        await asyncio.sleep(5)
        tv.line.hang_up()
    if after is not None:  # else the command crosses the closing
        await asyncio.sleep(after)
    await tv.call("turn_off")
    await asyncio.sleep(15)
    assert (tv.took(), states) == (POWER_OFF[model], ["off"])
    assert [each for each in logged(caplog) if "shown as off" not in each] == []


@both_protocols
async def test_a_bridge_needs_a_moment_to_listen_again(rig, model):
    tv = await rig.add(model)
    await asyncio.sleep(5)
    states = tv.record()
    await tv.line.unplug()
    await asyncio.sleep(0.1)
    call = asyncio.create_task(tv.set_volume(20))
    await asyncio.sleep(0.1)
    await tv.line.replug()
    await call
    await asyncio.sleep(5)
    assert (tv.took(), states) == (VOLUME_20[model], [])


async def test_a_gap_does_not_shorten_a_waiting_time(rig):
    tv = await rig.add(ASCII, data={"one_way": True})
    await asyncio.sleep(5)
    await tv.line.unplug()
    await asyncio.sleep(0.01)
    call = asyncio.create_task(tv.call("select_source", source="Input 2"))
    await asyncio.sleep(0.1)
    await tv.line.replug()
    await call
    await tv.set_volume(20)
    await asyncio.sleep(5)
    assert (tv.took(), tv.sim.violations) == (["IN2", *VOLUME_20[ASCII]], [])


async def test_a_command_that_arrived_is_not_sent_again(rig):
    tv = await rig.add(data={"one_way": True})
    tv.line.inject("hang_up")
    tv.line.turnaround = -1
    await tv.set_volume(20)
    await asyncio.sleep(5)
    assert (tv.took(), tv.line.connections) == (VOLUME_20["px_50xr5"], 2)


@needs_linux
@both_protocols
@either_way
async def test_nothing_arrives_late_from_a_network_that_was_down(rig, model, one_way):
    tv = await rig.add(model, data={"one_way": one_way}, options={"poll_interval": 300})
    await asyncio.sleep(20)
    tv.line.network(up=False)
    with fails("link_lost"):
        await tv.set_volume(19)
    assert tv.state() == "unavailable"
    await asyncio.sleep(10)
    tv.line.network(up=True)
    await asyncio.to_thread(time.sleep, 0.8)  # the kernel would send again by now
    await until(lambda: tv.state() != "unavailable", 8)
    assert tv.took() == []
    await tv.set_volume(20)
    await asyncio.sleep(5)
    assert tv.took() == VOLUME_20[model]


@pytest.fixture
def moves():
    """Where Home Assistant says that ports have gone. Older releases do not say."""
    moves = {}
    with patch.object(
        usb,
        "async_find_moved_serial_port",
        lambda _, port: moves.get(port),
        create=True,
    ):
        yield moves


@both_protocols
@pytest.mark.parametrize("when", ["before start", "while waiting", "while loaded"])
async def test_an_adapter_that_has_moved_is_followed(rig, tmp_path, moves, model, when):
    tv = await rig.add(model)
    sim = make_display(model, set_id=tv.sim.set_id)
    line = rig.line(sim)
    new = await line.serve_pty(tmp_path / "by-id")
    if when == "while waiting":
        await restart_without_port(tv)
        await asyncio.sleep(100)
    moves[tv.entry.data["device"]] = new
    if when == "before start":
        await rig.hass.config_entries.async_unload(tv.entry.entry_id)
        await asyncio.sleep(5)
        assert tv.entry.state is ConfigEntryState.NOT_LOADED
    await tv.line.unplug()
    if when == "before start":
        await tv.reload()
    await until(lambda: line.received, 3)
    await until(lambda: tv.entry.state is ConfigEntryState.LOADED, 10)
    await Tv(rig.hass, tv.entry, sim, line).set_volume(20)
    await asyncio.sleep(5)
    assert (tv.entry.data["device"], sim.volume) == (new, 20)


async def test_an_rfc2217_bridge_that_does_not_confirm_the_close_is_let_go(rig, hass):
    line = rig.line(make_display("px_50xr5"))
    entry = await rig.entry({"device": await line.serve_rfc2217(), "model": "px_50xr5"})
    line.half_open()
    await hass.config_entries.async_unload(entry.entry_id)
    await asyncio.sleep(1)
    assert line.clients == 0
