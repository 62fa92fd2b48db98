"""A home with a voice satellite, and the two displays of the sets of sentences."""

import asyncio
from dataclasses import dataclass

from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.components import conversation
from homeassistant.core import Context, HomeAssistant
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
)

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


def area_id(hass, name):
    return ar.async_get(hass).async_get_or_create(name).id


async def add_display(
    rig, kind=MONITOR, name="TV", area=ROOMS["en"], options=None, **how
):
    model, inputs = kind
    options = {"inputs": inputs, **(options or {})}
    tv = await rig.add(model, options=options, **how)
    er.async_get(rig.hass).async_update_entity(
        tv.player, name=name, area_id=area and area_id(rig.hass, area)
    )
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
