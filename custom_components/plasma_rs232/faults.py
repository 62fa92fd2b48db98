"""Raises a repair issue for a hardware fault that lasts."""

from datetime import datetime
from functools import partial

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.event import async_call_later

from .const import DOMAIN
from .protocol import Display, Kind, Values

# Longer than any model takes to be asked for its faults again.
LASTING = 90


class FaultWatch:
    """Follows one display's faults."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, display: Display
    ) -> None:
        """Start watching."""
        self._hass = hass
        self._entry = entry
        self._faults = {
            key for key, each in display.readings.items() if each.kind is Kind.PROBLEM
        }
        self._timers: dict[str, CALLBACK_TYPE] = {}
        self._unsubscribe = display.state.listeners.add(self._on_change)

    @callback
    def async_close(self) -> None:
        """Stop watching, and withdraw the issues."""
        self._unsubscribe()
        self._on_change(dict.fromkeys(self._timers, False))

    @callback
    def _on_change(self, changes: Values) -> None:
        for key in self._faults & changes.keys():
            if changes[key] and key not in self._timers:
                self._timers[key] = async_call_later(
                    self._hass, LASTING, partial(self._raise, key)
                )
            elif changes[key] is False and key in self._timers:
                self._timers.pop(key)()
                ir.async_delete_issue(self._hass, DOMAIN, self._issue_id(key))

    @callback
    def _raise(self, key: str, _: datetime) -> None:
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            self._issue_id(key),
            is_fixable=False,
            severity=ir.IssueSeverity.ERROR,
            translation_key=key,
            translation_placeholders={"display": self._entry.title},
        )

    def _issue_id(self, key: str) -> str:
        return f"{key}_{self._entry.entry_id}"
