"""One display: what is known about it, and everything it can be told."""

import asyncio
from collections.abc import Awaitable, Callable, Collection, Mapping
from functools import partial
from typing import Any
from weakref import WeakSet

from ..drivers.base import RawResult
from ..errors import ClosedError, DisplayOffError, InvalidValueError, LinkLostError
from ..features.settings import (
    POWER,
    RESPONDING,
    VOLUME,
    Action,
    Kind,
    Operation,
    Order,
    Reading,
    Role,
    Value,
    Values,
)
from ..features.state import State
from ..listeners import Listeners
from ..models import Model
from ..port.link import Link
from .differences import Differences, differences
from .dispatcher import Dispatcher
from .display_check import DisplayCheck, Findings, Progress, answered_requests
from .early_values import EarlyValues
from .observer import Observer
from .part_executor import PartExecutor, volume_or_factory
from .picture_sweep import PictureSweep
from .plan import Part, Plan, Send
from .planner import Planner
from .poll_schedule import PollSchedule
from .poller import Poller
from .power import Phase
from .power_controller import PowerController
from .reader import Reader
from .retrier import Retrier
from .snapshot import SnapshotTaker
from .state_tracker import Origin, StateTracker
from .sweep import Controls, InputSweep, SweepError
from .verifier import Verifier

RESPONDING_READING = Reading(RESPONDING, Kind.CONNECTIVITY, Role.EVERYDAY)
# A scene skips a value that the display reported within this many seconds.
JUST_READ = 1.0


