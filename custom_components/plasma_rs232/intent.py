"""The intents: one for each kind of request, and one for the built-in sentences."""

from typing import Any, override

import voluptuous as vol

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv, intent

from .voice.intents import INTENTS, PlasmaIntent, async_serve
from .voice.sentences import SentenceHandler
from .voice.targets import TARGET_SLOTS, async_displays


async def async_setup_intents(hass: HomeAssistant) -> None:
    """Register the intents."""
    for each in INTENTS:
        intent.async_register(hass, PlasmaIntentHandler(each))
    intent.async_register(hass, SentenceHandler())


class PlasmaIntentHandler(intent.IntentHandler):
    """Checks the slots of a request, and passes it on."""

    platforms = {Platform.MEDIA_PLAYER}

    def __init__(self, handled: PlasmaIntent) -> None:
        """Describe the intent, for language models among others."""
        self._handled = handled
        self.intent_type = handled.intent_type
        self.description = handled.description

    @property
    @override
    def slot_schema(self) -> dict[Any, Any]:
        choices = self._handled.choices
        return {
            vol.Required(self._handled.slot): vol.In(choices) if choices else cv.string,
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
        said, displays = slots[self._handled.slot], async_displays(intent_obj.hass)
        return await async_serve(intent_obj, self._handled, said, slots, displays)
