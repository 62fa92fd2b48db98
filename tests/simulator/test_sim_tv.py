"""The televisions, against literal frames."""

import asyncio
from itertools import count
from pathlib import Path
import sys

import pytest

from simulator import MODELS, Family, Line, TvDisplay, make_display

KURO, PRO, OTHER = "krp_500a", "pro_1140hd", "pioneer_tv_other"
# Each frame comes long after the one before, and after any warm-up.
LATER = count(10, 10)


def send(tv, text, later):
    now = asyncio.get_running_loop().time() + later
    return tv.deliver([tv], f"\x02**{text}\x03".encode(), now)


def talk(tv, texts):
    """Send each word as a frame, and return the replies, with "-" for silence."""
    replies = [send(tv, text, next(LATER)) or b"\x02-\x03" for text in texts.split()]
    assert all(reply[0] == 2 and reply[-1] == 3 for reply in replies)
    return " ".join(reply[1:-1].decode() for reply in replies)


async def test_the_service_request():
    tv = make_display(KURO, serial="GJMP001234UC")
    reply = talk(tv, "QIP")
    assert reply[:-2] == "QIPGJMP001234UC---000012340000123000000567+30.0+30.0+30.0****"
    assert (len(reply), talk(tv, "QIPS01"), tv.violations) == (3 + 58 + 2, "XXX", [])


def test_models():
    kuro = "input_1 input_2 input_3 input_4 input_5 pc"
    kuro += " analog terrestrial digital media_gallery"
    assert {
        key: " ".join(make_display(key).model.inputs)
        for key, model in MODELS.items()
        if model.family is Family.TV
    } == {
        **dict.fromkeys(("pdp_lx5090", "pdp_lx6090", KURO, "krp_600a"), kuro),
        PRO: "input_1 input_2 input_3 input_4 input_5 input_6 pc",
        OTHER: "input_1 input_2 input_3 input_4",
    }
    assert isinstance(make_display(KURO), TvDisplay)


@pytest.mark.parametrize(
    ("model", "options", "texts", "replies"),
    [
        (KURO, {}, "VOL050 VOL VOL061 VOLS20 VOLUPF", "VOL050 VOL050 XXX XXX XXX"),
        (KURO, {}, "VOLUP0 VOLDW3 VOL", "VOLUP0 VOLDW3 VOL017"),
        (KURO, {}, "VOLDW9 VOLDW9 VOL", "VOLDW9 VOLDW9 VOL000"),
        (KURO, {}, "VOL059 VOLUP2 VOL", "VOL059 VOLUP2 VOL060"),
        (KURO, {}, "AMT AMTS01 AMT AMTS02 AMT001", "AMTS00 AMTS01 AMTS01 XXX XXX"),
        (KURO, {}, "INPS01 INPS06 INP INPS07 INPS81", "INPS01 INPS06 INPS06 XXX XXX"),
        (KURO, {}, "INA INP INC INP INCS01", "INA INPS81 INC INPS83 XXX"),
        (KURO, {}, "IND INP INH INP", "IND INPS84 INH INPS88"),
        (KURO, {"tuner_codes": {"digital": 83}}, "IND INP", "IND INPS83"),
        (KURO, {}, "CHNFWD INA CHNFWD CHN CHNSFWD", "XXX INA CHNFWD XXX -"),
        (KURO, {}, "AVSS10 AVSS08 AVSS11 AVSS12 AVS", "AVSS10 XXX XXX XXX AVSS10"),
        (KURO, {"isf": True}, "AVSS08 AVSS11", "AVSS08 AVSS11"),
        (KURO, {}, "SZMS00 SZMS04 SZMS12 SZM", "SZMS00 XXX SZMS12 SZMS12"),
        (KURO, {}, "RMCS56 RMCS19 RMC ABC PON POFS01", "RMCS56 XXX XXX ERR XXX XXX"),
        (KURO, {}, "VMTS01 VMT POF VMT PON VMT", "VMTS01 VMTS01 POF XXX PON VMTS00"),
        (KURO, {"on": False}, "POF VOL020 INA OSDS00 ABC", "XXX XXX XXX XXX ERR"),
        (KURO, {"silent_in_standby": True}, "POF VMT POF ABC PON", "POF - - - PON"),
        (KURO, {"sr_plus": True}, "POF VMT ABC", "- - -"),
        (KURO, {"lacks": {"VMT", "INH"}}, "VMT INH INA", "ERR ERR INA"),
        (
            KURO,
            {"same_value_refused": True},
            "VOL010 INPS01 OSDS01 AVSS01 INA INA VOL011 RMCS01 RMCS01",
            "XXX XXX XXX XXX INA XXX VOL011 RMCS01 RMCS01",
        ),
        (KURO, {"inputs": {"game": 9}}, "INP INPS01 INA", "INPS09 XXX INA"),
        (PRO, {}, "VMT OSDS00 RMCS01 CHNFWD INA", "ERR ERR ERR ERR ERR"),
        (PRO, {"on": False}, "VMT OSDS00 VOL PON", "ERR ERR XXX PON"),
        (PRO, {}, "SZMS00 INPS06 SZMS00 INPS07 SZMS00", "XXX INPS06 XXX INPS07 SZMS00"),
        (PRO, {"isf": True}, "AVSS05 AVSS10 AVSS09 SZMS11", "XXX XXX AVSS09 XXX"),
        (PRO, {"knows": {"VMT", "INA"}}, "VMT INA INP INC", "VMTS00 INA INPS81 ERR"),
        (OTHER, {}, "INPS04 INPS05 INA CHNFWD VMT", "INPS04 XXX ERR XXX VMTS00"),
    ],
)
async def test_conversation(model, options, texts, replies):
    assert talk(make_display(model, **options), texts) == replies


