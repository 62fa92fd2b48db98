"""Every binary command, with bytes that were worked out from the manuals."""

import asyncio
from dataclasses import dataclass
from datetime import datetime
from unittest.mock import patch

import pytest

from homeassistant.util import dt as dt_util
from homeassistant.util.yaml import load_yaml_dict

from custom_components.plasma_rs232.protocol import MODELS
from devtools.project import INTEGRATION
from tests.rig import DOMAIN, fails, until

from .rows import (
    ASCII_MODELS,
    actions_of,
    button,
    number,
    offered,
    pairs,
    select,
    switch,
)


def frame(text):
    """Add the checksum and, to a command from CMD2 on, the usual first three bytes."""
    data = bytes.fromhex(text if text[2:8] == " 80 60" else f"DF 80 60 {text}")
    return (data + bytes([sum(data) % 256])).hex(" ").upper()


VIDEO = "video_1=01 video_2=02 component_1=05 component_2=06"
HDMI_INPUTS = f"{VIDEO} pc=07 hdmi_1=0E hdmi_2=1A"
PIONEER_INPUTS = f"{VIDEO} video_3=03 pc_1=07 pc_2=08 pc_3=0C"
EARLY_XR_INPUTS = f"{VIDEO} video_3=03 pc=07 pc_2=08 pc_3=0C dvi=0E"
MONITOR_INPUTS = f"{PIONEER_INPUTS} scart=0D"
SOURCES = {
    **{f"video_{n}": f"Video {n}" for n in (1, 2, 3)},
    **{f"component_{n}": f"Component {n}" for n in (1, 2)},
    **{f"pc_{n}": f"PC {n}" for n in (1, 2, 3)},
    "pc": "PC",
    "scart": "SCART",
    "dvi": "DVI",
    "hdmi_1": "HDMI 1",
    "hdmi_2": "HDMI 2",
}
SCREENS = "zoom=03 normal=04 full=05 dot_by_dot=06 underscan=08 14_9=09 2_35_1=0A"
LANGUAGES = "english=01 german=02 french=03 spanish=04 italian=05 swedish=06"
ON_1_OFF_2 = "on=01 off=02"
# Where settings share a frame, each ends on the value that the others' frames hold.
GAIN = "-40=D8 30=1E 0=00"
TUNE = "-32=00 32=40 0=20"

