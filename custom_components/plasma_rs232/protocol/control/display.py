"""One display: what is known about it, and everything it can be told."""

import asyncio
from collections.abc import Collection, Iterable, Mapping
from functools import partial

from ..drivers.base import RawResult
from ..errors import InvalidValueError, LinkLostError, RefusedError
from ..features.settings import (
    FACTORY_VOLUME,
    POWER,
    RESPONDING,
    SOURCE,
    VOLUME,
    VOLUME_STEP,
    Action,
    Kind,
    Operation,
    Order,
    Reading,
    Role,
    Setting,
    Value,
    Values,
)
from ..features.state import State
from ..listeners import Listeners
from ..models import Model
from ..port.link import Link
from .check import Check, Findings, Progress
from .dispatcher import Dispatcher
from .poller import Poller
from .power import Phase
from .power_controller import PowerController
from .queue import Command, Send
from .schedule import Schedule
from .state_writer import StateWriter

RESPONDING_READING = Reading(RESPONDING, Kind.CONNECTIVITY, Role.EVERYDAY)

# Nobody hears the steps that are made during a warm-up, so they go on pressing.
MOST_EARLY_STEPS = 5
# Seconds after which the remote may have changed what a command builds on.
FRESH = {SOURCE: 0.25, VOLUME: 2.0}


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
        """Start knowing nothing about the display."""
        self.model = model
        self.link = link
        self.settings = model.table.settings
        self.state = State(lambda key: self._writer.belongs_to_input(key))  # noqa: PLW0108
        self.findings: Findings | None = None
        # Told when a poll is worth making now, and not at its usual time.
        self.outdated: Listeners[[]] = Listeners()
        self._driver = driver = model.driver(
            model.table, link, self.state, set_id, one_way=one_way
        )
        self._schedule = Schedule(model.table.requests if driver.feedback else ())
        self._writer: StateWriter = StateWriter(driver, self._schedule)
        self._controller = PowerController(driver, self._schedule)
        self._power = self._controller.power
        self._dispatcher = Dispatcher(driver, self._controller)
        self._poller = Poller(
            driver, self._schedule, self._controller, self._dispatcher, self._writer
        )
        self._now = asyncio.get_running_loop().time
        self._is_ready = False
        self._early_steps = 0
        driver.learnt.listeners.add(
            lambda _: self._schedule.set_unsupported(driver.unsupported_keys)
        )
        self._controller.changed.add(self._on_power_change)
        self._unsubscribe = link.listeners.add(self._on_link_change)
        self._on_power_change()
        self._on_link_change()

    @property
    def feedback(self) -> bool:
        """Whether the display can answer at all."""
        return self._driver.feedback

    @property
    def acknowledges(self) -> bool:
        """Whether a command that has returned is known to have arrived."""
        return self.feedback and self._driver.acknowledges

    @property
    def reports_power(self) -> bool:
        """Whether the power is read, and not just assumed."""
        return self._driver.reports_power

    @property
    def is_off(self) -> bool:
        """Whether the display is known, and not just assumed, to be off."""
        return self.reports_power and self.state[POWER] is False

    @property
    def learnt(self) -> State:
        """What has been found out about this display's ways, for `restore`."""
        return self._driver.learnt

    @property
    def readings(self) -> Mapping[str, Reading]:
        """What the display reports besides its settings."""
        if not self.feedback:
            return {}
        return {RESPONDING: RESPONDING_READING, **self.model.table.readings}

    @property
    def volume(self) -> int:
        """The volume, which is the factory's until it is known."""
        return _level(self.state[VOLUME])

    def latest(self, key: str) -> Value:
        """Return what a setting will be once the waiting commands have landed."""
        if key == POWER and self._power.wanted is not None:
            return self._power.wanted
        return self._dispatcher.latest(key)

    def is_readable(self, key: str) -> bool:
        """Return whether a value is read, and not just remembered."""
        return key in self._schedule.readable

    def is_current(self, key: str) -> bool:
        """Return whether polls keep a value true, and no command is about to change it."""
        return self._schedule.is_current(key) and self.latest(key) == self.state[key]

    def is_remembered(self, key: str) -> bool:
        """Return whether a value is worth keeping until the next start."""
        return self._writer.is_remembered(key)

    async def refresh(
        self,
        wanted: Collection[str],
        *,
        hurry: bool = False,
        interval: float = 1.0,
        intrude: bool = False,
    ) -> None:
        """Poll once for the wanted keys, as far as they are due within `interval`.

        In a hurry, sit out no waiting time. To `intrude` is to ask, too, what is
        otherwise asked only when it has changed, since the viewer could notice.
        """
        if intrude:
            self._schedule.outdate_all(intrusive=True)
        if self.feedback and self.link.connected:
            await self._poller.poll(wanted, interval, hurry=hurry)
        if not self.link.connected:
            raise LinkLostError

    async def read(self, keys: Collection[str] = ()) -> Values:
        """Read the power and some values now, and return those that were given."""
        if self.reports_power:
            await self._submit(self._poller.sense_now, Order.LAST, in_standby=True)
        # A second command, which waits out any warm-up that the first has noticed.
        read = partial(self._poller.read_now, keys)
        return await self._submit(read, Order.LAST, in_standby=True)

    async def until_ready(self) -> None:
        """Return once the display takes commands, or fail as a command would."""
        await self._submit(partial(self._poller.read_now, ()), Order.LAST)

    async def set(self, key: str, value: Value = None) -> None:
        """Set a setting, and return once the display has it or a later value."""
        setting = self._offered(self.settings, key)
        value = setting.validate(value)
        if key == POWER:
            await self._dispatcher.switch_power(on=bool(value))
            return
        await self._dispatcher.submit(
            Command(
                setting.order,
                partial(self._write, setting, value),
                key if setting.is_state else None,
                value,
                per_input=setting.per_input,
            )
        )

    def is_waiting(self, key: str) -> bool:
        """Return whether a command for a setting has yet to be sent."""
        return self._dispatcher.is_waiting(key)

    def expect_turn_on(self) -> None:
        """Keep the commands that come next, though a `turn_off` is still under way."""
        self._dispatcher.expect_turn_on()

    def drop_picture_commands(self) -> None:
        """Give up the waiting commands that were meant for another input."""
        self._dispatcher.drop_for_input()

    async def step_volume(self, steps: int, limit: int) -> None:
        """Move the volume on from wherever the waiting commands leave it."""
        early = 0 if self._is_ready and not self._power.is_busy else steps
        if abs(self._early_steps + early) > MOST_EARLY_STEPS:
            return
        self._early_steps += early
        try:
            if VOLUME_STEP in self.settings:
                await self._submit(partial(self._step, steps, limit), Order.VOLUME)
                return
            if self._is_stale(VOLUME):
                read = partial(self._freshen, VOLUME)
                await self._dispatcher.submit(Command(Order.VOLUME, read, "read"))
            volume = _level(self.latest(VOLUME))
            # Only the remote can have gone past the limit; "up" must not turn it down.
            if steps < 0 or volume <= limit:
                highest = volume if self.is_readable(VOLUME) else 0
                await self.set(VOLUME, max(0, min(volume + steps, max(limit, highest))))
        finally:
            self._early_steps -= early

    def check(self, key: str, arguments: Values) -> tuple[Action, Values]:
        """Check an action and its arguments, without sending anything."""
        action = self._offered(self.model.table.actions, key)
        return action, action.validate(arguments)

    async def run(self, key: str, arguments: Values) -> None:
        """Carry out an action."""
        action, checked = self.check(key, arguments)

        async def send() -> Values:
            return {**await self._driver.run(action, checked), **action.shows(checked)}

        await self._dispatcher.submit(
            Command(
                action.order,
                partial(self._carry_out, action, send),
                in_standby=action.in_standby,
                may_switch_power=action.in_standby,
            )
        )

    async def send_raw(self, typed: str, *, to_all: bool = False) -> RawResult:
        """Send a command as it is written in the manual, or to the whole port."""
        send = partial(self._send_raw, self._driver.parse_raw(typed, to_all=to_all))
        result: RawResult = await self._dispatcher.submit(
            Command(Order.SETTING, send, in_standby=True, may_switch_power=True)
        )
        return result

    async def examine(self, progress: Progress) -> Findings:
        """Find out which inputs and requests the display has, and go by that."""
        if not self.feedback:
            raise InvalidValueError("check_needs_answers")
        check = Check(self._driver, self._power, progress)

        async def run() -> Findings:
            try:
                with self._poller.paused():
                    findings = await check.run()
            finally:
                self._schedule.restart()
            self.fit(findings)
            self._driver.learn_input_codes(check.codes)
            self.outdated.notify()
            return findings

        try:
            return await self._submit(run, Order.LAST)
        finally:
            check.stop()  # if its caller was cancelled

    def fit(self, findings: Findings) -> None:
        """Go by what `examine` returned."""
        self.findings = findings
        self._schedule.fit({k: v["answered"] for k, v in findings["requests"].items()})

    def remembered(self) -> Values:
        """Return the values worth keeping until the next start."""
        return self._writer.remembered()

    def restore(
        self,
        remembered: Values,
        other_inputs: Mapping[str, Values] | None = None,
        learnt: Values | None = None,
    ) -> None:
        """Take back what was kept, as far as it fits this model."""
        self._driver.recall(learnt or {})
        self._writer.restore(remembered, other_inputs or {})
        if isinstance(on := remembered.get(POWER), bool) and not self.reports_power:
            self._controller.assume(on=on)

    def wire_log(self) -> list[dict[str, str]]:
        """Return the latest traffic on the port, fit for sharing."""
        return self.link.wire_log.export(self._driver.private)

    async def close(self) -> None:
        """End the waiting calls and leave no task behind. The link stays open."""
        self._unsubscribe()
        self._poller.close()
        await self._dispatcher.close()
        self._controller.close()

    def _offered[T: Operation](self, operations: Mapping[str, T], key: str) -> T:
        if key not in operations:
            raise InvalidValueError(
                "unsupported",
                model=self.model.name,
                name=key,
                allowed=", ".join(operations),
            )
        return operations[key]

    async def _submit[T](
        self, send: Send[T], order: Order, *, in_standby: bool = False
    ) -> T:
        result: T = await self._dispatcher.submit(
            Command(order, send, in_standby=in_standby)
        )
        return result

    def _is_stale(self, key: str) -> bool:
        askable = any(key in request.keys for request in self._schedule.requests)
        return askable and self._schedule.known_at(key) < self._now() - FRESH[key]

    async def _freshen(self, key: str) -> None:
        if self._is_stale(key):
            await self._poller.read_now([key])

    async def _step(self, steps: int, limit: int) -> None:
        if steps > 0 and limit < self.model.loudest:
            await self._freshen(VOLUME)
            if self.state[VOLUME] is None:
                raise InvalidValueError("volume_unknown")
            if self.volume + steps > limit:
                return
        await self._write(self.settings[VOLUME_STEP], steps)

    async def _write(self, setting: Setting, value: Value) -> None:
        if self._writer.belongs_to_input(setting.key):
            await self._freshen(SOURCE)  # to remember it under the right one
        await self._carry_out(setting, partial(self._driver.write, setting.key, value))

    async def _carry_out(self, operation: Operation, send: Send[Values]) -> None:
        try:
            values = await send()
        except RefusedError as err:
            if err.reason != RefusedError.reason:
                raise
            raise RefusedError(operation.refusal) from err
        if self.acknowledges and not self.reports_power:
            self._controller.assume(on=True, heard=True)
        self._landed([operation], values)

    async def _send_raw(self, command: object) -> RawResult:
        result = await self._driver.send_raw(command)
        values = result.recognized
        # A display that acknowledges nothing ignores all else in standby.
        if POWER in values or not self.is_off:
            self._landed(
                [self.settings[k] for k in values if k in self.settings], values
            )
        self._schedule.outdate_all(intrusive=False)
        return result

    def _landed(self, operations: Iterable[Operation], values: Values) -> None:
        values = dict(values)
        if (on := values.pop(POWER, None)) is not None:
            self._controller.command_accepted(on=bool(on))
        if self._writer.landed(operations, values, self._now()):
            self.outdated.notify()

    def _on_power_change(self) -> None:
        power, was_ready = self._power, self._is_ready
        self._writer.show_power(on=power.shown, responding=power.responding)
        # A `turn_on` that finds the display on and answering is no new start.
        self._is_ready = power.phase is Phase.ON or (
            was_ready and power.phase is Phase.STARTING
        )
        if self._is_ready and not was_ready:
            self._schedule.restart()
            if not self._poller.is_polling:
                self.outdated.notify()

    def _on_link_change(self) -> None:
        self._dispatcher.on_link_change()
        self._schedule.restart()


def _level(volume: Value) -> int:
    return volume if isinstance(volume, int) else FACTORY_VOLUME
