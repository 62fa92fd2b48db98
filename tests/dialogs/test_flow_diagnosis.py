"""The config flow names what is wrong with a port or a line."""

import errno
import re
import socket
from unittest.mock import patch

import pytest
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    MockModule,
    mock_integration,
)
from serialx import SerialException
from serialx.common import UnknownUriScheme

from homeassistant.config_entries import ConfigEntryState

from simulator import make_display
from tests.adapters import knows_users
from tests.flows import Flow, add, shown
from tests.rig import ASCII

# The simulated model, its set ID, and the model in the form.
each_search = pytest.mark.parametrize(
    ("model", "set_id", "chosen"),
    [
        ("px_50xr5", None, "auto"),
        ("px_50xr5", None, "px_50xr5"),
        ("pdp_614mx", 2, "pdp_614mx"),
        (ASCII, "01", "auto"),
        (ASCII, "01", ASCII),
    ],
)
BRIDGE = "socket://127.0.0.1:1"
PROXY = "esphome://127.0.0.1:1/?port_name=TV&key=SeCrEt%2B"
PICKED = "esphome-hass://esphome/1?port_name=TV"


def message(result):
    """Return a form's error as its owner reads it."""
    text = shown(result)
    assert not re.search(r"[a-z](Error|Exception)|Errno", text)
    return text


@each_search
@pytest.mark.parametrize(
    ("fault", "step"),
    [("ignore", "no_answer"), ("garbage", "garbage"), ("loopback", "echo")],
)
async def test_what_was_heard(rig, hass, caplog, model, set_id, chosen, fault, step):
    line = rig.line(make_display(model, set_id=set_id))
    line.inject(fault, 1000)
    url, flow = await line.serve_tcp(), await Flow.start(hass)
    result = await flow.fill(url, chosen, set_id=set_id or "")
    assert result["step_id"].startswith(step)
    sent = line.received[0][1].hex(" ").upper()
    heard = {"no_answer": "", "garbage": "F8 80 00 78 FE", "echo": sent}[step]
    assert result["description_placeholders"]["heard"] == heard
    assert f"{sent} -> {heard or 'nothing'}" in caplog.text

    line.clear_faults()
    await flow.choose("user")
    assert (await flow.fill(url, model, set_id=set_id or ""))["type"] == "create_entry"


async def test_one_stray_burst_is_not_garbage(rig, hass):
    line = rig.line(make_display("px_50xr5"))
    line.inject("garbage")
    line.inject("ignore", 1000)
    assert (await add(hass, await line.serve_tcp()))["step_id"] == "no_answer"


async def test_a_later_search_is_judged_afresh(rig, hass):
    line = rig.line(make_display(ASCII, on=False))
    line.inject("garbage", 2)
    flow = await Flow.start(hass)
    assert (await flow.fill(await line.serve_tcp(), ASCII, set_id=1))[
        "step_id"
    ] == "garbage"
    await flow.choose("assign_id")
    assert (await flow.submit({"set_id": 1}))["step_id"] == "no_answer_cmx_id"


@pytest.mark.parametrize("model", ["px_50xr5", ASCII])
@pytest.mark.parametrize("how", ["answers", "silent", "one_way"])
async def test_a_bridge_in_telnet_mode(rig, hass, caplog, model, how):
    set_id = "01" if model == ASCII else None
    line = rig.line(make_display(model, set_id=set_id))
    line.two_wire = how == "silent"
    url = await line.serve_telnet()
    result = await add(hass, url, model, set_id=set_id or "", one_way=how == "one_way")
    assert f"{url} is in telnet mode" in message(result)
    assert "FF FB 03 FF FD 03" in caplog.text


@pytest.mark.parametrize("model", ["px_50xr5", ASCII])
async def test_rfc2217_for_a_raw_bridge(rig, hass, model):
    url = await rig.line(make_display(model)).serve_tcp()
    result = await add(hass, url.replace("socket", "rfc2217"), model)
    assert "start the address with socket://" in message(result)


async def test_an_adapter_that_is_pulled_during_the_search(rig, hass):
    line = rig.line(make_display("px_50xr5"))
    line.inject("ignore")
    line.monitor = lambda *_: hass.async_create_task(line.unplug(), eager_start=False)
    assert (await add(hass, await line.serve_pty()))["errors"] == {"base": "link_lost"}


async def test_ports_that_do_not_open(rig, hass, tmp_path):
    (tmp_path / "file").touch()
    line = rig.line(make_display("px_50xr5"))
    url = await line.serve_tcp()
    await line.unplug()
    for port, words in [
        (url, "the connection was refused"),
        (url.replace("socket", "rfc2217"), "the connection was refused"),
        (tmp_path / "nothing", "there is no such device"),
        (tmp_path, "it is not a serial port"),
        ("/dev/null", "it is not a serial port"),
    ]:
        assert f"{port}: {words}" in message(await add(hass, str(port)))


def joined(*numbers):
    """Return the error that asyncio raises for a host with several addresses."""
    each = ", ".join(str(OSError(number, "Connect call failed")) for number in numbers)
    return OSError(f"Multiple exceptions: {each}")


def caused_by(name, text):
    """Return a failure of ESPHome's client, as serialx passes it on."""
    error = SerialException(text)
    error.__cause__ = type(name, (Exception,), {})(text)
    return error


