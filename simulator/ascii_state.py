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
from .models import Model
from .options import Options

_PER_INPUT = PICTURE_LEVELS | POSITION_LEVELS
_MASKS = {"FMY": "white", "FMR": "red", "FMG": "green", "FMB": "blue"}


class AsciiState(Display):
    """Levels and choices, which start as the factory left them."""

    volumes = range(LEVELS["VOL"].highest + 1)
    shareable = frozenset(level.name for level in PICTURE_LEVELS.values())
    needs_signal = (*Display.needs_signal, "_input_choices")
    lagging = (*Display.lagging, "levels", "_choices")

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
        self._choices = {name: codes[0] for name, codes in CHOICES.items()}
        self._input_choices = {
            source: {name: self._choices[name] for name in INPUT_CHOICES}
            for source in model.inputs
        }
        if "volume_ends_at_42" in self.readings:
            self.volumes = range(43)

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

    def highest(self, code: str) -> int:
        """Return the top of a level's range, given its command."""
        return self.volumes[-1] if code == "VOL" else LEVELS[code].highest

    def choice(self, name: str) -> str:
        """Return the command that a setting was last given."""
        self._catch_up()
        return self._choices_with(name)[name]

    @override
    def _lose_passing_state(self) -> None:
        super()._lose_passing_state()
        # The manual marks these as not put into the last memory.
        if not self._outlasts_standby("mute"):
            self.muted = False
            self._choices |= {
                name: CHOICES[name][0] for name in ("video_mute", "still")
            }

    def _set_level(self, code: str, value: int) -> None:
        value = max(0, min(value, self.highest(code)))
        if code == "VOL":
            self.set_volume(value)
        else:
            self._store(code)[LEVELS[code].name] = value

    def _store(self, code: str) -> dict[str, int]:
        return self.picture if code in _PER_INPUT else self.levels

    def _choices_with(self, name: str) -> dict[str, str]:
        is_shared = name == "screen_mode" and "shared_screen_mode" in self.readings
        if is_shared or name not in INPUT_CHOICES:
            return self._choices
        return self._input_choices[self.input]
