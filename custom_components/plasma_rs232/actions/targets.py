"""Runs an action on the displays that a call targets, and reports any that it missed.

Home Assistant skips a target that is unavailable, and the call then succeeds. It also
raises only the first of several errors, which hides what the other targets have done.
"""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from typing import Any

import voluptuous as vol

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import ATTR_ENTITY_ID, ENTITY_MATCH_ALL, Platform
from homeassistant.core import (
    EntityServiceResponse,
    HassJob,
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
)
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import config_validation as cv, entity_registry as er
from homeassistant.helpers.entity_platform import async_get_platforms
from homeassistant.helpers.service import entity_service_call
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)
from homeassistant.helpers.typing import VolDictType

from ..calls.permissions import async_permission
from ..const import DOMAIN
from ..entity import PlasmaEntity
from ..protocol import InvalidValueError, Link, PlasmaError
from ..runtime import Runtime
from ..text.errors import translate_errors, translated
from ..text.names import Names, async_display_name
from .raw import async_response_for

type Handler = Callable[[Runtime, ServiceCall], Awaitable[ServiceResponse]]
type Outcomes = Mapping[ConfigEntry, object]  # Each is a result or an error.


def schema_with_target(hass: HomeAssistant, fields: VolDictType | None) -> vol.All:
    """Return the schema of an action that targets displays."""

    def has_target(data: Mapping[str, Any]) -> Mapping[str, Any]:
        # Without a target, Home Assistant's schema error only lists the target keys.
        if data.keys().isdisjoint(cv.ENTITY_SERVICE_FIELDS):
            raise _no_display(hass)
        return data

    return vol.All(has_target, cv.make_entity_service_schema(fields))


async def async_run_on_targets(
    call: ServiceCall, handler: Handler, *, once_per_port: bool
) -> EntityServiceResponse:
    """Run a handler for each target, and raise if any failed or was unavailable."""
    hass, players = call.hass, _targeted_players(call)
    outcomes: dict[ConfigEntry, object] = {}
    responses: EntityServiceResponse = {}
    tasks: dict[Link, asyncio.Task[ServiceResponse]] = {}

    async def async_run(entity: PlasmaEntity) -> ServiceResponse:
        async with entity.in_order(call.service):
            return await handler(entity.runtime, call)

    async def async_run_for_port(entity: PlasmaEntity) -> ServiceResponse:
        if (link := entity.runtime.display.link) not in tasks:
            tasks[link] = hass.async_create_task(async_run(entity))
        response = await tasks[link]
        with translate_errors(hass, entity.runtime.entry):
            return await async_response_for(entity.runtime, response)

    async def async_record(entity: PlasmaEntity, _: ServiceCall) -> None:
        entry = entity.runtime.entry
        try:
            result = await (async_run_for_port if once_per_port else async_run)(entity)
        except HomeAssistantError as err:
            outcomes[entry] = err
        else:
            outcomes[entry] = responses[entity.entity_id] = result

    entities = {
        entity_id: entity
        for platform in async_get_platforms(hass, DOMAIN)
        if platform.domain == Platform.MEDIA_PLAYER
        for entity_id, entity in platform.entities.items()
    }
    # If a response is requested and no entity matches, Home Assistant's helper raises
    # an untranslated error. So pass it a call that requests no response.
    plain = ServiceCall(hass, DOMAIN, call.service, call.data, call.context)
    await entity_service_call(hass, entities, HassJob(async_record), plain)

    may_control = await async_permission(hass, call.context)
    for entity_id, entry in players.items():
        if entry not in outcomes and may_control(entity_id):
            outcomes[entry] = unavailable(hass, entry)
    if not outcomes and TargetSelection(call.data).has_any_target:
        raise _no_display(hass)
    raise_for_failures(hass, outcomes)
    return responses


def unavailable(hass: HomeAssistant, entry: ConfigEntry) -> HomeAssistantError:
    """Return the error for a display that is not loaded, or has lost its port."""
    return translated(HomeAssistantError, PlasmaError("unavailable"), hass, entry)


def raise_for_failures(hass: HomeAssistant, outcomes: Outcomes) -> None:
    """Raise the first failure. If some displays succeeded, name both groups."""
    names = {entry: async_display_name(hass, entry) for entry in outcomes}
    errors = {
        entry: outcome
        for entry in sorted(names, key=names.__getitem__)
        if isinstance(outcome := outcomes[entry], HomeAssistantError)
    }
    if not errors:
        return
    first = next(iter(errors.values()))
    if len(errors) == len(outcomes):
        raise first
    partly = PlasmaError(
        "partly_done",
        done=", ".join(sorted(names[each] for each in names.keys() - errors.keys())),
        failed=", ".join(names[each] for each in errors),
        cause=Names(hass).error(first),
    )
    raise translated(HomeAssistantError, partly, hass) from first


def entry_of_player(hass: HomeAssistant, entity_id: str) -> ConfigEntry | None:
    """Return the entry of the display whose media player this is, loaded or not."""
    entity = er.async_get(hass).async_get(entity_id)
    if entity and (entity.platform, entity.domain) == (DOMAIN, Platform.MEDIA_PLAYER):
        return hass.config_entries.async_get_entry(entity.config_entry_id or "")
    return None


def _no_display(hass: HomeAssistant) -> ServiceValidationError:
    error = InvalidValueError("no_display_targeted")
    return translated(ServiceValidationError, error, hass)


def _targeted_players(call: ServiceCall) -> dict[str, ConfigEntry]:
    """Return the targeted displays, including disabled ones only if named directly."""
    hass, registry, data = call.hass, er.async_get(call.hass), dict(call.data)
    enabled = {
        entity.entity_id
        for entry in hass.config_entries.async_entries(DOMAIN)
        for entity in er.async_entries_for_config_entry(registry, entry.entry_id)
        if entity.domain == Platform.MEDIA_PLAYER and not entity.disabled
    }
    if data.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL:
        data[ATTR_ENTITY_ID] = list(enabled)
    selected = async_extract_referenced_entity_ids(hass, TargetSelection(data))
    return {
        entity_id: entry
        for entity_id in selected.referenced
        | (selected.indirectly_referenced & enabled)
        if (entry := entry_of_player(hass, entity_id))
    }
