"""The ASCII commands: one row for each setting."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...features.settings import (
    MUTE,
    POWER,
    SOURCE,
    VOLUME,
    Choice,
    Level,
    Order,
    Role,
    Toggle,
    Trigger,
)
from ..text import Row
from .timing import TIMING

INPUTS = range(1, 6)
# An input that the owner adds is presumed to behave like those of the manual.
ANY_INPUT = tuple(f"IN{number}" for number in range(10))
ENTER, LEAVE = "AJY", "AJN"

# The manual gives PCN no waiting time, but it changes the signal as the other signal
# commands do, so it gets theirs.
WAITING_TIMES = {
    **dict.fromkeys(("PON", "POF"), TIMING.pause_after_power),
    **dict.fromkeys(ANY_INPUT, TIMING.pause_after_input),
    **dict.fromkeys(
        ("BBY", "PCY", "PCN", "PWY", "CP1", "CP2"), TIMING.pause_after_input
    ),
    **dict.fromkeys(("TVA", "NTS", "PAL", "SCM", "NT4"), TIMING.pause_after_input),
    **dict.fromkeys(("GPS", "GWB", "GSS", "GSO"), TIMING.pause_after_request),
}
# Every other command needs adjustment mode. The mirror commands work without it,
# but the display stores them only with it.
NORMAL_MODE = frozenset(
    """AMN AMY CM1 CM2 DIN DIY DOF GPS GSO GSS GWB IN1 IN2 IN3 IN4 IN5 MGN MGY MTN
    MTY POF PON SM0 SM1 SM2 SM3 SM5 STN STY VOL""".split()  # noqa: SIM905
)
# What these commands draw disappears when adjustment mode ends.
DRAW_ON_SCREEN = ("DSP", "DS2", "HMD")
# The tiles of a 2x2 wall, in reading order.
TILES = ("MG1", "MG3", "MG2", "MG4")


def _choice(key: str, commands: Mapping[str, str], **how: Any) -> Row:
    return Row(Choice(key, tuple(commands), **how), commands)


def _toggle(key: str, on: str, off: str, **how: Any) -> Row:
    return Row(Toggle(key, **how), {True: on, False: off})


def _level(key: str, name: str, maximum: int = 255, **how: Any) -> Row:
    setting = Level(key, 0, maximum, **how)
    return Row(setting, {value: f"{name}{value:03d}" for value in setting.steps})


def _trigger(key: str, command: str, **how: Any) -> Row:
    return Row(Trigger(key, **how), {None: command})


# Only the sub-volume's range is documented; the others are those of later models.
_PICTURE = (
    _level("contrast", "CNT", role=Role.TUNING),
    _level("brightness", "BRT", role=Role.TUNING),
    _level("color", "COL", 127, role=Role.TUNING),
    _level("tint", "TNT", 60, role=Role.TUNING),
    _level("sharpness", "SHP", 15, role=Role.TUNING),
    _level("vertical_sharpness", "SHV", 15),
    _level("red_drive", "RHI"),
    _level("green_drive", "GHI"),
    _level("blue_drive", "BHI"),
    _level("red_bias", "RLW"),
    _level("green_bias", "GLW"),
    _level("blue_bias", "BLW"),
)
_GEOMETRY = (
    _level("horizontal_position", "HPS"),
    _level("vertical_position", "VPS"),
    _level("clock", "CFR"),
    _level("phase", "CPH"),
    _level("vertical_size", "VSI", 64),
)
SUB_VOLUMES = {f"input_{number}_volume": f"input_{number}" for number in INPUTS}

_ROWS = (
    _toggle(POWER, "PON", "POF", role=Role.PLAYER),
    _choice(
        SOURCE,
        {f"input_{number}": f"IN{number}" for number in INPUTS},
        role=Role.PLAYER,
        order=Order.INPUT,
    ),
    _level(VOLUME, "VOL", 60, role=Role.PLAYER, order=Order.VOLUME),
    _toggle(MUTE, "AMY", "AMN", role=Role.PLAYER, order=Order.MUTE),
    _choice(
        "color_mode",
        {"normal": "CM1", "retake": "CM2"},
        role=Role.EVERYDAY,
        order=Order.PICTURE_MODE,
    ),
    _choice(
        "screen_mode",
        {
            "normal": "SM1",
            "full": "SM2",
            "wide": "SM5",
            "zoom": "SM3",
            "dot_by_dot": "SM0",
        },
        role=Role.EVERYDAY,
    ),
    _choice(
        "color_temperature",
        {
            "low": "CT1",
            "medium_low": "CT2",
            "medium": "CT3",
            "medium_high": "CT4",
            "high": "CT5",
        },
        role=Role.EVERYDAY,
    ),
    *_PICTURE,
    _trigger("reset_picture", "STD", forgets=tuple(r.setting.key for r in _PICTURE)),
    *_GEOMETRY,
    _trigger("reset_position", "FRP", forgets=tuple(r.setting.key for r in _GEOMETRY)),
    _choice(
        "noise_reduction", {"off": "NRN", "low": "NRL", "medium": "NRM", "high": "NRH"}
    ),
    _choice("cinema_mode", {"off": "PUN", "standard": "PUS", "high_quality": "PUH"}),
    _toggle("high_contrast", "HCY", "HCN"),
    _toggle("center_brightness", "PLY", "PLN", affects_picture=True),
    _choice(
        "input_signal",
        {
            "pc": "PCY",
            "pc_wide": "PWY",
            "video": "PCN",
            "rgb": "BBY",
            "component_1": "CP1",
            "component_2": "CP2",
        },
        # Each signal type has its own picture settings, so the type is sent first.
        order=Order.MEMORY,
    ),
    _choice(
        "color_system",
        {
            "auto": "TVA",
            "ntsc": "NTS",
            "ntsc_4_43": "NT4",
            "pal": "PAL",
            "secam": "SCM",
        },
        order=Order.MEMORY,
    ),
    _choice("hd_mode", {"1080i": "H80", "1035i": "H35"}, order=Order.MEMORY),
    _choice("clamp_position", {"auto": "CL1", "locked": "CL2"}),
    _choice("comb_filter", {"motion": "YCM", "still": "YCS"}),
    _choice(
        "mirror", {"off": "MMN", "horizontal": "MMX", "vertical": "MMY", "both": "MMZ"}
    ),
    _toggle("freeze", "STY", "STN"),
    _toggle("video_mute", "MTY", "MTN", role=Role.TUNING),
    _choice(
        "full_mask",
        {"off": "FMN", "white": "FMY", "red": "FMR", "green": "FMG", "blue": "FMB"},
    ),
    _choice("inverse", {"off": "NMN", "inverse": "NMY"}),
    _toggle("orbiter", "OMY", "OMN"),
    _level("side_mask_red", "RSL"),
    _level("side_mask_green", "GSL"),
    _level("side_mask_blue", "BSL"),
    _toggle("side_mask_shift", "MCY", "MCN"),
    _choice(
        "power_control", {"standard": "PWN", "energy_saving": "PWL", "long_life": "PWS"}
    ),
    _choice("auto_standby", {"off": "PSN", "no_signal": "PS1", "pc_sleep": "PS2"}),
    _choice("fan_speed", {"auto": "FCA", "maximum": "FCM"}),
    _choice("audio_output", {"variable": "VRO", "fixed": "FXO"}),
    *(_level(key, f"SV{n}", 60) for n, key in enumerate(SUB_VOLUMES, 1)),
    _toggle("key_lock", "KLY", "KLN"),
    _toggle("on_screen_display", "DIY", "DIN"),
    _trigger("clear_on_screen_display", "DOF"),
    _trigger("show_signal", "DSP"),
    _trigger("show_status", "DS2"),
    _trigger("show_operating_hours", "HMD"),
)
# The display keeps these for each input, as it does the picture and its geometry.
_SET_UP = """screen_mode color_temperature noise_reduction cinema_mode high_contrast
    input_signal color_system hd_mode clamp_position comb_filter"""
_PER_INPUT = {*_SET_UP.split(), *(row.setting.key for row in (*_PICTURE, *_GEOMETRY))}
ROWS = {
    row.setting.key: Row(
        replace(row.setting, per_input=row.setting.key in _PER_INPUT), row.commands
    )
    for row in _ROWS
}
# A step command moves the level that was named before it. A size of None moves it to
# the end of its range.
STEPS = {
    f"{word}{mark}": size and sign * size
    for word, sign in (("UP", 1), ("DW", -1))
    for mark, size in {**{str(n % 10): n for n in range(1, 11)}, "F": None}.items()
}
# After these the display no longer listens at this address or baud rate.
CHANGES_ADDRESS = frozenset(("IDC", *(f"BR{number}" for number in range(1, 7))))
_SETTING_COMMANDS = {text for row in _ROWS for text in row.commands.values()}
# The commands in the manual. A level's command without its digits selects that level
# for a step command.
KNOWN_COMMANDS = frozenset(
    (
        *_SETTING_COMMANDS,
        *(text[:3] for text in _SETTING_COMMANDS),
        *(*NORMAL_MODE, *STEPS, *CHANGES_ADDRESS, *TILES, "IDS"),
    )
)
