"""How long displays take. Each protocol has one record, in its folder's `timing.py`.

The manuals give hardly any figures, so most are presumed, and on the slow side. They
are limits and not pauses: a display that is quicker is never waited for.
"""

from dataclasses import dataclass
from typing import Self


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Seconds(float):
    """A length of time, and where it is from."""

    source: str

    def __new__(cls, seconds: float, source: str = "Presumed") -> Self:
        """Make a figure. One without a source says that it is presumed."""
        self = super().__new__(cls, seconds)
        object.__setattr__(self, "source", source)
        return self


_NO_PAUSE = Seconds(0, "No manual demands one")


@dataclass(frozen=True, kw_only=True)
class Timing:
    """The times of one protocol's displays. docs/protocols.md lists and explains them."""

    # A reply is waited for this long.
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

    # A display may turn commands down, or report old values, for this long.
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
# Earlier releases had these names.
SWITCHING = PRESUMED.lag
LONGEST_SWITCH = PRESUMED.settling_after_input
