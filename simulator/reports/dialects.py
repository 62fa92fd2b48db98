"""What it takes to read each protocol's frames in a report."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Mapping
import re
from typing import Any, NamedTuple, override

from .. import ascii_commands, tv_commands
from ..binary_commands import SELECT_CODES, commands_of, select_codes_of
from ..binary_display import CHATTER
from ..framing import HEADER, seal
from ..models import Family
from ..options import Options
from .report import InputFinding, Report

_TEXT_FRAME = re.compile(rb"\x02[^\x02\x03]*\x03")
_REFUSAL = re.compile(rb"\x02(ERR|XXX|ER[0-9]{3})\x03")


class Input(NamedTuple):
    """The raw command that selects an input, and the code that it is reported with."""

    command: str
    code: str | None = None


class Trait(NamedTuple):
    """Some options that a display may need, and what they mean."""

    meaning: str
    options: Options


def _reading(name: str, meaning: str) -> Trait:
    return Trait(meaning, {"readings": [name]})


class Dialect(ABC):
    """One protocol. Commands are written as the action `send_command` takes them."""

    input_request: str
    scratch_options: Options = {}

    def __init__(self, report: Report) -> None:
        self._report = report

    @abstractmethod
    def inputs_of(self, display: Any) -> dict[str, Input]:
        """Return a simulated display's inputs."""

    @abstractmethod
    def input_options(self, inputs: Mapping[str, Input]) -> Options:
        """Return the options that give a display these inputs."""

    @abstractmethod
    def command_of(self, key: str, finding: InputFinding) -> str:
        """Return an input's command, which reports before 1.4.0 do not give."""

    @abstractmethod
    def spare_commands(self) -> Iterator[str]:
        """Yield commands for an input whose real one is not known."""

    @abstractmethod
    def text_of(self, frame: bytes) -> str | None:
        """Return a frame as a raw command, or None if it is no frame for this display."""

    @abstractmethod
    def request_frame(self, name: str) -> bytes | None:
        """Return the frame of a request that the check names, if it has just one."""

    @abstractmethod
    def kind_of(self, text: str) -> str:
        """Return whether a raw command is a request, an input, the power or a command."""

    @abstractmethod
    def knows(self, display: Any, text: str) -> bool:
        """Return whether a simulated display has a command, whatever it makes of it now."""

    @abstractmethod
    def reply_in(self, heard: bytes) -> bytes:
        """Return the reply among some bytes."""

    @abstractmethod
    def is_refusal(self, reply: bytes) -> bool:
        """Return whether a reply turns its frame down."""

    @abstractmethod
    def shape(self, text: str, reply: bytes) -> Hashable:
        """Return all of a reply that does not depend on the display's state."""

    @abstractmethod
    def traits(self, display: Any) -> Iterator[Trait]:
        """Yield the options that are worth trying."""


