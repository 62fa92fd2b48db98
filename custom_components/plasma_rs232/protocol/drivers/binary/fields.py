"""How values become the bytes of a command, and the rows that tables are made of."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import time
from functools import cached_property
from string import ascii_uppercase, digits
from typing import Any, NamedTuple, override

from ...features.settings import Action, Choice, Level, Setting, Toggle, Value, Values
from ...features.wall import LAYOUT
from .frames import Expectation, Message

NOT_SET = 0xFF
CHARACTERS = {
    **dict(enumerate(digits)),
    **dict(enumerate(ascii_uppercase, 0x10)),
    **dict(enumerate("-+\u00d7/().'", 0x80)),
    0x96: " ",
}
# Commands that share a CMD2, and how many flag bytes tell them apart.
_FLAG_BYTES = {0x7F: 2, 0x1A: 1}


@dataclass(frozen=True)
class Field:
    """A setting, and the byte for each of its values."""

    setting: Setting
    codes: Mapping[Any, int] = field(default_factory=dict)
    # If this field's value is unknown when another field of the frame is set, the safe
    # value is sent.
    safe: Value = None

    @property
    def key(self) -> str:
        """The setting's key."""
        return self.setting.key

    @cached_property
    def _values(self) -> Mapping[int, Value]:
        return {code: value for value, code in self.codes.items()}

    def decode(self, code: int) -> Value:
        """Return the value for a byte, or None if the manual lacks it."""
        return self._values.get(code)

    def known_or_safe(self, value: Value) -> Value:
        """Return a value that can be sent."""
        return value if value in self.codes else self.safe

    def encode(self, values: Values) -> bytes:
        """Return the field's bytes."""
        value = values.get(self.key)
        return bytes([NOT_SET if value is None else self.codes[value]])


class TimeField(Field):
    """An hour and a minute, in BCD."""

    @override
    def encode(self, values: Values) -> bytes:
        value = values.get(self.key)
        if isinstance(value, time):
            return bytes.fromhex(f"{value:%H%M}")
        return bytes([NOT_SET, NOT_SET])


class LabelField(Field):
    """Fifteen characters, padded with blanks."""

    LENGTH = 15

    @override
    def encode(self, values: Values) -> bytes:
        return bytes(self.codes[c] for c in str(values[self.key]).ljust(self.LENGTH))


class TileField(Field):
    """A place in a wall, whose code depends on the wall's size."""

    # 2x2 runs clockwise; the larger walls run row by row.
    CODES: Mapping[Value, tuple[int, ...]] = {
        "2x2": (0x01, 0x02, 0x04, 0x03),
        "3x3": tuple(range(0x07, 0x10)),
        "4x4": tuple(range(0x10, 0x20)),
        "5x5": tuple(range(0x20, 0x39)),
    }

    @override
    def decode(self, code: int) -> Value:
        return next((c.index(code) + 1 for c in self.CODES.values() if code in c), None)

    @override
    def known_or_safe(self, value: Value) -> Value:
        return value or 1

    @override
    def encode(self, values: Values) -> bytes:
        tiles: dict[Value, int] = dict(enumerate(self.CODES.get(values[LAYOUT], ()), 1))
        return bytes([tiles.get(values[self.key], 0x01)])


def choice(key: str, codes: Mapping[str, int], safe: Value = None, **how: Any) -> Field:
    """Return a field with named options."""
    return Field(Choice(key, tuple(codes), **how), codes, safe)


def numbered(first: int, options: Iterable[str]) -> dict[str, int]:
    """Return options whose codes count up from the first."""
    return {option: code for code, option in enumerate(options, first)}


def toggle(key: str, *, on: int, off: int, safe: Value = None, **how: Any) -> Field:
    """Return an on/off field."""
    return Field(Toggle(key, **how), {True: on, False: off}, safe)


def level(
    key: str,
    minimum: int,
    maximum: int,
    *,
    first: int | None = None,
    safe: Value = None,
    **how: Any,
) -> Field:
    """Return a number in two's complement, or with codes that count from `first`."""
    setting = Level(key, minimum, maximum, **how)
    codes = {
        value: value & 0xFF if first is None else first + index
        for index, value in enumerate(setting.steps)
    }
    return Field(setting, codes, safe)


class Program(NamedTuple):
    """A timed inverse or a manual orbiter, which a setting's shared frame would end."""

    setting: str
    mode: str  # The argument with this key says whether the program runs.
    running: tuple[str, ...]
    unchanged: str | None = None  # In this mode only the other arguments are set.


class Command:
    """A frame as a template: CMD2, then the data, each a fixed byte or a field."""

    def __init__(
        self,
        *parts: int | Field,
        cmd1: int = 0xDF,
        trigger: Setting | None = None,
        answered: bool = True,
        repeatable: bool = True,
        printed_flags: bytes | None = None,
        to_all: bool = False,
        powers_on: bool = False,
        program: Program | None = None,
    ) -> None:
        """Describe a command. Sending a `repeatable` one twice does no harm."""
        self.parts = parts
        self.fields = tuple(part for part in parts if isinstance(part, Field))
        self.trigger = trigger
        self.answered = answered
        self.repeatable = repeatable
        self.to_all = to_all
        self.powers_on = powers_on
        self.program = program
        self._cmd1 = cmd1
        self._printed_flags = (printed_flags,) if printed_flags else ()

    def message(self, values: Values) -> Message:
        """Fill in the template."""
        body = b"".join(
            part.encode(values) if isinstance(part, Field) else bytes([part])
            for part in self.parts
        )
        return Message(self._cmd1, body[0], body[1:], to_all=self.to_all)

    def expectation(self, message: Message) -> Expectation:
        """Return what the acknowledgement looks like."""
        flags = message.data[: _FLAG_BYTES.get(message.cmd2, 0)]
        return Expectation(message.cmd2, flags=(flags, *self._printed_flags))

    def recognize(self, message: Message) -> Values | None:
        """Return what a message sets, if it is this command."""
        body = (message.cmd2, *message.data)
        if message.cmd1 >> 2 != self._cmd1 >> 2 or len(body) != len(self.parts):
            return None
        values: dict[str, Value] = {self.trigger.key: None} if self.trigger else {}
        for part, code in zip(self.parts, body, strict=True):
            if isinstance(part, Field) and part.decode(code) is not None:
                values[part.key] = part.decode(code)
            elif part != code:
                return None
        return values


@dataclass(frozen=True)
class Procedure:
    """An action, and the commands that carry it out."""

    action: Action
    commands: tuple[Command, ...]


def procedure(key: str, *commands: Command, **how: Any) -> Procedure:
    """Return a procedure whose action takes the commands' fields as parameters."""
    parameters = tuple(each.setting for command in commands for each in command.fields)
    to_all = all(command.to_all for command in commands)
    return Procedure(Action(key, parameters, to_all=to_all, **how), commands)
