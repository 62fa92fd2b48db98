"""What the binary commands do to a display, and when it turns them down."""

from collections.abc import Callable
from typing import Any, override

from .binary_commands import PICTURE_RANGES, TILES, select_codes_of, span
from .display import Display
from .display_state import FACTORY_VOLUME
from .models import Family, Model
from .options import Options
from .signals import SIGNALS, Signal, usual_signal

_COLORS = ("red", "green", "blue")
_FACTORY_PICTURE = {
    **dict.fromkeys(PICTURE_RANGES, 0),
    **{f"{color}_{part}": 0 for color in _COLORS for part in ("bias", "drive")},
    "picture_mode": 1,
    "color_temperature": 1,
    "color_tune": (0x20,) * 6,
    "noise_reduction": 1,
    "gamma": 1,
}
# Kept for each input too, but not in a picture memory.
_FACTORY_GEOMETRY = {
    **dict.fromkeys(("v_position", "h_position", "v_size", "h_size"), 0),
    "phase": 0,
    "clock": 0,
    "screen_mode": 5,
}
_THAWED = (2,)
# Only the settings that another command or a request depends on are kept.
_FACTORY_SETTINGS = {
    "memory": (0,),
    "underscan": (0,),
    "multi_mode": (1, 1, 0),
    "options": (0, 0, 1, 0),
    "power_on_volume": (0xA0,),
    "power_on_split": (1,),
    "split_screen": (0,),
    "freeze": _THAWED,
}
_UNDERSCAN = 0x08
_SCREENS = {1: "inverse", 2: "picture", 3: "white"}
# Audio channel -> HDMI input, and the code sent -> the code reported.
_HDMI_CHANNELS = {4: 0, 5: 1}
_HDMI_AUDIO = {0x20: 1, 0x21: 2}
# Screens -> the divider and the first tile.
_WALLS = {1: (1, 1), 4: (3, 1), 9: (4, 7)}
# The wall command's code for an input -> its select code.
_WALL_INPUTS = {1: 0x01, 2: 0x02, 3: 0x03, 4: 0x05, 5: 0x06, 7: 0x07, 8: 0x08, 9: 0x0C}
# The power-on command's code for a layout -> the split screen command's.
_POWER_ON_SPLITS = {1: 0x01, 2: 0x02, 3: 0x05, 4: 0x03, 5: 0x04, 6: 0x41, 7: 0x45}
_MANUAL_ORBITER = 3
# The manual asks for auto ID before these.
_FOR_A_WALL = ("ple_link", "power_delay", "video_wall")


