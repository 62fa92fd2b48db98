"""Automations as an owner writes them, and a bell that sets one off."""

import asyncio

from homeassistant.setup import async_setup_component

from tests.automations import TRIGGERS
from tests.rig import until


def step(action, entity_id=None, **data):
    target = {"target": {"entity_id": entity_id}} if entity_id else {}
    return {"action": action, **target, "data": data}


def select(tv, name):
    return step("media_player.select_source", tv.player, source=name)


def set_picture(tv, kind, number):
    entity_id, state = tv.entity_id(kind.picture), kind.state(number)
    if entity_id.startswith("number."):
        return step("number.set_value", entity_id, value=state)
    return step("select.select_option", entity_id, option=state)


def snapshot_of(*entity_ids):
    return step("scene.create", scene_id="before", snapshot_entities=list(entity_ids))


RESTORE = step("scene.turn_on", "scene.before")


async def automate(hass, *automations):
    """Load automations, each a trigger and its steps."""
    config = [
        {"alias": f"number {n}", "mode": "queued", "triggers": [on], "actions": steps}
        for n, (on, steps) in enumerate(automations)
    ]
    assert await async_setup_component(hass, "automation", {"automation": config})
    await hass.async_block_till_done()


async def ring(hass):
    """Ring the bell, and wait for the end of the first automation."""
    for state in ("off", "on"):
        hass.states.async_set("binary_sensor.bell", state)
    await asyncio.sleep(0.01)
    first = "automation.number_0"
    await until(lambda: not hass.states.get(first).attributes["current"], 200)


async def run(hass, *steps):
    """Run some steps as an automation with a state trigger."""
    await automate(hass, (TRIGGERS["state"], list(steps)))
    await ring(hass)
