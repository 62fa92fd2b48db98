"""Offers the intents to language models.

Before 2026.8, Home Assistant does not load this file, and offers every intent itself.
"""

from homeassistant.components.homeassistant.exposed_entities import async_should_expose
from homeassistant.components.llm import LLMTools
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import llm

from .const import DOMAIN
from .intent import PlasmaIntentHandler
from .voice.intents import INTENTS, PlasmaIntent
from .voice.targets import async_displays


@callback
def async_get_tools(
    hass: HomeAssistant, llm_context: llm.LLMContext, api_id: str
) -> LLMTools | None:
    """Return the tools, if the assistant can reach a display."""
    if api_id != llm.LLM_API_ASSIST or not any(
        async_should_expose(hass, llm_context.assistant, display.entity_id)
        for display in async_displays(hass)
    ):
        return None
    return LLMTools(tools=[_tool(each) for each in INTENTS])


def _tool(offered: PlasmaIntent) -> llm.Tool:
    tool = llm.IntentTool(offered.intent_type, PlasmaIntentHandler(offered))
    # Since 2026.9. Until then, a tool's name had to be that of its intent.
    if hasattr(tool, "intent_type"):
        tool.name = f"{DOMAIN}__{offered.intent_type}"
    # Since 2026.10.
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
