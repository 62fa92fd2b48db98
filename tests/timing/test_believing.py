"""Replies that are old, damaged, or acknowledge what is then lost."""

import asyncio

import pytest

from tests.families import (
    KURO,
    MONITOR,
    NEC,
    OLDER_NEC,
    PANASONIC,
    apply,
    call,
    commands,
    every_kind,
)
from tests.pictures.saving import give, run

pytestmark = pytest.mark.usefixtures("scenes")
LOSES = {"lock_time": 6, "before_lock": "lost"}


def picture_by_remote(tv, kind, state):
    tv.sim.picture[kind.picture] = kind.states[state][1]


async def visit(tv, kind, number):
    """Stay on an input until its picture has been read, and return to the first."""
    for each in (number, 0):
        await tv.call("select_source", source=kind.name(each))
        await asyncio.sleep(12)
        await call(
            tv, "homeassistant.update_entity", entity_id=tv.entity_id(kind.picture)
        )


@pytest.mark.parametrize("before_lock", ["lost", "ignored"])
@every_kind
async def test_a_lost_picture_value_is_sent_once_more(rig, kind, before_lock):
    tv = await kind.add(rig, lock_time=6, before_lock=before_lock)
    await apply(tv, kind.scene(tv, 1, picture=1))
    states = tv.record(kind.picture)
    await asyncio.sleep(30)
    assert (kind.pictures(tv), states) == ([0, 1, 0], [])
    picture_by_remote(tv, kind, 0)
    await asyncio.sleep(60)
    assert kind.pictures(tv) == [0, 0, 0]


async def test_a_value_that_is_lost_twice_is_shown_as_it_is(rig):
    tv = await NEC.add(rig, lock_time=60, before_lock="ignored")
    await apply(tv, NEC.scene(tv, 1, picture=1))
    await asyncio.sleep(40)
    assert tv.took().count("DF 80 60 7F 03 01 07 0F 58") == 2
    assert tv.state("contrast") == "0"


@every_kind
async def test_a_quick_display_is_sent_nothing_twice(rig, kind):
    tv = await kind.add(rig)
    await apply(tv, kind.scene(tv, 1, picture=1, volume_level=1))
    await asyncio.sleep(1)
    tv.took()
    await asyncio.sleep(60)
    assert commands(tv) == []


async def test_what_cannot_be_read_is_sent_again_with_what_was_lost(rig):
    tv = await NEC.add(rig, **LOSES)
    zoom = {tv.entity_id("screen_mode"): "zoom"}
    await visit(tv, NEC, 1)
    await apply(tv, NEC.scene(tv, 1, picture=1) | zoom)
    await asyncio.sleep(20)
    # The display is now known to lose values, so this one needs no witness.
    await apply(tv, NEC.scene(tv, 2) | zoom)
    await asyncio.sleep(20)
    modes = [tv.sim.pictures[NEC.key(n)]["screen_mode"] for n in range(3)]
    assert modes == [5, 3, 3]


async def test_a_display_that_keeps_a_value_is_trusted_again(rig):
    tv = await NEC.add(rig)
    await visit(tv, NEC, 1)
    await visit(tv, NEC, 2)
    await apply(tv, NEC.scene(tv, 1, picture=1))
    picture_by_remote(tv, NEC, 0)  # The input had this before, so it passes for a loss.
    await asyncio.sleep(20)
    await apply(tv, NEC.scene(tv, 2, picture=1))
    await asyncio.sleep(20)
    await apply(tv, NEC.scene(tv, 0) | {tv.entity_id("screen_mode"): "zoom"})
    tv.took()
    await asyncio.sleep(20)
    assert tv.took() == []


@every_kind
async def test_the_remote_just_after_a_scene_stands(rig, kind):
    tv = await kind.add(rig)
    await visit(tv, kind, 1)
    await apply(tv, kind.scene(tv, 1, picture=1))
    await asyncio.sleep(2)
    picture_by_remote(tv, kind, 2)
    await asyncio.sleep(30)
    assert (kind.pictures(tv), tv.state(kind.picture)) == ([0, 2, 0], kind.state(2))


@pytest.mark.parametrize("kind", [NEC, KURO, PANASONIC], ids=str)
@pytest.mark.parametrize("typed", ["input", "power"])
async def test_nothing_is_sent_again_once_the_input_is_gone(rig, kind, typed):
    tv = await kind.add(rig, cool_down=0, **LOSES)
    await apply(tv, kind.scene(tv, 1, picture=1))
    await asyncio.sleep(2)
    tv.sim.type(f"input {kind.key(2)}" if typed == "input" else "power off")
    await asyncio.sleep(30)
    tv.sim.type("power on")
    await asyncio.sleep(30)
    assert kind.pictures(tv) == [0, 0, 0]


