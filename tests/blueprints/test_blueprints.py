"""The blueprints, as they are installed, run against the simulator."""

import asyncio
from datetime import timedelta
from pathlib import Path
import re

import pytest
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from homeassistant.components import conversation
from homeassistant.components.automation.config import AUTOMATION_BLUEPRINT_SCHEMA
from homeassistant.components.blueprint import Blueprint
from homeassistant.const import WEEKDAYS
from homeassistant.core import Context, CoreState
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.selector import selector
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from homeassistant.util.yaml import load_yaml_dict, parse_yaml

from custom_components.plasma_rs232.protocol import MODELS, Choice
from devtools.dashboard import dashboard_for
from devtools.harness import Display
from tests.families import KURO, MONITOR, NEC, OLDER_NEC, every_kind
from tests.rig import ASCII, until
from tests.speech import phrase

from .owner import CONSOLE, FRAMES, report, sent, told, use

ROOT = Path(__file__).parents[2]
FOLDER = "custom_components/plasma_rs232/blueprints"
ON = "9F 80 60 4E 00 CD"
OFF = "9F 80 60 4F 00 CE"
HDMI_1 = "DF 80 60 47 01 0E 15"
THEATER_1 = "DF 80 60 0A 01 02 CC"


@pytest.mark.parametrize(
    ("name", "required", "optional"),
    [
        (
            "voice",
            {"display"},
            {"source_sentences", "picture_mode_sentences", "screen_mode_sentences"},
        ),
        ("no_signal", {"signal_sensor"}, {"wait"}),
        (
            "scheduled_refresh",
            {"display"},
            {"time", "weekdays", "duration", "treatment", "even_when_on"},
        ),
        (
            "follow_source",
            {"source_device", "display", "source"},
            {"picture_mode", "turn_off"},
        ),
        (
            "paused_picture",
            {"player", "display", "source"},
            {"blank_after", "turn_off_after"},
        ),
        (
            "day_and_night",
            {"display"},
            {"day_mode", "night_mode", "skipped_sources", "light_sensor", "dark_below"}
            | {"slider", "day_level", "night_level"},
        ),
    ],
)
async def test_the_inputs_that_automations_rely_on(hass, name, required, optional):
    path = f"{FOLDER}/{name}.yaml"
    blueprint = Blueprint(
        load_yaml_dict(ROOT / path),
        expected_domain="automation",
        schema=AUTOMATION_BLUEPRINT_SCHEMA,
    )
    assert blueprint.validate() is None
    assert blueprint.metadata["source_url"].endswith(path)
    assert blueprint.inputs.keys() == required | optional
    for key, each in blueprint.inputs.items():
        assert ("default" in each) == (key in optional)
        # An empty text leaves a field blank. With null, the form hides a number field.
        if each.get("default", "") != "":
            selector(each["selector"])(each["default"])


def test_the_released_inputs_keep_their_defaults():
    for released in (ROOT / FOLDER).glob("release_*/*.yaml"):
        before, now = (
            Blueprint(load_yaml_dict(path), schema=AUTOMATION_BLUEPRINT_SCHEMA).inputs
            for path in (released, ROOT / FOLDER / released.name)
        )
        for key, each in before.items():
            assert now[key].get("default") == each.get("default"), (released, key)
        assert all("default" in now[key] for key in now.keys() - before.keys())


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("follow_source", "picture_mode"),
        ("day_and_night", "day_mode"),
        ("day_and_night", "night_mode"),
    ],
)
async def test_the_picture_modes_of_every_model_are_offered_and_recognized(name, key):
    inputs = load_yaml_dict(ROOT / FOLDER / f"{name}.yaml")["blueprint"]["input"]
    offered = inputs[key]["selector"]["select"]["options"]
    for model in MODELS.values():
        choices = {
            each.key: set(each.options)
            for each in model.table.settings.values()
            if isinstance(each, Choice)
        }
        marked = {key for key in choices if choices[key] & {"theater_1", "movie"}}
        assert marked == {"picture_mode"} & choices.keys(), model.name
        assert choices.get("picture_mode", set()) <= {each["value"] for each in offered}


