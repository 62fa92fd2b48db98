"""Every supported model: its protocol, line settings and table."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import reduce
import re
from typing import Any, Literal

from .drivers.ascii import AsciiDriver, pioneer_ascii_table
from .drivers.base import AnyDriver
from .drivers.binary import (
    BinaryDriver,
    basic_table,
    marantz_table,
    nec_table,
    pioneer_table,
)
from .drivers.panasonic import PanasonicDriver, other_panasonic_table, series_table
from .drivers.pioneer_tv import TvDriver, elite_table, kuro_table, other_table
from .errors import InvalidValueError
from .features.table import Table
from .port.connection import Line, Parity
from .timing import Timing

BAUD_RATES = (9600, 4800, 19200, 38400, 2400, 1200)


@dataclass(frozen=True)
class Family:
    """Models that share a protocol and its line settings."""

    maker: str
    driver: type[AnyDriver]
    lines: tuple[Line, ...]  # The factory setting comes first.
    # This many displays can share a port. It is 0 for families without set IDs.
    longest_chain: int = 0
    cable: Literal["crossed", "straight"] = "crossed"
    # A search tries this family after the others on each line setting.
    tried_late: bool = False
    # Some models take no commands until this is chosen in their menu.
    menu_item: str | None = None
    # This selects the help pages in the dialogs. Similar families share a topic.
    help_topic: str = "nec"


@dataclass(frozen=True)
class Model:
    """One model of display."""

    name: str
    family: Family
    table: Table[Any]
    # A model that stands for a series, or for unlisted ones, is stored under this key.
    stands_in_as: str | None = None

    @property
    def key(self) -> str:
        """The key under which the model is stored."""
        plain = self.name.lower().replace("-", "_").replace("+", "_plus")
        return self.stands_in_as or plain

    @property
    def title(self) -> str:
        """The name with its maker."""
        return f"{self.family.maker} {self.name}"

    @property
    def driver(self) -> type[AnyDriver]:
        """The protocol that the model speaks."""
        return self.family.driver

    @property
    def timing(self) -> Timing:
        """The timeouts and pauses of the model's protocol."""
        return self.driver.timing

    @property
    def loudest(self) -> int:
        """The highest volume that can be sent."""
        return self.table.loudest

    def lines(self, baud_rate: int | None, parity: Parity | None) -> list[Line]:
        """Return the line settings to try, with any known baud rate or parity."""
        return [
            *dict.fromkeys(
                Line(baud_rate or line.baud_rate, parity or line.parity)
                for line in self.family.lines
            )
        ]

    def parse_set_id(self, typed: str) -> str:
        """Return a typed set ID as the display shows it."""
        if not self.family.longest_chain:
            raise InvalidValueError("set_id_unsupported")
        return self.driver.parse_set_id(typed)

    def parse_input(self, typed: str) -> str:
        """Return a typed command that selects an input, as the tables write it."""
        with suppress(InvalidValueError):
            if command := self.driver.parse_input(typed):
                return command
        raise InvalidValueError("not_an_input", example=self.driver.input_example)

    def with_own_inputs(self, commands: Iterable[str]) -> Model:
        """Return the model with an extra input for each `parse_input` result."""
        return replace(self, table=reduce(Table.with_own_input, commands, self.table))


# One edition of NEC's manual says "no parity".
NEC = Family("NEC", BinaryDriver, (Line(9600, "odd"), Line(9600, "none")))
MARANTZ = Family("Marantz", BinaryDriver, (Line(9600, "odd"),))
# The manual gives no parity in its table and odd parity in its text.
PIONEER_BINARY = Family(
    "Pioneer",
    BinaryDriver,
    tuple(line for b in BAUD_RATES for line in (Line(b, "none"), Line(b, "odd"))),
    longest_chain=25,
)
PIONEER_ASCII = Family(
    "Pioneer",
    AsciiDriver,
    tuple(Line(b, "none") for b in sorted(BAUD_RATES, key=lambda b: b != 4800)),
    longest_chain=16,
    cable="straight",
    help_topic="cmx",
)
PIONEER_TV = Family(
    "Pioneer",
    TvDriver,
    tuple(Line(b, "none") for b in BAUD_RATES),
    cable="straight",
    # A PDP-503CMX also accepts a television's frames. If it refused one, it would be
    # mistaken for a television, so its own request is tried first.
    tried_late=True,
    help_topic="television",
)
PANASONIC = Family(
    "Panasonic",
    PanasonicDriver,
    (Line(9600, "none"),),
    cable="straight",
    menu_item="PF50: NETWORK SETUP > CONTROL I/F SELECT > RS-232C",
    help_topic="panasonic",
)

