"""Frames, without I/O: STX, three letters, perhaps a colon and a parameter, ETX."""

import re

from ...errors import InvalidValueError
from ..text import TextFrameReader, tidied

REFUSAL = "ER401"

_TEXT = re.compile(r"[A-Z]{3}(:[A-Z0-9+-]{1,5})?")
_LONGEST_REPLY = 11


def parse_command(typed: str) -> str:
    """Read one command, in any case and spacing."""
    if not _TEXT.fullmatch(text := tidied(typed)):
        raise InvalidValueError("raw_not_panasonic")
    return text


def is_query(text: str) -> bool:
    """Return whether a command only asks."""
    return text.startswith("Q")


def reply_reader(*texts: str) -> TextFrameReader:
    """Return a reader of the reply to any of some commands, or of a refusal."""

    def is_reply(reply: str) -> bool:
        # A command's reply has no parameter, and a query's has. An echo is thus neither.
        return reply == REFUSAL or any(
            reply.startswith(f"{text[:3]}:") if is_query(text) else reply == text[:3]
            for text in texts
        )

    return TextFrameReader(is_reply, _LONGEST_REPLY)
