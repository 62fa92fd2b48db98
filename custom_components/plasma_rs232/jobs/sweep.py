"""Takes a display through its inputs, and back to the one that it was on.

A tour is a row of ordinary plans, so it cannot hold the display as the check does.
Instead it keeps three rules:

1. Whoever else asks for something comes first. The tour stops, and its way back is
   queued ahead of that request, so no setting lands on an input that was only passed.
2. A picture counts only if the display names its input before and after it is read.
3. The entities go on showing the first input, since what is shown sets off automations.
"""

import asyncio
from collections.abc import AsyncIterator, Collection
from contextlib import asynccontextmanager, suppress
from functools import partial
from typing import Any

from ..config.virtual_entities import PANEL_REFRESH
from ..protocol import (
    MUTE,
    SOURCE,
    ClosedError,
    Display,
    InvalidValueError,
    LinkLostError,
    NoReplyError,
    Plan,
    PlasmaError,
    RefusedError,
    Value,
    Values,
    WrongInputError,
    retry,
)
from .panel_refresh import SHUTDOWN_TIMEOUT, PanelRefresh
from .picture_values import keys_changed_by_input, reported_keys

RETURN_TIMEOUT = 30.0


class Tour:
    """One run through the inputs."""

    def __init__(self, display: Display, panel_refresh: PanelRefresh) -> None:
        """Start from the input and the mute that the waiting commands leave."""
        self.display = display
        self.is_stranded = False  # The display could not be put back.
        self._panel_refresh = panel_refresh
        self._now = asyncio.get_running_loop().time
        # Every step shares this plan's place, so that any later plan wins.
        self._first_plan = self._step = display.planner.new_plan()
        self._home = self._source = display.latest(SOURCE)
        ends_mute = MUTE in display.settings[SOURCE].implies
        self._mute: Values = {MUTE: True} if ends_mute and display.latest(MUTE) else {}
        # The display may name these inputs without anyone having used the remote.
        self._expected: set[Value] = {self._home}
        self._must_return = False
        self._way_back: Plan | None = None
        self._is_sending = False
        self._stopped = asyncio.Event()
        self._cause = PlasmaError("pictures_gave_way")

    async def async_visit(self, source: Value) -> bool:
        """Go to an input, and return whether the display has taken it."""
        try:
            # A display that acknowledges nothing may have missed the command.
            await retry(partial(self._async_select, source), on=(WrongInputError,))
        except RefusedError, WrongInputError:
            return False
        self._source, self._expected = source, {source}
        return True

    async def async_settle(self) -> None:
        """Wait until the display is sure to keep what it is told."""
        await self._async_pause(self.display.settled_at - self._now())

    async def async_read_picture(self) -> Values:
        """Return the values that the display reports for the input being visited."""
        keys = reported_keys(self.display)
        values = await self._async_read(keys)
        if await self._async_read_input() != self._source:
            raise self._leave_to_remote()
        return {key: values[key] for key in keys if values.get(key) is not None}

    async def async_write(self, values: Values) -> None:
        """Send values to the input being visited. Only a reading tells what has landed."""
        plan = self._new_step()
        plan.aim_at(self._source)
        with suppress(NoReplyError, RefusedError, WrongInputError):
            await self._async_wait(self._send(plan, values))

    def give_way(self, request: Values, cause: PlasmaError | None = None) -> None:
        """Stop, and go back ahead of a request, unless that chooses an input itself."""
        if self._is_sending or self._stopped.is_set():
            return
        self._cause = cause or self._cause
        self._stopped.set()
        self._step.cancel()
        if self._must_return and SOURCE not in request:
            # An input that a user chose would end the panel refresh that is starting.
            self._way_back = plan = self.display.planner.new_plan(
                for_panel_refresh=self._panel_refresh.is_running,
                in_place_of=self._first_plan,
            )
            try:
                self._send(plan, {SOURCE: self._home, **self._mute}, first=True)
            except PlasmaError as err:
                plan.fail(err)

    async def async_return(self) -> None:
        """Go back to the first input and mute, even over a link that has to return first."""

        async def go_back() -> None:
            self.is_stranded = not await self.async_visit(self._home)
            try:
                # The input's signal has arrived by now, which ends a mute too.
                await self._async_wait(self._send(self._new_step(), self._mute))
            except LinkLostError, NoReplyError:
                self.is_stranded = True
                raise

        self.is_stranded = self._must_return
        if self.is_stranded:
            deadline = self._now() + RETURN_TIMEOUT
            with suppress(PlasmaError):
                await retry(go_back, deadline, on=(LinkLostError, NoReplyError))
        if self._stopped.is_set():
            self.is_stranded = not await self.async_has_given_way()
        self._must_return = False

    async def async_read_again(self, keys: Collection[str]) -> None:
        """Read what the other inputs have left behind, unless someone else is waiting."""
        planner, keys = self.display.planner, () if self._stopped.is_set() else keys
        with suppress(PlasmaError):
            # Even a reading of nothing ends only after the waiting commands.
            await planner.add_reading(planner.new_plan(), keys).wait()

    async def async_has_given_way(self) -> bool:
        """Wait for the way back that `give_way` has queued, and return whether it landed."""
        try:
            if self._way_back:
                await self._way_back.wait(cancels=False)
        except PlasmaError:
            return False
        return True

    async def _async_select(self, source: Value) -> None:
        plan, self._must_return = self._new_step(), True
        self._expected.add(source)
        self._send(plan, {SOURCE: source, **self._mute})
        await self._async_wait(plan, SOURCE)
        # A display can name the new input, and still report the last one's picture.
        await self._async_pause(self.display.model.timing.lag)
        if (found := await self._async_read_input()) not in (*self._expected, None):
            raise self._leave_to_remote()
        if found != source:
            raise WrongInputError

    async def _async_read_input(self) -> Value:
        """Return the input; where it cannot be read, the acknowledgement has to do."""
        return (await self._async_read([SOURCE])).get(
            SOURCE, self.display.state[SOURCE]
        )

    async def _async_read(self, keys: Collection[str]) -> Values:
        display = self.display
        plan = display.planner.add_reading(self._new_step(), keys)
        values: Values = await self._async_wait(plan)
        if any(map(display.is_readable, {*keys} - values.keys())):
            await display.prove_on()
            raise NoReplyError
        return values

    def _leave_to_remote(self) -> PlasmaError:
        self.give_way({SOURCE: self.display.state[SOURCE]})
        return self._cause

    def _new_step(self) -> Plan:
        self._raise_if_stopped()
        self._step = self.display.planner.new_plan(in_place_of=self._first_plan)
        return self._step

    def _send(self, plan: Plan, values: Values, *, first: bool = False) -> Plan:
        self._is_sending = True
        try:
            return self.display.planner.add(plan, values, first=first)
        finally:
            self._is_sending = False

    async def _async_wait(self, plan: Plan, key: str | None = None) -> Any:
        result = await plan.wait(key)
        self._raise_if_stopped()
        return result

    async def _async_pause(self, seconds: float) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await self._stopped.wait()

    def _raise_if_stopped(self) -> None:
        if self._stopped.is_set():
            raise self._cause


