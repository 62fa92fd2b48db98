"""The display as a TV."""

from math import isclose, nextafter
from typing import Any, override

from homeassistant.components.media_player import (
    ATTR_MEDIA_VOLUME_LEVEL,
    ATTR_MEDIA_VOLUME_MUTED,
    MediaPlayerDeviceClass,
    MediaPlayerEntity,
    MediaPlayerEntityFeature,
    MediaPlayerState,
    MediaType,
)
from homeassistant.const import (
    ATTR_SERVICE,
    SERVICE_VOLUME_DOWN,
    SERVICE_VOLUME_MUTE,
    SERVICE_VOLUME_SET,
    SERVICE_VOLUME_UP,
    Platform,
)
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .config.options import volume_limit
from .entity import PlasmaEntity, rows_for
from .players.receiver import VOLUME_FEATURES, Receiver
from .protocol import CHANNEL, MUTE, POWER, SOURCE, VOLUME, InvalidValueError, Setting
from .runtime import PlasmaConfigEntry, Runtime
from .text.errors import translate_errors

# The display queues its own commands, and needs to see them all to order them.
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
    if receiver := runtime.receiver:
        async_add_entities([PlayerWithReceiver(runtime, receiver)])
    else:
        async_add_entities([PlayerWithSpeakers(runtime)])


class PlasmaMediaPlayer(PlasmaEntity, MediaPlayerEntity):
    """Power, source and channels."""

    _attr_device_class = MediaPlayerDeviceClass.TV
    _attr_name = None
    _sound_features = VOLUME_FEATURES

    def __init__(self, runtime: Runtime) -> None:
        super().__init__(runtime, *rows_for(runtime, Platform.MEDIA_PLAYER, Setting))
        self._display = runtime.display
        self._describe()

    @property
    @override
    def state(self) -> MediaPlayerState | None:
        if (on := self._values[POWER]) is None:
            return None
        return MediaPlayerState.ON if on else MediaPlayerState.OFF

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
    async def async_media_next_track(self) -> None:
        await self._async_set(CHANNEL, +1)

    @override
    async def async_media_previous_track(self) -> None:
        await self._async_set(CHANNEL, -1)

    @callback
    @override
    def _handle_coordinator_update(self) -> None:
        self._describe()
        super()._handle_coordinator_update()

    def _describe(self) -> None:
        """Follow what the display has been found to have."""
        sources = self.runtime.sources
        tunes = CHANNEL in self._display.settings and sources.tuners
        features = FEATURES | self._sound_features
        self._attr_supported_features = (
            features | CHANNEL_FEATURES if tunes else features
        )
        self._attr_source_list = list(sources.listed.values())
        self._attr_assumed_state = not self._display.follows_power


class PlayerWithSpeakers(PlasmaMediaPlayer):
    """A display with its own volume and mute."""

    def __init__(self, runtime: Runtime) -> None:
        super().__init__(runtime)
        self._limit = volume_limit(self._display.model, runtime.entry.options)
        # Each step shows the level that was last asked for, so that small changes add up.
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
            return  # The level is only presumed, and nobody has asked for it.
        step, earlier = round(volume * self._limit), self._asked
        # The step that the display is leaving keeps its level until it has left.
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

    @override
    def _snapshot(self) -> object:
        return super()._snapshot(), self.volume_level

    async def _async_step_volume(self, steps: int) -> None:
        async with self.in_order():
            await self._display.step_volume(steps, self._limit)


class PlayerWithReceiver(PlasmaMediaPlayer):
    """A display whose volume and mute are those of another media player."""

    def __init__(self, runtime: Runtime, receiver: Receiver) -> None:
        super().__init__(runtime)
        self._receiver = receiver
        self._action_context: Context | None = None

    @override
    async def async_added_to_hass(self) -> None:
        self.async_on_remove(self._receiver.async_watch(self._on_receiver))
        self._follow_features()
        await super().async_added_to_hass()

    @property
    @override
    def volume_level(self) -> float | None:
        return self._receiver.level

    @property
    @override
    def is_volume_muted(self) -> bool | None:
        return self._receiver.is_muted

    @callback
    @override
    def async_set_context(self, context: Context) -> None:
        # An action sets its context just before it calls. Assist's volume steps set none,
        # and must not be passed on in the name of whoever came before.
        super().async_set_context(context)
        self._action_context = context
        self.hass.loop.call_soon(self._take_context)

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

    @override
    def _snapshot(self) -> object:
        sound = self.volume_level, self.is_volume_muted, self._sound_features
        return super()._snapshot(), sound

    @callback
    def _on_receiver(self) -> None:
        self._follow_features()
        self._write_if_changed()

    def _follow_features(self) -> None:
        self._sound_features = self._receiver.features
        self._describe()

    def _take_context(self) -> Context | None:
        context, self._action_context = self._action_context, None
        return context

    async def _async_pass_on(self, action: str, data: dict[str, Any]) -> None:
        with translate_errors(self.hass, self.runtime.entry):
            context = self._take_context() or Context()
            await self._receiver.async_call(action, context, data)


def _stands_alone(context: Context | None) -> bool:
    """Return whether a `volume_set` is no part of an automation, a script or a scene."""
    cause = context.origin_event if context else None
    is_first = not cause or cause.data.get(ATTR_SERVICE) == SERVICE_VOLUME_SET
    return is_first and not (context and context.parent_id)


def _for_alexa(level: float) -> float:
    """Return a level that Alexa does not read as a percent less.

    Alexa truncates 0.29 to 28%, and so its step of 1% asks for 0.29 again. The next
    float up is the same volume, and lets the following step get on.
    """
    short = level * 100 < round(level * 100) and isclose(
        level * 100, round(level * 100)
    )
    return nextafter(level, 1) if short else level
