"""A display that speaks Pioneer's ASCII protocol."""

from collections.abc import Callable, Sequence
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
from .display_state import Options
from .framing import AsciiFramer, seal
from .models import Model
from .pace import Need

_COMMAND = re.compile(r"([A-Z][A-Z0-9]{2})([0-9]{3})?")
_FRAME = re.compile(rf"\x02([0-9A-Fa-f*]{{2}})((?:{_COMMAND.pattern})+)\x03")
_MOST_IN_A_FRAME = 3


def _need(code: str) -> Need:
    if (
        code in PICTURE_LEVELS | POSITION_LEVELS
        or SETTING_OF.get(code) in INPUT_CHOICES
    ):
        return Need.PICTURE
    return Need.REQUEST if code in GETS else Need.COMMAND


class AsciiDisplay(AsciiState):
    """A PDP-503CMX or one of its siblings."""

    framer = AsciiFramer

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
        super().__init__(model, set_id, options)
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

    def receive(self, frame: bytes, now: float) -> bytes:
        """Act on a frame if it is meant for this display, and return the reply."""
        match = _FRAME.fullmatch(frame.decode("latin-1"))
        if not match or not self.mains:
            return b""
        address, text = match[1].upper(), match[2]
        if not self._is_meant_by(address, text):
            return b""
        commands: list[tuple[str, str]] = _COMMAND.findall(text)
        if problem := self._frame_problem([code for code, _ in commands], now):
            self.violations.append(f"{text}: {problem}")
            return b""
        if not self.listens(now):
            return b""

        reply = b""
        for code, digits in commands:
            # Nothing is acknowledged, so what comes too early is simply not done.
            if self._is_idle_for(code) or self.is_too_early(_need(code), now):
                continue
            if code in self.override and code not in COMMANDS:
                reply = seal(self.override[code])
                continue
            if problem := self._problem(address, code, digits):
                self.violations.append(f"{code}{digits}: {problem}")
                continue
            if code in WAITS:
                self._wait = (code, now + WAITS[code] - GRACE)
            if code in GETS:
                with self.as_reported(now):
                    reply = seal(self.override.get(code, report(self, code)))
            else:
                with self.commanded(now):
                    self._apply(address, code, digits)
                self.accepted.append(code + digits)
        return reply

    def _is_meant_by(self, address: str, text: str) -> bool:
        if not isinstance(self.set_id, str):
            return address == "**" or text == "IDS"
        pairs = zip(address, self.set_id, strict=True)
        return all(asked in {"*", own} for asked, own in pairs)

    def _is_idle_for(self, code: str) -> bool:
        """Whether a command does nothing just now, through no fault of the sender."""
        if not self.on:
            return code not in {"PON", "POF"}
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
        highest = LEVELS[code].highest if code in LEVELS else -1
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
            self._choices[self._key(SETTING_OF[code])] = code
        elif code in INPUTS:
            self.set_input(INPUTS[code])
        elif code in BAUD_RATES:
            self.baud = BAUD_RATES[code]
        elif code in RESETS:
            self.picture.update({x.name: x.factory for x in RESETS[code].values()})
        elif code in effects:
            effects[code]()
        if code == "AJN":
            self._selected = None
