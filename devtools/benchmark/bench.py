"""A Home Assistant, the simulators, and a watch on the states between them."""

import asyncio
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import asynccontextmanager, contextmanager
from time import perf_counter

from devtools.harness import HomeAssistant, home_assistant
from devtools.harness.client import Json

from .rack import Rack, running_rack

# The longest that any one change may take to show.
PATIENCE = 60
ASSIST = "conversation"
# For up to so many seconds after a display is added, a thread makes its sentences.
SENTENCES_WRITTEN = 3

type Test = Callable[[Json], bool]


class Bench:
    """What every measurement on a real Home Assistant needs."""

    def __init__(self, hass: HomeAssistant, rack: Rack) -> None:
        self.hass = hass
        self.client = hass.client
        self.rack = rack
        self.changes = 0
        self._awaited: dict[str, tuple[Test, asyncio.Future[float]]] = {}

    @contextmanager
    def watch(self, entity_id: str, wanted: Test) -> Iterator[asyncio.Future[float]]:
        """Yield a future for the time at which a wanted state arrives."""
        loop = asyncio.get_running_loop()
        arrival: asyncio.Future[float] = loop.create_future()

        def give_up() -> None:
            if not arrival.done():
                arrival.set_exception(TimeoutError(f"{entity_id} did not change"))

        timer = loop.call_later(PATIENCE, give_up)
        self._awaited[entity_id] = wanted, arrival
        try:
            yield arrival
        finally:
            timer.cancel()
            del self._awaited[entity_id]

    async def add_helper(self) -> str:
        """Add an input_number, an entity with no device, and return its ID."""
        helper = await self.client.command(
            "input_number/create", name="Helper", min=0, max=1_000_000
        )
        return f"input_number.{helper['id']}"

    async def expose(self, entity_ids: list[str]) -> None:
        """Expose some entities to Assist."""
        await self.client.command(
            "homeassistant/expose_entity",
            assistants=[ASSIST],
            entity_ids=entity_ids,
            should_expose=True,
        )

    async def follow(self, changes: asyncio.Queue[Json]) -> None:
        """Count the state changes, and time those that are waited for."""
        while True:
            change = await changes.get()
            self.changes += 1
            if change["new_state"] and change["entity_id"] in self._awaited:
                wanted, arrival = self._awaited[change["entity_id"]]
                if not arrival.done() and wanted(change["new_state"]):
                    arrival.set_result(perf_counter())


@asynccontextmanager
async def running_bench() -> AsyncIterator[Bench]:
    """Run a fresh Home Assistant and an empty rack for the length of the block."""
    async with (
        running_rack() as rack,
        home_assistant() as hass,
        # One subscription for all: each further one multiplies the messages.
        hass.client.events("state_changed") as changes,
    ):
        bench = Bench(hass, rack)
        follower = asyncio.create_task(bench.follow(changes))
        try:
            yield bench
        finally:
            follower.cancel()
