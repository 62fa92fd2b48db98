"""Polls a display without delaying its commands."""

import asyncio
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import partial
from math import inf

from ..drivers.base import AnyDriver
from ..errors import DisplayOffError, NoReplyError, RefusedError
from ..features.settings import SOURCE, Value, Values
from ..features.table import Request
from ..retry import retry
from .dispatcher import Dispatcher
from .poll_schedule import PollSchedule
from .power import Phase
from .power_controller import PowerController
from .reader import Reader
from .retrier import REQUEST, OldValueError, Retrier
from .state_tracker import StateTracker

RETRY_PAUSE = 0.3
# On a shared port, each silent display adds this many seconds between the polls of a
# silent display, so that their timeouts do not crowd the port.
SILENT_PAUSE = 3.0
# A poll can start this many seconds earlier or later than its interval.
JITTER = 0.3


class SilentDisplays:
    """The displays on one port that do not answer, which are asked one at a time."""

    def __init__(self) -> None:
        self.turn = asyncio.Lock()
        self._silent: set[object] = set()

    def join(self, display: object) -> int:
        """Mark a display as silent, and return how many are silent."""
        self._silent.add(display)
        return len(self._silent)

    def leave(self, display: object) -> None:
        """Stop counting a display as silent."""
        self._silent.discard(display)


