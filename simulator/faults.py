"""Faults of the line: which exchange each one hits, and what it does to the reply."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from .typed import choice

KINDS = (
    *("drop", "ignore", "delay", "split", "truncate"),
    *("corrupt", "echo", "busy", "noise", "hang_up"),
    *("garbage", "loopback", "flip"),
)
_SECONDS = {"delay": 1.0, "split": 0.02}
# The noise holds a false start for either protocol.
_NOISE = b"\x00\xff\x7f\x02\x55"

# A few bytes turn into something like this at the wrong speed.
GARBAGE = bytes.fromhex("F8 80 00 78 FE")


@dataclass
class Fault:
    """One fault, waiting for its exchanges."""

    kind: str
    count: int = 1
    seconds: float | None = None
    match: bytes = b""
    # The byte at this place in the reply is damaged.
    place: int = -2
    bit: int = 0  # A flip hits this bit of that byte.

    def pause(self, kind: str) -> float:
        """Return the seconds that the fault adds, if it is of this kind."""
        if kind != self.kind:
            return 0
        return _SECONDS[kind] if self.seconds is None else self.seconds

    def spoil(self, reply: bytes) -> bytes:
        """Return what arrives of a reply."""
        if not reply or self.kind == "drop":
            return b""
        if self.kind in {"truncate", "hang_up"}:
            return reply[: len(reply) // 2]
        if self.kind in {"corrupt", "flip"}:
            # The top bit always shows. Another can turn one digit into the next.
            bit = 7 if self.kind == "corrupt" else self.bit
            damaged = bytearray(reply)
            damaged[self.place % len(reply)] ^= 1 << bit
            return bytes(damaged)
        return _NOISE + reply if self.kind == "noise" else reply


class Faults:
    """The faults to come."""

    def __init__(self) -> None:
        self._waiting: list[Fault] = []
        self._rate = 0.0
        self._kinds: Sequence[str] = ()
        self._random = Random()

    def add(self, fault: Fault) -> None:
        """Queue a fault behind those already waiting."""
        choice(fault.kind, KINDS)
        if fault.bit not in range(8):
            raise ValueError("expected a bit from 0 to 7")
        if fault.count > 0:
            self._waiting.append(fault)

    def scatter(self, rate: float, seed: int, kinds: Sequence[str]) -> None:
        """Hit a share of all exchanges, the same ones for the same seed."""
        if not 0 <= rate <= 1 or not kinds:
            raise ValueError("expected a rate from 0 to 1 and at least one kind")
        self._kinds = [choice(kind, KINDS) for kind in kinds]
        self._rate = rate
        self._random.seed(seed)

    def take(self, request: bytes) -> Fault:
        """Return the fault for an exchange; its kind is empty if there is none."""
        for index, fault in enumerate(self._waiting):
            if fault.match in request:
                fault.count -= 1
                if not fault.count:
                    del self._waiting[index]
                return fault
        if self._random.random() < self._rate:
            kind = self._random.choice(self._kinds)
            place = self._random.randrange(256)
            bit = self._random.randrange(8) if kind == "flip" else 0
            return Fault(kind, place=place, bit=bit)
        return Fault("")
