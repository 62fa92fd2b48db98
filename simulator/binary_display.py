"""A display that speaks the binary protocol: its frames, power and replies."""

import asyncio
from collections.abc import Callable, Sequence
from typing import Self, override

from .binary_commands import (
    CHARACTERS,
    READ_BACK_CODES,
    VOLUME_REQUEST,
    Command,
    as_regular,
    commands_of,
    select_codes_of,
    span,
)
from .binary_state import BinaryState
from .display import GRACE
from .framing import HEADER, BinaryFramer
from .models import Family, Model
from .options import Options
from .pace import Need

CHATTER = bytes.fromhex("1F 60 E0 88 00 E7")

_TO_ANY = b"\x80\x60"
_NO_ID = 0b10
_POWER = {"power_on", "power_off"}
_IN_STANDBY = {*_POWER, "power_delay", "power_delay_mode", "running_sense"}
_IDENTITY = {"name_request", "serial_request"}
# The time after which NEC advises sending a command again.
_POWER_PAUSE = 1.5
_TEXT_LENGTH = 12
_FAULT_BITS = {"module": 0x01, "temperature": 0x04, "fan": 0x08, "sensor": 0x10}
_PICTURE_REPLY = (
    *("red_bias", "green_bias", "blue_bias"),
    *("color", "tint", "sharpness", "contrast", "brightness"),
    *("red_drive", "green_drive", "blue_drive"),
    "color_temperature",
)
# Replies as printed: what stands in the place of LEN, and whether the data follows.
_MISPRINTS = {
    (Family.NEC, "picture_mode"): (b"", True),
    (Family.NEC, "color_temperature"): (b"", True),
    (Family.NEC, "memory"): (b"\x01", False),
    (Family.NEC, "memory_set"): (b"\x01", False),
    (Family.MARANTZ, "memory"): (b"\x01", False),
    (Family.MARANTZ, "memory_set"): (b"\x01", False),
    (Family.PIONEER, "multi_mode_request"): (b"\x02", True),
}


def _seal(body: bytes) -> bytes:
    return body + bytes([sum(body) & 0xFF])


def _encode(text: str | None) -> bytes | None:
    if not text:
        return None
    if len(text) > _TEXT_LENGTH or not set(text) <= CHARACTERS.keys():
        raise ValueError(f"a display cannot report {text!r}")
    return bytes(CHARACTERS[letter] for letter in text.ljust(_TEXT_LENGTH))


