"""Switching a display on and off, and sitting out the time that takes."""

import asyncio
from math import inf

from ..drivers.seam import AnyDriver
from ..errors import NoReplyError, PlasmaError, RefusedError
from ..features.settings import POWER, RESPONDING, Value
from ..listeners import Listeners

# The manuals forbid power commands back to back.
POWER_GAP = 1.5
# With the last checks on top, a command waits a minute at most.
LONGEST_TRANSITION = 55.0
# How long a display that has just answered may be deaf to a power command.
LONGEST_DEAFNESS = 25.0
# A display that stays silent this long after going off is silent in standby.
LONGEST_COOL_DOWN = 10.0
# By now a display that took a power command has had its first chance to answer.
UNHEARD = 8.0
FIRST_CHECK = 0.5
CHECK_INTERVAL = 1.0


class Power:
    """Owns the power value while it changes, so that it changes only once."""

    def __init__(self, driver: AnyDriver) -> None:
        """Start with no transition under way."""
        self.target: bool | None = None  # set for the length of a transition
        self.switched_at = -inf
        self.settled: Listeners[[]] = Listeners()
        self._driver = driver
        self._state = driver.state
        self._loop = asyncio.get_running_loop()
        self._transition: asyncio.Task[None] | None = None

    def observe(self, *, on: bool, responding: Value) -> None:
        """Record the power, with all that going into standby entails."""
        standby = self._driver.table.standby if self._state[POWER] and not on else {}
        self._state.update({POWER: on, RESPONDING: responding, **standby})

    async def switch(self, *, on: bool) -> None:
        """Send a power command, and return on its acknowledgement."""
        was_silent = not self._state[RESPONDING]
        # Deafness can mean that the command did arrive, or that the last one is
        # still at work. In a display that has long been silent it means no mains.
        began = self._loop.time()
        since = max(self.switched_at, self._driver.heard_at) if was_silent else began
        while True:
            try:
                await self._driver.write(POWER, on)
                break
            except NoReplyError, RefusedError:
                reported = await self._report(urgent=True)
                if reported is on:
                    break
                if not (on or self._state[POWER] or self._state[RESPONDING]):
                    return  # silent, so as far off as it can be
                if (
                    reported is not None and not was_silent
                ) or self._loop.time() - since > LONGEST_DEAFNESS:
                    raise
                was_silent = reported is None
            await self._driver.link.reopen_if_dead(began)
            await asyncio.sleep(POWER_GAP)
        self.begin(on=on)

    def begin(self, *, on: bool) -> None:
        """Show the new power, and follow the display until it gets there."""
        changes = self._state[POWER] is not on or not self._state[RESPONDING]
        self.target = on
        self.switched_at = self._loop.time()
        self._transition = asyncio.create_task(
            self._follow(on=on, changes=changes), name="plasma power"
        )
        answered = self._driver.feedback and self._driver.acknowledges
        self.observe(on=on, responding=answered or self._state[RESPONDING])

    def abandon_if_unheard(self) -> None:
        """Stop waiting for a power-on that may never have arrived, to send another."""
        driver = self._driver
        if (
            self._transition
            and self.target
            and driver.feedback
            and not driver.acknowledges
            and driver.heard_at < self.switched_at < self._loop.time() - UNHEARD
        ):
            self._transition.cancel()
            self.target = None

    async def close(self) -> None:
        """Stop following the display."""
        if self._transition:
            self._transition.cancel()
            await asyncio.wait([self._transition])

    async def _follow(self, *, on: bool, changes: bool) -> None:
        driver = self._driver
        if not driver.feedback:
            # Whatever was assumed: the remote may have been used.
            await asyncio.sleep(driver.presumed_transition)
        elif changes or driver.acknowledges:
            # Also when nothing seems to change: the last poll may be out of date.
            await asyncio.sleep(FIRST_CHECK if changes else 0)
            await self._await_arrival(on=on)
        self.target = None
        self.settled.notify()

    async def _await_arrival(self, *, on: bool) -> None:
        while True:
            reported = await self._report()
            elapsed = self._loop.time() - self.switched_at
            if reported is on and (not on or await self._driver.is_ready()):
                break
            cooled = self._driver.silent_in_standby or elapsed > LONGEST_COOL_DOWN
            if reported is None and not on and cooled:
                break
            if elapsed > LONGEST_TRANSITION:
                break
            if elapsed > LONGEST_DEAFNESS:
                await self._driver.link.reopen_if_dead(self._loop.time() - UNHEARD)
            await asyncio.sleep(CHECK_INTERVAL)
        if self._driver.link.connected:
            self.observe(on=bool(reported), responding=reported is not None)

    async def _report(self, *, urgent: bool = False) -> bool | None:
        try:
            return await self._driver.read_power(urgent=urgent)
        except PlasmaError:
            return None
