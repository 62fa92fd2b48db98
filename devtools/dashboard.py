"""Lay out a display's dashboard, and make that the first page shown."""

from collections.abc import Mapping
import json

import yaml

from .harness import Client, Display
from .harness.client import Json
from .project import INTEGRATION, ROOT

PLACEHOLDER = "your_display"
KEY_PAD = ROOT / "docs" / "keypad.yaml"
URL_PATH = "plasma-display"

# Each section has an icon, and the translation keys of the entities that it may show.
_SECTIONS = {
    "Watch": ("mdi:television", "signal responding"),
    "Picture": (
        "mdi:image",
        (
            "picture_mode color_mode screen_mode picture_off video_mute contrast "
            "brightness color tint sharpness color_temperature"
        ),
    ),
    "Sound": ("mdi:speaker", "bass treble balance"),
}
_FEATURES: dict[str, Json] = {
    "number": {"type": "numeric-input", "style": "slider"},
    "select": {"type": "select-options"},
    "switch": {"type": "toggle"},
}
_CHANNEL_KEYS = {"channel_down": "mdi:chevron-down", "channel_up": "mdi:chevron-up"}
# A tile of half the width cuts a longer name off.
_LONGEST_HALF_NAME = 13
_NAMES = json.loads((INTEGRATION / "translations/en.json").read_text())["entity"]


def dashboard(player: str, entities: Mapping[str, str]) -> Json:
    """Return a dashboard with no other entities than these, which go by their keys."""
    sections: list[Json] = []
    for heading, (icon, keys) in _SECTIONS.items():
        cards = [_tile(key, entities[key]) for key in keys.split() if key in entities]
        if not sections:
            cards[:0] = _player_tile(player), *_channel_buttons(entities.get("remote"))
        if cards:
            title = {"type": "heading", "heading": heading, "icon": icon}
            sections.append({"type": "grid", "cards": [title, *cards]})
    view = {"title": "Plasma display", "type": "sections", "max_columns": 3}
    return {"views": [{**view, "sections": sections}]}


def dashboard_for(display: Display) -> Json:
    """Return a display's dashboard, with the key pad if it has keys."""
    config = dashboard(display.media_player, display.entities)
    if remote := display.entities.get("remote"):
        text = KEY_PAD.read_text().replace(f"remote.{PLACEHOLDER}_remote", remote)
        config["views"][0]["sections"] += yaml.safe_load(text)["views"][0]["sections"]
    return config


def _player_tile(player: str) -> Json:
    controls = ["power", "volume_down", "volume_up"]
    return {
        "type": "tile",
        "entity": player,
        "state_content": ["state", "source"],
        "grid_options": {"columns": "full"},
        "features": [
            {"type": "media-player-playback", "controls": controls},
            {"type": "media-player-source"},
            {"type": "media-player-volume-slider"},
        ],
    }


def _channel_buttons(remote: str | None) -> list[Json]:
    return [
        {
            "type": "button",
            "name": key.replace("_", " ").capitalize(),
            "icon": icon,
            "grid_options": {"columns": 6, "rows": 2},
            "tap_action": {
                "action": "perform-action",
                "perform_action": "remote.send_command",
                "target": {"entity_id": remote},
                "data": {"command": key},
            },
        }
        for key, icon in _CHANNEL_KEYS.items()
        if remote
    ]


def _tile(key: str, entity_id: str) -> Json:
    domain = entity_id.partition(".")[0]
    tile = {"type": "tile", "entity": entity_id, "name": _NAMES[domain][key]["name"]}
    if feature := _FEATURES.get(domain):
        tile["features"] = [dict(feature)]
    if len(tile["name"]) > _LONGEST_HALF_NAME:
        tile |= {"grid_options": {"columns": "full"}, "features_position": "inline"}
    return tile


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
