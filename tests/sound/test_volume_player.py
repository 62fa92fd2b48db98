"""A display whose volume and mute are a receiver's."""

import asyncio

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.components.media_player import MediaPlayerEntityFeature as Feature
from homeassistant.const import EVENT_CALL_SERVICE
from homeassistant.core import Context
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.setup import async_setup_component

from tests.dialogs.test_options_flow import start, submit
from tests.families import KURO, NEC, apply, call, commands, every_kind
from tests.home.written import RESTORE, automate, run, select, snapshot_of, step
from tests.other_players import (
    RECEIVER,
    Receiver,
    add_player,
    add_scripts,
    add_universal,
    commands_for,
)
from tests.rig import asked, fails
from tests.voice.homes import Satellite, area_id

SOUND = Feature.VOLUME_SET | Feature.VOLUME_STEP | Feature.VOLUME_MUTE
THROUGH_RECEIVER = {"volume_player": RECEIVER}

pytestmark = pytest.mark.usefixtures("scenes")


class Amplifier(Receiver):
    """A receiver that notes what it is told about its sound."""

    _attr_unique_id = "receiver"
    _attr_supported_features = Feature.TURN_ON | Feature.TURN_OFF | SOUND
    _attr_volume_level = 0.5
    _attr_is_volume_muted = False

    def __init__(self):
        self.heard = []

    def took(self):
        heard, self.heard = self.heard, []
        return heard

    async def async_set_volume_level(self, volume):
        self.heard.append(round(volume, 2))
        await self._show("volume_level", volume)

    async def async_volume_up(self):
        self.heard.append("up")

    async def async_volume_down(self):
        self.heard.append("down")

    async def async_mute_volume(self, mute):
        self.heard.append("mute" if mute else "unmute")
        await self._show("is_volume_muted", mute)


@pytest.fixture
async def receiver(hass, rig):
    return await add_player(hass, Amplifier())


def into_room(hass, *entity_ids):
    for each in entity_ids:
        entity, den = er.async_get(hass).async_get(each), area_id(hass, "Den")
        if entity.device_id:
            dr.async_get(hass).async_update_device(entity.device_id, area_id=den)
        else:
            er.async_get(hass).async_update_entity(each, area_id=den)


@every_kind
async def test_the_sound_is_the_receivers(rig, receiver, kind):
    tv = await kind.add(rig, options={**THROUGH_RECEIVER, "volume_limit": 10})
    assert tv.attributes["volume_level"] == 0.5
    await tv.call("volume_set", volume_level=0.83)
    await tv.call("volume_up")
    await tv.call("volume_down")
    await tv.call("volume_mute", is_volume_muted=True)
    assert receiver.took() == [0.83, "up", "down", "mute"]
    assert (tv.attributes["volume_level"], tv.attributes["is_volume_muted"]) == (
        0.83,
        True,
    )
    assert commands(tv) == []


async def test_the_display_is_not_asked_for_its_volume(rig, receiver):
    for options, is_asked in (({}, True), (THROUGH_RECEIVER, False)):
        tv = await rig.add(options=options)
        await asyncio.sleep(30)
        # 0EH is the request for the volume.
        assert (0x0E in asked(tv.line)) is is_asked


async def test_only_what_the_receiver_can_do_is_offered(rig, receiver):
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)
    assert tv.attributes["supported_features"] & SOUND == SOUND
    await receiver._show("supported_features", Feature.VOLUME_STEP | Feature.PAUSE)
    await asyncio.sleep(0.1)
    assert tv.attributes["supported_features"] == (
        Feature.VOLUME_STEP | Feature.TURN_ON | Feature.TURN_OFF | Feature.SELECT_SOURCE
    )


async def test_a_call_keeps_its_context_and_assists_step_gets_a_new_one(
    hass, rig, receiver
):
    assert await async_setup_component(hass, "homeassistant", {})
    assert await async_setup_component(hass, "conversation", {})
    tv = await NEC.add(rig, options={**THROUGH_RECEIVER, "assist_sentences": False})
    calls, context = async_capture_events(hass, EVENT_CALL_SERVICE), Context()
    await tv.call("volume_up", context)
    assert calls[-1].context is context
    await tv.call("select_source", context, source="PC")
    await Satellite(hass, None).say("turn up the Plasma volume")
    assert calls[-1].data["service_data"] == {"entity_id": RECEIVER}
    assert calls[-1].context is not context
    assert receiver.took() == ["up", "up"]


# One request moves the receiver once.


