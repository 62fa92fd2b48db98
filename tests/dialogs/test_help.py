"""The help fits the case, and the dialogs say what is not supported."""

import asyncio
from contextlib import asynccontextmanager
import re

import pytest

from homeassistant.components.persistent_notification import (
    _async_get_or_create_notifications as notifications,
)

from custom_components.plasma_rs232.protocol import MODELS
from devtools.reference.strings import STRINGS
from simulator import make_display
from tests.adapters import every_family
from tests.flows import Flow, add, shown
from tests.rig import ASCII, until

MAKERS = {"NEC", "Marantz", "Pioneer", "Panasonic"}


@asynccontextmanager
async def bridge(reply):
    """Stand for a bridge that meets whatever it is sent with a reply of its own."""

    async def serve(reader, writer):
        while await reader.read(100):
            writer.write(reply)
        writer.close()

    async with await asyncio.start_server(serve, "127.0.0.1", 0) as server:
        yield f"socket://127.0.0.1:{server.sockets[0].getsockname()[1]}"


async def search(hass, reply, model, set_id=""):
    async with bridge(reply) as url:
        set_id = set_id or ("01" if model == ASCII else "")
        return await add(hass, url, model, set_id=set_id)


@pytest.mark.parametrize(
    ("model", "set_id", "maker", "cable", "line"),
    [
        ("px_50xr5", "", "NEC", "crossed", "9600 8O1 / 8N1"),
        ("nec_other", "", "NEC", "crossed", "9600 8O1 / 8N1"),
        ("pd5001", "", "Marantz", "crossed", "9600 8O1"),
        ("pdp_614mx", "", "Pioneer", "crossed", "9600 8N1 / 8O1"),
        ("pdp_614mx", "7", "Pioneer", "crossed", "9600 8N1 / 8O1"),
        (ASCII, "01", "Pioneer", "straight", "4800 8N1"),
        ("krp_500a", "", "Pioneer", "straight", "9600 8N1"),
        ("panasonic_th_6", "", "Panasonic", "straight", "9600 8N1"),
    ],
)
async def test_silence_shows_only_this_models_cable_and_line(
    rig, hass, model, set_id, maker, cable, line
):
    text = shown(await search(hass, b"", model, set_id))
    assert re.findall("(?i)crossed|straight", text) == [cable]
    assert re.findall(r"- (\d+ 8.*):", text) == [line]
    assert {each for each in MAKERS if each in text} == {maker}
    assert f"**The maker and the model** are right. You chose {maker}" in text
    assert ("SR+" in text) is (model == "krp_500a")
    assert (f"has the ID {set_id}" in text) is bool(set_id)


@pytest.mark.parametrize("model", ["auto", *MODELS])
async def test_a_silent_bridge_may_be_in_modbus_mode(rig, hass, model):
    set_id = "01" if model != "auto" and MODELS[model].driver.needs_id_to_answer else ""
    text = shown(await search(hass, b"", model, set_id))
    assert "transparent (raw TCP) mode, not Modbus" in text
    assert "port number" in text


@every_family
async def test_garbage_shows_only_this_models_line(rig, hass, model):
    text = shown(await search(hass, b"\xf8abc\x80", model))
    assert "`F8 61 62 63 80`" in text
    assert len(re.findall(r"- \d+ 8", text)) == 1


@pytest.mark.parametrize(
    "model", ["auto", "px_50xr5", ASCII, "krp_500a", "panasonic_th_6"]
)
async def test_a_readable_reply_is_shown_as_text(rig, hass, model):
    text = shown(await search(hass, b"unknowncommand 1\r", model))
    assert "\n> unknowncommand 1\n" in text
    assert ("port number" in text, "baud" in text) == (True, False)


@pytest.mark.parametrize(
    ("reply", "heard"),
    [
        (b"`x` [a](b)\r\n\r\n# <img> www.c", r"\`x\` \[a\]\(b\) \# \<img\> www\.c"),
        (b"\x02ER401\x03", "ER401"),
        (b"long " * 20, "long " * 15 + "long"),
        (b"x~x", "78 7E 78"),
    ],
)
async def test_text_stays_text(rig, hass, reply, heard):
    result = await search(hass, reply, "krp_500a")
    assert result["description_placeholders"]["heard"] == heard


async def test_a_display_that_has_another_id_already(rig, hass):
    sim = make_display(ASCII, set_id="05")
    url, flow = await rig.line(sim).serve_tcp(), await Flow.start(hass)
    await flow.fill(url, ASCII)
    await flow.choose("assign_id")
    text = shown(await flow.submit({"set_id": "1"}))
    assert "The display has the ID 01" in text
    assert "given an ID before keeps it" in text
    await flow.choose("user")
    assert (await flow.fill(url, ASCII, set_id="5"))["data"]["set_id"] == "05"


async def test_the_way_out_for_an_id_that_is_not_known(rig, hass):
    tv = await rig.add(ASCII, set_id="05", data={"set_id": None})
    await tv.action("clear_ids")
    flow = await Flow.reconfigure(hass, tv.entry)
    await flow.fill(tv.entry.data["device"], ASCII)
    await flow.choose("assign_id")
    assert (await flow.submit({"set_id": "01"}))["reason"] == "reconfigure_successful"
    assert tv.sim.set_id == "01"


async def test_the_question_about_an_id_has_a_way_back(rig, hass):
    flow = await Flow.start(hass)
    await flow.fill(await rig.line(make_display("px_50xr5")).serve_tcp(), ASCII)
    assert (await flow.choose("user"))["step_id"] == "user"


