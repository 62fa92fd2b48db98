"""The driver for Pioneer's televisions.

`VMT` tells the power, and draws nothing. A set that lacks it is asked `INP`, which is
refused in standby. That query draws, so the on-screen display is hidden for it, and that
may disturb a menu. So such a set is polled while it is off, and while it is on only if
its owner allows that. One that cannot hide its on-screen display is asked only then.
"""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cached_property
from math import inf
import re
from typing import override

from ...errors import NoReplyError, RefusedError
from ...features.settings import (
    PICTURE_OFF,
    POWER,
    SOURCE,
    VOLUME,
    VOLUME_STEP,
    Value,
    Values,
)
from ...features.table import Request
from ..base import Driver, RawResult, brief_turnaround
from ..input_codes import InputCodeLearner
from ..text import after_steps, has_frame
from .client import TvClient, UnknownCommandError
from .frames import (
    UNKNOWN_REPLIES,
    any_reply_reader,
    parse_command,
    service_values,
    volume_steps,
)
from .table import (
    HIDE,
    LETTERS_IN_USE,
    LOUDEST,
    PICTURE,
    QUERIES,
    SENSE,
    SERVICE_DATA,
    SHOW,
    TUNER_REPLIES,
    TvTable,
)
from .timing import TIMING


class TvDriver(Driver[TvTable, Request, str]):
    """Speaks to one set, and draws nothing on its picture unless its owner allows that."""

    timing = TIMING
    acknowledges = refuses_in_standby = True
    silent_in_standby = False
    poll_interval = 5
    private = (UNKNOWN_REPLIES,)
    private_request = re.compile(rb"\x02\*\*Q")
    input_example = "INPS09"

    _may_be_visible: bool | None = None  # Only a poll says, and a search makes none.
    _sensed = ""  # The query for the power got this answer last.
    # A power command that got no reply may still have arrived.
    _unanswered: bool | None = None
    # The set was asked at this time whether it has this command's value, and had not.
    _lacked = -inf, ""

    @cached_property
    def _client(self) -> TvClient:
        return TvClient(self.link, self.learnt)

    @cached_property
    def _input_codes(self) -> InputCodeLearner:
        commands = self.table.rows[SOURCE].commands
        codes = {key: TUNER_REPLIES.get(key, (text,)) for key, text in commands.items()}
        return InputCodeLearner(
            self.learnt,
            TIMING,
            {k: v[:1] for k, v in codes.items()},
            codes,
            self.table.inputs,
        )

    @property
    @override
    def reports_power(self) -> bool:
        lacks = self._client.lacks
        by_input = not lacks(QUERIES[SOURCE]) and (
            bool(self._may_be_visible) or not lacks(HIDE)
        )
        return not self.one_way and (by_input or not lacks(SENSE))

    @property
    @override
    def polls_power(self) -> bool:
        is_allowed = self._may_be_visible or not self._client.lacks(SENSE)
        return self.reports_power and is_allowed

    @property
    @override
    def unsupported_keys(self) -> Iterable[str]:
        lacks = self._client.lacks
        drawing = [key for key, query in QUERIES.items() if lacks(query) or lacks(HIDE)]
        return [*drawing, PICTURE_OFF] if lacks(SENSE) else drawing

    @property
    @override
    def is_switching_input(self) -> bool:
        return self._input_codes.is_switching

    @staticmethod
    @override
    def parse_input(typed: str) -> str | None:
        command = parse_command(typed)
        return command if re.fullmatch("INPS[0-9]{2}|IN[A-OQ-Z]", command) else None

    @staticmethod
    @override
    def command_for_code(code: str) -> str:
        return code

    @staticmethod
    @override
    def resembles_reply(sent: bytes, heard: bytes) -> bool:
        return has_frame(heard)

    @override
    async def send_power(self, *, on: bool) -> None:
        text = self.table.rows[POWER].commands[on]
        if self.one_way:
            await self._client.send(text)
            return
        async with self._client.lock:
            self._unanswered = None
            try:
                await self._client.exchange(text, TIMING.power_reply)
            except NoReplyError:
                self._unanswered = on
                raise
            except UnknownCommandError:
                raise
            except RefusedError:
                # A set refuses the power that it has already. One that can tell is asked.
                if self.reports_power or (not on and await self._may_be_busy()):
                    raise

    @override
    async def read_power(self, *, urgent: bool = False, briefly: bool = False) -> bool:
        client = self._client
        turnaround = brief_turnaround(self.link, TIMING) if briefly else TIMING.reply
        try:
            await self._sense(turnaround, urgent=urgent)
        except UnknownCommandError:
            # An assumption must not pass for proof that a command has arrived.
            if self.state[POWER] is None or self._unanswered:
                raise
            return bool(self.state[POWER]) or self._unanswered is False
        except RefusedError:
            return False
        # A waiting command goes first, where a poll will restore the on-screen display.
        can_wait = urgent and self.polls_power
        if self.state[POWER] and client.may_be_hidden and not can_wait:
            await self.leave_modes()
            self._raise_if_left_hidden()
        return True

    @override
    async def read(self, request: Request, *, urgent: bool = False) -> Values:
        if request is PICTURE:
            sensed, self._sensed = self._sensed, ""
            reply = sensed or await self._client.if_known(SENSE, urgent=urgent)
            return {PICTURE_OFF: self.table.rows[PICTURE_OFF].value_of(reply)}
        values: dict[str, Value] = {}
        client = self._client
        async with client.lock, client.hidden():
            if request is SERVICE_DATA:
                reader = any_reply_reader(request.name, LETTERS_IN_USE)
                reply = await client.exchange(request.name, TIMING.reply, reader=reader)
                return service_values(request.name, reply)
            for key, query in QUERIES.items():
                ask = client.ask_patiently if key == SOURCE else client.if_known
                try:
                    values[key] = self._decode(key, await ask(query))
                except UnknownCommandError:
                    continue
                except RefusedError:
                    if key == SOURCE:
                        raise  # Every set has an input, so this one is not ready.
                    if self.table.rows[key].setting.per_input:
                        values[key] = None  # The input or signal has no such mode.
        self._raise_if_left_hidden()
        return values

    @override
    async def write(self, key: str, value: Value) -> Values:
        await self._set(key, value)
        return self._wrote(key, value)

    @override
    def parse_raw(self, typed: str, *, to_all: bool) -> str:
        return parse_command(typed)

    @override
    async def send_raw(self, command: str) -> RawResult:
        client, reply = self._client, None
        sets = {
            key: value
            for key, row in self.table.rows.items()
            if (value := row.value_of(command)) is not None
        }
        reader = None if sets else any_reply_reader(command, LETTERS_IN_USE)
        if self.one_way:
            await client.send(command)
        elif command in QUERIES.values() and not client.lacks(HIDE):
            async with client.lock, client.hidden():
                reply = await client.exchange(command, reader=reader)
        else:
            async with client.lock:
                reply = await client.exchange(command, reader=reader)
        recognized: dict[str, Value] = {}
        for key, value in sets.items():
            recognized |= self._wrote(key, value)
        if (steps := volume_steps(command)) is not None:
            recognized = {VOLUME: None, **self._wrote(VOLUME_STEP, steps)}
        elif not recognized and command[3:]:
            # A choice that the table has no name for.
            recognized = {k: None for k, v in QUERIES.items() if v == command[:3]}
        is_known = bool(sets or steps) or command in (
            SENSE,
            HIDE,
            SHOW,
            *QUERIES.values(),
        )
        return RawResult(command, reply, recognized, is_known)

    @override
    async def try_input(self, key: str) -> None:
        await self._set(SOURCE, key)

    @override
    async def read_input_code(self) -> str:
        async with self._client.lock, self._client.hidden():
            return await self._client.if_known(QUERIES[SOURCE])

    @override
    def allow_visible_queries(self, *, allowed: bool) -> None:
        self._may_be_visible = allowed

    @override
    def forget_unsupported(self) -> None:
        self._client.forget_unsupported()

    @override
    def is_input_code(self, key: str, code: str) -> bool | None:
        return self._input_codes.is_code_of(key, code)

    @override
    def is_manuals_code(self, key: str, code: str) -> bool:
        return code in TUNER_REPLIES.get(key, self.table.input_commands[key])

    @override
    def learn_input_codes(self, codes: Mapping[str, str]) -> None:
        self._input_codes.replace(codes)

    @override
    async def leave_modes(self) -> None:
        if not self.one_way and self.state[POWER] and self._client.may_be_hidden:
            async with self._client.lock:
                await self._client.show()

    async def _sense(self, turnaround: float, *, urgent: bool) -> None:
        """Ask something that only a set that is on has an answer to."""
        client, query = self._client, QUERIES[SOURCE]
        if not self.reports_power:
            # Such a set is asked only in a transition, to hear it answer.
            await client.exchange(SENSE, turnaround, urgent=urgent)
            return
        if not client.lacks(SENSE):
            try:
                self._sensed = await client.if_known(SENSE, turnaround, urgent=urgent)
            except UnknownCommandError:
                # A search has its answer, and sends what may be a stranger nothing else.
                if self._may_be_visible is None:
                    raise
            else:
                return
        async with client.lock:
            try:
                await client.ask_unseen(
                    query, turnaround, is_settling=self.settling.is_settling
                )
            except UnknownCommandError:
                if not self._may_be_visible:
                    raise
                await client.if_known(query, turnaround)

    async def _may_be_busy(self) -> bool:
        """Return whether a set that cannot tell its power may be on, and not ready."""
        if self.state[POWER] and not self.settling.is_settling:
            # A set that is ready says that it does not know this query.
            with suppress(UnknownCommandError):
                await self._client.exchange(SENSE, TIMING.reply)
        return self.settling.is_settling

    def _raise_if_left_hidden(self) -> None:
        """Have a query asked again, where no poll would restore the on-screen display."""
        client = self._client
        if client.may_be_hidden and not (client.lacks(SHOW) or self.polls_power):
            raise NoReplyError

    def _decode(self, key: str, reply: str) -> Value:
        if key == SOURCE:
            return self._input_codes.read(reply, self._loop.time())
        return self.table.rows[key].value_of(reply)

    async def _set(self, key: str, value: Value) -> None:
        row, client = self.table.rows[key], self._client
        text = row.commands[value]
        if self.one_way:
            await client.send(text)
            return
        async with client.lock:
            try:
                await client.exchange(text)
            except UnknownCommandError:
                raise
            except RefusedError:
                # Some sets refuse a value that they have already.
                asked_at, asked = self._lacked
                is_recent = asked == text and self._loop.time() < asked_at + TIMING.busy
                if not row.setting.is_state or is_recent:
                    raise
                if await self._read_again(key) != value:
                    self._lacked = self._loop.time(), text
                    raise

    async def _read_again(self, key: str) -> Value:
        """Return a setting as the set tells it, or failing that as it was known."""
        client = self._client
        with suppress(UnknownCommandError):
            # A set that refuses this too is busy or off, and is spared the rest.
            reply = await client.if_known(SENSE)
            if key == PICTURE_OFF:
                return self.news({key: self._decode(key, reply)}).get(key)
        if key in QUERIES:
            keys = (SOURCE, key) if self.lag.waits_for_input([key]) else (key,)
            with suppress(UnknownCommandError):
                async with client.hidden():
                    replies = {k: await client.if_known(QUERIES[k]) for k in keys}
                values = {k: self._decode(k, reply) for k, reply in replies.items()}
                return self.news(values).get(key)
        # If the power cannot be read either, a refusal may well mean standby.
        return self.state[key] if self.reports_power else None

    def _wrote(self, key: str, value: Value) -> Values:
        self._sensed, self._lacked = "", (-inf, "")  # Both are from before the command.
        if key == SOURCE:
            self._input_codes.selected(str(value), self._loop.time())
        if key == VOLUME_STEP:
            return after_steps(self.state[VOLUME], value, LOUDEST)
        return {key: value} if self.table.rows[key].setting.is_state else {}
