"""What the simulator makes of a report, and of a file that is none."""

import asyncio
from contextlib import suppress
from copy import deepcopy
from functools import reduce
import json
from operator import getitem
from random import Random
import subprocess
import sys

import pytest

from homeassistant.exceptions import HomeAssistantError

from devtools.project import ROOT
from simulator import ReportError, from_report
from tests.checking import check
from tests.families import KURO, MONITOR, NEC, PANASONIC, every_kind
from tests.rig import fails

DISPLAYS = ROOT / "tests/reports/displays"
every_family = pytest.mark.parametrize("kind", [NEC, MONITOR, KURO, PANASONIC], ids=str)


def simulator(*arguments):
    command = [sys.executable, "-m", "simulator", *map(str, arguments)]
    return subprocess.Popen(command, cwd=ROOT, text=True, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)  # fmt: skip


@every_kind
async def test_the_usual_display_has_no_differences(rig, downloads, kind):
    tv = await kind.add(rig, on=False)
    await tv.call("turn_on")
    await tv.call("volume_mute", is_volume_muted=False)
    await tv.set(kind.picture, kind.state(0))
    await check(tv)
    await tv.call("turn_off")
    await asyncio.sleep(60)
    assert from_report(await downloads.file(tv)).differences == ()


@pytest.mark.parametrize("fault", ["busy", "ignore"])
@pytest.mark.parametrize(
    ("kind", "match"),
    [(NEC, bytes.fromhex("60 3E")), (KURO, b"AMTS01"), (PANASONIC, b"AMT:1")],
    ids=str,
)
async def test_a_command_that_failed_fails_again(rig, downloads, kind, match, fault):
    tv = await kind.add(rig)
    tv.line.inject(fault, 1000, match=match)
    with pytest.raises(HomeAssistantError) as failure:
        await tv.call("volume_mute", is_volume_muted=True)
    path = await downloads.file(tv)
    (difference,) = from_report(path).differences
    assert difference.startswith("It refuses" if fault == "busy" else "It leaves")

    again = await rig.add_reported(path)
    await asyncio.sleep(12)
    with fails(failure.value.translation_key):
        await again.call("volume_mute", is_volume_muted=True)
    await again.call("select_source", source=kind.name(1))


async def test_a_value_that_it_had_already_is_not_taken_for_a_refusal(rig, downloads):
    tv = await KURO.add(rig, same_value_refused=True)
    for _ in range(4):
        await tv.call("volume_mute", is_volume_muted=False)
        await asyncio.sleep(5)
    assert from_report(await downloads.file(tv)).differences == ()


@every_family
async def test_replies_in_another_form_are_rebuilt(rig, downloads, kind):
    tv = await kind.add(rig, odd_replies=True)
    await asyncio.sleep(60)
    assert from_report(await downloads.file(tv)).display().odd_replies


async def test_a_form_that_no_option_gives_is_replayed(rig, downloads):
    replies = {b"\x02**VMT\x03": b"VMT=0\r"}
    tv = await KURO.add(rig, replies=replies)
    await asyncio.sleep(60)
    rebuilt = from_report(await downloads.file(tv))
    assert (rebuilt.differences, rebuilt.display().replies) == (("It answers VMT with VMT=0\\x0d",), replies)  # fmt: skip


@pytest.mark.parametrize(
    ("kind", "command", "how", "words"),
    [
        (NEC, "DF 80 60 47 01 0B", {"inputs": {"video_1": 1, "odd": 0x0B}}, "selected by DF 80 60 47 01 0B"),
        (KURO, "INB", {"input_commands": {"input_1": "INPS01", "odd": "INB"}}, "selected by INB"),
        (KURO, "QXY", {"replies": {b"\x02**QXY\x03": b"\x02QXY012\x03"}}, "answers QXY with <STX>QXY012"),
        (KURO, "AVSS08", {"isf": True}, "ISF picture modes"),
        (PANASONIC, "OSP:SCR1", {"replies": {b"\x02OSP:SCR1\x03": b"\x02OSP\x03"}}, "answers OSP:SCR1 with <STX>OSP"),
        (NEC, "DF 80 60 0A 01 02", {"misprints": True}, "misprints"),
    ],
    ids=str,
)  # fmt: skip
async def test_what_a_raw_command_has_shown_is_rebuilt(
    rig, downloads, kind, command, how, words
):
    tv = await kind.add(rig, **how)
    reply = await tv.action("send_command", command=command)
    path = await downloads.file(tv)
    assert words in from_report(path).summary
    assert (
        await (await rig.add_reported(path)).action("send_command", command=command)
        == reply
    )


