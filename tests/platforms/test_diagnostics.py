"""The download that an owner sends with a report."""

import asyncio
import json
from unittest.mock import patch

from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)
import serialx

from simulator import make_display

SERIAL_BYTES = "01 02 03 04 05 06 07"


async def test_contents(rig, hass, hass_client):
    tv = await rig.add()
    await asyncio.sleep(40)
    tv.line.inject("busy", match=bytes.fromhex("60 3E"))
    await tv.call("volume_mute", is_volume_muted=True)
    report = await get_diagnostics_for_config_entry(hass, hass_client, tv.entry)

    assert report["data"]["model"] == "px_50xr5"
    assert report["line"] == {"baud_rate": 9600, "parity": "odd"}
    assert report["state"]["mute"] is True
    assert (report["counters"]["refusals"], report["counters"]["retries"]) == (1, 1)
    assert len(report["frames"]) == 200
    assert all(frame["time"].endswith("+00:00") for frame in report["frames"])
    frames = [(frame["direction"], frame["bytes"]) for frame in report["frames"]]
    reply = frames.index(("received", "3F 60 80 3E 00 5D"))
    assert frames[reply - 1] == ("sent", "9F 80 60 3E 00 BD")


async def test_nothing_private(rig, hass, hass_client, caplog):
    line = rig.line(make_display("pd5001"))
    url = await line.serve_tcp()
    # Slowly, so that the serial number's reply straddles the next request.
    line.inject("split", seconds=0.07, match=bytes.fromhex("60 15"))
    open_connection = serialx.open_serial_connection

    async def open_proxy(**arguments):
        return await open_connection(**{**arguments, "url": url})

    with patch("serialx.open_serial_connection", open_proxy):
        device = "esphome://den-proxy.invalid:6053/?port_name=tv&key=SeCrEt"
        entry = await rig.entry({"device": device, "model": "pd5001"})
        report = await get_diagnostics_for_config_entry(hass, hass_client, entry)
        await line.unplug()
        await hass.config_entries.async_reload(entry.entry_id)
    not_loaded = await get_diagnostics_for_config_entry(hass, hass_client, entry)

    assert report["port_kind"] == not_loaded["port_kind"] == "esphome"
    received = " ".join(
        f["bytes"] for f in report["frames"] if f["direction"] == "received"
    )
    assert "7F 60 80 15 0C ** **" in received
    for secret in ("SeCrEt", "den-proxy", "A1234567", "02 03 04", "05 06 07"):
        assert secret not in json.dumps([report, not_loaded]) + received
    assert "SeCrEt" not in caplog.text + entry.reason


async def test_a_panasonic(rig, hass, hass_client):
    tv = await rig.add("panasonic_th_6", lacks=["QVM"])
    await tv.action("check_display")
    await asyncio.sleep(3)
    report = await get_diagnostics_for_config_entry(hass, hass_client, tv.entry)
    assert report["line"] == {"baud_rate": 9600, "parity": "none"}
    assert (report["state"]["source"], report["origins"]["volume"]) == (
        "slot_1",
        "read",
    )
    assert "02 51 50 57 03" in [frame["bytes"] for frame in report["frames"]]