@pytest.mark.parametrize(
    "target",
    [
        {"area_id": "den"},
        {"entity_id": "all"},
        {"entity_id": "Media_Player.Plasma, media_player.receiver"},
        {"entity_id": ["media_player.plasma", "media_player.plasma_2"]},
    ],
    ids=str,
)
async def test_an_action_on_several_ways_to_it(hass, rig, receiver, target):
    tv, other = [await NEC.add(rig, options=THROUGH_RECEIVER) for _ in range(2)]
    into_room(hass, tv.player, other.player, RECEIVER)
    up = step("media_player.volume_up", **target)
    alone = step("media_player.volume_up", tv.player)
    await run(
        hass, up, up, alone, step("media_player.volume_set", **target, volume_level=0.2)
    )
    assert receiver.took() == ["up", "up", "up", 0.2]


async def test_two_calls_of_one_request(hass, rig, receiver):
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)
    each = (
        step("media_player.volume_set", e, volume_level=0.2)
        for e in (tv.player, RECEIVER)
    )
    await run(hass, {"parallel": list(each)})
    assert receiver.took() == [0.2]


async def test_a_display_that_is_away_leaves_the_call_to_the_next(hass, rig, receiver):
    tv, other = [await NEC.add(rig, options=THROUGH_RECEIVER) for _ in range(2)]
    await tv.line.unplug()
    await asyncio.sleep(2)
    await call(tv, "media_player.volume_up", entity_id=[tv.player, other.player])
    assert receiver.took() == ["up"]


async def test_the_steps_of_a_script_are_requests_of_their_own(hass, rig, receiver):
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)
    await run(
        hass,
        step("media_player.volume_up", RECEIVER),
        step("media_player.volume_up", tv.player),
        step("media_player.volume_set", RECEIVER, volume_level=0.1),
        step("media_player.volume_set", tv.player, volume_level=0.2),
        {"delay": 2},
        step("media_player.volume_set", tv.player, volume_level=0.2),
    )
    await tv.call("volume_set", volume_level=0.2)
    assert receiver.took() == ["up", "up", 0.1, 0.2, 0.2, 0.2]


async def test_by_voice(hass, rig, receiver):
    assert await async_setup_component(hass, "homeassistant", {})
    assert await async_setup_component(hass, "conversation", {})
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)
    into_room(hass, tv.player, RECEIVER)
    async_expose_entity(hass, "conversation", RECEIVER, True)
    den = Satellite.in_area(hass, "Den")
    for sentence, heard in [
        ("turn the TV up", ["up"]),
        ("turn the telly down by 10", [0.4]),
        ("turn the TV sound off", ["mute"]),
        ("sound back on", ["unmute"]),
        ("set the volume to 30 percent in the den", [0.3]),
        ("a bit louder in the den", ["up"]),
    ]:
        speech = await den.say(sentence)
        assert receiver.took() == heard, (sentence, speech)
    assert await den.say("how loud is the TV") == "Plasma is set to 30 percent."
    assert await den.say("is the TV muted") == "Plasma is not muted."
    await receiver._show("supported_features", Feature.VOLUME_STEP)
    assert "cannot do that" in await den.say("turn the TV sound off")
    await receiver._show("available", False)
    assert "do not know" in await den.say("how loud is the TV")
    assert "Receiver plays the sound" in await den.say("turn the TV up")
    assert commands(tv) == []


# Scenes


@every_kind
async def test_a_scene_and_a_snapshot(hass, rig, receiver, kind):
    tv = await kind.add(rig, options=THROUGH_RECEIVER)
    before = tv.sim.volume, tv.sim.muted
    loud = kind.scene(tv, 1, volume_level=0.9, is_volume_muted=True)
    await run(hass, snapshot_of(tv.player), step("scene.apply", entities=loud), RESTORE)
    assert receiver.took() == [0.9, "mute", 0.5, "unmute"]
    assert (tv.sim.volume, tv.sim.muted) == before
    assert tv.attributes["source"] == kind.name(0)


async def test_a_snapshot_leaves_the_displays_own_volume_alone(hass, rig, receiver):
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)
    await run(hass, snapshot_of(tv.player), select(tv, "PC"), RESTORE)
    assert commands(tv) == ["DF 80 60 47 01 07 0E", "DF 80 60 47 01 01 08"]


@pytest.mark.parametrize(
    ("own", "heard"),
    [
        ({"state": "on", "volume_level": 0.2}, [0.2, "mute"]),
        ({"state": "on"}, [0.9, "mute"]),
        ({"state": "off"}, []),
    ],
    ids=str,
)
async def test_the_receivers_own_value_wins(rig, receiver, own, heard):
    tv = await NEC.add(rig, options=THROUGH_RECEIVER, on=False)
    scene = NEC.scene(tv, 1, volume_level=0.9, is_volume_muted=True)
    await apply(tv, {**scene, RECEIVER: own})
    assert receiver.took() == heard
    assert tv.sim.input == "video_2"


