"""The intents, as Assist and language models reach them, and the action beside them."""

import asyncio
from importlib.util import find_spec
import re

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.components import conversation
from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.const import EVENT_CALL_SERVICE
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
    floor_registry as fr,
    intent,
    llm,
)

from custom_components.plasma_rs232.protocol import MODELS
from custom_components.plasma_rs232.voice.language import load_language
from devtools.project import ROOT
from tests.families import commands
from tests.rig import DOMAIN, fails, until
from tests.speech import phrase, strings

INPUT = "PlasmaSelectInput"
PICTURE = "PlasmaSetPictureMode"
SCREEN = "PlasmaSetScreenMode"
ON = "9F 80 60 4E 00 CD"
HDMI_1 = "DF 80 60 47 01 0E 15"
THEATER_1 = "DF 80 60 0A 01 02 CC"
ZOOM = "DF 80 60 51 01 03 14"

needs_llm_platform = pytest.mark.skipif(
    hasattr(llm, "AssistAPI"), reason="this release offers every intent itself"
)


pytestmark = pytest.mark.usefixtures("assist")


async def handle(hass, kind, language=None, context=None, by="conversation", **slots):
    return await intent.async_handle(
        hass,
        "test",
        kind,
        {key: {"value": value} for key, value in slots.items()},
        context=context,
        language=language,
        assistant=by,
    )


async def ask(hass, kind, language=None, **slots):
    return (await handle(hass, kind, language, **slots)).speech["plain"]["speech"]


@pytest.fixture
async def home(hass, rig):
    """Return two displays by their areas, and the ID of a satellite in the attic."""
    tvs = {}
    for area, floor, name in (("Den", "Ground", "Kuro"), ("Attic", "Top", "Nec")):
        tvs[area] = tv = await rig.add(on=False)
        floor_id = fr.async_get(hass).async_create(floor).floor_id
        area_id = ar.async_get(hass).async_create(area, floor_id=floor_id).id
        er.async_get(hass).async_update_entity(tv.player, name=name, area_id=area_id)
    satellite = dr.async_get(hass).async_get_or_create(
        config_entry_id=tv.entry.entry_id, identifiers={("test", "satellite")}
    )
    dr.async_get(hass).async_update_device(satellite.id, area_id=area_id)
    await hass.async_block_till_done()
    return tvs["Den"], tvs["Attic"], satellite.id


# What is chosen


@pytest.mark.parametrize(
    ("kind", "slots", "name", "frame"),
    [
        (INPUT, {"input": "H D M I one"}, "HDMI 1", HDMI_1),
        (PICTURE, {"mode": "theatre one"}, "Theater 1", THEATER_1),
        (SCREEN, {"mode": "zoom"}, "Zoom", ZOOM),
    ],
)
async def test_a_lone_display_is_turned_on_first(hass, rig, kind, slots, name, frame):
    tv = await rig.add(on=False)
    calls, context = async_capture_events(hass, EVENT_CALL_SERVICE), Context()
    response = await handle(hass, kind, context=context, **slots)
    assert response.speech["plain"]["speech"] == f"Plasma switched to {name}."
    assert [each.id for each in response.success_results] == [tv.player]
    assert tv.took() == [ON, frame]
    assert [call.context for call in calls] == [context, context]


