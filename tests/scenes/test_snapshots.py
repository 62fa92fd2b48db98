"""A snapshot stands for how the display really was."""

import asyncio
from contextlib import nullcontext

import pytest

from tests.families import (
    KURO,
    MONITOR,
    NEC,
    OLDER_NEC,
    PANASONIC,
    apply,
    call,
    every_kind,
    soon,
)
from tests.rig import fails

can_refresh = pytest.mark.parametrize("kind", [NEC, MONITOR], ids=str)


async def snapshot(tv, *keys, name="before"):
    entities = [tv.entity_id(key) for key in keys or [None]]
    await call(tv, "scene.create", scene_id=name, snapshot_entities=entities)


async def restore(tv, name="before"):
    await call(tv, "scene.turn_on", entity_id=f"scene.{name}")
    await asyncio.sleep(10)


@every_kind
@pytest.mark.parametrize("reload", [False, True])
async def test_the_remotes_volume_stays(rig, kind, reload):
    tv = await kind.add(rig)
    await tv.call("volume_set", volume_level=0.7)
    await asyncio.sleep(3)
    tv.sim.type("volume 5")
    await snapshot(tv)
    await tv.call("select_source", source=kind.name(1))
    if reload:
        await tv.reload()
    await restore(tv)
    assert (tv.sim.input, tv.sim.volume) == (kind.key(0), 5)


@every_kind
@pytest.mark.parametrize("reload", [False, True])
async def test_what_the_doorbell_changed_is_put_back(rig, kind, reload):
    tv = await kind.add(rig)
    await tv.call("volume_set", volume_level=0.5)
    await snapshot(tv, None, kind.picture)
    await apply(tv, kind.scene(tv, 0, picture=1, volume_level=1, is_volume_muted=True))
    if reload:
        await tv.reload()
    await restore(tv)
    assert (tv.sim.volume, tv.sim.muted) == (round(kind.loudest / 2), False)
    assert kind.pictures(tv) == [0, 0, 0]


async def test_a_level_that_was_set_again_since_is_put_back(rig):
    tv = await OLDER_NEC.add(rig)
    await tv.set_volume(20)
    await snapshot(tv)
    await tv.set_volume(20)
    tv.sim.type("volume 5")
    await restore(tv)
    assert tv.sim.volume == 20


@every_kind
async def test_a_mute_outlasts_the_input_that_restoring_sends(rig, kind):
    tv = await kind.add(rig)
    await tv.call("volume_mute", is_volume_muted=True)
    await snapshot(tv)
    await asyncio.sleep(10)
    await restore(tv)
    assert tv.sim.muted


@every_kind
@pytest.mark.parametrize("gap", [0, 20])
async def test_the_remotes_input_and_picture_are_what_returns(rig, kind, gap):
    tv = await kind.add(rig, options={"poll_interval": 300})
    tv.sim.type(f"input {kind.key(1)}")
    tv.sim.picture[kind.picture] = kind.states[1][1]
    await snapshot(tv, None, kind.picture)
    doorbell = soon(apply(tv, kind.scene(tv, 2)))
    await asyncio.sleep(gap)
    await restore(tv)
    await doorbell
    assert (tv.sim.input, kind.pictures(tv)) == (kind.key(1), [0, 1, 0])


@every_kind
@pytest.mark.parametrize("gap", [0, 5])
@pytest.mark.parametrize("lost", [False, True])
async def test_the_last_inputs_picture_is_not_written_onto_this_one(
    rig, kind, gap, lost
):
    tv = await kind.add(rig)
    tv.sim.pictures[kind.key(1)][kind.picture] = kind.states[2][1]
    await tv.call("select_source", source=kind.name(1))
    if lost:
        request = {MONITOR: b"GWB", KURO: b"AVS"}.get(kind, bytes.fromhex("60 45"))
        tv.line.inject("drop", 2, match=request)
    await asyncio.sleep(gap)
    await snapshot(tv, None, kind.picture)
    await asyncio.sleep(20)
    await restore(tv)
    assert kind.pictures(tv) == [0, 2, 0]


@every_kind
@pytest.mark.parametrize("on", [False, True])
async def test_the_power_that_no_poll_has_seen(rig, kind, on):
    tv = await kind.add(rig, on=not on, options={"poll_interval": 300})
    tv.sim.type(f"power {'on' if on else 'off'}")
    await asyncio.sleep(8)
    await snapshot(tv)
    await apply(tv, kind.scene(tv, 1))
    await restore(tv)
    assert (tv.sim.on, tv.sim.input) == (on, kind.key(0 if on else 1))


@every_kind
async def test_a_scene_that_was_on_its_way_is_part_of_the_snapshot(rig, kind):
    tv = await kind.add(rig, on=False)
    film = soon(apply(tv, kind.scene(tv, 1, picture=1, volume_level=0.5)))
    await asyncio.sleep(1)
    await snapshot(tv, None, kind.picture)
    await apply(tv, kind.scene(tv, 2, volume_level=1))
    await film
    await restore(tv)
    assert (tv.sim.input, tv.sim.volume) == (kind.key(1), round(kind.loudest / 2))
    assert kind.pictures(tv) == [0, 1, 0]


