"""The commands of Pioneer's televisions, and which sets have them."""

from dataclasses import dataclass

from .models import KUROS, PRO_1140HD, Model

TUNERS = {
    "INA": "analog",
    "INC": "terrestrial",
    "IND": "digital",
    "INH": "media_gallery",
}
TUNER_CODES = {"analog": 81, "terrestrial": 83, "digital": 84, "media_gallery": 88}
POWER = {"PON": True, "POF": False}
# Commands with a choice of 00 or 01, and the attribute that each sets.
SWITCHES = {"AMT": "muted", "VMT": "picture_off", "OSD": "osd"}
MODES = {"AVS": "picture_mode", "SZM": "screen_mode"}
ISF_MODES = {8, 9, 11}
DOT_BY_DOT = 0
KEYS = {*range(19), 25, *range(38, 43), *range(49, 57)}
CHANNEL_STEPS = {"FWD": 1, "REV": -1}
VOLUME_STEPS = {
    f"{word}{size % 10}": sign * size
    for word, sign in (("UP", 1), ("DW", -1))
    for size in range(1, 11)
}
FORBIDDEN = {"DRV": "can stop the panel", "QSE": "asks for the owner's password"}
SERVICE_REQUEST = "QIP"
COMMANDS = frozenset(
    {*POWER, *TUNERS, *SWITCHES, *MODES, "VOL", "INP", "CHN", "RMC", SERVICE_REQUEST}
)


@dataclass(frozen=True)
class Generation:
    """What one kind of set understands."""

    commands: frozenset[str]
    picture_modes: tuple[int, ...] = tuple(range(1, 12))
    screen_modes: tuple[int, ...] = (0, 1, 2, 3, 5, 11, 12)
    dot_by_dot_needs_pc: bool = False


_GENERATIONS = {
    **dict.fromkeys(KUROS, Generation(COMMANDS)),
    PRO_1140HD: Generation(
        frozenset({*POWER, *MODES, "VOL", "INP", "AMT"}),
        picture_modes=(1, 2, 3, 4, 6, 7, 8, 9),
        screen_modes=(0, 1, 2, 3, 5),
        dot_by_dot_needs_pc=True,
    ),
}


def generation_of(model: Model) -> Generation:
    """Return what a set understands; any other is like a Kuro without tuners."""
    return _GENERATIONS.get(model, Generation(COMMANDS.difference(TUNERS)))
