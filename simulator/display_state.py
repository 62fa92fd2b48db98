"""The state that every display has, whichever protocol it speaks."""

from abc import ABC, abstractmethod
import asyncio
from contextlib import suppress
from typing import Any

from .models import Model
from .options import Options
from .readings import readings_of
from .signals import usual_signal

FACTORY_VOLUME = 10
# Under each of these readings, a change of this kind switches an attribute off.
_ENDS = {
    "input": {
        "input_cancels_mute": "muted",
        "input_ends_adjustment": "adjusting",
        "input_ends_picture_off": "picture_off",
    },
    "volume": {"volume_cancels_mute": "muted"},
    "power": {"standby_cancels_mute": "muted"},
}


class DisplayState(ABC):
    """A display's state. Tests may read and change the public attributes."""

    volumes: range

    def __init__(
        self, model: Model, set_id: int | str | None, options: Options
    ) -> None:
        """Start on the first input, with the factory's settings."""
        self.model = model
        self.set_id = set_id
        self.baud = model.baud
        self.parity = model.parity
        self.warm_up = options.get("warm_up", 3.0)
        self.cool_down = options.get("cool_down", 2.0)
        self.chatter = options.get("chatter", False)
        self.odd_replies = options.get("odd_replies", False)
        self.replies = dict(options.get("replies", {}))
        self.readings = readings_of(model, options.get("readings", ()))

        self.mains = True
        self.on = options.get("on", True)
        self.adjusting = False
        self.input = options.get("first_input", model.inputs[0])
        if self.input not in model.inputs:
            raise ValueError(f"the display has no input {self.input!r}")
        self.volume = FACTORY_VOLUME
        self.muted = False
        self.picture_off = False
        self.temperature = 30.0
        self.faults: set[str] = set()
        self.signals = {name: usual_signal(name) for name in model.inputs}
        self._pictures: dict[str, dict[str, Any]] = {}

        self.accepted: list[str] = []
        self.violations: list[str] = []
        self.override: dict[Any, Any] = {}
        self._deaf_until = float("-inf")

    @property
    @abstractmethod
    def pictures(self) -> dict[str, dict[str, Any]]:
        """The picture settings of each input."""

    @property
    def picture(self) -> dict[str, Any]:
        """The picture settings of the current input."""
        return self.pictures[self.input]

    @property
    @abstractmethod
    def screen(self) -> str:
        """What fills the panel when it is on."""

    @property
    def details(self) -> list[str]:
        """What the typed status command shows besides the state that all have."""
        return []

    @abstractmethod
    def picture_range(self, name: str) -> range:
        """Return the values that a picture level can take on the current signal."""

    def hears(self, now: float) -> bool:
        """Whether the display has power and is neither warming up nor cooling down."""
        return self.mains and now >= self._deaf_until

    def set_power(self, *, on: bool) -> None:
        """Start to warm up or cool down, unless there is nothing to change."""
        if on == self.on:
            return
        self.on = on
        self._lose_passing_state()
        # A test may prepare a display before there is a loop, and so a clock.
        with suppress(RuntimeError):
            now = asyncio.get_running_loop().time()
            self._deaf_until = now + (self.warm_up if on else self.cool_down)

    def set_mains(self, *, on: bool) -> None:
        """Work the mains switch. The display comes back in standby."""
        self.mains = on
        if not on:
            self.on = self.muted = False
            self._lose_passing_state()
            self._deaf_until = float("-inf")

    def set_input(self, name: str) -> None:
        """Switch to an input."""
        if name != self.input:
            self._end_by_reading("input")
        self.input = name

    def set_volume(self, level: int) -> None:
        """Change the volume."""
        self.volume = level
        self._end_by_reading("volume")

    def set_level(self, name: str, level: int) -> None:
        """Change a picture level, as the remote control does."""
        self.picture[name] = level

    def set_signal(self, name: str) -> None:
        """Change what the current input's source sends."""
        self.signals[self.input] = name

    def _lose_passing_state(self) -> None:
        """End what does not outlast a change of power."""
        self.adjusting = False
        self.picture_off &= self._outlasts_standby("picture_off")
        self._end_by_reading("power")

    def _outlasts_standby(self, what: str) -> bool:
        return self.mains and f"{what}_outlasts_standby" in self.readings

    def _end_by_reading(self, change: str) -> None:
        for reading, attribute in _ENDS[change].items():
            if reading in self.readings:
                setattr(self, attribute, False)