@pytest.mark.parametrize("model", {m.table: key for key, m in MODELS.items()}.values())
@pytest.mark.parametrize("language", ["en", "de", "es", "fr", "nl"])
async def test_every_name_that_is_offered_is_understood(hass, rig, model, language):
    # The simulator's own set of this kind has fewer inputs than are offered.
    seven = {"inputs": {f"input_{n}": n for n in range(1, 8)}}
    tv = await rig.add(
        model,
        options={"assist_sentences": False},
        **(seven if model == "pioneer_tv_other" else {}),
    )
    # The simulator's other Panasonic has no slots.
    for name in tv.attributes["source_list"][-1 if model == "panasonic_other" else 0 :]:
        answer = await ask(hass, INPUT, language, input=name)
        spoken = load_language(language).spoken(name)
        assert answer == phrase(language, "switched", name=spoken)
    selects = {"picture_mode": PICTURE, "color_mode": PICTURE, "screen_mode": SCREEN}
    for key in sorted(selects.keys() & tv.entities.keys()):
        english = strings("en")["entity"]["select"][key]["state"]
        own = strings(language)["entity"]["select"].get(key, {}).get("state", {})
        for option in hass.states.get(tv.entity_id(key)).attributes["options"]:
            name = own.get(option, english[option])
            for said in {option, english[option], name}:
                calls = async_capture_events(hass, EVENT_CALL_SERVICE)
                assert name in await ask(hass, selects[key], language, mode=said)
                assert calls[-1].data["service_data"]["option"] == option


async def test_a_name_in_doubt_leaves_the_display_alone(hass, rig):
    options = {"inputs": {"pc": "Den"}, "hidden_inputs": ["video_1", "video_2"]}
    tv = await rig.add(on=False, options=options)
    listed = "You can say Component 1, Component 2, Den, HDMI 1 or HDMI 2."
    for kind, slots, answer in [
        (INPUT, {"input": "Betamax!"}, f"no input called Betamax. {listed}"),
        (INPUT, {"input": "{names}"}, f"no input called {{names}}. {listed}"),
        (INPUT, {"input": "video"}, f"no input called video. {listed}"),
        (
            INPUT,
            {"input": "HDMI"},
            "more than one match for HDMI. Say HDMI 1 or HDMI 2.",
        ),
        (
            PICTURE,
            {"mode": "theatre"},
            "more than one match for theatre. Say Theater 1 or Theater 2.",
        ),
    ]:
        response = await handle(hass, kind, **slots)
        assert response.response_type is intent.IntentResponseType.ERROR
        assert response.speech["plain"]["speech"] == f"Plasma has {answer}"
    assert tv.took() == []


async def test_a_single_input_is_listed_alone(hass, rig):
    others = ["video_1", "video_2", "component_1", "component_2", "hdmi_1", "hdmi_2"]
    await rig.add(options={"hidden_inputs": others})
    assert (await ask(hass, INPUT, input="VHS")).endswith(". You can say PC.")


@pytest.mark.parametrize(
    ("kind", "key"), [(PICTURE, "picture_mode"), (SCREEN, "screen_mode")]
)
async def test_a_disabled_select_cannot_be_set(hass, rig, kind, key):
    tv = await rig.add(on=False)
    er.async_get(hass).async_update_entity(
        tv.entity_id(key), disabled_by=er.RegistryEntryDisabler.USER
    )
    await hass.async_block_till_done()
    assert await ask(hass, kind, mode="normal") == phrase("en", f"no_{key}")
    assert tv.took() == []


async def test_a_display_that_is_not_loaded(hass, rig):
    tv = await rig.add()
    await hass.config_entries.async_unload(tv.entry.entry_id)
    assert "is unavailable. Check" in await ask(hass, INPUT, input="PC")


async def test_a_choice_overtaken_by_another(hass, rig):
    tv = await rig.add(on=False)
    answer = asyncio.create_task(ask(hass, INPUT, input="HDMI 1"))
    await until(lambda: tv.state() == "on", 5)
    await asyncio.sleep(0.5)
    await tv.call("select_source", source="PC")
    assert await answer == phrase("en", "overtaken", name="HDMI 1")


async def test_a_color_temperature_overtaken_by_another(hass, rig):
    tv = await rig.add(on=False)
    await tv.call("turn_on")
    kind = "PlasmaSetColorTemperature"
    answer = asyncio.create_task(ask(hass, kind, color_temperature="high"))
    await asyncio.sleep(0.5)
    assert (await ask(hass, kind, color_temperature="low")).endswith("is now Low.")
    assert await answer == phrase("en", "overtaken", name="High")


