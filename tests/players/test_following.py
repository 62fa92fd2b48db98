"""A receiver that follows the display's power and input."""

import asyncio

import pytest

from homeassistant.exceptions import HomeAssistantError

from tests.families import MONITOR, NEC, apply, call, every_kind
from tests.home.written import RESTORE, run, select, snapshot_of, step
from tests.other_players import RECEIVER, add_player
from tests.players.devices import AvReceiver, restart

pytestmark = pytest.mark.usefixtures("scenes")


@pytest.fixture
async def receiver(hass, rig):
    return await add_player(hass, AvReceiver())


async def add(rig, kind=NEC, *, sources=("TV", "Game"), **how):
    by_input = {kind.key(number): each for number, each in enumerate(sources)}
    options = {
        "volume_player": RECEIVER,
        "receiver_follows": True,
        "receiver_sources": by_input,
    }
    return await kind.add(rig, options={**options, "read_at_every_poll": True}, **how)


async def heard(receiver, seconds=45):
    await asyncio.sleep(seconds)
    return receiver.took()


@every_kind
@pytest.mark.parametrize("by_remote", [False, True])
async def test_an_evening(rig, receiver, kind, by_remote):
    tv = await add(rig, kind, on=False)
    for typed, action, data, expected in (
        ("power on", "turn_on", {}, ["on", "TV"]),
        (f"input {kind.key(1)}", "select_source", {"source": kind.name(1)}, ["Game"]),
        (f"input {kind.key(2)}", "select_source", {"source": kind.name(2)}, []),
        ("power off", "turn_off", {}, ["off"]),
    ):
        tv.sim.type(typed) if by_remote else await tv.call(action, **data)
        assert await heard(receiver, 60) == expected


@every_kind
async def test_a_scene_gives_the_power_then_the_source_then_the_volume(
    rig, receiver, kind
):
    tv, receiver.warm_up = await add(rig, kind, on=False), 9
    await apply(tv, kind.scene(tv, 1, volume_level=0.3))
    assert await heard(receiver) == ["on", "Game", 0.3]


async def test_the_volume_of_a_script_comes_after_the_source(hass, rig, receiver):
    await receiver._show("state", "on")
    tv, receiver.delay = await add(rig), 2
    volume = step("media_player.volume_set", tv.player, volume_level=0.3)
    await run(hass, select(tv, "Video 2"), volume)
    assert (receiver.took(), receiver.source) == (["Game", 0.3], "Game")


async def test_the_volume_waits_for_a_source_that_is_slow(hass, rig):
    class SlowToSwitch(AvReceiver):
        async def async_select_source(self, source):
            await asyncio.sleep(3)
            await super().async_select_source(source)

    receiver = await add_player(hass, SlowToSwitch(state="on"))
    tv = await add(rig)
    volume = step("media_player.volume_set", tv.player, volume_level=0.3)
    await run(hass, select(tv, "Video 2"), volume)
    assert await heard(receiver) == ["Game", 0.3]


async def test_without_the_option_nothing_follows(rig, receiver):
    tv = await NEC.add(
        rig,
        on=False,
        options={"volume_player": RECEIVER, "receiver_sources": {"video_1": "TV"}},
    )
    await tv.call("turn_on")
    assert await heard(receiver) == []


@every_kind
async def test_a_start_a_reload_and_a_ports_return_are_no_change(rig, receiver, kind):
    tv = await add(rig, kind)
    await restart(tv)
    for typed in (f"input {kind.key(1)}", "power off", "power on"):
        await tv.line.unplug()
        await asyncio.sleep(5)
        tv.sim.type(typed)
        await asyncio.sleep(20)
        await tv.line.replug()
        assert await heard(receiver, 60) == []
        await receiver._show("state", "on" if typed.startswith("input") else "off")
        await receiver._show("source", "Game")


@pytest.mark.parametrize("kind", [NEC, MONITOR], ids=str)
async def test_jobs_wake_nothing(rig, receiver, kind):
    tv = await add(rig, kind)
    for action in ("check_display", "save_pictures"):
        await tv.action(action)
    await tv.call("turn_off")
    await asyncio.sleep(40)
    await tv.action("refresh_panel", duration=30)
    assert (await heard(receiver, 120), tv.sim.on) == ([], False)


@pytest.mark.parametrize("how", ["turn_on", "end_panel_refresh"])
async def test_someone_who_takes_a_refresh_over_gets_the_sound(rig, receiver, how):
    tv = await add(rig, on=False)
    await tv.action("refresh_panel")
    await (tv.call if how == "turn_on" else tv.set)(how)
    assert await heard(receiver) == ["on", "TV"]


