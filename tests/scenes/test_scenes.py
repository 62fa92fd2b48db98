"""Scenes, power transitions, and the order in which commands land."""

import asyncio
from unittest.mock import patch

import pytest

from homeassistant.const import EVENT_HOMEASSISTANT_STOP

from tests.rig import ASCII, fails, perform, until

BINARY = "px_50xr5"
ON = {BINARY: "9F 80 60 4E 00 CD", ASCII: "PON"}
OFF = {BINARY: "9F 80 60 4F 00 CE", ASCII: "POF"}
MODE = {BINARY: ("picture_mode", "theater_1"), ASCII: ("color_mode", "retake")}
SOURCES = {
    BINARY: [("HDMI 1", "hdmi_1"), ("Video 2", "video_2")],
    ASCII: [("Input 3", "input_3"), ("Input 4", "input_4")],
}
MOVIE = {
    BINARY: [
        "DF 80 60 47 01 0E 15",
        "DF 80 60 0A 01 02 CC",
        "DF 80 60 7F 03 01 07 0F 58",
        "DF 80 60 7F 03 05 01 15 5C",
        "9F 80 60 3E 00 BD",
    ],
    ASCII: ["IN3", "CM2", "AJY", "CNT015", "VOL021", "AMY"],
}

both_protocols = pytest.mark.parametrize("model", [BINARY, ASCII])


def movie(tv, model, source=0, contrast=15, volume=0.5):
    """Return a scene, written with the settings ahead of the player."""
    key, mode = MODE[model]
    return {
        tv.entity_id("contrast"): str(contrast),
        tv.entity_id(key): mode,
        tv.player: {
            "state": "on",
            "source": SOURCES[model][source][0],
            "volume_level": volume,
            "is_volume_muted": True,
        },
    }


async def scene(tv, service, **data):
    await perform(tv.hass, "scene", service, data)


async def landed(tv):
    await asyncio.sleep(1)
    assert not getattr(tv.sim, "adjusting", False)
    return [command for command in tv.took() if command != "AJN"]


@both_protocols
@pytest.mark.parametrize("on", [False, True])
async def test_a_scene_lands_in_order(rig, model, on):
    tv = await rig.add(model, on=on, warm_up=20)
    states = tv.record()
    await scene(tv, "apply", entities=movie(tv, model))
    assert await landed(tv) == ([] if on else [ON[model]]) + MOVIE[model]
    await asyncio.sleep(25)
    assert states == ([] if on else ["on"])
    assert (tv.sim.picture["contrast"], tv.state("contrast")) == (15, "15")
    assert tv.attributes["is_volume_muted"] is True


async def test_a_scene_lands_whenever_it_meets_the_poll(rig):
    tv = await rig.add()
    for turn in range(30):
        await asyncio.sleep(2.031)
        source, contrast = turn % 2, turn - 40
        await scene(tv, "apply", entities=movie(tv, BINARY, source, contrast))
        assert tv.sim.input == SOURCES[BINARY][source][1]
        assert tv.sim.picture["contrast"] == contrast


@pytest.mark.parametrize("model", [BINARY, ASCII])
async def test_a_scene_lands_on_a_display_that_cannot_answer(rig, model):
    tv = await rig.add(model, on=False, data={"one_way": True}, warm_up=5)
    await scene(tv, "apply", entities=movie(tv, model))
    assert await landed(tv) == [ON[model], *MOVIE[model]]


@both_protocols
async def test_a_snapshot_taken_while_off_is_restored_while_on(rig, model):
    tv = await rig.add(model)
    await tv.call("turn_off")
    await scene(
        tv, "create", scene_id="before", snapshot_entities=list(movie(tv, model))
    )
    await scene(tv, "apply", entities=movie(tv, model))
    await landed(tv)

    for _ in range(2):  # the second time, the display is on its way off already
        await scene(tv, "turn_on", entity_id="scene.before")
    assert await landed(tv) == [OFF[model]]
    await asyncio.sleep(30)
    await scene(tv, "turn_on", entity_id="scene.before")
    assert (tv.state(), tv.sim.on) == ("off", False)


@both_protocols
async def test_a_snapshot_taken_while_on_is_restored_while_off(rig, model):
    tv = await rig.add(model)
    await scene(tv, "apply", entities=movie(tv, model))
    await scene(
        tv, "create", scene_id="movie", snapshot_entities=list(movie(tv, model))
    )
    await tv.set("contrast", 3)
    await tv.call("select_source", source=SOURCES[model][1][0])
    await tv.call("turn_off")
    await scene(tv, "turn_on", entity_id="scene.movie")
    assert (tv.sim.on, tv.sim.input) == (True, SOURCES[model][0][1])
    assert (tv.sim.picture["contrast"], tv.sim.muted) == (15, True)