BASIC = {
    "contrast": number("7F 03 01 07 __", "-52=CC -1=FF 20=14"),
    "brightness": number("7F 03 01 08 __", "-32=E0 32=20"),
    "sharpness": number("7F 03 01 06 __", "-16=F0 16=10"),
    "color": number("7F 03 01 04 __", "-32=E0 32=20"),
    "tint": number("7F 03 01 05 __", "-32=E0 32=20"),
    "picture_mode": select(
        "0A 01 __", "normal=01 theater_1=02 theater_2=03 default=04 bright=05"
    ),
    "color_temperature": select("00 01 __", "low=00 medium=01 high=02 medium_low=03"),
    "red_bias": number("7F 04 01 01 __ 00", GAIN),
    "red_drive": number("7F 04 01 01 00 __", GAIN),
    "green_bias": number("7F 04 01 02 __ 00", GAIN),
    "green_drive": number("7F 04 01 02 00 __", GAIN),
    "blue_bias": number("7F 04 01 03 __ 00", GAIN),
    "blue_drive": number("7F 04 01 03 00 __", GAIN),
    "bass": number("7F 03 05 03 __", "-13=F3 13=0D"),
    "treble": number("7F 03 05 04 __", "-13=F3 13=0D"),
    "balance": number("7F 03 05 02 __", "-22=EA 22=16"),
    "screen_mode": select("51 01 __", f"stadium=02 {SCREENS}"),
    "vertical_position": number("7F 03 03 01 __", "-64=C0 64=40"),
    "horizontal_position": number("7F 03 03 02 __", "-128=80 127=7F"),
    "vertical_size": number("7F 03 03 07 __", "0=00 64=40"),
    "horizontal_size": number("7F 03 03 08 __", "0=00 64=40"),
    "auto_picture": switch("7F 03 03 09 __", "on=00 off=01"),
    "peak_brightness": select(
        "6B 03 __ 02 01", "lock_1=02 lock_2=03 lock_3=04 auto=01"
    ),
    "inverse": select("6B 03 01 __ 01", "inverse=01 white=03 off=02"),
    "orbiter": select("6B 03 01 02 __", "off=02 auto_2=03 auto_1=01"),
    "reset_all": button("1F 80 60 54 00"),
}
BNC = {"bnc_input": select("8C 01 __", "rgb=01 component=02")}
WALL = {"wall_blanking": switch("03 03 01 01 __", "on=01 off=00")}
MEMORY = {
    "picture_memory": select(
        "38 01 __",
        "off=00 memory_1=01 memory_2=02 memory_3=03 memory_4=04 memory_5=05 "
        "memory_6=06",
    )
}
SPLIT = {
    "split_screen": select(
        "07 01 __",
        """off=00 side_by_side=01 left_smaller=02 bottom_left_1=03 bottom_right_1=04
        left_larger=05 bottom_left_2=06 bottom_right_2=07 bottom_left_3=08
        bottom_right_3=09 bottom_left_4=0A bottom_right_4=0B top_right_1=41
        top_right_2=42 top_right_3=43 top_right_4=44 top_left_1=45 top_left_2=46
        top_left_3=47 top_left_4=48 side_by_side_tall=49 left_smaller_tall=4A
        left_larger_tall=4B""",
    ),
    "swap_pictures": button("07 01 10"),
    "picture_in_picture": switch("07 01 __", "off=A0 on=A1"),
    "active_picture": select("07 01 __", "left=20 right=21 main=30 sub=31"),
}
FADE = {"sub_picture_fade": switch("07 01 __", "off=A2 on=A3")}
LOW_TONE = {"low_tone": select("0C 01 __", "mode_1=01 mode_2=02")}
EXTENDED = {
    "noise_reduction": select("C0 01 __", "off=01 low=02 medium=03 high=04"),
    "phase": number("7F 03 03 03 __", "0=00 64=40"),
    "clock": number("7F 03 03 04 __", "-64=C0 64=40"),
    "menu_position": select(
        "1A 02 02 __",
        "top_left=01 top_center=02 top_right=03 bottom_left=04 bottom_center=05 "
        "bottom_right=06",
    ),
    "power_management": switch("1A 02 03 __", ON_1_OFF_2),
    "side_mask": number("C6 01 __", "0=00 15=0F"),
    "cinema_mode": switch("C1 01 __", ON_1_OFF_2),
    "screen_wiper": switch("C8 04 __ 00 FF 01", ON_1_OFF_2),
    "hd_mode": select("8A 01 __", "1035i=01 540p=02 1080i=03"),
    "color_system": select(
        "5C 01 __",
        "ntsc=01 ntsc_4_43=02 pal=03 secam=04 auto=0A pal_60=0B pal_m=0D pal_n=0E",
    ),
    "color_tune_red": number("0D 07 __ 20 20 20 20 20 00", TUNE),
    "color_tune_green": number("0D 07 20 __ 20 20 20 20 00", TUNE),
    "color_tune_blue": number("0D 07 20 20 __ 20 20 20 00", TUNE),
    "color_tune_yellow": number("0D 07 20 20 20 __ 20 20 00", TUNE),
    "color_tune_magenta": number("0D 07 20 20 20 20 __ 20 00", TUNE),
    "color_tune_cyan": number("0D 07 20 20 20 20 20 __ 00", TUNE),
    "reset_color_tune": button("0D 07 20 20 20 20 20 20 01"),
    "gamma": select("13 02 01 __", "2_1=00 2_2=01 2_3=02 2_4=03"),
    "menu_orbiter": switch("5F 01 __", ON_1_OFF_2),
    "input_skip": switch("61 01 __", ON_1_OFF_2),
    "s_video_aspect": switch("89 01 __", ON_1_OFF_2),
    "soft_focus": select(
        "65 01 __", "off=01 level_1=02 level_2=03 level_3=04 level_4=05"
    ),
    "black_level": select("8F 01 __", "low=01 high=02"),
    "menu_contrast": select("37 01 __", "normal=01 low=02"),
}
MARANTZ = {
    # First, because the screen mode of that name needs it.
    "allow_underscan": switch("22 01 __", "off=00 on=01"),
    **BASIC,
    **EXTENDED,
    **MEMORY,
    **SPLIT,
    "audio_1_input": select("70 02 01 __", HDMI_INPUTS),
    "audio_2_input": select("70 02 02 __", HDMI_INPUTS),
    "audio_3_input": select("70 02 03 __", HDMI_INPUTS),
    "hdmi_1_audio": select("70 02 04 __", "hdmi=20 analog=21"),
    "hdmi_2_audio": select("70 02 05 __", "hdmi=20 analog=21"),
    "rgb_mode": select(
        "8B 01 __",
        "auto=01 type_1=11 type_2=12 type_3=13 type_4=14 type_5=15 type_6=16 "
        "type_7=17 type_8=18 type_9=19 type_10=1A",
    ),
    "language": select("5B 01 __", f"{LANGUAGES} russian=0B portuguese=0D"),
    "sub_picture_detection": switch("7A 01 __", "off=01 on=02"),
    "zoom_layout": select(
        "7B 01 __",
        "off=01 left_smaller=02 bottom_left=03 bottom_right=04 top_right=05 "
        "top_left=06",
    ),
    "freeze_layout": select(
        "7C 01 __",
        "off=01 side_by_side=02 bottom_left=03 bottom_right=04 top_right=05 "
        "top_left=06 side_by_side_tall=07",
    ),
    "freeze": switch("7D 01 __", ON_1_OFF_2),
    "captions": select(
        "3C 01 __",
        "off=00 cc_1=01 cc_2=02 cc_3=03 cc_4=04 text_1=05 text_2=06 text_3=07 "
        "text_4=08",
    ),
    "caption_contrast": select("3D 01 __", "normal=01 low=02"),
    "setup_level": select("35 01 __", "0=01 3_75=02 7_5=03"),
    "background": select("36 01 __", "black=01 gray=02"),
    "automatic_panel_saver": switch("2C 01 __", "off=01 on=02"),
    "power_on_input": select("63 04 __ 00 01 00", f"{HDMI_INPUTS} last=00"),
    "power_on_volume": select(
        "0F 01 __", " ".join(f"{n}={n:02X}" for n in range(42)) + " 42=2A last=A0"
    ),
    "sub_picture_opacity": number("DA 02 01 __", "20=00 30=01 100=08"),
    "remote_code": select("2B 01 __", "all=00 code_1=01 code_2=02 code_3=03 code_4=04"),
}
PIONEER = {
    **BASIC,
    **EXTENDED,
    **BNC,
    **WALL,
    "screen_mode": select("51 01 __", f"wide=02 {SCREENS}"),
    "audio_1_input": select("70 02 01 __", PIONEER_INPUTS),
    "audio_2_input": select("70 02 02 __", PIONEER_INPUTS),
    "audio_3_input": select("70 02 03 __", PIONEER_INPUTS),
    "rgb_mode": select(
        "8B 01 __",
        "auto=01 still=02 motion=03 wide_1=04 wide_2=05 dtv=06 wide_3=07 wide_4=08",
    ),
    "language": select("5B 01 __", f"{LANGUAGES} japanese=07 chinese=0A"),
    "low_tone": select(
        "0C 01 __", "auto=00 dither_motion=01 dither_still=02 error_diffusion=03"
    ),
    "dvi_device": select("8E 01 __", "pc=01 video=02"),
    "on_screen_display": switch("58 01 __", ON_1_OFF_2),
    "timer": switch("02 01 __", "off=00 on=01"),
    "menu_orientation": select("60 01 __", "landscape=01 portrait=02"),
    "picture_size": switch("2A 01 __", ON_1_OFF_2),
    "power_on_input": select("63 04 __ 00 01 01", f"{PIONEER_INPUTS} last=00"),
    "key_lock": switch("63 04 00 __ 01 01", "on=01 off=00"),
    "remote_control": switch("63 04 00 00 __ 01", "off=00 on=01"),
    "loop_out": switch("63 04 00 00 01 __", "off=00 on=01"),
}


