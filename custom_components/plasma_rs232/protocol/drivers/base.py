"""The base class of every protocol's driver."""

from abc import ABC, abstractmethod
import asyncio
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
import re
from typing import Any, ClassVar, NamedTuple

from ..features.settings import Action, Operation, Setting, Value, Values
from ..features.state import State
from ..features.table import Request, Table
from ..port.link import NETWORK_DELAY, Link
from ..port.names import is_network
from ..port.wirelog import Patterns
from ..timing import Timing
from .lag import LagFilter
from .settling import Settling


def brief_turnaround(link: Link, timing: Timing) -> float:
    """Return the reply timeout for a display that will probably not answer."""
    # The link adds a bridge's delay, so that is subtracted here. A slower reply is not
    # lost: it is accepted as the reply to the next request.
    return timing.brief_reply - (NETWORK_DELAY if is_network(link.port) else 0)


@dataclass(frozen=True)
class RawResult:
    """What came of a raw command."""

    sent: str
    reply: str | None
    recognized: Values  # The command turned out to set these settings.
    is_known: bool = True  # The command is in the model's table.
    # After the command, displays may listen to another ID or at another baud rate.
    changes_address: bool = False


class PollDeferral(NamedTuple):
    """How polls give way to commands, in seconds."""

    quiet: float  # Polls wait for a pause of this length between commands.
    timeout: float  # After this long, polls wait only for the current command to end.


