"""The driver for the ASCII protocol."""

from functools import cached_property
from math import inf
import re
from typing import NamedTuple, override

from ...errors import InvalidValueError, NoReplyError
from ...features.settings import POWER, SOURCE, Action, Value, Values
from ...features.table import Table
from ...features.wall import LAYOUT, POSITION, SINGLE
from ..base import Driver, PollDeferral, RawResult
from .channel import Channel
from .commands import (
    DRAW_ON_SCREEN,
    ENTER,
    LEAVE,
    NORMAL_MODE,
    ROWS,
    SUB_VOLUMES,
    TILES,
    WAITING_TIMES,
)
from .frames import EVERY_DISPLAY, encode, parse_commands
from .replies import PICTURE, SETUP, Get
from .table import ASSIGN_ID, CLEAR_IDS, SET_ID

TIME_TO_READ = 5.0
# After these the display no longer listens at this address or baud rate.
_CHANGES_ADDRESS = re.compile(r"IDC|BR[1-6]")


class Raw(NamedTuple):
    """The commands of one raw frame."""

    commands: tuple[str, ...]
    to_all: bool


class AsciiDriver(Driver[Table[Get], Get, Raw]):
    """Speaks the ASCII protocol to one display."""

    acknowledges = False
    silent_in_standby = True
    needs_id_to_answer = True
    poll_interval = 10
    # A command that follows a GET has to wait two seconds.
    poll_deferral = PollDeferral(quiet=4.5, patience=30.0)

    _keep_modes_until = -inf
    # The reply that proved the display on, for as long as it is current.
    _picture: str | None = None

    @cached_property
    def _channel(self) -> Channel:
        return Channel(self.link, self.set_id)

    @staticmethod
    @override
    def parse_set_id(typed: str) -> str:
        try:
            return SET_ID.validate(typed).zfill(2)
        except InvalidValueError:
            raise InvalidValueError("invalid_set_id") from None

    @override
    async def send_power(self, *, on: bool) -> None:
        await self._command(ROWS[POWER].commands[on])

    @override
    async def read_power(self, *, urgent: bool = False, briefly: bool = False) -> bool:
        # There is no request for the power, but only a display that is on answers.
        self._picture = await self._channel.get(PICTURE, urgent=urgent)
        return True

    @override
    async def read(self, request: Get, *, urgent: bool = False) -> Values:
        text = self._picture if request is PICTURE else None
        values = request.decode(
            text or await self._channel.get(request, urgent=urgent), self.state.values
        )
        source = self.state[SOURCE]
        if request is PICTURE or source not in (None, values.get(SOURCE, source)):
            self._picture = None
        return values

    @override
    async def write(self, key: str, value: Value) -> Values:
        command = ROWS[key].commands[value]
        watching, needed = self.state[SOURCE], SUB_VOLUMES.get(key)
        # The remote may have changed the input since the last poll.
        if needed and not self.one_way:
            try:
                watching = await self._read_input()
            except NoReplyError:
                watching = await self._read_input()
        if needed is None or needed == watching:
            await self._command(command)
            return {key: value}
        # A sub-volume can be set only while its input is on the screen.
        await self._command(ROWS[SOURCE].commands[needed])
        await self._command(command)
        if watching:
            await self._command(ROWS[SOURCE].commands[watching])
        return {key: value, SOURCE: watching or needed}

    @override
    async def run(self, action: Action, arguments: Values) -> Values:
        if action is ASSIGN_ID:
            await self.assign_id(self.parse_set_id(str(arguments[SET_ID.key])))
            return {}
        if action is CLEAR_IDS:
            # Both go in one frame, since a display without an ID passes nothing on.
            await self._channel.tell_chain(encode(EVERY_DISPLAY, f"IDC{LEAVE}"))
            return {}
        if arguments[LAYOUT] == SINGLE:
            await self._command("MGN")
            return {LAYOUT: SINGLE, POSITION: None}
        await self._command(TILES[int(str(arguments[POSITION])) - 1])
        await self._command("MGY")
        return arguments

    @override
    async def assign_id(self, set_id: str) -> None:
        await self._channel.tell_chain(
            encode(set_id, "IDS"), encode(EVERY_DISPLAY, LEAVE)
        )

    @override
    def parse_raw(self, typed: str, *, to_all: bool) -> Raw:
        commands = parse_commands(typed)
        proper = [command for command in commands if command not in (ENTER, LEAVE)]
        if len(proper) > 1 and any(
            command in WAITING_TIMES or _CHANGES_ADDRESS.match(command)
            for command in proper
        ):
            raise InvalidValueError("raw_alone")
        return Raw(commands, to_all)

    @override
    async def send_raw(self, command: Raw) -> RawResult:
        # Adjustment mode is ours to enter and leave, so that it is always left.
        proper = [each for each in command.commands if each not in (ENTER, LEAVE)]
        text = "".join(proper)
        channel = Channel(self.link, None) if command.to_all else self._channel
        sent = f"{channel.address}{text}"
        for get in (
            self.table.requests if not self.one_way and not command.to_all else ()
        ):
            if get.command == text:
                return RawResult(sent, await self._channel.get(get, urgent=True), {})
        try:
            await self._command(*proper, adjust=ENTER in command.commands, via=channel)
        finally:
            if channel is not self._channel:
                await channel.leave()
        recognized = {
            key: row.value_of(each)
            for each in proper
            for key, row in ROWS.items()
            if each in row.commands.values()
        }
        return RawResult(sent, None, recognized)

    @override
    async def try_input(self, key: str) -> None:
        await self._command(ROWS[SOURCE].commands[key])

    @override
    async def read_input_code(self) -> str:
        return ROWS[SOURCE].commands.get(await self._read_input(), "?")

    @override
    def busy_for(self) -> float:
        return self._channel.busy_for()

    @override
    def keep_modes_for(self) -> float:
        if not self._channel.adjusting:
            return 0.0
        # Waiting here and not in `leave_modes` lets a late command use the same mode.
        return max(self._keep_modes_until - self._loop.time(), self.busy_for())

    @override
    async def leave_modes(self) -> None:
        await self._channel.leave()

    async def _command(
        self, *commands: str, adjust: bool = False, via: Channel | None = None
    ) -> None:
        text = "".join(commands)
        if text in ROWS[POWER].commands.values():
            await self.leave_modes()
        else:
            adjust |= any(command[:3] not in NORMAL_MODE for command in commands)
        parting = LEAVE if _CHANGES_ADDRESS.match(text) else ""
        await (via or self._channel).send(text + parting, adjust=adjust)
        self._picture = None
        if text in DRAW_ON_SCREEN:
            self._keep_modes_until = self._loop.time() + TIME_TO_READ

    async def _read_input(self) -> Value:
        return SETUP.decode(await self._channel.get(SETUP, urgent=True), {})[SOURCE]