async def test_a_turn_off_that_meets_the_reading_back(rig):
    tv = await NEC.add(rig, **LOSES)
    await apply(tv, NEC.scene(tv, 1, picture=1))
    await asyncio.sleep(9)
    tv.line.inject("busy", 2, match=bytes.fromhex("60 4F"))
    await tv.call("turn_off")
    await asyncio.sleep(10)
    assert (tv.sim.on, NEC.pictures(tv)) == (False, [0, 0, 0])


async def test_a_mode_that_follows_replaces_an_early_level(rig):
    tv = await NEC.add(rig, pictures_per=["mode"])
    await apply(tv, NEC.scene(tv, 1, picture=1))
    await tv.set("picture_mode", "theater_1")
    await asyncio.sleep(30)
    assert (tv.sim.picture["contrast"], tv.state("contrast")) == (0, "0")


@pytest.mark.parametrize("lag", [1, 2, 2.9])
@every_kind
async def test_an_old_value_is_no_news(rig, kind, lag):
    tv = await kind.add(rig, lag=lag)
    give(tv, kind, 0, 1, 2)
    inputs, pictures = tv.record("input"), tv.record(kind.picture)
    await tv.call("select_source", source=kind.name(1))
    await asyncio.sleep(20)
    await tv.set(kind.picture, kind.state(2))
    await tv.call("volume_set", volume_level=1)
    for _ in range(40):
        await asyncio.sleep(0.5)
        assert tv.attributes["volume_level"] == 1
    assert inputs == [kind.name(1)]
    assert pictures == ["unknown", kind.state(1), kind.state(2)]


@pytest.mark.parametrize("kind", [NEC, OLDER_NEC, KURO, PANASONIC], ids=str)
async def test_the_old_input_is_no_news_for_ten_seconds(rig, kind):
    tv = await kind.add(rig, lag=9.5)
    inputs = tv.record("input")
    await tv.call("select_source", source=kind.name(1))
    await asyncio.sleep(30)
    assert inputs == [kind.name(1)]


@pytest.mark.parametrize("kind", [NEC, KURO, PANASONIC], ids=str)
async def test_the_last_inputs_picture_does_not_pass_for_the_wanted_one(rig, kind):
    tv = await kind.add(rig, lag=2, lock_time=1)
    give(tv, kind, 1, 0, 0)
    await apply(tv, kind.scene(tv, 1, picture=1))
    assert kind.pictures(tv) == [1, 1, 0]


@every_kind
async def test_a_snapshot_holds_the_new_value(rig, kind):
    tv = await kind.add(rig, lag=2)
    give(tv, kind, 0, 1, 2)
    await tv.call("select_source", source=kind.name(1))
    entities = [tv.player, tv.entity_id(kind.picture)]
    await call(tv, "scene.create", scene_id="before", snapshot_entities=entities)
    await tv.set(kind.picture, kind.state(2))
    await call(tv, "scene.turn_on", entity_id="scene.before")
    assert (tv.sim.input, kind.pictures(tv)) == (kind.key(1), [0, 1, 2])


@pytest.mark.usefixtures("all_entities")
async def test_an_old_value_does_not_travel_with_its_partner(rig):
    tv = await NEC.add(rig, lag=2)
    tv.sim.pictures["video_2"]["red_drive"] = 7
    await tv.call("select_source", source="Video 2")
    await tv.set("red_bias", 3)
    assert tv.took()[-1] == "DF 80 60 7F 04 01 01 03 07 4E"
    await tv.set("red_drive", 5)
    assert tv.took() == ["DF 80 60 7F 04 01 01 03 05 4C"]


async def test_a_modes_levels_are_read_again_after_the_lag(rig):
    tv = await NEC.add(rig, lag=2, pictures_per=["mode"])
    await tv.set("contrast", 5)
    await asyncio.sleep(10)
    await tv.set("picture_mode", "theater_1")
    await asyncio.sleep(4)
    assert tv.state("contrast") == "0"


async def test_the_last_inputs_signal_ends_no_mute(rig):
    tv = await OLDER_NEC.add(rig, lag=6)
    player = {"state": "on", "source": "PC 1", "is_volume_muted": True}
    await apply(tv, {tv.player: player})
    await asyncio.sleep(20)
    assert (tv.sim.muted, tv.attributes["is_volume_muted"]) == (True, True)


@every_kind
async def test_a_restore_that_reads_old_values(rig, kind):
    tv = await kind.add(rig, lag=2)
    await run(tv, "save")
    give(tv, kind, 1, 2, 1)
    assert len((await run(tv, "restore"))["restored"]) == 3


@pytest.mark.parametrize("bit", range(8))
@pytest.mark.parametrize("query", [b"QMI", b"QPW", b"QAV", b"QAS", b"QAM"])
async def test_one_flipped_bit_changes_nothing(rig, hass, query, bit):
    tv = await PANASONIC.add(rig)
    before = {state.entity_id: state.last_updated for state in hass.states.async_all()}
    for place in range(10):
        tv.line.inject("flip", match=query, place=place, bit=bit)
        await asyncio.sleep(8)
    assert {s.entity_id: s.last_updated for s in hass.states.async_all()} == before


