"""Raw commands."""

import asyncio

import pytest

from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized

from tests.rig import ASCII, DOMAIN, fails


async def send(tv, command):
    return await tv.action("send_command", command=command)


def exchange(response):
    return response["sent"], response["reply"]


async def test_every_spelling_of_hex(rig):
    tv = await rig.add()
    for typed in (
        "9F 80 60 3E 00",
        "9F 80 60 3E 00 BD",
        "9f80603e00",
        "9FH 80H 60H 3EH 00H",
        "0x9F,0x80,0x60,0x3E,0x0",
        "[0X9F, 0X80, 0X60, 0X3E, 0X00, 0XBD]",
        "$9F,$80,$60,$3E,$00",
        r"\x9F\x80\x60\x3E\x00",
        " 9F:80:60:3E:00\n",
        "9F\u00a080\t60 3E 00",
    ):
        response = await send(tv, typed)
        assert response == {
            "sent": "9F 80 60 3E 00 BD",
            "reply": "3F 60 80 3E 00 5D",
            "confirmed": True,
            "known": True,
            "note": None,
        }


@pytest.mark.parametrize(
    ("model", "errors"),
    [
        (
            "px_50xr5",
            {
                "PON": "raw_not_hex",
                "9F8 0 60 4E 00": "raw_not_hex",
                "": "raw_too_short",
                "DF 80 60 47 01": "raw_too_short",
                "9F 80 60 4E 00 CE": "raw_checksum",
                "9F 80 60 4E 00 CD 9F 80 60 4F 00 CE": "raw_too_long",
                "DF 80 60 47 40" + " 00" * 64: "raw_too_long",
            },
        ),
        (
            ASCII,
            {
                "": "raw_not_ascii",
                "VOL20": "raw_not_ascii",
                "\x02**PON\x03": "raw_not_ascii",
                "VÖL020": "raw_not_ascii",
                "AMY AMN AMY AMN": "raw_too_long",
                "PON CNT": "raw_alone",
            },
        ),
    ],
)
async def test_bad_commands_are_refused_unsent(rig, model, errors):
    tv = await rig.add(model, data={"one_way": True})
    for typed, error in errors.items():
        with fails(error, ServiceValidationError):
            await send(tv, typed)
    assert tv.line.received == []


async def test_a_request_returns_its_reply_in_standby(rig):
    tv = await rig.add(on=False)
    assert (await send(tv, "1F 80 60 88 00"))["reply"].startswith("7F 60 80 88 01")


async def test_a_raw_command_keeps_the_state_honest(rig):
    tv = await rig.add(on=False, warm_up=20)
    states = tv.record()
    await send(tv, "9F 80 60 4E 00")
    await send(tv, "DF 80 60 51 01 03")
    assert (states, tv.state("screen_mode")) == (["on"], "zoom")
    await send(tv, "1F 80 60 54 00")
    assert tv.state("screen_mode") == "unknown"
    assert (await send(tv, "1F 80 60 41 00"))["reply"] == "7F 60 80 41 01 01 A2"


async def test_a_refused_or_unanswered_raw_command_raises(rig):
    tv = await rig.add()
    with fails("refused"):
        await send(tv, "DF 80 60 EE 01 01")
    tv.line.inject("drop", match=bytes.fromhex("60 3E"))
    with fails("no_reply"):
        await send(tv, "9F 80 60 3E 00")
    assert tv.took() == ["9F 80 60 3E 00 BD"]


async def test_a_raw_command_goes_to_its_target_on_a_chain(rig):
    other, tv = await rig.add_chain("pdp_614mx", [4, 5])
    assert (await send(tv, "9F 80 60 3E 00"))["sent"] == "9D 84 60 3E 00 BF"
    assert other.took() == []
    # The manual prints this one for the whole wall.
    assert exchange(await send(tv, "DF 80 60 F2 01 02")) == (
        "DF 80 60 F2 01 02 B4",
        None,
    )
    await asyncio.sleep(0.1)
    assert other.took() == ["DF 80 60 F2 01 02 B4"]
    await send(tv, "DD 83 60 51 01 03")
    assert other.took() == ["DD 83 60 51 01 03 15"]
    assert tv.state("screen_mode") == "unknown"


