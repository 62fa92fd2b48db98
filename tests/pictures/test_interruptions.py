"""What comes between a save or a restore and its end."""

import asyncio
from itertools import count

import pytest

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component

from tests.checking import when
from tests.families import KURO, MONITOR, NEC, PANASONIC, apply, call, every_kind, soon
from tests.notifications import notifications, said
from tests.pictures.saving import after_reply_to, give, only, run, stored, under_way
from tests.rig import DOMAIN, fails, until

PICTURE_REQUEST = bytes.fromhex("1F 80 60 45")


@every_kind
async def test_a_save_gives_way_to_an_input_and_keeps_the_earlier_one(
    rig, hass_storage, kind
):
    tv = await kind.add(rig)
    await run(tv, "save")
    before = stored(tv, hass_storage)
    give(tv, kind, 1, 1, 1)
    saving = await under_way(tv, "save", kind.key(1))
    visited = set()
    tv.line.monitor = lambda *_: visited.add(tv.sim.input)
    await tv.call("select_source", source=kind.name(2))
    with fails("pictures_save_stopped") as caught:
        await saving
    assert "another command" in str(caught.value)
    assert (tv.sim.input, tv.attributes["source"]) == (kind.key(2), kind.name(2))
    assert kind.key(0) not in visited
    assert stored(tv, hass_storage) == before


@every_kind
@pytest.mark.parametrize("in_scene", [False, True])
async def test_a_picture_setting_lands_on_the_input_that_is_shown(
    rig, scenes, kind, in_scene
):
    tv = await kind.add(rig)
    saving = await under_way(tv, "save", kind.key(1))
    if in_scene:
        await apply(tv, kind.scene(tv, picture=1))
    else:
        await tv.set(kind.picture, kind.state(1))
    with fails("pictures_save_stopped"):
        await saving
    assert (kind.pictures(tv), tv.sim.input) == ([1, 0, 0], kind.key(0))


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("recall_picture_memory", {"memory": 1}),
        ("send_command", {"command": "DF 80 60 7F 03 01 07 0F"}),
    ],
)
async def test_an_action_lands_on_the_input_that_is_shown(rig, action, data):
    tv = await NEC.add(rig)
    tv.sim.memories[1] = {"contrast": 15}
    saving = await under_way(tv, "save", "video_2")
    await tv.action(action, **data)
    with fails("pictures_save_stopped"):
        await saving
    assert NEC.pictures(tv) == [1, 0, 0]


@pytest.mark.parametrize(
    ("service", "data", "muted"),
    [
        ("volume_set", {"volume_level": 0.5}, False),
        ("volume_mute", {"is_volume_muted": False}, False),
        ("turn_on", {}, True),
    ],
)
async def test_the_mute_returns_unless_the_sound_is_set(rig, service, data, muted):
    tv = await NEC.add(rig)
    await tv.call("volume_mute", is_volume_muted=True)
    saving = await under_way(tv, "save", "video_2")
    await tv.call(service, **data)
    with fails("pictures_save_stopped"):
        await saving
    assert (tv.sim.input, tv.sim.muted) == ("video_1", muted)
    assert tv.attributes["is_volume_muted"] is muted


@every_kind
async def test_a_turn_off_leaves_the_display_on_its_first_input(rig, kind):
    tv = await kind.add(rig)
    saving = await under_way(tv, "save", kind.key(1))
    await tv.call("turn_off")
    with fails("pictures_save_stopped"):
        await saving
    await asyncio.sleep(60)
    assert (tv.sim.on, tv.sim.input) == (False, kind.key(0))


@every_kind
async def test_the_remotes_standby_stands(rig, hass, kind):
    tv, told = await kind.add(rig), notifications(hass)
    saving = await under_way(tv, "save", kind.key(1))
    tv.sim.type("power off")
    with fails("pictures_save_stopped") as caught:
        await saving
    assert "is off" in str(caught.value)
    assert "could not be returned" in said(told)
    assert not tv.sim.on


