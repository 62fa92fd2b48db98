"""Whatever happens during a save, the home sees the display as if there were none."""

import asyncio

import pytest

from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import intent
from homeassistant.setup import async_setup_component

from tests.checking import check, when
from tests.families import (
    KURO,
    MONITOR,
    NEC,
    OLDER_NEC,
    OLDER_PANASONIC,
    PANASONIC,
    call,
    every_kind,
    soon,
)
from tests.notifications import notifications, said
from tests.pictures.saving import after_reply_to, give, only, run, under_way
from tests.rig import fails, until


def changes_of(hass):
    changes = []
    hass.bus.async_listen(
        EVENT_STATE_CHANGED, callback(lambda e: changes.append(e.data["new_state"]))
    )
    return changes


@every_kind
async def test_a_snapshot_has_the_picture_that_was_watched(rig, scenes, kind):
    tv = await kind.add(rig, options=only(kind))
    give(tv, kind, 1, 2, 2)
    await asyncio.sleep(15)
    saving = await under_way(tv, "save", kind.key(1))
    entities = [tv.player, tv.entity_id(kind.picture)]
    await call(tv, "scene.create", scene_id="before", snapshot_entities=entities)
    await saving
    give(tv, kind, 0, 2, 2)
    await call(tv, "scene.turn_on", entity_id="scene.before")
    await asyncio.sleep(10)
    assert (kind.pictures(tv), tv.sim.input) == ([1, 2, 2], kind.key(0))


@pytest.mark.parametrize("kind", [NEC, MONITOR], ids=str)
async def test_a_spoken_step_starts_from_the_level_that_is_shown(rig, hass, kind):
    for domain in ("homeassistant", "intent"):
        assert await async_setup_component(hass, domain, {})
    tv = await kind.add(rig, options=only(kind))
    first = tv.sim.picture["brightness"]
    tv.sim.pictures[kind.key(1)]["brightness"] = 20
    saving = await under_way(tv, "save", kind.key(1))
    await asyncio.sleep(2.5)
    slots = {"setting": "brightness", "direction": "up", "amount": 5}
    await intent.async_handle(
        hass, "test", "PlasmaChangeLevel", {k: {"value": v} for k, v in slots.items()}
    )
    with fails("pictures_save_stopped"):
        await saving
    levels = [tv.sim.pictures[kind.key(n)]["brightness"] for n in (0, 1)]
    assert levels == [first + 5, 20]


@pytest.mark.parametrize("job", ["save", "check"])
async def test_the_last_tuner_stays_the_owners(rig, job):
    tv = await KURO.add(rig)
    for source in ("Terrestrial TV", "Input 1"):
        await tv.call("select_source", source=source)
    await (check(tv) if job == "check" else run(tv, job))
    tv.took()
    await tv.call("play_media", media_content_type="channel", media_content_id="5")
    assert "INC" in tv.took()


@every_kind
async def test_a_script_that_is_stopped_on_the_way_back_still_returns(rig, kind):
    tv = await kind.add(rig, options={"hidden_inputs": [kind.key(0)]})
    saving = await under_way(tv, "save", kind.key(1))
    await tv.line.unplug()
    await asyncio.sleep(5)
    saving.cancel()
    await asyncio.wait([saving])
    await tv.line.replug()
    await asyncio.sleep(25)
    assert (tv.sim.input, tv.attributes["source"]) == (kind.key(0), kind.name(0))


@pytest.mark.parametrize(
    ("kind", "frame"),
    [(NEC, bytes.fromhex("47 01 1A")), (KURO, b"INPS04"), (PANASONIC, b"IMS:SL3")],
    ids=str,
)
async def test_an_input_that_is_refused_leaves_the_first_one(rig, hass, kind, frame):
    tv = await kind.add(rig)
    saving, changes = await under_way(tv, "save", kind.key(1)), changes_of(hass)
    tv.line.inject("busy", 1000, match=frame)
    with pytest.raises(HomeAssistantError):
        await tv.call("select_source", source="HDMI 2" if kind is NEC else kind.name(2))
    with fails("pictures_save_stopped"):
        await saving
    await asyncio.sleep(20)
    assert (tv.sim.input, changes) == (kind.key(0), [])


@every_kind
async def test_the_remotes_input_stands_though_the_port_was_lost(rig, hass, kind):
    tv, told = await kind.add(rig), notifications(hass)
    saving = await under_way(tv, "save", kind.key(1))
    await tv.line.unplug()
    await asyncio.sleep(4)
    tv.sim.type(f"input {kind.key(2)}")
    await tv.line.replug()
    with fails("pictures_save_stopped"):
        await saving
    await asyncio.sleep(20)
    assert (tv.sim.input, tv.attributes["source"]) == (kind.key(2), kind.name(2))
    assert "could not be returned" not in said(told)