@both_protocols
@pytest.mark.parametrize("silent", [False, True])
async def test_on_off_on_one_after_the_other(rig, model, silent):
    tv = await rig.add(model, on=False, silent_in_standby=silent, cool_down=5)
    states = tv.record()
    for service in ("turn_on", "turn_off", "turn_on"):
        await tv.call(service)
    await asyncio.sleep(30)
    assert tv.took() == [ON[model], OFF[model], ON[model]]
    assert (states, tv.sim.on) == (["on", "off", "on"], True)


@both_protocols
@pytest.mark.parametrize("pause", [0, 0.01, 1])
async def test_on_off_on_at_once_is_one_power_on(rig, model, pause):
    tv = await rig.add(model, on=False)
    await asyncio.sleep(3)
    states, calls = tv.record(), []
    for service in ("turn_on", "turn_off", "turn_on"):
        calls.append(asyncio.create_task(tv.call(service)))
        await asyncio.sleep(pause)
    await asyncio.gather(*calls)
    await asyncio.sleep(30)
    assert (tv.took(), states) == ([ON[model]], ["on"])


@both_protocols
@pytest.mark.parametrize("on", [False, True])
@pytest.mark.parametrize("pause", [0, 0.03, 0.1, 1])
async def test_the_second_of_two_scenes_wins(rig, model, on, pause):
    tv = await rig.add(model, on=on)
    first = asyncio.create_task(scene(tv, "apply", entities=movie(tv, model)))
    await asyncio.sleep(pause)
    await scene(tv, "apply", entities=movie(tv, model, 1, contrast=7, volume=1))
    await first
    assert (tv.sim.input, tv.sim.picture["contrast"]) == (SOURCES[model][1][1], 7)
    assert (tv.sim.volume, tv.sim.muted) == (42, True)


@both_protocols
async def test_turning_off_drops_a_scene_that_still_waits(rig, model):
    tv = await rig.add(model, on=False)
    first = asyncio.create_task(scene(tv, "apply", entities=movie(tv, model)))
    await until(lambda: tv.state() == "on", 5)
    await tv.call("turn_off")
    await first
    assert await landed(tv) == [ON[model], OFF[model]]


@both_protocols
async def test_only_turn_on_powers_a_display_up(rig, model):
    tv = await rig.add(model, on=False)
    with fails("display_off"):
        await tv.set("contrast", 5)
    with fails("display_off"):
        await tv.call("select_source", source=SOURCES[model][0][0])
    await tv.call("turn_on")
    await asyncio.sleep(20)
    assert tv.took() == [ON[model]]


async def test_a_command_in_standby_waits_a_moment_for_turn_on(rig):
    tv = await rig.add(on=False)
    early = asyncio.create_task(tv.set("contrast", 15))
    await asyncio.sleep(0.5)
    await tv.call("turn_on")
    await early
    assert tv.sim.picture["contrast"] == 15


async def test_a_command_finds_a_display_that_the_remote_turned_on(rig):
    tv = await rig.add(on=False, options={"poll_interval": 300})
    tv.sim.type("power on")
    await asyncio.sleep(10)
    await tv.set_volume(20)
    assert (tv.state(), tv.sim.volume) == ("on", 20)


async def test_turn_on_reaches_a_display_that_the_remote_turned_off(rig):
    tv = await rig.add(options={"poll_interval": 300})
    tv.sim.type("power off")
    await scene(tv, "apply", entities=movie(tv, BINARY))
    assert await landed(tv) == [ON[BINARY], *MOVIE[BINARY]]


async def test_a_lost_acknowledgement_does_not_spoil_a_scene(rig):
    tv = await rig.add(on=False, warm_up=20)
    tv.line.inject("drop", match=bytes.fromhex("60 4E"))
    await scene(tv, "apply", entities=movie(tv, BINARY))
    assert (await landed(tv))[-5:] == MOVIE[BINARY]


async def test_power_commands_to_a_display_without_mains(rig):
    tv = await rig.add(on=False)
    tv.sim.type("mains off")
    await until(lambda: tv.state("responding") == "off", 10)
    await tv.call("turn_off")
    with fails("no_reply"):
        await tv.call("turn_on")
    assert tv.state() == "off"


