"""Lets displays change places whose ports, or set IDs, have been mixed up."""

import asyncio
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass, replace

from homeassistant.config_entries import ConfigEntry, ConfigError
from homeassistant.core import HomeAssistant

from ..protocol import PortError
from ..text.names import async_display_name
from .address import Address, async_addresses, async_move
from .chain import ClashError, Displays, async_displays_on
from .identity import async_forget_identity
from .links import async_device_of
from .port_names import async_same_port


@dataclass(frozen=True)
class Trade:
    """New addresses for the displays that make way for the one being reconfigured."""

    # The old addresses, including that of the display being reconfigured.
    before: Displays
    # These displays move to the port that the reconfigured display gives up. This is
    # empty when only set IDs are traded.
    leaving: Displays
    # These displays end up on the wanted port, beside the one being reconfigured.
    beside: Displays

    async def async_carry_out(
        self, hass: HomeAssistant, entry: ConfigEntry, address: Address
    ) -> None:
        """Move every display, or none."""
        async with async_paused(hass, self.before):
            now = async_addresses(hass)
            for each, was in self.before.items():
                if now.get(each) != was:
                    raise _not_changed(hass, each)
            # Nothing is awaited from here on, so all entries are changed and saved
            # together.
            for each, new in {**self.leaving, **self.beside, entry: address}.items():
                async_move(hass, each, new)
                # An entry may have recorded the other display's identity, if the two
                # were mixed up from the start.
                async_forget_identity(hass, each)


async def async_plan_trade(
    hass: HomeAssistant, entry: ConfigEntry, port: str, clash: ClashError
) -> Trade | None:
    """Return the trade that gets a display out of an entry's way, if there is one."""
    addresses = async_addresses(hass)
    if not (own := addresses.get(entry)):
        return None
    on_own_port = await async_displays_on(hass, async_device_of(hass, entry))
    chain = {e: a for e, a in on_own_port.items() if own.can_share_port_with(a)}
    if partner := chain.get(clash.other):
        if clash.reason != "set_id_taken":
            return None
        beside = {clash.other: replace(partner, set_id=own.set_id)}
        return Trade({entry: own, clash.other: partner}, {}, beside)
    # If this entry's own port name also leads to the wanted port, giving that name to
    # the other displays would not move them.
    if await async_same_port(hass, own.port, port):
        return None
    # A cable leads to a whole chain, so every display on either port moves.
    there = await async_displays_on(hass, async_device_of(hass, clash.other))
    others = {e: a for e, a in there.items() if e is not entry}
    return Trade(
        {entry: own, **chain, **others},
        {e: a.on_port_of(own) for e, a in others.items()},
        {e: a.on_port_of(addresses[clash.other]) for e, a in chain.items()},
    )


@asynccontextmanager
async def async_paused(
    hass: HomeAssistant, entries: Iterable[ConfigEntry]
) -> AsyncIterator[None]:
    """Unload entries for the length of the block, so that they free their ports."""
    paused = []

    async def async_resume(entry: ConfigEntry) -> None:
        with suppress(ConfigError):  # The entry has been deleted meanwhile.
            await hass.config_entries.async_reload(entry.entry_id)

    try:
        for entry in entries:
            with suppress(ConfigError):
                if await hass.config_entries.async_unload(entry.entry_id):
                    paused.append(entry)
                    continue
            raise _not_changed(hass, entry)
        yield
    finally:
        await asyncio.gather(*map(async_resume, paused))


def _not_changed(hass: HomeAssistant, entry: ConfigEntry) -> PortError:
    return PortError("not_changed", other=async_display_name(hass, entry))
