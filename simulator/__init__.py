"""Simulated plasma displays on a pty or a loopback TCP port.

Written from the manuals alone. It shares no code or table with the integration, so
that a misreading in one shows up against the other.
"""

from .ascii_display import AsciiDisplay
from .binary_display import BinaryDisplay
from .display import Display
from .factory import make_display
from .line import Line
from .models import MODELS, Family
from .panasonic_display import PanasonicDisplay
from .profiles import PROFILES
from .readings import READINGS
from .reports import Rebuilt, ReportError, from_report
from .tv_display import TvDisplay

__all__ = [
    "MODELS",
    "PROFILES",
    "READINGS",
    "AsciiDisplay",
    "BinaryDisplay",
    "Display",
    "Family",
    "Line",
    "PanasonicDisplay",
    "Rebuilt",
    "ReportError",
    "TvDisplay",
    "from_report",
    "make_display",
]
