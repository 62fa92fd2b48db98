"""Knows which other media players pass their calls on to a display.

Neither a name nor a platform tells: a receiver has inputs called HDMI 1 too, and a
universal media player may wrap only the receiver.

Home Assistant has not promised where a universal player keeps its members and commands.
If that changes, such a player is known, like any other, once it has passed a call on.
"""

import re

from homeassistant.components.media_player import DATA_COMPONENT
from homeassistant.components.script import devices_in_script, entities_in_script
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr, entity_registry as er

from ..config.options import linked_players
from ..const import DOMAIN


class WrappingPlayers:
    """The media players that wrap one display."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self._hass = hass
        self._entry = entry
        self._have_passed_on: set[str] = set()

    def add(self, entity_id: str) -> None:
        """Note a player that has passed a call on while its own was under way."""
        self._have_passed_on.add(entity_id)

    def __contains__(self, entity_id: str) -> bool:
        """Return whether a player leads to the display, through others or scripts."""
        reached, new = set[str](), {entity_id}
        while new and not any(map(self._reaches_display, new)):
            reached |= new
            new = {name for each in new for name in self._named_by(each)} - reached
        return bool(new)

    def _reaches_display(self, name: str) -> bool:
        entry_id = self._entry.entry_id
        entity = er.async_get(self._hass).async_get(name)
        devices = dr.async_entries_for_config_entry(dr.async_get(self._hass), entry_id)
        return (
            name in self._have_passed_on
            or (entity is not None and entity.config_entry_id == entry_id)
            or any(name == device.id for device in devices)
        )

    def _named_by(self, entity_id: str) -> list[str]:
        """Return the entities, devices and actions that a player or a script names."""
        hass = self._hass
        players, state = hass.data.get(DATA_COMPONENT), hass.states.get(entity_id)
        player = players.get_entity(entity_id) if players else None
        entry = player.platform.config_entry if player else None
        # A command may name its target inside a template.
        text = repr(
            [
                [getattr(player, name, "") for name in ("_children", "_cmds")],
                state and state.attributes.get(ATTR_ENTITY_ID),  # A group has members.
                entry and entry.domain == DOMAIN and linked_players(entry.options),
            ]
        )
        return [
            *re.findall(r"[\w.]+", text),
            *entities_in_script(hass, entity_id),
            *devices_in_script(hass, entity_id),
        ]
