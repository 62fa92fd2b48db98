"""Sends a request, and records the values in its reply that can be trusted."""

import asyncio
from math import inf

from ..drivers.base import AnyDriver
from ..features.settings import SOURCE, Value, Values
from ..features.table import Request
from .early_values import EarlyValues
from .poll_schedule import PollSchedule
from .power import Phase, PowerMachine
from .state_tracker import StateTracker

# A periodic request's period is at least this many seconds per display on the port.
SLOW_SHARE = 1.0


class Reader:
    """Filters a display's replies, and writes them to its state."""

    def __init__(
        self,
        driver: AnyDriver,
        schedule: PollSchedule,
        tracker: StateTracker,
        power: PowerMachine,
        early: EarlyValues,
    ) -> None:
        self._driver = driver
        self._schedule = schedule
        self._tracker = tracker
        self._power = power
        self._early = early
        self._state = driver.state
        self._now = asyncio.get_running_loop().time
        # These values came in one reply without a checksum, and await a second.
        self._unconfirmed: dict[str, Value] = {}

    def is_unconfirmed(self, request: Request) -> bool:
        """Return whether a request's last reply must be confirmed by a second one."""
        return not request.keys.isdisjoint(self._unconfirmed)

    async def read(self, request: Request, *, urgent: bool) -> tuple[Values, set[str]]:
        """Return the values that are believed, and the keys of the others."""
        result = await self._read(request, urgent=urgent)
        # The poller repeats the request itself, so that commands can go in between.
        if urgent and self.is_unconfirmed(request):
            return await self._read(request, urgent=urgent)
        return result

    async def _read(self, request: Request, *, urgent: bool) -> tuple[Values, set[str]]:
        driver, schedule, began = self._driver, self._schedule, self._now()
        # Periodic requests have long replies, which would delay commands on a chain.
        period = request.period and max(request.period, SLOW_SHARE * driver.link.users)
        # After a picture mode change, a reply may still hold the old mode's levels, so
        # the request is repeated once the lag is over.
        lags_until = driver.lag.ends_at(request.follows - {SOURCE})
        due_again = min(began + period, lags_until if lags_until > began else inf)
        schedule.asked(request, due_again)
        answer = await driver.read(request, urgent=urgent)
        schedule.answered(request)
        if self._power.phase is not Phase.ON:
            return answer, set()
        values = self._early.review(self._confirmed(request, driver.news(answer)))
        if values.get(SOURCE, self._state[SOURCE]) != self._state[SOURCE]:
            if self._state[SOURCE] is not None:
                driver.settling.after_input()
            schedule.outdate([SOURCE])
            schedule.asked(request, due_again)
        withheld = answer.keys() - values.keys()
        if withheld or (SOURCE in values and driver.is_switching_input):
            schedule.asked(request, began)
        self._tracker.read(values, began)
        if SOURCE in self._early.lost and SOURCE in values:
            # The display missed the input command, so the caller needs its real input.
            return answer, withheld
        return values, withheld

    def _confirmed(self, request: Request, values: Values) -> Values:
        """Withhold a change until it is read twice, since a bit error can fake one."""
        if self._driver.has_checksum:
            return values
        earlier, state = self._unconfirmed, self._state

        def is_in_doubt(key: str, value: Value) -> bool:
            if value is None and request.period == inf:
                return True  # This request is not polled again, so None would stay.
            is_change = state[key] not in (None, value)
            return is_change and not self._tracker.is_new_picture(key)

        new = {k: v for k, v in values.items() - earlier.items() if is_in_doubt(k, v)}
        self._unconfirmed = {k: v for k, v in earlier.items() if k not in values} | new
        # If the input is in doubt, so are the reply's other values, which belong to it.
        return {} if SOURCE in new else {k: values[k] for k in values if k not in new}
