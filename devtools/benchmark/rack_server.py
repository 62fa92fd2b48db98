"""Any number of simulated lines in one process, worked by JSON lines on stdin."""

import asyncio
import json
import sys

from simulator import Line, make_display

from . import LG_DOMAIN
from .lg_tv import LgTv

BAUD_RATE = 9600
TURNAROUND = 0.005
_RUNNING_SENSE = 0x88


class RackServer:
    """Each public method is a request. A line goes by its URL."""

    def __init__(self) -> None:
        self._lines: dict[str, Line] = {}

    async def add(self, model: str, set_ids: list[int | str | None]) -> str:
        """Serve a new line with a display for each set ID."""
        displays = [
            LgTv() if model == LG_DOMAIN else make_display(model, set_id)
            for set_id in set_ids
        ]
        line = Line(
            displays, BAUD_RATE if model == LG_DOMAIN else None, turnaround=TURNAROUND
        )
        url = await line.serve_tcp()
        self._lines[url] = line
        return url

    async def volume(self, url: str, position: int) -> int:
        """Return the volume that a display really has."""
        return self._lines[url].displays[position].volume

    async def picture(self, url: str) -> tuple[str, int]:
        """Return the input that a display is really on, and its contrast there."""
        display = self._lines[url].displays[0]
        return display.input, display.picture["contrast"]

    async def remote(self, url: str, position: int, volume: int) -> None:
        """Change a display's volume behind Home Assistant's back."""
        self._lines[url].displays[position].set_volume(volume)

    async def set(self, url: str, option: str, value: object) -> None:
        """Change one of a display's options."""
        setattr(self._lines[url].displays[0], option, value)

    async def standby(self, url: str, warm_up: float) -> None:
        """Put a display into standby at once, and give it a warm-up time."""
        display = self._lines[url].displays[0]
        display.on, display.warm_up = False, warm_up
        self._lines[url].received.clear()

    async def frames(self, url: str, since: int = 0) -> list[tuple[float, str]]:
        """Return what a line has received after its first so many frames, with the times."""
        received = self._lines[url].received[since:]
        return [(time, frame.hex()) for time, frame in received]

    async def unplug(self, url: str) -> None:
        """Cut a line."""
        await self._lines[url].unplug()

    async def replug(self, url: str) -> None:
        """Mend a line."""
        await self._lines[url].replug()

    async def polls(self) -> int:
        """Return how many polls have begun, on all lines together."""
        return sum(
            frame[3] == _RUNNING_SENSE
            for line in self._lines.values()
            for _, frame in line.received
        )


async def _serve() -> None:
    rack, requests = RackServer(), asyncio.StreamReader()
    await asyncio.get_running_loop().connect_read_pipe(
        lambda: asyncio.StreamReaderProtocol(requests), sys.stdin
    )
    async for request in requests:
        name, *arguments = json.loads(request)
        print(json.dumps(await getattr(rack, name)(*arguments)), flush=True)


if __name__ == "__main__":
    asyncio.run(_serve())
