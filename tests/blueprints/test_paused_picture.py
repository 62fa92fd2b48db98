"""The blueprint that protects the panel against a paused picture."""

import asyncio

import pytest

from homeassistant.core import CoreState
from homeassistant.helpers import entity_registry as er

from tests.families import KURO, MONITOR, NEC, PANASONIC, every_kind
from tests.rig import until

from .owner import CONSOLE, FRAMES, report, sent, told, use

# The manuals have these commands to blank the picture, and to bring it back.
BLANKING = {
    MONITOR: ["MTY", "MTN"],
    KURO: ["VMTS01", "VMTS00"],
    PANASONIC: ["VMT:1", "VMT:0"],
}
kinds_that_blank = pytest.mark.parametrize("kind", BLANKING, ids=str)


def protect(tv, source):
    return {"alias": "Paused"} | use(
        "paused_picture",
        player=CONSOLE,
        display=tv.player,
        source=source,
        blank_after={"seconds": 20},
        turn_off_after={"seconds": 40},
    )


@pytest.fixture
def paused(hass, rig, install):
    """Return a way to get a protected display whose player has just been paused."""

    async def paused(kind, **how):
        tv = await kind.add(rig, **how)
        await install(protect(tv, kind.name(0)))
        await report(hass, "playing", "paused")
        return tv

    return paused


@every_kind
async def test_blank_then_off_and_back_on_play(hass, paused, kind, caplog):
    tv, blanking = await paused(kind), BLANKING.get(kind, [])
    on, off, source = FRAMES[kind]
    await asyncio.sleep(19)
    assert sent(tv) == []
    await asyncio.sleep(39)
    assert sent(tv) == blanking[:1]
    await asyncio.sleep(60)
    assert sent(tv) == [*blanking[1:], off]

    tv.sim.input = kind.key(1)  # A display may be set to start on a fixed input.
    await report(hass, "buffering", "playing")
    await asyncio.sleep(40)
    assert (tv.sim.on, sent(tv)) == (True, [on, source])
    assert "ERROR" not in caplog.text


@kinds_that_blank
@pytest.mark.parametrize("state", ["playing", "idle"])
async def test_the_picture_comes_back_each_time(hass, paused, kind, state):
    tv = await paused(kind)
    for _ in range(2):
        await asyncio.sleep(30)
        await report(hass, state)
        await asyncio.sleep(2)
        assert sent(tv) == BLANKING[kind]
        await report(hass, "paused")


async def test_each_pause_counts_from_its_own_beginning(hass, paused):
    tv = await paused(KURO)
    for _ in range(4):
        await asyncio.sleep(15)
        await report(hass, "playing", "paused")
    assert await until(lambda: tv.sim.picture_off, 25) > 19
    assert sent(tv) == ["VMTS01"]


@every_kind
@pytest.mark.parametrize("after", [10, 50])
async def test_another_input_is_left_alone(paused, kind, after):
    tv = await paused(kind)
    await asyncio.sleep(after)
    tv.sim.type(f"input {kind.key(1)}")
    await asyncio.sleep(70)
    assert sent(tv) == (BLANKING.get(kind, []) if after > 20 else [])


async def test_a_television_is_asked_for_its_input(hass, rig, install):
    tv = await KURO.add(rig)
    await install(protect(tv, "Input 3"))
    tv.sim.type("input input_3")
    await report(hass, "paused")
    await until(lambda: tv.sim.picture_off, 25)


@pytest.mark.parametrize("occasion", ["input", "power", "start", "reload"])
async def test_a_pause_that_began_earlier(hass, rig, install, occasion):
    tv = await rig.add(on=occasion != "power")
    await report(hass, "paused")
    if occasion == "start":
        hass.set_state(CoreState.not_running)
    await install(protect(tv, "HDMI 1" if occasion == "input" else "Video 1"))
    await {
        "input": lambda: tv.call("select_source", source="HDMI 1"),
        "power": lambda: tv.call("turn_on"),
        "start": hass.async_start,
        "reload": lambda: hass.services.async_call("automation", "reload"),
    }[occasion]()
    await until(lambda: not tv.sim.on, 75)


