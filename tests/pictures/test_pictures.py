"""Saving, comparing and restoring the pictures of a display that is left to it."""

import asyncio
from copy import deepcopy

import pytest

from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import callback
from homeassistant.exceptions import ServiceValidationError

from tests.checking import check, when
from tests.families import KURO, MONITOR, NEC, PANASONIC, commands, every_kind
from tests.home import written
from tests.notifications import notifications, said
from tests.pictures.saving import give, only, run
from tests.rig import ASCII, DOMAIN, fails

VERBS = ("save", "compare", "restore")
ONLY_VIDEO = {"hidden_inputs": ["component_1", "component_2", "pc", "hdmi_1", "hdmi_2"]}


@every_kind
async def test_each_input_gets_its_own_picture_back(rig, kind):
    tv = await kind.add(rig)
    await tv.call("select_source", source=kind.name(1))
    await tv.call("volume_mute", is_volume_muted=True)
    give(tv, kind, 1, 2, 0)
    saved = await run(tv, "save")
    assert list(saved["pictures"]) == tv.attributes["source_list"]
    assert (await run(tv, "compare"))["same"]

    give(tv, kind, 1, 0, 1)
    await tv.reload()
    compared = await run(tv, "compare")
    assert not compared["same"]
    assert {
        name: {key: [*map(str, each.values())] for key, each in different.items()}
        for name, different in compared["differences"].items()
    } == {
        kind.name(1): {kind.picture: [kind.state(2), kind.state(0)]},
        kind.name(2): {kind.picture: [kind.state(0), kind.state(1)]},
    }
    assert kind.pictures(tv) == [1, 0, 1]

    assert (await run(tv, "restore"))["restored"] == compared["differences"]
    assert kind.pictures(tv) == [1, 2, 0]
    assert (tv.sim.input, tv.sim.volume, tv.sim.muted) == (kind.key(1), 10, True)
    assert (tv.attributes["source"], tv.state(kind.picture)) == (
        kind.name(1),
        kind.state(2),
    )


@pytest.mark.parametrize(
    "model",
    ["px_42vm4", "px_50xr4", "pd5001", "pdp_614mx", "nec_other", "panasonic_th_11", "panasonic_other", "pioneer_tv_other"],
)  # fmt: skip
async def test_other_models_find_their_saved_pictures_unchanged(rig, model):
    tv = await rig.add(model)
    await asyncio.sleep(20)
    if model == "panasonic_other":
        await tv.call("select_source", source="PC")
    if model.endswith("_other"):
        await check(tv)
    before = deepcopy(tv.sim.pictures), tv.sim.input
    saved = await run(tv, "save")
    assert [*saved["pictures"]] == tv.attributes["source_list"]
    assert (await run(tv, "restore"))["restored"] == {}
    assert (tv.sim.pictures, tv.sim.input) == before


async def test_the_buttons_undo_a_reset_and_say_what_they_did(rig, hass):
    tv, told = await NEC.add(rig, options=ONLY_VIDEO), notifications(hass)
    assert tv.entities["red_drive"].disabled
    tv.sim.pictures["video_2"] |= {"contrast": 12, "red_drive": -3, "color_temperature": 0}  # fmt: skip
    await tv.set("save_pictures")
    assert [each["message"][:4] for each in told[:2]] == ["0% d", "50% "]
    assert told[-1]["title"] == "Plasma: Save pictures"
    assert "of Plasma are saved: Video 1, Video 2." in said(told)
    assert "not saved: Picture mode, Screen mode," in said(told)

    await tv.action("send_command", command="1F 80 60 54 00")
    tv.took()
    await tv.set("restore_pictures")
    assert tv.took() == [
        "DF 80 60 47 01 01 08",
        "DF 80 60 47 01 02 09",
        "DF 80 60 00 01 00 C0",
        "DF 80 60 7F 03 01 07 0C 55",
        "DF 80 60 7F 04 01 01 00 FD 41",
        "DF 80 60 47 01 01 08",
    ]
    assert "- **Video 2**: Color temperature Medium → Low; Contrast 0 → 12;" in said(
        told
    )
    assert "not saved or restored: Picture mode" in said(told)
    assert "Nothing had changed." not in said(told)
    await tv.set("restore_pictures")
    assert "Nothing had changed." in said(told)


