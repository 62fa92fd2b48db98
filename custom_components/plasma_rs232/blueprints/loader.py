"""Runs the blueprints' installer, whose failure must not keep a display from working.

The installer builds on helpers of the automation integration, which any release of Home
Assistant may change. So the rest of the integration imports only this module.
"""

from homeassistant.core import HomeAssistant
from homeassistant.helpers.importlib import async_import_module

from ..const import LOGGER


async def async_install_blueprints(hass: HomeAssistant) -> None:
    """Install the blueprints, or log why that cannot be done."""
    try:
        installer = await async_import_module(hass, f"{__package__}.installer")
        await installer.async_install(hass)
    except Exception:  # noqa: BLE001
        LOGGER.warning("The blueprints could not be installed", exc_info=True)
