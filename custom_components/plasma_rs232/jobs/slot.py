"""Lets one job at a time take over a display.

`CONFLICTS` says what a new job does while another is running. The display's queue
decides what happens to the owner's commands during each job:

check      Commands wait for the check. A `turn_off` stops the check.
pictures   A command stops the job, and is sent once the original input is back.
           Readings, volume steps and keys are sent without stopping the job.
refresh    Commands are sent. A power or input command ends the refresh.

The check and the pictures hold the slot until the display is back on its input. A
refresh holds it while it starts, and from then on for as long as its sensor is on.
"""

import asyncio
from collections.abc import AsyncIterator, Callable, Coroutine
from contextlib import asynccontextmanager
from enum import Enum, auto
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..config.virtual_entities import PANEL_REFRESH, REFRESH_END_TIME
from ..connection.identity import IdentityWatch
from ..protocol import ClosedError, InvalidValueError, PlasmaError, State
from ..text.names import Names
from ..text.notifications import Topic
from .report import Report


class Job(Enum):
    """A kind of job. The value is the translation key of its name."""

    CHECK = "job_check"
    PICTURES = "job_pictures"
    REFRESH = "job_refresh"


class Rule(Enum):
    """What a new job does while another is running."""

    REFUSED = auto()
    WAITS = auto()
    REPLACES = auto()


# The outer key is the new job, and the inner key is the running job.
CONFLICTS = {
    Job.CHECK: dict.fromkeys(Job, Rule.REFUSED),
    Job.PICTURES: dict.fromkeys(Job, Rule.REFUSED),
    Job.REFRESH: {
        Job.CHECK: Rule.WAITS,
        Job.PICTURES: Rule.WAITS,
        Job.REFRESH: Rule.REPLACES,
    },
}


class JobSlot:
    """The slot of one display."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        identity: IdentityWatch,
        refresh_state: State,
    ) -> None:
        """Prepare a free slot. `refresh_state` has the panel refresh's sensors."""
        self._hass = hass
        self._entry = entry
        self._identity = identity
        self._refresh_state = refresh_state
        self._holders: list[Job] = []
        self._waiting: list[Job] = []
        self._is_free = asyncio.Event()
        self._is_free.set()

    @asynccontextmanager
    async def async_hold(self, job: Job) -> AsyncIterator[None]:
        """Hold the slot during the block, or raise if the job is refused."""
        self._waiting.append(job)
        try:
            while self._rule_for(job) is Rule.WAITS:
                await self._is_free.wait()
        finally:
            self._waiting.remove(job)
        if self._rule_for(job) is Rule.REFUSED:
            raise self._busy_error()
        self.raise_if_other_display()
        self._holders.append(job)
        self._is_free.clear()
        try:
            yield
        finally:
            self._holders.remove(job)
            if not self._holders:
                self._is_free.set()

    async def async_run[T](
        self,
        job: Job,
        topic: Topic | None,
        work: Callable[[Report], Coroutine[Any, Any, T]],
    ) -> T:
        """Run `work` in the slot, and show its result in the notification.

        The work runs in its own task. A stopped script thus returns at once, while the
        slot stays held until the display is back on its input.
        """

        async def async_work() -> T:
            async with self.async_hold(job):
                report = Report(self._hass, self._entry, topic)
                try:
                    return await work(report)
                except PlasmaError as err:
                    report.add_error(err)
                    raise
                finally:
                    report.show()

        task = self._entry.async_create_background_task(
            self._hass, async_work(), job.value
        )
        try:
            await asyncio.wait([task])
        finally:
            task.cancel()
        if task.cancelled():  # Home Assistant cancels its tasks when it stops.
            raise ClosedError
        return task.result()

    def is_wanted(self, job: Job) -> bool:
        """Return whether a kind of job holds the slot, or waits for it."""
        return job in (*self._holders, *self._waiting)

    def raise_if_other_display(self) -> None:
        """Raise if the display that answers is not the one that was set up."""
        if self._identity.is_another:
            raise PlasmaError("other_display_answers")

    @property
    def _running(self) -> Job | None:
        if self._holders:
            return self._holders[0]
        return Job.REFRESH if self._refresh_state[PANEL_REFRESH.key] else None

    def _rule_for(self, job: Job) -> Rule | None:
        return CONFLICTS[job][self._running] if self._running else None

    def _busy_error(self) -> InvalidValueError:
        assert self._running
        ends_at = self._refresh_state[REFRESH_END_TIME.key]
        if self._running is Job.REFRESH and isinstance(ends_at, float):
            time = dt_util.as_local(dt_util.utc_from_timestamp(ends_at))
            return InvalidValueError("busy_refreshing", time=f"{time:%H:%M}")
        return InvalidValueError(
            "busy", job=Names(self._hass).common(self._running.value)
        )
