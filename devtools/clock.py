"""A virtual clock for an asyncio loop, so that waiting takes no real time."""

import asyncio
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import ceil
import select
from typing import Any, cast
from unittest.mock import patch

# Never zero, or a timer that rounding has put a hair ahead would not come due.
TICK = 1e-7
THREAD_WAIT = 0.05


class VirtualClock:
    """Jumps to the next timer whenever no socket is ready and no thread is at work."""

    def __init__(self) -> None:
        """Start at the next whole second, so that every run is alike."""
        self._loop = cast("Any", asyncio.get_running_loop())
        self.now: float = ceil(self._loop.time())
        # A busy machine needs time for each turn of the loop.
        self.turn_time: Callable[[], float] = lambda: 0
        self._jobs: set[asyncio.Future[Any]] = set()
        self._selector = self._loop._selector  # noqa: SLF001
        self._real_select = self._selector.select
        self._real_run_in_executor = self._loop.run_in_executor

    @contextmanager
    def installed(self) -> Iterator[None]:
        """Run the loop on this clock."""
        with (
            patch.object(self._loop, "time", lambda: self.now),
            patch.object(self._loop, "run_in_executor", self._run_in_executor),
            patch.object(self._selector, "select", self._select),
        ):
            yield

    def _run_in_executor(
        self, executor: Any, job: Callable[..., Any], *args: Any
    ) -> Any:
        future = self._real_run_in_executor(executor, job, *args)
        self._jobs.add(future)
        future.add_done_callback(self._jobs.discard)
        return future

    def _select(self, timeout: float | None) -> Any:
        # A thread's work takes an unknown number of turns, which must not count.
        spent = 0 if self._jobs else self.turn_time()
        self.now += spent
        if timeout is not None and timeout <= spent:
            return self._real_select(0)
        if timeout is None or self._jobs:
            return self._real_select(THREAD_WAIT)
        # A pty delivers on a kernel thread; select waits for that, and epoll does not.
        select.select(list(self._selector.get_map()), [], [], 0)
        events = self._real_select(0)
        if not events:
            self.now += timeout - spent + TICK
        return events
