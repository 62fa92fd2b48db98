"""What the binary models can be asked, and how to read their answers."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import inf
from typing import Any

from ...features.settings import (
    MUTE,
    NO_SIGNAL,
    PRODUCT_CODE,
    SERIAL_NUMBER,
    SIGNAL,
    SIGNAL_PRESENT,
    SOURCE,
    VOLUME,
    Kind,
    Reading,
    Role,
    Value,
    Values,
)
from ...features.table import Request
from ...port.wirelog import spaced_hex
from .fields import CHARACTERS, Field
from .frames import Expectation, Message
from .inputs import InputSet

INPUT_CODE = "input_code"
AUDIO_INPUTS = ("audio_1_input", "audio_2_input", "audio_3_input")

type Decoder = Callable[[bytes, Values], Values]


@dataclass(frozen=True, kw_only=True, eq=False)
class Query(Request):
    """A request, with a decoder that takes the reply's data and the known values."""

    expected: Expectation
    decode: Decoder
    readings: tuple[Reading, ...] = ()
    # Some replies name inputs by the same codes as the input request does.
    reports_input_codes: bool = False

    @property
    def message(self) -> Message:
        """What to send."""
        return Message(0x1F, self.expected.cmd2)


def _query(
    expected: Expectation, keys: Iterable[str], decode: Decoder, **how: Any
) -> Query:
    name = f"{expected.cmd2:02X}H"
    return Query(
        name=name, expected=expected, keys=frozenset(keys), decode=decode, **how
    )


def _readings_query(
    expected: Expectation, readings: tuple[Reading, ...], decode: Decoder, **how: Any
) -> Query:
    keys = (reading.key for reading in readings)
    return _query(expected, keys, decode, readings=readings, **how)


def fields_query(
    cmd2: int, *fields: Field, printed_cmd2: int | None = None, **how: Any
) -> Query:
    """Return a request whose reply has one byte for each field."""
    return _query(
        Expectation(cmd2, len(fields), printed_cmd2),
        (field.key for field in fields),
        lambda data, _: {
            field.key: field.decode(code)
            for field, code in zip(fields, data, strict=False)
        },
        **how,
    )


RUNNING_SENSE = _query(
    Expectation(0x88, 1), (), lambda data, _: {"on": not data[0] & 0x04}, period=0
)
# The driver maps the code to an input, since it may have to learn the display's codes.
INPUT = _query(
    Expectation(0x41, 1),
    [SOURCE],
    lambda data, _: {INPUT_CODE: f"{data[0]:02X}"},
    period=0,
)


def volume_query(volume: Field, *, documented: bool) -> Query:
    """Return the volume request, whose reply hides the level while muted."""

    def decode(data: bytes, _: Values) -> Values:
        if (level := volume.decode(data[0])) is not None:
            return {VOLUME: level, MUTE: False}
        return {MUTE: True if data[0] == 0xFF else None}

    return _query(
        Expectation(0x0E, 1), (VOLUME, MUTE), decode, period=0, documented=documented
    )


def identity_queries(*, documented: bool) -> tuple[Query, ...]:
    """Return the requests for the product code and the serial number."""

    def query(cmd2: int, key: str) -> Query:
        def decode(data: bytes, _: Values) -> Values:
            text = "".join(CHARACTERS.get(code, "?") for code in data)
            # The Marantz manual prints the multiplication sign as the letter X.
            return {key: text.replace("\u00d7", "X").strip() or None}

        return _query(
            Expectation(cmd2, 12), [key], decode, period=inf, documented=documented
        )

    return query(0x17, PRODUCT_CODE), query(0x15, SERIAL_NUMBER)


_PC_MODES = range(0x01, 0x81)
_SIGNALS = {
    0x00: NO_SIGNAL,
    **dict(enumerate(("ntsc", "ntsc_4_43", "pal", "pal_m", "pal_n", "pal_60"), 0x81)),
    **dict(enumerate(("secam", "monochrome_60", "monochrome_50"), 0x87)),
    **dict(enumerate(("480i", "480p", "576i", "576p", "720p", "1035i", "1080i"), 0xA0)),
}
_POLARITIES = {0x01: "positive", 0x02: "negative"}


