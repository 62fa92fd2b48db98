"""Both parsers, without I/O."""

from itertools import pairwise

from hypothesis import example, given, seed, settings, strategies as st
import pytest

from custom_components.plasma_rs232.protocol import MODELS, InvalidValueError
from custom_components.plasma_rs232.protocol.drivers import text as text_frames
from custom_components.plasma_rs232.protocol.drivers.ascii import frames as ascii_frames
from custom_components.plasma_rs232.protocol.drivers.binary import frames
from custom_components.plasma_rs232.protocol.drivers.binary.frames import (
    Expectation,
    FrameReader,
    Message,
)

SENSE = Expectation(0x88, 1)
VOLUME_SET = Expectation(0x7F, flags=(b"\x05\x01",))
REQUEST = bytes.fromhex("1F 80 60 88 00 87")
STANDBY = bytes.fromhex("7F 60 80 88 01 04 EC")

# Rich in the bytes that start and end frames, or garbage would rarely look like one.
garbage = st.lists(
    st.binary(max_size=40)
    | st.sampled_from(
        [STANDBY[:4], STANDBY[:5], REQUEST, b"\x02", b"\x03", b"\x02ERR\x03"]
    ),
    max_size=30,
).map(b"".join)
cuts = st.lists(st.integers(0, 400), max_size=12)


def seeded(test):
    return seed(232)(settings(max_examples=200, deadline=None, database=None)(test))


def chunks(data, at):
    return [data[a:b] for a, b in pairwise([0, *sorted(at), len(data) + 400])]


def read(expected, text, **how):
    reader = FrameReader(REQUEST, expected, **how)
    replies = [reader.feed(bytes([byte])) for byte in bytes.fromhex(text)]
    return next(filter(None, replies), None) or reader.irregular()


@pytest.mark.parametrize(
    ("set_id", "frame"),
    [(None, "9F 80 60 4E 00 CD"), (5, "9D 84 60 4E 00 CF"), (256, "9D 8F 6F 4E 00 E9")],
)
def test_addressing(set_id, frame):
    assert Message(0x9F, 0x4E).encode(set_id) == bytes.fromhex(frame)


@pytest.mark.parametrize(
    ("expected", "text", "data"),
    [
        (SENSE, "7F 00 00 88 01 00 08", "00"),
        (SENSE, "1F 80 60 88 00 87 1F 60 E0 88 00 E7 7F 60 80 88 01 04 EC", "04"),
        (SENSE, "7F 60 80 88 1F 7F 60 80 88 01 04 EC", "04"),
        (Expectation(0x4E), "3F 00 00 4E 00 8D", ""),
        (Expectation(0x0E, 1), "DF 60 80 0E 01 0A D8", "0a"),
        (Expectation(0x38), "7F 60 80 38 01 98", ""),
        (Expectation(0x3B, 3), "7F 80 60 3B 02 03 01 00 A0", "030100"),
        # Data that is a well-formed frame by itself.
        (Expectation(0x45, 6), "7F 60 80 45 06 FF 00 00 00 00 FF A8", "ff00000000ff"),
    ],
)
def test_replies(expected, text, data):
    reply = read(expected, text)
    assert (reply.data.hex(), reply.refused) == (data, False)


@pytest.mark.parametrize(
    "text",
    [
        "7B 60 80 7F 00 DA",
        "3B 60 80 7F 01 01 9C",
        "79 60 84 7F 00 DC",
        "7B 60 80 7F DA",
    ],
)
def test_refusals(text):
    assert read(VOLUME_SET, text).refused


@pytest.mark.parametrize(
    ("expected", "text"),
    [
        (SENSE, "7F 60 80 88 01 04 ED"),
        (SENSE, "7F 60 80 88 00 E7"),
        (SENSE, "7F 60 80 41 01 01 A2"),
        (VOLUME_SET, "7F 60 80 7F 02 01 07 E8"),
        (VOLUME_SET, "DF 80 60 7F 03 05 01 0A 51"),
        (Expectation(0x3A, 2, printed_cmd2=0x6F), "7F 60 80 6F 03 01 02 05 D9"),
    ],
)
def test_what_is_not_the_reply(expected, text):
    assert read(expected, text) is None


def test_a_neighbours_reply_is_not_ours():
    assert read(SENSE, "7D 60 84 88 01 04 EE", set_id=5)
    assert read(SENSE, "7D 60 80 88 01 04 EA", set_id=5)
    assert not read(SENSE, "7D 60 80 88 01 04 EA", set_id=5, strict_id=True)
    assert not read(SENSE, "7D 60 83 88 01 04 ED", set_id=5)


@seeded
@given(garbage, cuts)
def test_a_binary_frame_is_found_after_any_garbage(noise, at):
    reader, replies = FrameReader(REQUEST, SENSE), []
    for chunk in chunks(noise + STANDBY, at):
        replies.append(reader.feed(chunk))
        reader.irregular()
        assert len(reader.buffer) <= frames.BUFFER_SIZE
    found = next(filter(None, replies))
    # Garbage can hold a good frame by chance, and then it is as good as any.
    assert found.frame == STANDBY or (noise + STANDBY).index(found.frame) < len(noise)


@seeded
@given(garbage, cuts)
def test_an_ascii_frame_is_found_after_any_garbage(noise, at):
    reader, replies = ascii_frames.TextReader(15), []
    for chunk in chunks(noise + b"\x02001002003004005\x03", at):
        replies.append(reader.feed(chunk))
        assert len(reader.buffer) <= text_frames.BUFFER_SIZE
    found = next(filter(None, replies))
    assert found == "001002003004005" or found in noise.decode("ascii", "replace")


@seeded
@given(st.binary(min_size=80, max_size=80))
@example(b"\x1c0" * 40)  # white space to str.strip, but not to int
def test_any_reply_can_be_decoded(data):
    for model in ("pd5001", "px_42vm4", "pdp_614mx"):
        for query in MODELS[model].table.requests:
            assert query.decode(data[: query.expected.size], {})
    for get in MODELS["pdp_503cmx"].table.requests:
        text = data[: get.length].decode("ascii", "replace")
        assert get.decode(text, {}).keys() == get.keys


@seeded
@given(st.text() | st.text("0123456789ABCDEFhHxX$, \\VOL"))
def test_any_typed_command_is_read_or_refused(typed):
    for parse in (frames.parse_hex, ascii_frames.parse_commands):
        try:
            parsed = parse(typed)
        except InvalidValueError as err:
            parsed = err.reason.startswith("raw_")
        assert parsed
