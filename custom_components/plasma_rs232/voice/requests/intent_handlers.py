"""Offers the intents to Home Assistant, and as tools to language models."""

from typing import Any, override

import voluptuous as vol

from homeassistant.components.homeassistant.exposed_entities import async_should_expose
from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import config_validation as cv, intent, llm

from ...config.sources import Sources
from ...connection.address import Address
from ...const import DOMAIN
from ...protocol import CHANNEL
from .intents import INTENTS, PlasmaIntent
from .responses import async_serve
from .targets import TARGET_SLOTS, async_displays, async_entry_of


@callback
def async_register(hass: HomeAssistant) -> None:
    """Register the intents."""
    for each in INTENTS:
        intent.async_register(hass, PlasmaIntentHandler(each))


@callback
def async_tools(hass: HomeAssistant, assistant: str) -> list[llm.Tool]:
    """Return a tool for each intent that a display exposed to `assistant` supports."""
    usable = [
        _usable_settings(entry)
        for each in async_displays(hass)
        if async_should_expose(hass, assistant, each.entity_id)
        and (entry := async_entry_of(hass, each.entity_id))
    ]
    return [
        _tool(each)
        for each in INTENTS
        if any(not each.needs or not keys.isdisjoint(each.needs) for keys in usable)
    ]


def _usable_settings(entry: ConfigEntry) -> set[str]:
    if (address := Address.if_usable(entry.data)) is None:
        return set()
    is_loaded = entry.state is ConfigEntryState.LOADED
    sources = entry.runtime_data.sources if is_loaded else Sources(address.model, {})
    return address.model.table.settings.keys() - (
        set() if sources.tuners else {CHANNEL}
    )


class PlasmaIntentHandler(intent.IntentHandler):
    """Checks the slots of a request, and passes it on."""

    platforms = {Platform.MEDIA_PLAYER}

    def __init__(self, handled: PlasmaIntent) -> None:
        """Take the intent's name and the description that language models read."""
        self._handled = handled
        self.intent_type = handled.intent_type
        self.description = handled.description

    @property
    @override
    def slot_schema(self) -> dict[Any, Any]:
        slot, choices = self._handled.slot, self._handled.choices
        asked = {vol.Required(slot): vol.In(choices) if choices else cv.string}
        return {
            **(asked if slot else {}),
            **self._handled.more_slots,
            **{vol.Optional(slot): cv.string for slot in TARGET_SLOTS},
        }

    @override
    async def async_handle(self, intent_obj: intent.Intent) -> intent.IntentResponse:
        # Language models send blanks for the slots that they mean to leave out.
        given = {
            key: slot
            for key, slot in intent_obj.slots.items()
            if slot["value"] is not None and str(slot["value"]).strip()
        }
        slots = {
            key: slot["value"] for key, slot in self.async_validate_slots(given).items()
        }
        said, displays = (
            slots.get(self._handled.slot, ""),
            async_displays(intent_obj.hass),
        )
        return await async_serve(intent_obj, self._handled.serve, said, slots, displays)


def _tool(offered: PlasmaIntent) -> llm.Tool:
    tool = llm.IntentTool(offered.intent_type, PlasmaIntentHandler(offered))
    # Before 2026.9, a tool's name had to be that of its intent.
    if hasattr(tool, "intent_type"):
        tool.name = f"{DOMAIN}__{offered.intent_type}"
    # Annotations came with 2026.10.
    if hasattr(llm, "ToolAnnotations"):
        tool.title = offered.title
        tool.integration = DOMAIN
        tool.annotations = llm.ToolAnnotations(
            read_only=offered.is_read_only,
            destructive=not offered.is_read_only,
            idempotent=offered.is_idempotent,
            open_world=False,
        )
    return tool
