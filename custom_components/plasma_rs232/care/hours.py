"""Counts the hours for which a display is on, where it does not report them."""

import asyncio
from collections.abc import Callable
from math import floor

from homeassistant.core import HomeAssistant, callback

from ..config.virtual_entities import HOURS_ON
from ..protocol import POWER, Display, State
from ..storage.persistence import StatePersistence

# The sensor counts in tenths of an hour, so it writes at most ten states an hour.
STEP_SECONDS = 360


class HoursCounter:
    """Counts with the event loop's clock, since the wall clock can jump."""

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
        """Resume counting from the stored total."""
        self._subscriptions = [
            *self._display.state.watch([POWER], self._count),
            self._display.link.listeners.add(self._count),
        ]
        self._count()

    @callback
    def async_stop(self) -> None:
        """Add the time since the last update, and stop counting."""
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
        # While the port is lost the power state is unknown, so that time is not
        # counted.
        is_on = self._display.state[POWER] and self._display.link.connected
        self._on_since = now if is_on and self._subscriptions else None
        if self._on_since is not None:
            left = max(STEP_SECONDS - seconds % STEP_SECONDS, 1)
            self._timer = self._loop.call_later(left, self._count)
