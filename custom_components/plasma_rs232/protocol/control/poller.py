"""Asking a display what it knows, no more often than is useful."""

import asyncio
from collections import Counter
from collections.abc import Collection
from contextlib import suppress
from math import inf

from ..drivers.seam import AnyDriver
from ..errors import NoReplyError, RefusedError
from ..features.settings import POWER, RESPONDING, SOURCE, VOLUME, Values
from ..features.table import Request
from ..port.link import REOPEN_INTERVAL
from .power import Power

# Further tries before a display that was answering counts as silent.
SECOND_CHANCES = 3
RETRY_PAUSE = 0.3
# On a shared port, the pause between tries for each display that is silent.
SILENT_PAUSE = 3.0
# And the least time between two of a slow request, for each display there.
SLOW_SHARE = 1.0
# Failures in a row after which a request's values count as unknown.
STRIKES = 3
FAILING_PERIODS = (5.0, 60.0)  # the shortest and the longest


class Silence:
    """The displays on one port that do not answer, which are asked one at a time."""

    def __init__(self) -> None:
        """Start with none."""
        self.turn = asyncio.Lock()
        self._silent: set[object] = set()

    def join(self, display: object) -> int:
        """Count a display among the silent, and return how many there are."""
        self._silent.add(display)
        return len(self._silent)

    def leave(self, display: object) -> None:
        """Stop counting a display."""
        self._silent.discard(display)


class Poller:
    """Decides what to ask, and what silence means."""

    def __init__(self, driver: AnyDriver, power: Power) -> None:
        """Start with every request due."""
        self._driver = driver
        self._power = power
        self._link = driver.link
        self._silence = driver.link.shared(Silence)
        self._state = driver.state
        self._loop = asyncio.get_running_loop()
        self._due: dict[Request, float] = dict.fromkeys(driver.table.requests, -inf)
        self._unread = set(self._due)  # since the display came on
        self._failures: Counter[Request] = Counter()
        self._silent_until = -inf
        self._state.listeners.add(self._on_change)

    def expedite(self, keys: Collection[str] | None = None) -> None:
        """Have the next poll read these keys (or all), and what depends on them."""
        for request in self._due:
            if keys is None or not (request.keys | request.follows).isdisjoint(keys):
                self._due[request] = -inf

    def is_unread(self, key: str) -> bool:
        """Return whether a readable value predates the display's coming on."""
        return key in self._driver.readable and any(key in r.keys for r in self._unread)

    async def catch_up(self, key: str) -> None:
        """Read a value now, if it has not been since the display came on."""
        for request in [each for each in self._unread if key in each.keys]:
            await self._read(request)
            self._unread.discard(request)

    async def poll(self, wanted: Collection[str], *, hurry: bool) -> None:
        """Read the power and, if it is on, the requests whose turn it is."""
        if self._power.target is not None or self._loop.time() < self._silent_until:
            return
        switched_at = self._power.switched_at
        await self._poll_power()
        for request in self._agenda(wanted):
            if not self._state[POWER] or self._power.switched_at != switched_at:
                return
            if not (hurry and self._driver.busy_for() > 0):
                await self._read(request)

    async def check_power(self) -> None:
        """Ask once, ahead of the polls, whether the display has come on."""
        with suppress(NoReplyError, RefusedError):
            on = await self._driver.read_power(urgent=True)
            self._power.observe(on=on, responding=True)

    def close(self) -> None:
        """Stop counting among the link's silent displays."""
        self._silence.leave(self)

    async def _poll_power(self) -> None:
        began = self._loop.time()
        was_responding = self._state[RESPONDING]
        if was_responding is not False and await self._sense(began):
            return
        async with self._silence.turn:
            for _ in range(SECOND_CHANCES if was_responding else 1):
                if await self._sense(began):
                    return
                if was_responding:
                    await asyncio.sleep(RETRY_PAUSE)
            # One try is too short to tell that the port's other displays are silent too.
            since = began if was_responding else began - REOPEN_INTERVAL
            if await self._link.reopen_if_dead(since) and await self._sense(began):
                return
        if max(self._driver.heard_at, self._power.switched_at) < began:
            self._power.observe(on=False, responding=False)
            if self._link.users > 1:
                pause = SILENT_PAUSE * self._silence.join(self)
                self._silent_until = self._loop.time() + pause

    async def _sense(self, began: float) -> bool:
        """Ask for the power once, and return whether that settled the matter."""
        if self._power.switched_at >= began:
            return True
        try:
            on = await self._driver.read_power()
        except NoReplyError:
            return False
        except RefusedError:
            return True  # busy, but there
        if self._power.switched_at < began:
            self._power.observe(on=on, responding=True)
        return True

    def _agenda(self, wanted: Collection[str]) -> list[Request]:
        """Return the requests that cannot wait, and the slow one most overdue."""
        now = self._loop.time()
        due = [
            request
            for request, due_at in self._due.items()
            if due_at <= now and not request.keys.isdisjoint(wanted)
        ]
        slow = [each for each in due if each.period and self._due[each] > -inf]
        slow.sort(key=self._due.__getitem__)
        return [request for request in due if request not in slow[1:]]

    async def _read(self, request: Request) -> None:
        # Slow requests have long replies, which would crowd a chain's commands.
        period = request.period and max(request.period, SLOW_SHARE * self._link.users)
        # Set first, so that a command that lands meanwhile can make it due again.
        self._due[request] = self._loop.time() + period
        switched_at = self._power.switched_at
        try:
            values = await self._driver.read(request)
        except NoReplyError, RefusedError:
            if self._power.switched_at == switched_at:
                self._note_failure(request)
            return
        del self._failures[request]
        self._driver.failing.discard(request)
        self._unread.discard(request)
        self._driver.readable |= request.keys
        if request.period == inf:
            del self._due[request]
        if self._state[POWER]:
            self._state.update(values)

    def _note_failure(self, request: Request) -> None:
        self._failures[request] += 1
        if self._failures[request] < STRIKES:
            self._due[request] = self._loop.time()
        elif request.keys.isdisjoint(self._driver.readable):
            del self._due[request]  # undocumented, and it never answered
        else:
            self._driver.failing.add(request)
            shortest, longest = FAILING_PERIODS
            period = max(shortest, min(request.period, longest))
            self._due[request] = self._loop.time() + period
            # Volume steps need a level to start from.
            self._state.update(dict.fromkeys(request.keys - {VOLUME}))

    def _on_change(self, changes: Values) -> None:
        if changes.get(POWER) or changes.get(RESPONDING):
            self._silence.leave(self)
            self._silent_until = -inf
            self._unread = set(self._due)
            self.expedite()
        elif SOURCE in changes:
            self.expedite([SOURCE])
