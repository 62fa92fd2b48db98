"""Each reading of the manuals, beside what the simulator does without it."""

import asyncio
from pathlib import Path
import sys
import time

import pytest

from simulator import MODELS, READINGS, Family, make_display

from .script import connected, play

pytestmark = pytest.mark.usefixtures("socket_enabled")

ROOT = Path(__file__).parents[2]
NEC, MARANTZ, PIONEER = "px_50xr5", "pd5001", "pdp_614mx"
ASCII, TV, PANASONIC = "pdp_503cmx", "krp_500a", "panasonic_th_6"
SET_IDS = {ASCII: "01", PIONEER: 5}

ON, OFF, SENSE = "9F 80 60 4E 00", "9F 80 60 4F 00", "1F 80 60 88 00"
MUTE, VOLUME, INPUT = "9F 80 60 3E 00", "1F 80 60 0E 00", "1F 80 60 41 00"
PICTURE, RESET = "1F 80 60 45 00", "1F 80 60 54 00"
VIDEO_1, VIDEO_2 = "DF 80 60 47 01 01", "DF 80 60 47 01 02"
CONTRAST_5, ZOOM = "DF 80 60 7F 03 01 07 05", "DF 80 60 51 01 03"
SAVE, RECALL = "DF 80 60 25 02 01 01", "DF 80 60 38 01 01"
FACTORY = "7F 60 80 45 0C 00 00 00 00 00 00 00 00 00 00 00 01"
ADJUSTED = "7F 60 80 45 0C 00 00 00 00 00 00 05 00 00 00 00 01"
GWB_TAIL = "135128135071071037037128135128135128135128135128135128135008008"


def display_of(model, *readings):
    return make_display(model, SET_IDS.get(model), readings=readings)


