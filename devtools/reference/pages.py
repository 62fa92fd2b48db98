"""The pages on models, entities and actions."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

from custom_components.plasma_rs232.actions.table import SET_CLOCK, TABLE_ACTIONS
from custom_components.plasma_rs232.config.virtual_entities import (
    INPUT,
    virtual_buttons,
    virtual_readings,
)
from custom_components.plasma_rs232.entity import platform_of
from custom_components.plasma_rs232.protocol import (
    MODELS,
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

from .dashboards import dashboards
from .services import services
from .strings import STRINGS

_NOTICE = "<!-- Generated from the protocol's tables by scripts/reference. -->"

_MODELS_INTRO = """\
# Supported models

The model is on the label on the back of the display. Letters after the name, as in PX-50XR5A,
only give the region. **No real display has been tried:** support follows the makers' manuals and
[other sources](protocols.md), and is tested on a simulator.

## What you get

Find your model in the first column. Home Assistant can set everything in its row. What it **reads** also follows the display's own
remote. What it only **remembers** is what it last set, and is wrong once the remote has changed it.
"""
_AFTER_ABILITIES = """
- The [reference](reference.md) lists the many other settings and sensors of each model.
- [Pioneer's televisions](televisions.md#the-televisions-own-remote) are read only now and then,
  apart from the power. A PRO-1140HD may turn out to report nothing.
- A [Panasonic](panasonic.md) may report more than is shown here, and so may a model whose volume is
  listed as remembered.

## Models that are not listed

| Choose | For |
| --- | --- |
| Other NEC or Marantz | NEC's PlasmaSync 42MP3, 50MP2, 61XM1 and PX-42VM3. Marantz's PD4230V, PD4240D, PD4292D, PD5010D, PD5020D, PD5050D, PD6140D and PD6150D. Their manuals have the same basic commands, but the PD4292D has other picture ranges |
| Other NEC or Marantz | The Vidikron VP-60, and NEC's 42MP2, 50MP1, PX-42XM1, XP10 and XC10. Their commands were not seen, but they are worth a try |
| Other Pioneer television | [Sets of the same years](televisions.md) as the Kuro |
| Other Panasonic | [Other TH series](panasonic.md), and Runco's CinemaWall XP-50 and XP-65 |

It is not known whether those NEC and Marantz displays answer. If yours does not, add it with
**Send only** turned on, under **Line settings**.

**Not supported:** Pioneer's monitors from the PDP-504CMX on, whose commands were not found; the
NEC 42PD3 and Runco's CinemaWall SP-42, SP-50 and SP-60, which use other commands; and Panasonic's
series 3 and Viera televisions.

## Inputs

These are the lists that you start with. [Check display](installation.md#check-the-display) replaces
them with what your display has. An automation can use the name of an input, your own name for
it, or the label in brackets. Capitals and spaces do not matter.

On the PX-42XR3, PX-50XR4 and PX-61XR3, the name `HDMI 1` selects the DVI socket as a video input.
`HDMI 2` is not listed, but is sent if you ask for it.
"""
_CONNECTIONS_INTRO = """\
## Cables and line settings

The line settings are the factory's, and matter only for a [network bridge](wiring.md#network-bridges).
Every model uses 8 data bits and 1 stop bit. Pioneer displays can be set from 1200 to 38400 baud.
"""
_DASHBOARDS_INTRO = """\
## Dashboards

[A dashboard](everyday.md#a-dashboard) says how to use these.
"""
_REFERENCE_INTRO = """\
# Entities and actions

Each display is a media player with power, source, volume and mute, and has the entities
in its section below. Enable the ones that are off by default on the device page.
*Polled* values are read from the display; [the others are remembered](everyday.md). A
display that cannot answer has no sensors, apart from the input, the hours and those of the panel refresh.

The PDP-614MX and PDP-424MV call the picture modes STD, MOVIE1, MOVIE2, Default and
Dynamic. Pioneer documents no range on the PDP-433 and PDP-503 except that of the
volume trims: the others are presumed from later models, and a value read outside them is
still shown. Their temperature is a rough estimate of the outside air. Their slot format can be
a dummy, as can the volume trims of inputs 3 to 5, depending on the video card. On a Pioneer
television, "polled" values are [read only when they may have changed](state.md#pioneer-televisions).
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
    "color_mode": "color mode",
}
_EXTRAS = {"channel": "channels", "remote": "remote keys"}


def _table(header: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    titles = list(header)
    lines = (titles, ["---"] * len(titles), *rows)
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def _grouped[T](by: Callable[[Model], T]) -> dict[T, list[Model]]:
    groups: dict[T, list[Model]] = defaultdict(list)
    for model in MODELS.values():
        groups[by(model)].append(model)
    return groups


def _names(models: list[Model]) -> str:
    """Return the models as the form lists them, with each maker named once."""
    by_maker: dict[str, list[str]] = defaultdict(list)
    for model in models:
        names = by_maker[model.stands_in_as or model.family.maker]
        listed = STRINGS["selector"]["model"]["options"][model.key]
        names.append(model.name if names else listed)
    return "; ".join(", ".join(names) for names in by_maker.values())


def _is_polled(model: Model, key: str) -> bool:
    return any(each.documented and key in each.keys for each in model.table.requests)


def _yes(condition: object) -> str:
    return "yes" if condition else "no"


def _connection(model: Model) -> tuple[str, ...]:
    line = model.family.lines[0]
    return (
        model.family.cable,
        f"{line.baud_rate} baud, {line.parity.replace('none', 'no')} parity",
        str(model.family.longest_chain or 1),
    )


def _inputs(model: Model) -> tuple[str]:
    return (", ".join(f"{i.name} (`{i.label}`)" for i in model.table.inputs),)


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


def _models_table(cells: Callable[[Model], tuple[str, ...]], *header: str) -> str:
    """Return a table in which models with the same cells share a row."""
    rows = ((_names(models), *row) for row, models in _grouped(cells).items())
    return _table(("Models", *header), rows)


def models_page() -> str:
    """Return docs/models.md."""
    return "\n".join(
        (
            _NOTICE,
            _MODELS_INTRO,
            _models_table(
                _abilities, "Read from the display", "Only remembered", "Also"
            )
            + _AFTER_ABILITIES,
            _models_table(_inputs, "Inputs"),
            _CONNECTIONS_INTRO,
            _models_table(
                _connection, "Cable", "Line settings", "Displays on one port"
            ),
            _DASHBOARDS_INTRO,
            _table(
                ("Models", "File"),
                (
                    (_names(models), f"[{name}](dashboards/{name})")
                    for name, (_, models) in dashboards().items()
                ),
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
                _yes(_is_polled(model, key) or row is RESPONDING_READING),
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
    if treatments := ", ".join(f"`{name}`" for name in models[0].table.treatments):
        actions.append(("[`refresh_panel`](#refresh_panel)", f"`mode`: {treatments}"))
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
            "The three for [saved pictures](pictures.md) need a model that reports its picture.",
            "The two wall actions need `set_multi_mode`, and the panel refresh needs a model that has one.\n",
            *map(_model_section, _grouped(lambda model: model.table).values()),
            "## Actions\n",
            "All are in the `plasma_rs232` domain. All but `create_video_wall` and",
            "`select_spoken` target displays' media players, devices or areas.\n",
            *(_action_section(k, v.get("fields", {})) for k, v in described.items()),
        )
    )
