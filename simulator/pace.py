"""What takes a display time: becoming ready, locking on to a signal, telling the truth.

The manuals give hardly any figures, so each is an option, and all start at nothing.
"""

import asyncio
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from copy import copy, deepcopy
from enum import Enum, auto
from functools import reduce
from math import inf
from operator import getitem
from typing import Any, ClassVar, NamedTuple, override

from .models import Model
from .options import Options
from .pictures import PictureState
from .typed import choice

# A place is an attribute's name, then the keys that lead to a value in it.
type _Place = tuple[str, ...]


class Need(Enum):
    """How ready a display must be for a frame."""

    REQUEST = auto()
    COMMAND = auto()
    PICTURE = auto()  # A picture setting needs the signal too.


class _Lag(NamedTuple):
    old: Any
    new: Any
    until: float


def _clock() -> float:
    # A test may prepare a display before there is a loop, and so a clock.
    with suppress(RuntimeError):
        return asyncio.get_running_loop().time()
    return -inf


def _flatten(place: _Place, value: Any) -> Iterator[tuple[_Place, Any]]:
    if isinstance(value, dict):
        for key, each in value.items():
            yield from _flatten((*place, key), each)
    else:
        yield place, copy(value)


class PacedState(PictureState):
    """A display's state, as it changes over time."""

    # These attributes hold the settings that need a signal.
    needs_signal: ClassVar[tuple[str, ...]] = ("_pictures",)
    # A request can report an earlier value of those, and of these.
    lagging: ClassVar[tuple[str, ...]] = ("input", "volume", "muted")

    def __init__(
        self, model: Model, set_id: int | str | None, options: Options
    ) -> None:
        """Start settled. Tests may change each option's attribute later."""
        self.busy_after_input = options.get("busy_after_input", 0.0)
        self.deaf_after_input = options.get("deaf_after_input", 0.0)
        self.unready_after_input = options.get("unready_after_input", 0.0)
        self.busy_after_power = options.get("busy_after_power", 0.0)
        self.unready_after_power = options.get("unready_after_power", 0.0)
        self.busy_after_command = options.get("busy_after_command", 0.0)
        self.lock_time = options.get("lock_time", 0.0)
        self.before_lock = choice(
            options.get("before_lock", "refused"), ("refused", "lost", "ignored")
        )
        self.stale_picture = options.get("stale_picture", False)
        self.lag = options.get("lag", 0.0)
        self.gap = options.get("gap", 0.0)
        self.within_gap = choice(
            options.get("within_gap", "ignored"), ("ignored", "refused")
        )
        self.action_time = options.get("action_time", 0.0)
        self.stray_bytes = options.get("stray_bytes", b"")
        self.stray_listeners: list[Callable[[bytes], None]] = []
        self.done_at = -inf  # The reply to the last command waits until then.
        self.idle_since = (
            -inf
        )  # The last frame that was taken, or its reply, ended then.
        self._port_deaf_until = self._locked_at = -inf
        self._refuses_until = dict.fromkeys(Need, -inf)
        self._lags: dict[_Place, _Lag] = {}
        # What was set before the signal had locked goes back to these values and banks.
        self._undo: dict[_Place, Any] = {}
        self._undo_banks: Any = None
        # These are the settings of the input that last had a locked signal.
        self._stale: dict[_Place, Any] = {}
        super().__init__(model, set_id, options)

    @property
    @override
    def pictures(self) -> dict[str, dict[str, Any]]:
        self._catch_up()
        return self._pictures

    @pictures.setter
    def pictures(self, pictures: dict[str, dict[str, Any]]) -> None:
        self._pictures = pictures

    def is_within_gap(self, now: float) -> bool:
        """Whether a frame follows the last exchange too closely."""
        return bool(self.gap) and now < self.idle_since + self.gap

    def listens(self, now: float) -> bool:
        """Whether a frame gets through. The remote control may work without that."""
        if self.within_gap == "ignored" and self.is_within_gap(now):
            return False
        return self.hears(now) and now >= max(self._port_deaf_until, self.done_at)

    def is_too_early(self, need: Need, now: float) -> bool:
        """Whether a frame is turned down only because the display is not ready."""
        is_unlocked = self.before_lock == "refused" and now < self._locked_at
        if self.is_within_gap(now) or (need is Need.PICTURE and is_unlocked):
            return True
        return any(
            now < until and each.value <= need.value
            for each, until in self._refuses_until.items()
        )

    @contextmanager
    def commanded(self, now: float) -> Iterator[None]:
        """Carry out a frame's command in this block, and add it to `accepted` if done."""
        self._catch_up()
        self._file_picture()
        is_unlocked = now < self._locked_at and self.before_lock != "refused"
        before = self._values() if self.lag or is_unlocked else {}
        banks = deepcopy(self._banks) if is_unlocked else None
        shown, count = (self.on, self.input), len(self.accepted)
        mode = self.mode if self.action_time else None
        yield
        self._file_picture()
        has_switched = (self.on, self.input) != shown
        if self.action_time and (has_switched or self.mode != mode):
            self.done_at = now + self.action_time
        if self.busy_after_command and len(self.accepted) > count:
            self._refuse(Need.REQUEST, max(now, self.done_at) + self.busy_after_command)
        if is_unlocked and not has_switched:
            self._plan_undo(self._changes(before), banks)
        if self.lag:
            self._start_lags(self._changes(before), now)

    @contextmanager
    def as_reported(self, now: float) -> Iterator[None]:
        """Be as a request sees the display, for the length of the block."""
        self._catch_up()
        is_stale = self.stale_picture and now < self._locked_at
        real = self._values() if self._lags or is_stale else {}
        self._lags = {
            place: lag
            for place, lag in self._lags.items()
            if now < lag.until and real.get(place) == lag.new
        }
        told = {place: lag.old for place, lag in self._lags.items()}
        if is_stale:
            told |= {
                (name, self.input, key): x for (name, key), x in self._stale.items()
            }
        # On a real clock the signal could lock within the block, and mix the two states.
        undo, self._undo = self._undo, {}
        self._put(told)
        try:
            yield
        finally:
            self._put({place: real[place] for place in told})
            self._undo = undo

    @override
    def set_power(self, *, on: bool) -> None:
        if on == self.on:
            return
        self._interrupt()
        super().set_power(on=on)
        if on:
            awake = _clock() + self.warm_up
            self._refuse(Need.REQUEST, awake + self.busy_after_power)
            self._refuse(Need.COMMAND, awake + self.unready_after_power)
            self._lock_on(awake)

    @override
    def set_mains(self, *, on: bool) -> None:
        if on != self.mains:
            self._interrupt()
            self._lags.clear()
            self.done_at = -inf
        super().set_mains(on=on)

    @override
    def set_input(self, name: str) -> None:
        if name != self.input:
            now = _clock()
            self._port_deaf_until = now + self.deaf_after_input
            self._refuse(Need.REQUEST, now + self.busy_after_input)
            self._refuse(Need.COMMAND, now + self.unready_after_input)
            self._lock_on(now)
            if self.stale_picture and not self._stale:
                self._stale = {
                    (place[0], place[2]): value
                    for place, value in self._values().items()
                    if place[0] in self.needs_signal and place[1:2] == (self.input,)
                }
        super().set_input(name)

    @override
    def set_signal(self, name: str) -> None:
        if name != self.signals[self.input]:
            self._lock_on(_clock())
        super().set_signal(name)

    @override
    def set_level(self, name: str, level: int) -> None:
        super().set_level(name, level)
        # The owner sees the picture, and would press the key again if it were lost.
        self._undo = {k: v for k, v in self._undo.items() if k[-1] != name}

    def _interrupt(self) -> None:
        """End every spell, and disturb the line, as the power changes."""
        self._forget_early_settings()
        self._port_deaf_until = self._locked_at = -inf
        self._refuses_until = dict.fromkeys(Need, -inf)
        self._stale = {}
        for listener in self.stray_listeners:
            listener(self.stray_bytes)

    def _refuse(self, need: Need, until: float) -> None:
        self._refuses_until[need] = max(self._refuses_until[need], until)

    def _lock_on(self, since: float) -> None:
        self._forget_early_settings()
        if _clock() >= self._locked_at:
            self._stale = {}
        self._locked_at = max(self._locked_at, since + self.lock_time)

    def _plan_undo(self, changes: Mapping[_Place, tuple[Any, Any]], banks: Any) -> None:
        if not self._undo:
            self._undo_banks = banks
        for place, (old, _) in changes.items():
            if place[0] in self.needs_signal:
                self._undo.setdefault(place, old)
        if self.before_lock == "ignored":
            self._forget_early_settings()

    def _catch_up(self) -> None:
        """Do what the lock of the signal has brought about; no timer waits for it."""
        if self._undo and _clock() >= self._locked_at:
            self._forget_early_settings()

    def _forget_early_settings(self) -> None:
        if self._undo:
            undo, self._undo, self._banks = self._undo, {}, self._undo_banks
            self._put(undo)
            self._file_picture()

    def _start_lags(
        self, changes: Mapping[_Place, tuple[Any, Any]], now: float
    ) -> None:
        for place, (old, new) in changes.items():
            lag = self._lags.get(place)
            told = lag.old if lag and now < lag.until and lag.new == old else old
            self._lags[place] = _Lag(told, new, now + self.lag)

    def _values(self) -> dict[_Place, Any]:
        names = (*self.needs_signal, *self.lagging)
        return dict(x for name in names for x in _flatten((name,), vars(self)[name]))

    def _changes(self, before: Mapping[_Place, Any]) -> dict[_Place, tuple[Any, Any]]:
        """Return the old and the new value of each place that has changed."""
        return {
            place: (before[place], value)
            for place, value in self._values().items()
            if before.get(place, value) != value
        }

    def _put(self, values: Mapping[_Place, Any]) -> None:
        for (*path, key), value in values.items():
            reduce(getitem, path, vars(self))[key] = value