@every_kind
async def test_the_remotes_input_stands_and_a_restore_says_how_far_it_got(
    rig, hass, kind
):
    tv, told = await kind.add(rig), notifications(hass)
    await run(tv, "save")
    give(tv, kind, 1, 1, 1)
    restoring = await under_way(tv, "restore", kind.key(1))
    tv.sim.type(f"input {kind.key(2)}")
    with fails("pictures_restore_stopped") as caught:
        await restoring
    names = tv.attributes["source_list"]
    done = names.index(kind.name(1))
    left = f"after {done} of {len(names)} inputs. Not restored, or only in part: {', '.join(names[done:])}."
    assert left in str(caught.value)
    assert left in said(told)
    assert (kind.pictures(tv), tv.sim.input) == ([0, 1, 1], kind.key(2))
    assert tv.attributes["source"] == kind.name(2)


async def test_an_input_that_refused_a_value_does_not_count_as_done(rig):
    tv = await NEC.add(rig)
    await run(tv, "save")
    tv.sim.signals["video_1"], tv.sim.picture["sharpness"] = "1024x768", 2
    restoring = await under_way(tv, "restore", "component_1")
    await tv.call("turn_on")
    with fails("pictures_restore_stopped") as caught:
        await restoring
    assert "1 of 7 inputs" in str(caught.value)
    assert "in part: Video 1, Component 1," in str(caught.value)


async def test_a_picture_that_the_remote_has_swapped_is_not_saved(rig):
    tv = await MONITOR.add(rig, options={"hidden_inputs": ["input_1", "input_2"]})

    def monitor(frame, *_):
        if b"GWB" in frame and tv.sim.input == "input_3":
            tv.sim.type("input input_4")

    tv.line.monitor = monitor
    with fails("pictures_save_stopped"):
        await run(tv, "save")


async def test_no_value_is_sent_once_a_restore_has_given_way(rig):
    tv = await NEC.add(rig)
    await run(tv, "save")
    tv.sim.picture.update(contrast=1, brightness=1, color=1, tint=1, red_bias=1)
    reached = asyncio.Event()
    tv.line.monitor = lambda *_: tv.sim.picture["contrast"] or reached.set()
    restoring = soon(run(tv, "restore"))
    await reached.wait()
    await tv.set("bass", 1)
    with fails("pictures_restore_stopped"):
        await restoring
    await asyncio.sleep(5)
    assert tv.sim.picture["red_bias"] == 1


async def test_a_doorbell_returns_to_the_input_that_was_watched(rig, scenes):
    tv = await NEC.add(rig)
    await tv.call("volume_mute", is_volume_muted=True)
    saving = await under_way(tv, "save", "video_2")
    await call(tv, "scene.create", scene_id="before", snapshot_entities=[tv.player])
    await tv.call("select_source", source="HDMI 1")
    with fails("pictures_save_stopped"):
        await saving
    await call(tv, "scene.turn_on", entity_id="scene.before")
    assert (tv.sim.input, tv.sim.muted) == ("video_1", True)


@every_kind
@pytest.mark.parametrize("how", ["reload", "stop"])
async def test_the_display_is_put_back_before_it_is_let_go(
    rig, hass, hass_storage, kind, how
):
    tv = await kind.add(rig)
    saving = await under_way(tv, "save", kind.key(1))
    if how == "reload":
        await tv.reload()
    else:
        hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    with fails("pictures_save_stopped") as caught:
        await saving
    await asyncio.sleep(1)
    assert "reloaded or stopped" in str(caught.value)
    assert (tv.sim.input, stored(tv, hass_storage)) == (kind.key(0), None)


async def test_a_script_that_is_stopped_puts_the_display_back(rig, hass):
    tv, told = await NEC.add(rig), notifications(hass)
    await run(tv, "save")
    step = {"action": f"{DOMAIN}.restore_pictures", "target": {"entity_id": tv.player}}
    config = {"script": {"restore": {"sequence": [step]}}}
    assert await async_setup_component(hass, "script", config)
    await call(tv, "script.turn_on", entity_id="script.restore")
    await until(lambda: tv.sim.input == "video_2", 20)
    await call(tv, "script.turn_off", entity_id="script.restore")
    await asyncio.sleep(10)
    assert tv.sim.input == "video_1"
    assert "stopped after 1 of 7 inputs" in said(told)
    assert (await run(tv, "compare"))["same"]


@every_kind
async def test_a_few_lost_replies_change_nothing(rig, kind):
    tv = await kind.add(rig)
    give(tv, kind, 0, 1, 2)
    tv.line.random_faults(0.04, seed=1, kinds=["drop", "ignore"])
    await run(tv, "save")
    give(tv, kind, 1, 2, 0)
    await run(tv, "restore")
    assert (kind.pictures(tv), tv.sim.input) == ([0, 1, 2], kind.key(0))
    # Nothing tells that the command for adjustment mode was the one that got lost.
    tv.sim.violations[:] = [v for v in tv.sim.violations if "adjustment mode" not in v]


