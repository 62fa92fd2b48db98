"""A Pioneer television: its frames, its replies and the rules for its clients."""

import asyncio
from collections.abc import Sequence
import re
from typing import Self, override

from .framing import AsciiFramer, checksum, seal
from .models import Model
from .options import Options
from .pace import Need
from .tv_commands import FORBIDDEN, MODES, POWER, SERVICE_REQUEST
from .tv_state import TvState

_FRAME = re.compile(r"\x02\*\*([A-Z0-9]{3})([A-Z0-9]{3})?\x03")
_UNKNOWN = "ERR"
_REFUSED = "XXX"


class TvDisplay(TvState):
    """A Kuro, a PRO-1140HD, or another set of their kind."""

    framer = AsciiFramer

    def __init__(
        self, model: Model, set_id: int | str | None, options: Options
    ) -> None:
        if set_id is not None:
            raise ValueError(f"the {model.name} has no set ID")
        super().__init__(model, set_id, options)
        self.silent_in_standby = options.get("silent_in_standby", False)
        self.sr_plus = options.get("sr_plus", False)
        self.serial = options.get("serial", "A1234567")
        self._reply_due = float("-inf")

    @classmethod
    @override
    def deliver(cls, chain: Sequence[Self], frame: bytes, now: float) -> bytes:
        # A television passes nothing on.
        return chain[0].receive(frame, now)

    @override
    def busy_reply(self, frame: bytes) -> bytes:
        return self.receive(frame, asyncio.get_running_loop().time(), busy=True)

    @override
    def refusal_of(self, frame: bytes) -> bytes:
        return seal(_UNKNOWN)

    def receive(self, frame: bytes, now: float, *, busy: bool = False) -> bytes:
        """Act on a frame, and return the reply."""
        text = self.show(frame[3:-1])
        if danger := FORBIDDEN.get(text[:3]):
            self.violations.append(f"{text}: {danger}")
        match = _FRAME.fullmatch(frame.decode("latin-1"))
        if not match and "malformed_gets_error" not in self.readings:
            return b""
        if now < self._reply_due:
            self.violations.append(f"{text}: sent before the previous reply was due")

        code, argument = match.groups("") if match else ("", "")
        asleep = self.silent_in_standby and not self.on and code != "PON"
        reply = b""
        if self.listens(now) and not asleep and not self.sr_plus:
            reply = seal(_REFUSED if busy else self._answer(code, argument, now))
        # A client cannot foresee silence, so it owes the shortest reply its time.
        size = len(frame) + len(reply or seal(_REFUSED))
        self._reply_due = now + size * 10 / self.baud
        return reply

    def _answer(self, code: str, argument: str, now: float) -> str:
        if self.is_too_early(Need.REQUEST, now):
            return _REFUSED
        if code not in self.commands:
            refuses = not self.on and "unknown_refused_in_standby" in self.readings
            return _REFUSED if refuses else _UNKNOWN
        if not argument and code not in POWER | self.tuners:
            with self.as_reported(now):
                return self._query(code) if self.on else _REFUSED
        need = Need.PICTURE if code in MODES else Need.COMMAND
        if self.is_too_early(need, now) or not self.allows(code, argument):
            return _REFUSED
        with self.commanded(now):
            self.apply(code, argument)
            self.accepted.append(code + argument)
        return code + argument

    def _query(self, code: str) -> str:
        if self.osd and code not in ("VMT", SERVICE_REQUEST):
            self.violations.append(f"{code}: draws on the screen")
        value = self._service_data() if code == SERVICE_REQUEST else self.value(code)
        is_bare = code == SERVICE_REQUEST and "bare_service_reply" in self.readings
        letters = "" if is_bare or self.odd_replies else code
        return str(self.override.get(code, letters + value if value else _REFUSED))

    def _service_data(self) -> str:
        """Return the serial number, two hour meters, a count and three temperatures."""
        serial = (self.serial or "").ljust(15, "-")
        data = (
            f"{serial}{1234:08}{1230:08}{567:08}{f'{self.temperature:+05.1f}' * 3}****"
        )
        return data + checksum(data)
