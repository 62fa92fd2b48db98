"""Loads the voice code, whose failure must not keep a display from working.

That code builds on Assist's libraries, which any release may change. So the rest of the
integration, even `llm.py` and `intent.py`, imports only this module of `voice/`.
"""

from types import ModuleType

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.importlib import async_import_module
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, LOGGER

SENTENCES = "sentences.provider"
INTENTS = "requests.intent_handlers"
SELECTION = "requests.selection"

_ISSUE = "voice_failed"
_MODULES: HassKey[dict[str, ModuleType | None]] = HassKey(f"{DOMAIN}_voice")
_REPORTED: HassKey[bool] = HassKey(f"{DOMAIN}_voice_failure_reported")


async def async_load_voice(hass: HomeAssistant, name: str) -> ModuleType | None:
    """Return a module of `voice/`, or None if it cannot be imported."""
    modules = hass.data.setdefault(_MODULES, {})
    if name not in modules:
        try:
            modules[name] = await async_import_module(hass, f"{__package__}.{name}")
        except Exception as err:  # noqa: BLE001
            modules[name] = None
            async_report_voice_failure(hass, err)
    return modules[name]


@callback
def async_loaded_voice(hass: HomeAssistant, name: str) -> ModuleType | None:
    """Return a module of `voice/` if it has been loaded."""
    return hass.data.get(_MODULES, {}).get(name)


@callback
def async_report_voice_failure(hass: HomeAssistant, err: Exception) -> None:
    """Log the first failure and raise a repair issue, which lasts until a restart."""
    if hass.data.get(_REPORTED):
        return
    hass.data[_REPORTED] = True
    LOGGER.warning("The built-in voice sentences are off", exc_info=err)
    ir.async_create_issue(
        hass,
        DOMAIN,
        _ISSUE,
        is_fixable=False,
        severity=ir.IssueSeverity.WARNING,
        translation_key=_ISSUE,
    )
