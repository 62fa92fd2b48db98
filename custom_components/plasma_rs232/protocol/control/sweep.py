"""Takes a display through its inputs, and back to the one that it was on.

A sweep is one part in the queue, so it has the display to itself. It uses the driver
directly, and its readings stay out of the state, which keeps describing the input that
the user was watching. Returning to that input makes the state correct again.

The sweep runs in the dispatcher's task, not the caller's. So cancelling the caller
stops the work, but never the return to the first input.
"""

from abc import ABC, abstractmethod
import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from math import inf
from typing import ClassVar, NamedTuple

from ..drivers.base import AnyDriver
from ..errors import (
    ClosedError,
    DisplayOffError,
    LinkLostError,
    NoReplyError,
    PlasmaError,
    RefusedError,
)
from ..features.settings import MUTE, SOURCE, Order, Value, Values
from ..retry import retry
from .dispatcher import Dispatcher
from .plan import Part
from .poll_schedule import PollSchedule
from .poller import Poller
from .power import Phase
from .power_controller import PowerController
from .retrier import SWEEP, OldValueError, Retrier
from .state_tracker import StateTracker

WAKE_INTERVAL = 0.25
RETURN_TIMEOUT = 30.0


class SweepError(PlasmaError):
    """A sweep ended without a result."""


class Controls(NamedTuple):
    """The objects of a `Display` that a sweep uses."""

    driver: AnyDriver
    schedule: PollSchedule
    tracker: StateTracker
    controller: PowerController
    dispatcher: Dispatcher
    poller: Poller
    retrier: Retrier