async def test_an_own_input_is_rebuilt(rig, downloads):
    how = {"inputs": {"video_1": 1, "odd": 0x0B}, "read_back": {"odd": 0x33}}
    tv = await NEC.add(
        rig, options={"own_inputs": {"Atari": "DF 80 60 47 01 0B"}}, **how
    )
    await tv.call("select_source", source="Atari")
    again = await rig.add_reported(await downloads.file(tv))
    assert (again.sim.input, again.sim.read_back[again.sim.input]) == (
        "own_df806047010b",
        0x33,
    )
    assert again.attributes["source_list"][-1] == "DF 80 60 47 01 0B"


async def test_a_display_that_acknowledges_inputs_that_it_lacks(rig, downloads):
    tv = await rig.add("px_42vm4")
    switch = tv.sim.set_input
    tv.sim.set_input = lambda name: name in ("video_1", "pc_2") and switch(name)
    await check(tv)
    again = await rig.add_reported(await downloads.file(tv))
    await again.call("select_source", source="Video 3")
    assert (again.sim.model.inputs, again.sim.input) == (("video_1", "pc_2"), "video_1")


async def test_a_display_that_always_names_one_input(rig, downloads):
    tv = await rig.add()
    tv.sim.override[0x41] = b"\x01"
    await check(tv)
    assert (
        "It always reports the same input"
        in from_report(await downloads.file(tv)).differences
    )


async def test_the_line_the_name_and_the_habits_are_rebuilt(rig, scenes, downloads):
    tv = await NEC.add(rig, name="PX-50XR5G", lock_time=4, before_lock="lost", cool_down=7, data={"parity": "none"})  # fmt: skip
    tv.line.turnaround = 0.08
    await check(tv)
    for source in ("Video 2", "Video 1", "Video 2"):
        await asyncio.sleep(25)
        await tv.call("select_source", source=source)
    await tv.set("contrast", 5)
    await asyncio.sleep(20)
    await tv.call("turn_off")
    await asyncio.sleep(20)
    rebuilt = from_report(await downloads.file(tv))
    sim = rebuilt.display()
    assert (sim.name, sim.before_lock, round(sim.cool_down)) == ("PX-50XR5G", "lost", 7)
    assert rebuilt.line_settings == {
        "baud": None,
        "parity": "none",
        "turnaround": pytest.approx(0.08, abs=0.002),
    }


@pytest.mark.parametrize(
    ("name", "differences"),
    [
        ("nec", ["lacks these inputs: video_2, component_1, component_2, pc, hdmi_2", "reports hdmi_1 as 0F", "addresses 00 00", "lacks the volume request"]),
        ("kuro", ["lacks these inputs: input_5, media_gallery", "reports analog as INPS70", "lacks SZM"]),
        ("panasonic", ["lacks these inputs: slot_3", "refuses with ER402", "lacks QAV"]),
        ("monitor", ["lacks these inputs: input_3, input_4, input_5", "end in a checksum"]),
    ],
)  # fmt: skip
def test_a_report_from_release_1_3_0_gives_what_it_can(name, differences):
    rebuilt = from_report(DISPLAYS / f"simulated_1_3_0_{name}.json")
    assert [w for w in differences if w not in rebuilt.summary] == []
    assert len(rebuilt.differences) == len(differences)
    assert "from before 1.4.0" in rebuilt.summary


