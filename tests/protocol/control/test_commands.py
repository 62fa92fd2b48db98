"""The queue, refusals, bad values, and frames that carry several settings."""

import asyncio

import pytest

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from tests.rig import ASCII, fails

pytestmark = pytest.mark.usefixtures("all_entities")


async def test_waiting_values_collapse_to_the_latest(rig):
    tv = await rig.add()
    first = asyncio.create_task(tv.set_volume(1))
    await asyncio.sleep(0.04)
    await asyncio.gather(first, *(tv.set_volume(step) for step in range(2, 41)))
    assert tv.took() == ["DF 80 60 7F 03 05 01 01 48", "DF 80 60 7F 03 05 01 28 6F"]


async def test_an_action_sends_even_what_is_shown_already(rig):
    tv = await rig.add()
    await tv.set("contrast", 0)
    assert tv.took() == ["DF 80 60 7F 03 01 07 00 49"]


async def test_a_cancelled_call_is_not_sent_later(rig):
    tv = await rig.add(on=False)
    await tv.call("turn_on")
    calls = [
        asyncio.create_task(tv.set(key, 5)) for key in ("bass", "treble", "treble")
    ]
    await asyncio.sleep(1)
    calls[0].cancel()
    calls[1].cancel()
    await calls[2]
    assert tv.took()[1:] == ["DF 80 60 7F 03 05 04 05 4F"]


@pytest.mark.parametrize(("kind", "limit"), [("commands", 100), ("callers", 1000)])
async def test_the_queue_is_bounded(rig, kind, limit):
    tv = await rig.add(on=False)
    await tv.call("turn_on")
    player = {"entity_id": tv.player}
    call = {
        "commands": ("plasma_rs232", "save_picture_memory", {**player, "memory": 1}),
        "callers": ("media_player", "volume_set", {**player, "volume_level": 0.5}),
    }[kind]
    waiting = [
        asyncio.create_task(tv.hass.services.async_call(*call, blocking=True))
        for _ in range(limit)
    ]
    await asyncio.sleep(0.1)
    with fails("queue_full"):
        await tv.hass.services.async_call(*call, blocking=True)
    await tv.call("turn_off")
    ends = await asyncio.gather(*waiting, return_exceptions=True)
    errors = {end and end.translation_key for end in ends}
    assert (errors, tv.sim.on) == ({"display_off" if limit == 100 else None}, False)


@pytest.mark.parametrize(
    ("source", "key", "value", "reason"),
    [
        ("PC", "picture_mode", "theater_1", "refused_picture_mode"),
        ("PC", "sharpness", 10, "refused_sharpness"),
        ("Video 1", "tint", 30, "refused_range"),
        ("Video 1", "screen_mode", "underscan", "refused_screen_mode"),
        ("Video 1", "audio_2_input", "video_1", "refused_audio"),
    ],
)
async def test_a_refusal_gives_the_likely_reason(rig, source, key, value, reason):
    tv = await rig.add("pd5001")
    await tv.call("select_source", source=source)
    await asyncio.sleep(3)
    before = tv.state(key)
    with fails(reason):
        await tv.set(key, value)
    assert tv.state(key) == before


@pytest.mark.parametrize("fault", ["busy", "drop", "ignore", "corrupt", "truncate"])
async def test_a_command_is_retried(rig, fault):
    tv = await rig.add()
    tv.line.inject(fault, 2, match=bytes.fromhex("60 51"))
    await tv.set("screen_mode", "zoom")
    assert tv.state("screen_mode") == "zoom"
    assert set(tv.took()) == {"DF 80 60 51 01 03 14"}


async def test_an_unanswered_command_changes_nothing(rig):
    tv = await rig.add()
    tv.line.inject("ignore", 3, match=bytes.fromhex("60 51"))
    with fails("no_reply"):
        await tv.set("screen_mode", "zoom")
    assert tv.state("screen_mode") == "unknown"


async def test_a_swap_is_never_sent_twice(rig):
    tv = await rig.add()
    await tv.set("split_screen", "side_by_side")
    tv.line.inject("drop", match=bytes.fromhex("07 01 10"))
    with fails("no_reply"):
        await tv.set("swap_pictures")
    assert tv.took().count("DF 80 60 07 01 10 D7") == 1


