"""Plans and their parts. No I/O.

A plan holds everything that one call or scene asks of a display. A single call is
usually a plan with one part.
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
    """One step of a plan, such as a setting, a key press or a reading."""

    plan: Plan
    order: Order
    send: Send | None  # This is None for the power, which `PowerController` sends.
    key: str | None = None
    value: Value = None
    _: KW_ONLY
    # A relative part adds to earlier parts with its key; an absolute part replaces
    # them.
    is_relative: bool = False
    is_picture: bool = False  # A picture setting is for the plan's input.
    is_vital: bool = False  # If this part fails, the rest of the plan fails too.
    in_standby: bool = False
    may_switch_power: bool = False
    # The part is safe on any input, so it may run during a sweep.
    passes_sweep: bool = False
    pause: float = 0  # Seconds to wait after the plan's previous part.
    # A `turn_off` drops a part without an error, unless one is given here.
    if_dropped: Exception | None = None
    is_done: bool = False
    result: Any = None
    error: Exception | None = None

    def finish(self, result: object = None, error: Exception | None = None) -> None:
        """Record the part's result or error."""
        if not self.is_done:
            self.is_done, self.result, self.error = True, result, error
            self.plan.note_end(self)


class Plan:
    """The parts of one call or scene, which its callers wait for."""

    def __init__(self, number: int, *, for_refresh: bool) -> None:
        """Start without parts. Of two plans, the one with the higher number wins."""
        self.number = number
        self.input: Value = None  # The picture settings' input; None means any.
        self._input_from = 0  # The plan with this number chose that input.
        self.for_refresh = for_refresh  # The plan is the panel refresh's, not a user's.
        self.parts: list[Part] = []
        self.error: Exception | None = None  # An error here has ended the whole plan.
        self.is_open = False  # More parts may be about to come.
        self.awaits_input = False  # Picture settings wait while this is set.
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
        """Add a part. It fails at once if the plan has already failed."""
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
        """Adopt an earlier plan's input, unless this plan has a more recent one."""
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
        """Note that a part is done, and fail the plan if a vital part has failed."""
        self.ended_at = self._now()
        if part.error and part.is_vital:
            self.fail(part.error)
        self._progress.wake()

    async def wait(self, key: str | None = None, *, cancels: bool = True) -> Any:
        """Wait for every part that is not held back; return the last one's result.

        This raises the error of any part, or only of a part with `key` if that is
        given, or else the plan's error. With `cancels`, cancelling the caller cancels
        the plan.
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
