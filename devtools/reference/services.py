"""services.yaml: the form of every action."""

from typing import Any

import yaml

from custom_components.plasma_rs232.actions.table import SET_CLOCK, TABLE_ACTIONS
from custom_components.plasma_rs232.const import DOMAIN, Subject
from custom_components.plasma_rs232.jobs.panel_refresh import USUAL_REFRESH
from custom_components.plasma_rs232.protocol import (
    MODELS,
    Choice,
    Level,
    Setting,
    TimeOfDay,
    Toggle,
)
from custom_components.plasma_rs232.protocol.features.wall import TILES

_HEADER = "# Generated from the protocol's tables by scripts/reference.\n"
# A form sends nothing for a field that is ticked but empty, and a timer program with
# nothing but its number is cleared. So the form always sends the day, even an empty one.
_FORM_FIELDS = {("set_timer_program", "day"): {"required": True, "default": ""}}


def _displays() -> dict[str, str]:
    return {"integration": DOMAIN, "domain": "media_player"}


def _select(key: str, options: list[str]) -> dict[str, Any]:
    # first_input, second_input and input share their translations.
    shared = key.rpartition("_")[2]
    return {"select": {"options": options, "translation_key": shared}}


def _selector(action: str, parameter: Setting) -> dict[str, Any]:
    match parameter:
        case Choice():
            options = [
                option
                for model in MODELS.values()
                if action in model.table.actions
                for each in model.table.actions[action].parameters
                if isinstance(each, Choice) and each.key == parameter.key
                for option in each.options
            ]
            return _select(parameter.key, [*dict.fromkeys(options)])
        case Level():
            unit = {"unit_of_measurement": parameter.unit} if parameter.unit else {}
            limits = {"min": parameter.minimum, "max": parameter.maximum}
            return {"number": {**limits, "step": parameter.step, "mode": "box", **unit}}
        case Toggle():
            return {"boolean": {}}
        case TimeOfDay():
            return {"time": {}}
    return {"text": {}}


def _table_fields(key: str) -> dict[str, Any]:
    action, fields = TABLE_ACTIONS[key], {}
    for parameter in action.parameters if key != SET_CLOCK else ():
        field: dict[str, Any] = {"required": parameter.key not in action.defaults}
        if (default := action.defaults.get(parameter.key)) is not None:
            field["default"] = default
        field |= _FORM_FIELDS.get((key, parameter.key), {})
        fields[parameter.key] = {**field, "selector": _selector(key, parameter)}
    return fields


def _text(example: str) -> dict[str, Any]:
    return {"required": True, "example": example, "selector": {"text": {}}}


def services() -> dict[str, Any]:
    """Return the description of every action."""
    treatments = [name for m in MODELS.values() for name in m.table.treatments]
    fields = {
        **{key: _table_fields(key) for key in TABLE_ACTIONS},
        "cancel_panel_refresh": {},
        "check_display": {},
        **{
            f"{verb}_pictures": {"name": {**_text("Calibrated"), "required": False}}
            for verb in ("compare", "restore", "save")
        },
        "delete_pictures": {"name": _text("Calibrated")},
        "list_pictures": {},
        "dissolve_video_wall": {},
        "find_source": {"name": _text("HDMI 1")},
        "send_command": {
            "command": _text("9F 80 60 4E 00"),
            # With a default, the form would show this as ticked while it is off.
            "all_displays": {"selector": {"boolean": {}}},
        },
        "refresh_panel": {
            "duration": {"default": USUAL_REFRESH, "selector": {"duration": {}}},
            "mode": {"selector": _select("mode", [*dict.fromkeys(treatments)])},
        },
    }
    described: dict[str, Any] = {
        key: {"target": {"entity": _displays()}, **({"fields": own} if own else {})}
        for key, own in fields.items()
    }
    ordered = {"filter": _displays(), "multiple": True, "reorder": True}
    grids = [layout for layout, tiles in TILES.items() if tiles > 1]
    described["create_video_wall"] = {
        "fields": {
            "displays": {"required": True, "selector": {"entity": ordered}},
            "layout": {"selector": _select("layout", grids)},
        }
    }
    subjects = [subject.value for subject in Subject]
    described["select_spoken"] = {
        "fields": {
            "display": {
                "required": True,
                "selector": {"entity": {"filter": _displays()}},
            },
            "subject": {"required": True, "selector": _select("subject", subjects)},
            "name": _text("HDMI one"),
            "language": {"selector": {"language": {}}},
        }
    }
    return dict(sorted(described.items()))


def services_yaml() -> str:
    """Return the file's text."""
    return _HEADER + yaml.safe_dump(services(), sort_keys=False)