class BinaryDisplay(BinaryState):
    """An NEC PX, Marantz PD, PDP-614MX or PDP-424MV."""

    framer = BinaryFramer

    def __init__(
        self, model: Model, set_id: int | str | None, options: Options
    ) -> None:
        if set_id is not None and model.family is not Family.PIONEER:
            raise ValueError(f"the {model.name} has no set ID")
        if set_id is not None and set_id not in span(1, 256):
            raise ValueError("a set ID is a number from 1 to 256")
        super().__init__(model, set_id, options)
        name = options.get("name")
        self.name = f"{model.name}A" if name is None else name
        self.serial = options.get("serial", "A1234567")
        self.silent_in_standby = options.get("silent_in_standby", False)
        self.misprints = options.get("misprints", False)
        self.ignores_unknown = options.get("ignores_unknown", False)
        self.select_codes = options.get("select_codes")
        self.answers_volume = options.get("answers_volume")
        self.read_back = dict(options.get("read_back", {}))
        self.switch_time = options.get("switch_time", 0.0)
        # The input that is still reported while a switch is under way.
        self.leaving: str | None = None
        self._last_power = self._switched_at = float("-inf")
        for source, code in self.read_back.items():
            if source not in self.model.inputs or code not in span(0, 0xFF):
                raise ValueError(f"a display cannot report {source!r} as {code!r}")
        # Fail now rather than in the middle of an exchange.
        _encode(self.name)
        _encode(self.serial)

    @staticmethod
    @override
    def show(frame: bytes) -> str:
        return frame.hex(" ").upper()

    @classmethod
    @override
    def deliver(cls, chain: Sequence[Self], frame: bytes, now: float) -> bytes:
        # Auto ID changes addresses, so settle who is meant before anyone acts.
        meant = [display for display in chain if display.is_meant_by(frame)]
        for position, display in enumerate(chain):
            display.position = position
        replies = [display.receive(frame, now) for display in meant]
        if chain[0].odd_replies:
            replies = [
                each and each[:-1] + bytes([each[-1] ^ 0xFF]) for each in replies
            ]
        if "whole_chain_answers" in chain[0].readings:
            return b"".join(replies)
        return replies[0] if replies else b""

    @override
    def busy_reply(self, frame: bytes) -> bytes:
        if not self.is_meant_by(frame):
            return b""
        self._time_power(frame, asyncio.get_running_loop().time())
        return self.refusal_of(frame)

    @override
    def set_input(self, name: str) -> None:
        super().set_input(name)
        self.leaving = None

    def is_meant_by(self, frame: bytes) -> bool:
        """Whether a frame is sound and addressed to this display."""
        if len(frame) <= HEADER or len(frame) != HEADER + frame[HEADER - 1] + 1:
            return False
        if frame != _seal(frame[:-1]):
            return False
        if frame[0] & _NO_ID:
            return frame[1:3] == _TO_ANY
        if not frame[0] & 1 or not isinstance(self.set_id, int):
            return False
        high, low = divmod(self.set_id - 1, 16)
        return frame[1:3] == bytes([0x80 + low, 0x60 + high])

    def receive(self, frame: bytes, now: float) -> bytes:
        """Act on a frame that is meant for this display, and return the reply."""
        command = self._find(frame)
        name = command.name if command else ""
        self._time_power(frame, now)

        asleep = self.silent_in_standby and not self.on and name != "power_on"
        if asleep or not self.listens(now):
            return b""
        is_too_early = self.is_too_early(self._need(command), now)
        if command is None:
            return (
                b""
                if self.ignores_unknown and not is_too_early
                else self.refusal_of(frame)
            )
        data = None if is_too_early else self._take(command, frame, now)
        if command.reply is None:
            return b""
        if data is None:
            return self.refusal_of(frame)

        quirk = (self.model.family, name)
        is_unswapped = (
            quirk == (Family.PIONEER, "multi_mode_request")
            and bool(frame[0] & _NO_ID)
            and "regular_replies" not in self.readings
        )
        head = self._head(frame, command.reply, is_unswapped=is_unswapped)
        length = bytes([len(data)])
        if self.misprints and quirk in _MISPRINTS:
            length, with_data = _MISPRINTS[quirk]
            data = data if with_data else b""
        return _seal(head + bytes([command.reply_cmd2 or command.cmd2]) + length + data)

    def _take(self, command: Command, frame: bytes, now: float) -> bytes | None:
        """Return the reply's data, or None to refuse, as the power and the time allow."""
        if now >= self._switched_at + self.switch_time:
            self.leaving = None
        if not (self._is_awake_for(command) or "answers_in_standby" in self.readings):
            return None
        reported = self.leaving or self.input
        with self.as_reported(now) if command.request else self.commanded(now):
            data = self._perform(command, frame)
        if command.name == "input" and data is not None:
            self.leaving, self._switched_at = reported, now
        return data

    def _is_awake_for(self, command: Command) -> bool:
        identity = () if "nameless_in_standby" in self.readings else _IDENTITY
        return self.on or command.name in {*_IN_STANDBY, *identity}

    def _head(self, request: bytes, cmd1: int, *, is_unswapped: bool = False) -> bytes:
        """Return a reply's CMD1 and addresses."""
        addresses = request[1:3]
        if "replies_without_set_id" in self.readings:
            addresses = _TO_ANY
        elif not request[0] & _NO_ID:
            cmd1 &= ~_NO_ID
        if "zero_unit_ids" in self.readings:
            addresses = bytes(2)
        elif not (is_unswapped or "unswapped_unit_ids" in self.readings):
            addresses = addresses[::-1]
        return bytes([cmd1]) + addresses

    @override
    def refusal_of(self, frame: bytes) -> bytes:
        if not self.on and "no_refusals_in_standby" in self.readings:
            return b""
        data = b""
        if "refusal_has_data" in self.readings:
            # This data is the likeliest to pass for an acknowledgement's or an answer's.
            data = frame[HEADER:-1] or b"\x01"
        head = self._head(frame, 0x7B if data or frame[HEADER - 1] else 0x3B)
        return _seal(head + bytes([frame[3], len(data)]) + data)

    def _need(self, command: Command | None) -> Need:
        if command is None or command.request:
            return Need.REQUEST
        is_picture = command.name in {*self.picture, "red", "green", "blue", "memory"}
        return Need.PICTURE if is_picture else Need.COMMAND

    def _time_power(self, frame: bytes, now: float) -> None:
        command = self._find(frame)
        if command is None or command.name not in _POWER:
            return
        if now - self._last_power < _POWER_PAUSE - GRACE:
            self.violations.append(f"power commands back to back: {self.show(frame)}")
        self._last_power = now

    def _find(self, frame: bytes) -> Command | None:
        key, data = (frame[0] | 0b11, frame[3]), frame[HEADER:-1]
        extra = [VOLUME_REQUEST] if self.answers_volume else []
        lacking = {
            "name_request": not self.name,
            "serial_request": not self.serial,
            "volume_request": self.answers_volume is False,
            "running_sense": "no_running_sense" in self.readings,
        }
        for command in (*commands_of(self.model), *extra):
            if (command.cmd1, command.cmd2) == key and data.startswith(command.flags):
                is_regular = "regular_replies" in self.readings
                found = as_regular(command) if is_regular else command
                return None if lacking.get(command.name) else found
        return None

    def _perform(self, command: Command, frame: bytes) -> bytes | None:
        """Return the reply's data, or None to refuse."""
        data = frame[HEADER:-1]
        values = command.values(data)
        if values is None:
            return None
        if command.request:
            answer = self.override.get(command.cmd2)
            return bytes(_ANSWERS[command.name](self) if answer is None else answer)
        if self._is_awake_for(command) and self.allows(command.name, values):
            self.apply(command.name, values)
            self.accepted.append(self.show(frame))
        elif (
            self._is_awake_for(command)
            and "acknowledges_impossible" not in self.readings
        ):
            return None
        flags = command.reply_flags or command.flags
        return (flags + data[len(flags) :])[: command.repeats]

    @property
    def input_codes(self) -> dict[str, int]:
        """The codes with which inputs are reported, before `read_back` has its say."""
        select = (
            self.model.select_codes if self.select_codes is None else self.select_codes
        )
        return {
            name: code if select else READ_BACK_CODES.get(code, code)
            for name, code in select_codes_of(self.model).items()
        }


