"""Builds the schemas of the actions in the models' tables, and runs those actions."""

from calendar import Day
from collections.abc import Callable
from datetime import timedelta
from typing import Any

import voluptuous as vol

from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util, slugify

from ..protocol import (
    MODELS,
    Action,
    Choice,
    InvalidValueError,
    Level,
    Setting,
    Text,
    TimeOfDay,
    Toggle,
    Value,
    Values,
)
from ..runtime import Runtime
from ..text.names import Names
from .ids import async_change_ids

SET_CLOCK = "set_clock"
# The actions of all models. A call's values are validated later, against the table of
# the targeted display.
TABLE_ACTIONS = {
    action.key: action
    for model in sorted(MODELS.values(), key=lambda model: len(model.table.actions))
    for action in model.table.actions.values()
}


def _option(value: Any) -> str:
    return "off" if value is False else cv.string(value)  # YAML reads off as false.


def _text(value: Any) -> str:
    return "" if value is None else cv.string(value)


_VALIDATORS: dict[type[Setting], Callable[[Any], Any]] = {
    Choice: _option,
    Level: vol.Coerce(float),
    Text: cv.string,
    TimeOfDay: cv.time,
    Toggle: cv.boolean,
}


def fields_of(action: Action) -> dict[Any, Any]:
    """Return an action's schema.

    Invalid values pass as text, so that the later validation can reject them with a
    translated error.
    """
    return {
        (vol.Optional if each.key in action.defaults else vol.Required)(
            each.key
        ): vol.Any(_VALIDATORS[type(each)], _text)
        for each in action.parameters
    }


def option_key(call: ServiceCall, field: str, typed: str) -> str:
    """Return an option's key, given either the key or the option's translated name."""
    return Names(call.hass).option_key(field, typed) or slugify(typed)


async def async_run_action(runtime: Runtime, call: ServiceCall) -> None:
    """Carry out the table's action that was called."""
    arguments = _arguments(runtime, call)
    action, _ = runtime.display.validate_action(call.service, arguments)
    own = {each.key for each in action.parameters}
    if ignored := [key for key, value in arguments.items() if value and key not in own]:
        raise InvalidValueError("unsupported_field", name=ignored[0])
    if action.changes_ids:
        await async_change_ids(runtime, action, arguments)
    else:
        await runtime.display.run(action.key, arguments)


async def async_set_clock(runtime: Runtime, call: ServiceCall) -> None:
    """Give the display Home Assistant's weekday and time."""
    # The display's clock command has no seconds, so round to the nearest minute.
    now = dt_util.now() + timedelta(seconds=30)
    await runtime.display.run(
        SET_CLOCK, {"day": Day(now.weekday()).name.lower(), "time": now.time()}
    )


def _arguments(runtime: Runtime, call: ServiceCall) -> Values:
    arguments: dict[str, Value] = {}
    for parameter in TABLE_ACTIONS[call.service].parameters:
        if (value := call.data.get(parameter.key)) is None:
            continue
        # Only a text field may be empty, since an empty label removes the label.
        if not (isinstance(parameter, Text) or str(value).strip()):
            raise InvalidValueError("field_empty", name=parameter.key)
        if isinstance(parameter, Choice):
            is_input = parameter.key.endswith("input")
            value = (is_input and runtime.sources.find(value)) or option_key(
                call, parameter.key, value
            )
        arguments[parameter.key] = value
    return arguments