# Voice


async def say(hass, sentence, language=None):
    result = await conversation.async_converse(
        hass, sentence, None, Context(), language
    )
    return result.response.speech["plain"]["speech"]


@pytest.fixture
async def listening(hass, rig, install):
    assert await async_setup_component(hass, "conversation", {})

    async def add(*model, **how):
        tv = await rig.add(*model, **how)
        await install(use("voice", display=tv.player))
        return tv

    return add


async def test_voice_turns_on_and_selects_an_input(hass, listening):
    tv = await listening(on=False)
    answer = await say(hass, "switch the plasma to HDMI 1")
    assert answer == "Plasma switched to HDMI 1."
    assert tv.took() == [ON, HDMI_1]


async def test_voice_knows_an_input_by_all_its_names(hass, listening):
    names = {"hdmi_1": "Xbox", "hdmi_2": "Xbox One", "video_2": "Mum's VCR"}
    tv = await listening(options={"inputs": names, "hidden_inputs": ["pc"]})
    for sentence, key in [
        ("Switch the plasma to Xbox.", "hdmi_1"),
        ("switch the plasma to xbox one", "hdmi_2"),
        ("SWITCH PLASMA TO THE X BOX, PLEASE!", "hdmi_1"),
        ("change the plasma to Xbox 1", "hdmi_2"),
        ("set the plasma input to HDMI one?", "hdmi_1"),
        ("switch the plasma to mums VCR", "video_2"),
        ("switch the plasma over to DVD/HD3", "hdmi_1"),
        ("switch the plasma to pc", "pc"),
    ]:
        answer = await say(hass, sentence)
        assert answer == f"Plasma switched to {names.get(key, 'PC')}.", sentence
        assert tv.sim.input == key


async def test_voice_keeps_names_as_text(hass, listening):
    names = {
        "hdmi_1": "2.10",
        "hdmi_2": "None",
        "video_2": "[1, 2]",
        "pc": "{{ 6 * 7 }}",
        "component_1": "Видео",
    }
    tv = await listening(options={"inputs": names})
    for key, name in names.items():
        answer = await say(hass, f"switch the plasma to {name}")
        assert answer == f"Plasma switched to {name}."
        assert tv.sim.input == key
    assert "called {{ 8 * 8 }}." in await say(hass, "switch plasma to {{ 8 * 8 }}")


async def test_voice_sets_the_modes(hass, listening):
    tv = await listening(on=False)
    er.async_get(hass).async_update_entity(
        tv.entity_id("picture_mode"), new_entity_id="select.renamed"
    )
    await hass.async_block_till_done()
    answer = await say(hass, "set the plasma picture mode to theater one")
    assert answer == "Plasma switched to Theater 1."
    assert tv.took() == [ON, THEATER_1]

    for kind, said, option, spoken in [
        ("picture", "Theatre 2.", "theater_2", "Theater 2"),
        ("picture", "theatre 1", "theater_1", "Theater 1"),
        ("picture", "NORMAL!", "normal", "Normal"),
        ("screen", "14:9", "14_9", "14:9"),
        ("screen", "2.35:1.", "2_35_1", "2.35:1"),
        ("screen", "fourteen by nine", "14_9", "14:9"),
        ("screen", "two point three five to one", "2_35_1", "2.35:1"),
        ("screen", "Zoom", "zoom", "Zoom"),
    ]:
        answer = await say(hass, f"Change the {kind} mode on the plasma to {said}")
        assert answer == f"Plasma switched to {spoken}."
        assert tv.state(f"{kind}_mode") == option
        assert len([each for each in tv.took() if each != ON]) == 1