def call(*commands, **data):
    """Return one use of an action: its data, and the frames that it must send."""
    return data, [frame(command) for command in commands]


def each(field, codes, template, **data):
    """Return a use of an action for every value of one field."""
    return [
        call(template.replace("__", code), **data, **{field: value})
        for value, code in pairs(codes).items()
    ]


def tiles(layout, divider, codes):
    return [
        call(f"03 03 {divider} {code} 00", wall_layout=layout, wall_position=position)
        for position, code in enumerate(codes.split(), 1)
    ]


def seamless(inputs):
    return {
        "set_seamless_switch": [
            *each("first_input", inputs, "7E 03 02 __ 02", second_input="Video 2"),
            *each(
                "second_input",
                inputs,
                "7E 03 01 05 __",
                enabled=False,
                first_input="DVD/HD1",
            ),
        ]
    }


MEMORY_ACTIONS = {
    "recall_picture_memory": each("memory", "1=01 6=06", "38 01 __"),
    "save_picture_memory": each("memory", "1=01 6=06", "25 02 01 __"),
    "clear_picture_memory": each("memory", "1=01 6=06", "25 02 02 __"),
}
WALL_ACTIONS = {
    "set_multi_mode": [
        call("03 03 01 01 01", wall_layout="single", wall_blanking=True),
        call("03 03 02 01 00", wall_layout="1x1", wall_blanking=False),
        *tiles("2x2", "03", "01 02 04 03"),
        *tiles("3x3", "04", "07 08 09 0A 0B 0C 0D 0E 0F"),
        *tiles("4x4", "05", "10 11 12 13 14 15 16 17 18 19 1A 1B 1C 1D 1E 1F"),
        *tiles(
            "5x5",
            "06",
            "20 21 22 23 24 25 26 27 28 29 2A 2B 2C 2D 2E 2F 30 31 32 33 34 35 36 37 38",
        ),
    ]
}
MARANTZ_ACTIONS = {
    # First, because saving and clearing need a memory to be in use.
    "label_picture_memory": [
        call(
            "38 01 01",
            "2D 0F 10 29 96 00 09 80 81 82 83 84 85 86 87 1A 24",
            memory=1,
            label="AZ 09-+\N{MULTIPLICATION SIGN}/().'KU",
        ),
        call("38 01 06", "2D 0F 15 18 1B 1C" + " 96" * 11, memory=6, label="Film"),
    ],
    **MEMORY_ACTIONS,
    "set_power_on_split_screen": [
        *each(
            "layout",
            "side_by_side=01 left_smaller=02 left_larger=03 bottom_left=04 "
            "bottom_right=05 top_right=06 top_left=07",
            "33 04 02 __ 0E 07",
            first_input="HDMI 1",
            second_input="PC",
        ),
        *each(
            "first_input",
            HDMI_INPUTS,
            "33 04 01 01 __ 02",
            enabled=False,
            layout="side_by_side",
            second_input="Video 2",
        ),
        *each(
            "second_input",
            HDMI_INPUTS,
            "33 04 02 07 01 __",
            layout="top_left",
            first_input="Video 1",
        ),
    ],
}
REPEAT = {"first_minutes": 1, "second_minutes": 255}
REPEAT_INPUTS = {**REPEAT, "first_input": "Video 1", "second_input": "PC 3"}
DIVIDERS = "1x1=01 2x2=02 3x3=03"
PIONEER_ACTIONS = {
    **WALL_ACTIONS,
    # Next, because it needs the large wall that the last tile leaves.
    "set_power_delay_mode": each("mode", "mode_1=01 mode_2=02", "F6 01 __"),
    "set_power_delay": each("seconds", "0=00 255=FF", "F2 01 __"),
    "set_timed_inverse": [
        *each("mode", "unchanged=00 inverse=01 off=02 white=03", "C7 03 __ 00 01"),
        call("C7 03 01 03 1E", mode="inverse", working_minutes=9, waiting_minutes=90),
        call("C7 03 03 FF FF", mode="white", working_minutes=765, waiting_minutes=765),
    ],
    "set_timer_program": [
        call("30 08 07 FF FF FF FF FF FF FF", program=7),
        call("30 08 06 FF FF FF FF FF FF FF", program=6, day="never"),
        call(
            "30 08 01 08 00 09 23 59 FF FF",
            program=1,
            day="every_day",
            on_time="00:09",
            off_time="23:59",
        ),
        *each(
            "day",
            """sunday=01 monday=02 tuesday=03 wednesday=04 thursday=05 friday=06
            saturday=07 every_day=08 every_sunday=09 every_monday=0A every_tuesday=0B
            every_wednesday=0C every_thursday=0D every_friday=0E every_saturday=0F""",
            "30 08 02 __ FF FF 22 00 FF FF",
            program=2,
            off_time="22:00",
        ),
        *each(
            "input",
            "video_1=01 video_2=02 video_3=03 component_1=04 component_2=05 pc_1=06 "
            "pc_2=07 pc_3=08",
            "30 08 03 01 07 30 FF FF __ FF",
            program=3,
            day="sunday",
            on_time="07:30",
        ),
        *each(
            "mode",
            "orbiter=01 inverse=02 white=03 wiper=04",
            "30 08 04 01 07 30 FF FF FF __",
            program=4,
            day="sunday",
            on_time="07:30",
        ),
    ],
    # The clock's frame depends on the time, and has a test of its own.
    "set_clock": [],
    "set_ple_link": [call("F1 03 00 FF FF"), call("F1 03 01 FF FF", enabled=False)],
    "set_wall_setting": [
        *each("layout", "1x1=01 2x2=04 3x3=09", "F3 03 __ 00 01", input="Video 1"),
        *each(
            "input",
            "video_1=01 video_2=02 video_3=03 component_1=04 component_2=05 "
            "component_3=06 pc_1=07 pc_2=08 pc_3=09",
            "F3 03 04 00 __",
            layout="2x2",
        ),
    ],
    "set_orbiter": [
        *each("orbiter", "off=00 auto_1=01 auto_2=02 manual=03", "1E 04 __ 01 01 01"),
        call("1E 04 03 14 02 05", dots=20, lines=2, interval=5),
        call("1E 04 03 01 14 01", lines=20),
    ],
    "set_repeat_timer": [
        call("64 07 00 01 01 01 01 0C FF", enabled=False, **REPEAT_INPUTS),
        *each("first_layout", DIVIDERS, "64 07 01 __ 01 01 01 0C FF", **REPEAT_INPUTS),
        *each("second_layout", DIVIDERS, "64 07 01 01 01 01 __ 0C FF", **REPEAT_INPUTS),
        *each(
            "first_input",
            PIONEER_INPUTS,
            "64 07 01 01 __ 01 01 02 FF",
            second_input="Video 2",
            **REPEAT,
        ),
        *each(
            "second_input",
            PIONEER_INPUTS,
            "64 07 01 01 02 FF 01 __ 01",
            first_input="Video 2",
            first_minutes=255,
            second_minutes=1,
        ),
    ],
    "start_auto_id": each("first_id", "1=00 256=FF", "5F 80 60 F0 01 __"),
}

