"""The driver for the binary protocol."""

from functools import cached_property
import re
from typing import override

from ...errors import InvalidValueError, PlasmaError
from ...features.settings import MUTE, Action, Value, Values
from ...port.wirelog import spaced_hex
from ..seam import Driver, RawResult
from .channel import Channel
from .fields import Command
from .frames import Expectation, Message, Reply, parse_hex
from .queries import DIALECT, INPUT, RUNNING_SENSE, Query
from .table import BinaryTable
from .tracking import InputTracker, MuteTracker

HIGHEST_SET_ID = 256


class BinaryDriver(Driver[BinaryTable, Query, Message]):
    """Speaks the binary protocol to one display."""

    acknowledges = True
    silent_in_standby = False
    needs_id_to_answer = False
    poll_interval = 1
    presumed_transition = 8.0  # no manual gives a figure
    learns = (DIALECT,)
    # The serial number follows its reply's CMD2 and LEN.
    private = (re.compile(rb"(?<=\x15\x0c).{1,13}", re.DOTALL),)

    @cached_property
    def _channel(self) -> Channel:
        return Channel(self.link, int(self.set_id) if self.set_id else None)

    @cached_property
    def _input_tracker(self) -> InputTracker:
        return InputTracker(self.table.input_set, self.state)

    @cached_property
    def _mute_tracker(self) -> MuteTracker:
        return MuteTracker(self.state)

    @property
    @override
    def heard_at(self) -> float:
        return self._channel.heard_at

    @staticmethod
    @override
    def parse_set_id(typed: str) -> str:
        if (
            not re.fullmatch(r"[0-9]{1,4}", typed)
            or not 0 < int(typed) <= HIGHEST_SET_ID
        ):
            raise InvalidValueError("invalid_set_id")
        return str(int(typed))

    @override
    async def read_power(self, *, urgent: bool = False) -> bool:
        data = await self._channel.ask(RUNNING_SENSE, urgent=urgent)
        return bool(RUNNING_SENSE.decode(data, {})["on"])

    @override
    async def is_ready(self) -> bool:
        try:
            await self._channel.ask(INPUT)
        except PlasmaError:
            return INPUT in self.failing  # then it proves nothing
        return True

    @override
    async def read(self, request: Query) -> Values:
        # A request that may not exist is not worth a second time-out.
        tries = 2 if request.keys <= self.readable else 1
        data = await self._channel.ask(request, tries=tries)
        values = self._input_tracker.read(request.decode(data, self.state.values))
        return values if MUTE in self.readable else self._mute_tracker.read(values)

    @override
    async def write(self, key: str, value: Value) -> Values:
        command = self.table.commands[key]
        return await self._carry_out(command, {} if command.trigger else {key: value})

    @override
    async def run(self, action: Action, arguments: Values) -> Values:
        values: dict[str, Value] = {}
        for command in self.table.procedures[action.key].commands:
            values |= await self._carry_out(command, arguments)
        return values

    @override
    def parse_raw(self, typed: str) -> Message:
        return parse_hex(typed)

    @override
    async def send_raw(self, command: Message) -> RawResult:
        expected, answered, values = self._recognize(command)
        reply = await self._send(command, expected, answered=answered, repeatable=False)
        frame = self._channel.encode(command)
        is_ours = frame == self._channel.encode(
            Message(command.cmd1 | 0b11, command.cmd2, command.data)
        )
        return RawResult(
            spaced_hex(frame),
            spaced_hex(reply.frame) if reply else None,
            self._wrote(values) if is_ours else {},
        )

    def _recognize(self, message: Message) -> tuple[Expectation, bool, Values]:
        """Return the reply to expect, whether there is one, and what gets set."""
        for query in self.table.requests:
            if query.message == message:
                return query.expected, True, {}
        steps = (c for each in self.table.procedures.values() for c in each.commands)
        for command in (*self.table.commands.values(), *steps):
            if (values := command.recognize(message)) is not None:
                return command.expectation(message), command.answered, values
        return Expectation(message.cmd2), True, {}

    async def _carry_out(self, command: Command, given: Values) -> Values:
        values = {**await self._neighbours(command, given), **given}
        message = command.message(values)
        await self._send(
            message,
            command.expectation(message),
            answered=command.answered,
            repeatable=command.repeatable,
        )
        return self._wrote(values)

    async def _neighbours(self, command: Command, given: Values) -> Values:
        """Return the other settings in a frame, so that sending it keeps them."""
        fields = [
            field
            for field in command.fields
            if field.key not in given and self._is_state(field.key)
        ]
        known = self.state.values
        for query in self.table.requests if fields and self.feedback else ():
            if fields[0].key in query.keys:
                reply = await self._channel.command(query.message, query.expected)
                known = query.decode(reply.data, known)
        return {
            field.key: field.known_or_safe(known.get(field.key)) for field in fields
        }

    async def _send(
        self,
        message: Message,
        expected: Expectation,
        *,
        answered: bool,
        repeatable: bool,
    ) -> Reply | None:
        if answered and self.feedback:
            return await self._channel.command(message, expected, repeatable=repeatable)
        await self._channel.send(message)
        return None

    def _wrote(self, values: Values) -> Values:
        self._input_tracker.wrote(values)
        self._mute_tracker.wrote(values)
        return {key: value for key, value in values.items() if self._is_state(key)}

    def _is_state(self, key: str) -> bool:
        return key in self.table.settings or key in self.table.readings
