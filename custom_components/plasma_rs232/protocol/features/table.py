"""Everything that one model can do; each protocol adds the bytes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self, cast

from .settings import (
    SOURCE,
    STANDARD_VOLUME_LIMIT,
    VOLUME,
    Action,
    Choice,
    Level,
    Reading,
    Setting,
    Value,
    Values,
)


@dataclass(frozen=True)
class Input:
    """A socket on the back of a display, or a tuner inside it."""

    key: str
    name: str
    label: str  # The input's name as the manual and the display write it.
    aliases: tuple[str, ...] = ()
    is_tuner: bool = False
    is_own: bool = False  # The owner has added this input.


def own_input_key(command: str) -> str:
    """Return the key for an input that no table has. Renaming does not change it."""
    return "own_" + "".join(filter(str.isalnum, command.lower()))


@dataclass(frozen=True, kw_only=True, eq=False)
class Request:
    """One question to the display, and how often to ask it."""

    name: str
    keys: frozenset[str]
    # The period is in seconds. With 0 the request is sent at every poll, and with
    # infinity only when its values are outdated.
    period: float
    follows: frozenset[str] = frozenset()  # A change of these keys outdates the answer.
    documented: bool = True
    is_visible: bool = False  # The viewer could notice this request on the screen.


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
    # The raw command for each input. If the series is unknown, an input may have
    # several to try.
    input_commands: Mapping[str, tuple[str, ...]]
    settings: Mapping[str, Setting]
    readings: Mapping[str, Reading]
    actions: Mapping[str, Action]
    requests: tuple[RequestT, ...]
    treatments: Mapping[str, Treatment]
    standby: Values  # Going into standby sets these values.
    # Some settings decide what the display does at its next power-on.
    at_power_on: Callable[[Values], Values] = lambda _: {}
    # Retired inputs are not listed but can be selected, since automations written for
    # an earlier release may use them.
    retired_inputs: tuple[Input, ...] = ()
    # Other models of the protocol have these, so the display check tries them.
    spare_inputs: tuple[Input, ...] = ()
    spare_requests: tuple[RequestT, ...] = ()
    # A display may report that it is on before it accepts commands. A reply to this
    # request shows that it is ready.
    proof_of_readiness: RequestT | None = None
    usual_volume_limit: int = STANDARD_VOLUME_LIMIT
    # Given an input's values, this returns whether a setting exists on that input, or
    # None if that is unknown.
    applies: Callable[[str, Values], bool | None] = lambda _key, _known: True

    @property
    def possible_inputs(self) -> tuple[Input, ...]:
        """Every input that a display of this model could turn out to have."""
        return (*self.inputs, *self.retired_inputs, *self.spare_inputs)

    def key_of_input(self, command: str) -> str:
        """Return the key of the input that a raw command selects, even a new input."""
        keys = (key for key, each in self.input_commands.items() if command in each)
        return next(keys, own_input_key(command))

    def with_own_input(self, command: str) -> Self:
        """Return the table with one more listed input."""
        key = self.key_of_input(command)
        # An input that the table knows already, such as a spare, keeps its key and
        # names.
        known = next((each for each in self.possible_inputs if each.key == key), None)
        own = replace(known or Input(key, command, command), is_own=True)

        def others(inputs: tuple[Input, ...]) -> tuple[Input, ...]:
            return tuple(each for each in inputs if each.key != key)

        commands = {**self.input_commands, key: (command,)}
        source = replace(cast("Choice", self.settings[SOURCE]), options=tuple(commands))
        return replace(
            self,
            inputs=(*others(self.inputs), own),
            retired_inputs=others(self.retired_inputs),
            spare_inputs=others(self.spare_inputs),
            input_commands=commands,
            settings={**self.settings, SOURCE: source},
        ).with_source_row(source)

    def with_source_row(self, source: Choice) -> Self:
        """Return the table with the protocol's input commands updated for `source`."""
        return self

    @property
    def tuners(self) -> list[str]:
        """The keys of the possible inputs that have channels."""
        return [each.key for each in self.possible_inputs if each.is_tuner]

    @cached_property
    def picture_keys(self) -> tuple[str, ...]:
        """The settings that make up the picture of an input."""
        return tuple(
            key
            for key, each in self.settings.items()
            if each.per_input or each.is_mode or each.affects_picture
        )

    @cached_property
    def keys_of_input(self) -> frozenset[str]:
        """The settings and readings that change with the input."""
        own = frozenset(key for key, each in self.settings.items() if each.per_input)
        return own.union(*(r.keys for r in self.requests if SOURCE in r.follows))

    @property
    def reports_picture(self) -> bool:
        """Whether any request reads a setting that is kept for each input."""
        keys = {key for key, each in self.settings.items() if each.per_input}
        return any(not each.keys.isdisjoint(keys) for each in self.requests)

    @property
    def loudest(self) -> int:
        """The highest volume that can be sent."""
        return cast("Level", self.settings[VOLUME]).maximum


type AnyTable = Table[Any]
