"""Binary frames, without I/O: `CMD1 UA1 UA2 CMD2 LEN DATA... CKS`."""

from dataclasses import dataclass
import re

from ...errors import InvalidValueError

HEADER = 5
MAX_DATA_LENGTH = 32
MAX_RAW_DATA_LENGTH = 255
BUFFER_SIZE = 2 * (HEADER + MAX_DATA_LENGTH + 1)

NO_ID = bytes((0x80, 0x60))
_ID_BITS = 0b11
_SET_ID = 0b01
_ACCEPTED = 0x04
_REPLY = 0x38
_VOLUME_REQUEST = 0x0E

_HEX_SEPARATORS = re.compile(r"0x|\\x|[\s,;:$h\[\]-]", re.IGNORECASE)
_HEX_TOKEN = re.compile(r"[0-9a-f]|(?:[0-9a-f]{2})+", re.IGNORECASE)


def checksum(data: bytes) -> int:
    """Return the low byte of the sum."""
    return sum(data) & 0xFF


def _address(set_id: int) -> bytes:
    high, low = divmod(set_id - 1, 16)
    return bytes((NO_ID[0] + low, NO_ID[1] + high))


@dataclass(frozen=True)
class Message:
    """A frame before it has an address and a checksum."""

    cmd1: int
    cmd2: int
    data: bytes = b""
    address: bytes = NO_ID
    to_all: bool = False

    @property
    def names_display(self) -> bool:
        """Whether the message was written with a set ID."""
        return self.cmd1 & _ID_BITS == _SET_ID

    def without_id(self) -> Message:
        """Return the same command, naming no display."""
        return Message(self.cmd1 | _ID_BITS, self.cmd2, self.data)

    def encode(self, set_id: int | None = None) -> bytes:
        """Return the frame, addressed to `set_id` unless the message has an address."""
        cmd1, address = self.cmd1, self.address
        if (
            set_id
            and not self.to_all
            and address == NO_ID
            and cmd1 & _ID_BITS > _SET_ID
        ):
            cmd1, address = cmd1 & ~_ID_BITS | _SET_ID, _address(set_id)
        body = bytes((cmd1, *address, self.cmd2, len(self.data), *self.data))
        return bytes((*body, checksum(body)))


def names_another(frame: bytes, set_id: int | None) -> bool:
    """Return whether a frame is addressed to a display with another set ID."""
    is_addressed = frame[0] & _ID_BITS == _SET_ID
    return is_addressed and set_id is not None and frame[1:3] != _address(set_id)


def parse_hex(typed: str) -> Message:
    """Read one frame in any usual spelling, with or without its checksum."""
    tokens = _HEX_SEPARATORS.sub(" ", typed).split()
    if not all(_HEX_TOKEN.fullmatch(token) for token in tokens):
        raise InvalidValueError("raw_not_hex")
    frame = b"".join(bytes.fromhex(token.zfill(2)) for token in tokens)
    if len(frame) < HEADER or len(frame) < HEADER + frame[4]:
        raise InvalidValueError("raw_too_short")
    end = HEADER + frame[4]
    if len(frame) > end + 1 or frame[4] > MAX_DATA_LENGTH:
        raise InvalidValueError("raw_too_long")
    if frame[end:] not in (b"", bytes([expected := checksum(frame[:end])])):
        raise InvalidValueError("raw_checksum", expected=f"{expected:02X}")
    return Message(frame[0], frame[3], frame[HEADER:end], frame[1:3])


@dataclass(frozen=True)
class Reply:
    """A display's answer."""

    frame: bytes

    @property
    def refused(self) -> bool:
        """Whether the display turned the request down, or was busy."""
        return not self.frame[0] & _ACCEPTED

    @property
    def data(self) -> bytes:
        """The data bytes."""
        return self.frame[HEADER:-1]

    def names(self, set_id: int) -> bool:
        """Return whether the reply carries this set ID, in either byte order."""
        return sorted(self.frame[1:3]) == sorted(_address(set_id))


