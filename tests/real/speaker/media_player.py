from homeassistant.components.media_player import (
    BrowseMedia,
    MediaPlayerEntity,
    MediaPlayerEntityFeature as Feature,
    SearchMedia,
)


async def async_setup_entry(hass, entry, add_entities):
    add_entities([Speaker(entry)])


class Speaker(MediaPlayerEntity):
    _attr_has_entity_name = True
    _attr_name = None
    _attr_state = "playing"
    _attr_supported_features = (
        Feature.VOLUME_SET | Feature.PLAY_MEDIA | Feature.SEARCH_MEDIA
    )
    _attr_volume_level = 0.1

    def __init__(self, entry):
        self._attr_unique_id = entry.entry_id
        self._attr_device_info = {
            "identifiers": {("speaker", entry.entry_id)},
            "name": "Speaker",
            "suggested_area": entry.data["area"],
        }

    async def async_set_volume_level(self, volume):
        self._attr_volume_level = volume
        self.async_write_ha_state()

    async def async_play_media(self, media_type, media_id, **_):
        self._attr_media_title = media_id
        self.async_write_ha_state()

    async def async_search_media(self, query):
        found = BrowseMedia(
            media_class="music",
            media_content_id=query.search_query,
            media_content_type="music",
            title=query.search_query,
            can_play=True,
            can_expand=False,
        )
        return SearchMedia(result=[found])
