"""Sends the power state machine's messages, and reports their results to it."""

import asyncio
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ..drivers.base import AnyDriver
from ..drivers.settling import Habit
from ..errors import NoReplyError, PlasmaError, RefusedError
from ..listeners import Listeners
from .poll_schedule import PollSchedule
from .power import (
    EXPIRY,
    MISSES,
    MessageToSend,
    OnRelease,
    Phase,
    PowerCall,
    PowerCapabilities,
    PowerEvent,
    PowerMachine,
)

# A network link may be half-open after this many seconds without a received byte.
IDLE_LINK_TIMEOUT = 25.0


class ReloadHandover:
    """Keeps the power machines of a port's displays while their entries reload."""

    def __init__(self) -> None:
        self._left: dict[object, tuple[PowerMachine, float]] = {}

    def leave(self, display: object, power: PowerMachine, now: float) -> None:
        """Keep a machine for the controller that is created after the reload."""
        self._left[display] = power, now

    def take(self, display: object, now: float) -> PowerMachine | None:
        """Return the display's machine, unless it was left too long ago."""
        power, left_at = self._left.pop(display, (None, now))
        return power if now - left_at < EXPIRY else None


class PowerController:
    """Feeds events to the power machine. Other classes only read the machine."""

    def __init__(self, driver: AnyDriver, schedule: PollSchedule) -> None:
        """Take over the power machine from before a reload, if there is one."""
        self.changed: Listeners[[]] = Listeners()
        self.acknowledges = not driver.one_way and driver.acknowledges
        self._driver = driver
        self._schedule = schedule
        self._settling = driver.settling
        self._now: Callable[[], float] = asyncio.get_running_loop().time
        capabilities = PowerCapabilities(
            one_way=driver.one_way,
            acknowledges=self.acknowledges,
            silent_in_standby=driver.silent_in_standby,
            timing=driver.timing,
        )
        self._display = type(driver), driver.set_id, capabilities
        self._handover = driver.link.shared(ReloadHandover)
        self.power = self._handover.take(self._display, self._now()) or PowerMachine(
            capabilities
        )
        if self.power.may_be_warming:
            self._settling.after_power_on()

    @property
    def is_off(self) -> bool:
        """Whether the display is known, and not just assumed, to be off."""
        return self._driver.reports_power and self.power.shown is False

    def call(self, on_release: OnRelease, *, on: bool) -> PowerCall:
        """Start to turn the display on or off."""
        call = self.power.call(
            self._now(), on_release, on=on, can_ask=self._driver.reports_power
        )
        self.changed.notify()
        return call

    def withdraw(self, call: PowerCall) -> None:
        """Give up a call."""
        self.power.withdraw(call)
        self.changed.notify()

    @contextmanager
    def suspended(self) -> Iterator[None]:
        """Keep power calls from timing out while a long job holds the display."""
        self.power.suspend()
        try:
            yield
        finally:
            self.power.resume(self._now())

    def tick(self) -> None:
        """Bring the machine up to date with the clock."""
        if self.power.is_busy:
            self.power.tick(self._now())
            self.changed.notify()

    async def carry_out(self, message: MessageToSend) -> None:
        """Send one of the machine's messages."""
        if message in (MessageToSend.ASK, MessageToSend.ASK_BRIEFLY):
            # A call to a display that is on must not wait behind a poll.
            urgent = self.power.phase is Phase.ON
            briefly = message is MessageToSend.ASK_BRIEFLY
            is_told = self.power.wanted is False
            await self.ask(urgent=urgent, briefly=briefly, is_told=is_told)
            return
        on, began = message is MessageToSend.SEND_ON, self._now()
        try:
            await self._driver.send_power(on=on)
        except (NoReplyError, RefusedError) as err:
            self.power.failed(began, self._now(), err, on=on)
            await self._reopen_if_dead()
            self.changed.notify()
        except BaseException:
            self.power.unanswered(self._now(), on=on)
            raise
        else:
            self.command_accepted(on=on)

    async def ask(
        self, *, urgent: bool, briefly: bool = False, is_told: bool = False
    ) -> PowerEvent | None:
        """Ask once for the power, and return the event; None means busy.

        `is_told` says that the display has just been given a command.
        """
        began, event, was_on = self._now(), None, self.power.phase is Phase.ON
        try:
            if not await self._driver.read_power(urgent=urgent, briefly=briefly):
                is_busy = self._may_be_busy(is_told=is_told)
                event = None if is_busy else PowerEvent.SAYS_STANDBY
            elif self.power.phase in (Phase.ON, Phase.UNKNOWN) or await self._ready():
                event = PowerEvent.SAYS_ON
                self._settling.note_ready()
            else:
                event = PowerEvent.SAYS_NOT_READY
        except NoReplyError:
            event = PowerEvent.MISS
            if was_on and self.power.misses:
                self._settling.note_busy(Habit.IS_DEAF)
        except RefusedError as err:
            if was_on and not err.is_final:
                self._settling.note_busy(Habit.REFUSES)
        self.power.reported(began, self._now(), event)
        if event is PowerEvent.MISS:
            if self.power.may_be_warming and self._driver.refuses_in_standby:
                # A television refuses requests for a while after it wakes, which looks
                # like standby. So its settling time starts again while it is silent.
                self._settling.after_power_on()
            await self._reopen_if_dead()
        self.changed.notify()
        return event

    def command_accepted(self, *, on: bool) -> None:
        """Note a command that switched the power."""
        if on:
            self._settling.after_power_on()
        self.power.command_accepted(self._now(), on=on)
        self.changed.notify()

    def assume(self, *, on: bool, heard: bool = False) -> None:
        """Set the power of a display that cannot report it."""
        if heard:
            self.power.heard()
        self.power.assume(on=on)
        self.changed.notify()

    def abandon(self, error: PlasmaError) -> None:
        """Fail the callers that still wait."""
        self.power.abandon(error)
        self.changed.notify()

    def close(self) -> None:
        """Keep the machine for the controller that is created after a reload."""
        self._handover.leave(self._display, self.power, self._now())

    def _may_be_busy(self, *, is_told: bool) -> bool:
        """Return whether an apparent standby may only be a display that is settling."""
        settling, phase = self._settling, self.power.phase
        if phase is Phase.ON and self._driver.refuses_in_standby:
            # A television refuses both in standby and when busy. It counts as busy only
            # after a command, while settling, or if it is known to refuse after an
            # input.
            driver = self._driver
            # Where power is not polled, an unnoticed standby is far more likely.
            is_watched = driver.polls_power or not driver.reports_power
            is_likely = is_told and is_watched and not self.power.wanted
            if is_likely or settling.has(Habit.REFUSES):
                settling.note_busy(Habit.REFUSES)
            elif is_told or settling.is_settling:
                settling.note_busy(Habit.REFUSES, driver.timing.busy if is_told else 0)
            return settling.is_settling
        return self.power.may_be_warming and settling.is_settling

    async def _ready(self) -> bool:
        request = self._driver.table.proof_of_readiness
        if request is None or not self._schedule.is_dependable(request):
            return True
        try:
            await self._driver.read(request, urgent=False)
        except NoReplyError, RefusedError:
            return False
        return True

    async def _reopen_if_dead(self) -> None:
        """Reopen a possibly half-open bridge, early in a silence and periodically."""
        power, link = self.power, self._driver.link
        # A display can be silent after an input change, so the bridge is not suspected
        # until near the end of the settling time.
        settling, lag = self._settling, self._driver.timing.lag
        is_due = (
            power.misses >= MISSES - 1 and self._now() > settling.input_ends_at - lag
        )
        if is_due and power.phase in (Phase.ON, Phase.MAYBE_WAKING):
            await link.reopen_if_dead(power.quiet_since)
        elif power.quiet_since < (since := self._now() - IDLE_LINK_TIMEOUT):
            await link.reopen_if_dead(since)