# A row has a model, a reading, a script, and its result without and with the reading.
CASES = [
    (NEC, "refusal_has_data", "DF 80 60 47 01 63", "7B 60 80 47 00", "7B 60 80 47 01 63"),
    (NEC, "refusal_has_data", f"{OFF}, {INPUT}", "3B 60 80 41 00", "7B 60 80 41 01 01"),
    (NEC, "no_refusals_in_standby", f"{OFF}, {INPUT}", "3B 60 80 41 00", ""),
    (NEC, "answers_in_standby", f"{OFF}, {INPUT}", "3B 60 80 41 00", "7F 60 80 41 01 01"),
    (NEC, "answers_in_standby", f"{OFF}, {VIDEO_2}", "7B 60 80 47 00", "3F 60 80 47 00"),
    (NEC, "nameless_in_standby", f"{OFF}, 1F 80 60 15 00", "7F 60 80 15 0C 10 01 02 03 04 05 06 07 96 96 96 96", "3B 60 80 15 00"),
    (NEC, "acknowledges_impossible", "DF 80 60 51 01 08", "7B 60 80 51 00", "7F 60 80 51 01 08"),
    (NEC, "takes_underscan", "DF 80 60 51 01 08", "7B 60 80 51 00", "7F 60 80 51 01 08"),
    (NEC, "same_power_refused", ON, "3F 60 80 4E 00", "3B 60 80 4E 00"),
    (NEC, "same_power_refused", f"{OFF}, {OFF}", "3F 60 80 4F 00", "3B 60 80 4F 00"),
    (NEC, "zero_unit_ids", SENSE, "7F 60 80 88 01 00", "7F 00 00 88 01 00"),
    (NEC, "unswapped_unit_ids", MUTE, "3F 60 80 3E 00", "3F 80 60 3E 00"),
    (NEC, "regular_replies", VOLUME, "DF 60 80 0E 01 0A", "7F 60 80 0E 01 0A"),
    (NEC, "regular_replies", "1F 80 60 6F 00", "7F 60 80 61 03 01 05 07", "7F 60 80 6F 03 01 05 07"),
    (NEC, "regular_replies", "DF 80 60 7F 03 03 09 00", "7F 60 80 7F 03 03 08 00", "7F 60 80 7F 03 03 09 00"),
    (PIONEER, "regular_replies", "1F 80 60 3B 00", "7F 80 60 3B 03 01 01 00", "7F 60 80 3B 03 01 01 00"),
    (NEC, "sense_sets_low_bits", SENSE, "7F 60 80 88 01 00", "7F 60 80 88 01 03"),
    (MARANTZ, "sense_sets_low_bits", f"{OFF}, {SENSE}", "7F 60 80 88 01 05", "7F 60 80 88 01 07"),
    (NEC, "no_running_sense", SENSE, "7F 60 80 88 01 00", "3B 60 80 88 00"),
    (NEC, "shared_picture", f"{CONTRAST_5}, {VIDEO_2}, {PICTURE}", FACTORY, ADJUSTED),
    (NEC, "shared_picture", f"!contrast 5, !input video_2, {PICTURE}", FACTORY, ADJUSTED),
    (NEC, "mode_resets_levels", f"{CONTRAST_5}, DF 80 60 0A 01 02, {PICTURE}", ADJUSTED, FACTORY),
    (NEC, "memory_needs_choice", SAVE, "7F 60 80 25 01 01", "7B 60 80 25 00"),
    (NEC, "reset_clears_everything", f"{VIDEO_2}, {RESET}, {INPUT}", "7F 60 80 41 01 02", "7F 60 80 41 01 01"),
    (NEC, "reset_clears_everything", f"!volume 20, {RESET}, {VOLUME}", "DF 60 80 0E 01 14", "DF 60 80 0E 01 0A"),
    (NEC, "reset_clears_everything", f"{CONTRAST_5}, {SAVE}, {RESET}, {RECALL}, {PICTURE}", ADJUSTED, FACTORY),
    (NEC, "same_input_keeps_mute", f"{MUTE}, {VIDEO_1}, {VOLUME}", "DF 60 80 0E 01 0A", "DF 60 80 0E 01 FF"),
    (NEC, "standby_cancels_mute", f"{MUTE}, {OFF}, {ON}, {VOLUME}", "DF 60 80 0E 01 FF", "DF 60 80 0E 01 0A"),
    (MARANTZ, "freeze_outlasts_standby", f"DF 80 60 7D 01 01, {OFF}, {ON}, ?frozen", False, True),
    (MARANTZ, "power_on_input_wins", f"DF 80 60 63 04 02 00 01 00, DF 80 60 33 04 02 01 05 06, {OFF}, {ON}, {INPUT}", "7F 60 80 41 01 05", "7F 60 80 41 01 02"),
    (PIONEER, "replies_without_set_id", "9D 84 60 3E 00", "3D 60 84 3E 00", "3F 60 80 3E 00"),
    (PIONEER, "power_delay_waits", f"{OFF}, DF 80 60 F2 01 0A, {SENSE}", "7F 60 80 88 01 01", ""),
    ("pdp_424mv", "wall_needs_auto_id", f"DF 80 60 F3 03 04 00 02, {INPUT}", "7F 60 80 41 01 02", "7F 60 80 41 01 01"),
    (ASCII, "echoes", "01AJYCNT100", "", "AJY CNT100"),
    (ASCII, "error_replies", "01XYZCNT100", "", "ERR XXX"),
    (ASCII, "error_replies", "01POF, 01GWB", "", "XXX"),
    (ASCII, "error_replies", "01IN2AMY", "", "XXX"),
    (ASCII, "checksums", "01GPS", "128128128016032", "12812812801603203"),
    (ASCII, "answers_in_standby", "01POF, 01GPS", "", "128128128016032"),
    (ASCII, "bad_command_ends_frame", "01AJY, 01AJYHPS100, 01GPS", "100128128016032", "128128128016032"),
    (ASCII, "dashes_in_dummy_fields", "01IN4, 01GPS", "128128135023032", "128128------032"),
    (ASCII, "dashes_in_dummy_fields", "01GSS", "420PUSNTS1SPCY00H352IN126060606060", "--0------1-PCY00---2IN126060606060"),
    (ASCII, "shared_picture", "01AJYCNT100, 01IN2, 01GWB", f"128{GWB_TAIL}", f"100107{GWB_TAIL[3:]}"),
    (ASCII, "shared_screen_mode", "01SM3, 01IN2, 01GSS", "420PUSNTS1SPCY00H352IN226060606060", "420PUSNTS1SPCY00H352IN236060606060"),
    (ASCII, "volume_cancels_mute", "01AMY, 01VOL020, ?muted", True, False),
    (ASCII, "input_cancels_mute", "01AMY, 01IN2, ?muted", True, False),
    (ASCII, "mute_outlasts_standby", "01AMY, 01POF, 01PON, ?muted", False, True),
    (ASCII, "input_ends_adjustment", "01AJY, 01IN2, 01HPS100, 01GPS", "100128128016032", "128128128016032"),
    (ASCII, "no_video_card", "01IN3, ?input", "input_3", "input_1"),
    (ASCII, "volume_ends_at_42", "01VOL043, ?violations", [], ["VOL043: value out of range"]),
    (ASCII, "volume_ends_at_42", "01AJYVOLUPF, ?volume", 60, 42),
    (TV, "unknown_refused_in_standby", "**POF, **XYZ", "ERR", "XXX"),
    (TV, "malformed_gets_error", "**VOL5", "", "ERR"),
    (TV, "bare_service_reply", "**QIP", "QIPA1234567-------000012340000123000000567+30.0+30.0+30.0****0A", "A1234567-------000012340000123000000567+30.0+30.0+30.0****0A"),
    (TV, "picture_off_outlasts_standby", "**VMTS01, **POF, **PON, **VMT", "VMTS00", "VMTS01"),
    (TV, "input_ends_picture_off", "**VMTS01, **INPS02, **VMT", "VMTS01", "VMTS00"),
    (TV, "osd_returns_with_power", "**OSDS00, **POF, **PON, **OSD", "OSDS00", "OSDS01"),
    (TV, "shared_picture", "**AVSS03, **INPS02, **AVS", "AVSS01", "AVSS03"),
    (TV, "shared_screen_mode", "**SZMS03, **INPS02, **SZM", "SZMS02", "SZMS03"),
    (TV, "volume_cancels_mute", "**AMTS01, **VOLUP1, **AMT", "AMTS01", "AMTS00"),
    (TV, "input_cancels_mute", "**AMTS01, !input pc, **AMT", "AMTS01", "AMTS00"),
    (TV, "standby_cancels_mute", "**AMTS01, **POF, **PON, **AMT", "AMTS01", "AMTS00"),
    (TV, "channel_selects_tuner", "**CHNFWD, **INP", "INPS01", "INPS81"),
    (PANASONIC, "three_digit_volume", "QAV", "QAV:10", "QAV:010"),
    (PANASONIC, "last_step_answered", "AVL:63, AUU", "", "AUU"),
    (PANASONIC, "shared_screen_mode", "DAM:ZOOM, IMS:SL2, QAS", "QAS:FULL", "QAS:ZOOM"),
    (PANASONIC, "picture_off_outlasts_standby", "VMT:1, POF, PON, QVM", "QVM:0", "QVM:1"),
    (PANASONIC, "input_ends_picture_off", "VMT:1, IMS:SL2, QVM", "QVM:1", "QVM:0"),
    (PANASONIC, "volume_cancels_mute", "AMT:1, !volume 20, QAM", "QAM:1", "QAM:0"),
    (PANASONIC, "input_cancels_mute", "AMT:1, IMS:SL2, QAM", "QAM:1", "QAM:0"),
    (PANASONIC, "standby_cancels_mute", "AMT:1, POF, PON, QAM", "QAM:1", "QAM:0"),
    ("panasonic_th_4", "every_series_answers_qmi", "QMI", "ER401", "QMI:VID"),
]  # fmt: skip
# These need a chain, a finer clock or a look at the screen, and have tests of their own.
APART = {"whole_chain_answers", "waits_from_end", "memory_holds_geometry"}


