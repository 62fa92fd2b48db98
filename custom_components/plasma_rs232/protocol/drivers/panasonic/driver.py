"""The driver for Panasonic's professional plasmas.

A display does not answer a command for a value that it has already. Nor does it answer
in standby, in a warm-up or over a dead line, and it may be silent in place of a
refusal. So no silence counts for anything until the display has been asked.
"""

from contextlib import suppress
from functools import cached_property
from typing import override

from ...errors import NoReplyError, RefusedError
from ...features.settings import POWER, SOURCE, VOLUME, VOLUME_STEP, Value, Values
from ...features.table import Request
from ..base import Driver, RawResult, brief_turnaround
from ..text import TextFrameReader, after_steps, framed
from .frames import (
    UNKNOWN_REPLIES,
    any_reply_reader,
    is_query,
    is_refusal,
    parse_command,
    reply_reader,
)
from .table import LETTERS_IN_USE, LOUDEST, QUERIES, SENSE, PanasonicTable

# Other drivers allow 5 s for an input or a mode, and 2 to 3 s for the rest.
COMMAND_TURNAROUND = 5.0
QUERY_TURNAROUND = 2.0
# Where silence is likely the wait is short, since a command would queue behind it.
QUICK_TURNAROUND = 0.4
STANDBY_TURNAROUND = 1.0
POWER_TURNAROUND = 1.5
TRIES = 2
_COMMAND_FOR = "command_for_"


