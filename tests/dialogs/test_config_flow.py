"""Adding a display, and changing how it is reached."""

import asyncio
import errno
import os
from unittest.mock import patch

import pytest
import serialx

from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState

from simulator import make_display
from tests.flows import Flow, add, shown
from tests.rig import ASCII, DOMAIN, Tv


@pytest.mark.parametrize("on", [True, False])
async def test_a_display_is_detected(rig, hass, on):
    url = await rig.line(make_display("px_50xr5", on=on)).serve_tcp()
    flow = await Flow.start(hass)
    assert flow.result["data_schema"].schema["line_settings"].options["collapsed"]
    result = await flow.fill(url)
    assert result["title"] == "NEC PX-50XR5"
    assert result["data"] == {
        "device": url,
        "model": "px_50xr5",
        "set_id": None,
        "baud_rate": 9600,
        "parity": "odd",
        "one_way": False,
    }
    assert hass.states.get("media_player.nec_px_50xr5").state == ("on" if on else "off")


@pytest.mark.parametrize(
    ("name", "model"),
    [
        ("PX-42VP4G", "px_42vp4"),
        ("PX-42VP4DG", "px_42vp4d"),
        ("PX-61XM2+A", "px_61xm2_plus"),
        ("PD5001/U", "pd5001"),
        ("PDP-424MV", "pdp_424mv"),
    ],
)
async def test_product_codes(rig, hass, name, model):
    url = await rig.line(make_display(model, name=name)).serve_tcp()
    assert (await add(hass, url))["data"]["model"] == model


@pytest.mark.parametrize("name", ["50XGA", "PX-50XR55", "PDP-503CMX", "(/.", ""])
async def test_an_unknown_name_asks_for_the_model(rig, hass, name):
    url = await rig.line(make_display("px_42vm4", name=name)).serve_tcp()
    flow = await Flow.start(hass)
    result = await flow.fill(url)
    assert result["step_id"] == "model"
    assert ASCII not in result["data_schema"].schema["model"].config["options"]
    assert (await flow.submit({}))["errors"] == {"base": "model_needed"}
    assert (await flow.submit({"model": "px_42vm4"}))["title"] == "NEC PX-42VM4"


async def test_a_busy_display_counts_as_found(rig, hass):
    line = rig.line(make_display("px_50xr5"))
    line.inject("busy", 2)
    assert (await add(hass, await line.serve_tcp()))["title"] == "NEC PX-50XR5"


@pytest.mark.parametrize("model", ["auto", "pdp_614mx"])
@pytest.mark.parametrize(("baud", "parity"), [(38400, "odd"), (1200, "none")])
async def test_the_line_settings_are_found(rig, hass, model, baud, parity):
    line = rig.line(make_display("pdp_614mx"), baud=baud, parity=parity)
    flow = await Flow.start(hass)
    data = (await flow.fill(await line.serve_rfc2217(), model))["data"]
    assert flow.showed_progress
    assert line.client_settings == (baud, parity)
    assert (data["model"], data["baud_rate"], data["parity"]) == (
        "pdp_614mx",
        baud,
        parity,
    )
    assert hass.states.get("media_player.pioneer_pdp_614mx").state == "on"


async def test_given_line_settings_reach_a_pty(rig, hass, tmp_path):
    line = rig.line(make_display("px_50xr5"), baud=19200, parity="odd")
    path = await line.serve_pty(link=str(tmp_path / "by-id"))
    result = await add(hass, path, "px_50xr5", baud_rate=19200, parity="odd")
    assert line.client_settings == (19200, "odd")
    assert result["data"]["device"] == str(tmp_path / "by-id")
    result = await add(hass, os.path.realpath(path))  # noqa: ASYNC240
    assert result["errors"] == {"base": "port_taken"}


