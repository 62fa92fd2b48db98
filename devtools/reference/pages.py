"""The reference: a page of entities and actions for each family, and one for all."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from custom_components.plasma_rs232.actions.table import SET_CLOCK, TABLE_ACTIONS
from custom_components.plasma_rs232.config.virtual_entities import (
    INPUT,
    virtual_buttons,
    virtual_readings,
)
from custom_components.plasma_rs232.entity import platform_of
from custom_components.plasma_rs232.protocol import (
    SOURCE,
    Choice,
    Level,
    Model,
    Reading,
    Role,
    Setting,
    Text,
    TimeOfDay,
)
from custom_components.plasma_rs232.protocol.control.display import RESPONDING_READING
from custom_components.plasma_rs232.protocol.models import (
    MARANTZ,
    NEC,
    PANASONIC,
    PIONEER_ASCII,
    PIONEER_BINARY,
    PIONEER_TV,
)

from .markdown import NOTICE, grouped, is_polled, names, table
from .services import services
from .strings import STRINGS


class _Page(NamedTuple):
    file: str
    title: str
    note: str = ""


_PAGES = {
    NEC: _Page(
        "nec.md",
        "NEC PlasmaSync",
        "On the PX-42XR3, PX-50XR4 and PX-61XR3, the name `HDMI 1` selects the DVI socket "
        "as a video input. `HDMI 2` is not listed, but is sent if you ask for it.",
    ),
    MARANTZ: _Page("marantz.md", "Marantz"),
    PIONEER_BINARY: _Page(
        "pioneer-614.md",
        "Pioneer PDP-424MV and PDP-614MX",
        "Their menus call the picture modes STD, MOVIE1, MOVIE2, Default and Dynamic.",
    ),
    PIONEER_ASCII: _Page(
        "pioneer-503.md",
        "Pioneer PDP-433 and PDP-503",
        "Pioneer documents no range except that of the volume trims. The others are "
        "presumed from later models, and a value outside them is still shown. The "
        "temperature is a rough estimate of the outside air. Depending on the video card, "
        "the slot format and the volume trims of inputs 3 to 5 can be dummies.",
    ),
    PIONEER_TV: _Page(
        "pioneer-televisions.md",
        "Pioneer televisions",
        "Polled values are [read only now and then](../televisions.md#the-televisions-own-remote).",
    ),
    PANASONIC: _Page("panasonic.md", "Panasonic"),
}
_INDEX = """\
# Entities and actions

Each display is a media player with power, source, volume and mute. Its family's page has its inputs, entities and own actions.
*Polled* values are read from the display, and [the others are remembered](everyday.md). A display that cannot answer has no
sensors, apart from the input, the hours and those of the panel refresh.
"""
_ACTIONS_INTRO = """\
# Actions for every display

All are in the `plasma_rs232` domain, and all but `select_spoken` target displays' media players, devices or areas. Those for
[saved pictures](../pictures.md) need a display that reports its picture.
"""
_RESPONSES = """\
## Responses for saved pictures

Each display's entity ID has these keys.

