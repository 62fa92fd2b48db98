"""Passes a display's volume calls on to the media player that has its sound."""

from collections.abc import Callable, Mapping
from contextvars import ContextVar
from typing import Any

from homeassistant.components.media_player import (
    ATTR_MEDIA_VOLUME_LEVEL,
    ATTR_MEDIA_VOLUME_MUTED,
    MediaPlayerEntityFeature,
)
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import (
    ATTR_ENTITY_ID,
    ATTR_STATE,
    ATTR_SUPPORTED_FEATURES,
    SERVICE_VOLUME_MUTE,
    STATE_OFF,
    STATE_UNAVAILABLE,
    Platform,
)
from homeassistant.core import Context, Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import (
    async_track_entity_registry_updated_event,
    async_track_state_change_event,
)

from ..calls.order import async_call_order
from ..const import CONF_VOLUME_PLAYER
from ..protocol import PlasmaError
from ..scenes.scene_run import scene_task_behind
from .duplicate_calls import DuplicateCalls

VOLUME_FEATURES = (
    MediaPlayerEntityFeature.VOLUME_SET
    | MediaPlayerEntityFeature.VOLUME_STEP
    | MediaPlayerEntityFeature.VOLUME_MUTE
)

# Whatever a passed-on call starts inherits the displays that it has come through.
_PASSED_THROUGH: ContextVar[tuple[tuple[str, Context], ...]] = ContextVar(
    "passed_through", default=()
)


class Receiver:
    """The receiver or speaker that stands in for one display's volume and mute."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self.entity_id: str = entry.options[CONF_VOLUME_PLAYER]
        # A player that is away keeps its features, so that a call gets our error, and
        # its level, since Assist and Alexa fail without one.
        self.features = VOLUME_FEATURES
        self.level: float | None = None
        self.is_muted: bool | None = None
        self._hass = hass
        self._entry = entry
        self._duplicates = DuplicateCalls(hass, entry, self.entity_id)
        entry.async_on_unload(self._duplicates.async_start())
        entry.async_on_unload(
            async_track_entity_registry_updated_event(
                hass, self.entity_id, self._follow_rename
            )
        )

    @property
    def is_available(self) -> bool:
        """Whether the player is there to be called."""
        state = self._hass.states.get(self.entity_id)
        return state is not None and state.state != STATE_UNAVAILABLE

    @callback
    def async_watch(self, on_change: Callable[[], None]) -> Callable[[], None]:
        """Keep the values current, and return the function that ends that."""

        @callback
        def update(_: object) -> None:
            self._read()
            on_change()

        self._read()
        return async_track_state_change_event(self._hass, self.entity_id, update)

    async def async_call(
        self, action: str, context: Context, data: Mapping[str, Any] | None = None
    ) -> None:
        """Pass a call on, unless the same request reaches the player by another way."""
        entry_id, data = self._entry.entry_id, data or {}
        # An automation that the player has set off has a parent, and is a new request.
        if any(
            each == entry_id and (context is passed or not context.parent_id)
            for each, passed in _PASSED_THROUGH.get()
        ):
            raise PlasmaError("volume_player_loops", player=self._name)
        if self._is_set_by_scene(context, data):
            return
        # The request's other calls are made meanwhile.
        await async_call_order(self._hass).async_wait()
        if self._hass.states.get(self.entity_id) is None:
            raise PlasmaError("volume_player_missing", player=self._name)
        if not self.is_available:
            raise PlasmaError("volume_player_unavailable", player=self._name)
        if self._duplicates.is_duplicate(context, action, data):
            return
        others = (each for each in _PASSED_THROUGH.get() if each[0] != entry_id)
        with _PASSED_THROUGH.set((*others, (entry_id, context))):
            await self._hass.services.async_call(
                Platform.MEDIA_PLAYER,
                action,
                {ATTR_ENTITY_ID: self.entity_id, **data},
                blocking=True,
                context=context,
            )

    async def async_toggle_mute(self, context: Context) -> None:
        """Mute the player, or end its mute."""
        muted = {ATTR_MEDIA_VOLUME_MUTED: not self.is_muted}
        await self.async_call(SERVICE_VOLUME_MUTE, context, muted)

    @property
    def _name(self) -> str:
        state = self._hass.states.get(self.entity_id)
        return state.name if state else self.entity_id

    def _is_set_by_scene(self, context: Context, data: Mapping[str, Any]) -> bool:
        """Return whether a call's scene has a value of its own for the player."""
        caller = scene_task_behind(context)
        wanted = caller and caller.run.wanted.get(self.entity_id)
        return bool(
            wanted and (wanted[ATTR_STATE] == STATE_OFF or data.keys() & wanted.keys())
        )

    def _read(self) -> None:
        state = self._hass.states.get(self.entity_id)
        if state is None or state.state == STATE_UNAVAILABLE:
            self.is_muted = None
            return
        shown = state.attributes
        self.features = VOLUME_FEATURES & shown.get(ATTR_SUPPORTED_FEATURES, 0)
        self.level = shown.get(ATTR_MEDIA_VOLUME_LEVEL, self.level)
        self.is_muted = shown.get(ATTR_MEDIA_VOLUME_MUTED)

    @callback
    def _follow_rename(self, event: Event[er.EventEntityRegistryUpdatedData]) -> None:
        if (renamed := event.data["entity_id"]) != self.entity_id:
            entries, entry = self._hass.config_entries, self._entry
            options = {**entry.options, CONF_VOLUME_PLAYER: renamed}
            entries.async_update_entry(entry, options=options)
            entries.async_schedule_reload(entry.entry_id)
