"""Reads the notifications that an owner would."""

from homeassistant.components import persistent_notification
from homeassistant.core import callback


def notifications(hass):
    told = []

    @callback
    def note(_, updated):
        told.extend(updated.values())

    persistent_notification.async_register_callback(hass, note)
    return told


def said(told):
    """Return the latest notification as it is read."""
    return told[-1]["message"].replace("\\", "")