async def test_a_late_acknowledgement_is_not_credited_to_the_next_command(rig):
    tv = await rig.add(options={"poll_interval": 300})
    # Both tries of the first command are answered, the second one well after.
    tv.line.inject("delay", 2, seconds=1.2, match=bytes.fromhex("05 03 01"))
    tv.line.inject("ignore", 3, match=bytes.fromhex("05 03 02"))
    await tv.set("bass", 1)
    with fails("no_reply"):
        await tv.set("bass", 2)
    assert tv.state("bass") == "1"


async def test_a_command_is_held_back_while_a_late_reply_may_still_come(rig):
    tv = await rig.add(options={"poll_interval": 300})
    tv.line.two_wire = True
    first = asyncio.create_task(tv.set("bass", 1))
    await asyncio.sleep(1)
    with fails("no_reply"):
        await tv.set("bass", 2)
    with fails("no_reply"):
        await first
    assert set(tv.took()) == {"DF 80 60 7F 03 05 03 01 4A"}


@pytest.mark.parametrize(
    ("model", "action", "data", "error", "allowed"),
    [
        ("pd5001", "save_picture_memory", {"memory": 7}, "invalid_level", "1 to 6"),
        ("pd5001", "save_picture_memory", {"memory": 1.5}, "invalid_level", "1 to 6"),
        ("pd5001", "save_picture_memory", {"memory": "nan"}, "invalid_level", "1 to 6"),
        ("pd5001", "label_picture_memory", {"memory": 1, "label": "Café"}, "invalid_text", "A-Z"),
        ("pd5001", "label_picture_memory", {"memory": 1, "label": "A" * 16}, "invalid_text", "15"),
        ("pd5001", "set_clock", {}, "unsupported", "Save picture memory"),
        ("pd5001", "dissolve_video_wall", {}, "unsupported", 'action "Dissolve video wall". The actions of the model Marantz PD5001'),
        ("krp_500a", "dissolve_video_wall", {}, "unsupported_by_model", '"Dissolve video wall"'),
        ("pd5001", "recall_picture_memory", {"memory": "one"}, "invalid_level", "1 to 6"),
        ("pd5001", "recall_picture_memory", {"memory": None}, "field_empty", '"Memory"'),
        ("pdp_614mx", "set_ple_link", {"enabled": "perhaps"}, "invalid_choice", "Enabled"),
        ("pdp_614mx", "set_timer_program", {"program": 1, "day": ""}, "field_empty", '"Day"'),
        ("pdp_614mx", "set_timer_program", {"program": 1, "input": None}, "field_empty", '"Input"'),
        ("pdp_614mx", "set_timer_program", {"program": 1, "off_time": " "}, "field_empty", '"Off time"'),
        ("pdp_614mx", "set_timer_program", {"program": 1, "on_time": "25:00"}, "invalid_time", "On time"),
        ("pdp_614mx", "set_timer_program", {"program": 1, "on_time": "07:00"}, "timer_needs_day", '"Day"'),
        ("pdp_614mx", "set_timer_program", {"program": 1, "day": "monday"}, "timer_needs_time", '"On time"'),
        ("pdp_614mx", "set_timer_program", {"program": 1, "day": "never", "off_time": "07:00"}, "timer_never_runs", '"Never"'),
        ("pdp_614mx", "set_timer_program", {"program": 1, "day": "monday", "on_time": "7:00", "off_time": "07:00:30"}, "timer_same_times", "same minute"),
        (ASCII, "set_multi_mode", {"wall_layout": "2x2", "wall_blanking": True}, "unsupported_field", '"Frame compensation"'),
        (ASCII, "send_command", {"command": "GSS"}, "raw_needs_answer", "send only"),
        ("px_50xr5", "set_seamless_switch", {"first_input": "SCART", "second_input": "PC"}, "invalid_choice", "HDMI 2"),
        ("px_50xr5", "refresh_panel", {"duration": 60, "mode": "wiper"}, "invalid_choice", "White, Inverse"),
        ("px_50xr5", "refresh_panel", {"duration": 0}, "invalid_duration", "12 hours"),
        ("pdp_614mx", "set_timed_inverse", {"mode": "white", "working_minutes": 4}, "invalid_level", "steps of 3"),
        ("pdp_614mx", "set_multi_mode", {"wall_layout": "2x2", "wall_position": 5}, "invalid_level", "1 to 4"),
        ("pdp_614mx", "set_orbiter", {"orbiter": "auto_1", "dots": 5}, "orbiter_not_manual", "manual"),
        (ASCII, "set_multi_mode", {"wall_layout": "3x3"}, "invalid_choice", "No wall, 2x2"),
    ],
)  # fmt: skip
async def test_a_bad_value_says_what_is_allowed(
    rig, model, action, data, error, allowed
):
    tv = await rig.add(model, data={"one_way": True})
    with fails(error, ServiceValidationError) as caught:
        await tv.action(action, **data)
    assert allowed in str(caught.value)
    assert tv.line.received == []