SENSORS = {
    **dict.fromkeys(("signal", "resolution", "pc_mode"), "sensor"),
    **dict.fromkeys(("horizontal_frequency", "vertical_frequency"), "sensor"),
    **dict.fromkeys(("horizontal_sync", "vertical_sync"), "sensor"),
    **dict.fromkeys(("responding", "panel_refresh", "signal_present"), "binary_sensor"),
    **dict.fromkeys(("module_fault", "temperature_fault"), "binary_sensor"),
    "temperature_sensor_fault": "binary_sensor",
    **dict.fromkeys(("input", "panel_refresh_end"), "sensor"),
}
FAN = {"fan_fault": "binary_sensor"}
WALL_SENSORS = {"wall_layout": "sensor", "wall_position": "sensor"}
AUDIO_SENSORS = {f"audio_{n}_input": "sensor" for n in (1, 2, 3)}


@dataclass
class Offer:
    """All that a model's manual gives it."""

    inputs: str
    rows: dict
    sensors: dict
    actions: dict
    # What the input request's 05 stands for.
    input_05: str = "Component 1"


def nec(name, group):
    def only(marks, things):
        return things if marks[group - 1] == "*" else {}

    wall, split, memory, switching = "********-", "---*--*-*", "-----**-*", "----*****"
    xr_inputs = HDMI_INPUTS if group == 9 else EARLY_XR_INPUTS
    inputs = xr_inputs if "xr" in name else MONITOR_INPUTS
    return Offer(
        inputs,
        BASIC
        | only(wall, BNC | WALL)
        | only(split, SPLIT | FADE)
        | only(memory, MEMORY),
        SENSORS | FAN | AUDIO_SENSORS | only(wall, WALL_SENSORS),
        only(wall, WALL_ACTIONS)
        | only(memory, MEMORY_ACTIONS)
        | only(switching, seamless(inputs)),
        "Component 1" if "xr" in name else "PC 1",
    )


