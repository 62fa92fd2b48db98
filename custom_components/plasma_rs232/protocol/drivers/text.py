"""Code shared by the protocols that frame text with STX and ETX. No I/O."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
import re
from typing import Any

from ..features.settings import (
    MUTE,
    PICTURE_OFF,
    POWER,
    SOURCE,
    VOLUME,
    VOLUME_STEP,
    Choice,
    Increment,
    Level,
    Order,
    Role,
    Setting,
    Toggle,
    Value,
    Values,
)

BUFFER_SIZE = 160
MAX_RAW_REPLY_LENGTH = 255
# Pioneer refuses with ERR or XXX, and Panasonic with ER401 or, on Vieras, ER402.
REFUSAL = re.compile(r"ERR|XXX|ER[0-9]{3}")
_FRAME = re.compile(rb"\x02([^\x02\x03]*)\x03")
_PRINTABLE = re.compile(r"[ -~]+")


def framed(text: str) -> bytes:
    """Return the frame for a text."""
    return b"\x02" + text.encode("ascii") + b"\x03"


def tidied(typed: str) -> str:
    """Return a typed command in capitals, without spaces or a manual's brackets."""
    return re.sub(r"[\s<>,]", "", typed).upper()


def has_frame(heard: bytes) -> bool:
    """Return whether some bytes hold a framed text that is no refusal."""
    texts = (each.decode("ascii", "replace") for each in _FRAME.findall(heard))
    return any(_PRINTABLE.fullmatch(x) and not REFUSAL.fullmatch(x) for x in texts)


def layout_of(reply: str) -> str:
    """Mask a possible serial number: each digit becomes 9 and each letter A."""
    return re.sub("[0-9]", "9", re.sub("[A-Za-z]", "A", reply))


def unknown_replies(longest: int, *known_lengths: int) -> re.Pattern[bytes]:
    """Return a pattern for the replies that could hold a serial number.

    It matches any reply longer than `longest`, unless its length is a known reply's.
    """
    known = "".join(f"(?![ -~]{{{length}}}\x03)" for length in known_lengths)
    return re.compile(f"(?<![ -~]){known}[ -~]{{{longest + 1},}}".encode())


class TextFrameReader:
    """Finds the first frame whose text is the awaited reply."""

    def __init__(self, is_reply: Callable[[str], object], longest: int) -> None:
        """Wait for a reply of at most `longest` bytes."""
        self.longest = longest
        self.buffer = b""
        self._is_reply = is_reply

    def feed(self, data: bytes) -> str | None:
        """Take more bytes, and return the reply once it is whole."""
        seen = self.buffer + data
        self.buffer = seen[-max(BUFFER_SIZE, self.longest) :]
        frames = _FRAME.findall(seen) if b"\x03" in data else ()
        texts = (frame.decode("ascii", "replace") for frame in frames)
        return next(filter(self._is_reply, texts), None)

    def irregular(self) -> str | None:
        """Return None, since a text frame without its ETX is never accepted."""
        return None

    def is_refusal(self, reply: str) -> bool:
        """Return whether a reply turns its request down."""
        return bool(REFUSAL.fullmatch(reply))

    def frame_of(self, reply: str) -> bytes:
        """Return a reply's bytes, without what came before them."""
        return self.buffer[self.buffer.rfind(b"\x02") :]


def raw_reply_reader(is_other_frame: Callable[[str], object]) -> TextFrameReader:
    """Return a reader that accepts any printable text but `is_other_frame`'s.

    That function picks out echoes, and late replies to other requests.
    """
    return TextFrameReader(
        lambda text: _PRINTABLE.fullmatch(text) and not is_other_frame(text),
        MAX_RAW_REPLY_LENGTH + 2,
    )


@dataclass(frozen=True)
class Row:
    """A setting, and the command for each of its values."""

    setting: Setting
    commands: Mapping[Any, str]

    def value_of(self, text: str) -> Value:
        """Return the value in a command or a reply, or None if it is another row's."""
        return next((v for v, each in self.commands.items() if each == text), None)


def player_rows(
    *, volumes: Sequence[str], steps: tuple[str, str], mute: str
) -> tuple[Row, ...]:
    """Return the power, volume and mute rows. `steps` is (volume up, volume down)."""
    volume = Level(VOLUME, 0, len(volumes) - 1, role=Role.PLAYER, order=Order.VOLUME)
    step = Increment(
        VOLUME_STEP, role=Role.PLAYER, order=Order.VOLUME, forgets=(VOLUME,)
    )
    return (
        Row(Toggle(POWER, role=Role.PLAYER), {True: "PON", False: "POF"}),
        Row(volume, dict(enumerate(volumes))),
        Row(step, {1: steps[0], -1: steps[1]}),
        Row(Toggle(MUTE, role=Role.PLAYER, order=Order.MUTE), _flag(mute)),
    )


def input_row(commands: Mapping[str, str]) -> Row:
    """Return the row for the input."""
    setting = Choice(
        SOURCE,
        tuple(commands),
        role=Role.PLAYER,
        order=Order.INPUT,
        refusal="refused_input",
    )
    return Row(setting, commands)


def picture_off_row(command: str) -> Row:
    """Return the row that blanks the picture."""
    # If this switch were an everyday control, turning on its area would blank the
    # picture.
    return Row(Toggle(PICTURE_OFF, role=Role.TUNING), _flag(command))


def after_steps(volume: Value, steps: Value, loudest: int) -> Values:
    """Return what is known of the volume after the display's own steps."""
    if isinstance(volume, int) and isinstance(steps, int):
        return {VOLUME: max(0, min(volume + steps, loudest))}
    return {}


def _flag(command: str) -> dict[bool, str]:
    """Return the on and off commands, which end in 1 and 0."""
    return {True: f"{command}1", False: f"{command}0"}
