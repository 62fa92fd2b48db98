"""The config flow: adding a display, and changing how it is reached."""

import asyncio
from collections.abc import Coroutine, Iterable
from typing import Any, override

import voluptuous as vol

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigFlow,
    ConfigFlowResult,
)
from homeassistant.const import CONF_DEVICE, CONF_MODEL
from homeassistant.core import callback

from .connection.adapters import async_is_listed
from .connection.chain import ClashError
from .connection.claims import ClaimedError
from .connection.finder import Finder
from .connection.forms import (
    LINE_SETTINGS,
    OWN_PORT,
    SET_ID_SCHEMA,
    Dropdown,
    form_schema,
    form_values,
)
from .connection.hints import help_page
from .connection.identity import async_forget_identity
from .const import CONF_SET_ID, DOMAIN
from .options_flow import PlasmaOptionsFlow
from .protocol import FIRST_ID, MODELS, Model, PlasmaError
from .text.markdown import as_markdown
from .text.names import async_display_name

# Unsupported displays also answer these families' requests, so their model steps warn
# about that.
MODEL_STEPS = {
    "cmx": "model_pioneer",
    "television": "model_pioneer",
    "panasonic": "model_panasonic",
}


class PlasmaConfigFlow(ConfigFlow, domain=DOMAIN):
    """Asks for a port, finds the display on it, and explains any failure."""

    VERSION = 1

    _finder: Finder
    _clash: ClashError
    _search: asyncio.Task[None] | None = None
    _assigning = False
    _is_port_typed = False

    def __init__(self) -> None:
        self._entry: ConfigEntry | None = None
        self._form: dict[str, Any] = {}
        self._shown_claims: list[str] = []
        self._overruled: list[str] = []

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> PlasmaOptionsFlow:
        """Return the options flow."""
        return PlasmaOptionsFlow()

    @override
    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the port and the model, and try the most likely settings."""
        if user_input is None:
            return self._show_form()
        if user_input.pop(OWN_PORT, False):
            self._overruled += self._shown_claims
        port = user_input.get(CONF_DEVICE)
        self._form |= {**user_input, CONF_DEVICE: port}
        self._is_port_typed = bool(port) and not await async_is_listed(
            self.hass, str(port)
        )
        if port is None:  # Emptying a typed address brings the list back.
            return self._show_form()
        self._assigning = False
        form = self._form | self._form.get(LINE_SETTINGS, {})
        try:
            self._finder = Finder(self.hass, form, self._entry, self._overruled)
        except PlasmaError as err:
            return self._show_form(err)
        return await self._async_try()

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the port and the model of a display that is already set up."""
        if not self._entry:
            self._entry = self._get_reconfigure_entry()
            self._form = form_values(self._entry.data)
        return await self.async_step_user(user_input)

    async def async_step_offer_trade(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Offer to change places with the display that has this port or set ID."""
        trade = self._finder.trade
        assert trade is not None
        assert self._entry is not None
        others = trade.leaving or trade.beside
        step = "offer_trade" if self._finder.can_answer else "offer_blind_trade"
        return self.async_show_menu(
            step_id=step if trade.leaving else "offer_id_trade",
            menu_options=["trade", "no_trade"],
            description_placeholders={
                "display": self._names(e for e in trade.before if e not in others),
                "other": self._names(others),
            },
        )

    async_step_offer_id_trade = async_step_offer_blind_trade = async_step_offer_trade

    async def async_step_trade(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Look for the display at the other entry's address, before swapping them."""
        return await self._async_try()

    async def async_step_no_trade(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Return to the form, with the error about the port or set ID in use."""
        return self._show_form(self._clash)

    async def async_step_search(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show progress while the other line settings are tried."""
        if self._search and not self._search.done():
            return self.async_show_progress(
                step_id="search", progress_action="search", progress_task=self._search
            )
        return self.async_show_progress_done(next_step_id="searched")

    async def async_step_searched(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Go on from the result of the search."""
        assert self._search is not None
        try:
            self._search.result()
        except PlasmaError as err:
            return self._show_form(err)
        return await self._async_conclude()

    async def async_step_model(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the model of a display that does not report it."""
        if user_input:
            return await self._async_finish(MODELS[user_input[CONF_MODEL]])
        models = self._finder.possible_models
        return self.async_show_form(
            step_id=MODEL_STEPS.get(models[0].family.help_topic, "model"),
            # The field is optional, since the frontend preselects the first option of a
            # required field.
            data_schema=vol.Schema(
                {
                    vol.Optional(CONF_MODEL): Dropdown(
                        CONF_MODEL, (m.key for m in models)
                    )
                }
            ),
            errors={} if user_input is None else {"base": "model_needed"},
        )

    async_step_model_pioneer = async_step_model_panasonic = async_step_model

    async def async_step_no_answer(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Explain what was received instead of a valid reply, and offer next steps."""
        finder = self._finder
        offers = {
            self._form_step: True,
            "send_only": finder.can_send_only,
            "assign_id": finder.can_assign_id,
            # After an unconfirmed ID assignment, the entry could store an ID that the
            # display does not have.
            "add_anyway": finder.model is not None and not self._assigning,
        }
        step, placeholders = help_page(
            finder.result,
            finder.model,
            finder.attempts[0].set_id if finder.set_id else None,
            finder.other_display,
        )
        return self.async_show_menu(
            step_id=step,
            menu_options=[each for each in offers if offers[each]],
            description_placeholders=placeholders,
        )

    # Home Assistant looks up a page's text by step ID, so each case needs its own step.
    async_step_no_answer_id = async_step_no_answer_chain = async_step_no_answer
    async_step_no_answer_nec = async_step_no_answer_nec_id = async_step_no_answer
    async_step_no_answer_cmx_id = async_step_no_answer
    async_step_no_answer_television = async_step_no_answer
    async_step_no_answer_panasonic = async_step_no_answer
    async_step_other_form = async_step_no_answer
    async_step_garbage = async_step_text_reply = async_step_echo = async_step_no_answer

    async def async_step_no_id(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Explain that this model answers only once it has an ID."""
        return self.async_show_menu(
            step_id="no_id", menu_options=["assign_id", "add_anyway", self._form_step]
        )

    async def async_step_assign_id(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Have the owner confirm an ID, and give it to the display."""
        finder, errors, details = self._finder, {}, {}
        if user_input is not None:
            try:
                await finder.async_prepare(user_input[CONF_SET_ID].strip() or FIRST_ID)
            except PlasmaError as err:
                errors["base"], details = err.reason, err.details
            else:
                self._assigning = True
                return await self._async_start(
                    finder.async_search(finder.attempts, with_new_id=True)
                )
        return self.async_show_form(
            step_id="assign_id",
            data_schema=self.add_suggested_values_to_schema(
                SET_ID_SCHEMA, {CONF_SET_ID: finder.set_id or FIRST_ID}
            ),
            errors=errors,
            description_placeholders=details,
        )

    async def async_step_send_only(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Go on with a display whose answers cannot be read."""
        self._finder.send_only()
        return await self._async_conclude()

    async def async_step_add_anyway(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Add the chosen model although the display has not answered."""
        assert self._finder.model is not None
        return await self._async_finish(self._finder.model)

    @property
    def _form_step(self) -> str:
        return SOURCE_RECONFIGURE if self._entry else "user"

    def _names(self, entries: Iterable[ConfigEntry]) -> str:
        return ", ".join(as_markdown(async_display_name(self.hass, e)) for e in entries)

    def _show_form(self, error: PlasmaError | None = None) -> ConfigFlowResult:
        self._shown_claims = [error.key] if isinstance(error, ClaimedError) else []
        schema = form_schema(
            is_typed=self._is_port_typed, is_claimed=bool(self._shown_claims)
        )
        return self.async_show_form(
            step_id=self._form_step,
            data_schema=self.add_suggested_values_to_schema(schema, self._form),
            errors={"base": error.reason} if error else {},
            description_placeholders=error.details if error else None,
        )

    async def _async_try(self) -> ConfigFlowResult:
        finder = self._finder
        try:
            await finder.async_prepare()
            if not finder.can_answer:
                await finder.async_check_port()
                if finder.one_way or finder.trade:
                    return await self.async_step_add_anyway()
                return await self.async_step_no_id()
            await finder.async_search(finder.attempts[:1])
        except ClashError as err:
            self._clash = err
            if await finder.async_plan_trade(err):
                return await self.async_step_offer_trade()
            return self._show_form(err)
        except PlasmaError as err:
            return self._show_form(err)
        if finder.answered or len(finder.attempts) == 1:
            return await self._async_conclude()
        return await self._async_start(finder.async_search(finder.attempts[1:]))

    async def _async_start(self, search: Coroutine[Any, Any, None]) -> ConfigFlowResult:
        self._search = self.hass.async_create_task(search, eager_start=False)
        return await self.async_step_search()

    async def _async_conclude(self) -> ConfigFlowResult:
        if not self._finder.answered:
            return await self.async_step_no_answer()
        if not self._finder.model:
            return await self.async_step_model()
        return await self._async_finish(self._finder.model)

    async def _async_finish(self, model: Model) -> ConfigFlowResult:
        entry, trade = self._entry, self._finder.trade
        try:
            address = await self._finder.async_confirm(model)
            if entry and not self.hass.config_entries.async_get_entry(entry.entry_id):
                return self.async_abort(reason="deleted")
            if entry and trade:
                await trade.async_carry_out(self.hass, entry, address)
                return self.async_abort(reason="reconfigure_successful")
        except PlasmaError as err:
            return self._show_form(err)
        if entry:
            # Reconfiguring confirms the display that is connected now, so forget the
            # stored identity.
            async_forget_identity(self.hass, entry)
            return self.async_update_reload_and_abort(
                entry, title=address.title_for(entry), data=address.as_data()
            )
        return self.async_create_entry(title=address.title, data=address.as_data())
