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

type Send[T = Any] = Callable[[], Awaitable[T]]


@dataclass(eq=False)
class Command:
    """Something to send, and everyone who waits for it."""

    order: Order
    send: Send
    key: str | None = None  # commands with the same key collapse to the latest
    value: Value = None
    in_standby: bool = False
    per_input: bool = False
    may_switch_power: bool = False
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
        earlier = self.find(command.key)
        callers = sum(len(waiting.callers) for waiting in self._commands)
        full = earlier is None and len(self._commands) >= MOST_COMMANDS
        if full or callers >= MOST_CALLERS:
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

    def find(self, key: str | None) -> Command | None:
        """Return the waiting command for a setting."""
        return next((each for each in self._commands if key and each.key == key), None)

    def first(self) -> Command | None:
        """Return the command that lands next."""
        return min(self._commands, key=lambda command: command.order, default=None)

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
