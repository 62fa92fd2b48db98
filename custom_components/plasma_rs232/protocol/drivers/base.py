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
    """Return the wait for a display that is likely deaf, a bridge's delay included."""
    # An answer that takes longer is not lost: it passes for the next request's.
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
    timeout: float  # After this long, they wait only for the end of a command.


class Driver[TableT: Table[Any], RequestT: Request, RawT](ABC):
    """Turns settings into frames and replies into values. It tries each thing once."""

    timing: ClassVar[Timing]
    acknowledges: ClassVar[bool]
    has_checksum: ClassVar[bool] = False
    silent_in_standby: ClassVar[bool]
    # A refusal of the request for the power is all that tells of standby.
    refuses_in_standby: ClassVar[bool] = False
    needs_id_to_answer: ClassVar[bool] = False
    poll_interval: ClassVar[int]
    # Someone who adjusts a value by repeated presses seldom pauses for a second.
    poll_deferral: ClassVar[PollDeferral] = PollDeferral(quiet=1.0, timeout=2.5)
    # A report has these patterns masked, in what was received and in what was sent.
    private: ClassVar[Patterns] = ()
    private_sent: ClassVar[Patterns] = ()
    # The reply to a frame of this kind may hold a serial number or a name.
    private_request: ClassVar[re.Pattern[bytes]]
    unrequested: ClassVar[bytes] = b""  # Some displays send this of their own accord.
    input_example: ClassVar[str]  # An error shows this command for an input.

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
        # No answer can come: the cable is one-way, or the display has no ID to answer to.
        self.one_way = one_way or (self.needs_id_to_answer and not set_id)
        # What the driver finds out about this display is kept here, and is remembered.
        self.learnt = State()
        self.settling = Settling(self.timing, self.learnt)
        self.lag = LagFilter(table.keys_of_input)
        self._loop = asyncio.get_running_loop()

    @property
    def reports_power(self) -> bool:
        """Whether `read_power` is more than a presumption."""
        return not self.one_way

    @property
    def polls_power(self) -> bool:
        """Whether every poll may ask for the power, even of a display that is on."""
        return self.reports_power

    @property
    def unsupported_keys(self) -> Iterable[str]:
        """The keys that, going by what is `learnt`, are of no use to ask for."""
        return ()

    @property
    def is_switching_input(self) -> bool | None:
        """Whether the input just read has yet to settle; None if the driver cannot tell."""
        return None

    def news(self, values: Values) -> Values:
        """Return those of some values just read that are not from before a command."""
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
        """Return the command that most likely selects the input reported with a code."""

    @staticmethod
    @abstractmethod
    def resembles_reply(sent: bytes, heard: bytes) -> bool:
        """Return whether bytes that could not be read are framed like this protocol's."""

    @classmethod
    def unexplained(cls, sent: bytes, heard: bytes) -> bytes:
        """Return what was heard in place of a reply, less echoes and unrequested frames."""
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
        """Ask once whether the display is on; `briefly` when it is likely deaf."""

    @abstractmethod
    async def read(self, request: RequestT, *, urgent: bool = False) -> Values:
        """Ask a request once."""

    @abstractmethod
    async def write(self, key: str, value: Value) -> Values:
        """Set one setting, and return every value that is now known."""

    async def run(self, action: Action, arguments: Values) -> Values:
        """Carry out one of the table's actions, and return the same."""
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
        """Select an input for a sweep, learning nothing from it."""

    @abstractmethod
    async def read_input_code(self) -> str:
        """Return the input in the display's own terms."""

    @abstractmethod
    def is_input_code(self, key: str, code: str) -> bool | None:
        """Return whether an input is reported with a code; None means that it may be."""

    def input_command(self, key: str) -> str:
        """Return the raw command that selects an input."""
        return self.table.input_commands[key][0]

    def is_manuals_code(self, key: str, code: str) -> bool:
        """Return whether the manual has an input reported with a code."""
        return bool(self.is_input_code(key, code))

    def is_for_display(self, frame: bytes) -> bool:
        """Return whether a frame on the port names this display, or none."""
        return True

    @contextmanager
    def assuming(self, state: State) -> Iterator[None]:
        """Go by another input's values for the length of the block."""
        real, self.state = self.state, state
        try:
            yield
        finally:
            self.state = real

    def recall(self, learnt: Values) -> None:
        """Take back what was learnt before."""
        self.learnt.update(learnt)

    def allow_visible_queries(self, *, allowed: bool) -> None:  # noqa: B027
        """Note whether the owner lets every poll ask what the viewer could notice."""

    def forget_unsupported(self) -> None:  # noqa: B027
        """Try again whatever the display was found to lack."""

    def learn_input_codes(self, codes: Mapping[str, str]) -> None:  # noqa: B027
        """Replace what is known of how the inputs read back, where that varies."""

    def busy_for(self) -> float:
        """Return the seconds left of a waiting time that the manual sets."""
        return 0.0

    def keep_modes_for(self) -> float:
        """Return the seconds for which `leave_modes` should be put off."""
        return 0.0

    async def leave_modes(self) -> None:  # noqa: B027
        """Leave any mode that the last commands needed."""


type AnyDriver = Driver[Any, Any, Any]