class InputSweep[ResultT](ABC):
    """One run through the inputs. A subclass says what is done on them."""

    # If true, the sweep is stopped by any command that cannot pass it, and by an input
    # change with the remote. Otherwise only `turn_off` stops it.
    gives_way: ClassVar[bool]
    stopped_reason: ClassVar[str]

    def __init__(self, controls: Controls) -> None:
        self.is_stranded = False  # The return to the first input failed.
        # The code of each accepted input. The input on screen ends up last.
        self.codes: dict[str, str] = {}
        (
            self._driver,
            self._schedule,
            self._tracker,
            self._controller,
            self._dispatcher,
            self._poller,
            self._retrier,
        ) = controls
        self._state = self._driver.state
        self._power = self._controller.power
        self._now = asyncio.get_running_loop().time
        self._found: Values = {}  # The sweep's readings, which override the state's.
        self._first_code: str | None = None
        self._code: str | None = None  # The sweep's latest switch has led to this code.
        self._selected: str | None = None
        self._in_flight: set[str] = set()  # The display may yet switch to these.
        self._cause: PlasmaError | None = None
        self._is_returning = self._is_elsewhere = False
        self._has_lagged = False  # The old code was read after the latest switch.
        self._is_idle = asyncio.Event()
        self._is_idle.set()

    async def run(self) -> ResultT:
        """Wait in the queue, do the work, and return to the first input."""
        plan, dropped = self._dispatcher.new_plan(), SweepError(self.stopped_reason)
        self._dispatcher.submit(Part(plan, Order.LAST, self._hold, if_dropped=dropped))
        try:
            result: ResultT = await plan.wait()
        except asyncio.CancelledError:
            await self.stop(SweepError("job_cancelled"))
            raise
        return result

    async def stop(self, cause: PlasmaError) -> None:
        """End the work at its next step, and wait for the return to the first input."""
        self._cause = cause
        await self._is_idle.wait()

    @abstractmethod
    async def _work(self) -> ResultT:
        """Do the work. Call `_note_first_code` before selecting any input."""

    async def _hold(self) -> ResultT:
        self._is_idle.clear()
        try:
            with self._controller.suspended(), self._poller.paused():
                await self._wait_until_steady()
                try:
                    return await self._leave_and_return()
                finally:
                    if self._is_elsewhere:  # Queued commands need the real input.
                        with suppress(PlasmaError):
                            await self._poller.read_now([SOURCE])
        finally:
            self._is_idle.set()
            self._schedule.restart()
            self._tracker.outdated.notify()

    async def _leave_and_return(self) -> ResultT:
        keys = {SOURCE, *self._driver.table.keys_of_input}
        # An input switch can end the mute for a moment, which must not reach the state.
        with self._schedule.suspend({*keys, MUTE} if self._is_muted else keys):
            try:
                return await self._work()
            finally:
                await self._go_back()

    async def _wait_until_steady(self) -> None:
        """Wait for the input to settle, and read values that would stay hidden."""
        # A settling display can report its previous input or mute, or lose a value.
        driver = self._driver
        await self._pause(
            max(driver.settling.input_ends_at, driver.lag.ends_at([MUTE]))
        )
        await self._poller.read_now(self._tracker.unread)

    @property
    def _home(self) -> str:
        return str(self._found.get(SOURCE, self._state[SOURCE]))

    @property
    def _is_muted(self) -> bool:
        return bool(self._found.get(MUTE, self._state[MUTE]))

    def _raise_if_stopped(self) -> None:
        if self._cause:
            raise self._cause

    def _stop_if_asked(self) -> None:
        if self._is_returning:
            if self._power.wanted and self._controller.is_off:
                raise DisplayOffError  # The sweep would hold up the pending `turn_on`.
            return
        self._raise_if_stopped()
        waiting, power = self._dispatcher.queue.waiting, self._power.wanted
        is_asked = power or not all(part.passes_sweep for part in waiting)
        if power is False or (self.gives_way and is_asked):
            raise SweepError(self.stopped_reason)

    async def _attend(self) -> None:
        """Raise if the sweep must stop, and send the parts that may pass it."""
        self._stop_if_asked()
        while self.gives_way and not self._is_returning:
            if not await self._dispatcher.send_next(lambda part: part.passes_sweep):
                break
            self._stop_if_asked()

    async def _pause(self, until: float) -> None:
        await self._attend()
        while (left := until - self._now()) > 0:
            await self._dispatcher.wait_for_news(min(left, WAKE_INTERVAL))
            await self._attend()

    async def _ask[T](
        self, ask: Callable[[], Awaitable[T]], old_until: float = -inf
    ) -> tuple[T, int]:
        """Call `ask` with retries; return its result and the milliseconds it took."""

        async def timed() -> tuple[T, int]:
            await self._pause(self._now() + self._driver.busy_for())
            began = self._now()
            return await ask(), round(1000 * (self._now() - began))

        try:
            return await self._retrier.run(
                timed,
                SWEEP,
                old_until=old_until,
                interrupt=lambda _: self._stop_if_asked(),
            )
        except DisplayOffError:
            raise RefusedError from None

    async def _prove_on(self) -> None:
        """Raise if the display is off or silent, which would explain any failure."""

        async def ask() -> None:
            if not await self._driver.read_power(urgent=True):
                raise RefusedError

        with suppress(NoReplyError, RefusedError):
            if self._power.phase is not Phase.SILENT:
                await self._ask(ask)
                return
        await self._poller.sense_now()  # Standby shows only after several timeouts.
        raise DisplayOffError if self._controller.is_off else NoReplyError

    async def _note_first_code(self) -> None:
        self._first_code, _ = await self._ask(self._driver.read_input_code)
        self._code = self._first_code

    def _may_have(self, key: str, code: str) -> bool:
        """Return whether an input could be the one that is reported with a code."""
        return self._driver.is_input_code(key, code) is not False

    def _is_remotes(self, code: str) -> bool:
        """Return whether the remote, not the sweep, must have caused this code."""
        is_ours = any(self._may_have(key, code) for key in self._in_flight)
        return code != self._code and not is_ours

    def _is_passed(self, code: str, key: str) -> bool:
        """Return whether a code is a late report of an input selected before `key`."""
        if code == self._first_code or self._driver.is_input_code(key, code):
            return False
        return any(self._may_have(each, code) for each in self._in_flight - {key})

    async def _read_code(self) -> str:
        code = await self._driver.read_input_code()
        if self._is_remotes(code) and not self._driver.has_checksum:
            # A bit error can change the code.
            return await self._driver.read_input_code()
        return code

    async def _select(self, key: str) -> int | None:
        """Send an input, and return the milliseconds until it was acknowledged."""

        async def select() -> None:
            was_in_flight = key in self._in_flight
            self._in_flight.add(key)
            try:
                await self._driver.try_input(key)
            except RefusedError:
                if not was_in_flight:
                    self._in_flight.discard(key)
                raise

        _, milliseconds = await self._ask(select)
        self._selected = key
        self._driver.settling.after_input()
        return milliseconds if self._driver.acknowledges else None

    async def _wait_for_code(self, key: str, *, was_shown: bool) -> None:
        """After a switch, read the input code until it changes or time runs out."""
        driver, timing = self._driver, self._driver.timing

        async def read_new_code() -> None:
            if (code := await self._read_code()) == self._code:
                self._has_lagged = True
                raise OldValueError
            if self._is_remotes(code):
                raise SweepError(self.stopped_reason)
            self._code = code
            if self._is_returning and self._is_passed(code, key):
                raise OldValueError

        until, self._has_lagged = driver.settling.input_ends_at, False
        if was_shown or timing.pause_after_input:
            # Wait only for the lag if the input is unchanged, or if the manual sets a
            # waiting time, which should cover the switch.
            until -= timing.settling_after_input - timing.lag
        if self._code is not None:
            with suppress(OldValueError):
                await self._ask(read_new_code, until)
        self._in_flight.clear()

    def _is_shown(self, key: str) -> bool:
        return key == (self._selected or self._home)

    async def _mute_again(self) -> None:
        async def mute() -> None:
            if self._is_muted:  # A volume step may have ended the mute meanwhile.
                await self._driver.write(MUTE, value=True)

        if self._is_muted:
            await self._ask(mute)

    @property
    def _input_ends_mute(self) -> bool:
        return MUTE in self._driver.table.settings[SOURCE].implies

    async def _go_back(self) -> None:
        """Restore the first input and the mute, retrying even if the link is down."""

        def deadline(err: PlasmaError) -> float:
            if isinstance(self._cause, ClosedError) and isinstance(err, LinkLostError):
                raise err
            return inf

        if not (self._selected or self._in_flight):
            return
        self._is_returning = self.is_stranded = True
        with suppress(PlasmaError, TimeoutError):
            if not await self._hand_over():
                async with asyncio.timeout(RETURN_TIMEOUT):
                    await retry(
                        self._return, deadline, on=(NoReplyError, LinkLostError)
                    )
            self.is_stranded = False
        self._is_elsewhere |= self.is_stranded
        if self._code is None and self._selected != self._state[SOURCE]:
            # This display cannot report its input, so no poll would correct the state.
            self._tracker.presume_input(None if self._in_flight else self._selected)

    async def _hand_over(self) -> bool:
        """Send the user's input command if it is next; return whether that worked."""

        def may_go(part: Part) -> bool:
            return self.gives_way and (part.passes_sweep or part.key == SOURCE)

        while part := await self._dispatcher.send_next(may_go):
            if part.key != SOURCE or not part.is_done:
                continue
            key = str(part.value)
            was_shown = self._is_shown(key)
            self._in_flight.add(key)
            if part.error or key != self._state[SOURCE]:
                return False
            self._selected = key
            # A lagging display would still report the sweep's last input.
            with suppress(PlasmaError):
                if not was_shown:
                    await self._wait_for_code(key, was_shown=False)
            return True
        return False

    async def _return(self) -> None:
        began = self._now()
        try:
            try:
                await self._return_to_input()
            except SweepError:
                self._is_elsewhere = True  # The remote's choice stands.
            except RefusedError:
                await self._mute_again()
                raise
            if not self._is_elsewhere:
                await self._return_to_mute()
        except NoReplyError, LinkLostError:
            # Polls are paused, so nothing else would notice a half-open bridge.
            await self._driver.link.reopen_if_dead(began)
            raise

    async def _return_to_input(self) -> None:
        """Select the first input; raise `SweepError` if the remote chose another."""
        home, first_code = self._home, self._first_code
        if first_code is None:
            passed = self._in_flight - {home}
            # Some televisions refuse the input that they are already on.
            if self._selected != home or passed:
                await self._select(home)
            self._in_flight.clear()
            self._expect_home(passed)
            return
        code, _ = await self._ask(self._read_code)
        if code != first_code and self._is_remotes(code):
            raise SweepError(self.stopped_reason)
        self._code, passed = code, self._in_flight - {home}
        for key in self._inputs_with(first_code):
            with suppress(RefusedError):
                if self._code != first_code or self._selected != key or passed:
                    await self._select(key)
                if self._code != first_code:
                    await self._wait_for_code(key, was_shown=False)
                if self._code == first_code:
                    if key in self.codes:
                        self.codes[key] = self.codes.pop(key)
                    self._expect_home(passed)
                    return
        raise RefusedError

    def _inputs_with(self, code: str) -> list[str]:
        """Return the inputs that may have had the first code, the likeliest first."""
        # The first input is only inferred, but its code was read from the display.
        home, codes = self._home, self.codes
        possible = [each.key for each in self._driver.table.possible_inputs]
        keys = [key for key in possible if codes.get(key, code) == code]
        if self._driver.is_input_code(home, code):
            keys = [key for key in keys if key in codes or self._may_have(key, code)]
        keys.sort(key=lambda key: (key != home, key not in codes))
        # A switch by the remote may have recorded a wrong code for the first input, so
        # that input is still tried last.
        return keys if home in keys or home not in possible else [*keys, home]

    def _expect_home(self, passed: set[str]) -> None:
        """Keep a lagging display's reports of the swept inputs out of the state."""
        lag, until = self._driver.lag, self._driver.settling.input_ends_at
        home: Value = self._state[SOURCE]
        for key in passed:
            lag.expect(SOURCE, home, key, until)
            lag.expect(SOURCE, key, home, until)
        for key in self._driver.table.keys_of_input:
            lag.expect(key, None, self._state[key], until)

    async def _return_to_mute(self) -> None:
        try:
            await self._mute_again()
        except RefusedError:
            # A television that is still muted may refuse the mute command.
            if self._input_ends_mute:
                raise
        if not (self._is_muted and self._input_ends_mute):
            return
        # The input's signal can arrive a moment later, and end the mute again.
        until = self._now() + self._driver.timing.lag
        while not (self._dispatcher.queue.waiting or self._power.is_changing):
            if self._cause or self._now() >= until:
                await self._mute_again()
                return
            await self._dispatcher.wait_for_news(WAKE_INTERVAL)
