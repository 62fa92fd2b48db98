"""Finds out which inputs and requests a display supports, by trying each."""

from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import Any, NotRequired, TypedDict, override

from ..errors import DisplayOffError, NoReplyError, RefusedError
from ..features.settings import MUTE, POWER, SERIAL_NUMBER, SOURCE, Values
from ..features.table import Input, Table
from .evidence import Evidence
from .measured_times import SwitchStopwatch
from .sweep import Controls, InputSweep, SweepError

# An input counts as missing after this many failed tries.
ROUNDS = 2

type Progress = Callable[[float], None]  # The argument is the fraction done.


class InputFinding(TypedDict):
    """The result of selecting one input."""

    label: str
    command: NotRequired[str]  # Findings stored before version 1.4.0 lack this.
    taken: bool
    reads_back: str | None
    reply_ms: int | None


class RequestFinding(TypedDict):
    """The result of one request."""

    answered: bool
    reply_ms: int | None
    values: Values


class Findings(TypedDict):
    """What a check found, by input key and by the manual's name for each request."""

    inputs: dict[str, InputFinding]
    requests: dict[str, RequestFinding]
    # The starting input's code, if none of the inputs that were tried has that code.
    unknown_code: NotRequired[str]


def found_inputs(table: Table[Any], findings: Findings | None) -> tuple[Input, ...]:
    """Return the inputs that a check found plus the user's own, or else the table's."""
    tried = findings["inputs"] if findings else {}
    taken = {key for key, each in tried.items() if each["taken"]}
    if taken.isdisjoint(each.key for each in table.possible_inputs):
        return table.inputs
    return tuple(i for i in table.possible_inputs if i.key in taken or i.is_own)


def answered_requests(findings: Findings) -> dict[str, bool]:
    """Return whether a check got an answer to each request."""
    return {name: each["answered"] for name, each in findings["requests"].items()}


