"""RS-232 control of NEC, Marantz and Pioneer plasma displays.

This package imports nothing from Home Assistant. The names below are its public ones.
"""

from .control.check import Findings, found_inputs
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
    CHANNEL,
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
    Keypad,
    Kind,
    Level,
    Order,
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
    "CHANNEL",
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
    "Findings",
    "Input",
    "InvalidValueError",
    "Keypad",
    "Kind",
    "Level",
    "Line",
    "Link",
    "LinkLostError",
    "Model",
    "NoReplyError",
    "Opener",
    "Order",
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
    "found_inputs",
    "open_serial",
]