@pytest.mark.parametrize(
    "typed",
    [" socket://{} ", "SOCKET://{}", "tcp://{}", "{}", "TCP://{}/", '"socket:// {}"'],
)
async def test_typed_ports_are_forgiven(rig, hass, typed):
    url = await rig.line(make_display("px_50xr5")).serve_tcp()
    result = await add(hass, typed.format(url.removeprefix("socket://")))
    assert result["data"]["device"] == url


@pytest.mark.parametrize(
    ("device", "model", "line", "error"),
    [
        ("ttyUSB0", "auto", {}, "invalid_port"),
        ("  ", "auto", {}, "invalid_port"),
        ("socket://127.0.0.1", "auto", {}, "incomplete_address"),
        ("rfc2217://127.0.0.1:99999", "auto", {}, "incomplete_address"),
        ("telnet://127.0.0.1:23", "auto", {}, "unknown_scheme"),
        ("/no/such/port", "auto", {}, "port_missing"),
        ("/no/such/port", "px_50xr5", {"one_way": True}, "port_missing"),
        ("/no/such/port", "auto", {"one_way": True}, "model_needed"),
        ("/no/such/port", "px_50xr5", {"set_id": 1}, "set_id_unsupported"),
        ("/no/such/port", "pdp_614mx", {"set_id": "257"}, "invalid_set_id"),
        ("/no/such/port", ASCII, {"set_id": "G1"}, "invalid_set_id"),
        ("/no/such/port", "auto", {"set_id": "one"}, "invalid_set_id"),
    ],
)
async def test_a_form_error_loses_nothing(rig, hass, device, model, line, error):
    flow = await Flow.start(hass)
    result = await flow.fill(device, model, **line)
    assert result["errors"] == {"base": error}
    field = next(iter(result["data_schema"].schema))
    assert field.description == {"suggested_value": device}

    url = await rig.line(make_display("px_50xr5")).serve_tcp()
    assert (await flow.fill(url, one_way=False))["type"] == "create_entry"


@pytest.mark.parametrize("one_way", [False, True])
async def test_a_bridge_that_another_program_holds(rig, hass, one_way):
    url = await rig.line(make_display("px_50xr5")).serve_tcp(one_client=True)
    _, other = await asyncio.open_connection("127.0.0.1", int(url.rpartition(":")[2]))
    result = await add(hass, url, "px_50xr5", one_way=one_way)
    assert result["errors"] == {"base": "hung_up"}
    other.close()


async def test_a_device_that_another_program_holds(rig, hass):
    path = await rig.line(make_display("pdp_614mx")).serve_pty()
    _, other = await serialx.open_serial_connection(url=path, baudrate=9600)
    assert (await add(hass, path, "pdp_614mx"))["errors"] == {"base": "port_busy"}
    other.close()
    await other.wait_closed()


async def test_an_esphome_key_keeps_its_plus_and_stays_secret(rig, hass, caplog):
    url = "esphome://127.0.0.1:6053/?port_name=TV%20Port&key=SeCrEt+/="
    failure = OSError(errno.EACCES, f"cannot open {url}")
    with patch("serialx.open_serial_connection", side_effect=failure) as opened:
        result = await add(hass, url)
    assert opened.call_args.kwargs["url"] == url.replace("+", "%2B")
    assert result["errors"] == {"base": "port_denied"}
    assert "SeCrEt" not in f"{result['description_placeholders']} {caplog.text}"


async def test_the_port_goes_during_the_search(rig, hass):
    line = rig.line(make_display("pdp_614mx"), baud=1200)
    flow = await Flow.start(hass)
    filling = asyncio.create_task(flow.fill(await line.serve_rfc2217()))
    await asyncio.sleep(5)
    await line.unplug()
    assert (await filling)["errors"]["base"] in ("hung_up", "connection_refused")


async def test_closing_the_dialog_lets_go_of_the_port(rig, hass):
    line = rig.line(make_display("pdp_614mx"), baud=1200)
    flow = await Flow.start(hass)
    form = {"device": await line.serve_rfc2217(), "model": "auto"}
    await flow.flows.async_configure(flow.result["flow_id"], form)
    await asyncio.sleep(1)
    flow.flows.async_abort(flow.result["flow_id"])
    await asyncio.sleep(1)
    assert line.clients == 0


