"""Show a line's traffic, and take typed commands for it and its displays."""

from contextlib import suppress
import math
import sys

from .faults import KINDS
from .line import Line
from .typed import number, switch

_COUNTS = range(1, 1_000_001)
_HELP = (
    f"inject {'|'.join(KINDS)} [COUNT [SECONDS]], random RATE [SEED], clear, "
    "two_wire on|off, hang_up, half_open, network on|off, unplug [silently], replug, "
    "display N"
)


def say(text: str) -> None:
    """Print a line at once; the displays carry on if nobody reads it."""
    if sys.stdout:
        with suppress(OSError):
            sys.stdout.write(f"{text}\n")
            sys.stdout.flush()


def seconds(word: str) -> float:
    """Return the length of time that a word spells."""
    value = float(word)
    if not 0 <= value < math.inf:
        raise ValueError("expected a number of seconds")
    return value


class Console:
    """The operator's view of a line."""

    def __init__(self, line: Line, *, quiet: bool) -> None:
        """Watch the line, with typed commands going to its first display."""
        self._line = line
        self._quiet = quiet
        self._display = line.displays[0]
        line.monitor = self._show

    async def type(self, text: str) -> str:
        """Carry out one command and return what to show, or raise ValueError."""
        line = self._line
        match text.lower().split():
            case ["help"]:
                return f"Display: {self._display.type('help')}\nLine: {_HELP}"
            case ["display", word]:
                place = number(word, range(1, len(line.displays) + 1))
                self._display = line.displays[place - 1]
                return self._display.type("status")
            case ["unplug"] | ["unplug", "silently"] as words:
                await line.unplug(silently=len(words) > 1)
            case ["replug"]:
                return f"Listening on {', '.join(await line.replug())}"
            case words if not self._spoil(words):
                return self._display.type(text)
        return "OK"

    def _spoil(self, words: list[str]) -> bool:
        """Carry out a command about the line's faults, if it is one."""
        line = self._line
        match words:
            case ["inject", kind]:
                line.inject(kind)
            case ["inject", kind, count]:
                line.inject(kind, number(count, _COUNTS))
            case ["inject", kind, count, pause]:
                line.inject(kind, number(count, _COUNTS), seconds(pause))
            case ["random", rate, *seed] if len(seed) <= 1:
                line.random_faults(float(rate), int(seed[0]) if seed else 0)
            case ["clear"]:
                line.clear_faults()
            case ["two_wire", word]:
                line.two_wire = switch(word)
            case ["hang_up"]:
                line.hang_up()
            case ["half_open"]:
                line.half_open()
            case ["network", word]:
                line.network(up=switch(word))
            case _:
                return False
        return True

    def _show(self, request: bytes, reply: bytes, remark: str) -> None:
        if not self._quiet:
            show = self._display.show
            answer = show(reply) if reply else "no reply"
            say(f"{show(request)}  ->  {answer}{f'  ({remark})' if remark else ''}")
        for place, display in enumerate(self._line.displays, 1):
            for violation in display.violations:
                say(f"Violation on display {place}: {violation}")
            # The records are for tests. Here they would only grow.
            display.violations.clear()
            display.accepted.clear()
        self._line.received.clear()
