"""Exchanges with one binary display: matching replies to requests."""

import asyncio
from contextlib import suppress

from ...errors import FinalRefusalError, RefusedError
from ...port.adaptive_timeout import LATE_REPLY_TIMEOUT
from ...port.link import Link
from ..base import brief_turnaround
from .frames import Expectation, FrameReader, Message, Reply
from .queries import INPUT, RUNNING_SENSE, Query
from .timing import TIMING

_POWER_COMMANDS = (0x4E, 0x4F)
# Changing the input and resetting take the display longer.
_SLOW_COMMANDS = (0x47, 0x54)


class BinaryClient:
    """The conversation with one display on a link."""

    def __init__(self, link: Link, set_id: int | None) -> None:
        """Address one display, or with no set ID all of them."""
        self._link = link
        self._set_id = set_id
        self._signs_replies = False
        self._loop = asyncio.get_running_loop()
        # The requests whose replies may still come, with their send times, oldest
        # first.
        self._unanswered: list[tuple[Message, float]] = []

    def encode(self, message: Message) -> bytes:
        """Return the frame that carries a message to this display."""
        return message.encode(self._set_id)

    def reaches_us(self, message: Message) -> bool:
        """Return whether a message is addressed to this display or to all displays."""
        plain = message.without_id()
        return self.encode(message) in (self.encode(plain), plain.encode())

    async def send(self, message: Message) -> None:
        """Send a command to which no reply is expected."""
        async with self._link.lock.take(urgent=True):
            await self._link.send(self.encode(message), TIMING)

    async def ask(
        self, query: Query, *, urgent: bool = False, briefly: bool = False
    ) -> bytes:
        """Send a request once, and return the reply's data."""
        turnaround = brief_turnaround(self._link, TIMING) if briefly else TIMING.reply
        reply = await self._exchange(
            query.message, query.expected, urgent=urgent, turnaround=turnaround
        )
        return reply.data

    async def command(
        self, message: Message, expected: Expectation, *, repeatable: bool = True
    ) -> Reply:
        """Send a command once, and return its acknowledgement."""
        if message.cmd2 in _POWER_COMMANDS:
            try:
                return await self._exchange(
                    message, expected, urgent=True, turnaround=TIMING.power_reply
                )
            except RefusedError:
                # The manuals forbid power commands back to back, so there is no quick
                # retry.
                raise FinalRefusalError from None
        await self._flush(message)
        is_slow = not repeatable or message.cmd2 in _SLOW_COMMANDS
        turnaround = TIMING.slow_reply if is_slow else TIMING.command_reply
        return await self._exchange(
            message, expected, urgent=True, turnaround=turnaround
        )

    async def _flush(self, message: Message) -> None:
        """Make sure that no late reply to another command can pass for this one's.

        Acknowledgements do not say which value they are for. But replies keep their
        order, so the answer to a different request proves that none is left.
        """
        while any(each.cmd2 == message.cmd2 and each != message for each in self._owed):
            is_owed = RUNNING_SENSE.message in self._owed
            with suppress(RefusedError):
                await self.ask(INPUT if is_owed else RUNNING_SENSE, urgent=True)

    @property
    def _owed(self) -> list[Message]:
        return [message for message, _ in self._recent()]

    def _recent(self) -> list[tuple[Message, float]]:
        oldest = self._loop.time() - LATE_REPLY_TIMEOUT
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
        async with self._link.lock.take(urgent=urgent):
            self._unanswered = [*self._recent(), (message, self._loop.time())]
            reply = await self._link.exchange(frame, reader, turnaround, TIMING)
            codes = [each.cmd2 for each, _ in self._unanswered]
            del self._unanswered[: codes.index(message.cmd2) + 1]
        if set_id and set_id > 1 and reply.names(set_id):
            self._signs_replies = True
        if reply.refused:
            raise RefusedError
        return reply
