"""The repair issue for a display whose replies cannot be read."""

from collections.abc import Callable

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN
from ..protocol import Display
from ..text.names import async_display_name
from .identity import ENTRY_ID

UNREADABLE_ISSUE = "unreadable_replies"


@callback
def async_watch_replies(
    hass: HomeAssistant, entry: ConfigEntry, display: Display
) -> Callable[[], None]:
    """Keep the issue open while replies are unreadable; return the unsubscriber."""
    issue_id = f"{UNREADABLE_ISSUE}_{entry.entry_id}"

    def on_change() -> None:
        if display.unreadable.sample is None:
            ir.async_delete_issue(hass, DOMAIN, issue_id)
            return
        ir.async_create_issue(
            hass,
            DOMAIN,
            issue_id,
            data={ENTRY_ID: entry.entry_id},
            is_fixable=True,
            severity=ir.IssueSeverity.ERROR,
            translation_key=UNREADABLE_ISSUE,
            translation_placeholders={
                "display": async_display_name(hass, entry),
                "heard": display.unreadable.sample,
            },
        )

    def stop() -> None:
        unsubscribe()
        ir.async_delete_issue(hass, DOMAIN, issue_id)

    unsubscribe = display.unreadable.changed.add(on_change)
    return stop
