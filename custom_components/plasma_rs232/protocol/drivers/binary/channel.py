"""Exchanges with one binary display: retries, and matching replies to requests."""

import asyncio
from contextlib import suppress

from ...errors import NoReplyError, RefusedError
from ...port.lateness import LATEST_REPLY
from ...port.link import TURNAROUND, Link
from ..base import brief_turnaround
from .frames import Expectation, FrameReader, Message, Reply
from .queries import INPUT, RUNNING_SENSE, Query

TRIES = 3
# NEC advises resending after this long.
SLOW_TURNAROUND = 1.5
# A refusal can also mean "busy".
BUSY_TRIES = 4
BUSY_PAUSE = 0.25

_POWER_COMMANDS = (0x4E, 0x4F)
# Changing the input and resetting take the display longer.
_SLOW_COMMANDS = (0x47, 0x54)


class Channel:
    """The conversation with one display on a link."""

    def __init__(self, link: Link, set_id: int | None) -> None:
        """Address one display, or with no set ID all of them."""
        self._link = link
        self._set_id = set_id
        self._signs_replies = False
        self._loop = asyncio.get_running_loop()
        # Each request whose reply may still come has its CMD2 and time here, in order.
        self._unanswered: list[tuple[int, float]] = []

    def encode(self, message: Message) -> bytes:
        """Return the frame that carries a message to this display."""
        return message.encode(self._set_id)

    def reaches_us(self, message: Message) -> bool:
        """Return whether a message is for this display, if not for it alone."""
        plain = message.without_id()
        return self.encode(message) in (self.encode(plain), plain.encode())

    async def send(self, message: Message) -> None:
        """Send a command to which no reply is expected."""
        async with self._link.turns.take(urgent=True):
            await self._link.send(self.encode(message))

    async def ask(
        self, query: Query, *, urgent: bool = False, briefly: bool = False
    ) -> bytes:
        """Ask a request once, and return the reply's data."""
        turnaround = brief_turnaround(self._link) if briefly else TURNAROUND
        reply = await self._exchange(
            query.message, query.expected, urgent=urgent, turnaround=turnaround
        )
        return reply.data

    async def command(
        self, message: Message, expected: Expectation, *, repeatable: bool = True
    ) -> Reply:
        """Send a command until the display acknowledges it."""
        # The power machine sets the pace of these, so they are sent once.
        if message.cmd2 in _POWER_COMMANDS:
            return await self._exchange(
                message, expected, urgent=True, turnaround=SLOW_TURNAROUND
            )
        await self._flush(message.cmd2)
        silences = refusals = 0
        while True:
            slow = silences or not repeatable or message.cmd2 in _SLOW_COMMANDS
            try:
                return await self._exchange(
                    message,
                    expected,
                    urgent=True,
                    turnaround=SLOW_TURNAROUND if slow else TURNAROUND,
                )
            except NoReplyError:
                silences += 1
                if silences == TRIES or not repeatable:
                    raise
            except RefusedError:
                refusals += 1
                if refusals == BUSY_TRIES:
                    raise
                await asyncio.sleep(BUSY_PAUSE)
            self._link.count("retries")

    async def _flush(self, cmd2: int) -> None:
        """Make sure that no late reply can pass for this command's.

        Acknowledgements do not say which value they are for. But replies keep their
        order, so the answer to a different request proves that none is left.
        """
        for _ in range(TRIES + 1):
            if not self._is_owed(cmd2):
                return
            owed = self._is_owed(RUNNING_SENSE.expected.cmd2)
            with suppress(NoReplyError, RefusedError):
                await self.ask(INPUT if owed else RUNNING_SENSE, urgent=True)
        if self._is_owed(cmd2):
            raise NoReplyError

    def _is_owed(self, cmd2: int) -> bool:
        return any(owed == cmd2 for owed, _ in self._owed())

    def _owed(self) -> list[tuple[int, float]]:
        oldest = self._loop.time() - LATEST_REPLY
        return [each for each in self._unanswered if each[1] > oldest]

    async def _exchange(
        self,
        message: Message,
        expected: Expectation,
        *,
        urgent: bool,
        turnaround: float,
    ) -> Reply:
        frame = self.encode(message)
        # A raw command may be addressed to another display.
        set_id = self._set_id if frame != message.encode() else None
        reader = FrameReader(frame, expected, set_id, strict_id=self._signs_replies)
        async with self._link.turns.take(urgent=urgent):
            self._unanswered = [*self._owed(), (message.cmd2, self._loop.time())]
            reply = await self._link.exchange(frame, reader, turnaround)
        codes = [cmd2 for cmd2, _ in self._unanswered]
        del self._unanswered[: codes.index(message.cmd2) + 1]
        if set_id and set_id > 1 and reply.names(set_id):
            self._signs_replies = True
        if reply.refused:
            self._link.count("refusals")
            raise RefusedError
        return reply
