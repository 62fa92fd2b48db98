"""An automation's steps take effect in the order in which they are written."""

import asyncio
from contextlib import suppress

import pytest

from homeassistant.exceptions import HomeAssistantError

from tests.automations import TRIGGERS
from tests.families import KURO, MONITOR, NEC, apply, call, commands, every_kind, soon
from tests.other_players import RECEIVER, Receiver, add_player
from tests.rig import DOMAIN, fails, until

from .written import (
    RESTORE,
    automate,
    ring,
    run,
    select,
    set_picture,
    snapshot_of,
    step,
)

POWER_ON = bytes.fromhex("9F 80 60 4E")


@every_kind
@pytest.mark.parametrize("delay", [0.1, 20])
async def test_a_doorbell_goes_back(rig, hass, kind, delay):
    tv = await kind.add(rig)
    camera = select(tv, kind.name(1))
    bell = soon(run(hass, snapshot_of(tv.player), camera, {"delay": delay}, RESTORE))
    await until(lambda: tv.sim.input == kind.key(1), 20)
    await bell
    assert tv.sim.input == kind.key(0)


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("media_player.turn_off", {}),
        ("media_player.toggle", {}),
        ("media_player.volume_up", {}),
        ("media_player.volume_set", {"volume_level": 1}),
        ("media_player.volume_mute", {"is_volume_muted": True}),
        ("media_player.play_media", {"media_content_type": "channel", "media_content_id": 7}),
        ("remote.send_command", {"command": "volume_up"}),
        (f"{DOMAIN}.send_command", {"command": "VOL033"}),
    ],
)  # fmt: skip
async def test_no_step_gets_into_the_snapshot_before_it(rig, hass, action, data):
    tv = await KURO.add(rig)
    entity_id = tv.entity_id("remote" if action.startswith("remote") else None)
    await run(hass, snapshot_of(tv.player), step(action, entity_id, **data), RESTORE)
    sim = tv.sim
    assert (sim.on, sim.input, sim.volume, sim.muted) == (True, "input_1", 10, False)
    assert len(commands(tv)) > 1


async def test_a_refresh_does_not_get_into_the_snapshot_before_it(rig, hass):
    tv = await NEC.add(rig, on=False)
    refresh = step(f"{DOMAIN}.refresh_panel", tv.player, duration=600)
    await run(hass, snapshot_of(tv.player), refresh, RESTORE)
    assert (tv.sim.on, tv.sim.screen) == (False, "picture")


@every_kind
async def test_a_step_that_is_not_waited_for_stays_ahead_of_a_scene(rig, hass, kind):
    tv = await kind.add(rig)
    group = {"platform": "group", "name": "all", "entities": [tv.player]}
    await hass.data["media_player"].async_setup_platform("group", group)
    await hass.async_block_till_done()
    await run(
        hass,
        step("media_player.volume_set", "media_player.all", volume_level=1),
        step("scene.apply", entities=kind.scene(tv, volume_level=0.5)),
    )
    await asyncio.sleep(10)
    assert tv.sim.volume == round(kind.loudest / 2)


@every_kind
async def test_a_receivers_scene_does_not_take_the_next_step(rig, hass, kind):
    tv = await kind.add(rig, on=False, options={"turn_on_with_input": True})
    await add_player(hass, Receiver())
    entities = {RECEIVER: {"state": "on", "source": kind.name(1)}}
    await run(hass, step("scene.apply", entities=entities), select(tv, kind.name(1)))
    assert (tv.sim.on, tv.sim.input) == (True, kind.key(1))


@every_kind
@pytest.mark.parametrize("player", [{}, {"source": 0}])
async def test_a_step_repeats_what_a_scene_found_shown(rig, hass, kind, player):
    tv = await kind.add(rig)
    await tv.set(kind.picture, kind.state(1))
    await run(
        hass,
        step("scene.apply", entities=kind.scene(tv, picture=1, **player)),
        select(tv, kind.name(1)),
        set_picture(tv, kind, 1),
    )
    assert kind.pictures(tv) == [1, 1, 0]


async def test_a_step_after_a_scene_that_did_nothing_reports_standby(rig, hass, caplog):
    tv = await NEC.add(rig)
    await tv.call("turn_off")
    await asyncio.sleep(10)
    entity_id = tv.entity_id("contrast")
    await run(
        hass,
        step("scene.apply", entities={entity_id: "0"}),
        {"action": "number.set_value", "data": {"entity_id": entity_id, "value": 0}},
    )
    assert "is off" in caplog.text


