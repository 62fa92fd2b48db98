"""Registers the intents."""

from homeassistant.core import HomeAssistant

from .voice.loader import INTENTS, async_load_voice


async def async_setup_intents(hass: HomeAssistant) -> None:
    """Register the intents, unless the voice code cannot be loaded."""
    if handlers := await async_load_voice(hass, INTENTS):
        handlers.async_register(hass)