class Poller:
    """Asks the requests that the schedule says are due."""

    def __init__(
        self,
        driver: AnyDriver,
        schedule: PollSchedule,
        controller: PowerController,
        dispatcher: Dispatcher,
        tracker: StateTracker,
        reader: Reader,
        retrier: Retrier,
    ) -> None:
        self.is_polling = False
        self.polled_at = -inf
        self._driver = driver
        self._schedule = schedule
        self._controller = controller
        self._power = controller.power
        self._dispatcher = dispatcher
        self._tracker = tracker
        self._reader = reader
        self._retrier = retrier
        self._link = driver.link
        self._silent_displays = driver.link.shared(SilentDisplays)
        self._now = asyncio.get_running_loop().time
        self._pauses = 0
        self._silent_until = -inf
        # This is set while commands keep coming; each request then goes just after one.
        self._is_in_run = False

    async def poll(
        self, wanted: Collection[str], interval: float, *, hurry: bool
    ) -> None:
        """Read the power and, if it is on, whatever cannot wait for the next poll."""
        self._is_in_run = False
        if not hurry:
            await self._defer_to_commands()
        if self._power.responding is False and self._now() < self._silent_until:
            return
        self.is_polling, self.polled_at = True, self._now()
        try:
            by = self.polled_at + interval - JITTER
            if self._driver.polls_power or not self._is_on or self._power.misses:
                await self._sense(hurry=hurry)
            for request in self._schedule.requests:
                if self._schedule.is_due(request, by) and not request.keys.isdisjoint(
                    wanted
                ):
                    await self._poll_one(request, hurry=hurry)
                    if self._reader.is_unconfirmed(request):
                        await self._poll_one(request, hurry=hurry)
        finally:
            self.is_polling = False

    async def sense_now(self) -> None:
        """Find out the power, as part of a plan."""
        await self._controller.ask(urgent=True)
        while self._power.is_in_doubt and self._power.is_settled:
            await self._controller.ask(urgent=True)

    async def read_now(self, keys: Collection[str]) -> Values:
        """Read `keys` as part of a plan, and return the values that were reported."""
        if self._driver.lag.waits_for_input(keys):
            keys = [SOURCE, *keys]
        # A sweep has left the user's input, so its values come from the state instead.
        state, suspended = self._driver.state.values, self._schedule.suspended
        values = {k: state[k] for k in suspended.intersection(keys) if k in state}
        for request in self._schedule.requests:
            if self._power.phase is Phase.ON and not request.keys.isdisjoint(keys):
                try:
                    await self._read_until_believed(request, keys, values)
                except NoReplyError, RefusedError, DisplayOffError:
                    self._note_failure(request)
        return values

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Poll nothing for the length of the block."""
        self._pauses += 1
        try:
            yield
        finally:
            self._pauses -= 1

    def close(self) -> None:
        """Ask nothing more, and stop counting among the port's silent displays."""
        self._pauses += 1
        self._silent_displays.leave(self)

    @property
    def _is_on(self) -> bool:
        return self._power.phase is Phase.ON and not self._pauses

    async def _defer_to_commands(self, seconds: float | None = None) -> None:
        """Wait for a pause in the commands or, after a timeout, for one to end."""
        dispatcher, (quiet, usual) = self._dispatcher, self._driver.poll_deferral
        give_up_at = self._now() + (usual if seconds is None else seconds)
        self._is_in_run = False
        while self._link.connected and not self._power.is_changing:
            pause = max(
                dispatcher.ended_at + quiet - self._now(), self._driver.busy_for()
            )
            if dispatcher.is_idle and pause <= 0:
                return
            await dispatcher.ended.wait(pause if dispatcher.is_idle else quiet)
            if dispatcher.ended_at >= give_up_at:
                self._is_in_run = True
                return

    async def _sense(self, *, hurry: bool) -> None:
        power = self._power
        while self._driver.reports_power and not (power.is_changing or self._pauses):
            if power.misses:
                async with self._silent_displays.turn:
                    if not power.is_changing:
                        await self._controller.ask(urgent=False)
            else:
                await self._controller.ask(urgent=False)
            if power.is_changing or not power.is_in_doubt:
                break
            await asyncio.sleep(RETRY_PAUSE)
            # An unanswered command asks for the power itself, so the poll can wait.
            is_busy = self._driver.busy_for() > 0 or not self._dispatcher.is_idle
            if is_busy and not hurry:
                await self._defer_to_commands()
        if power.responding is False and self._link.users > 1 and not self._pauses:
            self._silent_until = (
                self._now() + SILENT_PAUSE * self._silent_displays.join(self)
            )
        else:
            self._silent_displays.leave(self)

    async def _poll_one(self, request: Request, *, hurry: bool) -> None:
        if self._is_on and self._driver.busy_for() > 0:
            if hurry:
                return
            is_begun = self._reader.is_unconfirmed(request)
            await self._defer_to_commands(seconds=0 if is_begun else None)
        elif self._is_in_run:
            await self._defer_to_commands(seconds=0)
        if self._is_on and not self._power.is_changing:
            began, read = self._now(), partial(self._reader.read, request, urgent=False)
            # A request that may not exist is not worth a second time-out.
            on = (NoReplyError,) if self._schedule.is_proven(request) else ()
            try:
                await retry(read, on=on)
            except NoReplyError:
                # No power request will run to notice a half-open bridge.
                if not self._driver.reports_power:
                    await self._link.reopen_if_dead(began)
                # If the display has gone, every other request would time out too.
                self._note_failure(request)
                await self._sense(hurry=hurry)
            except RefusedError:
                self._note_failure(request)
                if not self._driver.polls_power:  # The display may be in standby.
                    await self._sense(hurry=hurry)

    async def _read_until_believed(
        self, request: Request, keys: Collection[str], values: dict[str, Value]
    ) -> None:
        """Read a request into `values`, retrying while any of `keys` is stale."""

        async def read() -> None:
            news, withheld = await self._reader.read(request, urgent=True)
            values.update(news)
            if not withheld.isdisjoint(keys):
                raise OldValueError

        if self._schedule.is_dependable(request):
            await self._retrier.run(
                read, REQUEST, old_until=self._driver.lag.ends_at(keys)
            )
        else:
            await read()

    def _note_failure(self, request: Request) -> None:
        if self._driver.settling.is_settling:
            self._schedule.asked(request, self._now())
        elif self._is_on and self._schedule.failed(request, self._now()):
            self._tracker.lost(request.keys)
