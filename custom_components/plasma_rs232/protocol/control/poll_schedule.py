"""Which requests a display answers, and when each is due. No I/O."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from math import inf

from ..features.table import Request

# After this many failures in a row, a request's values count as unknown.
MAX_FAILURES = 3
# A failing request is retried at its own period, clamped to this range of seconds.
FAILING_PERIODS = (5.0, 60.0)


class PollSchedule:
    """The requests of one display, in the order in which they are asked."""

    def __init__(self, requests: Iterable[Request]) -> None:
        """Start with every request due, and the documented ones counted as proven."""
        self._all = tuple(requests)
        self._failures: Counter[Request] = Counter()
        self._due: dict[Request, float] = {}
        self._proven: set[Request] = set()
        self._unsupported: frozenset[str] = frozenset()
        self.readable: frozenset[str] = frozenset()
        # These keys are not read during a sweep, when replies describe another input.
        self.suspended: frozenset[str] = frozenset()
        self.apply_findings({})

    @property
    def requests(self) -> list[Request]:
        """The requests that are still worth asking."""
        asked = (r for r in self._due if r.keys.isdisjoint(self.suspended))
        return [r for r in asked if not r.keys <= self._unsupported]

    @contextmanager
    def suspend(self, keys: Collection[str]) -> Iterator[None]:
        """Skip every request that reads any of `keys`, for the length of the block."""
        requests = (each for each in self._all if not each.keys.isdisjoint(keys))
        self.suspended = frozenset().union(*(each.keys for each in requests))
        try:
            yield
        finally:
            self.suspended = frozenset()

    def apply_findings(self, answered: Mapping[str, bool]) -> None:
        """Drop the requests that a check found unanswered; mark the others proven."""
        requests = [each for each in self._all if answered.get(each.name, True)]
        self._use(requests, [r for r in requests if answered.get(r.name, r.documented)])

    def set_unsupported(self, keys: Iterable[str]) -> None:
        """Note the keys that the display has turned out not to report."""
        self._unsupported = frozenset(keys)
        self._update_readable()

    def is_due(self, request: Request, by: float) -> bool:
        """Return whether a request is due at or before the time `by`."""
        return self._due.get(request, inf) <= by

    def is_proven(self, request: Request) -> bool:
        """Return whether a request is in the manual, or has been answered."""
        return request in self._proven

    def is_dependable(self, request: Request) -> bool:
        """Return whether a request is proven and has not been failing repeatedly."""
        return self.is_proven(request) and self._failures[request] < MAX_FAILURES

    def restart(self) -> None:
        """Make everything due, for a display that may have changed in any way."""
        self._due = dict.fromkeys(self._due, -inf)

    def outdate(self, keys: Collection[str]) -> list[Request]:
        """Make the requests due that read these keys or depend on them."""
        outdated = [r for r in self._due if not (r.keys | r.follows).isdisjoint(keys)]
        self._due |= dict.fromkeys(outdated, -inf)
        return outdated

    def outdate_all(self, *, visible: bool) -> None:
        """Make due either the requests that show on the screen, or all the others."""
        self.outdate(
            [k for r in self.requests if r.is_visible is visible for k in r.keys]
        )

    def asked(self, request: Request, due_again: float) -> None:
        """Set a request's next due time.

        Call this before sending, or it would undo a command's `outdate` in between.
        """
        if request in self._due:
            self._due[request] = due_again

    def answered(self, request: Request) -> None:
        """Note an answer."""
        del self._failures[request]
        if request not in self._proven:
            self._proven.add(request)
            self._update_readable()

    def failed(self, request: Request, now: float) -> bool:
        """Note a failure, and return whether the request's values are now unknown."""
        self._failures[request] += 1
        if self._failures[request] < MAX_FAILURES:
            self.asked(request, now)
            return False
        if request not in self._proven:
            self._due.pop(request, None)
            return False
        shortest, longest = FAILING_PERIODS
        self.asked(request, now + max(shortest, min(request.period, longest)))
        return True

    def _use(self, requests: Iterable[Request], proven: Iterable[Request]) -> None:
        self._due = dict.fromkeys(requests, -inf)
        self._proven = set(proven)
        self._failures.clear()
        self._update_readable()

    def _update_readable(self) -> None:
        keys = frozenset(key for each in self._proven for key in each.keys)
        self.readable = keys - self._unsupported