@dataclass(frozen=True)
class Expectation:
    """How to tell the reply to one request from everything else."""

    cmd2: int
    size: int = 0  # A reply must have this many data bytes.
    printed_cmd2: int | None = None  # The manual misprints the CMD2 as this.
    flags: tuple[bytes, ...] = (b"",)  # The data starts with one of these.
    any_size: bool = False  # A raw command's reply is passed on however long it is.


class FrameReader:
    """Finds the reply to one request among noise, echoes and other frames.

    It looks at every place where the reply could start and consumes nothing, so
    no garbage can swallow the start of a good frame.
    """

    def __init__(
        self,
        request: bytes,
        expected: Expectation,
        set_id: int | None = None,
        *,
        strict_id: bool = False,
    ) -> None:
        """Wait for a reply. With `strict_id`, the reply must carry the set ID."""
        self._longest_data = (
            MAX_RAW_DATA_LENGTH if expected.any_size else MAX_DATA_LENGTH
        )
        size = MAX_RAW_DATA_LENGTH if expected.any_size else max(expected.size, 3)
        self.longest = HEADER + size + 1
        self.buffer = b""
        self._request = request
        self._expected = expected
        self._set_id = set_id
        self._strict_id = strict_id

    def feed(self, data: bytes) -> Reply | None:
        """Take more bytes, and return the reply once it is whole."""
        seen = self.buffer + data
        self.buffer = seen[-max(BUFFER_SIZE, self.longest) :]
        for start in range(len(seen) - HEADER):
            length = seen[start + 4]
            end = start + HEADER + length + 1
            whole = length <= self._longest_data and end <= len(seen)
            if whole and (reply := self._accept(seen[start:end])):
                return reply
        return None

    def irregular(self) -> Reply | None:
        """Return a reply with a wrong or missing LEN, as some manuals print them."""
        for start in range(len(self.buffer) - HEADER + 1):
            reply = self._accept(self.buffer[start:])
            size = self._expected.size
            if reply and (not size or reply.refused or len(reply.data) == size):
                return reply
        return None

    def is_refusal(self, reply: Reply) -> bool:
        """Return whether a reply turns its request down."""
        return reply.refused

    def frame_of(self, reply: Reply) -> bytes:
        """Return a reply's bytes, without what came before them."""
        return reply.frame

    def _accept(self, frame: bytes) -> Reply | None:
        expected, cmd1, cmd2 = self._expected, frame[0], frame[3]
        if cmd2 not in (expected.cmd2, expected.printed_cmd2):
            return None
        if checksum(frame[:-1]) != frame[-1] or frame == self._request:
            return None
        # The manual prints the volume reply with a command's CMD1, so that is accepted.
        if cmd1 & _REPLY != _REPLY and (cmd2, cmd1 >> 2) != (_VOLUME_REQUEST, 0x37):
            return None
        reply = Reply(frame)
        if self._is_foreign(reply):
            return None
        # A misprinted CMD2 belongs to another command too, so the length must match
        # exactly.
        if cmd2 != expected.cmd2:
            return reply if len(reply.data) == expected.size else None
        is_whole = expected.any_size or len(reply.data) >= expected.size
        fits = is_whole and reply.data.startswith(expected.flags)
        return reply if fits or reply.refused else None

    def _is_foreign(self, reply: Reply) -> bool:
        """Return whether this is a late reply from another display of the chain."""
        if self._set_id is None or reply.names(self._set_id):
            return False
        # No manual says whether a reply carries the set ID, and the address of ID 1 is
        # the same as that of no ID. So only another ID marks a reply as foreign, unless
        # this display is known to send its own.
        high, low = sorted(reply.frame[1:3])
        signed = (high >> 4, low >> 4) == (6, 8) and not reply.names(1)
        return signed or self._strict_id
