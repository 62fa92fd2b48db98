"""Decides how long to retry a command or a request, by asking for the power.

A refusal or a timeout has three possible causes, which a power request tells apart:

standby   The display reports standby. The call fails at once with that error.
settling  The power request fails too, or the input or power has just changed. Retries
          go on until `Settling` ends, with only the power request while that fails.
rejected  The display is ready, but does not accept this command. Retries go on briefly,
          since a signal that comes or goes can also cause a refusal.
"""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field
from functools import partial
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

# While a picture setting is retried, the input is read at this interval. Otherwise the
# setting could be applied to an input that the remote has chosen meanwhile.
INPUT_INTERVAL = 1.0
# A display that answered within this many seconds is assumed to be still listening.
JUST_ANSWERED = 0.05
# One settling period can follow another, but a call waits for at most this many.
MAX_SPELLS = 3


class OldValueError(RefusedError):
    """The display has answered, but with a value from before a command."""


class _DeafError(NoReplyError):
    """The display has not answered the request for its power either."""


@dataclass(frozen=True, kw_only=True)
class Policy:
    """How one kind of command or request is retried."""

    is_repeatable: bool = True  # A resend is safe even if the first try arrived.
    is_request: bool = False
    expects_refusal: bool = False  # A refusal by a ready display is final.
    is_for_input: bool = False


COMMAND = Policy()
PICTURE = Policy(is_for_input=True)
KEY = Policy(is_repeatable=False)
RAW = Policy(is_repeatable=False, expects_refusal=True)
REQUEST = Policy(is_request=True)
SWEEP = Policy(expects_refusal=True)

# This is called before each retry, and raises to stop retrying. Its argument is true if
# a picture setting failed on a display that is otherwise ready.
type Interrupt = Callable[[bool], None]


@dataclass
class _Run:
    """The state of the retries of one command or request."""

    policy: Policy
    began: float
    is_on: bool  # The display was on at the start, so its power can be probed.
    old_until: float
    failures: list[PlasmaError] = field(default_factory=list)
    probes: int = 0
    silences: int = 0  # The timeouts so far, apart from those of power probes.
    was_sent: bool = False  # The latest try got past the probe, and was sent.
    was_resent: bool = False  # One timeout has had a resend without a probe.

    @property
    def may_be_lost(self) -> bool:
        return self.was_sent and self.after_silence and not self.was_resent

    @property
    def after_silence(self) -> bool:
        return bool(self.failures) and isinstance(self.failures[-1], NoReplyError)


class Retrier:
    """Retries the commands and requests of one display."""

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

        An `OldValueError` is retried until the time `old_until`.
        """
        run = _Run(policy, self._now(), self._is_on, old_until)
        once = partial(self._try, run, attempt, interrupt or self._interrupt)
        return await retry(once, partial(self._deadline, run))

    @property
    def _is_on(self) -> bool:
        return self._controller.power.phase is Phase.ON and not self._driver.one_way

    async def _try[T](
        self, run: _Run, attempt: Callable[[], Awaitable[T]], interrupt: Interrupt
    ) -> T:
        link, policy = self._driver.link, run.policy
        if run.failures:
            interrupt(policy.is_for_input and run.was_sent and run.probes > 0)
            link.count("retries")
        must_ask = run.is_on and self._must_ask(run)
        run.was_resent |= run.may_be_lost and not must_ask
        run.was_sent, gap = False, self._gap(run)
        if must_ask:
            run.probes += 1
            await self._probe(briefly=run.after_silence or not run.failures)
            if run.failures:
                with link.taking_time(wait=0, gap=gap):
                    await self._read_input(run)
        # Some displays are deaf while they carry out a command, and reply only
        # afterwards. So the retry gets a longer timeout.
        was_deaf = not must_ask or any(isinstance(e, _DeafError) for e in run.failures)
        is_slow = run.is_on and run.silences and was_deaf and not policy.is_request
        wait = min(self._now() - run.began, self._timing.settling_after_input)
        run.was_sent = True
        with link.taking_time(wait=wait if is_slow else 0, gap=gap):
            result = await attempt()
        if run.is_on:
            self._settling.note_ready()
        return result

    def _deadline(self, run: _Run, err: PlasmaError) -> float:
        """Note a failure, and return the retry deadline; raise to stop at once."""
        run.failures.append(err)
        policy, timing = run.policy, self._timing
        run.silences += run.after_silence and not isinstance(err, _DeafError)
        if run.is_on and run.after_silence and self._settling.is_unheard:
            self._settling.note_busy(Habit.IS_DEAF)
        may_have_arrived = run.was_sent and run.after_silence
        has_gone = run.is_on and not self._is_on
        if has_gone or (may_have_arrived and not policy.is_repeatable):
            raise err
        if isinstance(err, OldValueError):
            return run.old_until
        if run.is_on and (run.may_be_lost or not run.probes):
            return inf
        if run.after_silence:
            # Some requests are several frames, any of which can be lost.
            seconds = timing.slow_reply * (2 if policy.is_request else 1)
        else:
            seconds = 0 if policy.expects_refusal else timing.busy
        latest = run.began + MAX_SPELLS * timing.settling_after_input
        return min(max(run.began + seconds, self._settling.ends_at), latest)

    def _gap(self, run: _Run) -> float:
        """Return the idle time before a try, for displays that drop close frames."""
        if not (run.is_on and self._driver.acknowledges):
            return 0
        if not run.policy.is_repeatable:
            return min(self._driver.link.gap.shortest_heard, self._timing.max_gap)
        return self._timing.max_gap if run.silences > 1 else 0

    def _must_ask(self, run: _Run) -> bool:
        """Return whether the display is to be asked for its power before this try."""
        if not run.failures:
            return self._may_be_deaf(run.policy)
        # Most silences are one lost frame, which is simply sent again.
        is_lost = run.may_be_lost and not self._settling.is_unheard
        return not (is_lost or isinstance(run.failures[-1], OldValueError))

    def _may_be_deaf(self, policy: Policy) -> bool:
        """Return whether to probe before a first try that a deaf display would miss."""
        settling = self._settling
        if not self._driver.acknowledges:
            return False
        if settling.has(Habit.IS_DEAF):
            return settling.ready_at < self._now() - JUST_ANSWERED
        is_unheard = settling.is_unheard or self._controller.power.misses > 0
        return is_unheard and not policy.is_repeatable

    async def _probe(self, *, briefly: bool) -> None:
        """Raise unless the display is ready."""
        event = await self._controller.ask(urgent=True, briefly=briefly, is_told=True)
        if event is PowerEvent.SAYS_STANDBY:
            raise DisplayOffError
        if event is PowerEvent.MISS:
            self._settling.note_busy(Habit.IS_DEAF)
            raise _DeafError
        if event is None:
            raise RefusedError

    async def _read_input(self, run: _Run) -> None:
        """Read the input, since a switch by the remote would explain the failure."""
        read_at = self._tracker.confirmed_at(SOURCE)
        if run.policy.is_for_input:
            is_due = read_at < self._now() - INPUT_INTERVAL
        else:
            is_due = read_at < run.began and not self._settling.is_settling
        for request in self._schedule.requests if is_due else ():
            if SOURCE in request.keys and self._schedule.is_dependable(request):
                try:
                    await self._reader.read(request, urgent=True)
                except RefusedError:
                    # A display refuses to report its input only while it is busy.
                    if not self._settling.is_settling:
                        self._settling.after_input()
                    raise
