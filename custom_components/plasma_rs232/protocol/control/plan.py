"""Plans, their parts, and the order in which those land. No I/O.

A plan is all that one request wants of a display. A lone call is a plan of one part.
"""

import asyncio
from collections.abc import Awaitable, Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from math import inf
from typing import Any

from ..errors import QueueFullError
from ..features.settings import POWER, SOURCE, Order, Value
from ..listeners import Listeners, Wakeup

# This is room for a scene that holds every setting of any model.
MOST_COMMANDS = 100
MOST_PARTS = 1000
# Calls that are made side by side arrive within so many seconds, in no fixed order.
TOGETHER = 0.05

type Send[T = Any] = Callable[[], Awaitable[T]]


@dataclass(eq=False)
class Part:
    """One thing that a plan wants."""

    plan: Plan
    order: Order
    send: Send | None  # The power has none, since its state machine does the sending.
    key: str | None = None
    value: Value = None
    _: KW_ONLY
    # A relative part builds on the earlier ones with its key; others replace them.
    is_relative: bool = False
    is_picture: bool = False  # It is for the plan's input.
    is_vital: bool = False  # The rest of the plan fails with it.
    in_standby: bool = False
    may_switch_power: bool = False
    pause: float = 0  # It follows the plan's previous part by so many seconds.
    # This is its error if a `turn_off` drops it, which for most is no failure.
    if_dropped: Exception | None = None
    is_done: bool = False
    result: Any = None
    error: Exception | None = None

    def finish(self, result: object = None, error: Exception | None = None) -> None:
        """Record what came of the part."""
        if not self.is_done:
            self.is_done, self.result, self.error = True, result, error
            self.plan.note_end(self)


class Plan:
    """The parts of one request, which its callers wait for."""

    def __init__(self, number: int, *, for_refresh: bool) -> None:
        """Start without parts. Of two plans, the one with the higher number wins."""
        self.number = number
        self.input: Value = None  # With None, its picture settings are for any input.
        self._input_from = 0  # This is the number of the plan that chose that input.
        self.for_refresh = for_refresh  # The panel refresh made it, and no user.
        self.parts: list[Part] = []
        self.error: Exception | None = None  # This has ended the whole plan.
        self.is_open = False  # More parts may be about to come.
        self.awaits_input = False  # Its picture settings are held back meanwhile.
        self.changed: Listeners[[Plan]] = Listeners()
        self._now = asyncio.get_running_loop().time
        self.made_at = self._now()
        self.ended_at = -inf  # Its latest part ended then.
        self._progress = Wakeup()

    def add(self, part: Part) -> None:
        """Take on a part."""
        self.parts.append(part)
        if part.key == SOURCE:
            self.aim_at(part.value)
        if self.error:
            part.finish(error=self.error)

    def aim_at(self, source: Value) -> None:
        """Say which input the picture settings are for."""
        self.input, self._input_from, self.awaits_input = source, self.number, False
        self.changed.notify(self)

    def follow(self, choice: Part) -> None:
        """Take an earlier plan's input, unless this one has a later choice."""
        if self._input_from < choice.plan.number < self.number:
            self.input, self._input_from = choice.value, choice.plan.number

    def keep_open(self, *, for_input: bool) -> None:
        """Expect more parts until `close`, perhaps with an input among them."""
        self.is_open, self.awaits_input = True, for_input
        self.changed.notify(self)

    def close(self) -> None:
        """Expect no more parts."""
        self.is_open = self.awaits_input = False
        self.changed.notify(self)

    def fail(self, error: Exception) -> None:
        """End every part but the power with an error."""
        self.error = self.error or error
        for part in self.parts:
            if part.key != POWER:
                part.finish(error=error)

    def cancel(self) -> None:
        """Give up every part that has not been sent."""
        for part in self.parts:
            part.finish()
        self.changed.notify(self)

    def note_end(self, part: Part) -> None:
        """Go on from a part that has been sent, replaced or dropped."""
        self.ended_at = self._now()
        if part.error and part.is_vital:
            self.fail(part.error)
        self._progress.wake()

    async def wait(self, key: str | None = None, *, cancels: bool = True) -> Any:
        """Wait for every part that can land, and return the last one's result.

        This raises the plan's own error, or that of any part, or of one with the `key`.
        A caller that is cancelled takes the whole plan with it, if it `cancels`.
        """
        try:
            while not all(part.is_done or self.holds(part) for part in self.parts):
                await self._progress.wait()
            while any(part.key == key and not part.is_done for part in self.parts):
                await self._progress.wait()
        except asyncio.CancelledError:
            if cancels:
                self.cancel()
            raise
        for part in self.parts:
            if part.error and key in (None, part.key):
                raise part.error
        if self.error:
            raise self.error
        return self.parts[-1].result if self.parts else None

    def holds(self, part: Part) -> bool:
        """Return whether a part is held back for an input that may be coming."""
        return part.is_picture and self.awaits_input


