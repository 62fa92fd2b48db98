"""Diagnostics: enough to replay a problem, and nothing that identifies its owner."""

from dataclasses import asdict
from typing import Any

from homeassistant.components.diagnostics import async_redact_data
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant

from .protocol import SERIAL_NUMBER, port_kind
from .runtime import PlasmaConfigEntry

TO_REDACT = {CONF_DEVICE, SERIAL_NUMBER}


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: PlasmaConfigEntry
) -> dict[str, Any]:
    """Return the diagnostics of one display."""
    diagnostics: dict[str, Any] = {
        "data": entry.data,
        "options": entry.options,
        "port_kind": port_kind(entry.data[CONF_DEVICE]),
    }
    if entry.state is ConfigEntryState.LOADED:
        display = entry.runtime_data.display
        diagnostics |= {
            "line": asdict(display.link.line),
            "connected": display.link.connected,
            "displays_on_port": display.link.users,
            "state": display.state.values,
            "origins": {key: display.origin(key) for key in display.state.values},
            "other_inputs": display.state.other_inputs,
            "learnt": display.learnt.values,
            "check": display.findings,
            "counters": display.link.counters,
            "frames": display.wire_log(),
        }
    return async_redact_data(diagnostics, TO_REDACT)
