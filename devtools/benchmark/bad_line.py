"""A line full of faults, and a link that knows whose reply it has been given."""

import asyncio
from collections import Counter, deque
from random import Random
from typing import Any, override

from custom_components.plasma_rs232.protocol import Line as Settings, Link, open_serial
from custom_components.plasma_rs232.protocol.port.connection import Streams
from custom_components.plasma_rs232.protocol.port.link import ReplyReader
from simulator import Display, Line
from simulator.connection import Connection
from simulator.framing import Frame

SPOILED = ("drop", "corrupt", "truncate")
SPOILED_SHARE = 0.05
LATE_SHARE = 0.01
LOST_SHARE = 0.01
# From just past the first time-out to past the last resend.
LATENESS = (1.0, 8.0)
# A lost request right behind a late reply is what could pass for a success.
LOST_SHARE_WHILE_LATE = 0.5


class BadLine(Line):
    """Draws a fault for each exchange, and notes what each reply byte answers."""

    def __init__(self, display: Display, random: Random) -> None:
        super().__init__([display])
        self.tally: Counter[str] = Counter()
        # Each byte on its way to the client has the request that it answers here.
        self.causes: deque[bytes] = deque()
        self.monitor = self._note
        self._random = random
        self._late_until = 0.0

    @override
    def exchange(self, connection: Connection, frame: Frame) -> None:
        draw = self._random.random
        late = frame.start < self._late_until
        if draw() < (LOST_SHARE_WHILE_LATE if late else LOST_SHARE):
            self.inject("ignore")
        elif (lot := draw()) < SPOILED_SHARE:
            # Unlike `inject`, this damages any byte of the reply.
            self.random_faults(1, self._random.getrandbits(32), SPOILED)
        elif lot < SPOILED_SHARE + LATE_SHARE:
            seconds = self._random.uniform(*LATENESS)
            self._late_until = max(self._late_until, frame.end + seconds)
            self.inject("delay", seconds=seconds)
        super().exchange(connection, frame)
        self.random_faults(0)
        # The simulator's own records would pass for a leak.
        self.received.clear()
        self.displays[0].accepted.clear()

    def _note(self, request: bytes, reply: bytes, fault: str) -> None:
        self.tally[fault] += 1
        self.causes.extend([request] * len(reply))


class _Tap(asyncio.StreamReader):
    """Passes bytes on, and keeps the request that the latest one answers."""

    def __init__(self, source: asyncio.StreamReader, causes: deque[bytes]) -> None:
        super().__init__()
        self.cause = b""
        self._source = source
        self._causes = causes

    @override
    async def read(self, n: int = -1) -> bytes:
        data = await self._source.read(n)
        for _ in data:
            self.cause = self._causes.popleft()
        return data


class AuditedLink(Link):
    """Counts the replies that it accepts for a request that did not cause them."""

    _tap: _Tap

    def __init__(self, url: str, settings: Settings, line: BadLine) -> None:
        super().__init__(url, settings, self._open_tapped)
        self.miscredited = 0
        self._causes = line.causes

    @override
    async def exchange[ReplyT](
        self, frame: bytes, reader: ReplyReader[ReplyT], *how: Any, **more: Any
    ) -> ReplyT:
        reply = await super().exchange(frame, reader, *how, **more)
        # By content: the late reply to a frame is a true answer to its resend.
        self.miscredited += self._tap.cause != frame
        return reply

    async def _open_tapped(self, url: str, settings: Settings) -> Streams:
        reader, writer = await open_serial(url, settings)
        self._causes.clear()  # The bytes went with the last connection.
        self._tap = _Tap(reader, self._causes)
        return self._tap, writer
