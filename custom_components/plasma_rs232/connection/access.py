"""Keeps an entry off a port that something else uses, and raises a repair issue."""

from collections.abc import Iterable, Mapping
from itertools import takewhile

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
    ConfigEntryState,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..const import DOMAIN
from ..protocol import PortError, is_network
from ..text.names import async_display_name
from .address import Address, async_addresses
from .claims import ClaimedError, async_claims, refusal
from .identity import ENTRY_ID
from .port_names import async_same_ports, doubt_about

PORT_ISSUE = "port_taken"
CLAIM = "claim"


async def async_refusals(
    hass: HomeAssistant,
    port: str,
    entries: Iterable[ConfigEntry],
    opened: Mapping[ConfigEntry, str],
) -> dict[ConfigEntry, PortError]:
    """Return why some of these entries may not open a port, and update their issues.

    `opened` has the device that each display has open now.
    """
    addresses = {entry: Address.from_data(entry.data) for entry in entries}
    claims = await async_claims(hass, port)
    refusals = {}
    for entry, address in addresses.items():
        if error := (
            refusal(port, claims, address.overruled)
            or await _async_rival(hass, entry, address, opened)
        ):
            refusals[entry] = error
            _async_raise_issue(hass, entry, error)
        else:
            ir.async_delete_issue(hass, DOMAIN, _issue_id(entry))
    return refusals


@callback
def async_withdraw_issues_on_unload(hass: HomeAssistant) -> None:
    """Delete an entry's repair issue when it is disabled, deleted or reloaded."""

    # An entry that waits for its port was never loaded, so its unload cannot delete the
    # issue.
    @callback
    def async_changed(_: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN and entry.state is ConfigEntryState.NOT_LOADED:
            ir.async_delete_issue(hass, DOMAIN, _issue_id(entry))

    async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, async_changed)


async def _async_rival(
    hass: HomeAssistant,
    entry: ConfigEntry,
    address: Address,
    opened: Mapping[ConfigEntry, str],
) -> PortError | None:
    """Return an error if the port name leads to another display's adapter.

    The adapter stays with the display that has it open. Otherwise the entry with the
    more stable port name wins, and then the older entry.
    """
    if is_network(address.port):  # A network address cannot move to another adapter.
        return None
    addresses = async_addresses(hass)
    order = sorted(addresses, key=lambda each: doubt_about(addresses[each].port))
    ahead = set(takewhile(lambda each: each is not entry, order))
    rivals = {
        other: opened.get(other, theirs.port)
        for other, theirs in addresses.items()
        if other is not entry
        and not address.can_share_port_with(theirs)
        and (other in opened or (other in ahead and not other.disabled_by))
    }
    same = await async_same_ports(hass, address.port, [*rivals.values()])
    for other, match in zip(rivals, same, strict=True):
        if match:
            name = async_display_name(hass, other)
            return PortError("port_of_other_display", port=address.port, other=name)
    return None


@callback
def _async_raise_issue(
    hass: HomeAssistant, entry: ConfigEntry, error: PortError
) -> None:
    # The entry was unloaded during the check.
    if entry.state is ConfigEntryState.NOT_LOADED:
        return
    ir.async_create_issue(
        hass,
        DOMAIN,
        _issue_id(entry),
        data={
            ENTRY_ID: entry.entry_id,
            CLAIM: error.key if isinstance(error, ClaimedError) else None,
        },
        is_fixable=True,
        severity=ir.IssueSeverity.ERROR,
        translation_key=error.reason,
        translation_placeholders={
            "display": async_display_name(hass, entry),
            **error.details,
        },
    )


def _issue_id(entry: ConfigEntry) -> str:
    return f"{PORT_ISSUE}_{entry.entry_id}"
