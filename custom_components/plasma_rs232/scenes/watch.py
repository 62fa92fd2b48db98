"""Sees a scene just before Home Assistant carries it out, or takes a snapshot.

This is the one place that relies on something Home Assistant has not promised: that
its own scenes keep their states in `scene_config`. If that changes, stored scenes go
unnoticed here and work as they would without this module.
"""

import asyncio
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Protocol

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
from homeassistant.helpers import config_validation as cv

from ..const import DOMAIN
from ..protocol import Snapshot

# Beyond so many, the oldest snapshot is restored like any other scene.
MOST_SNAPSHOTS = 100

type Wanted = Mapping[str, Any]  # It has an entity's attributes, with its `state`.


@dataclass(frozen=True)
class DisplaySnapshot:
    """One display's share of a snapshot."""

    entity_ids: frozenset[str]
    snapshot: Snapshot


@dataclass(frozen=True)
class Scene:
    """What a scene wants of each entity."""

    entities: Mapping[str, Wanted]
    context: Context
    # A scene is seen from within the task that is about to carry it out.
    caller: asyncio.Task[Any] | None = field(default_factory=asyncio.current_task)


class SceneListener(Protocol):
    """What a display does about scenes."""

    def async_begin(self, scene: Scene, taken: DisplaySnapshot | None) -> None:
        """Take note of a scene, which may not concern this display at all."""

    def async_take_snapshot(self, entity_ids: list[str]) -> DisplaySnapshot | None:
        """Start a snapshot, if any of the entities is this display's."""


@callback
def async_watch_scenes(hass: HomeAssistant) -> None:
    """Tell the displays of every scene and snapshot from now on."""
    # These are kept here, by scene and config entry, so that they outlast a reload.
    snapshots: dict[str, dict[str, DisplaySnapshot]] = {}

    def displays() -> dict[str, SceneListener]:
        entries = hass.config_entries.async_loaded_entries(DOMAIN)
        return {entry.entry_id: entry.runtime_data.router for entry in entries}

    def begin(scene: Scene, taken: Mapping[str, DisplaySnapshot]) -> None:
        for entry_id, display in displays().items():
            display.async_begin(scene, taken.get(entry_id))

    @callback
    def on_apply(event: Event) -> None:
        # The data is as it was typed, though Home Assistant has found it valid.
        entities = event.data[ATTR_SERVICE_DATA][CONF_ENTITIES]
        wanted = {str(key).lower(): _as_mapping(each) for key, each in entities.items()}
        begin(Scene(wanted, event.context), {})

    @callback
    def on_create(event: Event) -> None:
        data = event.data[ATTR_SERVICE_DATA]
        scene_id = f"{Platform.SCENE}.{data['scene_id']}"
        entity_ids = cv.entity_ids(data.get("snapshot_entities", []))
        snapshots.pop(scene_id, None)
        for entry_id, display in displays().items():
            if taken := display.async_take_snapshot(entity_ids):
                snapshots.setdefault(scene_id, {})[entry_id] = taken
        if len(snapshots) > MOST_SNAPSHOTS:
            del snapshots[next(iter(snapshots))]

    @callback
    def on_activation(event: Event[EventStateChangedData]) -> None:
        try:
            entity = hass.data[Platform.SCENE].get_entity(event.data["entity_id"])
            wanted = {
                entity_id: {**state.attributes, ATTR_STATE: state.state}
                for entity_id, state in entity.scene_config.states.items()
            }
            scene_id = entity.from_service and f"{Platform.SCENE}.{entity.name}"
        except AttributeError, KeyError:
            return  # The scene is another integration's.
        begin(Scene(wanted, event.context), snapshots.get(scene_id, {}))

    hass.bus.async_listen(EVENT_CALL_SERVICE, on_apply, _is_apply)
    hass.bus.async_listen(EVENT_CALL_SERVICE, on_create, _is_create)
    hass.bus.async_listen(EVENT_STATE_CHANGED, on_activation, _is_activation)


@callback
def _is_apply(data: Mapping[str, Any]) -> bool:
    return (data[ATTR_DOMAIN], data[ATTR_SERVICE]) == (Platform.SCENE, "apply")


@callback
def _is_create(data: Mapping[str, Any]) -> bool:
    return (data[ATTR_DOMAIN], data[ATTR_SERVICE]) == (Platform.SCENE, "create")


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


def _as_mapping(wanted: Any) -> Wanted:
    attributes = dict(wanted) if isinstance(wanted, Mapping) else {ATTR_STATE: wanted}
    if isinstance(state := attributes.get(ATTR_STATE), bool):  # YAML reads on as true.
        attributes[ATTR_STATE] = STATE_ON if state else STATE_OFF
    return attributes
