"""The yardstick: the same frames over a bare socket."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import closing
from dataclasses import dataclass
from time import perf_counter
from urllib.parse import urlsplit

from custom_components.plasma_rs232.protocol import MODELS, Value
from custom_components.plasma_rs232.protocol.drivers.binary.queries import Query
from custom_components.plasma_rs232.protocol.drivers.binary.table import BinaryTable

# The simulator needs a moment to accept the connection and go back to sleep.
_SETTLE = 0.01


@dataclass(frozen=True)
class Exchange:
    """A request, and how to read the whole of its reply."""

    request: bytes
    read_reply: Callable[[asyncio.StreamReader], Awaitable[bytes]]


def plasma_command(
    model: str, key: str, value: Value, set_id: int | None = None
) -> Exchange:
    """Return the exchange that sets a setting of a binary model."""
    table = MODELS[model].table
    assert isinstance(table, BinaryTable)
    message = table.commands[key].message({key: value})
    return Exchange(message.encode(set_id), _read_binary)


def plasma_request(query: Query) -> Exchange:
    """Return the exchange that asks a binary model for something."""
    return Exchange(query.message.encode(), _read_binary)


async def _read_binary(reader: asyncio.StreamReader) -> bytes:
    # The fifth byte counts the data, which a checksum follows.
    head = await reader.readexactly(5)
    return head + await reader.readexactly(head[-1] + 1)


def lg_volume(volume: int) -> Exchange:
    """Return the exchange that sets an LG TV's volume."""
    return Exchange(b"kf 01 %02x\r" % volume, lambda reader: reader.readuntil(b"x"))


async def time_exchanges(url: str, *exchanges: Exchange) -> float:
    """Return the seconds from writing the first request to the last reply's last byte."""
    # The simulator paces each connection apart, so this one meets no polls.
    address = urlsplit(url)
    reader, writer = await asyncio.open_connection(address.hostname, address.port)
    with closing(writer):
        await asyncio.sleep(_SETTLE)
        start = perf_counter()
        for each in exchanges:
            writer.write(each.request)
            await each.read_reply(reader)
        return perf_counter() - start
