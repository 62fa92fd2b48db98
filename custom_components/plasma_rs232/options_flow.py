"""The options flow: input names, the volume limit, polling and the like."""

from typing import Any

import voluptuous as vol

from homeassistant.config_entries import ConfigFlowResult, OptionsFlowWithReload
from homeassistant.const import UnitOfTime
from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import (
    BooleanSelector,
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
)

from .address import Address
from .const import (
    CONF_HIDDEN_INPUTS,
    CONF_INPUTS,
    CONF_POLL_INTERVAL,
    CONF_READ_AT_EVERY_POLL,
    CONF_TURN_ON_WITH_INPUT,
    CONF_VOLUME_LIMIT,
)
from .memory import async_load_findings
from .options import poll_interval, volume_limit
from .protocol import InvalidValueError, Model, found_inputs
from .sources import Sources

LONGEST_POLL_INTERVAL = 300


class PlasmaOptionsFlow(OptionsFlowWithReload):
    """One form with everything that an owner can tune."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the options, and store them if the names are sound."""
        if (address := Address.if_usable(self.config_entry.data)) is None:
            return self.async_abort(reason="unknown_model")
        model = address.model
        options = {**self.config_entry.options, **(user_input or {})}
        errors: dict[str, str] = {}
        findings = await async_load_findings(self.hass, self.config_entry, model)
        placeholders = {
            each.key: each.label for each in found_inputs(model.table, findings)
        }
        if user_input is not None:
            # Also those of inputs that a check has taken off the list.
            names = {
                **self.config_entry.options.get(CONF_INPUTS, {}),
                **options[CONF_INPUTS],
            }
            options[CONF_INPUTS] = {k: " ".join(v.split()) for k, v in names.items()}
            try:
                Sources(model, options, findings).check()
            except InvalidValueError as err:
                errors["base"] = err.reason
                placeholders |= err.details
            else:
                for key in (CONF_VOLUME_LIMIT, CONF_POLL_INTERVAL):
                    options[key] = round(options[key])
                return self.async_create_entry(data=options)
        return self.async_show_form(
            step_id="init",
            data_schema=_schema(model, options, Sources(model, options, findings)),
            errors=errors,
            description_placeholders=placeholders,
        )


def _schema(model: Model, options: dict[str, Any], sources: Sources) -> Any:
    """Return the form, with the current options as its defaults."""
    inputs = sources.inputs
    names = {each.key: sources.names[each.key] for each in inputs}
    switches = [CONF_TURN_ON_WITH_INPUT]
    if any(request.intrusive for request in model.table.requests):
        switches.append(CONF_READ_AT_EVERY_POLL)
    hidden = [key for key in options.get(CONF_HIDDEN_INPUTS, ()) if key in names]
    limit = volume_limit(model, options)
    interval = poll_interval(model, options)
    name_fields = {vol.Required(k, default=v): TextSelector() for k, v in names.items()}
    return vol.Schema(
        {
            vol.Optional(CONF_INPUTS, default=names): section(vol.Schema(name_fields)),
            vol.Optional(CONF_HIDDEN_INPUTS, default=hidden): SelectSelector(
                SelectSelectorConfig(
                    options=[
                        SelectOptionDict(
                            value=each.key, label=f"{each.name} ({each.label})"
                        )
                        for each in inputs
                    ],
                    multiple=True,
                    mode=SelectSelectorMode.LIST,
                )
            ),
            vol.Required(CONF_VOLUME_LIMIT, default=limit): NumberSelector(
                NumberSelectorConfig(min=1, max=model.loudest)
            ),
            vol.Required(CONF_POLL_INTERVAL, default=interval): NumberSelector(
                NumberSelectorConfig(
                    min=1,
                    max=LONGEST_POLL_INTERVAL,
                    mode=NumberSelectorMode.BOX,
                    unit_of_measurement=UnitOfTime.SECONDS,
                )
            ),
            **{
                vol.Optional(key, default=options.get(key, False)): BooleanSelector()
                for key in switches
            },
        }
    )
