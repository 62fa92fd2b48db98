"""The display as a TV."""

from collections.abc import Callable
from math import isclose, nextafter
from typing import Any, override

from homeassistant.components.media_player import (
    ATTR_ENTITY_PICTURE_LOCAL,
    ATTR_MEDIA_SEEK_POSITION,
    ATTR_MEDIA_VOLUME_LEVEL,
    ATTR_MEDIA_VOLUME_MUTED,
    MediaPlayerDeviceClass,
    MediaPlayerEntity,
    MediaPlayerEntityFeature,
    MediaPlayerState,
    MediaType,
)
from homeassistant.const import (
    ATTR_ENTITY_PICTURE,
    ATTR_SERVICE,
    SERVICE_MEDIA_NEXT_TRACK,
    SERVICE_MEDIA_PAUSE,
    SERVICE_MEDIA_PLAY,
    SERVICE_MEDIA_PLAY_PAUSE,
    SERVICE_MEDIA_PREVIOUS_TRACK,
    SERVICE_MEDIA_SEEK,
    SERVICE_MEDIA_STOP,
    SERVICE_VOLUME_DOWN,
    SERVICE_VOLUME_MUTE,
    SERVICE_VOLUME_SET,
    SERVICE_VOLUME_UP,
    Platform,
)
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .config.options import volume_limit
from .config.virtual_entities import PANEL_REFRESH
from .entity import PlasmaEntity, rows_for
from .players.input_players import SHOWN_ATTRIBUTES, SHOWN_STATES
from .players.receiver import VOLUME_FEATURES, Receiver
from .protocol import CHANNEL, MUTE, POWER, SOURCE, VOLUME, InvalidValueError, Setting
from .runtime import PlasmaConfigEntry, Runtime
from .text.errors import translate_errors

# The integration queues and orders commands itself, so Home Assistant must not hold any
# call back.
PARALLEL_UPDATES = 0

