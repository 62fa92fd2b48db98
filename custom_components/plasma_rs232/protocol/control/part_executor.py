"""Carries out a part that the dispatcher has picked, and records the result."""

import asyncio
from collections.abc import Awaitable, Callable, Iterable, Sequence
from functools import partial
from math import inf

from ..drivers.base import AnyDriver, RawResult
from ..errors import (
    InvalidValueError,
    LinkLostError,
    NoReplyError,
    RefusedError,
    WrongInputError,
)
from ..features.settings import (
    FACTORY_VOLUME,
    LAST_TUNER,
    MUTE,
    POWER,
    SOURCE,
    VOLUME,
    VOLUME_STEP,
    Action,
    Operation,
    Setting,
    Value,
    Values,
)
from .early_values import EarlyValues
from .part_queue import PartQueue
from .plan import Plan
from .poll_schedule import PollSchedule
from .poller import Poller
from .power_controller import PowerController
from .retrier import COMMAND, KEY, PICTURE, RAW, Retrier
from .state_tracker import Origin, StateTracker, TimedOrigin

# A value older than this many seconds is read again before a command relies on it,
# since the remote may have changed it.
FRESH = 0.25
# The volume is trusted for longer, so that repeated steps need not each read it first.
FRESH_VOLUME = 2.0


def volume_or_factory(volume: Value) -> int:
    """Return the volume, or the factory default if the volume is unknown."""
    return volume if isinstance(volume, int) else FACTORY_VOLUME


class DisplaysOnPort(set["PartExecutor"]):
    """The displays on one port, where a command for one may reach the others."""


