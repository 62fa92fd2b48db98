"""Decides when each queued part and each power command or request is sent."""

import asyncio
from collections.abc import Callable, Sequence
from contextlib import suppress
from math import inf

from ..drivers.base import AnyDriver
from ..errors import (
    ClosedError,
    DisplayOffError,
    LinkLostError,
    NoReplyError,
    PlasmaError,
)
from ..features.settings import POWER, SOURCE, Order
from ..listeners import Listeners, Wakeup
from .part_queue import SAME_MOMENT, OvertakenError, PartQueue
from .plan import Part, Plan
from .power import Phase
from .power_controller import PowerController

# A command to a display in standby waits this long for a `turn_on`.
STANDBY_GRACE = 1.0
# Later plans wait at most this long for an open plan's next part.
NEXT_PART_TIMEOUT = 1.0


class Dispatcher:
    """Sends one part or power message at a time, from a task that ends when idle."""

    def __init__(self, driver: AnyDriver, controller: PowerController) -> None:
        self.queue = PartQueue()
        # This wakes the poller when a part, a power message or the whole queue is done.
        self.ended = Wakeup()
        self.ended_at = -inf
        # The listeners are told when a part has been sent or has failed.
        self.finished: Listeners[[Part]] = Listeners()
        self._driver = driver
        self._controller = controller
        self._power = controller.power
        self._loop = asyncio.get_running_loop()
        self._plans = 0
        self._open_plans: set[Plan] = set()
        self._worker: asyncio.Task[None] | None = None
        self._news = Wakeup()
        self._closed = False
        controller.changed.add(self._on_power_change)

    @property
    def is_idle(self) -> bool:
        """Whether there is nothing to send, and no adjustment mode to leave."""
        return self._worker is None

    def new_plan(
        self, *, for_refresh: bool = False, in_place_of: Plan | None = None
    ) -> Plan:
        """Return an empty plan, ordered last or at the position of `in_place_of`."""
        self._plans += 1
        number = in_place_of.number if in_place_of else self._plans
        plan = Plan(number, for_refresh=for_refresh)
        if coming := self.queue.latest(SOURCE):
            plan.follow(coming)
        plan.changed.add(self._on_plan_change)
        return plan

    def check_room(self, parts: Sequence[Part]) -> None:
        """Raise the error that `submit` would."""
        if self._closed:
            raise ClosedError
        if not self._driver.link.connected:
            raise LinkLostError
        self.queue.check_room(parts)

    def submit(self, *parts: Part) -> None:
        """Queue all of the parts, or raise and queue none."""
        self.check_room(parts)
        for part in sorted(parts, key=lambda part: part.key != POWER):
            self.queue.add(part, picture_is_shown=self._power.phase is Phase.ON)
            if part.key == POWER and not part.is_done:
                self._hand_to_power_machine(part)
        self._start()

    async def send_next(self, may_go: Callable[[Part], bool]) -> Part | None:
        """Let a long-running part send the next queued part, if `may_go` allows."""
        last_plan, _ = self._held_up_behind()
        part = self.queue.first(last_plan)
        if not (part and may_go(part)):
            return None
        if part.plan.ended_at + part.pause > self._loop.time():
            return None
        await self._send(part, last_plan)
        return part

    async def wait_for_news(self, seconds: float) -> None:
        """Let a long-running part sleep until the queue or the power changes."""
        await self._news.wait(seconds)

    def on_link_change(self) -> None:
        """Fail queued parts if the port is lost; restart the worker if it is back."""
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
        for part in self.queue.waiting:
            part.finish(error=error)
        self._controller.abandon(error)
        self._news.wake()
        self.ended.wake()

    def _on_plan_change(self, plan: Plan) -> None:
        if plan.is_open:
            self._open_plans.add(plan)
        else:
            self._open_plans.discard(plan)
        self._news.wake()

    def _on_power_change(self) -> None:
        if self._worker is not asyncio.current_task() and (
            self._worker or self._power.is_changing
        ):
            self._start()

    def _hand_to_power_machine(self, part: Part) -> None:
        def on_release(error: PlasmaError | None) -> None:
            if error:
                part.finish(error=error)
                self.finished.notify(part)
            else:
                # Finish on the next loop iteration, so that settings queued together
                # with a `turn_off` still find it pending, and are dropped.
                self._loop.call_soon(finish)

        def finish() -> None:
            part.finish()
            self._news.wake()

        def withdraw_if_cancelled(_: Plan) -> None:
            if part.is_done:
                self._controller.withdraw(call)

        call = self._controller.call(on_release, on=bool(part.value))
        part.plan.changed.add(withdraw_if_cancelled)

    def _start(self) -> None:
        self._news.wake()
        if self._worker is None and not self._closed:
            self._worker = asyncio.create_task(self._work(), name="plasma commands")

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
        """Take the next step or wait for it; return False if no work is left."""
        self._controller.tick()
        last_plan, held_until = self._held_up_behind()
        part = self.queue.first(last_plan)
        blocked = part is not None and self._is_blocked_by_standby(part)
        awaited = part is not None and not blocked
        message_at, message = self._power.next_message(awaited=awaited) or (inf, None)
        now = self._loop.time()
        free_at = now + self._driver.busy_for()
        part_at = self._due_at(part, free_at) if part else inf
        if message is not None:
            message_at = max(message_at, free_at)

        if part and part_at <= now:
            await (self._refuse(part) if blocked else self._send(part, last_plan))
        elif message is not None and message_at <= now:
            await self._controller.carry_out(message)
            self.ended.wake()
        elif (due_at := min(message_at, part_at, held_until)) < inf:
            await self._news.wait(due_at - now)
        elif self.queue.waiting:
            await self._news.wait()
        elif (pause := self._driver.keep_modes_for()) > 0:
            await self._news.wait(pause)
        else:
            with suppress(PlasmaError):
                await self._driver.leave_modes()
            return bool(self.queue.waiting) or self._power.is_changing
        return True

    def _held_up_behind(self) -> tuple[float, float]:
        """Return the number of the open plan that blocks later ones, and until when."""
        for plan in sorted(self._open_plans, key=lambda plan: plan.number):
            if not plan.has_landed:
                return plan.number, inf
            until = max(plan.made_at, plan.ended_at) + NEXT_PART_TIMEOUT
            if until > self._loop.time() and self.queue.waiting:
                return plan.number, until
        return inf, inf

    def _is_blocked_by_standby(self, part: Part) -> bool:
        if part.in_standby or not self._driver.reports_power:
            return False
        return self._power.stays_off

    def _due_at(self, part: Part, free_at: float) -> float:
        if self._is_blocked_by_standby(part):
            return part.plan.made_at + STANDBY_GRACE
        power = self._power
        # `Order.FIRST` parts go ahead of a power command, if the display can take them.
        can_go_first = power.is_settled and (part.in_standby or power.phase is Phase.ON)
        if power.is_busy and not (part.order is Order.FIRST and can_go_first):
            return inf
        gap_ends_at = power.sent_at + self._driver.timing.power_gap
        gap_ends_at = gap_ends_at if part.may_switch_power else -inf
        return max(free_at, gap_ends_at, part.plan.ended_at + part.pause)

    async def _refuse(self, part: Part) -> None:
        """Fail a part that no `turn_on` followed, and the parts queued with it."""
        if not self._power.is_changing:
            # The remote may have turned the display on since the last poll.
            await self._controller.ask(urgent=True)
        for each in self.queue.waiting:
            is_due = each.plan.made_at <= part.plan.made_at + SAME_MOMENT
            if is_due and self._is_blocked_by_standby(each):
                each.finish(error=DisplayOffError())
                self.finished.notify(each)

    async def _send(self, first: Part, last_plan: float) -> None:
        if not (parts := self.queue.take(first, self._driver.state[SOURCE], last_plan)):
            return
        began, result = self._loop.time(), None
        # Callers get this if the send is cancelled.
        error: Exception | None = ClosedError()
        try:
            assert parts[-1].send
            result, error = await parts[-1].send(), None
        except OvertakenError:
            self.queue.put_back()
            parts = []
        except Exception as err:  # noqa: BLE001 - Every caller raises it again.
            error = err
        finally:
            self.queue.sent()
            for part in parts:
                part.finish(result, error)
            if parts:
                self.finished.notify(parts[-1])
            self.ended_at = self._loop.time()
            self.ended.wake()
        if isinstance(error, NoReplyError):
            # With slow polling, nothing else would notice a half-open bridge.
            await self._driver.link.reopen_if_dead(began)
