"""Records a display's observed behavior, for a report that can be shared. No I/O.

The wire log covers only the latest traffic, which is mostly polls. This module keeps
each distinct frame with its replies, the latest errors, the check's transcript and the
measured times. docs/contributing.md describes the format, which the simulator reads.
"""

import asyncio
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from functools import lru_cache
from itertools import groupby
from math import inf
import re
from typing import NamedTuple, NotRequired, TypedDict

from ..drivers.base import AnyDriver
from ..errors import PlasmaError
from ..listeners import Listeners
from ..port.adaptive_timeout import LATE_REPLY_TIMEOUT
from ..port.exchange import FAILURES, Exchange, Outcome
from ..port.wirelog import Patterns, masked_hex

MAX_ENTRIES = 200
MAX_REPLIES = 3  # An entry keeps this many distinct replies, the latest last.
POLLED = 100  # A frame sent this often is almost certainly a poll.
MAX_ERRORS = 20
MAX_ERROR_LINES = 4
MAX_TRANSCRIPT_LINES = 600
MAX_HEARD_LENGTH = 80
# An error is stored with exchanges from this many seconds before it.
ERROR_WINDOW = 30.0
_EVERYTHING = (re.compile(rb".+", re.DOTALL),)


class Entry(TypedDict):
    """How often one frame has had one outcome, in one situation of the display."""

    sent: str
    when: str
    outcome: str
    count: int
    heard: list[str]
    # A call failed on this frame, although the display was on and answering.
    given_up: NotRequired[bool]


class ErrorRecord(TypedDict):
    """An error, or several of one kind in a row."""

    time: str
    error: str
    setting: str | None
    count: int
    exchanges: list[str]


class EvidenceRecord(TypedDict):
    """All the evidence, as it is stored and reported."""

    times: dict[str, float]
    errors: list[ErrorRecord]
    exchanges: list[Entry]
    transcript: list[str]


class Seen(NamedTuple):
    """An exchange, with its bytes in hexadecimal and the private ones masked."""

    exchange: Exchange
    when: str
    sent: str
    heard: str


