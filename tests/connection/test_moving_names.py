"""A port is the device that was opened, whatever has become of its name."""

import asyncio
from unittest.mock import patch

import pytest

from homeassistant.components import repairs, usb
from homeassistant.config_entries import ConfigEntryDisabler

from tests.adapters import (
    Adapter,
    every_family,
    open_port_repair,
    port_issue,
    reaches_its_own,
    start,
    stop,
)
from tests.flows import Flow, add, shown
from tests.rig import ASCII, Tv


async def twins(rig, tmp_path, model):
    """Return a display, its adapter, and a twin that has taken over the by-id name."""
    first, second = await Adapter.plug(rig, model), await Adapter.plug(rig, model)
    tv = await first.add(rig, tmp_path / "by-id/usb", "Den")
    second.named(tmp_path / "by-id/usb")
    return tv, first, second


async def fill(flow, adapter, name):
    return await flow.fill(
        adapter.named(name), adapter.model, set_id=adapter.sim.set_id or ""
    )


async def add_twin(hass, adapter, name):
    entry = (await fill(await Flow.start(hass), adapter, name))["result"]
    return Tv(hass, entry, adapter.sim, adapter.line)


@every_family
@pytest.mark.parametrize("add_first", [False, True])
async def test_twins_move_to_by_path_names(rig, hass, tmp_path, model, add_first):
    tv, first, second = await twins(rig, tmp_path, model)
    if add_first:
        twin = await add_twin(hass, second, tmp_path / "by-path/2")
    flow = await Flow.reconfigure(hass, tv.entry)
    result = await fill(flow, first, tmp_path / "by-path/1")
    assert result["reason"] == "reconfigure_successful"
    if not add_first:
        assert not second.was_opened
        twin = await add_twin(hass, second, tmp_path / "by-path/2")
    assert await reaches_its_own(tv, twin)


async def test_a_twin_cannot_be_added_under_the_shared_name(rig, hass, tmp_path):
    _, _, second = await twins(rig, tmp_path, "px_50xr5")
    text = shown(await add(hass, str(tmp_path / "by-id/usb")))
    assert '"Den" has this port name' in text
    assert ("by-path" in text, second.was_opened) == (True, False)


async def test_the_first_twin_is_known_under_its_other_names(rig, hass, tmp_path):
    _, first, _ = await twins(rig, tmp_path, "px_50xr5")
    assert '"Den" is on this port' in shown(await add(hass, first.device))


@every_family
async def test_after_a_restart_the_surer_name_has_the_twin(rig, hass, tmp_path, model):
    tv, first, second = await twins(rig, tmp_path, model)
    twin = await second.add(rig, tmp_path / "by-path/2", "Hall")
    await stop(tv, twin)
    await start(tv, twin)
    assert (tv.state(), port_issue(twin)) == ("unavailable", None)
    assert port_issue(tv).translation_placeholders["other"] == "Hall"
    assert await reaches_its_own(twin)

    # The display that is kept off neither stands in the way, nor can it trade.
    result = await fill(
        await Flow.reconfigure(hass, twin.entry), second, tmp_path / "by-path/2"
    )
    assert result["reason"] == "reconfigure_successful"
    flow = await Flow.reconfigure(hass, tv.entry)
    assert '"Hall"' in shown(await fill(flow, second, tmp_path / "by-path/2"))
    assert flow.result["type"] == "form"

    await fill(flow, first, tmp_path / "by-path/1")
    assert await reaches_its_own(tv, twin)
    assert port_issue(tv) is None


async def test_of_two_names_that_are_alike_the_older_entry_has_it(rig, tmp_path):
    tv, _, second = await twins(rig, tmp_path, "px_50xr5")
    twin = await second.add(rig, tmp_path / "by-id/other")
    await stop(tv, twin)
    await start(twin, tv)
    assert (tv.state(), twin.state()) == ("on", "unavailable")


@pytest.mark.parametrize("can_lead_on", [True, False])
async def test_an_open_adapter_stays_its_displays(
    rig, tmp_path, monkeypatch, can_lead_on
):
    tv, first, second = await twins(rig, tmp_path, "px_42vm4")
    twin = await second.add(rig, tmp_path / "ttyUSB1", "Hall")
    states = twin.record()
    await first.line.unplug()
    assert await reaches_its_own(twin)
    assert (tv.state(), states) == ("unavailable", [])
    assert 'the display "Hall"' in tv.entry.reason

    if not can_lead_on:
        monkeypatch.delattr(repairs, "FlowType", raising=False)
    menu, choose = await open_port_repair(tv)
    assert menu["menu_options"] == ["choose_port"]
    result = await choose("choose_port")
    assert result["reason"] == "reconfigure"
    assert ("next_flow" in result) is hasattr(repairs, "FlowType")


async def test_a_disabled_display_keeps_no_other_off_its_port(rig, hass, tmp_path):
    tv, _, second = await twins(rig, tmp_path, "px_50xr5")
    twin = await second.add(rig, tmp_path / "ttyUSB1")
    entries = hass.config_entries
    await entries.async_set_disabled_by(tv.entry.entry_id, ConfigEntryDisabler.USER)
    await twin.reload()
    flow = await Flow.reconfigure(hass, twin.entry)
    assert (await flow.fill(second.device))["reason"] == "reconfigure_successful"
    await entries.async_set_disabled_by(tv.entry.entry_id, None)
    assert await reaches_its_own(twin)
    assert tv.state() == "unavailable"