NEC_GROUPS = (
    "42vm4 42vp4 42vp4d",
    "42xm2",
    "50xm3",
    "61xm2_plus",
    "42vm5 42vp5 42xm3 50xm4 61xm3",  # the manual puts the last two in no group
    "42vr5 42xr3",
    "50xr4 61xr3",
    "42xm4 42xm5 50xm6 50xm5 61xm4 60xm5",
    "42xr4 42xr5 50xr5 50xr6 61xr4 60xr5",
)
OFFERS = {
    **{
        f"px_{name}": nec(name, group)
        for group, names in enumerate(NEC_GROUPS, 1)
        for name in names.split()
    },
    "nec_other": Offer(PIONEER_INPUTS, BASIC, SENSORS | FAN, {}, "PC 1"),
    "pd4201": Offer(HDMI_INPUTS, MARANTZ, SENSORS, MARANTZ_ACTIONS),
    "pd5001": Offer(HDMI_INPUTS, MARANTZ | LOW_TONE, SENSORS | FAN, MARANTZ_ACTIONS),
    "pd6001": Offer(HDMI_INPUTS, MARANTZ, SENSORS | FAN, MARANTZ_ACTIONS),
    **dict.fromkeys(
        ("pdp_614mx", "pdp_424mv"),
        Offer(
            PIONEER_INPUTS,
            PIONEER,
            SENSORS | FAN | WALL_SENSORS,
            PIONEER_ACTIONS,
            "PC 1",
        ),
    ),
}
TELEVISIONS = (
    *("pdp_lx5090", "pdp_lx6090", "krp_500a", "krp_600a"),
    *("pro_1140hd", "pioneer_tv_other"),
)