async def test_a_refused_power_command_changes_nothing(rig):
    tv = await rig.add()
    tv.line.inject("busy", 100, match=bytes.fromhex("60 4F"))
    with fails("refused"):
        await tv.call("turn_off")
    assert tv.state() == "on"


@both_protocols
@pytest.mark.parametrize("how", ["unload", "stop"])
async def test_closing_during_a_warm_up_ends_the_calls(rig, hass, model, how):
    tv = await rig.add(model, on=False, warm_up=20)
    await tv.call("turn_on")
    calls = [
        asyncio.create_task(call)
        for call in (
            tv.set_volume(5),
            tv.set("contrast", 5),
            tv.action("send_command", command=ON[model]),
        )
    ]
    await asyncio.sleep(2)
    if how == "unload":
        await hass.config_entries.async_unload(tv.entry.entry_id)
    else:
        hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    for call in calls:
        with fails("closed"):
            await call
    await asyncio.sleep(0.5)
    assert not [t for t in asyncio.all_tasks() if "plasma" in t.get_name().lower()]
    assert (tv.line.clients, tv.took()) == (0, [ON[model]])


@both_protocols
async def test_a_scene_ends_a_panel_refresh_and_lands(rig, model):
    tv = await rig.add(model, on=False)
    await tv.action("refresh_panel", duration=600)
    await asyncio.sleep(5)
    await scene(tv, "apply", entities=movie(tv, model))
    await asyncio.sleep(15)
    assert (tv.sim.on, tv.sim.screen) == (True, "picture")
    assert (tv.sim.input, tv.sim.picture["contrast"]) == (SOURCES[model][0][1], 15)


async def test_turn_on_while_the_remote_has_it_warming_up(rig):
    tv = await rig.add(on=False, warm_up=20)
    tv.sim.type("power on")
    await asyncio.sleep(7)
    await scene(tv, "apply", entities=movie(tv, BINARY))
    assert (await landed(tv))[-5:] == MOVIE[BINARY]


async def test_a_scene_lands_although_the_assumed_power_is_wrong(rig):
    tv = await rig.add(data={"one_way": True})
    await tv.call("turn_on")
    tv.sim.type("power off")
    await asyncio.sleep(20)
    await scene(tv, "apply", entities=movie(tv, BINARY))
    assert (await landed(tv))[-5:] == MOVIE[BINARY]


async def test_a_failing_input_request_does_not_hold_up_a_scene(rig):
    tv = await rig.add()
    tv.line.inject("busy", 1000, match=bytes.fromhex("60 41"))
    await asyncio.sleep(5)
    async with asyncio.timeout(1):
        await scene(tv, "apply", entities=movie(tv, BINARY))
    assert await landed(tv) == MOVIE[BINARY]


async def test_an_unconfirmed_turn_on_can_be_repeated(rig):
    tv = await rig.add(ASCII, on=False)
    tv.sim.type("mains off")
    await tv.call("turn_on")
    await asyncio.sleep(15)
    tv.sim.type("mains on")
    await tv.call("turn_on")
    await tv.set_volume(20)
    assert await landed(tv) == ["PON", "VOL020"]


async def test_turn_off_waits_for_an_ascii_display_that_is_still_deaf(rig):
    tv = await rig.add(ASCII, on=False, warm_up=20)
    await tv.call("turn_on")
    await asyncio.sleep(10)
    await tv.call("turn_off")
    assert await landed(tv) == ["PON", "POF"]


async def store_scenes(hass, **scenes):
    """Load scenes as scenes.yaml or the scene editor would have them."""
    config = [{"id": k, "name": k, "entities": v} for k, v in scenes.items()]
    with patch(
        "homeassistant.config.load_yaml_config_file", return_value={"scene": config}
    ):
        await hass.services.async_call("scene", "reload", blocking=True)
    await hass.async_block_till_done()


def picture(tv, model, source=0):
    """Return a scene without a volume, which would be waited for anyway."""
    entities = movie(tv, model, source)
    entities[tv.player] = {"state": True, "source": SOURCES[model][source][0]}
    return entities