class Binary(Dialect):
    """NEC's and Marantz's protocol, and the PDP-614MX's."""

    input_request = "41H"
    _SELECT = "DF 80 60 47 01 "

    @override
    def inputs_of(self, display: Any) -> dict[str, Input]:
        codes = display.input_codes | display.read_back
        return {
            name: Input(f"{self._SELECT}{code:02X}", f"{codes[name]:02X}")
            for name, code in select_codes_of(display.model).items()
        }

    @override
    def input_options(self, inputs: Mapping[str, Input]) -> Options:
        return {
            "inputs": {k: int(each.command[-2:], 16) for k, each in inputs.items()},
            "read_back": {
                k: int(each.code, 16) for k, each in inputs.items() if each.code
            },
        }

    @override
    def command_of(self, key: str, finding: InputFinding) -> str:
        return f"{self._SELECT}{SELECT_CODES.get(key, 0):02X}"

    @override
    def spare_commands(self) -> Iterator[str]:
        return (f"{self._SELECT}{code:02X}" for code in range(0xFF, 0, -1))

    @override
    def text_of(self, frame: bytes) -> str | None:
        if len(frame) <= HEADER or frame[:3] not in (
            self._head(frame[0]),
            self._head(frame[0], anyone=True),
        ):
            return None
        return (self._head(frame[0], anyone=True) + frame[3:-1]).hex(" ").upper()

    @override
    def request_frame(self, name: str) -> bytes | None:
        if not re.fullmatch("[0-9A-F]{2}H", name):
            return None
        body = self._head(0x1F) + bytes([int(name[:2], 16), 0])
        return body + bytes([sum(body) & 0xFF])

    @override
    def kind_of(self, text: str) -> str:
        # ALL RESET has a request's first byte.
        if text.startswith("1F") and text[9:11] != "54":
            return "request"
        if text[:-2] == self._SELECT:
            return "input"
        return "power" if text[9:11] in ("4E", "4F", "F2", "F6") else "command"

    @override
    def knows(self, display: Any, text: str) -> bool:
        return any(
            f"{each.cmd2:02X}" == text[9:11] for each in commands_of(display.model)
        )

    @override
    def reply_in(self, heard: bytes) -> bytes:
        heard = heard.replace(CHATTER, b"")
        ends = (heard[start:] for start in range(len(heard) - HEADER + 1))
        is_whole = (x for x in ends if x[0] & 0x18 == 0x18 and self._is_sound(x))
        return next(is_whole, b"" if heard in CHATTER * 2 else heard)

    @override
    def is_refusal(self, reply: bytes) -> bool:
        return self._is_sound(reply) and not reply[0] & 0x04

    @override
    def shape(self, text: str, reply: bytes) -> Hashable:
        if len(reply) <= HEADER:
            return reply[:4], len(reply)
        low_bits = reply[HEADER] & 0b11 if reply[3] == 0x88 else 0
        # The checksum of a serial number is masked with it.
        return (
            reply[:HEADER],
            len(reply),
            low_bits,
            reply[3] == 0x15 or self._is_sound(reply),
        )

    @override
    def traits(self, display: Any) -> Iterator[Trait]:
        yield from (
            Trait("Its replies have another checksum", {"odd_replies": True}),
            _reading("zero_unit_ids", "Its replies have the addresses 00 00"),
            _reading("unswapped_unit_ids", "Its replies do not swap the addresses"),
            _reading("replies_without_set_id", "Its replies have no set ID"),
            _reading("refusal_has_data", "Its refusals have data"),
            _reading("regular_replies", "Its replies lack the manual's oddities"),
            _reading("sense_sets_low_bits", "Running sense has its two low bits set"),
            Trait("Its replies have the manual's misprints", {"misprints": True}),
            Trait("It is silent on a command that it lacks", {"ignores_unknown": True}),
            _reading("no_running_sense", "It lacks running sense"),
            Trait("It answers the volume request", {"answers_volume": True}),
            Trait("It lacks the volume request", {"answers_volume": False}),
            Trait("It does not tell its name", {"name": ""}),
            Trait("It does not tell its serial number", {"serial": ""}),
        )

    def _head(self, cmd1: int, *, anyone: bool = False) -> bytes:
        if anyone or not (set_id := self._report.set_id):
            return bytes([cmd1 | 0b11, 0x80, 0x60])
        high, low = divmod(int(set_id) - 1, 16)
        return bytes([cmd1 & ~0b11 | 1, 0x80 + low, 0x60 + high])

    @staticmethod
    def _is_sound(frame: bytes) -> bool:
        return len(frame) >= HEADER and sum(frame[:-1]) & 0xFF == frame[-1]


class _Text(Dialect):
    """A protocol whose frames are text between STX and ETX."""

    _address = ""
    _INPUT: str
    _REQUEST: str

    @override
    def inputs_of(self, display: Any) -> dict[str, Input]:
        commands = display.input_commands.items()
        return {k: Input(each, display.input_replies[k]) for k, each in commands}

    @override
    def input_options(self, inputs: Mapping[str, Input]) -> Options:
        return {
            "input_commands": {name: each.command for name, each in inputs.items()},
            "input_replies": {k: each.code for k, each in inputs.items() if each.code},
        }

    @override
    def text_of(self, frame: bytes) -> str | None:
        match = re.fullmatch(rb"\x02([ -~]+)\x03", frame)
        text = match[1].decode() if match else ""
        return (
            text.removeprefix(self._address)
            if text.startswith(self._address) and text
            else None
        )

    @override
    def request_frame(self, name: str) -> bytes | None:
        return seal(self._address + name) if self.kind_of(name) == "request" else None

    @override
    def kind_of(self, text: str) -> str:
        kinds = {"power": "PO[NF]", "input": self._INPUT, "request": self._REQUEST}
        return next(
            (k for k, each in kinds.items() if re.fullmatch(each, text)), "command"
        )

    @override
    def reply_in(self, heard: bytes) -> bytes:
        frames: list[bytes] = _TEXT_FRAME.findall(heard)
        return frames[-1] if frames else heard

    @override
    def is_refusal(self, reply: bytes) -> bool:
        return bool(_REFUSAL.fullmatch(reply))

    @override
    def shape(self, text: str, reply: bytes) -> Hashable:
        has_letters = reply[1:].startswith(text[:3].encode())
        return reply if self.is_refusal(reply) else (has_letters, len(reply))


