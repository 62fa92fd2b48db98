"""Letting a display say which inputs and requests it has."""

import asyncio
from collections import Counter
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
from typing import Any, TypedDict

from ..drivers.read_back import SWITCHING
from ..drivers.seam import AnyDriver
from ..errors import LinkLostError, NoReplyError, PlasmaError, RefusedError
from ..features.settings import MUTE, POWER, SERIAL_NUMBER, SOURCE, Value, Values
from ..features.table import Input, Table
from .power import Power

TRIES = 3
# An input is given up after so many rounds, each with the driver's own retries.
STRIKES = 2
PAUSE = 0.25
LONGEST_PUT_BACK = 30.0

type Progress = Callable[[float], None]  # the share that is done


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


class Check:
    """One run. It has the display to itself, and leaves it as it was."""

    def __init__(self, driver: AnyDriver, power: Power, progress: Progress) -> None:
        """Prepare; a wish to turn off ends the run."""
        self.codes: dict[str, str] = {}  # how each input that was taken reads back
        self._driver = driver
        self._power = power
        self._progress = progress
        self._now = asyncio.get_running_loop().time
        self._inputs = {
            each.key: InputFinding(
                label=each.label, taken=False, reads_back=None, reply_ms=None
            )
            for each in driver.table.possible_inputs
        }
        self._code: str | None = None  # the latest that was read
        self._stopped = False

    def stop(self) -> None:
        """End the run at its next step."""
        self._stopped = True

    async def run(self) -> Findings:
        """Ask every request, and then try every input."""
        self._progress(0)
        self._driver.reconsider()
        await self._prove_on()
        requests = await self._ask_everything()
        known = {**self._driver.state.values}
        for each in requests.values():
            known |= {k: v for k, v in each["values"].items() if v is not None}
        with suppress(NoReplyError, RefusedError):
            self._code, _ = await self._insist(self._driver.read_input_code)
        first_code = self._code
        if first_code is None and not (self._driver.acknowledges and known.get(SOURCE)):
            raise CheckError("check_input_unknown")
        try:
            await self._try_inputs()
            await self._prove_on()
        finally:
            await self._put_back(known, first_code)
        self._go_on()
        if not any(each["taken"] for each in self._inputs.values()):
            raise CheckError("check_found_nothing")
        return Findings(inputs=self._inputs, requests=requests)

    def _go_on(self) -> None:
        if self._stopped or self._power.wanted is False:
            raise CheckError("check_cut_short")

    async def _timed[T](self, ask: Callable[[], Awaitable[T]]) -> tuple[T, int]:
        await asyncio.sleep(self._driver.busy_for())
        began = self._now()
        return await ask(), round(1000 * (self._now() - began))

    async def _insist[T](self, ask: Callable[[], Awaitable[T]]) -> tuple[T, int]:
        """Return an answer and its milliseconds; one refusal or silence proves nothing."""
        for _ in range(TRIES - 1):
            with suppress(NoReplyError, RefusedError):
                return await self._timed(ask)
            await asyncio.sleep(PAUSE)
        return await self._timed(ask)

    async def _prove_on(self) -> None:
        """Make sure that what is being refused or ignored is not simply everything."""
        if self._driver.reports_power or self._driver.state[POWER]:
            with suppress(NoReplyError, RefusedError):
                on, _ = await self._insist(
                    partial(self._driver.read_power, urgent=True)
                )
                if on:
                    return
            raise CheckError("check_cut_short")

    async def _ask_everything(self) -> dict[str, RequestFinding]:
        table, found = self._driver.table, {}
        for request in (*table.requests, *table.spare_requests):
            self._go_on()
            finding = RequestFinding(answered=False, reply_ms=None, values={})
            try:
                read = partial(self._driver.read, request, urgent=True)
                values, finding["reply_ms"] = await self._insist(read)
            except NoReplyError, RefusedError:
                await self._prove_on()
            else:
                finding["answered"] = True
                finding["values"] = {k: values[k] for k in values if k != SERIAL_NUMBER}
            found[request.name] = finding
        return found

    async def _try_inputs(self) -> None:
        pending, total = list(self._inputs), len(self._inputs)
        strikes: Counter[str] = Counter()
        # The code that stayed when an input was selected. The input shares it, or the
        # display has ignored the command: coming from another code tells which.
        stayed: dict[str, str] = {}
        while pending:
            self._go_on()
            self._progress(1 - len(pending) / total)
            key = pending.pop(0)
            finding, other = self._inputs[key], None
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
                strikes[key] += 1
            else:
                if self._code is not None and self._code != before:
                    finding["reads_back"] = self.codes[key] = self._code
                    finding["taken"] = True
                elif self._code is None or (key in stayed and not other):
                    finding["taken"] = (
                        self._driver.acknowledges
                    )  # all there is to go by
                    strikes[key] = STRIKES
                else:
                    strikes[key] += key in stayed
                    stayed[key] = self._code
            if not finding["taken"] and strikes[key] < STRIKES:
                pending.append(key)

    async def _select(self, key: str) -> int | None:
        """Select an input, and read its code once that changes or has had time to."""
        _, milliseconds = await self._timed(partial(self._driver.try_input, key))
        before, deadline = self._code, self._now() + SWITCHING
        while before is not None and self._code == before:
            last = self._now() + self._driver.busy_for() >= deadline
            try:
                self._code, _ = await self._insist(self._driver.read_input_code)
            except NoReplyError, RefusedError:
                if last:
                    raise
            if last:
                break
            await asyncio.sleep(PAUSE)
        return milliseconds if self._driver.acknowledges else None

    async def _put_back(self, known: Values, first_code: str | None) -> None:
        """Return to the first input and mute, even over a link that has to return first."""
        with suppress(TimeoutError):
            async with asyncio.timeout(LONGEST_PUT_BACK):
                failures = 0
                while failures < STRIKES:
                    try:
                        await self._return_to(known.get(SOURCE), first_code)
                        if known.get(MUTE):
                            await self._driver.write(MUTE, value=True)
                    except PlasmaError as err:
                        failures += not isinstance(err, LinkLostError)
                        await asyncio.sleep(PAUSE)
                    else:
                        return
        raise CheckError("check_not_put_back")

    async def _return_to(self, believed: Value, code: str | None) -> None:
        if code is not None:
            self._code, _ = await self._insist(self._driver.read_input_code)
        # Which input it was on is only believed, but the code that it had is certain.
        keys = [key for key in self._inputs if self.codes.get(key, code) == code]
        keys.sort(key=lambda key: (key not in self.codes, key != believed))
        for key in keys:
            with suppress(RefusedError):
                await self._select(key)
                if self._code == code:
                    return
        raise RefusedError
