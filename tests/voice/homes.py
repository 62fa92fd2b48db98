"""A home with a voice satellite, and the two displays of the sets of sentences."""

import asyncio
from dataclasses import dataclass

from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    setup_test_component_platform,
)

from homeassistant.components import conversation
from homeassistant.components.homeassistant.const import DATA_EXPOSED_ENTITIES
from homeassistant.components.homeassistant.exposed_entities import (
    async_expose_entity,
    async_should_expose,
)
from homeassistant.components.media_player import (
    BrowseMedia,
    MediaPlayerEntity,
    MediaPlayerEntityFeature,
    SearchMedia,
)
from homeassistant.core import Context, HomeAssistant
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
)
from homeassistant.setup import async_setup_component

ROOMS = {
    "en": "Living room",
    "de": "Wohnzimmer",
    "es": "Salón",
    "fr": "Salon",
    "nl": "Woonkamer",
}
MONITOR = "px_50xr5", {"hdmi_2": "Xbox"}
TELEVISION = "krp_500a", {"input_1": "Apple TV", "input_2": "PS5"}


@dataclass
class Satellite:
    hass: HomeAssistant
    device_id: str | None
    language: str = "en"

    @classmethod
    def in_area(cls, hass, area, language="en"):
        entry = MockConfigEntry(domain="test")
        entry.add_to_hass(hass)
        devices = dr.async_get(hass)
        device = devices.async_get_or_create(
            config_entry_id=entry.entry_id, identifiers={("test", entry.entry_id)}
        )
        devices.async_update_device(device.id, area_id=area_id(hass, area))
        return cls(hass, device.id, language)

    async def hear(self, sentence):
        await self.hass.async_block_till_done()
        result = await conversation.async_converse(
            self.hass,
            sentence,
            None,
            Context(),
            self.language,
            device_id=self.device_id,
        )
        return result.response

    async def say(self, sentence):
        return (await self.hear(sentence)).speech["plain"]["speech"]


class Player(MediaPlayerEntity):
    """Another make of media player, which notes in `heard` what it is told."""

    _attr_supported_features = MediaPlayerEntityFeature(2**19 - 1)
    _attr_volume_level = 0.5

    def __init__(self, name, state, device_class, heard, *, searches=False):
        self._attr_name = self._attr_unique_id = name
        self._attr_state, self._attr_device_class = state, device_class
        for action in (
            "turn_on",
            "turn_off",
            "media_pause",
            "media_play",
            "media_next_track",
            "media_previous_track",
        ):
            setattr(self, action, lambda action=action: heard.append((name, action)))
        self.set_volume_level = lambda volume: heard.append((name, volume))
        self.mute_volume = lambda mute: heard.append((name, mute))
        self.play_media = lambda _, media_id, **__: heard.append((name, media_id))
        if searches:
            self._attr_supported_features |= MediaPlayerEntityFeature.SEARCH_MEDIA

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


async def add_players(hass, players):
    """Add media players, each given with its area. This must come before any display."""
    setup_test_component_platform(hass, "media_player", list(players))
    config = {"media_player": {"platform": "test"}}
    assert await async_setup_component(hass, "media_player", config)
    await hass.async_block_till_done()
    for player, area in players.items():
        er.async_get(hass).async_update_entity(
            player.entity_id, area_id=area_id(hass, area)
        )


async def add_device(hass, domain, name, area=None):
    """Add an exposed entity that has a state, and whose actions only fire their event."""
    assert await async_setup_component(hass, domain, {})
    registry = er.async_get(hass)
    entity_id = registry.async_get_or_create(domain, "test", name).entity_id
    registry.async_update_entity(
        entity_id, name=name, area_id=area and area_id(hass, area)
    )
    attributes = {"friendly_name": name, "supported_color_modes": ["rgb"]}
    hass.states.async_set(entity_id, "on", attributes | {"supported_features": 15})
    async_expose_entity(hass, "conversation", entity_id, True)
    return entity_id


def area_id(hass, name):
    return ar.async_get(hass).async_get_or_create(name).id


async def add_display(
    rig, kind=MONITOR, name="TV", area=ROOMS["en"], options=None, **how
):
    model, inputs = kind
    options = {"inputs": inputs, **(options or {})}
    # Assist sees the display only under its final name, so its sentences are made once.
    exposed = rig.hass.data[DATA_EXPOSED_ENTITIES]
    exposed.async_set_expose_new_entities("conversation", False)
    tv = await rig.add(model, options=options, **how)
    async_should_expose(rig.hass, "conversation", tv.player)
    exposed.async_set_expose_new_entities("conversation", True)
    er.async_get(rig.hass).async_update_entity(
        tv.player, name=name, area_id=area and area_id(rig.hass, area)
    )
    async_expose_entity(rig.hass, "conversation", tv.player, True)
    await asyncio.sleep(12)
    await rig.hass.async_block_till_done()
    tv.took()
    return tv


async def set_option(tv, **options):
    flows = tv.hass.config_entries.options
    flow = await flows.async_init(tv.entry.entry_id)
    result = await flows.async_configure(flow["flow_id"], options)
    await asyncio.sleep(12)
    await tv.hass.async_block_till_done()
    return result
