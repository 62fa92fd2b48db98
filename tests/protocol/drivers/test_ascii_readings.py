"""Every field of the four GET replies, laid out as the PDP-503CMX's manual has them."""

import asyncio

import pytest

from tests.rig import ASCII

# The entity that shows each field, in the order of the reply; `-` marks a dummy.
FIELDS = {
    "GPS": "horizontal_position vertical_position clock phase vertical_size",
    "GWB": """contrast - brightness - color - tint - red_drive - green_drive -
        blue_drive - red_bias - green_bias - blue_bias - sharpness
        vertical_sharpness""",
    "GSS": """color_temperature noise_reduction high_contrast cinema_mode color_system
        clamp_position comb_filter input_signal wall_position center_brightness hd_mode
        component_format source screen_mode input_1_volume input_2_volume
        input_3_volume input_4_volume input_5_volume""",
    "GSO": """power_control on_screen_display full_mask side_mask_red side_mask_green
        side_mask_blue side_mask_shift orbiter inverse color_mode mirror fan_speed
        monitor_name slot_format temperature operating_hours key_lock""",
}
GPS = "101 102 103 104 005"
GWB = (
    "201 999 202 999 003 999 004 999 205 999 206 999 207 999 208 999 209 999 210 999 "
    "011 012"
)
GSS = "1 0 0 PUN TVA 1 M CP1 0 0 H35 1 IN1 0 00 07 20 41 60"
GSO = "PWN 0 FMN 001 002 003 0 0 0 1 N A LOBBY_LEFT__ 0 051 01234 0"


async def answer(tv, **replies):
    """Have the display give these replies, and wait until it has given each.

    Spaces only keep the fields apart, and `_` is a blank.
    """
    for command, text in replies.items():
        tv.sim.override[command] = text.replace(" ", "").replace("_", " ")
    since = len(tv.line.received)
    # The set-up goes first, because it tells which of the others' fields are dummies.
    for command in replies:
        for _ in range(300):
            names = [frame[3:6].decode() for _, frame in tv.line.received[since:]]
            if command in names:
                since += names.index(command)
                break
            await asyncio.sleep(1)
        assert command in names
    # A reply has no checksum, so one that has changed is asked for again.
    await asyncio.sleep(2.5)


def shown(tv, command):
    """Return the states for a reply's fields; `?` stands for unknown."""
    states = (
        tv.attributes.get("source", "?") if key == "source" else tv.state(key)
        for key in FIELDS[command].split()
        if key != "-"
    )
    return " ".join(states).replace("unknown", "?")


async def test_levels(rig, all_entities):
    tv = await rig.add(ASCII)
    await answer(tv, GSS=GSS, GWB=GWB, GPS=GPS)
    assert shown(tv, "GWB") == "201 202 3 4 205 206 207 208 209 210 11 12"
    assert shown(tv, "GPS") == "101 102 ? ? 5"

    # A level beyond the presumed range is shown; what is no number is not.
    strange = "300 *** -?- ??? 128 AAA 061" + GWB[27:].replace("999", "___")
    await answer(tv, GWB=strange, GPS="999 X02 103 104 065")
    assert shown(tv, "GWB") == "300 ? 128 61 205 206 207 208 209 210 11 12"
    assert shown(tv, "GPS") == "999 ? ? ? 65"


async def test_dummies_follow_the_input_and_its_signal(rig, all_entities):
    tv = await rig.add(ASCII)
    for source, signal, color_and_tint, clock_and_phase in (
        ("IN1", "PCY", "? ?", "103 104"),
        ("IN2", "BBY", "3 4", "? ?"),
        ("IN2", "PWY", "? ?", "103 104"),
        ("IN3", "PCY", "3 4", "? ?"),
        ("IN5", "CP1", "? ?", "? ?"),
        ("IN4", "PCY", "3 4", "? ?"),
    ):
        setup = GSS.replace("IN1", source).replace("CP1", signal)
        await answer(tv, GSS=setup, GWB=GWB, GPS=GPS)
        assert shown(tv, "GWB").startswith(f"201 202 {color_and_tint} 205"), setup
        assert shown(tv, "GPS") == f"101 102 {clock_and_phase} 5", setup


