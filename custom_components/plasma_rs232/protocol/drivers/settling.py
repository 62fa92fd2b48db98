"""Tracks the settling period, in which a display may not be ready. No I/O.

For a while after power-on or a change of input, a refusal or a timeout means only that
the display is busy. The remote can change the input unnoticed, so a settling period
also begins when a display fails a request that it has always answered.
"""

import asyncio
from enum import StrEnum
from math import inf

from ..features.state import State
from ..timing import Timing


class Habit(StrEnum):
    """What a display does just after a change of input."""

    REFUSES = "refuses_after_input"
    IS_DEAF = "deaf_after_input"
    LOSES_VALUES = "loses_early_values"


class Settling:
    """The settling period and the learnt habits of one display."""

    def __init__(self, timing: Timing, learnt: State) -> None:
        """Keep the display's habits in `learnt`."""
        self.ends_at = self.input_ends_at = -inf
        # The time of the last reply, or -inf if none has come since the period began.
        self.ready_at = -inf
        self._timing = timing
        self._learnt = learnt
        self._now = asyncio.get_running_loop().time
        self._is_busy = False
        # A reply before this time shows that the display neither refuses nor ignores
        # requests after a change of input.
        self._quick_until = -inf
        self._suspected: set[Habit] = set()

    @property
    def is_settling(self) -> bool:
        """Whether a settling period is under way."""
        return self._now() < self.ends_at

    def has(self, habit: Habit) -> bool:
        """Return whether the display has been seen to have a habit."""
        return bool(self._learnt[habit])

    @property
    def is_unheard(self) -> bool:
        """Whether the display is settling, and has not replied since that began."""
        return self.is_settling and self.ready_at == -inf

    def note(self, habit: Habit, *, has_it: bool) -> None:
        """Record whether the display has a habit."""
        self._learnt.update({habit.value: has_it or None})

    def forget_habits(self) -> None:
        """Forget every habit that has been learnt."""
        self._learnt.update(dict.fromkeys(Habit))

    def after_power_on(self) -> None:
        """Begin the settling period that follows power-on."""
        self._last_for(self._timing.settling_after_power)

    def after_input(self, *, just_now: bool = False) -> None:
        """Begin the settling period that follows a change of input.

        `just_now` means that the input is known to have changed at this moment.
        """
        self._quick_until = self._now() + self._timing.brief_reply * just_now
        self.input_ends_at = self._now() + self._timing.settling_after_input
        self._last_for(self._timing.settling_after_input)

    def after_power_off(self) -> None:
        """End the settling period.

        Failed requests since the last reply were due to standby, so no habit is learnt
        from them.
        """
        self.ends_at = self.input_ends_at = -inf
        self._is_busy, self._suspected = False, set()

    def note_busy(self, habit: Habit, seconds: float | None = None) -> None:
        """Record a failed request. Only the first in a row begins a settling period."""
        if self._now() < self.input_ends_at:
            self._suspected.add(habit)
        if not self._is_busy:
            self._is_busy = True
            self._last_for(
                self._timing.settling_after_input if seconds is None else seconds
            )

    def note_ready(self) -> None:
        """Note an answer from a display that is on."""
        if self._now() < self._quick_until and self.is_unheard:
            self._learnt.update(dict.fromkeys((Habit.REFUSES, Habit.IS_DEAF)))
        for habit in self._suspected:
            self.note(habit, has_it=True)
        self._is_busy, self._suspected, self.ready_at = False, set(), self._now()

    def _last_for(self, seconds: float) -> None:
        self.ends_at, self.ready_at = max(self.ends_at, self._now() + seconds), -inf
