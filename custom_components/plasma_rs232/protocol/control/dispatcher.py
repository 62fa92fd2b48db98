"""Deciding when each waiting command goes to the display."""

import asyncio
from contextlib import suppress
from math import inf
from typing import Any

from ..drivers.seam import AnyDriver
from ..errors import (
    ClosedError,
    DisplayOffError,
    LinkLostError,
    NoReplyError,
    PlasmaError,
)
from ..features.settings import POWER, Order, Value
from .poller import Poller
from .power import POWER_GAP, Power
from .queue import Command, CommandQueue

# A scene's calls come in no fixed order, and its input only after `turn_on` has
# returned. Settings that belong to an input wait this long for it.
GATHER = 0.05
# How long a command to a display in standby waits for a `turn_on`.
STANDBY_GRACE = 1.0


class Dispatcher:
    """Sends one command at a time, from a task that lives while there are any."""

    def __init__(self, driver: AnyDriver, power: Power, poller: Poller) -> None:
        """Start idle."""
        self._driver = driver
        self._power = power
        self._poller = poller
        self._state = driver.state
        self._loop = asyncio.get_running_loop()
        self._queue = CommandQueue()
        self._sending: Command | None = None
        self._worker: asyncio.Task[None] | None = None
        self._stirred = asyncio.Event()
        self._closed = False
        self._last_wish: bool | None = None
        self._power_callers = 0
        driver.commands_waiting = lambda: bool(self._worker) and power.target is None
        power.settled.add(self._stirred.set)
        self._state.listeners.add(lambda _: self._stirred.set())

    def latest(self, key: str) -> Value:
        """Return what a setting will be once the waiting commands have landed."""
        for command in (self._queue.find(key), self._sending):
            if command and command.key == key:
                return command.value
        return self._state[key]

    async def submit(self, command: Command) -> Any:
        """Queue a command, and wait until it or its successor has landed."""
        self._check_open()
        caller = self._queue.add(command)
        if self._power_callers:
            # Not at once: the same scene may be about to call `turn_on`.
            self._loop.call_soon(self._drop_if_turning_off)
        self._start()
        try:
            return await caller
        except asyncio.CancelledError:
            self._queue.withdraw(caller)
            raise

    async def switch_power(self, *, on: bool) -> None:
        """Turn the display on or off, unless it is on its way there already."""
        self._check_open()
        self._last_wish = on
        self._power_callers += 1
        if on:
            self._power.abandon_if_unheard()
        try:
            if not self._is_repeat(on=on):
                await self.submit(
                    Command(
                        Order.POWER,
                        lambda: self._switch(on=on),
                        POWER,
                        on,
                        in_standby=True,
                    )
                )
                return
            self._queue.finish(lambda command: command.key == POWER)
            if not on:
                self._drop_if_turning_off()
                await asyncio.sleep(GATHER)  # the rest of the scene goes with it
        finally:
            self._power_callers -= 1

    def on_link_change(self) -> None:
        """Fail what waits for a lost port; tidy up after it when it returns."""
        if self._driver.link.connected:
            self._start()
        else:
            self._queue.finish(lambda _: True, LinkLostError())
            self._stirred.set()

    async def close(self) -> None:
        """End every waiting call with an error."""
        self._closed = True
        self._queue.finish(lambda _: True, ClosedError())
        if self._worker:
            self._worker.cancel()
            await asyncio.wait([self._worker])
        with suppress(PlasmaError):
            await self._driver.rest()

    def _check_open(self) -> None:
        if self._closed:
            raise ClosedError
        if not self._driver.link.connected:
            raise LinkLostError

    def _start(self) -> None:
        self._stirred.set()
        if self._worker is None and not self._closed:
            self._worker = asyncio.create_task(self._work(), name="plasma commands")

    def _is_repeat(self, *, on: bool) -> bool:
        just_switched = self._loop.time() - self._power.switched_at < POWER_GAP
        return (
            (self._power.target is not None or just_switched)
            and self._state[POWER] is on
            and not (self._sending and self._sending.key == POWER)
        )

    def _drop_if_turning_off(self) -> None:
        if self._power_callers and self._last_wish is False:
            self._queue.finish(lambda command: not command.in_standby)
            self._stirred.set()

    async def _switch(self, *, on: bool) -> None:
        await self._power.switch(on=on)
        self._queue.finish(lambda each: each.key == POWER and each.value is on)

    async def _work(self) -> None:
        try:
            while True:
                if self._queue:
                    await self._advance(self._queue.first())
                elif (pause := self._driver.linger_for()) > 0:
                    await self._wait(pause)
                else:
                    with suppress(PlasmaError):
                        await self._driver.rest()
                    if not self._queue:
                        return
        finally:
            self._worker = None

    async def _advance(self, command: Command) -> None:
        now = self._loop.time()
        if command.in_standby or not self._driver.is_off:
            if (pause := self._ready_at(command) - now) > 0:
                await self._wait(pause)
            else:
                await self._send(command)
        elif (pause := command.arrived + STANDBY_GRACE - now) > 0:
            await self._wait(pause)
        else:
            await self._refuse_if_off(arrived_by=command.arrived + GATHER)

    def _ready_at(self, command: Command) -> float:
        if self._power.target is not None:
            return inf
        ready_at = -inf
        if command.order is Order.POWER:
            ready_at = self._power.switched_at + POWER_GAP
        elif Order.INPUT < command.order < Order.VOLUME:
            ready_at = max(command.arrived, self._power.switched_at) + GATHER
        if (busy := self._driver.busy_for()) > 0:
            ready_at = max(ready_at, self._loop.time() + busy)
        return ready_at

    async def _wait(self, seconds: float) -> None:
        self._stirred.clear()
        with suppress(TimeoutError):
            async with asyncio.timeout(None if seconds == inf else seconds):
                await self._stirred.wait()

    async def _refuse_if_off(self, arrived_by: float) -> None:
        if self._power.target is None:
            # The remote may have turned it on since the last poll.
            with suppress(LinkLostError):
                await self._poller.check_power()
        if self._driver.is_off and not self.latest(POWER):
            self._queue.finish(
                lambda each: not each.in_standby and each.arrived <= arrived_by,
                DisplayOffError(),
            )

    async def _send(self, command: Command) -> None:
        self._queue.take(lambda each: each is command)
        self._sending = command
        began, unanswered = self._loop.time(), False
        try:
            command.finish(await command.send())
        except asyncio.CancelledError:
            command.finish(error=ClosedError())
            raise
        except Exception as err:  # noqa: BLE001 - raised again in every caller
            command.finish(error=err)
            unanswered = isinstance(err, NoReplyError)
        finally:
            self._sending = None
        if unanswered:
            # With slow polling, nothing else would notice a half-open bridge.
            await self._driver.link.reopen_if_dead(began)