@pytest.mark.parametrize(
    ("port", "failure", "reason"),
    [
        (BRIDGE, socket.gaierror(-2, "Name or service not known"), "unknown_host"),
        (BRIDGE, OSError(errno.EHOSTUNREACH, "Connect call failed"), "unreachable"),
        (BRIDGE, OSError(errno.ENETUNREACH, "Network is unreachable"), "unreachable"),
        (BRIDGE, OSError("Multiple exceptions: [Errno 111] Connect call failed"), "connection_refused"),
        (BRIDGE, joined(errno.ENETUNREACH, errno.EHOSTUNREACH), "unreachable"),
        (BRIDGE, joined(errno.EADDRNOTAVAIL, errno.ETIMEDOUT), "unreachable"),
        (BRIDGE, joined(errno.ENETUNREACH, errno.ECONNREFUSED), "connection_refused"),
        (BRIDGE, OSError(errno.EMFILE, "Too many open files"), "system_error"),
        (BRIDGE, KeyError("surprise"), "cannot_connect"),
        ("rfc2217://127.0.0.1:1", SerialException("Server refused COM-PORT-OPTION"), "no_rfc2217"),
        ("rfc2217://127.0.0.1:1", OSError(errno.EIO, "RFC 2217 transport closed"), "hung_up"),
        (PROXY, UnknownUriScheme(PROXY), "esphome_missing"),
        (PROXY, caused_by("InvalidEncryptionKeyAPIError", "Bad PSK SeCrEt+"), "esphome_key"),
        (PROXY, caused_by("RequiresEncryptionAPIError", "Needs a key"), "esphome_key"),
        (PROXY, caused_by("ResolveAPIError", "Error resolving"), "unknown_host"),
        (PROXY, caused_by("SocketAPIError", "Connect call failed"), "esphome_offline"),
        (PROXY, OSError(errno.EBUSY, "Serial proxy port is already in use"), "port_busy"),
        (PICKED, ValueError("Serial proxy with name 'TV' does not exist in {}"), "esphome_port"),
        (PICKED, SerialException("No device is attached to serial proxy 'TV'"), "esphome_no_device"),
        (PICKED, SerialException("No serial proxy has a device attached with {}"), "esphome_no_device"),
        (PICKED, OSError(errno.ENXIO, "Serial proxy 'TV' now has a device attached with x"), "esphome_no_device"),
        (PICKED, SerialException("Operation is not supported: parity"), "esphome_unsupported"),
        (PICKED, SerialException("Operation is invalid: baud rate"), "esphome_unsupported"),
        (PICKED, SerialException("No ESPHome config entry with id '1'"), "esphome_deleted"),
        (PICKED, SerialException("ESPHome config entry '1' is not loaded"), "esphome_offline"),
    ],
)  # fmt: skip
async def test_each_failure_has_its_words(rig, hass, caplog, port, failure, reason):
    with patch("serialx.open_serial_connection", side_effect=failure):
        result = await add(hass, port)
        entry = await rig.entry({"device": port, "model": "px_50xr5"})
    assert result["errors"] == {"base": reason}
    assert message(result).startswith(entry.reason)
    assert "SeCrEt" not in caplog.text + entry.reason


@knows_users
@pytest.mark.parametrize("model", ["px_50xr5", ASCII])
async def test_a_port_that_another_integration_uses(rig, hass, model):
    line = rig.line(make_display(model))
    url = await line.serve_tcp()
    mock_integration(hass, MockModule("receiver", dependencies=["usb"]))
    ports = {
        "Typo": "socket://127.0.0.1:x",
        "Amp": url.replace("socket", "tcp"),
        "Zigbee": PICKED,
    }
    entries = [
        MockConfigEntry(domain="receiver", title=title, data={"device": port})
        for title, port in ports.items()
    ]
    for entry in entries:
        entry.add_to_hass(hass)
        entry.mock_state(hass, ConfigEntryState.LOADED)
    assert '"Zigbee (receiver)" is set up' in message(await add(hass, PICKED, model))
    assert '"Amp (receiver)" is set up' in message(
        await add(hass, url, model, one_way=True)
    )
    assert line.connections == 0

    for entry in entries:
        entry.mock_state(hass, ConfigEntryState.NOT_LOADED)
        await hass.config_entries.async_remove(entry.entry_id)
    assert (await add(hass, url, model, one_way=True))["type"] == "create_entry"


@knows_users
@pytest.mark.parametrize(
    ("query", "refused"),
    [("port_name=TV", True), ("key=abc&port_name=TV", True), ("port_name=Amp", False)],
)
async def test_a_typed_proxy_that_another_integration_uses(rig, hass, query, refused):
    mock_integration(hass, MockModule("receiver", dependencies=["usb"]))
    data = {"device": "esphome://127.0.0.1:6053/?port_name=TV&key=abc"}
    entry = MockConfigEntry(domain="receiver", title="Amp", data=data)
    entry.add_to_hass(hass)
    entry.mock_state(hass, ConfigEntryState.LOADED)
    with patch("serialx.open_serial_connection", side_effect=TimeoutError) as opening:
        result = await add(hass, f"esphome://127.0.0.1/?{query}")
    entry.mock_state(hass, ConfigEntryState.NOT_LOADED)
    assert result["errors"] == {"base": "port_in_use" if refused else "esphome_offline"}
    assert opening.called is not refused