FEATURES = (
    MediaPlayerEntityFeature.TURN_ON
    | MediaPlayerEntityFeature.TURN_OFF
    | MediaPlayerEntityFeature.SELECT_SOURCE
)
CHANNEL_FEATURES = (
    MediaPlayerEntityFeature.NEXT_TRACK
    | MediaPlayerEntityFeature.PREVIOUS_TRACK
    | MediaPlayerEntityFeature.PLAY_MEDIA
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlasmaConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the media player."""
    runtime = entry.runtime_data
    if receiver := runtime.players.receiver:
        async_add_entities([PlayerWithReceiver(runtime, receiver)])
    else:
        async_add_entities([PlayerWithSpeakers(runtime)])


class PlasmaMediaPlayer(PlasmaEntity, MediaPlayerEntity):
    """Power, source and channels, and what the input's player is playing."""

    _attr_device_class = MediaPlayerDeviceClass.TV
    _attr_name = None
    _action_context: Context | None = None
    _playing: MediaPlayerState | None = None
    _artwork: tuple[str | None, str | None] = (None, None)

    def __init__(self, runtime: Runtime) -> None:
        super().__init__(runtime, *rows_for(runtime, Platform.MEDIA_PLAYER, Setting))
        self._display = runtime.display
        self._inputs = runtime.players.inputs
        self._describe()

    @override
    def _start(self) -> list[Callable[[], None]]:
        self._describe()
        refresh = self.runtime.panel_refresh.state
        return [
            *super()._start(),
            self.runtime.players.changed.add(self._write_if_changed),
            *refresh.watch([PANEL_REFRESH.key], self._write_if_changed),
        ]

    @property
    @override
    def state(self) -> MediaPlayerState | None:
        if (on := self._values[POWER]) is None:
            return None
        return (self._playing or MediaPlayerState.ON) if on else MediaPlayerState.OFF

    @property
    @override
    def entity_picture(self) -> str | None:
        # The other player's picture URL already uses Home Assistant's proxy where
        # needed, so it is not proxied again.
        return self._artwork[0]

    @property
    @override
    def media_image_local(self) -> str | None:
        return self._artwork[1]

    @callback
    @override
    def async_set_context(self, context: Context) -> None:
        # An action sets its context just before it calls the entity, but Assist's
        # volume steps set none. Clear the context on the next loop iteration, or those
        # steps would be passed on as the previous caller.
        super().async_set_context(context)
        self._action_context = context
        self.hass.loop.call_soon(self._take_context)

    @property
    @override
    def source(self) -> str | None:
        return self.runtime.sources.names.get(str(self._values.shown(SOURCE)))

    @override
    async def async_turn_on(self) -> None:
        await self._async_set(POWER, value=True)

    @override
    async def async_turn_off(self) -> None:
        await self._async_set(POWER, value=False)

    @override
    async def async_toggle(self) -> None:
        await self._async_toggle_power()

    @override
    async def async_select_source(self, source: str) -> None:
        await self._async_set(SOURCE, source)

    @override
    async def async_play_media(
        self, media_type: MediaType | str, media_id: str, **kwargs: Any
    ) -> None:
        async with self.in_order():
            if media_type != MediaType.CHANNEL:
                raise InvalidValueError("only_channels")
            await self._display.planner.tune(
                media_id,
                self.runtime.sources.tuners,
                self.runtime.router.before_input(),
            )

    @override
    async def async_media_play(self) -> None:
        await self._async_press(SERVICE_MEDIA_PLAY)

    @override
    async def async_media_pause(self) -> None:
        await self._async_press(SERVICE_MEDIA_PAUSE)

    @override
    async def async_media_play_pause(self) -> None:
        await self._async_press(SERVICE_MEDIA_PLAY_PAUSE)

    @override
    async def async_media_stop(self) -> None:
        await self._async_press(SERVICE_MEDIA_STOP)

    @override
    async def async_media_seek(self, position: float) -> None:
        await self._async_press(
            SERVICE_MEDIA_SEEK, {ATTR_MEDIA_SEEK_POSITION: position}
        )

    @override
    async def async_media_next_track(self) -> None:
        await self._async_skip(SERVICE_MEDIA_NEXT_TRACK, +1)

    @override
    async def async_media_previous_track(self) -> None:
        await self._async_skip(SERVICE_MEDIA_PREVIOUS_TRACK, -1)

    async def _async_skip(self, action: str, channels: int) -> None:
        source = self._display.latest(SOURCE)
        is_tuner = source in self._display.model.table.tuners
        if self._tunes and (is_tuner or not self._inputs.of(source)):
            await self._async_set(CHANNEL, channels)
        else:
            await self._async_press(action)

    async def _async_press(
        self, action: str, data: dict[str, Any] | None = None
    ) -> None:
        with translate_errors(self.hass, self.runtime.entry):
            await self._inputs.async_call(action, self._take_context(), data or {})

    def _take_context(self) -> Context:
        context, self._action_context = self._action_context, None
        return context or Context()

    @property
    def _tunes(self) -> bool:
        return CHANNEL in self._display.settings and bool(self.runtime.sources.tuners)

    @property
    def _sound_features(self) -> MediaPlayerEntityFeature:
        return VOLUME_FEATURES

    @callback
    @override
    def _write_if_changed(self) -> None:
        self._describe()
        super()._write_if_changed()

    @override
    def _snapshot(self) -> object:
        media = [getattr(self, name) for name in SHOWN_ATTRIBUTES]
        shown = self._playing, self._artwork, self.supported_features, self.volume_level
        return super()._snapshot(), media, shown, self.is_volume_muted

    def _describe(self) -> None:
        """Update the attributes from the check's findings and the input's player."""
        features = FEATURES | self._sound_features | self._inputs.features
        self._attr_supported_features = (
            features | CHANNEL_FEATURES if self._tunes else features
        )
        self._attr_source_list = list(self.runtime.sources.listed.values())
        self._attr_assumed_state = not self._display.follows_power
        player = None if self.runtime.panel_refresh.is_running else self._inputs.shown
        state = player.state if player else None
        shown = state.attributes if state else {}
        self._playing = next(
            (s for s in SHOWN_STATES if state and s == state.state), None
        )
        self._artwork = (
            shown.get(ATTR_ENTITY_PICTURE),
            shown.get(ATTR_ENTITY_PICTURE_LOCAL),
        )
        self._attr_media_image_remotely_accessible = bool(self._artwork[1])
        for name in SHOWN_ATTRIBUTES:
            setattr(self, f"_attr_{name}", shown.get(name))


class PlayerWithSpeakers(PlasmaMediaPlayer):
    """A display with its own volume and mute."""

    def __init__(self, runtime: Runtime) -> None:
        super().__init__(runtime)
        self._limit = volume_limit(self._display.model, runtime.entry.options)
        # Maps a volume step to the exact level that was requested for it. Showing that
        # level lets changes smaller than one step add up.
        self._asked: dict[int, float] = {}

    @property
    @override
    def volume_level(self) -> float:
        step = self._display.volume
        return self._asked.get(step, min(1.0, step / self._limit))

    @property
    @override
    def is_volume_muted(self) -> bool:
        return bool(self._values[MUTE])

    @override
    async def async_set_volume_level(self, volume: float) -> None:
        if self._display.latest(VOLUME) is None and volume == self.volume_level:
            # The real volume is unknown, and this call only repeats the placeholder
            # level that is shown.
            return
        step, earlier = round(volume * self._limit), self._asked
        # Keep the current step's level until the display has changed its volume.
        leaving = {k: v for k, v in earlier.items() if k == self._display.volume}
        if volume == self.volume_level and _stands_alone(self._context):
            volume = _for_alexa(volume)
        self._asked = asked = {**leaving, step: volume}
        try:
            await self._async_set(VOLUME, step)
        except BaseException:
            if self._asked is asked:
                self._asked = leaving
            raise
        if self._asked is asked:
            self._asked = {step: asked[step]}
        self._write_if_changed()

    @override
    async def async_volume_up(self) -> None:
        await self._async_step_volume(+1)

    @override
    async def async_volume_down(self) -> None:
        await self._async_step_volume(-1)

    @override
    async def async_mute_volume(self, mute: bool) -> None:
        await self._async_set(MUTE, mute)

    async def _async_step_volume(self, steps: int) -> None:
        async with self.in_order():
            await self._display.step_volume(steps, self._limit)


class PlayerWithReceiver(PlasmaMediaPlayer):
    """A display whose volume and mute are those of another media player."""

    def __init__(self, runtime: Runtime, receiver: Receiver) -> None:
        self._receiver = receiver
        super().__init__(runtime)

    @override
    def _start(self) -> list[Callable[[], None]]:
        self._tell_follower()
        return super()._start()

    @property
    @override
    def volume_level(self) -> float | None:
        return self._receiver.level

    @property
    @override
    def is_volume_muted(self) -> bool | None:
        return self._receiver.is_muted

    @override
    async def async_set_volume_level(self, volume: float) -> None:
        await self._async_pass_on(SERVICE_VOLUME_SET, {ATTR_MEDIA_VOLUME_LEVEL: volume})

    @override
    async def async_volume_up(self) -> None:
        await self._async_pass_on(SERVICE_VOLUME_UP, {})

    @override
    async def async_volume_down(self) -> None:
        await self._async_pass_on(SERVICE_VOLUME_DOWN, {})

    @override
    async def async_mute_volume(self, mute: bool) -> None:
        await self._async_pass_on(SERVICE_VOLUME_MUTE, {ATTR_MEDIA_VOLUME_MUTED: mute})

    @property
    @override
    def _sound_features(self) -> MediaPlayerEntityFeature:
        return self._receiver.features

    @callback
    @override
    def _write_if_changed(self) -> None:
        super()._write_if_changed()
        self._tell_follower()

    def _tell_follower(self) -> None:
        if follower := self._receiver.follower:
            # A display that is on only for a panel refresh is not being watched.
            on = self.runtime.panel_refresh.before_refresh.get(
                POWER, self._values[POWER]
            )
            is_known = self.available and on is not None
            follower.note(
                on=bool(on) if is_known else None, source=self._values.shown(SOURCE)
            )

    async def _async_pass_on(self, action: str, data: dict[str, Any]) -> None:
        with translate_errors(self.hass, self.runtime.entry):
            await self._receiver.async_call(action, self._take_context(), data)


def _stands_alone(context: Context | None) -> bool:
    """Return whether a `volume_set` is outside any automation, script or scene."""
    cause = context.origin_event if context else None
    is_first = not cause or cause.data.get(ATTR_SERVICE) == SERVICE_VOLUME_SET
    return is_first and not (context and context.parent_id)


def _for_alexa(level: float) -> float:
    """Return a level that Alexa does not read as 1% less.

    Alexa truncates 0.29 to 28%, so its 1% step asks for 0.29 again. The next float up
    is the same volume but reads as 29%, so the following step works.
    """
    short = level * 100 < round(level * 100) and isclose(
        level * 100, round(level * 100)
    )
    return nextafter(level, 1) if short else level
