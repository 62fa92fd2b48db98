"""The protocol of Pioneer's televisions: the Kuros, and the generation before.

The frames are from Pioneer's manuals. No official list of commands was found, so
those are from drivers that owners wrote for their own sets.
"""

from .driver import TvDriver
from .table import elite_table, kuro_table, other_table

__all__ = ["TvDriver", "elite_table", "kuro_table", "other_table"]