@pytest.mark.parametrize("restarts", [False, True])
@pytest.mark.parametrize(("source", "expected"), [("Radio", []), ("TV", ["off"])])
async def test_it_is_turned_off_only_on_its_own_source(
    rig, receiver, restarts, source, expected
):
    tv = await add(rig, on=False)
    await tv.call("turn_on")
    await heard(receiver)
    await receiver._show("source", source)
    if restarts:
        await restart(tv)
    await tv.call("turn_off")
    assert await heard(receiver) == expected


async def test_music_goes_on(rig, receiver):
    await receiver._show("state", "playing")
    tv = await add(rig, on=False)
    for action, data in (
        ("turn_on", {}),
        ("select_source", {"source": "Video 2"}),
        ("turn_off", {}),
    ):
        await tv.call(action, **data)
        assert await heard(receiver) == []


@pytest.mark.parametrize(("state", "expected"), [("on", ["off"]), ("playing", [])])
async def test_a_soundbar_without_sources(hass, rig, state, expected):
    soundbar = await add_player(hass, AvReceiver(source=None))
    tv = await add(rig, sources=(), on=False)
    await tv.call("turn_on")
    assert await heard(soundbar) == ["on"]
    await soundbar._show("state", state)
    await tv.call("turn_off")
    assert await heard(soundbar) == expected


@pytest.mark.parametrize(
    ("own", "expected"),
    [
        ({"state": "off"}, ["off"]),
        ({"state": "on", "source": "Radio"}, ["on", "Radio"]),
    ],
    ids=str,
)
async def test_a_scene_that_names_the_receiver_has_its_way(
    rig, receiver, own, expected
):
    tv = await add(rig, on=False)
    await apply(tv, {**NEC.scene(tv, 1), RECEIVER: own})
    assert await heard(receiver) == expected


async def test_a_source_that_a_script_chooses_meanwhile_stays(hass, rig, receiver):
    tv, receiver.warm_up = await add(rig, on=False), 3
    await tv.call("turn_on")
    await asyncio.sleep(1)
    await call(tv, "media_player.select_source", entity_id=RECEIVER, source="Radio")
    assert await heard(receiver) == ["on", "lost"]


async def test_the_doorbell_from_standby(hass, rig, receiver):
    tv, receiver.warm_up = await add(rig, on=False), 8
    ring = step("scene.apply", entities=NEC.scene(tv, 1))
    await run(hass, snapshot_of(tv.player), ring, RESTORE)
    assert await heard(receiver) == ["on", "off"]


@pytest.mark.parametrize("trouble", ["slow", "fails", "unavailable", "deleted"])
async def test_it_never_delays_or_fails_the_picture(
    hass, rig, receiver, caplog, trouble
):
    tv = await add(rig)
    if trouble == "slow":
        receiver.delay = 1000
    elif trouble == "fails":
        receiver.async_turn_on = fail
    elif trouble == "unavailable":
        await receiver._show("available", False)
    else:
        await receiver.async_remove(force_remove=True)
    for source in ("Video 2", "Video 1"):
        async with asyncio.timeout(0.2):
            await tv.call("select_source", source=source)
    await asyncio.sleep(70)
    assert ("Receiver did not follow Plasma" in caplog.text) is (
        trouble in ("slow", "fails")
    )
    assert "ERROR" not in caplog.text


async def fail():
    raise HomeAssistantError("It is broken")


async def test_a_receiver_that_wakes_up_playing_still_gets_its_source(rig, receiver):
    tv = await add(rig, on=False)
    await tv.call("turn_on")
    await asyncio.sleep(1)
    await receiver._show("state", "playing")
    assert await heard(receiver) == ["on", "TV"]


async def test_a_source_that_is_chosen_during_the_warm_up_stays(rig, receiver):
    tv = await add(rig, on=False)
    await tv.call("turn_on")
    await asyncio.sleep(1)
    await call(tv, "media_player.select_source", entity_id=RECEIVER, source="Radio")
    assert await heard(receiver) == ["on", "Radio"]


async def test_a_scene_that_turns_both_on_turns_the_receiver_on_once(rig, receiver):
    tv, receiver.warm_up = await add(rig, on=False), 3
    await apply(tv, {**NEC.scene(tv, 1), RECEIVER: "on"})
    assert await heard(receiver) == ["on", "Game"]