@both_protocols
@pytest.mark.parametrize("how", ["apply", "stored", "create"])
@pytest.mark.parametrize("one_way", [False, True])
async def test_the_same_settings_land_on_a_second_input(rig, hass, model, how, one_way):
    tv = await rig.add(model, data={"one_way": one_way})
    scenes = {"first": picture(tv, model), "second": picture(tv, model, 1)}
    if how == "stored":
        await store_scenes(hass, **scenes)
    for name, entities in scenes.items():
        tv.took()
        if how == "create":
            await scene(tv, "create", scene_id=name, entities=entities)
        if how == "apply":
            await scene(tv, "apply", entities=entities)
        else:
            await scene(tv, "turn_on", entity_id=f"scene.{name}")
        assert tv.sim.picture["contrast"] == 15
        await asyncio.sleep(1)
    assert tv.sim.input == SOURCES[model][1][1]
    assert MOVIE[model][1] in tv.took()
    assert tv.state(MODE[model][0]) == MODE[model][1]


async def test_reloading_scenes_runs_none(rig, hass):
    tv = await rig.add()
    await store_scenes(hass, first=picture(tv, BINARY))
    await scene(tv, "turn_on", entity_id="scene.first")
    await landed(tv)
    await store_scenes(hass, first=picture(tv, BINARY))
    assert await landed(tv) == []


async def test_another_integrations_scene_is_left_alone(rig, hass, caplog):
    tv = await rig.add()
    for time in ("unknown", "2026-01-01T00:00:00"):
        hass.states.async_set("scene.lights", time)
    assert (await landed(tv), "Error" in caplog.text) == ([], False)


async def test_a_scene_sends_what_home_assistant_skips(rig):
    tv = await rig.add()
    await scene(tv, "apply", entities=picture(tv, BINARY))
    await asyncio.sleep(3)
    tv.took()
    tv.sim.picture["picture_mode"] = 5  # the remote
    await scene(tv, "apply", entities=picture(tv, BINARY))
    assert await landed(tv) == MOVIE[BINARY][:3]


async def test_a_new_picture_mode_brings_every_setting(rig):
    tv = await rig.add()
    entities = {
        tv.entity_id("picture_mode"): "theater_1",
        tv.entity_id("contrast"): "0",
    }
    await scene(tv, "apply", entities=entities)
    assert await landed(tv) == [MOVIE[BINARY][1], "DF 80 60 7F 03 01 07 00 49"]


async def test_a_snapshot_sends_back_nothing_that_is_only_shown(rig):
    tv = await rig.add("px_42vm5")
    await tv.set("bass", 3)
    tv.sim.volume = 30
    entities = [tv.player, tv.entity_id("bass")]
    await scene(tv, "create", scene_id="before", snapshot_entities=entities)
    await landed(tv)
    await scene(tv, "turn_on", entity_id="scene.before")
    assert await landed(tv) == ["DF 80 60 47 01 01 08"]
    await tv.call("select_source", source="PC 1")
    await scene(tv, "turn_on", entity_id="scene.before")
    assert (tv.sim.input, tv.sim.volume) == ("video_1", 30)


@pytest.mark.parametrize("player", [{}, {"state": "off"}])
async def test_a_scene_that_leaves_the_display_off_adds_nothing(rig, caplog, player):
    tv = await rig.add()
    await tv.set("bass", 3)
    await tv.call("turn_off")
    await asyncio.sleep(5)
    since = len(tv.line.received)
    entities = {tv.entity_id("bass"): "3", **({tv.player: player} if player else {})}
    await scene(tv, "apply", entities=entities)
    await asyncio.sleep(0.5)
    await tv.call("turn_on")
    await asyncio.sleep(8)
    assert not [frame for _, frame in tv.line.received[since:] if frame[0] == 0xDF]
    assert "WARNING  custom" not in caplog.text


async def test_a_skipped_setting_that_is_refused_is_logged(rig, caplog):
    tv = await rig.add()
    await scene(tv, "apply", entities=picture(tv, BINARY))
    entities = picture(tv, BINARY)
    entities[tv.player]["source"] = "PC"
    await scene(tv, "apply", entities=entities)
    assert "could not set select.plasma_picture_mode" in caplog.text
    assert tv.sim.pictures["pc"]["contrast"] == 15


@both_protocols
async def test_a_later_scene_without_a_source_wins_too(rig, model):
    tv = await rig.add(model, on=False)
    first = asyncio.create_task(scene(tv, "apply", entities=movie(tv, model)))
    await asyncio.sleep(1)
    later = {"state": "on", "volume_level": 1, "is_volume_muted": False}
    await scene(tv, "apply", entities={tv.player: later})
    await first
    assert tv.sim.input == SOURCES[model][0][1]
    assert (tv.sim.volume, tv.sim.muted) == (42, False)


