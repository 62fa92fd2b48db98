"""Saving and recalling a picture memory."""

import asyncio

import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er

from tests.families import call
from tests.rig import fails

MARANTZ = "pd5001"


@pytest.mark.parametrize("model", [MARANTZ, "px_50xr5"])
@pytest.mark.parametrize("how", ["action", "button"])
async def test_the_selected_memory_can_be_recalled(rig, all_entities, model, how):
    tv = await rig.add(model)
    await tv.set("picture_memory", "memory_1")
    await tv.set("red_drive", 7)
    await tv.action("save_picture_memory", memory=1)
    await tv.set("red_drive", -9)
    tv.took()
    if how == "action":
        await tv.action("recall_picture_memory", memory=1)
    else:
        await tv.set("recall_picture_memory")
    assert tv.took() == ["DF 80 60 38 01 01 F9"]
    assert tv.state("red_drive") in ("unknown", "7")
    await asyncio.sleep(3)
    assert (tv.state("red_drive"), tv.state("picture_memory")) == ("7", "memory_1")


async def test_a_recalled_memory_is_shown_and_goes_ahead_of_levels(rig, all_entities):
    tv = await rig.add(MARANTZ, on=False)
    tv.sim.memories[2] = {"contrast": 3}
    await tv.call("turn_on")
    await asyncio.gather(
        tv.set("contrast", 9), tv.action("recall_picture_memory", memory=2)
    )
    assert (tv.state("picture_memory"), tv.sim.picture["contrast"]) == ("memory_2", 9)


@pytest.mark.parametrize("selected", [None, "off"])
async def test_the_button_needs_a_selected_memory(rig, all_entities, selected):
    tv = await rig.add(MARANTZ)
    if selected:
        await tv.set("picture_memory", selected)
    tv.took()
    with fails("no_memory_selected", ServiceValidationError):
        await tv.set("recall_picture_memory")
    assert tv.took() == []


@pytest.mark.parametrize("enabled", [False, True])
async def test_an_upgrade_enables_the_button_beside_its_dropdown(rig, hass, enabled):
    tv, registry = await rig.add(MARANTZ), er.async_get(hass)
    await hass.config_entries.async_unload(tv.entry.entry_id)
    registry.async_remove(tv.entity_id("recall_picture_memory"))
    registry.deleted_entities.clear()
    if enabled:
        registry.async_update_entity(tv.entity_id("picture_memory"), disabled_by=None)
    await hass.config_entries.async_setup(tv.entry.entry_id)
    assert tv.entities["recall_picture_memory"].disabled is not enabled


async def test_the_advice_for_a_refused_save_keeps_the_work(rig, all_entities, scenes):
    tv = await rig.add(MARANTZ)
    tv.sim.memories[1] = {"red_drive": -20, "gamma": 0}
    await tv.set("red_drive", 7)
    await tv.set("gamma", "2_4")
    with fails("refused_memory") as caught:
        await tv.action("save_picture_memory", memory=1)
    assert "Do not select a memory yet" in str(caught.value)
    assert "keep them in a scene" in str(caught.value)

    adjusted = [tv.entity_id(key) for key in ("red_drive", "gamma")]
    await call(tv, "scene.create", scene_id="work", snapshot_entities=adjusted)
    await tv.set("picture_memory", "memory_1")
    await call(tv, "scene.turn_on", entity_id="scene.work")
    await tv.action("save_picture_memory", memory=1)
    assert (tv.sim.memories[1]["red_drive"], tv.sim.memories[1]["gamma"]) == (7, 3)


async def test_a_refused_clear_warns_too(rig):
    tv = await rig.add(MARANTZ)
    with fails("refused_clear_memory") as caught:
        await tv.action("clear_picture_memory", memory=1)
    assert "replaces the picture" in str(caught.value)


async def test_an_empty_label_removes_the_label(rig):
    tv = await rig.add(MARANTZ)
    await tv.action("label_picture_memory", memory=1, label="")
    assert tv.took()[1] == "DF 80 60 2D 0F" + " 96" * 15 + " C5"