class PartExecutor:
    """The commands of one display. Only the dispatcher's task sends them."""

    def __init__(
        self,
        driver: AnyDriver,
        schedule: PollSchedule,
        tracker: StateTracker,
        controller: PowerController,
        poller: Poller,
        queue: PartQueue,
        retrier: Retrier,
        early: EarlyValues,
    ) -> None:
        self._driver = driver
        self._schedule = schedule
        self._tracker = tracker
        self._controller = controller
        self._poller = poller
        self._queue = queue
        self._retrier = retrier
        self._early = early
        self._state = driver.state
        self._settings = driver.table.settings
        self._now = asyncio.get_running_loop().time
        # Consecutive picture settings read the input once, even on a slow display.
        self._input_trusted_at = -inf
        self._on_port = driver.link.shared(DisplaysOnPort)
        self._on_port.add(self)

    def close(self) -> None:
        """Stop following the commands of other displays on the port."""
        self._on_port.discard(self)

    async def set(self, plan: Plan, key: str, value: Value) -> None:
        """Set a setting; a picture setting only while the display is on its input."""
        setting = self._settings[key]
        # A value that cannot be read has to be remembered under the right input.
        needs_input = setting.per_input and (
            plan.input or self._tracker.belongs_to_input(key)
        )
        if needs_input and not await self._is_on_input_of(plan):
            return
        before, is_early = self._early.before(setting), False

        async def write() -> Values:
            nonlocal is_early
            # The remote can change the input between retries.
            if needs_input and plan.input not in (None, self._state[SOURCE]):
                raise WrongInputError
            is_early = self._driver.settling.is_settling
            return await self._driver.write(key, value)

        await self._carry_out(plan, setting, write)
        if not plan.for_refresh:
            self._early.add(setting, value, before, early=is_early)
        if needs_input:
            self._input_trusted_at = self._now()

    async def verify(self, plan: Plan) -> None:
        """Read back what the display may have lost, and send that once more."""
        early = self._early
        await self._poller.read_now([SOURCE, *early.keys])
        if early.lost and not self._driver.acknowledges:
            self._driver.link.gap.keep(self._driver.timing.max_gap)
        if SOURCE not in early.lost:
            plan.aim_at(self._state[SOURCE])
        for key, value in early.verdict().items():
            await self.set(plan, key, value)
            early.drop([key])

    async def step_volume(self, plan: Plan, steps: int, limit: int) -> None:
        """Step the volume from its current level, but not up past `limit`."""
        has_steps = VOLUME_STEP in self._settings
        could_pass = steps > 0 and limit < self._driver.table.loudest
        if could_pass or not has_steps:
            await self._freshen(VOLUME, FRESH_VOLUME)
        volume = volume_or_factory(self._state[VOLUME])
        if has_steps:
            if could_pass and self._state[VOLUME] is None:
                raise InvalidValueError("volume_unknown")
            if not (could_pass and volume + steps > limit):
                await self._send_step(plan, steps)
        # The remote can set the volume above the limit. A step up must then do nothing,
        # or it would lower the volume to the limit.
        elif steps < 0 or volume <= limit:
            highest = max(limit, volume if VOLUME in self._schedule.readable else 0)
            await self.set(plan, VOLUME, max(0, min(volume + steps, highest)))

    async def toggle_mute(self, plan: Plan) -> None:
        """Mute a display that is not muted, and unmute one that is."""
        await self._freshen(MUTE)
        await self.set(plan, MUTE, not self._state[MUTE])

    async def select_tuner(self, plan: Plan, listed: Sequence[str]) -> None:
        """Go to the tuner that was used last, or else to the first that is listed."""
        await self._freshen(SOURCE)
        tuner = self._state[LAST_TUNER]
        if tuner not in self._driver.table.tuners:
            tuner = listed[0]
        if self._state[SOURCE] != tuner:
            await self.set(plan, SOURCE, tuner)

    async def run(self, plan: Plan, action: Action, arguments: Values) -> None:
        """Carry out one of the table's actions."""

        async def send() -> Values:
            values = await self._driver.run(action, arguments)
            return {**values, **action.shows(arguments)}

        values = await self._carry_out(plan, action, send)
        if action.to_all:
            self._read_again()  # With new IDs, another display may be answering now.
            for other in self._others:
                other.take_note([action], values)

    async def send_raw(self, plan: Plan, command: object) -> RawResult:
        """Send a raw command, and have everything read again."""
        try:
            send = partial(self._driver.send_raw, command)
            result = await self._retrier.run(send, RAW)
        except (NoReplyError, LinkLostError, RefusedError) as err:
            if not isinstance(err, RefusedError):
                self._tracker.unanswered(self._schedule.readable, self._now())
            # Only one display replies, so the others may have obeyed despite the error.
            for each in self._on_port if self._others else ():
                each.overhear(command, arrived=False)
            raise
        values = result.recognized
        self._landed_if_on(self._settings_in(values), values, self._origin_in(plan))
        self._read_again()
        for other in self._others:
            other.overhear(command, arrived=True)
        return result

    def overhear(self, command: object, *, arrived: bool) -> None:
        """Apply a raw command on the port, if it is addressed to this display too."""
        if (values := self._driver.overhear(command, arrived=arrived)) is not None:
            self.take_note(self._settings_in(values), values)

    def take_note(self, operations: Iterable[Operation], values: Values) -> None:
        """Presume the values that another display's command set, and poll again."""
        controller = self._controller
        # A silent display that normally replies is probably unpowered, and missed it.
        if not (controller.acknowledges and controller.power.responding is False):
            self._landed_if_on(operations, values, Origin.PRESUMED)
        self._read_again()

    @property
    def _others(self) -> list[PartExecutor]:
        return [each for each in self._on_port if each is not self]

    def _read_again(self) -> None:
        self._schedule.outdate_all(visible=False)
        self._tracker.outdated.notify()

    def _settings_in(self, values: Values) -> list[Operation]:
        return [self._settings[key] for key in values if key in self._settings]

    async def _send_step(self, plan: Plan, steps: int) -> None:
        """Send a native volume step, and resend it only if it is known to be lost."""
        before = self._state[VOLUME]
        try:
            await self.set(plan, VOLUME_STEP, steps)
        except NoReplyError:
            # The remote may have changed the input, and left the display deaf.
            found = (await self._poller.read_now([SOURCE, VOLUME])).get(VOLUME)
            if (
                found is None
                or found != before
                or not self._driver.settling.is_settling
            ):
                raise
            await self.set(plan, VOLUME_STEP, steps)

    async def _is_on_input_of(self, plan: Plan) -> bool:
        """Return whether the display is on the plan's input.

        If it is not, the plan fails, unless a later plan has chosen another input.
        """
        replaced = self._queue.is_replaced(plan, SOURCE)
        if replaced and plan.input not in (None, self._state[SOURCE]):
            return False
        if self._input_trusted_at < self._now() - FRESH:
            answered = await self._freshen(SOURCE)
            if SOURCE in self._early.lost:
                await self.verify(plan)
                answered = await self._freshen(SOURCE)
            unconfirmed = self._tracker.confirmed_at(SOURCE) == -inf
            if plan.input and unconfirmed and not answered:
                raise NoReplyError
        if plan.input in (None, self._state[SOURCE]):
            return True
        plan.fail(WrongInputError())
        return False

    async def _freshen(self, key: str, fresh: float = FRESH) -> bool:
        """Read a value that may be stale, and return False if that went unanswered."""
        stale = self._tracker.confirmed_at(key) < self._now() - fresh
        if stale and any(key in request.keys for request in self._schedule.requests):
            return key in await self._poller.read_now([key])
        return True

    async def _carry_out(
        self, plan: Plan, operation: Operation, send: Callable[[], Awaitable[Values]]
    ) -> Values:
        async def attempt() -> Values:
            try:
                return await send()
            except NoReplyError, LinkLostError:
                keys = (operation.key, *operation.forgets, *operation.implies)
                if SOURCE in keys:
                    self._input_trusted_at = -inf
                self._tracker.unanswered(keys, self._now())
                raise

        is_picture = isinstance(operation, Setting) and operation.per_input
        policy = PICTURE if is_picture else COMMAND
        policy = policy if self._driver.is_repeatable(operation) else KEY
        try:
            values = await self._retrier.run(attempt, policy)
        except RefusedError as err:
            if err.reason != RefusedError.reason:
                raise
            raise RefusedError(operation.refusal) from err
        if self._controller.acknowledges and not self._driver.reports_power:
            self._controller.assume(on=True, heard=True)
        self._landed([operation], values, self._origin_in(plan))
        return values

    def _origin_in(self, plan: Plan) -> Origin:
        if plan.for_refresh:
            return Origin.REFRESH
        return Origin.ACKNOWLEDGED if self._controller.acknowledges else Origin.PRESUMED

    def _landed_if_on(
        self, operations: Iterable[Operation], values: Values, origin: Origin
    ) -> None:
        # A display in standby ignores all but power commands, and may not refuse them.
        if POWER in values or not self._controller.is_off:
            self._landed(operations, values, origin)

    def _landed(
        self, operations: Iterable[Operation], values: Values, origin: Origin
    ) -> None:
        values = dict(values)
        if (on := values.pop(POWER, None)) is not None:
            self._controller.command_accepted(on=bool(on))
        if SOURCE in values:
            self._input_trusted_at = -inf
            is_change = self._state[SOURCE] not in (None, values[SOURCE])
            self._driver.settling.after_input(just_now=is_change)
        self._early.landed(operations)
        self._tracker.landed(operations, values, TimedOrigin(origin, self._now()))
