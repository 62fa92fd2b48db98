"""Tells the calls that Home Assistant makes for a scene from all other calls.

The context is not enough: all steps of a script share one, and a universal media
player's commands are called without it. But Home Assistant gives each entity of a scene
its own task, which starts at once, makes that entity's calls, and then ends. The first
call's event sets a context variable, the mark, in that task, and any task that it
starts inherits the mark. So a scene's call is recognized even after another player has
passed it on.

None of this is a public API. If Home Assistant changes it, no call is marked, and a
scene's calls are carried out one by one.
"""

import asyncio
from collections.abc import Callable, Collection, Mapping
from contextvars import ContextVar
from typing import Any, NamedTuple

from homeassistant.const import (
    ATTR_ENTITY_ID,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    EVENT_CALL_SERVICE,
)
from homeassistant.core import Context, Event, HomeAssistant, callback

from .expected_calls import WantedState, action_names

# Home Assistant makes each entity's first call two loop iterations after it announces a
# scene. A call that has not come after this many is taken to be skipped.
FIRST_CALL_TURNS = 10


class SceneTask(NamedTuple):
    """The task that makes a scene's calls to one entity."""

    run: SceneRun
    entity_id: str
    task: asyncio.Task[Any]


_MARK: ContextVar[SceneTask | None] = ContextVar("scene_task", default=None)


def scene_task_behind(context: Context | None) -> SceneTask | None:
    """Return the scene's task that is making the present call, if one is."""
    if not (mark := _MARK.get()) or mark.task.done() or not context:
        return None
    # An automation that the scene triggered inherits the mark too, but its context has
    # a parent.
    return mark if context is mark.run.context or not context.parent_id else None


class SceneRun:
    """One run of a scene: its target states, and the progress of its calls."""

    def __init__(
        self, hass: HomeAssistant, wanted: Mapping[str, WantedState], context: Context
    ) -> None:
        """Follow the calls to these entities, which have yet to be made."""
        self.wanted = wanted
        self.context = context
        # A wrapping player's command may itself be a scene.
        self.outer = scene_task_behind(context)
        self.is_cancelled = False
        self._hass = hass
        self._first_calls = {
            (entity_id, name)
            for entity_id, state in wanted.items()
            for name in action_names(entity_id, state)
        }
        self._tasks: list[SceneTask] = []
        self._on_cancel: list[Callable[[], None]] = []
        self._begun = asyncio.Event()
        hass.async_create_background_task(
            self._async_watch(), "scene", eager_start=False
        )

    @property
    def has_made_calls(self) -> bool:
        """Whether any of the entities has been called."""
        return bool(self._tasks)

    def call_if_cancelled(self, job: Callable[[], None]) -> None:
        """Have a job run if the scene is cancelled in the middle of a call."""
        self._on_cancel.append(job)

    async def async_wait_for_first_calls(self) -> None:
        """Wait until every entity that is going to be called has been."""
        await self._begun.wait()

    async def async_wait_for_last_calls(self, entity_ids: Collection[str]) -> bool:
        """Wait for the calls to some entities, and return whether all succeeded."""
        tasks = [each.task for each in self._tasks if each.entity_id in entity_ids]
        if unfinished := [task for task in tasks if not task.done()]:
            await asyncio.wait(unfinished)
        return not any(task.cancelled() or task.exception() for task in tasks)

    async def _async_watch(self) -> None:
        # Start listening one loop iteration late. Events in the scene's own iteration
        # may have been queued, and their listeners then run in the task that fired an
        # earlier event, so the wrong task would be marked.
        stop = self._hass.bus.async_listen(EVENT_CALL_SERVICE, self._on_call)
        try:
            for _ in range(FIRST_CALL_TURNS):
                await asyncio.sleep(0)
        finally:
            stop()
            self._begun.set()

    @callback
    def _on_call(self, event: Event) -> None:
        entity_id = event.data[ATTR_SERVICE_DATA].get(ATTR_ENTITY_ID)
        call = str(entity_id), event.data[ATTR_SERVICE]
        if event.context is not self.context or call not in self._first_calls:
            return
        task, mark = asyncio.current_task(), _MARK.get()
        # Ignore a call that is being passed on, or that belongs to a concurrent scene.
        if not task or (mark and (mark.run is self or mark.task is task)):
            return
        self._first_calls.remove(call)
        self._tasks.append(mark := SceneTask(self, entity_id, task))
        _MARK.set(mark)
        task.add_done_callback(self._on_task_done)

    def _on_task_done(self, task: asyncio.Task[Any]) -> None:
        if task.cancelled():
            self.is_cancelled = True
            for job in self._on_cancel:
                job()