async def test_state():
    tv = make_display(KURO)
    talk(tv, "AVSS03 SZMS05 OSDS00 INP INC CHNREV CHNFWD CHNFWD VOL061 RMCS25 AMTS01")
    assert (tv.input, tv.picture_mode, tv.screen_mode) == ("terrestrial", 1, 2)
    assert (tv.channel, tv.keys, tv.muted) == (2, [25], True)
    assert " ".join(tv.accepted) == (
        "AVSS03 SZMS05 OSDS00 INC CHNREV CHNFWD CHNFWD RMCS25 AMTS01"
    )
    for text in ("input input_1", "power off", "mains off", "mains on", "power on"):
        tv.type(text)
    assert (tv.picture_mode, tv.screen_mode, tv.osd) == (3, 5, False)
    tv.picture_mode, tv.screen_mode, tv.override["VOL"] = 7, 1, "VOL999"
    assert talk(tv, "AVS SZM VOL") == "AVSS07 SZMS01 VOL999"
    assert not tv.violations


async def test_deaf_while_the_power_changes():
    tv = make_display(KURO, on=False, warm_up=8, cool_down=20)
    assert send(tv, "PON", 0) == b"\x02PON\x03"
    assert send(tv, "VMT", 7.9) == b""
    assert send(tv, "POF", 8.1) == b"\x02POF\x03"
    assert send(tv, "PON", 19.9) == b""
    assert send(tv, "VMT", 20.1) == b"\x02XXX\x03"


@pytest.mark.parametrize(
    "frame", [b"\x0201POF\x03", b"\x02**PO\x03", b"\x02**P\xcfF\x03", b"\x02\x03"]
)
def test_silent_on_a_damaged_frame(frame):
    tv = make_display(KURO)
    assert tv.deliver([tv], frame, 0) == b""
    assert tv.on


@pytest.mark.parametrize(
    ("model", "texts", "violations"),
    [
        (KURO, "VMT VOL020 INA OSDS00 INP VOL AMT AVS SZM OSDS01 POF VOL", []),
        (KURO, "OSDS00 OSDS01 INP", ["INP: draws on the screen"]),
        (PRO, "OSDS00 VOL", ["VOL: draws on the screen"]),
        (KURO, "DRVS00", ["DRVS00: can stop the panel"]),
        (PRO, "POF QSE", ["QSE: asks for the owner's password"]),
    ],
)
async def test_violations(model, texts, violations):
    tv = make_display(model)
    talk(tv, texts)
    assert tv.violations == violations


@pytest.mark.parametrize(("gap", "violations"), [(0.012, 1), (0.013, 0)])
async def test_an_unanswered_frame_is_waited_for_too(gap, violations):
    tv = make_display(KURO, on=False, silent_in_standby=True)
    assert send(tv, "VMT", 0) == b""
    send(tv, "PON", gap)
    assert len(tv.violations) == violations


async def test_one_frame_at_a_time(socket_enabled):
    tv = make_display(KURO)
    line = Line([tv], turnaround=0)
    url = await line.serve_tcp()
    reader, writer = await asyncio.open_connection("127.0.0.1", url.rpartition(":")[2])
    line.inject("busy")
    for reply in (b"\x02XXX\x03", b"\x02VOL020\x03", b"\x02VOL020\x03"):
        writer.write(b"\x02**VOL020\x03")
        assert await reader.readuntil(b"\x03") == reply
    assert (tv.accepted, tv.violations) == (["VOL020"] * 2, [])
    writer.write(b"\x02**VMT\x03\x02**AMTS01\x03")
    assert await reader.readexactly(16) == b"\x02VMTS00\x03\x02AMTS01\x03"
    assert tv.violations == ["AMTS01: sent before the previous reply was due"]
    writer.close()
    await line.close()


@pytest.mark.parametrize(
    "options",
    [
        {"set_id": 1},
        {"knows": {"DRV"}},
        {"lacks": "VMT"},
        {"tuner_codes": {"cable": 80}},
        {"tuner_codes": {"analog": 100}},
        {"inputs": {"pc": 100}},
    ],
)
def test_bad_option(options):
    with pytest.raises(ValueError, match=r"no set ID|unknown|cannot report|expected"):
        make_display(KURO, **options)


@pytest.mark.parametrize("text", ["contrast 5", "fault fan on", "volume 61"])
def test_bad_typed_command(text):
    with pytest.raises(ValueError, match=r"not a command|from 0 to 60"):
        make_display(KURO).type(text)


async def test_command_line():
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-m", "simulator", "--model", KURO),
        stdin=asyncio.subprocess.PIPE,
        stdout=asyncio.subprocess.PIPE,
        cwd=Path(__file__).parents[2],
    )
    try:
        process.stdin.write(b"power on\ninput digital\nvolume 60\nmute on\n")
        process.stdin.close()
        lines = [await process.stdout.readline() for _ in range(5)]
    finally:
        process.terminate()
        await process.communicate()
    assert lines[-1] == (
        b"KRP-500A: on, digital, signal 1080i, volume 60 (muted), screen picture, "
        b"picture mode 01, screen mode 02, channel 1, OSD shown\n"
    )
