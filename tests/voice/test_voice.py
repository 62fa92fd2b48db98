"""Assist, Alexa, Google and HomeKit, through Home Assistant's own components."""

import asyncio
import json
from pathlib import Path
import re

import pytest

from homeassistant.components import conversation
from homeassistant.components.homekit.accessories import HomeDriver, get_accessory
from homeassistant.components.homekit.iidmanager import AccessoryIIDStorage
from homeassistant.core import Context
from homeassistant.helpers import intent
from homeassistant.setup import async_setup_component

from tests.families import commands
from tests.other_players import add_player
from tests.players.devices import BOX, Box
from tests.rig import ASCII, DOMAIN, until

ROOT = Path(__file__).parents[2]
ON = "9F 80 60 4E 00 CD"
OFF = "9F 80 60 4F 00 CE"
HDMI_1 = "DF 80 60 47 01 0E 15"

with_any_name = pytest.mark.parametrize(
    ("options", "name"),
    [({}, "HDMI 1"), ({"inputs": {"hdmi_1": "Xbox"}}, "Xbox")],
    ids=["default", "renamed"],
)
with_any_power = pytest.mark.parametrize("on", [True, False], ids=["on", "off"])


def sources(name):
    return ["Video 1", "Video 2", "Component 1", "Component 2", "PC", name, "HDMI 2"]


@pytest.fixture(autouse=True)
async def core(hass, rig):
    # Before a test's web client starts: no routes can be added after that.
    for domain in ("homeassistant", "media_player", DOMAIN):
        assert await async_setup_component(hass, domain, {})


# Assist


@pytest.fixture
async def say(hass, rig):
    assert await async_setup_component(hass, "conversation", {})

    async def say(sentence):
        result = await conversation.async_converse(hass, sentence, None, Context())
        await hass.async_block_till_done()
        response = result.response
        assert response.response_type is intent.IntentResponseType.ACTION_DONE, (
            response.speech
        )

    return say


@pytest.mark.parametrize("model", ["px_50xr5", "px_42vm4"])
async def test_assist(rig, say, model):
    tv = await rig.add(model, on=False)
    await say("turn on the plasma")
    await until(lambda: tv.sim.on, 1)

    for sentence, volume, muted in [
        ("increase the plasma volume by 10 percent", 14, False),
        ("turn up the plasma volume", 15, False),
        ("set the plasma volume to 50 percent", 21, False),
        ("turn down the plasma volume", 20, False),
        ("mute the plasma", 20, True),
        ("unmute the plasma", 20, False),
    ]:
        await say(sentence)
        await asyncio.sleep(1)
        assert (tv.sim.volume, tv.sim.muted) == (volume, muted), sentence

    await say("turn off the plasma")
    await until(lambda: not tv.sim.on, 5)


# Alexa


class Alexa:
    """Sends directives to the endpoint that Amazon's skill calls."""

    def __init__(self, client):
        self.client = client

    async def send(self, namespace, name, tv=None, **payload):
        header = {"namespace": namespace, "name": name, "messageId": "1"}
        directive = {"header": {**header, "payloadVersion": "3"}, "payload": payload}
        if tv:
            directive["endpoint"] = {"endpointId": tv.player.replace(".", "#")}
        reply = await self.client.post(
            "/api/alexa/smart_home", json={"directive": directive}
        )
        event = (await reply.json())["event"]
        assert event["header"]["name"] != "ErrorResponse", event["payload"]
        return event["payload"]

    async def discover(self):
        [endpoint] = (await self.send("Alexa.Discovery", "Discover"))["endpoints"]
        assert endpoint["displayCategories"] == ["TV"]
        return {each["interface"]: each for each in endpoint["capabilities"]}

    async def inputs(self):
        controller = (await self.discover())["Alexa.InputController"]
        return [each["name"] for each in controller["inputs"]]

    async def select(self, tv, name):
        await self.send("Alexa.InputController", "SelectInput", tv, input=name)
        await tv.hass.async_block_till_done()


@pytest.fixture
async def alexa(hass, rig, hass_client):
    config = {"smart_home": {"filter": {"include_domains": ["media_player"]}}}
    assert await async_setup_component(hass, "alexa", {"alexa": config})
    return Alexa(await hass_client())


