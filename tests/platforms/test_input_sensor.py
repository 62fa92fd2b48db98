"""The sensor that has the input as its state."""

import asyncio

from pytest_homeassistant_custom_component.common import async_mock_service

from tests.families import NEC, every_kind
from tests.home.written import automate, step


def options(tv):
    return tv.hass.states.get(tv.entity_id("input")).attributes["options"]


@every_kind
async def test_it_triggers_an_automation(hass, rig, kind):
    (_, first), (_, second), _ = kind.inputs
    tv = await kind.add(rig, options={"inputs": {second: "Xbox"}})
    assert (tv.entity_id("input"), tv.state("input")) == (
        "sensor.plasma_input",
        kind.name(0),
    )
    calls, shown = async_mock_service(hass, "test", "dim"), tv.record("input")
    trigger = {"trigger": "state", "entity_id": "sensor.plasma_input", "to": "Xbox"}
    await automate(hass, (trigger, [step("test.dim")]))

    await tv.call("select_source", source="Xbox")
    await tv.call("turn_off")
    await asyncio.sleep(40)
    assert options(tv) == tv.attributes["source_list"]
    tv.sim.input = first  # The remote has changed it unseen.
    await tv.call("turn_on")
    await asyncio.sleep(40)
    assert shown == ["Xbox", "unknown", kind.name(0)]
    assert len(calls) == 1


async def test_a_hidden_input_is_shown_too(rig):
    tv = await NEC.add(rig, options={"hidden_inputs": ["pc"]})
    assert "PC" in options(tv)
    tv.sim.input = "pc"
    await asyncio.sleep(2)
    assert tv.state("input") == tv.attributes["source"] == "PC"


async def test_it_follows_the_check(rig):
    inputs = {"input_1": 1, "input_2": 2, "input_8": 8}
    tv = await rig.add("pioneer_tv_other", inputs=inputs)
    assert "Input 8" not in options(tv)
    await tv.set("check_display")
    assert options(tv) == ["Input 1", "Input 2", "Input 8"]


async def test_an_input_that_is_not_listed_is_an_option_while_it_is_shown(rig):
    tv = await rig.add("px_50xr4", data={"one_way": True}, inputs={"hdmi_2": 0x0F})
    assert "HDMI 2" not in options(tv)
    await tv.call("select_source", source="HDMI 2")
    assert tv.state("input") == options(tv)[-1] == "HDMI 2"


async def test_a_display_that_cannot_answer_shows_what_was_sent(rig):
    tv = await NEC.add(rig, data={"one_way": True})
    assert tv.state("input") == "unknown"
    await tv.call("select_source", source="PC")
    assert tv.state("input") == "PC"
