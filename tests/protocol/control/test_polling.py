"""What is asked when, and what silence means."""

import asyncio
from collections import Counter
from random import Random

import pytest

from homeassistant.const import EVENT_STATE_CHANGED, EVENT_STATE_REPORTED
from homeassistant.core import callback
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component

from tests.rig import ASCII, asked, until

SENSE, INPUT, VOLUME = 0x88, 0x41, 0x0E
PICTURE, SIGNAL, FAULTS, AUDIO = 0x45, 0x26, 0x3F, 0x6F


async def requests_in(tv, seconds):
    since = len(tv.line.received)
    await asyncio.sleep(seconds)
    return Counter(asked(tv.line, since))


async def test_the_pace_of_each_request(rig):
    tv = await rig.add()
    counts = await requests_in(tv, 60)
    assert counts.keys() == {SENSE, INPUT, VOLUME, PICTURE, SIGNAL, FAULTS}
    assert all(59 <= counts[code] <= 61 for code in (SENSE, INPUT, VOLUME))
    assert 9 <= counts[SIGNAL] <= 12
    assert 5 <= counts[PICTURE] <= 6
    assert 3 <= counts[FAULTS] <= 4


async def test_standby_gets_running_sense_alone(rig):
    tv = await rig.add()
    await tv.call("turn_off")
    await asyncio.sleep(5)
    assert (await requests_in(tv, 30)).keys() == {SENSE}
    assert (tv.state("signal"), tv.state("contrast")) == ("unknown", "0")


async def test_only_enabled_entities_are_polled_for(rig, hass):
    tv = await rig.add()
    registry = er.async_get(hass)
    registry.async_update_entity(tv.entity_id("audio_1_input"), disabled_by=None)
    for key in ("signal", "signal_present"):
        registry.async_update_entity(
            tv.entity_id(key), disabled_by=er.RegistryEntryDisabler.USER
        )
    await asyncio.sleep(35)  # Home Assistant reloads the entry by itself
    counts = await requests_in(tv, 35)
    assert (AUDIO in counts, SIGNAL in counts) == (True, False)


async def test_a_calm_device_page(rig):
    tv = await rig.add("pd5001")
    enabled = {key for key, entity in tv.entities.items() if not entity.disabled}
    assert enabled == {
        *(None, "picture_mode", "screen_mode", "color_temperature"),
        *("contrast", "brightness", "sharpness", "color", "tint"),
        *("bass", "treble", "balance"),
        *("signal", "signal_present", "responding", "panel_refresh", "check_display"),
        *("input", "save_pictures", "restore_pictures"),
        *("fan_fault", "module_fault", "temperature_fault", "temperature_sensor_fault"),
        *("start_panel_refresh", "end_panel_refresh", "panel_refresh_end"),
        *("cancel_panel_refresh", "hours_on"),
    }
    assert tv.entities["reset_all"].entity_category == "config"


@pytest.mark.parametrize("model", ["px_50xr5", ASCII])
async def test_an_idle_display_writes_no_state(rig, hass, all_entities, model):
    await rig.add(model)
    await asyncio.sleep(30)
    events = []
    for event_type in (EVENT_STATE_CHANGED, EVENT_STATE_REPORTED):
        hass.bus.async_listen(event_type, events.append, callback(lambda _: True))
    await asyncio.sleep(70)
    assert events == []


@pytest.mark.parametrize("change", ["source", "picture_mode", "remote"])
async def test_picture_and_signal_are_read_again_soon(rig, change):
    tv = await rig.add()
    since = len(tv.line.received)
    if change == "source":
        await tv.call("select_source", source="HDMI 1")
    elif change == "remote":
        tv.sim.type("input hdmi_1")
    else:
        await tv.set("picture_mode", "bright")
    await asyncio.sleep(2.9)
    assert {PICTURE, SIGNAL} <= set(asked(tv.line, since))


@pytest.mark.parametrize(
    ("model", "source", "pause", "calls"),
    [
        ("px_50xr5", "video_2", 0.2, 18),
        ("px_50xr5", "video_2", 0, 150),
        (ASCII, "input_2", 2.5, 32),
    ],
)
async def test_commands_do_not_put_off_the_polls_for_ever(
    rig, model, source, pause, calls
):
    tv = await rig.add(model)
    before = tv.attributes["source"]
    tv.sim.type(f"input {source}")
    for step in range(calls):
        await tv.set_volume(11 + step % 30)
        await asyncio.sleep(pause)
    assert tv.attributes["source"] != before


