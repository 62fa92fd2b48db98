"""The driver for the ASCII protocol."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from math import inf
import re
from typing import override

from ..driver import Driver, RawResult
from ..errors import InvalidValueError, NoReplyError
from ..settings import POWER, SOURCE, Action, Value, Values
from ..table import Table
from ..wall import LAYOUT, POSITION, SINGLE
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
from .frames import EVERY_DISPLAY, TextReader, encode, parse_commands
from .replies import PICTURE, Get
from .table import ASSIGN_ID, CLEAR_IDS, SET_ID

# A bridge may deliver one frame later than the next.
WAITING_MARGIN = 0.1
TIME_TO_READ = 5.0
POLL_DEFERRAL = 0.2
# After these the display no longer listens at this address or baud rate.
_PARTING = re.compile(r"IDC|BR[1-6]")


class AsciiDriver(Driver[Table[Get], Get, tuple[str, ...]]):
    """Speaks the ASCII protocol to one display."""

    acknowledges = False
    silent_in_standby = True
    needs_id_to_answer = True
    poll_interval = 10

    _heard_at = -inf
    _linger_until = -inf
    _adjusting = False
    # The reply that proved the display on, for as long as it is current.
    _picture: str | None = None

    @property
    def _address(self) -> str:
        return self.set_id or EVERY_DISPLAY

    @property
    @override
    def heard_at(self) -> float:
        return self._heard_at

    @staticmethod
    @override
    def parse_set_id(typed: str) -> str:
        try:
            return SET_ID.validate(typed).zfill(2)
        except InvalidValueError:
            raise InvalidValueError("invalid_set_id") from None

    @override
    async def read_power(self, *, urgent: bool = False) -> bool:
        # There is no request for the power, but only a display that is on answers.
        self._picture = await self._get(PICTURE, urgent=urgent)
        return True

    @override
    async def read(self, request: Get) -> Values:
        text = self._picture if request is PICTURE else None
        values = request.decode(
            text or await self._get_twice(request), self.state.values
        )
        if self.state[SOURCE] not in (None, values.get(SOURCE, self.state[SOURCE])):
            self._picture = None
        return values

    @override
    async def write(self, key: str, value: Value) -> Values:
        command = ROWS[key].commands[value]
        watching, needed = self.state[SOURCE], SUB_VOLUMES.get(key)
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
            set_id = self.parse_set_id(str(arguments["set_id"]))
            await self._tell_chain(encode(set_id, "IDS"), encode(EVERY_DISPLAY, LEAVE))
            return {}
        if action is CLEAR_IDS:
            # In one frame: a display without an ID passes nothing down the chain.
            await self._tell_chain(encode(EVERY_DISPLAY, f"IDC{LEAVE}"))
            return {}
        if arguments[LAYOUT] == SINGLE:
            await self._command("MGN")
            return {LAYOUT: SINGLE, POSITION: None}
        await self._command(TILES[int(str(arguments[POSITION])) - 1])
        await self._command("MGY")
        return arguments

    @override
    def parse_raw(self, typed: str) -> tuple[str, ...]:
        commands = parse_commands(typed)
        proper = [command for command in commands if command not in (ENTER, LEAVE)]
        if len(proper) > 1 and any(
            command in WAITING_TIMES or _PARTING.match(command) for command in proper
        ):
            raise InvalidValueError("raw_alone")
        return commands

    @override
    async def send_raw(self, command: tuple[str, ...]) -> RawResult:
        # Adjustment mode is ours to enter and leave, so that it is always left.
        proper = [each for each in command if each not in (ENTER, LEAVE)]
        text = "".join(proper)
        sent = f"{self._address}{text}"
        for get in self.table.requests if self.feedback else ():
            if get.command == text:
                return RawResult(sent, await self._get(get, urgent=True), {})
        if ENTER in command:
            await self._enter()
        if proper:
            await self._command(*proper)
        recognized = {
            key: row.value_of(each)
            for each in proper
            for key, row in ROWS.items()
            if each in row.commands.values()
        }
        return RawResult(sent, None, recognized)

    @override
    def busy_for(self) -> float:
        return self._wait_for(self._address)

    @override
    def linger_for(self) -> float:
        if not self._adjusting:
            return 0.0
        # Waiting here and not in `rest` lets a late command share the visit.
        return max(self._linger_until - self._loop.time(), self.busy_for())

    @override
    async def rest(self) -> None:
        if self._adjusting:
            await self._send(LEAVE, adjusting=False)

    async def _enter(self) -> None:
        if not self._adjusting:
            await self._send(ENTER, adjusting=True)

    async def _command(self, *commands: str) -> None:
        text = "".join(commands)
        if text in ROWS[POWER].commands.values():
            await self.rest()
        elif any(command[:3] not in NORMAL_MODE for command in commands):
            await self._enter()
        if _PARTING.match(text):
            await self._send(text + LEAVE, adjusting=False)
        else:
            await self._send(text)
        if text in DRAW_ON_SCREEN:
            self._linger_until = self._loop.time() + TIME_TO_READ

    async def _send(self, text: str, *, adjusting: bool | None = None) -> None:
        async with self._turn(self._address, urgent=True):
            frame = encode(self._address, text)
            self._picture = None
            # Noted first, so that a cancelled write cannot strand the display.
            self._adjusting |= bool(adjusting) and self.link.connected
            self._start_waiting(frame, text)
            await self.link.send(frame)
            self._adjusting &= adjusting is not False

    async def _tell_chain(self, *frames: bytes) -> None:
        """Send an ID command. Only the wildcard reaches a display that has no ID."""
        await self.rest()
        async with self._turn(EVERY_DISPLAY, urgent=True):
            try:
                await self.link.send(encode(EVERY_DISPLAY, ENTER))
                for frame in frames:
                    await self.link.send(frame)
            except asyncio.CancelledError:
                await self.link.send(encode(EVERY_DISPLAY, LEAVE))
                raise

    async def _get_twice(self, get: Get) -> str:
        with suppress(NoReplyError):
            return await self._get(get)
        return await self._get(get)

    async def _get(self, get: Get, *, urgent: bool = False) -> str:
        frame = encode(self._address, get.command)
        async with self._turn(self._address, urgent=urgent):
            self._start_waiting(frame, get.command)
            text = await self.link.exchange(frame, TextReader(get.length))
        self._heard_at = self._loop.time()
        return text

    @asynccontextmanager
    async def _turn(self, address: str, *, urgent: bool) -> AsyncIterator[None]:
        """Take the line once the display is ready; others use it meanwhile."""
        while True:
            if (pause := self._wait_for(address)) > 0:
                await asyncio.sleep(pause)
            async with self.link.turns.take(urgent=urgent):
                # A GET would make a waiting command wait two seconds more.
                gives_way = not urgent and self.commands_waiting()
                if not gives_way and self._wait_for(address) <= 0:
                    yield
                    return
            if gives_way:
                await asyncio.sleep(POLL_DEFERRAL)

    def _wait_for(self, address: str) -> float:
        ready_at = max(
            (
                time
                for other, time in self.link.ready_at.items()
                if other == address or EVERY_DISPLAY in (other, address)
            ),
            default=-inf,
        )
        return ready_at - self._loop.time()

    def _start_waiting(self, frame: bytes, text: str) -> None:
        if text in WAITING_TIMES:
            self.link.ready_at[self._address] = (
                self._loop.time()
                + self.link.line.seconds(len(frame))
                + WAITING_TIMES[text]
                + WAITING_MARGIN
            )