async def test_each_model_offers_what_its_manual_gives_it(rig, hass):
    panasonics = [key for key in MODELS if key.startswith("panasonic")]
    assert MODELS.keys() - OFFERS.keys() == {*ASCII_MODELS, *TELEVISIONS, *panasonics}
    checked = {}
    for model, offer in OFFERS.items():
        # Of the models that share a table, one is set up and the others must be like it.
        first = checked.setdefault(MODELS[model].table, model)
        if first != model:
            assert offer == OFFERS[first], model
            continue
        tv = await rig.add(model)
        assert {key: offered(entity) for key, entity in tv.entities.items()} == {
            None: ("media_player",),
            **dict.fromkeys(("check_display", "cancel_panel_refresh"), ("button",)),
            "hours_on": ("sensor",),
            **dict.fromkeys(("save_pictures", "restore_pictures"), ("button",)),
            **dict.fromkeys(("start_panel_refresh", "end_panel_refresh"), ("button",)),
            **dict.fromkeys(
                offer.actions.keys() & {"recall_picture_memory"}, ("button",)
            ),
            **{key: row.offers for key, row in offer.rows.items()},
            **{key: (domain,) for key, domain in offer.sensors.items()},
        }, model
        assert await actions_of(tv, lacking="clear_ids") == set(offer.actions), model
        assert sorted(tv.attributes["source_list"]) == sorted(
            SOURCES[key] for key in pairs(offer.inputs)
        ), model

        tv.sim.override[0x41] = b"\x05"
        await asyncio.sleep(1.5)
        assert tv.attributes["source"] == offer.input_05, model
        await hass.config_entries.async_remove(tv.entry.entry_id)