@pytest.mark.parametrize(
    ("model", "pauses", "wire", "most"),
    [("px_50xr5", (0.02, 0.14), 0.025, 1), (ASCII, (1, 4), 0.05, 2)],
)
async def test_polls_stand_back_while_commands_keep_coming(
    rig, clock, model, pauses, wire, most
):
    tv, random, waited = await rig.add(model), Random(232), 0
    for step in range(20):
        await asyncio.sleep(random.uniform(*pauses))
        began = clock.now
        await tv.set_volume(11 + step)
        waited += clock.now - began > wire
    assert waited <= most


async def test_no_poll_undoes_a_command(rig):
    tv = await rig.add()
    # Each command falls a little later in the poll than the one before.
    for step in range(1, 40):
        await tv.set_volume(step)
        for _ in range(20):
            assert tv.attributes["volume_level"] == step / 42
            await asyncio.sleep(0.049)


async def test_a_command_waits_for_one_exchange_at_most(rig, clock):
    tv = await rig.add()
    waits = []
    for step in range(120):
        await asyncio.sleep(1.893)
        began = clock.now
        await tv.set_volume(step % 42)
        waits.append(clock.now - began)
    # On the virtual clock: 24.5 ms of its own, 32.5 ms for the longest poll, two gaps.
    assert min(waits) < 0.025 < max(waits) < 0.067


@pytest.mark.parametrize("ignores_unknown", [False, True])
async def test_undocumented_requests_are_given_up(rig, ignores_unknown):
    tv = await rig.add(
        "px_42vm4", name="", serial=None, ignores_unknown=ignores_unknown
    )
    states = tv.record()
    await asyncio.sleep(40)
    counts = Counter(asked(tv.line))
    assert [counts[code] for code in (VOLUME, 0x17, 0x15)] == [3, 3, 3]
    assert states == []


async def test_an_undocumented_answer_is_used_from_then_on(rig):
    tv = await rig.add("px_42vm4", answers_volume=True)
    tv.line.inject("busy", 4, match=bytes.fromhex("60 0E"))
    await asyncio.sleep(10)
    tv.sim.type("volume 21")
    await until(lambda: tv.attributes["volume_level"] == 0.5, 15)


async def test_a_failing_request_affects_only_its_own_entities(rig):
    tv = await rig.add()
    tv.line.inject("drop", 1000, match=bytes.fromhex("60 45"))
    tv.sim.type("signal pal")
    await until(lambda: tv.state("contrast") == "unknown", 25)
    assert (tv.state(), tv.state("signal")) == ("on", "pal")
    tv.line.clear_faults()
    await until(lambda: tv.state("contrast") == "0", 15)


@pytest.mark.parametrize("model", ["px_50xr5", ASCII])
@pytest.mark.parametrize("fault", ["drop", "busy"])
async def test_lost_replies_change_nothing(rig, model, fault):
    tv = await rig.add(model)
    changes = tv.record(), tv.record("responding")
    tv.line.inject(fault, 3)
    await asyncio.sleep(30)
    assert changes == ([], [])


async def test_the_mains_switch(rig, caplog):
    tv = await rig.add()
    states = tv.record()
    tv.sim.type("mains off")
    # A display may be deaf for 10 s after its remote has changed the input.
    assert await until(lambda: tv.state() == "off", 13) > 10
    assert (tv.state("responding"), tv.state("contrast")) == ("off", "0")
    connections = tv.line.connections
    await asyncio.sleep(100)
    assert 2 <= tv.line.connections - connections <= 4

    tv.sim.type("mains on")
    await until(lambda: tv.state("responding") == "on", 4)
    assert states == ["off"]
    assert (
        caplog.text.count("does not answer") == caplog.text.count("answers again") == 1
    )