async def test_voice_lists_what_there_is_and_leaves_the_display_off(hass, listening):
    tv = await listening(
        on=False, options={"inputs": {"hdmi_1": "Xbox"}, "hidden_inputs": ["video_2"]}
    )
    assert await say(hass, "switch the plasma to Betamax.") == (
        "Plasma has no input called Betamax. "
        "You can say Video 1, Component 1, Component 2, PC, Xbox or HDMI 2."
    )
    assert await say(hass, "set the plasma picture to sepia") == (
        "Plasma has no picture mode called sepia. "
        "You can say Normal, Theater 1, Theater 2, Default or Bright."
    )
    assert "14:9, 2.35:1" in await say(hass, "set the plasma screen mode to the")
    assert tv.took() == []


async def test_voice_on_a_model_with_color_modes(hass, listening):
    tv = await listening(ASCII, on=False)
    assert await say(hass, "set the plasma picture mode to bright") == (
        "Plasma has no picture mode called bright. "
        "You can say Normal or Retake (for cameras)."
    )
    assert tv.took() == []

    answer = await say(hass, "switch the plasma to input two")
    assert answer == "Plasma switched to Input 2."
    answer = await say(hass, "set the plasma screen mode to dot by dot")
    assert answer == "Plasma switched to Dot by dot."
    await say(hass, "set the plasma picture mode to retake")
    await asyncio.sleep(12)
    assert {"PON", "IN2", "CM2"} <= set(tv.took())
    assert tv.state("screen_mode") == "dot_by_dot"


async def test_voice_works_while_the_power_is_unknown(hass, listening):
    tv = await listening(on=False, data={"one_way": True})
    assert tv.state() == "unknown"
    assert await say(hass, "switch the plasma to hd3") == "Plasma switched to HDMI 1."
    await until(lambda: tv.sim.input == "hdmi_1", 1)


async def test_voice_admits_that_the_display_is_unavailable(hass, listening):
    tv = await listening()
    await tv.line.close()
    await until(lambda: tv.state() == "unavailable", 5)
    for sentence in ("switch plasma to PC", "set plasma screen to zoom"):
        answer = await say(hass, sentence)
        assert answer == "Plasma is unavailable. Check its connection."

    await hass.config_entries.async_remove(tv.entry.entry_id)
    assert "The display is unavailable" in await say(hass, "switch plasma to PC")


async def test_voice_admits_a_refusal_even_if_the_mode_is_on_show(hass, listening):
    tv = await listening()
    await tv.set("picture_mode", "theater_1")
    tv.line.inject("busy", count=99, match=bytes.fromhex(THEATER_1))
    answer = await say(hass, "set the plasma picture mode to theater 1")
    assert answer.startswith("Plasma did not switch to Theater 1.")


async def test_voice_admits_that_the_display_has_no_power(hass, listening):
    tv = await listening()
    tv.sim.type("mains off")
    await until(lambda: tv.state() == "off", 20)
    answer = await say(hass, "switch the plasma to HDMI 1")
    assert answer.startswith("Plasma did not switch to HDMI 1. Plasma did not answer.")


async def test_voice_admits_being_overtaken_by_a_turn_off(hass, listening):
    tv = await listening(on=False)
    answer = asyncio.create_task(say(hass, "switch the plasma to HDMI 1"))
    await until(lambda: tv.state() == "on", 5)
    await asyncio.sleep(0.5)
    await tv.call("turn_off")
    assert (await answer).startswith("Plasma did not switch to HDMI 1.")
    assert tv.took() == [ON, OFF]


@pytest.mark.usefixtures("listening")
async def test_a_second_display_has_its_own_sentences(hass, rig, install):
    first, second = await rig.add(), await rig.add()
    await install(
        use("voice", display=first.player),
        use(
            "voice",
            display=second.player,
            source_sentences=["show {name} in the den"],
            picture_mode_sentences=["den picture {name}"],
            screen_mode_sentences=["den screen {name}"],
        ),
    )
    await say(hass, "show HDMI 1 in the den")
    await say(hass, "den picture theater 1")
    assert first.took() == []
    assert {HDMI_1, THEATER_1} <= set(second.took())
    await say(hass, "switch the plasma to HDMI 1")
    assert (first.took(), second.took()) == ([HDMI_1], [])


