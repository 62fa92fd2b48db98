"""A display as the line and the console see it: it takes frames and typed commands."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import ClassVar, Self

from . import typed
from .framing import Framer, show_text
from .pace import Need, PacedState

# A client times a pause from its own write, which may reach us a little late.
GRACE = 0.02


class Display(PacedState):
    """The base class of each protocol's display."""

    framer: ClassVar[type[Framer]]
    wait_after_power: ClassVar[float] = 0  # The manual has a client wait this long.

    @staticmethod
    def show(frame: bytes) -> str:
        """Return bytes in the form that people read this protocol in."""
        return show_text(frame)

    @classmethod
    @abstractmethod
    def deliver(cls, chain: Sequence[Self], frame: bytes, now: float) -> bytes:
        """Pass a frame down a chain, and return the reply if there is one."""

    @abstractmethod
    def busy_reply(self, frame: bytes) -> bytes:
        """Return how the display would turn a frame down, if it is meant for it."""

    @abstractmethod
    def refusal_of(self, frame: bytes) -> bytes:
        """Return the reply to a frame that the display lacks, without acting on it."""

    def fixed_reply(self, frame: bytes, now: float) -> bytes | None:
        """Return what the option `replies` has for a frame, if the display is ready."""
        if frame not in self.replies:
            return None
        is_ready = self.listens(now) and not self.is_too_early(Need.REQUEST, now)
        return self.replies[frame] if self.on and is_ready else None

    def type(self, text: str) -> str:
        """Carry out a typed command, or raise ValueError."""
        return typed.run(self, text)