def _frequency(whole: int, tenths: int) -> Value:
    return float(f"{whole}.{tenths}") if whole and tenths < 10 else None


def _decode_signal(data: bytes, _: Values) -> Values:
    mode = data[6]
    dots, lines = (int.from_bytes(data[at : at + 2], "little") for at in (7, 9))
    resolution = f"{dots}x{lines}" if dots and lines else None
    return {
        SIGNAL: resolution if mode in _PC_MODES else _SIGNALS.get(mode),
        SIGNAL_PRESENT: bool(mode),
        "resolution": resolution,
        "horizontal_frequency": _frequency(*data[0:2]),
        "vertical_frequency": _frequency(*data[2:4]),
        "horizontal_sync": _POLARITIES.get(data[4]),
        "vertical_sync": _POLARITIES.get(data[5]),
        "pc_mode": mode if mode in _PC_MODES else None,
    }


SIGNAL_QUERY = _readings_query(
    Expectation(0x26, 11),
    (
        Reading(SIGNAL, Kind.TEXT, Role.EVERYDAY),
        Reading(SIGNAL_PRESENT, Kind.FLAG, Role.EVERYDAY),
        Reading("resolution", Kind.TEXT),
        Reading("horizontal_frequency", Kind.KILOHERTZ),
        Reading("vertical_frequency", Kind.HERTZ),
        Reading("horizontal_sync", Kind.CHOICE, options=tuple(_POLARITIES.values())),
        Reading("vertical_sync", Kind.CHOICE, options=tuple(_POLARITIES.values())),
        Reading("pc_mode", Kind.NUMBER),
    ),
    _decode_signal,
    period=5,
    follows=frozenset({SOURCE, "picture_mode"}),
)

_FAULT_BITS = {
    "module_fault": 0x01,
    "temperature_fault": 0x04,
    "fan_fault": 0x08,
    "temperature_sensor_fault": 0x10,
}


def faults_query(*, fan: bool = True) -> Query:
    """Return the failure request, in whose reply a cleared bit is a fault."""
    keys = [key for key in _FAULT_BITS if fan or key != "fan_fault"]
    return _readings_query(
        Expectation(0x3F, 2),
        tuple(Reading(key, Kind.PROBLEM, Role.EVERYDAY) for key in keys),
        lambda data, _: {key: not data[0] & _FAULT_BITS[key] for key in keys},
        period=15,
    )


def audio_query(inputs: InputSet, *, read_back_codes: bool = False) -> Query:
    """Return the request for the video input that each audio input is routed to."""

    def routed(code: int, last: Value) -> Value:
        if not read_back_codes:
            return inputs.decode(code, older=False)
        if code == 0x06:  # The manual prints this code for two inputs.
            return last if last in ("pc_2", "component_2") else None
        return "pc_1" if code == 0x07 else inputs.decode(code, older=True)

    return _readings_query(
        Expectation(0x6F, 3, printed_cmd2=0x61),
        tuple(Reading(k, Kind.CHOICE, options=(*inputs.codes,)) for k in AUDIO_INPUTS),
        lambda data, known: {
            key: routed(code, known.get(key))
            for key, code in zip(AUDIO_INPUTS, data, strict=False)
        },
        period=30,
        reports_input_codes=read_back_codes,
    )


# Only some models have these requests. The display check tries them on the others.
BARE_QUERIES = tuple(
    _query(expected, (), lambda data, _: {"data": spaced_hex(data)}, period=inf)
    for expected in (
        Expectation(0x3A, 2, printed_cmd2=0x6F),
        Expectation(0x3B, 3),
        Expectation(0x6F, 3, printed_cmd2=0x61),
    )
)