@every_kind
async def test_two_scenes_in_parallel_each_keep_their_own_calls(rig, hass, kind):
    tv = await kind.add(rig, on=False)
    scenes = [kind.scene(tv, 1, volume_level=1), kind.scene(tv, 2, volume_level=0.5)]
    await run(hass, {"parallel": [step("scene.apply", entities=s) for s in scenes]})
    assert (tv.sim.input, tv.sim.volume) == (kind.key(2), round(kind.loudest / 2))


async def test_a_step_beside_a_scene_is_not_taken_for_its_call(rig, hass):
    tv = await NEC.add(rig, on=False)
    beside = {"action": "media_player.turn_on", "data": {"entity_id": tv.player}}
    scene = step("scene.apply", entities=NEC.scene(tv, 1))
    await automate(hass, (TRIGGERS["state"], [{"parallel": [scene, beside]}]))
    tv.line.inject("delay", seconds=1.2, match=POWER_ON)
    bell = soon(ring(hass))
    await asyncio.sleep(0.5)
    await tv.call("select_source", source=NEC.name(2))
    await bell
    assert tv.sim.input == NEC.key(2)


async def test_two_toggles_in_parallel_both_count(rig, hass):
    tv = await KURO.add(rig)
    await run(hass, {"parallel": [step("media_player.toggle", tv.player)] * 2})
    await asyncio.sleep(10)
    assert tv.sim.on


async def test_a_call_that_is_cancelled_at_once_holds_up_no_other(rig):
    tv = await NEC.add(rig)
    first, second = soon(tv.set("bass", 1)), soon(tv.set("treble", 2))
    await asyncio.sleep(0)
    first.cancel()
    await second
    assert commands(tv) == ["DF 80 60 7F 03 05 04 02 4C"]


async def test_a_scene_that_meets_a_reload_keeps_its_picture_to_its_input(rig):
    tv = await NEC.add(rig)
    await tv.action("refresh_panel", duration=600)
    tv.line.inject("delay", seconds=0.4)
    reload = soon(tv.reload())
    await asyncio.sleep(0.01)
    with suppress(HomeAssistantError):
        await apply(tv, NEC.scene(tv, 1, picture=1, volume_level=0.5))
    await reload
    assert NEC.pictures(tv)[0] == 0


async def test_a_scene_that_is_cancelled_at_once_sends_nothing_later(rig):
    tv = await NEC.add(rig, on=False)
    await tv.call("turn_on")
    scene = soon(apply(tv, NEC.scene(tv, 1)))
    await asyncio.sleep(0)
    scene.cancel()
    await asyncio.sleep(10)
    assert commands(tv) == ["9F 80 60 4E 00 CD"]


async def test_a_restore_that_is_cancelled_before_the_snapshot_is_read(rig):
    tv = await MONITOR.add(rig)
    await tv.call("select_source", source="Input 3")
    await call(tv, "scene.create", scene_id="before", snapshot_entities=[tv.player])
    restore = soon(call(tv, "scene.turn_on", entity_id="scene.before"))
    await asyncio.sleep(0.5)
    restore.cancel()
    await asyncio.sleep(20)
    assert commands(tv) == ["IN3"]


async def test_someone_elses_call_in_the_same_instant_is_not_the_scenes(rig):
    tv = await NEC.add(rig, on=False)
    tv.line.inject("delay", seconds=1.2, match=POWER_ON)
    scene = soon(apply(tv, NEC.scene(tv, 1)))
    await asyncio.sleep(0)
    soon(tv.call("turn_on"))
    await asyncio.sleep(0.5)
    await tv.call("select_source", source=NEC.name(2))
    await scene
    assert tv.sim.input == NEC.key(2)


@every_kind
async def test_a_step_comes_after_a_restore_that_waits_for_its_snapshot(rig, kind):
    tv = await kind.add(rig)
    await tv.call("volume_set", volume_level=0.5)
    await tv.call("turn_off")
    await asyncio.sleep(30)
    await tv.call("turn_on")
    await call(tv, "scene.create", scene_id="before", snapshot_entities=[tv.player])
    restore = soon(call(tv, "scene.turn_on", entity_id="scene.before"))
    await asyncio.sleep(1)
    await asyncio.gather(tv.call("volume_down"), restore)
    assert tv.sim.volume == round(kind.loudest / 2) - 1


async def test_a_call_that_meets_the_end_of_a_refresh_is_told_so(rig):
    tv = await NEC.add(rig, on=False)
    await tv.action("refresh_panel", duration=5)
    turned_off = asyncio.Event()
    tv.line.monitor = lambda frame, *_: frame[3] == 0x4F and turned_off.set()
    await turned_off.wait()
    with fails("display_off"):
        await tv.set_volume(20)
