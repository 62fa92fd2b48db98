"""The answers to the four GET commands.

A field that does not apply to the input holds a value that looks right and is not,
so that a client which trusts it is found out.
"""

from .ascii_commands import CHOICES, LEVELS, PICTURE_LEVELS, SIDE_MASKS, SUB_VOLUMES
from .ascii_state import AsciiState

_ANALOG_RGB = ("input_1", "input_2")
_YES_NO = {"N": "0", "Y": "1"}
_STRENGTHS = {"N": "0", "L": "1", "M": "2", "H": "3", "-": "-"}


def _level(display: AsciiState, code: str, *, real: bool = True) -> str:
    value = display.level(code)
    if not real and "dashes_in_dummy_fields" in display.readings:
        return "---"
    return f"{value if real else (value + 7) % (LEVELS[code].highest + 1):03}"


def _choice(display: AsciiState, name: str, *, real: bool = True) -> str:
    code, codes = display.choice(name), CHOICES[name]
    if not real and "dashes_in_dummy_fields" in display.readings:
        return "---"
    return code if real else codes[(codes.index(code) + 1) % len(codes)]


def _flag(display: AsciiState, name: str) -> str:
    return _YES_NO[display.choice(name)[-1]]


def _shows_pc(display: AsciiState) -> bool:
    if display.input in _ANALOG_RGB:
        return display.choice("signal_format") in {"PCY", "PWY"}
    return display.input == "input_5"


def _position(display: AsciiState) -> list[str]:
    sampled = display.input in _ANALOG_RGB and _shows_pc(display)
    return [
        _level(display, "HPS"),
        _level(display, "VPS"),
        _level(display, "CFR", real=sampled),
        _level(display, "CPH", real=sampled),
        _level(display, "VSI"),
    ]


def _picture(display: AsciiState) -> list[str]:
    fields = []
    for code in PICTURE_LEVELS:
        real = code not in {"COL", "TNT"} or not _shows_pc(display)
        fields.append(_level(display, code, real=real))
        if code not in {"SHP", "SHV"}:
            fields.append(_level(display, code, real=False))
    return fields


def _setup(display: AsciiState) -> list[str]:
    video = not _shows_pc(display)
    analog = display.input in _ANALOG_RGB
    return [
        _choice(display, "color_temperature", real=video)[-1],
        _STRENGTHS[_choice(display, "noise_reduction", real=video)[-1]],
        _flag(display, "high_contrast"),
        _choice(display, "pure_cinema", real=video),
        _choice(display, "color_system", real=video and not analog),
        _choice(display, "clamp", real=analog)[-1],
        _choice(display, "y_c", real=display.input == "input_4")[-1],
        _choice(display, "signal_format", real=analog),
        display.choice("tile")[-1] if display.choice("magnify") == "MGY" else "0",
        _flag(display, "bright_enhance"),
        _choice(display, "hdtv_mode", real=video and analog),
        "1" if display.choice("signal_format") == "CP1" else "2",
        f"IN{display.input[-1]}",
        display.choice("screen_mode")[-1],
        *(f"{display.level(code):02}" for code in SUB_VOLUMES),
    ]


def _options(display: AsciiState) -> list[str]:
    return [
        display.choice("power_control"),
        _flag(display, "osd"),
        display.choice("full_mask"),
        *(_level(display, code) for code in SIDE_MASKS),
        _flag(display, "mask_control"),
        _flag(display, "orbiter"),
        _flag(display, "inverse"),
        display.choice("color_mode")[-1],
        display.choice("mirror")[-1],
        display.choice("fan")[-1],
        f"{display.name:12.12}",
        # The slot's input is a dummy with the card that provides inputs 3 to 5.
        "1",
        f"{round((display.temperature - 5) * 2):03}",
        f"{display.hours:05}",
        _flag(display, "key_lock"),
    ]


_REPORTS = {"GPS": _position, "GWB": _picture, "GSS": _setup, "GSO": _options}


def report(display: AsciiState, code: str) -> str:
    """Return the text between STX and ETX."""
    return "".join(_REPORTS[code](display))
