"""The commands of each series: one row for each setting."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import chain
from math import inf

from ...features.settings import MUTE, PICTURE_OFF, SOURCE, VOLUME, Choice, Role
from ...features.table import Input, Request, Table
from ..text import Row, input_row, picture_off_row, player_rows

LOUDEST = 63
SCREEN_MODE = "screen_mode"
SENSE = "QPW"
# For each setting that may be readable: its query, and the command whose parameters the
# reply uses.
QUERIES = {
    SOURCE: ("QMI", "IMS"),
    SCREEN_MODE: ("QAS", "DAM"),
    VOLUME: ("QAV", "AVL"),
    MUTE: ("QAM", "AMT"),
    PICTURE_OFF: ("QVM", "VMT"),
}
# Later LCDs report their contrast for this query. No plasma is known to do so.
CONTRAST = Request(name="QPC:PIC", keys=frozenset(), period=inf, documented=False)
LETTERS_IN_USE = frozenset(
    (SENSE, "PON", "POF", "AUU", "AUD", "IIS", *chain(*QUERIES.values()))
)


@dataclass(frozen=True, kw_only=True, eq=False)
class PanasonicTable(Table[Request]):
    """A table with the commands for its settings."""

    rows: Mapping[str, Row]


_NAMES = {
    **{
        f"slot_{n}": f"Slot {n.upper()}"
        for n in ("1", "2", "3", "1a", "1b", "2a", "2b")
    },
    **{f"hdmi_{n}": f"HDMI {n}" for n in "12"},
    **{f"av_{n}": f"AV {n}" for n in "12"},
    "video": "Video",
    "component": "Component",
    "dvi": "DVI",
    "pc": "PC",
    "network": "Network",
}
_SERIES_4 = {"video": "IIS:VID", "component": "IIS:YP1", "pc": "IIS:RG1"}
_SLOTS = {**{f"slot_{n}": f"IMS:SL{n}" for n in "123"}, "pc": "IMS:PC1"}
_DUAL_SLOTS = {f"slot_{n}": f"IMS:SL{n.upper()}" for n in ("1a", "1b", "2a", "2b")}
_SERIES_50 = {
    "slot_1": "IMS:SL1",
    "slot_1a": "IMS:S1A",
    "slot_1b": "IMS:S1B",
    "video": "IMS:VD1",
    "component": "IMS:YP1",
    "hdmi_1": "IMS:HM1",
    "dvi": "IMS:DV1",
    "pc": "IMS:PC1",
    "network": "IMS:NW1",
}
# `IIS:PC1` is known from one unnamed model, and the other commands only from LCDs.
_LEADS = {"pc": "IIS:PC1", "hdmi_2": "IMS:HM2", "av_1": "IMS:AV1", "av_2": "IMS:AV2"}
_SERIES = {4: _SERIES_4, 6: _SLOTS, 11: _SLOTS | _DUAL_SLOTS, 50: _SERIES_50}

_SCREEN_MODES = {
    "4_3": "DAM:NORM",
    "zoom": "DAM:ZOOM",
    "full": "DAM:FULL",
    "just": "DAM:JUST",
    "auto": "DAM:SELF",
}
_SCREEN_MODE = Row(
    Choice(
        SCREEN_MODE,
        tuple(_SCREEN_MODES),
        role=Role.EVERYDAY,
        per_input=True,
        refusal="refused_for_signal",
    ),
    _SCREEN_MODES,
)
_EVERY_SERIES = (
    *player_rows(
        volumes=[f"AVL:{level:02d}" for level in range(LOUDEST + 1)],
        steps=("AUU", "AUD"),
        mute="AMT:",
    ),
    picture_off_row("VMT:"),
)


def _table(
    inputs: list[Mapping[str, str]], more: list[Row], *, asked: Mapping[str, bool]
) -> PanasonicTable:
    """Return a table that lists the first set of inputs, with the others as spares.

    `asked` has the queries to send for the input and the screen mode. A value is True
    if another driver is known to use that query on this series.
    """
    commands = {
        key: tuple(dict.fromkeys(each[key] for each in inputs if key in each))
        for listed in inputs
        for key in listed
    }
    first = {key: texts[0] for key, texts in commands.items()}
    rows = {row.setting.key: row for row in (*_EVERY_SERIES, input_row(first), *more)}
    sockets = [Input(key, _NAMES[key], text[4:]) for key, text in first.items()]
    documented = {**asked, VOLUME: False, MUTE: False, PICTURE_OFF: False}
    return PanasonicTable(
        inputs=tuple(each for each in sockets if each.key in inputs[0]),
        spare_inputs=tuple(each for each in sockets if each.key not in inputs[0]),
        settings={key: row.setting for key, row in rows.items()},
        readings={},
        actions={},
        requests=tuple(
            Request(
                name=QUERIES[key][0],
                keys=frozenset({key}),
                period=0,
                follows=frozenset({SOURCE} if key == SCREEN_MODE else ()),
                documented=is_documented,
            )
            for key, is_documented in documented.items()
        ),
        spare_requests=(CONTRAST,),
        treatments={},
        standby={PICTURE_OFF: None},
        usual_volume_limit=LOUDEST,
        rows=rows,
        input_commands=commands,
    )


def series_table(series: int) -> PanasonicTable:
    """Return the table of series 4, 6 (to 10), 11 (and 12) or 50."""
    inputs = _SERIES[series]
    asked = {} if inputs is _SERIES_4 else {SOURCE: True}
    if inputs is _SERIES_50:  # No screen mode command is known for this series.
        return _table([inputs], [], asked=asked)
    return _table([inputs], [_SCREEN_MODE], asked=asked | {SCREEN_MODE: True})


def other_panasonic_table() -> PanasonicTable:
    """Return the table for a display whose inputs the check has to find."""
    inputs: list[Mapping[str, str]] = [
        _SLOTS,
        _DUAL_SLOTS,
        _SERIES_50,
        _SERIES_4,
        _LEADS,
    ]
    return _table(inputs, [_SCREEN_MODE], asked={SOURCE: False, SCREEN_MODE: False})
