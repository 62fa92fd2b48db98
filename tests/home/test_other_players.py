"""Which other media players in a scene count as part of the display's, and which not."""

import asyncio
from itertools import cycle

import pytest

from homeassistant.exceptions import HomeAssistantError

from tests.families import NEC, PANASONIC, apply, commands, every_kind, soon
from tests.other_players import (
    RECEIVER,
    WRAPPER,
    Receiver,
    add_player,
    add_scripts,
    add_slow_wrapper,
    add_universal,
    commands_for,
    wrap,
    wrapped,
)

from .written import automate, select, step


class Homemade(Receiver):
    """A wrapping player of another integration, of which nothing can be looked up."""

    _attr_name = "Wrapper"

    def __init__(self, tv, *, passes_power=True):
        self.tv, self.passes_power = tv, passes_power

    async def async_turn_on(self):
        await (self.tv.call("turn_on") if self.passes_power else asyncio.sleep(2))

    async def async_select_source(self, source):
        await self.tv.call("select_source", source=source)


@pytest.mark.parametrize("other", [RECEIVER, "media_player.sound"])
async def test_a_slow_receiver_with_the_same_input_holds_nothing_up(rig, hass, other):
    tv = await NEC.add(rig, options={"poll_interval": 300})
    receiver = await add_player(hass, Receiver())
    await add_universal(hass, "sound", children=[RECEIVER])
    receiver.delay = 5
    entities = {other: {"state": "on", "source": "HDMI 1"}}
    scene = soon(apply(tv, NEC.scene(tv, picture=1) | entities))
    await asyncio.sleep(0.1)
    assert NEC.pictures(tv) == [1, 0, 0]
    async with asyncio.timeout(0.1):
        await tv.call("volume_mute", is_volume_muted=True)
    await scene
    assert (receiver.source, tv.sim.input) == ("HDMI 1", "video_1")


async def test_an_automation_that_the_receiver_sets_off_is_no_wrapper(rig, hass):
    tv = await NEC.add(rig)
    receiver = await add_player(hass, Receiver())
    trigger = {"trigger": "state", "entity_id": RECEIVER, "attribute": "source"}
    await automate(hass, (trigger, [select(tv, "HDMI 1")]))
    receiver.delay = 2
    entities = {RECEIVER: {"state": "on", "source": "Game", "volume_level": 0.5}}
    scene = soon(apply(tv, entities))
    await asyncio.sleep(1)
    await tv.call("select_source", source="Video 2")
    await scene
    assert tv.sim.input == "hdmi_1"


@pytest.mark.parametrize("turn", [0.02, 0.04])
@pytest.mark.parametrize("offset", range(12))
async def test_a_slow_power_on_on_a_slow_loop(rig, clock, turn, offset):
    tv = await PANASONIC.add(rig, on=False, warm_up=3 + offset / 12)
    await wrap(tv, overrides=["turn_on"])
    tv.line.inject("drop", match=b"PON")
    clock.turn_time = lambda: turn
    await apply(tv, wrapped(PANASONIC, tv, 1, picture=1))
    assert PANASONIC.pictures(tv) == [0, 1, 0]


@every_kind
async def test_a_picture_waits_for_a_wrappers_script_however_slow(rig, kind):
    tv = await kind.add(rig)
    await add_slow_wrapper(tv, seconds=20)
    await apply(tv, wrapped(kind, tv, 1, picture=1))
    assert kind.pictures(tv) == [0, 1, 0]


@pytest.mark.parametrize("overrides", [(), ["turn_on"]])
async def test_a_slow_wrapper_holds_a_later_call_up_a_second_at_most(rig, overrides):
    tv = await NEC.add(rig, options={"poll_interval": 300})
    await add_slow_wrapper(tv, *overrides, seconds=20)
    scene = soon(apply(tv, wrapped(NEC, tv, 1)))
    await asyncio.sleep(0.01)
    async with asyncio.timeout(1.2):
        await tv.call("select_source", source="HDMI 1")
    await scene
    assert tv.sim.input == "hdmi_1"


