"""Checks a user's permissions where no entity action of Home Assistant does so."""

from collections.abc import Callable

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.core import Context, HomeAssistant


async def async_permission(
    hass: HomeAssistant, context: Context
) -> Callable[[str], bool]:
    """Return a test of whether a context's user may control an entity."""
    if not context.user_id:
        return lambda _: True
    user = await hass.auth.async_get_user(context.user_id)
    return lambda entity_id: bool(
        user
        and (user.is_admin or user.permissions.check_entity(entity_id, POLICY_CONTROL))
    )
