"""The driver for the ASCII protocol."""

from collections.abc import Iterable
from functools import cached_property, partial
from math import inf
import re
from typing import NamedTuple, override

from ...errors import InvalidValueError, NoReplyError, PlasmaError
from ...features.settings import POWER, SOURCE, VOLUME, Action, Value, Values
from ...features.table import Table
from ...features.wall import LAYOUT, POSITION, SINGLE
from ...retry import retry
from ..base import Driver, PollDeferral, RawResult
from ..text import after_steps, has_frame, unknown_replies
from .client import AsciiClient
from .commands import (
    ANY_INPUT,
    CHANGES_ADDRESS,
    DRAW_ON_SCREEN,
    ENTER,
    KNOWN_COMMANDS,
    LEAVE,
    NORMAL_MODE,
    ROWS,
    STEPS,
    SUB_VOLUMES,
    TILES,
    WAITING_TIMES,
)
from .frames import EVERY_DISPLAY, encode, parse_commands, reply_lengths
from .replies import GEOMETRY, PICTURE, SETUP, Get, options_get
from .table import ASSIGN_ID, CLEAR_IDS, SET_ID
from .timing import TIMING

TIME_TO_READ = 5.0
_OPTIONS = options_get(0)
_REPLY_LENGTHS = {
    get.command: get.length for get in (SETUP, PICTURE, GEOMETRY, _OPTIONS)
}
# The owner may have given the monitor a name.
_NAME = _OPTIONS.place_of("monitor_name")
_MONITOR_NAME = re.compile(
    rb"(?<=\x02[ -~]{%d})[ -~]{%d}(?=[ -~]{%d}(..)?\x03)"
    % (_NAME.start, _NAME.stop - _NAME.start, _OPTIONS.length - _NAME.stop)
)


class Raw(NamedTuple):
    """The commands of one raw frame."""

    commands: tuple[str, ...]
    to_all: bool

    @property
    def proper(self) -> list[str]:
        """The commands without AJY and AJN; the driver handles adjustment mode."""
        return [each for each in self.commands if each not in (ENTER, LEAVE)]


