"""The display as a TV."""

from typing import override

from homeassistant.components.media_player import (
    MediaPlayerDeviceClass,
    MediaPlayerEntity,
    MediaPlayerEntityFeature,
    MediaPlayerState,
)
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import PlasmaConfigEntry, PlasmaCoordinator
from .entity import PlasmaEntity, rows_for
from .errors import translate_errors
from .options import volume_limit
from .protocol import MUTE, POWER, SOURCE, VOLUME, Setting

# The display queues its own commands, and needs to see them all to order them.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlasmaConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the media player."""
    async_add_entities([PlasmaMediaPlayer(entry.runtime_data)])


class PlasmaMediaPlayer(PlasmaEntity, MediaPlayerEntity):
    """Power, source, volume and mute."""

    _attr_device_class = MediaPlayerDeviceClass.TV
    _attr_name = None
    _attr_supported_features = (
        MediaPlayerEntityFeature.TURN_ON
        | MediaPlayerEntityFeature.TURN_OFF
        | MediaPlayerEntityFeature.SELECT_SOURCE
        | MediaPlayerEntityFeature.VOLUME_SET
        | MediaPlayerEntityFeature.VOLUME_STEP
        | MediaPlayerEntityFeature.VOLUME_MUTE
    )

    def __init__(self, coordinator: PlasmaCoordinator) -> None:
        """Apply the owner's options."""
        super().__init__(
            coordinator, *rows_for(coordinator, Platform.MEDIA_PLAYER, Setting)
        )
        self._attr_assumed_state = not coordinator.display.feedback
        self._attr_source_list = coordinator.sources.visible
        self._limit = volume_limit(
            coordinator.display.model, coordinator.config_entry.options
        )

    @property
    @override
    def state(self) -> MediaPlayerState | None:
        if (on := self.coordinator.data.get(POWER)) is None:
            return None
        return MediaPlayerState.ON if on else MediaPlayerState.OFF

    @property
    @override
    def source(self) -> str | None:
        return self.coordinator.sources.names.get(
            str(self.coordinator.data.get(SOURCE))
        )

    @property
    @override
    def volume_level(self) -> float:
        return min(1.0, self.coordinator.display.volume / self._limit)

    @property
    @override
    def is_volume_muted(self) -> bool | None:
        muted = self.coordinator.data.get(MUTE)
        return None if muted is None else bool(muted)

    @override
    async def async_turn_on(self) -> None:
        await self._async_switch_power(on=True)

    @override
    async def async_turn_off(self) -> None:
        await self._async_switch_power(on=False)

    @override
    async def async_select_source(self, source: str) -> None:
        with translate_errors(self.coordinator.config_entry.title):
            key = self.coordinator.sources.require(source)
        await self._async_set(SOURCE, key)

    @override
    async def async_set_volume_level(self, volume: float) -> None:
        await self._async_set(VOLUME, round(volume * self._limit))

    @override
    async def async_volume_up(self) -> None:
        await self._async_step_volume(+1)

    @override
    async def async_volume_down(self) -> None:
        await self._async_step_volume(-1)

    @override
    async def async_mute_volume(self, mute: bool) -> None:
        await self._async_set(MUTE, mute)

    async def _async_switch_power(self, *, on: bool) -> None:
        with translate_errors(self.coordinator.config_entry.title):
            await self.coordinator.care.async_switch_power(on=on)

    async def _async_step_volume(self, steps: int) -> None:
        with translate_errors(self.coordinator.config_entry.title):
            await self.coordinator.display.step_volume(steps, self._limit)
