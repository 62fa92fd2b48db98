"""Rows that more than one maker's manual has."""

from collections.abc import Mapping

from ...features.settings import (
    MUTE,
    PICTURE_MEMORY,
    POWER,
    SOURCE,
    VOLUME,
    Level,
    Order,
    Role,
    Trigger,
    Values,
)
from ...features.wall import (
    BLANKING,
    LAYOUT,
    POSITION,
    TILES,
    multi_mode_action,
    wall_readings,
)
from .fields import (
    Command,
    Field,
    Procedure,
    TileField,
    choice,
    level,
    numbered,
    procedure,
    toggle,
)
from .inputs import InputSet
from .queries import AUDIO_INPUTS, SIGNAL_QUERY, audio_query, fields_query, volume_query
from .table import Row

_VOLUME = level(
    VOLUME, 0, 42, role=Role.PLAYER, order=Order.VOLUME, implies={MUTE: False}
)
_CONTRAST = level("contrast", -52, 20, role=Role.TUNING, per_input=True)
_BRIGHTNESS = level("brightness", -32, 32, role=Role.TUNING, per_input=True)
_SHARPNESS = level(
    "sharpness", -16, 16, role=Role.TUNING, refusal="refused_sharpness", per_input=True
)
_COLOR = level(
    "color", -32, 32, role=Role.TUNING, refusal="refused_range", per_input=True
)
_TINT = level(
    "tint", -32, 32, role=Role.TUNING, refusal="refused_range", per_input=True
)
_COLOR_TEMPERATURE = choice(
    "color_temperature",
    {"low": 0x00, "medium_low": 0x03, "medium": 0x01, "high": 0x02},
    role=Role.EVERYDAY,
    per_input=True,
)
_RGB = ("red", "green", "blue")
_BIAS = tuple(level(f"{color}_bias", -40, 30, safe=0, per_input=True) for color in _RGB)
_DRIVE = tuple(
    level(f"{color}_drive", -40, 30, safe=0, per_input=True) for color in _RGB
)
_COLOR_TUNE = tuple(
    level(f"color_tune_{color}", -32, 32, first=0x00, safe=0, per_input=True)
    for color in (*_RGB, "yellow", "magenta", "cyan")
)
_PICTURE = fields_query(
    0x45,
    *_BIAS,
    _COLOR,
    _TINT,
    _SHARPNESS,
    _CONTRAST,
    _BRIGHTNESS,
    *_DRIVE,
    _COLOR_TEMPERATURE,
    period=10,
    follows=frozenset({SOURCE, "picture_mode"}),
)
# A picture memory holds these settings.
PICTURE_KEYS = (
    *_PICTURE.keys,
    *(field.key for field in _COLOR_TUNE),
    *("picture_mode", "noise_reduction", "gamma", "low_tone", "setup_level"),
)


