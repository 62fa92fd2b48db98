"""Decides for how long a command or a request is tried, by asking the display.

A refusal or a silence has three causes, and a request for the power tells them apart:

standby   The display says so. That is the error, at once.
settling  The display fails that request too, or its input or power has just changed.
          It is tried until `Settling` ends, and only the request is sent while it fails.
its word  The display is ready, and will not do this. That is believed after a short
          while, since a signal that comes or goes can cause it too.
"""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from math import inf

from ..drivers.base import AnyDriver
from ..drivers.settling import Habit
from ..errors import DisplayOffError, NoReplyError, PlasmaError, RefusedError
from ..features.settings import SOURCE
from ..retry import retry
from .poll_schedule import PollSchedule
from .power import Phase, PowerEvent
from .power_controller import PowerController
from .reader import Reader
from .state_tracker import StateTracker

# A picture setting must not follow the remote, so its input is read at this interval.
INPUT_INTERVAL = 1.0
# A display that answered so many seconds ago is taken to be listening still.
JUST_ANSWERED = 0.05
# One spell can follow another, but a call waits for no more than these.
MAX_SPELLS = 3


class OldValueError(RefusedError):
    """The display has answered, but with a value from before a command."""


@dataclass(frozen=True, kw_only=True)
class Policy:
    """How one kind of thing is tried."""

    is_repeatable: bool = True  # It is sent again although it may have arrived.
    is_request: bool = False
    expects_refusal: bool = False  # A display that is ready is believed at once.
    is_for_input: bool = False
    records_input: bool = True


COMMAND = Policy()
PICTURE = Policy(is_for_input=True)
KEY = Policy(is_repeatable=False)
RAW = Policy(is_repeatable=False, expects_refusal=True)
REQUEST = Policy(is_request=True)
CHECK = Policy(expects_refusal=True, records_input=False)

# This is called before each further try, and raises to end them. Its argument says that
# a picture setting was turned down by a display that is otherwise ready.
type Interrupt = Callable[[bool], None]


class Retrier:
    """Tries things on one display."""

    def __init__(
        self,
        driver: AnyDriver,
        schedule: PollSchedule,
        tracker: StateTracker,
        controller: PowerController,
        reader: Reader,
        interrupt: Interrupt,
    ) -> None:
        self._driver = driver
        self._schedule = schedule
        self._tracker = tracker
        self._controller = controller
        self._reader = reader
        self._interrupt = interrupt
        self._timing = driver.timing
        self._settling = driver.settling
        self._now = asyncio.get_running_loop().time

    async def run[T](
        self,
        attempt: Callable[[], Awaitable[T]],
        policy: Policy,
        *,
        old_until: float = -inf,
        interrupt: Interrupt | None = None,
    ) -> T:
        """Return the result of the first attempt that works.

        An `OldValueError` is put up with for as long as `old_until` says.
        """
        began, is_on, link = self._now(), self._is_on, self._driver.link
        failure: PlasmaError | None = None
        tries = probes = 0
        was_ready = has_failed_itself = False

        async def once() -> T:
            nonlocal tries, probes, was_ready, has_failed_itself
            if failure:
                (interrupt or self._interrupt)(was_ready and policy.is_for_input)
                link.count("retries")
            after_silence = isinstance(failure, NoReplyError)
            if failure is None:
                must_ask = self._may_be_deaf(policy)
            else:
                # Most silences are one lost frame, which is simply sent again.
                is_lost = after_silence and tries == 1 and not probes
                must_ask = not (is_lost or isinstance(failure, OldValueError))
            # The display may drop close frames, or acknowledge only what it has finished.
            is_slow = is_on and after_silence and not policy.is_request
            gap = self._timing.max_gap * (is_slow and has_failed_itself and must_ask)
            if is_on and self._driver.acknowledges and not policy.is_repeatable:
                gap = min(link.gap.shortest_heard, self._timing.max_gap)
            tries, was_ready, has_failed_itself = tries + 1, False, False
            if is_on and must_ask:
                probes += 1
                await self._probe(briefly=after_silence or not failure)
            with link.taking_time(wait=is_slow * (self._now() - began), gap=gap):
                if is_on and must_ask and failure and policy.records_input:
                    await self._read_input(policy, began)
                was_ready, has_failed_itself = must_ask, True
                result = await attempt()
            if is_on:
                self._settling.note_ready()
            return result

        def deadline(err: PlasmaError) -> float:
            nonlocal failure
            failure = err
            may_have_arrived = has_failed_itself and isinstance(err, NoReplyError)
            if (may_have_arrived and not policy.is_repeatable) or is_on > self._is_on:
                raise err
            if isinstance(err, OldValueError):
                return old_until
            return inf if is_on and not probes else self._deadline(err, policy, began)

        return await retry(once, deadline)

    @property
    def _is_on(self) -> bool:
        return self._controller.power.phase is Phase.ON and not self._driver.one_way

    def _deadline(self, err: PlasmaError, policy: Policy, began: float) -> float:
        timing = self._timing
        if isinstance(err, NoReplyError):
            # Some requests are several frames, any of which can be lost.
            seconds = timing.slow_reply * (2 if policy.is_request else 1)
        else:
            seconds = 0 if policy.expects_refusal else timing.busy
        latest = began + MAX_SPELLS * timing.settling_after_input
        return min(max(began + seconds, self._settling.ends_at), latest)

    def _may_be_deaf(self, policy: Policy) -> bool:
        """Return whether a first try could be lost, where that would cost much."""
        settling = self._settling
        if not self._driver.acknowledges:
            return False
        if settling.has(Habit.IS_DEAF):
            return settling.ready_at < self._now() - JUST_ANSWERED
        is_unheard = settling.is_settling and not settling.has_answered
        is_unheard |= self._controller.power.misses > 0
        return is_unheard and not policy.is_repeatable

    async def _probe(self, *, briefly: bool) -> None:
        """Raise unless the display is ready."""
        event = await self._controller.ask(urgent=True, briefly=briefly, is_told=True)
        if event is PowerEvent.SAYS_STANDBY:
            raise DisplayOffError
        if event is PowerEvent.MISS:
            self._settling.note_busy(Habit.IS_DEAF)
            raise NoReplyError
        if event is None:
            raise RefusedError

    async def _read_input(self, policy: Policy, began: float) -> None:
        """Notice that the remote has changed the input, which explains being busy."""
        read_at = self._tracker.confirmed_at(SOURCE)
        if policy.is_for_input:
            is_due = read_at < self._now() - INPUT_INTERVAL
        else:
            is_due = read_at < began and not self._settling.is_settling
        for request in self._schedule.requests if is_due else ():
            if SOURCE in request.keys and self._schedule.is_dependable(request):
                try:
                    await self._reader.read(request, urgent=True)
                except RefusedError:
                    if not self._settling.is_settling:
                        self._settling.after_input()
                    raise
