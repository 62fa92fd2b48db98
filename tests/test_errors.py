"""Errors speak of a display and its settings by the names that their owner sees."""

import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.translation import async_get_translations

from .families import every_kind
from .rig import DOMAIN, fails


async def in_german(hass):
    await hass.config.async_update(language="de")
    await async_get_translations(hass, "de", "services", {DOMAIN})


@every_kind
@pytest.mark.parametrize("renamed", ["device", "entity"])
async def test_a_renamed_display(rig, hass, kind, renamed):
    tv = await kind.add(rig, on=False)
    if renamed == "device":
        device_id = tv.entities[None].device_id
        dr.async_get(hass).async_update_device(device_id, name_by_user="TV")
    else:
        er.async_get(hass).async_update_entity(tv.player, name="TV")
    with fails("display_off") as caught:
        await tv.call("volume_mute", is_volume_muted=True)
    assert str(caught.value).startswith("TV is off")


async def test_a_mode_that_the_model_lacks_is_named_as_in_the_form(rig, hass):
    tv = await rig.add()
    await in_german(hass)
    with fails("invalid_choice", ServiceValidationError) as caught:
        await tv.action("refresh_panel", mode="wiper")
    assert caught.value.translation_placeholders == {
        "display": "Plasma",
        "value": "Wischbalken",
        "name": "Behandlung",
        "allowed": "Weiß, Invertiert",
    }


async def test_an_action_that_the_model_lacks_is_named_as_in_the_list(rig, hass):
    tv = await rig.add()
    await in_german(hass)
    with fails("unsupported", ServiceValidationError) as caught:
        await tv.action("clear_ids")
    assert "_" not in "".join(caught.value.translation_placeholders.values())


async def test_a_mode_can_be_given_by_the_name_that_the_error_shows(rig, hass):
    tv = await rig.add()
    await in_german(hass)
    await tv.action("refresh_panel", mode="Weiß")
    assert tv.sim.screen == "white"