async def test_voice_answers_in_the_language_spoken(hass, rig, install):
    assert await async_setup_component(hass, "conversation", {})
    tv = await rig.add()
    await install(
        use("voice", display=tv.player, source_sentences=["schalte Plasma auf {name}"])
    )
    answer = await say(hass, "Schalte Plasma auf HDMI eins", "de")
    assert answer == phrase("de", "switched", name="HDMI 1")
    assert tv.took()[-1] == HDMI_1


async def test_an_edited_voice_blueprint_of_1_0_0_still_works(
    hass, listening, tmp_path
):
    text = (ROOT / FOLDER / "release_1_0_0/voice.yaml").read_text()
    copy = tmp_path / "blueprints/automation/plasma_rs232/voice.yaml"
    copy.parent.mkdir(parents=True)
    copy.write_text(text.replace("switched to", "now shows"))
    tv = await listening(on=False)
    assert await say(hass, "switch plasma to HDMI one") == "Plasma now shows HDMI 1."
    answer = await say(hass, "set the plasma picture mode to theatre one")
    assert answer == "Plasma now shows theater 1."
    assert tv.took()[:2] == [ON, HDMI_1]
    assert tv.state("picture_mode") == "theater_1"


# Turning off without a signal


def no_signal(tv, sensor="signal_present"):
    return use("no_signal", signal_sensor=tv.entity_id(sensor), wait={"seconds": 20})


async def signal(tv, kind):
    tv.sim.type(f"signal {kind}")
    shown = "off" if kind == "none" else "on"
    await until(lambda: tv.state("signal_present") == shown, 15)


async def test_no_signal_counts_from_the_latest_loss(rig, install):
    tv = await rig.add()
    await install(no_signal(tv))
    await signal(tv, "none")
    await signal(tv, "pal")
    await asyncio.sleep(25)
    assert tv.took() == []

    await signal(tv, "none")
    assert await until(lambda: tv.state() == "off", 21) > 19
    await asyncio.sleep(25)
    assert tv.took() == [OFF]
    assert tv.state("signal_present") == "unknown"


async def test_no_signal_each_time_the_display_comes_on_without_one(rig, install):
    tv = await rig.add()
    await signal(tv, "none")
    await tv.call("turn_off")
    await install(no_signal(tv))
    for _ in range(2):
        await asyncio.sleep(5)
        tv.sim.type("power on")
        await until(lambda: tv.state() == "on", 10)
        assert await until(lambda: not tv.sim.on, 30) > 19


@pytest.mark.parametrize("occasion", ["start", "reload"])
async def test_no_signal_since_before_the_automation(hass, rig, install, occasion):
    tv = await rig.add()
    await signal(tv, "none")
    if occasion == "start":
        hass.set_state(CoreState.not_running)
        await install(no_signal(tv))
        await hass.async_start()
    else:
        await install(no_signal(tv))
        await hass.services.async_call("automation", "reload", blocking=True)
    await until(lambda: tv.state() == "off", 21)
    assert tv.took() == [OFF]


async def test_no_signal_lets_a_refresh_finish_and_then_turns_off(rig, install):
    tv = await rig.add()
    await install(no_signal(tv))
    await signal(tv, "none")
    await tv.action("refresh_panel", duration=30)
    assert await until(lambda: tv.state("panel_refresh") == "off", 32) > 29
    assert await until(lambda: not tv.sim.on, 21) > 19


