"""What Home Assistant's scene editor does: it notes states, and applies them on leaving."""

import asyncio

import pytest

from tests.families import NEC, apply, call, every_kind
from tests.other_players import add_universal, commands_for
from tests.pictures.saving import give
from tests.rig import fails


class Editor:
    def __init__(self, tv, kind):
        self.tv, self.kind, self.noted = tv, kind, {}

    def add(self, entity_id):
        state = self.tv.hass.states.get(entity_id)
        self.noted[entity_id] = {**state.attributes, "state": state.state}

    def add_picture(self):
        self.add(self.tv.entity_id(self.kind.picture))

    async def choose(self, number):
        await self.tv.call("select_source", source=self.kind.name(number))
        await asyncio.sleep(15)

    async def leave(self):
        await apply(self.tv, self.noted)
        await asyncio.sleep(15)


async def open_editor(rig, kind):
    tv = await kind.add(rig)
    give(tv, kind, 0, 2, 0)
    await tv.set(kind.picture, kind.state(1))
    return tv, Editor(tv, kind)


@every_kind
@pytest.mark.parametrize("is_edited", [False, True])
@pytest.mark.parametrize("was_on", [True, False])
async def test_a_setting_that_is_added_after_the_input_changed(
    rig, scenes, kind, is_edited, was_on
):
    tv, editor = await open_editor(rig, kind)
    if not was_on:
        await tv.call("turn_off")
        await asyncio.sleep(40)
    editor.add(tv.player)
    await tv.call("turn_on")
    await editor.choose(1)
    editor.add_picture()
    if is_edited:
        await tv.set(kind.picture, kind.state(0))
    await editor.leave()
    assert kind.pictures(tv) == [1, 2, 0]
    assert (tv.sim.on, tv.sim.input) == (was_on, kind.key(0 if was_on else 1))


@every_kind
async def test_a_setting_that_is_added_before_the_input_changed(rig, scenes, kind):
    tv, editor = await open_editor(rig, kind)
    editor.add_picture()
    await tv.set(kind.picture, kind.state(0))
    editor.add(tv.player)
    await editor.choose(1)
    await editor.leave()
    assert (kind.pictures(tv), tv.sim.input) == ([1, 2, 0], kind.key(0))


@every_kind
@pytest.mark.parametrize("with_player", [False, True])
async def test_a_value_of_an_input_that_has_been_left_goes_nowhere(
    rig, scenes, kind, with_player
):
    tv, editor = await open_editor(rig, kind)
    editor.add_picture()
    await editor.choose(1)
    if with_player:
        editor.add(tv.player)
        await editor.choose(2)
    await editor.leave()
    assert (kind.pictures(tv), tv.sim.input) == ([1, 2, 0], kind.key(1))


@every_kind
async def test_an_input_that_the_remote_has_just_chosen_is_left_alone(
    rig, scenes, kind
):
    tv, editor = await open_editor(rig, kind)
    editor.add_picture()
    await tv.set(kind.picture, kind.state(0))
    await asyncio.sleep(5.5)
    tv.sim.type(f"input {kind.key(1)}")
    with fails("wrong_input"):
        await editor.leave()
    assert kind.pictures(tv) == [0, 2, 0]


async def test_a_remembered_mode_knows_its_input_too(rig, scenes):
    tv, editor = await open_editor(rig, NEC)
    await tv.set("screen_mode", "zoom")
    editor.add(tv.player)
    await editor.choose(1)
    await tv.set("screen_mode", "normal")
    editor.add(tv.entity_id("screen_mode"))
    assert editor.noted[tv.entity_id("screen_mode")]["input"] == "Video 2"
    await editor.leave()
    assert [tv.sim.pictures[k]["screen_mode"] for k in ("video_1", "video_2")] == [3, 4]


async def test_the_same_value_on_another_input_names_that_one(rig, hass):
    tv, editor = await open_editor(rig, NEC)
    for number in (0, 1, 0):
        await editor.choose(number)
        await tv.set("screen_mode", "zoom")
        shown = hass.states.get(tv.entity_id("screen_mode")).attributes
        assert shown["input"] == NEC.name(number)
    assert "input" not in hass.states.get(tv.entity_id("bass")).attributes


async def test_a_player_that_wraps_the_display_brings_its_input(rig, hass, scenes):
    tv, editor = await open_editor(rig, NEC)
    commands = commands_for(tv.player, "turn_on", "select_source")
    await add_universal(hass, "wrapper", children=[tv.player], commands=commands)
    await hass.async_start()
    await asyncio.sleep(2)
    editor.add("media_player.wrapper")
    await editor.choose(1)
    editor.add_picture()
    await editor.leave()
    assert (NEC.pictures(tv), tv.sim.input) == ([1, 2, 0], "video_1")


@every_kind
async def test_a_stored_value_is_for_whichever_input_its_scene_has(rig, scenes, kind):
    tv, editor = await open_editor(rig, kind)
    editor.add_picture()
    await call(tv, "scene.create", scene_id="film", entities=editor.noted)
    await editor.choose(2)
    await call(tv, "scene.turn_on", entity_id="scene.film")
    assert kind.pictures(tv) == [1, 2, 1]


@every_kind
@pytest.mark.parametrize("state", ["on", "off"])
async def test_a_display_that_has_gone_off_meanwhile(rig, scenes, kind, state):
    tv, editor = await open_editor(rig, kind)
    editor.add(tv.player)
    await editor.choose(1)
    editor.add_picture()
    await tv.set(kind.picture, kind.state(0))
    await tv.call("turn_off")
    await asyncio.sleep(40)
    editor.noted[tv.player]["state"] = state
    await editor.leave()
    assert (kind.pictures(tv)[0], tv.sim.on) == (1, state == "on")
