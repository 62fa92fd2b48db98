"""Frames to one ASCII display: its waiting times, and its adjustment mode."""

import asyncio
from collections.abc import AsyncIterator, Collection
from contextlib import asynccontextmanager
from math import inf

from ...errors import RefusedError
from ...port.link import Link
from ..text import TextFrameReader, raw_reply_reader
from .commands import ENTER, LEAVE, WAITING_TIMES
from .frames import EVERY_DISPLAY, TextReader, encode
from .replies import Get
from .timing import TIMING

# A bridge may delay one frame more than the next, which shortens the pause that the
# display sees between them.
WAITING_MARGIN = 0.1


class Chain:
    """The waiting times and modes of the displays on one port, by address."""

    def __init__(self) -> None:
        self._ready_at: dict[str, float] = {}
        self._adjusting: set[str] = set()

    def ready_at(self, address: str) -> float:
        """Return when the waiting times that concern an address end."""
        return max(
            (
                time
                for other, time in self._ready_at.items()
                if other == address or EVERY_DISPLAY in (other, address)
            ),
            default=-inf,
        )

    def occupy(self, address: str, until: float) -> None:
        """Start a waiting time."""
        self._ready_at[address] = until

    def is_adjusting(self, address: str) -> bool:
        """Return whether an address was put in adjustment mode."""
        return address in self._adjusting

    def entered(self, address: str) -> None:
        """Note the start of adjustment mode."""
        self._adjusting.add(address)

    def left(self, address: str) -> None:
        """Note the end of adjustment mode."""
        self._adjusting -= self._adjusting if address == EVERY_DISPLAY else {address}


class AsciiClient:
    """The conversation with one display on a link."""

    def __init__(self, link: Link, set_id: str | None) -> None:
        """Address one display, or with no set ID all of them."""
        self.address = set_id or EVERY_DISPLAY
        self._link = link
        self._chain = link.shared(Chain)
        self._loop = asyncio.get_running_loop()

    @property
    def adjusting(self) -> bool:
        """Whether the display is in adjustment mode."""
        return self._chain.is_adjusting(self.address)

    def busy_for(self, address: str | None = None) -> float:
        """Return the seconds left of the waiting times that concern an address."""
        return self._chain.ready_at(address or self.address) - self._loop.time()

    async def send(self, text: str, *, adjust: bool = False) -> None:
        """Send commands, entering adjustment mode first if they need it."""
        async with self._turn(urgent=True):
            if adjust:
                await self._enter()
            if text:
                await self._write(self._frame(text))
            if text.endswith(LEAVE):
                self._chain.left(self.address)

    async def exchange_raw(
        self, text: str, *, adjust: bool, other_lengths: Collection[int]
    ) -> str:
        """Send commands, and return the first reply not of one of `other_lengths`."""
        echoes = self.address + ENTER, self.address + text
        reader = raw_reply_reader(
            lambda reply: reply in echoes or len(reply) in other_lengths
        )
        async with self._turn(urgent=True):
            if adjust:
                await self._enter()
            reply = await self._exchange(text, reader)
        if reader.is_refusal(reply):
            raise RefusedError
        return reply

    async def leave(self) -> None:
        """Leave adjustment mode."""
        if self.adjusting:
            await self.send(LEAVE)

    async def tell_chain(self, *frames: bytes) -> None:
        """Put every display in adjustment mode, and send frames that end it again."""
        async with self._link.lock.take(urgent=True):
            # The lock is held during the wait, or polls would keep starting new waiting
            # times and the chain would never be ready.
            await asyncio.sleep(max(0, self.busy_for(EVERY_DISPLAY)))
            try:
                for frame in (encode(EVERY_DISPLAY, ENTER), *frames):
                    await self._write(frame)
            except asyncio.CancelledError:
                await self._write(encode(EVERY_DISPLAY, LEAVE))
                raise
            self._chain.left(EVERY_DISPLAY)

    async def get(self, get: Get, *, urgent: bool = False) -> str:
        """Send a GET command once, and return the reply's text."""
        async with self._turn(urgent=urgent):
            return await self._exchange(get.command, TextReader(get.length))

    async def _write(self, frame: bytes) -> None:
        await self._link.send(frame, TIMING)

    async def _exchange(self, text: str, reader: TextFrameReader) -> str:
        reply = await self._link.exchange(
            self._frame(text), reader, TIMING.reply, TIMING
        )
        if text in WAITING_TIMES:
            # The manual does not say whether the waiting time runs from the request or
            # the reply, so it restarts at the reply.
            self._chain.occupy(self.address, self._loop.time() + WAITING_TIMES[text])
        return reply

    async def _enter(self) -> None:
        if not self.adjusting and self._link.connected:
            # The mode is recorded first, so that it is left again even if this write is
            # cancelled.
            self._chain.entered(self.address)
            await self._write(self._frame(ENTER))

    @asynccontextmanager
    async def _turn(self, *, urgent: bool) -> AsyncIterator[None]:
        """Take the port's lock once the display is ready; others use it until then."""
        while True:
            if (pause := self.busy_for()) > 0:
                await asyncio.sleep(pause)
            async with self._link.lock.take(urgent=urgent):
                if self.address == EVERY_DISPLAY and (pause := self.busy_for()) > 0:
                    # The lock is held during the wait, or polls would keep starting new
                    # waiting times and the chain would never be ready.
                    await asyncio.sleep(pause)
                if self.busy_for() <= 0:
                    yield
                    return

    def _frame(self, text: str) -> bytes:
        """Return the frame that is about to be sent, and start its waiting time."""
        frame = encode(self.address, text)
        if text in WAITING_TIMES:
            self._chain.occupy(
                self.address,
                self._link.free_at(frame, TIMING)
                + self._link.line.seconds(len(frame))
                + WAITING_TIMES[text]
                + WAITING_MARGIN,
            )
        return frame