async def test_no_signal_lets_a_refresh_from_standby_finish(rig, install):
    tv = await rig.add()
    await signal(tv, "none")
    await tv.call("turn_off")
    await install(no_signal(tv))
    await asyncio.sleep(5)
    tv.took()
    await tv.action("refresh_panel", duration=35)
    assert await until(lambda: not tv.sim.on, 37) > 34
    await asyncio.sleep(25)
    assert tv.took().count(OFF) == 1


@pytest.mark.parametrize("model", ["px_50xr5", "px_42vm5", "pd5001", "pdp_614mx"])
@pytest.mark.parametrize("sensor", ["temperature_fault", "responding", "panel_refresh"])
async def test_no_signal_takes_the_right_sensor(hass, rig, install, model, sensor):
    tv = await rig.add(model)
    await install(no_signal(tv, sensor))
    await until(lambda: tv.state("temperature_fault") == "off", 30)
    await hass.services.async_call("automation", "reload", blocking=True)
    await asyncio.sleep(25)
    assert (tv.took(), told(hass)) == ([], [])
    await signal(tv, "none")
    assert await until(lambda: not tv.sim.on, 21) > 19


@pytest.mark.parametrize("model", [ASCII, "krp_500a", "panasonic_th_6"])
async def test_no_signal_says_that_a_display_lacks_the_sensor(
    hass, rig, install, model
):
    tv = await rig.add(model)
    await install({"alias": "No signal"} | no_signal(tv, "responding"))
    await hass.services.async_call("automation", "reload", blocking=True)
    await asyncio.sleep(25)
    ((title, message),) = told(hass)
    assert (title, sent(tv)) == ("No signal", [])
    assert "has no Signal present sensor" in message


async def test_no_signal_withdraws_its_notification(hass, rig, install):
    tv = await rig.add()
    registry, sensor = er.async_get(hass), tv.entity_id("signal_present")
    await install(no_signal(tv))
    for disabled_by, count in ((er.RegistryEntryDisabler.USER, 1), (None, 0)):
        registry.async_update_entity(sensor, disabled_by=disabled_by)
        await tv.reload()
        await hass.services.async_call("automation", "reload", blocking=True)
        await asyncio.sleep(1)
        assert len(told(hass)) == count


# A scheduled refresh


async def schedule(hass, install, tv, **inputs):
    """Schedule a refresh, and let its time come."""
    due = dt_util.now().replace(microsecond=0) + timedelta(seconds=30)
    await install(
        use(
            "scheduled_refresh",
            display=tv.player,
            time=due.strftime("%H:%M:%S"),
            **{"duration": {"seconds": 20}, "weekdays": WEEKDAYS, **inputs},
        )
    )
    async_fire_time_changed(hass, due + timedelta(seconds=1))
    await hass.async_block_till_done()


@pytest.mark.usefixtures("all_entities")
@pytest.mark.parametrize(
    ("model", "inputs", "key", "active"),
    [
        ("pd5001", {}, "screen_wiper", "on"),
        ("px_50xr5", {"treatment": "inverse"}, "inverse", "inverse"),
        (ASCII, {}, "full_mask", "white"),
    ],
)
async def test_a_scheduled_refresh(hass, rig, install, model, inputs, key, active):
    tv = await rig.add(model, on=False)
    await schedule(hass, install, tv, **inputs)
    assert (tv.sim.on, tv.state(key)) == (True, active)
    assert await until(lambda: not tv.sim.on, 30) > 19
    assert tv.state(key) == "off"


async def test_no_scheduled_refresh_while_the_display_is_in_use(hass, rig, install):
    tv = await rig.add(on=False, warm_up=0, options={"poll_interval": 300})
    tv.sim.type("power on")  # which no poll has seen
    await schedule(hass, install, tv)
    assert tv.took() == []


