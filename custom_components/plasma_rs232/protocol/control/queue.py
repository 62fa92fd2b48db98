"""The commands that wait for one display."""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field
from typing import Any

from ..errors import QueueFullError
from ..features.settings import Order, Value

# Room for a scene that holds every setting of any model.
MOST_COMMANDS = 100
MOST_CALLERS = 1000

type Send = Callable[[], Awaitable[Any]]


@dataclass(eq=False)
class Command:
    """Something to send, and everyone who waits for it."""

    order: Order
    send: Send
    key: str | None = None  # commands with the same key collapse to the latest
    value: Value = None
    in_standby: bool = False
    arrived: float = field(default_factory=lambda: asyncio.get_running_loop().time())
    # Each with what it asked for, in case the later ones give up.
    callers: dict[asyncio.Future[Any], tuple[Send, Value]] = field(default_factory=dict)

    def finish(self, result: object = None, error: Exception | None = None) -> None:
        """Let every caller go on."""
        for caller in self.callers:
            if caller.done():
                continue
            if error:
                caller.set_exception(error)
            else:
                caller.set_result(result)


class CommandQueue:
    """Commands in landing order, and otherwise in order of arrival."""

    def __init__(self) -> None:
        """Start empty."""
        self._commands: list[Command] = []

    def __bool__(self) -> bool:
        """Return whether anything waits."""
        return bool(self._commands)

    def add(self, command: Command) -> asyncio.Future[Any]:
        """Queue a command, and return the future that its caller waits on."""
        earlier = self.find(command.key) if command.key else None
        # The way to switch a display off must stay open whatever else goes wrong.
        callers = sum(
            len(waiting.callers)
            for waiting in self._commands
            if command.order is not Order.POWER or waiting is earlier
        )
        grows = earlier is None and command.order is not Order.POWER
        if callers >= MOST_CALLERS or (grows and len(self._commands) >= MOST_COMMANDS):
            raise QueueFullError(commands=MOST_COMMANDS, callers=MOST_CALLERS)
        if earlier:
            earlier.send, earlier.value = command.send, command.value
            command = earlier
        else:
            self._commands.append(command)
        caller = asyncio.get_running_loop().create_future()
        command.callers[caller] = command.send, command.value
        return caller

    def withdraw(self, caller: asyncio.Future[Any]) -> None:
        """Forget a caller that gave up, and its command if nobody else wants it."""
        for command in self._commands:
            if command.callers.pop(caller, None) and command.callers:
                command.send, command.value = next(reversed(command.callers.values()))
        self.take(lambda command: not command.callers)

    def find(self, key: str) -> Command | None:
        """Return the waiting command for a setting."""
        return next((each for each in self._commands if each.key == key), None)

    def first(self) -> Command:
        """Return the command that lands next."""
        return min(self._commands, key=lambda command: command.order)

    def take(self, wanted: Callable[[Command], bool]) -> list[Command]:
        """Remove some commands, and return them."""
        taken = [command for command in self._commands if wanted(command)]
        self._commands = [each for each in self._commands if each not in taken]
        return taken

    def finish(
        self, wanted: Callable[[Command], bool], error: Exception | None = None
    ) -> None:
        """End some commands without sending them."""
        for command in self.take(wanted):
            command.finish(error=error)
