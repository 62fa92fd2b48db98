"""One link for each port, shared by config entries and flows."""

import asyncio
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress

from homeassistant.components import usb
from homeassistant.core import HomeAssistant
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..protocol import Line, Link, same_port


@dataclass
class _Pool:
    # A closed link is kept: it knows the waiting times that are still running.
    links: list[Link] = field(default_factory=list)
    lock: asyncio.Lock = field(default_factory=asyncio.Lock)


_POOL: HassKey[_Pool] = HassKey(DOMAIN)


async def async_same_ports(
    hass: HomeAssistant, port: str, others: Sequence[str]
) -> list[bool]:
    """Return for each of the other names whether it leads to this port."""
    return await hass.async_add_executor_job(
        lambda: [same_port(port, other) for other in others]
    )


async def async_other_users(hass: HomeAssistant, port: str) -> list[str]:
    """Return the titles of the other integrations' entries and apps that use a port."""
    # Home Assistant knows them from 2026.9.
    if not (find := getattr(usb, "async_get_serial_port_consumers", None)):
        return []
    # Home Assistant looks for apps only on the ports that it is given.
    ours = usb.SerialDevice(
        device=port, serial_number=None, manufacturer=None, description=None
    )
    users = [
        (user.title, name)
        for listed, consumers in (await find(hass, [ours])).items()
        for user in consumers
        if user.active and user.domain != DOMAIN
        for name in _full_names(hass, listed, user.config_entry_id)
    ]
    same = await async_same_ports(hass, port, [name for _, name in users])
    return [title for title, _ in compress(users, same)]


def _full_names(hass: HomeAssistant, listed: str, entry_id: str | None) -> list[str]:
    """Return a port as its entry has it: the listed one lacks a proxy's name."""
    entry = hass.config_entries.async_get_entry(entry_id or "")
    texts = _texts([entry.data, entry.options]) if entry else ()
    return [text for text in texts if text.startswith(f"{listed}?")] or [listed]


def _texts(values: Iterable[object]) -> Iterator[str]:
    for value in values:
        if isinstance(value, str):
            yield value
        elif isinstance(value, Mapping):
            yield from _texts(value.values())


async def async_acquire_link(hass: HomeAssistant, port: str, line: Line) -> Link:
    """Return the open link for a port. The caller must release it."""
    pool = hass.data.setdefault(_POOL, _Pool())
    async with pool.lock:
        # The ports are compared afresh, since a replugged adapter changes its names.
        same = await async_same_ports(hass, port, [link.port for link in pool.links])
        matches = [link for link, match in zip(pool.links, same, strict=True) if match]
        if not matches:
            matches.append(Link(port, line))
            pool.links += matches
    link = max(matches, key=lambda link: link.users)
    await link.acquire(port, line)
    return link
