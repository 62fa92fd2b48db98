"""Pioneer's PDP-614MX and PDP-424MV."""

from typing import Any

from ...errors import InvalidValueError
from ...features.settings import SOURCE, TimeOfDay, Values
from ...features.wall import LAYOUT, POSITION
from .common import (
    BNC_INPUT,
    EXTENDED_ROWS,
    LANGUAGES,
    MULTI_MODE_ROWS,
    audio_routing_rows,
    basic_rows,
    input_pair,
    power_on_input,
)
from .fields import (
    NOT_SET,
    Command,
    Program,
    TimeField,
    choice,
    level,
    numbered,
    procedure,
    toggle,
)
from .inputs import PIONEER
from .queries import faults_query, identity_queries
from .table import BinaryTable, Row, build_table

_RGB_MODES = ("auto", "still", "motion", "wide_1", "wide_2", "dtv", "wide_3", "wide_4")
_LOW_TONES = ("auto", "dither_motion", "dither_still", "error_diffusion")
_WEEK = ("sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday")
_TIMER_DAYS = (*_WEEK, "every_day", *(f"every_{day}" for day in _WEEK))
_NEVER = "never"
_TIMER_MODES = ("orbiter", "inverse", "white", "wiper")
_INVERSE_MODES = ("unchanged", "inverse", "off", "white")
_ORBITER_MODES = ("off", "auto_1", "auto_2", "manual")
_REPEAT_LAYOUTS = numbered(0x01, ("1x1", "2x2", "3x3"))
_REPEAT_INPUTS = input_pair(PIONEER.codes)
# The timer and the wall setting number the inputs in ways of their own.
_TIMER_INPUTS = numbered(0x01, PIONEER.codes)
_WALL_INPUTS = numbered(
    0x01, (*list(PIONEER.codes)[:5], "component_3", "pc_1", "pc_2", "pc_3")
)


def _check_orbiter(arguments: Values) -> None:
    moves = {arguments[key] for key in ("dots", "lines", "interval")}
    if arguments["orbiter"] != "manual" and moves != {1}:
        raise InvalidValueError("orbiter_not_manual")


def _check_timer(arguments: Values) -> None:
    """Refuse a program that could never run. A number alone clears that program."""
    day = arguments.get("day")
    if day is None and arguments.keys() != {"program"}:
        raise InvalidValueError("timer_needs_day", name="day")
    times = [f"{arguments[k]:%H%M}" for k in ("on_time", "off_time") if k in arguments]
    if day == _NEVER and times:
        raise InvalidValueError("timer_never_runs")
    if day not in (None, _NEVER) and not times:
        raise InvalidValueError("timer_needs_time")
    if len(set(times)) < len(times):
        raise InvalidValueError("timer_same_times")


_SETTINGS: tuple[Row, ...] = (
    BNC_INPUT,
    Command(0x8B, choice("rgb_mode", numbered(0x01, _RGB_MODES), affects_picture=True)),
    Command(0x5B, choice("language", {**LANGUAGES, "japanese": 0x07, "chinese": 0x0A})),
    Command(0x0C, choice("low_tone", numbered(0x00, _LOW_TONES), per_input=True)),
    Command(
        0x8E, choice("dvi_device", {"pc": 0x01, "video": 0x02}, affects_picture=True)
    ),
    Command(0x58, toggle("on_screen_display", on=0x01, off=0x02)),
    Command(0x60, choice("menu_orientation", {"landscape": 0x01, "portrait": 0x02})),
    Command(0x02, toggle("timer", on=0x01, off=0x00)),
    Command(0x2A, toggle("picture_size", on=0x01, off=0x02, per_input=True)),
    Command(
        0x63,
        power_on_input(PIONEER),
        toggle("key_lock", on=0x01, off=0x00, safe=False),
        toggle("remote_control", on=0x01, off=0x00, safe=True),
        toggle("loop_out", on=0x01, off=0x00, safe=True),
    ),
)