@pytest.mark.parametrize("kind", [MONITOR, KURO, PANASONIC], ids=str)
async def test_a_noisy_line_changes_nothing(rig, hass, kind):
    tv = await kind.add(rig, options={"read_at_every_poll": True})
    await asyncio.sleep(130)
    states = [s for s in hass.states.async_all() if "hours_on" not in s.entity_id]
    tv.line.random_faults(0.05, seed=1, kinds=["flip"])
    await asyncio.sleep(1200)
    assert [hass.states.get(each.entity_id) for each in states] == states


async def test_a_kuros_unknown_value_is_asked_for_again(rig):
    tv = await KURO.add(rig)
    tv.line.inject("flip", match=b"AVS", place=-3, bit=2)
    await tv.call("select_source", source="Input 3")
    await asyncio.sleep(3)
    assert tv.state("picture_mode") == "standard"


@pytest.mark.parametrize("kind", [NEC, KURO, PANASONIC], ids=str)
async def test_a_loss_behind_the_previous_inputs_picture(rig, kind):
    tv = await kind.add(rig, stale_picture=True, **LOSES)
    give(tv, kind, 0, 2, 0)
    await apply(tv, kind.scene(tv, 1, picture=1))
    await asyncio.sleep(30)
    assert kind.pictures(tv) == [0, 1, 0]


async def test_a_display_that_loses_values_is_remembered_for_it(rig):
    tv = await NEC.add(rig, **LOSES)
    await visit(tv, NEC, 1)
    await apply(tv, NEC.scene(tv, 1, picture=1))
    await asyncio.sleep(20)
    await tv.reload()
    await visit(tv, NEC, 2)
    tv.sim.pictures["hdmi_1"]["contrast"] = 5
    await apply(tv, NEC.scene(tv, 2, picture=1))
    await asyncio.sleep(20)
    assert NEC.pictures(tv) == [0, 1, 1]


async def test_a_value_is_not_sent_again_to_an_input_that_cannot_be_read(rig):
    tv = await rig.add("panasonic_th_4")
    tv.sim.pictures["component"]["screen_mode"] = "JUST"
    await tv.call("select_source", source="PC")
    await tv.set("screen_mode", "zoom")
    tv.sim.type("input component")
    await asyncio.sleep(30)
    assert (tv.sim.picture["screen_mode"], tv.state("screen_mode")) == ("JUST", "just")


async def test_a_difference_on_an_input_never_seen_teaches_no_habit(rig):
    tv = await NEC.add(rig)
    await apply(tv, NEC.scene(tv, 1, picture=1))
    picture_by_remote(tv, NEC, 2)
    await asyncio.sleep(20)
    await apply(tv, NEC.scene(tv, 2) | {tv.entity_id("screen_mode"): "zoom"})
    tv.took()
    await asyncio.sleep(20)
    assert tv.took() == []


async def test_the_previous_inputs_picture_is_not_taken_for_this_ones(rig):
    tv = await NEC.add(rig, stale_picture=True, **LOSES)
    give(tv, NEC, 0, 2, 0)
    await tv.call("select_source", source="Video 2")
    await asyncio.sleep(3)
    await tv.set("contrast", 15)
    await asyncio.sleep(30)
    assert NEC.pictures(tv) == [0, 1, 0]


async def test_a_value_that_the_input_has_anyway_is_not_read_back(rig):
    tv = await KURO.add(rig)
    await visit(tv, KURO, 1)
    await apply(tv, KURO.scene(tv, 1, picture=0))
    await asyncio.sleep(3)
    tv.took()
    await asyncio.sleep(30)
    assert tv.took() == []


async def test_an_input_that_was_only_passed_is_no_news(rig):
    tv = await NEC.add(rig)
    for source in ("Video 2", "Video 1"):
        await tv.call("select_source", source=source)
    inputs = tv.record("input")
    await asyncio.sleep(1.5)
    tv.sim.override[0x41] = b"\x02"
    await asyncio.sleep(2)
    tv.sim.override.clear()
    await asyncio.sleep(15)
    assert inputs == []


@pytest.mark.parametrize("kind", [NEC, OLDER_NEC, PANASONIC], ids=str)
async def test_a_picture_that_is_set_before_the_input_is_read(rig, kind):
    tv = await kind.add(rig)
    tv.sim.type(f"input {kind.key(1)}")
    await tv.call("turn_off")
    await asyncio.sleep(30)
    await tv.call("turn_on")
    await tv.set(kind.picture, kind.state(1))
    await tv.call("select_source", source=kind.name(0))
    assert kind.pictures(tv) == [0, 1, 0]
    assert tv.state(kind.picture) in ("unknown", kind.state(0))