async def test_silence_is_explained(rig, hass):
    sim = make_display("px_50xr5")
    sim.type("mains off")
    url = await rig.line(sim).serve_tcp()
    flow = await Flow.start(hass)
    result = await flow.fill(url)
    assert (result["step_id"], result["menu_options"]) == ("no_answer", ["user"])

    await flow.choose("user")
    assert (await flow.fill(url, "px_50xr5"))["menu_options"] == ["user", "add_anyway"]
    assert (await flow.choose("add_anyway"))["title"] == "NEC PX-50XR5"
    assert hass.states.get("media_player.nec_px_50xr5").state == "off"


async def test_one_way_asks_nothing(rig, hass):
    line = rig.line(make_display("pdp_614mx", set_id=7))
    result = await add(
        hass, await line.serve_tcp(), "pdp_614mx", set_id=7, one_way=True
    )
    assert result["title"] == "Pioneer PDP-614MX ID 7"
    assert result["data"]["one_way"] is True
    assert line.received == []


async def test_an_ascii_display_is_given_an_id(rig, hass):
    sim = make_display(ASCII)
    line = rig.line(sim, baud=19200)
    flow = await Flow.start(hass)
    assert (await flow.fill(await line.serve_rfc2217(), ASCII))["step_id"] == "no_id"
    await flow.choose("assign_id")
    assert (await flow.submit({"set_id": "xy"}))["errors"] == {"base": "invalid_set_id"}
    assert line.received == []

    data = (await flow.submit({"set_id": "a"}))["data"]
    assert (data["set_id"], data["baud_rate"]) == ("0A", 19200)
    frames = [frame for _, frame in line.received]
    assert b"\x02**AJY\x03\x020AIDS\x03\x02**AJN\x03" in b"".join(frames)
    assert (sim.set_id, sim.adjusting) == ("0A", False)
    assert hass.states.get("media_player.pioneer_pdp_503cmx_id_0a").state == "on"


async def test_an_ascii_display_without_an_id(rig, hass):
    url = await rig.line(make_display(ASCII)).serve_tcp()
    flow = await Flow.start(hass)
    await flow.fill(url, ASCII)
    assert (await flow.choose("add_anyway"))["data"]["set_id"] is None
    assert hass.states.get("media_player.pioneer_pdp_503cmx").attributes[
        "assumed_state"
    ]


async def test_an_ascii_display_with_the_first_id_is_found(rig, hass):
    url = await rig.line(make_display("pdp_433mxe", set_id="01")).serve_tcp()
    flow = await Flow.start(hass)
    result = await flow.fill(url)
    assert len(result["data_schema"].schema["model"].config["options"]) == 4
    data = (await flow.submit({"model": "pdp_433mxe"}))["data"]
    assert (data["set_id"], data["baud_rate"]) == ("01", 4800)


async def test_a_second_ascii_display_joins_the_chain(rig, hass):
    first, second = make_display(ASCII, set_id="01"), make_display(ASCII)
    url = await rig.line(first, second).serve_tcp(one_client=True)
    await add(hass, url, ASCII, set_id=1)
    flow = await Flow.start(hass)
    assert "assign_id" in (await flow.fill(url, ASCII, set_id=2))["menu_options"]
    await flow.choose("assign_id")
    assert (await flow.submit({"set_id": 2}))["title"] == "Pioneer PDP-503CMX ID 02"
    assert (first.set_id, second.set_id) == ("01", "02")