class AsciiDriver(Driver[Table[Get], Get, Raw]):
    """Speaks the ASCII protocol to one display."""

    timing = TIMING
    acknowledges = False
    silent_in_standby = True
    needs_id_to_answer = True
    poll_interval = 10
    # A command that follows a GET has to wait two seconds.
    poll_deferral = PollDeferral(quiet=4.5, timeout=30.0)
    private = (
        unknown_replies(len("01VOL020"), *reply_lengths(*_REPLY_LENGTHS.values())),
        _MONITOR_NAME,
    )
    private_request = re.compile(rb"\x02..G(?!WB|SS|PS|[HLS][IWL][0-9])")
    input_example = "IN6"

    _keep_modes_until = -inf
    # The GWB reply from the last power check. It is reused for the picture values while
    # it is current, which saves a GET.
    _picture: str | None = None

    @cached_property
    def _client(self) -> AsciiClient:
        return AsciiClient(self.link, self.set_id)

    @staticmethod
    @override
    def parse_set_id(typed: str) -> str:
        try:
            return SET_ID.validate(typed).zfill(2)
        except InvalidValueError:
            raise InvalidValueError("invalid_set_id") from None

    @staticmethod
    @override
    def parse_input(typed: str) -> str | None:
        command = "".join(parse_commands(typed))
        return command if command in ANY_INPUT else None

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
        await self._command(ROWS[POWER].commands[on])

    @override
    async def read_power(self, *, urgent: bool = False, briefly: bool = False) -> bool:
        # There is no request for the power, but only a display that is on answers.
        self._picture = await self._client.get(PICTURE, urgent=urgent)
        return True

    @override
    async def read(self, request: Get, *, urgent: bool = False) -> Values:
        text = self._picture if request is PICTURE else None
        text = text or await self._client.get(request, urgent=urgent)
        values = self._decode(request, text, self.state.values)
        source = self.state[SOURCE]
        if request is PICTURE or source not in (None, values.get(SOURCE, source)):
            self._picture = None
        return values

    @override
    async def write(self, key: str, value: Value) -> Values:
        command = (
            self.input_command(str(value))
            if key == SOURCE
            else ROWS[key].commands[value]
        )
        watching, needed = self.state[SOURCE], SUB_VOLUMES.get(key)
        # The remote may have changed the input since the last poll.
        if needed and not self.one_way:
            watching = (await self._read_setup(self._client))[SOURCE]
        if needed is None or needed == watching:
            await self._command(command)
            return {key: value}
        # A sub-volume can be set only while its input is on the screen.
        await self._command(self.input_command(needed))
        await self._command(command)
        if watching:
            await self._command(self.input_command(str(watching)))
        return {key: value, SOURCE: watching or needed}

    @override
    async def run(self, action: Action, arguments: Values) -> Values:
        if action is ASSIGN_ID:
            await self._assign_free_id(self.parse_set_id(str(arguments[SET_ID.key])))
            return {}
        if action is CLEAR_IDS:
            # IDC and AJN go in one frame, since a display that has lost its ID passes
            # no further frame down the chain.
            await self._client.tell_chain(encode(EVERY_DISPLAY, f"IDC{LEAVE}"))
            if not self.one_way and await self._answers(self._client):
                raise PlasmaError("not_carried_out")
            return {}
        return await self._place_in_wall(arguments)

    @override
    async def assign_id(self, set_id: str) -> None:
        await self._client.tell_chain(
            encode(set_id, "IDS"), encode(EVERY_DISPLAY, LEAVE)
        )

    @override
    def parse_raw(self, typed: str, *, to_all: bool) -> Raw:
        command = Raw(parse_commands(typed), to_all)
        if len(command.proper) > 1 and any(
            each in WAITING_TIMES or each[:3] in CHANGES_ADDRESS
            for each in command.proper
        ):
            raise InvalidValueError("raw_alone")
        return command

    @override
    async def send_raw(self, command: Raw) -> RawResult:
        proper, reply = command.proper, None
        text, adjust = "".join(proper), ENTER in command.commands
        client = AsciiClient(self.link, None) if command.to_all else self._client
        is_known = KNOWN_COMMANDS.issuperset(proper)
        can_answer = not (self.one_way or command.to_all)
        if text in _REPLY_LENGTHS and not can_answer:
            raise InvalidValueError("raw_needs_answer")
        try:
            if can_answer and (text in _REPLY_LENGTHS or not is_known):
                reply = await self._exchange_raw(proper, adjust=adjust)
            else:
                await self._command(*proper, adjust=adjust, via=client)
        finally:
            if client is not self._client:
                await client.leave()
        return RawResult(
            client.address + text,
            reply,
            self._wrote_raw(proper),
            is_known,
            changes_address=text[:3] in CHANGES_ADDRESS,
        )

    @override
    def overhear(self, command: Raw, *, arrived: bool) -> Values | None:
        # No reply is awaited for a command to all displays, so `arrived` is False only
        # if the link was lost.
        return self._wrote_raw(command.proper) if command.to_all and arrived else None

    @override
    async def try_input(self, key: str) -> None:
        await self._command(self.input_command(key))

    @override
    async def read_input_code(self) -> str:
        return (await self._client.get(SETUP, urgent=True))[SETUP.place_of(SOURCE)]

    @override
    def is_input_code(self, key: str, code: str) -> bool:
        return code == self.input_command(key)

    @override
    def is_for_display(self, frame: bytes) -> bool:
        return frame[1:3].decode() in (self.set_id, EVERY_DISPLAY)

    @override
    def busy_for(self) -> float:
        return self._client.busy_for()

    @override
    def keep_modes_for(self) -> float:
        if not self._client.adjusting:
            return 0.0
        # The wait is here and not in `leave_modes`, so that a command that comes
        # meanwhile need not enter adjustment mode again.
        return max(self._keep_modes_until - self._loop.time(), self.busy_for())

    @override
    async def leave_modes(self) -> None:
        await self._client.leave()

    def _input_of(self, command: str) -> Value:
        key = self.table.key_of_input(command)
        return key if key in self.table.input_commands else None

    def _decode(self, request: Get, text: str, known: Values) -> Values:
        values = request.decode(text, known)
        if request is SETUP:
            return {**values, SOURCE: self._input_of(text[SETUP.place_of(SOURCE)])}
        return values

    async def _command(
        self, *commands: str, adjust: bool = False, via: AsciiClient | None = None
    ) -> None:
        text = "".join(commands)
        if text in ROWS[POWER].commands.values():
            await self.leave_modes()
        else:
            adjust |= _need_adjustment_mode(commands)
        parting = LEAVE if text[:3] in CHANGES_ADDRESS else ""
        await (via or self._client).send(text + parting, adjust=adjust)
        self._picture = None
        if text in DRAW_ON_SCREEN:
            self._keep_modes_until = self._loop.time() + TIME_TO_READ

    async def _exchange_raw(self, commands: list[str], *, adjust: bool) -> str | None:
        """Return the reply to a GET, or to an unknown command if that gets one."""
        text = "".join(commands)
        others = (length for get, length in _REPLY_LENGTHS.items() if get != text)
        try:
            return await self._client.exchange_raw(
                text,
                adjust=adjust or _need_adjustment_mode(commands),
                other_lengths=reply_lengths(*others),
            )
        except NoReplyError:
            if text in _REPLY_LENGTHS:
                raise
            return None

    def _wrote_raw(self, commands: list[str]) -> Values:
        """Note some raw commands, and return the values that they leave."""
        self._picture = None
        values: dict[str, Value] = {}
        level = ""
        for each in commands:
            if each not in STEPS:
                level = each[:3]
            elif level == ROWS[VOLUME].commands[0][:3]:
                # Only the volume is worked out, since the other levels are read back.
                before = values.get(VOLUME, self.state[VOLUME])
                after = after_steps(before, STEPS[each], self.table.loudest)
                values[VOLUME] = after.get(VOLUME)
            for key, row in ROWS.items():
                if each in row.commands.values():
                    values[key] = row.value_of(each)
            if each in ANY_INPUT:
                values[SOURCE] = self._input_of(each)
        return values

    async def _place_in_wall(self, arguments: Values) -> Values:
        """Set the display's tile, and read it back, since nothing acknowledges it."""
        if arguments[LAYOUT] == SINGLE:
            arguments = {LAYOUT: SINGLE, POSITION: None}
            await self._command("MGN")
        else:
            await self._command(TILES[int(str(arguments[POSITION])) - 1])
            await self._command("MGY")

        async def read_back() -> None:
            found = await self._read_setup(self._client)
            if any(found[key] != value for key, value in arguments.items()):
                raise PlasmaError("not_carried_out")

        if not self.one_way:
            # Otherwise adjustment mode would stay on the screen during the waiting time
            # that follows the GET.
            await self.leave_modes()
            await retry(read_back, on=(PlasmaError,))
        return arguments

    async def _assign_free_id(self, set_id: str) -> None:
        """Assign an unused ID, and check that a display then answers to it."""
        client = AsciiClient(self.link, set_id)
        if not self.send_only and await self._answers(client):
            raise InvalidValueError("id_in_use", set_id=set_id)
        await self.assign_id(set_id)
        if not self.send_only and not await self._answers(client):
            raise PlasmaError("id_not_taken", set_id=set_id)

    async def _answers(self, client: AsciiClient) -> bool:
        try:
            await retry(partial(self._read_setup, client))
        except NoReplyError:
            return False
        return True

    async def _read_setup(self, client: AsciiClient) -> Values:
        return self._decode(SETUP, await client.get(SETUP, urgent=True), {})


def _need_adjustment_mode(commands: Iterable[str]) -> bool:
    return any(command[:3] not in (*NORMAL_MODE, *ANY_INPUT) for command in commands)