_TIMERS: tuple[Row, ...] = (
    procedure(
        "set_clock",
        Command(
            0x31, choice("day", numbered(0x01, _WEEK)), TimeField(TimeOfDay("time"))
        ),
    ),
    procedure(
        "set_timer_program",
        Command(
            0x30,
            level("program", 1, 7),
            choice("day", {**numbered(0x01, _TIMER_DAYS), _NEVER: NOT_SET}),
            TimeField(TimeOfDay("on_time")),
            TimeField(TimeOfDay("off_time")),
            choice("input", _TIMER_INPUTS),
            choice("mode", numbered(0x01, _TIMER_MODES)),
        ),
        defaults=dict.fromkeys(("day", "on_time", "off_time", "input", "mode")),
        check=_check_timer,
    ),
    procedure(
        "set_repeat_timer",
        Command(
            0x64,
            toggle("enabled", on=0x01, off=0x00),
            choice("first_layout", _REPEAT_LAYOUTS),
            _REPEAT_INPUTS[0],
            level("first_minutes", 1, 255, unit="min"),
            choice("second_layout", _REPEAT_LAYOUTS),
            _REPEAT_INPUTS[1],
            level("second_minutes", 1, 255, unit="min"),
        ),
        defaults={"enabled": True, "first_layout": "1x1", "second_layout": "1x1"},
        refusal="refused_wall",
    ),
    procedure(
        "set_timed_inverse",
        Command(
            0xC7,
            choice("mode", numbered(0x00, _INVERSE_MODES)),
            level("working_minutes", 0, 765, first=0x00, step=3, unit="min"),
            level("waiting_minutes", 3, 765, first=0x01, step=3, unit="min"),
            program=Program("inverse", "mode", ("inverse", "white"), "unchanged"),
        ),
        defaults={"working_minutes": 0, "waiting_minutes": 3},
    ),
    procedure(
        "set_orbiter",
        Command(
            0x1E,
            choice("orbiter", numbered(0x00, _ORBITER_MODES)),
            level("dots", 1, 20),
            level("lines", 1, 20),
            level("interval", 1, 5, unit="min"),
            program=Program("orbiter", "orbiter", ("manual",)),
        ),
        defaults={"orbiter": "manual", "dots": 1, "lines": 1, "interval": 1},
        check=_check_orbiter,
    ),
)

# Commands for the whole wall carry no set ID, and no reply to them is documented.
_TO_THE_WALL: dict[str, Any] = {"to_all": True, "answered": False}
_WALLS: tuple[Row, ...] = (
    *MULTI_MODE_ROWS,
    procedure(
        "start_auto_id",
        Command(0xF0, level("first_id", 1, 256, first=0x00), cmd1=0x5F, **_TO_THE_WALL),
        defaults={"first_id": 1},
        in_standby=True,
        changes_ids=True,
    ),
    procedure(
        "set_ple_link",
        Command(0xF1, toggle("enabled", on=0x00, off=0x01), 0xFF, 0xFF, **_TO_THE_WALL),
        defaults={"enabled": True},
    ),
    procedure(
        "set_wall_setting",
        Command(
            0xF3,
            choice("layout", {"1x1": 0x01, "2x2": 0x04, "3x3": 0x09}),
            0x00,
            choice("input", _WALL_INPUTS),
            **_TO_THE_WALL,
        ),
        forgets=(SOURCE, LAYOUT, POSITION),
    ),
    # By the manual, these two also turn the wall on.
    procedure(
        "set_power_delay",
        Command(
            0xF2, level("seconds", 0, 255, unit="s"), powers_on=True, **_TO_THE_WALL
        ),
        in_standby=True,
    ),
    procedure(
        "set_power_delay_mode",
        Command(
            0xF6,
            choice("mode", {"mode_1": 0x01, "mode_2": 0x02}),
            to_all=True,
            powers_on=True,
        ),
        refusal="refused_wall",
        in_standby=True,
    ),
)


def pioneer_table() -> BinaryTable:
    """Return the table that both models share."""
    return build_table(
        PIONEER,
        *basic_rows("wide", reports_volume=False),
        *EXTENDED_ROWS,
        *audio_routing_rows(PIONEER),
        *_SETTINGS,
        *_TIMERS,
        *_WALLS,
        faults_query(),
        *identity_queries(documented=True),
    )
