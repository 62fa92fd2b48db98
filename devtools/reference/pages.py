"""The pages on models, entities and actions."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from custom_components.plasma_rs232.care.refresh import PANEL_REFRESH
from custom_components.plasma_rs232.coordinator import CHECK_DISPLAY
from custom_components.plasma_rs232.entity import platform_of
from custom_components.plasma_rs232.protocol import (
    MODELS,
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
from custom_components.plasma_rs232.services import SET_CLOCK, TABLE_ACTIONS

from .services import services
from .strings import STRINGS

_NOTICE = "<!-- Generated from the protocol's tables by scripts/reference. -->"

_MODELS_INTRO = """\
# Supported models

Support follows the makers' manuals and is tested on a [simulator](simulator.md). No
real display has been tried. Letters after a name, as in PX-50XR5A, only give the region.
Models in one row have the same [entities and actions](reference.md).
"""
_MODELS_OUTRO = """
Every model uses 8 data bits and 1 stop bit. The line is the factory setting; Pioneer
displays can be set from 1200 to 38400 baud. A model that cannot report its volume by the
manual is still asked three times, and its answer is used if it gives one. The PX-50XM4
and PX-61XM3 are missing from NEC's table of commands, and are treated as the PX-42XM3.

**Other NEC or Marantz** has the basic commands. It is for the PlasmaSync 42MP3, 50MP2, 61XM1
and PX-42VM3, and Marantz's PD4230V, PD4240D, PD4292D, PD5010D, PD5020D, PD5050D, PD6140D and
PD6150D, whose manuals print the same frames. It is also worth a try for the Vidikron VP-60 and
NEC's 42MP2, 50MP1, PX-42XM1, XP10 and XC10, whose commands were not seen. Whether they report their power is not known:
if yours does not answer, add it as **Send only**. The PD4292D's picture ranges differ.
[Pioneer's televisions](televisions.md) have a page of their own, and so have
[Panasonic's displays](panasonic.md), with how to tell the series.

**Not supported:** Pioneer's monitors from the PDP-504CMX on, whose commands were not found,
the NEC 42PD3, which uses other codes, and Panasonic's series 3 and Viera televisions.

## What you get

Home Assistant can set everything in both columns. What it *reads* also follows the display's own
remote. What it only *remembers* is what it last set, and is wrong once the remote has changed it.
The [reference](reference.md) has the many other settings.
"""
_INPUTS_INTRO = """
Pioneer's televisions are read [only when something may have changed](televisions.md#polling),
apart from the power, and a PRO-1140HD may turn out to report nothing. A Panasonic may report
more than is shown here.

## Inputs

An action takes an input by its source name, by your own name for it or by its label, in
any case and spacing. These are the lists to start from: [Check display](installation.md#check-the-display)
replaces them with what yours has.

NEC's manual gives the PX-42XR3, PX-50XR4 and PX-61XR3 two HDMI inputs. Reviews of the PX-50XR4
show S-video and DVI instead, and the other two are presumed alike. `HDMI 1` selects their DVI
socket as a video input, and `HDMI 2` is still sent if you ask for it by name.
"""
_REFERENCE_INTRO = """\
# Entities and actions

Each display is a media player with power, source, volume and mute, and has the entities
in its section below. Enable the ones that are off by default on the device page.
*Polled* values are read from the display; [the others are remembered](state.md). A
display that cannot answer has no sensors, apart from the panel refresh.

The PDP-614MX and PDP-424MV call the picture modes STD, MOVIE1, MOVIE2, Default and
Dynamic. Pioneer documents no range on the PDP-503CMX and its siblings except that of the
volume trims: the others are presumed from later models, and a value read outside them is
still shown. Their temperature is a rough estimate of the outside air. Their slot format can be
a dummy, as can the volume trims of inputs 3 to 5, depending on the video card. On a Pioneer
television, "polled" values are [read only when they may have changed](televisions.md#polling).
"""


# An owner's word for each everyday setting, by its key.
_EVERYDAY = {
    "power": "power",
    "source": "input",
    "volume": "volume",
    "mute": "mute",
    "picture_mode": "picture mode",
    "screen_mode": "screen mode",
    "contrast": "contrast",
    "brightness": "brightness",
    "picture_off": "picture off",
    "video_mute": "picture off",
}
_EXTRAS = {"channel": "channels", "remote": "remote keys"}


def _table(header: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    titles = list(header)
    lines = (titles, ["---"] * len(titles), *rows)
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def _groups() -> list[list[Model]]:
    groups: dict[object, list[Model]] = defaultdict(list)
    for model in MODELS.values():
        groups[model.table].append(model)
    return list(groups.values())


def _names(models: list[Model]) -> str:
    first, *others = models
    listed = STRINGS["selector"]["model"]["options"][first.key]
    return ", ".join([listed, *(model.name for model in others)])


def _is_polled(model: Model, key: str) -> bool:
    return any(each.documented and key in each.keys for each in model.table.requests)


def _yes(condition: object) -> str:
    return "yes" if condition else "no"


def _model_row(models: list[Model]) -> tuple[str, ...]:
    model = models[0]
    line = model.family.lines[0]
    return (
        _names(models),
        f"{line.baud_rate} baud, {line.parity.replace('none', 'no')} parity",
        model.family.cable,
        _yes(_is_polled(model, "volume")),
        str(model.family.longest_chain or 1),
        ", ".join(f"`{name}`" for name in model.table.treatments) or "none",
    )


def _abilities(model: Model) -> tuple[str, ...]:
    """Return which of a model's everyday settings are read and remembered, and its extras."""
    settings = model.table.settings
    read = [
        k for k in _EVERYDAY if k in settings and (k == "power" or _is_polled(model, k))
    ]
    columns = (
        [_EVERYDAY[key] for key in read],
        [
            name
            for key, name in _EVERYDAY.items()
            if key in settings and key not in read
        ],
        [name for key, name in _EXTRAS.items() if key in settings]
        + ["panel refresh"] * bool(model.table.treatments),
    )
    return tuple(", ".join(each) or "nothing" for each in columns)


def _abilities_table() -> str:
    alike: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for models in _groups():
        alike[_abilities(models[0])].append(_names(models))
    return _table(
        ("Models", "Set and read", "Set and remembered", "Also"),
        (("; ".join(names), *abilities) for abilities, names in alike.items()),
    )


def models_page() -> str:
    """Return docs/models.md."""
    header = (
        "Models",
        "Line",
        "Cable",
        "Reports volume",
        "On one port",
        "Panel refresh",
    )
    by_inputs: dict[str, list[str]] = defaultdict(list)
    for models in _groups():
        inputs = ", ".join(f"{i.name} (`{i.label}`)" for i in models[0].table.inputs)
        by_inputs[inputs].append(_names(models))
    return "\n".join(
        (
            _NOTICE,
            _MODELS_INTRO,
            _table(header, map(_model_row, _groups())) + _MODELS_OUTRO,
            _abilities_table() + _INPUTS_INTRO,
            _table(
                ("Models", "Source names and labels"),
                (("; ".join(names), inputs) for inputs, names in by_inputs.items()),
            ),
        )
    )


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
        *([PANEL_REFRESH] if model.table.treatments else []),
        CHECK_DISPLAY,
    ]
    for row in sorted(rows, key=lambda row: row.role is Role.INSTALLER):
        if row.role is not Role.PLAYER:
            platform = platform_of(row)
            yield (
                STRINGS["entity"][platform][row.key]["name"],
                platform,
                _values(row),
                _yes(_is_polled(model, row.key) or row is RESPONDING_READING),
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
    text = f"### {_names(models)}\n\n{_table(header, _entity_rows(models[0]))}"
    actions = list(_action_rows(models[0]))
    return text + (f"\n{_table(('Action', 'Values'), actions)}" if actions else "")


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
    return text + (f"\n{_table(('Field', 'Meaning', 'Default'), rows)}" if rows else "")


def reference_page() -> str:
    """Return docs/reference.md."""
    described = services()
    general = ", ".join(f"[`{k}`](#{k})" for k in described if k not in TABLE_ACTIONS)
    return "\n".join(
        (
            _NOTICE,
            _REFERENCE_INTRO,
            "## By model\n",
            f"Besides its own actions, every model has {general}.",
            "The two wall actions need `set_multi_mode`, and televisions have no panel refresh.\n",
            *map(_model_section, _groups()),
            "## Actions\n",
            "All are in the `plasma_rs232` domain. All but `create_video_wall` and",
            "`select_spoken` target displays' media players, devices or areas.\n",
            *(_action_section(k, v.get("fields", {})) for k, v in described.items()),
        )
    )
