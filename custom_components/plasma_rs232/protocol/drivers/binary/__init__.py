"""The binary protocol of NEC, Marantz and Pioneer's PDP-614MX."""

from .driver import BinaryDriver
from .marantz import marantz_table
from .nec import basic_table, nec_table
from .pioneer import pioneer_table

__all__ = ["BinaryDriver", "basic_table", "marantz_table", "nec_table", "pioneer_table"]
