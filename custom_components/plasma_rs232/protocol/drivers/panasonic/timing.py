"""The times of Panasonic's displays."""

from ...timing import Seconds, Timing

_DRIVER = "Another driver's time-outs"

TIMING = Timing(
    reply=Seconds(2, _DRIVER),
    unlikely_reply=Seconds(1),
    command_reply=Seconds(5, _DRIVER),
    slow_reply=Seconds(5, _DRIVER),
    max_gap=Seconds(0.65, "Presumed from Panasonic's LCDs and projectors"),
    blind_transition=Seconds(17, "Drivers for other Panasonic displays"),
)
