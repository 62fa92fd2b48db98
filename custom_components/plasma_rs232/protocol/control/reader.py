"""Asks one request once, and records as much of the answer as can be believed."""

import asyncio
from math import inf

from ..drivers.base import AnyDriver
from ..features.settings import SOURCE, Value, Values
from ..features.table import Request
from .early_values import EarlyValues
from .poll_schedule import PollSchedule
from .power import Phase, PowerMachine
from .state_tracker import StateTracker

# A slow request is asked at most once in so many seconds for each display on a port.
SLOW_SHARE = 1.0


class Reader:
    """The way from a display's replies to its state."""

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
        # These values have come once, in a reply without a checksum.
        self._unconfirmed: dict[str, Value] = {}

    def is_unconfirmed(self, request: Request) -> bool:
        """Return whether a request's last answer has to come a second time."""
        return not request.keys.isdisjoint(self._unconfirmed)

    async def read(self, request: Request, *, urgent: bool) -> tuple[Values, set[str]]:
        """Return the values that are believed, and the keys of the others."""
        result = await self._read(request, urgent=urgent)
        # A poll asks the second time itself, since it may have to give way first.
        if urgent and self.is_unconfirmed(request):
            return await self._read(request, urgent=urgent)
        return result

    async def _read(self, request: Request, *, urgent: bool) -> tuple[Values, set[str]]:
        driver, schedule, began = self._driver, self._schedule, self._now()
        # Slow requests have long replies, which would crowd a chain's commands.
        period = request.period and max(request.period, SLOW_SHARE * driver.link.users)
        # After a picture mode, nothing tells its levels from those of the mode before.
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
            return answer, withheld  # The caller must not take it for the wanted input.
        return values, withheld

    def _confirmed(self, request: Request, values: Values) -> Values:
        """Hold back a change until it has come twice, since one bit can make it."""
        if self._driver.has_checksum:
            return values
        earlier, state = self._unconfirmed, self._state

        def is_in_doubt(key: str, value: Value) -> bool:
            if value is None and request.period == inf:
                return True  # No later poll would put an unknown value right.
            is_change = state[key] not in (None, value)
            return is_change and not self._tracker.is_new_picture(key)

        new = {k: v for k, v in values.items() - earlier.items() if is_in_doubt(k, v)}
        self._unconfirmed = {k: v for k, v in earlier.items() if k not in values} | new
        # The rest of a reply belongs to the input that it names.
        return {} if SOURCE in new else {k: values[k] for k in values if k not in new}
