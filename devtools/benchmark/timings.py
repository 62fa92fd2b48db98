"""One sample of each thing that is timed, in seconds."""

import asyncio
from random import Random
from time import perf_counter
from typing import NamedTuple

from .bench import Bench
from .players import Player

SLIDER_VALUES = 40


class Call(NamedTuple):
    """The seconds until a call's state was shown, and until the call returned."""

    shown: float
    returned: float


async def call(player: Player, random: Random, longest_pause: float = 0.14) -> Call:
    """Time a volume_set that is made at a random moment."""
    volume = await player.another_volume()
    with player.watch_volume(volume) as shown:
        await asyncio.sleep(random.uniform(0.02, longest_pause))
        start = perf_counter()
        returned = await player.set_volume(volume)
        result = Call(await shown - start, returned - start)
    await player.check_volume(volume)
    return result


async def helper_call(bench: Bench, entity_id: str, random: Random) -> float:
    """Time a call to an input_number, which has no device, until its state is shown."""
    with bench.watch(entity_id, lambda _: True) as shown:
        await asyncio.sleep(random.uniform(0.02, 0.14))
        start = perf_counter()
        await bench.client.call("input_number.increment", entity_id=entity_id)
        return await shown - start


async def drag(player: Player, random: Random) -> float:
    """Send a slider's values all at once, and time them until the last is shown."""
    volumes = list(range(1, SLIDER_VALUES + 1))
    if await player.volume() > SLIDER_VALUES / 2:
        volumes.reverse()
    with player.watch_volume(volumes[-1]) as shown:
        await asyncio.sleep(random.uniform(0.1, 0.5))
        start = perf_counter()
        await asyncio.gather(*map(player.set_volume, volumes))
        seconds = await shown - start
    await player.check_volume(volumes[-1])
    return seconds


async def remote(player: Player, delay: float) -> float:
    """After a delay, change the volume on the display and time it until it is shown."""
    volume = await player.another_volume()
    with player.watch_volume(volume) as shown:
        await asyncio.sleep(delay)
        start = perf_counter()
        await player.bench.rack.ask("remote", player.url, player.position, volume)
        return await shown - start


async def cut(player: Player, seconds: float) -> float:
    """Cut the link for a while, and time from its return until the player is on."""
    with player.watch_state("unavailable") as lost:
        await player.bench.rack.ask("unplug", player.url)
        await asyncio.gather(lost, asyncio.sleep(seconds))
    with player.watch_state("on") as back:
        start = perf_counter()
        await player.bench.rack.ask("replug", player.url)
        return await back - start
