"""Carries out the power machine's steps on a display, and shows its outcome."""

import asyncio
from collections.abc import Callable

from ..drivers.base import AnyDriver
from ..errors import NoReplyError, PlasmaError, RefusedError
from ..listeners import Listeners
from .power import (
    EXPIRY,
    MISSES,
    Event,
    Phase,
    Power,
    PowerCall,
    PowerCapabilities,
    PowerStep,
)
from .schedule import Schedule

# A network link may be half-open after so long without a byte.
LONGEST_IDLE_LINK = 25.0


class Handover:
    """The power machines of a port's displays, while their entries reload."""

    def __init__(self) -> None:
        """Start with none."""
        self._left: dict[object, tuple[Power, float]] = {}

    def leave(self, display: object, power: Power, now: float) -> None:
        """Keep a machine for the display's next owner."""
        self._left[display] = power, now

    def take(self, display: object, now: float) -> Power | None:
        """Return the display's machine, unless what it knows is too old."""
        power, left_at = self._left.pop(display, (None, now))
        return power if now - left_at < EXPIRY else None


class PowerController:
    """The only one to send the machine its events; others just read it."""

    def __init__(self, driver: AnyDriver, schedule: Schedule) -> None:
        """Go on from where the display's last owner left off, if that was just now."""
        self.changed: Listeners[[]] = Listeners()
        self._driver = driver
        self._schedule = schedule
        self._now: Callable[[], float] = asyncio.get_running_loop().time
        self._callers: dict[asyncio.Future[None], PowerCall] = {}
        capabilities = PowerCapabilities(
            answers=driver.feedback,
            acknowledges=driver.feedback and driver.acknowledges,
            silent_in_standby=driver.silent_in_standby,
            presumed_transition=driver.presumed_transition,
        )
        self._display = type(driver), driver.set_id, capabilities
        self._handover = driver.link.shared(Handover)
        self.power = self._handover.take(self._display, self._now()) or Power(
            capabilities
        )

    async def wish(self, *, on: bool) -> None:
        """Make a wish, and wait until its caller is released."""
        caller = asyncio.get_running_loop().create_future()
        wish = self._callers[caller] = self.power.wish(self._now(), on=on)
        self._publish()
        try:
            await caller
        except asyncio.CancelledError:
            self.power.withdraw(wish)
            self._publish()
            raise
        finally:
            del self._callers[caller]

    def tick(self) -> None:
        """Bring the machine up to date with the clock."""
        if self.power.is_busy:
            self.power.tick(self._now())
            self._publish()

    async def carry_out(self, step: PowerStep) -> None:
        """Take one of the machine's steps."""
        if step in (PowerStep.ASK, PowerStep.ASK_BRIEFLY):
            await self.ask(urgent=False, briefly=step is PowerStep.ASK_BRIEFLY)
            return
        on, began = step is PowerStep.SEND_ON, self._now()
        try:
            await self._driver.send_power(on=on)
        except (NoReplyError, RefusedError) as err:
            self.power.failed(began, self._now(), err)
            await self._reopen_if_dead()
            self._publish()
        except BaseException:
            self.power.interrupted(self._now())
            raise
        else:
            self.command_accepted(on=on)

    async def ask(self, *, urgent: bool, briefly: bool = False) -> None:
        """Ask the display for its power, once."""
        began, event = self._now(), None
        try:
            if not await self._driver.read_power(urgent=urgent, briefly=briefly):
                event = Event.SAYS_STANDBY
            elif self.power.phase in (Phase.ON, Phase.UNKNOWN) or await self._ready():
                event = Event.SAYS_ON
            else:
                event = Event.SAYS_NOT_READY
        except NoReplyError:
            event = Event.MISS
        except RefusedError:
            pass  # busy, but there
        self.power.reported(began, self._now(), event)
        if event is Event.MISS:
            await self._reopen_if_dead()
        self._publish()

    def command_accepted(self, *, on: bool) -> None:
        """Note a command that switched the power."""
        self.power.command_accepted(self._now(), on=on)
        self._publish()

    def assume(self, *, on: bool, heard: bool = False) -> None:
        """Note the power of a display that does not tell it."""
        if heard:
            self.power.heard()
        self.power.assume(on=on)
        self._publish()

    def abandon(self, error: PlasmaError) -> None:
        """Fail the callers that still wait."""
        self.power.abandon(error)
        self._publish()

    def close(self) -> None:
        """Leave the machine to the display's next owner."""
        self._handover.leave(self._display, self.power, self._now())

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
        """Rule out a half-open bridge before a silence is believed, and now and then."""
        power, link = self.power, self._driver.link
        if power.misses == MISSES - 1 and power.phase in (Phase.ON, Phase.MAYBE_WAKING):
            await link.reopen_if_dead(power.quiet_since)
        elif power.quiet_since < (since := self._now() - LONGEST_IDLE_LINK):
            await link.reopen_if_dead(since)

    def _publish(self) -> None:
        self.changed.notify()
        for caller, wish in self._callers.items():
            if wish.released and not caller.done():
                if wish.error:
                    caller.set_exception(wish.error)
                else:
                    caller.set_result(None)