class DisplayCheck(InputSweep[Findings]):
    """Asks every request, and tries every input."""

    gives_way = False
    stopped_reason = "check_cut_short"

    def __init__(
        self, controls: Controls, evidence: Evidence, progress: Progress
    ) -> None:
        super().__init__(controls)
        self._evidence = evidence
        self._stopwatch = SwitchStopwatch(())
        self._findings: Findings | None = None
        self._progress = progress
        self._inputs = {
            each.key: InputFinding(
                label=each.label,
                command=self._driver.input_command(each.key),
                taken=False,
                reads_back=None,
                reply_ms=None,
            )
            for each in self._driver.table.possible_inputs
        }
        self._requests: dict[str, RequestFinding] = {}

    @override
    async def _hold(self) -> Findings:
        driver, learnt = self._driver, self._driver.learnt.values
        self._progress(0)
        # If the power is only assumed, the check may have begun in standby.
        was_on = driver.reports_power or driver.state[POWER]
        try:
            try:
                with self._evidence.transcribing() as transcript:
                    self._stopwatch = SwitchStopwatch(transcript)
                    findings = await super()._hold()
            except DisplayOffError, NoReplyError:
                if was_on:
                    raise SweepError("check_cut_short") from None
                raise SweepError("check_input_unknown") from None
            finally:
                # A display that cannot report its power may have been refusing inputs
                # because it was in standby, so its findings cannot be trusted.
                is_sound = self._findings and driver.reports_power
                if self.is_stranded and not is_sound:
                    raise SweepError("check_not_put_back")
            self._raise_if_stopped()
        except BaseException:
            driver.recall({**dict.fromkeys(driver.learnt.values), **learnt})
            raise
        self._schedule.apply_findings(answered_requests(findings))
        driver.learn_input_codes(self.codes)
        self._evidence.note_times(
            {**self._stopwatch.times(), "gap": driver.link.gap.kept}
        )
        return findings

    @override
    async def _work(self) -> Findings:
        self._driver.forget_unsupported()
        self._driver.settling.forget_habits()
        await self._prove_on()
        await self._ask_the_rest()
        self._found = {
            key: value
            for each in self._requests.values()
            for key in (SOURCE, MUTE)
            if (value := each["values"].get(key)) is not None
        }
        with suppress(NoReplyError, RefusedError):
            await self._note_first_code()
        is_believed = self._driver.acknowledges and self._home in self._inputs
        if self._first_code is None and not is_believed:
            raise SweepError("check_input_unknown")
        await self._try_inputs(self._inputs, {})
        # Two inputs share a code on some models, but a switch by the remote during the
        # check looks the same. So inputs with a shared code are tried again.
        count = Counter(self.codes.values())
        shared = {k: code for k, code in self.codes.items() if count[code] > 1}
        await self._try_inputs(shared, dict(shared))
        # The display may have been busy, or unable to answer on the first input.
        await self._ask_the_rest()
        await self._prove_on()
        if not any(each["taken"] for each in self._inputs.values()):
            raise SweepError("check_found_nothing")
        self._findings = Findings(inputs=self._inputs, requests=self._requests)
        if (code := self._first_code) and not self._is_known(code):
            self._findings["unknown_code"] = code
        return self._findings

    def _is_known(self, code: str) -> bool:
        """Return whether a code belongs to any input, including a refused one."""
        codes = self.codes
        return not codes or any(
            codes[key] == code
            if key in codes
            else self._driver.is_input_code(key, code)
            for key in self._inputs
        )

    @override
    def _inputs_with(self, code: str) -> list[str]:
        is_unknown = self._findings and "unknown_code" in self._findings
        return [] if is_unknown else super()._inputs_with(code)

    @override
    def _may_have(self, key: str, code: str) -> bool:
        # The check must accept codes that differ from the manual's, since finding them
        # is its purpose. Only the return to the first input relies on known codes.
        return not self._is_returning or super()._may_have(key, code)

    async def _ask_the_rest(self) -> None:
        """Ask each request that has not been answered yet."""
        table = self._driver.table
        for request in (*table.requests, *table.spare_requests):
            finding = self._requests.setdefault(
                request.name, RequestFinding(answered=False, reply_ms=None, values={})
            )
            if finding["answered"]:
                continue
            read = partial(self._driver.read, request, urgent=True)
            try:
                values, milliseconds = await self._ask(read)
                if not milliseconds:  # The driver reused the power request's reply.
                    values, milliseconds = await self._ask(read)
            except NoReplyError, RefusedError:
                await self._prove_on()
            else:
                finding["answered"], finding["reply_ms"] = True, milliseconds
                finding["values"] = {k: values[k] for k in values if k != SERIAL_NUMBER}

    async def _try_inputs(self, keys: Iterable[str], stayed: dict[str, str]) -> None:
        """Find out which inputs the display accepts, and the code of each.

        `stayed` maps an input to the code that did not change when it was selected.
        Either the input shares that code, or the display ignored the command. Selecting
        it again from an input with another code shows which.
        """
        pending, is_first_pass = list(keys), not self.codes
        failures: Counter[str] = Counter()
        while pending:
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
                # A Panasonic does not acknowledge the input that it is on already, and
                # that silence would count against `key`.
                if other and (self._selected, self._code) != (other, self.codes[other]):
                    await self._switch_to(other)
                before = self._code
                finding["reply_ms"] = await self._switch_to(key)
                finding["command"] = self._driver.input_command(key)
            except NoReplyError, RefusedError:
                await self._prove_on()
                failures[key] += 1
            else:
                if self._code is not None and self._code != before:
                    finding["reads_back"] = self.codes[key] = self._code
                    finding["taken"] = True
                elif self._code is None or (key in stayed and not other):
                    # No code confirms the switch, so trust the acknowledgement.
                    finding["taken"] = self._driver.acknowledges
                    failures[key] = ROUNDS
                else:
                    failures[key] += key in stayed
                    stayed[key] = self._code
            if not finding["taken"] and failures[key] < ROUNDS:
                pending.append(key)

    async def _switch_to(self, key: str) -> int | None:
        was_shown, before = self._is_shown(key), self._code
        self._stopwatch.before_select()
        milliseconds = await self._select(key)
        self._stopwatch.after_select()
        await self._wait_for_code(key, was_shown=was_shown)
        if self._code != before or (before is None and not was_shown):
            self._stopwatch.after_switch(has_lagged=self._has_lagged)
        return milliseconds
