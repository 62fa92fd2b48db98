"""Every short history of a display's power, and the rules that each must keep.

A history is up to four power calls, uses of the remote or the mains switch, and
reloads, from on or standby. The latest call must be carried out or get an error, apart
from what docs/state.md says cannot be known. A call that was carried out must not be
sent again. Power commands must be 1.5 s apart. The state must agree with a steady,
answering display within 3 s, or 23 s where nothing is acknowledged.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import pairwise, product
from math import inf
from random import Random

POWER_CALLS = ("turn_on", "turn_off", "toggle")
BY_HAND = ("power on", "power off", "mains on", "mains off")
EVENTS = (*POWER_CALLS, *BY_HAND, "reload")
LONGEST = 4
GAPS = (2.1, 35.0)
# Warm-up and cool-down.
TIMINGS = ((2, 2), (2, 25), (25, 2), (25, 25), (8, 15))
# After the last event: longer than any call and the warm-up behind it.
SETTLING = 10
AFTERMATH = 75.0


class Kind(StrEnum):
    """How much a display tells."""

    ANSWERS = "answers in standby"
    SILENT = "is silent in standby"
    UNACKNOWLEDGED = "acknowledges nothing"


@dataclass(frozen=True)
class History:
    """A display, and what happens to it: each event with the pause after it."""

    kind: Kind
    on: bool
    warm_up: float
    cool_down: float
    events: tuple[tuple[str, float], ...]


def every_history(kind: Kind, timing: tuple[int, int]) -> Iterator[History]:
    """Yield each sequence of events with each pattern of gaps, from on and from off."""
    for length in range(1, LONGEST + 1):
        for on, events, gaps in product(
            (False, True),
            product(EVENTS, repeat=length),
            product(GAPS, repeat=length - 1),
        ):
            pauses = (*gaps, AFTERMATH)
            yield History(kind, on, *timing, tuple(zip(events, pauses, strict=True)))


def some_history(kind: Kind, random: Random) -> History:
    """Return one of the longest, with any times between the shortest and the longest."""
    pauses = [*random.choices((*GAPS, 0.3, 7), k=LONGEST - 1), AFTERMATH]
    events = tuple((random.choice(EVENTS), pause) for pause in pauses)
    times = random.randint(2, 25), random.randint(2, 25)
    return History(kind, random.random() < 0.5, *times, events)


@dataclass
class Call:
    """A power call, as its caller saw it."""

    at: float
    on: bool
    # The call went to a display that the remote had left deaf and on.
    unheard: bool
    error: str | None = None
    returned_at: float = inf
    met_at: float = inf  # The display reported the wanted state then.


@dataclass
class Judge:
    """Is told what happens, and says which rules were broken."""

    history: History
    broken: list[str] = field(default_factory=list)
    calls: list[Call] = field(default_factory=list)
    _by_hand: list[tuple[float, str]] = field(default_factory=list)
    _commands: list[float] = field(default_factory=list)
    _steady_since: float = 0
    _woken_by_hand: bool = False

    def called(self, now: float, *, on: bool, warming_up: bool) -> Call:
        """Note a call."""
        self._steady_since = max(self._steady_since, now)
        self.calls.append(Call(now, on, unheard=warming_up and self._woken_by_hand))
        return self.calls[-1]

    def handled(self, now: float, event: str, deaf_until: float, *, woke: bool) -> None:
        """Note the remote or the mains switch."""
        self._by_hand.append((now, event))
        self._steady_since = max(now, deaf_until)
        self._woken_by_hand |= woke

    def told(self, now: float, *, on: bool) -> None:
        """Note an acknowledgement or a report."""
        if self.calls and self.calls[-1].on is on:
            self.calls[-1].met_at = min(self.calls[-1].met_at, now)

    def commanded(self, now: float) -> None:
        """Note a power command on the wire."""
        self._commands.append(now)

    def switched(self, now: float, deaf_until: float, *, on: bool) -> None:
        """Note that a power command has changed the display."""
        self._steady_since, self._woken_by_hand = deaf_until, False
        call = self.calls[-1]
        pursued = call.on is on and now <= min(call.met_at, call.at + 45)
        # A command may be waiting for the line when the next call is made.
        if not pursued and now > call.at + 1.1:
            self.broken.append(f"fought the remote at {now:.1f}")
        if self.history.kind is Kind.UNACKNOWLEDGED and not on:
            call.met_at = now

    def saw(self, now: float, *, shown: bool | None, on: bool, answers: bool) -> None:
        """Compare what is shown with the display."""
        blind = self.history.kind is Kind.UNACKNOWLEDGED
        # One poll; and where a slow poll can miss a silence, the 20 s of doubt too.
        bound = (23 if blind else 3) if answers else 72
        # A display that is coming on may go on saying standby while it settles.
        bound += SETTLING * bool(shown and self.calls and self.calls[-1].on)
        if shown is not on and now > self._steady_since + bound:
            self.broken.append(f"shown as {shown} at {now:.1f}")
            self._steady_since = inf

    def verdict(self, *, on: bool, mains: bool) -> list[str]:
        """Return what was broken, given the display at the end."""
        if any(second - first < 1.49 for first, second in pairwise(self._commands)):
            self.broken.append("power commands back to back")
        if any(call.returned_at > call.at + 36 for call in self.calls):
            self.broken.append("a caller waited too long")
        if self.calls and on is not self.calls[-1].on:
            self._judge_loss(self.calls[-1], mains=mains)
        return self.broken

    def _judge_loss(self, call: Call, *, mains: bool) -> None:
        later = [(at - call.at, event) for at, event in self._by_hand if at >= call.at]
        if call.error == "closed" or any(e != "mains on" for _, e in later):
            return  # The caller knows, or someone else had the last word.
        without_mains = not mains or any(after > 28 for after, _ in later)
        kind = self.history.kind
        if call.on and without_mains and (call.error or kind is Kind.UNACKNOWLEDGED):
            return
        # Where standby is silent, nothing tells a warm-up from it. A display that has
        # not answered for long may be of that kind.
        unknowable = kind is not Kind.ANSWERS or any(
            event == "mains off" for _, event in self._by_hand
        )
        if not (not call.on and call.unheard and unknowable):
            self.broken.append(f"the last call was lost ({call.error})")