class Display:
    """A display on a link that the caller has acquired."""

    def __init__(
        self,
        model: Model,
        link: Link,
        set_id: str | None = None,
        *,
        one_way: bool = False,
    ) -> None:
        self.model = model
        self.link = link
        self.settings = model.table.settings
        self.state = State(lambda key: self._tracker.belongs_to_input(key))  # noqa: PLW0108
        self.findings: Findings | None = None
        self._driver = driver = model.driver(
            model.table, link, self.state, set_id, one_way=one_way
        )
        self._schedule = schedule = PollSchedule(
            () if driver.one_way else model.table.requests
        )
        self._tracker: StateTracker = StateTracker(driver, schedule)
        self._controller = controller = PowerController(driver, schedule)
        self._power = power = controller.power
        self._dispatcher = dispatcher = Dispatcher(driver, controller)
        tracker = self._tracker
        self._early = early = EarlyValues(driver, schedule)
        queue = dispatcher.queue
        reader = Reader(driver, schedule, tracker, power, early)
        retrier = Retrier(
            driver, schedule, tracker, controller, reader, queue.raise_if_overtaken
        )
        self._poller = poller = Poller(
            driver, schedule, controller, dispatcher, tracker, reader, retrier
        )
        self._executor = executor = PartExecutor(
            driver, schedule, tracker, controller, poller, queue, retrier, early
        )
        self._verifier = Verifier(early, dispatcher, executor)
        self.planner = Planner(
            model.table, model.timing, power, dispatcher, poller, executor
        )
        self.snapshots = SnapshotTaker(
            driver, schedule, tracker, power, poller, dispatcher
        )
        self._controls = Controls(
            driver, schedule, tracker, controller, dispatcher, poller, retrier
        )
        self._observer = Observer(driver, controller, dispatcher)
        self.evidence = self._observer.evidence
        self.unreadable = self._observer.unreadable
        self._sweeps: WeakSet[InputSweep[Any]] = WeakSet()
        self.outdated = tracker.outdated
        self.checked: Listeners[[]] = Listeners()  # A check has given new findings.
        self._is_ready = False
        driver.learnt.listeners.add(
            lambda _: tracker.set_unsupported(driver.unsupported_keys)
        )
        controller.changed.add(self._on_power_change)
        self._unsubscribe = link.listeners.add(self._on_link_change)
        self._on_power_change()
        self._on_link_change()

    @property
    def one_way(self) -> bool:
        """Whether no answer can come from the display."""
        return self._driver.one_way

    @property
    def acknowledges(self) -> bool:
        """Whether a command that has returned is known to have arrived."""
        return self._controller.acknowledges

    @property
    def reports_power(self) -> bool:
        """Whether the power is read, and not just assumed."""
        return self._driver.reports_power

    @property
    def follows_power(self) -> bool:
        """Whether polls notice every power change, including those by the remote."""
        return self._driver.polls_power

    @property
    def is_off(self) -> bool:
        """Whether the display is known, and not just assumed, to be off."""
        return self._controller.is_off

    @property
    def learnt(self) -> State:
        """What has been learnt about this display's behavior, for `restore`."""
        return self._driver.learnt

    @property
    def readings(self) -> Mapping[str, Reading]:
        """What the display reports besides its settings."""
        if self.one_way:
            return {}
        return {RESPONDING: RESPONDING_READING, **self.model.table.readings}

    @property
    def volume(self) -> int:
        """The volume, or the factory default while the volume is unknown."""
        return volume_or_factory(self.state[VOLUME])

    def latest(self, key: str) -> Value:
        """Return what a setting will be once the queued commands have been sent."""
        if key == POWER and self._power.wanted is not None:
            return self._power.wanted
        part = self._dispatcher.queue.latest(key)
        return part.value if part else self.state[key]

    def origin(self, key: str) -> Origin:
        """Return where a value came from."""
        return self._tracker.timed_origin(key).origin

    def is_readable(self, key: str) -> bool:
        """Return whether a value is read, and not just remembered."""
        return key in self._schedule.readable

    def is_current(self, key: str) -> bool:
        """Return whether a value was just read and no queued command can change it."""
        origin, at = self._tracker.timed_origin(key)
        just_read = at > asyncio.get_running_loop().time() - JUST_READ
        may_change = any(
            part.key == key or Order.FIRST < part.order < Order.SETTING
            for part in self._dispatcher.queue.unfinished
        )
        return origin is Origin.READ and just_read and not may_change

    def is_remembered(self, key: str) -> bool:
        """Return whether a value is worth keeping until the next start."""
        return self._tracker.is_remembered(key)

    def is_waiting(self, key: str) -> bool:
        """Return whether a command for a setting has yet to be sent."""
        return any(part.key == key for part in self._dispatcher.queue.waiting)

    @property
    def polled_at(self) -> float:
        """When the latest poll began, by the event loop's clock."""
        return self._poller.polled_at

    async def poll(
        self,
        wanted: Collection[str],
        *,
        hurry: bool = False,
        interval: float = 1.0,
        include_visible_queries: bool = False,
    ) -> None:
        """Poll once for those wanted keys that are due within `interval`.

        With `hurry`, the poll waits neither for commands nor for the display's required
        pauses. Queries that draw on the screen are sent only when their values are
        outdated, unless `include_visible_queries` is set.
        """
        self._driver.allow_visible_queries(allowed=include_visible_queries)
        if include_visible_queries:
            self._schedule.outdate_all(visible=True)
        if not self.one_way and self.link.connected:
            await self._poller.poll(wanted, interval, hurry=hurry)
        if not self.link.connected:
            raise LinkLostError

    async def read(self, keys: Collection[str] = ()) -> Values:
        """Read the power and `keys` now, and return the values that were reported."""
        plan = self.planner.new_plan()
        if self.reports_power:
            sense = Part(
                plan,
                Order.LAST,
                self._poller.sense_now,
                in_standby=True,
                passes_sweep=True,
            )
            self._dispatcher.submit(sense)
        # The reading is a separate part, so it waits out a warm-up that `sense` finds.
        values: Values = await self.planner.add_reading(plan, keys).wait()
        return values

    async def prove_on(self, keys: Collection[str] = ()) -> Values:
        """Read as `read` does, but fail if the display turns out to be off."""
        values = await self.read(keys)
        if self.is_off:
            raise DisplayOffError
        return values

    async def until_ready(self) -> None:
        """Return once the display takes commands, or fail as a command would."""
        read = partial(self._poller.read_now, ())
        await self._submit_and_wait(self.planner.new_plan(), Order.LAST, read)

    async def set(self, key: str, value: Value = None) -> None:
        """Set a setting, and return once the display has it or a later value."""
        value = self._offered(self.settings, key).validate(value)
        await self.planner.add(self.planner.new_plan(), {key: value}).wait()

    def drop_picture_commands(self) -> None:
        """Drop the queued picture settings."""
        for part in self._dispatcher.queue.waiting:
            if part.is_picture:
                part.finish()

    async def step_volume(self, steps: int, limit: int) -> None:
        """Step the volume from the level that the queued commands leave it at."""
        await self.planner.step_volume(steps, limit)

    def validate_action(self, key: str, arguments: Values) -> tuple[Action, Values]:
        """Check an action and its arguments, without sending anything."""
        action = self._offered(self.model.table.actions, key)
        return action, action.validate(arguments)

    async def run(self, key: str, arguments: Values) -> None:
        """Carry out an action."""
        action, checked = self.validate_action(key, arguments)
        plan, anytime = self.planner.new_plan(), action.in_standby
        send = partial(self._executor.run, plan, action, checked)
        how: dict[str, Any] = {"in_standby": anytime, "may_switch_power": anytime}
        parts = [Part(plan, action.order, send, if_dropped=DisplayOffError(), **how)]
        if self.reports_power and not anytime:
            # A display that has just gone off would ignore the action, or refuse it.
            sense = Part(plan, action.order, self._poller.sense_now, in_standby=True)
            parts.insert(0, sense)
        self._dispatcher.submit(*parts)
        await plan.wait()

    async def send_raw(self, typed: str, *, to_all: bool = False) -> RawResult:
        """Send a command in the manual's notation, to this display or to all."""
        command = self._driver.parse_raw(typed, to_all=to_all)
        plan = self.planner.new_plan()
        send = partial(self._executor.send_raw, plan, command)
        return await self._submit_and_wait(
            plan, Order.SETTING, send, in_standby=True, may_switch_power=True
        )

    async def run_check(self, progress: Progress) -> Findings:
        """Find out which inputs and requests the display has, and apply the result."""
        if self.one_way:
            raise InvalidValueError("check_needs_answers")
        self._sweeps.add(check := DisplayCheck(self._controls, self.evidence, progress))
        self.findings = findings = await check.run()
        self.checked.notify()
        # No command selects an unknown input, so failing to return to it is no error.
        if check.is_stranded and "unknown_code" not in findings:
            raise SweepError("check_not_put_back")
        return findings

    def differences(self, findings: Findings) -> Differences:
        """Return how the latest findings of `run_check` differ from the manual."""
        return differences(self._driver, findings)

    def sweep_pictures[T](
        self, work: Callable[[PictureSweep[T]], Awaitable[T]]
    ) -> PictureSweep[T]:
        """Return a sweep that calls `work` when it is run."""
        self._sweeps.add(sweep := PictureSweep(self._controls, self._early, work))
        return sweep

    def apply_findings(self, findings: Findings) -> None:
        """Apply the findings that `run_check` returned."""
        self.findings = findings
        self._schedule.apply_findings(answered_requests(findings))

    def remembered(self) -> Values:
        """Return the values worth keeping until the next start."""
        return self._tracker.remembered()

    def restore(
        self,
        remembered: Values,
        other_inputs: Mapping[str, Values] | None = None,
        learnt: Values | None = None,
    ) -> None:
        """Restore the stored values that are valid for this model."""
        self._driver.recall(learnt or {})
        self._tracker.restore(remembered, other_inputs or {})
        if isinstance(on := remembered.get(POWER), bool) and not self.reports_power:
            self._controller.assume(on=on)

    def wire_log(self) -> list[dict[str, str]]:
        """Return the latest traffic on the port, with private bytes masked."""
        return self.link.wire_log.export(
            self._driver.private, self._driver.private_sent
        )

    async def close(self) -> None:
        """End the waiting calls and leave no task behind. The link stays open."""
        for sweep in list(self._sweeps):
            await sweep.stop(ClosedError())
        self._unsubscribe()
        self._poller.close()
        self._executor.close()
        await self._verifier.close()
        await self._dispatcher.close()
        self._controller.close()
        self._observer.close()

    def expect_turn_on(self) -> None:
        """Stop dropping new commands because of a pending `turn_off`."""
        self._dispatcher.queue.expect_turn_on()

    # These are aliases for backward compatibility.
    check = validate_action
    examine = run_check
    fit = apply_findings
    feedback = property(lambda self: not self.one_way)

    async def refresh(
        self, wanted: Collection[str], *, intrude: bool = False, **how: Any
    ) -> None:
        """Call `poll`. This is an alias for backward compatibility."""
        await self.poll(wanted, include_visible_queries=intrude, **how)

    def _offered[T: Operation](self, operations: Mapping[str, T], key: str) -> T:
        if key not in operations:
            raise InvalidValueError(
                "unsupported",
                model=self.model.name,
                name=key,
                allowed=", ".join(operations),
            )
        return operations[key]

    async def _submit_and_wait[T](
        self, plan: Plan, order: Order, send: Send[T], **how: Any
    ) -> T:
        self._dispatcher.submit(Part(plan, order, send, **how))
        result: T = await plan.wait()
        return result

    def _on_power_change(self) -> None:
        power, was_ready, settling = self._power, self._is_ready, self._driver.settling
        # A display can be shown as off while it still refuses the power-off.
        if not (power.shown or power.may_be_warming or power.phase is Phase.ON):
            settling.after_power_off()
        was_known = self.state[POWER] is not None
        self._tracker.show_power(on=power.shown, responding=power.responding)
        # A display that cannot report its power is sent power-on even when it is on.
        # That must not count as a fresh start, which would hide its values.
        self._is_ready = power.phase is Phase.ON or (
            was_ready and power.phase is Phase.STARTING and not self.reports_power
        )
        if self._is_ready and not was_ready:
            if was_known:
                settling.after_power_on()
            self._tracker.restart()
            self._tracker.hide_until_read()
            if not self._poller.is_polling:
                self.outdated.notify()

    def _on_link_change(self) -> None:
        self._dispatcher.on_link_change()
        self._tracker.restart()
        if self.link.connected and self._is_ready:
            self._tracker.hide_until_read()