@pytest.mark.parametrize(
    ("model", "screen"),
    [
        ("px_50xr5", "white"),
        ("pd5001", "wiper"),
        ("pdp_614mx", "wiper"),
        (ASCII, "white"),
    ],
)
async def test_a_scheduled_refresh_of_a_screen_that_is_always_on(
    hass, rig, install, model, screen
):
    tv = await rig.add(model)
    power = tv.record()
    await schedule(hass, install, tv, even_when_on=True)
    await until(lambda: tv.sim.screen == screen, 2)
    assert await until(lambda: tv.sim.screen == "picture", 30) > 18
    await asyncio.sleep(20)
    assert (tv.sim.on, power) == (True, [])


@pytest.mark.parametrize(
    ("model", "treatment"),
    [("krp_500a", "auto"), ("panasonic_th_50", "auto"), ("px_50xr5", "wiper")],
)
async def test_a_scheduled_refresh_that_cannot_be_is_told(
    hass, rig, install, model, treatment
):
    tv = await rig.add(model, on=False)
    await schedule(hass, install, tv, treatment=treatment)
    ((_, message),) = told(hass)
    assert message.startswith("The panel refresh did not start.")
    assert not tv.sim.on


async def test_a_scheduled_refresh_that_starts_takes_the_message_back(
    hass, rig, install
):
    tv = await rig.add(on=False)
    await tv.line.unplug()
    await until(lambda: tv.state() == "unavailable", 5)
    await schedule(hass, install, tv)
    assert told(hass)
    await tv.line.replug()
    await until(lambda: tv.state() == "off", 30)
    await hass.services.async_call(
        "automation", "trigger", {"entity_id": "all"}, blocking=True
    )
    assert (tv.sim.screen, told(hass)) == ("white", [])


async def test_no_scheduled_refresh_on_other_days(hass, rig, install):
    tv = await rig.add(on=False)
    another = WEEKDAYS[dt_util.now().weekday() - 3]
    await schedule(hass, install, tv, weekdays=[another])
    assert tv.took() == []


# Following a source device


def follow(tv, source="HDMI 1", **inputs):
    return use(
        "follow_source",
        source_device=CONSOLE,
        display=tv.player,
        source=source,
        **inputs,
    )


async def console(hass, *states):
    for state in states:
        hass.states.async_set(CONSOLE, state)
        await hass.async_block_till_done()


async def test_follow_turns_on_and_sets_the_input_and_mode(hass, rig, install):
    tv = await rig.add(on=False, options={"inputs": {"hdmi_1": "2.10"}})
    await install(follow(tv, "2.10", picture_mode="theater_1"))
    await console(hass, "off", "on")
    assert tv.took() == [ON, HDMI_1, THEATER_1]


async def test_follow_acts_only_when_the_device_starts(hass, rig, install):
    tv = await rig.add(on=False)
    await install(follow(tv))
    await console(hass, "playing", "paused", "playing", "idle", "buffering", "playing")
    await console(hass, "unavailable", "playing", "unknown", "on")
    await console(hass, "off", "standby", "off", "unavailable", "off")
    assert tv.took() == []
    await console(hass, "standby", "idle", "playing")
    assert tv.took() == [ON, HDMI_1]


async def test_follow_on_a_model_without_picture_modes(hass, rig, install, caplog):
    tv = await rig.add(ASCII, on=False)
    await install(follow(tv, "Input 2", picture_mode="normal"))
    await console(hass, "off", "playing")
    await asyncio.sleep(1)
    assert [each for each in tv.took() if each[:2] != "AJ"] == ["PON", "IN2"]
    assert "ERROR" not in caplog.text


@every_kind
async def test_follow_tells_of_an_input_that_does_not_exist(hass, rig, install, kind):
    tv = await kind.add(rig)
    await install({"alias": "Console"} | follow(tv, "*Betamax*"))
    await console(hass, "off", "on")
    ((title, message),) = told(hass)
    assert title == "Console"
    assert message.startswith(r"Plasma has no input called \"\*Betamax\*\"")
    assert all(name in message for name, _ in kind.inputs)


