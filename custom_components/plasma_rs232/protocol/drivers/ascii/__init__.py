"""The ASCII protocol of Pioneer's PDP-433 and PDP-503 monitors."""

from .driver import AsciiDriver
from .table import pioneer_ascii_table

__all__ = ["AsciiDriver", "pioneer_ascii_table"]
