"""The driver for Pioneer's televisions.

The query `VMT` shows whether a set is on, and draws nothing on the screen. A set that
lacks `VMT` is sent `INP`, which is refused in standby. `INP` draws, so the on-screen
display is hidden first, which may disturb an open menu. Such a set is therefore polled
while it is off, but while it is on only if its owner allows visible queries. A set that
cannot hide its on-screen display is never polled without that permission.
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
    """Drives one set, and draws nothing on its screen unless the owner allows it."""

    timing = TIMING
    acknowledges = refuses_in_standby = True
    silent_in_standby = False
    poll_interval = 5
    private = (UNKNOWN_REPLIES,)
    private_request = re.compile(rb"\x02\*\*Q")
    input_example = "INPS09"

    # Whether the owner allows queries that draw on the screen. Each poll sets this, so
    # it is None during the config flow's search, which does not poll.
    _may_be_visible: bool | None = None
    # The last reply to `VMT`, kept so that reading picture off needs no second query.
    _sensed = ""
    # The state asked for by a power command that timed out, but may have arrived.
    _unanswered: bool | None = None
    # The time and text of the last refused command whose value the set turned out not
    # to have. A prompt retry of that command skips the read-back.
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
                # A set may refuse the power state that it is already in. The refusal
                # counts as success only if the set cannot be asked for its power.
                if self.reports_power or (not on and await self._may_be_busy()):
                    raise

    @override
    async def read_power(self, *, urgent: bool = False, briefly: bool = False) -> bool:
        client = self._client
        turnaround = brief_turnaround(self.link, TIMING) if briefly else TIMING.reply
        try:
            await self._sense(turnaround, urgent=urgent)
        except UnknownCommandError:
            # This set cannot report its power. After a power command has timed out, the
            # assumed state must not look like proof that it arrived.
            if self.state[POWER] is None or self._unanswered:
                raise
            return bool(self.state[POWER]) or self._unanswered is False
        except RefusedError:
            return False
        # An urgent request has a command waiting behind it, so restoring the on-screen
        # display is left to the next poll, if this set is polled.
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
                        # Every set has an input, so a refusal means that it is not
                        # ready.
                        raise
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
            # The command has set a value that the table lacks, so the value is unknown.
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
        """Send a query that a set refuses in standby."""
        client, query = self._client, QUERIES[SOURCE]
        if not self.reports_power:
            # A set that cannot report its power is queried only while its power
            # changes, to find out whether it replies yet.
            await client.exchange(SENSE, turnaround, urgent=urgent)
            return
        if not client.lacks(SENSE):
            try:
                self._sensed = await client.if_known(SENSE, turnaround, urgent=urgent)
            except UnknownCommandError:
                # ERR is reply enough for the config flow's search. The device may not
                # be a Pioneer television, so it is sent nothing else.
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
        """Return whether a set that cannot report its power may be on but busy."""
        if self.state[POWER] and not self.settling.is_settling:
            # A set that is ready replies ERR, since it lacks this query. XXX raises
            # RefusedError.
            with suppress(UnknownCommandError):
                await self._client.exchange(SENSE, TIMING.reply)
        return self.settling.is_settling

    def _raise_if_left_hidden(self) -> None:
        """Force a retry if the on-screen display is hidden and no poll will show it."""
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
        """Read a setting back, or return its last known value if it cannot be read."""
        client = self._client
        with suppress(UnknownCommandError):
            # A set that refuses `VMT` too is busy or off. The error then skips the
            # other queries.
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
        # Both cached results predate the command.
        self._sensed, self._lacked = "", (-inf, "")
        if key == SOURCE:
            self._input_codes.selected(str(value), self._loop.time())
        if key == VOLUME_STEP:
            return after_steps(self.state[VOLUME], value, LOUDEST)
        return {key: value} if self.table.rows[key].setting.is_state else {}
