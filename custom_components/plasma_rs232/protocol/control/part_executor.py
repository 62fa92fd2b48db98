"""Carries out a part when its turn has come, and records what came of it."""

import asyncio
from collections.abc import Awaitable, Iterable, Sequence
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
    Value,
    Values,
)
from .part_queue import PartQueue
from .plan import Plan
from .poll_schedule import PollSchedule
from .poller import Poller
from .power_controller import PowerController
from .state_tracker import Origin, StateTracker, TimedOrigin

# After so many seconds, the remote may have changed what a command builds on.
FRESH = 0.25
# A run of volume steps should not have to ask before each one.
FRESH_VOLUME = 2.0


def volume_or_factory(volume: Value) -> int:
    """Return a volume, which is the factory's until it is known."""
    return volume if isinstance(volume, int) else FACTORY_VOLUME


class PartExecutor:
    """The commands of one display. Only the dispatcher's task runs them."""

    def __init__(
        self,
        driver: AnyDriver,
        schedule: PollSchedule,
        tracker: StateTracker,
        controller: PowerController,
        poller: Poller,
        queue: PartQueue,
    ) -> None:
        self.input_sent_at = -inf
        self._driver = driver
        self._schedule = schedule
        self._tracker = tracker
        self._controller = controller
        self._poller = poller
        self._queue = queue
        self._state = driver.state
        self._settings = driver.table.settings
        self._now = asyncio.get_running_loop().time
        # A run of picture settings asks for the input once, however slow the display.
        self._input_trusted_at = -inf

    async def set(self, plan: Plan, key: str, value: Value) -> None:
        """Set a setting; a picture setting only while the display is on its input."""
        setting = self._settings[key]
        # A value that cannot be read has to be remembered under the right input.
        needs_input = setting.per_input and (
            plan.input or self._tracker.belongs_to_input(key)
        )
        if needs_input and not await self._is_on_input_of(plan):
            return
        await self._carry_out(plan, setting, self._driver.write(key, value))
        if needs_input:
            self._input_trusted_at = self._now()

    async def step_volume(self, plan: Plan, steps: int, limit: int) -> None:
        """Move the volume on from where it is, and not up past a limit."""
        has_steps = VOLUME_STEP in self._settings
        could_pass = steps > 0 and limit < self._driver.table.loudest
        if could_pass or not has_steps:
            await self._freshen(VOLUME, FRESH_VOLUME)
        volume = volume_or_factory(self._state[VOLUME])
        if has_steps:
            if could_pass and self._state[VOLUME] is None:
                raise InvalidValueError("volume_unknown")
            if not (could_pass and volume + steps > limit):
                await self.set(plan, VOLUME_STEP, steps)
        # Only the remote can have gone past the limit; "up" must not turn it down.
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

        await self._carry_out(plan, action, send())

    async def send_raw(self, plan: Plan, command: object) -> RawResult:
        """Send a raw command, and have everything read again."""
        try:
            result = await self._driver.send_raw(command)
        except NoReplyError, LinkLostError:
            self._tracker.unanswered(self._schedule.readable, self._now())
            raise
        values = result.recognized
        # A display that acknowledges nothing ignores all else in standby.
        if POWER in values or not self._controller.is_off:
            known = [self._settings[key] for key in values if key in self._settings]
            self._landed(plan, known, values)
        self._schedule.outdate_all(visible=False)
        return result

    async def _is_on_input_of(self, plan: Plan) -> bool:
        """Return False if a later plan has replaced the input; raise if it never came."""
        replaced = self._queue.is_replaced(plan, SOURCE)
        if replaced and plan.input not in (None, self._state[SOURCE]):
            return False
        if self._input_trusted_at < self._now() - FRESH:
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
        self, plan: Plan, operation: Operation, sending: Awaitable[Values]
    ) -> None:
        try:
            values = await sending
        except RefusedError as err:
            if err.reason != RefusedError.reason:
                raise
            raise RefusedError(operation.refusal) from err
        except NoReplyError, LinkLostError:
            keys = (operation.key, *operation.forgets, *operation.implies)
            self._note_input(keys)
            self._tracker.unanswered(keys, self._now())
            raise
        if self._controller.acknowledges and not self._driver.reports_power:
            self._controller.assume(on=True, heard=True)
        self._landed(plan, [operation], values)

    def _landed(
        self, plan: Plan, operations: Iterable[Operation], values: Values
    ) -> None:
        values = dict(values)
        if (on := values.pop(POWER, None)) is not None:
            self._controller.command_accepted(on=bool(on))
        origin = (
            Origin.ACKNOWLEDGED if self._controller.acknowledges else Origin.PRESUMED
        )
        timed_origin = TimedOrigin(
            Origin.REFRESH if plan.for_refresh else origin, self._now()
        )
        self._note_input(values)
        self._tracker.landed(operations, values, timed_origin)

    def _note_input(self, changed: Iterable[str]) -> None:
        if SOURCE in changed:
            self.input_sent_at, self._input_trusted_at = self._now(), -inf