def basic_rows(stretch: str, *, reports_volume: bool) -> tuple[Row, ...]:
    """Return the rows of every model. `stretch` names the widening screen mode."""
    screen_modes = {
        "normal": 0x04,
        "full": 0x05,
        stretch: 0x02,
        "zoom": 0x03,
        "14_9": 0x09,
        "2_35_1": 0x0A,
        "dot_by_dot": 0x06,
        "underscan": 0x08,
    }
    picture_modes = ("normal", "theater_1", "theater_2", "default", "bright")
    return (
        Command(toggle(POWER, on=0x4E, off=0x4F, role=Role.PLAYER), cmd1=0x9F),
        Command(0x7F, 0x05, 0x01, _VOLUME),
        Command(
            toggle(MUTE, on=0x3E, off=0x3F, role=Role.PLAYER, order=Order.MUTE),
            cmd1=0x9F,
        ),
        Command(
            0x0A,
            choice(
                "picture_mode",
                numbered(0x01, picture_modes),
                role=Role.EVERYDAY,
                order=Order.PICTURE_MODE,
                refusal="refused_picture_mode",
                per_input=True,
            ),
        ),
        Command(
            0x51,
            choice(
                "screen_mode",
                screen_modes,
                role=Role.EVERYDAY,
                refusal="refused_screen_mode",
                per_input=True,
            ),
        ),
        Command(0x00, _COLOR_TEMPERATURE),
        Command(0x7F, 0x01, 0x07, _CONTRAST),
        Command(0x7F, 0x01, 0x08, _BRIGHTNESS),
        Command(0x7F, 0x01, 0x06, _SHARPNESS),
        Command(0x7F, 0x01, 0x04, _COLOR),
        Command(0x7F, 0x01, 0x05, _TINT),
        Command(0x7F, 0x05, 0x03, level("bass", -13, 13, role=Role.TUNING)),
        Command(0x7F, 0x05, 0x04, level("treble", -13, 13, role=Role.TUNING)),
        Command(0x7F, 0x05, 0x02, level("balance", -22, 22, role=Role.TUNING)),
        Command(0x7F, 0x01, 0x01, _BIAS[0], _DRIVE[0]),
        Command(0x7F, 0x01, 0x02, _BIAS[1], _DRIVE[1]),
        Command(0x7F, 0x01, 0x03, _BIAS[2], _DRIVE[2]),
        Command(0x7F, 0x03, 0x01, level("vertical_position", -64, 64, per_input=True)),
        Command(
            0x7F, 0x03, 0x02, level("horizontal_position", -128, 127, per_input=True)
        ),
        Command(0x7F, 0x03, 0x07, level("vertical_size", 0, 64, per_input=True)),
        Command(0x7F, 0x03, 0x08, level("horizontal_size", 0, 64, per_input=True)),
        Command(
            *(
                0x7F,
                0x03,
                0x09,
                toggle("auto_picture", on=0x00, off=0x01, per_input=True),
            ),
            printed_flags=b"\x03\x08",
        ),
        Command(
            0x6B,
            choice(
                "peak_brightness",
                numbered(0x01, ("auto", "lock_1", "lock_2", "lock_3")),
                "auto",
                affects_picture=True,
            ),
            choice("inverse", {"off": 0x02, "inverse": 0x01, "white": 0x03}, "off"),
            choice("orbiter", {"off": 0x02, "auto_1": 0x01, "auto_2": 0x03}, "auto_1"),
        ),
        volume_query(_VOLUME, documented=reports_volume),
        _PICTURE,
        SIGNAL_QUERY,
    )


_MENU_POSITIONS = (
    f"{row}_{column}"
    for row in ("top", "bottom")
    for column in ("left", "center", "right")
)
_COLOR_SYSTEMS = {
    "auto": 0x0A,
    "ntsc": 0x01,
    "ntsc_4_43": 0x02,
    "pal": 0x03,
    "pal_60": 0x0B,
    "pal_m": 0x0D,
    "pal_n": 0x0E,
    "secam": 0x04,
}
LEVELS = ("off", "level_1", "level_2", "level_3", "level_4")
LANGUAGES = numbered(
    0x01, ("english", "german", "french", "spanish", "italian", "swedish")
)

# In the Marantz and Pioneer manuals, and not in NEC's basic one.
EXTENDED_ROWS: tuple[Row, ...] = (
    Command(
        0xC0,
        choice(
            "noise_reduction",
            numbered(0x01, ("off", "low", "medium", "high")),
            per_input=True,
        ),
    ),
    Command(0x0D, *_COLOR_TUNE, 0x00),
    Command(
        *(0x0D, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x01),
        trigger=Trigger("reset_color_tune", implies={f.key: 0 for f in _COLOR_TUNE}),
    ),
    Command(
        0x13,
        0x01,
        choice("gamma", numbered(0x00, ("2_1", "2_2", "2_3", "2_4")), per_input=True),
    ),
    Command(0xC1, toggle("cinema_mode", on=0x01, off=0x02, per_input=True)),
    Command(0x7F, 0x03, 0x03, level("phase", 0, 64, per_input=True)),
    Command(0x7F, 0x03, 0x04, level("clock", -64, 64, per_input=True)),
    Command(0xC6, level("side_mask", 0, 15)),
    Command(0xC8, toggle("screen_wiper", on=0x01, off=0x02), 0x00, 0xFF, 0x01),
    Command(0x65, choice("soft_focus", numbered(0x01, LEVELS), affects_picture=True)),
    Command(0x5C, choice("color_system", _COLOR_SYSTEMS, affects_picture=True)),
    Command(
        0x8A,
        choice(
            "hd_mode",
            {"1080i": 0x03, "1035i": 0x01, "540p": 0x02},
            affects_picture=True,
        ),
    ),
    Command(
        0x8F, choice("black_level", {"low": 0x01, "high": 0x02}, affects_picture=True)
    ),
    Command(0x89, toggle("s_video_aspect", on=0x01, off=0x02, affects_picture=True)),
    Command(0x61, toggle("input_skip", on=0x01, off=0x02)),
    Command(0x1A, 0x03, toggle("power_management", on=0x01, off=0x02)),
    Command(0x1A, 0x02, choice("menu_position", numbered(0x01, _MENU_POSITIONS))),
    Command(0x5F, toggle("menu_orbiter", on=0x01, off=0x02)),
    Command(0x37, choice("menu_contrast", {"normal": 0x01, "low": 0x02})),
)

