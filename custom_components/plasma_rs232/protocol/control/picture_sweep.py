"""Reads and sets the picture of one input after the other.

The remote can change the input at any time, so a picture is accepted only if the
display reports the same input before and after the reading.
"""

from collections.abc import Awaitable, Callable, Collection
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import starmap
from typing import override

from ..errors import InvalidValueError, NoReplyError, RefusedError, WrongInputError
from ..features.settings import SIGNAL, SIGNAL_PRESENT, SOURCE, VOLUME, Value, Values
from ..features.state import State
from ..features.table import Request
from ..retry import retry
from .early_values import EarlyValues
from .retrier import OldValueError
from .state_tracker import Origin
from .sweep import WAKE_INTERVAL, Controls, InputSweep, SweepError

SIGNAL_INTERVAL = 1.0
# Values count as unread if no two of this many answers agree.
MAX_ANSWERS = 4


@dataclass(frozen=True)
class PictureReading:
    """The picture of one input."""

    values: Values
    # The display cannot report these keys, so their values are the last ones sent.
    last_set: frozenset[str]
    unread: frozenset[str]  # The display should have reported these, and did not.


class PictureSweep[ResultT](InputSweep[ResultT]):
    """Runs a callback that visits inputs, and reads or writes their pictures."""

    gives_way = True
    stopped_reason = "pictures_gave_way"

    def __init__(
        self,
        controls: Controls,
        early: EarlyValues,
        work: Callable[[PictureSweep[ResultT]], Awaitable[ResultT]],
    ) -> None:
        super().__init__(controls)
        self.signal: str | None = None  # The visited input's signal, if it is known.
        self._early = early
        self._do = work
        self._table = self._driver.table
        self._requests: list[Request] = []
        self._visited = State()  # The driver uses this in place of the real state.
        self._has_written = False

    async def visit(self, key: str) -> bool:
        """Go to an input, and return whether the display has taken it."""
        # Polls are paused, so a volume change by the remote would otherwise not show.
        await self._poller.read_now([VOLUME])
        try:
            # A display that acknowledges nothing may have missed the command.
            await retry(partial(self._go_to, key), on=(WrongInputError,))
        except RefusedError, WrongInputError:
            await self._prove_on()
            return False
        except NoReplyError:
            await self._prove_on()
            raise
        self._driver.lag.clear()
        self._visited, self._has_written = State(), False
        self._visited.update(self._known_on(key))
        await self._wait_for_signal()
        await self._keep_quiet()
        return True

    async def settle(self) -> None:
        """Wait until the display has settled, so that it cannot lose a setting."""
        await self._pause(self._driver.settling.ends_at)

    async def read(self, expected: Values) -> PictureReading:
        """Return the visited input's picture.

        A doubtful value is read again, unless it equals the `expected` one.
        """
        keys, readable = self._table.picture_keys, self._schedule.readable
        for request in self._requests:
            if wanted := request.keys.intersection(keys):
                await self._read(request, wanted, expected)
        await self._confirm_input()
        known = self._visited.values
        applies = {key: self._table.applies(key, known) for key in keys}
        values = {
            key: known[key]
            for key in keys
            if key in known and applies[key] and (key in readable or self._is_own(key))
        }
        if self._has_written:
            self._record({k: values[k] for k in values.keys() & readable}, Origin.READ)
        missing = (k for k in keys if k not in values and applies[k] is not False)
        return PictureReading(
            values, frozenset(values.keys() - readable), readable.intersection(missing)
        )

    async def write(self, values: Values) -> set[str]:
        """Send values to the visited input, and return the keys that were not taken."""
        failed: set[str] = set()
        try:
            for key, value in values.items():
                try:
                    await self._write(key, self._table.settings[key].validate(value))
                # A saved level can be outside the setting's range.
                except InvalidValueError:
                    failed.add(key)
                except NoReplyError, RefusedError:
                    await self._prove_on()
                    failed.add(key)
        finally:
            with suppress(NoReplyError):
                await self._driver.leave_modes()
        if any(self._table.settings[key].is_mode for key in values.keys() - failed):
            # After a mode change, the display may briefly report the old mode's levels,
            # and nothing in the reply shows that.
            await self._pause(self._now() + self._driver.timing.lag)
        return failed

    @override
    async def _wait_until_steady(self) -> None:
        await super()._wait_until_steady()
        # Sent values must be verified before leaving this input.
        while self._early.keys:
            await self._pause(self._now() + WAKE_INTERVAL)
        self._requests = self._schedule.requests

    @override
    async def _work(self) -> ResultT:
        if SOURCE in self._schedule.readable:
            await self._note_first_code()
            # The remote can have chosen another input since the job read it.
            if not self._may_have(self._home, str(self._first_code)):
                raise SweepError(self.stopped_reason)
        return await self._do(self)

    def _is_own(self, key: str) -> bool:
        return key in self._table.keys_of_input

    def _known_on(self, source: str) -> Values:
        """Return what is known of an input before it has been read."""
        state, picture = self._state, self._table.picture_keys
        is_home = source == state[SOURCE]
        own = state.values if is_home else state.other_inputs.get(source, {})
        return {
            **{k: v for k, v in state.values.items() if k not in picture},
            **{k: v for k, v in own.items() if self._tracker.belongs_to_input(k)},
            SOURCE: source,
        }

    async def _go_to(self, key: str) -> None:
        before, was_shown = self._code, self._is_shown(key)
        try:
            await self._select(key)
        except RefusedError:
            # A display may be refusing because its remote has just changed the input.
            await self._confirm_input()
            # Some displays refuse the input that they are already on.
            if not was_shown or before is not None:
                raise
        # A display can report the new input together with the old input's picture.
        until = self._now() + self._driver.timing.lag
        await self._keep_quiet()
        if was_shown:
            # The input code will not change, so there is nothing to poll for.
            await self._pause(until)
        await self._wait_for_code(key, was_shown=was_shown)
        if (code := self._code) is not None:
            is_its_code = self._driver.is_input_code(key, code)
            if not (
                is_its_code or (is_its_code is None and (was_shown or code != before))
            ):
                raise WrongInputError
            self.codes[key] = code
        await self._pause(until)

    async def _keep_quiet(self) -> None:
        if self._input_ends_mute:
            with suppress(RefusedError):
                await self._mute_again()

    async def _wait_for_signal(self) -> None:
        """Read the signal, which a display may report as absent until it has locked."""
        for request in (each for each in self._requests if SIGNAL in each.keys):
            await self._read(request, request.keys, {})
            while (
                self._visited[SIGNAL_PRESENT] is False
                and self._driver.settling.is_settling
            ):
                await self._pause(self._now() + SIGNAL_INTERVAL)
                await self._read(request, request.keys, {})
        signal = self._visited[SIGNAL]
        self.signal = None if signal is None else str(signal)

    async def _confirm_input(self) -> None:
        if self._code is None:
            return
        try:
            code, _ = await self._ask(self._read_code)
        except NoReplyError, RefusedError:
            await self._prove_on()
            raise
        if code != self._code:
            raise SweepError(self.stopped_reason)

    async def _read(
        self, request: Request, keys: Collection[str], expected: Values
    ) -> None:
        """Read `keys` with a request, and record their values, or None on failure."""
        driver = self._driver

        async def read() -> Values:
            with driver.assuming(self._visited):
                answer = await driver.read(request, urgent=True)
            values = {key: answer.get(key) for key in keys}
            if driver.news(values) != values:
                raise OldValueError
            return values

        def is_in_doubt(key: str, value: Value) -> bool:
            # Without a checksum, one flipped bit can change a value. A missing value
            # may come from a temporary refusal.
            return value != expected.get(key) and (
                value is None or not driver.has_checksum
            )

        answers: list[Values] = []
        try:
            while len(answers) < MAX_ANSWERS:
                values, _ = await self._ask(read, self._now() + driver.timing.lag)
                if values in answers or not any(starmap(is_in_doubt, values.items())):
                    self._visited.update(values)
                    return
                answers.append(values)
        except NoReplyError:
            await self._prove_on()
            if self._schedule.is_dependable(request) and SIGNAL not in keys:
                raise
        except RefusedError:
            await self._prove_on()
        self._visited.update(dict.fromkeys(keys))

    async def _write(self, key: str, value: Value) -> None:
        driver, is_retry = self._driver, False

        async def write() -> Values:
            nonlocal is_retry
            # The remote can change the input between retries.
            if is_retry and self._code and await self._read_code() != self._code:
                raise SweepError(self.stopped_reason)
            is_retry = True
            with driver.assuming(self._visited):
                return await driver.write(key, value)

        written, _ = await self._ask(write)
        until = self._now() + driver.timing.lag
        for each, new in written.items():
            driver.lag.expect(each, self._visited[each], new, until)
        forgotten = filter(
            self._tracker.belongs_to_input, self._table.settings[key].forgets
        )
        values = {**dict.fromkeys(forgotten), **written}
        self._visited.update(values)
        self._record(
            values, Origin.ACKNOWLEDGED if driver.acknowledges else Origin.PRESUMED
        )

    def _record(self, values: Values, origin: Origin) -> None:
        """Write the sweep's changes to the display's real state."""
        source, self._has_written = str(self._visited[SOURCE]), True
        self._early.forget_input(source)
        self._tracker.set_on_input(source, values, origin)
