"""A scene is one plan: it lands in order, on its own input, and leaves nothing behind."""

import asyncio
from contextlib import suppress

import pytest

from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
    label_registry as lr,
)

from tests.families import (
    KURO,
    MONITOR,
    NEC,
    PANASONIC,
    apply,
    call,
    commands,
    every_kind,
    soon,
)
from tests.other_players import WRAPPER, add_slow_wrapper, wrap, wrapped
from tests.rig import fails, until


@every_kind
@pytest.mark.parametrize("on", [True, False])
@pytest.mark.parametrize("gap", [0, 0.02, 2, 4])
async def test_a_later_input_does_not_get_a_scenes_picture(rig, kind, on, gap):
    tv = await kind.add(rig, on=on)
    first = soon(apply(tv, kind.scene(tv, 1, picture=1)))
    await asyncio.sleep(gap)
    await soon(tv.call("select_source", source=kind.name(2)))
    await first
    await asyncio.sleep(10)
    assert (tv.sim.input, kind.pictures(tv)[::2]) == (kind.key(2), [0, 0])


async def test_a_lone_setting_goes_ahead_of_a_later_input(rig):
    tv = await MONITOR.add(rig)
    await tv.call("select_source", source="Input 3")
    setting = soon(tv.set("contrast", 15))
    await asyncio.sleep(1)
    await tv.call("select_source", source="Input 4")
    await setting
    assert MONITOR.pictures(tv) == [0, 1, 0]


@every_kind
@pytest.mark.parametrize("how", ["side by side", "in a warm-up"])
async def test_a_lone_setting_follows_an_input_that_comes_with_it(rig, kind, how):
    tv = await kind.add(rig, on=how == "side by side")
    await tv.call("turn_on")
    setting = soon(tv.set(kind.picture, kind.state(1)))
    if how == "in a warm-up":
        await asyncio.sleep(1)
    await soon(tv.call("select_source", source=kind.name(1)))
    await setting
    await asyncio.sleep(1)
    assert kind.pictures(tv) == [0, 1, 0]


@every_kind
async def test_a_lone_setting_carries_the_input_that_was_coming(rig, kind):
    tv = await kind.add(rig, on=False)
    calls = []
    for each in (
        apply(tv, kind.scene(tv, 1)),
        tv.set(kind.picture, kind.state(1)),
        tv.call("select_source", source=kind.name(2)),
    ):
        calls.append(soon(each))
        await asyncio.sleep(0.5)
    await asyncio.gather(*calls)
    assert kind.pictures(tv) == [0, 0, 0]


@every_kind
@pytest.mark.parametrize("picture", [0, 1])
async def test_an_unknown_input_gives_only_the_error(rig, kind, picture):
    tv, context = await kind.add(rig), Context()
    with fails("unknown_source", ServiceValidationError):
        await apply(tv, kind.scene(tv, "Xbox", picture, volume_level=0.5), context)
    await asyncio.sleep(0.3)
    assert commands(tv) == []
    # A script that goes on is not taken for the scene.
    await call(
        tv, "media_player.volume_set", context, entity_id=tv.player, volume_level=0.5
    )
    await until(lambda: tv.sim.volume == round(kind.loudest / 2), 1)


@every_kind
async def test_an_input_that_never_comes_gets_an_error_and_no_picture(rig, kind):
    tv = await kind.add(rig)
    match, fault, error = {
        MONITOR: (b"IN3", "ignore", "wrong_input"),
        KURO: (b"INPS03", "busy", "refused_input"),
        PANASONIC: (b"IMS:SL2", "ignore", "refused_input"),
    }.get(kind, (bytes.fromhex("60 47"), "busy", "refused"))
    tv.line.inject(fault, 99, match=match)
    with fails(error):
        await apply(tv, kind.scene(tv, 1, picture=1, volume_level=1))
    await asyncio.sleep(10)
    assert (kind.pictures(tv), tv.sim.volume) == ([0, 0, 0], 10)


