"""Saves, compares and restores the picture of each listed input."""

import asyncio
from collections.abc import AsyncIterator, Awaitable, Callable, Iterable, Mapping
from contextlib import asynccontextmanager
from typing import Any

from homeassistant.core import ServiceCall
from homeassistant.util import dt as dt_util

from ..jobs.notification import Notification
from ..jobs.picture_values import (
    can_report_pictures,
    differences,
    picture_keys,
    reported_keys,
    unreported_keys,
)
from ..jobs.restore import async_restore_picture
from ..jobs.sweep import Tour
from ..protocol import InvalidValueError, PlasmaError
from ..runtime import Runtime
from ..storage.pictures import PictureStore, SavedPictures
from ..text.errors import error_message
from ..text.names import Names
from ..text.notifications import Topic


async def async_save_pictures(
    runtime: Runtime, _: ServiceCall | None = None
) -> dict[str, Any]:
    """Read each listed input's picture, and only then replace the earlier save."""
    run, model = _Run(runtime, Topic.SAVE), runtime.display.model
    saves = await run.store.async_read_saves(model)
    if run.store.is_newer:
        raise PlasmaError("pictures_newer")
    earlier = saves[model.key].inputs if model.key in saves else {}
    async with run.async_tour() as tour:
        read = await run.async_visit(
            tour,
            run.listed,
            lambda _: tour.async_read_picture(),
            PlasmaError("pictures_save_stopped"),
        )
        if not (pictures := {source: each for source, each in read.items() if each}):
            raise PlasmaError("pictures_no_input")
        # An input that is hidden, or could not be read, keeps its earlier picture.
        saved = SavedPictures(dt_util.utcnow(), {**earlier, **pictures})
        await run.store.async_write_saves({**saves, model.key: saved})
        replaced = run.by_name(
            {k: differences(earlier.get(k, {}), v) for k, v in pictures.items()}
        )
        response = run.response(saved, run.listed, pictures)
        run.tell.add_inputs("pictures_saved", run.names(pictures))
        run.tell.add_inputs("pictures_skipped", response["skipped"])
        run.tell.add_differences("pictures_replaced", replaced, "saved", "found")
        run.tell.add_settings("pictures_cannot_save", response["not_reported"])
    return {**response, "pictures": run.by_name(pictures), "replaced": replaced}


async def async_compare_pictures(runtime: Runtime, _: ServiceCall) -> dict[str, Any]:
    """Return what differs from the saved pictures, input by input."""
    run = _Run(runtime, None)
    saved = await run.async_load()
    async with run.async_tour() as tour:
        found = await run.async_visit(
            tour,
            saved.inputs,
            lambda _: tour.async_read_picture(),
            PlasmaError("pictures_compare_stopped"),
        )
    different = run.by_name(
        {k: differences(saved.inputs[k], v) for k, v in found.items()}
    )
    response = run.response(saved, saved.inputs, found)
    return {
        "same": not (different or response["skipped"]),
        "differences": different,
        **response,
    }


async def async_restore_pictures(
    runtime: Runtime, _: ServiceCall | None = None
) -> dict[str, Any]:
    """Put the saved pictures back, and fail unless the display then reports them all."""
    run = _Run(runtime, Topic.RESTORE)
    saved = await run.async_load()
    async with run.async_tour() as tour:
        results = await run.async_visit(
            tour,
            saved.inputs,
            lambda source: async_restore_picture(tour, saved.inputs[source]),
            PlasmaError("pictures_restore_stopped"),
        )
        changed = run.by_name({k: v.changed for k, v in results.items()})
        failed = run.by_name({k: v.failed for k, v in results.items()})
        whole = run.names(k for k, v in results.items() if v)
        response = run.response(saved, saved.inputs, results)
        run.tell.add_inputs("pictures_restored", whole, saved.saved_at)
        if not (changed or failed or response["skipped"]):
            run.tell.add_text("pictures_unchanged")
        run.tell.add_differences("pictures_changed", changed, "found", "saved")
        run.tell.add_differences("pictures_refused", failed, "found", "saved")
        run.tell.add_inputs("pictures_never_saved", response["not_saved"])
        run.tell.add_settings("pictures_cannot_restore", response["not_reported"])
        if left := [*failed, *response["skipped"]]:
            raise PlasmaError("pictures_partly_restored", inputs=", ".join(left))
    return {**response, "restored": changed}


