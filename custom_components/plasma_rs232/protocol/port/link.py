"""One port, shared by its displays: one exchange at a time, commands before polls."""

import asyncio
from collections.abc import Callable, Iterator
from contextlib import contextmanager
import logging
from math import inf
from typing import Any, Protocol

from ..errors import LinkLostError, NoReplyError, PortError
from ..listeners import Listeners
from ..timing import PRESUMED, Timing
from .adaptive_timeout import AdaptiveTimeout
from .connection import PROBATION, WRITE_TRIES, Connection, Line, Opener, open_serial
from .exchange import Exchange, Outcome
from .gap import FrameGap
from .names import is_network, printable_port
from .priority_lock import PriorityLock
from .wirelog import WireLog, spaced_hex

_LOGGER = logging.getLogger(__name__)

NETWORK_DELAY = 0.3
QUIET = 0.05
REOPEN_INTERVAL = 30.0
MAX_UNASKED_LENGTH = 80
COUNTERS = ("sent", "timeouts", "refusals", "retries", "lost", "reopened")


class ReplyReader[ReplyT](Protocol):
    """Finds one reply in a stream of bytes."""

    longest: int
    buffer: bytes

    def feed(self, data: bytes) -> ReplyT | None:
        """Take more bytes, and return the reply once it is whole."""

    def irregular(self) -> ReplyT | None:
        """Return a nonstandard reply, to be accepted if no more bytes follow."""

    def is_refusal(self, reply: ReplyT) -> bool:
        """Return whether a reply is a refusal."""

    def frame_of(self, reply: ReplyT) -> bytes:
        """Return a reply's bytes, without what came before them."""


