"""What a display and its settings are called where its owner sees them."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.translation import async_get_cached_translations
from homeassistant.util import slugify

from ..const import DOMAIN

_PLATFORMS = ("select", "number", "switch", "sensor", "binary_sensor", "button")


@callback
def async_display_name(hass: HomeAssistant, entry: ConfigEntry) -> str:
    """Return the owner's name for the media player or the device, or else the title."""
    entities = er.async_get(hass)
    player = entities.async_get(
        entities.async_get_entity_id(Platform.MEDIA_PLAYER, DOMAIN, entry.entry_id)
        or ""
    )
    devices = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    names = [player.name if player else None, *(each.name_by_user for each in devices)]
    return next(filter(None, names), entry.title)


class Names:
    """Looks up translations in Home Assistant's language, falling back on the key."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass

    def action(self, key: str) -> str:
        """Return the name of an action."""
        return self._under("services", key).get("name", key)

    def field(self, action: str, key: str) -> str | None:
        """Return the name of an action's field, if it has that field."""
        return self._under("services", action, "fields", key).get("name")

    def option(self, field: str, key: str) -> str:
        """Return the name of a field's option."""
        return self._options(field).get(key, key)

    def option_key(self, field: str, name: str) -> str | None:
        """Return the key of the option that has a name."""
        keys = {slugify(each): key for key, each in self._options(field).items()}
        return keys.get(slugify(name))

    def entity(self, key: str) -> str | None:
        """Return the name of the entity for a setting or a reading, if it has one."""
        names = self._under("entity")
        found = (names.get(f"{each}.{key}.name") for each in _PLATFORMS)
        return next(filter(None, found), None)

    def state(self, key: str, option: str) -> str:
        """Return the name of an option of a setting's dropdown."""
        return self._under("entity", "select", key, "state").get(option, option)

    def model(self, key: str) -> str:
        """Return the name under which a model is listed."""
        return self._options("model").get(key, key)

    def common(self, key: str, default: str | None = None) -> str:
        """Return a text from the `common` section of the translations."""
        return self._under("common").get(key, default or key)

    def error(self, err: HomeAssistantError) -> str:
        """Return the message of one of this integration's errors."""
        message = self._under("exceptions", str(err.translation_key)).get("message")
        return (
            message.format_map(err.translation_placeholders or {})
            if message
            else str(err)
        )

    def _options(self, field: str) -> dict[str, str]:
        # Fields that end alike, such as first_input and input, share their options.
        return self._under("selector", field.rpartition("_")[2], "options")

    def _under(self, category: str, *path: str) -> dict[str, str]:
        hass, prefix = self._hass, ".".join(("component", DOMAIN, category, *path, ""))
        strings = async_get_cached_translations(
            hass, hass.config.language, category, DOMAIN
        )
        return {
            key.removeprefix(prefix): text
            for key, text in strings.items()
            if key.startswith(prefix)
        }