class Driver[TableT: Table[Any], RequestT: Request, RawT](ABC):
    """Turns settings into frames and replies into values. The caller does retries."""

    timing: ClassVar[Timing]
    acknowledges: ClassVar[bool]
    has_checksum: ClassVar[bool] = False
    silent_in_standby: ClassVar[bool]
    # The only sign of standby is that the display refuses the power request.
    refuses_in_standby: ClassVar[bool] = False
    needs_id_to_answer: ClassVar[bool] = False
    poll_interval: ClassVar[int]
    # Someone who adjusts a value by repeated presses seldom pauses for a second.
    poll_deferral: ClassVar[PollDeferral] = PollDeferral(quiet=1.0, timeout=2.5)
    # Diagnostics mask these patterns, in received and in sent bytes respectively.
    private: ClassVar[Patterns] = ()
    private_sent: ClassVar[Patterns] = ()
    # The reply to a frame of this kind may hold a serial number or a name.
    private_request: ClassVar[re.Pattern[bytes]]
    # Some displays send this frame without being asked.
    unrequested: ClassVar[bytes] = b""
    # Error messages give this as an example of a command that selects an input.
    input_example: ClassVar[str]

    def __init__(
        self,
        table: TableT,
        link: Link,
        state: State,
        set_id: str | None = None,
        *,
        one_way: bool = False,
    ) -> None:
        """Bind the driver to one display on a link. It only reads `state`."""
        self.table = table
        self.link = link
        self.state = state
        self.set_id = set_id
        # The owner has said that the cable is one-way.
        self.send_only = one_way
        # No reply can come if the cable is one-way, or the display lacks a set ID that
        # it needs.
        self.one_way = one_way or (self.needs_id_to_answer and not set_id)
        # What the driver learns about this display is kept here, across restarts.
        self.learnt = State()
        self.settling = Settling(self.timing, self.learnt)
        self.lag = LagFilter(table.keys_of_input)
        self._loop = asyncio.get_running_loop()

    @property
    def reports_power(self) -> bool:
        """Whether `read_power` reports the real power state, not an assumed one."""
        return not self.one_way

    @property
    def polls_power(self) -> bool:
        """Whether every poll may ask for the power, even of a display that is on."""
        return self.reports_power

    @property
    def unsupported_keys(self) -> Iterable[str]:
        """The keys that this display has been found unable to report."""
        return ()

    @property
    def is_switching_input(self) -> bool | None:
        """Whether the last input change is unconfirmed; None if that is not tracked."""
        return None

    def news(self, values: Values) -> Values:
        """Return the values just read, less those that lag behind a recent command."""
        return self.lag.news(values, is_switching=self.is_switching_input)

    def is_repeatable(self, operation: Operation) -> bool:
        """Return whether sending something twice does no harm."""
        return isinstance(operation, Setting) and operation.is_state

    @staticmethod
    def parse_set_id(typed: str) -> str:
        """Return a set ID as the display shows it, where a port can be shared."""
        raise NotImplementedError

    @staticmethod
    @abstractmethod
    def parse_input(typed: str) -> str | None:
        """Return a raw command as the tables write it, if it selects an input."""

    @staticmethod
    @abstractmethod
    def command_for_code(code: str) -> str:
        """Return the likeliest command for the input that is reported with a code."""

    @staticmethod
    @abstractmethod
    def resembles_reply(sent: bytes, heard: bytes) -> bool:
        """Return whether unreadable bytes have this protocol's framing."""

    @classmethod
    def unexplained(cls, sent: bytes, heard: bytes) -> bytes:
        """Return the received bytes without echoes and unrequested frames."""
        rest = heard.replace(sent, b"")
        return b"" if rest in cls.unrequested * (len(rest) + 1) else rest

    async def assign_id(self, set_id: str) -> None:
        """Give an ID to the first display that has none, if it `needs_id_to_answer`."""
        raise NotImplementedError

    @abstractmethod
    async def send_power(self, *, on: bool) -> None:
        """Send a power command once."""

    @abstractmethod
    async def read_power(self, *, urgent: bool = False, briefly: bool = False) -> bool:
        """Request the power state once; `briefly` shortens the timeout."""

    @abstractmethod
    async def read(self, request: RequestT, *, urgent: bool = False) -> Values:
        """Send a request once, and return the values in its reply."""

    @abstractmethod
    async def write(self, key: str, value: Value) -> Values:
        """Set one setting, and return every value that is now known."""

    async def run(self, action: Action, arguments: Values) -> Values:
        """Carry out an action, and return every value that is known afterwards."""
        raise NotImplementedError

    @abstractmethod
    def parse_raw(self, typed: str, *, to_all: bool) -> RawT:
        """Check a raw command, for this display or for all on the port."""

    @abstractmethod
    async def send_raw(self, command: RawT) -> RawResult:
        """Send a raw command."""

    def overhear(self, command: RawT, *, arrived: bool) -> Values | None:
        """Return what a raw command on the port has set, if it names this display too.

        Unless the command is known to have `arrived`, each of those values is None.
        """
        return None

    @abstractmethod
    async def try_input(self, key: str) -> None:
        """Select an input for a sweep, without learning its code."""

    @abstractmethod
    async def read_input_code(self) -> str:
        """Return the code with which the display reports its current input."""

    @abstractmethod
    def is_input_code(self, key: str, code: str) -> bool | None:
        """Return whether the display reports an input with a code; None if unsure."""

    def input_command(self, key: str) -> str:
        """Return the raw command that selects an input."""
        return self.table.input_commands[key][0]

    def is_manuals_code(self, key: str, code: str) -> bool:
        """Return whether the manual gives this code for an input."""
        return bool(self.is_input_code(key, code))

    def is_for_display(self, frame: bytes) -> bool:
        """Return whether a frame is addressed to this display or to all displays."""
        return True

    @contextmanager
    def assuming(self, state: State) -> Iterator[None]:
        """Use another input's values as the driver's state inside the block."""
        real, self.state = self.state, state
        try:
            yield
        finally:
            self.state = real

    def recall(self, learnt: Values) -> None:
        """Restore what was learnt about the display in an earlier run."""
        self.learnt.update(learnt)

    def allow_visible_queries(self, *, allowed: bool) -> None:  # noqa: B027
        """Record whether every poll may send queries that the viewer could notice."""

    def forget_unsupported(self) -> None:  # noqa: B027
        """Forget which commands the display lacks, so that they are tried again."""

    def learn_input_codes(self, codes: Mapping[str, str]) -> None:  # noqa: B027
        """Replace the learnt input codes, in a protocol whose codes vary by model."""

    def busy_for(self) -> float:
        """Return the seconds left of a waiting time that the manual sets."""
        return 0.0

    def keep_modes_for(self) -> float:
        """Return the seconds for which `leave_modes` should be put off."""
        return 0.0

    async def leave_modes(self) -> None:  # noqa: B027
        """Leave any mode that the last commands needed."""


type AnyDriver = Driver[Any, Any, Any]