async def test_a_restart_does_not_leave_the_picture_blank(hass, rig, install):
    tv = await KURO.add(rig)
    await tv.set("picture_off", True)
    await report(hass, "paused")
    hass.set_state(CoreState.not_running)
    await install(protect(tv, "Input 1"))
    starting = asyncio.create_task(hass.async_start())
    await until(lambda: not tv.sim.picture_off, 5)
    await report(hass, "playing")
    await starting


async def test_a_picture_that_the_owner_blanked_stays_blank(hass, paused):
    tv = await paused(KURO)
    await tv.set("picture_off", True)
    await asyncio.sleep(30)
    await report(hass, "playing")
    await asyncio.sleep(5)
    assert sent(tv) == ["VMTS01"]


@kinds_that_blank
async def test_play_does_not_wake_what_the_owner_turned_off(hass, paused, kind, caplog):
    tv = await paused(kind)
    await asyncio.sleep(30)
    await tv.call("turn_off")
    await asyncio.sleep(60)
    await report(hass, "playing")
    await asyncio.sleep(30)
    assert sent(tv) == [BLANKING[kind][0], "POF"]
    await tv.call("turn_on")
    await asyncio.sleep(40)
    assert (tv.sim.on, tv.sim.screen) == (True, "picture")
    assert "ERROR" not in caplog.text


async def test_a_display_that_is_turned_on_again_gets_the_whole_wait(paused):
    tv = await paused(KURO)
    await asyncio.sleep(30)
    await tv.call("turn_off")
    await asyncio.sleep(20)
    await tv.call("turn_on")
    assert await until(lambda: not tv.sim.on, 90) > 59


async def test_a_display_that_the_owner_wakes_is_protected_again(paused):
    tv = await paused(KURO)
    await asyncio.sleep(80)
    assert not tv.sim.on
    await tv.call("turn_on")
    await until(lambda: tv.sim.picture_off, 40)


async def test_a_run_by_hand_needs_a_pause_too(hass, rig, install):
    tv = await KURO.add(rig)
    await install(protect(tv, "Input 1"))
    await report(hass, "off")
    target = {"entity_id": "automation.paused"}
    await hass.services.async_call("automation", "trigger", target, blocking=True)
    assert sent(tv) == []


@pytest.mark.parametrize("state", ["standby", "unavailable"])
async def test_a_player_that_goes_away_does_not_leave_it_on(hass, paused, state):
    tv = await paused(NEC)
    await report(hass, state)
    await until(lambda: not tv.sim.on, 62)


@pytest.mark.parametrize(
    ("state", "wakes"), [("idle", False), ("off", False), ("unavailable", True)]
)
async def test_only_the_end_of_that_pause_wakes_it(hass, paused, state, wakes):
    tv = await paused(NEC)
    await asyncio.sleep(70)
    await report(hass, state, "playing")
    await asyncio.sleep(20)
    assert tv.sim.on is wakes


@pytest.mark.parametrize("kind", [NEC, MONITOR], ids=str)
async def test_a_refresh_is_left_to_finish(paused, kind):
    tv = await paused(kind)
    await tv.action("refresh_panel", duration=80)
    await asyncio.sleep(79)
    assert (tv.sim.on, tv.sim.screen) == (True, "white")
    assert "MTY" not in sent(tv)
    assert await until(lambda: not tv.sim.on, 80) > 59


async def test_a_display_that_refuses_to_blank_is_still_turned_off(paused):
    tv = await paused(KURO)
    tv.line.inject("ignore", 1000, match=b"VMTS")
    await until(lambda: not tv.sim.on, 100)


async def test_a_display_that_cannot_answer(hass, rig, install):
    tv = await rig.add(on=False, data={"one_way": True})
    await install(protect(tv, "Video 1"))
    await report(hass, "paused")
    await tv.call("turn_on")
    await asyncio.sleep(70)
    assert sent(tv) == list(FRAMES[NEC][:2])


