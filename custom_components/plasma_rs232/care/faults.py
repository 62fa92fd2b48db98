"""Raises a repair issue for a hardware fault that lasts."""

from collections.abc import Collection
from datetime import datetime
from functools import partial

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.event import async_call_later

from ..config.options import poll_interval
from ..const import DOMAIN
from ..protocol import MODELS, Display, Kind, Values
from ..text.names import async_display_name

# A single bad reading must raise no issue, so a fault has to outlast the next reading.
# That is due within a minute, or at the next poll, and commands can delay it.
MIN_DURATION = 90
POLL_DELAY = 30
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
        interval = poll_interval(display.model, entry.options)
        self._duration = max(MIN_DURATION, interval + POLL_DELAY)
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
                    self._hass, self._duration, partial(self._raise, key)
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
