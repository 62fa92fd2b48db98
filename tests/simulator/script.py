"""Plays a script against displays on a loopback line."""

import asyncio
from contextlib import asynccontextmanager

from simulator import BinaryDisplay, Line

# This is longer than any waiting time, and than the usual warm-up.
PAUSE = 7


class Client(asyncio.Protocol):
    """Sends frames, and keeps what arrives."""

    def __init__(self, line):
        self.line = line
        self.display = line.displays[0]
        self.arrived = b""

    def connection_made(self, transport):
        self.transport = transport

    def data_received(self, data):
        self.arrived += data

    async def listen(self, seconds):
        await asyncio.sleep(seconds)
        arrived, self.arrived = self.arrived, b""
        return arrived

    async def ask(self, text, pause=PAUSE):
        """Return what arrives within the pause, without checksum or STX and ETX."""
        if not isinstance(self.display, BinaryDisplay):
            self.transport.write(f"\x02{text}\x03".encode())
            reply = (await self.listen(pause)).decode("latin-1")
            assert not reply or reply[0] + reply[-1] == "\x02\x03"
            return reply[1:-1].replace("\x03\x02", " ")
        frame = bytes.fromhex(text)
        self.transport.write(frame + bytes([sum(frame) % 256]))
        reply = await self.listen(pause)
        assert not reply or reply[-1] == sum(reply[:-1]) % 256
        return reply[:-1].hex(" ").upper()

    async def play(self, script):
        """Return the result of the last of some steps, which commas divide.

        A step is a frame, `!` and a typed command, `+` and seconds to wait, or `?` and
        an attribute to read.
        """
        for step in script.split(", "):
            if step[0] == "!":
                result = self.display.type(step[1:])
                await self.listen(PAUSE)
            elif step[0] == "+":
                result = await self.listen(float(step))
            elif step[0] == "?":
                result = getattr(self.display, step[1:])
            else:
                result = await self.ask(step)
        return result


@asynccontextmanager
async def connected(*displays):
    line = Line(displays)
    port = (await line.serve_tcp()).rpartition(":")[2]
    transport, client = await asyncio.get_running_loop().create_connection(
        lambda: Client(line), "127.0.0.1", port
    )
    try:
        await asyncio.sleep(0.01)
        yield client
    finally:
        transport.close()
        await line.close()


async def play(display, script):
    async with connected(display) as client:
        return await client.play(script)
