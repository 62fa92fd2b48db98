"""The binary displays, against frames from the manuals."""

import asyncio

import pytest

from simulator import MODELS, make_display
from simulator.binary_commands import commands_of

ON, OFF, SENSE = "9F 80 60 4E 00", "9F 80 60 4F 00", "1F 80 60 88 00"
MUTE, VOLUME = "9F 80 60 3E 00", "1F 80 60 0E 00"


def ask(chain, body, later=0.0):
    """Send a frame with its checksum, and return the reply without."""
    chain = chain if isinstance(chain, list) else [chain]
    frame = bytes.fromhex(body)
    now = asyncio.get_running_loop().time() + later
    reply = chain[0].deliver(chain, frame + bytes([sum(frame) % 256]), now)
    assert not reply or reply[-1] == sum(reply[:-1]) % 256
    return reply[:-1].hex(" ").upper()


@pytest.mark.parametrize(
    ("model", "count"),
    # NEC: 41, less those that the group lacks, plus the name and serial requests.
    [
        ("pd5001", 78),
        ("pd4201", 77),
        ("pdp_614mx", 76),
        ("px_50xr4", 43),
        ("px_50xr5", 40),
    ],
)
def test_number_of_commands(model, count):
    commands = commands_of(MODELS[model])
    assert len({(c.cmd1, c.cmd2, c.flags) for c in commands}) == len(commands) == count


@pytest.mark.parametrize("model", ["pd5001", "pdp_614mx", "px_50xr4", "px_42xm4"])
async def test_every_command_can_be_carried_out(model):
    for command in commands_of(MODELS[model]):
        display = make_display(model)
        display.settings |= {"memory": (1,), "multi_mode": (5, 0x10, 0)}
        data = command.flags + bytes(
            next(value for value in range(256) if value in field)
            for field in command.fields
        )
        head = bytes([command.cmd1, 0x80, 0x60, command.cmd2, len(data)])
        reply = ask(display, (head + data).hex())
        assert reply[1:2] == ("F" if command.reply else ""), command.name
        assert len(display.accepted) == (not command.request)


@pytest.mark.parametrize(
    ("model", "typed", "request_", "reply"),
    [
        ("px_50xr5", "status", "DF 80 60 47 01 0E", "3F 60 80 47 00"),
        ("px_50xr5", "status", "DF 80 60 7F 03 03 09 00", "7F 60 80 7F 03 03 08 00"),
        ("pd5001", "status", "DF 80 60 7F 03 03 09 00", "7F 60 80 7F 03 03 09 00"),
        ("px_50xr5", "status", VOLUME, "DF 60 80 0E 01 0A"),
        ("px_50xr5", "mute on", VOLUME, "DF 60 80 0E 01 FF"),
        ("px_50xr5", "input component_1", "1F 80 60 41 00", "7F 60 80 41 01 05"),
        ("px_42vp4", "input pc_1", "1F 80 60 41 00", "7F 60 80 41 01 05"),
        ("px_42vp4", "status", "1F 80 60 6F 00", "7F 60 80 61 03 01 04 05"),
        ("pdp_614mx", "status", "1F 80 60 6F 00", "7F 60 80 6F 03 01 05 07"),
        ("pd5001", "status", "1F 80 60 3A 00", "7F 60 80 6F 02 01 01"),
        ("pd5001", "fault fan on", "1F 80 60 3F 00", "7F 60 80 3F 02 F7 FF"),
        ("pd4201", "fault fan on", "1F 80 60 3F 00", "7F 60 80 3F 02 FF FF"),
        ("pdp_614mx", "status", "1F 80 60 3B 00", "7F 80 60 3B 03 01 01 00"),
        (
            "px_50xr5",
            "status",
            "1F 80 60 17 00",
            "7F 60 80 17 0C 1F 27 80 05 00 27 21 05 10 96 96 96",
        ),
        (
            "pd5001",
            "signal 1080i",
            "1F 80 60 26 00",
            "7F 60 80 26 0B 21 08 3C 00 00 00 A6 80 07 38 04",
        ),
        (
            "pd5001",
            "contrast -52",
            "1F 80 60 45 00",
            "7F 60 80 45 0C 00 00 00 00 00 00 CC 00 00 00 00 01",
        ),
    ],
)
async def test_reply(model, typed, request_, reply):
    display = make_display(model)
    display.type(typed)
    assert ask(display, request_) == reply


@pytest.mark.parametrize(
    ("model", "typed", "request_"),
    [
        ("px_42vp4", "status", VOLUME),
        ("px_50xr5", "status", "DF 80 60 47 01 03"),
        ("px_50xr5", "status", "DF 80 60 8C 01 01"),
        ("px_50xr5", "status", "DF 80 60 7F 03 05 01 2B"),
        ("px_50xr5", "status", "DF 80 60 7F 02 05 01"),
        ("px_50xr5", "status", "DF 80 60 7F 03 01 05 17"),
        ("pdp_614mx", "status", "DF 80 60 7F 03 01 04 17"),
        ("px_50xr5", "input pc", "DF 80 60 7F 03 01 06 05"),
        ("px_50xr5", "input pc", "DF 80 60 0A 01 02"),
        ("pdp_614mx", "input pc_1", "DF 80 60 0A 01 05"),
        ("pd5001", "status", "DF 80 60 51 01 08"),
        ("pd5001", "status", "DF 80 60 70 02 02 01"),
        ("pd5001", "status", "DF 80 60 70 02 04 02"),
        ("pdp_614mx", "status", "DF 80 60 03 03 03 07 00"),
        ("pdp_614mx", "status", "DF 80 60 31 03 01 0A 00"),
        ("px_50xr5", "power off", "DF 80 60 47 01 01"),
    ],
)
async def test_refusal(model, typed, request_):
    display = make_display(model)
    display.type(typed)
    assert ask(display, request_, later=5)[1] == "B"
    assert not display.accepted


