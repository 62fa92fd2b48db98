"""Shows what the player on a display's input is playing, and passes keys on to it."""

from collections.abc import Container, Mapping
from typing import Any

from homeassistant.components.media_player import (
    ATTR_INPUT_SOURCE,
    MediaPlayerEntityFeature as Feature,
    MediaPlayerState,
)
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import SERVICE_MEDIA_PAUSE, SERVICE_MEDIA_PLAY
from homeassistant.core import Context, HomeAssistant

from ..calls.order import async_call_order
from ..calls.router import CallRouter
from ..config.sources import CurrentSources
from ..const import LOGGER
from ..protocol import POWER, SOURCE, Display, DisplayOffError, PlasmaError, Value
from ..scenes.scene_plan import ScenePlan
from .call_log import async_call_log
from .other_player import Errors, OtherPlayer, async_own_player

TRANSPORT_FEATURES = (
    Feature.PLAY
    | Feature.PAUSE
    | Feature.STOP
    | Feature.NEXT_TRACK
    | Feature.PREVIOUS_TRACK
    | Feature.SEEK
)
SHOWN_STATES = (
    MediaPlayerState.PLAYING,
    MediaPlayerState.PAUSED,
    MediaPlayerState.BUFFERING,
)
# `media_content_id` is left out, since a scene that captured it would call `play_media`
# and restart the film.
SHOWN_ATTRIBUTES = (
    "app_id",
    "app_name",
    "media_album_artist",
    "media_album_name",
    "media_artist",
    "media_channel",
    "media_content_type",
    "media_duration",
    "media_episode",
    "media_playlist",
    "media_position",
    "media_position_updated_at",
    "media_season",
    "media_series_title",
    "media_title",
    "media_track",
)
# A scene's play or pause is passed on only if the player is in the state given here.
_SCENE_CALLS = {
    SERVICE_MEDIA_PLAY: MediaPlayerState.PAUSED,
    SERVICE_MEDIA_PAUSE: MediaPlayerState.PLAYING,
}
_ERRORS = Errors(
    off=PlasmaError("input_player_off"),
    unavailable=PlasmaError("input_player_unavailable"),
    missing=PlasmaError("input_player_missing"),
    loops=PlasmaError("input_player_loops"),
)


class InputPlayers:
    """The players of one display's inputs."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        display: Display,
        sources: CurrentSources,
        router: CallRouter,
        by_input: Mapping[str, OtherPlayer],
        looping: Container[OtherPlayer],
    ) -> None:
        """Track the players. Those in `looping` lead back here and are not shown."""
        self._hass = hass
        self._entry = entry
        self._display = display
        self._sources = sources
        self._router = router
        self._by_input = by_input
        self._looping = looping

    @property
    def features(self) -> Feature:
        """All the keys that any of the players has been seen to have."""
        features = Feature(0)
        for player in self._by_input.values():
            features |= player.features
        return features & TRANSPORT_FEATURES

    @property
    def shown(self) -> OtherPlayer | None:
        """The player whose picture is on the screen, if it is on."""
        state = self._display.state
        player = self.of(state.shown(SOURCE)) if state[POWER] else None
        return (
            player if player and player.is_on and player not in self._looping else None
        )

    def of(self, source: Value) -> OtherPlayer | None:
        """Return an input's player."""
        return self._by_input.get(str(source))

    async def async_call(
        self, action: str, context: Context, data: Mapping[str, Any]
    ) -> None:
        """Pass a key on to the player of the input that the display is on."""
        scene = await self._router.async_scene_behind(context)
        is_on = self._display.latest(POWER) is not False
        source = self._display.latest(SOURCE)
        player = self.of(source) if is_on else None
        if scene:
            if player and self._is_wanted(scene, source, player, action):
                self._entry.async_create_background_task(
                    self._hass, _async_try(player, action, context), "scene"
                )
        elif player:
            await self._async_pass_on(player, action, context, data)
        elif await self._async_is_alone(action, context):
            raise PlasmaError("no_input_player") if is_on else DisplayOffError

    async def _async_pass_on(
        self,
        player: OtherPlayer,
        action: str,
        context: Context,
        data: Mapping[str, Any],
    ) -> None:
        player.raise_if_looping(context, _ERRORS)
        entity_ids, is_alone = await player.async_claim(action, context, data)
        if not entity_ids:
            return
        await player.async_wait_if_waking()
        # "Pause everything" must not fail for a player that has nothing to pause.
        if is_alone or player.is_on:
            player.raise_unless_awake(_ERRORS)
            await player.async_send(action, context, data, entity_ids)

    async def _async_is_alone(self, action: str, context: Context) -> bool:
        """Return whether a call names no other player."""
        await async_call_order(self._hass).async_wait()
        log, display = (
            async_call_log(self._hass),
            async_own_player(self._hass, self._entry),
        )
        call = log.take(display, context, action)
        others = log.beside(display, context, action, {})
        return others.union(log.targets(call) if call else ()) <= {display}

    def _is_wanted(
        self, scene: ScenePlan, source: Value, player: OtherPlayer, action: str
    ) -> bool:
        """Return whether a scene's play or pause should be passed on to a player."""
        own = scene.wanted.get(async_own_player(self._hass, self._entry), {})
        # A later call may have chosen another input than the scene's.
        name = own.get(ATTR_INPUT_SOURCE)
        if name is not None and self._sources.get().find(str(name)) != source:
            return False
        if player.entity_id in scene.wanted or player in self._looping:
            return False
        return bool(player.state and player.state.state == _SCENE_CALLS.get(action))


async def _async_try(player: OtherPlayer, action: str, context: Context) -> None:
    try:
        await player.async_send(action, context, {})
    except Exception as err:  # noqa: BLE001 - Any integration's error can come.
        LOGGER.warning(
            "A scene could not pass %s on to %s: %s", action, player.name, err
        )
