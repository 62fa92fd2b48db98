"""The times of the binary protocol."""

from ...timing import Seconds, Timing

_RESEND = Seconds(1.5, "NEC's advice for older models")

TIMING = Timing(
    slow_reply=_RESEND,
    power_reply=_RESEND,
    power_gap=_RESEND,
    gap=Seconds(0.0042, "The manuals: a pause of over 4 ms ends a frame"),
)
