"""Keeps calls and scenes in the order in which they were made.

A scene is known only by an event, and events can come late: an automation with a state
trigger takes its first steps while the trigger's event is still being handed out, and
the events of those steps wait until that is over. So `scene.create` is heard of only
after the next step has reached an entity.

Each call therefore waits for the next turn of the loop, by when all events have come,
and lets the scenes go first whose events were fired before it was made.
"""

import asyncio
from collections import deque
from collections.abc import Callable
import time
from typing import Any, NamedTuple

from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers.singleton import singleton

from ..const import DOMAIN


class _SceneJob(NamedTuple):
    fired_at: float
    run: Callable[[], None]


class CallOrder:
    """Queues scenes and snapshots, so that they start in order with entity calls."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._loop = hass.loop
        self._jobs: deque[_SceneJob] = deque()

    async def async_wait(self) -> None:
        """Wait until all earlier calls and scenes have started."""
        called_at = time.time()
        await asyncio.sleep(0)
        while self._jobs and self._jobs[0].fired_at <= called_at:
            self._jobs.popleft().run()

    @callback
    def async_run(self, event: Event[Any], run: Callable[[], None]) -> None:
        """Run a job between the calls that were made before and after an event."""
        self._jobs.append(job := _SceneJob(event.time_fired_timestamp, run))
        # Home Assistant decides which of a scene's calls to skip two loop iterations
        # after the event, so run the job by then even if no call has triggered it.
        self._loop.call_soon(self._loop.call_soon, self._run_if_left, job)

    def _run_if_left(self, job: _SceneJob) -> None:
        if self._jobs and self._jobs[0] is job:
            self._jobs.popleft().run()


@singleton(f"{DOMAIN}_call_order")
@callback
def async_call_order(hass: HomeAssistant) -> CallOrder:
    """Return the `CallOrder` that all displays share."""
    return CallOrder(hass)
