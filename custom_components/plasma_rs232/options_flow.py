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

from .connection.address import Address
from .const import (
    CONF_ASSIST_SENTENCES,
    CONF_HIDDEN_INPUTS,
    CONF_INPUTS,
    CONF_POLL_INTERVAL,
    CONF_READ_AT_EVERY_POLL,
    CONF_TURN_ON_WITH_INPUT,
    CONF_VOLUME_LIMIT,
)
from .options import poll_interval, volume_limit
from .protocol import Input, InvalidValueError, Model
from .sources import Sources
from .storage.store import async_load_findings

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
        stored = self.config_entry.options
        options = {**stored, **(user_input or {})}
        errors: dict[str, str] = {}
        findings = await async_load_findings(self.hass, self.config_entry, model)
        before = Sources(model, stored, findings)
        labels = {each.key: each.label for each in before.inputs}
        placeholders = dict(labels)
        names = before.names
        if user_input is not None:
            typed = {k: " ".join(v.split()) for k, v in options[CONF_INPUTS].items()}
            # Only new names are checked: an older one may predate the input it clashes
            # with.
            new = {k: v for k, v in typed.items() if k in labels and v != names[k]}
            names = names | typed
            # An input that a check has taken off the list keeps its options.
            options[CONF_INPUTS] = {**stored.get(CONF_INPUTS, {}), **typed}
            options[CONF_HIDDEN_INPUTS] = [
                *options[CONF_HIDDEN_INPUTS],
                *(k for k in stored.get(CONF_HIDDEN_INPUTS, ()) if k not in labels),
            ]
            try:
                Sources(model, options, findings).check(new)
            except InvalidValueError as err:
                errors["base"] = err.reason
                placeholders |= err.details
            else:
                for key in (CONF_VOLUME_LIMIT, CONF_POLL_INTERVAL):
                    options[key] = round(options[key])
                return self.async_create_entry(data=options)
        return self.async_show_form(
            step_id="init",
            data_schema=_schema(model, options, before.inputs, names),
            errors=errors,
            description_placeholders=placeholders,
        )


def _schema(
    model: Model,
    options: dict[str, Any],
    inputs: tuple[Input, ...],
    all_names: dict[str, str],
) -> Any:
    """Return the form, with the current options as its defaults."""
    names = {each.key: all_names[each.key] for each in inputs}
    switches = {CONF_ASSIST_SENTENCES: True, CONF_TURN_ON_WITH_INPUT: False}
    if any(request.is_visible for request in model.table.requests):
        switches[CONF_READ_AT_EVERY_POLL] = False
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
                vol.Optional(key, default=options.get(key, usual)): BooleanSelector()
                for key, usual in switches.items()
            },
        }
    )
