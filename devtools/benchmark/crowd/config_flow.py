"""A form with nothing in it."""

from typing import Any, override

from homeassistant.config_entries import ConfigFlow, ConfigFlowResult


class CrowdFlow(ConfigFlow, domain="crowd"):
    """Adds the crowd."""

    @override
    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        if user_input is None:
            return self.async_show_form(step_id="user")
        return self.async_create_entry(title="Crowd", data={})