async def test_an_unacknowledged_input_that_cannot_be_confirmed(rig):
    tv = await MONITOR.add(rig)
    tv.line.inject("drop", 99, match=b"GSS")
    with fails("no_reply"):
        await apply(tv, MONITOR.scene(tv, 1, picture=1))
    assert MONITOR.pictures(tv) == [0, 0, 0]


async def test_a_slow_display_is_asked_for_its_input_once(rig):
    tv = await MONITOR.add(rig, options={"poll_interval": 300})
    tv.line.received.clear()
    levels = {tv.entity_id(key): "5" for key in ("brightness", "sharpness")}
    await apply(tv, MONITOR.scene(tv, 1, picture=1) | levels)
    await asyncio.sleep(0.2)
    assert [frame[3:-1].decode() for _, frame in tv.line.received] == [
        *("GWB", "IN3", "GSS", "AJY", "CNT015", "BRT005", "SHP005", "AJN")
    ]


async def test_a_scene_costs_one_request_and_no_wait(rig, clock):
    tv = await NEC.add(rig, options={"poll_interval": 300})
    await tv.call("select_source", source="HDMI 1")
    for _ in range(2):
        tv.line.received.clear()
        modes = {
            tv.entity_id("picture_mode"): "bright",
            tv.entity_id("screen_mode"): "zoom",
        }
        await apply(tv, modes | NEC.scene(tv, 2, picture=1, volume_level=0.5))
        assert [frame.hex(" ").upper() for _, frame in tv.line.received] == [
            "1F 80 60 88 00 87",
            "DF 80 60 47 01 0E 15",
            "DF 80 60 0A 01 05 CF",
            "DF 80 60 51 01 03 14",
            "DF 80 60 7F 03 01 07 0F 58",
            "DF 80 60 7F 03 05 01 15 5C",
        ]
        assert clock.now - tv.line.received[0][0] < 0.2


@every_kind
@pytest.mark.parametrize("then", ["mute", "steps"])
async def test_a_later_mute_or_step_comes_on_top_of_a_scenes_volume(rig, kind, then):
    tv = await kind.add(rig, on=False, warm_up=6)
    first = soon(apply(tv, kind.scene(tv, 1, volume_level=0.5, is_volume_muted=False)))
    await asyncio.sleep(4)
    if then == "mute":
        await tv.call("volume_mute", is_volume_muted=True)
    else:
        await asyncio.gather(*(tv.call("volume_down") for _ in range(3)))
    await first
    await asyncio.sleep(1)
    level = round(kind.loudest / 2)
    expected = (level, True) if then == "mute" else (level - 3, False)
    assert (tv.sim.volume, tv.sim.muted) == expected


@every_kind
async def test_a_later_level_replaces_the_steps_before_it(rig, kind):
    tv = await kind.add(rig, on=False)
    await tv.call("turn_on")
    await asyncio.gather(
        tv.call("volume_up"),
        tv.call("volume_set", volume_level=0.5),
        tv.call("volume_up"),
    )
    await asyncio.sleep(1)
    assert (tv.sim.volume, len(commands(tv))) == (round(kind.loudest / 2) + 1, 3)


@every_kind
@pytest.mark.parametrize("ago", [0, 1])
async def test_a_setting_is_sent_unless_it_has_just_been_read(rig, kind, ago):
    tv = await kind.add(rig, options={"poll_interval": 300})
    await call(tv, "homeassistant.update_entity", entity_id=tv.entity_id(kind.picture))
    tv.sim.picture[kind.picture] = kind.states[1][1]
    await asyncio.sleep(ago)
    await apply(tv, kind.scene(tv, picture=0))
    await asyncio.sleep(5)
    assert kind.pictures(tv)[0] == 1 - ago


