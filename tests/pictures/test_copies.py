"""No save loses a value, and copies have names."""

import asyncio
from contextlib import suppress
from copy import deepcopy

import pytest

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from custom_components.plasma_rs232.protocol import MODELS
from simulator import ascii_reports
from tests.checking import when
from tests.families import KURO, MONITOR, NEC, every_kind
from tests.notifications import notifications, said
from tests.pictures.saving import give, only, run, under_way
from tests.rig import fails

RESET_ALL = "1F 80 60 54 00"


async def copies(tv):
    return {each["name"]: each["inputs"] for each in (await run(tv, "list"))["copies"]}


@every_kind
async def test_a_save_by_mistake_is_undone_as_the_notification_says(rig, hass, kind):
    tv, told = await kind.add(rig, options=only(kind)), notifications(hass)
    give(tv, kind, 1, 2, 1)
    await tv.set("save_pictures")
    assert "`previous`" not in said(told)
    give(tv, kind, 0, 0, 0)
    await tv.set("save_pictures")
    assert "choose **Restore pictures** and this display, and enter `previous`" in said(
        told
    )
    await tv.set("save_pictures")  # Pressing it once more must not cost the copy.
    await run(tv, "restore", name="previous")
    assert kind.pictures(tv) == [1, 2, 1]


async def test_a_save_that_only_adds_leaves_the_previous_copy(rig):
    tv = await NEC.add(rig, options=only(NEC))
    give(tv, NEC, 1)
    await run(tv, "save")
    give(tv, NEC, 2)
    await run(tv, "save")
    await tv.set("screen_mode", "zoom")
    await run(tv, "save")
    assert (await copies(tv))["previous"]["Video 1"]["values"]["contrast"] == 15


async def test_named_copies_are_replaced_only_by_name(rig):
    tv = await NEC.add(rig, options=only(NEC))
    for state, data in enumerate(({"name": "Day"}, {"name": " Film  night"}, {})):
        give(tv, NEC, state)
        await run(tv, "save", **data)
    assert (await run(tv, "restore", name="FILM NIGHT "))["name"] == "Film night"
    assert NEC.pictures(tv)[0] == 1
    assert not (await run(tv, "compare", name="day"))["same"]
    assert (await run(tv, "save", name="DAY"))["replaced"] == {
        "Video 1": {"contrast": {"saved": 0, "found": 15}}
    }
    found = {
        k: v["Video 1"]["values"]["contrast"] for k, v in (await copies(tv)).items()
    }
    assert [*found.items()] == [("Day", 15), ("latest", 5), ("Film night", 15)]


@every_kind
async def test_copies_are_listed_and_deleted_in_standby(rig, kind):
    tv = await kind.add(rig, options=only(kind, 1))
    assert await copies(tv) == {}
    saved = await run(tv, "save", name=2026)
    await run(tv, "save")
    await tv.call("turn_off")
    await asyncio.sleep(40)
    tv.took()
    await tv.action("delete_pictures", name="Latest")
    (copy,) = (await run(tv, "list"))["copies"]
    assert (copy["name"], copy["saved_at"]) == ("2026", saved["saved_at"])
    assert copy["inputs"][kind.name(0)]["values"] == saved["pictures"][kind.name(0)]
    with fails("unknown_copy", ServiceValidationError) as caught:
        await tv.action("delete_pictures", name="2025")
    assert str(caught.value) == 'Plasma has no copy named "2025". It has these: 2026'
    await tv.action("delete_pictures", name="2026")
    with fails("pictures_not_saved", ServiceValidationError):
        await tv.action("delete_pictures", name="2026")
    assert (tv.took(), tv.sim.on) == ([], False)


async def test_a_copy_that_is_deleted_during_a_save_stays_deleted(rig):
    tv = await NEC.add(rig, options=only(NEC))
    await run(tv, "save", name="Old")
    saving = await under_way(tv, "save", "video_2")
    await tv.action("delete_pictures", name="Old")
    await saving
    assert [*await copies(tv)] == ["latest"]


@pytest.mark.parametrize(
    ("name", "error"),
    [
        ("", "invalid_copy_name"),
        (" \n", "invalid_copy_name"),
        ("x" * 65, "invalid_copy_name"),
        ("Previous", "copy_name_reserved"),
    ],
)
async def test_a_bad_name_is_refused_before_the_display_is_touched(rig, name, error):
    tv = await NEC.add(rig)
    with fails(error, ServiceValidationError):
        await run(tv, "save", name=name)
    assert tv.took() == []