async def test_a_number_between_two_steps_is_refused(rig):
    tv = await rig.add()
    with fails("invalid_level", ServiceValidationError):
        await tv.set("contrast", 1.5)


async def test_action_values_are_forgiven(rig):
    tv = await rig.add("pdp_614mx", options={"inputs": {"pc_3": "Signage"}})
    await tv.action(
        "set_timer_program",
        program="1",
        day="Every Day",
        on_time="7:00",
        input="signage",
    )
    await tv.action("set_orbiter", orbiter=False)  # what YAML makes of: off
    assert tv.took() == [
        "DF 80 60 30 08 01 08 07 00 FF FF 08 FF 0C",
        "DF 80 60 1E 04 00 01 01 01 E4",
    ]


async def test_a_shared_frame_is_read_first_where_the_display_can_tell(rig):
    tv = await rig.add(options={"poll_interval": 300})
    tv.sim.override[0x45] = bytes.fromhex("00 00 00 00 00 00 00 00 07 00 00 01")
    await tv.set("red_bias", -1)
    assert tv.took() == ["DF 80 60 7F 04 01 01 FF 07 4A"]
    assert tv.state("red_drive") == "7"


async def test_a_shared_frame_is_not_sent_blind(rig):
    tv = await rig.add()
    tv.line.inject("drop", 10, match=bytes.fromhex("60 45"))
    with pytest.raises(HomeAssistantError):
        await tv.set("red_bias", -1)
    assert tv.took() == []


async def test_a_shared_frame_starts_safe_and_is_remembered(rig):
    tv = await rig.add("pdp_614mx")
    await tv.set("power_on_input", "pc_3")
    shown = [tv.state(key) for key in ("key_lock", "remote_control", "loop_out")]
    assert shown == ["off", "on", "on"]
    await tv.reload()
    await tv.set("loop_out", False)
    assert tv.took() == [
        "DF 80 60 63 04 0C 00 01 01 34",
        "DF 80 60 63 04 0C 00 01 00 33",
    ]


async def test_settings_of_one_frame_that_arrive_together_all_land(rig):
    tv = await rig.add()
    await asyncio.gather(tv.set("peak_brightness", "lock_2"), tv.set("orbiter", "off"))
    assert tv.took()[-1] == "DF 80 60 6B 03 03 02 02 34"


@pytest.mark.parametrize(
    ("key", "value", "bass"),
    [("reset_all", None, "unknown"), ("picture_memory", "memory_1", "3")],
)
async def test_what_a_command_invalidates_is_forgotten(rig, key, value, bass):
    tv = await rig.add()
    await tv.set("picture_mode", "bright")
    await tv.set("bass", 3)
    await tv.set("contrast", 9)
    await tv.set(key, value)
    await asyncio.sleep(1.5)
    assert tv.state("contrast") == str(tv.sim.picture["contrast"])
    await tv.reload()
    assert (tv.state("picture_mode"), tv.state("bass")) == ("unknown", bass)


async def test_a_cancelled_value_gives_way_to_the_one_before(rig):
    tv = await rig.add(on=False)
    await tv.call("turn_on")
    calls = [asyncio.create_task(tv.set_volume(step)) for step in (5, 42)]
    await asyncio.sleep(1)
    calls[1].cancel()
    await calls[0]
    assert tv.sim.volume == 5
