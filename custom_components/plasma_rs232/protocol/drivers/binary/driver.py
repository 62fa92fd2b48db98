"""The driver for the binary protocol."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
import re
from typing import override

from ...errors import InvalidValueError, NoReplyError, RefusedError
from ...features.settings import POWER, SOURCE, Action, Operation, Value, Values
from ...port.wirelog import spaced_hex
from ..base import Driver, RawResult
from ..input_codes import InputCodeLearner
from .client import BinaryClient
from .fields import Command
from .frames import HEADER, Expectation, Message, Reply, names_another, parse_hex
from .inputs import OLDER_CODES
from .mute import MuteTracker
from .queries import INPUT, INPUT_CODE, RUNNING_SENSE, Query
from .table import BinaryTable, select_command
from .timing import TIMING

MAX_SET_ID = 256
# Data stored by release 1.0.0 may name one of the two tables of input codes under this
# key. Learning then starts from that table instead of the manual's.
DIALECT = "input_dialect"
_RUNNING = "running_"


def _hex(*codes: int) -> list[str]:
    return [f"{code:02X}" for code in codes]


class BinaryDriver(Driver[BinaryTable, Query, Message]):
    """Speaks the binary protocol to one display."""

    timing = TIMING
    acknowledges = has_checksum = True
    silent_in_standby = False
    poll_interval = 1
    # The serial number follows its reply's CMD2 and LEN. If LEN differs from the
    # manual's, the second pattern finds it by the reply's header and the display's
    # character set.
    private = (
        re.compile(rb"(?<=\x15\x0c).{1,13}", re.DOTALL),
        re.compile(rb"(?<=[\x7d\x7f]..\x15.)[\x00-\x29\x80-\x87\x96]+", re.DOTALL),
    )
    # A picture memory's label is the owner's own text.
    private_sent = (re.compile(rb"(?<=^.{3}\x2d\x0f).{16}", re.DOTALL),)
    private_request = re.compile(rb"...\x15", re.DOTALL)
    unrequested = bytes.fromhex("1F 60 E0 88 00 E7")
    input_example = select_command(0x0C)

    @cached_property
    def _client(self) -> BinaryClient:
        return BinaryClient(self.link, int(self.set_id) if self.set_id else None)

    @cached_property
    def _input_codes(self) -> InputCodeLearner:
        inputs = self.table.input_set
        older = inputs.reports_older_codes
        if not inputs.is_certain and self.learnt[DIALECT] in ("select", "read_back"):
            older = self.learnt[DIALECT] == "read_back"
        codes = self.table.commands[SOURCE].fields[0].codes
        expected = {k: _hex(*inputs.reported(k, older=older)) for k in inputs.codes}
        for key in (*inputs.codes, *(e.key for e in self.table.inputs if e.is_own)):
            # The display may also report an input's select code, unless that code is
            # reported for another input.
            if inputs.decode(codes[key], older=older) is None:
                expected[key] = [*expected.get(key, ()), *_hex(codes[key])]
        plausible = {
            k: _hex(*OLDER_CODES.get(k, ()), code) for k, code in codes.items()
        }
        return InputCodeLearner(
            self.learnt, TIMING, expected, plausible, self.table.inputs
        )

    @cached_property
    def _mute(self) -> MuteTracker:
        return MuteTracker()

    @property
    @override
    def is_switching_input(self) -> bool:
        return self._input_codes.is_switching

    @override
    def is_repeatable(self, operation: Operation) -> bool:
        if procedure := self.table.procedures.get(operation.key):
            return all(each.repeatable for each in procedure.commands)
        return self.table.commands[operation.key].repeatable

    @staticmethod
    @override
    def parse_set_id(typed: str) -> str:
        if not re.fullmatch(r"[0-9]{1,4}", typed) or not 0 < int(typed) <= MAX_SET_ID:
            raise InvalidValueError("invalid_set_id")
        return str(int(typed))

    @staticmethod
    @override
    def parse_input(typed: str) -> str | None:
        message = parse_hex(typed).without_id()
        command = spaced_hex(message.encode()[:-1])
        return command if command in map(select_command, message.data) else None

    @staticmethod
    @override
    def command_for_code(code: str) -> str:
        return select_command(int(code, 16))

    @staticmethod
    @override
    def resembles_reply(sent: bytes, heard: bytes) -> bool:
        return len(heard) >= HEADER and heard[3] == sent[3]

    @override
    async def send_power(self, *, on: bool) -> None:
        await self._send(self.table.commands[POWER], {POWER: on})

    @override
    async def read_power(self, *, urgent: bool = False, briefly: bool = False) -> bool:
        data = await self._client.ask(RUNNING_SENSE, urgent=urgent, briefly=briefly)
        return bool(RUNNING_SENSE.decode(data, {})["on"])

    @override
    async def read(self, request: Query, *, urgent: bool = False) -> Values:
        data = await self._client.ask(request, urgent=urgent)
        values = request.decode(data, self.state.values)
        if request is INPUT:
            code = str(values[INPUT_CODE])
            values = {SOURCE: self._input_codes.read(code, self._loop.time())}
        elif request.reports_input_codes:
            learnt = map(self._input_codes.learnt_input, _hex(*data))
            values = {
                key: each if each in self.table.input_set.codes else values[key]
                for key, each in zip(values, learnt, strict=False)
            }
        # This may be the previous input's signal. The mute tracker would then take the
        # new input's signal for a change, and show the mute as ended.
        if self.lag.waits_for_input(values):
            return values
        return self._mute.read(values, self.state)

    @override
    async def write(self, key: str, value: Value) -> Values:
        command = self.table.commands[key]
        given = {} if command.trigger else {key: value}
        if key != SOURCE or self.one_way or self._input_codes.knows(str(value)):
            return await self._carry_out(command, given)
        # This input's code has yet to be learnt. Reading it just before and after the
        # switch leaves the remote no time to change the input in between.
        await self._read_code_to_learn()
        values = await self._carry_out(command, given)
        await self._read_code_to_learn()
        return values

    @override
    async def run(self, action: Action, arguments: Values) -> Values:
        values: dict[str, Value] = {}
        for command in self.table.procedures[action.key].commands:
            values |= await self._carry_out(command, arguments)
        return values

    @override
    def parse_raw(self, typed: str, *, to_all: bool) -> Message:
        message = parse_hex(typed)
        if to_all:
            return replace(message.without_id(), to_all=True)
        known, _ = self._recognize(message)
        return replace(message, to_all=bool(known and known.to_all))

    @override
    async def send_raw(self, command: Message) -> RawResult:
        known, values = self._recognize(command)
        query = self._query_of(command)
        expected = query.expected if query else Expectation(command.cmd2)
        reply = await self._send_message(
            command,
            known.expectation(command) if known else replace(expected, any_size=True),
            answered=not known or known.answered,
            repeatable=False,
        )
        is_ours = known and self._client.reaches_us(command)
        return RawResult(
            spaced_hex(self._client.encode(command)),
            spaced_hex(reply.frame) if reply else None,
            self._wrote(known, command, values) if known and is_ours else {},
            is_known=bool(known or query),
            changes_address=any(
                each.action.changes_ids and known in each.commands
                for each in self.table.procedures.values()
            ),
        )

    @override
    def overhear(self, command: Message, *, arrived: bool) -> Values | None:
        is_addressed = command.to_all or (command.names_display and arrived)
        if not (is_addressed and self._client.reaches_us(command)):
            return None
        known, values = self._recognize(command)
        if known and arrived:
            return self._wrote(known, command, values)
        return dict.fromkeys(filter(self._is_state, values))

    @override
    async def try_input(self, key: str) -> None:
        await self._send(self.table.commands[SOURCE], {SOURCE: key})

    @override
    async def read_input_code(self) -> str:
        data = await self._client.ask(INPUT, urgent=True)
        return str(INPUT.decode(data, {})[INPUT_CODE])

    @override
    def is_input_code(self, key: str, code: str) -> bool | None:
        return self._input_codes.is_code_of(key, code)

    @override
    def is_manuals_code(self, key: str, code: str) -> bool:
        inputs = self.table.input_set
        return code in _hex(*inputs.reported(key, older=inputs.reports_older_codes))

    @override
    def is_for_display(self, frame: bytes) -> bool:
        return not names_another(frame, int(self.set_id) if self.set_id else None)

    @override
    def learn_input_codes(self, codes: Mapping[str, str]) -> None:
        self._input_codes.replace(codes)

    async def _read_code_to_learn(self) -> None:
        with suppress(NoReplyError, RefusedError):
            await self.read(INPUT, urgent=True)

    def _query_of(self, message: Message) -> Query | None:
        asked = (message.without_id().cmd1, message.cmd2, message.data)
        for query in (RUNNING_SENSE, *self.table.requests):
            if (query.message.cmd1, query.message.cmd2, b"") == asked:
                return query
        return None

    def _recognize(self, message: Message) -> tuple[Command | None, Values]:
        """Return the table's command that matches a message, and the values it sets."""
        steps = (c for each in self.table.procedures.values() for c in each.commands)
        for command in (*self.table.commands.values(), *steps):
            if (values := command.recognize(message)) is not None:
                return command, values
        return None, {}

    async def _carry_out(self, command: Command, given: Values) -> Values:
        companions = await self._companions(command, given)
        values = {**companions, **given}
        running = [each for key in companions if (each := self._running(key))]
        await self._send(command, values)
        known = self._wrote(command, command.message(values), values)
        # The shared frame has ended any timed inverse or manual orbiter as a side
        # effect, so these programs are restarted. They are recorded first, so that a
        # retry still restarts them if sending fails.
        for program, arguments in running:
            noted = self._wrote(program, program.message(arguments), arguments)
            known = {**known, **noted}
        for program, arguments in running:
            await self._send(program, arguments)
        return known

    def _running(self, key: str) -> tuple[Command, Values] | None:
        """Return the command and arguments of a program that overrides a setting."""
        with suppress(InvalidValueError):
            message = parse_hex(str(self.learnt[_RUNNING + key] or ""))
            command, arguments = self._recognize(message)
            return (command, arguments) if command and command.program else None
        return None

    async def _companions(self, command: Command, given: Values) -> Values:
        """Return the other settings in a frame, so that sending it keeps them."""
        fields = [
            field
            for field in command.fields
            if field.key not in given and self._is_state(field.key)
        ]
        known = self.state.values
        for query in self.table.requests if fields and not self.one_way else ():
            if fields[0].key in query.keys:
                if self.lag.waits_for_input(query.keys):
                    self.news(await self.read(INPUT, urgent=True))
                if self.lag.waits_for_input(query.keys):
                    # The reply would hold the previous input's values.
                    raise RefusedError
                data = await self._client.ask(query, urgent=True)
                known = {**known, **self.news(query.decode(data, known))}
        return {
            field.key: field.known_or_safe(known.get(field.key)) for field in fields
        }

    async def _send(self, command: Command, values: Values) -> None:
        message = command.message(values)
        await self._send_message(
            message,
            command.expectation(message),
            answered=command.answered,
            repeatable=command.repeatable,
        )

    async def _send_message(
        self,
        message: Message,
        expected: Expectation,
        *,
        answered: bool,
        repeatable: bool,
    ) -> Reply | None:
        if answered and not self.one_way:
            return await self._client.command(message, expected, repeatable=repeatable)
        await self._client.send(message)
        return None

    def _wrote(self, command: Command, message: Message, values: Values) -> Values:
        """Note an acknowledged command, and return the state that it leaves."""
        if SOURCE in values:
            self._input_codes.selected(str(values[SOURCE]), self._loop.time())
        self._mute.wrote(values)
        known = {key: value for key, value in values.items() if self._is_state(key)}
        program = command.program
        ended = command.trigger.forgets if command.trigger else known
        if program and values.get(program.mode) == program.unchanged:
            _, earlier = self._running(program.setting) or (None, values)
            values = {**values, program.mode: earlier.get(program.mode)}
            message = command.message(values)
        self.learnt.update({_RUNNING + key: None for key in ended})
        if program:
            runs = values.get(program.mode) in program.running
            frame = spaced_hex(message.encode()) if runs else None
            self.learnt.update({_RUNNING + program.setting: frame})
            known.setdefault(program.setting, None)
        return {**known, POWER: True} if command.powers_on else known

    def _is_state(self, key: str) -> bool:
        return key in self.table.settings or key in self.table.readings
