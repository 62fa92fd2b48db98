"""What Home Assistant has not promised can go, and the display goes on working."""

import ast
import asyncio
import sys

import pytest

from homeassistant.components import script, usb
from homeassistant.components.automation import helpers

from devtools.project import INTEGRATION
from simulator import make_display

from .families import NEC, apply
from .flows import add
from .other_players import add_universal, commands_for
from .rig import DOMAIN

ENTITY_PLATFORMS = {"binary_sensor", "button", "media_player", "number", "remote", "select", "sensor", "switch"}  # fmt: skip


def imports_of(path):
    """Yield what a module imports whatever happens: other modules, and integrations."""
    for node in ast.parse(path.read_text()).body:
        if isinstance(node, ast.ImportFrom) and node.level:
            base = path.parents[node.level - 1].joinpath(
                *(node.module or "").split(".")
            )
            yield from (
                p for p in (base.with_suffix(".py"), base / "__init__.py") if p.exists()
            )
        elif (
            isinstance(node, ast.ImportFrom)
            and node.module == "homeassistant.components"
        ):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module.startswith(
            "homeassistant.components."
        ):
            yield node.module.removeprefix("homeassistant.components.")


def test_loading_needs_only_the_entity_platforms_and_two_whole_integrations():
    left = [
        INTEGRATION / f"{name}.py"
        for name in ("__init__", "config_flow", *ENTITY_PLATFORMS)
    ]
    found = set(left)
    while left:
        for each in set(imports_of(left.pop())) - found:
            found.add(each)
            left += [] if isinstance(each, str) else [each]
    integrations = {each for each in found if isinstance(each, str)}
    assert integrations == {*ENTITY_PLATFORMS, "persistent_notification", "usb"}


async def test_without_the_automations_helper_only_the_blueprints_are_missing(
    rig, tmp_path, monkeypatch, caplog
):
    monkeypatch.delattr(helpers, "async_get_blueprints")
    monkeypatch.delitem(
        sys.modules, f"custom_components.{DOMAIN}.blueprints.installer", raising=False
    )
    tv = await rig.add()
    assert (tv.state(), [*tmp_path.glob("blueprints/*/plasma_rs232")]) == ("on", [])
    assert "The blueprints could not be installed" in caplog.text


@pytest.mark.parametrize(
    "name", ["async_scan_serial_ports", "async_register_port_event_callback"]
)
async def test_a_display_is_added_without_a_helper_of_usb(
    rig, hass, monkeypatch, tmp_path, name
):
    monkeypatch.delattr(usb, name)
    port = await rig.line(make_display("pd5001")).serve_pty(tmp_path / "ttyUSB0")
    assert (await add(hass, port))["result"].state.value == "loaded"


async def test_a_scene_lands_without_the_scripts_helper(rig, hass, scenes, monkeypatch):
    tv = await NEC.add(rig, on=False)
    commands = commands_for(tv.player, "turn_on", "select_source")
    wrapper = await add_universal(
        hass, "wrapper", children=[tv.player], commands=commands
    )
    monkeypatch.delattr(script, "entities_in_script")
    await apply(
        tv, {wrapper: {"state": "on", "source": "Video 2"}, **NEC.scene(tv, picture=1)}
    )
    await asyncio.sleep(15)
    assert NEC.pictures(tv) == [0, 1, 0]