@pytest.mark.parametrize("before", ["a mode", "a waiting input", "an input"])
async def test_what_was_just_read_is_sent_after_all(rig, before):
    tv = await NEC.add(rig)
    tv.sim.pictures["video_2"]["contrast"] = 5
    await call(tv, "homeassistant.update_entity", entity_id=tv.entity_id("contrast"))
    if before == "a mode":
        await tv.set("picture_mode", "bright")
    elif before == "an input":
        await tv.call("select_source", source="Video 2")
    else:
        soon(tv.call("select_source", source="Video 2"))
    await soon(apply(tv, NEC.scene(tv, picture=0)))
    await asyncio.sleep(1)
    assert commands(tv)[-1] == "DF 80 60 7F 03 01 07 00 49"


@every_kind
@pytest.mark.parametrize(
    ("on", "overrides"),
    [(True, ()), (False, ["turn_on"]), (True, ["turn_on", "select_source"])],
)
async def test_a_wrapping_players_calls_join_the_scene(rig, kind, on, overrides):
    tv = await kind.add(rig, on=on)
    await wrap(tv, overrides=overrides)
    for source in (1, 2):
        await apply(tv, wrapped(kind, tv, source, picture=2))
        await asyncio.sleep(20)
    assert kind.pictures(tv) == [0, 2, 2]


@every_kind
async def test_a_wrapping_players_unknown_input_gives_only_the_error(rig, kind):
    tv = await kind.add(rig)
    await wrap(tv)
    with fails("unknown_source"):
        await apply(tv, wrapped(kind, tv, "Xbox", picture=1))
    await asyncio.sleep(10)
    assert commands(tv) == []


@every_kind
@pytest.mark.parametrize("later", ["mute", "volume", "off"])
async def test_a_later_call_wins_over_a_wrapping_players_late_one(rig, kind, later):
    tv = await kind.add(rig, on=False)
    await wrap(tv, overrides=["turn_on"])
    first = soon(apply(tv, wrapped(kind, tv, 1, volume_level=0.5)))
    await asyncio.sleep(1)
    action, data, volume = {
        "mute": ("volume_mute", {"is_volume_muted": True}, round(kind.loudest / 2)),
        "volume": ("volume_set", {"volume_level": 0}, 0),
        "off": ("turn_off", {}, 10),
    }[later]
    await tv.call(action, **data)
    await first
    await asyncio.sleep(10)
    assert (tv.sim.volume, tv.sim.muted) == (volume, later == "mute")


async def test_the_remote_entitys_power_joins_the_scene(rig):
    tv = await KURO.add(rig)
    await tv.set("picture_mode", "movie")
    await tv.call("turn_off")
    await asyncio.sleep(10)
    commands(tv)
    await apply(
        tv, {tv.entity_id("remote"): "on", tv.entity_id("picture_mode"): "movie"}
    )
    assert commands(tv) == ["PON", "AVSS03"]


@every_kind
@pytest.mark.parametrize("deaf", ["warming up", "cooling down"])
async def test_a_cancelled_scene_leaves_nothing_behind(rig, kind, deaf):
    tv, context = await kind.add(rig, on=deaf == "cooling down", cool_down=5), Context()
    if deaf == "cooling down":
        await tv.call("turn_off")
    scene = soon(apply(tv, kind.scene(tv, 1, picture=0, volume_level=0.5), context))
    await asyncio.sleep(2.5)
    scene.cancel()
    await asyncio.sleep(0.1)
    if deaf == "warming up":
        await call(
            tv,
            "media_player.volume_set",
            context,
            entity_id=tv.player,
            volume_level=0.5,
        )
    await asyncio.sleep(20)
    assert (len(commands(tv)), tv.sim.input) == (
        1 + (deaf == "warming up"),
        kind.key(0),
    )


async def test_a_script_can_repeat_what_its_scene_set(rig):
    tv, context = await NEC.add(rig), Context()
    await apply(tv, NEC.scene(tv, 1, picture=0, volume_level=0.5), context)
    tv.sim.volume = 3
    await call(
        tv, "media_player.volume_set", context, entity_id=tv.player, volume_level=0.5
    )
    for value in (5, 0):
        await call(
            tv,
            "number.set_value",
            context,
            entity_id=tv.entity_id("contrast"),
            value=value,
        )
    assert (tv.sim.volume, tv.sim.picture["contrast"]) == (21, 0)


