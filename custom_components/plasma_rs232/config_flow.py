"""The config flow: adding a display, and changing how it is reached."""

import asyncio
from collections.abc import Coroutine, Iterable, Mapping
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
from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import (
    BooleanSelector,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    SerialPortSelector,
    TextSelector,
)

from .connection.address import Address
from .connection.finder import Finder
from .connection.hints import line_hints
from .connection.identity import async_forget_identity
from .const import AUTO, CONF_BAUD_RATE, CONF_ONE_WAY, CONF_PARITY, CONF_SET_ID, DOMAIN
from .options_flow import PlasmaOptionsFlow
from .protocol import BAUD_RATES, FIRST_ID, MODELS, Heard, Model, PlasmaError

LINE_SETTINGS = "line_settings"
EXPLANATIONS = {
    Heard.SILENCE: "no_answer",
    Heard.GARBAGE: "garbage",
    Heard.ECHO: "echo",
}


class _TextOrNumber(TextSelector):
    @override
    def __call__(self, data: Any) -> str | list[str]:
        return super().__call__(str(data) if isinstance(data, int) else data)


class _Dropdown(SelectSelector):
    def __init__(self, field: str, options: Iterable[object]) -> None:
        super().__init__(
            SelectSelectorConfig(
                options=[str(option) for option in options],
                mode=SelectSelectorMode.DROPDOWN,
                translation_key=field,
            )
        )

    @override
    def __call__(self, data: Any) -> Any:
        return super().__call__(str(data))


FORM_SCHEMA = vol.Schema(
    {
        vol.Required(CONF_DEVICE): SerialPortSelector(),
        vol.Required(CONF_MODEL, default=AUTO): _Dropdown(CONF_MODEL, [AUTO, *MODELS]),
        vol.Optional(LINE_SETTINGS): section(
            vol.Schema(
                {
                    vol.Optional(CONF_SET_ID): _TextOrNumber(),
                    vol.Optional(CONF_BAUD_RATE, default=AUTO): _Dropdown(
                        CONF_BAUD_RATE, [AUTO, *sorted(BAUD_RATES)]
                    ),
                    vol.Optional(CONF_PARITY, default=AUTO): _Dropdown(
                        CONF_PARITY, [AUTO, "none", "odd"]
                    ),
                    vol.Optional(CONF_ONE_WAY, default=False): BooleanSelector(),
                }
            ),
            {"collapsed": True},
        ),
    }
)
SET_ID_SCHEMA = vol.Schema({vol.Required(CONF_SET_ID): _TextOrNumber()})


def _form_values(data: Mapping[str, Any]) -> dict[str, Any]:
    """Return an entry's data as form values, with factory settings left to be found."""
    if (address := Address.if_usable(data)) is None:
        return {
            CONF_DEVICE: data[CONF_DEVICE],
            LINE_SETTINGS: {
                CONF_SET_ID: data.get(CONF_SET_ID) or "",
                CONF_ONE_WAY: data.get(CONF_ONE_WAY, False),
            },
        }
    factory = address.line == address.model.family.lines[0]
    return {
        CONF_DEVICE: address.port,
        CONF_MODEL: address.model.key,
        LINE_SETTINGS: {
            CONF_SET_ID: address.set_id or "",
            CONF_BAUD_RATE: AUTO if factory else str(address.line.baud_rate),
            CONF_PARITY: AUTO if factory else address.line.parity,
            CONF_ONE_WAY: address.one_way,
        },
    }


class PlasmaConfigFlow(ConfigFlow, domain=DOMAIN):
    """Asks for a port, finds the display on it, and explains what it heard."""

    VERSION = 1

    _finder: Finder
    _search: asyncio.Task[None] | None = None
    _assigning = False

    def __init__(self) -> None:
        self._entry: ConfigEntry | None = None
        self._form: dict[str, Any] = {}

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
        self._form |= user_input
        self._assigning = False
        try:
            form = self._form | self._form.get(LINE_SETTINGS, {})
            self._finder = finder = Finder(self.hass, form, self._entry)
            await finder.async_prepare()
            if finder.one_way:
                await finder.async_check_port()
                return await self.async_step_add_anyway()
            if finder.can_assign_id and not finder.set_id:
                await finder.async_check_port()
                return await self.async_step_no_id()
            await finder.async_search(finder.attempts[:1])
        except PlasmaError as err:
            return self._show_form(err)
        if finder.answered or len(finder.attempts) == 1:
            return await self._async_conclude()
        return await self._async_start(finder.async_search(finder.attempts[1:]))

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask the same for a display that is set up already."""
        self._entry = self._get_reconfigure_entry()
        self._form = self._form or _form_values(self._entry.data)
        return await self.async_step_user(user_input)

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
        """Ask for the model of a display that does not tell it."""
        if user_input:
            return await self._async_finish(MODELS[user_input[CONF_MODEL]])
        models = _Dropdown(CONF_MODEL, (m.key for m in self._finder.possible_models))
        return self.async_show_form(
            step_id="model",
            # Were it required, the frontend would fill in the first model.
            data_schema=vol.Schema({vol.Optional(CONF_MODEL): models}),
            errors={} if user_input is None else {"base": "model_needed"},
        )

    async def async_step_no_answer(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Say what came in place of an answer, and offer the ways forward."""
        result = self._finder.result
        offers = {
            self._form_step: True,
            "assign_id": self._finder.can_assign_id,
            # The entry must not keep an ID that the display may never have got.
            "add_anyway": self._finder.model is not None and not self._assigning,
        }
        return self.async_show_menu(
            step_id=EXPLANATIONS[result.heard],
            menu_options=[step for step in offers if offers[step]],
            description_placeholders={"heard": result.sample, **line_hints()},
        )

    async_step_garbage = async_step_echo = async_step_no_answer

    async def async_step_no_id(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Explain that this model answers only once it has an ID."""
        return self.async_show_menu(
            step_id="no_id", menu_options=["assign_id", "add_anyway"]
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

    async def async_step_add_anyway(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Take the owner's word for a display that has not answered."""
        assert self._finder.model is not None
        return await self._async_finish(self._finder.model)

    @property
    def _form_step(self) -> str:
        return SOURCE_RECONFIGURE if self._entry else "user"

    def _show_form(self, error: PlasmaError | None = None) -> ConfigFlowResult:
        return self.async_show_form(
            step_id=self._form_step,
            data_schema=self.add_suggested_values_to_schema(FORM_SCHEMA, self._form),
            errors={"base": error.reason} if error else {},
            description_placeholders=error.details if error else None,
        )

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
        try:
            address = await self._finder.async_confirm(model)
        except PlasmaError as err:
            return self._show_form(err)
        if entry := self._entry:
            # Whichever display is there now is the one that its owner means.
            async_forget_identity(self.hass, entry)
            return self.async_update_reload_and_abort(
                entry, title=address.title_for(entry), data=address.as_data()
            )
        return self.async_create_entry(title=address.title, data=address.as_data())