async def test_there_may_be_twenty_named_copies(rig):
    tv = await NEC.add(rig, options=only(NEC, 1))
    for name in ("latest", *range(20), 19, "latest"):
        await run(tv, "save", name=name)
    with fails("too_many_copies", ServiceValidationError) as caught:
        await run(tv, "save", name="one more")
    assert "20 named copies" in str(caught.value)
    assert len(await copies(tv)) == 21


async def test_a_name_is_text(rig, hass):
    tv, told = await NEC.add(rig, options=only(NEC, 1)), notifications(hass)
    name = "{x} *a* <b> [c](d)"
    for verb in ("save", "restore"):
        await run(tv, verb, name=name)
        assert r"copy is: \{x\} \*a\* \<b\> \[c\]\(d\)" in told[-1]["message"]
    assert [*await copies(tv)] == [name]


@pytest.mark.parametrize("seed", range(4))
@every_kind
async def test_no_fault_of_the_line_changes_a_copy(rig, kind, seed):
    tv = await kind.add(rig, options=only(kind))
    give(tv, kind, 1, 2, 1)
    before = (await run(tv, "save"))["pictures"]
    tv.line.random_faults(0.1, seed=seed, kinds=["drop", "busy", "corrupt", "flip"])
    with suppress(HomeAssistantError):
        await run(tv, "save")
    tv.line.clear_faults()
    after = await copies(tv)
    assert {k: v["values"] for k, v in after.pop("latest").items()} == before
    assert after == {}


@pytest.mark.parametrize(
    ("kind", "frame"),
    [(NEC, bytes.fromhex("1F 80 60 45")), (KURO, b"AVS"), (MONITOR, b"GWB")],
    ids=str,
)
async def test_a_value_that_is_not_read_is_kept_and_named(rig, hass, kind, frame):
    tv, told = await kind.add(rig, options=only(kind)), notifications(hass)
    give(tv, kind, 0, 1, 0)
    await run(tv, "save")
    if kind is NEC:
        tv.sim.pictures["video_2"]["contrast"] = 100  # The manual has no such level.
    elif kind is MONITOR:
        tv.sim.pictures["input_3"]["contrast"] = -10  # The reply has a dash.
    else:
        when(tv, kind.key(1), lambda: tv.line.inject("busy", 2, match=frame))
    assert (await run(tv, "save"))["not_read"] == {kind.name(1): [kind.picture]}
    assert f"kept from the earlier save:\n\n- **{kind.name(1)}**: " in said(told)
    assert (await copies(tv))["latest"][kind.name(1)]["kept"] == [kind.picture]
    give(tv, kind, 0, 2, 0)
    await run(tv, "restore")
    assert kind.pictures(tv) == [0, 1, 0]


async def test_one_refusal_costs_no_value(rig):
    tv = await KURO.add(rig, options=only(KURO))
    when(tv, "input_3", lambda: tv.line.inject("busy", match=b"AVS"))
    assert (await run(tv, "save"))["not_read"] == {}


async def test_a_value_that_the_signal_lacks_is_kept_and_fails_no_restore(
    rig, all_entities
):
    tv = await MONITOR.add(rig, options=only(MONITOR, 1))
    for key, value in (("input_signal", "video"), ("color", 70)):
        await tv.set(key, value)
    await run(tv, "save")
    await tv.set("input_signal", "pc")
    assert (await run(tv, "save"))["pictures"]["Input 1"]["color"] == 70
    assert (await run(tv, "compare"))["same"]
    assert (await run(tv, "restore"))["restored"] == {}


@pytest.mark.parametrize("by", ["home assistant", "remote"])
async def test_the_mode_comes_before_its_levels(rig, by):
    tv = await NEC.add(rig, options=only(NEC, 1), pictures_per=["mode"])
    await tv.set("picture_mode", "normal")
    await tv.set("contrast", 15)
    await run(tv, "save")
    await asyncio.sleep(12)
    await tv.set("contrast", 5)
    if by == "remote":
        tv.sim.picture["picture_mode"] = 2
        tv.sim.set_input("video_1")
        await asyncio.sleep(20)
    else:
        await tv.set("picture_mode", "theater_1")
    tv.took()
    await run(tv, "restore")
    assert [each for each in tv.took() if "60 47" not in each] == [
        "DF 80 60 0A 01 01 CB",
        "DF 80 60 7F 03 01 07 0F 58",
    ]
    assert (tv.state("picture_mode"), tv.state("contrast")) == ("normal", "15")
    await tv.set("picture_mode", "theater_1")
    assert tv.sim.picture["contrast"] == 0