async def test_the_callers_permissions_count(hass, rig, hass_read_only_user):
    tv = await rig.add(on=False)
    context = Context(user_id=hass_read_only_user.id)
    answer = await ask(hass, INPUT, context=context, input="PC")
    assert answer == "Plasma did not switch to PC. Unauthorized"
    assert tv.took() == []


async def test_the_picture_needs_permission_too(hass, rig, hass_read_only_user):
    tv = await rig.add("krp_500a")
    context = Context(user_id=hass_read_only_user.id)
    answer = await ask(hass, "PlasmaSetPicture", context=context, picture="off")
    assert (answer, commands(tv)) == ("Unauthorized", [])


# Languages


@pytest.mark.parametrize(
    ("asked", "system", "spoken", "said"),
    [
        ("de-CH", "en", "de", "vierzehn zu neun"),
        ("fr", "de", "fr", "quatorze neuvièmes"),
        ("es-419", "en", "es", "catorce por nueve"),
        ("*", "nl", "nl", "veertien bij negen"),
        ("it", "de", "en", "14:9"),
    ],
)
async def test_the_language_of_the_request(hass, rig, asked, system, spoken, said):
    tv = await rig.add()
    hass.config.language = system
    answer = await ask(hass, SCREEN, asked, mode=said)
    assert answer == phrase(spoken, "switched", name="14:9")
    assert tv.state("screen_mode") == "14_9"


async def test_a_refusal_is_explained_in_that_language(hass, rig):
    tv = await rig.add()
    tv.line.inject("busy", count=99, match=bytes.fromhex("DF 80 60 0A"))
    german = strings("de")
    name = german["entity"]["select"]["picture_mode"]["state"]["bright"]
    reason = german["exceptions"]["refused_picture_mode"]["message"]
    assert await ask(hass, PICTURE, "de", mode=name) == phrase(
        "de", "failed", name=name, reason=reason.format(display="Plasma")
    )


# Which display


@pytest.mark.parametrize(
    "slots",
    [
        {"name": "kuro"},
        {"area": "den"},
        {"area": "den", "name": " ", "floor": None},
        {"floor": "ground"},
        {"preferred_area_id": "den"},
        {"preferred_floor_id": "ground"},
        {"name": "Kuro", "preferred_area_id": "attic"},
    ],
    ids=str,
)
async def test_one_of_two_displays(hass, home, slots):
    den, attic, _ = home
    assert await ask(hass, INPUT, input="HDMI 1", **slots) == "Kuro switched to HDMI 1."
    assert (den.took(), attic.took()) == ([ON, HDMI_1], [])


async def test_either_of_two_displays(hass, home):
    den, attic, _ = home
    assert await ask(hass, INPUT, input="PC") == (
        "That could be Kuro or Nec. Say which display you mean."
    )
    assert den.took() == attic.took() == []


@pytest.mark.parametrize("by", ["conversation", None])
async def test_only_exposed_displays_are_reached(hass, home, by):
    den, attic, _ = home
    async_expose_entity(hass, "conversation", den.player, False)
    for slots in ({"name": "Kuro"}, {"name": den.player}, {"area": "Den"}):
        with pytest.raises(intent.MatchFailedError):
            await handle(hass, INPUT, by=by, input="HDMI 1", **slots)
    await handle(hass, INPUT, by=by, input="HDMI 1")
    assert (den.took(), attic.took()) == ([], [ON, HDMI_1])


