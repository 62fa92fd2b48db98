"""The options flow: input names, the volume limit, polling and the like."""

from collections.abc import Collection, Mapping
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

from .config.options import poll_interval, volume_limit
from .config.player_fields import (
    Fields,
    follows_field,
    input_players_field,
    opened,
    receiver_field,
    sources_field,
)
from .config.sources import Sources
from .connection.address import Address
from .const import (
    CONF_ASSIST_SENTENCES,
    CONF_HIDDEN_INPUTS,
    CONF_INPUT_PLAYERS,
    CONF_INPUTS,
    CONF_POLL_INTERVAL,
    CONF_READ_AT_EVERY_POLL,
    CONF_RECEIVER_FOLLOWS,
    CONF_RECEIVER_SOURCES,
    CONF_TURN_ON_WITH_INPUT,
    CONF_VOLUME_LIMIT,
    CONF_VOLUME_PLAYER,
)
from .players.other_player import async_own_player
from .protocol import Input, InvalidValueError, Model
from .scenes.wrapping_players import WrappingPlayers
from .storage.store import async_load_findings

MAX_POLL_SECONDS = 300
_BY_INPUT = (CONF_INPUT_PLAYERS, CONF_RECEIVER_SOURCES)
_STORED_IF_SET = (*_BY_INPUT, CONF_VOLUME_PLAYER, CONF_RECEIVER_FOLLOWS)


class PlasmaOptionsFlow(OptionsFlowWithReload):
    """One form with everything that an owner can tune."""

    def __init__(self) -> None:
        # What has been submitted is kept here until all of it is sound.
        self._submitted: dict[str, Any] = {}
        self._typed_names: dict[str, str] = {}
        self._shown_names: dict[str, str] = {}
        self._shown_fields: dict[str, Collection[str]] = {}  # A section has its keys.
        self._labels: dict[str, str] = {}
        self._sources_are_for: str | None = None  # This receiver's were asked for.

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
            self._labels = labels | {f"name_{k}": before.names[k] for k in labels}
            self._sources_are_for = stored.get(CONF_VOLUME_PLAYER)
            own = async_own_player(self.hass, self.config_entry)
            players = {
                **input_players_field(stored, labels, own),
                **receiver_field(stored, own),
                **follows_field(stored),
                **sources_field(self.hass, stored, labels),
            }
            return self._show(
                _schema(model, stored, before.inputs, before.names, players)
            )

        # The frontend leaves out a field that has been emptied.
        for name in _BY_INPUT:
            earlier = self._submitted.get(name, stored.get(name, {}))
            kept = {
                k: v
                for k, v in earlier.items()
                if k not in self._shown_fields.get(name, ())
            }
            user_input = {**user_input, name: {**kept, **user_input.get(name, {})}}
        self._submitted |= user_input
        typed = self._typed_names
        typed |= self._names_in(user_input.get(CONF_INPUTS, {}), before.inputs)
        if CONF_VOLUME_PLAYER in self._shown_fields:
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
            names = {key: typed.get(key, before.names[key]) for key in keys}
            self._shown_names = names
            fields = (
                _names_field(names) if names else _hidden_field(options, before.inputs)
            )
            return self._show(fields, error)
        self._shown_names = {}
        if form := self._ask_about_players(options, labels):
            return form
        for key in (CONF_VOLUME_LIMIT, CONF_POLL_INTERVAL):
            options[key] = round(options[key])
        unused = {key for key in _STORED_IF_SET if not options.get(key)}
        return self.async_create_entry(
            data={key: value for key, value in options.items() if key not in unused}
        )

    def _ask_about_players(
        self, options: dict[str, Any], keys: Collection[str]
    ) -> ConfigFlowResult | None:
        """Return a form if a player cannot be used, or a new receiver's sources are due."""
        own = async_own_player(self.hass, self.config_entry)
        wrappers = WrappingPlayers(self.hass, self.config_entry)
        receiver, follows = (
            options.get(CONF_VOLUME_PLAYER),
            options.get(CONF_RECEIVER_FOLLOWS),
        )
        if receiver and receiver in wrappers:
            error = InvalidValueError("volume_player_loops")
            return self._show(receiver_field(options, own), error)
        if follows and not receiver:
            fields = receiver_field(options, own) | follows_field(options)
            return self._show(fields, InvalidValueError("follows_needs_receiver"))
        for key in keys:
            if (player := options[CONF_INPUT_PLAYERS].get(key)) and player in wrappers:
                error = InvalidValueError(
                    "player_of_input_loops", input=self._labels[f"name_{key}"]
                )
                return self._show(input_players_field(options, [key], own), error)
        if receiver != self._sources_are_for:
            # The form had another receiver's list of sources, or none.
            self._sources_are_for = receiver
            options[CONF_RECEIVER_SOURCES] = self._submitted[CONF_RECEIVER_SOURCES] = {}
            if follows and (fields := sources_field(self.hass, options, keys)):
                return self._show(opened(fields))
        return None

    def _show(
        self, fields: Fields, error: InvalidValueError | None = None
    ) -> ConfigFlowResult:
        self._shown_fields = {
            str(key): [*map(str, each.schema.schema)]
            if isinstance(each, section)
            else ()
            for key, each in fields.items()
        }
        return self.async_show_form(
            step_id="init",
            data_schema=vol.Schema(fields),
            errors={"base": error.reason} if error else None,
            description_placeholders=self._labels | (error.details if error else {}),
        )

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


def _schema(
    model: Model,
    options: Mapping[str, Any],
    inputs: tuple[Input, ...],
    all_names: dict[str, str],
    players: Fields,
) -> Fields:
    """Return the form, with the current options as its defaults."""
    names = {each.key: all_names[each.key] for each in inputs}
    switches = {CONF_ASSIST_SENTENCES: True, CONF_TURN_ON_WITH_INPUT: False}
    if any(request.is_visible for request in model.table.requests):
        switches[CONF_READ_AT_EVERY_POLL] = False
    limit = volume_limit(model, options)
    interval = poll_interval(model, options)
    return {
        **_names_field(names),
        **_hidden_field(options, inputs),
        **players,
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
