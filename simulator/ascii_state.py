"""The settings of an ASCII display, apart from how they travel."""

from typing import override

from .ascii_commands import (
    CHOICES,
    INPUT_CHOICES,
    LEVELS,
    PICTURE_LEVELS,
    POSITION_LEVELS,
    SIDE_MASKS,
    SUB_VOLUMES,
)
from .display import Display
from .display_state import Options
from .models import Model

_PER_INPUT = PICTURE_LEVELS | POSITION_LEVELS
_MASKS = {"FMY": "white", "FMR": "red", "FMG": "green", "FMB": "blue"}


class AsciiState(Display):
    """Levels and choices, which start as the factory left them."""

    volumes = range(LEVELS["VOL"].highest + 1)

    def __init__(
        self, model: Model, set_id: int | str | None, options: Options
    ) -> None:
        super().__init__(model, set_id, options)
        name = options.get("name")
        self.name = model.name if name is None else name
        self.hours = 1234
        self.pictures = {
            name: {level.name: level.factory for level in _PER_INPUT.values()}
            for name in model.inputs
        }
        self.levels = {
            level.name: level.factory for level in (SUB_VOLUMES | SIDE_MASKS).values()
        }
        self._choices: dict[tuple[str, str], str] = {}

    @property
    @override
    def screen(self) -> str:
        unmasked = "inverse" if self.choice("inverse") == "NMY" else "picture"
        return _MASKS.get(self.choice("full_mask"), unmasked)

    @property
    @override
    def mode(self) -> str:
        return self.choice("color_mode")

    @override
    def picture_range(self, name: str) -> range:
        return next(range(x.highest + 1) for x in LEVELS.values() if x.name == name)

    def level(self, code: str) -> int:
        """Return the value of a level, given its command."""
        return self.volume if code == "VOL" else self._store(code)[LEVELS[code].name]

    def choice(self, name: str) -> str:
        """Return the command that a setting was last given."""
        return self._choices.get(self._key(name), CHOICES[name][0])

    @override
    def _lose_passing_state(self) -> None:
        super()._lose_passing_state()
        # The manual marks these as not put into the last memory.
        self.muted = False
        for name in ("video_mute", "still"):
            self._choices.pop(self._key(name), None)

    def _set_level(self, code: str, value: int) -> None:
        value = max(0, min(value, LEVELS[code].highest))
        if code == "VOL":
            self.set_volume(value)
        else:
            self._store(code)[LEVELS[code].name] = value

    def _store(self, code: str) -> dict[str, int]:
        return self.picture if code in _PER_INPUT else self.levels

    def _key(self, name: str) -> tuple[str, str]:
        return name, self.input if name in INPUT_CHOICES else ""
