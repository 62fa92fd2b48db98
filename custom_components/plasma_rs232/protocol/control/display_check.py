"""Letting a display say which inputs and requests it has."""

import asyncio
from collections import Counter
from collections.abc import Awaitable, Callable, Coroutine, Iterable
from contextlib import suppress
from functools import partial
from math import inf
from typing import Any, TypedDict

from ..drivers.base import AnyDriver
from ..errors import (
    DisplayOffError,
    LinkLostError,
    NoReplyError,
    PlasmaError,
    RefusedError,
)
from ..features.settings import MUTE, POWER, SERIAL_NUMBER, SOURCE, Values
from ..features.table import Input, Table
from ..retry import retry
from .power import Phase, PowerMachine
from .retrier import CHECK, OldValueError, Retrier

# An input is given up after so many rounds.
ROUNDS = 2
STOP_INTERVAL = 0.25
PUT_BACK_TIMEOUT = 30.0

type Progress = Callable[[float], None]  # The argument is the share that is done.


class CheckError(PlasmaError):
    """A check ended without a result."""


class InputFinding(TypedDict):
    """What came of selecting one input."""

    label: str
    taken: bool
    reads_back: str | None
    reply_ms: int | None


class RequestFinding(TypedDict):
    """What came of one request."""

    answered: bool
    reply_ms: int | None
    values: Values


class Findings(TypedDict):
    """What a check found, by input key and by the manual's name for each request."""

    inputs: dict[str, InputFinding]
    requests: dict[str, RequestFinding]


def found_inputs(table: Table[Any], findings: Findings | None) -> tuple[Input, ...]:
    """Return the inputs that a check found, or without one the manual's."""
    tried = findings["inputs"] if findings else {}
    taken = {key for key, each in tried.items() if each["taken"]}
    return tuple(i for i in table.possible_inputs if i.key in taken) or table.inputs


