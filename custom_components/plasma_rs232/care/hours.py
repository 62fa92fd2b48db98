"""Counts the hours for which a display is on, where it does not report them."""

import asyncio
from collections.abc import Callable
from math import floor

from homeassistant.core import HomeAssistant, callback

from ..config.virtual_entities import HOURS_ON
from ..protocol import POWER, Display, State
from ..storage.persistence import StatePersistence

# The sensor moves by tenths of an hour, so it writes at most ten states in one.
STEP_SECONDS = 360


class HoursCounter:
    """Goes by the event loop's clock, which does not jump as the wall clock can."""

    def __init__(
        self, hass: HomeAssistant, display: Display, persistence: StatePersistence
    ) -> None:
        self.state = State()
        self._loop = hass.loop
        self._display = display
        self._persistence = persistence
        self._on_since: float | None = None
        self._timer: asyncio.TimerHandle | None = None
        self._subscriptions: list[Callable[[], None]] = []

    @callback
    def async_start(self) -> None:
        """Count on from what was stored."""
        self._subscriptions = [
            *self._display.state.watch([POWER], self._count),
            self._display.link.listeners.add(self._count),
        ]
        self._count()

    @callback
    def async_stop(self) -> None:
        """Add what has not been counted yet, and count no more."""
        while self._subscriptions:
            self._subscriptions.pop()()
        self._count()

    def _count(self) -> None:
        now, seconds = self._loop.time(), self._persistence.seconds_on
        if self._on_since is not None:
            self._persistence.keep_seconds_on(seconds := seconds + now - self._on_since)
        if self._timer:
            self._timer.cancel()
        self.state.update({HOURS_ON.key: floor(seconds / STEP_SECONDS) / 10})
        # Nothing is known of a display whose port is lost.
        is_on = self._display.state[POWER] and self._display.link.connected
        self._on_since = now if is_on and self._subscriptions else None
        if self._on_since is not None:
            left = max(STEP_SECONDS - seconds % STEP_SECONDS, 1)
            self._timer = self._loop.call_later(left, self._count)