| Key | From | Holds |
| --- | --- | --- |
| `same` | Compare | Whether every saved input could be read, and has its saved values |
| `differences` | Compare | The values that differ, by input and setting: `saved`, and `found` in the display |
| `restored` | Restore | The values that were put back, in the same form |
| `other_signal` | Restore | Inputs that have another signal than when they were saved |
| `replaced` | Save | The values of the earlier copy that were replaced, in the same form |
| `pictures` | Save | The saved values, by input |
| `not_read` | Save | Settings that were not found, by input. Each keeps its earlier value |
| `no_signal` | Save | Inputs that had no signal |
| `name`, `saved_at` | All three | The copy, and when it was saved |
| `skipped` | All three | Inputs that the display did not take |
| `not_saved` | All three | Inputs that are not hidden, but are not in the copy |
| `not_reported` | All three | Picture settings that this display cannot report |
| `copies` | List | Each copy's `name`, `saved_at` and `inputs`. An input has its `values` and `signal`, and the settings that are only `last_set`, or `kept` from an earlier save |
"""
_WALL_ACTIONS = ("create_video_wall", "dissolve_video_wall")
_REFRESH_ACTIONS = ("cancel_panel_refresh", "refresh_panel")


def _yes(condition: object) -> str:
    return "yes" if condition else "no"


def _values(row: Setting | Reading) -> str:
    match row:
        case Choice() | Reading():
            return ", ".join(f"`{option}`" for option in row.options)
        case Level():
            steps = f" in steps of {row.step}" if row.step > 1 else ""
            return f"{row.minimum} to {row.maximum}{steps}"
        case Text():
            return f"up to {row.length} of {row.alphabet_summary}"
        case TimeOfDay():
            return "a time of day"
    return ""


def _entity_rows(model: Model) -> Iterator[tuple[str, ...]]:
    rows: list[Setting | Reading] = [
        *model.table.settings.values(),
        *model.table.readings.values(),
        RESPONDING_READING,
        *virtual_readings(model, one_way=False).values(),
        *virtual_buttons(model, one_way=False).values(),
    ]
    for row in sorted(rows, key=lambda row: row.role is Role.INSTALLER):
        if row.role is not Role.PLAYER:
            platform, key = platform_of(row), SOURCE if row is INPUT else row.key
            yield (
                STRINGS["entity"][platform][row.key]["name"],
                platform,
                _values(row),
                _yes(is_polled(model, key) or row is RESPONDING_READING),
                "off" if row.role is Role.INSTALLER else "on",
            )


def _action_rows(model: Model) -> Iterator[tuple[str, str]]:
    for key, action in model.table.actions.items():
        parameters = action.parameters if key != SET_CLOCK else ()
        yield (
            f"[`{key}`](#{key})",
            "<br>".join(
                f"`{each.key}`: {_values(each) or 'true or false'}"
                for each in parameters
            ),
        )


def _model_section(models: list[Model]) -> str:
    header = ("Entity", "Type", "Values", "Polled", "By default")
    inputs = ", ".join(f"{i.name} (`{i.label}`)" for i in models[0].table.inputs)
    entities = table(header, _entity_rows(models[0]))
    text = f"## {names(models)}\n\nInputs and their labels: {inputs}.\n\n{entities}"
    actions = list(_action_rows(models[0]))
    if treatments := ", ".join(f"`{name}`" for name in models[0].table.treatments):
        actions.append(("[`refresh_panel`](#refresh_panel)", f"`mode`: {treatments}"))
    return text + (f"\n{table(('Action', 'Values'), actions)}" if actions else "")


def _default(field: dict[str, object]) -> str:
    default = field.get("default", "required" if field.get("required") else "")
    if isinstance(default, dict):
        return " ".join(f"{count} {unit}" for unit, count in default.items() if count)
    return str(default).lower()


def _action_section(key: str, fields: dict[str, dict[str, object]]) -> str:
    strings = STRINGS["services"][key]
    text = f"### {key}\n\n{strings['description']}\n"
    rows = [
        (
            f"`{name}`",
            strings["fields"][name]["description"],
            _default(field),
        )
        for name, field in fields.items()
    ]
    return text + (f"\n{table(('Field', 'Meaning', 'Default'), rows)}" if rows else "")


def _own_actions(model: Model) -> Iterator[str]:
    yield from model.table.actions
    if "set_multi_mode" in model.table.actions:
        yield from _WALL_ACTIONS
    if model.table.treatments:
        yield from _REFRESH_ACTIONS


def _action_sections(keys: Iterable[str]) -> list[str]:
    described = services()
    return [_action_section(k, described[k].get("fields", {})) for k in sorted(keys)]


def _family_page(page: _Page, models: list[Model]) -> Iterator[str]:
    yield f"# {page.title}\n"
    common = "These models also have the [actions for every display](actions.md)."
    yield f"{page.note} {common}\n".lstrip()
    for alike in grouped(lambda model: model.table).values():
        if alike[0] in models:
            yield _model_section(alike)
    if actions := {key for model in models for key in _own_actions(model)}:
        yield "## Actions\n"
        yield from _action_sections(actions)


def reference_pages() -> dict[str, str]:
    """Return each page, by its path in docs/."""
    common = services().keys() - {*TABLE_ACTIONS, *_WALL_ACTIONS, *_REFRESH_ACTIONS}
    links = [*_PAGES.values(), _Page("actions.md", "Actions for every display")]
    pages = {
        "reference.md": [
            _INDEX,
            "".join(f"- [{each.title}](reference/{each.file})\n" for each in links),
        ],
        "reference/actions.md": [
            _ACTIONS_INTRO,
            "## Actions\n",
            *_action_sections(common),
            _RESPONSES,
        ],
    }
    for family, models in grouped(lambda model: model.family).items():
        page = _PAGES[family]
        pages[f"reference/{page.file}"] = [*_family_page(page, models)]
    return {name: "\n".join((NOTICE, *parts)) for name, parts in pages.items()}