async def test_other_media_players_are_not_reached(hass, rig):
    tv = await rig.add(on=False)
    other = er.async_get(hass).async_get_or_create("media_player", "other", "1")
    hass.states.async_set(other.entity_id, "off", {"source_list": ["HDMI 1"]})
    hass.states.async_set("media_player.unregistered", "off")
    with pytest.raises(intent.MatchFailedError):
        await handle(hass, INPUT, input="HDMI 1", name=other.entity_id)
    await handle(hass, INPUT, input="HDMI 1")
    assert tv.took() == [ON, HDMI_1]

    await hass.config_entries.async_remove(tv.entry.entry_id)
    with pytest.raises(intent.MatchFailedError):
        await handle(hass, INPUT, input="HDMI 1", name=other.entity_id)


async def test_the_documented_sentences_use_the_satellites_area(hass, home, tmp_path):
    den, attic, satellite = home
    page = (ROOT / "docs/voice.md").read_text(encoding="utf-8")
    sentences = tmp_path / "custom_sentences/en/plasma.yaml"
    sentences.parent.mkdir(parents=True, exist_ok=True)
    sentences.write_text(re.search(r"(?s)```yaml\n(language:.*?)```", page)[1])
    await hass.services.async_call(
        "conversation", "reload", {"language": "en"}, blocking=True
    )
    for sentence, answer in [
        ("show input HDMI one", "Nec switched to HDMI 1."),
        ("show input VHS", "Nec has no input called VHS."),
        ("show input HDMI one in the den", "Kuro switched to HDMI 1."),
    ]:
        result = await conversation.async_converse(
            hass, sentence, None, Context(), device_id=satellite
        )
        assert result.response.speech["plain"]["speech"].startswith(answer)
    assert den.took() == attic.took() == [ON, HDMI_1]


# Language models


def llm_context(device_id=None):
    return llm.LLMContext(
        platform="test",
        context=Context(),
        language="en",
        assistant="conversation",
        device_id=device_id,
    )


async def offered(hass, device_id=None):
    api = await llm.async_get_api(hass, llm.LLM_API_ASSIST, llm_context(device_id))
    return api, {
        tool.name.removeprefix(f"{DOMAIN}__"): tool
        for tool in api.tools
        if "plasma" in tool.name.lower()
    }


async def call_tool(hass, kind, device_id=None, **arguments):
    api, tools = await offered(hass, device_id)
    result = await api.async_call_tool(llm.ToolInput(tools[kind].name, arguments))
    return getattr(result, "data", result)


async def test_the_tools_that_a_model_is_offered(hass, rig, caplog):
    await rig.add()
    await rig.add("krp_500a")
    _, tools = await offered(hass)
    target = ["name", "area", "floor"]
    assert {kind: list(tool.parameters.schema) for kind, tool in tools.items()} == {
        INPUT: ["input", *target],
        PICTURE: ["mode", *target],
        SCREEN: ["mode", *target],
        "PlasmaSetPicture": ["picture", *target],
        "PlasmaSetChannel": ["channel", *target],
        "PlasmaChangeChannel": ["direction", *target],
        "PlasmaGetSetting": ["setting", *target],
        "PlasmaChangeInput": ["direction", *target],
        "PlasmaSetLevel": ["setting", "value", "unit", *target],
        "PlasmaChangeLevel": ["setting", "direction", "amount", "unit", *target],
        "PlasmaGetStatus": target,
        "PlasmaSetColorTemperature": ["color_temperature", *target],
    }
    assert "LLM tool" not in caplog.text


@pytest.mark.skipif(
    not find_spec("homeassistant.components.llm"), reason="older releases offer all"
)
@pytest.mark.parametrize(
    ("model", "usable"),
    [
        (
            "px_50xr5",
            "SetPictureMode SetScreenMode SetLevel ChangeLevel SetColorTemperature",
        ),
        (
            "krp_500a",
            "SetPictureMode SetScreenMode SetPicture SetChannel ChangeChannel",
        ),
        ("pro_1140hd", "SetPictureMode SetScreenMode"),
        ("panasonic_th_50", "SetPicture"),
    ],
)
async def test_only_tools_that_an_exposed_display_can_use(hass, rig, model, usable):
    await rig.add(model)
    async_expose_entity(
        hass, "conversation", (await rig.add("pdp_503cmx")).player, False
    )
    expected = f"SelectInput GetSetting ChangeInput GetStatus {usable}".split()
    assert (await offered(hass))[1].keys() == {f"Plasma{each}" for each in expected}


