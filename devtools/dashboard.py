"""Fit docs/dashboard.yaml to a display, and make it the first page shown."""

from collections.abc import Collection

import yaml

from .harness import Client, Display
from .harness.client import Json
from .project import ROOT

TEMPLATE = ROOT / "docs" / "dashboard.yaml"
# How the entity IDs in that file begin.
EXAMPLE = "nec_px_50xr5"
URL_PATH = "plasma-display"


def dashboard_for(display: Display) -> Json:
    """Return the dashboard with this display's IDs, less the cards that it lacks."""
    name = display.media_player.removeprefix("media_player.")
    config: Json = yaml.safe_load(TEMPLATE.read_text().replace(EXAMPLE, name))
    present = {display.media_player, *display.entities.values()}
    for view in config["views"]:
        for section in view["sections"]:
            section["cards"] = _only(section["cards"], present)
        view["sections"] = [
            section
            for section in view["sections"]
            if any("entity" in card for card in section["cards"])
        ]
    return config


def _only(cards: list[Json], present: Collection[str]) -> list[Json]:
    return [card for card in cards if "entity" not in card or card["entity"] in present]


async def install_dashboard(client: Client, display: Display) -> None:
    """Add the dashboard as one that can be edited, and as everybody's default."""
    await client.command(
        "lovelace/dashboards/create",
        url_path=URL_PATH,
        title="Plasma display",
        icon="mdi:television",
    )
    await client.command(
        "lovelace/config/save", url_path=URL_PATH, config=dashboard_for(display)
    )
    await client.command(
        "frontend/set_system_data", key="core", value={"default_panel": URL_PATH}
    )