async def test_names_do_not_matter(hass, rig, install):
    tv = await KURO.add(rig, options={"inputs": {"input_1": "2.10"}})
    er.async_get(hass).async_update_entity(
        tv.entity_id("picture_off"), new_entity_id="switch.bild_aus"
    )
    await hass.async_block_till_done()
    await install(protect(tv, "input1"))
    await report(hass, "paused")
    await until(lambda: tv.sim.picture_off, 25)


async def test_no_other_switch_is_touched(paused, all_entities):
    tv = await paused(MONITOR)
    await asyncio.sleep(30)
    assert sent(tv) == ["MTY"]


async def test_the_owner_is_told_of_an_input_that_does_not_exist(hass, rig, install):
    tv = await rig.add()
    await install(protect(tv, "Xbox"))
    await report(hass, "paused")
    ((title, message),) = told(hass)
    assert (title, "has no input called" in message) == ("Paused", True)
    options = {"inputs": {"video_1": "Xbox"}}
    hass.config_entries.async_update_entry(tv.entry, options=options)
    await tv.reload()
    await until(lambda: told(hass) == [], 5)


@kinds_that_blank
@pytest.mark.parametrize("dropout", ["port", "replies"])
async def test_play_during_a_dropout_brings_the_picture_back(
    hass, paused, kind, dropout
):
    tv = await paused(kind)
    await until(lambda: BLANKING[kind][0] in tv.sim.accepted, 40)
    await asyncio.sleep(3)
    if dropout == "port":
        await tv.line.unplug()
    elif kind is not MONITOR:  # Nothing would tell that it has missed the command.
        tv.line.inject("ignore", 1000)
    await report(hass, "playing")
    await asyncio.sleep(5 if dropout == "port" else 14)
    await (tv.line.replug() if dropout == "port" else asyncio.sleep(0))
    tv.line.clear_faults()
    await until(lambda: BLANKING[kind][1] in tv.sim.accepted, 30)


@pytest.mark.parametrize("state", ["playing", "unavailable"])
@pytest.mark.parametrize(
    ("source", "is_blank"), [("Input 1", False), ("Input 3", True)]
)
async def test_a_restart_with_a_late_port(hass, rig, install, state, source, is_blank):
    tv = await KURO.add(rig)
    await tv.set("picture_off", True)
    await report(hass, state)
    await tv.line.unplug()
    await asyncio.sleep(3)
    hass.set_state(CoreState.not_running)
    await install(protect(tv, source))
    starting = asyncio.create_task(hass.async_start())
    await asyncio.sleep(10)
    await tv.line.replug()
    await asyncio.sleep(20)
    assert tv.sim.picture_off is is_blank
    await starting


async def test_a_televisions_remote_gets_a_picture_on_another_input(paused):
    tv = await paused(KURO)
    await until(lambda: tv.sim.picture_off, 25)
    tv.sim.type("input input_3")
    await until(lambda: not tv.sim.picture_off, 7)


@pytest.mark.parametrize("kind", [NEC, MONITOR], ids=str)
async def test_play_after_a_refresh_still_wakes_it(hass, paused, kind):
    tv = await paused(kind)
    await until(lambda: not tv.sim.on, 75)
    await asyncio.sleep(30)
    await tv.action("refresh_panel", duration=30)
    await asyncio.sleep(90)
    assert not tv.sim.on
    await report(hass, "playing")
    await until(lambda: tv.sim.on, 5)


async def test_a_display_that_shows_its_players_state(hass, paused):
    tv = await paused(KURO, options={"input_players": {"input_1": CONSOLE}})
    assert tv.state() == "paused"
    await until(lambda: tv.sim.picture_off, 25)
    await report(hass, "playing")
    await until(lambda: not tv.sim.picture_off, 3)
    await report(hass, "paused")
    await until(lambda: not tv.sim.on, 70)
