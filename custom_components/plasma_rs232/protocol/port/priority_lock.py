"""A lock that lets commands overtake polls."""

import asyncio
from collections import deque
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager


class PriorityLock:
    """First come, first served, with a second queue that goes first."""

    def __init__(self, ready: Callable[[], Awaitable[None]]) -> None:
        """Start free. Each turn begins once `ready` has returned."""
        self.is_urgent = False  # The turn that is being held is an urgent one.
        self._ready = ready
        self._taken = False
        self._urgent: deque[asyncio.Future[None]] = deque()
        self._patient: deque[asyncio.Future[None]] = deque()

    @asynccontextmanager
    async def take(self, *, urgent: bool) -> AsyncIterator[None]:
        """Wait for a turn, and hold it."""
        if self._taken:
            waiter = asyncio.get_running_loop().create_future()
            (self._urgent if urgent else self._patient).append(waiter)
            try:
                await waiter
            except asyncio.CancelledError:
                if not waiter.cancelled():  # The turn had just been handed over.
                    self._pass_on()
                raise
        self._taken, self.is_urgent = True, urgent
        try:
            # A gap must be over before the holder counts a display's waiting times.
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
