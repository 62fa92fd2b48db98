"""Runs the check of a display, and tells its owner what it has found."""

import asyncio
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ..config.sources import CurrentSources
from ..protocol import Display, PlasmaError, over_the_limit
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
        """Check what the display supports, then apply and return the findings."""
        return await self.slot.async_run(Job.CHECK, Topic.CHECK, self._async_check)

    async def _async_check(self, report: Report) -> dict[str, Any]:
        before = self.display.findings
        try:
            await self.display.run_check(report.show_progress)
        except PlasmaError, asyncio.CancelledError:
            # A check that failed only to return to the original input still has
            # findings to report.
            if self.display.findings is before:
                report.add("check_failed")
            else:
                await self._async_tell(report)
            raise
        return await self._async_tell(report)

    async def _async_tell(self, report: Report) -> dict[str, Any]:
        display, findings, sources = (
            self.display,
            self.display.findings,
            self.sources.get(),
        )
        assert findings
        found, times = display.differences(findings), display.evidence.times
        slow = over_the_limit(times, display.model.timing)

        def names(keys: Iterable[str]) -> list[str]:
            return [sources.names[key] for key in keys]

        listed = names(each.key for each in sources.inputs)
        taken = names(
            e.key for e in sources.inputs if e.key not in found.missing_inputs
        )
        report.add("check_done", inputs=taken)
        report.add("check_missing_inputs", inputs=names(found.missing_inputs))
        report.add("check_extra_inputs", inputs=names(found.extra_inputs))
        report.add("check_other_codes", inputs=names(found.other_codes))
        report.add("check_incomplete", missing=report.settings(found.unreported))
        report.add("check_slow", seconds=[f"{max(slow.values()):.0f}"] if slow else [])
        report.add(
            "check_unknown_input", command=[*filter(None, [found.unknown_input])]
        )
        report.add("check_differs" if any(found) or slow else "check_all_well")
        await self.persistence.async_save()
        return {
            "model": display.model.key,
            "sources": listed,
            **findings,
            "differences": found._asdict(),
            "times": times,
        }