async def test_a_second_save_tells_what_it_has_replaced(rig, hass):
    options = {**ONLY_VIDEO, "inputs": {"video_2": "*Wii* <b>"}}
    tv, told = await NEC.add(rig, options=options), notifications(hass)
    give(tv, NEC, 0, 1)
    await run(tv, "save")
    give(tv, NEC, 0, 0)
    assert (await run(tv, "save"))["replaced"] == {
        "*Wii* <b>": {"contrast": {"saved": 15, "found": 0}}
    }
    assert r"- **\*Wii\* \<b\>**: Contrast 15 → 0" in told[-1]["message"]
    assert "<b>" not in told[-1]["message"]


@pytest.mark.parametrize("language", ["de", "es", "fr", "nl"])
async def test_the_notification_is_in_the_homes_language(rig, hass, language):
    hass.config.language = language
    tv, told = await NEC.add(rig, options=ONLY_VIDEO), notifications(hass)
    await run(tv, "save")
    give(tv, NEC, 1)
    await run(tv, "restore")
    assert " 15 → 0" in said(told)
    for each in told:
        assert "picture" not in (each["title"] + each["message"]).lower()


async def test_modes_go_before_the_values_that_they_change(rig, hass, all_entities):
    options = {"hidden_inputs": [f"input_{n}" for n in (2, 3, 4, 5)]}
    tv, told = await MONITOR.add(rig, options=options), notifications(hass)
    for key, value in (("input_signal", "video"), ("color", 70)):
        await tv.set(key, value)
    await run(tv, "save")
    for key, value in (
        *(("color", 1), ("screen_mode", "zoom"), ("high_contrast", True)),
        *(("color_mode", "retake"), ("input_signal", "pc")),
    ):
        await tv.set(key, value)
    await asyncio.sleep(10)
    tv.took()
    await run(tv, "restore")
    assert [each for each in tv.took() if each not in ("AJY", "AJN")] == [
        *("IN1", "PCN", "CM1", "SM2", "HCN", "COL070")
    ]
    assert " on → off" in said(told)
    assert "Color ? → 70" in said(told)


async def test_a_level_that_the_mode_has_moved_is_restored_too(rig):
    tv = await KURO.add(rig)
    await run(tv, "save")
    give(tv, KURO, 1)

    def monitor(frame, *_):
        if b"AVSS01" in frame:
            tv.sim.screen_mode = 3

    tv.line.monitor = monitor
    await run(tv, "restore")
    assert tv.sim.picture == {"picture_mode": 1, "screen_mode": 2}


async def test_nothing_is_restored_into_another_mode(rig):
    tv = await KURO.add(rig, isf=True)
    tv.sim.picture_mode = 8
    await run(tv, "save")
    tv.sim.isf, tv.sim.picture_mode, tv.sim.screen_mode = False, 1, 3
    with fails("pictures_partly_restored"):
        await run(tv, "restore")
    assert tv.sim.picture == {"picture_mode": 1, "screen_mode": 3}


async def test_a_refused_value_is_named_and_the_others_land(rig, hass):
    tv, told = await NEC.add(rig), notifications(hass)
    tv.sim.pictures["video_2"] |= {"sharpness": 9, "tint": 4}
    await run(tv, "save")
    tv.sim.pictures["video_2"] |= {"sharpness": 2, "tint": 0}
    tv.sim.signals["video_2"] = "1024x768"
    give(tv, NEC, 0, 0, 1)
    with fails("pictures_partly_restored") as caught:
        await run(tv, "restore")
    assert "on: Video 2." in str(caught.value)
    assert "saved values:\n\n- **Video 2**: Sharpness 2 → 9" in said(told)
    assert (tv.sim.pictures["video_2"]["tint"], NEC.pictures(tv)) == (4, [0, 0, 0])


async def test_a_level_outside_the_known_range_is_saved_but_not_sent(rig):
    tv = await MONITOR.add(rig)
    tv.sim.picture["sharpness"] = 99
    assert (await run(tv, "save"))["pictures"]["Input 1"]["sharpness"] == 99
    tv.sim.picture["sharpness"] = 8
    with fails("pictures_partly_restored"):
        await run(tv, "restore")
    assert not any(each.startswith("SHP") for each in tv.took())