async def check_player(tv, inputs):
    for key, code in pairs(inputs).items():
        await tv.call("select_source", source=SOURCES[key])
        assert tv.took() == [frame(f"47 01 {code}")], key
    await tv.set_volume(0)
    await tv.set_volume(42)
    await tv.call("volume_mute", is_volume_muted=True)
    await tv.call("volume_mute", is_volume_muted=False)
    await tv.call("turn_off")
    await tv.call("turn_on")
    assert tv.took() == [
        "DF 80 60 7F 03 05 01 00 47",
        "DF 80 60 7F 03 05 01 2A 71",
        "9F 80 60 3E 00 BD",
        "9F 80 60 3F 00 BE",
        "9F 80 60 4F 00 CE",
        "9F 80 60 4E 00 CD",
    ]


async def check_entity(tv, key, row, *, refused):
    for value, code in row.codes.items():
        expected = frame(row.template.replace("__", code))
        # A picture can have only one audio input.
        tv.sim.audio = ["video_2" if value == "video_1" else "video_1"] * 3
        if value in refused:
            with fails("refused_screen_mode"):
                await tv.set(key, value)
            assert bytes.fromhex(expected) in [sent for _, sent in tv.line.received]
            continue
        await tv.set(key, value)
        assert tv.took() == [expected], (key, value)
        if row.domain != "button":
            shown = ("off", "on")[value] if row.domain == "switch" else str(value)
            assert tv.state(key) == shown, key


# The PX-50XR4 has all of NEC's commands, and the next three its other sets of inputs.
@pytest.mark.parametrize(
    "model", ["pd5001", "pdp_614mx", "px_50xr4", "px_42vr5", "px_50xr5", "nec_other"]
)
async def test_every_value_of_every_command(rig, all_entities, model):
    tv, offer = await rig.add(model, options={"poll_interval": 5}), OFFERS[model]
    tv.sim.type("signal 1080i")  # on which no range is narrowed
    # NEC's models have no command that would allow it.
    refused = ["underscan"] if model.startswith(("px", "nec")) else []
    for key, row in offer.rows.items():
        await check_entity(tv, key, row, refused=refused)
    await check_player(tv, offer.inputs)

    for action, calls in offer.actions.items():
        for data, frames in calls:
            await tv.action(action, **data)
            await asyncio.sleep(0.05)  # some have no reply to wait for
            assert tv.took() == frames, (action, data)


async def test_the_tables_use_every_action_field_and_option(rig, hass):
    await rig.add("pdp_614mx")
    used = {}
    for offer in OFFERS.values():
        for action, calls in offer.actions.items():
            fields = used.setdefault(action, {})
            for data, _ in calls:
                for field, value in data.items():
                    fields.setdefault(field, set()).add(str(value))

    descriptions = load_yaml_dict(INTEGRATION / "services.yaml")
    assert descriptions.keys() == hass.services.async_services_for_domain(DOMAIN).keys()
    assert descriptions.keys() - used.keys() == {
        *("assign_id", "clear_ids"),  # of the ASCII models
        *("create_video_wall", "dissolve_video_wall", "find_source", "send_command"),
        *("refresh_panel", "cancel_panel_refresh", "select_spoken", "check_display"),
        *("save_pictures", "restore_pictures", "compare_pictures"),
        *("list_pictures", "delete_pictures"),
    }
    for action, fields in used.items():
        assert descriptions[action].get("fields", {}).keys() == fields.keys(), action
        for field, values in fields.items():
            selector = descriptions[action]["fields"][field]["selector"]
            options = selector.get("select", {}).get("options", ())
            assert set(options) <= values, (action, field)


