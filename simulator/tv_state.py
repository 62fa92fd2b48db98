"""What the commands do to a television, and when it turns them down."""

from dataclasses import replace
from typing import override

from .display import Display
from .models import Model, checked_commands
from .options import Options
from .tv_commands import (
    CHANNEL_STEPS,
    COMMANDS,
    DOT_BY_DOT,
    ISF_MODES,
    KEYS,
    MODES,
    POWER,
    SWITCHES,
    TUNER_CODES,
    TUNERS,
    VOLUME_STEPS,
    generation_of,
)

_TWO_DIGITS = range(100)
_PRESETS = 99


class TvState(Display):
    """The settings of a television, apart from how they travel."""

    volumes = range(61)
    lagging = (*Display.lagging, "picture_off")

    def __init__(
        self, model: Model, set_id: int | str | None, options: Options
    ) -> None:
        """Check the options, and start with the standard mode and a full screen."""
        self._generation = generation_of(model)
        knows, lacks = set(options.get("knows", ())), set(options.get("lacks", ()))
        if unknown := (knows | lacks) - COMMANDS:
            raise ValueError(f"unknown commands: {', '.join(sorted(unknown))}")
        self.tuner_codes = TUNER_CODES | dict(options.get("tuner_codes", {}))
        for name, number in self.tuner_codes.items():
            if name not in TUNER_CODES or number not in _TWO_DIGITS:
                raise ValueError(f"a set cannot report tuner {name!r} as {number!r}")

        fitted = knows | self._generation.commands
        model = model.with_inputs(options.get("inputs"), _TWO_DIGITS)
        numbered = zip(model.inputs, model.codes, strict=True)
        usual = {
            **{name: f"INPS{number:02}" for name, number in numbered},
            **{name: code for code, name in TUNERS.items() if code in fitted},
        }
        self.input_commands = checked_commands(
            options.get("input_commands", usual), "INPS[0-9]{2}|IN[A-OQ-Z]"
        )
        self._inputs = {each: name for name, each in self.input_commands.items()}
        # An input that has three letters to itself counts as a tuner.
        self.tuners = {k: name for k, name in self._inputs.items() if not k[3:]}
        self.commands = (fitted - TUNERS.keys() | self.tuners.keys()) - lacks
        self.input_replies = {
            **self.input_commands,
            **{
                x: f"INPS{self.tuner_codes.get(x, 80):02}" for x in self.tuners.values()
            },
            **options.get("input_replies", {}),
        }
        inputs = tuple(self.input_commands)
        super().__init__(replace(model, inputs=inputs), set_id, options)

        self.same_value_refused = options.get("same_value_refused", False)
        self.isf = options.get("isf", False)
        self.osd = True
        self.channel = 1
        self.keys: list[int] = []
        self.signals = {x: "1024x768" if x == "pc" else "1080i" for x in inputs}
        self.pictures = {x: {"picture_mode": 1, "screen_mode": 2} for x in inputs}

    @property
    def picture_mode(self) -> int:
        """The current input's AVS code."""
        return int(self.picture["picture_mode"])

    @picture_mode.setter
    def picture_mode(self, code: int) -> None:
        self.picture["picture_mode"] = code

    @property
    def screen_mode(self) -> int:
        """The current input's SZM code."""
        return int(self.picture["screen_mode"])

    @screen_mode.setter
    def screen_mode(self, code: int) -> None:
        self.picture["screen_mode"] = code

    @property
    @override
    def screen(self) -> str:
        return "off" if self.picture_off else "picture"

    @property
    @override
    def details(self) -> list[str]:
        return [
            f"picture mode {self.picture_mode:02}",
            f"screen mode {self.screen_mode:02}",
            *([f"channel {self.channel}"] if self._is_on_tuner else []),
            f"OSD {'shown' if self.osd else 'hidden'}",
        ]

    @override
    def picture_range(self, name: str) -> range:
        return range(0)

    def value(self, code: str) -> str | None:
        """Return the argument that stands for a command's setting, if it has one."""
        if code == "VOL":
            return f"{self.volume:03}"
        if code == "INP":
            return self.input_replies[self.input][3:]
        name = (SWITCHES | MODES).get(code)
        return f"S{getattr(self, name):02d}" if name else None

    def allows(self, code: str, argument: str) -> bool:
        """Whether a command that the set knows can be taken just now."""
        if code in POWER:
            return not argument and POWER[code] != self.on
        if not self.on or argument not in self._arguments(code):
            return False
        if code + argument in self._inputs:
            return (
                not self.same_value_refused
                or self.input != self._inputs[code + argument]
            )
        return not self.same_value_refused or argument != self.value(code)

    def apply(self, code: str, argument: str) -> None:
        """Carry out a command."""
        if code in POWER:
            self.set_power(on=POWER[code])
        elif code + argument in self._inputs:
            self.set_input(self._inputs[code + argument])
        elif argument in CHANNEL_STEPS:
            if not self._is_on_tuner:
                self.set_input(next(iter(self.tuners.values())))
            self.channel = (self.channel + CHANNEL_STEPS[argument] - 1) % _PRESETS + 1
        elif argument in VOLUME_STEPS:
            level = self.volume + VOLUME_STEPS[argument]
            self.set_volume(max(0, min(level, self.volumes[-1])))
        elif code == "VOL":
            self.set_volume(int(argument))
        else:
            self._choose(code, int(argument[1:]))

    @override
    def _lose_passing_state(self) -> None:
        super()._lose_passing_state()
        self.osd |= "osd_returns_with_power" in self.readings

    @property
    def _is_on_tuner(self) -> bool:
        return self.input in self.tuners.values()

    def _arguments(self, code: str) -> set[str]:
        if code in self.tuners or code == "INP":
            return {each[3:] for each in self._inputs if each[:3] == code}
        if code == "CHN":
            selects = self.tuners and "channel_selects_tuner" in self.readings
            return set(CHANNEL_STEPS) if self._is_on_tuner or selects else set()
        if code == "VOL":
            return {*VOLUME_STEPS, *(f"{level:03}" for level in self.volumes)}
        kind = self._generation
        scaled = kind.dot_by_dot_needs_pc and self.input != "pc"
        choices = {
            **{switch: {0, 1} for switch in SWITCHES},
            "AVS": set(kind.picture_modes).difference(() if self.isf else ISF_MODES),
            "SZM": set(kind.screen_modes).difference([DOT_BY_DOT] if scaled else ()),
            "RMC": KEYS,
        }
        return {f"S{choice:02}" for choice in choices.get(code, ())}

    def _choose(self, code: str, choice: int) -> None:
        if code == "RMC":
            self.keys.append(choice)
        elif code in SWITCHES:
            setattr(self, SWITCHES[code], bool(choice))
        else:
            self.picture[MODES[code]] = choice
