"""Orders the queued parts, and drops those that a later plan replaces. No I/O."""

from collections.abc import Iterable, Sequence
from math import inf

from ..errors import DisplayOffError, QueueFullError
from ..features.settings import POWER, SOURCE, Order, Value
from .plan import Part, Plan

# The limits leave room for a scene that holds every setting of any model.
MAX_COMMANDS = 100
MAX_PARTS = 1000
# Concurrent calls arrive within this many seconds of each other, in no fixed order.
SAME_MOMENT = 0.05


class OvertakenError(Exception):
    """Interrupts a part's retries, and puts the part back in the queue."""


class PartQueue:
    """The parts that wait for one display."""

    def __init__(self) -> None:
        self._parts: list[Part] = []  # The parts are in the order of their plans.
        self._sending: list[Part] = []  # Only the last of these is really sent.
        self._last_plan = inf
        # These parts jump the queue, such as a picture setting ahead of an input
        # change.
        self._ahead: set[Part] = set()
        self._turn_off: Part | None = None  # Parts are dropped while this is pending.
        # These hold the number of the latest plan that set each setting, and that
        # turned the display off. A queued part does not count, since its plan may yet
        # be cancelled.
        self._latest_plans: dict[object, int] = {}
        self._latest_off = 0

    @property
    def waiting(self) -> list[Part]:
        """The parts that have yet to be sent."""
        self._parts = [part for part in self._parts if not part.is_done]
        return self._parts

    @property
    def unfinished(self) -> list[Part]:
        """The part that is being sent, followed by the queued parts."""
        return [*self._sending[-1:], *self.waiting]

    def check_room(self, parts: Sequence[Part]) -> None:
        """Raise if the parts would exceed the limits. Power parts are not counted."""
        everything = [*self.waiting, *(part for part in parts if part.send)]
        commands = {part.key or part.plan for part in everything}
        if len(commands) > MAX_COMMANDS or len(everything) > MAX_PARTS:
            raise QueueFullError(commands=MAX_COMMANDS, callers=MAX_PARTS)

    def add(self, part: Part, *, picture_is_shown: bool) -> None:
        """Queue a part, unless a later plan has already replaced it."""
        plan = part.plan
        plan.add(part)
        # A later `turn_on` may yet be cancelled, so it does not replace this one.
        also_on = part.key == POWER and part.value and plan.number > self._latest_off
        if self.is_replaced(plan, part.key) and not also_on:
            part.finish()
        if part.is_done:
            return
        if part.key == POWER:
            self.reserve(plan, [POWER])
            self._turn_off = None if part.value else part
            self._latest_off = self._latest_off if part.value else plan.number
            self._drop_for_standby(self.waiting)
            return
        if part.key == SOURCE:
            for each in self.waiting:
                # A player that wraps the display can pass its input on after later
                # plans were queued. Their picture settings are for that input too.
                each.plan.follow(part)
        if part.key == SOURCE and picture_is_shown:
            self._ahead = {
                each
                for each in self.waiting
                if each.is_picture
                and each.plan.input is None
                and not each.plan.awaits_input
                and each.plan.made_at < plan.made_at - SAME_MOMENT
            }
        self._parts.append(part)
        self._parts.sort(key=lambda each: each.plan.number)
        self._drop_for_standby([part])

    def reserve(self, plan: Plan, keys: Iterable[object]) -> None:
        """Claim keys for a plan, so that earlier plans can no longer set them."""
        for key in keys:
            self._latest_plans[key] = max(plan.number, self._latest_plans.get(key, 0))

    def expect_turn_on(self) -> None:
        """Stop dropping new parts because of a pending `turn_off`."""
        self._turn_off = None

    def is_replaced(self, plan: Plan, key: str | None) -> bool:
        """Return whether a later plan has set or claimed this key."""
        return self._latest_plans.get(key, 0) > plan.number

    def latest(self, key: str) -> Part | None:
        """Return the last unfinished part that sets a key to an absolute value."""
        parts = reversed(self.unfinished)
        return next((p for p in parts if p.key == key and not p.is_relative), None)

    def first(self, last_plan: float) -> Part | None:
        """Return the next part to send, holding back plans after `last_plan`."""
        return min(
            self._ready(last_plan),
            key=lambda part: (
                part.order is not Order.FIRST,
                part not in self._ahead,
                part.order,
            ),
            default=None,
        )

    def take(self, first: Part, source: Value, last_plan: float) -> list[Part]:
        """Dequeue a part and others for the same setting. Only the last is sent."""

        def thing(part: Part) -> object:
            return part.key or part, part.is_picture and (part.plan.input or source)

        same = [part for part in self._ready(last_plan) if thing(part) == thing(first)]
        while same[-1] is not first and same[-1].is_relative:
            same.pop()
        last = same[-1]
        # While this picture setting waited for its input, a later plan may have set it
        # on that same input. Sending it now would overwrite the newer value.
        if self._latest_plans.get(thing(last), 0) > last.plan.number:
            for part in same:
                part.finish()
            return []
        self._parts = [part for part in self._parts if part not in same]
        self._sending, self._last_plan = same, last_plan
        if last.key and not last.is_relative:
            self.reserve(last.plan, [thing(last) if last.is_picture else last.key])
        return same

    def sent(self) -> None:
        """Note that the parts from `take` are no longer being sent."""
        self._sending = []

    def raise_if_overtaken(self, is_ready: bool) -> None:
        """Interrupt a part's retries if it is obsolete or blocks a more urgent part.

        `is_ready` means that the display answers requests, and fails only this part.
        """
        part, later = self._sending[-1], self._ready(self._last_plan)
        if self._is_dropped(part) or all(each.is_done for each in self._sending):
            raise OvertakenError
        if part.order is Order.FIRST:
            return
        if any(each.key == SOURCE for each in later) and part.is_picture:
            if part.plan.input is not None:
                raise OvertakenError
        elif part.key and any(p.key == part.key and not p.is_relative for p in later):
            raise OvertakenError
        elif part.is_picture and is_ready:
            # Volume and mute need not wait for the video signal to lock.
            sound = {p for p in later if p.order in (Order.VOLUME, Order.MUTE)}
            if sound:
                self._ahead = sound
                raise OvertakenError

    def put_back(self) -> None:
        """Put the parts from `take` back in the queue."""
        parts, self._sending = self._sending, []
        self._parts = sorted([*parts, *self._parts], key=lambda each: each.plan.number)
        self._drop_for_standby(parts)

    def _ready(self, last_plan: float) -> list[Part]:
        return [
            part
            for part in self.waiting
            if (part.plan.number <= last_plan or part.order is Order.FIRST)
            and not part.plan.holds(part)
        ]

    def _is_dropped(self, part: Part) -> bool:
        """Return whether a later or concurrent `turn_off` drops this part."""
        turning_off = self._turn_off and not self._turn_off.is_done
        too_late = turning_off or part.plan.number <= self._latest_off
        return bool(too_late) and not part.in_standby and part.order is not Order.FIRST

    def _drop_for_standby(self, parts: Sequence[Part]) -> None:
        # The user did not ask for the `turn_off` that ends a panel refresh, so a user's
        # call that it drops gets an error.
        is_unasked = self._turn_off and self._turn_off.plan.for_refresh
        for part in filter(self._is_dropped, parts):
            is_told = is_unasked and not part.plan.for_refresh
            error = DisplayOffError() if is_told else None
            part.finish(error=part.if_dropped or error)