class Tours:
    """Runs one display's tours, one at a time."""

    def __init__(self, display: Display, panel_refresh: PanelRefresh) -> None:
        self._display = display
        self._panel_refresh = panel_refresh
        self._lock = asyncio.Lock()
        self._tour: Tour | None = None
        display.planner.requested.add(self.give_way)
        panel_refresh.state.watch([PANEL_REFRESH.key], self.give_way)

    @property
    def is_running(self) -> bool:
        """Whether a tour is under way, or waits for the display."""
        return self._lock.locked()

    def give_way(self, request: Values | None = None) -> None:
        """Stop any tour for a command that is about to be queued."""
        if self._tour:
            self._tour.give_way(request or {})

    async def async_close(self) -> None:
        """Stop any tour, and give it a moment to put the display back."""
        if tour := self._tour:
            tour.give_way({}, ClosedError())
            with suppress(TimeoutError):
                async with asyncio.timeout(SHUTDOWN_TIMEOUT):
                    await tour.async_has_given_way()

    @asynccontextmanager
    async def async_run(self) -> AsyncIterator[Tour]:
        """Give a tour of a display that is on, and put the display back afterwards."""
        display, state = self._display, self._display.state
        if self.is_running:
            raise InvalidValueError("busy")
        async with self._lock:
            await self._async_prepare()
            keys = keys_changed_by_input(display.model)
            self._tour = tour = Tour(display, self._panel_refresh)
            state.pin({key: state.shown(key) for key in keys})
            try:
                yield tour
            finally:
                try:
                    await tour.async_return()
                    await tour.async_read_again(keys)
                finally:
                    self._tour = None
                    state.pin({})

    async def _async_prepare(self) -> None:
        display = self._display
        await display.until_ready()
        read = await display.prove_on([SOURCE, MUTE])
        if self._panel_refresh.is_running:
            raise InvalidValueError("busy")
        if not reported_keys(display):
            raise InvalidValueError("pictures_not_reported")
        known = read if display.is_readable(SOURCE) else display.state.values
        if known.get(SOURCE) is None:
            raise PlasmaError("pictures_input_unknown")
