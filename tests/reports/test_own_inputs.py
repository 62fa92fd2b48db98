"""An input that the owner adds is like any other."""

import asyncio
from dataclasses import dataclass

import pytest

from homeassistant.helpers import intent
from homeassistant.setup import async_setup_component

from tests.checking import check
from tests.families import KURO, MONITOR, NEC, OLDER_NEC, PANASONIC, Kind, apply
from tests.flows import open_options, options_error, submit_options
from tests.notifications import notifications, said
from tests.other_players import Receiver, add_player
from tests.pictures.saving import run
from tests.rig import until


@dataclass
class Case:
    kind: Kind
    typed: str
    frame: bytes
    socket: str
    how: dict

    def __str__(self):
        return f"{self.kind}-{self.typed}"

    async def add(self, rig, **options):
        options = {
            "own_inputs": {"Atari": self.typed},
            "read_at_every_poll": True,
            **options,
        }
        return await self.kind.add(rig, options=options, **self.how)


BINARY = {"video_1": 0x01, "video_2": 0x02, "atari": 0x0B}
SELECT = bytes.fromhex("DF 80 60 47 01 0B 12")
NUMBERED = {"input_1": "INPS01", "input_3": "INPS03"}
SLOTS = {"slot_1": "IMS:SL1", "slot_2": "IMS:SL2"}
CASES = (
    Case(NEC, "DF 80 60 47 01 0B", SELECT, "atari", {"inputs": BINARY}),
    Case(OLDER_NEC, "0xdf,0x80,0x60,0x47,0x01,0x0b,0x12", SELECT, "atari", {"inputs": BINARY, "read_back": {"atari": 0x33}}),
    # Other models have this input, so the check would find it too.
    Case(NEC, "df80604701 0c", bytes.fromhex("DF 80 60 47 01 0C 13"), "atari", {"inputs": BINARY | {"atari": 0x0C}}),
    Case(MONITOR, "in6", b"\x0201IN6\x03", "input_6", {"input_commands": {"input_1": "IN1", "input_3": "IN3", "input_6": "IN6"}}),
    Case(KURO, "inp s09", b"\x02**INPS09\x03", "atari", {"input_commands": NUMBERED | {"atari": "INPS09"}}),
    Case(KURO, "INB", b"\x02**INB\x03", "atari", {"input_commands": NUMBERED | {"atari": "INB"}}),
    Case(PANASONIC, "ims:hm3", b"\x02IMS:HM3\x03", "atari", {"input_commands": SLOTS | {"atari": "IMS:HM3"}}),
    Case(PANASONIC, "IIS:RG2", b"\x02IIS:RG2\x03", "atari", {"input_commands": SLOTS | {"atari": "IIS:RG2"}}),
)  # fmt: skip
every_case = pytest.mark.parametrize("case", CASES, ids=str)


def field(form, name):
    return next(each for each in form["data_schema"].schema if each == name)


async def remote_shows(tv, socket, name):
    await asyncio.sleep(15)
    tv.sim.type(f"input {socket}")
    await until(lambda: tv.attributes.get("source") == name, 30)


@every_case
async def test_it_is_listed_selected_and_read_back(rig, case):
    tv = await case.kind.add(rig, **case.how)
    rows = [{"name": " Atari ", "command": case.typed}]
    more = {"read_at_every_poll": True} if case.kind is KURO else {}
    await submit_options(tv, own_inputs=rows, **more)
    assert tv.entry.options["own_inputs"] == {"Atari": case.typed}
    await asyncio.sleep(12)
    assert tv.attributes["source_list"][-1] == "Atari"

    await tv.call("select_source", source="atari")
    assert case.frame in [frame for _, frame in tv.line.received]
    await asyncio.sleep(20)
    assert (tv.sim.input, tv.state("input")) == (case.socket, "Atari")
    await remote_shows(tv, case.kind.key(0), case.kind.name(0))
    await tv.reload()
    await remote_shows(tv, case.socket, "Atari")


@every_case
async def test_it_is_checked_and_saved_and_in_scenes(rig, hass, scenes, case):
    tv, kind, told = await case.add(rig), case.kind, notifications(hass)
    assert (await check(tv))["sources"][-1] == "Atari"
    assert "Atari." in said(told).splitlines()[0]
    await apply(tv, kind.scene(tv, "Atari", picture=1))
    await asyncio.sleep(20)
    await run(tv, "save")
    picture, saved = tv.sim.pictures[case.socket], kind.states[1][1]
    assert picture[kind.picture] == saved
    picture[kind.picture] = kind.states[2][1]
    await submit_options(tv, own_inputs={"Amiga": case.typed})
    await asyncio.sleep(20)
    await run(tv, "restore")
    assert (picture[kind.picture], tv.attributes["source"]) == (saved, "Amiga")


@pytest.mark.parametrize("case", [CASES[0], CASES[3], CASES[4], CASES[6]], ids=str)
async def test_the_remote_and_a_raw_command_show_it_at_once(rig, case):
    tv = await case.add(rig)
    await remote_shows(tv, case.socket, "Atari")
    await remote_shows(tv, case.kind.key(0), case.kind.name(0))
    await tv.action("send_command", command=case.typed)
    assert tv.attributes["source"] == "Atari"


