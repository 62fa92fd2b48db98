"""Plans and their parts. No I/O.

A plan is all that one request wants of a display. A lone call is a plan of one part.
"""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import KW_ONLY, dataclass
from math import inf
from typing import Any

from ..features.settings import POWER, SOURCE, Order, Value
from ..listeners import Listeners, Wakeup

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
    is_picture: bool = False  # A picture setting is for the plan's input.
    is_vital: bool = False  # The rest of the plan fails with it.
    in_standby: bool = False
    may_switch_power: bool = False
    passes_sweep: bool = False  # The part does no harm on whichever input is shown.
    pause: float = 0  # So many seconds pass after the plan's previous part.
    # A `turn_off` drops a part without an error, unless one is given here.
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
        self._input_from = 0  # The plan with this number chose that input.
        self.for_refresh = for_refresh  # The panel refresh made it, and no user.
        self.parts: list[Part] = []
        self.error: Exception | None = None  # An error here has ended the whole plan.
        self.is_open = False  # More parts may be about to come.
        self.awaits_input = False  # The picture settings are held back meanwhile.
        self.changed: Listeners[[Plan]] = Listeners()
        self._now = asyncio.get_running_loop().time
        self.made_at = self._now()
        self.ended_at = -inf  # The latest part ended at this time.
        self._progress = Wakeup()

    @property
    def has_landed(self) -> bool:
        """Whether every part is done, apart from those that are held back."""
        return all(part.is_done or self.holds(part) for part in self.parts)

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
            while not self.has_landed:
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
