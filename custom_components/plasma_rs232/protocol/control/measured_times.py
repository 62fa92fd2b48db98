"""Measures how long a display really takes, for its report. No I/O.

The names are `Timing`'s fields, plus `deaf_after_input` and `busy_after_input`. Each
time runs until the display was first seen to be done, so it is a slight overestimate.
"""

import asyncio
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import fields
from itertools import pairwise
from statistics import median_low

from ..port.exchange import FAILURES, Exchange, Outcome
from ..timing import Timing
from .evidence import Seen
from .power import Phase, PowerMachine

_WARMING = (Phase.STARTING, Phase.SLOW_TO_START, Phase.WARMING, Phase.MAYBE_WAKING)
_COOLING = (Phase.STOPPING, Phase.SLOW_TO_STOP, Phase.COOLING)
# Each entry has the phases that are timed, and the phase in which they must end.
_TRANSITIONS = {"warm_up": (_WARMING, Phase.ON), "cool_down": (_COOLING, Phase.STANDBY)}


class PowerStopwatch:
    """Times each warm-up and cool-down that is seen from its start to its end."""

    def __init__(
        self, power: PowerMachine, note: Callable[[dict[str, float]], None]
    ) -> None:
        self._power = power
        self._note = note
        self._now = asyncio.get_running_loop().time
        self._phase = power.phase
        self._began: dict[str, float] = {}

    def on_change(self) -> None:
        """Start or stop a measurement if the phase has changed."""
        before, self._phase = self._phase, self._power.phase
        for name, (during, end) in _TRANSITIONS.items():
            if self._phase in during and before not in during:
                # A display that was on already has no warm-up to time.
                if before not in (end, Phase.UNKNOWN):
                    self._began[name] = min(self._now(), self._quiet_since(before))
            elif self._phase not in during:
                began = self._began.pop(name, None)
                if began is not None and self._phase is end:
                    self._note({name: max(self._power.asked_at - began, 0)})

    def _quiet_since(self, before: Phase) -> float:
        """Return the transition's start; from standby, the first unanswered poll."""
        return self._power.quiet_since if before is Phase.STANDBY else self._now()


class SwitchStopwatch:
    """Times the changes of input in a check, from its exchanges."""

    def __init__(self, transcript: Sequence[Seen]) -> None:
        """Read a transcript that is still growing."""
        self._transcript = transcript
        self._now = asyncio.get_running_loop().time
        self._samples: dict[str, list[float]] = defaultdict(list)
        self._first = self._after = 0
        self._selected_at = 0.0
        self._last_switch_at: float | None = None

    def before_select(self) -> None:
        """Note that an input is about to be sent."""
        self._first = len(self._transcript)

    def after_select(self) -> None:
        """Note that the input command was acknowledged, or sent if no reply is due."""
        self._after, self._selected_at = len(self._transcript), self._now()

    def after_switch(self, *, has_lagged: bool) -> None:
        """Note that the display has reported the new input, or cannot report any."""
        selecting = [e.exchange for e in self._transcript[self._first : self._after]]
        reading = [each.exchange for each in self._transcript[self._after :]]
        spells = _spells(reading, self._selected_at)
        settling = max(
            (
                b.sent_at - self._selected_at
                for a, b in pairwise(reading)
                if a.outcome in FAILURES
            ),
            default=0.0,
        )
        if any(each.outcome is Outcome.REFUSED for each in selecting):
            if self._last_switch_at is not None:
                settling = max(settling, selecting[-1].sent_at - self._last_switch_at)
        elif heard := [each for each in selecting if each.reply]:
            # A reply that comes after its timeout is attributed to the retry, so the
            # time is measured from the first try.
            took = heard[0].sent_at + heard[0].turnaround - selecting[0].sent_at
            self._samples["slow_reply"].append(took)
        lag = reading[-1].sent_at - self._selected_at if has_lagged else 0
        found = {**spells, "lag": lag} if reading else {}
        for name, seconds in {**found, "settling_after_input": settling}.items():
            self._samples[name].append(seconds)
        self._last_switch_at = self._selected_at

    def times(self) -> dict[str, float]:
        """Return the median of each time, so that a lost frame does not skew it."""
        replies = [
            each.exchange.turnaround
            for each in self._transcript
            if each.exchange.outcome is Outcome.ANSWERED
        ]
        samples = {"reply": sorted(replies)[: (len(replies) + 1) // 2], **self._samples}
        return {name: median_low(each) for name, each in samples.items() if each}


def _spells(exchanges: Sequence[Exchange], since: float) -> dict[str, float]:
    """Return how long a display stayed silent, and how long it kept refusing."""
    deaf = busy = 0.0
    refused: set[bytes] = set()
    for each, following in pairwise(exchanges):
        if each.outcome is Outcome.ANSWERED:
            # A television may refuse to hide its on-screen display and still answer a
            # query. It was busy only if it had refused this same frame before.
            busy *= each.sent in refused
            break
        if each.outcome is Outcome.REFUSED:
            busy = following.sent_at - since
            refused.add(each.sent)
        elif each.outcome in FAILURES:
            deaf = following.sent_at - since
    return {"deaf_after_input": deaf, "busy_after_input": busy}


def over_the_limit(times: Mapping[str, float], timing: Timing) -> dict[str, float]:
    """Return the measured times that exceed the protocol's limits."""
    limits = {each.name: getattr(timing, each.name) for each in fields(timing)}
    # These two limit only the first try; retries go on until the display has settled.
    limits |= dict.fromkeys(("slow_reply", "lag"), timing.settling_after_input)
    limits["gap"] = timing.max_gap
    return {k: v for k, v in times.items() if v > limits.get(k, v)}