@pytest.mark.parametrize("verb", ["save", "compare"])
async def test_an_unanswered_request_is_never_taken_for_a_picture(rig, verb):
    tv = await NEC.add(rig)
    await run(tv, "save")
    when(tv, "video_2", lambda: tv.line.inject("drop", 1000, match=PICTURE_REQUEST))
    with fails(f"pictures_{verb}_stopped") as caught:
        await run(tv, verb)
    assert "did not answer" in str(caught.value)
    assert tv.sim.input == "video_1"


@pytest.mark.parametrize(("away", "source"), [(10, "video_1"), (60, "video_2")])
async def test_the_way_back_waits_a_while_for_a_lost_link(rig, hass, away, source):
    tv, told = await NEC.add(rig), notifications(hass)
    saving = await under_way(tv, "save", "video_2")
    await tv.line.unplug()
    await asyncio.sleep(away)
    await tv.line.replug()
    with fails("pictures_save_stopped"):
        await saving
    assert tv.sim.input == source
    assert ("could not be returned" in said(told)) is (source == "video_2")


async def test_a_reload_without_a_link_says_that_the_display_is_not_back(rig, hass):
    tv, told = await NEC.add(rig), notifications(hass)
    saving = await under_way(tv, "save", "video_2")
    await tv.line.unplug()
    await asyncio.sleep(5)
    await hass.config_entries.async_unload(tv.entry.entry_id)
    with fails("pictures_save_stopped"):
        await saving
    assert "could not be returned" in said(told)


async def test_a_save_stands_though_the_display_does_not_go_back(rig, hass):
    tv, told = await NEC.add(rig), notifications(hass)
    when(tv, "video_2", lambda: tv.line.inject("busy", 99, match=b"\x47\x01\x01"))
    with fails("pictures_not_put_back"):
        await run(tv, "save")
    assert "are saved: Video 1," in said(told)
    tv.line.clear_faults()
    assert (await run(tv, "compare"))["same"]


async def test_the_remote_during_a_write_costs_no_other_input_its_picture(rig):
    tv = await MONITOR.add(rig)
    await run(tv, "save")
    give(tv, MONITOR, 1, 2, 2)
    # The input is asked for at the start, after the switch, with the picture and after it.
    after_reply_to(tv, b"GSS", 4, lambda: tv.sim.type("input input_4"))
    with fails("pictures_restore_stopped"):
        await run(tv, "restore")
    assert MONITOR.pictures(tv) == [1, 2, 2]


async def test_standby_between_two_inputs_is_not_a_missing_input(rig, hass_storage):
    tv = await KURO.add(rig, cool_down=0, options={"poll_interval": 60})
    after_reply_to(tv, b"INPS03", 1, lambda: tv.sim.type("power off"))
    tv.line.inject("busy", match=b"INPS03")
    with fails("pictures_save_stopped") as caught:
        await run(tv, "save")
    assert "is off" in str(caught.value)
    assert stored(tv, hass_storage) is None


async def test_a_command_during_the_way_back_switches_no_input(rig):
    tv = await MONITOR.add(rig, options={"hidden_inputs": ["input_1", "input_2"]})
    saving = await under_way(tv, "save", "input_5")
    await until(lambda: tv.sim.input == "input_1", 60)
    tv.took()
    assert not saving.done()
    await tv.set_volume(20)
    await saving
    assert tv.took() == ["VOL020"]


@every_kind
async def test_a_save_waits_for_the_warm_up(rig, kind):
    tv = await kind.add(rig, on=False)
    saving = soon(run(tv, "save"))
    await asyncio.sleep(0.5)
    await tv.call("turn_on")
    assert list((await saving)["pictures"]) == tv.attributes["source_list"]


async def test_one_reply_that_names_another_input_is_not_the_remote(rig):
    tv = await PANASONIC.add(rig, options=only(PANASONIC, 2))
    saving = await under_way(tv, "save", "slot_2")

    def flip():
        tv.sim.input = "slot_3"
        after_reply_to(tv, b"QMI", 1, lambda: setattr(tv.sim, "input", "slot_2"))

    after_reply_to(tv, b"QAS", 2, flip)
    assert (await saving)["skipped"] == []