# The group numbers come from NEC's availability table. The PX-50XM4 and PX-61XM3 are
# not listed there, and are assumed to be in group 5.
_ROWS: tuple[tuple[str, Family, Table[Any]], ...] = (
    ("PX-42VM4 PX-42VP4 PX-42VP4D PX-42XM2 PX-50XM3", NEC, nec_table(1)),
    ("PX-61XM2+", NEC, nec_table(4)),
    ("PX-42VM5 PX-42VP5 PX-42XM3 PX-50XM4 PX-61XM3", NEC, nec_table(5)),
    ("PX-42VR5", NEC, nec_table(6)),
    ("PX-42XR3", NEC, nec_table(6, xr=True)),
    ("PX-50XR4 PX-61XR3", NEC, nec_table(7, xr=True)),
    ("PX-42XM4 PX-42XM5 PX-50XM5 PX-50XM6 PX-60XM5 PX-61XM4", NEC, nec_table(8)),
    (
        "PX-42XR4 PX-42XR5 PX-50XR5 PX-50XR6 PX-60XR5 PX-61XR4",
        NEC,
        nec_table(9, xr=True),
    ),
    ("PD4201", MARANTZ, marantz_table(inches=42)),
    ("PD5001", MARANTZ, marantz_table(inches=50)),
    ("PD6001", MARANTZ, marantz_table(inches=60)),
    ("PDP-424MV PDP-614MX", PIONEER_BINARY, pioneer_table()),
    ("PDP-433CMX PDP-433MXE", PIONEER_ASCII, pioneer_ascii_table(celsius_limit=53)),
    ("PDP-503CMX PDP-503MXE", PIONEER_ASCII, pioneer_ascii_table(celsius_limit=45)),
    ("PDP-LX5090 PDP-LX6090 KRP-500A KRP-600A", PIONEER_TV, kuro_table()),
    ("PRO-1140HD", PIONEER_TV, elite_table()),
)
# These names become device names untranslated, so they must suit any language.
_OTHERS = (
    Model("TH 4", PANASONIC, series_table(4), "panasonic_th_4"),
    Model("TH 6-10", PANASONIC, series_table(6), "panasonic_th_6"),
    Model("TH 11-12", PANASONIC, series_table(11), "panasonic_th_11"),
    Model("TH-PF50", PANASONIC, series_table(50), "panasonic_th_50"),
    Model("Plasma", NEC, basic_table(), "nec_other"),
    Model("TV", PIONEER_TV, other_table(), "pioneer_tv_other"),
    Model("Plasma", PANASONIC, other_panasonic_table(), "panasonic_other"),
)

MODELS: dict[str, Model] = {
    model.key: model
    for model in sorted(
        (
            Model(name, family, table)
            for names, family, table in _ROWS
            for name in names.split()
        ),
        key=lambda model: model.title,
    )
} | {model.key: model for model in _OTHERS}


def model_from_product_code(product_code: str) -> Model | None:
    """Return the model that matches a product code reported by a display."""
    code = _bare(product_code)
    matches = [
        model
        for model in MODELS.values()
        # Letters after the name are a regional suffix.
        if re.fullmatch(f"{_bare(model.name)}[A-Z]*", code)
    ]
    return max(matches, key=lambda model: len(model.name), default=None)


def _bare(name: str) -> str:
    return re.sub(r"[-+/ ]", "", name)
