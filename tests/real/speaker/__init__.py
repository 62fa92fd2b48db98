"""Another integration, for the tests: a speaker that finds whatever it is asked for."""


async def async_setup_entry(hass, entry):
    await hass.config_entries.async_forward_entry_setups(entry, ["media_player"])
    return True
