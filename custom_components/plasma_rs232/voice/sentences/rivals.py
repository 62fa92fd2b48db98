"""Tracks the names in the home that are made only of words from our sentences."""

import asyncio
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import batched

from homeassistant.components.homeassistant.exposed_entities import (
    async_listen_entity_updates,
    async_should_expose,
)
from homeassistant.const import EVENT_STATE_CHANGED, Platform
from homeassistant.core import Event, EventStateChangedData, HomeAssistant, callback
from homeassistant.helpers import (
    area_registry as ar,
    entity_registry as er,
    floor_registry as fr,
)

from ...const import DOMAIN
from ..requests.targets import ASSIST, async_names
from .collisions import CLAIMS, Rival, stem
from .grammar import AREA

# This many entities are examined in one turn of the event loop.
_BATCH = 200
_PREFIXES = tuple(f"{domain}." for domain in CLAIMS)


class RivalWatch:
    """Tracks the entities and areas whose names could be heard in our sentences."""

    def __init__(self, hass: HomeAssistant, on_change: Callable[[], None]) -> None:
        self._hass = hass
        self._on_change = on_change
        self._vocabulary = frozenset[str]()
        # The entities that are named with our words, and those names. An entity that is
        # not exposed to Assist has an empty tuple.
        self._entities: dict[str, tuple[str, ...]] = {}
        self._unregistered: set[str] = set()
        # "Channel 1" and "Channel 2" are one rival, so each rival's names are counted
        # and the rival goes only with the last of them.
        self._bearers = Counter[Rival]()

    @callback
    def async_start(self) -> None:
        """Listen for changes to the entities' names and exposure."""
        listen = self._hass.bus.async_listen
        listen(EVENT_STATE_CHANGED, self._on_entity, self._changes_name)
        listen(er.EVENT_ENTITY_REGISTRY_UPDATED, self._on_entity, self._changes_entry)
        async_listen_entity_updates(self._hass, ASSIST, self._on_exposure)

    async def async_use(self, vocabulary: frozenset[str]) -> None:
        """Set the words of our sentences, and rescan every name if they changed."""
        if vocabulary == self._vocabulary:
            return
        self._vocabulary = vocabulary
        entity_ids = self._hass.states.async_entity_ids(CLAIMS)
        for batch in batched(entity_ids, _BATCH, strict=False):
            for entity_id in batch:
                self._examine(entity_id)
            await asyncio.sleep(0)

    @callback
    def async_names(self) -> Iterator[tuple[str, str]]:
        """Yield each entity's names, with its domain."""
        for entity_id, names in self._entities.items():
            yield from ((name, entity_id.partition(".")[0]) for name in names)

    @callback
    def async_rivals(self) -> frozenset[Rival]:
        """Return the rivals among the entities, the areas and the floors."""
        areas = ar.async_get(self._hass).async_list_areas()
        floors = fr.async_get(self._hass).async_list_floors()
        places: list[ar.AreaEntry | fr.FloorEntry] = [*areas, *floors]
        names = (name for each in places for name in (each.name, *each.aliases))
        return frozenset(self._bearers).union(
            Rival(stem(name), AREA) for name in names if self._is_ours(name)
        )

    @callback
    def _changes_name(self, data: EventStateChangedData) -> bool:
        entity_id, old, new = data["entity_id"], data["old_state"], data["new_state"]
        if not entity_id.startswith(_PREFIXES):
            return False
        if new is None:
            return entity_id in self._entities
        return old is None or old.name != new.name

    @callback
    def _changes_entry(self, data: er.EventEntityRegistryUpdatedData) -> bool:
        # A registry update can change an entity's aliases or, in its options, its
        # exposure. Exposure matters only for an entity that is already tracked.
        return data["entity_id"] in self._entities or (
            data["action"] == "update"
            and "options" not in data["changes"]
            and data["entity_id"].startswith(_PREFIXES)
        )

    @callback
    def _on_entity(
        self,
        event: Event[EventStateChangedData] | Event[er.EventEntityRegistryUpdatedData],
    ) -> None:
        if self._examine(event.data["entity_id"]):
            self._on_change()

    @callback
    def _on_exposure(self) -> None:
        """Examine the unregistered entities again after a change of exposure.

        Home Assistant does not say which entity changed, and only a registered entity
        also gets a registry event.
        """
        if [each for each in tuple(self._unregistered) if self._examine(each)]:
            self._on_change()

    def _examine(self, entity_id: str) -> bool:
        """Record an entity's rival names. Return True if the sentences may change."""
        before = self._entities.pop(entity_id, ())
        self._unregistered.discard(entity_id)
        if names := tuple(filter(self._is_ours, async_names(self._hass, entity_id))):
            entry = er.async_get(self._hass).async_get(entity_id)
            if entry and entry.platform == DOMAIN:
                return False
            is_exposed = async_should_expose(self._hass, ASSIST, entity_id)
            self._entities[entity_id] = names = names if is_exposed else ()
            if entry is None:
                self._unregistered.add(entity_id)
        return names != before and self._recount(entity_id, before, names)

    def _recount(
        self, entity_id: str, before: tuple[str, ...], after: tuple[str, ...]
    ) -> bool:
        """Recount an entity's names. Return True if the sentences may change."""
        domain, rivals = entity_id.partition(".")[0], self._bearers
        matters = domain == Platform.MEDIA_PLAYER
        for name in after:
            rivals[rival := Rival(stem(name), domain)] += 1
            matters |= rivals[rival] == 1
        for name in before:
            rivals[rival := Rival(stem(name), domain)] -= 1
            if not rivals[rival]:
                matters = True
                del rivals[rival]
        return matters

    def _is_ours(self, name: str) -> bool:
        # Most names fail at their first word, which is much quicker to look up.
        first = name.partition(" ")[0].lower()
        if (
            first.isascii()
            and first.isalpha()
            and self._vocabulary.isdisjoint((first, first[:-1]))
        ):
            return False
        return bool(own := stem(name).split()) and self._vocabulary.issuperset(own)