class Link:
    """A port that is open for as long as it has a user."""

    def __init__(self, port: str, line: Line, opener: Opener = open_serial) -> None:
        """Prepare the link. `opener` is any function that returns asyncio streams."""
        self.port = port
        self.line = line
        self.users = 0
        self.lock = PriorityLock(ready=self._settle)
        self.turns = self.lock  # An alias for backward compatibility.
        self.listeners: Listeners[[]] = Listeners()
        self.exchanges: Listeners[[Exchange]] = Listeners()
        self.wire_log = WireLog()
        self.gap = FrameGap()
        self._counters = dict.fromkeys(COUNTERS, 0)
        self._shared: dict[object, Any] = {}
        self._adaptive_timeout = AdaptiveTimeout()
        self._opener = opener
        self._loop = asyncio.get_running_loop()
        self._ownership = asyncio.Lock()
        self._connection: Connection | None = None
        self._awaited: tuple[ReplyReader[Any], asyncio.Future[Any]] | None = None
        self._quiet: asyncio.TimerHandle | None = None
        self._idle_at = self._heard_at = -inf
        self._blind_until = -inf
        self._last_frame = self._unasked = b""
        self._extra: dict[object, tuple[float, float]] = {}

    @property
    def connected(self) -> bool:
        """Whether the port is open."""
        return self._connection is not None and self._connection.connected

    @property
    def counters(self) -> dict[str, int]:
        """How often each of the `COUNTERS` has happened."""
        return dict(self._counters)

    def count(self, name: str) -> None:
        """Add one to a counter."""
        self._counters[name] += 1

    @property
    def greeting(self) -> bytes:
        """The first bytes that came over the present connection."""
        return self._connection.greeting if self._connection else b""

    async def holds(self) -> bool:
        """Return whether a port that has just been opened stays open."""
        await asyncio.sleep(2 * PROBATION)
        await self._settle()
        return self.connected

    def shared[T](self, kind: Callable[[], T]) -> T:
        """Return the port's shared instance of a class, which outlasts a reload."""
        if kind not in self._shared:
            self._shared[kind] = kind()
        instance: T = self._shared[kind]
        return instance

    async def acquire(self, port: str | None = None, line: Line | None = None) -> None:
        """Add a user. The first user opens the port, with the given settings."""
        async with self._ownership:
            if not self.users:
                self.port, self.line = port or self.port, line or self.line
                connection = Connection(
                    self.port,
                    self.line,
                    self._opener,
                    on_data=self._on_data,
                    on_end=lambda: self._end_exchange(None),
                    on_change=self._on_change,
                )
                await connection.open()
                self._connection = connection
            elif line not in (None, self.line):
                raise PortError("line_conflict", port=printable_port(self.port))
            self.users += 1

    async def release(self) -> None:
        """Remove a user. The last user closes the port."""
        async with self._ownership:
            self.users -= 1
            if not self.users and (connection := self._connection):
                self._connection = None
                await connection.close()

    def free_at(self, frame: bytes, timing: Timing) -> float:
        """Return when a frame can be written, at the earliest."""
        idle_at = max(self._idle_at, self._heard_at)
        _, extra = self._extra.get(asyncio.current_task(), (0, 0))
        gap = max(self.gap.before(frame, timing), extra)
        return max(idle_at + gap, self._blind_until, self._loop.time())

    @contextmanager
    def taking_time(self, *, wait: float, gap: float) -> Iterator[None]:
        """Set a minimum reply timeout and a minimum gap for this task's frames."""
        task = asyncio.current_task()
        outer, self._extra[task] = self._extra.get(task), (wait, gap)
        try:
            yield
        finally:
            if outer:  # Blocks nest when a sweep lets another command through.
                self._extra[task] = outer
            else:
                del self._extra[task]

    async def send(self, frame: bytes, timing: Timing = PRESUMED) -> None:
        """Write a frame that gets no reply. The caller must hold `lock`."""
        # A frame is lost if the bridge closes an idle connection just as it is sent.
        for _ in range(WRITE_TRIES):
            connection, _ = await self._write(frame, timing)
            _LOGGER.debug("%s", spaced_hex(frame))
            self.exchanges.notify(Exchange(self._loop.time(), frame, Outcome.SENT))
            # A display or an adapter may merge two close frames, and without a reply
            # that loss would go unnoticed.
            self._blind_until = self._idle_at + timing.blind_gap
            await asyncio.sleep(self.line.seconds(len(frame)))
            if await connection.confirm() and self.connected:
                return
        raise LinkLostError

    async def exchange[ReplyT](
        self,
        frame: bytes,
        reader: ReplyReader[ReplyT],
        turnaround: float = PRESUMED.reply,
        timing: Timing = PRESUMED,
    ) -> ReplyT:
        """Write a frame and wait for its reply. The caller must hold `lock`."""
        connection, idle = await self._write(frame, timing)
        on_the_wire = self.line.seconds(len(frame) + reader.longest)
        sent_at = self._loop.time()
        network_delay = NETWORK_DELAY if is_network(self.port) else 0
        extra, _ = self._extra.get(asyncio.current_task(), (0, 0))
        turnaround = max(turnaround, extra)
        due_at = sent_at + on_the_wire + turnaround + network_delay
        deadline = max(due_at, sent_at + self._adaptive_timeout.shortest_wait(sent_at))
        future: asyncio.Future[ReplyT | None] = self._loop.create_future()
        self._awaited = reader, future
        timer = self._loop.call_at(deadline, self._end_exchange, None)
        try:
            if not self.lock.is_urgent:
                # Waking up for each byte of a reply is most of a poll's CPU time.
                await connection.pause_reading(on_the_wire + timing.gap)
            reply = await future
        except asyncio.CancelledError:
            self._idle_at = deadline  # The reply is still on its way.
            self.exchanges.notify(Exchange(sent_at, frame, Outcome.SENT))
            raise
        finally:
            timer.cancel()
            self._end_exchange(None)
        if _LOGGER.isEnabledFor(logging.DEBUG):
            _LOGGER.debug(
                "%s -> %s", spaced_hex(frame), spaced_hex(reader.buffer) or "nothing"
            )
        if reply is not None:
            self._idle_at = self._heard_at
            own = reader.frame_of(reply)
            taken = self._heard_at - sent_at - self.line.seconds(len(frame + own))
            outcome = Outcome.REFUSED if reader.is_refusal(reply) else Outcome.ANSWERED
            self.exchanges.notify(
                Exchange(sent_at, frame, outcome, reader.buffer, own, max(taken, 0))
            )
            if outcome is Outcome.REFUSED:
                self.count("refusals")
                self.gap.note_failure(frame, idle, timing, refused=True)
            else:
                self.gap.note_answer(frame, idle, timing)
            if self._heard_at > due_at:
                self._adaptive_timeout.note_late_reply(sent_at, self._heard_at)
            return reply
        heard = reader.buffer
        outcome = Outcome.SILENT if self.connected else Outcome.SENT
        self.exchanges.notify(Exchange(sent_at, frame, outcome, heard))
        self.gap.note_failure(frame, idle, timing, refused=False)
        self._adaptive_timeout.note_stray_bytes(heard, self._heard_at)
        self._adaptive_timeout.note_time_out(reader.feed, sent_at)
        # TCP must not deliver the frame after the caller has been given an error.
        await connection.confirm()
        await connection.settle()
        if not self.connected:
            raise LinkLostError
        self.count("timeouts")
        raise NoReplyError(sent=frame, heard=heard)

    async def reopen_if_dead(self, silent_since: float) -> bool:
        """Reopen a network link that may be half-open; return True if reopened."""
        async with self.lock.take(urgent=False):
            connection = self._connection
            if not connection or not is_network(self.port):
                return False
            just_tried = (
                self._heard_at < connection.opened_at
                and self._loop.time() - connection.opened_at < REOPEN_INTERVAL
            )
            if just_tried or self._heard_at > silent_since:
                return False
            self.count("reopened")
            await connection.reopen()
            return True

    async def _settle(self) -> None:
        """Wait while a bridge's connection is being replaced."""
        if self._connection:
            await self._connection.settle()

    async def _write(self, frame: bytes, timing: Timing) -> tuple[Connection, float]:
        """Write a frame; return the connection and how long the line was idle."""
        if (pause := self.free_at(frame, timing) - self._loop.time()) > 0:
            await asyncio.sleep(pause)
        idle = self._loop.time() - max(self._idle_at, self._heard_at)
        if (connection := self._connection) is None:
            raise LinkLostError
        await connection.write(frame)
        if self._unasked and self._last_frame:
            self.exchanges.notify(
                Exchange(
                    self._heard_at, self._last_frame, Outcome.UNASKED, self._unasked
                )
            )
        self._last_frame, self._unasked = frame, b""
        self._idle_at = self._loop.time() + self.line.seconds(len(frame))
        self.count("sent")
        self.wire_log.sent(frame)
        return connection, idle

    def _on_data(self, data: bytes) -> None:
        self._heard_at = self._loop.time()
        self.wire_log.received(data)
        if self._awaited is None:
            _LOGGER.debug("Unasked: %s", spaced_hex(data))
            self._unasked = (self._unasked + data)[:MAX_UNASKED_LENGTH]
            self._adaptive_timeout.note_stray_bytes(data, self._heard_at)
            return
        reader = self._awaited[0]
        if self._quiet:
            self._quiet.cancel()
        if (reply := reader.feed(data)) is not None:
            self._end_exchange(reply)
        elif (reply := reader.irregular()) is not None:
            self._quiet = self._loop.call_later(QUIET, self._end_exchange, reply)

    def _on_change(self) -> None:
        if not self.connected:
            if self._connection:  # A link that was closed on purpose has no connection.
                self.count("lost")
            self._end_exchange(None)
        self.listeners.notify()

    def _end_exchange(self, reply: object) -> None:
        if self._quiet:
            self._quiet.cancel()
        if self._awaited and not self._awaited[1].done():
            self._awaited[1].set_result(reply)
        self._awaited = self._quiet = None