@pytest.mark.parametrize("saves_again", [False, True])
async def test_what_was_last_set_outlasts_a_reset(rig, hass, saves_again):
    tv, told = await NEC.add(rig, options=only(NEC, 2)), notifications(hass)
    for source, mode in (("Video 2", "zoom"), ("Video 1", "normal")):
        await tv.call("select_source", source=source)
        await tv.set("screen_mode", mode)
    await tv.set("picture_mode", "theater_1")
    before = deepcopy(tv.sim.pictures)
    await run(tv, "save")
    assert "last set them. A restore always sends them:\n\n- **Video 1**: " in said(
        told
    )
    assert "- **Video 2**: Screen mode Zoom\n" in said(told)
    assert "not saved: Picture mode, Vertical position," in said(told)
    assert (await copies(tv))["latest"]["Video 1"]["last_set"] == [
        "picture_mode",
        "screen_mode",
    ]

    await tv.action("send_command", command=RESET_ALL)
    assert tv.sim.pictures != before
    if saves_again:
        await run(tv, "save")
    assert not (await run(tv, "compare"))["same"]
    await run(tv, "restore")
    assert tv.sim.pictures == before
    assert (await run(tv, "compare"))["same"]
    await tv.reload()
    await tv.call("select_source", source="Video 2")
    assert tv.state("screen_mode") == "zoom"


async def test_settings_that_travel_together_are_each_inputs_own(rig, all_entities):
    tv = await rig.add("pd5001", options=only(NEC, 2), lag=2)
    await tv.set("color_tune_red", 5)
    await tv.call("select_source", source="Video 2")
    await tv.set("color_tune_blue", 3)
    tv.sim.picture.update(red_bias=4, red_drive=-4)
    before = deepcopy(tv.sim.pictures)
    await tv.call("select_source", source="Video 1")
    await run(tv, "save")
    await tv.action("send_command", command=RESET_ALL)
    await run(tv, "restore")
    assert tv.sim.pictures == before


async def test_an_input_without_a_signal_is_named_and_marked(rig, hass):
    tv, told = await NEC.add(rig, options=only(NEC)), notifications(hass)
    tv.sim.signals["video_2"] = "none"
    assert (await run(tv, "save"))["no_signal"] == ["Video 2"]
    assert "had no signal: Video 2." in said(told)
    signals = {k: v["signal"] for k, v in (await copies(tv))["latest"].items()}
    assert signals == {"Video 1": "ntsc", "Video 2": "no_signal", "HDMI 1": "1080i"}
    tv.sim.signals["video_2"] = "pal"
    assert (await run(tv, "restore"))["other_signal"] == ["Video 2"]
    assert "another signal than when they were saved: Video 2." in said(told)


async def test_a_signal_that_takes_long_is_waited_for(rig):
    tv = await NEC.add(rig, options=only(NEC))
    tv.sim.signals["video_2"] = "none"
    when(tv, "video_2", lambda: tv.hass.loop.call_later(7, tv.sim.type, "signal pal"))
    assert (await run(tv, "save"))["no_signal"] == []


async def test_a_value_that_may_be_a_dummy_is_left_out(rig, monkeypatch):
    tv = await MONITOR.add(rig, options=only(MONITOR, 1))
    # The display shows a computer, and gives dashes for the type of signal.
    choice = ascii_reports._choice
    monkeypatch.setattr(
        ascii_reports,
        "_choice",
        lambda display, name, **how: (
            "---" if name == "signal_format" else choice(display, name, **how)
        ),
    )
    saved = await run(tv, "save")
    assert {"color", "tint", "color_temperature"}.isdisjoint(
        saved["pictures"]["Input 1"]
    )
    assert {"contrast", "center_brightness"} <= saved["pictures"]["Input 1"].keys()
    assert "color" in saved["not_read"]["Input 1"]


