"""Finds the other media players that pass their calls on to a display.

Input names and platforms cannot identify them: a receiver also has an input called HDMI
1, and a universal media player may wrap only the receiver.
"""

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import HomeAssistant
from homeassistant.helpers import (
    config_validation as cv,
    device_registry as dr,
    entity_registry as er,
)

from ..config.options import linked_players
from ..const import DOMAIN
from .universal import named_by


class WrappingPlayers:
    """The media players that wrap one display."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self._hass = hass
        self._entry = entry
        self._have_passed_on: set[str] = set()

    def add(self, entity_id: str) -> None:
        """Note a player that has passed a scene's call on to the display."""
        self._have_passed_on.add(entity_id)

    def __contains__(self, entity_id: str) -> bool:
        """Return whether a player leads to the display, directly or through others."""
        reached, new = set[str](), {entity_id}
        while new and not any(map(self._reaches_display, new)):
            reached |= new
            new = {name for each in new for name in self._members_of(each)} - reached
        return bool(new)

    def _reaches_display(self, name: str) -> bool:
        device = dr.async_get(self._hass).async_get(name)
        return (
            name in self._have_passed_on
            or self._entry_of(name) is self._entry
            or (
                device is not None
                and (DOMAIN, self._entry.entry_id) in device.identifiers
            )
        )

    def _members_of(self, entity_id: str) -> list[str]:
        """Return what a group, universal player, script or other display refers to."""
        if entry := self._entry_of(entity_id):
            return linked_players(entry.options)
        shown = state.attributes if (state := self._hass.states.get(entity_id)) else {}
        members = map(str, cv.ensure_list(shown.get(ATTR_ENTITY_ID)))
        return [*members, *named_by(self._hass, entity_id)]

    def _entry_of(self, entity_id: str) -> ConfigEntry | None:
        """Return the entry of the display that has an entity."""
        entity = er.async_get(self._hass).async_get(entity_id)
        if entity is None or entity.platform != DOMAIN:
            return None
        return self._hass.config_entries.async_get_entry(entity.config_entry_id or "")
