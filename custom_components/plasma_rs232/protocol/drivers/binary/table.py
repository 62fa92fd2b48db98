"""Assembles a binary model's table from its rows."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Self, override

from ...features.settings import (
    MUTE,
    POWER,
    SOURCE,
    VOLUME,
    Choice,
    Order,
    Role,
    Setting,
    Trigger,
    Value,
    Values,
)
from ...features.table import Table, Treatment
from ...features.wall import LAYOUT, POSITION
from ...port.wirelog import spaced_hex
from .fields import Command, Field, Procedure, choice
from .frames import Message, parse_hex
from .inputs import SELECT_CODES, InputSet
from .queries import BARE_QUERIES, INPUT, SIGNAL_QUERY, Query

type Row = Command | Procedure | Query

_SELECT = 0x47
# A wall's layout and position are meaningless apart, so only an action sets them.
_SET_BY_ACTION = (LAYOUT, POSITION)
_TREATMENTS = {
    "wiper": Treatment("screen_wiper", active=True, safe=False),
    "white": Treatment("inverse", active="white", safe="off"),
    "inverse": Treatment("inverse", active="inverse", safe="off"),
}


# Standby ends a freeze. A split screen becomes unknown, since it may end or be replaced
# by the one that is set for power-on.
_STANDBY = {
    "freeze": False,
    **dict.fromkeys(("split_screen", "picture_in_picture", "active_picture")),
}


def _at_power_on(known: Values) -> Values:
    values: dict[str, Value] = {}
    if (source := known.get("power_on_input")) not in (None, "last"):
        values[SOURCE] = source
    if (volume := known.get("power_on_volume")) not in (None, "last"):
        values |= {VOLUME: int(str(volume)), MUTE: False}
    return values


@dataclass(frozen=True, kw_only=True, eq=False)
class BinaryTable(Table[Query]):
    """A table with the frames for its settings and actions."""

    input_set: InputSet
    commands: Mapping[str, Command]
    procedures: Mapping[str, Procedure]

    @override
    def with_source_row(self, source: Choice) -> Self:
        commands = self.input_commands.items()
        codes = {key: parse_hex(command).data[0] for key, (command,) in commands}
        select = Command(_SELECT, Field(source, codes))
        return replace(self, commands={**self.commands, SOURCE: select})


def select_command(code: int) -> str:
    """Return the raw command, without a checksum, that selects an input code."""
    return spaced_hex(Message(0xDF, _SELECT, bytes([code])).encode()[:-1])


def build_table(inputs: InputSet, *model_rows: Row) -> BinaryTable:
    """Return the table of a model with these inputs and rows."""
    codes = {
        each.key: SELECT_CODES[each.key] for each in (*inputs.inputs, *inputs.spare)
    }
    source = choice(
        SOURCE, codes, role=Role.PLAYER, order=Order.INPUT, implies={MUTE: False}
    )
    rows = (Command(_SELECT, source), INPUT, *model_rows)
    queries = tuple(row for row in rows if isinstance(row, Query))
    procedures = {row.action.key: row for row in rows if isinstance(row, Procedure)}

    settings: dict[str, Setting] = {}
    commands: dict[str, Command] = {}
    for row in rows:
        if isinstance(row, Command):
            own = [row.trigger] if row.trigger else [f.setting for f in row.fields]
            own = [setting for setting in own if setting.key not in _SET_BY_ACTION]
            settings |= {setting.key: setting for setting in own}
            commands |= {setting.key: row for setting in own}
    everything = (*settings.keys() - {POWER, SOURCE}, *_SET_BY_ACTION)
    reset = Trigger(
        "reset_all", order=Order.MEMORY, forgets=everything, forgets_other_inputs=True
    )
    settings[reset.key] = reset
    commands[reset.key] = Command(0x54, cmd1=0x1F, trigger=reset)

    return BinaryTable(
        inputs=tuple(each for each in inputs.inputs if each.key not in inputs.retired),
        retired_inputs=tuple(
            each for each in inputs.inputs if each.key in inputs.retired
        ),
        spare_inputs=inputs.spare,
        input_commands={key: (select_command(code),) for key, code in codes.items()},
        settings=settings,
        readings={
            reading.key: reading
            for query in queries
            for reading in query.readings
            if reading.key not in settings
        },
        actions={key: procedure.action for key, procedure in procedures.items()},
        requests=queries,
        spare_requests=tuple(
            each for each in BARE_QUERIES if all(each.name != q.name for q in queries)
        ),
        proof_of_readiness=INPUT,
        treatments={
            name: each for name, each in _TREATMENTS.items() if each.key in settings
        },
        standby={
            **dict.fromkeys(SIGNAL_QUERY.keys),
            **{key: value for key, value in _STANDBY.items() if key in settings},
        },
        at_power_on=_at_power_on,
        input_set=inputs,
        commands=commands,
        procedures=procedures,
    )