async def test_displays_on_one_port_must_agree(rig, hass):
    line = rig.line(*(make_display("pdp_614mx", set_id=n) for n in (1, 2)))
    url = await line.serve_tcp(one_client=True)
    await add(hass, url, set_id="1")
    for model, settings, error in [
        ("auto", {}, "set_id_needed"),
        (ASCII, {"set_id": "02"}, "protocol_conflict"),
        ("px_50xr5", {}, "protocol_conflict"),
        ("auto", {"set_id": "2", "baud_rate": "4800"}, "line_conflict"),
        ("auto", {"set_id": "2", "parity": "odd"}, "line_conflict"),
    ]:
        result = await add(hass, url, model, **settings)
        assert result["errors"] == {"base": error}
        assert '"Pioneer PDP-614MX ID 1"' in shown(result)
    other_name = url.replace("socket://127.0.0.1", "tcp://localhost")
    result = await add(hass, other_name, set_id=" 01")
    assert result["errors"] == {"base": "set_id_taken"}

    connections = line.connections
    assert (await add(hass, other_name, set_id=2))[
        "result"
    ].state is ConfigEntryState.LOADED
    assert line.connections == connections


@pytest.mark.parametrize(
    ("model", "error"),
    [("pdp_614mx", "other_needs_set_id"), ("px_50xr5", "port_taken")],
)
async def test_a_display_without_an_id_has_its_port_to_itself(rig, hass, model, error):
    tv = await rig.add(model)
    url, flow = tv.entry.data["device"], await Flow.start(hass)
    assert '"Plasma" is on this port already' in shown(await flow.fill(url))
    assert (await flow.fill(url, set_id=2))["errors"] == {"base": error}
    url = await rig.line(make_display(model)).serve_tcp()
    assert (await flow.fill(url, set_id=""))["type"] == "create_entry"


async def test_a_port_that_another_dialog_is_searching(rig, hass):
    line = rig.line(make_display("pdp_614mx"), baud=1200)
    url = await line.serve_rfc2217()
    search = asyncio.create_task(add(hass, url))
    await asyncio.sleep(0.3)
    result = await add(hass, url, "pdp_614mx", baud_rate="1200")
    assert result["errors"] == {"base": "port_in_other_dialog"}
    assert (await search)["type"] == "create_entry"


async def test_a_display_that_is_deleted_during_reconfigure(rig, hass):
    tv = await rig.add()
    flow = await Flow.reconfigure(hass, tv.entry)
    await hass.config_entries.async_remove(tv.entry.entry_id)
    assert (await flow.fill(tv.entry.data["device"]))["reason"] == "deleted"


async def test_a_full_chain(rig, hass):
    for number in range(16):
        data = {"device": "/no/such/port", "model": ASCII, "set_id": f"1{number:X}"}
        await rig.entry(data)
    result = await add(hass, "/no/such/port", ASCII, set_id="20")
    assert result["errors"] == {"base": "chain_full"}


async def test_two_dialogs_cannot_add_one_display_twice(rig, hass):
    url = await rig.line(make_display("px_42vm4", name="")).serve_tcp()
    flows = [await Flow.start(hass), await Flow.start(hass)]
    for flow in flows:
        await flow.fill(url)
    results = [await flow.submit({"model": "px_42vm4"}) for flow in flows]
    assert [result["type"] for result in results] == ["create_entry", "form"]


async def test_reconfigure_an_entry_that_failed_to_load(rig, hass):
    tv = await rig.add()
    before = {key: entity.entity_id for key, entity in tv.entities.items()}
    await tv.line.unplug()
    await hass.config_entries.async_reload(tv.entry.entry_id)
    assert tv.entry.state is ConfigEntryState.SETUP_RETRY

    url = await rig.line(make_display("px_50xr5")).serve_tcp()
    flow = await Flow.reconfigure(hass, tv.entry)
    assert (await flow.fill(url))["reason"] == "reconfigure_successful"
    assert (tv.entry.data["device"], tv.entry.title, tv.state()) == (
        url,
        "Plasma",
        "on",
    )
    assert {key: entity.entity_id for key, entity in tv.entities.items()} == before


