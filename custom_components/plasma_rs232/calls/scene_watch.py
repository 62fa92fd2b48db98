"""Detects a scene or a snapshot just before Home Assistant carries it out.

Stored scenes are read from `scene_config`, which is not a public API. If Home Assistant
changes it, stored scenes are not detected, and their calls are carried out one by one.
"""

from collections.abc import Mapping
from functools import partial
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
from homeassistant.core import Event, EventStateChangedData, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv, entity_registry as er

from ..const import ATTR_INPUT, DOMAIN
from ..scenes.expected_calls import WantedState
from ..scenes.scene_plan import DisplaySnapshot
from ..scenes.scene_run import SceneRun
from .order import async_call_order
from .router import CallRouter

# Above this limit the oldest snapshot is dropped, and its scene runs as an ordinary
# one.
MAX_SNAPSHOTS = 100


@callback
def async_watch_scenes(hass: HomeAssistant) -> None:
    """Tell the displays of every scene and snapshot from now on."""
    # Snapshots are keyed by scene and config entry, and kept here to survive a reload.
    snapshots: dict[str, dict[str, DisplaySnapshot]] = {}
    order = async_call_order(hass)

    def routers() -> dict[str, CallRouter]:
        # An entry's entities also take calls while it is being set up or unloaded.
        return {
            entry.entry_id: entry.runtime_data.router
            for entry in hass.config_entries.async_entries(DOMAIN)
            if hasattr(entry, "runtime_data")
        }

    def begin(run: SceneRun, scene_id: str) -> None:
        for entry_id, router in routers().items():
            router.async_begin(run, snapshots.get(scene_id, {}).get(entry_id))

    def take_snapshots(scene_id: str, entity_ids: list[str]) -> None:
        snapshots.pop(scene_id, None)
        for entry_id, router in routers().items():
            if snapshot := router.async_take_snapshot(entity_ids):
                snapshots.setdefault(scene_id, {})[entry_id] = snapshot
        if len(snapshots) > MAX_SNAPSHOTS:
            del snapshots[next(iter(snapshots))]

    def activate(
        event: Event[Any], scene: Mapping[str, WantedState], scene_id: str = ""
    ) -> None:
        if wanted := {k: v for k, v in scene.items() if _may_reach_a_display(hass, k)}:
            run = SceneRun(hass, wanted, event.context)
            order.async_run(event, partial(begin, run, scene_id))

    @callback
    def on_apply(event: Event) -> None:
        # The event carries the raw call data, not the schema's normalized output.
        entities = event.data[ATTR_SERVICE_DATA][CONF_ENTITIES]
        activate(event, {str(k).lower(): _as_mapping(v) for k, v in entities.items()})

    @callback
    def on_create(event: Event) -> None:
        data = event.data[ATTR_SERVICE_DATA]
        scene_id = f"{Platform.SCENE}.{data['scene_id']}"
        entity_ids = cv.entity_ids(data.get("snapshot_entities", []))
        order.async_run(event, partial(take_snapshots, scene_id, entity_ids))

    @callback
    def on_activation(event: Event[EventStateChangedData]) -> None:
        try:
            entity = hass.data[Platform.SCENE].get_entity(event.data["entity_id"])
            scene = {
                # In a stored scene, picture values apply to the scene's input. So drop
                # the attribute that names the input on which they were captured.
                entity_id: {
                    **state.attributes,
                    ATTR_STATE: state.state,
                    ATTR_INPUT: None,
                }
                for entity_id, state in entity.scene_config.states.items()
            }
            scene_id = f"{Platform.SCENE}.{entity.name}" if entity.from_service else ""
        except AttributeError, KeyError:
            return  # The scene is another integration's.
        activate(event, scene, scene_id)

    hass.bus.async_listen(EVENT_CALL_SERVICE, on_apply, _is_apply)
    hass.bus.async_listen(EVENT_CALL_SERVICE, on_create, _is_create)
    hass.bus.async_listen(EVENT_STATE_CHANGED, on_activation, _is_activation)


def _may_reach_a_display(hass: HomeAssistant, entity_id: str) -> bool:
    entity = er.async_get(hass).async_get(entity_id)
    is_ours = entity is not None and entity.platform == DOMAIN
    return is_ours or entity_id.startswith(f"{Platform.MEDIA_PLAYER}.")


@callback
def _is_apply(data: Mapping[str, Any]) -> bool:
    return (data[ATTR_DOMAIN], data[ATTR_SERVICE]) == (Platform.SCENE, "apply")


@callback
def _is_create(data: Mapping[str, Any]) -> bool:
    return (data[ATTR_DOMAIN], data[ATTR_SERVICE]) == (Platform.SCENE, "create")


@callback
def _is_activation(data: EventStateChangedData) -> bool:
    """Return whether a scene is starting: it first sets its state to the time."""
    if not data["entity_id"].startswith("scene."):
        return False
    old, new = data["old_state"], data["new_state"]
    return bool(
        old
        and new
        and old.state != new.state
        and STATE_UNAVAILABLE not in (old.state, new.state)
    )


def _as_mapping(wanted: Any) -> WantedState:
    attributes = dict(wanted) if isinstance(wanted, Mapping) else {ATTR_STATE: wanted}
    if isinstance(state := attributes.get(ATTR_STATE), bool):  # YAML reads on as true.
        attributes[ATTR_STATE] = STATE_ON if state else STATE_OFF
    return attributes
