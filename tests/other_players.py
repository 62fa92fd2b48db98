"""Other media players in the home: a receiver, and players that wrap it or the display."""

import asyncio
from unittest.mock import patch

from homeassistant.components.media_player import (
    MediaPlayerEntity,
    MediaPlayerEntityFeature as Feature,
)
from homeassistant.components.universal.media_player import PLATFORM_SCHEMA
from homeassistant.setup import async_setup_component

RECEIVER = "media_player.receiver"
WRAPPER = "media_player.wrapper"
_DATA = {
    "select_source": {"source": "{{ source }}"},
    "volume_set": {"volume_level": "{{ volume_level }}"},
}


class Receiver(MediaPlayerEntity):
    """A receiver that has nothing to do with the display, and takes any input's name."""

    _attr_name = "Receiver"
    _attr_should_poll = False
    _attr_state = "on"
    _attr_supported_features = (
        Feature.TURN_ON | Feature.TURN_OFF | Feature.SELECT_SOURCE | Feature.VOLUME_SET
    )
    # Each call takes so many seconds.
    delay = 0

    async def async_turn_on(self):
        await self._show("state", "on")

    async def async_turn_off(self):
        await self._show("state", "off")

    async def async_select_source(self, source):
        await self._show("source", source)

    async def async_set_volume_level(self, volume):
        await self._show("volume_level", volume)

    async def _show(self, name, value):
        if self.delay:
            await asyncio.sleep(self.delay)
        setattr(self, f"_attr_{name}", value)
        self.async_write_ha_state()


async def add_player(hass, player):
    assert await async_setup_component(hass, "media_player", {})
    await hass.data["media_player"].async_add_entities([player])
    return player


def commands_for(entity_id, *names):
    """Return a universal player's commands that pass some calls on."""
    return {
        name: {
            "action": f"media_player.{name}",
            "target": {"entity_id": entity_id},
            "data": _DATA.get(name, {}),
        }
        for name in names
    }


async def add_universal(hass, name, **config):
    """Add a universal media player, and return its entity ID."""
    config = PLATFORM_SCHEMA({"platform": "universal", "name": name, **config})
    await hass.data["media_player"].async_setup_platform("universal", config)
    await hass.async_block_till_done()
    entity_id = f"media_player.{name}"
    await hass.services.async_call(
        "homeassistant", "update_entity", {"entity_id": entity_id}, blocking=True
    )
    return entity_id


async def wrap(tv, *, overrides=()):
    """Put a universal player in front of a display, with commands for some calls."""
    commands = commands_for(tv.player, *overrides)
    await add_universal(tv.hass, "wrapper", children=[tv.player], commands=commands)


async def add_slow_wrapper(tv, *overrides, seconds):
    """Add a universal player whose input reaches the display through a slow script."""
    choose = commands_for(tv.player, "select_source")["select_source"]
    await add_scripts(tv.hass, slowly=[{"delay": seconds}, choose])
    await add_universal(
        tv.hass,
        "wrapper",
        attributes={"state": tv.player, "source_list": f"{tv.player}|source_list"},
        commands={
            **commands_for(tv.player, *overrides),
            "select_source": {"action": "script.slowly", "data": choose["data"]},
        },
    )


async def add_scripts(hass, **sequences):
    """Load scripts as scripts.yaml would have them, in place of any others."""
    config = {"script": {k: {"sequence": v} for k, v in sequences.items()}}
    assert await async_setup_component(hass, "script", {})
    with patch("homeassistant.config.load_yaml_config_file", return_value=config):
        await hass.services.async_call("script", "reload", blocking=True)


def wrapped(kind, tv, *args, **player):
    """Return a scene that names the wrapping player in place of the display."""
    scene = kind.scene(tv, *args, **player)
    return {WRAPPER if key == tv.player else key: each for key, each in scene.items()}