class PlanQueue:
    """The parts that wait for one display."""

    def __init__(self) -> None:
        """Start empty."""
        self._parts: list[Part] = []  # They are in the order of their plans.
        self._sending: Part | None = None
        # These were meant for the input on show, and go ahead of the next one.
        self._ahead: set[Part] = set()
        self._turn_off: Part | None = None  # It is the latest call about the power.
        # These are the numbers of the latest plans to set each thing, and standby. A
        # part that still waits does not count, since its plan may yet be cancelled.
        self._latest_plans: dict[str | None, int] = {}
        self._latest_off = 0

    @property
    def waiting(self) -> list[Part]:
        """The parts that have yet to be sent."""
        self._parts = [part for part in self._parts if not part.is_done]
        return self._parts

    @property
    def unfinished(self) -> list[Part]:
        """The part that is on its way, and then those that wait."""
        return [self._sending, *self.waiting] if self._sending else self.waiting

    def check_room(self, parts: Sequence[Part]) -> None:
        """Refuse parts that would pass the limits. The power alone always has room."""
        everything = [*self.waiting, *(part for part in parts if part.send)]
        commands = {part.key or part.plan for part in everything}
        if len(commands) > MOST_COMMANDS or len(everything) > MOST_PARTS:
            raise QueueFullError(commands=MOST_COMMANDS, callers=MOST_PARTS)

    def add(self, part: Part, *, picture_is_shown: bool) -> None:
        """Queue a part, unless a later plan has made it pointless already."""
        plan = part.plan
        plan.add(part)
        if self.is_replaced(plan, part.key):
            part.finish()
        if part.is_done:
            return
        if part.key == POWER:
            self.reserve(plan, [POWER])
            self._turn_off = None if part.value else part
            self._latest_off = self._latest_off if part.value else plan.number
            self._drop_for_standby(self.waiting)
            return
        if part.key == SOURCE:
            for each in self.waiting:
                each.plan.follow(part)  # A wrapping player's input comes late.
        if part.key == SOURCE and picture_is_shown:
            self._ahead = {
                each
                for each in self.waiting
                if each.is_picture
                and each.plan.input is None
                and not each.plan.awaits_input
                and each.plan.made_at < plan.made_at - TOGETHER
            }
        self._parts.append(part)
        self._parts.sort(key=lambda each: each.plan.number)
        self._drop_for_standby([part])

    def reserve(self, plan: Plan, keys: Iterable[str]) -> None:
        """Keep earlier plans from adding parts for what a plan has settled."""
        for key in keys:
            self._latest_plans[key] = max(plan.number, self._latest_plans.get(key, 0))

    def expect_turn_on(self) -> None:
        """Drop no more parts for a `turn_off` that is still under way."""
        self._turn_off = None

    def is_replaced(self, plan: Plan, key: str | None) -> bool:
        """Return whether a later plan has settled the same thing."""
        return self._latest_plans.get(key, 0) > plan.number

    def latest(self, key: str) -> Part | None:
        """Return the part that will have the last word on a setting."""
        parts = reversed(self.unfinished)
        return next((p for p in parts if p.key == key and not p.is_relative), None)

    def first(self) -> Part | None:
        """Return the part whose turn is next."""
        return min(
            self._ready(),
            key=lambda part: (
                part.order is not Order.FIRST,
                part not in self._ahead,
                part.order,
            ),
            default=None,
        )

    def take(self, first: Part, source: Value) -> list[Part]:
        """Remove a part, with those that want the same thing. The last is to be sent."""

        def thing(part: Part) -> object:
            return part.key or part, part.is_picture and (part.plan.input or source)

        same = [part for part in self._ready() if thing(part) == thing(first)]
        while same[-1] is not first and same[-1].is_relative:
            same.pop()
        self._parts = [part for part in self._parts if part not in same]
        self._sending = last = same[-1]
        if last.key and not last.is_relative:
            self.reserve(last.plan, [last.key])
        return same

    def sent(self) -> None:
        """Note that what was taken is no longer on its way."""
        self._sending = None

    def _ready(self) -> list[Part]:
        return [part for part in self.waiting if not part.plan.holds(part)]

    def _drop_for_standby(self, parts: Sequence[Part]) -> None:
        """Drop the parts that come before a `turn_off`, or together with it."""
        turning_off = self._turn_off and not self._turn_off.is_done
        for part in parts:
            too_late = turning_off or part.plan.number <= self._latest_off
            if too_late and not part.in_standby and part.order is not Order.FIRST:
                part.finish(error=part.if_dropped)
