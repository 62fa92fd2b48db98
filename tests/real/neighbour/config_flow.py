"""Takes any port."""

import voluptuous as vol

from homeassistant.config_entries import ConfigFlow


class NeighbourFlow(ConfigFlow, domain="neighbour"):
    async def async_step_user(self, user_input=None):
        if user_input is None:
            schema = vol.Schema({vol.Optional("device"): str})
            return self.async_show_form(step_id="user", data_schema=schema)
        return self.async_create_entry(title="Receiver", data=user_input)
