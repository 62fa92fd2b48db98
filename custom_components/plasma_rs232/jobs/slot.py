"""The one slot for a display's jobs, and what happens when something else comes.

A job takes the display over. `CONFLICTS` says what one job does when it meets another.
The owner's commands meet a job in the display's own queue:

check      They wait for it. A `turn_off` stops it.
pictures   They stop it, and follow its way back. Readings, volume steps and keys pass.
refresh    They go ahead. The power or an input ends it.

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
    """A kind of job. Its value is the key of its name."""

    CHECK = "job_check"
    PICTURES = "job_pictures"
    REFRESH = "job_refresh"


class Rule(Enum):
    """What a job does when it meets another."""

    REFUSED = auto()
    WAITS = auto()
    REPLACES = auto()


# The job that comes has a row, and the one that is running a column.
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
        """Hold the slot for the length of the block, or raise the reason why not."""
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
        """Do some work in the slot, and end its notification with what has come of it.

        A script that is stopped does not wait for the way back, but the slot does.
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
        """Keep a job off a display that is known to be another one."""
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
