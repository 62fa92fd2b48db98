"""Fit the dashboards in docs/ to a display, and make that the first page shown."""

from collections.abc import Iterator

import yaml

from .harness import Client, Display
from .harness.client import Json
from .project import ROOT

TEMPLATE = ROOT / "docs" / "dashboard.yaml"
# The entity IDs in that file begin like this, and go on with the translation key.
EXAMPLE = "nec_px_50xr5"
KEY_PAD = ROOT / "docs" / "keypad.yaml"
EXAMPLE_REMOTE = "remote.pioneer_krp_500a_remote"
URL_PATH = "plasma-display"


def dashboard_for(display: Display) -> Json:
    """Return the dashboard with this display's IDs, less the cards that it lacks."""
    config: Json = yaml.safe_load(TEMPLATE.read_text())
    for view in config["views"]:
        for section in view["sections"]:
            section["cards"] = [*_fitted(section["cards"], display)]
        view["sections"] = [
            section
            for section in view["sections"]
            if any("entity" in card for card in section["cards"])
        ]
    if remote := display.entities.get("remote"):
        key_pad = yaml.safe_load(KEY_PAD.read_text().replace(EXAMPLE_REMOTE, remote))
        config["views"][0]["sections"] += key_pad["views"][0]["sections"]
    return config


def _fitted(cards: list[Json], display: Display) -> Iterator[Json]:
    # By key, since Home Assistant makes entity IDs from names in its own language.
    entities = {**display.entities, "": display.media_player}
    for card in cards:
        if "entity" not in card:
            yield card
            continue
        key = card["entity"].partition(EXAMPLE)[2].removeprefix("_")
        if key in entities:
            yield {**card, "entity": entities[key]}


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
