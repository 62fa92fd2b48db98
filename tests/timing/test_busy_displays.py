"""A display that refuses, or is silent, for a while."""

import asyncio
from itertools import pairwise

import pytest

from tests.families import (
    KURO,
    MONITOR,
    NEC,
    OLDER_NEC,
    OLDER_PANASONIC,
    PANASONIC,
    apply,
    call,
    every_kind,
    soon,
)
from tests.pictures.saving import give, run
from tests.rig import fails, until

pytestmark = pytest.mark.usefixtures("scenes")
ANSWERING = (NEC, OLDER_NEC, KURO, PANASONIC)
answering = pytest.mark.parametrize("kind", ANSWERING, ids=str)
# A quick display will never take this picture value on this input.
REFUSED = {
    NEC: ("PC", "picture_mode", "theater_1", "refused_picture_mode"),
    KURO: ("PC", "picture_mode", "isf_day", "refused_tv_picture_mode"),
    PANASONIC: ("PC", "screen_mode", "zoom", "refused_for_signal"),
}
refusing = pytest.mark.parametrize("kind", REFUSED, ids=str)


async def refusing_display(rig, kind):
    tv = await kind.add(rig, **({"lacks": ["DAM"]} if kind is PANASONIC else {}))
    source, *setting, error = REFUSED[kind]
    await tv.call("select_source", source=source)
    return tv, setting, error


async def half_volume(tv):
    await tv.call("volume_set", volume_level=0.5)
    assert tv.sim.volume in (21, 30, 32)


@pytest.mark.parametrize("seconds", [1, 2, 3, 3.1, 3.2])
@answering
async def test_a_scene_lands_soon_after_the_display_is_ready(rig, clock, kind, seconds):
    tv = await kind.add(rig, busy_after_input=seconds)
    tv.line.received.clear()
    began = clock.now
    await apply(tv, kind.scene(tv, 1, picture=1, volume_level=1))
    # The scene's own frames take about 0.1 s of that.
    assert clock.now - began < seconds + 0.6
    assert len(tv.line.received) <= 40
    assert (kind.pictures(tv), tv.sim.volume) == ([0, 1, 0], kind.loudest)


async def test_only_the_request_for_the_power_is_sent_meanwhile(rig):
    tv = await NEC.add(rig, busy_after_input=3)
    await tv.call("select_source", source="Video 2")
    tv.line.received.clear()
    await tv.set_volume(20)
    first, *between, last = (frame.hex(" ").upper() for _, frame in tv.line.received)
    assert first == last == "DF 80 60 7F 03 05 01 14 5B"
    assert set(between) == {"1F 80 60 88 00 87"}


@pytest.mark.parametrize("habit", ["busy", "deaf", "unready"])
@answering
async def test_a_spell_of_ten_seconds(rig, kind, habit):
    tv = await kind.add(rig, **{f"{habit}_after_input": 9.9})
    states, levels = tv.record(), tv.record(kind.picture)
    await tv.call("select_source", source=kind.name(1))
    await half_volume(tv)
    await tv.call("select_source", source=kind.name(2))
    await asyncio.sleep(30)
    assert (states, tv.attributes["source"]) == ([], kind.name(2))
    assert levels[-1] == kind.state(0)


@pytest.mark.parametrize("habit", ["busy", "deaf", "unready"])
@answering
async def test_the_remote_changes_the_input(rig, kind, habit):
    tv = await kind.add(rig, **{f"{habit}_after_input": 9})
    await until(lambda: tv.line.received[-1][0] > tv.hass.loop.time() - 0.2, 6)
    states = tv.record()
    tv.sim.type(f"input {kind.key(1)}")
    await asyncio.sleep(1)
    await half_volume(tv)
    await asyncio.sleep(15)
    assert states == []


@answering
async def test_a_deaf_spell_that_the_remote_began_is_not_standby(rig, kind):
    tv = await kind.add(rig, deaf_after_input=9.5)
    states = tv.record()
    tv.sim.type(f"input {kind.key(1)}")
    await asyncio.sleep(40)
    assert (states, tv.state("responding")) == ([], "on")


async def test_a_kuro_that_refuses_everything_is_off(rig, clock):
    tv = await KURO.add(rig, cool_down=0)
    tv.sim.type("power off")
    await until(lambda: tv.state() == "off", 5.5)
    tv.sim.type("power on")
    await asyncio.sleep(30)
    tv.sim.type("power off")
    began = clock.now
    with fails("display_off"):
        await half_volume(tv)
    assert clock.now - began < 11


