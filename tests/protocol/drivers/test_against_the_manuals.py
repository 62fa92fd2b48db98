"""What the manuals say about walls, IDs, timed programs and waiting times."""

import asyncio

import pytest

from tests.rig import ASCII, fails, until

PIONEER = "pdp_614mx"


async def test_ids_can_be_given_after_they_were_cleared(rig):
    tv = await rig.add(ASCII)
    await tv.action("clear_ids")
    await asyncio.sleep(60)
    assert (tv.sim.set_id, tv.state()) == (None, "off")
    await tv.action("clear_ids")
    await tv.action("assign_id", set_id="01")
    await until(lambda: tv.state() == "on", 30)


async def test_auto_id_reaches_a_display_that_has_lost_its_id(rig):
    (tv,) = await rig.add_chain(PIONEER, [5])
    tv.sim.set_id = 9
    await until(lambda: tv.state() == "off", 60)
    await tv.action("start_auto_id", first_id=5)
    await until(lambda: tv.state() == "on", 30)


async def test_wall_commands_carry_no_id(rig):
    tvs = await rig.add_chain(PIONEER, [1, 2])
    for action, data, frame in [
        ("start_auto_id", {}, "5F 80 60 F0 01 00 30"),
        ("set_ple_link", {}, "DF 80 60 F1 03 00 FF FF B1"),
        (
            "set_wall_setting",
            {"layout": "2x2", "input": "Video 1"},
            "DF 80 60 F3 03 04 00 01 BA",
        ),
        ("set_power_delay", {"seconds": 2}, "DF 80 60 F2 01 02 B4"),
    ]:
        await tvs[1].action(action, **data)
        await asyncio.sleep(0.1)
        assert [tv.took() for tv in tvs] == [[frame]] * 2


async def test_a_command_after_the_power_delay_waits_for_the_warm_up(rig):
    (tv,) = await rig.add_chain(PIONEER, [1], on=False, warm_up=12)
    await tv.action("set_power_delay", seconds=1)
    await tv.set_volume(20)
    assert (tv.state(), tv.sim.volume) == ("on", 20)


@pytest.fixture
async def timed(rig, all_entities):
    """A display with a timed inverse and a manual orbiter."""
    (tv,) = await rig.add_chain(PIONEER, [3])
    await tv.action("set_timed_inverse", mode="inverse", working_minutes=9)
    await tv.action("set_orbiter", dots=4, lines=5, interval=2)
    return tv


def programs(tv):
    return bool(tv.sim.timed_inverse), tv.sim.manual_orbiter


async def test_peak_brightness_keeps_the_timed_programs(timed):
    inverse = timed.sim.timed_inverse
    for value in ("lock_1", "lock_2"):
        timed.line.inject("ignore", match=bytes.fromhex("60 C7"))
        await timed.set("peak_brightness", value)
        assert (timed.sim.timed_inverse, timed.sim.manual_orbiter) == (
            inverse,
            (4, 5, 2),
        )
        await timed.reload()
    await timed.set("inverse", "off")
    assert programs(timed) == (False, (4, 5, 2))
    await timed.set("orbiter", "off")
    await timed.set("peak_brightness", "auto")
    assert programs(timed) == (False, None)


async def test_a_timed_program_that_cannot_be_kept_is_an_error(timed):
    timed.line.inject("ignore", 3, match=bytes.fromhex("60 C7"))
    with fails("no_reply"):
        await timed.set("peak_brightness", "lock_1")
    await timed.set("peak_brightness", "lock_1")
    assert programs(timed) == (True, (4, 5, 2))


async def test_a_reset_ends_the_timed_programs_for_good(timed):
    await timed.set("reset_all")
    await timed.set("peak_brightness", "lock_1")
    assert programs(timed) == (False, None)


async def test_new_times_for_a_timed_inverse_are_kept_too(timed):
    await timed.action("set_timed_inverse", mode="unchanged", working_minutes=30)
    timed.took()
    await timed.set("peak_brightness", "lock_1")
    assert "DD 82 60 C7 03 01 0A 01 95" in timed.took()


async def test_labelling_a_memory_shows_it(rig, all_entities):
    tv = await rig.add("pd5001")
    await tv.action("label_picture_memory", memory=3, label="Film")
    await asyncio.sleep(15)
    assert tv.state("picture_memory") == "memory_3"


async def test_pcn_has_a_waiting_time(rig, all_entities):
    tv = await rig.add(ASCII)
    await tv.set("input_signal", "video")
    await tv.set_volume(20)
    await asyncio.sleep(1)
    sent = {frame[3:-1]: at for at, frame in tv.line.received}
    assert sent[b"VOL020"] - sent[b"PCN"] >= 3
