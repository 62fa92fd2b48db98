"""Passes a display's calls on to another media player.

A call keeps its context, and so its user's permissions. Each player gets the call once,
even if the request reaches it by several routes. Loops are refused, and a call waits
for a player that is being turned on.
"""

import asyncio
from collections.abc import Mapping
from contextlib import suppress
from contextvars import ContextVar
from typing import Any, NamedTuple

from homeassistant.components.media_player import (
    ATTR_MEDIA_VOLUME_LEVEL,
    MediaPlayerDeviceClass,
    MediaPlayerEntityFeature as Feature,
)
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import (
    ATTR_ASSUMED_STATE,
    ATTR_DEVICE_CLASS,
    ATTR_ENTITY_ID,
    ATTR_SUPPORTED_FEATURES,
    SERVICE_TOGGLE,
    SERVICE_TURN_OFF,
    SERVICE_TURN_ON,
    STATE_OFF,
    STATE_STANDBY,
    STATE_UNAVAILABLE,
    Platform,
)
from homeassistant.core import Context, HomeAssistant, State, callback
from homeassistant.helpers import entity_registry as er

from ..calls.order import async_call_order
from ..const import DOMAIN
from ..protocol import PlasmaError
from ..storage.records import StoredPlayer
from .call_log import async_call_log, async_members

WAKE_TIMEOUT = 15.0
OFF_STATES = (STATE_OFF, STATE_STANDBY)

# The displays that have passed the current call on. Tasks that the call starts inherit
# this, which is how loops are detected.
_PASSED_THROUGH: ContextVar[tuple[tuple[str, Context], ...]] = ContextVar(
    "passed_through", default=()
)


class Errors(NamedTuple):
    """The errors to raise, which differ for a receiver and an input's player."""

    off: PlasmaError
    unavailable: PlasmaError
    missing: PlasmaError
    loops: PlasmaError


