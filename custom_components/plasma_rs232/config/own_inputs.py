"""The inputs that an owner adds in the options, each a name and a raw command."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, TypedDict, override

import voluptuous as vol

from homeassistant.const import CONF_COMMAND, CONF_NAME
from homeassistant.helpers.selector import ObjectSelector, ObjectSelectorConfig

from ..const import CONF_OWN_INPUTS
from ..protocol import MODELS, InvalidValueError, Model

MAX_OWN_INPUTS = 10
MAX_COMMAND_LENGTH = 64


class Row(TypedDict, total=False):
    """One input in the form."""

    name: str
    command: str


def own_commands(model: Model, options: Mapping[str, Any]) -> dict[str, str]:
    """Map each own input's normalized command to the input's name."""
    names: dict[str, str] = {}
    for name, typed in options.get(CONF_OWN_INPUTS, {}).items():
        # The display may since have been reconfigured as a model of another protocol.
        with suppress(InvalidValueError):
            names.setdefault(model.parse_input(typed), name)
    return names


def with_own_inputs(model: Model, options: Mapping[str, Any]) -> Model:
    """Return a model with the own inputs of these options, and no others."""
    commands, plain = own_commands(model, options), MODELS[model.key]
    return plain.with_own_inputs(commands) if commands else plain


class _RowsSelector(ObjectSelector):
    """Accepts the frontend's list of rows, or the stored mapping from a script."""

    @override
    def __call__(self, data: Any) -> Any:
        return super().__call__(as_rows(data) if isinstance(data, dict) else data)


def as_rows(commands: Mapping[str, str]) -> list[Row]:
    """Convert the stored option to the form's rows."""
    return [Row(name=name, command=command) for name, command in commands.items()]


def own_inputs_field(rows: list[Row]) -> dict[Any, Any]:
    """Return the field with a row for each own input."""
    config = ObjectSelectorConfig(
        fields={key: {"selector": {"text": {}}} for key in (CONF_NAME, CONF_COMMAND)},
        multiple=True,
        label_field=CONF_NAME,
        description_field=CONF_COMMAND,
        translation_key=CONF_OWN_INPUTS,
    )
    return {vol.Optional(CONF_OWN_INPUTS, default=rows): _RowsSelector(config)}


def from_rows(
    rows: list[Row], model: Model, taken: Mapping[str, str]
) -> dict[str, str]:
    """Convert the form's rows to the option. `taken` maps other inputs to names."""
    if len(rows) > MAX_OWN_INPUTS:
        raise InvalidValueError("too_many_own_inputs", limit=MAX_OWN_INPUTS)
    option: dict[str, str] = {}
    names = dict(taken)
    for row in rows:
        name, typed = (
            " ".join(str(row.get(k, "")).split()) for k in Row.__annotations__
        )
        try:
            command = model.parse_input(
                typed if len(typed) <= MAX_COMMAND_LENGTH else ""
            )
        except InvalidValueError as err:
            shown = typed[:MAX_COMMAND_LENGTH]
            raise InvalidValueError(err.reason, **err.details, command=shown) from None
        if (key := model.table.key_of_input(command)) in names:
            raise InvalidValueError("own_input_exists", command=typed, input=names[key])
        if not name:
            raise InvalidValueError("empty_name", input=typed)
        if name in option:
            raise InvalidValueError("name_clash", name=name)
        option[name], names[key] = typed, name
    return option
