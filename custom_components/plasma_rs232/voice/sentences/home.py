"""What the sentences need to know of the displays: the names that Assist can hear."""

from collections.abc import Mapping
from dataclasses import dataclass

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import area_registry as ar

from ...config.sources import Sources
from ...const import CONF_INPUT_PLAYERS
from ..requests.targets import async_area_id, async_entry_of, async_names


@dataclass(frozen=True, kw_only=True)
class Home:
    """The names and aliases of the displays that have the sentences turned on."""

    displays: frozenset[str]
    display_areas: frozenset[str]
    # The listed inputs' names: the owner's, and the standard ones from us or the
    # manuals.
    own_inputs: frozenset[str]
    standard_inputs: frozenset[str]
    has_tuner: bool
    has_input_player: bool


@callback
def async_describe_home(hass: HomeAssistant, displays: Mapping[str, Sources]) -> Home:
    """Describe the home. `displays` is keyed by media player entity ID."""
    registry = ar.async_get(hass)
    areas = (registry.async_get_area(async_area_id(hass, e) or "") for e in displays)
    inputs = [each.all_names(key) for each in displays.values() for key in each.listed]
    standard = frozenset(name for each in inputs for name in each[1:])
    return Home(
        displays=frozenset(n for each in displays for n in async_names(hass, each)),
        display_areas=frozenset(n for a in areas if a for n in (a.name, *a.aliases)),
        own_inputs=frozenset(each[0] for each in inputs) - standard,
        standard_inputs=standard,
        has_tuner=any(sources.tuners for sources in displays.values()),
        has_input_player=any(
            entry.options.get(CONF_INPUT_PLAYERS)
            for each in displays
            if (entry := async_entry_of(hass, each))
        ),
    )