@pytest.mark.parametrize(
    "frame", ["9F 80 60 4E 00 CC", "9F 80 60 4E 01 CE", "9F 60 80 4E 00 CD"]
)
def test_silent_on_a_damaged_frame(frame):
    display = make_display("px_50xr5", on=False)
    assert display.deliver([display], bytes.fromhex(frame), 0) == b""
    assert not display.on


async def test_power():
    display = make_display("px_50xr5", on=False)
    assert ask(display, SENSE) == "7F 60 80 88 01 04"
    assert ask(display, ON) == "3F 60 80 4E 00"
    assert ask(display, SENSE, later=2.9) == ""
    assert ask(display, ON, later=3.1) == "3F 60 80 4E 00"
    assert display.accepted == ["9F 80 60 4E 00 CD"] * 2
    assert not display.violations
    ask(display, OFF, later=3.2)
    assert "back to back" in display.violations[0]


@pytest.mark.parametrize(("gap", "count"), [(1.47, 1), (1.49, 0)])
@pytest.mark.parametrize("first", ["taken", "unheard", "unplugged", "refused", "busy"])
async def test_pause_between_power_commands(first, gap, count):
    display = make_display("px_50xr5")
    display.type(
        {"unheard": "power off", "unplugged": "mains off"}.get(first, "status")
    )
    if first == "busy":
        assert display.busy_reply(bytes.fromhex("9F 80 60 4F 00 CE"))
    else:
        ask(display, "9F 80 60 4F 01 00" if first == "refused" else OFF)
    ask(display, SENSE, later=0.5)
    ask(display, ON, later=gap)
    assert display.violations == (
        ["power commands back to back: 9F 80 60 4E 00 CD"] * count
    )


@pytest.mark.parametrize("typed", ["input hdmi_1", "volume 3", "signal pal"])
async def test_mute_is_cancelled(typed):
    display = make_display("pd5001")
    ask(display, MUTE)
    assert display.muted
    display.type(typed)
    assert not display.muted


async def test_picture_is_kept_per_input_and_screen_through_standby():
    display = make_display("pd5001")
    ask(display, "DF 80 60 7F 03 01 07 FF")
    ask(display, "DF 80 60 6B 03 01 03 01")
    display.type("input hdmi_1")
    assert display.picture["contrast"] == 0
    display.type("input video_1")
    display.type("power off")
    assert (display.picture["contrast"], display.screen) == (-1, "white")


@pytest.mark.parametrize(
    ("model", "options", "request_", "reply"),
    [
        ("px_50xr5", {"misprints": True}, "DF 80 60 0A 01 02", "7F 60 80 0A 02"),
        ("pd5001", {"misprints": True}, "DF 80 60 38 01 02", "7F 60 80 38 01"),
        ("pdp_614mx", {"misprints": True}, "1F 80 60 3B 00", "7F 80 60 3B 02 01 01 00"),
        ("px_42vp4", {"answers_volume": True}, VOLUME, "DF 60 80 0E 01 0A"),
        ("px_50xr5", {"answers_volume": False}, VOLUME, "3B 60 80 0E 00"),
        ("px_42vp4", {"ignores_unknown": True}, VOLUME, ""),
        (
            "px_42vp4",
            {"select_codes": True},
            "1F 80 60 6F 00",
            "7F 60 80 61 03 01 05 07",
        ),
        ("px_42vp4", {"name": ""}, "1F 80 60 17 00", "3B 60 80 17 00"),
        ("px_42vp4", {"serial": None}, "1F 80 60 15 00", "3B 60 80 15 00"),
        ("px_42vp4", {"on": False, "silent_in_standby": True}, SENSE, ""),
        ("px_42vp4", {"on": False, "silent_in_standby": True}, ON, "3F 60 80 4E 00"),
    ],
)
async def test_quirk(model, options, request_, reply):
    assert ask(make_display(model, **options), request_) == reply


async def test_chain():
    chain = [make_display("pdp_614mx", set_id=n) for n in (50, 51)]
    assert ask(chain, "DD 82 63 03 03 03 02 00") == "7D 63 82 03 03 03 02 00"
    assert [d.accepted for d in chain] == [[], ["DD 82 63 03 03 03 02 00 CD"]]
    assert ask(chain, "1D 81 63 0E 00") == "39 63 81 0E 00"
    assert ask(chain, "9D 84 60 4E 00") == ""
    assert ask(chain, MUTE) == "3F 60 80 3E 00"
    assert all(d.muted for d in chain)
    assert ask(chain, "5F 80 60 F0 01 04") == ""
    assert [d.set_id for d in chain] == [5, 6]


@pytest.mark.parametrize(
    "text",
    ["", "power", "power up", "input scart", "volume 43", "tint x", "temperature 50"],
)
def test_bad_typed_command(text):
    with pytest.raises(ValueError, match=r"expected|not a command"):
        make_display("px_50xr5").type(text)