async def test_unless_it_is_known_to_be_busy_after_an_input(rig):
    tv = await KURO.add(rig, busy_after_input=8, cool_down=0)
    await tv.call("select_source", source="Input 3")
    await asyncio.sleep(30)
    await tv.reload()
    await asyncio.sleep(5)
    states = tv.record()
    tv.sim.type("input pc")
    await asyncio.sleep(30)
    tv.sim.type("power off")
    await asyncio.sleep(16)
    assert states == ["off"]


async def test_the_check_finds_a_displays_habits_anew(rig):
    tv = await KURO.add(rig, busy_after_input=8, cool_down=0)
    await tv.call("select_source", source="Input 3")
    await asyncio.sleep(30)
    tv.sim.busy_after_input = 0
    await tv.action("check_display")
    await asyncio.sleep(15)
    tv.sim.type("power off")
    await until(lambda: tv.state() == "off", 5.5)


@pytest.mark.parametrize("model", ["krp_500a", "pro_1140hd"])
@pytest.mark.parametrize("by_remote", [False, True])
@pytest.mark.parametrize("seconds", [2, 3, 9])
async def test_a_busy_television_is_turned_off(rig, model, by_remote, seconds):
    tv = await rig.add(model, busy_after_input=seconds)
    await tv.call("turn_on")
    await asyncio.sleep(21)
    if by_remote:
        tv.sim.type("input input_2")
    else:
        await tv.call("select_source", source="Input 2")
    await tv.call("turn_off")
    assert not tv.sim.on


@pytest.mark.parametrize("kind", [KURO, PANASONIC], ids=str)
async def test_a_step_is_not_sent_into_a_deaf_spell(rig, kind):
    tv = await kind.add(rig, deaf_after_input=3)
    await tv.call("select_source", source=kind.name(1))
    await tv.call("volume_up")
    await asyncio.sleep(20)
    # By now the display is known for it, so the remote's switch does no harm either.
    tv.sim.type(f"input {kind.key(2)}")
    await tv.call("volume_up")
    assert tv.sim.volume == 12


@answering
async def test_a_display_that_is_known_to_be_deaf_costs_no_time_out(rig, clock, kind):
    tv = await kind.add(rig, deaf_after_input=1.5)
    for number in (2, 0, 1):  # The first visit to an input learns its code.
        await apply(tv, kind.scene(tv, number, picture=1, volume_level=0.5))
    for number, seconds in ((2, 1.5), (0, 1.6), (1, 1.7), (2, 1.8), (0, 3)):
        await asyncio.sleep(3)
        tv.sim.deaf_after_input, began = seconds, clock.now
        await apply(tv, kind.scene(tv, number, picture=2, volume_level=1))
        assert clock.now - began < seconds + 0.8


async def test_a_habit_that_was_a_lost_frame_is_forgotten(rig):
    tv = await NEC.add(rig)
    await tv.call("select_source", source="Video 2")
    await tv.call("select_source", source="Video 1")
    tv.line.inject("ignore", match=bytes.fromhex("05 01 15"))
    await half_volume(tv)
    await apply(tv, NEC.scene(tv, 1, volume_level=1))
    await asyncio.sleep(0.5)
    tv.line.received.clear()
    await half_volume(tv)
    assert len(tv.line.received) == 1


@every_kind
async def test_a_save_on_a_busy_display(rig, kind):
    tv = await kind.add(rig, busy_after_input=5)
    give(tv, kind, 0, 1, 2)
    pictures = (await run(tv, "save"))["pictures"]
    saved = [str(pictures[kind.name(n)][kind.picture]) for n in range(3)]
    assert saved == [kind.state(n) for n in range(3)]


@pytest.mark.parametrize("kind", [NEC, PANASONIC], ids=str)
async def test_a_refusal_while_settling_makes_no_value_unknown(rig, kind):
    tv = await kind.add(rig, busy_after_input=9)
    sources = []
    tv.sim.type(f"input {kind.key(1)}")
    for _ in range(15):
        await asyncio.sleep(1)
        sources.append(tv.attributes.get("source"))
    assert set(sources) == {kind.name(0), kind.name(1)}


