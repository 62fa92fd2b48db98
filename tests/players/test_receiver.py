"""A display whose volume and mute are a receiver's."""

import asyncio
from contextlib import suppress

import pytest
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    async_capture_events,
)

from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.components.media_player import MediaPlayerEntityFeature as Feature
from homeassistant.const import EVENT_CALL_SERVICE
from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError, Unauthorized
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from homeassistant.setup import async_setup_component

from tests.families import KURO, NEC, apply, call, commands, every_kind
from tests.flows import open_options, submit_options
from tests.home.written import RESTORE, automate, run, select, snapshot_of, step
from tests.other_players import (
    RECEIVER,
    add_player,
    add_scripts,
    add_universal,
    commands_for,
)
from tests.players.devices import SOUND, Amplifier, AvReceiver, into_room, restart
from tests.rig import asked, fails
from tests.voice.homes import Satellite

THROUGH_RECEIVER = {"volume_player": RECEIVER}

pytestmark = pytest.mark.usefixtures("scenes")


@pytest.fixture
async def receiver(hass, rig):
    return await add_player(hass, Amplifier())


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


async def test_the_features_are_all_that_the_receiver_has_been_seen_to_have(hass, rig):
    receiver = await add_player(hass, Amplifier(supported_features=Feature.PAUSE))
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)
    own = Feature.TURN_ON | Feature.TURN_OFF | Feature.SELECT_SOURCE
    assert tv.attributes["supported_features"] == own
    for features in (Feature.VOLUME_STEP, Feature(0)):
        await receiver._show("supported_features", features)
        await asyncio.sleep(0.1)
        assert tv.attributes["supported_features"] == own | Feature.VOLUME_STEP
    await restart(tv, receiver.async_remove(force_remove=True))
    assert tv.attributes["supported_features"] == own | Feature.VOLUME_STEP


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
    await receiver._show("state", "off")
    await restart(tv)
    for sentence in ("turn the TV up", "turn the TV volume down by 10 percent"):
        assert (
            await den.say(sentence) == "Receiver plays the sound of Plasma, and is off."
        )
    assert await den.say("how loud is the TV") == "Plasma was last set to 30 percent."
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


@pytest.mark.parametrize("while_", ["on", "refreshing", "port away", "not loaded"])
async def test_a_receiver_that_is_renamed(hass, rig, receiver, while_):
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)
    if while_ == "refreshing":
        await tv.action("refresh_panel")
    elif while_ != "on":
        await tv.line.unplug()
        await asyncio.sleep(3)
        if while_ == "not loaded":
            await hass.config_entries.async_reload(tv.entry.entry_id)
    er.async_get(hass).async_update_entity(RECEIVER, new_entity_id="media_player.amp")
    await asyncio.sleep(2)
    if while_ in ("port away", "not loaded"):
        await tv.line.replug()
    await asyncio.sleep(10)
    await receiver._show("volume_level", 0.25)
    await tv.call("volume_up")
    assert tv.attributes["volume_level"] == 0.25
    assert (tv.sim.screen == "white") is (while_ == "refreshing")
    assert receiver.took() == ["up"]
    assert tv.entry.options == {"volume_player": "media_player.amp"}


async def test_the_form_refuses_a_player_that_leads_back(hass, rig, receiver):
    tv = await NEC.add(rig)
    other = await NEC.add(rig, options={"volume_player": tv.player})
    wrapper = await add_universal(hass, "wrapper", children=[tv.player])
    hass.states.async_set("media_player.group", "on", {"entity_id": [wrapper]})
    form = await open_options(tv)
    assert form["data_schema"].schema["volume_player"].config["exclude_entities"] == [
        tv.player
    ]
    for player in (other.player, wrapper, "media_player.group"):
        limit = {"volume_limit": 30} if player == other.player else {}
        form = await submit_options(tv, form, volume_player=player, **limit)
        assert form["errors"] == {"base": "volume_player_loops"}
    await submit_options(tv, form, volume_player=RECEIVER)
    assert tv.entry.options["volume_limit"] == 30

    # The form that asks again for a name does not have the player, and keeps it.
    names = {"inputs": {"pc": "Video 1"}}
    form = await submit_options(
        tv, await open_options(tv), volume_player=RECEIVER, **names
    )
    await submit_options(tv, form, inputs={"pc": "Laptop"})
    assert tv.entry.options["volume_player"] == RECEIVER
    await submit_options(tv, await open_options(tv))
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


