"""Runs the check of a display, and tells its owner what it has found."""

import asyncio
from dataclasses import dataclass
from typing import Any

from ..config.sources import CurrentSources
from ..protocol import Display, PlasmaError
from ..storage.persistence import StatePersistence
from ..text.notifications import Topic
from .report import Report
from .slot import Job, JobSlot


@dataclass
class CheckJob:
    """The check of one display."""

    display: Display
    sources: CurrentSources
    persistence: StatePersistence
    slot: JobSlot

    async def async_run(self) -> dict[str, Any]:
        """Find out what the display has, go by that from now on, and return it."""
        return await self.slot.async_run(Job.CHECK, Topic.CHECK, self._async_check)

    async def _async_check(self, report: Report) -> dict[str, Any]:
        try:
            findings = await self.display.run_check(report.show_progress)
        except PlasmaError, asyncio.CancelledError:
            report.add("check_failed")
            raise
        model, sources = self.display.model, self.sources.get()
        names = [sources.names[each.key] for each in sources.inputs]
        missing = report.settings(
            key
            for request in model.table.requests
            if request.documented and not findings["requests"][request.name]["answered"]
            for key in sorted(request.keys)
        )
        if missing:
            report.add("check_incomplete", inputs=names, missing=missing)
        else:
            report.add("check_done", inputs=names)
        await self.persistence.async_save()
        return {"model": model.key, "sources": names, **findings}