async def test_a_scene_does_not_send_a_volume_that_is_only_presumed(rig):
    tv = await MONITOR.add(rig)
    await apply(tv, MONITOR.scene(tv, volume_level=tv.attributes["volume_level"]))
    await asyncio.sleep(1)
    assert commands(tv) == []


async def test_a_scene_stops_at_an_invalid_attribute_as_home_assistant_does(rig):
    tv = await NEC.add(rig)
    with pytest.raises(Exception, match="at most 1"):
        await apply(tv, NEC.scene(tv, 1, volume_level=7, is_volume_muted=True))
    assert commands(tv) == ["DF 80 60 47 01 02 09"]


@pytest.mark.parametrize(
    ("allowed", "source", "expected"),
    [("nothing", 1, ("video_1", [0, 0, 0])), ("player", 1, ("video_2", [0, 0, 0])),
     ("contrast", 1, ("video_1", [0, 0, 0])), ("contrast", 0, ("video_1", [1, 0, 0]))],
)  # fmt: skip
async def test_the_permissions_of_a_scenes_user_apply(
    rig, hass_read_only_user, allowed, source, expected
):
    tv = await NEC.add(rig)
    ids = {
        "nothing": "light.x",
        "player": tv.player,
        "contrast": tv.entity_id("contrast"),
    }
    hass_read_only_user.mock_policy({"entities": {"entity_ids": {ids[allowed]: True}}})
    with pytest.raises(Unauthorized):
        await apply(
            tv, NEC.scene(tv, source, picture=1), Context(hass_read_only_user.id)
        )
    await asyncio.sleep(2)
    assert (tv.sim.input, NEC.pictures(tv)) == expected


async def test_a_scene_leaves_another_display_alone(rig):
    tv, other = await NEC.add(rig), await NEC.add(rig)
    await apply(tv, NEC.scene(tv, 1, picture=1))
    await asyncio.sleep(2)
    assert (len(commands(tv)), other.took()) == (2, [])


@pytest.fixture(params=["area_id", "device_id", "label_id", "entity_id"])
def target(request, hass):
    def target(tv):
        device_id = tv.entities[None].device_id
        area = ar.async_get(hass).async_create("Den")
        label = lr.async_get(hass).async_create("Screens")
        dr.async_get(hass).async_update_device(
            device_id, area_id=area.id, labels={label.label_id}
        )
        powers = [
            each.entity_id for k, each in tv.entities.items() if k in (None, "remote")
        ]
        ids = {"area_id": area.id, "device_id": device_id, "label_id": label.label_id}
        return {request.param: ids.get(request.param, powers)}

    return target


@every_kind
async def test_one_action_acts_once(rig, kind, target):
    tv, context = await kind.add(rig, on=False), Context()
    where = target(tv)
    for action, on in [("turn_on", 1), ("toggle", 0), ("toggle", 1), ("turn_off", 0)]:
        await call(tv, f"homeassistant.{action}", context, **where)
        await asyncio.sleep(20)
        assert (tv.sim.on, tv.sim.screen, len(commands(tv))) == (on, "picture", 1)


async def test_toggles_of_two_people_both_count(rig):
    tv = await KURO.add(rig)
    await asyncio.gather(tv.call("toggle"), tv.call("toggle"))
    await asyncio.sleep(10)
    assert tv.sim.on


async def test_picture_off_is_not_exposed_by_default(rig, hass):
    tv = await KURO.add(rig)
    assert er.async_get(hass).async_get(tv.entity_id("picture_off")).entity_category
    await tv.set("picture_off", True)
    assert (tv.entity_id("picture_off"), tv.sim.screen) == (
        "switch.plasma_picture_off",
        "off",
    )


