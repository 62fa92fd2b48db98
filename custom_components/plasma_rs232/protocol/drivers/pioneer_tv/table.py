"""The commands of each kind of set: one row for each setting."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from math import inf
from typing import Self, override

from ...features.settings import (
    CHANNEL,
    KEYPAD,
    MUTE,
    PICTURE_OFF,
    SOURCE,
    VOLUME,
    Choice,
    Increment,
    Keypad,
    Order,
    Role,
)
from ...features.table import Input, Request, Table
from ..text import Row, input_row, picture_off_row, player_rows

LOUDEST = 60
# The only query that draws nothing on the screen. A set refuses it in standby.
SENSE = "VMT"
HIDE, SHOW = "OSDS00", "OSDS01"
QUERIES = {
    SOURCE: "INP",
    VOLUME: "VOL",
    MUTE: "AMT",
    "picture_mode": "AVS",
    "screen_mode": "SZM",
}

STATUS = Request(name="status", keys=frozenset(QUERIES), period=inf, is_visible=True)
PICTURE = Request(name=SENSE, keys=frozenset({PICTURE_OFF}), period=0)
# Service manuals have this request, whose reply may tell the hours of use.
SERVICE_DATA = Request(name="QS3", keys=frozenset(), period=inf, documented=False)


@dataclass(frozen=True, kw_only=True, eq=False)
class TvTable(Table[Request]):
    """A table with the commands for its settings."""

    rows: Mapping[str, Row]

    @override
    def with_source_row(self, source: Choice) -> Self:
        commands = {key: command for key, (command,) in self.input_commands.items()}
        return replace(self, rows={**self.rows, SOURCE: Row(source, commands)})


def _choices(command: str, codes: Mapping[str, int]) -> dict[str, str]:
    return {option: f"{command}S{code:02d}" for option, code in codes.items()}


def _numbered(first: int, options: str) -> dict[str, int]:
    return {option: code for code, option in enumerate(options.split(), first)}


_PICTURE_MODES = _numbered(
    1, "standard dynamic movie game sport pure user isf_day isf_night optimum isf_auto"
)
_SCREEN_MODES = {**_numbered(0, "dot_by_dot 4_3 full zoom"), "wide": 5}
_KEYS = {
    **{str(digit): digit for digit in range(10)},
    **_numbered(10, "right left up down enter red green yellow blue"),
    "home_menu": 25,
    **_numbered(38, "dot channel_enter channel_return display return"),
    **_numbered(49, "stop play pause forward rewind hdmi_control tools exit"),
}
_TUNERS = {
    Input("analog", "Analog TV", "INA", ("Analogue TV",), is_tuner=True): "INA",
    Input("terrestrial", "Terrestrial TV", "INC", is_tuner=True): "INC",
    Input("digital", "Digital TV", "IND", is_tuner=True): "IND",
    Input("media_gallery", "Media gallery", "INH", ("Home media gallery",)): "INH",
}
# The replies to `INP` for the tuners. Two owners' drivers disagree on which digital
# tuner reports 83, so it is listed for both.
TUNER_REPLIES = {
    "analog": ("INPS81",),
    "terrestrial": ("INPS82", "INPS83"),
    "digital": ("INPS84", "INPS83"),
    "media_gallery": ("INPS88",),
}
LETTERS_IN_USE = frozenset(
    (SENSE, *QUERIES.values(), *_TUNERS.values(), "OSD", "PON", "POF", "CHN", "RMC")
)

_EVERY_SET = player_rows(
    volumes=[f"VOL{level:03d}" for level in range(LOUDEST + 1)],
    steps=("VOLUP1", "VOLDW1"),
    mute="AMTS0",
)
_KUROS_ONLY = (
    picture_off_row("VMTS0"),
    Row(
        Increment(
            CHANNEL, role=Role.PLAYER, order=Order.LAST, refusal="refused_channel"
        ),
        {1: "CHNFWD", -1: "CHNREV"},
    ),
    Row(
        Keypad(KEYPAD, tuple(_KEYS), role=Role.EVERYDAY, order=Order.LAST),
        _choices("RMC", _KEYS),
    ),
)


def _inputs(pc: int | None) -> dict[Input, str]:
    """Return inputs 1 to 8, of which one may be the PC's."""
    return {
        Input("pc", "PC", f"INPUT{n}")
        if n == pc
        else Input(f"input_{n}", f"Input {n}", f"INPUT{n}"): f"INPS{n:02d}"
        for n in range(1, 9)
    }


def _mode(key: str, codes: Mapping[str, int], order: Order, refusal: str) -> Row:
    setting = Choice(
        key,
        tuple(codes),
        role=Role.EVERYDAY,
        per_input=True,
        order=order,
        refusal=refusal,
    )
    return Row(setting, _choices(QUERIES[key], codes))


def _table(
    inputs: Mapping[Input, str],
    lacks: Iterable[str],
    picture_modes: Mapping[str, int],
    screen_modes: Mapping[str, int],
    *more: Row,
) -> TvTable:
    rows = (
        *_EVERY_SET,
        input_row({each.key: command for each, command in inputs.items()}),
        _mode(
            "picture_mode",
            picture_modes,
            Order.PICTURE_MODE,
            refusal="refused_tv_picture_mode",
        ),
        _mode(
            "screen_mode", screen_modes, Order.SETTING, refusal="refused_tv_screen_mode"
        ),
        *more,
    )
    settings = {row.setting.key: row.setting for row in rows}
    has_picture_off = PICTURE_OFF in settings
    return TvTable(
        inputs=tuple(each for each in inputs if each.key not in lacks),
        spare_inputs=tuple(each for each in inputs if each.key in lacks),
        input_commands={each.key: (command,) for each, command in inputs.items()},
        settings=settings,
        readings={},
        actions={},
        requests=(PICTURE, STATUS) if has_picture_off else (STATUS,),
        spare_requests=(SERVICE_DATA,) if has_picture_off else (),
        treatments={},
        standby={PICTURE_OFF: None} if has_picture_off else {},
        usual_volume_limit=LOUDEST,
        rows={row.setting.key: row for row in rows},
    )


_KURO_SCREEN_MODES = {**_SCREEN_MODES, "auto": 11, "wide_2": 12}
_RARE_INPUTS = ("input_8", *TUNER_REPLIES)


def kuro_table() -> TvTable:
    """Return the table of the PDP-LX5090, PDP-LX6090, KRP-500A and KRP-600A."""
    inputs = {**_inputs(pc=6), **_TUNERS}
    lacks = ("input_7", "input_8")
    return _table(inputs, lacks, _PICTURE_MODES, _KURO_SCREEN_MODES, *_KUROS_ONLY)


def elite_table() -> TvTable:
    """Return the table of the PRO-1140HD."""
    modes = {k: code for k, code in _PICTURE_MODES.items() if code not in (5, 10, 11)}
    return _table({**_inputs(pc=7), **_TUNERS}, _RARE_INPUTS, modes, _SCREEN_MODES)


def other_table() -> TvTable:
    """Return the table for a set of which nothing is known."""
    inputs = {**_inputs(pc=None), **_TUNERS}
    return _table(
        inputs, _RARE_INPUTS, _PICTURE_MODES, _KURO_SCREEN_MODES, *_KUROS_ONLY
    )
