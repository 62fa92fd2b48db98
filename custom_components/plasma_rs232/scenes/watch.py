"""Sees a scene just before Home Assistant carries it out.

This is the one place that relies on something Home Assistant has not promised: that
its own scenes keep their states in `scene_config`. If that changes, stored scenes go
unnoticed here and work as they would without this module.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from homeassistant.const import (
    ATTR_DOMAIN,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    ATTR_STATE,
    CONF_ENTITIES,
    EVENT_CALL_SERVICE,
    EVENT_STATE_CHANGED,
    STATE_OFF,
    STATE_ON,
    STATE_UNAVAILABLE,
    Platform,
)
from homeassistant.core import (
    Context,
    Event,
    EventStateChangedData,
    HomeAssistant,
    callback,
)


@dataclass(frozen=True)
class Scene:
    """What a scene wants: for each entity, its attributes with its `state`."""

    entities: Mapping[str, Mapping[str, Any]]
    context: Context
    is_snapshot: bool = False  # made by `scene.create`


@callback
def async_watch_scenes(hass: HomeAssistant, notify: Callable[[Scene], None]) -> None:
    """Tell of every scene from now on."""

    @callback
    def on_apply(event: Event) -> None:
        # As it was typed; Home Assistant has found it valid.
        entities = event.data[ATTR_SERVICE_DATA].get(CONF_ENTITIES, {})
        wanted = {str(key).lower(): _as_mapping(each) for key, each in entities.items()}
        notify(Scene(wanted, event.context))

    @callback
    def on_activation(event: Event[EventStateChangedData]) -> None:
        try:
            entity = hass.data[Platform.SCENE].get_entity(event.data["entity_id"])
            wanted = {
                entity_id: {**state.attributes, ATTR_STATE: state.state}
                for entity_id, state in entity.scene_config.states.items()
            }
            is_snapshot = entity.from_service
        except AttributeError, KeyError:
            return  # another integration's scene
        notify(Scene(wanted, event.context, is_snapshot))

    hass.bus.async_listen(EVENT_CALL_SERVICE, on_apply, _is_apply)
    hass.bus.async_listen(EVENT_STATE_CHANGED, on_activation, _is_activation)


@callback
def _is_apply(data: Mapping[str, Any]) -> bool:
    return (data[ATTR_DOMAIN], data[ATTR_SERVICE]) == (Platform.SCENE, "apply")


@callback
def _is_activation(data: EventStateChangedData) -> bool:
    """Return whether a scene has written the time, which it does before it acts."""
    if not data["entity_id"].startswith("scene."):
        return False
    old, new = data["old_state"], data["new_state"]
    return bool(
        old
        and new
        and old.state != new.state
        and STATE_UNAVAILABLE not in (old.state, new.state)
    )


def _as_mapping(wanted: Any) -> Mapping[str, Any]:
    attributes = dict(wanted) if isinstance(wanted, Mapping) else {ATTR_STATE: wanted}
    if isinstance(state := attributes.get(ATTR_STATE), bool):  # YAML's on and off
        attributes[ATTR_STATE] = STATE_ON if state else STATE_OFF
    return attributes
