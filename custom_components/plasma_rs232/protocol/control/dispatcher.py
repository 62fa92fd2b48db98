"""Deciding when each waiting command, and each step of the power, goes out."""

import asyncio
from contextlib import suppress
from math import inf
from typing import Any

from ..drivers.base import AnyDriver
from ..errors import (
    ClosedError,
    DisplayOffError,
    LinkLostError,
    NoReplyError,
    PlasmaError,
)
from ..features.settings import Order, Value
from ..listeners import Wakeup
from .power import POWER_GAP, PowerStep
from .power_controller import PowerController
from .queue import Command, CommandQueue

# A scene's calls come in no fixed order, and its input only after `turn_on` has
# returned. Settings that belong to an input wait this long for it.
GATHER = 0.05
# How long a command to a display in standby waits for a `turn_on`.
STANDBY_GRACE = 1.0
# Turns of the loop in which a new state goes out to a dashboard, ahead of its callers.
STATE_FIRST_TURNS = 2


class Dispatcher:
    """Sends one thing at a time, from a task that lives while there is any."""

    def __init__(self, driver: AnyDriver, controller: PowerController) -> None:
        """Start idle."""
        self.ended = Wakeup()  # a command has, or the wait for one
        self.ended_at = -inf
        self._driver = driver
        self._controller = controller
        self._power = controller.power
        self._loop = asyncio.get_running_loop()
        self._queue = CommandQueue()
        self._sending: Command | None = None
        self._worker: asyncio.Task[None] | None = None
        self._stirred = Wakeup()
        self._closed = False
        self._power_calls = 0
        self._last_wish: bool | None = None
        self._power_returned_at = -inf
        controller.changed.add(self._on_power_change)

    @property
    def is_idle(self) -> bool:
        """Whether there is nothing to send, nor a mode to leave."""
        return self._worker is None

    def latest(self, key: str) -> Value:
        """Return what a setting will be once the waiting commands have landed."""
        for command in (self._queue.find(key), self._sending):
            if command and command.key == key:
                return command.value
        return self._driver.state[key]

    async def submit(self, command: Command) -> Any:
        """Queue a command, and wait until it or its successor has landed."""
        self._check_open()
        caller = self._queue.add(command)
        if self._power_calls:
            # Not at once: the same scene may be about to call `turn_on`.
            self._loop.call_soon(self._drop_if_turning_off)
        self._start()
        try:
            return await caller
        except asyncio.CancelledError:
            self._queue.withdraw(caller)
            raise

    async def switch_power(self, *, on: bool) -> None:
        """Turn the display on or off."""
        self._check_open()
        self._power_calls, self._last_wish = self._power_calls + 1, on
        began = self._loop.time()
        self._loop.call_soon(self._drop_if_turning_off)
        try:
            await self._controller.wish(on=on)
            if not on and (rest := began + GATHER - self._loop.time()) > 0:
                await asyncio.sleep(rest)  # the rest of the scene goes with it
        finally:
            self._power_calls -= 1
            self._power_returned_at = self._loop.time()

    def is_waiting(self, key: str) -> bool:
        """Return whether a command for a setting has yet to be sent."""
        return self._queue.find(key) is not None

    def expect_turn_on(self) -> None:
        """Drop no more commands for a `turn_off` that is about to be replaced."""
        self._last_wish = None

    def drop_for_input(self, error: Exception | None = None) -> None:
        """End the waiting commands that were meant for an input that is not coming."""
        self._queue.finish(lambda command: command.per_input, error)

    def on_link_change(self) -> None:
        """Fail what waits for a lost port; tidy up after it when it returns."""
        if self._driver.link.connected:
            self._start()
        else:
            self._fail_all(LinkLostError())

    async def close(self) -> None:
        """End every waiting call with an error."""
        self._closed = True
        self._fail_all(ClosedError())
        if self._worker:
            self._worker.cancel()
            await asyncio.wait([self._worker])
        with suppress(PlasmaError):
            await self._driver.leave_modes()

    def _fail_all(self, error: PlasmaError) -> None:
        self._queue.finish(lambda _: True, error)
        self._controller.abandon(error)
        self._stirred.wake()
        self.ended.wake()

    def _check_open(self) -> None:
        if self._closed:
            raise ClosedError
        if not self._driver.link.connected:
            raise LinkLostError

    def _on_power_change(self) -> None:
        if self._worker is not asyncio.current_task() and (
            self._worker or self._power.is_changing
        ):
            self._start()

    def _start(self) -> None:
        self._stirred.wake()
        if self._worker is None and not self._closed:
            self._worker = asyncio.create_task(self._work(), name="plasma commands")

    def _drop_if_turning_off(self) -> None:
        if self._power_calls and self._last_wish is False:
            self._queue.finish(lambda command: not command.in_standby)
            self._stirred.wake()

    async def _work(self) -> None:
        try:
            while self._driver.link.connected:
                with suppress(LinkLostError):
                    if not await self._advance():
                        return
        finally:
            self._worker = None
            self.ended.wake()

    async def _advance(self) -> bool:
        """Do the next thing or wait for it, and return whether there was any."""
        self._controller.tick()
        command = self._queue.first()
        waits_for_power = command is not None and not self._is_blocked_by_standby(
            command
        )
        step_at, step = self._power.next_step(awaited=waits_for_power) or (inf, None)
        now = self._loop.time()
        free_at = now + self._driver.busy_for()
        command_at = self._due_at(command, free_at) if command else inf
        if step is not None:
            step_at = max(step_at, free_at)

        if command and command_at <= now:
            await self._handle(command)
        elif step is not None and step_at <= now:
            await self._take(step)
        elif (due_at := min(step_at, command_at)) < inf:
            await self._stirred.wait(due_at - now)
        elif (pause := self._driver.keep_modes_for()) > 0:
            await self._stirred.wait(pause)
        else:
            with suppress(PlasmaError):
                await self._driver.leave_modes()
            return bool(self._queue) or self._power.is_changing
        return True

    def _is_blocked_by_standby(self, command: Command) -> bool:
        off = self._power.stays_off and self._driver.reports_power
        return off and not command.in_standby

    def _due_at(self, command: Command, free_at: float) -> float:
        if self._is_blocked_by_standby(command):
            return command.arrived + STANDBY_GRACE
        if self._power.is_busy:
            return inf
        if Order.INPUT < command.order < Order.VOLUME:
            # A `turn_on` that is only now returning has the input behind it.
            since = max(command.arrived, self._power_returned_at)
            if self._power_calls:
                since = self._loop.time()
            free_at = max(free_at, since + GATHER)
        if command.may_switch_power:
            free_at = max(free_at, self._power.sent_at + POWER_GAP)
        return free_at

    async def _take(self, step: PowerStep) -> None:
        await self._controller.carry_out(step)
        self.ended.wake()

    async def _handle(self, command: Command) -> None:
        if not self._is_blocked_by_standby(command):
            await self._send(command)
            return
        if not self._power.is_changing:
            # The remote may have turned it on since the last poll.
            await self._controller.ask(urgent=True)
        arrived_by = command.arrived + GATHER
        self._queue.finish(
            lambda each: (
                self._is_blocked_by_standby(each) and each.arrived <= arrived_by
            ),
            DisplayOffError(),
        )

    async def _send(self, command: Command) -> None:
        self._queue.take(lambda each: each is command)
        self._sending = command
        began, unanswered = self._loop.time(), False
        try:
            result = await command.send()
            for _ in range(STATE_FIRST_TURNS):
                await asyncio.sleep(0)
            command.finish(result)
        except asyncio.CancelledError:
            command.finish(error=ClosedError())
            raise
        except Exception as err:  # noqa: BLE001 - raised again in every caller
            command.finish(error=err)
            unanswered = isinstance(err, NoReplyError)
            if command.order is Order.INPUT and not self._queue.find(command.key):
                self.drop_for_input(err)
        finally:
            self._sending = None
            self.ended_at = self._loop.time()
            self.ended.wake()
        if unanswered:
            # With slow polling, nothing else would notice a half-open bridge.
            await self._driver.link.reopen_if_dead(began)
