"""Everything that one model can do; each protocol adds the bytes."""

from collections.abc import Mapping
from dataclasses import dataclass

from .settings import Action, Reading, Setting, Value, Values


@dataclass(frozen=True)
class Input:
    """A socket on the back of a display."""

    key: str
    name: str
    label: str  # as the manual and the display write it
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True, eq=False)
class Request:
    """One question to the display, and how often to ask it."""

    keys: frozenset[str]
    period: float  # seconds; 0 is every poll, infinity is until it is answered
    follows: frozenset[str] = frozenset()  # keys whose change outdates the answer
    documented: bool = True


@dataclass(frozen=True)
class Treatment:
    """A setting that works against burn-in, and its harmless value."""

    key: str
    active: Value
    safe: Value


@dataclass(frozen=True, kw_only=True, eq=False)
class Table[RequestT: Request]:
    """The inputs, settings, readings and actions of a model."""

    inputs: tuple[Input, ...]
    settings: Mapping[str, Setting]
    readings: Mapping[str, Reading]
    actions: Mapping[str, Action]
    requests: tuple[RequestT, ...]
    treatments: Mapping[str, Treatment]
    standby: Values  # what going into standby does to other values
