"""The times of the ASCII protocol."""

from ...timing import Seconds, Timing

_MANUAL = "The manual's waiting times"

TIMING = Timing(
    # The fixed pause after a power command already covers the transition.
    blind_transition=Seconds(0, _MANUAL),
    pause_after_power=Seconds(6, _MANUAL),
    pause_after_input=Seconds(3, _MANUAL),
    pause_after_request=Seconds(2, _MANUAL),
)
