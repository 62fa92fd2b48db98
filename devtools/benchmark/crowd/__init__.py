"""An integration that fills a home with lights, and times entities that come and go."""

import asyncio
from time import thread_time

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
)

LIGHTS = 5000
VISITORS = 200


async def async_setup_entry(hass: HomeAssistant, entry: ConfigEntry) -> bool:
    """Add the lights, and an action that responds with the event loop's CPU time."""
    for number in range(LIGHTS):
        hass.states.async_set(
            f"light.crowd_{number}", "on", {"friendly_name": f"Lamp {number}"}
        )

    async def come_and_go(call: ServiceCall) -> ServiceResponse:
        prefix, name = call.data["prefix"], call.data["name"]
        began = thread_time()
        for number in range(VISITORS):
            hass.states.async_set(
                f"{prefix}_{number}", "on", {"friendly_name": f"{name} {number}"}
            )
            await _settle()
        for number in range(VISITORS):
            hass.states.async_remove(f"{prefix}_{number}")
            await _settle()
        return {"seconds": thread_time() - began}

    hass.services.async_register(
        "crowd", "come_and_go", come_and_go, supports_response=SupportsResponse.ONLY
    )
    return True


async def _settle() -> None:
    """Give whatever a change has started the turns that it needs."""
    for _ in range(3):
        await asyncio.sleep(0)