class Evidence:
    """The evidence about one display."""

    def __init__(self, driver: AnyDriver, situation: Callable[[], str]) -> None:
        """Listen to the port. `situation` names the display's believed state."""
        self.changed: Listeners[[]] = Listeners()  # The evidence should be saved soon.
        self.seen: Listeners[[Seen]] = Listeners()
        self._driver = driver
        self._situation = situation
        self._now = asyncio.get_running_loop().time
        self._times: dict[str, float] = {}
        self._entries: dict[tuple[str, str, str], Entry] = {}
        self._errors: deque[ErrorRecord] = deque(maxlen=MAX_ERRORS)
        self._transcript: list[str] = []
        self._recent: deque[Seen] = deque(maxlen=50)
        self._masked_until = -inf
        self.close = driver.link.exchanges.add(self._on_exchange)

    @property
    def times(self) -> dict[str, float]:
        """The display's measured times, in seconds."""
        return dict(self._times)

    def note_times(self, times: dict[str, float]) -> None:
        """Replace some of the measured times."""
        self._times |= {name: round(seconds, 3) for name, seconds in times.items()}
        self.changed.notify()

    def note_error(
        self, error: PlasmaError, setting: str | None = None, *, is_ready: bool = False
    ) -> None:
        """Keep an error, but not its details, which can hold a name or an address."""
        since = self._now() - ERROR_WINDOW
        recent = [each for each in self._recent if each.exchange.sent_at > since]
        distinct = {(each.sent, each.exchange.outcome): each for each in recent}
        lines = sorted(
            distinct.values(),
            key=lambda each: (each.exchange.outcome in FAILURES, each.exchange.sent_at),
        )[-MAX_ERROR_LINES:]
        if is_ready and (failure := self.last_failure):
            self._entry(failure)["given_up"] = True
        last = self._errors[-1] if self._errors else None
        is_repeat = last and (last["error"], last["setting"]) == (error.reason, setting)
        self._errors.append(
            ErrorRecord(
                time=datetime.now(UTC).isoformat(timespec="seconds"),
                error=error.reason,
                setting=setting,
                count=self._errors.pop()["count"] + 1 if is_repeat else 1,
                exchanges=_lines(sorted(lines), self._now()),
            )
        )
        self.changed.notify()

    @property
    def last_failure(self) -> Seen | None:
        """The latest exchange that was refused, unanswered or unreadable."""
        failures = (each for each in self._recent if each.exchange.outcome in FAILURES)
        return max(failures, default=None)

    @contextmanager
    def transcribing(self) -> Iterator[list[Seen]]:
        """Record the block's exchanges as the transcript, even if the block raises."""
        began, seen = self._now(), list[Seen]()
        stop = self.seen.add(seen.append)
        try:
            yield seen
        finally:
            stop()
            self._transcript = _lines(seen, began)[:MAX_TRANSCRIPT_LINES]
            self.changed.notify()

    def export(self) -> EvidenceRecord:
        """Return all the evidence, with the most informative exchanges first."""
        entries = sorted(self._entries.values(), key=_worth, reverse=True)
        return EvidenceRecord(
            times=self.times,
            errors=[*self._errors],
            exchanges=[{**each, "heard": [*each["heard"]]} for each in entries],
            transcript=[*self._transcript],
        )

    def restore(self, record: EvidenceRecord) -> None:
        """Restore the evidence from an exported record."""
        self._times, self._transcript = record["times"], record["transcript"]
        self._errors.extend(record["errors"])
        for each in record["exchanges"][:MAX_ENTRIES]:
            self._entries[each["sent"], each["when"], each["outcome"]] = each

    def _on_exchange(self, exchange: Exchange) -> None:
        driver, private, heard = self._driver, self._driver.private, exchange.heard
        is_open = exchange.outcome in (Outcome.SILENT, Outcome.SENT)
        if is_open and driver.private_request.match(exchange.sent):
            # A late reply with private data can arrive in fragments that no pattern
            # matches, so unrecognized bytes are masked for a while.
            self._masked_until = self._now() + LATE_REPLY_TIMEOUT
        if not driver.is_for_display(exchange.sent):
            return
        if exchange.outcome is Outcome.SILENT and driver.unexplained(
            exchange.sent, heard
        ):
            exchange = exchange._replace(outcome=Outcome.UNREADABLE)
        if self._now() < self._masked_until:
            heard, private = (
                exchange.reply or heard,
                private if exchange.reply else _EVERYTHING,
            )
        seen = Seen(
            exchange,
            self._situation(),
            _shown(exchange.sent, driver.private_sent),
            _shown(heard, private),
        )
        entry = self._entry(seen)
        entry["count"] += 1
        if seen.heard and seen.heard not in entry["heard"][-1:]:
            others = [each for each in entry["heard"] if each != seen.heard]
            entry["heard"] = [*others, seen.heard][-MAX_REPLIES:]
        self._recent.append(seen)
        self.seen.notify(seen)

    def _entry(self, seen: Seen) -> Entry:
        key = seen.sent, seen.when, seen.exchange.outcome.value
        if (entry := self._entries.get(key)) is None:
            if len(self._entries) >= MAX_ENTRIES:
                del self._entries[
                    min(self._entries, key=lambda k: _worth(self._entries[k]))
                ]
            entry = Entry(sent=key[0], when=key[1], outcome=key[2], count=0, heard=[])
            self._entries[key] = entry
        return entry


def _worth(entry: Entry) -> tuple[bool, bool, bool, int]:
    """Rank an entry, so that a dragged slider's one-off frames are evicted first."""
    is_odd = entry["outcome"] in FAILURES and entry["when"] == "on"
    return entry["count"] >= POLLED, "given_up" in entry, is_odd, entry["count"]


@lru_cache(maxsize=256)
def _shown(data: bytes, private: Patterns) -> str:
    return masked_hex(data, private)[: 3 * MAX_HEARD_LENGTH - 1]


def _lines(exchanges: Iterable[Seen], origin: float) -> list[str]:
    """Return one line per exchange, merging identical exchanges in a row."""
    lines = []
    for _, alike in groupby(exchanges, lambda e: (e.sent, e.exchange.outcome, e.heard)):
        (exchange, _, sent, heard), *more = alike
        took = f" after {1000 * exchange.turnaround:.0f} ms" if exchange.reply else ""
        times = f", {len(more) + 1} times" if more else ""
        line = f"{exchange.sent_at - origin:+.2f} s: {sent} {exchange.outcome}{took}{times}"
        lines.append(f"{line}: {heard}" if heard else line)
    return lines
