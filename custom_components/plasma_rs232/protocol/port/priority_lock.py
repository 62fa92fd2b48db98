"""A lock that lets commands overtake polls."""

import asyncio
from collections import deque
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager


class PriorityLock:
    """A first-come, first-served lock whose urgent waiters go first."""

    def __init__(self, ready: Callable[[], Awaitable[None]]) -> None:
        """Start unlocked. Each new holder waits for `ready` before it proceeds."""
        self.is_urgent = False  # Whether the current holder is an urgent one.
        self._ready = ready
        self._taken = False
        self._urgent: deque[asyncio.Future[None]] = deque()
        self._patient: deque[asyncio.Future[None]] = deque()

    @asynccontextmanager
    async def take(self, *, urgent: bool) -> AsyncIterator[None]:
        """Acquire the lock, and hold it for the length of the block."""
        if self._taken:
            waiter = asyncio.get_running_loop().create_future()
            (self._urgent if urgent else self._patient).append(waiter)
            try:
                await waiter
            except asyncio.CancelledError:
                # The lock had just been handed to this task.
                if not waiter.cancelled():
                    self._pass_on()
                raise
        self._taken, self.is_urgent = True, urgent
        try:
            # A reconnect must end first, or the holder would time the display's
            # required pauses from before its frame is really sent.
            await self._ready()
            yield
        finally:
            self._pass_on()

    def _pass_on(self) -> None:
        while queue := self._urgent or self._patient:
            if not (waiter := queue.popleft()).done():
                waiter.set_result(None)
                return
        self._taken = False
