"""The cable between clients and a chain of displays, and what can go wrong with it."""

import asyncio
from collections.abc import Callable, Iterable, Sequence
import os

from .binary_display import CHATTER
from .connection import Connection, Port, Settings
from .display import Display
from .faults import GARBAGE, Fault, Faults
from .framing import Frame
from .rfc2217 import Rfc2217Connection, TelnetConnection
from .tcp import TcpConnection, TcpPort
from .terminal import PtyPort
from .typed import choice


class Line:
    """Displays in chain order, and the ports through which they are reached."""

    def __init__(
        self,
        displays: Iterable[Display],
        baud: int | None = None,
        parity: str | None = None,
        turnaround: float = 0.005,
    ) -> None:
        """Set every display to the same line settings, by default the first one's."""
        self.displays = list(displays)
        if len({type(display) for display in self.displays}) != 1:
            raise ValueError("a line needs displays that all speak one protocol")
        first = self.displays[0]
        self.baud = first.baud if baud is None else baud
        self.parity = choice(parity or first.parity, ("none", "odd"))
        if self.baud <= 0:
            raise ValueError("the baud rate must be positive")
        for display in self.displays:
            display.baud, display.parity = self.baud, self.parity
            display.stray_listeners.append(self._send_stray_bytes)
        self.turnaround = turnaround
        self.two_wire = False

        self.received: list[tuple[float, bytes]] = []
        self.connections = 0
        self.client_settings: Settings | None = None
        self.attached: list[Connection] = []
        # Called after each exchange with the request, the reply and a remark.
        self.monitor: Callable[[bytes, bytes, str], None] | None = None
        self._ports: list[Port] = []
        self._faults = Faults()
        self._chatter: asyncio.TimerHandle | None = None

    @property
    def clients(self) -> int:
        """How many TCP connections are open."""
        return sum(isinstance(each, TcpConnection) for each in self.attached)

    async def serve_tcp(self, port: int = 0, *, one_client: bool = False) -> str:
        """Listen as a raw network bridge, and return the URL."""
        return self._serve(TcpPort(self, TcpConnection, port, one_client=one_client))

    async def serve_rfc2217(self, port: int = 0) -> str:
        """Listen as an RFC 2217 bridge, and return the URL."""
        return self._serve(TcpPort(self, Rfc2217Connection, port, one_client=False))

    async def serve_telnet(self, port: int = 0) -> str:
        """Listen as a bridge that was left in telnet mode, and return a raw URL."""
        return self._serve(TcpPort(self, TelnetConnection, port, one_client=False))

    async def serve_pty(self, link: str | os.PathLike[str] | None = None) -> str:
        """Create a pseudo-terminal, and return its path or that of the link to it."""
        return self._serve(PtyPort(self, link))

    def inject(
        self,
        kind: str,
        count: int = 1,
        seconds: float | None = None,
        match: bytes | None = None,
        *,
        place: int = -2,
        bit: int = 0,
    ) -> None:
        """Spoil the next exchanges, or the next whose request contains `match`."""
        self._faults.add(Fault(kind, count, seconds, match or b"", place, bit))

    def random_faults(
        self,
        rate: float,
        seed: int = 0,
        kinds: Sequence[str] = ("drop", "corrupt", "truncate"),
    ) -> None:
        """Spoil a share of all exchanges; a rate of 0 stops it."""
        self._faults.scatter(rate, seed, kinds)

    def clear_faults(self) -> None:
        """Forget the injected and the random faults."""
        self._faults = Faults()

    def hang_up(self) -> None:
        """Throw off the current clients, and go on listening."""
        for connection in self.attached.copy():
            connection.hang_up()

    def half_open(self) -> None:
        """Let nothing pass on the current connections, without closing them."""
        for connection in self.attached:
            connection.dead = True

    def network(self, *, up: bool) -> None:
        """Lose every packet on its way to the bridges, or stop doing so. Linux only."""
        for each in (*self._ports, *self.attached):
            if isinstance(each, TcpPort | TcpConnection):
                each.pass_packets(up=up)

    async def unplug(self, *, silently: bool = False) -> None:
        """Make the ports vanish; silently, TCP clients are not told."""
        for port in self._ports:
            port.close()
        if silently:
            self.half_open()
        else:
            self.hang_up()

    async def replug(self) -> list[str]:
        """Bring the ports back and return them. A pty without a link may move."""
        return [port.open() for port in self._ports]

    async def close(self) -> None:
        """Release every port, connection and timer."""
        await self.unplug()
        self._ports.clear()
        if self._chatter:
            self._chatter.cancel()
            self._chatter = None

    def exchange(self, connection: Connection, frame: Frame) -> None:
        """Hand a frame to the displays at once, and send the reply when it is due."""
        self.received.append((frame.start, frame.data))
        fault = self._faults.take(frame.data)
        chain = self._listening(connection)
        remark = fault.kind if chain else "wrong line settings"
        hurried = [each for each in chain if each.is_within_gap(frame.start)]
        if hurried:
            remark = "too soon after the last frame"
        acting = {each: each.done_at for each in chain}
        reply = fault.spoil(self._reply(chain, frame, fault)) if chain else b""
        if fault.kind in {"echo", "loopback"}:
            connection.send(frame.data, frame.start)
        done = (each.done_at for each in chain if each.done_at != acting[each])
        due = max([frame.end, *done]) + self.turnaround + fault.pause("delay")
        sent_until = connection.send(reply, due, fault.pause("split"))
        for each in chain:
            # A frame that was ignored for coming too soon does not start a new gap.
            if reply or each not in hurried:
                end = sent_until if reply else frame.end
                each.idle_since = max(each.idle_since, end)
        if fault.kind == "hang_up":
            connection.then(due, connection.hang_up)
        if self.monitor:
            self.monitor(frame.data, reply, remark)

    def _listening(self, connection: Connection) -> list[Display]:
        settings = connection.settings
        return [each for each in self.displays if (each.baud, each.parity) == settings]

    @staticmethod
    def _reply(chain: list[Display], frame: Frame, fault: Fault) -> bytes:
        if frame.crowded:
            for display in chain:
                display.violations.append(
                    f"frame not preceded by 4 ms of idle line: {display.show(frame.data)}"
                )
        if frame.crowded or fault.kind in {"ignore", "loopback"}:
            return b""
        if fault.kind == "garbage":
            return GARBAGE
        if fault.kind == "busy":
            # Every display notes the frame, even one that cannot answer it.
            replies = {each: each.busy_reply(frame.data) for each in chain}
            heard = (replies[each] for each in chain if each.listens(frame.start))
            return next(filter(None, heard), b"")
        for display in chain:
            if (reply := display.fixed_reply(frame.data, frame.start)) is not None:
                return reply
        return chain[0].deliver(chain, frame.data, frame.start)

    def _serve(self, port: Port) -> str:
        address = port.open()
        self._ports.append(port)
        if self._chatter is None and any(each.chatter for each in self.displays):
            self._plan_chatter(asyncio.get_running_loop().time() + 1)
        return address

    def _send_stray_bytes(self, data: bytes) -> None:
        for connection in self.attached:
            connection.send(data, asyncio.get_running_loop().time())

    def _plan_chatter(self, when: float) -> None:
        self._chatter = asyncio.get_running_loop().call_at(when, self._send_chatter)

    def _send_chatter(self) -> None:
        now = asyncio.get_running_loop().time()
        for connection in self.attached:
            if any(each.chatter and each.mains for each in self._listening(connection)):
                connection.send(CHATTER, now)
        self._plan_chatter(now + 1)