@pytest.mark.parametrize(
    ("now", "expected"),
    [
        ("2026-03-01 09:05", "DF 80 60 31 03 01 09 05 02"),  # a Sunday
        ("2026-03-07 23:59", "DF 80 60 31 03 07 23 59 76"),
    ],
)
async def test_the_clock_counts_from_sunday_and_in_bcd(rig, now, expected):
    tv = await rig.add("pdp_614mx")
    local = datetime.fromisoformat(now).replace(tzinfo=dt_util.get_default_time_zone())
    with patch.object(dt_util, "now", return_value=local):
        await tv.action("set_clock")
    assert tv.took() == [expected]


async def test_a_delayed_power_on_works_from_standby(rig):
    tv = await rig.add("pdp_614mx")
    await tv.action("set_multi_mode", wall_layout="4x4")
    for action, data, expected in (
        ("set_power_delay", {"seconds": 1}, "DF 80 60 F2 01 01 B3"),
        ("set_power_delay_mode", {"mode": "mode_2"}, "DF 80 60 F6 01 02 B8"),
    ):
        tv.sim.type("power off")
        await until(lambda: tv.state() == "off" and tv.state("responding") == "on", 20)
        tv.took()
        await tv.action(action, **data)
        await until(lambda: tv.state() == "on", 20)
        assert tv.took() == [expected]


async def test_frames_that_are_printed_in_full_elsewhere(rig, all_entities):
    """NEC's owner's manual for the 42XR4, and the JED T440 controller's manual."""
    tv = await rig.add("px_42xr4")
    for source in ("Video 1", "Component 1", "HDMI 1"):
        await tv.call("select_source", source=source)
    await tv.set("picture_mode", "theater_1")
    await tv.set("screen_mode", "zoom")
    await tv.set("auto_picture", True)
    assert tv.took() == [
        "DF 80 60 47 01 01 08",
        "DF 80 60 47 01 05 0C",
        "DF 80 60 47 01 0E 15",
        "DF 80 60 0A 01 02 CC",
        "DF 80 60 51 01 03 14",
        "DF 80 60 7F 03 03 09 00 4D",
    ]

    # NEC's control manual has no cinema mode, so that frame is checked on this model.
    tv = await rig.add("pdp_614mx")
    await tv.set("cinema_mode", True)
    await tv.call("select_source", source="Video 3")
    await tv.call("select_source", source="PC 2")
    await tv.action("set_multi_mode", wall_layout="single")
    assert tv.took() == [
        "DF 80 60 C1 01 01 82",
        "DF 80 60 47 01 03 0A",
        "DF 80 60 47 01 08 0F",
        "DF 80 60 03 03 01 01 00 C7",
    ]


async def test_frames_with_a_set_id(rig):
    five, last, *wall = await rig.add_chain("pdp_614mx", [5, 256, 50, 51, 53, 52])
    await five.call("turn_off")
    await five.call("turn_on")
    assert five.took() == ["9D 84 60 4F 00 D0", "9D 84 60 4E 00 CF"]
    await last.call("select_source", source="Video 1")
    assert last.took() == ["DD 8F 6F 47 01 01 24"]

    # The manual's example numbers its wall clockwise.
    for position, tv in enumerate(wall, 1):
        await tv.action("set_multi_mode", wall_layout="2x2", wall_position=position)
    assert [tv.took() for tv in wall] == [
        ["DD 81 63 03 03 03 01 00 CB"],
        ["DD 82 63 03 03 03 02 00 CD"],
        ["DD 84 63 03 03 03 04 00 D1"],
        ["DD 83 63 03 03 03 03 00 CF"],
    ]
