"""One display: what is known about it, and everything it can be told."""

from collections.abc import Awaitable, Collection, Iterable, Mapping
from contextlib import suppress
from functools import partial

from ..drivers.seam import RawResult
from ..errors import InvalidValueError, LinkLostError, RefusedError
from ..features.settings import (
    FACTORY_VOLUME,
    POWER,
    RESPONDING,
    VOLUME,
    Action,
    Kind,
    Operation,
    Order,
    Reading,
    Role,
    Trigger,
    Value,
    Values,
)
from ..features.state import State
from ..models import Model
from ..port.link import Link
from .dispatcher import Dispatcher
from .poller import Poller
from .power import Power
from .queue import Command

RESPONDING_READING = Reading(RESPONDING, Kind.CONNECTIVITY, Role.EVERYDAY)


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
        self.state = State()
        self.settings = model.table.settings
        self._driver = model.driver(
            model.table, link, self.state, set_id, one_way=one_way
        )
        self._power = Power(self._driver)
        self._poller = Poller(self._driver, self._power)
        self._dispatcher = Dispatcher(self._driver, self._power, self._poller)
        self._unsubscribe = link.listeners.add(self._on_link_change)
        self._on_link_change()

    @property
    def feedback(self) -> bool:
        """Whether the display can answer at all."""
        return self._driver.feedback

    @property
    def is_off(self) -> bool:
        """Whether the display is known, and not just assumed, to be off."""
        return self._driver.is_off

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

    def is_readable(self, key: str) -> bool:
        """Return whether a value is polled, and not just remembered."""
        return key in self._driver.readable

    def is_remembered(self, key: str) -> bool:
        """Return whether a value is worth keeping until the next start."""
        if key in self.model.table.readings or key == POWER:
            return not self.feedback
        return key in self.settings or key in self._driver.learns

    async def refresh(self, wanted: Collection[str], *, hurry: bool = False) -> None:
        """Poll once for the wanted keys; in a hurry, sit out no waiting time for them."""
        if self.feedback and self.link.connected:
            await self._poller.poll(wanted, hurry=hurry)
        if not self.link.connected:
            raise LinkLostError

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
                lambda: self._carry_out(setting, self._driver.write(key, value)),
                None if isinstance(setting, Trigger) else key,
                value,
            )
        )

    async def step_volume(self, steps: int, limit: int) -> None:
        """Move the volume on from wherever the waiting commands leave it."""
        if self._poller.is_unread(VOLUME):
            read = partial(self._poller.catch_up, VOLUME)
            await self._dispatcher.submit(Command(Order.VOLUME, read, f"read {VOLUME}"))
        volume = _level(self._dispatcher.latest(VOLUME))
        # The remote may have gone past the limit; "up" must not turn it down.
        await self.set(VOLUME, max(0, min(volume + steps, max(limit, volume))))

    def check(self, key: str, arguments: Values) -> tuple[Action, Values]:
        """Check an action and its arguments, without sending anything."""
        action = self._offered(self.model.table.actions, key)
        return action, action.validate(arguments)

    async def run(self, key: str, arguments: Values) -> None:
        """Carry out an action."""
        action, checked = self.check(key, arguments)
        await self._dispatcher.submit(
            Command(
                action.order,
                lambda: self._carry_out(action, self._driver.run(action, checked)),
                in_standby=action.in_standby,
            )
        )

    async def send_raw(self, typed: str) -> RawResult:
        """Send a command as it is written in the manual."""
        send = partial(self._send_raw, self._driver.parse_raw(typed))
        result: RawResult = await self._dispatcher.submit(
            Command(Order.SETTING, send, in_standby=True)
        )
        return result

    def remembered(self) -> Values:
        """Return the values worth keeping until the next start."""
        return {
            key: value
            for key, value in self.state.values.items()
            if self.is_remembered(key)
        }

    def restore(self, remembered: Values) -> None:
        """Take back what `remembered` returned, as far as it fits this model."""
        values = {k: v for k, v in remembered.items() if self.is_remembered(k)}
        for key in values.keys() & self.settings.keys():
            value, values[key] = values[key], None
            with suppress(InvalidValueError):
                values[key] = self.settings[key].validate(value)
        self.state.update(values)

    def wire_log(self) -> list[dict[str, str]]:
        """Return the latest traffic on the port, fit for sharing."""
        return self.link.wire_log.export(self._driver.private)

    async def close(self) -> None:
        """End the waiting calls and leave no task behind. The link stays open."""
        self._unsubscribe()
        await self._dispatcher.close()
        await self._power.close()
        self._poller.close()

    def _offered[T: Operation](self, operations: Mapping[str, T], key: str) -> T:
        if key not in operations:
            raise InvalidValueError(
                "unsupported",
                model=self.model.name,
                name=key,
                allowed=", ".join(operations),
            )
        return operations[key]

    async def _carry_out(self, operation: Operation, send: Awaitable[Values]) -> None:
        try:
            values = await send
        except RefusedError as err:
            raise RefusedError(operation.refusal) from err
        self._landed([operation], values)

    async def _send_raw(self, command: object) -> RawResult:
        result = await self._driver.send_raw(command)
        values = dict(result.recognized)
        if (on := values.pop(POWER, None)) is not None:
            self._power.begin(on=bool(on))
        if not self.is_off:  # else a display that acknowledges nothing has ignored it
            known = [self.settings[key] for key in values if key in self.settings]
            self._landed(known, values)
        self._poller.expedite()
        return result

    def _landed(self, operations: Iterable[Operation], values: Values) -> None:
        forgotten: list[str] = []
        for operation in operations:
            forgotten += operation.forgets
            values = {**values, **operation.implies}
        # What can be read stays on show for the moment until it has been.
        unknown = dict.fromkeys(k for k in forgotten if not self.is_readable(k))
        self.state.update({**unknown, **values})
        self._poller.expedite([*forgotten, *values])

    def _on_link_change(self) -> None:
        self._dispatcher.on_link_change()
        self._poller.expedite()


def _level(volume: Value) -> int:
    return volume if isinstance(volume, int) else FACTORY_VOLUME