async def test_a_volume_set_during_a_scenes_warm_up_stands(rig):
    tv = await rig.add(on=False)
    first = asyncio.create_task(scene(tv, "apply", entities=movie(tv, BINARY)))
    await asyncio.sleep(1)
    await tv.set_volume(3)
    await first
    assert tv.sim.volume == 3


async def test_a_later_scene_undoes_a_value_that_still_waits(rig):
    tv = await rig.add()
    await scene(tv, "create", scene_id="x", snapshot_entities=tv.entity_id("contrast"))
    await tv.call("turn_off")
    await asyncio.sleep(5)
    await tv.call("turn_on")
    first = asyncio.create_task(tv.set("contrast", 15))
    await asyncio.sleep(1)
    await scene(tv, "turn_on", entity_id="scene.x")
    await first
    assert tv.sim.picture["contrast"] == 0


async def test_a_picture_does_not_land_on_the_input_that_would_not_go(rig):
    tv = await rig.add()
    tv.line.inject("busy", 99, match=bytes.fromhex("60 47"))
    with fails("refused"):
        await scene(tv, "apply", entities=picture(tv, BINARY))
    assert await landed(tv) == []


async def test_a_scene_does_not_trust_the_last_inputs_level(rig):
    tv = await rig.add(ASCII)
    tv.sim.pictures["input_3"]["contrast"] = 7
    await tv.call("select_source", source="Input 3")
    await scene(tv, "apply", entities={tv.entity_id("contrast"): "128"})
    await until(lambda: tv.sim.picture["contrast"] == 128, 4)


async def test_a_scene_reckons_with_the_input_that_an_earlier_one_will_bring(rig):
    tv = await rig.add(cool_down=8)
    tv.sim.pictures["hdmi_1"]["contrast"] = 7
    await tv.call("turn_off")
    player = {tv.player: {"state": "on", "source": "HDMI 1"}}
    first = asyncio.create_task(scene(tv, "apply", entities=player))
    await asyncio.sleep(1)
    await scene(tv, "apply", entities={tv.entity_id("contrast"): "0"})
    await first
    await asyncio.sleep(1)
    assert (tv.sim.input, tv.sim.picture["contrast"]) == ("hdmi_1", 0)


@pytest.mark.parametrize("off", ["turn_off", "a scene"])
async def test_turning_off_ends_a_scene_that_waits_for_a_cool_down(rig, off):
    tv = await rig.add(cool_down=15, options={"turn_on_with_input": True})
    await tv.call("turn_off")
    first = asyncio.create_task(scene(tv, "apply", entities=movie(tv, BINARY)))
    await asyncio.sleep(3)
    if off == "turn_off":
        await tv.call(off)
    else:
        await scene(tv, "apply", entities={tv.player: "off"})
    await first
    await asyncio.sleep(30)
    assert tv.took() == [OFF[BINARY]]


async def test_a_scene_straight_after_one_that_turns_off_lands(rig):
    tv = await rig.add()
    await asyncio.gather(
        scene(tv, "apply", entities={tv.player: "off"}),
        scene(tv, "apply", entities=movie(tv, BINARY)),
    )
    assert await landed(tv) == MOVIE[BINARY]


@both_protocols
async def test_a_scene_behind_a_waiting_turn_off_lands_whole(rig, model):
    tv = await rig.add(model, warm_up=8)
    await scene(tv, "apply", entities=picture(tv, model))
    for action in ("turn_off", "turn_on"):
        await tv.call(action)
    off = asyncio.create_task(tv.call("turn_off"))
    await asyncio.sleep(2)
    await scene(tv, "apply", entities=picture(tv, model, 1))
    await off
    assert (tv.sim.input, tv.sim.picture["contrast"]) == (SOURCES[model][1][1], 15)


@pytest.mark.parametrize("by", ["scene", "call"])
@pytest.mark.parametrize(
    ("source", "contrast"), [("HDMI 1", 15), ("Video 2", 0), ("Video 1", 0)]
)
async def test_a_waiting_picture_lands_only_on_its_own_input(rig, by, source, contrast):
    tv = await rig.add(on=False)
    first = asyncio.create_task(scene(tv, "apply", entities=picture(tv, BINARY)))
    await asyncio.sleep(1)
    if by == "scene":
        await scene(
            tv, "apply", entities={tv.player: {"state": "on", "source": source}}
        )
    else:
        await tv.call("select_source", source=source)
    await first
    assert (tv.attributes["source"], tv.sim.picture["contrast"]) == (source, contrast)
