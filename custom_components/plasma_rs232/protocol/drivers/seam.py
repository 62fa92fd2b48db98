"""The seam between a display and its protocol."""

from abc import ABC, abstractmethod
import asyncio
from collections.abc import Callable
from dataclasses import dataclass
import re
from typing import Any, ClassVar

from ..features.settings import POWER, Action, Value, Values
from ..features.state import State
from ..features.table import Request, Table
from ..port.link import Link


@dataclass(frozen=True)
class RawResult:
    """What came of a raw command."""

    sent: str
    reply: str | None
    recognized: Values  # the settings that it turned out to set


class Driver[TableT: Table[Any], RequestT: Request, RawT](ABC):
    """Turns settings into frames and replies into values. It keeps no queue."""

    acknowledges: ClassVar[bool]
    silent_in_standby: ClassVar[bool]
    needs_id_to_answer: ClassVar[bool]
    poll_interval: ClassVar[int]
    # How long power takes to change where the display cannot tell us.
    presumed_transition: ClassVar[float] = 0.0
    # Keys of its own that the driver keeps in the state, to have them remembered.
    learns: ClassVar[tuple[str, ...]] = ()
    # What to mask in a wire log that is going to be shared.
    private: ClassVar[tuple[re.Pattern[bytes], ...]] = ()

    def __init__(
        self,
        table: TableT,
        link: Link,
        state: State,
        set_id: str | None = None,
        *,
        one_way: bool = False,
    ) -> None:
        """Bind the driver to one display on a link."""
        self.table = table
        self.link = link
        self.state = state
        self.set_id = set_id
        self.feedback = not one_way and not (self.needs_id_to_answer and not set_id)
        self.commands_waiting: Callable[[], bool] = lambda: False
        # The keys that this display can report; the poller adds what it discovers.
        self.readable: set[str] = {
            key
            for request in table.requests
            if request.documented and self.feedback
            for key in request.keys
        }
        self.failing: set[Request] = set()  # also kept by the poller
        self._loop = asyncio.get_running_loop()

    @property
    def is_off(self) -> bool:
        """Whether the display is known, and not just assumed, to be off."""
        return self.feedback and self.state[POWER] is False

    @property
    @abstractmethod
    def heard_at(self) -> float:
        """When the display last answered, by the loop's clock."""

    @staticmethod
    @abstractmethod
    def parse_set_id(typed: str) -> str:
        """Return a set ID as the display shows it."""

    @abstractmethod
    async def read_power(self, *, urgent: bool = False) -> bool:
        """Ask once whether the display is on."""

    @abstractmethod
    async def read(self, request: RequestT) -> Values:
        """Ask a request, as a poll."""

    @abstractmethod
    async def write(self, key: str, value: Value) -> Values:
        """Set one setting, and return every value that is now known."""

    @abstractmethod
    async def run(self, action: Action, arguments: Values) -> Values:
        """Carry out an action, and return every value that is now known."""

    @abstractmethod
    def parse_raw(self, typed: str) -> RawT:
        """Check a raw command."""

    @abstractmethod
    async def send_raw(self, command: RawT) -> RawResult:
        """Send a raw command."""

    async def assign_id(self, set_id: str) -> None:
        """Give an ID to the first display that has none, if it `needs_id_to_answer`."""
        raise NotImplementedError

    async def is_ready(self) -> bool:
        """Return whether a display that says it is on takes commands yet."""
        return True

    def busy_for(self) -> float:
        """Return the seconds left of a waiting time that the manual sets."""
        return 0.0

    def linger_for(self) -> float:
        """Return the seconds for which `rest` should be put off."""
        return 0.0

    async def rest(self) -> None:  # noqa: B027 - most protocols have no modes
        """Leave any mode that the last commands needed."""


type AnyDriver = Driver[Any, Any, Any]
