"""Raises a repair issue for a hardware fault that lasts."""

from collections.abc import Collection
from datetime import datetime
from functools import partial

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.event import async_call_later

from ..const import DOMAIN
from ..protocol import MODELS, Display, Kind, Values
from ..text.names import async_display_name

# At the default poll interval, every model reports a fault twice within this many
# seconds, so a single bad reading raises no issue.
LASTING = 90
FAULTS = frozenset(
    key
    for model in MODELS.values()
    for key, reading in model.table.readings.items()
    if reading.kind is Kind.PROBLEM
)


@callback
def async_withdraw_faults(
    hass: HomeAssistant, entry: ConfigEntry, keys: Collection[str] = FAULTS
) -> None:
    """Delete a display's issues."""
    for key in keys:
        ir.async_delete_issue(hass, DOMAIN, f"{key}_{entry.entry_id}")


class FaultWatch:
    """Watches for faults. An issue stays until the display reports the fault gone."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, display: Display
    ) -> None:
        self._hass = hass
        self._entry = entry
        self._faults = FAULTS & display.readings.keys()
        self._timers: dict[str, CALLBACK_TYPE] = {}
        self._unsubscribe = display.state.listeners.add(self._on_change)
        async_withdraw_faults(hass, entry, FAULTS - self._faults)

    @callback
    def async_close(self) -> None:
        """Stop watching."""
        self._unsubscribe()
        for cancel in self._timers.values():
            cancel()
        if self._entry.disabled_by:
            async_withdraw_faults(self._hass, self._entry)

    @callback
    def _on_change(self, changes: Values) -> None:
        for key in self._faults & changes.keys():
            if cancel := self._timers.pop(key, None):
                cancel()
            if changes[key]:
                self._timers[key] = async_call_later(
                    self._hass, LASTING, partial(self._raise, key)
                )
            elif changes[key] is False:
                async_withdraw_faults(self._hass, self._entry, [key])

    @callback
    def _raise(self, key: str, _: datetime) -> None:
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            f"{key}_{self._entry.entry_id}",
            is_fixable=False,
            is_persistent=True,
            severity=ir.IssueSeverity.ERROR,
            translation_key=key,
            translation_placeholders={
                "display": async_display_name(self._hass, self._entry)
            },
        )