class PanasonicDriver(Driver[PanasonicTable, Request, str]):
    """Speaks to one display, and never sends a command that cycles or toggles."""

    acknowledges = True
    silent_in_standby = True
    poll_interval = 2
    presumed_transition = 17.0  # Drivers for related displays allow no more.
    private = (UNKNOWN_REPLIES,)

    _selected: Value = None  # The display acknowledged this input last.

    @cached_property
    def _readable(self) -> set[str]:
        """The settings whose query the display should answer, or has answered."""
        requests = self.table.requests
        return {key for each in requests if each.documented for key in each.keys}

    @override
    async def send_power(self, *, on: bool) -> None:
        text = self.table.rows[POWER].commands[on]
        await (
            self._exchange(text, POWER_TURNAROUND)
            if not self.one_way
            else self._send(text)
        )

    @override
    async def read_power(self, *, urgent: bool = False, briefly: bool = False) -> bool:
        turnaround = QUERY_TURNAROUND if self.state[POWER] else STANDBY_TURNAROUND
        if briefly:
            turnaround = brief_turnaround(self.link)
        return await self._exchange(SENSE, turnaround, urgent=urgent) != f"{SENSE}:0"

    @override
    async def read(self, request: Request, *, urgent: bool = False) -> Values:
        (key,) = request.keys
        turnaround = QUERY_TURNAROUND if key in self._readable else STANDBY_TURNAROUND
        reply = await self._exchange(request.name, turnaround, urgent=urgent)
        self._readable.add(key)
        return {key: self._decode(key, reply)}

    @override
    async def write(self, key: str, value: Value) -> Values:
        if self.one_way:
            await self._send(self._commands(key, value)[0])
        elif key == VOLUME_STEP:
            return await self._step(value)
        elif not await self._has(key, value):
            await self._set(key, value, tries=TRIES, takes_silence=True)
        return self._wrote(key, value)

    @override
    def parse_raw(self, typed: str, *, to_all: bool) -> str:
        return parse_command(typed)

    @override
    async def send_raw(self, command: str) -> RawResult:
        sets = {
            key: value
            for key in self.table.rows
            if (value := self._value_of(key, command)) is not None
        }
        reply = None
        if self.one_way:
            await self._send(command)
        else:
            reply = await self._exchange_raw(command, sets)
        recognized: dict[str, Value] = {}
        for key in self.table.rows:
            if key in sets:
                recognized |= self._wrote(key, sets[key])
            elif key in QUERIES and command[:3] in self._letters(key):
                recognized[key] = None  # The setting has cycled, or has no name here.
        is_known = bool(sets) or command in LETTERS_IN_USE
        return RawResult(command, reply, recognized, is_known)

    @override
    async def try_input(self, key: str) -> None:
        # An input that does not exist may be met with silence too.
        await self._set(SOURCE, key, tries=1, takes_silence=key == self._selected)

    @override
    async def read_input_code(self) -> str:
        if SOURCE not in self._readable:
            raise RefusedError
        return await self._exchange(QUERIES[SOURCE][0], QUERY_TURNAROUND)

    async def _exchange_raw(self, text: str, sets: Values) -> str | None:
        """Return a raw command's reply, or None for a silence that is no refusal."""
        reader = reply_reader(text) if sets else any_reply_reader(text, LETTERS_IN_USE)
        try:
            return await self._send_and_read(text, reader, COMMAND_TURNAROUND)
        except NoReplyError:
            if is_query(text):
                raise
        if await self._prove_on(text):
            return text[:3]
        for key in sets.keys() & self._readable:
            if await self._ask(key) != sets[key]:
                raise RefusedError
        return None

    async def _has(self, key: str, value: Value) -> bool:
        """Return whether the display says that it has a value that it is likely to have."""
        if key in self._readable and self.state.shown(key) in (None, value):
            with suppress(NoReplyError, RefusedError):
                return await self._ask(key) == value
        return False

    async def _set(
        self, key: str, value: Value, *, tries: int, takes_silence: bool
    ) -> None:
        """Send a value's commands until one lands, and keep which that was."""
        for text in (commands := self._commands(key, value)):
            # A poll may find the value readable meanwhile, too late for this command.
            is_readable = key in self._readable
            try:
                if await self._lands(key, value, text, tries):
                    break
            except RefusedError:
                continue
            # A display that is on and cannot be asked most likely has the value.
            if takes_silence and not is_readable:
                return
        else:
            raise RefusedError
        if key == SOURCE:
            self._selected = value
            if commands[1:]:
                self.learnt.update({f"{_COMMAND_FOR}{value}": text})

    async def _lands(self, key: str, value: Value, text: str, tries: int) -> bool:
        """Return whether a display that is on confirms a command."""
        is_readable, believed = key in self._readable, self.state[key]
        expects_reply = is_readable or believed not in (None, value)
        for attempt in range(tries):
            if attempt:
                self.link.count("retries")
            # After a first silence, the command may well have arrived.
            is_slow = expects_reply and (is_readable or not attempt)
            with suppress(NoReplyError):
                await self._exchange(
                    text, COMMAND_TURNAROUND if is_slow else QUICK_TURNAROUND
                )
                return True
            if await self._prove_on(text):
                return True
            if is_readable and await self._ask(key) == value:
                return True
            if not is_readable and believed == value:
                break
        return False

    async def _step(self, steps: Value) -> Values:
        """Move the volume by one. A step is never sent twice."""
        text, before = self.table.rows[VOLUME_STEP].commands[steps], self.state[VOLUME]
        end = LOUDEST if steps == 1 else 0
        try:
            await self._exchange(
                text, QUICK_TURNAROUND if before == end else QUERY_TURNAROUND
            )
        except NoReplyError:
            if not await self._prove_on(text):
                # At the end of the range, there is nothing to change or to answer.
                now = await self._ask(VOLUME) if VOLUME in self._readable else before
                if now == before and now not in (end, None):
                    raise
                return {VOLUME: now}
        return self._wrote(VOLUME_STEP, steps)

    async def _prove_on(self, unanswered: str) -> bool:
        """Raise unless the display is on, and return whether a command's reply came late."""
        reply = await self._query(SENSE, or_else=unanswered)
        if reply == f"{SENSE}:0":
            raise NoReplyError
        return not reply.startswith(SENSE)

    async def _ask(self, key: str) -> Value:
        return self._decode(key, await self._query(QUERIES[key][0]))

    async def _query(self, text: str, or_else: str = "") -> str:
        """Exchange a query, and once more if there is no reply."""
        with suppress(NoReplyError):
            return await self._exchange(text, QUERY_TURNAROUND, or_else=or_else)
        return await self._exchange(text, QUERY_TURNAROUND, or_else=or_else)

    async def _exchange(
        self, text: str, turnaround: float, *, urgent: bool = True, or_else: str = ""
    ) -> str:
        """Send something once, and return its reply or the late one to another command."""
        reader = reply_reader(text, or_else or text)
        return await self._send_and_read(text, reader, turnaround, urgent=urgent)

    async def _send_and_read(
        self,
        text: str,
        reader: TextFrameReader,
        turnaround: float,
        *,
        urgent: bool = True,
    ) -> str:
        async with self.link.turns.take(urgent=urgent):
            reply = await self.link.exchange(framed(text), reader, turnaround)
        if is_refusal(reply):
            self.link.count("refusals")
            raise RefusedError
        return reply

    async def _send(self, text: str) -> None:
        async with self.link.turns.take(urgent=True):
            await self.link.send(framed(text))

    def _commands(self, key: str, value: Value) -> tuple[str, ...]:
        if key != SOURCE:
            return (self.table.rows[key].commands[value],)
        commands = self.table.input_commands[str(value)]
        worked = self.learnt[f"{_COMMAND_FOR}{value}"]
        return tuple(sorted(commands, key=lambda text: text != worked))

    def _letters(self, key: str) -> set[str]:
        return {"IMS", "IIS"} if key == SOURCE else {QUERIES[key][1]}

    def _value_of(self, key: str, text: str) -> Value:
        if key != SOURCE:
            return self.table.rows[key].value_of(text)
        inputs = self.table.input_commands.items()
        return next((each for each, commands in inputs if text in commands), None)

    def _decode(self, key: str, reply: str) -> Value:
        parameter = reply.partition(":")[2]
        if key == VOLUME and parameter.isdecimal():
            parameter = f"{int(parameter):02d}"  # Later displays give three digits.
        return self._value_of(key, f"{QUERIES[key][1]}:{parameter}")

    def _wrote(self, key: str, value: Value) -> Values:
        if key == VOLUME_STEP:
            return after_steps(self.state[VOLUME], value, LOUDEST)
        return {key: value}
