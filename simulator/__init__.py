"""Simulated plasma displays on a pty or a loopback TCP port.

Written from the manuals alone. It shares no code or table with the integration, so
that a misreading in one shows up against the other.
"""

from typing import Unpack

from .ascii_display import AsciiDisplay
from .binary_display import BinaryDisplay
from .display import Display, Options
from .line import Line
from .models import MODELS, Family

__all__ = ["MODELS", "AsciiDisplay", "BinaryDisplay", "Display", "Line", "make_display"]


def make_display(
    model: str, set_id: int | str | None = None, **options: Unpack[Options]
) -> Display:
    """Return a display of one of the `MODELS`."""
    if model not in MODELS:
        raise ValueError(f"unknown model {model!r}")
    if unknown := options.keys() - Options.__optional_keys__:
        raise TypeError(f"unknown options: {', '.join(sorted(unknown))}")
    row = MODELS[model]
    kind = AsciiDisplay if row.family is Family.ASCII else BinaryDisplay
    return kind(row, set_id, options)
