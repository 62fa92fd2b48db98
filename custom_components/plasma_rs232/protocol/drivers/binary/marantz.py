"""Marantz's PDxx01 models."""

from ...features.settings import Text
from .common import (
    EXTENDED_ROWS,
    INSET_CORNERS,
    LANGUAGES,
    PICTURE_KEYS,
    PICTURE_MEMORY_ROWS,
    SELECT_MEMORY,
    SPLIT_SCREEN_ROWS,
    audio_routing_rows,
    basic_rows,
    input_pair,
    power_on_input,
    selected_memory,
)
from .fields import (
    CHARACTERS,
    Command,
    LabelField,
    choice,
    level,
    numbered,
    procedure,
    toggle,
)
from .inputs import WITH_HDMI
from .queries import faults_query, fields_query, identity_queries
from .table import BinaryTable, Row, build_table

_HDMI_AUDIO = ("hdmi_1_audio", "hdmi_2_audio")
_AUDIO_SOURCES = ("hdmi", "analog")
_RGB_MODES = {"auto": 0x01, **numbered(0x11, (f"type_{n}" for n in range(1, 11)))}
_CAPTIONS = ("off", *(f"{kind}_{n}" for kind in ("cc", "text") for n in range(1, 5)))
_POWER_ON_VOLUMES = {"last": 0xA0, **numbered(0x00, map(str, range(43)))}
_REMOTE_CODES = ("all", "code_1", "code_2", "code_3", "code_4")
_ZOOM_LAYOUTS = ("off", "left_smaller", *INSET_CORNERS)
_FREEZE_LAYOUTS = ("off", "side_by_side", *INSET_CORNERS, "side_by_side_tall")
_START_LAYOUTS = ("side_by_side", "left_smaller", "left_larger", *INSET_CORNERS)
_LABEL = LabelField(
    Text(
        "label",
        LabelField.LENGTH,
        "".join(CHARACTERS.values()),
        'A-Z, 0-9, " ", - + \u00d7 / ( ) . \'',
    ),
    {character: code for code, character in CHARACTERS.items()},
)

_ROWS: tuple[Row, ...] = (
    *basic_rows("stadium", reports_volume=True),
    *EXTENDED_ROWS,
    *audio_routing_rows(WITH_HDMI),
    *PICTURE_MEMORY_ROWS,
    *SPLIT_SCREEN_ROWS,
    Command(0x70, 0x04, choice(_HDMI_AUDIO[0], numbered(0x20, _AUDIO_SOURCES))),
    Command(0x70, 0x05, choice(_HDMI_AUDIO[1], numbered(0x20, _AUDIO_SOURCES))),
    fields_query(
        0x3A,
        *(choice(key, numbered(0x01, _AUDIO_SOURCES)) for key in _HDMI_AUDIO),
        printed_cmd2=0x6F,
        period=30,
    ),
    Command(0x8B, choice("rgb_mode", _RGB_MODES, affects_picture=True)),
    Command(
        0x5B, choice("language", {**LANGUAGES, "russian": 0x0B, "portuguese": 0x0D})
    ),
    Command(0x7A, toggle("sub_picture_detection", on=0x02, off=0x01)),
    Command(
        0xDA, 0x01, level("sub_picture_opacity", 20, 100, first=0, step=10, unit="%")
    ),
    Command(0x7B, choice("zoom_layout", numbered(0x01, _ZOOM_LAYOUTS))),
    Command(0x7C, choice("freeze_layout", numbered(0x01, _FREEZE_LAYOUTS))),
    Command(0x7D, toggle("freeze", on=0x01, off=0x02)),
    Command(0x3C, choice("captions", numbered(0x00, _CAPTIONS))),
    Command(0x3D, choice("caption_contrast", {"normal": 0x01, "low": 0x02})),
    Command(
        0x35,
        choice("setup_level", numbered(0x01, ("0", "3_75", "7_5")), per_input=True),
    ),
    Command(0x36, choice("background", {"black": 0x01, "gray": 0x02})),
    Command(0x2C, toggle("automatic_panel_saver", on=0x02, off=0x01)),
    Command(0x63, power_on_input(WITH_HDMI), 0x00, 0x01, 0x00),
    Command(0x0F, choice("power_on_volume", _POWER_ON_VOLUMES)),
    Command(0x2B, choice("remote_code", numbered(0x00, _REMOTE_CODES))),
    Command(0x22, toggle("allow_underscan", on=0x01, off=0x00, affects_picture=True)),
    procedure(
        "label_picture_memory",
        # The label goes to whichever memory is in use.
        SELECT_MEMORY,
        Command(0x2D, _LABEL),
        forgets=PICTURE_KEYS,
        shows=selected_memory,
    ),
    procedure(
        "set_power_on_split_screen",
        Command(
            0x33,
            toggle("enabled", on=0x02, off=0x01),
            choice("layout", numbered(0x01, _START_LAYOUTS)),
            *input_pair(WITH_HDMI.codes),
        ),
        defaults={"enabled": True},
    ),
)
_LOW_TONE = Command(
    0x0C, choice("low_tone", {"mode_1": 0x01, "mode_2": 0x02}, per_input=True)
)


def marantz_table(*, inches: int) -> BinaryTable:
    """Return the table for a screen size."""
    return build_table(
        WITH_HDMI,
        *_ROWS,
        *([_LOW_TONE] if inches == 50 else []),
        faults_query(fan=inches != 42),
        *identity_queries(documented=True),
    )