async def test_reconfigure_shares_its_own_link(rig, hass):
    sim = make_display("px_50xm5")
    line = rig.line(sim)
    url = await line.serve_tcp(one_client=True)
    await add(hass, url, "px_50xr5")
    entry = hass.config_entries.async_entries(DOMAIN)[0]
    flow = Flow(
        hass,
        await hass.config_entries.flow.async_init(
            DOMAIN, context={"source": "reconfigure", "entry_id": entry.entry_id}
        ),
    )
    assert (await flow.fill(url))["reason"] == "reconfigure_successful"
    tv = Tv(hass, entry, sim, line)
    assert (entry.title, tv.state()) == ("NEC PX-50XM5", "on")
    assert "bnc_input" in tv.entities
    assert "split_screen" not in tv.entities


async def test_reconfigure_finds_a_new_baud_rate(rig, hass):
    sim = make_display("pdp_614mx", set_id=3)
    line = rig.line(sim, baud=19200)
    url = await line.serve_rfc2217()
    data = {"device": url, "model": "pdp_614mx", "set_id": "3", "baud_rate": 2400}
    tv = Tv(hass, await rig.entry(data), sim, line)
    assert tv.state("responding") == "off"

    flow = await Flow.reconfigure(hass, tv.entry)
    assert (await flow.fill(url, "pdp_614mx"))["step_id"] == "no_answer_nec_id"
    assert (await flow.choose("reconfigure"))["step_id"] == "reconfigure"
    await flow.fill(url, "pdp_614mx", set_id="3", baud_rate="auto")
    assert (tv.entry.data["baud_rate"], tv.state()) == (19200, "on")


async def test_a_chain_changes_its_baud_rate_with_the_others_disabled(rig, hass):
    first, second = await rig.add_chain("pdp_614mx", [1, 2])
    entries = hass.config_entries
    await entries.async_set_disabled_by(second.entry.entry_id, ConfigEntryDisabler.USER)
    flow = await Flow.reconfigure(hass, first.entry)
    await flow.fill(
        first.entry.data["device"], "pdp_614mx", set_id=1, baud_rate="19200"
    )
    await entries.async_set_disabled_by(second.entry.entry_id, None)
    assert second.entry.error_reason_translation_key == "line_conflict"

    flow = await Flow.reconfigure(hass, second.entry)
    await flow.fill(first.entry.data["device"], "pdp_614mx", set_id=2)
    assert (second.entry.data["baud_rate"], second.state()) == (19200, "on")


async def test_two_dialogs_cannot_mix_a_port(rig, hass):
    url = await rig.line(make_display(ASCII, set_id="01")).serve_tcp()
    without_id = await Flow.start(hass)
    await without_id.fill(url, ASCII)
    await add(hass, url, ASCII, set_id="01")
    assert (await without_id.choose("add_anyway"))["errors"] == {
        "base": "set_id_needed"
    }


async def test_an_id_that_was_not_taken_is_not_stored(rig, hass):
    url = await rig.line(make_display(ASCII, on=False)).serve_tcp()
    flow = await Flow.start(hass)
    await flow.fill(url, ASCII)
    await flow.choose("assign_id")
    assert (await flow.submit({"set_id": "01"}))["menu_options"] == [
        "user",
        "assign_id",
    ]


async def test_closing_the_dialog_leaves_adjustment_mode(rig, hass):
    sim = make_display(ASCII)
    flow = await Flow.start(hass)
    await flow.fill(await rig.line(sim).serve_tcp(), ASCII)
    await flow.choose("assign_id")
    await flow.flows.async_configure(flow.result["flow_id"], {"set_id": "01"})
    await asyncio.sleep(0.02)
    assert sim.adjusting
    flow.flows.async_abort(flow.result["flow_id"])
    await asyncio.sleep(1)
    assert not sim.adjusting


async def test_reconfigure_says_that_its_link_is_down(rig, hass):
    tv = await rig.add()
    await tv.line.unplug()
    await asyncio.sleep(1)
    flow = await Flow.reconfigure(hass, tv.entry)
    assert (await flow.fill(tv.entry.data["device"]))["errors"] == {"base": "link_lost"}