class DisplayCheck:
    """One run. It has the display to itself, and leaves it as it was."""

    def __init__(
        self,
        driver: AnyDriver,
        power: PowerMachine,
        retrier: Retrier,
        progress: Progress,
    ) -> None:
        # Each input that was taken has its code here. The one on show ends up last.
        self.codes: dict[str, str] = {}
        self._driver = driver
        self._power = power
        self._retrier = retrier
        self._progress = progress
        self._now = asyncio.get_running_loop().time
        self._inputs = {
            each.key: InputFinding(
                label=each.label, taken=False, reads_back=None, reply_ms=None
            )
            for each in driver.table.possible_inputs
        }
        self._requests: dict[str, RequestFinding] = {}
        self._code: str | None = None  # The display reported this input code last.
        # The display was last sent this input, or "" if that may not have arrived.
        self._selected: str | None = None
        self._stopped = self._is_returning = self._was_on = False

    def stop(self) -> None:
        """End the run at its next step."""
        self._stopped = True

    async def run(self) -> Findings:
        """Let the last input settle, ask every request, and then try every input."""
        self._progress(0)
        # Where the power is only assumed, selecting an input settles that too.
        self._was_on = bool(self._driver.reports_power or self._driver.state[POWER])
        # Until then, the display could name the input that it is leaving.
        while self._now() < self._driver.settling.input_ends_at:
            self._stop_if_asked()
            await asyncio.sleep(STOP_INTERVAL)
        learnt = self._driver.learnt.values
        self._driver.forget_unsupported()
        self._driver.settling.forget_habits()
        try:
            await self._try_everything()
        except BaseException:
            self._driver.recall({**dict.fromkeys(self._driver.learnt.values), **learnt})
            raise
        return Findings(inputs=self._inputs, requests=self._requests)

    async def _try_everything(self) -> None:
        await self._prove_on()
        await self._ask_the_rest()
        known = {**self._driver.state.values}
        for each in self._requests.values():
            known |= {k: v for k, v in each["values"].items() if v is not None}
        with suppress(NoReplyError, RefusedError):
            self._code, _ = await self._with_retries(self._driver.read_input_code)
        first_code = self._code
        if first_code is None and not (self._driver.acknowledges and known.get(SOURCE)):
            raise CheckError("check_input_unknown")
        try:
            await self._try_inputs(self._inputs, {})
            # Two inputs do share a code on some models, but the remote has that effect too.
            count = Counter(self.codes.values())
            shared = {k: code for k, code in self.codes.items() if count[code] > 1}
            await self._try_inputs(shared, dict(shared))
            # The display may have been busy, or unable to answer on the first input.
            await self._ask_the_rest()
            await self._prove_on()
        finally:
            self._is_returning = True
            await _shielded(self._put_back(known, first_code))
            self._is_returning = False
        self._stop_if_asked()
        if not any(each["taken"] for each in self._inputs.values()):
            raise CheckError("check_found_nothing")

    def _stop_if_asked(self) -> None:
        if (self._stopped or self._power.wanted is False) and not self._is_returning:
            raise CheckError("check_cut_short")

    async def _timed[T](self, ask: Callable[[], Awaitable[T]]) -> tuple[T, int]:
        await asyncio.sleep(self._driver.busy_for())
        began = self._now()
        return await ask(), round(1000 * (self._now() - began))

    async def _with_retries[T](
        self, ask: Callable[[], Awaitable[T]], old_until: float = -inf
    ) -> tuple[T, int]:
        """Return an answer and its milliseconds; one refusal or silence proves nothing."""
        try:
            return await self._retrier.run(
                partial(self._timed, ask),
                CHECK,
                old_until=old_until,
                interrupt=lambda _: self._stop_if_asked(),
            )
        except DisplayOffError:
            raise RefusedError from None

    async def _prove_on(self) -> None:
        """Make sure that what is being refused or ignored is not simply everything."""

        async def ask() -> None:
            if not await self._driver.read_power(urgent=True):
                raise RefusedError

        with suppress(NoReplyError, RefusedError):
            if self._power.phase is not Phase.SILENT:
                await self._with_retries(ask)
                return
        raise CheckError("check_cut_short" if self._was_on else "check_input_unknown")

    async def _ask_the_rest(self) -> None:
        """Ask each request that has not been answered yet."""
        table = self._driver.table
        for request in (*table.requests, *table.spare_requests):
            finding = self._requests.setdefault(
                request.name, RequestFinding(answered=False, reply_ms=None, values={})
            )
            if finding["answered"]:
                continue
            self._stop_if_asked()
            read = partial(self._driver.read, request, urgent=True)
            try:
                values, milliseconds = await self._with_retries(read)
                if not milliseconds:  # The driver had it from asking for the power.
                    values, milliseconds = await self._with_retries(read)
            except NoReplyError, RefusedError:
                await self._prove_on()
            else:
                finding["answered"], finding["reply_ms"] = True, milliseconds
                finding["values"] = {k: values[k] for k in values if k != SERIAL_NUMBER}

    async def _try_inputs(self, keys: Iterable[str], stayed: dict[str, str]) -> None:
        """Find out whether some inputs are taken, and how they read back.

        `stayed` has the code that stayed when an input was selected. The input shares
        it, or the display has ignored the command: coming from another code tells which.
        """
        pending, is_first_pass = list(keys), not self.codes
        failures: Counter[str] = Counter()
        while pending:
            self._stop_if_asked()
            if is_first_pass:
                self._progress(1 - len(pending) / len(self._inputs))
            key = pending.pop(0)
            finding, other = self._inputs[key], None
            finding["taken"], finding["reads_back"] = False, None
            self.codes.pop(key, None)
            if key in stayed:
                other = next(
                    (k for k, c in self.codes.items() if c != stayed[key]), None
                )
            try:
                if other:
                    await self._select(other)
                before = self._code
                finding["reply_ms"] = await self._select(key)
            except NoReplyError, RefusedError:
                await self._prove_on()
                failures[key] += 1
            else:
                if self._code is not None and self._code != before:
                    finding["reads_back"] = self.codes[key] = self._code
                    finding["taken"] = True
                elif self._code is None or (key in stayed and not other):
                    # The acknowledgement is all there is to go by.
                    finding["taken"] = self._driver.acknowledges
                    failures[key] = ROUNDS
                else:
                    failures[key] += key in stayed
                    stayed[key] = self._code
            if not finding["taken"] and failures[key] < ROUNDS:
                pending.append(key)

    async def _select(self, key: str) -> int | None:
        """Select an input, and read its code once that changes or has had time to."""
        driver, before = self._driver, self._code

        async def select() -> None:
            previous, self._selected = self._selected, ""
            try:
                await driver.try_input(key)
            except RefusedError:
                self._selected = previous
                raise

        async def read_new_code() -> None:
            self._code = await driver.read_input_code()
            if self._code == before:
                raise OldValueError

        is_shown = key == (self._selected or driver.state[SOURCE])
        _, milliseconds = await self._with_retries(select)
        self._selected = key
        driver.settling.after_input()
        if before is not None:
            # Where the manual sets a waiting time, that is the time that a switch takes.
            timeout = (
                driver.timing.lag if is_shown else driver.timing.settling_after_input
            )
            deadline = self._now() + timeout * (driver.busy_for() <= 0)
            with suppress(OldValueError):
                await self._with_retries(read_new_code, deadline)
        return milliseconds if driver.acknowledges else None

    async def _put_back(self, known: Values, first_code: str | None) -> None:
        """Return to the first input and mute, even over a link that has to return first."""
        if self._selected is None:
            return
        done = False
        with suppress(TimeoutError):
            async with asyncio.timeout(PUT_BACK_TIMEOUT):
                back = await self._insist(
                    partial(self._return_to, str(known.get(SOURCE)), first_code)
                )
                if known.get(MUTE):
                    mute = partial(self._driver.write, MUTE, value=True)
                    # A set that has kept its mute may refuse it for that reason.
                    kept = MUTE not in self._driver.table.settings[SOURCE].implies
                    back &= (
                        await self._insist(partial(self._with_retries, mute)) or kept
                    )
                done = back
        if not done:
            raise CheckError("check_not_put_back")

    async def _insist(self, step: Callable[[], Awaitable[object]]) -> bool:
        """Repeat a step until it succeeds or the display refuses it."""

        async def attempt() -> None:
            began = self._now()
            try:
                await step()
            except NoReplyError, LinkLostError:
                # No poll is running that would notice a half-open bridge.
                await self._driver.link.reopen_if_dead(began)
                raise

        try:
            await retry(attempt, inf, on=(NoReplyError, LinkLostError))
        except RefusedError:
            return False
        return True

    async def _return_to(self, believed: str, code: str | None) -> None:
        if code is None:
            # Some sets refuse the input that they are on.
            if self._selected != believed:
                await self._select(believed)
            return
        self._code, _ = await self._with_retries(self._driver.read_input_code)
        # Which input it was on is only believed, but the code that it had is certain.
        keys = [key for key in self._inputs if self.codes.get(key, code) == code]
        keys.sort(key=lambda key: (key != believed, key not in self.codes))
        if believed in self._inputs and believed not in keys:
            keys.append(believed)  # The remote may have given it a false code.
        for key in keys:
            with suppress(RefusedError):
                await self._select(key)
                if self._code == code:
                    if key in self.codes:
                        self.codes[key] = self.codes.pop(key)
                    return
        raise RefusedError


async def _shielded(work: Coroutine[None, None, None]) -> None:
    """Await some work, holding back a cancellation until it is over."""
    task = asyncio.create_task(work, name="plasma check")
    try:
        await asyncio.wait([task])
    finally:
        if (caller := asyncio.current_task()) and caller.cancelling():
            with suppress(PlasmaError):
                await task
            raise asyncio.CancelledError
    await task
