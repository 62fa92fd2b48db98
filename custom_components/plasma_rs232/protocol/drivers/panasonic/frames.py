"""Frames, without I/O: STX, three letters, perhaps a colon and a parameter, ETX."""

from collections.abc import Collection
import re

from ...errors import InvalidValueError
from ..text import REFUSAL, TextFrameReader, raw_reply_reader, tidied, unknown_replies

# Panasonic's manuals allow a parameter of five characters, and Runco's one of eight.
_TEXT = re.compile(r"[A-Z]{3}(:[A-Z0-9+-]{1,8})?")
_VALUES = {"QPW": "[01]"}
_MAX_REPLY_LENGTH = 11
UNKNOWN_REPLIES = unknown_replies(longest=len("QMI:SL1A"))


def parse_command(typed: str) -> str:
    """Read one command, in any case and spacing."""
    if not _TEXT.fullmatch(text := tidied(typed)):
        raise InvalidValueError("raw_not_panasonic")
    return text


def is_query(text: str) -> bool:
    """Return whether a command is a query."""
    return text.startswith("Q")


def any_reply_reader(text: str, letters_in_use: Collection[str]) -> TextFrameReader:
    """Return a reader for a raw command's reply.

    It skips the frame's own echo, and late replies to the driver's other commands.
    """
    # The reply to a command without a parameter is identical to its echo, so that echo
    # cannot be skipped.
    echo = text if is_query(text) or ":" in text else None
    return raw_reply_reader(
        lambda reply: reply == echo or text[:3] != reply[:3] in letters_in_use
    )


def reply_reader(*texts: str) -> TextFrameReader:
    """Return a reader that accepts a refusal, or the reply to any of `texts`."""
    # A command's reply has no parameter and a query's reply has one. So the echo of a
    # query, or of a command with a parameter, does not match.
    replies = (
        f"{text[:3]}:{_VALUES.get(text, '[A-Z0-9]+')}" if is_query(text) else text[:3]
        for text in texts
    )
    pattern = re.compile("|".join((REFUSAL.pattern, *replies)))
    return TextFrameReader(pattern.fullmatch, _MAX_REPLY_LENGTH)