async def test_a_command_that_nothing_confirms_is_sent_again(rig):
    tv = await MONITOR.add(rig)
    await run(tv, "save")
    give(tv, MONITOR, 0, 1)
    tv.line.inject("ignore", match=b"IN3")
    tv.line.inject("ignore", match=b"CNT")
    await run(tv, "restore")
    assert MONITOR.pictures(tv) == [0, 0, 0]


@pytest.mark.parametrize(
    ("kind", "fault", "frame"),
    [
        (NEC, "busy", bytes.fromhex("47 01 02")),
        (MONITOR, "ignore", b"IN3"),
        (KURO, "busy", b"INPS03"),
        (PANASONIC, "ignore", b"IMS:SL2"),
    ],
    ids=str,
)
async def test_an_input_that_is_not_taken_keeps_its_save(rig, hass, kind, fault, frame):
    tv, told = await kind.add(rig), notifications(hass)
    give(tv, kind, 0, 1, 0)
    await run(tv, "save")
    give(tv, kind, 0, 2, 0)
    tv.line.inject(fault, 1000, match=frame)
    assert (await run(tv, "save"))["skipped"] == [kind.name(1)]
    assert f"nothing for them: {kind.name(1)}." in said(told)
    compared = await run(tv, "compare")
    assert (compared["same"], compared["differences"]) == (False, {})
    with fails("pictures_partly_restored"):
        await run(tv, "restore")
    assert kind.pictures(tv) == [0, 2, 0]

    tv.line.clear_faults()
    await run(tv, "restore")
    assert kind.pictures(tv) == [0, 1, 0]


@pytest.mark.parametrize("verb", VERBS)
async def test_a_display_that_takes_no_input_is_an_error(rig, verb):
    tv = await NEC.add(rig)
    await run(tv, "save")
    tv.line.inject("busy", 1000, match=bytes.fromhex("60 47"))
    with fails("pictures_no_input"):
        await run(tv, verb)


async def test_inputs_without_any_value_are_no_save(rig):
    tv = await KURO.add(rig)
    for query in (b"AVS", b"SZM"):
        tv.line.inject("busy", 1000, match=query)
    with fails("pictures_no_input"):
        await run(tv, "save")


async def test_an_input_that_is_acknowledged_and_not_shown_is_skipped(rig):
    tv = await NEC.add(rig)

    def monitor(*_):
        if tv.sim.input == "video_2":
            tv.sim.input = "video_1"

    tv.line.monitor = monitor
    assert (await run(tv, "save"))["skipped"] == ["Video 2"]


@pytest.mark.parametrize("switch_time", [1, 5])
async def test_a_slow_switch_is_waited_for(rig, switch_time):
    tv = await NEC.add(rig, switch_time=switch_time)
    assert (await run(tv, "save"))["skipped"] == []
    assert (tv.sim.input, tv.attributes["source"]) == ("video_1", "Video 1")


async def test_hidden_inputs_are_not_visited_and_keep_their_save(rig, hass):
    tv, told = await NEC.add(rig), notifications(hass)
    give(tv, NEC, 0, 0, 1)

    async def hide(*keys):
        hass.config_entries.async_update_entry(
            tv.entry, options={"hidden_inputs": keys}
        )
        await tv.reload()

    await hide("pc")
    await run(tv, "save")
    await hide("pc", "hdmi_1", "video_1")
    give(tv, NEC, 0, 0, 2)
    tv.took()
    await run(tv, "save")
    await run(tv, "restore")
    assert "DF 80 60 47 01 0E 15" not in tv.took()
    assert tv.sim.input == "video_1"

    await hide()
    assert (await run(tv, "restore"))["not_saved"] == ["PC"]
    assert "left alone: PC." in said(told)
    assert NEC.pictures(tv) == [0, 0, 1]


@every_kind
async def test_no_entity_shows_the_inputs_that_are_passed(rig, hass, kind):
    tv = await kind.add(rig)
    give(tv, kind, 0, 1, 2)
    await tv.call("volume_mute", is_volume_muted=True)
    await asyncio.sleep(30)
    changes = []
    hass.bus.async_listen(
        EVENT_STATE_CHANGED, callback(lambda event: changes.append(event.data))
    )
    await run(tv, "save")
    await asyncio.sleep(30)
    assert changes == []


