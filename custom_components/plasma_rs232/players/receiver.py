"""The receiver or speaker that stands in for a display's volume and mute."""

from collections.abc import Mapping
from typing import Any

from homeassistant.components.media_player import (
    ATTR_MEDIA_VOLUME_LEVEL,
    ATTR_MEDIA_VOLUME_MUTED,
    MediaPlayerEntityFeature as Feature,
)
from homeassistant.const import ATTR_STATE, SERVICE_VOLUME_MUTE, STATE_OFF
from homeassistant.core import Context

from ..calls.router import CallRouter
from ..protocol import PlasmaError
from ..scenes.scene_plan import ScenePlan
from .follower import Follower
from .other_player import Errors, OtherPlayer

VOLUME_FEATURES = Feature.VOLUME_SET | Feature.VOLUME_STEP | Feature.VOLUME_MUTE
_ERRORS = Errors(
    off=PlasmaError("volume_player_off"),
    unavailable=PlasmaError("volume_player_unavailable"),
    missing=PlasmaError("volume_player_missing"),
    loops=PlasmaError("volume_player_loops"),
)


class Receiver:
    """Shows a player's sound as the display's, and passes the volume calls on."""

    def __init__(
        self, player: OtherPlayer, router: CallRouter, follower: Follower | None
    ) -> None:
        self.player = player
        self.follower = follower
        self._router = router

    @property
    def features(self) -> Feature:
        """The receiver's volume and mute features."""
        # A player that was never seen gets every volume feature. Otherwise Home
        # Assistant would reject a call as unsupported, hiding the real cause.
        is_known = self.player.features or self.player.state
        return self.player.features & VOLUME_FEATURES if is_known else VOLUME_FEATURES

    @property
    def level(self) -> float | None:
        """The last known level, or zero if there is none and the receiver is off."""
        level = self.player.level
        is_needed = self.features & Feature.VOLUME_SET and not self.player.is_awake
        return 0.0 if level is None and is_needed else level

    @property
    def is_muted(self) -> bool | None:
        """Whether the receiver is muted, or None if it does not report that."""
        state = self.player.state
        return state.attributes.get(ATTR_MEDIA_VOLUME_MUTED) if state else None

    async def async_call(
        self, action: str, context: Context, data: Mapping[str, Any] | None = None
    ) -> None:
        """Pass a volume call on, unless the receiver gets the same call directly."""
        player, data = self.player, data or {}
        player.raise_if_looping(context, _ERRORS)
        scene = await self._router.async_scene_behind(context)
        if scene and self._is_left_out(scene, data):
            return
        entity_ids, _ = await player.async_claim(action, context, data)
        if not entity_ids:
            return
        if self.follower:
            await self.follower.async_wait()
        await player.async_wait_if_waking()
        if scene and data and self._is_needless(scene, data):
            return
        player.raise_unless_awake(_ERRORS)
        await player.async_send(action, context, data, entity_ids)

    async def async_toggle_mute(self, context: Context) -> None:
        """Mute the player, or end its mute."""
        muted = {ATTR_MEDIA_VOLUME_MUTED: not self.is_muted}
        await self.async_call(SERVICE_VOLUME_MUTE, context, muted)

    def _is_left_out(self, scene: ScenePlan, data: Mapping[str, Any]) -> bool:
        """Return whether to drop a scene's call instead of passing it on.

        A call is dropped if the scene turns the receiver off or sets that value on it
        directly. So is a snapshot's value that the receiver did not show at the time.
        """
        wanted = scene.wanted.get(self.player.entity_id)
        if wanted and (wanted[ATTR_STATE] == STATE_OFF or data.keys() & wanted.keys()):
            return True
        if not scene.restores_player:
            return False
        before = scene.snapshot.receiver if scene.snapshot else None
        return not (before and data.keys() <= before.attributes.keys())

    def _is_needless(self, scene: ScenePlan, data: Mapping[str, Any]) -> bool:
        """Return whether the receiver has a scene's value, or is off for a restore."""
        # Some receivers toggle at every mute call, so an unchanged mute is not sent.
        has = {ATTR_MEDIA_VOLUME_MUTED: self.is_muted}
        if scene.restores_player:
            if not self.player.is_awake:
                return True
            return data.items() <= {**has, ATTR_MEDIA_VOLUME_LEVEL: self.level}.items()
        return data.items() <= has.items()
