"""The binary protocol's commands: who has them, what they take and how they answer."""

from collections.abc import Container, Iterator
from dataclasses import dataclass, replace
from functools import cache
from string import ascii_uppercase, digits

from .models import Family, Model

SELECT_CODES = {
    "video_1": 0x01,
    "video_2": 0x02,
    "video_3": 0x03,
    "component_1": 0x05,
    "component_2": 0x06,
    "pc": 0x07,
    "pc_1": 0x07,
    "pc_2": 0x08,
    "pc_3": 0x0C,
    "scart": 0x0D,
    "dvi": 0x0E,
    "hdmi_1": 0x0E,
    "hdmi_2": 0x1A,
}
# Select code -> the code that older models report for that input, where they differ.
READ_BACK_CODES = {
    0x05: 0x04,
    0x06: 0x0C,
    0x07: 0x05,
    0x08: 0x06,
    0x0C: 0x0E,
    0x0D: 0x0F,
}
CHARACTERS = {
    **{digit: code for code, digit in enumerate(digits)},
    **{letter: code for code, letter in enumerate(ascii_uppercase, 0x10)},
    **{mark: code for code, mark in enumerate("-+\N{MULTIPLICATION SIGN}/().'", 0x80)},
    " ": 0x96,
}


def span(low: int, high: int) -> range:
    """Return the numbers from low to high, both included."""
    return range(low, high + 1)


# Screen divider -> its tiles. An undivided screen has no use for the tile.
_GRIDS = {3: span(1, 4), 4: span(7, 0x0F), 5: span(0x10, 0x1F), 6: span(0x20, 0x38)}
_ANY_TILE = frozenset(tile for grid in _GRIDS.values() for tile in grid)
TILES: dict[int, Container[int]] = {1: _ANY_TILE, 2: _ANY_TILE, **_GRIDS}

PICTURE_RANGES = {
    "contrast": span(-52, 20),
    "brightness": span(-32, 32),
    "sharpness": span(-16, 16),
    "color": span(-32, 32),
    "tint": span(-32, 32),
}


@dataclass(frozen=True)
class Command:
    """One command or request."""

    name: str
    cmd1: int
    cmd2: int
    # Fixed leading data bytes, which tell apart the commands that share a CMD2.
    flags: bytes = b""
    # Each further data byte may have one of these values.
    fields: tuple[Container[int], ...] = ()
    signed: bool = False
    # The reply's CMD1 (None for no reply), and how many data bytes it repeats.
    reply: int | None = 0x3F
    repeats: int = 0
    request: bool = False
    # The manual prints these in the reply, in place of the request's CMD2 or flags.
    reply_cmd2: int | None = None
    reply_flags: bytes | None = None

    def values(self, data: bytes) -> tuple[int, ...] | None:
        """Return the values in a frame's data, or None if they are not allowed."""
        values = tuple(
            memoryview(data[len(self.flags) :]).cast("b" if self.signed else "B")
        )
        sound = len(values) == len(self.fields) and all(
            value in field for value, field in zip(values, self.fields, strict=True)
        )
        return values if sound else None


def _request(name: str, cmd2: int) -> Command:
    return Command(name, 0x1F, cmd2, reply=0x7F, request=True)


def _gain(name: str, flags: str, *fields: range) -> Command:
    return Command(
        name,
        0xDF,
        0x7F,
        bytes.fromhex(flags),
        fields,
        signed=True,
        reply=0x7F,
        repeats=2,
    )


def _choice(name: str, cmd2: int, values: Container[int] = (1, 2)) -> Command:
    return Command(name, 0xDF, cmd2, fields=(values,), reply=0x7F, repeats=1)


def _flagged(
    name: str, cmd2: int, flag: int, values: range, repeats: int = 1
) -> Command:
    return Command(
        name, 0xDF, cmd2, bytes([flag]), (values,), reply=0x7F, repeats=repeats
    )


def _fields(
    name: str,
    cmd2: int,
    *fields: Container[int],
    reply: int | None = 0x7F,
    repeats: int = 0,
) -> Command:
    return Command(name, 0xDF, cmd2, fields=fields, reply=reply, repeats=repeats)


def _bcd(count: int) -> frozenset[int]:
    return frozenset(int(str(value), 16) for value in range(count))


_UNSET = 0xFF
_BYTE = span(0, 0xFF)
_FLAG = (0, 1)
_GAIN = span(-40, 30)
_SPLITS = (*span(0, 0x0B), *span(0x41, 0x4B), 0x10, 0x20, 0x21, 0x30, 0x31, 0xA0, 0xA1)

