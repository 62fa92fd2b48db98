"""A display that needs the line to be idle between frames."""

import asyncio
from itertools import pairwise

import pytest

from tests.families import KURO, MONITOR, NEC, PANASONIC, apply, every_kind

pytestmark = pytest.mark.usefixtures("scenes")
answering = pytest.mark.parametrize("kind", [NEC, KURO, PANASONIC], ids=str)


def record_remarks(tv):
    remarks = []
    tv.line.monitor = lambda _request, _reply, remark: remark and remarks.append(remark)
    return remarks


async def scene_time(tv, kind, number):
    now = tv.hass.loop.time
    began = now()
    await apply(tv, kind.scene(tv, number, picture=number, volume_level=number / 2))
    assert kind.pictures(tv)[number] == number
    return now() - began


@pytest.mark.parametrize("gap", [0.04, 0.15, 0.6])
@answering
async def test_a_gap_that_proves_necessary_is_kept(rig, kind, gap):
    tv = await kind.add(rig, gap=gap)
    await scene_time(tv, kind, 1)
    await asyncio.sleep(90)
    await tv.reload()
    dropped = record_remarks(tv)
    await asyncio.sleep(30)
    # A scene has up to seven frames, and the gap is at most a third too long.
    assert await scene_time(tv, kind, 2) < 0.25 + 7 * 1.34 * gap
    await asyncio.sleep(60)
    assert dropped == []


@every_kind
async def test_a_gap_that_is_new(rig, kind):
    tv = await kind.add(rig)
    tv.sim.gap = 0.04
    await scene_time(tv, kind, 1)
    assert tv.sim.volume == round(kind.loudest / 2)


@answering
async def test_a_noisy_line_teaches_no_gap(rig, kind):
    tv = await kind.add(rig)
    await scene_time(tv, kind, 2)
    await asyncio.sleep(20)
    quick = await scene_time(tv, kind, 1)
    tv.line.random_faults(0.05, seed=2, kinds=["drop", "ignore"])
    await asyncio.sleep(900)
    tv.line.clear_faults()
    await asyncio.sleep(30)
    await scene_time(tv, kind, 2)
    await asyncio.sleep(20)
    assert await scene_time(tv, kind, 1) < quick + 0.04


@pytest.mark.parametrize("habit", ["busy_after_input", "deaf_after_input"])
async def test_a_spell_teaches_no_gap(rig, habit):
    tv = await rig.add("pro_1140hd", **{habit: 4})
    await tv.call("turn_on")
    for number in (2, 3) * 5:
        await tv.call("select_source", source=f"Input {number}")
        await tv.call("volume_set", volume_level=number / 10)
        await asyncio.sleep(20)
    tv.line.received.clear()
    for level in (0.5, 0.6):
        await tv.call("volume_set", volume_level=level)
    assert tv.line.received[-1][0] - tv.line.received[-2][0] < 0.04


async def test_an_elite_that_ignores_a_command_soon_after_another(rig):
    tv = await rig.add("pro_1140hd")
    await tv.call("turn_on")
    await asyncio.sleep(20)
    tv.sim.gap = 2.5
    await apply(tv, KURO.scene(tv, 1, picture=1, volume_level=1))
    assert (KURO.pictures(tv), tv.sim.volume) == ([0, 1, 0], 60)


@pytest.mark.parametrize("kind", [KURO, PANASONIC], ids=str)
async def test_a_step_gets_a_gap_that_is_known_to_work(rig, kind):
    tv = await kind.add(rig, gap=0.15, on=False)
    await tv.call("turn_on")
    await tv.call("volume_up")
    assert tv.sim.volume == 11


async def test_a_silence_from_a_panasonic_that_cannot_be_asked(rig):
    tv = await rig.add("panasonic_th_4", lacks=["QAV", "QAM", "QVM"])
    await asyncio.sleep(20)
    tv.sim.gap = 0.15
    await tv.action("send_command", command="QPW")
    await tv.call("select_source", source="PC")
    assert tv.sim.input == "pc"


@pytest.mark.parametrize("gap", [0.04, 0.3])
async def test_a_monitor_loses_no_contrast(rig, gap):
    tv = await MONITOR.add(rig, gap=gap)
    await tv.set("contrast", 15)
    await asyncio.sleep(30)
    assert (tv.sim.picture["contrast"], tv.sim.adjusting) == (15, False)
    await tv.set("contrast", 5)
    assert tv.took()[-1] == "CNT005"


async def test_a_monitor_that_has_taken_a_command_is_trusted(rig):
    tv = await MONITOR.add(rig)
    await tv.set("contrast", 15)
    await asyncio.sleep(30)
    await tv.set("contrast", 5)
    await asyncio.sleep(1)
    tv.sim.type("contrast 15")
    await asyncio.sleep(30)
    assert (tv.sim.picture["contrast"], tv.state("contrast")) == (15, "15")


async def test_send_only(rig):
    tv = await NEC.add(rig, gap=0.04, data={"one_way": True})
    await scene_time(tv, NEC, 1)
    await asyncio.sleep(1)
    assert tv.sim.volume == 21


async def test_a_poll_goes_between_the_calls_of_a_slider(rig):
    tv = await NEC.add(rig)
    tv.line.received.clear()
    for step in range(100):
        await tv.set_volume(step % 40)
        await asyncio.sleep(0.1)
    is_request = [frame[0] == 0x1F for _, frame in tv.line.received]
    assert sum(is_request) >= 6
    assert (True, True) not in pairwise(is_request[is_request.index(False) :])


async def test_a_kuro_is_read_although_each_reading_takes_seven_frames(rig):
    tv = await rig.add("krp_500a", gap=0.15)
    await tv.call("volume_down")
    await asyncio.sleep(20)
    assert tv.attributes["volume_level"] == 9 / 60