@pytest.mark.parametrize("chosen", ["auto", "pdp_614mx"])
async def test_a_wrong_id_is_named(rig, hass, chosen):
    line = rig.line(*(make_display("pdp_614mx", set_id=n) for n in (1, 2)))
    url = await line.serve_tcp()
    text = shown(await add(hass, url, chosen, set_id="3"))
    assert ("The display has the ID 3" in text, "Panasonic" in text) == (True, False)

    await rig.entry({"device": url, "model": "pdp_614mx", "set_id": "1"}, title="_Den_")
    text = shown(await add(hass, url, chosen, set_id="3"))
    assert ("The display has the ID 3" in text, "cable" in text) == (True, False)
    assert r"with \_Den\_," in text


async def test_the_first_display_of_a_chain_gets_its_id_later(rig, hass):
    line = rig.line(*(make_display("pdp_614mx", set_id=n) for n in (1, 2)))
    url, flow = await line.serve_tcp(), await Flow.start(hass)
    first = await rig.entry({"device": url, "model": "pdp_614mx"}, title="Den")
    text = shown(await flow.fill(url, set_id="2"))
    assert '"Den" is on this port without a set ID' in text
    await (await Flow.reconfigure(hass, first)).fill(url, set_id="1")
    assert '"Den" has the set ID 1' in shown(await flow.fill(url, set_id="1"))
    assert (await flow.fill(url, set_id="2"))["type"] == "create_entry"


@pytest.mark.parametrize(
    ("model", "set_id", "warnings"),
    [
        ("px_42vm4", None, []),
        (ASCII, "01", ["PDP-504CMX", "CinemaWall SP"]),
        ("pro_1140hd", None, ["PDP-504CMX", "CinemaWall SP"]),
        ("panasonic_th_6", None, ["Viera"]),
    ],
)
async def test_what_answers_alike_but_is_not_supported(
    rig, hass, model, set_id, warnings
):
    line = rig.line(make_display(model, set_id=set_id, name=""))
    flow = await Flow.start(hass)
    text = shown(await flow.fill(await line.serve_tcp()))
    assert re.findall("PDP-504CMX|CinemaWall SP|Viera", text) == warnings
    assert (await flow.submit({}))["errors"] == {"base": "model_needed"}
    assert (await flow.submit({"model": model}))["type"] == "create_entry"


def test_a_panasonics_size_is_not_taken_for_its_series():
    for step in ("user", "reconfigure", "model_panasonic"):
        hint = STRINGS["config"]["step"][step]["data_description"]["model"]
        assert "TH-50PH9UK is series 9" in hint
    assert STRINGS["selector"]["model"]["options"]["panasonic_th_50"].endswith("PF50")


@pytest.mark.parametrize(
    ("model", "title"),
    [
        ("panasonic_th_4", "Panasonic TH 4"),
        ("panasonic_th_6", "Panasonic TH 6-10"),
        ("panasonic_th_11", "Panasonic TH 11-12"),
        ("panasonic_th_50", "Panasonic TH-PF50"),
        ("panasonic_other", "Panasonic Plasma"),
        ("nec_other", "NEC Plasma"),
        ("pioneer_tv_other", "Pioneer TV"),
    ],
)
async def test_a_new_displays_name_is_in_no_language(rig, hass, model, title):
    async with bridge(b"") as url:
        result = await add(hass, url, model, one_way=True)
        assert result["title"] == title
        await hass.config_entries.async_unload(result["result"].entry_id)


@pytest.mark.parametrize(
    ("model", "title"),
    [
        ("panasonic_th_6", "Panasonic TH series 6 to 10"),
        ("panasonic_th_11", "Panasonic TH 11-12"),
    ],
)
async def test_an_older_name_changes_only_with_the_model(rig, hass, model, title):
    tv = await rig.add("panasonic_th_6")
    hass.config_entries.async_update_entry(
        tv.entry, title="Panasonic TH series 6 to 10"
    )
    await (await Flow.reconfigure(hass, tv.entry)).fill(tv.entry.data["device"], model)
    assert tv.entry.title == title


@pytest.mark.parametrize("model", [key for key in MODELS if "panasonic" in key])
def test_a_panasonics_commands_are_not_called_labels(model):
    inputs = STRINGS["options"]["step"]["init"]["sections"]["inputs"]
    table = MODELS[model].table
    for each in (*table.inputs, *table.spare_inputs):
        assert "Labeled" not in inputs["data_description"][each.key]


@every_family
@pytest.mark.parametrize("finished", [True, False])
async def test_the_checks_notification_goes_with_the_display(
    rig, hass, model, finished
):
    tv = await rig.add(model)
    await asyncio.sleep(10)
    check = asyncio.create_task(tv.set("check_display"))
    await (check if finished else until(lambda: notifications(hass), 30))
    assert notifications(hass)
    await hass.config_entries.async_remove(tv.entry.entry_id)
    await asyncio.gather(check, return_exceptions=True)
    assert notifications(hass) == {}


def port_field(form):
    (selector,) = (v for k, v in form["data_schema"].schema.items() if k == "device")
    return selector.selector_type


async def test_a_typed_address_can_be_corrected_or_given_up(rig, hass):
    flow = await Flow.start(hass)
    assert port_field(await flow.fill("sockt://127.0.0.1:1")) == "text"
    form = await flow.submit({"model": "auto"})
    assert (port_field(form), form["errors"]) == ("serial_port", {})


async def test_no_hint_sends_a_known_model_back_to_the_search(rig, hass):
    steps = STRINGS["config"]["step"]
    assert "Detect auto" not in steps["reconfigure"]["data_description"]["model"]
    line = rig.line(make_display("pdp_503cmx", set_id="02"))
    page = await (await Flow.start(hass)).fill(
        await line.serve_tcp(), "pdp_503cmx", set_id="01"
    )
    assert shown(page).startswith("No answer to this ID")
    assert "Detect auto" not in shown(page)
