"""The ASCII protocol's commands: their modes, ranges and waiting times."""

from typing import NamedTuple


class Level(NamedTuple):
    """A setting that takes three digits, or steps."""

    name: str
    highest: int
    factory: int


# Only the sub-volume's range is documented; the others are those of later models.
PICTURE_LEVELS = {
    "CNT": Level("contrast", 255, 128),
    "BRT": Level("brightness", 255, 128),
    "COL": Level("color", 127, 64),
    "TNT": Level("tint", 60, 30),
    "RHI": Level("red_high", 255, 128),
    "GHI": Level("green_high", 255, 128),
    "BHI": Level("blue_high", 255, 128),
    "RLW": Level("red_low", 255, 128),
    "GLW": Level("green_low", 255, 128),
    "BLW": Level("blue_low", 255, 128),
    "SHP": Level("sharpness", 15, 8),
    "SHV": Level("v_sharpness", 15, 8),
}
POSITION_LEVELS = {
    "HPS": Level("h_position", 255, 128),
    "VPS": Level("v_position", 255, 128),
    "CFR": Level("clock", 255, 128),
    "CPH": Level("phase", 255, 16),
    "VSI": Level("v_size", 64, 32),
}
SUB_VOLUMES = {f"SV{n}": Level(f"sub_volume_{n}", 60, 60) for n in range(1, 6)}
SIDE_MASKS = {
    "RSL": Level("red_side_mask", 255, 80),
    "GSL": Level("green_side_mask", 255, 80),
    "BSL": Level("blue_side_mask", 255, 80),
}
LEVELS = {
    **PICTURE_LEVELS,
    **POSITION_LEVELS,
    **SUB_VOLUMES,
    **SIDE_MASKS,
    "VOL": Level("volume", 60, 10),
}

# Setting -> its commands, the factory's first.
INPUT_CHOICES = {
    "color_temperature": ("CT3", "CT4", "CT5", "CT1", "CT2"),
    "noise_reduction": ("NRL", "NRM", "NRH", "NRN"),
    "high_contrast": ("HCN", "HCY"),
    "pure_cinema": ("PUN", "PUS", "PUH"),
    "color_system": ("TVA", "NTS", "PAL", "SCM", "NT4"),
    "clamp": ("CL1", "CL2"),
    "y_c": ("YCM", "YCS"),
    "signal_format": ("PCY", "PWY", "PCN", "BBY", "CP1", "CP2"),
    "hdtv_mode": ("H80", "H35"),
    "screen_mode": ("SM2", "SM3", "SM5", "SM0", "SM1"),
}
CHOICES = {
    **INPUT_CHOICES,
    "magnify": ("MGN", "MGY"),
    "tile": ("MG1", "MG2", "MG3", "MG4"),
    "bright_enhance": ("PLN", "PLY"),
    "power_control": ("PWN", "PWL", "PWS"),
    "power_save": ("PSN", "PS1", "PS2"),
    "osd": ("DIY", "DIN"),
    "full_mask": ("FMN", "FMY", "FMR", "FMG", "FMB"),
    "mask_control": ("MCY", "MCN"),
    "orbiter": ("OMN", "OMY"),
    "inverse": ("NMN", "NMY"),
    "color_mode": ("CM1", "CM2"),
    "mirror": ("MMN", "MMX", "MMY", "MMZ"),
    "fan": ("FCA", "FCM"),
    "key_lock": ("KLN", "KLY"),
    "audio_output": ("VRO", "FXO"),
    "video_mute": ("MTN", "MTY"),
    "still": ("STN", "STY"),
}
SETTING_OF = {code: name for name, codes in CHOICES.items() for code in codes}

INPUTS = {f"IN{n}": f"input_{n}" for n in range(1, 6)}
BAUD_RATES = {f"BR{n}": 600 << n for n in range(1, 7)}
RESETS = {"STD": PICTURE_LEVELS, "FRP": POSITION_LEVELS}
GETS = ("GPS", "GWB", "GSS", "GSO")
STEPS = {
    f"{word}{mark}": sign * size
    for word, sign in (("UP", 1), ("DW", -1))
    for mark, size in {**{str(n): n for n in range(1, 10)}, "0": 10, "F": 999}.items()
}
COMMANDS = {
    *(*LEVELS, *SETTING_OF, *INPUTS, *BAUD_RATES, *RESETS, *GETS, *STEPS),
    *("PON", "POF", "AJY", "AJN", "AMY", "AMN", "IDS", "IDC"),
    # The next four only draw on the screen.
    *("DOF", "DSP", "DS2", "HMD"),
}

# Every other command needs adjustment mode.
NORMAL_MODE = {
    *("PON", "POF", "AJY", "AMY", "AMN", "VOL", "DOF", *INPUTS, *GETS),
    *CHOICES["color_mode"],
    *CHOICES["osd"],
    *CHOICES["magnify"],
    *CHOICES["mirror"],
    *CHOICES["video_mute"],
    *CHOICES["screen_mode"],
    *CHOICES["still"],
}

# Seconds until the next command. Each of these also needs a frame to itself.
WAITS = {
    **dict.fromkeys(("PON", "POF"), 6),
    # The manual's table omits PCN, which changes the signal mode as the others do.
    **dict.fromkeys((*INPUTS, *CHOICES["signal_format"]), 3),
    **dict.fromkeys(CHOICES["color_system"], 3),
    **dict.fromkeys(GETS, 2),
}