async def test_the_key_pad(rig, receiver):
    tv = await KURO.add(rig, options=THROUGH_RECEIVER)
    press = {"entity_id": tv.entity_id("remote"), "num_repeats": 2}
    await call(tv, "remote.send_command", **press, command=["volume_up", "up", "mute"])
    assert receiver.took() == ["up", "mute", "up", "unmute"]
    assert commands(tv) == ["RMCS12"] * 2
    with fails("unknown_key"):
        await call(tv, "remote.send_command", **press, command=["volume_down", "warp"])
    assert receiver.took() == []


# A receiver that is away, renamed, or leads back


async def test_a_receiver_that_is_away(hass, rig, receiver):
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)
    await receiver._show("state", "off")
    await asyncio.sleep(0.1)
    assert tv.attributes["volume_level"] == 0.5
    await receiver._show("available", False)
    with fails("volume_player_unavailable"):
        await tv.call("volume_up")
    er.async_get(hass).async_remove(RECEIVER)
    await hass.async_block_till_done()
    await tv.reload()
    with fails("volume_player_missing"):
        await tv.call("volume_set", volume_level=0.1)
    await tv.call("select_source", source="PC")
    assert commands(tv) == ["DF 80 60 47 01 07 0E"]


async def test_a_receiver_that_is_renamed(hass, rig, receiver):
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)
    er.async_get(hass).async_update_entity(RECEIVER, new_entity_id="media_player.amp")
    await asyncio.sleep(2)
    await tv.call("volume_up")
    assert receiver.took() == ["up"]
    assert tv.entry.options == {"volume_player": "media_player.amp"}


async def test_the_form_refuses_a_player_that_leads_back(hass, rig, receiver):
    tv = await NEC.add(rig)
    other = await NEC.add(rig, options={"volume_player": tv.player})
    wrapper = await add_universal(hass, "wrapper", children=[tv.player])
    hass.states.async_set("media_player.group", "on", {"entity_id": [wrapper]})
    form = await start(tv)
    for player in (tv.player, other.player, wrapper, "media_player.group"):
        limit = {"volume_limit": 30} if player == tv.player else {}
        form = await submit(tv, form, volume_player=player, **limit)
        assert form["errors"] == {"base": "volume_player_loops"}
    await submit(tv, form, volume_player=RECEIVER)
    assert tv.entry.options["volume_limit"] == 30

    # The form that asks again for a name does not have the player, and keeps it.
    names = {"inputs": {"pc": "Video 1"}}
    form = await submit(tv, await start(tv), volume_player=RECEIVER, **names)
    await submit(tv, form, inputs={"pc": "Laptop"})
    assert tv.entry.options["volume_player"] == RECEIVER
    await submit(tv, await start(tv))
    assert "volume_player" not in tv.entry.options


@pytest.mark.parametrize("how", ["at once", "by a script that is not waited for"])
async def test_a_player_that_comes_to_lead_back(hass, rig, caplog, how):
    tv = await NEC.add(rig, options={"volume_player": "media_player.wrapper"})
    back = commands_for(tv.player, "volume_up")
    if how != "at once":
        await add_scripts(
            hass, back=[{"delay": 1}, {**back["volume_up"], "continue_on_error": True}]
        )
        back = {"volume_up": step("script.turn_on", "script.back")}
    await add_universal(hass, "wrapper", children=[tv.player], commands=back)
    calls = async_capture_events(hass, EVENT_CALL_SERVICE)
    if how == "at once":
        with fails("volume_player_loops"):
            await tv.call("volume_up")
    else:
        await tv.call("volume_up")
        await asyncio.sleep(10)
        assert "leads back to that display" in caplog.text
    assert sum(each.data["service"] == "volume_up" for each in calls) == 3


async def test_two_displays_that_lead_to_each_other(rig):
    tv = await NEC.add(rig, options={"volume_player": "media_player.plasma_2"})
    await NEC.add(rig, options={"volume_player": tv.player})
    with fails("volume_player_loops"):
        await tv.call("volume_up", Context(parent_id="an automation's"))


async def test_an_automation_on_the_receiver_is_no_loop(hass, rig, receiver):
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)
    too_loud = {
        "trigger": "numeric_state",
        "entity_id": RECEIVER,
        "attribute": "volume_level",
        "above": 0.7,
    }
    lower = step("media_player.volume_set", tv.player, volume_level=0.6)
    await automate(hass, (too_loud, [lower]))
    await tv.call("volume_set", volume_level=0.9)
    await asyncio.sleep(1)
    assert receiver.took() == [0.9, 0.6]
