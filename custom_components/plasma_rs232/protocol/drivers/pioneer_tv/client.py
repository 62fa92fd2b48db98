"""Sends requests to one set, and handles its refusals and its on-screen display."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from functools import partial

from ...errors import NoReplyError, PlasmaError, RefusedError
from ...features.state import State
from ...port.link import Link
from ...retry import retry
from ..text import TextFrameReader
from .frames import NOT_NOW, UNKNOWN_COMMAND, EchoReader, encode
from .table import HIDE, SHOW
from .timing import TIMING

_LACKS = "lacks_"


class UnknownCommandError(RefusedError):
    """The set does not have this command."""

    reason = "unknown_command"
    is_final = True


class TvClient:
    """The conversation with one set."""

    def __init__(self, link: Link, learnt: State) -> None:
        """Keep what the set turns out to lack in `learnt`."""
        # Commands hold this lock, and so does any sequence of several exchanges.
        self.lock = asyncio.Lock()
        # An earlier run may have left the on-screen display hidden.
        self.may_be_hidden = True
        self._link = link
        self._learnt = learnt

    def lacks(self, text: str) -> bool:
        """Return whether the set has been found not to know a command."""
        return bool(self._learnt[_LACKS + text[:3]])

    def forget_unsupported(self) -> None:
        """Forget what the set was found to lack."""
        self._learnt.update(
            {k: None for k in self._learnt.values if k.startswith(_LACKS)}
        )

    async def send(self, text: str) -> None:
        """Send a command to which no reply can come."""
        async with self._link.lock.take(urgent=True):
            await self._link.send(encode(text), TIMING)

    async def exchange(
        self,
        text: str,
        turnaround: float = TIMING.command_reply,
        *,
        urgent: bool = True,
        reader: TextFrameReader | None = None,
    ) -> str:
        """Send a command or a query once, and return its reply."""
        async with self._link.lock.take(urgent=urgent):
            reply = await self._link.exchange(
                encode(text), reader or EchoReader(text), turnaround, TIMING
            )
        if reply in (UNKNOWN_COMMAND, NOT_NOW):
            raise UnknownCommandError if reply == UNKNOWN_COMMAND else RefusedError
        return reply

    async def if_known(
        self, text: str, turnaround: float = TIMING.reply, *, urgent: bool = True
    ) -> str:
        """Send a command that the set may lack, and remember if the set lacks it."""
        if self.lacks(text):
            raise UnknownCommandError
        # ERR does not name its command and may be a late reply to another, so only a
        # second ERR counts.
        with suppress(UnknownCommandError):
            return await self.exchange(text, turnaround, urgent=urgent)
        try:
            return await self.exchange(text, turnaround, urgent=urgent)
        except UnknownCommandError:
            self._learnt.update({_LACKS + text[:3]: True})
            raise

    @asynccontextmanager
    async def hidden(self) -> AsyncIterator[None]:
        """Keep queries from drawing on the picture. The caller holds the lock."""
        try:
            # The flag is set first, since the command may arrive and its echo be lost.
            self.may_be_hidden = True
            await self._set_osd(HIDE, SHOW)
            yield
        finally:
            await self.show()

    async def ask_unseen(
        self, query: str, turnaround: float, *, is_settling: bool
    ) -> str:
        """Query a set that may be in standby, without drawing on its screen.

        The caller holds the lock.
        """
        self.may_be_hidden = True
        if not await self._takes(HIDE, turnaround):
            # A refusal may also mean "already so" or "busy".
            is_shown = await self._takes(SHOW, turnaround)
            if not await self._takes(HIDE, turnaround):
                if is_shown:
                    raise NoReplyError
                # A settling set may refuse to hide, and still draw the query's reply.
                if is_settling:
                    raise RefusedError
                # A set that refuses both commands has no picture for the query to draw
                # on.
                return await self.if_known(query, turnaround)
        try:
            return await self.ask_patiently(query)
        finally:
            await self.show()

    async def ask_patiently(self, query: str) -> str:
        """Query a set that is known to be on, and retry while it refuses."""
        deadline = asyncio.get_running_loop().time() + TIMING.busy
        return await retry(partial(self.if_known, query), deadline, on=(RefusedError,))

    async def show(self) -> None:
        """Restore the on-screen display. If that fails, the next call tries again."""
        if self.may_be_hidden and not self.lacks(SHOW):
            with suppress(PlasmaError):
                await self._set_osd(SHOW, HIDE)
                self.may_be_hidden = False

    async def _takes(self, text: str, turnaround: float = TIMING.command_reply) -> bool:
        """Return whether the set echoes a command that it knows."""
        try:
            await self.if_known(text, turnaround)
        except UnknownCommandError:
            raise
        except RefusedError:
            return False
        return True

    async def _set_osd(self, text: str, opposite: str) -> None:
        if not await self._takes(text):
            # A refusal may mean "already so" or "busy", so only an echo is proof.
            with suppress(RefusedError):
                await self.exchange(opposite)
            await self.exchange(text)
