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
from .config.own_inputs import as_rows, from_rows, own_inputs_field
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
    CONF_OWN_INPUTS,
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
_STORED_IF_SET = (
    *_BY_INPUT,
    CONF_OWN_INPUTS,
    CONF_VOLUME_PLAYER,
    CONF_RECEIVER_FOLLOWS,
)


class PlasmaOptionsFlow(OptionsFlowWithReload):
    """One form with everything that an owner can tune."""

    def __init__(self) -> None:
        # Input is collected here across forms until all of it is valid.
        self._submitted: dict[str, Any] = {}
        self._typed_names: dict[str, str] = {}
        self._shown_names: dict[str, str] = {}
        # This maps each field or section in the form to the fields inside it.
        self._shown_fields: dict[str, Collection[str]] = {}
        self._field_names: dict[str, str] = {}
        self._labels: dict[str, str] = {}
        # The form has offered the sources of this receiver.
        self._sources_are_for: str | None = None

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the options, and store them if they are valid."""
        if (address := Address.if_usable(self.config_entry.data)) is None:
            return self.async_abort(reason="unknown_model")
        model, stored = address.model, self.config_entry.options
        findings = await async_load_findings(self.hass, self.config_entry, model)
        before = Sources(model, stored, findings)
        if user_input is None:
            return self._show_all(model, before)

        options = self._options_with(user_input, before)
        rows = options.get(CONF_OWN_INPUTS, [])
        others = {e.key: before.names[e.key] for e in before.inputs if not e.is_own}
        self._shown_names = {}
        try:
            options[CONF_OWN_INPUTS] = from_rows(rows, model, others)
        except InvalidValueError as err:
            return self._show(own_inputs_field(rows), err)
        after = Sources(model, options, findings)
        _forget(options, before.names.keys() - after.names.keys())
        # Check only new names. A stored name may clash with an input that was added
        # later, which must not block saving.
        typed = {**self._typed_names, **after.own_names}
        new = {
            each.key: typed[each.key]
            for each in after.inputs
            if typed.get(each.key) not in (None, before.names.get(each.key))
        }
        if mistake := _first_mistake(after, new):
            # In a long form the frontend stays scrolled down and the error is out of
            # sight, so show only the fields to correct.
            error, keys = mistake
            self._shown_names = names = {
                key: typed.get(key, after.names[key])
                for key in keys
                if key not in after.own_names
            }
            fields = {
                **(_names_field(names) if names else {}),
                **(own_inputs_field(rows) if len(names) < len(keys) else {}),
            }
            return self._show(fields or _hidden_field(options, after), error)
        if form := self._ask_about_players(options):
            return form
        for key in (CONF_VOLUME_LIMIT, CONF_POLL_INTERVAL):
            options[key] = round(options[key])
        unused = {key for key in _STORED_IF_SET if not options.get(key)}
        return self.async_create_entry(
            data={key: value for key, value in options.items() if key not in unused}
        )

    def _show_all(self, model: Model, sources: Sources) -> ConfigFlowResult:
        stored, names = self.config_entry.options, sources.names
        self._shown_names = {
            e.key: names[e.key] for e in sources.inputs if not e.is_own
        }
        # Own inputs have no translations, and the frontend then labels a field with its
        # key. So their keys are readable names.
        self._field_names = keys = {
            each.key: f"{names[each.key]} ({each.label})" if each.is_own else each.key
            for each in sources.inputs
        }
        self._labels = {each.key: each.label for each in sources.inputs}
        self._labels |= {f"name_{key}": names[key] for key in keys}
        self._labels |= {
            "example": model.driver.input_example,
            "loudest": str(model.loudest),
        }
        self._sources_are_for = stored.get(CONF_VOLUME_PLAYER)
        own = async_own_player(self.hass, self.config_entry)
        return self._show(
            {
                **(_names_field(self._shown_names) if self._shown_names else {}),
                **_hidden_field(stored, sources),
                **own_inputs_field(as_rows(stored.get(CONF_OWN_INPUTS, {}))),
                **input_players_field(stored, keys, own),
                **receiver_field(stored, own),
                **follows_field(stored),
                **sources_field(self.hass, stored, keys),
                **_settings_fields(model, stored),
            }
        )

    def _options_with(
        self, user_input: dict[str, Any], before: Sources
    ) -> dict[str, Any]:
        """Return the stored options with all that has been submitted so far."""
        stored, keys = self.config_entry.options, self._field_names
        # The frontend leaves out a field that has been emptied.
        for name in _BY_INPUT:
            earlier = self._submitted.get(name, stored.get(name, {}))
            shown, given = self._shown_fields.get(name, ()), user_input.get(name, {})
            kept = {k: v for k, v in earlier.items() if keys.get(k) not in shown}
            chosen = {k: given[field] for k, field in keys.items() if field in given}
            user_input = {**user_input, name: kept | chosen}
        self._submitted |= user_input
        self._typed_names |= self._names_in(
            user_input.get(CONF_INPUTS, {}), before.inputs
        )
        if CONF_VOLUME_PLAYER in self._shown_fields:
            self._submitted[CONF_VOLUME_PLAYER] = user_input.get(CONF_VOLUME_PLAYER)
        options = {**stored, **self._submitted}
        # An input that a check has taken off the list keeps its options.
        options[CONF_INPUTS] = {**stored.get(CONF_INPUTS, {}), **self._typed_names}
        options[CONF_HIDDEN_INPUTS] = [
            *options[CONF_HIDDEN_INPUTS],
            *(k for k in stored.get(CONF_HIDDEN_INPUTS, ()) if k not in keys),
        ]
        return options

    def _ask_about_players(self, options: dict[str, Any]) -> ConfigFlowResult | None:
        """Return a form if a player is unusable or a new receiver needs its sources."""
        own, keys = async_own_player(self.hass, self.config_entry), self._field_names
        wrappers = WrappingPlayers(self.hass, self.config_entry)
        receiver = options.get(CONF_VOLUME_PLAYER)
        follows = options.get(CONF_RECEIVER_FOLLOWS)
        if receiver and receiver in wrappers:
            error = InvalidValueError("volume_player_loops")
            return self._show(receiver_field(options, own), error)
        if follows and not receiver:
            fields = receiver_field(options, own) | follows_field(options)
            return self._show(fields, InvalidValueError("follows_needs_receiver"))
        for key, field in keys.items():
            if (player := options[CONF_INPUT_PLAYERS].get(key)) and player in wrappers:
                error = InvalidValueError(
                    "player_of_input_loops", input=self._labels[f"name_{key}"]
                )
                return self._show(
                    input_players_field(options, {key: field}, own), error
                )
        if receiver != self._sources_are_for:
            # The form listed another receiver's sources, or none, so discard the
            # choices.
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
        # The frontend leaves out a field that has been emptied.
        left_out = {e.key: e.name for e in inputs if e.key in self._shown_names}
        return left_out | {key: " ".join(name.split()) for key, name in given.items()}


def _forget(options: dict[str, Any], keys: Collection[str]) -> None:
    """Take the own inputs that have been removed out of the other options."""
    options[CONF_HIDDEN_INPUTS] = [
        k for k in options[CONF_HIDDEN_INPUTS] if k not in keys
    ]
    for name in _BY_INPUT:
        options[name] = {k: v for k, v in options[name].items() if k not in keys}


def _first_mistake(
    sources: Sources, new_names: Mapping[str, str]
) -> tuple[InvalidValueError, list[str]] | None:
    """Return the first error and the inputs to rename (none if all are hidden)."""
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
    # The fields are optional, since the frontend rejects an empty required field with
    # an error that is out of sight.
    fields = {
        vol.Optional(key, description={"suggested_value": name}): TextSelector()
        for key, name in names.items()
    }
    return {vol.Optional(CONF_INPUTS, default=names): section(vol.Schema(fields))}


def _hidden_field(options: Mapping[str, Any], sources: Sources) -> Fields:
    labels = {e.key: f"{sources.names[e.key]} ({e.label})" for e in sources.inputs}
    hidden = [key for key in options.get(CONF_HIDDEN_INPUTS, ()) if key in labels]
    selector = SelectSelector(
        SelectSelectorConfig(
            options=[SelectOptionDict(value=k, label=v) for k, v in labels.items()],
            multiple=True,
            mode=SelectSelectorMode.LIST,
        )
    )
    return {vol.Optional(CONF_HIDDEN_INPUTS, default=hidden): selector}


def _settings_fields(model: Model, options: Mapping[str, Any]) -> Fields:
    """Return the fields that do not depend on the inputs."""
    switches = {CONF_ASSIST_SENTENCES: True, CONF_TURN_ON_WITH_INPUT: False}
    if any(request.is_visible for request in model.table.requests):
        switches[CONF_READ_AT_EVERY_POLL] = False
    limit = volume_limit(model, options)
    interval = poll_interval(model, options)
    return {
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
