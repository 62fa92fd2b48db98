"""Finds the targets of a universal media player's members and commands.

Without this, the first scene through a slow player would write its picture settings to
the input that is being left. The player's configuration is read from private
attributes. If Home Assistant changes them, the player is recognized only after it has
passed a call on.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
import re
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import async_get_platforms
from homeassistant.helpers.template import Template

script: Any = None
with suppress(ImportError):
    from homeassistant.components import script


def named_by(hass: HomeAssistant, entity_id: str) -> list[str]:
    """Return the entities, devices and actions in a universal player or script."""
    names: list[str] = []
    with suppress(AttributeError):
        for platform in async_get_platforms(hass, "universal"):
            player: Any = platform.entities.get(entity_id)
            names += _words([player._children, player._cmds]) if player else ()  # noqa: SLF001
        names += script.entities_in_script(hass, entity_id)
        names += script.devices_in_script(hass, entity_id)
    return names


def _words(value: object) -> Iterator[str]:
    if isinstance(value, Template):  # A command may name its target inside a template.
        value = value.template
    if isinstance(value, str):
        yield from re.findall(r"[\w.]+", value)
    elif isinstance(value, Mapping):
        yield from _words([*value, *value.values()])
    elif isinstance(value, list):
        for each in value:
            yield from _words(each)