# A receiver that has a state of its own


@pytest.mark.parametrize("state", ["off", "standby"])
async def test_standby_is_sent_no_volume(rig, receiver, state):
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)
    await receiver._show("state", state)
    for action, data in (
        ("volume_up", {}),
        ("volume_set", {"volume_level": 1}),
        ("volume_mute", {"is_volume_muted": True}),
    ):
        with fails("volume_player_off"):
            async with asyncio.timeout(0.1):
                await tv.call(action, **data)
    assert receiver.took() == []


@pytest.mark.parametrize(
    ("shown", "is_sent"),
    [
        ({"device_class": "speaker"}, True),
        ({"assumed_state": True}, True),
        (
            {
                "device_class": "speaker",
                "supported_features": SOUND | Feature.SELECT_SOURCE,
            },
            False,
        ),
        (None, True),
    ],
    ids=["speaker", "infrared", "soundbar", "cast"],
)
async def test_off_is_not_always_standby(hass, rig, shown, is_sent):
    if shown is None:
        er.async_get(hass).async_get_or_create(
            "media_player", "cast", "1", suggested_object_id="receiver"
        )
        hass.states.async_set(RECEIVER, "off", {"supported_features": SOUND})
        await async_setup_component(hass, "media_player", {})
    else:
        await add_player(hass, Amplifier(state="off", **shown))
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)
    calls = async_capture_events(hass, EVENT_CALL_SERVICE)
    with suppress(HomeAssistantError):
        await tv.call("volume_set", volume_level=0.2)
    assert (calls[-1].data["service_data"]["entity_id"] == RECEIVER) is is_sent


async def test_a_receiver_that_was_never_on_has_a_level_to_step_from(hass, rig):
    await add_player(hass, Amplifier(state="off"))
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)
    assert tv.attributes["volume_level"] == 0


def doorbell(tv, *meanwhile):
    return snapshot_of(tv.player), select(tv, "PC"), *meanwhile, {"delay": 5}, RESTORE


@pytest.mark.parametrize(
    "shown",
    [{"state": "off"}, {"available": False}, {"volume_level": -0.01}, {}],
    ids=str,
)
async def test_the_doorbell_leaves_it_alone(hass, rig, receiver, caplog, shown):
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)
    for name, value in shown.items():
        await receiver._show(name, value)
    await run(hass, *doorbell(tv))
    assert (receiver.took(), tv.sim.input) == ([], "video_1")
    assert "Error" not in caplog.text


@pytest.mark.parametrize("change", ["turn_on", "turn_off"])
async def test_the_doorbell_sends_no_level_across_a_standby(
    hass, rig, receiver, caplog, change
):
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)
    await receiver._show("state", "off" if change == "turn_on" else "on")
    louder = step("media_player.volume_set", RECEIVER, volume_level=0.1)
    await run(hass, *doorbell(tv, louder, step(f"media_player.{change}", RECEIVER)))
    assert receiver.took() == [0.1]
    assert "Error" not in caplog.text


async def test_a_scenes_mute_is_sent_only_if_it_differs(rig, receiver):
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)
    await apply(tv, NEC.scene(tv, volume_level=0.5, is_volume_muted=False))
    assert receiver.took() == [0.5]


@every_kind
@pytest.mark.parametrize("how", ["slow call", "late state"])
async def test_a_scenes_volume_waits_for_the_receiver(hass, rig, kind, how):
    receiver = await add_player(hass, AvReceiver())
    setattr(receiver, "delay" if how == "slow call" else "warm_up", 3)
    tv = await kind.add(rig, options=THROUGH_RECEIVER)
    await apply(tv, {**kind.scene(tv, volume_level=0.3), RECEIVER: "on"})
    assert (receiver.took(), receiver.state) == (["on", 0.3], "on")


