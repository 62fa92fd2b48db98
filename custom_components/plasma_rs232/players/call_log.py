"""Logs recent media player calls, so that no player gets the same call twice.

An action on an area calls both the display and the receiver, and Assist calls each of
them separately. Home Assistant does not tell an entity which others are called, so the
log listens to the `call_service` events.
"""

from collections import deque
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from homeassistant.const import (
    ATTR_DOMAIN,
    ATTR_ENTITY_ID,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    ENTITY_MATCH_ALL,
    EVENT_CALL_SERVICE,
    SERVICE_VOLUME_DOWN,
    SERVICE_VOLUME_UP,
    STATE_UNAVAILABLE,
    Platform,
)
from homeassistant.core import Context, Event, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.singleton import singleton
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)

from ..const import DOMAIN

MAX_CALLS = 100
# An action reaches each of its targets within this time.
REQUEST_SECONDS = 1.0
# Calls that Assist or a parallel step makes side by side are at most this far apart.
SAME_MOMENT_SECONDS = 0.3


@dataclass(eq=False)
class Call:
    """One call of an action."""

    context: Context
    action: str
    data: Mapping[str, Any]
    made_at: float
    passed_on_by: str | None = None
    is_announced: bool = True  # The `call_service` event has been received.
    # The displays that have handled the call, and the players to which they have passed
    # it on.
    taken_by: set[str] = field(default_factory=set)
    reached: set[str] = field(default_factory=set)


@callback
def async_members(hass: HomeAssistant, entity_ids: Iterable[str]) -> set[str]:
    """Return the players, with each group replaced by its members."""
    seen, members, left = set[str](), set[str](), list(entity_ids)
    while left:
        if (entity_id := left.pop()) not in seen:
            seen.add(entity_id)
            state = hass.states.get(entity_id)
            grouped = state.attributes.get(ATTR_ENTITY_ID) if state else None
            if grouped and isinstance(grouped, list | tuple):
                left += grouped
            else:
                members.add(entity_id)
    return members


class CallLog:
    """The log of recent calls, shared by all displays."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._calls: deque[Call] = deque(maxlen=MAX_CALLS)
        hass.bus.async_listen(EVENT_CALL_SERVICE, self._on_call, _is_for_a_player)

    def take(self, display: str, context: Context, action: str) -> Call | None:
        """Return the call that has just reached a display, once per display."""
        for call in self._since(self._hass.loop.time() - REQUEST_SECONDS, [action]):
            is_new = call.context is context and display not in call.taken_by
            if is_new and display in self.targets(call):
                call.taken_by.add(display)
                return call
        return None

    def beside(
        self, display: str, context: Context, action: str, data: Mapping[str, Any]
    ) -> set[str]:
        """Return the players that just got the same action, data and context."""
        if action in (SERVICE_VOLUME_UP, SERVICE_VOLUME_DOWN):
            return set()  # A script may send two volume steps on purpose.
        return {
            player
            for call in self._since(
                self._hass.loop.time() - SAME_MOMENT_SECONDS, [action]
            )
            if call.context is context
            and call.passed_on_by != display
            and data.items() <= call.data.items()
            for player in self.targets(call)
        }

    def add(
        self, display: str, context: Context, action: str, data: Mapping[str, Any]
    ) -> None:
        """Note a call that a display is about to make."""
        now = self._hass.loop.time()
        self._calls.append(
            Call(context, action, data, now, display, is_announced=False)
        )

    def latest(
        self, player: str, actions: Collection[str], since: float
    ) -> Call | None:
        """Return the latest call of these actions to a player or its members."""
        members = async_members(self._hass, [player])
        for call in reversed([*self._since(since, actions)]):
            if members & async_members(self._hass, self._named(call)):
                return call
        return None

    def targets(self, call: Call) -> set[str]:
        """Return a call's available targets. Home Assistant skips the others."""
        return {
            each
            for each in self._named(call)
            if not self._hass.states.is_state(each, STATE_UNAVAILABLE)
        }

    def _named(self, call: Call) -> set[str]:
        hass, named = self._hass, dict(call.data)
        # The event carries the raw call data, not the schema's normalized output.
        if ATTR_ENTITY_ID in named:
            named[ATTR_ENTITY_ID] = cv.comp_entity_ids(named[ATTR_ENTITY_ID])
        if named.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL:
            named[ATTR_ENTITY_ID] = hass.states.async_entity_ids(Platform.MEDIA_PLAYER)
        found = async_extract_referenced_entity_ids(hass, TargetSelection(named))
        return {
            each
            for each in found.referenced | found.indirectly_referenced
            if each.startswith(f"{Platform.MEDIA_PLAYER}.")
        }

    def _since(self, since: float, actions: Collection[str]) -> Iterator[Call]:
        return (c for c in self._calls if c.made_at >= since and c.action in actions)

    @callback
    def _on_call(self, event: Event) -> None:
        action, data = event.data[ATTR_SERVICE], event.data[ATTR_SERVICE_DATA]
        for call in self._calls:
            is_expected = not call.is_announced and call.context is event.context
            if is_expected and (call.action, call.data) == (action, data):
                call.is_announced = True
                return
        self._calls.append(Call(event.context, action, data, self._hass.loop.time()))


@callback
def _is_for_a_player(data: Mapping[str, Any]) -> bool:
    return bool(data[ATTR_DOMAIN] == Platform.MEDIA_PLAYER)


@singleton(f"{DOMAIN}_call_log")
@callback
def async_call_log(hass: HomeAssistant) -> CallLog:
    """Return the log, which begins when the first display with a player is set up."""
    return CallLog(hass)
