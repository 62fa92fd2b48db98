"""Whether a display may still be settling, and how it has been seen to. No I/O.

For a while after power-on or a change of input, a refusal or a silence means "not yet".
The remote changes the input unseen, so such a spell also begins when a display fails
a request that it has always answered.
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
    """The spell of one display."""

    def __init__(self, timing: Timing, learnt: State) -> None:
        """Keep the display's habits in `learnt`."""
        self.ends_at = self.input_ends_at = -inf
        self.ready_at = -inf  # The display last answered then, since the spell began.
        self._timing = timing
        self._learnt = learnt
        self._now = asyncio.get_running_loop().time
        self._is_busy = False
        self._quick_until = -inf  # An answer by then shows that it has no such habit.
        self._suspected: set[Habit] = set()

    @property
    def is_settling(self) -> bool:
        """Whether a spell is under way."""
        return self._now() < self.ends_at

    def has(self, habit: Habit) -> bool:
        """Return whether the display has been seen to have a habit."""
        return bool(self._learnt[habit])

    @property
    def is_unheard(self) -> bool:
        """Whether a spell is under way in which the display has yet to answer."""
        return self.is_settling and self.ready_at == -inf

    def note(self, habit: Habit, *, has_it: bool) -> None:
        """Note what the display has shown of a habit."""
        self._learnt.update({habit.value: has_it or None})

    def forget_habits(self) -> None:
        """Start again from a display that has none."""
        self._learnt.update(dict.fromkeys(Habit))

    def after_power_on(self) -> None:
        """Begin the spell that follows power-on."""
        self._last_for(self._timing.settling_after_power)

    def after_input(self, *, just_now: bool = False) -> None:
        """Begin the spell after an input, which is known to have changed `just_now`."""
        self._quick_until = self._now() + self._timing.brief_reply * just_now
        self.input_ends_at = self._now() + self._timing.settling_after_input
        self._last_for(self._timing.settling_after_input)

    def after_power_off(self) -> None:
        """End the spell, which was standby if the display never came out of it."""
        self.ends_at = self.input_ends_at = -inf
        self._is_busy, self._suspected = False, set()

    def note_busy(self, habit: Habit, seconds: float | None = None) -> None:
        """Note a request that should have been answered. Only the first begins a spell."""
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
