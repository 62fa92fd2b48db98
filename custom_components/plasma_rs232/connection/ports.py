"""Opens an entry's port, waits for a missing port, and follows one that moves."""

import asyncio
from contextlib import suppress

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryError, ConfigEntryNotReady
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, LOGGER
from ..protocol import (
    MAX_RECONNECT_SECONDS,
    InvalidValueError,
    Line,
    Link,
    PortError,
    printable_port,
)
from ..text.errors import translated
from .access import async_refusals
from .adapters import async_moved_to, async_watch_adapters
from .address import Address
from .links import async_acquire_link, async_opened

# The entries that wait for each port. One task retries for all displays of a chain.
_WAITING: HassKey[dict[tuple[str, Line], set[str]]] = HassKey(f"{DOMAIN}_waiting")
_NOT_LOADED_YET = (ConfigEntryState.SETUP_RETRY, ConfigEntryState.SETUP_IN_PROGRESS)


async def async_open_port(
    hass: HomeAssistant, entry: ConfigEntry
) -> tuple[Address, Link]:
    """Return an entry's address and link during set-up. The caller releases it."""
    _async_follow(hass, entry)
    try:
        address = Address.from_data(entry.data)
    except InvalidValueError as err:
        raise translated(ConfigEntryError, err, hass, entry) from err
    try:
        refusals = await async_refusals(hass, address.port, [entry], async_opened(hass))
        if entry in refusals:
            raise refusals[entry]
        link = await async_acquire_link(hass, address.port, address.line, entry)
    except PortError as err:
        _async_wait_for_port(hass, entry, address)
        raise translated(ConfigEntryNotReady, err, hass, entry) from err

    @callback
    def async_look_for_port(*_: object) -> None:
        if not link.users:  # The link was closed on purpose.
            return
        if entry.state is ConfigEntryState.SETUP_IN_PROGRESS:
            _async_wait_for_port(hass, entry, address)
        elif _async_follow(hass, entry):
            hass.config_entries.async_schedule_reload(entry.entry_id)

    # When an adapter moves, the link may drop before or after Home Assistant reports
    # the new port, so both events are watched.
    entry.async_on_unload(link.listeners.add(async_look_for_port))
    entry.async_on_unload(async_watch_adapters(hass, async_look_for_port))
    return address, link


@callback
def async_was_waiting(hass: HomeAssistant, entry: ConfigEntry) -> bool:
    """Return whether an entry was waiting for its port just before this set-up."""
    return any(entry.entry_id in each for each in hass.data.get(_WAITING, {}).values())


@callback
def _async_follow(hass: HomeAssistant, entry: ConfigEntry) -> bool:
    """Store the new name of an adapter that has moved; return whether it moved."""
    if not (port := async_moved_to(hass, entry.data[CONF_DEVICE])):
        return False
    LOGGER.info("The port of %s has moved to %s", entry.title, printable_port(port))
    return hass.config_entries.async_update_entry(
        entry, data={**entry.data, CONF_DEVICE: port}
    )


@callback
def _async_wait_for_port(
    hass: HomeAssistant, entry: ConfigEntry, address: Address
) -> None:
    """Load an entry as soon as its port is free.

    Home Assistant's own set-up retries can be ten minutes apart.
    """
    waiting, key = hass.data.setdefault(_WAITING, {}), (address.port, address.line)
    if key not in waiting:
        waiting[key] = set()
        # The task belongs to no entry, since Home Assistant cancels an entry's tasks
        # when its set-up fails.
        hass.async_create_background_task(
            _async_keep_trying(hass, *key), "plasma port away", eager_start=False
        )
    waiting[key].add(entry.entry_id)


async def _async_keep_trying(hass: HomeAssistant, port: str, line: Line) -> None:
    waiting = hass.data[_WAITING]

    def entries() -> list[ConfigEntry]:
        return [
            entry
            for entry in hass.config_entries.async_entries(DOMAIN)
            if entry.entry_id in waiting[port, line]
            and entry.state in _NOT_LOADED_YET
            and entry.data[CONF_DEVICE] == port
        ]

    async def async_load(entry: ConfigEntry) -> None:
        if entry.state is ConfigEntryState.SETUP_RETRY:
            await hass.config_entries.async_reload(entry.entry_id)

    next_try = hass.loop.time() + MAX_RECONNECT_SECONDS
    try:
        while True:
            await asyncio.sleep(next_try - hass.loop.time())
            next_try = hass.loop.time() + MAX_RECONNECT_SECONDS
            await asyncio.gather(
                *(async_load(each) for each in entries() if _async_follow(hass, each))
            )
            if not (asking := entries()):
                return
            refusals = await async_refusals(hass, port, asking, async_opened(hass))
            if len(refusals) == len(asking):
                continue
            with suppress(PortError):
                link = await async_acquire_link(hass, port, line)
                # The link stays open while the entries load, since a bridge may need
                # time before it accepts the next connection.
                try:
                    if await link.holds():
                        await asyncio.gather(*map(async_load, entries()))
                finally:
                    await link.release()
    finally:
        del waiting[port, line]
