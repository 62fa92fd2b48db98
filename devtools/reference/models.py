"""The page on the supported models."""

from custom_components.plasma_rs232.protocol import Model

from .dashboards import dashboards
from .markdown import NOTICE, grouped, is_polled, names, table

_INTRO = """\
# Supported models

The model is on the label on the back. Letters after the name, as in PX-50XR5A, only give the region.
**No real display has been tried:** support follows the makers' manuals and [other sources](protocols.md).

## What you get

Home Assistant can set everything in your model's row, and [more](reference.md). What it **reads** also follows the display's own
remote. What it only **remembers** is what it last set.
"""
_AFTER_ABILITIES = """
[Pioneer's televisions](televisions.md#the-televisions-own-remote) are read only now and then, and a PRO-1140HD may report nothing.
Others may report more than is listed.

## Models that are not listed

| Choose | For |
| --- | --- |
| Other NEC or Marantz | NEC's 42MP3, 50MP2, 61XM1 and PX-42VM3. Marantz's PD4230V, PD4240D, PD4292D (which has other picture ranges), PD5010D, PD5020D, PD5050D, PD6140D and PD6150D. Also worth a try, though their commands were not seen: the Vidikron VP-60, and NEC's 42MP2, 50MP1, PX-42XM1, XP10 and XC10. If yours does not answer, turn on **Send only** |
| Other Pioneer television | [Sets of the same years](televisions.md) as the Kuro |
| Other Panasonic | [Other TH series](panasonic.md), and Runco's CinemaWall XP-50 and XP-65 |

**Not supported,** though some answer the search, since their commands differ or were not found: Pioneer's monitors from the
PDP-504CMX on, and its KRP-500M, KRP-600M, PRO-101FD, PRO-141FD and PDP-5000EX; the NEC 42PD3; Runco's CinemaWall SP; Panasonic's series 3 and Vieras.

## Inputs

The [reference](reference.md) has the inputs that each model starts with. An automation can use an input's name, your own name for it, or its
label. Capitals and spaces do not matter.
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


def _abilities(model: Model) -> tuple[str, ...]:
    """Return which of a model's everyday settings are read and remembered, and its extras."""
    settings = model.table.settings
    read = [
        k for k in _EVERYDAY if k in settings and (k == "power" or is_polled(model, k))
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


def models_page() -> str:
    """Return docs/models.md."""
    header = ("Models", "Read", "Only remembered", "Also", "Dashboard")
    files = {m.key: name for name, (_, models) in dashboards().items() for m in models}
    groups = grouped(lambda m: (*_abilities(m), f"[File](dashboards/{files[m.key]})"))
    rows = ((names(models), *row) for row, models in groups.items())
    return "\n".join((NOTICE, _INTRO, table(header, rows) + _AFTER_ABILITIES))