@pytest.mark.parametrize(("model", "reading", "script", "presumed", "other"), CASES)
async def test_reading(model, reading, script, presumed, other):
    assert await play(display_of(model), script) == presumed
    assert await play(display_of(model, reading), script) == other


@pytest.mark.parametrize(
    ("model", "reading", "script", "result"),
    [
        (NEC, "no_refusals_in_standby", f"{OFF}, {SENSE}", "7F 60 80 88 01 04"),
        (NEC, "no_refusals_in_standby", "DF 80 60 47 01 63", "7B 60 80 47 00"),
        (NEC, "answers_in_standby", f"{OFF}, {VIDEO_2}, {INPUT}", "7F 60 80 41 01 01"),
        (NEC, "acknowledges_impossible", "DF 80 60 51 01 08, ?accepted", []),
        (NEC, "acknowledges_impossible", "DF 80 60 47 01 63", "7B 60 80 47 00"),
        (NEC, "same_input_keeps_mute", f"{MUTE}, {VIDEO_2}, {VOLUME}", "DF 60 80 0E 01 0A"),
        (NEC, "shared_picture", f"!sharpness 9, !input video_2, {PICTURE}", FACTORY),
        (PIONEER, "power_delay_waits", f"{OFF}, DF 80 60 F2 01 0A, +7, {SENSE}", "7F 60 80 88 01 01"),
        (PIONEER, "wall_needs_auto_id", f"DF 80 60 F3 03 04 00 02, {INPUT}", "7F 60 80 41 01 02"),
        (ASCII, "answers_in_standby", "01POF, 01GWB", ""),
        (TV, "unknown_refused_in_standby", "**XYZ", "ERR"),
        (TV, "picture_off_outlasts_standby", "**VMTS01, !mains off, !mains on, **PON, **VMT", "VMTS00"),
        (TV, "input_cancels_mute", "**AMTS01, **INPS01, **AMT", "AMTS01"),
        (PANASONIC, "last_step_answered", "AVL:10", ""),
    ],
)  # fmt: skip
async def test_where_a_reading_ends(model, reading, script, result):
    assert await play(display_of(model, reading), script) == result


