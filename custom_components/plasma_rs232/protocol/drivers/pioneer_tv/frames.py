"""Frames, without I/O: STX, `**`, a command, perhaps an argument, ETX."""

from collections.abc import Collection
import re

from ...errors import InvalidValueError
from ...features.settings import Values
from ..text import (
    TextFrameReader,
    framed,
    layout_of,
    raw_reply_reader,
    tidied,
    unknown_replies,
)

UNKNOWN_COMMAND = "ERR"
NOT_NOW = "XXX"
UNKNOWN_REPLIES = unknown_replies(longest=len("INPS01"))

_MAX_REPLY_LENGTH = 8
_TEXT = re.compile(r"[A-Z][A-Z0-9]{2}(?:[A-Z0-9]{3})?")
# Service manuals give the reply to `QS3` a serial number of 15 characters and then the
# hours. It may end in a checksum.
_SERVICE_DATA = re.compile(r".{15}([0-9]{8}).{35}(?:..)?")
_VOLUME_STEP = re.compile(r"VOL(UP|DW)([0-9])")


def encode(text: str) -> bytes:
    """Return the frame for a command."""
    return framed(f"**{text}")


def parse_command(typed: str) -> str:
    """Read one command, in any case and spacing."""
    text = tidied(typed).removeprefix("**")
    if text.startswith("DRV"):
        raise InvalidValueError("raw_stops_panel")
    if text.startswith("QSE"):
        raise InvalidValueError("raw_reveals_password")
    if not _TEXT.fullmatch(text):
        raise InvalidValueError("raw_not_tv")
    return text


def service_values(request: str, reply: str) -> Values:
    """Return the values in a service request's reply, without the serial number."""
    data = reply.removeprefix(request)
    layout = reply.removesuffix(data) + layout_of(data)
    match = _SERVICE_DATA.fullmatch(data)
    return {"layout": layout, **({"hour_meter": match[1]} if match else {})}


def volume_steps(text: str) -> int | None:
    """Return by how much a command moves the volume, if it is a step."""
    if match := _VOLUME_STEP.fullmatch(text):
        return (int(match[2]) or 10) * (1 if match[1] == "UP" else -1)
    return None


def any_reply_reader(text: str, letters_in_use: Collection[str]) -> TextFrameReader:
    """Return a reader for a raw command's reply.

    It skips the frame's own echo, and late replies to the driver's other commands.
    """
    return raw_reply_reader(
        lambda reply: reply == f"**{text}" or text[:3] != reply[:3] in letters_in_use
    )


class EchoReader(TextFrameReader):
    """Finds the reply: the command again, with its value if it was a query."""

    def __init__(self, text: str) -> None:
        reply = re.compile(f"{UNKNOWN_COMMAND}|{NOT_NOW}|{text}[A-Z0-9]*")
        super().__init__(reply.fullmatch, _MAX_REPLY_LENGTH)
