"""Turns what is asked of a display into the parts of a plan."""

from collections.abc import Collection, Sequence
from functools import partial
import re
from typing import Any

from ..errors import InvalidValueError
from ..features.settings import (
    CHANNEL,
    KEYPAD,
    POWER,
    SOURCE,
    VOLUME,
    Keypad,
    Order,
    Value,
    Values,
)
from ..features.table import AnyTable
from ..listeners import Listeners
from ..timing import Timing
from .dispatcher import Dispatcher
from .part_executor import PartExecutor
from .plan import Part, Plan, Send
from .poller import Poller
from .power import PowerMachine

# Volume steps are inaudible during a warm-up, so a user may keep pressing. Without a
# cap, the volume would jump when the display comes on.
MAX_EARLY_STEPS = 5
MAX_PRESSES = 100
MAX_KEY_PAUSE_SECONDS = 10
_PLAYER_KEYS = ("volume_up", "volume_down", "mute", "channel_up", "channel_down")
_CHANNEL_NUMBER = re.compile(r"[0-9]{1,4}(\.[0-9]{1,3})?")


def parse_channel(typed: str) -> str:
    """Return a channel's number as it is keyed in."""
    number = re.sub(r"\s*[-.,]\s*", ".", typed.strip())
    if not _CHANNEL_NUMBER.fullmatch(number):
        raise InvalidValueError("invalid_channel", value=typed)
    return number


class Planner:
    """Makes the plans of one display."""

    def __init__(
        self,
        table: AnyTable,
        timing: Timing,
        power: PowerMachine,
        dispatcher: Dispatcher,
        poller: Poller,
        executor: PartExecutor,
    ) -> None:
        # The listeners are told what a user wants, just before it is queued.
        self.requested: Listeners[[Values]] = Listeners()
        self.new_plan = dispatcher.new_plan
        self.reserve = dispatcher.queue.reserve
        self._table = table
        self._timing = timing
        self._power = power
        self._dispatcher = dispatcher
        self._poller = poller
        self._executor = executor
        self._early_steps = 0

    def add(self, plan: Plan, values: Values, *, first: bool = False) -> Plan:
        """Add checked values to a plan; `first` puts them ahead of a power command."""
        parts = [self._part(plan, k, v, first=first) for k, v in values.items()]
        self._dispatcher.check_room(parts)
        if not plan.for_refresh:
            self.requested.notify(values)
        self._dispatcher.submit(*parts)
        return plan

    def add_reading(
        self, plan: Plan, keys: Collection[str], *, first: bool = False
    ) -> Plan:
        """Add a part that reads `keys`, and whose result is the reported values."""
        read = partial(self._poller.read_now, keys)
        order = Order.FIRST if first else Order.LAST
        self._dispatcher.submit(
            Part(plan, order, read, in_standby=not first, passes_sweep=True)
        )
        return plan

    async def step_volume(self, steps: int, limit: int) -> None:
        """Step the volume from the level that the earlier plans leave it at."""
        early = steps if self._power.is_busy else 0
        if abs(self._early_steps + early) > MAX_EARLY_STEPS:
            return
        plan = self.new_plan()
        step = partial(self._executor.step_volume, plan, steps, limit)
        self._dispatcher.submit(
            Part(plan, Order.VOLUME, step, VOLUME, is_relative=True, passes_sweep=True)
        )
        self._early_steps += early
        try:
            await plan.wait()
        finally:
            self._early_steps -= early

    async def press(
        self, keys: Sequence[str], repeats: int, pause: float, volume_limit: int
    ) -> None:
        """Press the keys `repeats` times, with no other call's keys in between."""
        self.validate_keys(keys, repeats, pause)
        plan, executor = self.new_plan(), self._executor
        sends: dict[str, Send] = {
            **self._keypad(plan),
            "volume_up": partial(executor.step_volume, plan, +1, volume_limit),
            "volume_down": partial(executor.step_volume, plan, -1, volume_limit),
            "mute": partial(executor.toggle_mute, plan),
            "channel_up": partial(executor.set, plan, CHANNEL, +1),
            "channel_down": partial(executor.set, plan, CHANNEL, -1),
        }
        presses = [sends[key] for key in keys] * repeats
        await self._in_turn(plan, presses, pause=pause, passes_sweep=True)

    def validate_keys(self, keys: Sequence[str], repeats: int, pause: float) -> None:
        """Validate all keys first, since half a sequence could leave a menu open."""
        known = (*self._keypad_row.options, *_PLAYER_KEYS)
        if unknown := [key for key in keys if key not in known]:
            allowed = ", ".join(known)
            raise InvalidValueError("unknown_key", value=unknown[0], allowed=allowed)
        if len(keys) * repeats > MAX_PRESSES or not pause <= MAX_KEY_PAUSE_SECONDS:
            raise InvalidValueError(
                "too_many_keys", presses=MAX_PRESSES, seconds=MAX_KEY_PAUSE_SECONDS
            )

    async def tune(self, typed: str, tuners: Sequence[str], before: Values) -> None:
        """Key in a channel number, on the last used tuner or the first of `tuners`."""
        number = parse_channel(typed)
        plan = self.add(self.new_plan(), before)
        keypad = self._keypad(plan)
        keys = [*("dot" if each == "." else each for each in number), "channel_enter"]
        select = partial(self._executor.select_tuner, plan, tuners)

        async def unless_replaced(send: Send) -> None:
            if not self._dispatcher.queue.is_replaced(plan, SOURCE):
                await send()

        sends: list[Send] = [select, *(keypad[key] for key in keys)]
        await self._in_turn(
            plan,
            [partial(unless_replaced, send) for send in sends],
            pause=self._timing.key_gap,
        )

    def _part(self, plan: Plan, key: str, value: Value, *, first: bool) -> Part:
        setting = self._table.settings[key]
        return Part(
            plan,
            Order.FIRST if first else setting.order,
            None if key == POWER else partial(self._executor.set, plan, key, value),
            key if setting.is_state else None,
            value,
            is_picture=setting.per_input,
            is_vital=key in (POWER, SOURCE),
        )

    @property
    def _keypad_row(self) -> Keypad:
        keypad = self._table.settings[KEYPAD]
        assert isinstance(keypad, Keypad)
        return keypad

    def _keypad(self, plan: Plan) -> dict[str, Send]:
        keys = self._keypad_row.options
        return {k: partial(self._executor.set, plan, KEYPAD, k) for k in keys}

    async def _in_turn(self, plan: Plan, sends: Sequence[Send], **how: Any) -> None:
        self._dispatcher.submit(
            *(Part(plan, Order.LAST, send, is_vital=True, **how) for send in sends)
        )
        await plan.wait()
