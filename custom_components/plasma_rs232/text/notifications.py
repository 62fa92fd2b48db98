"""The notifications of a display: one per topic, dismissed when it is deleted."""

from enum import StrEnum

from homeassistant.components import persistent_notification
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ..const import DOMAIN


class Topic(StrEnum):
    """What a notification is about."""

    CHECK = "check"
    IDS = "ids"
    # These are separate topics, so that a restore's notification does not overwrite the
    # list of values that a save replaced.
    SAVE = "save_pictures"
    RESTORE = "restore_pictures"

    @property
    def action(self) -> str:
        """The action whose name is the title of a job's notification."""
        return "check_display" if self is Topic.CHECK else self.value

    def id_for(self, entry: ConfigEntry) -> str:
        """Return the ID of a display's notification."""
        return f"{DOMAIN}_{self}_{entry.entry_id}"


@callback
def async_dismiss_notifications(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Dismiss all of a display's notifications."""
    for topic in Topic:
        persistent_notification.async_dismiss(hass, topic.id_for(entry))
