"""The repair that accepts another display in the place of the one that was set up."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import voluptuous as vol

from homeassistant.components.repairs import RepairsFlow
from homeassistant.const import CONF_MODEL
from homeassistant.core import HomeAssistant
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.selector import (
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
)

from .connection.address import Address
from .connection.identity import ENTRY_ID, async_record_identity, fitting_model
from .const import DOMAIN
from .protocol import MODELS, PRODUCT_CODE, models_like

if TYPE_CHECKING:  # Not every supported release has this.
    from homeassistant.components.repairs import RepairsFlowResult


class OtherDisplayFlow(RepairsFlow):
    """Shows both displays, and asks which model the new one is."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Go to the form; what is passed here is not the owner's input."""
        return await self.async_step_confirm()

    async def async_step_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Give the entry to the display that is there now."""
        # Read afresh: the first display may be back by the time this is submitted.
        issue = ir.async_get(self.hass).async_get_issue(DOMAIN, self.issue_id)
        if not issue or not issue.data:
            return self.async_abort(reason="outdated")
        entries = self.hass.config_entries
        entry = entries.async_get_known_entry(str(issue.data[ENTRY_ID]))
        address = Address.from_data(entry.data)
        if user_input is not None:
            address = replace(address, model=MODELS[user_input[CONF_MODEL]])
            async_record_identity(self.hass, entry, issue.data)
            entries.async_update_entry(
                entry, title=address.title_for(entry), data=address.as_data()
            )
            entries.async_schedule_reload(entry.entry_id)
            return self.async_create_entry(data={})

        possible = models_like(address.model, address.set_id)
        likely = fitting_model(address, issue.data.get(PRODUCT_CODE))
        selector = SelectSelector(
            SelectSelectorConfig(
                options=[model.key for model in possible],
                mode=SelectSelectorMode.DROPDOWN,
                translation_key=CONF_MODEL,
            )
        )
        return self.async_show_form(
            step_id="confirm",
            data_schema=vol.Schema(
                {vol.Required(CONF_MODEL, default=likely.key): selector}
            ),
            description_placeholders=issue.translation_placeholders,
        )


async def async_create_fix_flow(
    hass: HomeAssistant, issue_id: str, data: dict[str, str | int | float | None] | None
) -> RepairsFlow:
    """Return the flow for the one kind of issue that can be fixed."""
    return OtherDisplayFlow()