@pytest.mark.parametrize(("then", "waits"), [("turn_on", 15), ("turn_off", 0)])
async def test_it_is_waited_for_only_a_little(hass, rig, then, waits):
    receiver = await add_player(hass, AvReceiver())
    receiver.warm_up = 100
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)
    for action in ("turn_on", then):
        await call(tv, f"media_player.{action}", entity_id=RECEIVER)
    began = hass.loop.time()
    with fails("volume_player_off"):
        await tv.call("volume_up")
    assert hass.loop.time() - began == pytest.approx(waits, abs=0.1)


@pytest.mark.parametrize("pause", [0, 0.5])
async def test_a_call_that_failed_is_sent_again(hass, rig, receiver, pause):
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)

    async def fail(volume):
        del receiver.async_set_volume_level
        raise HomeAssistantError

    receiver.async_set_volume_level = fail
    quieter = step("media_player.volume_set", tv.player, volume_level=0.2)
    await run(hass, {**quieter, "continue_on_error": True}, {"delay": pause}, quieter)
    assert receiver.took() == [0.2]


async def test_a_user_needs_permission_for_the_receiver(
    hass, rig, receiver, hass_read_only_user
):
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)
    hass_read_only_user.mock_policy({"entities": {"entity_ids": {tv.player: True}}})
    with pytest.raises(Unauthorized):
        await tv.call("volume_up", Context(user_id=hass_read_only_user.id))
    assert receiver.took() == []


@pytest.fixture
async def group(hass, rig, receiver):
    """Return a group's entry, and its second member beside the receiver."""
    second = await add_player(hass, Amplifier(name="Second", unique_id="second"))
    members = [RECEIVER, second.entity_id]
    options = {
        "group_type": "media_player",
        "name": "Both",
        "entities": members,
        "hide_members": False,
    }
    entry = MockConfigEntry(domain="group", title="Both", options=options)
    entry.add_to_hass(hass)
    await hass.config_entries.async_setup(entry.entry_id)
    await hass.async_block_till_done()
    return entry, second


async def test_a_member_of_a_group_is_not_moved_twice(hass, rig, receiver, group):
    tv = await NEC.add(rig, options={"volume_player": "media_player.both"})
    await call(tv, "media_player.volume_up", entity_id=[tv.player, RECEIVER])
    await asyncio.sleep(1)
    assert (receiver.took(), group[1].took()) == (["up"], ["up"])


async def test_a_group_that_gains_the_display_is_reported(hass, rig, receiver, group):
    tv = await NEC.add(rig, options={"volume_player": "media_player.both"})
    (entry, second), issues = group, ir.async_get(hass).issues
    members = entry.options["entities"]
    for entities in ([*members, tv.player], members):
        hass.config_entries.async_update_entry(
            entry, options={**entry.options, "entities": entities}
        )
        await hass.config_entries.async_reload(entry.entry_id)
        await asyncio.sleep(1)
        await tv.call("volume_set", volume_level=0.1)
        await asyncio.sleep(1)
        assert (receiver.took(), second.took()) == ([0.1], [0.1])
        found = [
            each.translation_placeholders
            for each in issues.values()
            if each.domain == "plasma_rs232"
        ]
        assert found == [{"display": "Plasma", "player": "Both"}] * (
            tv.player in entities
        )


async def test_a_step_that_a_scene_leads_to_is_passed_on(hass, rig, receiver):
    tv = await NEC.add(rig, options=THROUGH_RECEIVER)
    steps = {"volume_set": commands_for(tv.player, "volume_up")["volume_up"]}
    wrapper = await add_universal(hass, "wrapper", children=[tv.player], commands=steps)
    await apply(tv, {wrapper: {"state": "on", "volume_level": 0.6}})
    assert receiver.took() == ["up"]
