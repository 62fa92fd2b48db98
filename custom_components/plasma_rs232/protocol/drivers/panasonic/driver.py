"""The driver for Panasonic's professional plasmas.

A display does not reply to a command for a value that it has already. Nor does it reply
in standby, in a warm-up or over a dead line, and it may stay silent instead of
refusing. So after a timeout, the driver queries the display to find out which it was.
"""

import asyncio
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
import re
from typing import override

from ...errors import FinalRefusalError, NoReplyError, RefusedError
from ...features.settings import POWER, SOURCE, VOLUME, VOLUME_STEP, Value, Values
from ...features.table import Request
from ..base import Driver, RawResult, brief_turnaround
from ..text import TextFrameReader, after_steps, framed, has_frame, layout_of
from .frames import (
    UNKNOWN_REPLIES,
    any_reply_reader,
    is_query,
    parse_command,
    reply_reader,
)
from .table import CONTRAST, LETTERS_IN_USE, LOUDEST, QUERIES, SENSE, PanasonicTable
from .timing import TIMING

_COMMAND_FOR = "command_for_"
_CODE_OF = "code_of_"
_ON = f"{SENSE}:1"


class PanasonicDriver(Driver[PanasonicTable, Request, str]):
    """Speaks to one display, and never sends a command that cycles or toggles."""

    timing = TIMING
    acknowledges = True
    silent_in_standby = True
    poll_interval = 2
    private = (UNKNOWN_REPLIES,)
    private_request = re.compile(rb"\x02Q(?!PW|MI|A[SVM]|VM|PC)")
    input_example = "IMS:HM3"

    _selected: Value = None  # The display acknowledged this input last.

    @cached_property
    def _readable(self) -> set[str]:
        """The settings whose query the display should answer, or has answered."""
        requests = self.table.requests
        return {key for each in requests if each.documented for key in each.keys}

    @cached_property
    def _answered(self) -> set[str]:
        return set()

    @staticmethod
    @override
    def parse_input(typed: str) -> str | None:
        command = parse_command(typed)
        return command if re.fullmatch("(IMS|IIS):[A-Z0-9]+", command) else None

    @staticmethod
    @override
    def command_for_code(code: str) -> str:
        return f"IMS:{code.partition(':')[2]}"

    @staticmethod
    @override
    def resembles_reply(sent: bytes, heard: bytes) -> bool:
        return has_frame(heard)

    @override
    async def send_power(self, *, on: bool) -> None:
        text = self.table.rows[POWER].commands[on]
        await (
            self._exchange(text, TIMING.power_reply)
            if not self.one_way
            else self._send(text)
        )

    @override
    async def read_power(self, *, urgent: bool = False, briefly: bool = False) -> bool:
        turnaround: float = TIMING.reply if self.state[POWER] else TIMING.unlikely_reply
        if briefly:
            turnaround = brief_turnaround(self.link, TIMING)
        on = await self._exchange(SENSE, turnaround, urgent=urgent) == _ON
        if self.state[POWER] not in (None, on):
            # The replies for on and off differ by one bit and have no checksum, so a
            # change is confirmed with a second query.
            on = await self._exchange(SENSE, turnaround, urgent=urgent) == _ON
        return on

    @override
    async def read(self, request: Request, *, urgent: bool = False) -> Values:
        if request is CONTRAST:
            return await self._read_contrast()
        (key,) = request.keys
        turnaround = TIMING.reply if key in self._readable else TIMING.unlikely_reply
        try:
            reply = await self._exchange(request.name, turnaround, urgent=urgent)
        except NoReplyError, RefusedError:
            # This display seems to lack the query. Commands must stop using it for
            # their read-back, or they would fail too.
            if key not in self._answered and not self.settling.is_settling:
                self._readable.discard(key)
            raise
        self._readable.add(key)
        self._answered.add(key)
        return {key: self._decode(key, reply)}

    @override
    async def write(self, key: str, value: Value) -> Values:
        if self.one_way:
            await self._send(self._commands(key, value)[0])
        elif key == VOLUME_STEP:
            return await self._step(value)
        else:
            await self._set_unless_had(key, value)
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
                # The command cycled the setting, or set a value that the table lacks.
                recognized[key] = None
        is_known = bool(sets) or command in LETTERS_IN_USE
        return RawResult(command, reply, recognized, is_known)

    @override
    async def try_input(self, key: str) -> None:
        # A display may stay silent, rather than refuse, when it lacks the input.
        is_settled = not self.settling.is_settling
        if not await self._set(SOURCE, key, TIMING.slow_reply) and (
            SOURCE in self._readable or key != self._selected
        ):
            raise FinalRefusalError if is_settled else RefusedError

    @override
    async def read_input_code(self) -> str:
        if SOURCE not in self._readable:
            raise RefusedError
        return await self._exchange(QUERIES[SOURCE][0], TIMING.reply)

    @override
    def is_input_code(self, key: str, code: str) -> bool | None:
        return None if (named := self._decode(SOURCE, code)) is None else named == key

    @override
    def input_command(self, key: str) -> str:
        return self._commands(SOURCE, key)[0]

    @override
    def is_manuals_code(self, key: str, code: str) -> bool:
        return self._listed_input(code) == key

    @override
    def learn_input_codes(self, codes: Mapping[str, str]) -> None:
        odd = {k: code for k, code in codes.items() if self._listed_input(code) != k}
        self.learnt.update(
            {_CODE_OF + k: odd.get(k) for k in self.table.input_commands}
        )

    async def _read_contrast(self) -> Values:
        reader = any_reply_reader(CONTRAST.name, LETTERS_IN_USE)
        reply = await self._send_and_read(CONTRAST.name, reader, TIMING.unlikely_reply)
        is_level = re.fullmatch(f"({CONTRAST.name})?[0-9]{{1,3}}", reply)
        return {"data": reply} if is_level else {"layout": layout_of(reply)}

    async def _exchange_raw(self, text: str, sets: Values) -> str | None:
        """Return a raw command's reply, or None after a timeout that is no failure."""
        reader = reply_reader(text) if sets else any_reply_reader(text, LETTERS_IN_USE)
        try:
            return await self._send_and_read(text, reader, TIMING.slow_reply)
        except NoReplyError:
            if is_query(text):
                raise
        try:
            if await self._prove_on(text):
                return text[:3]
            found = {key: await self._ask(key) for key in sets.keys() & self._readable}
        except RefusedError:
            raise NoReplyError from None
        if any(value != sets[key] for key, value in found.items()):
            raise FinalRefusalError
        return None

    async def _set_unless_had(self, key: str, value: Value) -> None:
        """Set a value, avoiding the long timeout if the display has it already."""
        is_readable, believed = key in self._readable, self.state.shown(key)
        is_likely = believed == value
        if is_readable and believed in (None, value):
            if self.lag.waits_for_input([key]) and SOURCE in self._readable:
                self.news({SOURCE: await self._ask(SOURCE)})
            is_likely = await self._ask(key) == value
            if is_likely and self.news({key: value}):
                return
        is_brief = is_likely or (believed is None and not is_readable)
        if await self._set(
            key, value, TIMING.brief_reply if is_brief else TIMING.command_reply
        ):
            return
        if is_readable:
            raise RefusedError
        # The display is on but cannot report this setting, so a second timeout is taken
        # to mean that it has the value already.
        if not is_likely:
            # The first try may have followed another frame too closely.
            await asyncio.sleep(TIMING.max_gap)
        if not is_likely or self.settling.is_unheard:
            await self._set(key, value, TIMING.brief_reply)

    async def _set(self, key: str, value: Value, turnaround: float) -> bool:
        """Try a value's commands until one is confirmed, and return whether one was.

        Raise RefusedError if the display refuses them all.
        """
        commands, is_refused = self._commands(key, value), True
        for text in commands:
            try:
                if await self._lands(key, value, text, turnaround):
                    break
            except RefusedError:
                continue
            is_refused = False
        else:
            if is_refused:
                raise RefusedError
            return False
        if key == SOURCE:
            self._selected = value
            if commands[1:]:
                self.learnt.update({f"{_COMMAND_FOR}{value}": text})
        return True

    async def _lands(
        self, key: str, value: Value, text: str, turnaround: float
    ) -> bool:
        """Send a command, and return whether a reply or a read-back confirms it."""
        with suppress(NoReplyError):
            await self._exchange(text, turnaround)
            return True
        if await self._prove_on(text):
            return True
        return key in self._readable and await self._ask(key) == value

    async def _step(self, steps: Value) -> Values:
        """Move the volume one step. After a timeout, check whether it has moved."""
        text, before = self.table.rows[VOLUME_STEP].commands[steps], self.state[VOLUME]
        end = LOUDEST if steps == 1 else 0
        try:
            await self._exchange(
                text, TIMING.brief_reply if before == end else TIMING.reply
            )
        except NoReplyError as silence:
            with suppress(RefusedError):
                if await self._prove_on(text):
                    return self._wrote(VOLUME_STEP, steps)
                # At the end of the range a step changes nothing, so it gets no reply.
                now = await self._ask(VOLUME) if VOLUME in self._readable else before
                if now != before or now in (end, None):
                    return {VOLUME: now}
            raise silence from None
        return self._wrote(VOLUME_STEP, steps)

    async def _prove_on(self, unanswered: str) -> bool:
        """Raise unless the display is on; return whether a late reply came first."""
        reply = await self._exchange(SENSE, TIMING.reply, or_else=unanswered)
        if reply == f"{SENSE}:0":
            raise NoReplyError
        return reply != _ON

    async def _ask(self, key: str) -> Value:
        return self._decode(key, await self._exchange(QUERIES[key][0], TIMING.reply))

    async def _exchange(
        self, text: str, turnaround: float, *, urgent: bool = True, or_else: str = ""
    ) -> str:
        """Send a frame once, and return its reply or a late reply to `or_else`."""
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
        async with self.link.lock.take(urgent=urgent):
            reply = await self.link.exchange(framed(text), reader, turnaround, TIMING)
        if reader.is_refusal(reply):
            raise RefusedError
        return reply

    async def _send(self, text: str) -> None:
        async with self.link.lock.take(urgent=True):
            await self.link.send(framed(text), TIMING)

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

    def _listed_input(self, reply: str) -> Value:
        """Return the input whose command has the parameter of a reply."""
        commands = (f"{each}:{reply.partition(':')[2]}" for each in ("IMS", "IIS"))
        return next(filter(None, (self._value_of(SOURCE, c) for c in commands)), None)

    def _decode(self, key: str, reply: str) -> Value:
        if key == SOURCE:
            keys = [
                k
                for k in self.table.input_commands
                if self.learnt[_CODE_OF + k] == reply
            ]
            if (listed := self._listed_input(reply)) and not self.learnt[
                f"{_CODE_OF}{listed}"
            ]:
                keys.insert(0, str(listed))
            # If two inputs share a code, the one that was selected last is reported.
            return self._selected if self._selected in keys else next(iter(keys), None)
        parameter = reply.partition(":")[2]
        if key == VOLUME and parameter.isdecimal():
            parameter = f"{int(parameter):02d}"  # Later displays give three digits.
        return self._value_of(key, f"{QUERIES[key][1]}:{parameter}")

    def _wrote(self, key: str, value: Value) -> Values:
        if key == VOLUME_STEP:
            return after_steps(self.state[VOLUME], value, LOUDEST)
        return {key: value}
