"""Waiting times, adjustment mode and IDs. The rig fails a test that breaks a rule."""

import asyncio

import pytest

from tests.rig import ASCII, fails, until

pytestmark = pytest.mark.usefixtures("all_entities")


async def took(tv):
    await asyncio.sleep(0.5)
    return tv.took()


async def test_commands_that_wait_together_share_a_visit(rig):
    tv = await rig.add(ASCII)
    await asyncio.gather(
        tv.set("contrast", 100), tv.set("color_system", "pal"), tv.set("tint", 20)
    )
    # The levels belong to the signal, so its colour system goes first.
    assert await took(tv) == ["AJY", "PAL", "CNT100", "TNT020", "AJN"]


@pytest.mark.parametrize(("first", "seconds"), [("turn_on", 6), ("select_source", 3)])
async def test_waiting_times_are_kept_even_across_a_reload(rig, first, seconds):
    tv = await rig.add(ASCII, set_id=None)
    await tv.call(first, **({"source": "Input 2"} if first == "select_source" else {}))
    await tv.reload()
    await tv.set_volume(20)
    (began, _), (ended, frame) = tv.line.received
    assert frame == b"\x02**VOL020\x03"
    assert seconds <= ended - began < seconds + 0.2


async def test_a_command_waits_for_one_get_at_most(rig, clock):
    tv = await rig.add(ASCII)
    for step in range(25):
        await asyncio.sleep(3.7)
        began = clock.now
        await tv.set_volume(step)
        assert clock.now - began < 2.2


async def test_status_every_ten_seconds_and_the_rest_rarely(rig):
    tv = await rig.add(ASCII)
    await asyncio.sleep(30)
    since = len(tv.line.received)
    await asyncio.sleep(240)
    gets = [frame[3:6] for _, frame in tv.line.received[since:]]
    assert gets.count(b"GWB") == pytest.approx(24, abs=1)
    assert gets.count(b"GSS") == pytest.approx(24, abs=1)
    assert 3 <= gets.count(b"GSO") <= 4
    assert 1 <= gets.count(b"GPS") <= 2


async def test_no_get_undoes_a_command(rig):
    tv = await rig.add(ASCII)
    states = tv.record("contrast")
    for value in range(1, 16):
        await asyncio.sleep(4.3)
        await tv.set("contrast", value)
    await asyncio.sleep(15)
    assert states == [str(value) for value in range(1, 16)]


async def test_adjustment_mode_is_left_on_unload(rig, hass):
    tv = await rig.add(ASCII)
    await tv.set("color_system", "pal")
    await hass.config_entries.async_unload(tv.entry.entry_id)
    assert await took(tv) == ["AJY", "PAL", "AJN"]


async def test_adjustment_mode_is_left_when_the_caller_gives_up(rig):
    tv = await rig.add(ASCII)
    call = asyncio.create_task(tv.set("input_3_volume", 30))
    await until(lambda: tv.sim.adjusting, 10)
    call.cancel()
    await until(lambda: not tv.sim.adjusting, 5)


async def test_adjustment_mode_is_left_after_a_lost_link(rig):
    tv = await rig.add(ASCII)
    await tv.set("color_system", "pal")
    await tv.line.unplug()
    await asyncio.sleep(10)
    assert tv.sim.adjusting
    await tv.line.replug()
    await until(lambda: not tv.sim.adjusting, 3)


async def test_adjustment_mode_is_left_before_the_power_goes(rig):
    tv = await rig.add(ASCII)
    await tv.set("show_operating_hours")
    await asyncio.sleep(3)
    await tv.call("turn_off")
    assert await took(tv) == ["AJY", "HMD", "AJN", "POF"]


async def test_a_volume_trim_is_set_on_its_own_input(rig):
    tv = await rig.add(ASCII)
    tv.sim.type("input input_3")  # and no poll has seen that yet
    await tv.set("input_2_volume", 30)
    await asyncio.sleep(4)
    assert tv.took() == ["IN2", "AJY", "SV2030", "IN3", "AJN"]
    assert tv.attributes["source"] == "Input 3"


async def test_the_remote_is_followed(rig):
    tv = await rig.add(ASCII)
    await tv.call("volume_mute", is_volume_muted=True)
    tv.sim.type("input input_3")
    tv.sim.type("contrast 77")
    await until(lambda: tv.state("contrast") == "77", 16)
    assert tv.attributes["source"] == "Input 3"
    tv.sim.type("power off")
    await until(lambda: tv.state() == "off", 25)
    tv.sim.type("power on")
    await until(lambda: tv.state() == "on", 18)


async def test_clearing_and_assigning_ids(rig):
    first, second = await rig.add_chain(ASCII, ["01", "02"])
    with fails("id_not_taken"):
        await first.action("assign_id", set_id="3")
    await first.action("clear_ids")
    await asyncio.sleep(0.5)
    assert [(tv.sim.set_id, tv.sim.adjusting) for tv in (first, second)] == [
        (None, False)
    ] * 2


async def test_the_mode_is_entered_anew_after_an_id_has_ended_it(rig):
    first, second = await rig.add_chain(ASCII, ["01", "02"])
    # A display that is not asked about the new ID assigns it at once.
    data = {**first.entry.data, "one_way": True}
    rig.hass.config_entries.async_update_entry(first.entry, data=data)
    await first.reload()
    await second.set("show_operating_hours")  # which stays in the mode for a while
    await first.action("assign_id", set_id="3")
    await second.set("contrast", 5)
    assert (await took(second))[-3:] == ["AJN", "AJY", "CNT005"]
