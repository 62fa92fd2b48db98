"""A dashboard for each group of models that have the same everyday entities."""

from collections import defaultdict
from collections.abc import Mapping

import yaml

from homeassistant.util import slugify

from custom_components.plasma_rs232.entity import platform_of
from custom_components.plasma_rs232.protocol import (
    MODELS,
    Model,
    Reading,
    Role,
    Setting,
)
from custom_components.plasma_rs232.protocol.control.display import RESPONDING_READING
from devtools.dashboard import PLACEHOLDER, dashboard

from .strings import STRINGS


def dashboards() -> dict[str, tuple[str, list[Model]]]:
    """Return each file's text and models, by its name."""
    groups = defaultdict[str, list[Model]](list)
    for model in MODELS.values():
        groups[_text(model)].append(model)
    return {f"{each[0].key}.yaml": (text, each) for text, each in groups.items()}


def _text(model: Model) -> str:
    config = dashboard(f"media_player.{PLACEHOLDER}", _entity_ids(model))
    # A comment in the file would make the dashboard's editor warn its owner.
    return yaml.safe_dump(config, sort_keys=False, default_flow_style=None)


def _entity_ids(model: Model) -> Mapping[str, str]:
    """Return the English IDs of the entities that a model starts with."""
    table, names = model.table, STRINGS["entity"]
    rows: list[Setting | Reading] = [*table.settings.values(), RESPONDING_READING]
    rows += table.readings.values()
    return {
        row.key: f"{platform}.{PLACEHOLDER}_{slugify(names[platform][row.key]['name'])}"
        for row in rows
        if row.role not in (Role.PLAYER, Role.INSTALLER)
        for platform in [platform_of(row)]
    }
