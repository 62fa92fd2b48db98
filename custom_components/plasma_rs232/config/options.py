"""The numeric options, with the defaults and limits of a model."""

from collections.abc import Mapping
from typing import Any

from ..const import CONF_POLL_INTERVAL, CONF_VOLUME_LIMIT
from ..protocol import Model


def volume_limit(model: Model, options: Mapping[str, Any]) -> int:
    """Return the volume step that 100% stands for."""
    chosen: int = options.get(CONF_VOLUME_LIMIT, model.table.usual_volume_limit)
    # The limit may have been chosen for another model.
    return min(chosen, model.loudest)


def poll_interval(model: Model, options: Mapping[str, Any]) -> int:
    """Return the seconds between two polls."""
    seconds: int = options.get(CONF_POLL_INTERVAL, model.driver.poll_interval)
    return seconds