_AUTO_PICTURE = replace(_gain("auto_picture", "03 09", span(0, 1)), repeats=3)
_AUDIO_REQUEST = _request("audio_request", 0x6F)
_BNC = _choice("bnc_input", 0x8C)
_MULTI_MODE = (
    _fields("multi_mode", 0x03, TILES, _ANY_TILE, _FLAG, repeats=3),
    _request("multi_mode_request", 0x3B),
)
_MEMORY = (
    _choice("memory", 0x38, span(0, 6)),
    _fields("memory_set", 0x25, (1, 2), span(1, 6), repeats=1),
)
VOLUME_REQUEST = replace(_request("volume_request", 0x0E), reply=0xDF)

_EVERY_MODEL = (
    Command("power_on", 0x9F, 0x4E),
    Command("power_off", 0x9F, 0x4F),
    Command("mute_on", 0x9F, 0x3E),
    Command("mute_off", 0x9F, 0x3F),
    Command("reset", 0x1F, 0x54),
    _gain("red", "01 01", _GAIN, _GAIN),
    _gain("green", "01 02", _GAIN, _GAIN),
    _gain("blue", "01 03", _GAIN, _GAIN),
    _gain("color", "01 04", PICTURE_RANGES["color"]),
    _gain("tint", "01 05", PICTURE_RANGES["tint"]),
    _gain("sharpness", "01 06", PICTURE_RANGES["sharpness"]),
    _gain("contrast", "01 07", PICTURE_RANGES["contrast"]),
    _gain("brightness", "01 08", PICTURE_RANGES["brightness"]),
    _gain("v_position", "03 01", span(-64, 64)),
    _gain("h_position", "03 02", span(-128, 127)),
    _gain("v_size", "03 07", span(0, 64)),
    _gain("h_size", "03 08", span(0, 64)),
    _gain("volume", "05 01", span(0, 42)),
    _gain("balance", "05 02", span(-22, 22)),
    _gain("bass", "05 03", span(-13, 13)),
    _gain("treble", "05 04", span(-13, 13)),
    _choice("picture_mode", 0x0A, span(1, 5)),
    _choice("color_temperature", 0x00, span(0, 3)),
    _choice("screen_mode", 0x51, (*span(2, 6), *span(8, 0x0A))),
    _fields("long_life", 0x6B, span(1, 4), span(1, 3), span(1, 3), reply=0x3F),
    _request("running_sense", 0x88),
    _request("signal_request", 0x26),
    _request("input_request", 0x41),
    _request("picture_request", 0x45),
    _request("failure_request", 0x3F),
    # NEC's control manual lacks these two; its owner's manuals list the first.
    _request("name_request", 0x17),
    _request("serial_request", 0x15),
)

_MARANTZ_AND_PIONEER = (
    _AUTO_PICTURE,
    _AUDIO_REQUEST,
    _gain("phase", "03 03", span(0, 64)),
    _gain("clock", "03 04", span(-64, 64)),
    _flagged("menu_position", 0x1A, 2, span(1, 6)),
    _flagged("power_management", 0x1A, 3, span(1, 2), repeats=2),
    _flagged("gamma", 0x13, 1, span(0, 3)),
    _choice("noise_reduction", 0xC0, span(1, 4)),
    _choice("gray_level", 0xC6, span(0, 15)),
    _choice("cinema_mode", 0xC1),
    _choice("hd_select", 0x8A, span(1, 3)),
    _choice("color_system", 0x5C, (*span(1, 4), 0x0A, 0x0B, 0x0D, 0x0E)),
    _choice("menu_orbiter", 0x5F),
    _choice("menu_contrast", 0x37),
    _choice("input_skip", 0x61),
    _choice("s1_s2", 0x89),
    _choice("soft_focus", 0x65, span(1, 5)),
    _choice("black_level", 0x8F),
    _fields("wiper", 0xC8, span(0, 2), [0], [0xFF], [1], reply=0x3F),
    _fields("color_tune", 0x0D, *[span(0, 0x40)] * 6, _FLAG),
)


def _nec(model: Model, inputs: list[int]) -> Iterator[Command]:
    yield replace(_AUTO_PICTURE, reply_flags=b"\x03\x08")
    yield replace(_AUDIO_REQUEST, reply_cmd2=0x61)
    for groups, commands in (
        (span(1, 8), [_BNC, *_MULTI_MODE]),
        ((4, 7, 9), [_choice("split_screen", 0x07, (*_SPLITS, 0xA2, 0xA3))]),
        ((6, 7, 9), [*_MEMORY, VOLUME_REQUEST]),
        (span(5, 9), [_fields("seamless", 0x7E, (1, 2), inputs, inputs, repeats=1)]),
    ):
        if model.group in groups:
            yield from commands


