"""A display that speaks Pioneer's ASCII protocol."""

from collections.abc import Callable, Sequence
from dataclasses import replace
import re
from typing import Self, override

from .ascii_commands import (
    BAUD_RATES,
    COMMANDS,
    GETS,
    INPUT_CHOICES,
    INPUTS,
    LEVELS,
    NORMAL_MODE,
    PICTURE_LEVELS,
    POSITION_LEVELS,
    RESETS,
    SETTING_OF,
    STEPS,
    SUB_VOLUMES,
    WAITS,
)
from .ascii_reports import report
from .ascii_state import AsciiState
from .display import GRACE
from .framing import AsciiFramer, checksum, seal
from .models import Model, checked_commands
from .options import Options
from .pace import Need

_COMMAND = re.compile(r"([A-Z][A-Z0-9]{2})([0-9]{3})?")
_FRAME = re.compile(rf"\x02([0-9A-Fa-f*]{{2}})((?:{_COMMAND.pattern})+)\x03")
_MOST_IN_A_FRAME = 3
_NEED_A_SIGNAL = {
    *(*PICTURE_LEVELS, *POSITION_LEVELS, *RESETS),
    *(code for codes in INPUT_CHOICES.values() for code in codes),
}
_ON_THE_VIDEO_CARD = ("IN3", "IN4", "IN5")
# A related model's service manual names only GWB as needing the power.
_GETS_IN_STANDBY = ("GPS", "GSS", "GSO")


def _need(code: str | None) -> Need:
    if code in _NEED_A_SIGNAL:
        return Need.PICTURE
    return Need.REQUEST if code in GETS else Need.COMMAND


