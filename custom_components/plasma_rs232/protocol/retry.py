"""The shared retry loop."""

import asyncio
from collections.abc import Awaitable, Callable
from math import inf

from .errors import NoReplyError, PlasmaError, RefusedError

# The pause between tries grows with the time spent so far. So a short outage adds
# little delay, and a long one costs few frames.
MIN_PAUSE, PAUSE_SHARE, MAX_PAUSE = 0.15, 0.06, 0.7


async def retry[T](
    attempt: Callable[[], Awaitable[T]],
    deadline: float | Callable[[PlasmaError], float] = -inf,
    *,
    on: tuple[type[PlasmaError], ...] = (NoReplyError, RefusedError),
) -> T:
    """Retry until an attempt succeeds, or one begun at or after the deadline fails.

    A single frame can be lost, so there is a second attempt whatever the deadline.
    """
    now = asyncio.get_running_loop().time
    began = tried_at = now()
    is_first = True
    while True:
        try:
            return await attempt()
        except on as err:
            until = deadline(err) if callable(deadline) else deadline
            if err.is_final or (tried_at >= until and not is_first):
                raise
            # The time spent waiting for a reply counts towards the pause.
            since = tried_at if isinstance(err, NoReplyError) else now()
        due = since + max(MIN_PAUSE, min(PAUSE_SHARE * (now() - began), MAX_PAUSE))
        due = min(due, until) if until > now() else due
        await asyncio.sleep(due - now())
        tried_at, is_first = max(due, now()), False
