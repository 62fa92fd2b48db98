"""The times of Pioneer's televisions."""

from ...timing import Seconds, Timing

_ELITE = "A driver for the PRO-1140HD, which needed 2.5 s for a command"

TIMING = Timing(
    reply=Seconds(1),
    unlikely_reply=Seconds(1),
    command_reply=Seconds(3, _ELITE),
    slow_reply=Seconds(3, _ELITE),
)