async def test_a_disabled_display_is_named_as_such(rig, hass, tmp_path):
    tv, _, second = await twins(rig, tmp_path, "px_50xr5")
    entries = hass.config_entries
    await entries.async_set_disabled_by(tv.entry.entry_id, ConfigEntryDisabler.USER)
    flow = await Flow.start(hass)
    assert '"Den" has this port, but is disabled' in shown(
        await flow.fill(second.device)
    )
    await entries.async_remove(tv.entry.entry_id)
    assert (await flow.fill(second.device))["type"] == "create_entry"


async def test_a_chain_is_reopened_by_the_name_of_a_display_that_is_left(
    rig, hass, tmp_path
):
    own, other = await Adapter.plug(rig, ASCII, ["01", "02"]), await Adapter.plug(rig)
    first = await own.add(rig, tmp_path / "ttyUSB0")
    second = await own.add(rig, tmp_path / "by-id/usb", number=1)
    await hass.config_entries.async_remove(first.entry.entry_id)
    await own.line.unplug()
    other.named(tmp_path / "ttyUSB0")
    await own.replug()
    own.named(tmp_path / "by-id/usb")
    assert await reaches_its_own(second)
    assert not other.was_opened


async def test_a_display_joins_the_link_that_has_its_device_open(rig, tmp_path):
    chain = await Adapter.plug(rig, "pdp_614mx", [1, 2])
    gone = await Adapter.plug(rig, "pdp_614mx", [3])
    await gone.add(rig, tmp_path / "ttyUSB0")
    first = await chain.add(rig, tmp_path / "by-id/usb")
    await gone.line.unplug()
    chain.named(tmp_path / "ttyUSB0")
    await asyncio.sleep(5)
    second = await chain.add(rig, tmp_path / "by-id/usb", number=1)
    assert await reaches_its_own(first, second)


async def test_two_entries_for_one_bridge_go_on_working(rig):
    tv = await rig.add()
    again = Tv(rig.hass, await rig.entry(dict(tv.entry.data)), tv.sim, tv.line)
    assert (tv.state(), again.state()) == ("on", "on")


async def test_a_chain_keeps_one_link_when_its_adapter_returns(rig, tmp_path):
    own = await Adapter.plug(rig, "pdp_614mx", [1, 2])
    tvs = [await own.add(rig, tmp_path / "by-id/usb", number=n) for n in range(2)]
    await own.line.unplug()
    (tmp_path / "by-id/usb").unlink()
    await asyncio.sleep(10)
    await Adapter.plug(rig)  # This takes the number that has become free.
    await own.replug()
    own.named(tmp_path / "by-id/usb")
    await tvs[1].hass.config_entries.async_reload(tvs[1].entry.entry_id)
    assert await reaches_its_own(*tvs)


def listed(device, serial_number):
    return usb.USBDevice(
        device=device,
        vid="0403",
        pid="6001",
        serial_number=serial_number,
        manufacturer=None,
        description=None,
    )


@pytest.mark.parametrize(
    ("chosen", "serial_number", "twin", "stored"),
    [
        ("ttyUSB0", "FT4ZK1QX", False, "by-id/usb"),
        ("ttyACM12", "FT4ZK1QX", False, "by-id/usb"),
        ("by-path/1", "FT4ZK1QX", False, "by-path/1"),
        ("ttyUSB0", "FT4ZK1QX", True, "ttyUSB0"),
        ("ttyUSB0", "0001", False, "ttyUSB0"),
        ("ttyUSB0", None, False, "ttyUSB0"),
    ],
)
async def test_the_name_that_is_stored(
    rig, hass, tmp_path, chosen, serial_number, twin, stored
):
    own, other = await Adapter.plug(rig), await Adapter.plug(rig)
    adapters = [
        listed(other.named(tmp_path / "by-id/other"), "FT9AB2CD"),
        listed(own.named(tmp_path / "by-id/usb"), serial_number),
        *([listed(str(tmp_path / "ttyUSB1"), serial_number)] if twin else []),
    ]
    with patch.object(usb, "scan_serial_ports", return_value=adapters):
        result = await add(hass, own.named(tmp_path / chosen))
    assert result["data"]["device"] == str(tmp_path / stored)


async def test_home_assistant_knows_the_serial_numbers_of_clones(rig, hass, tmp_path):
    own = await Adapter.plug(rig)
    adapters = [listed(own.named(tmp_path / "by-id/usb"), "A50285BI")]
    with (
        patch.object(usb, "scan_serial_ports", return_value=adapters),
        patch.object(usb, "has_unique_serial_number", return_value=False, create=True),
    ):
        result = await add(hass, own.named(tmp_path / "ttyUSB0"))
    assert result["data"]["device"] == str(tmp_path / "ttyUSB0")


async def test_a_name_is_kept_if_the_adapters_cannot_be_listed(rig, hass, tmp_path):
    name = (await Adapter.plug(rig)).named(tmp_path / "ttyUSB0")
    flow = await Flow.start(hass)
    with patch.object(usb, "async_scan_serial_ports", side_effect=OSError):
        assert (await flow.fill(name))["data"]["device"] == name
