"""The binary displays, against frames from the manuals."""

import asyncio

import pytest

from simulator import MODELS, make_display
from simulator.binary_commands import commands_of

ON, OFF, SENSE = "9F 80 60 4E 00", "9F 80 60 4F 00", "1F 80 60 88 00"
MUTE, VOLUME = "9F 80 60 3E 00", "1F 80 60 0E 00"
INPUT = "1F 80 60 41 00"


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
        ("nec_other", 35),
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


def survey(display):
    """Return each input that a code selects, with that code and its read-back."""
    found = {}
    for code in range(256):
        if ask(display, f"DF 80 60 47 01 {code:02X}").startswith("3F"):
            found[display.input] = f"{code:02X}>{ask(display, INPUT)[-2:]}"
    return found


@pytest.mark.parametrize("model", ["px_42xr3", "px_50xr4", "px_61xr3"])
async def test_inputs_of_the_early_xr_models(model):
    assert survey(make_display(model)) == {
        "video_1": "01>01",
        "video_2": "02>02",
        "video_3": "03>03",
        "component_1": "05>05",
        "component_2": "06>06",
        "dvi": "0E>0E",
        "pc_1": "07>07",
        "pc_2": "08>08",
        "pc_3": "0C>0C",
    }


@pytest.mark.parametrize(
    ("model", "options", "codes"),
    [
        ("nec_other", {}, "01>01 02>02 03>03 05>04 06>0C 07>05 08>06 0C>0E"),
        (
            "nec_other",
            {"select_codes": True, "read_back": {"pc_2": 6}},
            "01>01 02>02 03>03 05>05 06>06 07>07 08>06 0C>0C",
        ),
        ("pd5001", {"inputs": {"game": 0x07, "slot": 0x20}}, "07>07 20>20"),
        ("pdp_614mx", {"inputs": {"game": 0x07, "slot": 0x20}}, "07>05 20>20"),
        ("px_50xm4", {"inputs": {"dvi": 0x0D}, "read_back": {"dvi": 9}}, "0D>09"),
    ],
)
async def test_input_codes(model, options, codes):
    display = make_display(model, **options)
    assert " ".join(survey(display).values()) == codes
    for cmd2 in ("26", "45", "6F"):
        assert ask(display, f"1F 80 60 {cmd2} 00").startswith("7F")


@pytest.mark.parametrize(
    ("model", "options", "error"),
    [
        ("pd5001", {"inputs": {}}, ValueError),
        ("pd5001", {"inputs": {"a": 1, "b": 1}}, ValueError),
        ("pd5001", {"inputs": {"a": 256}}, ValueError),
        ("pd5001", {"read_back": {"dvi": 1}}, ValueError),
        ("pd5001", {"read_back": {"pc": 256}}, ValueError),
        ("pd5001", {"sr_plus": True}, TypeError),
        ("pdp_503cmx", {"inputs": {"a": 1}}, TypeError),
        ("krp_500a", {"switch_time": 1}, TypeError),
    ],
)
def test_bad_option(model, options, error):
    with pytest.raises(error, match=r"expected|cannot report|not options"):
        make_display(model, **options)


async def test_slow_switch():
    display = make_display("px_50xr5", switch_time=2)
    ask(display, "DF 80 60 47 01 05")
    ask(display, "DF 80 60 47 01 0E", later=1)
    ask(display, "DF 80 60 47 01 03", later=2)
    assert display.input == "hdmi_1"
    assert [ask(display, INPUT, later)[-2:] for later in (2.9, 3.1)] == ["01", "0E"]
    ask(display, "DF 80 60 47 01 05", later=4)
    display.type("input pc")
    assert ask(display, INPUT, later=4.1)[-2:] == "07"


@pytest.mark.parametrize("typed", ["power off", "mains off"])
async def test_freeze_ends_with_the_power(typed):
    display = make_display("pd5001")
    ask(display, "DF 80 60 7D 01 01")
    assert display.frozen
    display.type(typed)
    assert not display.frozen


@pytest.mark.parametrize(
    ("mode", "state"), [("01", (2, "video_1", None)), ("02", (0x41, "hdmi_1", "pc"))]
)
async def test_power_on_split_screen(mode, state):
    display = make_display("pd5001")
    ask(display, "DF 80 60 07 01 02")
    ask(display, f"DF 80 60 33 04 {mode} 06 0E 07")
    ask(display, OFF)
    assert display.split_screen == 2
    ask(display, ON, later=5)
    assert (display.split_screen, display.input, display.sub_input) == state


@pytest.mark.parametrize(
    ("body", "name", "value"),
    [
        ("0D 07 01 02 03 04 05 06 00", "color_tune", (1, 2, 3, 4, 5, 6)),
        ("C0 01 03", "noise_reduction", 3),
        ("13 02 01 03", "gamma", 3),
        ("51 01 03", "screen_mode", 3),
        ("7F 03 03 01 FF", "v_position", -1),
        ("7F 03 03 02 80", "h_position", -128),
        ("7F 03 03 07 05", "v_size", 5),
        ("7F 03 03 08 06", "h_size", 6),
        ("7F 03 03 03 07", "phase", 7),
        ("7F 03 03 04 08", "clock", 8),
    ],
)
async def test_kept_per_input(body, name, value):
    display = make_display("pd5001")
    ask(display, f"DF 80 60 {body}")
    assert display.pictures["video_1"][name] == value != display.pictures["pc"][name]


async def test_color_tune_reset_and_what_a_memory_holds():
    display = make_display("pd5001")
    for body in ("0D 07 01 02 03 04 05 06 00", "38 01 01", "25 02 01 01", "51 01 03"):
        ask(display, f"DF 80 60 {body}")
    ask(display, "DF 80 60 0D 07 01 02 03 04 05 06 01")
    assert display.picture["color_tune"] == (0x20,) * 6
    ask(display, "DF 80 60 38 01 01")
    assert display.picture["color_tune"] == (1, 2, 3, 4, 5, 6)
    assert display.picture["screen_mode"] == 3


@pytest.mark.parametrize(
    ("body", "inverse", "orbiter"),
    [
        ("C7 03 00 05 05", (1, 2, 10), (4, 5, 2)),
        ("C7 03 03 05 05", (3, 5, 5), (4, 5, 2)),
        ("C7 03 02 05 05", None, (4, 5, 2)),
        ("C7 03 01 00 05", None, (4, 5, 2)),
        ("1E 04 01 01 01 01", (1, 2, 10), None),
        ("6B 03 01 01 01", None, None),
    ],
)
async def test_timed_inverse_and_manual_orbiter(body, inverse, orbiter):
    display = make_display("pdp_614mx")
    for each in ("C7 03 01 02 0A", "1E 04 03 04 05 02", body):
        ask(display, f"DF 80 60 {each}")
    assert (display.timed_inverse, display.manual_orbiter) == (inverse, orbiter)


async def test_wall_wide_commands():
    chain = [make_display("pdp_614mx", set_id=n, on=False) for n in (1, 2, 3, 4)]
    for body in ("F2 01 01", "F1 03 00 FF FF", "F3 03 04 00 04"):
        assert ask(chain, f"DF 80 60 {body}", later=5) == ""
    assert [(d.on, d.input, len(d.accepted)) for d in chain] == [
        (True, "component_1", 3)
    ] * 4
    assert [d.settings["multi_mode"][1] for d in chain] == [1, 2, 3, 4]
