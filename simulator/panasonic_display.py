"""A professional plasma of Panasonic's TH series."""

from collections.abc import Sequence
from dataclasses import replace
import re
from typing import Self, override

from .display import Display
from .framing import AsciiFramer, seal
from .models import Model, checked_commands
from .options import Options
from .pace import Need
from .typed import choice

_FRAME = re.compile(r"\x02([A-Z]{3})(?::([^\x02\x03]{1,8}))?\x03")
_ERROR = "ER401"
_SCREEN_MODES = ("NORM", "ZOOM", "FULL", "JUST", "SELF")
_SWITCH = {"0": False, "1": True}

# Each model has its command for the input, and the code of each input.
_SLOTS = {"slot_1": "SL1", "slot_2": "SL2", "slot_3": "SL3", "pc": "PC1"}
_DUAL = {"slot_1a": "SL1A", "slot_1b": "SL1B", "slot_2a": "SL2A", "slot_2b": "SL2B"}
_PF50 = {
    "slot_1": "SL1",
    "slot_1a": "S1A",
    "slot_1b": "S1B",
    "video": "VD1",
    "component": "YP1",
    "hdmi_1": "HM1",
    "dvi": "DV1",
    "pc": "PC1",
    "network": "NW1",
}
_INPUTS = {
    "TH-42PW4": ("IIS", {"video": "VID", "component": "YP1", "pc": "RG1"}),
    "TH-42PW5": ("IIS", {"video": "VID", "pc": "PC1"}),
    "TH-42PH9": ("IMS", _SLOTS),
    "TH-50PF11": ("IMS", _SLOTS | _DUAL),
    "TH-60PF50": ("IMS", _PF50),
}