async def test_a_muted_display_stays_silent_though_a_signal_comes_late(rig):
    tv = await NEC.add(rig)
    await tv.call("volume_mute", is_volume_muted=True)
    heard = []

    def late_signal():
        heard.append(not tv.sim.muted)
        tv.sim.type("signal pal")

    def on_return():
        tv.hass.loop.call_later(1, late_signal)

    when(tv, "hdmi_2", lambda: when(tv, "video_1", on_return))
    await run(tv, "save")
    assert (heard, tv.sim.muted) == ([False], True)


@every_kind
async def test_a_display_in_standby_is_not_woken(rig, hass, kind):
    tv = await kind.add(rig, options={"turn_on_with_input": True})
    await run(tv, "save")
    tv.sim.type("power off")
    tv.took()
    told = notifications(hass)
    for verb in VERBS:
        with fails("display_off"):
            await run(tv, verb)
    assert (tv.sim.on, commands(tv), told) == (False, [], [])


@pytest.mark.parametrize(
    ("model", "how", "has_buttons"),
    [
        ("px_50xr5", {"data": {"one_way": True}}, False),
        (ASCII, {"set_id": None}, False),
        ("panasonic_th_50", {}, False),
        ("pro_1140hd", {}, True),
    ],
)
async def test_a_display_that_reports_no_picture_says_so(rig, model, how, has_buttons):
    tv = await rig.add(model, **how)
    await asyncio.sleep(30)
    tv.took()
    assert ("save_pictures" in tv.entities) is has_buttons
    for verb in VERBS:
        with fails("pictures_not_reported", ServiceValidationError):
            await run(tv, verb)
    assert commands(tv) == []


async def test_a_display_that_cannot_tell_its_input_needs_one_chosen(rig):
    tv = await rig.add("panasonic_th_4")
    with fails("pictures_input_unknown"):
        await run(tv, "save")
    await tv.call("select_source", source="Component")
    tv.sim.pictures["pc"]["screen_mode"] = "NORM"
    saved = await run(tv, "save")
    assert [each["screen_mode"] for each in saved["pictures"].values()] == [
        *("full", "full", "4_3")
    ]
    assert tv.sim.input == "component"


@pytest.mark.parametrize("verb", ["compare", "restore"])
async def test_nothing_saved_is_an_error(rig, verb):
    tv = await NEC.add(rig)
    with fails("pictures_not_saved", ServiceValidationError):
        await run(tv, verb)
    assert tv.took() == []


@pytest.mark.parametrize(
    ("model", "set_ids"), [("pdp_614mx", [1, 2]), (ASCII, ["01", "02"])]
)
async def test_each_display_of_a_chain_has_its_own_pictures(rig, hass, model, set_ids):
    tvs = await rig.add_chain(model, set_ids)
    target = {"entity_id": [tv.player for tv in tvs]}
    for tv, contrast in zip(tvs, (5, 15), strict=True):
        tv.sim.picture["contrast"] = contrast
    await hass.services.async_call(DOMAIN, "save_pictures", target, True)
    for tv in tvs:
        tv.sim.picture["contrast"] = 1
    await hass.services.async_call(DOMAIN, "restore_pictures", target, True)
    assert [tv.sim.picture["contrast"] for tv in tvs] == [5, 15]


@every_kind
async def test_an_automation_restores_from_standby_if_anything_differs(rig, hass, kind):
    tv = await kind.add(rig, options={"hidden_inputs": ["input_2", "input_5"]})
    await run(tv, "save")
    give(tv, kind, 0, 1, 0)
    await tv.call("turn_off")
    await asyncio.sleep(40)
    compare = written.step(f"{DOMAIN}.compare_pictures", tv.player)
    await written.run(
        hass,
        written.step("media_player.turn_on", tv.player),
        {**compare, "response_variable": "result"},
        {"condition": f"{{{{ not result['{tv.player}'].same }}}}"},
        written.step(f"{DOMAIN}.restore_pictures", tv.player),
        written.select(tv, kind.name(2)),
    )
    assert (kind.pictures(tv), tv.sim.input) == ([0, 0, 0], kind.key(2))


@every_kind
async def test_a_save_without_levels_says_that_it_keeps_no_calibration(rig, hass, kind):
    tv, told = await kind.add(rig, options=only(kind, 1)), notifications(hass)
    await run(tv, "save")
    assert ("keeps no calibration" in said(told)) is (kind.picture != "contrast")