async def test_a_model_finds_out_why_there_is_no_picture(hass, rig):
    tv = await rig.add(
        options={
            "poll_interval": 300,
            "hidden_inputs": ["component_1", "component_2", "hdmi_2"],
        }
    )
    for typed in ("input pc", "signal none", "fault fan on"):
        tv.sim.type(typed)
    facts = (await call_tool(hass, "PlasmaGetStatus"))["speech_slots"]
    assert "Theater 1" in facts.pop("picture_modes")
    assert "Zoom" in facts.pop("screen_modes")
    assert facts == {
        "power": "on",
        "power_is_assumed": False,
        "responding": True,
        "input": "PC",
        "signal": "no_signal",
        "faults": ["fan_fault"],
        "color_temperature": "medium",
        "inputs": ["Video 1", "Video 2", "PC", "HDMI 1"],
    }


async def test_the_status_of_a_television(hass, rig):
    tv = await rig.add("krp_500a")
    await tv.set("picture_off", True)
    facts = (await call_tool(hass, "PlasmaGetStatus"))["speech_slots"]
    assert (facts["picture_off"], facts["picture_mode"]) == (True, "Standard")
    tv.sim.type("mains off")
    facts = (await call_tool(hass, "PlasmaGetStatus"))["speech_slots"]
    assert (facts["power"], facts["responding"], "input" in facts) == (
        "off",
        False,
        False,
    )


async def test_a_model_makes_the_picture_warmer(hass, rig):
    tv = await rig.add()
    tv.took()
    for said, speech in (
        ("warmer", "is now Medium low."),
        ("warmer", "is now Low."),
        ("warmer", "no further that way."),
        ("high", "is now High."),
        ("cooler", "no further that way."),
    ):
        assert (
            await ask(hass, "PlasmaSetColorTemperature", color_temperature=said)
        ).endswith(speech)
    assert tv.took() == [
        "DF 80 60 00 01 03 C3",
        "DF 80 60 00 01 00 C0",
        "DF 80 60 00 01 02 C2",
    ]
    await tv.call("turn_off")
    assert (
        await ask(hass, "PlasmaSetColorTemperature", color_temperature="warmer")
        == "Plasma is off."
    )


@pytest.mark.parametrize(
    ("model", "data", "speech"),
    [("krp_500a", {}, "cannot be set"), ("px_50xr5", {"one_way": True}, "do not know")],
)
async def test_a_color_temperature_that_cannot_be_moved(hass, rig, model, data, speech):
    await rig.add(model, data=data)
    assert speech in await ask(
        hass, "PlasmaSetColorTemperature", color_temperature="warmer"
    )


async def test_a_model_controls_the_display_beside_its_satellite(hass, home):
    den, attic, satellite = home
    result = await call_tool(hass, INPUT, satellite, input="VHS")
    assert result["response_type"] == "error"
    assert "HDMI 1 or HDMI 2" in result["speech"]["plain"]["speech"]

    blanks = {"name": None, "area": " ", "floor": ""}
    result = await call_tool(hass, INPUT, satellite, input="HDMI 1", **blanks)
    assert result["data"]["success"][0]["id"] == attic.player
    await call_tool(hass, SCREEN, satellite, mode="zoom", area="Den")
    assert (den.took(), attic.took()) == ([ON, ZOOM], [ON, HDMI_1])


