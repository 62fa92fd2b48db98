"""`send_command` passes on any well-formed reply, and says what it does not know."""

import asyncio

import pytest
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from homeassistant.exceptions import ServiceValidationError

from tests.rig import ASCII, fails

KURO, PANASONIC = "krp_500a", "panasonic_th_6"
SERIAL = "GJMP001234UC"
SERVICE_DATA = f"{SERIAL}---000012340000123000000567+35.5-02.0+40.1****7F"


async def settled(rig, model, **how):
    tv = await rig.add(model, **how)
    await asyncio.sleep(12)
    tv.took()
    return tv


async def send(tv, command):
    return await tv.action("send_command", command=command)


async def received(tv, hass_client):
    """Return the received bytes that the diagnostics show."""
    report = await get_diagnostics_for_config_entry(tv.hass, hass_client, tv.entry)
    frames = (f["bytes"] for f in report["frames"] if f["direction"] == "received")
    return bytes.fromhex(" ".join(frames).replace("**", "23"))


@pytest.mark.parametrize(
    ("model", "command", "reply"),
    [
        (KURO, "QIP", f"QIP{SERVICE_DATA}"),
        (KURO, "QIP", SERVICE_DATA),
        (KURO, "QIP", SERIAL + "0" * 243),
        (KURO, "VOL", f"VOL-1.5 {SERIAL}"),
        (PANASONIC, "QSN", f"QSN:{SERIAL}"),
        (PANASONIC, "QID", f"50,F11.U {SERIAL}"),
        (ASCII, "GNG", SERVICE_DATA),
        (ASCII, "GPS", f"001002{SERIAL}"),
    ],
)
async def test_any_reply_is_passed_on_and_kept_out_of_the_diagnostics(
    rig, hass_client, model, command, reply
):
    tv = await settled(rig, model)
    tv.sim.override[command] = reply
    tv.line.inject("echo", match=command.encode())
    response = await send(tv, command)
    assert (response["reply"], response["confirmed"]) == (reply, True)
    shown = await received(tv, hass_client)
    assert b"\x02" + b"#" * len(reply) + b"\x03" in shown
    assert SERIAL.encode() not in shown


@pytest.mark.parametrize(
    ("model", "reply"),
    [(KURO, b"\x02INPS01\x03"), (PANASONIC, b"\x02QMI:SL1\x03"), (ASCII, b"\x02128")],
)
async def test_the_usual_replies_stay_in_the_diagnostics(
    rig, hass_client, model, reply
):
    assert reply in await received(await settled(rig, model), hass_client)


@pytest.mark.parametrize("length", [8, 14, 200])
async def test_a_binary_reply_of_any_length(rig, hass_client, length):
    tv = await settled(rig, "pd5001")
    tv.sim.override[0x15] = b"\x21" * length
    reply = bytes.fromhex((await send(tv, "1F 80 60 15 00"))["reply"])
    assert reply[:-1] == bytes([0x7F, 0x60, 0x80, 0x15, length]) + b"\x21" * length
    assert b"\x21\x21" not in await received(tv, hass_client)


@pytest.mark.parametrize(
    ("model", "asked", "command"),
    [(KURO, "VMT", "QIP"), (PANASONIC, "QPW", "QSN"), (ASCII, "GWB", "GNG")],
)
async def test_a_late_reply_to_a_poll_is_not_taken_for_it(rig, model, asked, command):
    tv = await settled(rig, model)
    tv.sim.override[command] = SERVICE_DATA
    polled = asyncio.Event()
    tv.line.monitor = lambda request, *_: asked.encode() in request and polled.set()
    late = {KURO: 1.6, PANASONIC: 2.6, ASCII: 2.4}[model]
    tv.line.inject("delay", seconds=late, match=asked.encode())
    tv.line.inject("delay", seconds=0.8, match=command.encode())
    await polled.wait()
    assert (await send(tv, command))["reply"] == SERVICE_DATA


async def test_a_panasonic_takes_a_long_parameter(rig):
    tv = await settled(rig, PANASONIC)
    assert (await send(tv, "VPC:PIC030"))["reply"] == "VPC"
    assert b"\x02VPC:PIC030\x03" in [frame for _, frame in tv.line.received]
    assert tv.sim.contrast == 30
    with fails("raw_not_panasonic", ServiceValidationError):
        await send(tv, "VPC:PIC030000")


