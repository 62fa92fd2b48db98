"""Assembles the table of the ASCII models."""

from string import hexdigits
from typing import Any

from ...features.settings import MUTE, SOURCE, Action, Kind, Reading, Role, Text
from ...features.table import Input, Table, Treatment
from ...features.wall import SINGLE, multi_mode_action, wall_readings
from .commands import INPUTS, ROWS
from .replies import (
    COMPONENT_FORMATS,
    GEOMETRY,
    PICTURE,
    SETUP,
    SLOT_FORMATS,
    Get,
    applies,
    options_get,
)

SET_ID = Text("set_id", 2, hexdigits, "0-9, A-F", shortest=1)
_TO_THE_CHAIN: dict[str, Any] = {
    "in_standby": True,
    "to_all": True,
    "changes_ids": True,
}
ASSIGN_ID = Action("assign_id", (SET_ID,), **_TO_THE_CHAIN)
CLEAR_IDS = Action("clear_ids", **_TO_THE_CHAIN)

_LAYOUTS = (SINGLE, "2x2")
_READINGS = (
    Reading("temperature", Kind.CELSIUS, Role.EVERYDAY),
    Reading("temperature_fault", Kind.PROBLEM, Role.EVERYDAY),
    Reading("operating_hours", Kind.HOURS, Role.EVERYDAY),
    Reading("monitor_name", Kind.TEXT),
    Reading("component_format", Kind.CHOICE, options=(*COMPONENT_FORMATS.values(),)),
    Reading("slot_format", Kind.CHOICE, options=(*SLOT_FORMATS.values(),)),
    *wall_readings(_LAYOUTS),
)


def pioneer_ascii_table(*, celsius_limit: int) -> Table[Get]:
    """Return the table for a model with this temperature limit."""
    return Table(
        inputs=tuple(
            Input(f"input_{n}", f"Input {n}", f"INPUT{n}", (f"IN{n}",)) for n in INPUTS
        ),
        input_commands={k: (each,) for k, each in ROWS[SOURCE].commands.items()},
        settings={key: row.setting for key, row in ROWS.items()},
        readings={reading.key: reading for reading in _READINGS},
        actions={
            action.key: action
            for action in (multi_mode_action(_LAYOUTS), ASSIGN_ID, CLEAR_IDS)
        },
        # SETUP is read first, since its input and signal type decide which fields of
        # the other replies are dummies.
        requests=(SETUP, PICTURE, options_get(celsius_limit), GEOMETRY),
        applies=applies,
        treatments={
            "white": Treatment("full_mask", active="white", safe="off"),
            "inverse": Treatment("inverse", active="inverse", safe="off"),
        },
        # The display does not keep these values through standby.
        standby={
            MUTE: False,
            "video_mute": False,
            "freeze": False,
            "temperature": None,
        },
    )