@pytest.mark.parametrize(
    ("model", "typed", "key", "state"),
    [
        ("px_50xr5", "fault fan on", "fan_fault", "on"),
        ("px_50xr5", "signal none", "signal_present", "off"),
        ("px_50xr5", "contrast 9", "contrast", "9"),
        (ASCII, "temperature 50", "temperature_fault", "on"),
        (ASCII, "contrast 9", "contrast", "9"),
    ],
)
class TestSlowPolling:
    async def test_nothing_is_later_than_the_interval(
        self, rig, model, typed, key, state
    ):
        tv = await rig.add(model, options={"poll_interval": 300})
        await asyncio.sleep(310)
        tv.sim.type(typed)
        await until(lambda: tv.state(key) == state, 300)

    async def test_update_entity_reads_that_entity(
        self, rig, hass, model, typed, key, state
    ):
        assert await async_setup_component(hass, "homeassistant", {})
        tv = await rig.add(model)
        hass.config_entries.async_update_entry(tv.entry, pref_disable_polling=True)
        await tv.reload()
        tv.sim.type(typed)
        await asyncio.sleep(70)
        assert tv.state(key) != state
        data = {"entity_id": tv.entity_id(key)}
        await hass.services.async_call("homeassistant", "update_entity", data, True)
        assert tv.state(key) == state


async def test_a_request_comes_early_rather_than_late(rig):
    tv = await rig.add(options={"poll_interval": 4})
    assert (await requests_in(tv, 60))[SIGNAL] >= 14


@pytest.mark.parametrize("model", ["px_50xr5", ASCII, "krp_500a"])
async def test_the_input_is_read_once_the_display_is_ready(rig, model):
    tv = await rig.add(model, on=False, options={"poll_interval": 300})
    await tv.call("turn_on")
    await until(lambda: "source" in tv.attributes, 14)


async def test_a_new_inputs_levels_are_read_however_rare_the_polls(rig):
    tv = await rig.add(options={"poll_interval": 300})
    tv.sim.pictures["hdmi_1"]["contrast"] = 9
    await tv.call("select_source", source="HDMI 1")
    await until(lambda: tv.state("contrast") == "9", 2)


async def test_a_failing_volume_request_keeps_the_level(rig):
    tv = await rig.add()
    await tv.set_volume(21)
    tv.line.inject("busy", 1000, match=bytes.fromhex("60 0E"))
    await asyncio.sleep(10)
    assert tv.attributes["volume_level"] == 0.5


async def test_only_failures_in_a_row_count(rig):
    tv = await rig.add()
    states = tv.record("signal")
    for _ in range(3):
        tv.line.inject("busy", 2, match=bytes.fromhex("60 26"))
        await asyncio.sleep(12)
    assert states == []


async def test_a_reading_that_a_turn_off_overtakes_is_dropped(rig):
    tv = await rig.add(cool_down=0)
    # The request's first try fails, and the turn_off gets in before the second.
    tv.line.inject("drop", match=bytes.fromhex("60 26"))
    since = len(tv.line.received)
    await until(lambda: SIGNAL in asked(tv.line, since), 6)
    # A display that still answers for a moment.
    tv.line.monitor = lambda *_: setattr(tv.sim, "on", True)
    await tv.call("turn_off")
    await asyncio.sleep(2)
    assert (tv.state(), tv.state("signal")) == ("off", "unknown")


async def test_the_tries_after_a_lost_reply_leave_a_pause(rig):
    tv = await rig.add()
    await asyncio.sleep(5)
    sense = bytes.fromhex("1F 80 60 88 00 87")
    tv.line.inject("drop", 2, match=sense)
    tv.line.received.clear()
    await asyncio.sleep(8)
    first, second, *_ = (at for at, frame in tv.line.received if frame == sense)
    # The time-out is 0.8 s, and the pause 0.3 s.
    assert second - first == pytest.approx(1.1, abs=0.1)


async def test_a_poll_in_a_hurry_sits_out_no_waiting_time(rig):
    tv = await rig.add("pdp_503cmx")
    await asyncio.sleep(30)
    display = tv.entry.runtime_data.display
    await tv.set("screen_mode", "zoom")
    tv.line.received.clear()
    await display.refresh(
        [*display.settings, *display.readings], hurry=True, interval=99
    )
    assert [frame for _, frame in tv.line.received] == [b"\x0201GWB\x03"]


async def test_a_closed_display_asks_nothing_and_slows_no_other(rig):
    gone, *others = await rig.add_chain("pdp_614mx", [1, 2, 3])
    for tv in (gone, others[0]):
        tv.sim.set_mains(on=False)
    await asyncio.sleep(30)
    display = gone.entry.runtime_data.display
    await gone.hass.config_entries.async_unload(gone.entry.entry_id)

    async def tries():
        gone.line.received.clear()
        await asyncio.sleep(120)
        return len(gone.line.received)

    before = await tries()
    gone.line.received.clear()
    await display.refresh(["source"], hurry=True)
    assert gone.line.received == []
    assert abs(await tries() - before) <= 4