@every_kind
async def test_settings_that_come_with_a_turn_off_are_dropped(rig, kind):
    tv = await kind.add(rig)
    for _ in ("while it is on", "and in standby"):
        await asyncio.gather(tv.call("turn_off"), tv.set(kind.picture, kind.state(1)))
        with fails("display_off"):
            await tv.set(kind.picture, kind.state(1))
        await asyncio.sleep(30)
    assert kind.pictures(tv) == [0, 0, 0]


@pytest.mark.parametrize(
    ("key", "value", "volume"), [("volume", 5, 5), ("power", False, 10)]
)
async def test_a_part_that_comes_after_a_later_plan_has_landed(rig, key, value, volume):
    tv = await NEC.add(rig)
    display = tv.entry.runtime_data.display
    earlier = display.planner.new_plan()
    await display.set(key, value)
    await asyncio.sleep(30)
    await display.planner.add(earlier, {"volume": 20}).wait()
    assert tv.sim.volume == volume


async def test_each_call_in_standby_has_its_own_wait_for_the_power(rig):
    tv = await NEC.add(rig, on=False)
    first = soon(tv.set("bass", 2))
    await asyncio.sleep(0.8)
    second = soon(tv.set("treble", 3))
    with fails("display_off"):
        await first
    await asyncio.gather(tv.call("turn_on"), second)
    assert tv.state("treble") == "3"


async def test_a_restored_snapshot_wins_over_a_wrapping_players_late_input(rig):
    tv = await rig.add("panasonic_th_4")
    await wrap(tv, overrides=["turn_on"])
    await tv.call("select_source", source="PC")
    await call(tv, "scene.create", scene_id="before", snapshot_entities=[tv.player])
    await asyncio.sleep(1)
    await asyncio.gather(
        apply(tv, {WRAPPER: {"state": "on", "source": "Video"}}),
        call(tv, "scene.turn_on", entity_id="scene.before"),
    )
    await asyncio.sleep(5)
    assert tv.sim.input == "pc"


@every_kind
async def test_a_later_input_wins_over_a_wrapping_player_that_waits(rig, kind):
    tv = await kind.add(rig, on=False)
    await wrap(tv, overrides=["turn_on"])
    await asyncio.gather(
        apply(tv, wrapped(kind, tv, 1)), tv.call("select_source", source=kind.name(2))
    )
    await asyncio.sleep(10)
    assert tv.sim.input == kind.key(2)


@every_kind
@pytest.mark.parametrize(("on", "after"), [(True, 0.001), (False, 0.001), (False, 1)])
async def test_a_cancelled_scene_does_not_replace_a_wrappers_input(
    rig, kind, on, after
):
    tv = await kind.add(rig, on=on)
    await wrap(tv, overrides=["turn_on"])
    first = soon(apply(tv, wrapped(kind, tv, 1)))
    second = soon(apply(tv, kind.scene(tv, 2)))
    await asyncio.sleep(after)
    second.cancel()
    await first
    await asyncio.sleep(10)
    assert tv.sim.input == kind.key(1)


@every_kind
async def test_a_picture_that_waits_does_not_go_with_an_earlier_one(rig, kind):
    tv = await kind.add(rig)
    await add_slow_wrapper(tv, seconds=0.5)
    await asyncio.gather(
        apply(tv, kind.scene(tv, picture=2)), apply(tv, wrapped(kind, tv, 1, picture=1))
    )
    await asyncio.sleep(10)
    assert kind.pictures(tv) == [2, 1, 0]


@every_kind
async def test_standby_does_not_show_the_picture_of_the_input_before(rig, kind):
    tv = await kind.add(rig)
    await apply(tv, kind.scene(tv, picture=1))
    await asyncio.sleep(12)
    await tv.call("select_source", source=kind.name(1))
    await tv.call("turn_off")
    await asyncio.sleep(30)
    assert tv.state(kind.picture) in ("unknown", kind.state(0))


