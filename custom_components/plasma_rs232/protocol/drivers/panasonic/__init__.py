"""The protocol of Panasonic's professional plasmas, the TH series.

The frames and most commands are from Panasonic's manuals. The queries, and the
display's silences, are known only from other people's drivers.
"""

from .driver import PanasonicDriver
from .table import other_panasonic_table, series_table

__all__ = ["PanasonicDriver", "other_panasonic_table", "series_table"]
