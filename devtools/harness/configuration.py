"""The configuration folder of a Home Assistant that stays on loopback."""

import json
from pathlib import Path
from typing import Any

from devtools.project import DOMAIN

HOST = "127.0.0.1"

CONFIGURATION = f"""\
homeassistant:
  name: Demo
  country: US
  # A browser on this machine is let in without a password.
  auth_providers:
    - type: trusted_networks
      trusted_networks: [{HOST}]
      allow_bypass_login: true
    - type: homeassistant
# For the Assist dialog, in which sentences can be typed.
assist_pipeline:
automation: !include automations.yaml
scene: !include scenes.yaml
script: !include scripts.yaml
"""


def write_configuration(folder: Path, port: int, integration: Path | None) -> None:
    """Fill an empty folder, linking in the integration unless it is installed."""
    (folder / "configuration.yaml").write_text(CONFIGURATION)
    for name, empty in (("automations", "[]"), ("scenes", "[]"), ("scripts", "{}")):
        (folder / f"{name}.yaml").write_text(empty)
    if integration:
        (folder / "custom_components").mkdir()
        (folder / "custom_components" / DOMAIN).symlink_to(integration)

    (folder / ".storage").mkdir()
    # Stored, since `http:` in YAML is only a trial: unless http/config/promote
    # confirms it, Home Assistant moves to all interfaces after five minutes.
    _store(folder, "http", 1, {"server_host": [HOST], "server_port": port})
    # Finishing core_config for real would start weather, radio and speech services.
    _store(
        folder, "onboarding", 4, {"done": ["core_config", "analytics", "integration"]}
    )


def _store(folder: Path, key: str, version: int, data: dict[str, Any]) -> None:
    content = {"key": key, "version": version, "data": data}
    (folder / ".storage" / key).write_text(json.dumps(content))
