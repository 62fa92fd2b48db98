"""Timeouts and pauses. Each protocol has one record, in its folder's `timing.py`.

The manuals give hardly any figures, so most are presumed, and generous. Apart from the
gaps and pauses they are upper limits, which do not slow a quicker display down.
"""

from dataclasses import dataclass
from typing import Self


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Seconds(float):
    """A duration, and the source of the figure."""

    source: str

    def __new__(cls, seconds: float, source: str = "Presumed") -> Self:
        """Create a duration, which is marked as presumed unless it has a source."""
        self = super().__new__(cls, seconds)
        object.__setattr__(self, "source", source)
        return self


_NO_PAUSE = Seconds(0, "No manual demands one")


@dataclass(frozen=True, kw_only=True)
class Timing:
    """The times of one protocol. docs/protocols.md lists and explains them."""

    # These are the timeouts for replies.
    reply: Seconds = Seconds(0.5)
    unlikely_reply: Seconds = Seconds(0.5)
    brief_reply: Seconds = Seconds(0.33)
    command_reply: Seconds = Seconds(0.5)
    slow_reply: Seconds = Seconds(1.5)
    power_reply: Seconds = Seconds(1.5)

    # The line stays idle for this long. "Blind" means that nothing is acknowledged.
    gap: Seconds = Seconds(0.0042)
    blind_gap: Seconds = Seconds(0.1)
    max_gap: Seconds = Seconds(0.65, "Presumed from NEC's MultiSync monitors")
    power_gap: Seconds = Seconds(1.5)
    key_gap: Seconds = Seconds(0.4)

    # The power may take this long to change.
    warm_up: Seconds = Seconds(28)
    acknowledged_warm_up: Seconds = Seconds(55)
    cool_down: Seconds = Seconds(28)
    blind_transition: Seconds = Seconds(8)

    # A display may refuse commands, or report old values, for this long.
    settling_after_power: Seconds = Seconds(10)
    settling_after_input: Seconds = Seconds(10)
    busy: Seconds = Seconds(2.4)
    lag: Seconds = Seconds(3)
    power_lag: Seconds = Seconds(20)

    # Nothing at all may be sent for this long.
    pause_after_power: Seconds = _NO_PAUSE
    pause_after_input: Seconds = _NO_PAUSE
    pause_after_request: Seconds = _NO_PAUSE


PRESUMED = Timing()
# These are aliases for backward compatibility.
SWITCHING = PRESUMED.lag
LONGEST_SWITCH = PRESUMED.settling_after_input
