"""Turns the times that a report has measured into a simulated display's."""

from collections.abc import Iterator
from statistics import median_low
from typing import Any

from ..display import Display
from .dialects import Trait
from .report import Report

USUAL_TURNAROUND = 0.005
# A time counts as different from the usual one if it is so many seconds longer.
NOTICEABLE = 0.2
# The power is asked for about once a second, so its times are no more exact than this.
POWER_MARGIN = 1.5
# The integration times a warm-up from the acknowledgement only if that comes this soon.
POWER_TIMEOUT = 1.5
# A display was ready before it was seen to be, and the simulated one has to be too.
EARLIER = 0.1
# The gap that the integration has kept is known to be long enough.
GAP_SHARE = 0.8
# No report can measure how long a signal takes to lock.
PRESUMED_LOCK_TIME = 5.0


def turnaround_of(report: Report) -> float:
    """Return the seconds between a request and its reply."""
    return report.times.get("reply", USUAL_TURNAROUND)


def time_traits(report: Report, usual: Display) -> Iterator[Trait]:
    """Yield the times in which a display differs from the usual one."""
    times, turnaround = {**_from_check(report), **report.times}, turnaround_of(report)
    if turnaround > 4 * USUAL_TURNAROUND:
        yield Trait(f"It takes {1000 * turnaround:.0f} ms to reply", {})
    # The integration counts from an acknowledgement, and the simulator from the command.
    acting = times.get("slow_reply", 0) - turnaround
    acting = acting if acting > NOTICEABLE else 0
    deaf, busy = (times.get(f"{each}_after_input", 0) for each in ("deaf", "busy"))
    spell = max(deaf, busy)
    # Each option has its measured time, the time that it must pass, and its meaning.
    rows = {
        "action_time": (acting, 0, "It acknowledges an input after {} s"),
        "deaf_after_input": (deaf, 0, "It is deaf for {} s after an input"),
        "busy_after_input": (
            busy,
            deaf,
            "It refuses everything for {} s after an input",
        ),
        "unready_after_input": (
            times.get("settling_after_input", 0),
            spell,
            "It refuses commands for {} s after an input",
        ),
        "lag": (times.get("lag", 0), spell, "It reports the old input for {} s"),
    }
    for option, (seconds, floor, meaning) in rows.items():
        if seconds > floor + NOTICEABLE:
            total = seconds if option == "action_time" else seconds + acting
            yield _trait(meaning, option, total - (option != "action_time") * EARLIER)
    for option, meaning in (
        ("warm_up", "It warms up for {} s"),
        ("cool_down", "It cools down for {} s"),
    ):
        seconds = times.get(option, 0) + (acting if acting < POWER_TIMEOUT else 0)
        # A waiting time of the manual's hides any warm-up that is shorter.
        floor = max(getattr(usual, option), usual.wait_after_power)
        is_shorter = not usual.wait_after_power and seconds < floor - POWER_MARGIN
        if option in times and (seconds > floor + POWER_MARGIN or is_shorter):
            yield _trait(meaning, option, max(seconds - EARLIER, 0))
    if gap := times.get("gap"):
        meaning = f"It needs a gap of up to {1000 * gap:.0f} ms between frames"
        yield Trait(meaning, {"gap": GAP_SHARE * gap})
    if report.learnt.get("loses_early_values"):
        yield Trait(
            f"It loses a picture setting just after an input, presumably for {PRESUMED_LOCK_TIME:.0f} s",
            {"lock_time": PRESUMED_LOCK_TIME, "before_lock": "lost"},
        )


def _from_check(report: Report) -> dict[str, float]:
    """Return the one time that a report before 1.4.0 has."""
    taken = [each.reply_ms for each in report.inputs.values() if each.reply_ms]
    return {"slow_reply": median_low(taken) / 1000} if taken else {}


def _trait(meaning: str, option: str, seconds: float) -> Trait:
    options: Any = {option: round(seconds, 2)}
    return Trait(meaning.format(f"{seconds:.1f}"), options)
