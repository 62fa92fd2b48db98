"""What takes a display time: becoming ready, locking on to a signal, telling the truth.

The manuals give hardly any figures, so each is an option, and all start at nothing.
"""

import asyncio
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from copy import deepcopy
from enum import Enum, auto
from math import inf
from typing import Any, NamedTuple, override

from .display_state import DisplayState, Options
from .models import Model
from .typed import choice

# A request can still report the earlier value of these attributes.
_LAGGING = ("input", "volume", "muted", "picture_off")
# The picture mode chooses among the stored pictures, and so is in none of them.
_MODE = "picture_mode"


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


class PacedState(DisplayState):
    """A display's state, as it changes over time."""

    def __init__(
        self, model: Model, set_id: int | str | None, options: Options
    ) -> None:
        """Start settled. Tests may change each option's attribute later."""
        self.busy_after_input = options.get("busy_after_input", 0.0)
        self.deaf_after_input = options.get("deaf_after_input", 0.0)
        self.unready_after_input = options.get("unready_after_input", 0.0)
        self.busy_after_power = options.get("busy_after_power", 0.0)
        self.unready_after_power = options.get("unready_after_power", 0.0)
        self.lock_time = options.get("lock_time", 0.0)
        self.before_lock = choice(
            options.get("before_lock", "refused"), ("refused", "lost", "ignored")
        )
        self.lag = options.get("lag", 0.0)
        self.gap = options.get("gap", 0.0)
        self.action_time = options.get("action_time", 0.0)
        self.stray_bytes = options.get("stray_bytes", b"")
        self.pictures_per = {
            choice(each, ("mode", "signal")) for each in options.get("pictures_per", ())
        }
        self.stray_listeners: list[Callable[[bytes], None]] = []
        self.done_at = -inf  # The reply to the last command waits until then.
        self._port_deaf_until = self._locked_at = -inf
        self._refuses_until = dict.fromkeys(Need, -inf)
        self._lags: dict[str | tuple[str, str], _Lag] = {}
        # Each input has the mode and signal whose picture it shows, and the others' pictures.
        self._banks: dict[str, tuple[object, dict[object, dict[str, Any]]]] = {}
        self._before_lock: tuple[Any, Any] | None = None
        super().__init__(model, set_id, options)

    @property
    @override
    def pictures(self) -> dict[str, dict[str, Any]]:
        if self._before_lock and _clock() >= self._locked_at:
            self._load_the_signals_picture()
        return self._pictures

    @pictures.setter
    def pictures(self, pictures: dict[str, dict[str, Any]]) -> None:
        self._pictures = pictures

    @property
    def mode(self) -> object:
        """The picture mode, for which a display may keep a picture of its own."""
        return self.picture.get(_MODE)

    def listens(self, now: float) -> bool:
        """Whether a frame gets through. The remote control may work without that."""
        return self.hears(now) and now >= max(self._port_deaf_until, self.done_at)

    def is_too_early(self, need: Need, now: float) -> bool:
        """Whether a frame is turned down only because the display is not ready."""
        return any(
            now < until and each.value <= need.value
            for each, until in self._refuses_until.items()
        )

    @contextmanager
    def commanded(self, now: float) -> Iterator[None]:
        """Carry out a frame's command in this block."""
        if not (self.lag or self.lock_time or self.action_time or self.pictures_per):
            yield
            return
        self._change_bank()
        before, mode, was_on = self._reportable(), self.mode, self.on
        stored = deepcopy((self.pictures, self._banks))
        yield
        self._change_bank()
        has_switched = self.input != before["input"] or self.on != was_on
        if has_switched or self.mode != mode:
            self.done_at = now + self.action_time
        if now < self._locked_at and not has_switched and self.pictures != stored[0]:
            self._before_lock = self._before_lock or stored
            if self.before_lock == "ignored":
                self._load_the_signals_picture()
        for key, value in self._reportable().items():
            if self.lag and value != before[key]:
                lag = self._lags.get(key)
                is_lagging = lag and now < lag.until and lag.new == before[key]
                old = lag.old if lag and is_lagging else before[key]
                self._lags[key] = _Lag(old, value, now + self.lag)

    @contextmanager
    def as_reported(self, now: float) -> Iterator[None]:
        """Be as a request sees the display, for the length of the block."""
        real = self._reportable() if self._lags else {}
        self._lags = {
            key: lag
            for key, lag in self._lags.items()
            if now < lag.until and real[key] == lag.new
        }
        for key, lag in self._lags.items():
            self._put(key, lag.old)
        try:
            yield
        finally:
            for key, lag in self._lags.items():
                self._put(key, lag.new)

    @override
    def set_power(self, *, on: bool) -> None:
        if on == self.on:
            return
        super().set_power(on=on)
        self._port_deaf_until = -inf
        self._refuses_until = dict.fromkeys(Need, -inf)
        if on:
            awake = _clock() + self.warm_up
            self._refuse(Need.REQUEST, awake + self.busy_after_power)
            self._refuse(Need.COMMAND, awake + self.unready_after_power)
            self._lock_on(awake)
        for listener in self.stray_listeners:
            listener(self.stray_bytes)

    @override
    def set_input(self, name: str) -> None:
        if name != self.input:
            now = _clock()
            self._port_deaf_until = now + self.deaf_after_input
            self._refuse(Need.REQUEST, now + self.busy_after_input)
            self._refuse(Need.COMMAND, now + self.unready_after_input)
            self._lock_on(now)
        super().set_input(name)

    @override
    def set_signal(self, name: str) -> None:
        if name != self.signals[self.input]:
            self._lock_on(_clock())
        self._change_bank()
        super().set_signal(name)
        self._change_bank()

    def _refuse(self, need: Need, until: float) -> None:
        self._refuses_until[need] = max(self._refuses_until[need], until)

    def _lock_on(self, since: float) -> None:
        self._load_the_signals_picture()
        if self.before_lock == "refused":
            self._refuse(Need.PICTURE, since + self.lock_time)
        else:
            self._locked_at = since + self.lock_time

    def _load_the_signals_picture(self) -> None:
        """Forget what was set before the signal had locked."""
        if self._before_lock:
            (pictures, self._banks), self._before_lock = self._before_lock, None
            for name, picture in pictures.items():
                self._pictures[name].update(picture)

    def _change_bank(self) -> None:
        """Show the picture that is kept for the present mode and signal."""
        if not self.pictures_per:
            return
        wanted = (
            "mode" in self.pictures_per and self.mode,
            "signal" in self.pictures_per and self.signals[self.input],
        )
        picture = {k: v for k, v in self.picture.items() if k != _MODE}
        # A picture that has never been shown starts as the input's first one did.
        shown, kept = self._banks.get(self.input, (wanted, {None: picture}))
        kept[shown] = picture
        self.picture.update(kept.get(wanted, kept[None]))
        self._banks[self.input] = wanted, kept

    def _reportable(self) -> dict[str | tuple[str, str], Any]:
        values: dict[str | tuple[str, str], Any] = {
            name: getattr(self, name, None) for name in _LAGGING
        }
        for source, picture in self.pictures.items():
            values |= {(source, name): value for name, value in picture.items()}
        return values

    def _put(self, key: str | tuple[str, str], value: Any) -> None:
        if isinstance(key, str):
            setattr(self, key, value)
        else:
            self.pictures[key[0]][key[1]] = value