def test_the_command_line_prints_the_differences_and_listens():
    with simulator(
        "--from-report", DISPLAYS / "simulated_nec.json", "--tcp", 0
    ) as process:
        lines = [process.stdout.readline()]
        while lines[-1] and not lines[-1].startswith(
            "Listening on socket://127.0.0.1:"
        ):
            lines.append(process.stdout.readline())
        process.terminate()
    assert (
        lines[0]
        == "This display differs from the usual simulation of px_50xr5 (PX-50XR5):\n"
    )
    assert lines[1].startswith("- It lacks these inputs: ")
    assert lines[-1]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (None, "cannot be read: No such file"),
        (b"", "not JSON"),
        (b"\xff\xd8\xff\xe0 a picture", "not JSON"),
        (b"[" * 500_000, "not JSON"),
        (b"1" * 5000, "not JSON"),
        (b"__import__('os').system('touch ran')", "not JSON"),
        (b'{"data": {"data": {"model": "px_50xr5"}, "port_ki', "cut short"),
        (b'{"data": {"host": "lamp"}}', "not the diagnostics of a plasma display"),
        (b"[]", "not the diagnostics"),
        (b'{"port_kind": "x", "data": {"model": "px_99"}}', "'px_99', is not one of"),
        (b'{"port_kind": "x", "data": {"model": "px_50xr5"}, "times": {"lag": NaN}}', "times.lag is not between"),
        (b'{"port_kind": "x", "data": {"model": "px_50xr5"}, "errors": [{"error": "\\u001b[2J"}]}', "errors[0].error is no plain text"),
        (b'{"port_kind": "x", "data": {"model": "px_50xr5", "set_id": "1"}}', "damaged: the PX-50XR5 has no set ID"),
        (b" " * 1_000_001, "far too large"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)  # fmt: skip
def test_a_file_that_is_no_report_gets_a_clear_error(tmp_path, content, words):
    path = tmp_path / "report.json"
    if content is not None:
        path.write_bytes(content)
    with pytest.raises(
        ReportError, match=r"report\.json is no usable report: it"
    ) as error:
        from_report(path)
    assert words in str(error.value)


@pytest.mark.parametrize("name", ["/dev/zero", "tests"])
def test_the_command_line_ends_with_that_error(name):
    with simulator("--from-report", name) as process:
        output = process.stdout.read()
    assert (process.returncode, "Traceback" in output) == (2, False)
    assert f"error: {name} is no usable report" in output


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_report_that_an_editor_has_saved_again(tmp_path, encoding):
    source, path = DISPLAYS / "simulated_nec.json", tmp_path / "report.json"
    path.write_bytes(source.read_text().replace("\n", "\r\n").encode(encoding))
    assert from_report(path).differences == from_report(source).differences


def places(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from places(value[key], (*path, key))


@pytest.mark.parametrize(
    "path", sorted(DISPLAYS.glob("*.json")), ids=lambda each: each.stem
)
def test_damage_anywhere_gives_a_display_or_that_error(tmp_path, path):
    random, report, errors = Random(path.stem), json.loads(path.read_bytes())["data"], 0
    odd = [None, [], {}, "", "x", "02", "**", "02 03", "FF " * 5 + "FF", "\u00e9", -1, 1e999, 2**70, True, [[]], {"a": 1}]  # fmt: skip
    if "exchanges" in report:
        del report["frames"], report["transcript"]
    everywhere = [*places(report)][1:]
    for _ in range(25):
        damaged = deepcopy(report)
        for *parents, key in random.sample(everywhere, 2):
            with suppress(LookupError, TypeError):
                reduce(getitem, parents, damaged)[key] = deepcopy(random.choice(odd))
        (tmp_path / "report.json").write_text(json.dumps(damaged))
        try:
            assert from_report(tmp_path / "report.json").summary.isascii()
        except ReportError:
            errors += 1
    assert 0 < errors < 25
