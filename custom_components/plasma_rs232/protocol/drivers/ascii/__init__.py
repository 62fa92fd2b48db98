"""The ASCII protocol of Pioneer's PDP-503CMX and its siblings."""

from .driver import AsciiDriver
from .table import pioneer_ascii_table

__all__ = ["AsciiDriver", "pioneer_ascii_table"]