@pytest.mark.parametrize(("source", "pictures"), [(0, [2, 0, 0]), (1, [2, 1, 0])])
async def test_a_picture_that_has_overtaken_a_slow_wrappers_stays(
    rig, source, pictures
):
    tv = await NEC.add(rig)
    await add_slow_wrapper(tv, seconds=20)
    scene = soon(apply(tv, wrapped(NEC, tv, source, picture=1)))
    await asyncio.sleep(5)
    await tv.set("contrast", 5)
    await scene
    assert NEC.pictures(tv) == pictures


async def test_a_later_picture_does_not_go_with_one_from_before_a_wrapper(rig):
    tv = await NEC.add(rig)
    await add_slow_wrapper(tv, seconds=0.5)
    await asyncio.gather(
        apply(tv, NEC.scene(tv, picture=2)),
        apply(tv, wrapped(NEC, tv, 1)),
        apply(tv, NEC.scene(tv, picture=1)),
    )
    assert NEC.pictures(tv) == [2, 1, 0]


async def test_a_snapshot_does_not_wait_for_a_wrapper(rig):
    tv = await NEC.add(rig, options={"poll_interval": 300})
    await add_slow_wrapper(tv, seconds=0.5)
    scene = soon(apply(tv, wrapped(NEC, tv, 1)))
    await asyncio.sleep(0.01)
    tv.line.received.clear()
    data = {"scene_id": "before", "snapshot_entities": [tv.player]}
    await tv.hass.services.async_call("scene", "create", data, blocking=True)
    await asyncio.sleep(0.1)
    assert tv.line.received[0][1].hex(" ").upper() == "1F 80 60 88 00 87"
    await scene


@pytest.mark.parametrize(
    "how", ["child", "command", "template", "device", "script", "nested"]
)
async def test_a_wrapper_is_known_by_its_members_and_commands(rig, hass, how):
    tv = await NEC.add(rig)
    receiver = await add_player(hass, Receiver())
    await add_universal(hass, "inner", children=[tv.player])
    choose = commands_for(tv.player, "select_source")["select_source"]
    target = {
        "command": {"entity_id": tv.player},
        "template": {"entity_id": f"{{{{ '{tv.player}' }}}}"},
        "device": {"device_id": tv.entities[None].device_id},
        "nested": {"entity_id": "media_player.inner"},
    }.get(how)
    commands_ = commands_for(RECEIVER, "turn_on")
    if target:
        commands_["select_source"] = choose | {"target": target}
    elif how == "script":
        device = {"device_id": tv.entities[None].device_id}
        await add_scripts(hass, choose=[choose | {"target": device}])
        commands_["select_source"] = {"action": "script.choose", "data": choose["data"]}
    await add_universal(
        hass,
        "wrapper",
        children=[tv.player if how == "child" else RECEIVER],
        attributes={"source_list": f"{tv.player}|source_list"},
        commands=commands_,
    )
    receiver.delay = 5
    await apply(tv, wrapped(NEC, tv, 1, picture=1))
    assert NEC.pictures(tv) == [0, 1, 0]


@every_kind
@pytest.mark.parametrize("on", [False, True])
async def test_a_wrapper_is_known_by_the_call_that_it_passes_on(rig, hass, kind, on):
    tv = await kind.add(rig, on=on)
    wrapper = await add_player(hass, Homemade(tv))
    for source in (1, 2):
        entities = wrapped(kind, tv, source, picture=source)
        await hass.services.async_call("scene", "apply", {"entities": entities}, True)
        wrapper.passes_power = False
    assert kind.pictures(tv) == [0, 1, 2]


async def test_a_picture_does_not_wait_for_a_wrapper_without_an_input(rig, hass):
    tv = await NEC.add(rig)
    (await add_player(hass, Receiver())).delay = 5
    commands_ = commands_for(RECEIVER, "turn_on")
    await add_universal(hass, "wrapper", children=[tv.player], commands=commands_)
    players = {WRAPPER: "on", RECEIVER: {"state": "on", "source": "HDMI 1"}}
    scene = soon(apply(tv, NEC.scene(tv, picture=1) | players))
    await asyncio.sleep(0.2)
    assert NEC.pictures(tv) == [1, 0, 0]
    await scene