async def test_a_later_step_does_not_replace_a_wrappers_volume(rig):
    tv = await NEC.add(rig)
    await wrap(tv)
    scene = soon(apply(tv, wrapped(NEC, tv, 1, volume_level=0.5)))
    await asyncio.sleep(0.001)
    await asyncio.gather(scene, tv.call("volume_up"))
    assert tv.sim.volume in (21, 22)


@every_kind
async def test_a_later_turn_off_wins_over_a_wrappers_power(rig, kind):
    tv = await kind.add(rig)
    await wrap(tv)
    await asyncio.gather(
        apply(tv, {WRAPPER: "on"}),
        apply(tv, {tv.player: "off"}),
        return_exceptions=True,
    )
    await asyncio.sleep(40)
    assert not tv.sim.on


@every_kind
@pytest.mark.parametrize("picture", [0, 1])
async def test_a_scene_that_is_cancelled_before_its_first_call(rig, kind, picture):
    tv = await kind.add(rig)
    await apply(tv, kind.scene(tv, picture=0))
    await wrap(tv)
    await asyncio.sleep(10)
    tv.took()

    async def apply_and_tidy_up():
        with suppress(asyncio.CancelledError):
            await apply(tv, wrapped(kind, tv, 1) | kind.scene(tv, picture=picture))

    scene = soon(apply_and_tidy_up())
    await asyncio.sleep(0)
    scene.cancel()
    await asyncio.sleep(20)
    assert commands(tv) == []


async def test_a_scene_outlives_a_caller_that_did_not_wait_for_it(rig, hass):
    tv = await NEC.add(rig, on=False)
    await tv.call("turn_on")

    async def start_and_go_on():
        entities = NEC.scene(tv, picture=1)
        await hass.services.async_call("scene", "apply", {"entities": entities})
        await asyncio.sleep(60)

    caller = soon(start_and_go_on())
    await asyncio.sleep(0.1)
    caller.cancel()
    await asyncio.sleep(20)
    assert NEC.pictures(tv) == [1, 0, 0]


@every_kind
@pytest.mark.parametrize("on", [True, False])
@pytest.mark.parametrize("wanted", [{"source": 1}, {"volume_level": 0.5}])
async def test_a_later_mute_comes_on_top_of_a_wrappers_calls(rig, kind, on, wanted):
    tv = await kind.add(rig, on=on)
    await wrap(tv, overrides=["turn_on"])
    await tv.call("turn_on")
    await asyncio.gather(
        apply(tv, wrapped(kind, tv, **wanted)),
        tv.call("volume_mute", is_volume_muted=True),
    )
    await asyncio.sleep(10)
    assert tv.sim.muted


@every_kind
@pytest.mark.parametrize("source", [0, 1])
async def test_a_later_picture_wins_over_a_wrapped_scenes(rig, kind, source):
    tv = await kind.add(rig)
    await wrap(tv, overrides=["turn_on"])
    first = soon(apply(tv, wrapped(kind, tv, source, picture=1)))
    await asyncio.sleep(0.01)
    await tv.set(kind.picture, kind.state(2))
    await first
    await asyncio.sleep(10)
    assert kind.pictures(tv)[source] == 2


@every_kind
async def test_a_later_picture_follows_a_wrappers_input(rig, kind):
    tv = await kind.add(rig, on=False)
    await wrap(tv, overrides=["turn_on"])
    await asyncio.gather(
        apply(tv, kind.scene(tv, 1)),
        apply(tv, wrapped(kind, tv, 2)),
        apply(tv, kind.scene(tv, picture=1)),
    )
    await asyncio.sleep(10)
    assert kind.pictures(tv) == [0, 0, 1]


@every_kind
async def test_a_later_scene_keeps_its_own_input_for_its_picture(rig, kind):
    tv = await kind.add(rig, on=False)
    await wrap(tv, overrides=["turn_on"])
    await asyncio.gather(
        apply(tv, wrapped(kind, tv, 1)), apply(tv, kind.scene(tv, 2, picture=1))
    )
    await asyncio.sleep(10)
    assert (tv.sim.input, kind.pictures(tv)) == (kind.key(2), [0, 0, 1])
