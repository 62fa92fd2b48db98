"""Records which display an entry is for, and notices another one on its port."""

from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr, issue_registry as ir

from ..const import DOMAIN
from ..protocol import (
    PRODUCT_CODE,
    SERIAL_NUMBER,
    Display,
    Model,
    Values,
    model_from_product_code,
    models_like,
)
from ..text.names import async_display_name
from .address import Address

# The device registry field for each identifying value that a display reports.
IDENTITY = {PRODUCT_CODE: "model_id", SERIAL_NUMBER: "serial_number"}
ENTRY_ID = "entry_id"


def fitting_model(address: Address, product_code: object) -> Model:
    """Return the model to use for a display that reports this product code."""
    named = model_from_product_code(str(product_code))
    if address.model.stands_in_as or not named:
        return address.model
    return (
        named if named in models_like(address.model, address.set_id) else address.model
    )


@callback
def async_record_identity(
    hass: HomeAssistant, entry: ConfigEntry, identity: Mapping[str, object]
) -> None:
    """Make this the identity of an entry's device, in place of the one it had."""
    registry = dr.async_get(hass)
    fields: dict[str, Any] = {name: identity.get(key) for key, name in IDENTITY.items()}
    for device in dr.async_entries_for_config_entry(registry, entry.entry_id):
        registry.async_update_device(device.id, **fields)


@callback
def async_forget_identity(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Let the next display that answers become the entry's own."""
    async_record_identity(hass, entry, {})


class IdentityWatch:
    """Compares the identity that a display reports with the device registry's."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, display: Display
    ) -> None:
        self.is_another = False
        self._hass = hass
        self._entry = entry
        self._display = display
        self._issue_id = f"other_display_{entry.entry_id}"
        self._unsubscribe = display.state.listeners.add(self._on_change)

    @callback
    def async_close(self) -> None:
        """Stop watching, and withdraw the issue."""
        self._unsubscribe()
        ir.async_delete_issue(self._hass, DOMAIN, self._issue_id)

    @callback
    def _on_change(self, changes: Values) -> None:
        if not any(changes.get(key) for key in IDENTITY):
            return
        # The first poll comes before the entities have made the device.
        device = dr.async_get(self._hass).async_get_or_create(
            config_entry_id=self._entry.entry_id,
            identifiers={(DOMAIN, self._entry.entry_id)},
        )
        state = self._display.state
        found = {key: str(state[key]) for key in IDENTITY if state[key]}
        known = {
            key: value
            for key, name in IDENTITY.items()
            if (value := getattr(device, name))
        }
        self.is_another = self._differs(known, found)
        if self.is_another:
            self._raise(known, found)
        else:
            async_record_identity(self._hass, self._entry, known | found)
            ir.async_delete_issue(self._hass, DOMAIN, self._issue_id)

    def _differs(self, known: dict[str, str], found: dict[str, str]) -> bool:
        if any(known[key] != found[key] for key in known.keys() & found.keys()):
            return True
        # A product code in the registry has been accepted already, even if it does not
        # match the entry's model.
        address = Address.from_data(self._entry.data)
        return (
            PRODUCT_CODE not in known
            and fitting_model(address, found.get(PRODUCT_CODE)) is not address.model
        )

    def _raise(self, known: dict[str, str], found: dict[str, str]) -> None:
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            self._issue_id,
            data={ENTRY_ID: self._entry.entry_id, **found},
            is_fixable=True,
            severity=ir.IssueSeverity.WARNING,
            translation_key="other_display",
            translation_placeholders={
                "display": async_display_name(self._hass, self._entry),
                "expected": _label({PRODUCT_CODE: self._display.model.name} | known),
                "found": _label(found),
            },
        )


def _label(identity: dict[str, str]) -> str:
    return " · ".join(identity.values())
