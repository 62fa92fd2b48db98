"""Offers the intents to language models.

Before 2026.8, Home Assistant does not load this file, and offers every intent itself.
"""

from homeassistant.components.llm import LLMTools
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import llm

from .voice.loader import INTENTS, async_loaded_voice


@callback
def async_get_tools(
    hass: HomeAssistant, llm_context: llm.LLMContext, api_id: str
) -> LLMTools | None:
    """Return the tools, if the assistant can reach a display."""
    handlers = async_loaded_voice(hass, INTENTS)
    if api_id != llm.LLM_API_ASSIST or not handlers:
        return None
    tools = handlers.async_tools(hass, llm_context.assistant)
    return LLMTools(tools=tools) if tools else None
