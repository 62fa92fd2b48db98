"""Detects a display whose replies arrive but cannot be read. No I/O.

Such a display may obey every command, and yet would always be shown as off. A single
damaged reply, or stray bytes during a power change, must not trigger this.
"""

from ..drivers.base import AnyDriver
from ..listeners import Listeners
from ..port.exchange import Outcome
from .evidence import Seen

# The power counts as unreadable after this many bad replies in a row, spread over at
# least this many seconds.
MIN_REPLIES, MIN_SECONDS = 5, 30.0
# Acknowledgements count as unreadable after this many calls in a row fail on them.
MIN_CALLS = 2


class UnreadableReplies:
    """Whether one display's replies can be read."""

    def __init__(self, driver: AnyDriver) -> None:
        self.changed: Listeners[[]] = Listeners()
        self._refusal_means_standby = driver.refuses_in_standby
        self._count = self._calls = 0
        self._since = 0.0
        self._of_power: str | None = None
        self._of_commands: str | None = None

    @property
    def sample(self) -> str | None:
        """An unreadable reply in hexadecimal, or None while replies can be read."""
        return self._of_power or self._of_commands

    def note_exchange(self, seen: Seen) -> None:
        """Count an exchange with an unreadable reply, or reset the count."""
        outcome, at = seen.exchange.outcome, seen.exchange.sent_at
        # Some displays refuse the request for their power, whether they are on or not.
        is_refused_for_good = (
            outcome is Outcome.REFUSED
            and seen.when in ("unknown", "silent")
            and not self._refusal_means_standby
        )
        if outcome is Outcome.UNREADABLE or is_refused_for_good:
            self._since = self._since if self._count else at
            self._count += 1
            if self._count >= MIN_REPLIES and at - self._since >= MIN_SECONDS:
                self._set(self._of_power or seen.heard, self._of_commands)
        elif outcome not in (Outcome.SENT, Outcome.UNASKED):
            self._count = 0

    def note_on(self) -> None:
        """Note that the display has said that it is on."""
        self._set(None, self._of_commands)

    def note_call(self, failure: Seen | None) -> None:
        """Note a call to a display that is on: its failed exchange, or None."""
        if failure is None:
            self._calls = 0
            self._set(self._of_power, None)
        elif failure.exchange.outcome is Outcome.UNREADABLE:
            self._calls += 1
            if self._calls >= MIN_CALLS:
                self._set(self._of_power, failure.heard)

    def _set(self, of_power: str | None, of_commands: str | None) -> None:
        before, self._of_power, self._of_commands = self.sample, of_power, of_commands
        if self.sample != before:
            self.changed.notify()