@pytest.mark.parametrize(
    ("typed", "carried_out"),
    [
        ("VOL020", ["VOL020"]),
        (" vol 020 ", ["VOL020"]),
        ("<CNT><UP5>", ["AJY", "CNT", "UP5", "AJN"]),
        ("AJY MMX", ["AJY", "MMX", "AJN"]),
        ("AJY", ["AJY", "AJN"]),
        ("BR4", ["AJY", "BR4", "AJN"]),
    ],
)
async def test_ascii_commands_get_their_frame_and_mode(rig, typed, carried_out):
    tv = await rig.add(ASCII)
    await send(tv, typed)
    await asyncio.sleep(1)
    assert tv.took() == carried_out


async def test_ascii_replies_and_state(rig):
    tv = await rig.add(ASCII)
    tv.sim.override["GPS"] = "001002003004005"
    assert exchange(await send(tv, "gps")) == ("01GPS", "001002003004005")
    await send(tv, "VOL021")
    assert tv.line.received[-1][1] == b"\x0201VOL021\x03"
    assert tv.attributes["volume_level"] == 0.5


async def test_only_administrators_may_send(rig, hass, hass_admin_user):
    tv = await rig.add()
    user = await hass.auth.async_create_user("Guest", group_ids=["system-users"])
    data = {"entity_id": tv.player, "command": "9F 80 60 3E 00"}
    with pytest.raises(Unauthorized):
        await hass.services.async_call(
            DOMAIN, "send_command", data, blocking=True, context=Context(user.id)
        )
    assert tv.took() == []
    await hass.services.async_call(
        DOMAIN, "send_command", data, blocking=True, context=Context(hass_admin_user.id)
    )
    assert tv.sim.muted


async def test_a_raw_command_that_standby_ignores_is_an_error(rig):
    tv = await rig.add(ASCII, on=False)
    with fails("display_off"):
        await send(tv, "VOL021")
    await tv.call("turn_on")
    assert tv.attributes["volume_level"] == 10 / 42


async def test_a_raw_command_finds_a_display_that_the_remote_has_turned_on(rig):
    tv = await rig.add(ASCII, on=False, warm_up=0, options={"poll_interval": 300})
    tv.sim.type("power on")
    await send(tv, "VOL021")
    assert (tv.sim.volume, tv.state()) == (21, "on")


async def test_a_raw_power_off_is_no_error(rig):
    tv = await rig.add(ASCII)
    await send(tv, "POF")
    assert (tv.sim.on, tv.state()) == (False, "off")


async def test_a_raw_command_for_all_displays(rig):
    tvs = await rig.add_chain("pdp_614mx", [4, 5])
    for typed in ("DF 80 60 51 01 03", "DD 84 60 51 01 03"):
        response = await tvs[1].action("send_command", command=typed, all_displays=True)
        assert response["sent"] == "DF 80 60 51 01 03 14"
        assert [tv.took() for tv in tvs] == [["DF 80 60 51 01 03 14"]] * 2
        assert tvs[1].state("screen_mode") == "zoom"


async def test_a_raw_command_for_all_gets_through_on_a_busy_ascii_chain(rig):
    tvs = await rig.add_chain(ASCII, [f"0{n}" for n in range(1, 9)])
    async with asyncio.timeout(7):
        response = await tvs[0].action("send_command", command="MMX", all_displays=True)
    await asyncio.sleep(1)
    assert exchange(response) == ("**MMX", None)
    assert [tv.took() for tv in tvs] == [["AJY", "MMX", "AJN"]] * 8


@pytest.mark.parametrize(
    ("model", "action", "data"),
    [
        (ASCII, "assign_id", {"set_id": "02"}),
        (ASCII, "clear_ids", {}),
        ("pdp_614mx", "start_auto_id", {}),
    ],
)
async def test_only_administrators_may_change_ids(
    rig, hass, hass_admin_user, model, action, data
):
    tv = await rig.add(model)
    user = await hass.auth.async_create_user("Guest", group_ids=["system-users"])
    with pytest.raises(Unauthorized):
        await hass.services.async_call(
            DOMAIN, action, {"entity_id": tv.player, **data}, True, Context(user.id)
        )
    assert tv.took() == []
