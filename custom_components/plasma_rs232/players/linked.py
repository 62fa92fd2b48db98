"""Tracks the state and entity ID of each player named in a display's options."""

from collections.abc import Callable, Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import ATTR_ENTITY_ID, ATTR_RESTORED
from homeassistant.core import Event, EventStateChangedData, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from homeassistant.helpers.event import async_track_state_change_event

from ..calls.router import CallRouter
from ..config.options import linked_players
from ..config.sources import CurrentSources
from ..const import (
    CONF_INPUT_PLAYERS,
    CONF_RECEIVER_FOLLOWS,
    CONF_VOLUME_PLAYER,
    DOMAIN,
)
from ..protocol import Display, Listeners
from ..scenes.wrapping_players import WrappingPlayers
from ..storage.persistence import StatePersistence
from ..text.markdown import as_markdown
from ..text.names import async_display_name
from .follower import Follower
from .input_players import InputPlayers
from .other_player import OtherPlayer
from .receiver import Receiver


class LinkedPlayers:
    """One display's receiver and input players."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        display: Display,
        sources: CurrentSources,
        router: CallRouter,
        persistence: StatePersistence,
    ) -> None:
        self.changed: Listeners[[]] = Listeners()
        self._hass = hass
        self._entry = entry
        self._persistence = persistence
        self._issue_id = f"player_loops_{entry.entry_id}"
        options = entry.options
        players = {e: OtherPlayer(hass, entry, e) for e in linked_players(options)}
        self._players = list(players.values())
        self._looping: set[OtherPlayer] = set()
        self._stop_watching: Callable[[], None] = lambda: None
        self.receiver: Receiver | None = None
        if player := players.get(options.get(CONF_VOLUME_PLAYER, "")):
            follows = options.get(CONF_RECEIVER_FOLLOWS)
            follower = (
                Follower(hass, entry, display, router, player) if follows else None
            )
            self.receiver = Receiver(player, router, follower)
        by_input = {
            k: players[v] for k, v in options.get(CONF_INPUT_PLAYERS, {}).items()
        }
        self.inputs = InputPlayers(
            hass, entry, display, sources, router, by_input, self._looping
        )

    @callback
    def async_start(self) -> None:
        """Restore the players' stored data, and track them until the entry unloads."""
        if not self._players:
            return
        for player in self._players:
            player.restore(self._persistence.players)
        self._watch()
        self._look_for_loops()
        self._keep()
        self._entry.async_on_unload(self._stop)
        self._entry.async_on_unload(
            self._hass.bus.async_listen(
                er.EVENT_ENTITY_REGISTRY_UPDATED, self._on_rename, _is_rename
            )
        )

    def _watch(self) -> None:
        self._stop_watching()
        self._stop_watching = async_track_state_change_event(
            self._hass, [each.entity_id for each in self._players], self._on_state
        )

    def _stop(self) -> None:
        self._stop_watching()
        ir.async_delete_issue(self._hass, DOMAIN, self._issue_id)

    @callback
    def _on_state(self, event: Event[EventStateChangedData]) -> None:
        for player in self._players:
            if player.entity_id == event.data["entity_id"]:
                player.note_state()
        old, new = event.data["old_state"], event.data["new_state"]
        # A group or universal player is recreated when its members change, and the new
        # members may lead back to the display.
        if new and (
            not old
            or old.attributes.get(ATTR_RESTORED)
            or old.attributes.get(ATTR_ENTITY_ID) != new.attributes.get(ATTR_ENTITY_ID)
        ):
            self._look_for_loops()
        self._keep()
        self.changed.notify()

    @callback
    def _on_rename(self, event: Event[Any]) -> None:
        for player in self._players:
            if player.entity_id == event.data["old_entity_id"]:
                player.note_rename(event.data["entity_id"])
                player.note_state()
                self._watch()
                self.changed.notify()

    def _keep(self) -> None:
        self._persistence.keep_players([each.as_stored() for each in self._players])

    def _look_for_loops(self) -> None:
        wrappers = WrappingPlayers(self._hass, self._entry)
        self._looping.clear()
        self._looping.update(p for p in self._players if p.entity_id in wrappers)
        if not self._looping:
            ir.async_delete_issue(self._hass, DOMAIN, self._issue_id)
            return
        names = sorted(as_markdown(each.name) for each in self._looping)
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            self._issue_id,
            is_fixable=False,
            severity=ir.IssueSeverity.WARNING,
            translation_key="player_loops",
            translation_placeholders={
                "display": async_display_name(self._hass, self._entry),
                "player": ", ".join(names),
            },
        )


@callback
def async_follow_renames(hass: HomeAssistant) -> None:
    """Update the options of every entry, loaded or not, when a player is renamed."""

    @callback
    def on_rename(event: Event[Any]) -> None:
        old, new = event.data["old_entity_id"], event.data["entity_id"]
        for entry in hass.config_entries.async_entries(DOMAIN):
            if old not in linked_players(options := dict(entry.options)):
                continue
            if options.get(CONF_VOLUME_PLAYER) == old:
                options[CONF_VOLUME_PLAYER] = new
            if players := options.get(CONF_INPUT_PLAYERS):
                renamed = {k: new if v == old else v for k, v in players.items()}
                options[CONF_INPUT_PLAYERS] = renamed
            hass.config_entries.async_update_entry(entry, options=options)

    hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, on_rename, _is_rename)


@callback
def _is_rename(data: Mapping[str, Any]) -> bool:
    return "old_entity_id" in data
