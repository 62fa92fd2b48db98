"""What a household does every day, on each profile and each reading of the simulator."""

import asyncio

import pytest

from simulator import MODELS, PROFILES, READINGS
from tests.families import KINDS, apply, call, every_kind
from tests.pictures.saving import give, run
from tests.rig import DOMAIN

pytestmark = pytest.mark.usefixtures("scenes")
every_profile = pytest.mark.parametrize("profile", PROFILES)
# By then a display has settled, and has been sent again what it had lost.
AFTERWARDS = 30


def real(tv, kind):
    return tv.sim.on, tv.sim.input, kind.pictures(tv), tv.sim.volume


def shown(tv, kind):
    volume = round(tv.attributes["volume_level"] * kind.loudest)
    return tv.state(), tv.attributes["source"], tv.state(kind.picture), volume


def scene(tv, kind, number, volume):
    return kind.scene(tv, number, picture=number, volume_level=volume / kind.loudest)


@every_profile
@every_kind
async def test_a_scene_from_standby(rig, kind, profile):
    tv = await kind.add(rig, profile=profile, on=False)
    states = tv.record()
    await apply(tv, scene(tv, kind, 1, 20))
    await asyncio.sleep(AFTERWARDS)
    assert real(tv, kind) == (True, kind.key(1), [0, 1, 0], 20)
    assert (shown(tv, kind), states) == (
        ("on", kind.name(1), kind.state(1), 20),
        ["on"],
    )


@every_profile
@every_kind
async def test_two_scenes(rig, kind, profile):
    tv = await kind.add(rig, profile=profile)
    states, sources = tv.record(), tv.record("input")
    await apply(tv, scene(tv, kind, 1, 20))
    await apply(tv, scene(tv, kind, 2, 30))
    await asyncio.sleep(AFTERWARDS)
    # A value cannot be sent again to an input that was left before its signal locked.
    first = kind.pictures(tv)[1] if "before_lock" in PROFILES[profile] else 1
    assert real(tv, kind) == (True, kind.key(2), [0, first, 2], 30)
    assert shown(tv, kind) == ("on", kind.name(2), kind.state(2), 30)
    assert (states, sources) == ([], [kind.name(1), kind.name(2)])


@every_profile
@every_kind
async def test_the_doorbell(rig, kind, profile):
    tv = await kind.add(rig, profile=profile)
    await apply(tv, scene(tv, kind, 1, 20))
    entities = [tv.player, tv.entity_id(kind.picture)]
    await call(tv, "scene.create", scene_id="before", snapshot_entities=entities)
    await tv.call("select_source", source=kind.name(2))
    await tv.call("volume_set", volume_level=5 / kind.loudest)
    assert (tv.sim.input, tv.sim.volume) == (kind.key(2), 5)
    await asyncio.sleep(4)
    await call(tv, "scene.turn_on", entity_id="scene.before")
    await asyncio.sleep(AFTERWARDS)
    assert real(tv, kind) == (True, kind.key(1), [0, 1, 0], 20)
    assert shown(tv, kind) == ("on", kind.name(1), kind.state(1), 20)


@every_profile
@every_kind
async def test_the_check(rig, hass, kind, profile):
    tv = await kind.add(rig, profile=profile)
    listed, states = tv.attributes["source_list"], tv.record()
    await tv.call("select_source", source=kind.name(1))
    response = await hass.services.async_call(
        DOMAIN, "check_display", {"entity_id": tv.player}, True, return_response=True
    )
    found = response[tv.player]
    codes = [each["reads_back"] for each in found["inputs"].values() if each["taken"]]
    assert (found["sources"], len(set(codes) - {None})) == (listed, len(listed))
    requests = tv.entry.runtime_data.display.model.table.requests
    assert all(found["requests"][r.name]["answered"] for r in requests if r.documented)
    await asyncio.sleep(AFTERWARDS)
    assert (tv.sim.input, tv.attributes["source"]) == (kind.key(1), kind.name(1))
    assert states == []


@every_profile
@every_kind
async def test_save_and_restore(rig, kind, profile):
    tv = await kind.add(rig, profile=profile)
    give(tv, kind, 0, 1, 2)
    await run(tv, "save")
    await asyncio.sleep(AFTERWARDS)
    give(tv, kind, 1, 2, 0)
    await run(tv, "restore")
    await asyncio.sleep(AFTERWARDS)
    assert (kind.pictures(tv), tv.sim.input) == ([0, 1, 2], kind.key(0))


def cases(name):
    return [
        pytest.param(kind, how, id=f"{kind}-{label}")
        for kind in KINDS
        for label, how in name(kind)
    ]


def other_displays(kind):
    for reading in READINGS[MODELS[kind.model].family]:
        # The first lacks this test's input, and the second needs Send only.
        if reading not in ("no_video_card", "no_running_sense"):
            yield reading, {"readings": [reading]}
    yield "refusing gap", {"gap": 0.04, "within_gap": "refused"}
    yield "long gap", {"gap": 0.6}
    yield "busy after any command", {"busy_after_command": 0.5}
    yield (
        "stale picture",
        {"stale_picture": True, "lock_time": 5, "before_lock": "lost"},
    )
    yield "ignoring", {"lock_time": 5, "before_lock": "ignored"}
    for option in (
        *("busy_after_input", "deaf_after_input", "unready_after_input"),
        *("busy_after_power", "unready_after_power", "lock_time", "lag", "action_time"),
    ):
        yield f"{option} 9", {option: 9}


@pytest.mark.parametrize(("kind", "how"), cases(other_displays))
async def test_the_main_job_on_other_displays(rig, kind, how):
    tv = await kind.add(rig, on=False, **how)
    await asyncio.sleep(AFTERWARDS)
    await apply(tv, scene(tv, kind, 1, 20))
    await asyncio.sleep(AFTERWARDS)
    assert (tv.sim.input, kind.pictures(tv)[1], tv.sim.volume) == (kind.key(1), 1, 20)
    assert shown(tv, kind) == ("on", kind.name(1), kind.state(1), 20)
    await tv.call("turn_off")
    await asyncio.sleep(AFTERWARDS)
    assert (tv.sim.on, tv.state()) == (False, "off")