class OtherPlayer:
    """One player, and what has been seen of it."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, entity_id: str) -> None:
        self.entity_id = entity_id
        # Features only accumulate. Some players drop features in standby, and HomeKit
        # rebuilds a TV whenever its features change.
        self.features = Feature(0)
        self.level: float | None = None  # Assist and Alexa fail without a level.
        self._hass = hass
        self._entry = entry
        self._log = async_call_log(hass)
        self._registry_id: str | None = None
        self._changed = asyncio.Event()

    @property
    def state(self) -> State | None:
        """What the player shows."""
        return self._hass.states.get(self.entity_id)

    @property
    def name(self) -> str:
        """The player's friendly name, or else its entity ID."""
        return self.state.name if self.state else self.entity_id

    @property
    def is_available(self) -> bool:
        """Whether the player is there to be called."""
        return self.state is not None and self.state.state != STATE_UNAVAILABLE

    @property
    def is_on(self) -> bool:
        """Whether the player is available and not shown as off."""
        return self.is_available and bool(
            self.state and self.state.state not in OFF_STATES
        )

    @property
    def is_awake(self) -> bool:
        """Whether the player accepts calls, which some do while shown as off."""
        if self.is_on or not self.is_available:
            return self.is_on
        return all(
            map(self._has_no_standby, async_members(self._hass, [self.entity_id]))
        )

    def restore(self, stored: list[StoredPlayer]) -> None:
        """Restore the stored features and level, even if the entity ID has changed."""
        self.note_state()
        for each in stored:
            is_renamed = self._registry_id and each["registry_id"] == self._registry_id
            if is_renamed or each["entity_id"] == self.entity_id:
                self.features |= each["features"]
                self.level = each["level"] if self.level is None else self.level

    def as_stored(self) -> StoredPlayer:
        """Return the features and level for storage."""
        return StoredPlayer(
            entity_id=self.entity_id,
            registry_id=self._registry_id,
            features=int(self.features),
            level=self.level,
        )

    @callback
    def note_state(self) -> None:
        """Update the features and level from the player's current state."""
        if entity := er.async_get(self._hass).async_get(self.entity_id):
            self._registry_id = entity.id
            self.features |= entity.supported_features
        shown = self.state.attributes if self.state else {}
        self.features |= shown.get(ATTR_SUPPORTED_FEATURES) or 0
        if isinstance(level := shown.get(ATTR_MEDIA_VOLUME_LEVEL), int | float):
            # Some players report their lowest volume as -0.01.
            self.level = max(0.0, min(level, 1.0))
        self._changed.set()

    @callback
    def note_rename(self, entity_id: str) -> None:
        """Go by a new entity ID."""
        self.entity_id = entity_id

    async def async_wait_if_waking(self) -> None:
        """Wait for a player that someone has just turned on."""
        since = self._hass.loop.time() - WAKE_TIMEOUT
        actions = (SERVICE_TURN_ON, SERVICE_TOGGLE, SERVICE_TURN_OFF)
        call = (
            None if self.is_awake else self._log.latest(self.entity_id, actions, since)
        )
        if call and call.action != SERVICE_TURN_OFF:
            with suppress(TimeoutError):
                async with asyncio.timeout_at(call.made_at + WAKE_TIMEOUT):
                    while not self.is_awake:
                        self._changed.clear()
                        await self._changed.wait()

    async def async_claim(
        self, action: str, context: Context, data: Mapping[str, Any]
    ) -> tuple[list[str], bool]:
        """Return the players left to call, and whether only the display was targeted.

        Players that the same request already reaches are left out.
        """
        # Yield first, so that the request's other calls are in the log.
        await async_call_order(self._hass).async_wait()
        hass, display = self._hass, async_own_player(self._hass, self._entry)
        others = self._log.beside(display, context, action, data)
        reached = {display}
        if call := self._log.take(display, context, action):
            others |= self._log.targets(call)
            reached |= call.reached
        members = async_members(hass, [self.entity_id])
        left = members - reached - async_members(hass, others)
        if call:
            call.reached.update(left)
        return [self.entity_id] if left == members else sorted(left), others <= {
            display
        }

    async def async_send(
        self,
        action: str,
        context: Context,
        data: Mapping[str, Any],
        entity_ids: list[str] | None = None,
    ) -> None:
        """Call the player, or some of its members."""
        entry_id, entity_ids = self._entry.entry_id, entity_ids or [self.entity_id]
        data = {ATTR_ENTITY_ID: entity_ids if entity_ids[1:] else entity_ids[0], **data}
        self._log.add(async_own_player(self._hass, self._entry), context, action, data)
        others = (each for each in _PASSED_THROUGH.get() if each[0] != entry_id)
        with _PASSED_THROUGH.set((*others, (entry_id, context))):
            await self._hass.services.async_call(
                Platform.MEDIA_PLAYER, action, data, blocking=True, context=context
            )

    def raise_if_looping(self, context: Context, errors: Errors) -> None:
        """Refuse a call that this display has passed on already."""
        # An automation that the player triggered inherits `_PASSED_THROUGH` too. Its
        # context has a parent, so its calls count as a new request.
        if any(
            each == self._entry.entry_id
            and (context is passed or not context.parent_id)
            for each, passed in _PASSED_THROUGH.get()
        ):
            raise PlasmaError(errors.loops.reason, player=self.name)

    def raise_unless_awake(self, errors: Errors) -> None:
        """Raise if the player is missing, unavailable or off."""
        if self.state is None:
            raise PlasmaError(errors.missing.reason, player=self.name)
        if not self.is_awake:
            error = errors.off if self.is_available else errors.unavailable
            raise PlasmaError(error.reason, player=self.name)

    def _has_no_standby(self, entity_id: str) -> bool:
        """Return whether "off" only means idle, as it does on a Cast speaker."""
        entity = er.async_get(self._hass).async_get(entity_id)
        shown = state.attributes if (state := self._hass.states.get(entity_id)) else {}
        # A speaker with inputs is a soundbar, which does have a standby.
        is_speaker = shown.get(
            ATTR_DEVICE_CLASS
        ) == MediaPlayerDeviceClass.SPEAKER and not (
            self.features & Feature.SELECT_SOURCE
        )
        is_cast = entity is not None and entity.platform == "cast"
        return is_cast or is_speaker or bool(shown.get(ATTR_ASSUMED_STATE))


@callback
def async_own_player(hass: HomeAssistant, entry: ConfigEntry) -> str:
    """Return the entity ID of a display's media player."""
    registry = er.async_get(hass)
    return (
        registry.async_get_entity_id(Platform.MEDIA_PLAYER, DOMAIN, entry.entry_id)
        or ""
    )