class PanasonicDisplay(Display):
    """It answers nothing that changes nothing, and in standby nothing but `PON`."""

    framer = AsciiFramer
    volumes = range(64)
    needs_signal = (*Display.needs_signal, "_contrast")
    lagging = (*Display.lagging, "picture_off")

    def __init__(
        self, model: Model, set_id: int | str | None, options: Options
    ) -> None:
        """Take a side on each point on which the sources differ."""
        if set_id is not None:
            raise ValueError(f"the {model.name} has no set ID")
        letters, codes = _INPUTS[model.name]
        dual_board = options.get("dual_board", True)
        usual = {
            k: f"{letters}:{v}"
            for k, v in codes.items()
            if dual_board or k not in _DUAL
        }
        self.input_commands = checked_commands(
            options.get("input_commands", usual), "(IMS|IIS):[A-Z0-9]{1,8}"
        )
        if "input_commands" in options:
            model = replace(model, inputs=tuple(self.input_commands))
        super().__init__(model, set_id, options)
        self.input_replies = {
            **{name: f"QMI:{each[4:]}" for name, each in self.input_commands.items()},
            **options.get("input_replies", {}),
        }
        self.silent_in_standby = options.get("silent_in_standby", True)
        self.ignores_unknown = options.get("ignores_unknown", False)
        self.same_value_answered = options.get("same_value_answered", False)
        self.refusal = choice(options.get("refusal", _ERROR), (_ERROR, "ER402"))
        self.lacks = set(options.get("lacks", ()))
        if letters == "IIS" and "every_series_answers_qmi" not in self.readings:
            self.lacks.add("QMI")
        self.pictures = {name: {"screen_mode": "FULL"} for name in model.inputs}
        self._contrast = 20
        self._reply_due = float("-inf")

    @property
    def contrast(self) -> int:
        """The level that `VPC:PIC` sets, which is the same on every input."""
        self._catch_up()
        return self._contrast

    @contrast.setter
    def contrast(self, level: int) -> None:
        self._contrast = level

    @property
    @override
    def screen(self) -> str:
        return "off" if self.picture_off else "picture"

    @property
    @override
    def details(self) -> list[str]:
        return [f"screen mode {self.picture['screen_mode']}"]

    @override
    def picture_range(self, name: str) -> range:
        return range(0)

    @classmethod
    @override
    def deliver(cls, chain: Sequence[Self], frame: bytes, now: float) -> bytes:
        return chain[0].receive(frame, now)

    @override
    def busy_reply(self, frame: bytes) -> bytes:
        return seal(self.refusal)

    @override
    def refusal_of(self, frame: bytes) -> bytes:
        return b"" if self.ignores_unknown else seal(self.refusal)

    def receive(self, frame: bytes, now: float) -> bytes:
        """Act on a frame, and return the reply."""
        if now < self._reply_due:
            self.violations.append(f"{self.show(frame)}: sent before a reply was due")
        match = _FRAME.fullmatch(frame.decode("latin-1"))
        code, parameter = match.groups("") if match else ("", "")
        answer: str | None = None
        is_query = code.startswith("Q")
        need = Need.PICTURE if code in ("DAM", "VPC") else Need.COMMAND
        is_heard = (
            self.on or code == "PON" or (code == "QPW" and not self.silent_in_standby)
        )
        if not is_heard or not self.listens(now):
            pass
        elif self.is_too_early(Need.REQUEST if is_query else need, now):
            answer = _ERROR
        elif self.on or code == "PON":
            with self.as_reported(now) if is_query else self.commanded(now):
                answer = _ERROR if code in self.lacks else self._answer(code, parameter)
        else:
            answer = "QPW:0"
        if answer == _ERROR:
            answer = None if self.ignores_unknown else self.refusal
        reply = seal(answer) if answer else b""
        self._reply_due = now + (len(frame) + len(reply)) * 10 / self.baud
        return reply

    def _answer(self, code: str, parameter: str) -> str | None:
        before, rest = self._answers(), (self.contrast, self.input)
        if code in self.override:
            return str(self.override[code])
        if code in before:
            letters = "" if self.odd_replies else f"{code}:"
            return _ERROR if parameter else letters + before[code]
        if not self._apply(code, parameter):
            return _ERROR
        is_unchanged = self._answers() == before and (self.contrast, self.input) == rest
        is_answered = code in ("AUU", "AUD") and "last_step_answered" in self.readings
        if is_unchanged and not (is_answered or self.same_value_answered):
            return None
        self.accepted.append(f"{code}:{parameter}" if parameter else code)
        return code

    def _answers(self) -> dict[str, str]:
        """Return what each query answers."""
        digits = 3 if "three_digit_volume" in self.readings else 2
        return {
            "QPW": f"{self.on:d}",
            "QMI": self.input_replies[self.input][4:],
            "QAS": self.picture["screen_mode"],
            "QAV": f"{self.volume:0{digits}}",
            "QAM": f"{self.muted:d}",
            "QVM": f"{self.picture_off:d}",
        }

    def _apply(self, code: str, parameter: str) -> bool:
        """Carry out a command, and return whether it is one. Some cycle when bare."""
        commands = self.input_commands.items()
        inputs = {each[4:]: name for name, each in commands if each[:3] == code}
        match code, parameter:
            case "PON" | "POF", "":
                self.set_power(on=code == "PON")
            case "IMS" | "IIS", _ if parameter in inputs:
                self.set_input(inputs[parameter])
            case "IMS" | "IIS", "" if inputs:
                self.set_input(_after(self.input, [*self.input_commands]))
            case "DAM", _ if not parameter or parameter in _SCREEN_MODES:
                mode = parameter or _after(self.picture["screen_mode"], _SCREEN_MODES)
                self.picture["screen_mode"] = mode
            case "AVL", _ if re.fullmatch("[0-5][0-9]|6[0-3]", parameter):
                self.set_volume(int(parameter))
            case "AUU" | "AUD", "":
                level = self.volume + (1 if code == "AUU" else -1)
                self.set_volume(level if level in self.volumes else self.volume)
            case "AMT", "" | "0" | "1":
                self.muted = _SWITCH.get(parameter, not self.muted)
            case "VMT", "0" | "1":
                self.picture_off = _SWITCH[parameter]
            case "VPC", _ if re.fullmatch("PIC[0-9]{3}", parameter):
                self.contrast = int(parameter[3:])
            case _:
                return False
        return True


def _after(current: str, cycle: Sequence[str]) -> str:
    return cycle[(cycle.index(current) + 1) % len(cycle)]