async def test_reconfigure_tries_the_key_that_was_typed(rig, hass):
    line = rig.line(make_display("px_50xr5"))
    bridge, open_connection = await line.serve_tcp(), serialx.open_serial_connection
    proxy, keys = "esphome://127.0.0.1:6053/0?key=", ["old"]

    async def open_proxy(url, **settings):
        if url != proxy + keys[-1]:
            raise serialx.SerialException("Encryption key is wrong")
        return await open_connection(url=bridge, **settings)

    with patch("serialx.open_serial_connection", open_proxy):
        entry = await rig.entry({"device": proxy + "old", "model": "px_50xr5"})
        flow = await Flow.reconfigure(hass, entry)
        assert (await flow.fill(proxy + "typo"))["errors"] == {"base": "esphome_key"}
        assert entry.state is ConfigEntryState.LOADED
        keys.append("new")
        line.hang_up()
        assert (await flow.fill(proxy + "new"))["reason"] == "reconfigure_successful"


@pytest.mark.parametrize("model", ["auto", "px_42vm5"])
@pytest.mark.parametrize("parity", ["odd", "none"])
async def test_nec_is_tried_without_parity_too(rig, hass, model, parity):
    line = rig.line(make_display("px_42vm5"), parity=parity)
    result = await add(hass, await line.serve_rfc2217(), model)
    assert (result["data"]["parity"], line.client_settings) == (parity, (9600, parity))
    assert hass.states.get("media_player.nec_px_42vm5").state == "on"


async def test_marantz_is_tried_with_odd_parity_alone(rig, hass):
    line = rig.line(make_display("pd5001"), parity="none")
    result = await add(hass, await line.serve_rfc2217(), "pd5001")
    assert (result["step_id"], line.connections) == ("no_answer_nec", 1)


@pytest.mark.parametrize("name", ["PDP-614MX", ""])
async def test_a_proxy_that_ignores_the_line_gets_the_factory_one(rig, hass, name):
    bridge = await rig.line(make_display("pdp_614mx", name=name)).serve_tcp()
    open_connection = serialx.open_serial_connection
    with patch(
        "serialx.open_serial_connection",
        lambda url, **settings: open_connection(url=bridge, **settings),
    ):
        flow = await Flow.start(hass)
        result = await flow.fill("esphome-hass://esphome/1?port_name=Kids'")
        if not name:
            result = await flow.submit({"model": "pdp_614mx"})
    assert result["data"]["device"] == "esphome-hass://esphome/1?port_name=Kids'"
    assert (result["data"]["baud_rate"], result["data"]["parity"]) == (9600, "none")


async def test_an_entry_with_a_model_from_another_version(rig, hass):
    line = rig.line(*(make_display("pdp_614mx", set_id=n) for n in (1, 2)))
    url = await line.serve_tcp()
    entry = await rig.entry({"device": url, "model": "pdp_9000", "set_id": "1"})
    assert entry.state is ConfigEntryState.SETUP_ERROR
    assert entry.error_reason_translation_key == "unknown_model"
    assert '"pdp_9000"' in entry.reason
    options = await hass.config_entries.options.async_init(entry.entry_id)
    assert options["reason"] == "unknown_model"
    assert (await add(hass, url, set_id=2))["type"] == "create_entry"

    flow = await Flow.reconfigure(hass, entry)
    form = flow.result["data_schema"].schema
    assert next(iter(form)).description == {"suggested_value": url}
    set_id = next(iter(form["line_settings"].schema.schema))
    assert set_id.description == {"suggested_value": "1"}
    assert (await flow.fill(url, set_id="1"))["reason"] == "reconfigure_successful"
    assert (entry.data["model"], entry.title) == ("pdp_614mx", "Plasma")
    assert entry.state is ConfigEntryState.LOADED