@pytest.mark.parametrize(
    ("reading", "script", "presumed", "other"),
    [
        ("shared_screen_mode", f"{ZOOM}, {VIDEO_2}", 5, 3),
        ("memory_holds_geometry", f"{SAVE}, {ZOOM}, {RECALL}", 3, 5),
    ],
)
async def test_the_screen_mode_that_no_request_reports(
    reading, script, presumed, other
):
    for display, code in (
        (display_of(NEC), presumed),
        (display_of(NEC, reading), other),
    ):
        assert (await play(display, f"{script}, ?picture"))["screen_mode"] == code


@pytest.mark.parametrize(("readings", "count"), [([], 1), (["whole_chain_answers"], 2)])
async def test_whole_chain_answers(readings, count):
    chain = [make_display(PIONEER, n, readings=readings) for n in (1, 2)]
    async with connected(*chain) as client:
        client.transport.write(bytes.fromhex("9F 80 60 3E 00 BD"))
        assert await client.listen(1) == bytes.fromhex("3F 60 80 3E 00 5D") * count


@pytest.mark.parametrize(
    ("readings", "pause", "violations"),
    [
        ([], 2, []),
        (["waits_from_end"], 2.1, ["AMY: sent within the 2 s waiting time of GWB"]),
        (["waits_from_end"], 2.16, []),
    ],
)
async def test_waits_from_end(readings, pause, violations):
    async with connected(display_of(ASCII, *readings)) as client:
        assert await client.ask("01GWB", pause) == f"128{GWB_TAIL}"
        assert await client.play("01AMY, ?violations") == violations


@pytest.mark.parametrize(
    ("model", "script", "result"),
    [
        *(
            (model, f"{VIDEO_2}, {OFF}, {ON}, {INPUT}", "7F 00 00 41 01 02")
            for model in (NEC, MARANTZ, PIONEER)
        ),
        (ASCII, "01IN2, 01POF, 01PON, 01GPS", "12812812801603203"),
        (TV, "**INPS02, **POF, **PON, **INP", "INPS02"),
        (PANASONIC, "IMS:SL2, POF, PON, QMI", "QMI:SL2"),
    ],
)
async def test_all_of_a_familys_readings_at_once(model, script, result):
    display = display_of(model, *READINGS[MODELS[model].family])
    assert await play(display, script) == result


def test_every_reading_is_tested():
    names = {name for names in READINGS.values() for name in names}
    assert READINGS.keys() == set(Family)
    assert names == {case[1] for case in CASES} | APART


@pytest.mark.parametrize("reading", ["echoes", "nonsense"])
def test_a_reading_must_be_the_familys(reading):
    with pytest.raises(ValueError, match=f"not readings of the PX-50XR5: {reading};"):
        display_of(NEC, reading)


async def simulator(*arguments):
    return await asyncio.create_subprocess_exec(
        *(sys.executable, "-m", "simulator", "--tcp", "0", *arguments),
        stdin=asyncio.subprocess.DEVNULL,
        stdout=asyncio.subprocess.PIPE,
        stderr=asyncio.subprocess.PIPE,
        cwd=ROOT,
    )


async def test_readings_and_a_profile_on_the_command_line():
    process = await simulator(
        *("--reading", "zero_unit_ids", "--reading", "refusal_has_data"),
        *("--profile", "noisy"),
    )
    try:
        port = int((await process.stdout.readline()).rpartition(b":")[2])
        reader, writer = await asyncio.open_connection("127.0.0.1", port)
        writer.write(bytes.fromhex("1F 80 60 41 00 40"))
        assert (await reader.readexactly(7)).hex(" ") == "7b 00 00 41 01 01 be"
        # The other process keeps real time, and needs an idle line before a frame.
        await asyncio.to_thread(time.sleep, 0.05)
        writer.write(bytes.fromhex("9F 80 60 4E 00 CD"))
        assert (await reader.readexactly(11)).hex(
            " "
        ) == "00 ff 02 7f 60 3f 00 00 4e 00 8d"
        writer.close()
        await writer.wait_closed()
    finally:
        process.terminate()
        await process.communicate()


async def test_the_command_line_lists_the_readings_after_a_wrong_one():
    process = await simulator("--reading", "echoes")
    _, errors = await process.communicate()
    assert process.returncode == 2
    assert b"echoes; expected some of: acknowledges_impossible, " in errors