@with_any_name
@with_any_power
async def test_alexa(rig, alexa, options, name, on):
    tv = await rig.add(on=on, options=options)
    assert {"Alexa.PowerController", "Alexa.Speaker"} <= (await alexa.discover()).keys()
    assert await alexa.inputs() == ["VIDEO 1", "VIDEO 2", name.upper(), "HDMI 2"]

    if not on:
        await alexa.send("Alexa.PowerController", "TurnOn", tv)
    await alexa.select(tv, name.upper())
    assert tv.took() == ([HDMI_1] if on else [ON, HDMI_1])


async def test_alexa_on_a_model_with_numbered_inputs(rig, alexa):
    tv = await rig.add(ASCII)
    assert await alexa.inputs() == [f"INPUT {n}" for n in range(1, 6)]
    await alexa.select(tv, "INPUT 3")
    await until(lambda: "IN3" in tv.sim.accepted, 5)


def promised_alexa_names():
    """Return the names that the options form promises, with "1 to 3" spelled out."""
    path = ROOT / "custom_components" / DOMAIN / "translations/en.json"
    step = json.loads(path.read_text(encoding="utf-8"))["options"]["step"]["init"]
    listed = re.search(
        r"Alexa[^:]*: (.*) and a few more", step["sections"]["inputs"]["description"]
    )
    for each in listed[1].split(", "):
        if span := re.fullmatch(r"(.*) (\d+) to (\d+)", each):
            yield from (f"{span[1]} {n}" for n in range(int(span[2]), int(span[3]) + 1))
        else:
            yield each


async def test_alexa_selects_every_name_that_the_options_promise(hass, rig, alexa):
    tv = await rig.add()
    keys = tv.sim.model.inputs
    names = list(promised_alexa_names())
    assert {"Aux 7", "Blu-ray", "Xbox"} <= set(names)

    # No other input can take one's default name, so those are tried where they are.
    defaults = dict(zip(keys, sources("HDMI 1"), strict=True))
    rounds = [{key: name for key, name in defaults.items() if name in names}]
    others = [name for name in names if name not in defaults.values()]
    while others:
        rounds.append({key: others.pop() for key in keys if others})

    for inputs in rounds:
        hidden = [key for key in keys if key not in inputs]
        hass.config_entries.async_update_entry(
            tv.entry, options={"inputs": inputs, "hidden_inputs": hidden}
        )
        await tv.reload()
        for key, discovered in zip(inputs, await alexa.inputs(), strict=True):
            await alexa.select(tv, discovered)
            assert (len(tv.took()), tv.sim.input) == (1, key), inputs[key]


# Google


class Google:
    """Sends intents to the endpoint that Google's action calls."""

    def __init__(self, client):
        self.client = client

    async def send(self, name, **payload):
        inputs = [{"intent": f"action.devices.{name}", "payload": payload}]
        reply = await self.client.post(
            "/api/google_assistant", json={"requestId": "1", "inputs": inputs}
        )
        return (await reply.json())["payload"]

    async def execute(self, tv, command, **params):
        execution = {"command": f"action.devices.commands.{command}", "params": params}
        commands = [{"devices": [{"id": tv.player}], "execution": [execution]}]
        [result] = (await self.send("EXECUTE", commands=commands))["commands"]
        assert result["status"] in ("SUCCESS", "PENDING"), result
        await tv.hass.async_block_till_done()


@pytest.fixture
async def google(hass, rig, hass_client):
    config = {"project_id": "test", "exposed_domains": ["media_player"]}
    assert await async_setup_component(
        hass, "google_assistant", {"google_assistant": config}
    )
    return Google(await hass_client())


@with_any_name
@with_any_power
async def test_google(rig, google, options, name, on):
    tv = await rig.add(on=on, options=options)
    [device] = (await google.send("SYNC"))["devices"]
    assert device["type"] == "action.devices.types.TV"
    offered = [each["key"] for each in device["attributes"]["availableInputs"]]
    assert offered == sources(name)

    if not on:
        await google.execute(tv, "OnOff", on=True)
    await google.execute(tv, "SetInput", newInput=name)
    assert tv.took() == ([HDMI_1] if on else [ON, HDMI_1])
    states = await google.send("QUERY", devices=[{"id": tv.player}])
    assert states["devices"][tv.player]["currentInput"] == name


