"""Diagnostics: enough to simulate a display, and nothing that identifies its owner."""

from dataclasses import asdict
import json
from typing import Any

from homeassistant.components.diagnostics import REDACTED, async_redact_data
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant

from .connection.address import Address
from .const import (
    CONF_INPUT_PLAYERS,
    CONF_INPUTS,
    CONF_OVERRULED,
    CONF_OWN_INPUTS,
    CONF_RECEIVER_SOURCES,
    CONF_VOLUME_PLAYER,
)
from .protocol import SERIAL_NUMBER, port_kind
from .runtime import PlasmaConfigEntry
from .storage.evidence import EvidenceFile
from .storage.store import async_load_findings

TO_REDACT = {
    CONF_DEVICE,
    CONF_OVERRULED,
    CONF_VOLUME_PLAYER,
    SERIAL_NUMBER,
    "monitor_name",
}
# This leaves room for Home Assistant's own data in a download of under 200 kB.
MAX_SIZE = 180_000
# These lists are trimmed if the report is too large. The index is the less useful end,
# from which items are removed.
_SHORTENED = {"frames": 0, "transcript": -1, "exchanges": -1}


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: PlasmaConfigEntry
) -> dict[str, Any]:
    """Return the diagnostics of one display."""
    report: dict[str, Any] = {
        "data": entry.data,
        "options": _without_names(dict(entry.options)),
        "port_kind": port_kind(entry.data[CONF_DEVICE]),
    }
    if entry.state is ConfigEntryState.LOADED:
        display = entry.runtime_data.display
        report |= {
            "line": asdict(display.link.line),
            "connected": display.link.connected,
            "displays_on_port": display.link.users,
            "state": display.state.values,
            "origins": {key: display.origin(key) for key in display.state.values},
            "other_inputs": display.state.other_inputs,
            "learnt": display.learnt.values,
            "check": display.findings,
            "counters": display.link.counters,
            **display.evidence.export(),
            "frames": display.wire_log(),
        }
    elif address := Address.if_usable(entry.data):
        report["check"] = await async_load_findings(hass, entry, address.model)
        report |= await EvidenceFile(hass, entry).async_read() or {}
    return _within_size(async_redact_data(report, TO_REDACT))


def _without_names(options: dict[str, Any]) -> dict[str, Any]:
    """Redact the names of inputs and players, which may contain a person's name."""
    for name in options.keys() & {
        CONF_INPUTS,
        CONF_INPUT_PLAYERS,
        CONF_RECEIVER_SOURCES,
    }:
        options[name] = dict.fromkeys(options[name], REDACTED)
    if own := options.get(CONF_OWN_INPUTS):
        options[CONF_OWN_INPUTS] = [*own.values()]
    return options


def _within_size(report: dict[str, Any]) -> dict[str, Any]:
    lists = [name for name in _SHORTENED if name in report]
    while _size(report) > MAX_SIZE and any(report[name] for name in lists):
        name = max(lists, key=lambda name: _size({name: report[name]}))
        for _ in range(len(report[name]) // 4 + 1):
            report[name].pop(_SHORTENED[name])
    return report


def _size(data: dict[str, Any]) -> int:
    return len(json.dumps({"data": data}, indent=2, default=str))