def _running_sense(display: BinaryDisplay) -> list[int]:
    connected = display.model.family is not Family.NEC
    # NEC's manual leaves the two low bits open, and the others leave the second.
    low = 0b11 if "sense_sets_low_bits" in display.readings else connected
    return [low | (0 if display.on else 0b100)]


def _signal(display: BinaryDisplay) -> list[int]:
    signal = display.signal
    return [
        *divmod(round(signal.kilohertz * 10), 10),
        *divmod(round(signal.hertz * 10), 10),
        signal.polarity,
        signal.polarity,
        signal.mode,
        *signal.dots.to_bytes(2, "little"),
        *signal.lines.to_bytes(2, "little"),
    ]


def _audio(display: BinaryDisplay) -> list[int]:
    nec = display.model.family is Family.NEC
    codes = display.input_codes if nec else select_codes_of(display.model)
    return [codes[name] for name in display.audio]


def _failures(display: BinaryDisplay) -> list[int]:
    faults = display.faults - ({"fan"} if display.model.name == "PD4201" else set())
    return [0xFF - sum(_FAULT_BITS[fault] for fault in faults), 0xFF]


_ANSWERS: dict[str, Callable[[BinaryDisplay], Sequence[int]]] = {
    "running_sense": _running_sense,
    "signal_request": _signal,
    "audio_request": _audio,
    "failure_request": _failures,
    "input_request": lambda d: [(d.input_codes | d.read_back)[d.leaving or d.input]],
    "volume_request": lambda d: [0xFF if d.muted else d.volume],
    "picture_request": lambda d: [d.picture[name] & 0xFF for name in _PICTURE_REPLY],
    "hdmi_audio_request": lambda d: d.hdmi_audio,
    "multi_mode_request": lambda d: d.settings["multi_mode"],
    "name_request": lambda d: _encode(d.name) or b"",
    "serial_request": lambda d: _encode(d.serial) or b"",
}