@pytest.mark.parametrize("kind", [NEC, KURO], ids=str)
async def test_the_remotes_input_stands_at_the_end_of_a_check(rig, kind):
    tv = await kind.add(rig)
    checking = soon(check(tv))
    await until(lambda: tv.sim.input == kind.key(1), 20)
    tv.line.inject("busy", 10, match=b"INP" if kind is KURO else bytes.fromhex("60 47"))
    await asyncio.sleep(0)
    await tv.line.unplug()
    await asyncio.sleep(12)
    tv.line.clear_faults()
    tv.sim.type(f"input {kind.key(2)}")
    await tv.line.replug()
    with fails("link_lost"):
        await checking
    await asyncio.sleep(2)
    assert (tv.sim.input, tv.attributes["source"]) == (kind.key(2), kind.name(2))


@every_kind
async def test_a_volume_step_passes_and_stands(rig, kind):
    tv = await kind.add(rig, options=only(kind))
    await tv.call("volume_set", volume_level=20 / kind.loudest)
    await tv.call("volume_mute", is_volume_muted=True)
    saving = await under_way(tv, "save", kind.key(1))
    async with asyncio.timeout(5):
        await tv.call("volume_up")
    muted = tv.sim.muted
    await saving
    assert (tv.sim.volume, tv.sim.muted) == (21, muted)
    assert muted is tv.attributes["is_volume_muted"] is (kind not in (NEC, OLDER_NEC))


async def test_the_remotes_volume_is_shown_meanwhile(rig):
    tv = await NEC.add(rig)
    saving = await under_way(tv, "save", "video_2")
    tv.sim.type("volume 21")
    await until(lambda: tv.attributes["volume_level"] == 0.5, 4)
    await saving


@pytest.mark.parametrize("pace", [{}, {"lag": 2}, {"action_time": 1}], ids=str)
@pytest.mark.parametrize("after", [0.1, 1, 3.5])
@pytest.mark.parametrize("kind", [NEC, PANASONIC], ids=str)
async def test_a_save_that_is_stopped_shows_nothing_of_the_other_input(
    rig, hass, kind, pace, after
):
    tv = await kind.add(rig, **pace)
    give(tv, kind, 0, 1, 2)
    tv.sim.signals[kind.key(1)] = "none"
    changes, saving = changes_of(hass), soon(run(tv, "save"))
    await until(lambda: tv.sim.input == kind.key(1), 20)
    await asyncio.sleep(after)
    saving.cancel()
    await asyncio.sleep(30)
    assert (tv.sim.input, changes) == (kind.key(0), [])


@every_kind
async def test_the_picture_stays_known_in_a_standby_that_follows(rig, kind):
    tv = await kind.add(rig)
    saving = await under_way(tv, "save", kind.key(1))
    await tv.call("turn_off")
    with fails("pictures_save_stopped"):
        await saving
    await asyncio.sleep(40)
    assert (tv.state(), tv.state(kind.picture)) == ("off", kind.state(0))


@every_kind
async def test_a_picture_that_is_still_to_be_read_is_shown_during_the_save(rig, kind):
    tv = await kind.add(rig, options=only(kind))
    give(tv, kind, 0, 0, 1)
    await tv.call("select_source", source=kind.name(2))
    saving = await under_way(tv, "save", kind.key(1))
    assert tv.state(kind.picture) == kind.state(1)
    await saving


async def test_a_value_that_was_lost_is_sent_again_before_the_save(rig):
    tv = await NEC.add(rig, options=only(NEC), profile="forgetful")
    await tv.call("select_source", source="Video 2")
    await tv.set("contrast", 15)
    assert (await run(tv, "save"))["pictures"]["Video 2"]["contrast"] == 15


async def test_a_display_that_cannot_tell_where_it_was_left_shows_that_input(rig):
    tv = await rig.add("panasonic_th_4")
    await tv.call("select_source", source="Component")
    saving = await under_way(tv, "save", "pc")
    tv.line.inject("busy", 1000, match=b"IIS")
    with fails("pictures_not_put_back"):
        await saving
    assert (tv.sim.input, tv.attributes["source"]) == ("pc", "PC")


async def test_a_mute_that_another_inputs_signal_ends_is_not_shown(rig, hass):
    tv = await NEC.add(rig)
    await tv.call("volume_mute", is_volume_muted=True)
    saving, changes = await under_way(tv, "save", "video_2"), changes_of(hass)
    tv.sim.type("signal pal")
    await tv.entry.runtime_data.display.read(["mute"])
    await saving
    assert (tv.sim.muted, changes) == (True, [])