async def test_a_model_changes_channels_and_asks(hass, rig):
    tv = await rig.add("krp_500a")
    for kind, arguments, speech in [
        ("SetChannel", {"channel": 7}, "Plasma switched to channel 7."),
        ("SetChannel", {"channel": "BBC"}, "BBC is not a channel number."),
        ("ChangeChannel", {"direction": "next"}, "Next channel."),
        ("SetPicture", {"picture": "off"}, "The picture is off."),
        ("GetSetting", {"setting": "input"}, "Plasma is set to Analog TV."),
    ]:
        result = await call_tool(hass, f"Plasma{kind}", **arguments)
        assert result["speech"]["plain"]["speech"].startswith(speech)
    assert commands(tv) == ["INA", "RMCS07", "RMCS39", "CHNFWD", "VMTS01"]


async def test_a_model_sets_levels_and_steps_through_the_inputs(hass, rig):
    tv = await rig.add()
    for kind, arguments, speech in [
        ("SetLevel", {"setting": "bass", "value": "-3"}, "is now -3."),
        ("SetLevel", {"setting": "color", "value": 100, "unit": "percent"}, "now 32."),
        ("SetLevel", {"setting": "bass", "value": "nan"}, "from -13 to 13"),
        (
            "SetLevel",
            {"setting": "bass", "value": "inf", "unit": "percent"},
            "from -13",
        ),
        ("ChangeLevel", {"setting": "bass", "direction": "up", "amount": 2}, "now -1."),
        ("GetSetting", {"setting": "bass"}, "-1, on a scale from -13 to 13."),
        ("ChangeInput", {"direction": "previous"}, "switched to HDMI 2."),
    ]:
        result = await call_tool(hass, f"Plasma{kind}", **arguments)
        assert speech in result["speech"]["plain"]["speech"]
    assert tv.took() == [
        "DF 80 60 7F 03 05 03 FD 46",
        "DF 80 60 7F 03 01 04 20 66",
        "DF 80 60 7F 03 05 03 FF 48",
        "DF 80 60 47 01 1A 21",
    ]
    for amount in (-1, "inf", "nan"):
        with pytest.raises(intent.InvalidSlotInfo):
            await handle(
                hass, "PlasmaChangeLevel", setting="bass", direction="up", amount=amount
            )


async def test_a_model_cannot_reach_a_display_that_is_not_exposed(hass, home):
    den, _, _ = home
    async_expose_entity(hass, "conversation", den.player, False)
    with pytest.raises(intent.MatchFailedError):
        await call_tool(hass, PICTURE, mode="normal", name="Kuro")
    with pytest.raises(intent.InvalidSlotInfo):
        await call_tool(hass, PICTURE, name="Nec")
    assert den.took() == []


async def test_no_tools_without_an_exposed_display(hass, rig):
    tv = await rig.add()
    hass.states.async_set("light.exposed", "on")
    async_expose_entity(hass, "conversation", tv.player, False)
    assert (await offered(hass))[1] == {}


@needs_llm_platform
async def test_no_tools_for_another_api(hass, rig):
    from homeassistant.components.llm import async_get_tools  # noqa: PLC0415

    await rig.add()
    tools = (await async_get_tools(hass, llm_context(), "another")).tools
    assert [tool for tool in tools if "Plasma" in tool.name] == []


# The action


async def select_spoken(hass, display, name):
    data = {"display": display, "subject": "input", "name": name}
    return await hass.services.async_call(
        DOMAIN, "select_spoken", data, blocking=True, return_response=True
    )


async def test_the_action_needs_no_exposure_and_takes_only_displays(hass, rig):
    tv = await rig.add(on=False)
    async_expose_entity(hass, "conversation", tv.player, False)
    assert not (await select_spoken(hass, tv.player, "VHS"))["success"]
    with fails("not_a_display", ServiceValidationError):
        await select_spoken(hass, tv.entity_id("screen_mode"), "HDMI one")
    assert await select_spoken(hass, tv.player, "HDMI one") == {
        "speech": "Plasma switched to HDMI 1.",
        "success": True,
    }
    assert tv.took() == [ON, HDMI_1]
