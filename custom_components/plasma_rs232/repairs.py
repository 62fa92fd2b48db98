"""Repair flows for a port in use, a different display, and unreadable replies."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import voluptuous as vol

from homeassistant.components import repairs
from homeassistant.components.repairs import RepairsFlow
from homeassistant.config_entries import SOURCE_RECONFIGURE, ConfigEntry
from homeassistant.const import CONF_MODEL
from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import issue_registry as ir

from .connection.access import CLAIM, PORT_ISSUE
from .connection.address import Address, async_move
from .connection.chain import async_displays_on
from .connection.claims import overruling
from .connection.forms import Dropdown
from .connection.identity import ENTRY_ID, async_record_identity, fitting_model
from .connection.unreadable import UNREADABLE_ISSUE
from .const import DOMAIN
from .protocol import MODELS, PRODUCT_CODE, models_like
from .text.markdown import as_markdown

if TYPE_CHECKING:  # Older Home Assistant releases lack this type.
    from homeassistant.components.repairs import RepairsFlowResult


class _DisplayRepair(RepairsFlow):
    """A repair for one display, whose issue may be deleted while the flow is open."""

    def _read_issue(self) -> tuple[ConfigEntry, dict[str, Any], dict[str, str]]:
        """Return the issue's entry, its data, and its placeholders as Markdown."""
        issue = ir.async_get(self.hass).async_get_issue(DOMAIN, self.issue_id)
        if not issue or not issue.data:
            raise AbortFlow("outdated")
        facts = issue.translation_placeholders or {}
        return (
            self.hass.config_entries.async_get_known_entry(str(issue.data[ENTRY_ID])),
            issue.data,
            {name: as_markdown(text) for name, text in facts.items()},
        )


class OtherDisplayFlow(_DisplayRepair):
    """Shows both displays, and asks which model the new one is."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Go to the form; what is passed here is not the owner's input."""
        return await self.async_step_confirm()

    async def async_step_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Reassign the entry to the display that answers now."""
        entry, found, placeholders = self._read_issue()
        address = Address.from_data(entry.data)
        if user_input is not None:
            async_record_identity(self.hass, entry, found)
            model = MODELS[user_input[CONF_MODEL]]
            async_move(self.hass, entry, replace(address, model=model))
            self.hass.config_entries.async_schedule_reload(entry.entry_id)
            return self.async_create_entry(data={})

        possible = models_like(address.model, address.set_id)
        likely = fitting_model(address, found.get(PRODUCT_CODE))
        selector = Dropdown(CONF_MODEL, (model.key for model in possible))
        return self.async_show_form(
            step_id="confirm",
            data_schema=vol.Schema(
                {vol.Required(CONF_MODEL, default=likely.key): selector}
            ),
            description_placeholders=placeholders,
        )


class PortTakenFlow(_DisplayRepair):
    """Names the port's other user, and offers to choose another port or keep it."""

    _claim: str  # This is the claim that the owner was shown.

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Offer the ways forward."""
        _, data, placeholders = self._read_issue()
        self._claim = data[CLAIM]
        return self.async_show_menu(
            step_id="init",
            menu_options=["choose_port", "keep_port"]
            if self._claim
            else ["choose_port"],
            description_placeholders=placeholders,
        )

    async def async_step_choose_port(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Go on to Reconfigure. The issue stays until the display has its port."""
        entry, _, _ = self._read_issue()
        # Older releases cannot lead from a repair to another dialog.
        if not hasattr(repairs, "FlowType"):
            return self.async_abort(reason="reconfigure")
        flow = await self.hass.config_entries.flow.async_init(
            DOMAIN, context={"source": SOURCE_RECONFIGURE, "entry_id": entry.entry_id}
        )
        return self.async_abort(
            reason="reconfigure",
            next_flow=(repairs.FlowType.CONFIG_FLOW, flow["flow_id"]),
        )

    async def async_step_keep_port(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Store that the other claim is outdated, for every display on the port."""
        entry, _, _ = self._read_issue()
        displays = await async_displays_on(
            self.hass, Address.from_data(entry.data).port
        )
        for each, address in displays.items():
            overruled = overruling(*address.overruled, self._claim)
            async_move(self.hass, each, replace(address, overruled=overruled))
        # No reload is needed: the displays keep retrying, and open the port at the next
        # try.
        return self.async_create_entry(data={})


class UnreadableRepliesFlow(_DisplayRepair):
    """Shows what the display answers, and offers to stop listening to it."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Go to the form; what is passed here is not the owner's input."""
        return await self.async_step_confirm()

    async def async_step_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Set the display up to send only."""
        entry, _, placeholders = self._read_issue()
        if user_input is None:
            return self.async_show_form(
                step_id="confirm", description_placeholders=placeholders
            )
        async_move(
            self.hass, entry, replace(Address.from_data(entry.data), one_way=True)
        )
        self.hass.config_entries.async_schedule_reload(entry.entry_id)
        return self.async_create_entry(data={})


async def async_create_fix_flow(
    hass: HomeAssistant, issue_id: str, data: dict[str, str | int | float | None] | None
) -> RepairsFlow:
    """Return the flow for an issue that can be fixed."""
    if issue_id.startswith(UNREADABLE_ISSUE):
        return UnreadableRepliesFlow()
    return PortTakenFlow() if issue_id.startswith(PORT_ISSUE) else OtherDisplayFlow()
