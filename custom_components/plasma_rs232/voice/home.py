"""What the sentences need to know of a home: the names that Assist can hear there."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from homeassistant.components.homeassistant.exposed_entities import async_should_expose
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import area_registry as ar, entity_registry as er, intent

from ..const import DOMAIN
from ..sources import Sources
from .targets import ASSIST, async_area_id


@dataclass(frozen=True, kw_only=True)
class Home:
    """Names, with their aliases. Only what is exposed to Assist counts."""

    displays: frozenset[str]
    display_areas: frozenset[str]
    # The listed inputs have names from the owner, and names from us or the manuals.
    own_inputs: frozenset[str]
    standard_inputs: frozenset[str]
    has_tuner: bool
    other_players: frozenset[str]
    # These are the names of all other entities, and of every area.
    other_names: frozenset[str]

    def differing_names(self, other: Home) -> frozenset[str] | None:
        """Return the other names that just one of two homes has, if that is all."""
        players, names = other.other_players, other.other_names
        if replace(self, other_players=players, other_names=names) != other:
            return None
        return (players ^ self.other_players) | (names ^ self.other_names)


@callback
def async_survey(hass: HomeAssistant, displays: Mapping[str, Sources]) -> Home:
    """Return the home around some displays, given by their media players."""
    registry, areas = er.async_get(hass), ar.async_get(hass)
    names: dict[str, list[str]] = {}
    for state in hass.states.async_all():
        entity = registry.async_get(state.entity_id)
        is_setting = (
            entity
            and entity.platform == DOMAIN
            and state.domain != Platform.MEDIA_PLAYER
        )
        if not is_setting and async_should_expose(hass, ASSIST, state.entity_id):
            names[state.entity_id] = intent.async_get_entity_aliases(
                hass, entity, state=state
            )
    area_ids = {async_area_id(hass, entity_id) for entity_id in displays}
    area_names = {a.id: (a.name, *a.aliases) for a in areas.async_list_areas()}
    others = names.keys() - displays.keys()
    inputs = [each.all_names(key) for each in displays.values() for key in each.listed]
    standard = frozenset(name for each in inputs for name in each[1:])
    return Home(
        displays=frozenset(name for each in displays for name in names[each]),
        display_areas=frozenset(
            name for key, each in area_names.items() if key in area_ids for name in each
        ),
        own_inputs=frozenset(each[0] for each in inputs) - standard,
        standard_inputs=standard,
        has_tuner=any(sources.tuners for sources in displays.values()),
        other_players=frozenset(
            name
            for each in others
            if each.startswith(f"{Platform.MEDIA_PLAYER}.")
            for name in names[each]
        ),
        other_names=frozenset().union(
            *map(names.__getitem__, others), *area_names.values()
        ),
    )
