"""RS-232 control of NEC, Marantz and Pioneer plasma displays.

This package imports nothing from Home Assistant. The names below are its public ones.
"""

from .control.display import Display
from .drivers.seam import RawResult
from .errors import (
    ClosedError,
    DisplayOffError,
    InvalidValueError,
    LinkLostError,
    NoReplyError,
    PlasmaError,
    PortError,
    QueueFullError,
    RefusedError,
)
from .features.settings import (
    MUTE,
    POWER,
    PRODUCT_CODE,
    RESPONDING,
    SERIAL_NUMBER,
    SOURCE,
    STANDARD_VOLUME_LIMIT,
    VOLUME,
    Action,
    Choice,
    Kind,
    Level,
    Reading,
    Role,
    Setting,
    Text,
    TimeOfDay,
    Toggle,
    Trigger,
    Value,
    Values,
)
from .features.table import Input
from .models import MODELS, Model
from .port.connection import Line, Opener, open_serial
from .port.link import Link

__all__ = [
    "MODELS",
    "MUTE",
    "POWER",
    "PRODUCT_CODE",
    "RESPONDING",
    "SERIAL_NUMBER",
    "SOURCE",
    "STANDARD_VOLUME_LIMIT",
    "VOLUME",
    "Action",
    "Choice",
    "ClosedError",
    "Display",
    "DisplayOffError",
    "Input",
    "InvalidValueError",
    "Kind",
    "Level",
    "Line",
    "Link",
    "LinkLostError",
    "Model",
    "NoReplyError",
    "Opener",
    "PlasmaError",
    "PortError",
    "QueueFullError",
    "RawResult",
    "Reading",
    "RefusedError",
    "Role",
    "Setting",
    "Text",
    "TimeOfDay",
    "Toggle",
    "Trigger",
    "Value",
    "Values",
    "open_serial",
]