@pytest.mark.parametrize("lacks", [(), ("QAV", "QAM", "QVM")])
async def test_er402_is_a_refusal(rig, lacks):
    tv = await settled(rig, PANASONIC, refusal="ER402", lacks=("VMT", *lacks))
    with fails("refused"):
        await send(tv, "XYZ:1")
    with fails("refused"):
        await tv.set("picture_off", value=True)


async def test_a_panasonic_that_refuses_by_silence_is_asked(rig):
    tv = await settled(rig, "panasonic_th_11", dual_board=False, ignores_unknown=True)
    with fails("refused"):
        await send(tv, "IMS:SL1A")
    response = await send(tv, "IMS:SL1")
    assert (response["confirmed"], response["known"]) == (False, True)
    assert "a value that it has already" in response["note"]
    assert tv.attributes["source"] == "Slot 1"


async def test_a_panasonic_whose_reply_comes_late_has_confirmed(rig):
    tv = await settled(rig, PANASONIC)
    tv.line.inject("delay", seconds=6, match=b"VPC")
    assert (await send(tv, "VPC:PIC030"))["reply"] == "VPC"


@pytest.mark.parametrize(
    ("command", "known"), [("VOL020", True), ("VLO020", False), ("VOL099", False)]
)
async def test_a_model_that_confirms_nothing_says_so(rig, command, known):
    tv = await settled(rig, ASCII)
    response = await send(tv, command)
    assert f"\x0201{command}\x03".encode() in [frame for _, frame in tv.line.received]
    assert (response["confirmed"], response["known"]) == (False, known)
    assert response["note"].startswith("This display confirms no command")
    assert ("does not know this command" in response["note"]) is not known
    await asyncio.sleep(1)
    assert (tv.sim.adjusting, len(tv.sim.violations)) == (False, not known)
    tv.sim.violations.clear()


@pytest.mark.parametrize(
    ("model", "known", "unknown"),
    [
        ("px_50xr5", "1F 80 60 88 00", "DF 80 60 EE 01 01"),
        (KURO, "VOLUP5", "VLO020"),
        (PANASONIC, "AVL:20", "AVL:99"),
    ],
)
async def test_send_only_says_so_too(rig, model, known, unknown):
    tv = await rig.add(model, data={"one_way": True})
    responses = [await send(tv, each) for each in (known, unknown)]
    assert [(each["confirmed"], each["known"]) for each in responses] == [
        (False, True),
        (False, False),
    ]


async def test_a_monitor_that_says_err_has_refused(rig):
    tv = await settled(rig, ASCII)
    tv.sim.override["VLO"] = "ERR"
    with fails("refused"):
        await send(tv, "VLO020")


async def test_a_get_without_a_reply_is_an_error(rig):
    tv = await settled(rig, ASCII)
    tv.line.inject("drop", 9, match=b"GPS")
    with fails("no_reply"):
        await send(tv, "GPS")


@pytest.mark.parametrize(
    ("command", "volume"), [("VOL UP5", 26), ("VOL030 DW0", 21), ("CNT UP5", 21)]
)
async def test_a_raw_step_moves_the_remembered_volume(rig, command, volume):
    tv = await settled(rig, ASCII)
    await tv.set_volume(20)
    await send(tv, command)
    await tv.call("volume_up")
    await asyncio.sleep(1)
    assert tv.sim.volume == volume


@pytest.mark.parametrize(
    ("model", "command", "reply"),
    [(KURO, "QIP", "QIP\xf8\x80"), (PANASONIC, "QSN", "QSN:\x00")],
)
async def test_a_damaged_reply_is_none(rig, model, command, reply):
    tv = await settled(rig, model)
    tv.sim.override[command] = reply
    with fails("no_reply"):
        await send(tv, command)


async def test_a_damaged_refusal_does_not_confirm_a_setting(rig):
    tv = await settled(rig, PANASONIC)
    tv.sim.override["AVL"] = "EP401"
    with fails("refused"):
        await send(tv, "AVL:20")


async def test_a_damaged_refusal_of_a_television_confirms_nothing(rig, monkeypatch):
    tv = await settled(rig, KURO)
    monkeypatch.setattr(tv.sim, "receive", lambda *_: b"\x02XXY\x03")
    with fails("no_reply"):
        await send(tv, "VOL030")


async def test_an_unknown_command_may_be_one_for_standby(rig):
    tv = await settled(rig, ASCII, on=False)
    assert (await send(tv, "VLO020"))["known"] is False