async def test_a_wrappers_input_that_goes_to_the_receiver(rig, hass):
    tv = await NEC.add(rig)
    receiver = await add_player(hass, Receiver())
    await add_universal(
        hass,
        "wrapper",
        children=[tv.player],
        attributes={"source_list": f"{RECEIVER}|source_list"},
        commands=commands_for(RECEIVER, "select_source"),
    )
    await apply(tv, wrapped(NEC, tv, 2, picture=1))
    assert (receiver.source, NEC.pictures(tv)) == ("HDMI 1", [1, 0, 0])


async def test_a_wrapper_that_fails_elsewhere_leaves_the_picture_alone(rig, hass):
    tv = await NEC.add(rig)
    await add_scripts(hass, broken=[{"delay": 1}, step("light.no_such_action")])
    commands_ = {"turn_on": {"action": "script.broken"}}
    await add_universal(hass, "wrapper", children=[tv.player], commands=commands_)
    with pytest.raises(HomeAssistantError):
        await apply(tv, wrapped(NEC, tv, 1, picture=1))
    await asyncio.sleep(5)
    assert commands(tv) == []


async def test_a_wrappers_command_may_be_a_scene(rig, hass):
    tv = await NEC.add(rig, on=False)
    turn_on = step("scene.apply", entities=NEC.scene(tv, 2))
    await add_universal(
        hass, "wrapper", children=[tv.player], commands={"turn_on": turn_on}
    )
    await apply(tv, wrapped(NEC, tv, 1, picture=1))
    assert (tv.sim.input, NEC.pictures(tv)) == ("video_2", [0, 1, 0])


async def test_a_wrappers_script_may_set_a_picture_before_its_input(rig, hass):
    tv = await NEC.add(rig)
    contrast = step("number.set_value", tv.entity_id("contrast"), value=5)
    await add_scripts(hass, dim=[contrast])
    commands_ = {"turn_on": {"action": "script.dim"}}
    await add_universal(hass, "wrapper", children=[tv.player], commands=commands_)
    async with asyncio.timeout(2):
        await apply(tv, wrapped(NEC, tv, 1))
    assert (tv.sim.input, NEC.pictures(tv)) == ("video_2", [2, 0, 0])


async def test_what_a_wrapper_does_after_its_call_is_a_call_of_its_own(rig, hass):
    tv = await NEC.add(rig)
    await add_scripts(hass, later=[{"delay": 2}, select(tv, "HDMI 1")])
    receiver = await add_player(hass, Receiver())
    receiver.delay = 5
    commands_ = {"turn_on": step("script.turn_on", "script.later")}
    await add_universal(hass, "wrapper", children=[tv.player], commands=commands_)
    scene = soon(apply(tv, {WRAPPER: "on", RECEIVER: "on"}))
    await asyncio.sleep(1)
    await tv.call("select_source", source="Video 2")
    await scene
    assert tv.sim.input == "hdmi_1"


async def test_a_scene_with_the_display_and_its_wrapper_keeps_its_place(rig):
    tv = await NEC.add(rig, on=False)
    await tv.call("turn_on")
    await wrap(tv)
    scene = soon(apply(tv, {WRAPPER: "on"} | NEC.scene(tv, 1)))
    await asyncio.sleep(1)
    await tv.call("select_source", source="HDMI 1")
    await scene
    assert tv.sim.input == "hdmi_1"


async def test_a_scene_that_is_cancelled_in_the_receivers_call(rig, hass):
    tv = await NEC.add(rig)
    await tv.set("bass", 2)
    await tv.call("turn_off")
    await tv.call("turn_on")
    (await add_player(hass, Receiver())).delay = 5
    tv.took()
    scene = soon(apply(tv, {RECEIVER: "on", tv.entity_id("bass"): "2"}))
    await asyncio.sleep(0.5)
    scene.cancel()
    await asyncio.sleep(10)
    assert commands(tv) == []


async def test_a_wrapped_scene_costs_no_wait(rig, clock):
    tv = await NEC.add(rig, options={"poll_interval": 300})
    await wrap(tv)
    for source, _ in zip(cycle((1, 2)), range(3)):
        began = clock.now
        await apply(tv, wrapped(NEC, tv, source, picture=source, volume_level=0.5))
        await tv.call("volume_up")
        assert clock.now - began < 0.3