async def test_follow_tells_in_the_homes_language_until_it_is_mended(
    hass, rig, install
):
    await hass.config.async_update(language="de")
    tv = await rig.add()
    await install(follow(tv, "Xbox"))
    await console(hass, "off", "on", "off", "on")
    ((_, message),) = told(hass)
    assert "hat keinen Eingang namens „Xbox“" in message
    options = {"inputs": {"hdmi_1": "Xbox"}}
    hass.config_entries.async_update_entry(tv.entry, options=options)
    await tv.reload()
    await console(hass, "off", "on")
    assert (told(hass), tv.took()) == ([], [HDMI_1])


async def test_follow_tells_of_a_picture_mode_that_does_not_exist(hass, rig, install):
    tv = await rig.add()
    await install(follow(tv, picture_mode="movie"))
    await console(hass, "off", "on")
    ((_, message),) = told(hass)
    assert message.endswith("It has: normal, theater 1, theater 2, default, bright.")
    assert tv.took() == [HDMI_1]


@every_kind
@pytest.mark.parametrize("inputs", [{}, {"turn_off": True}])
async def test_follow_turns_off_only_if_asked_to(hass, rig, install, kind, inputs):
    tv = await kind.add(rig)
    await install(follow(tv, kind.name(0), **inputs))
    await report(hass, "playing", "standby")
    await asyncio.sleep(29)
    assert sent(tv) == []
    await asyncio.sleep(10)
    assert sent(tv) == [FRAMES[kind][1]] * len(inputs)


@every_kind
async def test_follow_leaves_another_input_on(hass, rig, install, kind):
    tv = await kind.add(rig)
    await install(follow(tv, kind.name(0), turn_off=True))
    await report(hass, "on", "off")
    await asyncio.sleep(29)
    tv.sim.type(f"input {kind.key(1)}")
    await asyncio.sleep(15)
    assert (tv.sim.on, sent(tv)) == (True, [])


@pytest.mark.parametrize("states", [["on"], ["unavailable", "playing"]])
async def test_follow_lets_a_device_restart(hass, rig, install, states):
    tv = await rig.add()
    await install(follow(tv, "Video 1", turn_off=True))
    await report(hass, "on", "off", *states)
    await asyncio.sleep(35)
    assert OFF not in tv.took()


@pytest.mark.parametrize("kind", [NEC, OLDER_NEC, MONITOR], ids=str)
async def test_follow_lets_a_refresh_run(hass, rig, install, kind):
    tv = await kind.add(rig)
    await install(follow(tv, kind.name(0), turn_off=True))
    await tv.set("start_panel_refresh")
    await report(hass, "on", "off")
    await asyncio.sleep(45)
    assert (tv.sim.on, tv.sim.screen) == (True, "white")


@every_kind
async def test_follow_sends_nothing_to_one_that_is_already_off(
    hass, rig, install, kind
):
    tv = await kind.add(rig, on=False)
    await install(follow(tv, kind.name(0), turn_off=True))
    await report(hass, "on", "off")
    heard = len(tv.line.received)
    await asyncio.sleep(45)
    frames = [frame for _, frame in tv.line.received[heard:]]
    assert [x for x in frames if b"POF" in x or x == bytes.fromhex(OFF)] == []


async def test_follow_turns_off_a_display_that_cannot_answer(hass, rig, install):
    tv = await rig.add(data={"one_way": True})
    await install(follow(tv, turn_off=True))
    await report(hass, "on", "off")
    await asyncio.sleep(35)
    assert tv.took() == [OFF]


async def test_follow_starts_a_television(hass, rig, install):
    tv = await KURO.add(rig, on=False)
    await install(follow(tv, "Input 3", picture_mode="game"))
    await console(hass, "off", "on")
    assert sent(tv) == ["PON", "INPS03", "AVSS04"]


# Entity IDs, which Home Assistant makes from names in its own language