SETUPS = {
    GSS: "low off off off ? auto ? component_1 ? off 1035i component_1 Input 1 "
    "dot_by_dot 0 7 20 41 60",
    "2 1 1 PUS TVA 2 M CP2 1 1 H80 2 IN2 1 01 02 03 04 99": "medium_low low on "
    "standard ? locked ? component_2 1 on 1080i component_2 Input 2 normal 1 2 3 4 99",
    "3 2 0 PUH TVA 1 M BBY 2 1 H80 2 IN1 2 01 02 03 04 05": "medium medium off "
    "high_quality ? auto ? rgb 3 on 1080i ? Input 1 full 1 2 3 4 5",
    "3 2 1 PUH TVA 1 M PCY 3 0 H80 2 IN1 3 01 02 03 04 05": "? ? on "
    "? ? auto ? pc 2 off ? ? Input 1 zoom 1 2 3 4 5",
    "4 3 0 PUN NT4 1 M PCY 4 0 H80 2 IN3 5 01 02 03 04 05": "medium_high high off "
    "off ntsc_4_43 ? ? ? 4 off ? ? Input 3 wide 1 2 3 4 5",
    "5 0 0 PUN SCM 1 S PCY 0 0 H80 2 IN4 2 01 02 03 04 05": "high off off "
    "off secam ? still ? ? off ? ? Input 4 full 1 2 3 4 5",
    "5 0 0 PUN PAL 1 M PCY 0 0 H80 2 IN4 2 01 02 03 04 05": "high off off "
    "off pal ? motion ? ? off ? ? Input 4 full 1 2 3 4 5",
    "5 0 1 PUN PAL 1 M CP1 0 0 H80 2 IN5 2 01 02 03 04 05": "? ? on "
    "? ? ? ? ? ? off ? ? Input 5 full 1 2 3 4 5",
    # Codes that the manual lacks, between ones that it has.
    "6 1 2 PUS TVA 3 M CP1 5 1 H72 0 IN1 4 01 02 -- 04 05": "? low ? "
    "standard ? ? ? component_1 ? on ? ? Input 1 ? 1 2 ? 4 5",
}


async def test_set_up(rig, all_entities):
    tv = await rig.add(ASCII)
    layouts = []
    for reply, states in SETUPS.items():
        await answer(tv, GSS=reply)
        assert shown(tv, "GSS") == states, reply
        layouts.append(tv.state("wall_layout"))
    assert layouts == ["single", *["2x2"] * 4, *["single"] * 3, "unknown"]


OPTIONS = {
    GSO: "standard off off 1 2 3 off off off normal off auto LOBBY LEFT rgb 30.5 "
    "1234 off",
    "PWL 1 FMY 255 000 080 0 1 0 2 X M ABCDEFGHIJKL 1 000 99999 0": "energy_saving "
    "on white 255 0 80 off on off retake horizontal maximum ABCDEFGHIJKL component_1 "
    "5.0 99999 off",
    "PWS 0 FMR 001 002 003 1 0 0 1 Y A A___________ 2 070 00000 1": "long_life "
    "off red 1 2 3 on off off normal vertical auto A component_2 40.0 0 on",
    "PWN 0 FMG 001 002 003 0 0 1 1 Z A A___________ 2 070 00000 0": "standard "
    "off green 1 2 3 off off inverse normal both auto A component_2 40.0 0 off",
    "PWX 1 FMB 001 ??? 003 2 1 2 3 N B ____________ 3 --- 00001 1": "? "
    "on blue 1 ? 3 ? on ? ? off ? ? ? ? 1 on",
}


async def test_options(rig, all_entities):
    tv = await rig.add(ASCII)
    for reply, states in OPTIONS.items():
        await answer(tv, GSO=reply)
        assert shown(tv, "GSO") == states, reply
    assert tv.state("temperature_fault") == "unknown"


async def test_two_trailing_characters_are_ignored(rig, all_entities):
    tv = await rig.add(ASCII)
    await answer(tv, GSS=f"{GSS} 7F", GWB=f"{GWB} 00", GSO=f"{GSO} 1A", GPS=f"{GPS} 99")
    assert shown(tv, "GSS") == SETUPS[GSS]
    assert shown(tv, "GWB") == "201 202 3 4 205 206 207 208 209 210 11 12"
    assert shown(tv, "GSO") == OPTIONS[GSO]
    assert shown(tv, "GPS") == "101 102 ? ? 5"


@pytest.mark.parametrize(
    ("model", "at_the_limit", "above"),
    [
        ("pdp_503cmx", ("080", "45.0"), ("081", "45.5")),
        ("pdp_503mxe", ("080", "45.0"), ("081", "45.5")),
        ("pdp_433cmx", ("096", "53.0"), ("097", "53.5")),
        ("pdp_433mxe", ("096", "53.0"), ("097", "53.5")),
    ],
)
async def test_the_temperature_limit(rig, model, at_the_limit, above):
    tv = await rig.add(model)
    for (field, celsius), fault in ((above, "on"), (at_the_limit, "off")):
        await answer(tv, GSO=GSO.replace("051", field))
        assert tv.state("temperature") == celsius
        assert tv.state("temperature_fault") == fault
