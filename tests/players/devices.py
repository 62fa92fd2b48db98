"""A receiver and a streaming box, which note what they are told."""

import asyncio

from homeassistant.components.media_player import (
    MediaPlayerEntity,
    MediaPlayerEntityFeature as Feature,
)
from homeassistant.helpers import device_registry as dr, entity_registry as er

from tests.other_players import Receiver
from tests.voice.homes import area_id

BOX = "media_player.box"
SOUND = Feature.VOLUME_SET | Feature.VOLUME_STEP | Feature.VOLUME_MUTE
KEYS = (
    Feature.PLAY
    | Feature.PAUSE
    | Feature.STOP
    | Feature.NEXT_TRACK
    | Feature.PREVIOUS_TRACK
    | Feature.SEEK
)


class Amplifier(Receiver):
    """A receiver that notes what it is told about its sound."""

    _attr_unique_id = "receiver"
    _attr_supported_features = Feature.TURN_ON | Feature.TURN_OFF | SOUND
    _attr_volume_level = 0.5
    _attr_is_volume_muted = False

    def __init__(self, **shown):
        self.heard = []
        for name, value in shown.items():
            setattr(self, f"_attr_{name}", value)

    def took(self):
        heard, self.heard = self.heard, []
        return heard

    async def async_set_volume_level(self, volume):
        self.heard.append(round(volume, 2))
        await self._show("volume_level", volume)

    async def async_volume_up(self):
        self.heard.append("up")

    async def async_volume_down(self):
        self.heard.append("down")

    async def async_mute_volume(self, mute):
        self.heard.append("mute" if mute else "unmute")
        await self._show("is_volume_muted", mute)


class AvReceiver(Amplifier):
    """It also notes its power and source, and takes nothing else in standby."""

    _attr_supported_features = (
        Feature.TURN_ON | Feature.TURN_OFF | SOUND | Feature.SELECT_SOURCE
    )
    _attr_source_list = ("TV", "Game", "Radio")
    _attr_source = "Radio"
    _attr_state = "off"
    # It is on so many seconds after it has returned from `turn_on`.
    warm_up = 0

    async def async_turn_on(self):
        self.heard.append("on")
        if self.warm_up:
            self.hass.async_create_background_task(self._warm_up(), "warm-up")
        else:
            await self._show("state", "on")

    async def _warm_up(self):
        await asyncio.sleep(self.warm_up)
        await self._show("state", "on")

    async def async_turn_off(self):
        self.heard.append("off")
        await self._show("state", "off")

    async def async_select_source(self, source):
        self.heard.append(source if self.state != "off" else "lost")
        await self._show("source", source)


class Box(MediaPlayerEntity):
    """A streaming box in the middle of a film."""

    _attr_name = "Box"
    _attr_unique_id = "box"
    _attr_should_poll = False
    _attr_state = "playing"
    _attr_supported_features = KEYS | Feature.PLAY_MEDIA | Feature.TURN_ON | SOUND
    _attr_volume_level = 1
    _attr_media_title = "A film"
    _attr_media_artist = "A studio"
    _attr_app_name = "An app"
    _attr_media_content_id = "film/1"
    _attr_media_content_type = "movie"
    _attr_media_position = 0
    _attr_media_duration = 5400
    _attr_media_image_hash = "1"
    delay = 0
    error = None

    def __init__(self):
        self.heard = []

    took = Amplifier.took

    def show(self, **shown):
        for name, value in shown.items():
            setattr(self, f"_attr_{name}", value)
        self.async_write_ha_state()

    async def _hear(self, key, **shown):
        self.heard.append(key)
        await asyncio.sleep(self.delay)
        if self.error:
            raise self.error
        self.show(**shown)

    async def async_get_media_image(self):
        return b"artwork", "image/png"

    async def async_turn_on(self):
        await self._hear("on")

    async def async_media_play(self):
        await self._hear("play", state="playing")

    async def async_media_pause(self):
        await self._hear("pause", state="paused")

    async def async_media_stop(self):
        await self._hear("stop", state="idle")

    async def async_media_next_track(self):
        await self._hear("next")

    async def async_media_previous_track(self):
        await self._hear("previous")

    async def async_media_seek(self, position):
        await self._hear(position, media_position=position)

    async def async_play_media(self, media_type, media_id, **kwargs):
        await self._hear(media_id)

    async def async_volume_up(self):
        await self._hear("up")


def into_room(hass, *entity_ids):
    for each in entity_ids:
        entity, den = er.async_get(hass).async_get(each), area_id(hass, "Den")
        if entity.device_id:
            dr.async_get(hass).async_update_device(entity.device_id, area_id=den)
        else:
            er.async_get(hass).async_update_entity(each, area_id=den)


async def restart(tv, meanwhile=None):
    """Unload a display, as a restart does, and load it again from what it has stored."""
    await tv.hass.config_entries.async_unload(tv.entry.entry_id)
    if meanwhile:
        await meanwhile
    await tv.hass.config_entries.async_setup(tv.entry.entry_id)
    await asyncio.sleep(3)