@every_kind
async def test_a_picture_alone_is_restored_only_onto_its_own_input(rig, kind):
    tv = await kind.add(rig)
    await tv.set(kind.picture, kind.state(1))
    await snapshot(tv, kind.picture)
    await tv.call("select_source", source=kind.name(1))
    await asyncio.sleep(15)
    await restore(tv)
    assert kind.pictures(tv) == [1, 0, 0]


async def test_a_remembered_mode_is_restored_only_if_its_own_input_has_changed(rig):
    tv = await NEC.add(rig)
    await tv.set("screen_mode", "zoom")
    tv.sim.picture["screen_mode"] = 4
    await snapshot(tv, None, "screen_mode")
    await tv.call("select_source", source="Video 2")
    await tv.set("screen_mode", "full")
    await restore(tv)
    assert tv.sim.picture["screen_mode"] == 4
    await tv.set("screen_mode", "full")
    await tv.call("select_source", source="Video 2")
    await restore(tv)
    assert tv.sim.picture["screen_mode"] == 3


@pytest.mark.parametrize("on", [False, True])
async def test_an_assumed_state_is_restored_only_where_it_was_changed(rig, on):
    tv = await NEC.add(rig, data={"one_way": True})
    await apply(tv, NEC.scene(tv, 1, volume_level=0.5))
    await tv.call("turn_on" if on else "turn_off")
    await asyncio.sleep(10)
    await snapshot(tv)
    tv.took()
    await restore(tv)
    assert tv.took() == []
    await tv.call("toggle")
    await restore(tv)
    assert tv.sim.on is on


@pytest.mark.parametrize(("doorbell", "volume"), [(False, 30), (True, 20)])
async def test_a_snapshot_sends_nothing_above_the_limit(rig, doorbell, volume):
    tv = await NEC.add(rig, options={"volume_limit": 20})
    tv.sim.type("volume 30")
    await asyncio.sleep(2)
    await snapshot(tv)
    if doorbell:
        await tv.call("volume_set", volume_level=0.1)
    await restore(tv)
    assert tv.sim.volume == volume


@can_refresh
@pytest.mark.parametrize("on", [False, True])
@pytest.mark.parametrize("wait", [0, 30])
async def test_a_snapshot_in_a_refresh_stands_for_before(
    rig, all_entities, kind, on, wait
):
    tv = await kind.add(rig, on=on)
    refresh = soon(tv.action("refresh_panel", duration=600))
    await asyncio.sleep(wait + 5)
    await snapshot(tv, None, "full_mask" if kind is MONITOR else "inverse")
    await apply(tv, kind.scene(tv, 1))
    # A refresh that is still starting gives way with an error.
    is_starting = kind is MONITOR and not (on or wait)
    with fails("refresh_gave_way") if is_starting else nullcontext():
        await refresh
    await asyncio.sleep(20)
    assert (tv.sim.on, tv.sim.screen) == (True, "picture")
    await restore(tv)
    assert (tv.sim.on, tv.sim.screen, tv.state("panel_refresh")) == (
        on,
        "picture",
        "off",
    )


async def test_what_is_fresh_is_not_asked_for(rig):
    tv = await KURO.add(rig, options={"poll_interval": 300})
    await call(tv, "homeassistant.update_entity", entity_id=tv.player)
    tv.line.received.clear()
    await snapshot(tv)
    await asyncio.sleep(5)
    assert [frame for _, frame in tv.line.received] == [b"\x02**VMT\x03"]


async def test_only_the_latest_hundred_snapshots_are_kept(rig):
    tv = await OLDER_NEC.add(rig)
    await tv.set_volume(20)
    for number in range(101):
        await snapshot(tv, name=f"s{number}")
        await asyncio.sleep(0.1)
    tv.sim.type("volume 5")
    await restore(tv, "s1")
    assert tv.sim.volume == 5
    await restore(tv, "s0")
    assert tv.sim.volume == 20


async def test_a_scene_that_replaces_a_snapshot_is_a_scene(rig):
    tv = await NEC.add(rig)
    await snapshot(tv)
    await call(tv, "scene.create", scene_id="before", entities=NEC.scene(tv, 1))
    await restore(tv)
    assert tv.sim.input == "video_2"


@pytest.mark.parametrize("known", [True, False])
async def test_a_step_that_is_still_waiting_is_undone_if_it_can_be(rig, known):
    tv = await rig.add("panasonic_th_4", lacks=["QAV"])
    tv.sim.volume = 30
    if known:
        await tv.call("volume_set", volume_level=1 / 3)
    await asyncio.sleep(10)
    await call(tv, "scene.create", scene_id="before", snapshot_entities=[tv.player])
    await asyncio.sleep(1)
    step = soon(tv.call("volume_down"))
    await asyncio.sleep(0)
    await call(tv, "scene.turn_on", entity_id="scene.before")
    await step
    assert tv.sim.volume == (21 if known else 29)


@pytest.mark.parametrize("kind", [NEC, OLDER_NEC, PANASONIC], ids=str)
async def test_where_asking_is_quick_no_earlier_reading_is_trusted(rig, kind):
    tv = await kind.add(rig)
    await call(tv, "homeassistant.update_entity", entity_id=tv.player)
    tv.sim.type(f"input {kind.key(1)}")
    await call(tv, "scene.create", scene_id="before", snapshot_entities=[tv.player])
    await tv.call("select_source", source=kind.name(2))
    await call(tv, "scene.turn_on", entity_id="scene.before")
    assert tv.sim.input == kind.key(1)
