"""The displays that are on a port already, and whether one more can join them."""

from collections.abc import Mapping, Sequence
from itertools import compress

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..protocol import InvalidValueError, Model
from ..text.names import async_display_name
from .address import Address, async_addresses
from .links import async_device_of
from .port_names import async_same_ports

type Displays = Mapping[ConfigEntry, Address]
type Guess = tuple[Model, str | None]


class ClashError(InvalidValueError):
    """The address conflicts with that of another display."""

    def __init__(
        self, reason: str, hass: HomeAssistant, other: ConfigEntry, **details: object
    ) -> None:
        super().__init__(reason, other=async_display_name(hass, other), **details)
        self.other = other


async def async_displays_on(
    hass: HomeAssistant, port: str
) -> dict[ConfigEntry, Address]:
    """Return the displays that have this device open, or would open it."""
    addresses = async_addresses(hass)
    devices = [async_device_of(hass, entry) for entry in addresses]
    return dict(
        compress(addresses.items(), await async_same_ports(hass, port, devices))
    )


def join(hass: HomeAssistant, chain: Displays, guesses: Sequence[Guess]) -> Guess:
    """Return the guess that can share a port with these displays."""
    entry, first = next(iter(chain.items()))
    family = first.model.family
    has_id = any(set_id for _, set_id in guesses)
    if not first.set_id and not (has_id and family.longest_chain):
        if entry.disabled_by:
            raise ClashError("port_taken_by_disabled", hass, entry)
        raise ClashError("port_taken", hass, entry)
    guess = next((each for each in guesses if each[0].family is family), None)
    if guess is None:
        raise ClashError("protocol_conflict", hass, entry)
    if not first.set_id:
        raise ClashError("other_needs_set_id", hass, entry)
    if not has_id:
        raise ClashError("set_id_needed", hass, entry)
    for other, address in chain.items():
        if address.set_id == guess[1]:
            raise ClashError("set_id_taken", hass, other, set_id=address.set_id)
    if len(chain) >= family.longest_chain:
        raise ClashError("chain_full", hass, entry)
    return guess
