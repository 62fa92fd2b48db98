"""Reading the options, with the defaults and limits of a model."""

from collections.abc import Mapping
from typing import Any

from ..const import (
    CONF_INPUT_PLAYERS,
    CONF_POLL_INTERVAL,
    CONF_VOLUME_LIMIT,
    CONF_VOLUME_PLAYER,
)
from ..protocol import Model


def volume_limit(model: Model, options: Mapping[str, Any]) -> int:
    """Return the volume step that 100% stands for."""
    chosen: int = options.get(CONF_VOLUME_LIMIT, model.table.usual_volume_limit)
    # The limit may have been chosen for another model.
    return min(chosen, model.loudest)


def linked_players(options: Mapping[str, Any]) -> list[str]:
    """Return the entity IDs of the receiver and of the inputs' players."""
    named = (
        options.get(CONF_VOLUME_PLAYER),
        *options.get(CONF_INPUT_PLAYERS, {}).values(),
    )
    return [*dict.fromkeys(filter(None, named))]


def poll_interval(model: Model, options: Mapping[str, Any]) -> int:
    """Return the seconds between two polls."""
    seconds: int = options.get(CONF_POLL_INTERVAL, model.driver.poll_interval)
    return seconds
