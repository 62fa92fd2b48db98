"""The models, with their inputs and factory line settings."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto
import re
from typing import Self


class Family(Enum):
    """The manual that describes a model."""

    NEC = auto()
    MARANTZ = auto()
    PIONEER = auto()
    ASCII = auto()
    TV = auto()
    PANASONIC = auto()


@dataclass(frozen=True)
class Model:
    """What sets one model apart from the others."""

    name: str
    family: Family
    inputs: tuple[str, ...]
    baud: int = 9600
    parity: str = "odd"
    # NEC's availability group.
    group: int = 0
    # Whether the input request answers with the codes that select the inputs.
    select_codes: bool = True
    # The codes that select the inputs, where they do not follow from the names.
    codes: tuple[int, ...] = ()

    def with_inputs(self, inputs: Mapping[str, int] | None, allowed: range) -> Self:
        """Return the model with other inputs, if any are given."""
        if inputs is None:
            return self
        codes = tuple(inputs.values())
        if not codes or len(set(codes).intersection(allowed)) != len(codes):
            raise ValueError(
                f"expected inputs with distinct codes from 0 to {allowed[-1]}"
            )
        return replace(self, inputs=tuple(inputs), codes=codes)


def checked_commands(commands: Mapping[str, str], pattern: str) -> dict[str, str]:
    """Return the commands that select some inputs, if they are distinct and fit a pattern."""
    fitting = {each for each in commands.values() if re.fullmatch(pattern, each)}
    if not commands or len(fitting) != len(commands):
        raise ValueError(
            f"expected inputs with distinct commands of the form {pattern}"
        )
    return dict(commands)


_VIDEO = ("video_1", "video_2")
_COMPONENT = ("component_1", "component_2")
_HOME = (*_VIDEO, *_COMPONENT, "pc", "hdmi_1", "hdmi_2")
_MONITOR = (*_VIDEO, "video_3", *_COMPONENT, "pc_1", "pc_2", "pc_3")
_NUMBERED = ("input_1", "input_2", "input_3", "input_4", "input_5")
_EARLY_XR = dict.fromkeys(("42XR3", "50XR4", "61XR3"), (*_MONITOR, "dvi"))

_NEC_GROUPS = {
    1: ("42VM4", "42VP4", "42VP4D"),
    2: ("42XM2",),
    3: ("50XM3",),
    4: ("61XM2+",),
    # The manual puts the last two in no group.
    5: ("42VM5", "42VP5", "42XM3", "50XM4", "61XM3"),
    6: ("42VR5", "42XR3"),
    7: ("50XR4", "61XR3"),
    8: ("42XM4", "42XM5", "50XM5", "50XM6", "60XM5", "61XM4"),
    9: ("42XR4", "42XR5", "50XR5", "50XR6", "60XR5", "61XR4"),
}


def _television(name: str, *inputs: str) -> Model:
    codes = tuple(range(1, len(inputs) + 1))
    return Model(name, Family.TV, inputs, parity="none", codes=codes)


def _panasonic(name: str, *inputs: str) -> Model:
    return Model(name, Family.PANASONIC, inputs, parity="none")


_SLOTS = ("slot_1", "slot_2", "slot_3", "pc")
PRO_1140HD = _television("PRO-1140HD", *_NUMBERED, "input_6", "pc")
KUROS = tuple(
    _television(name, *_NUMBERED, "pc")
    for name in ("PDP-LX5090", "PDP-LX6090", "KRP-500A", "KRP-600A")
)

_ROWS = (
    *(
        Model(
            f"PX-{name}",
            Family.NEC,
            _EARLY_XR.get(name, _HOME) if "XR" in name else (*_MONITOR, "scart"),
            group=group,
            select_codes="XR" in name,
        )
        for group, names in _NEC_GROUPS.items()
        for name in names
    ),
    *(Model(name, Family.MARANTZ, _HOME) for name in ("PD4201", "PD5001", "PD6001")),
    *(
        Model(name, Family.PIONEER, _MONITOR, parity="none", select_codes=False)
        for name in ("PDP-614MX", "PDP-424MV")
    ),
    *(
        Model(name, Family.ASCII, _NUMBERED, baud=4800, parity="none")
        for name in ("PDP-503CMX", "PDP-503MXE", "PDP-433CMX", "PDP-433MXE")
    ),
    *KUROS,
    PRO_1140HD,
)

MODELS = {
    row.name.lower().replace("-", "_").replace("+", "_plus"): row for row in _ROWS
} | {
    "nec_other": Model("50MP2", Family.NEC, _MONITOR, select_codes=False),
    "pioneer_tv_other": _television("Pioneer television", *_NUMBERED[:4]),
    "panasonic_th_4": _panasonic("TH-42PW4", "video", "component", "pc"),
    "panasonic_th_6": _panasonic("TH-42PH9", *_SLOTS),
    "panasonic_th_11": _panasonic(
        "TH-50PF11", *_SLOTS, "slot_1a", "slot_1b", "slot_2a", "slot_2b"
    ),
    "panasonic_th_50": _panasonic(
        "TH-60PF50",
        *("slot_1", "slot_1a", "slot_1b", "video", "component"),
        *("hdmi_1", "dvi", "pc", "network"),
    ),
    "panasonic_other": _panasonic("TH-42PW5", "video", "pc"),
}
