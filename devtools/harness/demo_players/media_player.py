"""A streaming box and a receiver, whose artwork needs no internet."""

from typing import override

from homeassistant.components.demo.media_player import (
    DemoTVShowPlayer,
    DemoYoutubePlayer,
)
from homeassistant.components.media_player import (
    MediaPlayerEntityFeature as Feature,
    MediaPlayerState,
)
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

ARTWORK = b"""<svg xmlns="http://www.w3.org/2000/svg" width="300" height="300">
<rect width="300" height="300" fill="#1d3557"/><circle cx="200" cy="110" r="45" fill="#f4a261"/>
<path d="M0 300V210l80-70 70 80 50-40 100 80v40z" fill="#457b9d"/></svg>"""


class _OfflineArtwork(DemoYoutubePlayer):
    @override
    async def async_get_media_image(self) -> tuple[bytes, str]:
        return ARTWORK, "image/svg+xml"


class _Receiver(DemoTVShowPlayer):
    media_image_url = None
    _attr_supported_features = (
        Feature.TURN_ON
        | Feature.TURN_OFF
        | Feature.SELECT_SOURCE
        | Feature.VOLUME_SET
        | Feature.VOLUME_MUTE
    )

    def __init__(self) -> None:
        super().__init__()
        self._attr_name = "Receiver"
        self._attr_state = MediaPlayerState.OFF
        self._attr_volume_level = 0.4


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the two players."""
    box = _OfflineArtwork("Streaming box", "film", "Evening in the mountains", 5400)
    async_add_entities([box, _Receiver()])
