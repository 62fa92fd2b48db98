"""Saves, compares and restores the picture of each listed input."""

import asyncio
from collections.abc import (
    Awaitable,
    Callable,
    Collection,
    Coroutine,
    Iterable,
    Mapping,
)
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from homeassistant.util import dt as dt_util

from ..config.sources import CurrentSources
from ..connection.identity import IDENTITY
from ..protocol import (
    MUTE,
    NO_SIGNAL,
    SOURCE,
    Display,
    InvalidValueError,
    Level,
    PictureSweep,
    PlasmaError,
    Value,
)
from ..storage.persistence import StatePersistence
from ..storage.pictures import LATEST, Copy, Picture
from ..text.notifications import Topic
from .copies import CopyShelf
from .report import Report
from .restore import Differences, Restored, async_restore_picture, differences
from .slot import Job, JobSlot

type Response = dict[str, Any]
type Sweep = PictureSweep[Response]


def _arrows(
    by_input: Mapping[str, Differences], *, to_saved: bool
) -> dict[str, dict[str, tuple[Value, ...]]]:
    step = 1 if to_saved else -1
    return {
        name: {key: (d["found"], d["saved"])[::step] for key, d in different.items()}
        for name, different in by_input.items()
    }


@dataclass
class PictureJobs:
    """The saved pictures of one display."""

    display: Display
    sources: CurrentSources
    persistence: StatePersistence
    slot: JobSlot
    shelf: CopyShelf

    async def async_save(self, name: str = LATEST) -> Response:
        """Read each listed input's picture, and then update the named copy."""
        return await self._async_run(Topic.SAVE, self._async_save, name)

    async def async_compare(self, name: str = LATEST) -> Response:
        """Return what differs from a copy, input by input."""
        return await self._async_run(None, self._async_compare, name)

    async def async_restore(self, name: str = LATEST) -> Response:
        """Restore a copy, and raise unless the display then has all its values."""
        return await self._async_run(Topic.RESTORE, self._async_restore, name)

    async def async_list(self) -> Response:
        """Return every copy with its values, the newest first."""
        names = self.sources.get().names
        copies = [
            {
                "name": name,
                "saved_at": (stored := copy.as_stored())["saved_at"],
                "inputs": {names.get(k, k): v for k, v in stored["inputs"].items()},
            }
            for name, copy in (await self.shelf.async_list()).items()
        ]
        return {
            "copies": sorted(copies, key=lambda c: c["saved_at"] or "", reverse=True)
        }

    async def _async_save(self, typed: str, report: Report) -> Response:
        name, earlier = await self.shelf.async_prepare(typed)
        unread: dict[str, Collection[str]] = {}

        def saved_for(source: str) -> Picture:
            return earlier.inputs.get(source, Picture({}))

        async def read(sweep: Sweep, source: str) -> Picture:
            reading = await sweep.read(saved_for(source).values)
            unread[source] = reading.unread
            return Picture(reading.values, sweep.signal, reading.last_set)

        async def work(sweep: Sweep) -> Response:
            stopped = PlasmaError("pictures_save_stopped")
            visited = await self._async_visit(
                sweep, report, self._listed, read, stopped
            )
            found = {k: v for k, v in visited.items() if v.values.keys() - v.last_set}
            if not found:
                raise PlasmaError("pictures_no_input")
            copy = await self.shelf.async_save(name, found)
            saved = {source: copy.inputs[source] for source in found}
            replaced = self._by_name(
                {k: differences(saved_for(k), v.values) for k, v in saved.items()}
            )
            not_read = self._by_name(
                {k: sorted({*unread[k], *v.kept}) for k, v in saved.items()}
            )
            response = self._response(name, copy, self._listed, found)
            response |= {
                "pictures": self._by_name({k: v.values for k, v in saved.items()}),
                "replaced": replaced,
                "not_read": not_read,
                "no_signal": self._names(
                    k for k in saved if saved[k].signal == NO_SIGNAL
                ),
            }
            report.add("pictures_saved", inputs=self._names(saved))
            report.add("pictures_no_calibration", settings=self._only_modes(report))
            report.add("pictures_named", name=[name] * (name != LATEST))
            report.add("pictures_skipped", inputs=response["skipped"])
            report.add("pictures_no_signal", inputs=response["no_signal"])
            report.add_by_input("pictures_replaced", _arrows(replaced, to_saved=False))
            if replaced and name == LATEST:
                report.add("pictures_undo")
            report.add_by_input(
                "pictures_not_read",
                {
                    each: {key: (response["pictures"][each].get(key),) for key in keys}
                    for each, keys in not_read.items()
                },
            )
            self._tell_of_unreported(report, saved, "pictures_cannot_save")
            return response

        return await self._async_sweep(report, work)

    async def _async_compare(self, typed: str, report: Report) -> Response:
        name, copy = await self._async_load(typed)

        async def compare(sweep: Sweep, source: str) -> Restored:
            saved = copy.inputs[source]
            return Restored(
                differences(saved, (await sweep.read(saved.values)).values), {}
            )

        async def work(sweep: Sweep) -> Response:
            stopped = PlasmaError("pictures_compare_stopped")
            found = await self._async_visit(
                sweep, report, copy.inputs, compare, stopped
            )
            different = self._by_name({k: v.changed for k, v in found.items()})
            response = self._response(name, copy, copy.inputs, found)
            same = not (different or response["skipped"])
            return {"same": same, "differences": different, **response}

        return await self._async_sweep(report, work)

    async def _async_restore(self, typed: str, report: Report) -> Response:
        # A command goes ahead while the copy loads or the display warms up. If the
        # restore went on after that, it would undo the later call.
        requested: set[str] = set()
        stop_listening = self.display.planner.requested.add(requested.update)
        try:
            return await self._async_restore_unless(requested, typed, report)
        finally:
            stop_listening()

    async def _async_restore_unless(
        self, requested: set[str], typed: str, report: Report
    ) -> Response:
        """Restore a copy, but stop if `requested` comes to hold a picture setting."""
        name, copy = await self._async_load(typed)
        other_signal: list[str] = []

        async def restore(sweep: Sweep, source: str) -> Restored:
            if not requested.isdisjoint(self.display.model.table.picture_keys):
                raise PlasmaError("pictures_gave_way")
            saved = copy.inputs[source]
            if saved.signal and sweep.signal and saved.signal != sweep.signal:
                other_signal.append(source)
            return await async_restore_picture(sweep, self.display.model, saved)

        async def work(sweep: Sweep) -> Response:
            stopped = PlasmaError("pictures_restore_stopped")
            done = await self._async_visit(sweep, report, copy.inputs, restore, stopped)
            changed = self._by_name({k: v.changed for k, v in done.items()})
            failed = self._by_name({k: v.failed for k, v in done.items()})
            response = self._response(name, copy, copy.inputs, done)
            response |= {"restored": changed, "other_signal": self._names(other_signal)}
            whole = {source: copy.inputs[source] for source in done if done[source]}
            date = (
                f"{dt_util.as_local(copy.saved_at):%Y-%m-%d %H:%M}"
                if copy.saved_at
                else "?"
            )
            report.add("pictures_restored", inputs=self._names(whole), date=[date])
            report.add("pictures_named", name=[name] * (name != LATEST))
            if not (changed or failed or response["skipped"]):
                report.add("pictures_unchanged")
            report.add_by_input("pictures_changed", _arrows(changed, to_saved=True))
            report.add_by_input("pictures_refused", _arrows(failed, to_saved=True))
            report.add("pictures_other_signal", inputs=response["other_signal"])
            report.add("pictures_never_saved", inputs=response["not_saved"])
            self._tell_of_unreported(report, whole, "pictures_cannot_restore")
            if left := [*failed, *response["skipped"]]:
                raise PlasmaError("pictures_partly_restored", inputs=", ".join(left))
            return response

        try:
            return await self._async_sweep(report, work)
        finally:
            # A restore can change the remembered values of other inputs too.
            await self.persistence.async_save()

    async def _async_run(
        self,
        topic: Topic | None,
        job: Callable[[str, Report], Coroutine[Any, Any, Response]],
        name: str,
    ) -> Response:
        if self.display.one_way or not self.display.model.table.reports_picture:
            raise InvalidValueError("pictures_not_reported")
        return await self.slot.async_run(Job.PICTURES, topic, partial(job, name))

    async def _async_load(self, typed: str) -> tuple[str, Copy]:
        """Load a copy, keeping only listed inputs and known picture settings."""
        self._raise_unless_reported()
        name, copy = await self.shelf.async_get(typed)
        keys = self.display.model.table.picture_keys
        inputs = {
            source: replace(picture, values=values)
            for source in self._listed
            if (picture := copy.inputs.get(source))
            and (values := {k: picture.values[k] for k in keys if k in picture.values})
        }
        if not inputs:
            raise InvalidValueError("pictures_not_saved")
        return name, replace(copy, inputs=inputs)

    async def _async_sweep(
        self, report: Report, work: Callable[[Sweep], Awaitable[Response]]
    ) -> Response:
        """Run `work` on a display that is on, and then return to the original input."""
        display = self.display
        await display.until_ready()
        read = await display.prove_on(
            [SOURCE, MUTE, *filter(display.is_readable, IDENTITY)]
        )
        self.slot.raise_if_other_display()
        self._raise_unless_reported()
        known = read if display.is_readable(SOURCE) else display.state.values
        if known.get(SOURCE) is None:
            raise PlasmaError("pictures_input_unknown")
        sweep, stranded = (
            display.sweep_pictures(work),
            PlasmaError("pictures_not_put_back"),
        )
        try:
            response = await sweep.run()
        except PlasmaError, asyncio.CancelledError:
            if sweep.is_stranded:
                report.add_error(stranded)
            raise
        if sweep.is_stranded:
            raise stranded
        return response

    async def _async_visit[T](
        self,
        sweep: Sweep,
        report: Report,
        sources: Collection[str],
        work: Callable[[Sweep, str], Awaitable[T]],
        if_stopped: PlasmaError,
    ) -> dict[str, T]:
        """Run `work` on each input that the display accepts. Errors report progress."""
        results: dict[str, T] = {}
        try:
            for index, source in enumerate(sources):
                report.show_progress(index / len(sources))
                if await sweep.visit(source):
                    results[source] = await work(sweep, source)
        except PlasmaError as err:
            left = self._names(source for source in sources if not results.get(source))
            stopped = PlasmaError(
                if_stopped.reason,
                done=len(sources) - len(left),
                total=len(sources),
                inputs=", ".join(left),
                cause=report.message_of(err),
            )
            # Report the error here, since a cancelled caller never receives it.
            report.add_error(stopped)
            raise stopped from err
        if not results:
            raise PlasmaError("pictures_no_input")
        return results

    def _tell_of_unreported(
        self, report: Report, pictures: Mapping[str, Picture], text: str
    ) -> None:
        last_set = {
            source: {k: (v,) for k, v in each.values.items() if k in each.last_set}
            for source, each in pictures.items()
        }
        report.add_by_input("pictures_last_set", self._by_name(last_set))
        # List each unreported setting that is missing for at least one input.
        missing = (
            key
            for key in self._unreported
            if not all(key in each for each in last_set.values())
        )
        report.add(text, settings=report.settings(missing))

    def _response(
        self, name: str, copy: Copy, wanted: Iterable[str], done: Collection[str]
    ) -> Response:
        """Return the part of the response that every action has."""
        return {
            "name": name,
            "saved_at": copy.as_stored()["saved_at"],
            "skipped": self._names(key for key in wanted if key not in done),
            "not_saved": self._names(k for k in self._listed if k not in copy.inputs),
            "not_reported": self._unreported,
        }

    def _only_modes(self, report: Report) -> list[str]:
        """Return the names of the picture settings, if none of them is a level."""
        table = self.display.model.table
        has_levels = any(
            isinstance(table.settings[k], Level) for k in table.picture_keys
        )
        return [] if has_levels else report.settings(table.picture_keys)

    def _raise_unless_reported(self) -> None:
        if len(self._unreported) == len(self.display.model.table.picture_keys):
            raise InvalidValueError("pictures_not_reported")

    @property
    def _unreported(self) -> list[str]:
        keys = self.display.model.table.picture_keys
        return [key for key in keys if not self.display.is_readable(key)]

    @property
    def _listed(self) -> Mapping[str, str]:
        return self.sources.get().listed

    def _names(self, sources: Iterable[str]) -> list[str]:
        return [self._listed[source] for source in sources]

    def _by_name[T](self, by_source: Mapping[str, T]) -> dict[str, T]:
        return {self._listed[key]: each for key, each in by_source.items() if each}
