"""The records in a display's file, as they are written."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import NotRequired, TypedDict

from ..protocol import Findings, Value, Values


class StoredRestore(TypedDict):
    """The stored form of a `PendingRestore`. Files from before 1.2.0 lack `ends_at`."""

    settings: dict[str, Value]
    turn_off: bool
    unconfirmed: bool
    ends_at: NotRequired[str | None]


class StoredPlayer(TypedDict):
    """The last known features and level of a receiver or an input's player."""

    entity_id: str
    registry_id: str | None
    features: int
    level: float | None


class StoredDisplay(TypedDict):
    """The data of version 2."""

    model: str
    values: Values
    # This holds the picture values of every input but the current one.
    inputs: Mapping[str, Values]
    learnt: Values
    findings: Findings | None
    aftercare: StoredRestore | None
    # Releases before 1.4.0 wrote neither of these.
    players: NotRequired[list[StoredPlayer]]
    seconds_on: NotRequired[float]


@dataclass(frozen=True)
class PendingRestore:
    """What has to be put back after a panel refresh."""

    settings: dict[str, Value]
    turn_off: bool
    # The settings were sent to a send-only display that may have been off, so they are
    # sent again with the next `turn_on`.
    unconfirmed: bool = False
    ends_at: datetime | None = None

    def as_stored(self) -> StoredRestore:
        """Return the record as it is written."""
        return StoredRestore(
            settings=self.settings,
            turn_off=self.turn_off,
            unconfirmed=self.unconfirmed,
            ends_at=self.ends_at.isoformat() if self.ends_at else None,
        )