class Ascii(_Text):
    """The PDP-503CMX's protocol."""

    input_request = "GSS"
    _INPUT, _REQUEST = "IN[0-9]", "G[A-Z]{2}"

    def __init__(self, report: Report) -> None:
        super().__init__(report)
        self._address = report.set_id or "**"

    @override
    def input_options(self, inputs: Mapping[str, Input]) -> Options:
        return {"input_commands": {name: each.command for name, each in inputs.items()}}

    @override
    def command_of(self, key: str, finding: InputFinding) -> str:
        return f"IN{key[-1]}"

    @override
    def spare_commands(self) -> Iterator[str]:
        yield str(self._report.unknown_code)

    @override
    def knows(self, display: Any, text: str) -> bool:
        return text[:3] in ascii_commands.COMMANDS

    @override
    def traits(self, display: Any) -> Iterator[Trait]:
        yield from (
            _reading("checksums", "Its replies end in a checksum"),
            Trait("Its replies are longer than the manual's", {"odd_replies": True}),
            _reading("echoes", "It echoes commands"),
            _reading("error_replies", "It answers a command that it does not take"),
        )


class Television(_Text):
    """The protocol of Pioneer's televisions."""

    input_request = "INP"
    _address = "**"
    _INPUT, _REQUEST = "INPS[0-9]{2}|IN[A-OQ-Z]", "[A-Z][A-Z0-9]{2}"

    @override
    def command_of(self, key: str, finding: InputFinding) -> str:
        return finding.label.replace("INPUT", "INPS0")

    @override
    def spare_commands(self) -> Iterator[str]:
        yield str(self._report.unknown_code)
        yield from (f"INPS{number}" for number in range(99, 9, -1))

    @override
    def knows(self, display: Any, text: str) -> bool:
        return text[:3] in display.commands

    @override
    def traits(self, display: Any) -> Iterator[Trait]:
        yield Trait("It answers queries with the bare value", {"odd_replies": True})
        yield _reading("bare_service_reply", "It answers QIP without those letters")
        yield Trait("It has the ISF picture modes", {"isf": True})
        for code in sorted(tv_commands.COMMANDS - tv_commands.TUNERS.keys()):
            if code in display.commands:
                yield Trait(f"It lacks {code}", {"lacks": [code]})
            else:
                yield Trait(f"It has {code}", {"knows": [code]})


class Panasonic(_Text):
    """Panasonic's protocol."""

    input_request = "QMI"
    scratch_options: Options = {"same_value_answered": True}
    _INPUT, _REQUEST = "(IMS|IIS):[A-Z0-9]{1,8}", "Q.*"
    _QUERIES = ("QPW", "QMI", "QAS", "QAV", "QAM", "QVM")
    _COMMANDS = ("DAM", "AVL", "AUU", "AUD", "AMT", "VMT", "VPC")

    @override
    def command_of(self, key: str, finding: InputFinding) -> str:
        is_older = self._report.model == "panasonic_th_4" or finding.label in (
            "VID",
            "RG1",
        )
        usual = f"{'IIS' if is_older else 'IMS'}:{finding.label}"
        return str(self._report.learnt.get(f"command_for_{key}", usual))

    @override
    def spare_commands(self) -> Iterator[str]:
        yield f"IMS:{str(self._report.unknown_code)[4:]}"
        yield "IMS:UNKNOWN"

    @override
    def knows(self, display: Any, text: str) -> bool:
        return text[:3] in self._COMMANDS

    @override
    def traits(self, display: Any) -> Iterator[Trait]:
        yield from (
            Trait("It answers queries with the bare value", {"odd_replies": True}),
            Trait("It refuses with ER402", {"refusal": "ER402"}),
            Trait("It is silent in place of a refusal", {"ignores_unknown": True}),
            _reading("three_digit_volume", "It gives the volume in three digits"),
            _reading("every_series_answers_qmi", "It answers QMI"),
            *(Trait(f"It lacks {code}", {"lacks": [code]}) for code in self._QUERIES),
        )


DIALECTS: dict[Family, type[Dialect]] = {
    **dict.fromkeys((Family.NEC, Family.MARANTZ, Family.PIONEER), Binary),
    Family.ASCII: Ascii,
    Family.TV: Television,
    Family.PANASONIC: Panasonic,
}