class AsciiDisplay(AsciiState):
    """A PDP-503CMX or one of its siblings."""

    framer = AsciiFramer
    wait_after_power = WAITS["PON"]

    def __init__(
        self, model: Model, set_id: int | str | None, options: Options
    ) -> None:
        """Check the ID."""
        if set_id is not None:
            if not isinstance(set_id, str) or not re.fullmatch(
                "[0-9A-Fa-f]{2}", set_id
            ):
                raise ValueError("an ID is two characters from 0-9 and A-F")
            set_id = set_id.upper()
        usual = {name: code for code, name in INPUTS.items()}
        self.input_commands = checked_commands(
            options.get("input_commands", usual), "IN[0-9]"
        )
        if any(name[-1] != code[-1] for name, code in self.input_commands.items()):
            raise ValueError("an input's name must end in the digit of its command")
        self.input_replies = self.input_commands
        self._inputs = {code: name for name, code in self.input_commands.items()}
        super().__init__(
            replace(model, inputs=tuple(self.input_commands)), set_id, options
        )
        # The level that a step would move.
        self._selected: str | None = None
        self._wait = ("", float("-inf"))

    @classmethod
    @override
    def deliver(cls, chain: Sequence[Self], frame: bytes, now: float) -> bytes:
        # A display passes frames on only once it has an ID.
        ids = [display.set_id for display in chain]
        reached = chain[: ids.index(None) + 1] if None in ids else chain
        replies = [display.receive(frame, now) for display in reached]
        return next(filter(None, replies), b"")

    @override
    def busy_reply(self, frame: bytes) -> bytes:
        meant = frame[1:3].decode("latin-1").upper() == self.set_id
        return seal("ERR") if meant else b""

    @override
    def refusal_of(self, frame: bytes) -> bytes:
        return self._error("ERR")

    def receive(self, frame: bytes, now: float) -> bytes:
        """Act on a frame if it is meant for this display, and return the reply."""
        match = _FRAME.fullmatch(frame.decode("latin-1"))
        if not match or not self.mains:
            return b""
        address, text = match[1].upper(), match[2]
        if not self._is_meant_by(address, text):
            return b""
        commands: list[tuple[str, str]] = _COMMAND.findall(text)
        if problem := self._frame_problem([self._like(c) for c, _ in commands], now):
            self.violations.append(f"{text}: {problem}")
            return self._error("XXX") if self.listens(now) else b""
        if not self.listens(now):
            return b""

        # One command of a frame cannot make the display too busy for the next.
        unmet = {need for need in Need if self.is_too_early(need, now)}
        reply = b""
        for code, digits in commands:
            need = _need(self._selected if code in STEPS else code)
            if need not in unmet and self._takes(address, code, digits):
                reply += self._carry_out(address, code, digits, now)
                if self._like(code) in WAITS:
                    self._start_wait(self._like(code), now, len(frame + reply))
                continue
            reply += self._error("XXX" if code in COMMANDS else "ERR")
            if "bad_command_ends_frame" in self.readings:
                break
        return reply

    def _like(self, code: str) -> str:
        """Return the manual's command whose rules hold for a command."""
        return "IN1" if code in self._inputs.keys() - INPUTS else code

    def _takes(self, address: str, code: str, digits: str) -> bool:
        """Whether a command is carried out. One that breaks a rule is a violation."""
        if self._is_idle_for(code):
            return False
        if code in self.override and code not in COMMANDS:
            return True
        if problem := self._problem(address, self._like(code), digits):
            self.violations.append(f"{code}{digits}: {problem}")
        return not problem

    def _carry_out(self, address: str, code: str, digits: str, now: float) -> bytes:
        if self._like(code) not in COMMANDS:
            return seal(self.override[code])
        if code in GETS:
            with self.as_reported(now):
                text = self.override.get(code, report(self, code))
            text += "000" if self.odd_replies else ""
            return seal(text + (checksum(text) if "checksums" in self.readings else ""))
        with self.commanded(now):
            self._apply(address, code, digits)
            self.accepted.append(code + digits)
        return seal(code + digits) if "echoes" in self.readings else b""

    def _error(self, text: str) -> bytes:
        return seal(text) if "error_replies" in self.readings else b""

    def _start_wait(self, code: str, now: float, size: int) -> None:
        on_the_wire = size * 10 / self.baud if "waits_from_end" in self.readings else 0
        self._wait = (code, now + on_the_wire + WAITS[code] - GRACE)

    def _is_meant_by(self, address: str, text: str) -> bool:
        if not isinstance(self.set_id, str):
            return address == "**" or text == "IDS"
        pairs = zip(address, self.set_id, strict=True)
        return all(asked in {"*", own} for asked, own in pairs)

    def _is_idle_for(self, code: str) -> bool:
        """Whether a command does nothing just now, through no fault of the sender."""
        if not self.on:
            gets = _GETS_IN_STANDBY if "answers_in_standby" in self.readings else ()
            return code not in {"PON", "POF", *gets}
        if code in INPUTS:
            lacks_card = code in _ON_THE_VIDEO_CARD and "no_video_card" in self.readings
            return lacks_card or code not in self._inputs
        # Giving IDs to a chain sends these to displays that are in that mode already.
        if code == ("AJY" if self.adjusting else "AJN"):
            return True
        return code == "IDS" and self.set_id is not None

    def _frame_problem(self, codes: list[str], now: float) -> str | None:
        cause, until = self._wait
        if now < until:
            return f"sent within the {WAITS[cause]} s waiting time of {cause}"
        if len(codes) > _MOST_IN_A_FRAME:
            return "more than three commands in a frame"
        if len(codes) > 1 and WAITS.keys() & codes:
            return "a command with a waiting time needs a frame to itself"
        return None

    def _problem(self, address: str, code: str, digits: str) -> str | None:
        target = self._selected if code in STEPS else code
        highest = self.highest(code) if code in LEVELS else -1
        problems = {
            "unknown command": code not in COMMANDS,
            "needs adjustment mode": not self.adjusting and code not in NORMAL_MODE,
            "needs a real ID": code in {*GETS, "IDS"} and "*" in address,
            "value out of range": digits and int(digits) > highest,
            "no level chosen to step": target is None,
            "sub-volume of another input": (
                target in SUB_VOLUMES and target != f"SV{self.input[-1]}"
            ),
        }
        return next((problem for problem, found in problems.items() if found), None)

    def _apply(self, address: str, code: str, digits: str) -> None:
        effects: dict[str, Callable[[], None]] = {
            "PON": lambda: self.set_power(on=True),
            "POF": lambda: self.set_power(on=False),
            "AJY": lambda: setattr(self, "adjusting", True),
            "AJN": lambda: setattr(self, "adjusting", False),
            "AMY": lambda: setattr(self, "muted", True),
            "AMN": lambda: setattr(self, "muted", False),
            "IDS": lambda: setattr(self, "set_id", address),
            "IDC": lambda: setattr(self, "set_id", None),
        }
        if code in LEVELS:
            self._selected = code
            self._set_level(code, int(digits or self.level(code)))
        elif code in STEPS and self._selected:
            self._set_level(self._selected, self.level(self._selected) + STEPS[code])
        elif code in SETTING_OF:
            self._choices_with(SETTING_OF[code])[SETTING_OF[code]] = code
        elif code in self._inputs:
            self.set_input(self._inputs[code])
        elif code in BAUD_RATES:
            self.baud = BAUD_RATES[code]
        elif code in RESETS:
            self.picture.update({x.name: x.factory for x in RESETS[code].values()})
        elif code in effects:
            effects[code]()
        if code == "AJN":
            self._selected = None
