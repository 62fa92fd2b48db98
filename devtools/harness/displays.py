"""Add a display through the config flow, and find its entities."""

import asyncio
from dataclasses import dataclass
from typing import Any

from devtools.project import DOMAIN

from .client import Client, Json

FLOWS = "config/config_entries/flow"


class FlowError(Exception):
    """The config flow stopped short of an entry."""


@dataclass(frozen=True)
class Display:
    """A config entry, with its enabled entities' IDs by translation key."""

    entry_id: str
    device_id: str
    media_player: str
    entities: dict[str, str]


async def add_display(
    client: Client, device: str, model: str = "auto", **line_settings: Any
) -> Display:
    """Fill in the first form as an owner would, and wait for the entry."""
    answers: Json = {"device": device, "model": model}
    if line_settings:
        answers["line_settings"] = line_settings
    return await find_display(client, await add_entry(client, DOMAIN, answers))


async def add_entry(client: Client, domain: str, answers: Json) -> str:
    """Go through a config flow that has one form, and return the entry's ID."""
    step = await client.rest("POST", FLOWS, {"handler": domain})
    flow = f"{FLOWS}/{step['flow_id']}"
    step = await client.rest("POST", flow, answers)
    while step["type"] in ("progress", "progress_done"):
        await asyncio.sleep(0.1)
        step = await client.rest("GET", flow)
    if step["type"] != "create_entry":
        if step["type"] != "abort":
            await client.rest("DELETE", flow)
        errors = ", ".join((step.get("errors") or {}).values())
        raise FlowError(errors or step.get("reason") or step["step_id"])
    return str(step["result"]["entry_id"])


async def find_display(client: Client, entry_id: str) -> Display:
    """Look a config entry's entities up in the registry."""
    entities = [
        entity
        for entity in await client.command("config/entity_registry/list")
        if entity["config_entry_id"] == entry_id and not entity["disabled_by"]
    ]
    (player,) = (e for e in entities if e["entity_id"].startswith("media_player."))
    by_key = {e["translation_key"]: e["entity_id"] for e in entities if e is not player}
    return Display(entry_id, player["device_id"], player["entity_id"], by_key)
