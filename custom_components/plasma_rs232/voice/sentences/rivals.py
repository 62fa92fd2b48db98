"""Follows, event by event, the few names in the home that are made of our words."""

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

# So many entities are looked at in one turn of the event loop.
_BATCH = 200
_PREFIXES = tuple(f"{domain}." for domain in CLAIMS)


class RivalWatch:
    """Knows the entities and areas whose names could be heard in one of our sentences."""

    def __init__(self, hass: HomeAssistant, on_change: Callable[[], None]) -> None:
        self._hass = hass
        self._on_change = on_change
        self._vocabulary = frozenset[str]()
        # Each such entity has its names here while it is exposed, and none otherwise.
        self._entities: dict[str, tuple[str, ...]] = {}
        self._unregistered: set[str] = set()
        # "Channel 1" and "Channel 2" are one rival, which stays while either does.
        self._bearers = Counter[Rival]()

    @callback
    def async_start(self) -> None:
        """Follow the changes from now on."""
        listen = self._hass.bus.async_listen
        listen(EVENT_STATE_CHANGED, self._on_entity, self._changes_name)
        listen(er.EVENT_ENTITY_REGISTRY_UPDATED, self._on_entity, self._changes_entry)
        async_listen_entity_updates(self._hass, ASSIST, self._on_exposure)

    async def async_use(self, vocabulary: frozenset[str]) -> None:
        """Take the words of our sentences. Only new words have every name looked at."""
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
        """Return what the entities, the areas and the floors have a claim to."""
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
        # The registry holds the aliases, and whether its entities are exposed.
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
        """Look at the rivals that no event speaks of, since this call names no entity."""
        if [each for each in tuple(self._unregistered) if self._examine(each)]:
            self._on_change()

    def _examine(self, entity_id: str) -> bool:
        """Note an entity's names if they are made of our words, and return if that matters."""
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
        """Count an entity under its new names, and return if the sentences depend on it."""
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