async def test_a_panasonics_other_code_is_learnt_by_the_check(rig):
    how = {
        "input_commands": SLOTS | {"atari": "IMS:HM3"},
        "input_replies": {"atari": "QMI:H3"},
    }
    tv = await Case(PANASONIC, "IMS:HM3", b"", "atari", how).add(rig)
    await check(tv)
    await remote_shows(tv, "atari", "Atari")


async def test_it_is_spoken(rig, hass):
    for domain in ("homeassistant", "intent"):
        assert await async_setup_component(hass, domain, {})
    tv = await CASES[0].add(rig)
    await intent.async_handle(
        hass, "test", "PlasmaSelectInput", {"input": {"value": "atari"}}
    )
    assert tv.sim.input == "atari"


async def test_one_that_the_display_lacks_is_named_by_the_check(rig, hass):
    tv = await NEC.add(rig, options={"own_inputs": {"Atari": "DF 80 60 47 01 0B"}})
    told = notifications(hass)
    await check(tv)
    assert "did not take them: Atari." in said(told)
    assert tv.attributes["source_list"][-1] == "Atari"


async def test_one_is_added_after_a_check(rig):
    tv = await NEC.add(rig, inputs=BINARY)
    await check(tv)
    await submit_options(
        tv, own_inputs={"Atari": "DF 80 60 47 01 0B", "Box": "DF 80 60 47 01 0E"}
    )
    assert tv.attributes["source_list"] == ["Video 1", "Video 2", "Atari", "Box"]
    assert await tv.action("find_source", name="HDMI 1") == {"source": "Box"}


@pytest.mark.parametrize(
    ("kind", "typed", "example"),
    [
        *((NEC, typed, "DF 80 60 47 01 0C") for typed in ("9F 80 60 4F 00", "DF 80 60 51 01 03", "1F 80 60 47 01 0B", "DF 80 60 47 02 0B 0B", "DF 80 60 47 01 0B 00", "INPS09", "", "DF 80 60 47 01 0B" + "," * 99)),
        *((MONITOR, typed, "IN6") for typed in ("POF", "IN6IN7", "IN6001", "INPS09")),
        *((KURO, typed, "INPS09") for typed in ("POF", "INP", "DRVS00", "INP009", "IN6")),
        *((PANASONIC, typed, "IMS:HM3") for typed in ("POF", "IMS", "DAM:FULL", "{x}")),
    ],
    ids=str,
)  # fmt: skip
async def test_another_command_is_refused_with_an_example(rig, kind, typed, example):
    tv, rows = await rig.add(kind.model), [{"name": "Atari", "command": typed}]
    form = await submit_options(tv, own_inputs=rows, volume_limit=11)
    assert options_error(form).endswith(f"does not select an input on this display. Write a command such as {example}.")  # fmt: skip
    assert field(form, "own_inputs").default() == rows
    await submit_options(tv, form, own_inputs=[])
    assert (tv.entry.options["volume_limit"], "own_inputs" in tv.entry.options) == (
        11,
        False,
    )


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([("Atari", "0E")], "selects HDMI 1, which is in the list already"),
        ([("Atari", "0B"), ("Amiga", "0B")], "selects Atari, which is in the list"),
        ([("Atari", "0B"), ("Atari", "0F")], '"Atari" could mean two inputs'),
        ([("Atari", "0B"), ("atari", "0F")], "could mean two inputs"),
        ([("video1", "0B")], "could mean two inputs"),
        ([(" ", "0B")], "DF 80 60 47 01 0B needs a name"),
        ([("x" * 65, "0B")], "at most 64 characters"),
        ([(f"Box {n}", f"{n}") for n in range(30, 41)], "at most 10 inputs"),
    ],
)
async def test_a_mistake_can_be_corrected(rig, rows, words):
    tv = await rig.add()
    rows = [{"name": name, "command": f"DF 80 60 47 01 {code}"} for name, code in rows]
    form = await submit_options(tv, own_inputs=rows, inputs={"pc": "Laptop"})
    assert words in options_error(form)
    assert field(form, "own_inputs").default() == rows
    await submit_options(tv, form, own_inputs={"Atari": "DF 80 60 47 01 0B"})
    assert {"Atari", "Laptop"} <= {*tv.attributes["source_list"]}


async def test_it_has_a_player_and_is_hidden_until_it_is_removed(rig, hass):
    tv, box = await CASES[0].add(rig), await add_player(hass, Receiver())
    label, key = "Atari (DF 80 60 47 01 0B)", "own_df806047010b"
    await submit_options(tv, input_players={label: box.entity_id}, hidden_inputs=[key])
    assert tv.entry.options["input_players"] == {key: box.entity_id}
    assert "Atari" not in tv.attributes["source_list"]
    form = await open_options(tv)
    section = form["data_schema"].schema["input_players"]
    assert field({"data_schema": section.schema}, label).description == {"suggested_value": box.entity_id}  # fmt: skip

    await tv.call("select_source", source="Atari")
    await submit_options(tv, form, input_players={label: box.entity_id}, own_inputs=[])
    assert key not in str(tv.entry.options)
    assert (tv.state(), tv.attributes.get("source")) == ("on", None)


async def test_a_command_of_another_protocol_does_no_harm(rig):
    tv = await KURO.add(rig, options={"own_inputs": {"Atari": "DF 80 60 47 01 0B"}})
    assert (tv.state(), "Atari" in tv.attributes["source_list"]) == ("on", False)