def _marantz(model: Model, inputs: list[int]) -> Iterator[Command]:
    yield from (
        *_MARANTZ_AND_PIONEER,
        *_MEMORY,
        VOLUME_REQUEST,
        replace(_request("hdmi_audio_request", 0x3A), reply_cmd2=0x6F),
        _fields("audio", 0x70, span(1, 5), (*inputs, 0x20, 0x21), reply=0x3F),
        _choice("rgb_select", 0x8B, (1, *span(0x11, 0x1A))),
        _choice("language", 0x5B, (*span(1, 6), 0x0B, 0x0D)),
        _choice("split_screen", 0x07, _SPLITS),
        _choice("sub_picture_detect", 0x7A),
        _choice("zoom_navigation", 0x7B, span(1, 6)),
        _choice("freeze_layout", 0x7C, span(1, 7)),
        _choice("freeze", 0x7D),
        _choice("captions", 0x3C, span(0, 8)),
        _choice("caption_contrast", 0x3D),
        _choice("setup_level", 0x35, span(1, 3)),
        _choice("background", 0x36),
        _choice("saver_auto", 0x2C),
        _choice("remote_code", 0x2B, span(0, 4)),
        _choice("underscan", 0x22, _FLAG),
        _flagged("sub_picture_rate", 0xDA, 1, span(0, 8)),
        _fields("memory_note", 0x2D, *[CHARACTERS.values()] * 15, reply=0x3F),
        _fields("options", 0x63, (0, *inputs), [0], [1], [0]),
        _fields("power_on_volume", 0x0F, (*span(0, 42), 0xA0)),
        _fields("power_on_split", 0x33, (1, 2), span(1, 7), inputs, inputs),
    )
    if model.name == "PD5001":
        yield _choice("low_tone", 0x0C)


def _pioneer(_model: Model, inputs: list[int]) -> Iterator[Command]:
    time = (_bcd(24) | {_UNSET}, _bcd(60) | {_UNSET})
    turn = (span(1, 3), inputs, span(1, 0xFF))
    yield from (
        *_MARANTZ_AND_PIONEER,
        *_MULTI_MODE,
        _BNC,
        _fields("audio", 0x70, span(1, 3), inputs, reply=0x3F),
        _choice("rgb_select", 0x8B, span(1, 8)),
        _choice("language", 0x5B, (*span(1, 7), 0x0A)),
        _choice("low_tone", 0x0C, span(0, 3)),
        _choice("plug_and_play", 0x8E),
        _choice("menu", 0x58),
        _choice("menu_angle", 0x60),
        _choice("picture_size", 0x2A),
        _choice("timer", 0x02, _FLAG),
        _choice("power_delay_mode", 0xF6),
        _fields("inverse", 0xC7, span(0, 3), _BYTE, span(1, 0xFF), reply=0x3F),
        _fields(
            "timer_program",
            0x30,
            span(1, 7),
            (*span(1, 0x0F), _UNSET),
            *time,
            *time,
            (*span(1, 8), _UNSET),
            (*span(1, 4), _UNSET),
        ),
        _fields("time", 0x31, span(1, 7), _bcd(24), _bcd(60)),
        _fields("repeat_timer", 0x64, _FLAG, *turn, *turn),
        _fields("orbiter", 0x1E, span(0, 3), *[span(1, 20)] * 2, span(1, 5), repeats=1),
        _fields("options", 0x63, (0, *inputs), _FLAG, _FLAG, _FLAG),
        Command("auto_id", 0x5F, 0xF0, fields=(_BYTE,), reply=None),
        _fields("ple_link", 0xF1, _FLAG, [0xFF], [0xFF], reply=None),
        _fields("power_delay", 0xF2, _BYTE, reply=None),
        _fields("video_wall", 0xF3, (1, 4, 9), [0], span(1, 9), reply=None),
    )


_FAMILIES = {Family.NEC: _nec, Family.MARANTZ: _marantz, Family.PIONEER: _pioneer}


def as_regular(command: Command) -> Command:
    """Return a command whose reply follows the pattern, where the manual's does not."""
    reply = 0x7F if command.request else command.reply
    return replace(command, reply=reply, reply_cmd2=None, reply_flags=None)


def select_codes_of(model: Model) -> dict[str, int]:
    """Return the code that selects each of a model's inputs."""
    codes = model.codes or [SELECT_CODES[name] for name in model.inputs]
    return dict(zip(model.inputs, codes, strict=True))


@cache
def commands_of(model: Model) -> tuple[Command, ...]:
    """Return every command and request that a model has."""
    inputs = list(select_codes_of(model).values())
    return (
        *_EVERY_MODEL,
        _fields("input", 0x47, inputs, reply=0x3F),
        *_FAMILIES[model.family](model, inputs),
    )