async def test_google_steps_from_a_volume_never_read(rig, google):
    tv = await rig.add("px_42vm4")
    await google.execute(tv, "volumeRelative", relativeSteps=10)
    assert tv.sim.volume == 14


# HomeKit


@pytest.fixture
async def homekit(hass, rig, tmp_path):
    """Build accessories on a driver that is never started, so nothing is announced."""
    storage = AccessoryIIDStorage(hass, "test")
    await storage.async_initialize()
    driver = HomeDriver(
        hass,
        "test",
        "Plasma",
        "Plasma",
        storage,
        loop=hass.loop,
        address="127.0.0.1",
        persist_file=str(tmp_path / "homekit.state"),
    )
    accessories = []

    def build(tv):
        accessory = get_accessory(hass, driver, hass.states.get(tv.player), 1, {})
        accessory.run()
        accessories.append(accessory)
        return accessory

    yield build
    for accessory in accessories:
        accessory.async_stop()


@with_any_name
@with_any_power
async def test_homekit(hass, rig, homekit, options, name, on):
    tv = await rig.add(on=on, options=options)
    accessory = homekit(tv)
    television = accessory.get_service("Television")
    active = television.get_characteristic("Active")
    current = television.get_characteristic("ActiveIdentifier")
    inputs = {
        each.get_characteristic("ConfiguredName").value: each.get_characteristic(
            "Identifier"
        ).value
        for each in accessory.services
        if each.display_name == "InputSource"
    }
    assert list(inputs) == sources(name)
    assert active.value == on

    # The accessory passes both on without waiting for the display.
    if not on:
        active.client_update_value(1)
    current.client_update_value(inputs[name])
    await hass.async_block_till_done()
    assert tv.took() == ([HDMI_1] if on else [ON, HDMI_1])

    tv.sim.type("input video_2")
    await until(lambda: current.value == inputs["Video 2"], 3)
    speaker = accessory.get_service("TelevisionSpeaker")
    speaker.get_characteristic("VolumeSelector").client_update_value(0)
    await until(lambda: tv.sim.volume == 11, 1)
    active.client_update_value(0)
    await until(lambda: OFF in tv.sim.accepted, 3)


# Channels

TWELVE = ["INA", "RMCS01", "RMCS02", "RMCS39"]


async def test_alexa_changes_channels(rig, alexa):
    tv = await rig.add("krp_500a")
    controller = "Alexa.ChannelController"
    assert controller in await alexa.discover()
    await alexa.send(
        controller, "ChangeChannel", tv, channel={"number": "12"}, channelMetadata={}
    )
    await asyncio.sleep(10)
    await alexa.send(controller, "SkipChannels", tv, channelCount=-1)
    await asyncio.sleep(10)
    assert commands(tv) == [*TWELVE, "CHNREV"]


async def test_google_changes_channels(rig, google):
    tv = await rig.add("krp_500a")
    [device] = (await google.send("SYNC"))["devices"]
    assert "action.devices.traits.Channel" in device["traits"]
    await google.execute(tv, "selectChannel", channelNumber="12")
    await asyncio.sleep(10)
    assert commands(tv) == TWELVE


# The input's player


@pytest.fixture
async def film(hass, rig):
    box = await add_player(hass, Box())
    return await rig.add(options={"input_players": {"video_1": BOX}}), box


async def test_alexa_pauses_and_resumes(hass, film, alexa):
    tv, box = film
    for name in ("Pause", "Play", "Next"):
        await alexa.send("Alexa.PlaybackController", name, tv)
        await hass.async_block_till_done()
    assert box.took() == ["pause", "play", "next"]


async def test_google_pauses_and_resumes(film, google):
    tv, box = film
    for name in ("mediaPause", "mediaResume", "mediaNext"):
        await google.execute(tv, name)
    assert box.took() == ["pause", "play", "next"]


async def test_homekit_pauses_and_resumes(hass, film, homekit):
    tv, box = film
    key = homekit(tv).get_service("Television").get_characteristic("RemoteKey")
    for _ in range(2):
        key.client_update_value(11)  # This is HomeKit's key for play and pause.
        await hass.async_block_till_done()
    assert box.took() == ["pause", "play"]