@refusing
async def test_a_true_refusal_comes_within_three_seconds(rig, clock, kind):
    tv, setting, error = await refusing_display(rig, kind)
    began = clock.now
    with fails(error):
        await tv.set(*setting)
    assert 9.5 < clock.now - began < 11.5
    began = clock.now
    with fails(error):
        await tv.set(*setting)
    assert 2 < clock.now - began < 3


@answering
async def test_a_display_that_stays_busy_gets_an_error(rig, clock, kind):
    tv = await kind.add(rig, busy_after_input=1000)
    await tv.call("select_source", source=kind.name(1))
    began = clock.now
    with fails("display_off" if kind is KURO else "refused"):
        await half_volume(tv)
    assert clock.now - began < 11.5


@refusing
async def test_the_sound_does_not_wait_for_a_picture_setting(rig, clock, kind):
    tv, setting, error = await refusing_display(rig, kind)
    picture = soon(tv.set(*setting))
    await asyncio.sleep(1)
    began = clock.now
    await half_volume(tv)
    assert clock.now - began < 0.6
    with fails(error):
        await picture


@refusing
async def test_turn_off_does_not_wait_for_it_either(rig, clock, kind):
    tv, setting, _ = await refusing_display(rig, kind)
    picture = soon(tv.set(*setting))
    await asyncio.sleep(1)
    began = clock.now
    await tv.call("turn_off")
    await picture
    assert (clock.now - began < 0.6, tv.sim.on) == (True, False)


@answering
async def test_a_later_value_replaces_one_that_is_being_tried(rig, kind):
    tv = await kind.add(rig, busy_after_input=3)
    await tv.call("select_source", source=kind.name(1))
    tv.took()
    first = soon(tv.call("volume_set", volume_level=1))
    await asyncio.sleep(1)
    await asyncio.gather(first, half_volume(tv))
    assert len([each for each in tv.took() if "OSD" not in each]) == 1


@answering
async def test_a_later_scene_does_not_wait_for_an_earlier_ones_signal(rig, clock, kind):
    tv = await kind.add(rig, lock_time=8)
    first = soon(apply(tv, kind.scene(tv, 1, picture=1)))
    await asyncio.sleep(1)
    began = clock.now
    await apply(tv, kind.scene(tv, 2))
    assert clock.now - began < 0.7
    await first
    await asyncio.sleep(30)
    assert kind.pictures(tv) == [0, 0, 0]


@answering
async def test_a_cancelled_call_is_tried_no_more(rig, kind):
    tv = await kind.add(rig, busy_after_input=3)
    await tv.call("select_source", source=kind.name(1))
    call = soon(half_volume(tv))
    await asyncio.sleep(1)
    call.cancel()
    await asyncio.sleep(15)
    assert tv.sim.volume == 10


@answering
async def test_a_picture_setting_does_not_follow_the_remote(rig, kind):
    tv = await kind.add(rig, lock_time=3)
    scene = soon(apply(tv, kind.scene(tv, 1, picture=1)))
    await asyncio.sleep(2)
    tv.sim.type(f"input {kind.key(2)}")
    with fails("wrong_input"):
        await scene
    await asyncio.sleep(15)
    assert kind.pictures(tv) == [0, 0, 0]


@answering
async def test_a_picture_setting_waits_for_a_new_signal(rig, kind):
    tv = await kind.add(rig, lock_time=2)
    tv.sim.type("signal 720p")
    await tv.set(kind.picture, kind.state(1))
    assert kind.pictures(tv) == [1, 0, 0]


async def test_a_raw_command_waits_for_a_busy_display(rig):
    tv = await NEC.add(rig, busy_after_input=3)
    await tv.call("select_source", source="Video 2")
    await tv.action("send_command", command="DF 80 60 47 01 0E")
    assert tv.took()[-1] == "DF 80 60 47 01 0E 15"


async def test_an_input_that_a_monitor_has_missed_is_sent_again(rig):
    tv = await MONITOR.add(rig, on=False, warm_up=8, unready_after_power=4)
    await tv.call("turn_on")
    await tv.call("select_source", source="Input 3")
    await tv.set_volume(20)
    await asyncio.sleep(40)
    assert (tv.sim.input, tv.sim.volume) == ("input_3", 20)


async def test_a_reload_during_a_spell(rig):
    tv = await NEC.add(rig, profile="hardest")
    await tv.call("select_source", source="Video 2")
    await tv.reload()
    await half_volume(tv)