async def test_no_blueprint_depends_on_an_entity_id(hass, rig, install):
    assert await async_setup_component(hass, "conversation", {})
    tv = await rig.add(on=False)
    for number, entity in enumerate(tv.entities.values()):
        er.async_get(hass).async_update_entity(
            entity.entity_id, new_entity_id=f"{entity.domain}.anzeige_{number}"
        )
    await hass.async_block_till_done()
    await install(
        use("voice", display=tv.player),
        follow(tv, picture_mode="theater_1"),
        no_signal(tv),
        {"alias": "Refresh"}
        | use(
            "scheduled_refresh",
            display=tv.player,
            time=(dt_util.now() - timedelta(hours=1)).strftime("%H:%M:%S"),
            duration={"seconds": 40},
        ),
    )
    await console(hass, "off", "on")
    assert tv.took() == [ON, HDMI_1, THEATER_1]
    assert await say(hass, "set plasma screen to zoom") == "Plasma switched to Zoom."

    await hass.services.async_call(
        "automation", "trigger", {"entity_id": "automation.refresh"}, blocking=True
    )
    await signal(tv, "none")
    assert await until(lambda: tv.state("panel_refresh") == "off", 41) > 21
    assert await until(lambda: not tv.sim.on, 21) > 19


def test_the_demo_dashboard_depends_on_no_entity_id():
    entities = {"picture_mode": "select.tv_bildmodus", "bass": "number.tv_tiefen"}
    (view,) = dashboard_for(Display("", "", "media_player.tv", entities))["views"]
    assert [
        [card["entity"] for card in section["cards"] if "entity" in card]
        for section in view["sections"]
    ] == [["media_player.tv"], ["select.tv_bildmodus"], ["number.tv_tiefen"]]


# The examples in the documentation


def example(heading, name="automations"):
    page = (ROOT / f"docs/{name}.md").read_text(encoding="utf-8")
    return parse_yaml(re.search(rf"(?s)# {heading}\n.*?```yaml\n(.*?)```", page)[1])


async def test_the_documented_automations(hass, rig, install):
    tv = await rig.add(on=False)
    await install(example("Start the morning news"), example("Mute for the doorbell"))
    await hass.services.async_call(
        "automation",
        "trigger",
        {"entity_id": "automation.morning_news"},
        blocking=True,
    )
    assert (tv.sim.on, tv.sim.input, tv.sim.volume) == (True, "hdmi_1", 8)

    hass.states.async_set("binary_sensor.doorbell", "off")
    hass.states.async_set("binary_sensor.doorbell", "on")
    await until(lambda: tv.sim.muted, 1)


@pytest.mark.parametrize("on", [True, False])
async def test_the_documented_doorbell_camera(hass, rig, install, scenes, on):
    tv = await rig.add(on=on)
    await install(example("Show the doorbell camera"))
    hass.states.async_set("binary_sensor.doorbell", "off")
    hass.states.async_set("binary_sensor.doorbell", "on")
    await asyncio.sleep(20)
    assert (tv.sim.on, tv.sim.input) == (True, "video_2")
    await asyncio.sleep(20)
    assert (tv.sim.on, tv.sim.input) == (on, "video_1" if on else "video_2")


async def test_the_documented_scene(hass, rig):
    tv = await rig.add(on=False)
    assert await async_setup_component(hass, "scene", {"scene": example("A scene")})
    await hass.async_block_till_done()
    await hass.services.async_call(
        "scene", "turn_on", {"entity_id": "scene.movie_night"}, blocking=True
    )
    assert tv.took()[:3] == [ON, HDMI_1, THEATER_1]
    assert (tv.sim.volume, tv.state("screen_mode")) == (17, "full")


async def test_the_documented_refresh(hass, rig):
    tv = await rig.add(on=False)
    call = example("Refresh the panel", "panel-care")
    await hass.services.async_call(
        *call["action"].split("."), call["data"], target=call["target"], blocking=True
    )
    assert (tv.sim.on, tv.state("panel_refresh")) == (True, "on")
