"""The integration's actions."""

from collections.abc import Callable
from datetime import timedelta
from functools import partial
from typing import Any

import voluptuous as vol

from homeassistant.const import ATTR_COMMAND, ATTR_MODE, ATTR_NAME, CONF_LANGUAGE
from homeassistant.core import (
    EntityServiceResponse,
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import async_register_admin_service

from ..const import ATTR_DISPLAY, ATTR_SUBJECT, DOMAIN, Subject
from ..jobs.panel_refresh import USUAL_REFRESH
from ..protocol import InvalidValueError
from ..runtime import Runtime
from ..storage.pictures import LATEST
from ..text.errors import error_message
from ..text.markdown import as_markdown
from ..voice.loader import SELECTION, async_load_voice
from .raw import ATTR_ALL_DISPLAYS, async_send_command
from .table import (
    SET_CLOCK,
    TABLE_ACTIONS,
    async_run_action,
    async_set_clock,
    fields_of,
    option_key,
)
from .targets import Handler, async_run_on_targets, schema_with_target
from .wall import CREATE_WALL_SCHEMA, async_create_wall, async_dissolve_wall

ATTR_DURATION = "duration"
MAX_REFRESH_DURATION = timedelta(hours=12)
# These actions can make a display unreachable, so only administrators may run them.
ADMIN_ACTIONS = ("send_command", "assign_id", "clear_ids", "start_auto_id")
SELECT_SPOKEN_SCHEMA = vol.Schema(
    {
        vol.Required(ATTR_DISPLAY): cv.entity_id,
        vol.Required(ATTR_SUBJECT): vol.Coerce(Subject),
        vol.Required(ATTR_NAME): cv.string,
        vol.Optional(CONF_LANGUAGE): vol.Maybe(cv.string),
    }
)


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register every action."""
    for key, action in TABLE_ACTIONS.items():
        if key != SET_CLOCK:
            _register(hass, key, async_run_action, fields_of(action))
    _register(hass, SET_CLOCK, async_set_clock)
    _register(hass, "dissolve_video_wall", async_dissolve_wall)
    hass.services.async_register(
        DOMAIN, "create_video_wall", async_create_wall, CREATE_WALL_SCHEMA
    )
    hass.services.async_register(
        DOMAIN,
        "select_spoken",
        _async_select_spoken,
        SELECT_SPOKEN_SCHEMA,
        SupportsResponse.ONLY,
    )
    _register(
        hass,
        "refresh_panel",
        _async_refresh_panel,
        {
            vol.Optional(ATTR_MODE): cv.string,
            vol.Optional(ATTR_DURATION, default=USUAL_REFRESH): cv.time_period,
        },
    )
    _register(hass, "check_display", _async_check, None, SupportsResponse.OPTIONAL)
    _register(hass, "cancel_panel_refresh", _async_cancel_refresh)
    copy_name = {vol.Optional(ATTR_NAME, default=LATEST): cv.string}
    _register(hass, "save_pictures", _async_save, copy_name, SupportsResponse.OPTIONAL)
    _register(
        hass, "restore_pictures", _async_restore, copy_name, SupportsResponse.OPTIONAL
    )
    _register(
        hass, "compare_pictures", _async_compare, copy_name, SupportsResponse.ONLY
    )
    _register(hass, "list_pictures", _async_list, None, SupportsResponse.ONLY)
    _register(
        hass, "delete_pictures", _async_delete, {vol.Required(ATTR_NAME): cv.string}
    )
    _register(
        hass,
        "find_source",
        _async_find_source,
        {vol.Required(ATTR_NAME): cv.string},
        SupportsResponse.ONLY,
    )
    _register(
        hass,
        "send_command",
        async_send_command,
        {
            vol.Required(ATTR_COMMAND): cv.string,
            vol.Optional(ATTR_ALL_DISPLAYS, default=False): cv.boolean,
        },
        SupportsResponse.OPTIONAL,
    )


def _register(
    hass: HomeAssistant,
    name: str,
    handler: Handler,
    schema: dict[Any, Any] | None = None,
    response: SupportsResponse = SupportsResponse.NONE,
) -> None:
    async def async_handle(call: ServiceCall) -> EntityServiceResponse | None:
        # A command for the whole port is sent once, even if several displays on that
        # port are targeted.
        to_all = name in TABLE_ACTIONS and TABLE_ACTIONS[name].to_all
        responses = await async_run_on_targets(
            call, handler, once_per_port=call.data.get(ATTR_ALL_DISPLAYS, to_all)
        )
        return responses if call.return_response else None

    register: Callable[..., None] = hass.services.async_register
    if name in ADMIN_ACTIONS:
        register = partial(async_register_admin_service, hass)
    register(DOMAIN, name, async_handle, schema_with_target(hass, schema), response)


async def _async_refresh_panel(runtime: Runtime, call: ServiceCall) -> None:
    if (
        not timedelta(0)
        < (duration := call.data[ATTR_DURATION])
        <= MAX_REFRESH_DURATION
    ):
        raise InvalidValueError("invalid_duration")
    mode = option_key(call, ATTR_MODE, call.data.get(ATTR_MODE, ""))
    await runtime.panel_refresh.async_start(mode, duration.total_seconds())


async def _async_cancel_refresh(runtime: Runtime, call: ServiceCall) -> None:
    await runtime.panel_refresh.async_cancel()


async def _async_check(runtime: Runtime, call: ServiceCall) -> ServiceResponse:
    return await runtime.check.async_run()


async def _async_save(runtime: Runtime, call: ServiceCall) -> ServiceResponse:
    return await runtime.pictures.async_save(call.data[ATTR_NAME])


async def _async_restore(runtime: Runtime, call: ServiceCall) -> ServiceResponse:
    return await runtime.pictures.async_restore(call.data[ATTR_NAME])


async def _async_compare(runtime: Runtime, call: ServiceCall) -> ServiceResponse:
    return await runtime.pictures.async_compare(call.data[ATTR_NAME])


async def _async_list(runtime: Runtime, call: ServiceCall) -> ServiceResponse:
    return await runtime.pictures.async_list()


async def _async_delete(runtime: Runtime, call: ServiceCall) -> None:
    await runtime.pictures.shelf.async_delete(call.data[ATTR_NAME])


async def _async_select_spoken(call: ServiceCall) -> ServiceResponse:
    if (selection := await async_load_voice(call.hass, SELECTION)) is None:
        raise HomeAssistantError(
            translation_domain=DOMAIN, translation_key="voice_failed"
        )
    response: ServiceResponse = await selection.async_select_spoken(call)
    return response


async def _async_find_source(runtime: Runtime, call: ServiceCall) -> ServiceResponse:
    sources = runtime.sources
    try:
        return {"source": sources.names[sources.require(call.data[ATTR_NAME])]}
    except InvalidValueError as err:
        # A blueprint cannot catch an error, so return the message for it to show in a
        # notification.
        message = error_message(err, call.hass, runtime.entry)
        return {"source": None, "message": as_markdown(message)}
