"""Media players of either integration, each with its simulated display."""

from abc import ABC, abstractmethod
import asyncio
from contextlib import AbstractContextManager
from dataclasses import dataclass
from time import perf_counter
from typing import ClassVar, Self, override

from devtools.harness import add_display
from devtools.harness.displays import FLOWS, find_display

from . import LG_DOMAIN
from .bench import Bench
from .wire import Exchange, lg_volume, plasma_command, time_exchanges

LONE_MODEL = "px_50xr5"
CHAIN_MODEL = "pdp_614mx"
ASCII_MODEL = "pdp_503cmx"

type Watch = AbstractContextManager[asyncio.Future[float]]


class MeasurementError(Exception):
    """What was timed did not really happen."""


@dataclass
class Player(ABC):
    """A media player. Volumes are in the display's own steps."""

    loudest: ClassVar[int]
    poll_seconds: ClassVar[int]

    bench: Bench
    url: str
    entry_id: str
    entity_id: str
    set_id: int | None = None

    @property
    def position(self) -> int:
        """The display's place on its line."""
        return self.set_id - 1 if self.set_id else 0

    @abstractmethod
    def exchange(self, volume: int) -> Exchange:
        """Return the bytes that set a volume."""

    async def volume(self) -> int:
        """Return the volume that the display really has."""
        return int(await self.bench.rack.ask("volume", self.url, self.position))

    async def another_volume(self) -> int:
        """Return a volume that would be a change."""
        return await self.volume() % self.loudest + 1

    async def check_volume(self, volume: int) -> None:
        """Make sure that the display has a volume."""
        if (real := await self.volume()) != volume:
            raise MeasurementError(f"{self.entity_id} is at {real}, not at {volume}")

    async def set_volume(self, volume: int) -> float:
        """Call volume_set, and return the time at which it returned."""
        await self.bench.client.call(
            "media_player.volume_set",
            entity_id=self.entity_id,
            volume_level=volume / self.loudest,
        )
        return perf_counter()

    async def wire(self) -> float:
        """Time the same exchange without Home Assistant, changing nothing."""
        return await time_exchanges(self.url, self.exchange(await self.volume()))

    def watch_state(self, wanted: str) -> Watch:
        """Watch for the player to show a state."""
        return self.bench.watch(self.entity_id, lambda state: state["state"] == wanted)

    def watch_volume(self, volume: int) -> Watch:
        """Watch for the player to show a volume."""
        level = volume / self.loudest
        return self.bench.watch(
            self.entity_id,
            lambda state: state["attributes"].get("volume_level") == level,
        )


class Plasma(Player):
    """This integration's media player."""

    loudest = 42
    poll_seconds = 1

    @classmethod
    async def alone(cls, bench: Bench) -> Self:
        """Add a display on a port of its own."""
        url = await bench.rack.ask("add", LONE_MODEL, [None])
        display = await add_display(bench.client, url, LONE_MODEL)
        return cls(bench, url, display.entry_id, display.media_player)

    @classmethod
    async def chained(cls, bench: Bench, url: str, set_id: int) -> Self:
        """Add one display of a chain that the rack already has."""
        display = await add_display(bench.client, url, CHAIN_MODEL, set_id=set_id)
        return cls(bench, url, display.entry_id, display.media_player, set_id)

    @override
    def exchange(self, volume: int) -> Exchange:
        return plasma_command(LONE_MODEL, "volume", volume, self.set_id)


class Lg(Player):
    """The media player of lg_tv_rs232."""

    loudest = 100
    poll_seconds = 5

    @classmethod
    async def alone(cls, bench: Bench) -> Self:
        """Add a TV on a port of its own."""
        url = await bench.rack.ask("add", LG_DOMAIN, [None])
        step = await bench.client.rest("POST", FLOWS, {"handler": LG_DOMAIN})
        answers = {"device": url, "set_id": 1}
        step = await bench.client.rest("POST", f"{FLOWS}/{step['flow_id']}", answers)
        tv = await find_display(bench.client, step["result"]["entry_id"])
        return cls(bench, url, tv.entry_id, tv.media_player)

    @override
    def exchange(self, volume: int) -> Exchange:
        return lg_volume(volume)
