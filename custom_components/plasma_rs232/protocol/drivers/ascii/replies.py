"""The four GET commands, and the fixed-width fields of their replies."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ...features.settings import SOURCE, Value, Values
from ...features.table import Request
from ...features.wall import LAYOUT, POSITION, SINGLE
from .commands import ROWS, SUB_VOLUMES, TILES

type Condition = Callable[[Values], bool]


@dataclass(frozen=True)
class Column:
    """A field of a reply. Unless `applies`, it is a dummy and may hold anything."""

    width: int
    readers: Mapping[str, Callable[[str], Value]]
    applies: Condition = lambda _: True


@dataclass(frozen=True, kw_only=True, eq=False)
class Get(Request):
    """A GET command."""

    command: str
    columns: tuple[Column, ...]

    @property
    def length(self) -> int:
        """The characters in a reply."""
        return sum(column.width for column in self.columns)

    def place_of(self, key: str) -> slice:
        """Return where a value stands in a reply."""
        index = next(n for n, each in enumerate(self.columns) if key in each.readers)
        start = sum(each.width for each in self.columns[:index])
        return slice(start, start + self.columns[index].width)

    def decode(self, text: str, known: Values) -> Values:
        """Return the values in a reply."""
        values: dict[str, Value] = {}
        for column in self.columns:
            field, text = text[: column.width], text[column.width :]
            values |= {key: read(field) for key, read in column.readers.items()}
        context = {**known, **values}
        for column in self.columns:
            if not column.applies(context):
                values |= dict.fromkeys(column.readers)
        return values


def _on(*numbers: int) -> Condition:
    return lambda known: known.get(SOURCE) in [f"input_{n}" for n in numbers]


# Inputs 1 and 2 take a computer or video, as they are set. The video card adds
# S-video (3), composite (4) and digital RGB (5).
_RGB_INPUT = _on(1, 2)


def _may_be_video(known: Values) -> bool:
    return not _on(5)(known) and not (
        _RGB_INPUT(known) and known.get("input_signal") in ("pc", "pc_wide")
    )


def _may_be_analog_pc(known: Values) -> bool:
    return _RGB_INPUT(known) and known.get("input_signal") in ("pc", "pc_wide", None)


def _may_be_hd(known: Values) -> bool:
    return _RGB_INPUT(known) and _may_be_video(known)


def _may_be_component(known: Values) -> bool:
    return _may_be_hd(known) and known.get("input_signal") != "rgb"


def _integer(field: str) -> int | None:
    return int(field) if field.strip(" ").isdecimal() else None


def _number(key: str, width: int = 3, **how: Any) -> Column:
    return Column(width, {key: _integer}, **how)


def _command(key: str, prefix: str = "", **how: Any) -> Column:
    """Return a column that holds the setting's command, or its end after `prefix`."""
    return Column(
        3 - len(prefix), {key: lambda field: ROWS[key].value_of(prefix + field)}, **how
    )


def _coded(key: str, codes: Mapping[str, Value], **how: Any) -> Column:
    return Column(1, {key: codes.get}, **how)


def _flag(key: str) -> Column:
    return _coded(key, {"0": False, "1": True})


def _celsius(field: str) -> float | None:
    return None if (raw := _integer(field)) is None else raw / 2 + 5


def _get(command: str, *columns: Column, **how: Any) -> Get:
    keys = frozenset(key for column in columns for key in column.readers)
    return Get(name=command, command=command, columns=columns, keys=keys, **how)


_DUMMY = Column(3, {})
_SIGNAL_SETTINGS = ("input_signal", "color_system", "hd_mode")
_TILE_NUMBERS = {tile[-1]: position for position, tile in enumerate(TILES, 1)}
COMPONENT_FORMATS = {"1": "component_1", "2": "component_2"}
SLOT_FORMATS = {"0": "rgb", **COMPONENT_FORMATS}

SETUP = _get(
    "GSS",
    _command("color_temperature", "CT", applies=_may_be_video),
    _coded(
        "noise_reduction",
        {"0": "off", "1": "low", "2": "medium", "3": "high"},
        applies=_may_be_video,
    ),
    _flag("high_contrast"),
    _command("cinema_mode", applies=_may_be_video),
    _command("color_system", applies=_on(3, 4)),
    _command("clamp_position", "CL", applies=_RGB_INPUT),
    _command("comb_filter", "YC", applies=_on(4)),
    _command("input_signal", applies=_RGB_INPUT),
    Column(
        1,
        {
            LAYOUT: {"0": SINGLE, **dict.fromkeys(_TILE_NUMBERS, "2x2")}.get,
            POSITION: _TILE_NUMBERS.get,
        },
    ),
    _flag("center_brightness"),
    _command("hd_mode", applies=_may_be_hd),
    _coded("component_format", COMPONENT_FORMATS, applies=_may_be_component),
    _command(SOURCE),
    _command("screen_mode", "SM"),
    *(_number(key, 2) for key in SUB_VOLUMES),
    period=0,
)
PICTURE = _get(
    "GWB",
    *(_number("contrast"), _DUMMY, _number("brightness"), _DUMMY),
    *(_number("color", applies=_may_be_video), _DUMMY),
    *(_number("tint", applies=_may_be_video), _DUMMY),
    *(
        column
        for end in ("drive", "bias")
        for color in ("red", "green", "blue")
        for column in (_number(f"{color}_{end}"), _DUMMY)
    ),
    _number("sharpness"),
    _number("vertical_sharpness"),
    period=0,
    follows=frozenset({SOURCE, *_SIGNAL_SETTINGS, "color_mode"}),
)
GEOMETRY = _get(
    "GPS",
    _number("horizontal_position"),
    _number("vertical_position"),
    _number("clock", applies=_may_be_analog_pc),
    _number("phase", applies=_may_be_analog_pc),
    _number("vertical_size"),
    period=120,
    follows=frozenset({SOURCE, *_SIGNAL_SETTINGS, "screen_mode"}),
)


def applies(key: str, known: Values) -> bool | None:
    """Return whether a value is real and not a dummy, or None if that is unknown.

    The answer can depend on the signal type, which may itself be unknown.
    """
    signal = known.get("input_signal")
    verdicts = {
        column.applies({**known, "input_signal": each})
        for column in (*SETUP.columns, *PICTURE.columns, *GEOMETRY.columns)
        if key in column.readers
        for each in ([signal] if signal else ["pc", "video"])
    }
    return None if len(verdicts) > 1 else False not in verdicts


def options_get(celsius_limit: int) -> Get:
    """Return GSO, for a model that must stay below this temperature."""

    def too_hot(field: str) -> bool | None:
        return None if (celsius := _celsius(field)) is None else celsius > celsius_limit

    return _get(
        "GSO",
        _command("power_control"),
        _flag("on_screen_display"),
        _command("full_mask"),
        *(_number(f"side_mask_{color}") for color in ("red", "green", "blue")),
        _flag("side_mask_shift"),
        _flag("orbiter"),
        _coded("inverse", {"0": "off", "1": "inverse"}),
        _command("color_mode", "CM"),
        _command("mirror", "MM"),
        _command("fan_speed", "FC"),
        Column(12, {"monitor_name": lambda field: field.strip() or None}),
        _coded("slot_format", SLOT_FORMATS),
        Column(3, {"temperature": _celsius, "temperature_fault": too_hot}),
        _number("operating_hours", 5),
        _flag("key_lock"),
        period=60,
    )
