"""Takes the speaker's area."""

import voluptuous as vol

from homeassistant.config_entries import ConfigFlow


class SpeakerFlow(ConfigFlow, domain="speaker"):
    async def async_step_user(self, user_input=None):
        if user_input is None:
            return self.async_show_form(
                step_id="user", data_schema=vol.Schema({"area": str})
            )
        return self.async_create_entry(title="Speaker", data=user_input)
