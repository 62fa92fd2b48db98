"""RS-232 control of NEC, Marantz, Pioneer and Panasonic plasma displays.

This package imports nothing from Home Assistant. The names below are its public ones.
"""

from .control.display import Display
from .control.display_check import Findings, found_inputs
from .control.evidence import EvidenceRecord
from .control.measured_times import over_the_limit
from .control.picture_sweep import PictureReading, PictureSweep
from .control.plan import Plan
from .control.planner import parse_channel
from .control.snapshot import Snapshot
from .control.state_tracker import Origin
from .drivers.base import RawResult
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
    WrongInputError,
)
from .features.settings import (
    CHANNEL,
    KEYPAD,
    MUTE,
    NO_SIGNAL,
    PICTURE_MEMORY,
    PICTURE_OFF_KEYS,
    POWER,
    PRODUCT_CODE,
    RESPONDING,
    SERIAL_NUMBER,
    SIGNAL,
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
from .features.state import State
from .features.table import Input
from .features.wall import LAYOUT, POSITION, SET_MULTI_MODE, SINGLE, layout_for
from .listeners import Listeners
from .models import BAUD_RATES, MODELS, Family, Model, model_from_product_code
from .port.connection import MAX_RECONNECT_SECONDS, Line, Opener, open_serial
from .port.link import Link
from .port.names import (
    has_fixed_line,
    is_network,
    normalize_port,
    port_kind,
    printable_port,
    resolve_port,
    same_port,
)
from .probe import (
    FIRST_ID,
    REPRESENTATIVES,
    Attempt,
    Heard,
    ProbeResult,
    assign_id,
    identify,
    list_attempts,
    listen,
    models_like,
    stays_open,
)
from .timing import LONGEST_SWITCH, SWITCHING, Timing

LONGEST_PAUSE = MAX_RECONNECT_SECONDS  # An alias for backward compatibility.

__all__ = [
    "BAUD_RATES",
    "CHANNEL",
    "FIRST_ID",
    "KEYPAD",
    "LAYOUT",
    "LONGEST_PAUSE",
    "LONGEST_SWITCH",
    "MAX_RECONNECT_SECONDS",
    "MODELS",
    "MUTE",
    "NO_SIGNAL",
    "PICTURE_MEMORY",
    "PICTURE_OFF_KEYS",
    "POSITION",
    "POWER",
    "PRODUCT_CODE",
    "REPRESENTATIVES",
    "RESPONDING",
    "SERIAL_NUMBER",
    "SET_MULTI_MODE",
    "SIGNAL",
    "SINGLE",
    "SOURCE",
    "STANDARD_VOLUME_LIMIT",
    "SWITCHING",
    "VOLUME",
    "Action",
    "Attempt",
    "Choice",
    "ClosedError",
    "Display",
    "DisplayOffError",
    "EvidenceRecord",
    "Family",
    "Findings",
    "Heard",
    "Input",
    "InvalidValueError",
    "Keypad",
    "Kind",
    "Level",
    "Line",
    "Link",
    "LinkLostError",
    "Listeners",
    "Model",
    "NoReplyError",
    "Opener",
    "Order",
    "Origin",
    "PictureReading",
    "PictureSweep",
    "Plan",
    "PlasmaError",
    "PortError",
    "ProbeResult",
    "QueueFullError",
    "RawResult",
    "Reading",
    "RefusedError",
    "Role",
    "Setting",
    "Snapshot",
    "State",
    "Text",
    "TimeOfDay",
    "Timing",
    "Toggle",
    "Trigger",
    "Value",
    "Values",
    "WrongInputError",
    "assign_id",
    "found_inputs",
    "has_fixed_line",
    "identify",
    "is_network",
    "layout_for",
    "list_attempts",
    "listen",
    "model_from_product_code",
    "models_like",
    "normalize_port",
    "open_serial",
    "over_the_limit",
    "parse_channel",
    "port_kind",
    "printable_port",
    "resolve_port",
    "same_port",
    "stays_open",
]
