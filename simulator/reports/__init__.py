"""Builds the display that an owner's report describes."""

from .rebuilt import Rebuilt, from_report
from .report import ReportError

__all__ = ["Rebuilt", "ReportError", "from_report"]