async def test_the_color_system_goes_before_what_belongs_to_it(rig, all_entities):
    tv = await MONITOR.add(
        rig, options={"hidden_inputs": [f"input_{n}" for n in (1, 2, 3, 5)]}
    )
    await tv.call("select_source", source="Input 4")
    await run(tv, "save")
    for key, value in (
        ("screen_mode", "zoom"),
        ("tint", 1),
        ("color_system", "pal"),
        ("color_mode", "retake"),
    ):
        await tv.set(key, value)
    await asyncio.sleep(20)
    tv.took()
    await run(tv, "restore")
    assert [each for each in tv.took() if not each.startswith("AJ")] == [
        "IN4",
        "TVA",
        "CM1",
        "SM2",
        "TNT030",
    ]


# These settings do not shape the picture. Any other has to be saved or listed.
NO_PICTURE = """power source volume mute bass treble balance inverse orbiter side_mask
    screen_wiper input_skip power_management split_screen picture_in_picture active_picture
    language zoom_layout freeze_layout freeze captions caption_contrast background
    automatic_panel_saver remote_code wall_blanking picture_off video_mute on_screen_display
    timer key_lock remote_control loop_out mirror full_mask power_control auto_standby
    fan_speed audio_ hdmi_1_audio hdmi_2_audio input_1_volume input_2_volume input_3_volume
    input_4_volume input_5_volume menu_ power_on_ sub_picture_"""


@pytest.mark.parametrize("model", {m.table: k for k, m in MODELS.items() if m.table.reports_picture and k != "pro_1140hd"}.values())  # fmt: skip
async def test_every_picture_setting_is_saved_or_listed(rig, model):
    tv = await rig.add(model)
    await asyncio.sleep(20)
    if "source" not in tv.attributes:
        await tv.call("select_source", source="PC")
    if MODELS[model].table.settings.get("input_signal"):
        tv.sim._input_choices["input_2"]["signal_format"] = "CP1"
    saved = await run(tv, "save")
    covered = {*saved["not_reported"]}.union(*saved["pictures"].values())
    assert [
        key
        for key, setting in MODELS[model].table.settings.items()
        if setting.is_state and not key.startswith(tuple(NO_PICTURE.split()))
        if key not in covered
    ] == []


async def test_a_value_that_falls_back_to_a_restored_one_counts_as_lost(rig):
    tv = await NEC.add(rig, options=only(NEC, 2), profile="forgetful")
    give(tv, NEC, 0, 1)
    await run(tv, "save")
    give(tv, NEC, 0, 0)
    for source in ("Video 2", "Video 1"):
        await tv.call("select_source", source=source)
        await asyncio.sleep(25)
    await run(tv, "restore")
    await tv.call("select_source", source="Video 2")
    await tv.set("contrast", 5)
    await asyncio.sleep(20)
    assert NEC.pictures(tv) == [0, 2, 0]


async def test_the_levels_of_the_mode_before_do_not_pass_for_the_saved_ones(rig):
    tv = await NEC.add(rig, options=only(NEC, 1), pictures_per=["mode"], lag=2)
    await tv.set("picture_mode", "normal")
    await tv.set("contrast", 15)
    await run(tv, "save")
    await asyncio.sleep(12)
    for key, value in (
        ("contrast", 5),
        ("picture_mode", "theater_1"),
        ("contrast", 15),
    ):
        await tv.set(key, value)
    await run(tv, "restore")
    assert (tv.sim.picture["picture_mode"], tv.sim.picture["contrast"]) == (1, 15)


async def test_what_a_restore_has_set_on_other_inputs_is_stored(rig, hass_storage):
    tv = await NEC.add(rig, options=only(NEC, 2))
    for mode in ("zoom", "normal"):
        await tv.call("select_source", source="Video 2")
        await tv.set("screen_mode", mode)
        await tv.call("select_source", source="Video 1")
        await run(tv, "save" if mode == "zoom" else "restore")
    remembered = hass_storage[f"plasma_rs232.{tv.entry.entry_id}"]["data"]["inputs"]
    assert remembered == {"video_2": {"screen_mode": "zoom"}}


async def test_a_display_that_ignores_the_input_that_it_is_on(rig):
    tv = await rig.add("panasonic_th_4")
    await tv.call("select_source", source="PC")
    await tv.call("select_source", source="Video")
    await tv.reload()
    assert (await run(tv, "save"))["skipped"] == []
