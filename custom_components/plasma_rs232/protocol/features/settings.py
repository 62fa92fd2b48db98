"""What a display offers, described without reference to a protocol."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from datetime import time
from enum import Enum, IntEnum, auto
from typing import ClassVar, override

from ..errors import InvalidValueError

type Value = bool | int | float | str | time | None
type Values = Mapping[str, Value]

POWER = "power"
SOURCE = "source"
VOLUME = "volume"
VOLUME_STEP = "volume_step"
MUTE = "mute"
PICTURE_OFF = "picture_off"
# A model has at most one setting that turns the picture off.
PICTURE_OFF_KEYS = (PICTURE_OFF, "video_mute")
PICTURE_MEMORY = "picture_memory"
CHANNEL = "channel"
KEYPAD = "remote"
LAST_TUNER = "last_tuner"
RESPONDING = "responding"
SERIAL_NUMBER = "serial_number"
PRODUCT_CODE = "product_code"
SIGNAL = "signal"
SIGNAL_PRESENT = "signal_present"
NO_SIGNAL = "no_signal"

FACTORY_VOLUME = 10
STANDARD_VOLUME_LIMIT = 42


class Role(Enum):
    """How prominent a setting or reading should be."""

    PLAYER = auto()  # Power, source, volume and mute belong to the media player.
    EVERYDAY = auto()
    TUNING = auto()  # The entity is shown apart from the everyday controls.
    INSTALLER = auto()  # The entity is hidden until the owner asks for it.


class Order(IntEnum):
    """The order in which queued commands are sent.

    An earlier kind can overwrite a later kind: a picture mode changes the levels.
    """

    FIRST = auto()  # These are sent even before a queued power command.
    INPUT = auto()
    # A picture memory, or a signal type, which also has its own picture values.
    MEMORY = auto()
    PICTURE_MODE = auto()
    SETTING = auto()
    VOLUME = auto()
    MUTE = auto()
    LAST = auto()  # Readings and key presses must see the result of the other commands.


@dataclass(frozen=True)
class Operation:
    """A command for a display, and its side effects on other values."""

    key: str
    _: KW_ONLY
    order: Order = Order.SETTING
    # A refusal is reported with this error, which gives the manual's likely reason.
    refusal: str | None = None
    implies: Values = field(default_factory=dict)
    forgets: tuple[str, ...] = ()
    forgets_other_inputs: bool = False


@dataclass(frozen=True, kw_only=True)
class Setting(Operation):
    """A single value that can be set; also a parameter of an action."""

    role: Role = Role.INSTALLER
    per_input: bool = False  # The display keeps a value for each input.
    # The setting changes the picture, but is not known to be kept for each input.
    affects_picture: bool = False
    # Whether sending it twice is the same as sending it once.
    is_state: ClassVar[bool] = True

    @property
    def is_mode(self) -> bool:
        """Whether changing this setting also changes other picture values."""
        return self.is_state and Order.INPUT < self.order < Order.SETTING

    def validate(self, value: Value) -> Value:
        """Return the value as the tables hold it, or raise InvalidValueError."""
        return value


@dataclass(frozen=True)
class Trigger(Setting):
    """A one-shot command without a value."""

    is_state = False


@dataclass(frozen=True)
class Toggle(Setting):
    """On or off."""

    @override
    def validate(self, value: Value) -> bool:
        if not isinstance(value, bool):
            raise InvalidValueError(
                "invalid_choice", name=self.key, value=value, allowed="true, false"
            )
        return value


@dataclass(frozen=True)
class Choice(Setting):
    """One of several named options."""

    options: tuple[str, ...]

    @override
    def validate(self, value: Value) -> str:
        if not isinstance(value, str) or value not in self.options:
            raise InvalidValueError(
                "invalid_choice",
                name=self.key,
                value=value,
                allowed=", ".join(self.options),
            )
        return value


@dataclass(frozen=True)
class Keypad(Choice):
    """The keys of a remote control. Sending a key twice presses it twice."""

    is_state = False


@dataclass(frozen=True)
class Level(Setting):
    """A whole number in a range."""

    minimum: int
    maximum: int
    step: int = 1
    unit: str | None = None

    @property
    def steps(self) -> range:
        """Every allowed value."""
        return range(self.minimum, self.maximum + 1, self.step)

    @override
    def validate(self, value: Value) -> int:
        if not isinstance(value, int | float) or value not in self.steps:
            raise InvalidValueError(
                "invalid_level",
                name=self.key,
                value=f"{value:g}" if isinstance(value, float) else value,
                minimum=self.minimum,
                maximum=self.maximum,
                step=self.step,
            )
        return int(value)


@dataclass(frozen=True)
class Increment(Level):
    """One step up or down from the display's current value."""

    minimum: int = -1
    maximum: int = 1
    step: int = 2
    is_state = False


@dataclass(frozen=True)
class Text(Setting):
    """A short text in the display's own upper-case alphabet."""

    length: int
    alphabet: str
    alphabet_summary: str
    shortest: int = 0

    @override
    def validate(self, value: Value) -> str:
        # Phones type curly apostrophes.
        text = str(value).strip().upper().replace("\u2019", "'")
        if not self.shortest <= len(text) <= self.length or set(text) - {
            *self.alphabet
        }:
            raise InvalidValueError(
                "invalid_text",
                name=self.key,
                shortest=self.shortest,
                length=self.length,
                allowed=self.alphabet_summary,
            )
        return text


@dataclass(frozen=True)
class TimeOfDay(Setting):
    """An hour and a minute."""

    @override
    def validate(self, value: Value) -> time:
        if not isinstance(value, time):
            raise InvalidValueError("invalid_time", name=self.key, value=value)
        return value


@dataclass(frozen=True)
class Action(Operation):
    """A command with structured arguments."""

    parameters: tuple[Setting, ...] = ()
    _: KW_ONLY
    # An argument whose default is None may be left out.
    defaults: Values = field(default_factory=dict)
    # This checks for arguments that are valid alone but contradict each other.
    check: Callable[[Values], None] | None = None
    # The action is sent even if the display is in standby or does not reply.
    in_standby: bool = False
    to_all: bool = False  # The action reaches every display on the port.
    changes_ids: bool = False
    # This returns the values that the arguments imply, which entities then show.
    shows: Callable[[Values], Values] = lambda _: {}

    def validate(self, arguments: Values) -> Values:
        """Return the checked arguments, with defaults filled in."""
        given = {**self.defaults, **arguments}
        checked = {
            parameter.key: parameter.validate(given.get(parameter.key))
            for parameter in self.parameters
            if given.get(parameter.key) is not None
            or parameter.key not in self.defaults
        }
        if self.check:
            self.check(checked)
        return checked


class Kind(Enum):
    """What a reading measures."""

    TEXT = auto()
    NUMBER = auto()
    CHOICE = auto()
    HERTZ = auto()
    KILOHERTZ = auto()
    CELSIUS = auto()
    HOURS = auto()
    TIMESTAMP = auto()  # The value is in seconds since 1970.
    FLAG = auto()
    CONNECTIVITY = auto()
    PROBLEM = auto()
    RUNNING = auto()


@dataclass(frozen=True)
class Reading:
    """A value that a display reports, and that cannot be set on its own."""

    key: str
    kind: Kind
    role: Role = Role.INSTALLER
    options: tuple[str, ...] = ()