@pytest.mark.parametrize("kind", [KURO, PANASONIC], ids=str)
async def test_a_step_that_is_known_to_be_lost_is_sent_again(rig, kind):
    tv = await kind.add(rig, deaf_after_input=5)
    tv.sim.type(f"input {kind.key(1)}")
    await tv.call("volume_up")
    assert tv.sim.volume == 11


@pytest.mark.parametrize("by_remote", [False, True])
async def test_a_key_is_not_sent_into_a_deaf_spell(rig, by_remote):
    tv = await KURO.add(rig, deaf_after_input=8)
    if by_remote:
        tv.sim.type("input pc")
        tv.line.received.clear()
        await until(lambda: len(tv.line.received) > 1, 8)  # A poll has gone unanswered.
    else:
        await tv.call("select_source", source="PC")
    await call(
        tv, "remote.send_command", entity_id=tv.entity_id("remote"), command="up"
    )
    assert tv.sim.keys == [12]


async def test_an_acknowledgement_that_comes_ahead_of_the_next_reply(rig):
    tv = await NEC.add(rig)
    tv.line.inject("delay", 99, seconds=4, match=bytes.fromhex("60 0A"))
    await tv.set("picture_mode", "bright")
    assert tv.state("picture_mode") == "bright"


async def test_a_call_does_not_wait_for_one_spell_after_another(rig, clock):
    tv, setting, error = await refusing_display(rig, KURO)
    began, picture = clock.now, soon(tv.set(*setting))
    for number in range(8):
        await asyncio.wait([picture], timeout=6)
        tv.sim.type(f"input input_{1 + number % 2}")
    with fails(error):
        await picture
    assert clock.now - began < 32


async def test_a_deaf_spell_costs_no_new_connection_and_no_slow_poll(rig):
    tv = await NEC.add(rig, deaf_after_input=6.5)
    await tv.call("select_source", source="Video 2")
    await asyncio.sleep(1.5)
    await half_volume(tv)
    times = [time for time, _ in tv.line.received[-8:]]
    assert max(later - earlier for earlier, later in pairwise(times)) < 0.4
    assert tv.line.connections == 1


@pytest.mark.parametrize("model", ["krp_500a", "pro_1140hd"])
async def test_a_reload_while_a_television_comes_on(rig, model):
    tv = await rig.add(model, on=False, busy_after_power=5)
    await tv.call("turn_on")
    await asyncio.sleep(4)
    await tv.reload()
    await tv.call("select_source", source="Input 2")
    assert (tv.state(), tv.sim.input) == ("on", "input_2")


@pytest.mark.parametrize("model", ["krp_500a", "pro_1140hd"])
async def test_a_turn_off_after_a_power_on_whose_echo_was_lost(rig, model):
    tv = await rig.add(model, busy_after_power=2)
    await tv.call("turn_off")
    await asyncio.sleep(30)
    tv.line.inject("drop", match=b"PON")
    turning_on = soon(tv.call("turn_on"))
    await asyncio.sleep(0.2)
    await asyncio.gather(turning_on, tv.call("turn_off"))
    await asyncio.sleep(30)
    assert (tv.state(), tv.sim.on) == ("off", False)


@pytest.mark.parametrize("replies", [4, 6, 9])
@pytest.mark.parametrize("kind", [*ANSWERING, OLDER_PANASONIC, MONITOR], ids=str)
async def test_a_turn_off_behind_a_reading_whose_replies_are_lost(rig, kind, replies):
    tv = await kind.add(rig)
    tv.line.inject("drop", replies)
    entities = [tv.player]
    reading = soon(call(tv, "scene.create", scene_id="now", snapshot_entities=entities))
    await asyncio.sleep(0.1)
    await asyncio.gather(tv.call("turn_off"), reading)
    await asyncio.sleep(60)
    assert (tv.state(), tv.sim.on) == ("off", False)


@answering
async def test_a_turn_off_that_is_taken_back_does_not_end_the_settling(rig, kind):
    tv = await kind.add(
        rig, on=False, warm_up=3, unready_after_power=8, action_time=2.5
    )
    turning_on = soon(tv.call("turn_on"))
    # The power-on has timed out by now, so `turn_off` returns before it is sent.
    await asyncio.sleep(2)
    await asyncio.gather(turning_on, tv.call("turn_off"))
    await asyncio.sleep(4)
    assert tv.sim.on
    await apply(tv, kind.scene(tv, 1))
    assert (tv.sim.on, tv.sim.input) == (True, kind.key(1))
