"""One link for each port, shared by config entries and flows."""

import asyncio
from dataclasses import dataclass, field
from itertools import compress

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant, callback
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..protocol import Line, Link, PortError, open_serial, resolve_port
from .access import async_refusals
from .port_names import async_same_ports


class _SharedPort:
    """A link, the entries that use it, and the device that it has opened."""

    def __init__(self, hass: HomeAssistant, name: str, line: Line) -> None:
        self.link = Link(name, line, self._async_open)
        self.names: dict[ConfigEntry, str] = {}
        # The device that was last opened or tried. The port name may lead to another
        # device by now.
        self.device = name
        self._hass = hass

    @callback
    def async_add(self, entry: ConfigEntry, name: str) -> None:
        """Note an entry as a user until it is unloaded."""
        self.names[entry] = name

        @callback
        def async_leave() -> None:
            del self.names[entry]

        entry.async_on_unload(async_leave)

    async def _async_open(
        self, name: str, line: Line
    ) -> tuple[asyncio.StreamReader, asyncio.StreamWriter]:
        # The caller checks for other users of the port before the first open. When a
        # lost port is reopened, that check has to be repeated here.
        if self.link.users:
            # The entry that opened the link may be gone, and its port name may lead to
            # another adapter, so a current entry's name is used.
            name = next(iter(self.names.values()), name)
            await self._async_refuse_if_taken(name)
        self.device = await self._hass.async_add_executor_job(resolve_port, name)
        return await open_serial(self.device, line)

    async def _async_refuse_if_taken(self, name: str) -> None:
        hass = self._hass
        refusals = await async_refusals(hass, name, self.names, async_opened(hass))
        for entry in refusals:
            # The reload makes the entry release the link, and wait for the port as it
            # would after a restart.
            hass.config_entries.async_schedule_reload(entry.entry_id)
        if refusals:
            raise PortError


@dataclass
class _Pool:
    # A closed link is kept, since it tracks waiting times that may still be running.
    ports: list[_SharedPort] = field(default_factory=list)
    lock: asyncio.Lock = field(default_factory=asyncio.Lock)


_POOL: HassKey[_Pool] = HassKey(DOMAIN)


@callback
def async_opened(hass: HomeAssistant) -> dict[ConfigEntry, str]:
    """Return the device of each entry whose port is open."""
    ports = hass.data.setdefault(_POOL, _Pool()).ports
    return {
        entry: port.device
        for port in ports
        if port.link.connected
        for entry in port.names
    }


@callback
def async_device_of(hass: HomeAssistant, entry: ConfigEntry) -> str:
    """Return the device that an entry has open, or else its name for the port."""
    name: str = entry.data[CONF_DEVICE]
    return async_opened(hass).get(entry, name)


async def async_acquire_link(
    hass: HomeAssistant, name: str, line: Line, entry: ConfigEntry | None = None
) -> Link:
    """Return the open link for a port. The caller must release it.

    The caller has made sure that the port is no one else's. For an `entry` in set-up,
    that is checked again whenever the port is reopened.
    """
    pool = hass.data.setdefault(_POOL, _Pool())
    async with pool.lock:
        # The ports are compared afresh, since a replugged adapter changes its names.
        same = await async_same_ports(hass, name, [each.device for each in pool.ports])
        if not (matches := [*compress(pool.ports, same)]):
            matches.append(_SharedPort(hass, name, line))
            pool.ports += matches
    port = max(matches, key=lambda each: (each.link.connected, each.link.users))
    await port.link.acquire(name, line)
    if entry:
        port.async_add(entry, name)
    return port.link