async def test_a_step_between_a_switch_and_its_mute_stands(rig):
    tv, steps = await NEC.add(rig), []
    await tv.call("volume_mute", is_volume_muted=True)
    when(tv, "video_2", lambda: steps.append(soon(tv.call("volume_up"))))
    await run(tv, "save")
    await steps[0]
    assert (tv.sim.volume, tv.sim.muted) == (11, False)
    took = tv.took()
    assert "9F 80 60 3E 00 BD" not in took[took.index("DF 80 60 47 01 02 09") :]


@pytest.mark.parametrize("kind", [NEC, PANASONIC], ids=str)
async def test_the_owners_input_follows_a_passed_one_without_a_flicker(rig, hass, kind):
    tv = await kind.add(rig, lag=2)
    saving = await under_way(tv, "save", kind.key(1))
    await asyncio.sleep(1.5)
    shown = tv.record("input")
    await tv.call("select_source", source=kind.name(2))
    await asyncio.gather(saving, asyncio.sleep(20), return_exceptions=True)
    assert shown == [kind.name(2)]


async def test_a_picture_that_outlasts_its_input_is_not_shown(rig, hass):
    tv = await NEC.add(rig, options=only(NEC, 2), stale_picture=True, lock_time=2.5)
    give(tv, NEC, 0, 1)
    changes = changes_of(hass)
    await run(tv, "save")
    await asyncio.sleep(20)
    assert changes == []


async def test_a_poll_that_was_under_way_shows_nothing_of_another_input(rig, hass):
    tv, saving = await MONITOR.add(rig, options={"hidden_inputs": ["input_1"]}), []
    changes = changes_of(hass)
    tv.line.inject("drop", match=b"GSS")
    after_reply_to(tv, b"GSS", 1, lambda: saving.append(soon(run(tv, "save"))))
    await until(lambda: saving, 30)
    await saving[0]
    assert changes == []


async def test_a_question_is_answered_as_without_the_save(rig, hass):
    for domain in ("homeassistant", "intent"):
        assert await async_setup_component(hass, domain, {})
    tv = await NEC.add(rig)
    give(tv, NEC, 0, 1)
    saving = await under_way(tv, "save", "video_2")
    slots = {"setting": {"value": "contrast"}}
    response = await intent.async_handle(hass, "test", "PlasmaGetSetting", slots)
    assert response.speech["plain"]["speech"].startswith("Contrast on Plasma is 0,")
    await saving


async def test_a_value_that_nothing_has_confirmed_is_read_back_before_the_save(rig):
    tv = await MONITOR.add(rig, options=only(MONITOR, 1))
    tv.line.inject("ignore", match=b"CNT")
    await tv.set("contrast", 15)
    assert (await run(tv, "save"))["pictures"]["Input 1"]["contrast"] == 15


async def test_a_switch_that_is_carried_out_after_the_way_back_is_not_shown(rig, hass):
    tv = await NEC.add(rig)
    switch, changes = tv.sim.set_input, changes_of(hass)
    tv.sim.set_input = lambda name: hass.loop.call_later(2.5, switch, name)
    saving = soon(run(tv, "save"))
    await until(lambda: "DF 80 60 47 01 02 09" in tv.sim.accepted, 20)
    await asyncio.sleep(1.5)
    saving.cancel()
    await asyncio.sleep(30)
    assert (tv.sim.input, changes) == ("video_1", [])


@pytest.mark.parametrize("stopped_after", [0.1, 0.8, 4])
@pytest.mark.parametrize("lag", [1, 2])
@pytest.mark.parametrize("kind", [NEC, KURO, PANASONIC, OLDER_PANASONIC], ids=str)
async def test_a_display_that_lags_shows_no_passed_picture(
    rig, kind, lag, stopped_after
):
    options = {**only(kind), "poll_interval": 1, "read_at_every_poll": True}
    tv = await kind.add(rig, options=options, lag=lag)
    give(tv, kind, 0, 1, 2)
    await tv.call("select_source", source=kind.name(0))
    await asyncio.sleep(30 + stopped_after)
    shown, saving = tv.record(kind.picture), soon(run(tv, "save"))
    await until(lambda: tv.sim.input == kind.key(2), 60)
    await asyncio.sleep(stopped_after)
    saving.cancel()
    await asyncio.sleep(20)
    assert (tv.sim.input, shown) == (kind.key(0), [])
