"""Keeps calls and scenes in the order in which they were made.

A scene is known only by an event, and events can come late: an automation with a state
trigger takes its first steps while the trigger's event is still being handed out, and
the events of those steps wait until that is over. So `scene.create` is heard of only
after the next step has reached an entity.

Everything therefore waits for the end of the loop's turn, by when all events have come.
"""

from collections.abc import Callable
from functools import partial
import time
from typing import Any, NamedTuple

from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers.singleton import singleton

from ..const import DOMAIN


class _Waiting(NamedTuple):
    go_on: Callable[[], object]
    called_at: float | None = None  # A scene has no such time: events keep their order.


class CallOrder:
    """The calls and scenes of the present turn of the loop."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._loop = hass.loop
        self._waiting: list[_Waiting] = []

    async def async_wait(self) -> None:
        """Return once the calls and scenes that were made before now have gone on."""
        turn = self._loop.create_future()

        def go_on() -> None:
            if not turn.cancelled():
                turn.set_result(None)

        self._insert(len(self._waiting), _Waiting(go_on, time.time()))
        await turn

    @callback
    def async_run(self, event: Event[Any], job: Callable[[], None]) -> None:
        """Run a job ahead of the calls that were made after an event was fired."""
        place = len(self._waiting)
        while place and (
            (self._waiting[place - 1].called_at or 0) >= event.time_fired_timestamp
        ):
            place -= 1
        # A call needs a turn to wake up in, so the job takes one too.
        self._insert(place, _Waiting(partial(self._loop.call_soon, job)))

    def _insert(self, place: int, waiting: _Waiting) -> None:
        if not self._waiting:
            self._loop.call_soon(self._release)
        self._waiting.insert(place, waiting)

    def _release(self) -> None:
        released, self._waiting = self._waiting, []
        for each in released:
            each.go_on()


@singleton(f"{DOMAIN}_call_order")
@callback
def async_call_order(hass: HomeAssistant) -> CallOrder:
    """Return the order, which all displays share."""
    return CallOrder(hass)