class _Run:
    """What the three actions share. Only an action that is named gets a notification."""

    def __init__(self, runtime: Runtime, action: Topic | None) -> None:
        if not can_report_pictures(runtime.display):
            raise InvalidValueError("pictures_not_reported")
        self._coordinator = runtime
        self._hass, self._entry = runtime.hass, runtime.entry
        self.store = PictureStore(self._hass, self._entry)
        self.listed = runtime.sources.listed
        self.tell = Notification(self._hass, self._entry, action)

    def names(self, sources: Iterable[str]) -> list[str]:
        """Return the names of some inputs."""
        return [self.listed[source] for source in sources]

    def by_name[T](self, by_source: Mapping[str, T]) -> dict[str, T]:
        """Return what there is to say of some inputs, by their names."""
        return {self.listed[key]: each for key, each in by_source.items() if each}

    def response(
        self, saved: SavedPictures, wanted: Iterable[str], done: Mapping[str, object]
    ) -> dict[str, Any]:
        """Return the part of the response that every action has."""
        return {
            "saved_at": saved.as_stored()["saved_at"],
            "skipped": self.names(key for key in wanted if key not in done),
            "not_saved": self.names(k for k in self.listed if k not in saved.inputs),
            "not_reported": unreported_keys(self._coordinator.display),
        }

    async def async_load(self) -> SavedPictures:
        """Return the listed inputs' saved pictures, as far as this release knows them."""
        model = self._coordinator.display.model
        saves = await self.store.async_read_saves(model)
        if saves and model.key not in saves:
            models = ", ".join(map(Names(self._hass).model, saves))
            raise InvalidValueError("pictures_of_other_model", models=models)
        saved, keys = saves.get(model.key, SavedPictures(None, {})), picture_keys(model)
        inputs = {
            source: picture
            for source in self.listed
            if (stored := saved.inputs.get(source))
            and (picture := {key: stored[key] for key in keys if key in stored})
        }
        if not inputs:
            if reported_keys(self._coordinator.display):
                raise InvalidValueError("pictures_not_saved")
            raise InvalidValueError("pictures_not_reported")
        return SavedPictures(saved.saved_at, inputs)

    @asynccontextmanager
    async def async_tour(self) -> AsyncIterator[Tour]:
        """Give a tour, and say at its end what has come of it."""
        if self._coordinator.checking.locked():
            raise InvalidValueError("busy")
        tour, stranded = None, PlasmaError("pictures_not_put_back")
        try:
            async with self._coordinator.tours.async_run() as tour:
                yield tour
        except PlasmaError as err:
            self.tell.add_plain(self._message(err))
            raise
        finally:
            if tour:
                if tour.is_stranded:
                    self.tell.add_plain(self._message(stranded))
                self.tell.show()
        if tour.is_stranded:
            raise stranded

    async def async_visit[T](
        self,
        tour: Tour,
        sources: Iterable[str],
        work: Callable[[str], Awaitable[T]],
        if_stopped: PlasmaError,
    ) -> dict[str, T]:
        """Do some work on each input that the display takes, or say how far it got."""
        route, results = list(sources), dict[str, T]()

        def stopped(cause: PlasmaError) -> PlasmaError:
            left = self.names(source for source in route if not results.get(source))
            return PlasmaError(
                if_stopped.reason,
                done=len(route) - len(left),
                total=len(route),
                inputs=", ".join(left),
                cause=self._message(cause),
            )

        try:
            for index, source in enumerate(route):
                self.tell.show_progress(index / len(route))
                if await tour.async_visit(source):
                    results[source] = await work(source)
        except PlasmaError as err:
            raise stopped(err) from err
        except asyncio.CancelledError:
            cancelled = stopped(PlasmaError("pictures_cancelled"))
            self.tell.add_plain(self._message(cancelled))
            raise
        if not results:
            raise PlasmaError("pictures_no_input")
        return results

    def _message(self, err: PlasmaError) -> str:
        return error_message(err, self._hass, self._entry)
