"""An action that has missed a display never reports success."""

import asyncio

import pytest
from pytest_homeassistant_custom_component.common import MockUser

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.core import Context, callback
from homeassistant.exceptions import (
    HomeAssistantError,
    ServiceValidationError,
    Unauthorized,
)
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
)
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.helpers.translation import async_get_translations
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import load_yaml_dict

from devtools.project import INTEGRATION
from tests.families import every_kind
from tests.rig import DOMAIN, fails

PIONEER = "pdp_614mx"
DISSOLVED = ["DF 80 60 03 03 01 01 00 C7"]
TARGETED = {
    name: {
        key: "1"
        for key, field in description.get("fields", {}).items()
        if field.get("required")
    }
    for name, description in load_yaml_dict(INTEGRATION / "services.yaml").items()
    if "target" in description
}


async def dissolve(hass, context=None, **target):
    await hass.services.async_call(DOMAIN, "dissolve_video_wall", target, True, context)


def fails_half_way():
    return pytest.raises(HomeAssistantError, match="This was done")


async def unplugged(tv):
    await tv.line.unplug()
    await asyncio.sleep(3)
    assert tv.state() == "unavailable"
    return tv


@pytest.fixture
async def hall(rig, hass):
    """Two displays in one area, of which the right one has lost its bridge."""
    area = ar.async_get(hass).async_create("Hall")
    tvs = [await rig.add(PIONEER), await unplugged(await rig.add(PIONEER))]
    for tv, name in zip(tvs, ("Left", "Right {0}"), strict=True):
        dr.async_get(hass).async_update_device(
            tv.entities[None].device_id, area_id=area.id, name_by_user=name
        )
    return tvs


@every_kind
@pytest.mark.parametrize("since_start", [False, True])
async def test_every_action_fails_without_its_port(rig, kind, since_start):
    tv = await unplugged(await kind.add(rig))
    if since_start:
        await rig.hass.config_entries.async_reload(tv.entry.entry_id)
    for name, data in TARGETED.items():
        with fails("unavailable"):
            await tv.action(name, **data)


@every_kind
async def test_an_action_fails_while_its_display_reloads(rig, kind):
    tv = await kind.add(rig)
    gone = asyncio.Event()
    async_track_state_change_event(rig.hass, tv.player, callback(lambda _: gone.set()))
    reload = rig.hass.async_create_task(tv.reload())
    await gone.wait()
    with fails("unavailable"):
        await tv.action("check_display")
    await reload
    assert tv.state() == "on"


@pytest.mark.parametrize("how", ["entities", "devices", "area", "all"])
async def test_what_is_left_half_done_is_named(hall, hass, how):
    target = {
        "entities": {"entity_id": [tv.player for tv in hall]},
        "devices": {"device_id": [tv.entities[None].device_id for tv in hall]},
        "area": {"area_id": "hall"},
        "all": {"entity_id": "all"},
    }[how]
    with fails_half_way() as caught:
        await dissolve(hass, **target)
    assert str(caught.value).startswith(
        "This was done on Left, but not on Right {0}. Right {0} is unavailable"
    )
    assert hall[0].took() == DISSOLVED


async def test_the_cause_is_in_the_language_of_the_home(hall, hass):
    await hass.config.async_update(language="de")
    await async_get_translations(hass, "de", "exceptions", {DOMAIN})
    with fails_half_way() as caught:
        await dissolve(hass, area_id="hall")
    assert "ist nicht verfügbar" in caught.value.translation_placeholders["cause"]


async def test_a_disabled_display_counts_only_if_it_is_named(hall, hass):
    await hass.config_entries.async_set_disabled_by(
        hall[1].entry.entry_id, ConfigEntryDisabler.USER
    )
    er.async_get(hass).async_update_entity(hall[1].player, name="Old", area_id="hall")
    for target in ({"area_id": "hall"}, {"entity_id": "all"}):
        await dissolve(hass, **target)
        assert hall[0].took() == DISSOLVED
    with pytest.raises(HomeAssistantError, match="is unavailable"):
        await dissolve(hass, entity_id=hall[1].player)


async def test_a_target_without_a_display(rig, hass):
    tv = await rig.add(PIONEER)
    for target in (
        {"entity_id": "media_player.typo"},
        {"entity_id": tv.entity_id("contrast")},
        {"area_id": "garden"},
        {},
    ):
        with fails("no_display_targeted", ServiceValidationError):
            await dissolve(hass, **target)
    # A template that leaves no target asks for nothing.
    for nothing in ("none", []):
        await dissolve(hass, entity_id=nothing)
    assert tv.took() == []


async def test_all_means_the_displays_that_a_user_may_control(hall, hass):
    user = MockUser().add_to_hass(hass)
    user.mock_policy({"entities": {"entity_ids": {hall[0].player: True}}})
    await dissolve(hass, Context(user.id), entity_id="all")
    assert hall[0].took() == DISSOLVED
    with pytest.raises(Unauthorized):
        await dissolve(hass, Context(user.id), entity_id=hall[1].player)


@pytest.mark.parametrize("goes_on", [False, True])
async def test_a_script_stops_unless_it_continues_on_error(hall, hass, goes_on):
    steps = [
        {
            "action": f"{DOMAIN}.dissolve_video_wall",
            "target": {"entity_id": tv.player},
            "continue_on_error": goes_on,
        }
        for tv in reversed(hall)
    ]
    config = {"script": {"undo": {"sequence": steps}}}
    assert await async_setup_component(hass, "script", config)
    await hass.services.async_call("script", "undo")
    await asyncio.sleep(2)
    assert hall[0].took() == (DISSOLVED if goes_on else [])
