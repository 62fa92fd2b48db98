"""The yardstick: one volume command over a bare socket."""

import asyncio
from contextlib import closing
from dataclasses import dataclass
from time import perf_counter
from urllib.parse import urlsplit

from custom_components.plasma_rs232.protocol.drivers.binary.frames import Message

# So that the simulator has accepted the connection and is asleep again.
_SETTLE = 0.01


@dataclass(frozen=True)
class Exchange:
    """A request, and the length of its acknowledgement."""

    request: bytes
    reply_length: int


def plasma_volume(volume: int, set_id: int | None) -> Exchange:
    """Return the exchange that sets a plasma display's volume."""
    return Exchange(Message(0xDF, 0x7F, bytes((0x05, 0x01, volume))).encode(set_id), 8)


def lg_volume(volume: int) -> Exchange:
    """Return the exchange that sets an LG TV's volume."""
    return Exchange(b"kf 01 %02x\r" % volume, len(b"f 01 OK00x"))


async def time_exchange(url: str, exchange: Exchange) -> float:
    """Return the seconds from writing the request to the reply's last byte."""
    # The simulator paces each connection apart, so this one meets no polls.
    address = urlsplit(url)
    reader, writer = await asyncio.open_connection(address.hostname, address.port)
    with closing(writer):
        await asyncio.sleep(_SETTLE)
        start = perf_counter()
        writer.write(exchange.request)
        await reader.readexactly(exchange.reply_length)
        return perf_counter() - start