class BinaryState(Display):
    """The settings of a binary display, apart from how they travel."""

    volumes = span(0, 42)
    # Sharpness has another range on RGB, so no one value could serve every input.
    shareable = frozenset(_FACTORY_PICTURE) - {"sharpness"}
    lagging = (*Display.lagging, "settings", "audio", "hdmi_audio")

    def __init__(
        self, model: Model, set_id: int | str | None, options: Options
    ) -> None:
        """Start with the factory's settings and empty memories."""
        model = model.with_inputs(options.get("inputs"), span(0, 0xFF))
        super().__init__(model, set_id, options)
        # The place in the chain counts from the port.
        self.position = 0
        # The second picture that the power-on split screen chose.
        self.sub_input: str | None = None
        self.memories: dict[int, dict[str, Any]] = {}
        self._inputs = {code: name for name, code in select_codes_of(model).items()}
        self._reset()

    @property
    def signal(self) -> Signal:
        """What the current input receives."""
        return SIGNALS[self.signals[self.input]]

    @property
    def frozen(self) -> bool:
        """Whether the picture stands still."""
        return self.settings["freeze"] != _THAWED

    @property
    def split_screen(self) -> int:
        """The code that the split screen was last given; 0 is a single picture."""
        return self.settings["split_screen"][0]

    @property
    @override
    def screen(self) -> str:
        return "wiper" if self._wiping else self._fill

    @override
    def picture_range(self, name: str) -> range:
        if name == "sharpness" and self.signal.is_pc:
            return span(1, 4)
        narrow = ("tint", "color") if self.model.family is Family.PIONEER else ("tint",)
        if name in narrow and self.signal.is_video:
            return span(-22, 22)
        return PICTURE_RANGES[name]

    @override
    def set_power(self, *, on: bool) -> None:
        if on and not self.on:
            chosen = self._inputs.get(self.settings["options"][0])
            self.input = chosen or self.input
            is_single = chosen and "power_on_input_wins" in self.readings
            if (level := self.settings["power_on_volume"][0]) in self.volumes:
                self.set_volume(level)
            match self.settings["power_on_split"]:
                case (2, layout, main, sub) if not is_single:
                    self.settings["split_screen"] = (_POWER_ON_SPLITS[layout],)
                    self.input, self.sub_input = self._inputs[main], self._inputs[sub]
        super().set_power(on=on)

    @override
    def set_input(self, name: str) -> None:
        self.muted &= name == self.input and "same_input_keeps_mute" in self.readings
        super().set_input(name)

    @override
    def set_volume(self, level: int) -> None:
        super().set_volume(level)
        self.muted = False

    @override
    def set_signal(self, name: str) -> None:
        self.muted &= name == self.signals[self.input]
        super().set_signal(name)

    def allows(self, name: str, values: tuple[int, ...]) -> bool:
        """Whether values that are in the command's table can be taken just now."""
        if name in PICTURE_RANGES:
            return values[0] in self.picture_range(name)
        memory_chosen = self.settings["memory"] != (0,)
        saves_freely = (
            self.model.family is Family.NEC
            and "memory_needs_choice" not in self.readings
        )
        in_wall = self.set_id is not None or "wall_needs_auto_id" not in self.readings
        rules: dict[str, Callable[..., bool]] = {
            "picture_mode": self._allows_picture_mode,
            "screen_mode": self._allows_screen_mode,
            "audio": self._allows_audio,
            "multi_mode": lambda divider, tile, _: tile in TILES[divider],
            "orbiter": lambda mode, *steps: mode not in {1, 2} or set(steps) == {1},
            "power_delay_mode": lambda _: self.settings["multi_mode"][0] in {5, 6},
            "memory_note": lambda *_: memory_chosen,
            "memory_set": lambda *_: memory_chosen or saves_freely,
            **dict.fromkeys(_FOR_A_WALL, lambda *_: in_wall),
            "power_on": lambda: not self._refuses_power(on=True),
            "power_off": lambda: not self._refuses_power(on=False),
        }
        return name not in rules or rules[name](*values)

    def apply(self, name: str, values: tuple[int, ...]) -> None:
        """Carry out a command."""
        effects: dict[str, Callable[..., None]] = {
            "power_on": lambda: self.set_power(on=True),
            "power_off": lambda: self.set_power(on=False),
            "power_delay": self._power_on_in_turn,
            "power_delay_mode": lambda _mode: self.set_power(on=True),
            "mute_on": lambda: setattr(self, "muted", True),
            "mute_off": lambda: setattr(self, "muted", False),
            "input": lambda code: self.set_input(self._inputs[code]),
            "volume": self.set_volume,
            "reset": self._reset_all,
            "picture_mode": self._load_preset,
            "audio": self._route_audio,
            "long_life": self._set_long_life,
            "inverse": self._set_inverse,
            "orbiter": self._set_orbiter,
            "wiper": self._set_wiper,
            "memory": self._recall_memory,
            "memory_set": self._set_memory,
            "auto_id": self._take_id,
            "video_wall": self._join_wall,
        }
        if name == "color_tune":
            reset = values[-1]
            self.picture[name] = _FACTORY_PICTURE[name] if reset else values[:-1]
        elif name in self.picture:
            self.picture[name] = values[0]
        elif name in _COLORS:
            self.picture[f"{name}_bias"], self.picture[f"{name}_drive"] = values
        elif values:
            self.settings[name] = values
        if name in effects:
            effects[name](*values)

    @override
    def _lose_passing_state(self) -> None:
        super()._lose_passing_state()
        if not self._outlasts_standby("freeze"):
            self.settings["freeze"] = _THAWED

    def _refuses_power(self, *, on: bool) -> bool:
        return on == self.on and "same_power_refused" in self.readings

    def _power_on_in_turn(self, seconds: int) -> None:
        waits = not self.on and "power_delay_waits" in self.readings
        self.set_power(on=True)
        if waits:
            self._deaf_until += seconds * (self.position + 1)

    def _allows_picture_mode(self, mode: int) -> bool:
        for_films = {2, 3, 5} if self.model.family is Family.PIONEER else {2, 3}
        return not (self.signal.is_pc and mode in for_films)

    def _allows_screen_mode(self, mode: int) -> bool:
        # NEC's models have no command that would enable it.
        enabled = (
            self.settings["underscan"] == (1,) or "takes_underscan" in self.readings
        )
        return mode != _UNDERSCAN or enabled or self.model.family is Family.PIONEER

    def _allows_audio(self, channel: int, code: int) -> bool:
        if channel in _HDMI_CHANNELS or code in _HDMI_AUDIO:
            return channel in _HDMI_CHANNELS and code in _HDMI_AUDIO
        name = self._inputs[code]
        return name not in self.audio or self.audio[channel - 1] == name

    def _reset_all(self) -> None:
        if "reset_clears_everything" in self.readings:
            self.set_input(self.model.inputs[0])
            self.set_volume(FACTORY_VOLUME)
            self.memories.clear()
        self._reset()

    def _reset(self) -> None:
        self._banks = {}
        self.settings: dict[str, tuple[int, ...]] = dict(_FACTORY_SETTINGS)
        first = self.model.inputs[0]
        self.audio = [self._inputs.get(code, first) for code in (0x01, 0x05, 0x07)]
        self.sub_input = None
        self.timed_inverse: tuple[int, ...] | None = None
        self.manual_orbiter: tuple[int, ...] | None = None
        self.hdmi_audio = [1, 1]
        self._fill = "picture"
        self._wiping = False
        for name in self.model.inputs:
            picture = self.pictures.setdefault(name, {})
            sharpness = 2 if SIGNALS[usual_signal(name)].is_pc else 0
            picture.update(_FACTORY_PICTURE | _FACTORY_GEOMETRY, sharpness=sharpness)

    def _route_audio(self, channel: int, code: int) -> None:
        if channel in _HDMI_CHANNELS:
            self.hdmi_audio[_HDMI_CHANNELS[channel]] = _HDMI_AUDIO[code]
        else:
            self.audio[channel - 1] = self._inputs[code]

    def _set_long_life(self, _ple: int, fill: int, _orbiter: int) -> None:
        self._fill = _SCREENS[fill]
        self.timed_inverse = self.manual_orbiter = None

    def _set_inverse(self, fill: int, working: int, waiting: int) -> None:
        if fill in _SCREENS:
            self._fill = _SCREENS[fill]
            timed = working and self._fill != "picture"
            self.timed_inverse = (fill, working, waiting) if timed else None

    def _set_orbiter(self, mode: int, *steps: int) -> None:
        self.manual_orbiter = steps if mode == _MANUAL_ORBITER else None

    def _set_wiper(self, code: int, *_fixed: int) -> None:
        if code:
            self._wiping = code == 1

    def _load_preset(self, _mode: int) -> None:
        if "mode_resets_levels" in self.readings:
            self._file_picture()
            self.picture.update(dict.fromkeys(PICTURE_RANGES, 0))
            self.picture["sharpness"] = 2 if self.signal.is_pc else 0

    def _recall_memory(self, slot: int) -> None:
        if memory := self.memories.get(slot):
            # The levels belong to the memory's mode, and not to the one that is left.
            self.picture["picture_mode"] = memory.get("picture_mode", self.mode)
            self._file_picture()
            self.picture.update(memory)

    def _set_memory(self, action: int, slot: int) -> None:
        names = (
            self.picture
            if "memory_holds_geometry" in self.readings
            else _FACTORY_PICTURE
        )
        picture = {name: self.picture[name] for name in names}
        self.memories[slot] = picture if action == 1 else {}

    def _take_id(self, first: int) -> None:
        self.set_id = (first + self.position) % 256 + 1

    def _join_wall(self, screens: int, _fixed: int, code: int) -> None:
        divider, first = _WALLS[screens]
        self.settings["multi_mode"] = (divider, first + self.position % screens, 0)
        self.set_input(self._inputs.get(_WALL_INPUTS.get(code, -1), self.input))