BNC_INPUT = Command(
    0x8C, choice("bnc_input", {"rgb": 0x01, "component": 0x02}, affects_picture=True)
)


def audio_routing_rows(inputs: InputSet) -> tuple[Row, ...]:
    """Return the rows that route the three audio inputs to video inputs."""
    return (
        *(
            Command(0x70, code, choice(key, inputs.codes, refusal="refused_audio"))
            for code, key in enumerate(AUDIO_INPUTS, 0x01)
        ),
        audio_query(inputs),
    )


def power_on_input(inputs: InputSet) -> Field:
    """Return the field for the input that a display starts on."""
    return choice("power_on_input", {"last": 0x00, **inputs.codes}, "last")


def input_pair(codes: Mapping[str, int]) -> tuple[Field, Field]:
    """Return the parameters of an action that takes two inputs."""
    return choice("first_input", codes), choice("second_input", codes)


MEMORY = level("memory", 1, 6)
SELECT_MEMORY = Command(0x38, MEMORY)


def selected_memory(arguments: Values) -> Values:
    """Return what is shown after an action has selected its memory."""
    return {PICTURE_MEMORY: f"memory_{arguments[MEMORY.key]}"}


PICTURE_MEMORY_ROWS: tuple[Row, ...] = (
    Command(
        0x38,
        choice(
            PICTURE_MEMORY,
            numbered(0x00, ("off", *(f"memory_{n}" for n in range(1, 7)))),
            order=Order.MEMORY,
            forgets=PICTURE_KEYS,
            per_input=True,
        ),
    ),
    procedure(
        "recall_picture_memory",
        SELECT_MEMORY,
        order=Order.MEMORY,
        forgets=PICTURE_KEYS,
        shows=selected_memory,
    ),
    procedure(
        "save_picture_memory", Command(0x25, 0x01, MEMORY), refusal="refused_memory"
    ),
    procedure(
        "clear_picture_memory",
        Command(0x25, 0x02, MEMORY),
        refusal="refused_clear_memory",
        forgets=PICTURE_KEYS,
    ),
)

_INSET_CODES = {
    "bottom_left": (0x03, 0x06, 0x08, 0x0A),
    "bottom_right": (0x04, 0x07, 0x09, 0x0B),
    "top_right": (0x41, 0x42, 0x43, 0x44),
    "top_left": (0x45, 0x46, 0x47, 0x48),
}
INSET_CORNERS = tuple(_INSET_CODES)
_SPLIT_SCREENS = {
    "off": 0x00,
    "side_by_side": 0x01,
    "left_smaller": 0x02,
    "left_larger": 0x05,
    "side_by_side_tall": 0x49,
    "left_smaller_tall": 0x4A,
    "left_larger_tall": 0x4B,
    **{
        f"{corner}_{size}": code
        for corner, codes in _INSET_CODES.items()
        for size, code in enumerate(codes, 1)
    },
}
SPLIT_SCREEN_ROWS: tuple[Row, ...] = (
    Command(
        0x07,
        choice("split_screen", _SPLIT_SCREENS, forgets=("picture_in_picture",)),
    ),
    Command(
        0x07,
        toggle("picture_in_picture", on=0xA1, off=0xA0, forgets=("split_screen",)),
    ),
    Command(
        0x07,
        choice(
            "active_picture",
            {"left": 0x20, "right": 0x21, "main": 0x30, "sub": 0x31},
            refusal="refused_split_screen",
            forgets=(SOURCE,),
        ),
    ),
    Command(
        *(0x07, 0x10),
        trigger=Trigger(
            "swap_pictures", refusal="refused_split_screen", forgets=(SOURCE,)
        ),
        repeatable=False,
    ),
)

_LAYOUTS = tuple(TILES)
_BLANKING = toggle(BLANKING, on=0x01, off=0x00, safe=False)
_WALL = (
    choice(LAYOUT, numbered(0x01, _LAYOUTS), _LAYOUTS[0]),
    TileField(Level(POSITION, 1, 25)),
    _BLANKING,
)
_MULTI_MODE = Command(0x03, *_WALL)
MULTI_MODE_ROWS: tuple[Row, ...] = (
    _MULTI_MODE,
    Procedure(multi_mode_action(_LAYOUTS, _BLANKING.setting), (_MULTI_MODE,)),
    fields_query(0x3B, *_WALL, period=60, readings=wall_readings(_LAYOUTS)),
)
