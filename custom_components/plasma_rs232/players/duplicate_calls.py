"""Notices a request that reaches a display's volume player by a second way.

An action on a room calls the display and the receiver in it, and Assist calls each of
them by itself. An entity is not told who else is called, so the calls' events are read.
"""

from collections import deque
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import (
    ATTR_DOMAIN,
    ATTR_ENTITY_ID,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    ENTITY_MATCH_ALL,
    EVENT_CALL_SERVICE,
    STATE_UNAVAILABLE,
    Platform,
)
from homeassistant.core import Context, Event, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv, entity_registry as er
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)

from ..const import CONF_VOLUME_PLAYER, DOMAIN

# The calls of one request are made within so many seconds.
REQUEST_TIMEOUT = 1.0
MAX_CALLS = 100


class _Call(NamedTuple):
    context: Context
    action: str
    data: Mapping[str, Any]
    made_at: float


class DuplicateCalls:
    """The volume calls that one display should leave to others."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, player: str) -> None:
        self._hass = hass
        self._entry = entry
        self._player = player
        # These name the display, together with its volume player or another way to it.
        self._shared: deque[_Call] = deque(maxlen=MAX_CALLS)
        self._latest_to_player: _Call | None = None

    @callback
    def async_start(self) -> Callable[[], None]:
        """Follow the calls, and return the function that ends that."""
        return self._hass.bus.async_listen(
            EVENT_CALL_SERVICE, self._on_call, _is_volume_call
        )

    def is_duplicate(
        self, context: Context, action: str, data: Mapping[str, Any]
    ) -> bool:
        """Return whether the player gets a call anyway. Ask once for each call."""

        def is_same_request(call: _Call) -> bool:
            is_recent = self._hass.loop.time() - call.made_at < REQUEST_TIMEOUT
            return call.context is context and call.action == action and is_recent

        if shared := next(filter(is_same_request, self._shared), None):
            self._shared.remove(shared)
            return True
        # A step has no data, and a script may well make two.
        latest = self._latest_to_player
        return bool(
            data
            and latest
            and is_same_request(latest)
            and data.items() <= latest.data.items()
        )

    @callback
    def _on_call(self, event: Event) -> None:
        data = event.data[ATTR_SERVICE_DATA]
        call = _Call(
            event.context, event.data[ATTR_SERVICE], data, self._hass.loop.time()
        )
        targets = self._targets(data)
        if self._player in targets:
            self._latest_to_player = call
        own = self._player_of(self._entry)
        if own in targets and self._first_way(targets) != own:
            self._shared.append(call)

    def _targets(self, data: Mapping[str, Any]) -> set[str]:
        """Return the entities that a call names, of those that Home Assistant will call."""
        hass, named = self._hass, dict(data)
        # The data is as it was typed, though Home Assistant has found it valid.
        if ATTR_ENTITY_ID in named:
            named[ATTR_ENTITY_ID] = cv.comp_entity_ids(named[ATTR_ENTITY_ID])
        if named.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL:
            named[ATTR_ENTITY_ID] = hass.states.async_entity_ids(Platform.MEDIA_PLAYER)
        found = async_extract_referenced_entity_ids(hass, TargetSelection(named))
        return {
            each
            for each in found.referenced | found.indirectly_referenced
            if not hass.states.is_state(each, STATE_UNAVAILABLE)
        }

    def _first_way(self, targets: set[str]) -> str | None:
        """Return the player if it is called, or else the first display that leads to it."""
        displays = (
            self._player_of(each)
            for each in self._hass.config_entries.async_loaded_entries(DOMAIN)
            if each.options.get(CONF_VOLUME_PLAYER) == self._player
        )
        return next((way for way in (self._player, *displays) if way in targets), None)

    def _player_of(self, entry: ConfigEntry) -> str | None:
        return er.async_get(self._hass).async_get_entity_id(
            Platform.MEDIA_PLAYER, DOMAIN, entry.entry_id
        )


@callback
def _is_volume_call(data: Mapping[str, Any]) -> bool:
    is_for_player = data[ATTR_DOMAIN] == Platform.MEDIA_PLAYER
    return is_for_player and str(data[ATTR_SERVICE]).startswith("volume_")
