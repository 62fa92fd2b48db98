"""The options flow: input names, the volume limit, polling and the like."""

from collections.abc import Mapping
from typing import Any

import voluptuous as vol

from homeassistant.config_entries import ConfigFlowResult, OptionsFlowWithReload
from homeassistant.const import Platform, UnitOfTime
from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import (
    BooleanSelector,
    EntitySelector,
    EntitySelectorConfig,
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
)

from .config.options import poll_interval, volume_limit
from .config.sources import Sources
from .connection.address import Address
from .const import (
    CONF_ASSIST_SENTENCES,
    CONF_HIDDEN_INPUTS,
    CONF_INPUTS,
    CONF_POLL_INTERVAL,
    CONF_READ_AT_EVERY_POLL,
    CONF_TURN_ON_WITH_INPUT,
    CONF_VOLUME_LIMIT,
    CONF_VOLUME_PLAYER,
)
from .protocol import Input, InvalidValueError, Model
from .scenes.wrapping_players import WrappingPlayers
from .storage.store import async_load_findings

MAX_POLL_SECONDS = 300


class PlasmaOptionsFlow(OptionsFlowWithReload):
    """One form with everything that an owner can tune."""

    def __init__(self) -> None:
        # What has been submitted is kept here until all of it is sound.
        self._submitted: dict[str, Any] = {}
        self._typed_names: dict[str, str] = {}
        self._shown_names: dict[str, str] = {}
        self._asks_for_player = True

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the options, and store them if the names are sound."""
        if (address := Address.if_usable(self.config_entry.data)) is None:
            return self.async_abort(reason="unknown_model")
        model = address.model
        stored = self.config_entry.options
        findings = await async_load_findings(self.hass, self.config_entry, model)
        before = Sources(model, stored, findings)
        labels = {each.key: each.label for each in before.inputs}
        if user_input is None:
            self._shown_names = {key: before.names[key] for key in labels}
            return self.async_show_form(
                step_id="init",
                data_schema=_schema(model, stored, before.inputs, before.names),
                description_placeholders=labels,
            )

        self._submitted |= user_input
        typed = self._typed_names
        typed |= self._names_in(user_input.get(CONF_INPUTS, {}), before.inputs)
        if self._asks_for_player:  # A field that has been emptied is not submitted.
            self._submitted[CONF_VOLUME_PLAYER] = user_input.get(CONF_VOLUME_PLAYER)
        options = {**stored, **self._submitted}
        # An input that a check has taken off the list keeps its options.
        options[CONF_INPUTS] = {**stored.get(CONF_INPUTS, {}), **typed}
        options[CONF_HIDDEN_INPUTS] = [
            *options[CONF_HIDDEN_INPUTS],
            *(k for k in stored.get(CONF_HIDDEN_INPUTS, ()) if k not in labels),
        ]
        # Only new names are checked: an older one may predate the input it clashes with.
        new = {k: v for k, v in typed.items() if k in labels and v != before.names[k]}
        if mistake := _first_mistake(Sources(model, options, findings), new):
            # The frontend stays scrolled down in a long form, with the error out of sight.
            error, keys = mistake
            self._asks_for_player = False
            names = {key: typed.get(key, before.names[key]) for key in keys}
            self._shown_names = names
            fields = (
                _names_field(names) if names else _hidden_field(options, before.inputs)
            )
            return self.async_show_form(
                step_id="init",
                data_schema=vol.Schema(fields),
                errors={"base": error.reason},
                description_placeholders=labels | error.details,
            )
        if not (player := options[CONF_VOLUME_PLAYER]):
            del options[CONF_VOLUME_PLAYER]
        elif player in WrappingPlayers(self.hass, self.config_entry):
            self._asks_for_player, self._shown_names = True, {}
            return self.async_show_form(
                step_id="init",
                data_schema=vol.Schema(_player_field(options)),
                errors={"base": "volume_player_loops"},
            )
        for key in (CONF_VOLUME_LIMIT, CONF_POLL_INTERVAL):
            options[key] = round(options[key])
        return self.async_create_entry(data=options)

    def _names_in(
        self, given: Mapping[str, str], inputs: tuple[Input, ...]
    ) -> dict[str, str]:
        """Return the submitted names, with the standard one for an emptied field."""
        shown = self._shown_names
        left_out = {e.key: e.name for e in inputs if e.key in shown.keys() - given}
        # The frontend leaves out only what was emptied. A script that leaves out a
        # standard name too is sending just the names that it wants to change.
        if not left_out.items().isdisjoint(shown.items()):
            left_out = {key: shown[key] for key in left_out}
        return left_out | {key: " ".join(name.split()) for key, name in given.items()}


def _first_mistake(
    sources: Sources, new_names: Mapping[str, str]
) -> tuple[InvalidValueError, list[str]] | None:
    """Return an error with the inputs to rename, which are none if all are hidden."""
    try:
        sources.check({})
    except InvalidValueError as err:
        return err, []
    for key, name in new_names.items():
        try:
            sources.check({key: name})
        except InvalidValueError as err:
            # Of two inputs with one name, the owner may want to rename either.
            other = sources.find(err.details.get("other", name))
            return err, [
                each.key for each in sources.inputs if each.key in (key, other)
            ]
    return None


def _names_field(names: dict[str, str]) -> dict[Any, Any]:
    # The frontend would refuse an empty required field with an error that is out of sight.
    fields = {
        vol.Optional(key, description={"suggested_value": name}): TextSelector()
        for key, name in names.items()
    }
    return {vol.Optional(CONF_INPUTS, default=names): section(vol.Schema(fields))}


def _hidden_field(
    options: Mapping[str, Any], inputs: tuple[Input, ...]
) -> dict[Any, Any]:
    labels = {each.key: f"{each.name} ({each.label})" for each in inputs}
    hidden = [key for key in options.get(CONF_HIDDEN_INPUTS, ()) if key in labels]
    selector = SelectSelector(
        SelectSelectorConfig(
            options=[SelectOptionDict(value=k, label=v) for k, v in labels.items()],
            multiple=True,
            mode=SelectSelectorMode.LIST,
        )
    )
    return {vol.Optional(CONF_HIDDEN_INPUTS, default=hidden): selector}


def _player_field(options: Mapping[str, Any]) -> dict[Any, Any]:
    chosen = {"suggested_value": options.get(CONF_VOLUME_PLAYER)}
    selector = EntitySelector(EntitySelectorConfig(domain=Platform.MEDIA_PLAYER))
    return {vol.Optional(CONF_VOLUME_PLAYER, description=chosen): selector}


def _schema(
    model: Model,
    options: Mapping[str, Any],
    inputs: tuple[Input, ...],
    all_names: dict[str, str],
) -> Any:
    """Return the form, with the current options as its defaults."""
    names = {each.key: all_names[each.key] for each in inputs}
    switches = {CONF_ASSIST_SENTENCES: True, CONF_TURN_ON_WITH_INPUT: False}
    if any(request.is_visible for request in model.table.requests):
        switches[CONF_READ_AT_EVERY_POLL] = False
    limit = volume_limit(model, options)
    interval = poll_interval(model, options)
    return vol.Schema(
        {
            **_names_field(names),
            **_hidden_field(options, inputs),
            **_player_field(options),
            vol.Required(CONF_VOLUME_LIMIT, default=limit): NumberSelector(
                NumberSelectorConfig(min=1, max=model.loudest)
            ),
            vol.Required(CONF_POLL_INTERVAL, default=interval): NumberSelector(
                NumberSelectorConfig(
                    min=1,
                    max=MAX_POLL_SECONDS,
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
