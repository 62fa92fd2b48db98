"""The integration's actions."""

from calendar import Day
from collections.abc import Awaitable, Callable
from datetime import timedelta
from typing import Any

import voluptuous as vol

from homeassistant.const import (
    ATTR_COMMAND,
    ATTR_MODE,
    ATTR_NAME,
    CONF_LANGUAGE,
    Platform,
)
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.exceptions import HomeAssistantError, Unauthorized
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import async_register_platform_entity_service
from homeassistant.util import dt as dt_util, slugify

from .actions.check import async_check_display
from .actions.wall import CREATE_WALL_SCHEMA, async_create_wall
from .const import ATTR_DISPLAY, ATTR_SUBJECT, DOMAIN, Subject
from .coordinator import PlasmaCoordinator
from .entity import PlasmaEntity
from .names import Names
from .protocol import (
    LAYOUT,
    MODELS,
    SET_MULTI_MODE,
    SINGLE,
    Choice,
    InvalidValueError,
    Level,
    Setting,
    Text,
    TimeOfDay,
    Toggle,
    Value,
)
from .voice_loader import SELECTION, async_load_voice

type Handler = Callable[[PlasmaCoordinator, ServiceCall], Awaitable[ServiceResponse]]

ATTR_ALL_DISPLAYS = "all_displays"
ATTR_DURATION = "duration"
SET_CLOCK = "set_clock"
USUAL_REFRESH = {"hours": 0, "minutes": 15, "seconds": 0}
LONGEST_REFRESH = timedelta(hours=12)
# Only administrators may run what can cut a display off from the integration.
ADMIN_ACTIONS = ("send_command", "assign_id", "clear_ids", "start_auto_id")
SELECT_SPOKEN_SCHEMA = vol.Schema(
    {
        vol.Required(ATTR_DISPLAY): cv.entity_id,
        vol.Required(ATTR_SUBJECT): vol.Coerce(Subject),
        vol.Required(ATTR_NAME): cv.string,
        vol.Optional(CONF_LANGUAGE): vol.Maybe(cv.string),
    }
)
# Each action in any model's table. The values are checked against the target's own.
TABLE_ACTIONS = {
    action.key: action
    for model in sorted(MODELS.values(), key=lambda model: len(model.table.actions))
    for action in model.table.actions.values()
}


def _option(value: Any) -> str:
    return "off" if value is False else cv.string(value)  # YAML reads off as false.


_VALIDATORS: dict[type[Setting], Callable[[Any], Any]] = {
    Choice: _option,
    Level: vol.Coerce(float),
    Text: cv.string,
    TimeOfDay: cv.time,
    Toggle: cv.boolean,
}


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register every action."""
    for key, action in TABLE_ACTIONS.items():
        if key != SET_CLOCK:
            schema = {
                (vol.Optional if each.key in action.defaults else vol.Required)(
                    each.key
                ): _VALIDATORS[type(each)]
                for each in action.parameters
            }
            _register(hass, key, _async_run, schema)
    _register(hass, SET_CLOCK, _async_set_clock)
    _register(hass, "dissolve_video_wall", _async_dissolve_wall)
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
        _async_send_command,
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
    async def async_handle(entity: PlasmaEntity, call: ServiceCall) -> ServiceResponse:
        # The helper's admin_only is newer than the oldest supported release.
        if name in ADMIN_ACTIONS and call.context.user_id:
            user = await hass.auth.async_get_user(call.context.user_id)
            if user is None or not user.is_admin:
                raise Unauthorized(context=call.context)
        async with entity.in_order(name):
            return await handler(entity.coordinator, call)

    async_register_platform_entity_service(
        hass,
        DOMAIN,
        name,
        entity_domain=Platform.MEDIA_PLAYER,
        func=async_handle,
        schema=schema,
        supports_response=response,
    )


async def _async_run(coordinator: PlasmaCoordinator, call: ServiceCall) -> None:
    arguments: dict[str, Value] = {}
    for parameter in TABLE_ACTIONS[call.service].parameters:
        if (value := call.data.get(parameter.key)) is None:
            continue
        if isinstance(parameter, Choice):
            is_input = parameter.key.endswith("input")
            value = (is_input and coordinator.sources.find(value)) or _option_key(
                call, parameter.key, value
            )
        arguments[parameter.key] = value
    await coordinator.display.run(call.service, arguments)


def _option_key(call: ServiceCall, field: str, typed: str) -> str:
    """Return the key of an option that was typed as a key, or as the form shows it."""
    return Names(call.hass).option_key(field, typed) or slugify(typed)


async def _async_set_clock(coordinator: PlasmaCoordinator, call: ServiceCall) -> None:
    # The display takes no seconds, so give it the nearest minute.
    now = dt_util.now() + timedelta(seconds=30)
    await coordinator.display.run(
        SET_CLOCK, {"day": Day(now.weekday()).name.lower(), "time": now.time()}
    )


async def _async_dissolve_wall(
    coordinator: PlasmaCoordinator, call: ServiceCall
) -> None:
    await coordinator.display.run(SET_MULTI_MODE, {LAYOUT: SINGLE})


async def _async_refresh_panel(
    coordinator: PlasmaCoordinator, call: ServiceCall
) -> None:
    if not timedelta(0) < (duration := call.data[ATTR_DURATION]) <= LONGEST_REFRESH:
        raise InvalidValueError("invalid_duration")
    mode = _option_key(call, ATTR_MODE, call.data.get(ATTR_MODE, ""))
    await coordinator.panel_refresh.async_start(mode, duration.total_seconds())


async def _async_cancel_refresh(
    coordinator: PlasmaCoordinator, call: ServiceCall
) -> None:
    await coordinator.panel_refresh.async_end()


async def _async_check(
    coordinator: PlasmaCoordinator, call: ServiceCall
) -> ServiceResponse:
    return await async_check_display(coordinator)


async def _async_select_spoken(call: ServiceCall) -> ServiceResponse:
    if (selection := await async_load_voice(call.hass, SELECTION)) is None:
        raise HomeAssistantError(
            translation_domain=DOMAIN, translation_key="voice_failed"
        )
    response: ServiceResponse = await selection.async_select_spoken(call)
    return response


async def _async_find_source(
    coordinator: PlasmaCoordinator, call: ServiceCall
) -> ServiceResponse:
    sources = coordinator.sources
    return {"source": sources.names.get(sources.find(call.data[ATTR_NAME]) or "")}


async def _async_send_command(
    coordinator: PlasmaCoordinator, call: ServiceCall
) -> ServiceResponse:
    result = await coordinator.display.send_raw(
        call.data[ATTR_COMMAND], to_all=call.data[ATTR_ALL_DISPLAYS]
    )
    return {"sent": result.sent, "reply": result.reply}