async def test_a_turn_on_does_not_wait_for_the_way_back_of_a_display_that_is_off(rig):
    tv = await PANASONIC.add(rig, cool_down=0)
    saving = await under_way(tv, "save", "slot_2")
    tv.sim.type("power off")
    await until(lambda: tv.state() == "off", 40)
    turning_on = soon(tv.call("turn_on"))
    await until(lambda: tv.sim.on, 10)
    await asyncio.gather(saving, turning_on, return_exceptions=True)


async def test_a_value_that_is_tried_again_does_not_follow_the_remote(rig):
    tv = await NEC.add(rig, options=only(NEC))
    await run(tv, "save")
    give(tv, NEC, 1, 2, 2)
    contrast = bytes.fromhex("60 7F 03 01 07")
    tv.line.inject("busy", match=contrast)
    after_reply_to(tv, contrast, 1, lambda: tv.sim.type("input hdmi_1"))
    with fails("pictures_restore_stopped"):
        await run(tv, "restore")
    assert (NEC.pictures(tv), tv.sim.input) == ([1, 2, 2], "hdmi_1")


async def test_keys_pass_with_their_pauses(rig):
    tv = await KURO.add(rig)
    saving, began = await under_way(tv, "save", "input_3"), tv.hass.loop.time()
    keys = {"command": "volume_up", "num_repeats": 3, "delay_secs": 2}
    await call(tv, "remote.send_command", entity_id=tv.entity_id("remote"), **keys)
    assert tv.hass.loop.time() - began == pytest.approx(4.3, abs=0.3)
    await saving
    assert tv.sim.volume == 13


async def test_the_caller_gets_an_error_when_home_assistant_stops(rig, hass):
    tv = await NEC.add(rig)
    saving = await under_way(tv, "save", "video_2")
    await hass.async_stop()
    with fails("closed"):
        await saving
    assert tv.sim.input == "video_1"


@every_kind
@pytest.mark.parametrize("is_warming", [False, True])
async def test_a_restore_that_has_not_begun_gives_way_too(rig, kind, is_warming):
    tv = await kind.add(rig)
    give(tv, kind, 0, 0, 0)
    await run(tv, "save")
    if is_warming:
        await tv.call("turn_off")
        await asyncio.sleep(40)
        await tv.call("turn_on")
    restoring = soon(run(tv, "restore"))
    await asyncio.sleep(1 if is_warming else 0)
    value, held = kind.states[1]
    await tv.set(kind.picture, value)
    with fails("pictures_restore_stopped") as caught:
        await restoring
    assert "another command" in str(caught.value)
    await asyncio.sleep(30)
    assert tv.sim.pictures[kind.key(0)][kind.picture] == held


@pytest.mark.parametrize("kind", [NEC, PANASONIC], ids=str)
@pytest.mark.parametrize("replies", [2, 3, 4, 5, 6])
async def test_the_remote_makes_a_display_unready_as_a_save_begins(rig, kind, replies):
    tv = await kind.add(rig, unready_after_input=2)
    frames = count(1)

    def press(*_):
        if next(frames) == replies:
            asyncio.get_running_loop().call_soon(tv.sim.type, f"input {kind.key(2)}")

    tv.line.monitor = press
    try:
        assert (await run(tv, "save"))["skipped"] == []
    except HomeAssistantError as err:
        assert "another command" in str(err)  # noqa: PT017
    await asyncio.sleep(12)
    assert (tv.sim.input, tv.attributes["source"]) == (kind.key(2), kind.name(2))


@pytest.mark.parametrize("kind", [NEC, KURO, PANASONIC], ids=str)
async def test_the_remote_just_after_the_way_back_is_no_failure(rig, hass, kind):
    tv = await kind.add(rig, options=only(kind), busy_after_input=3)
    told = notifications(hass)
    saving = await under_way(tv, "save", kind.key(2))
    await until(lambda: tv.sim.input == kind.key(0), 30)
    tv.sim.type(f"input {kind.key(1)}")
    assert (await saving)["skipped"] == []
    assert "could not be returned" not in said(told)
    await asyncio.sleep(12)
    assert (tv.sim.input, tv.attributes["source"]) == (kind.key(1), kind.name(1))
