"""Automations that are made from the installed blueprints."""

import re

import pytest

from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import save_yaml


@pytest.fixture
async def install(hass, rig, tmp_path):
    """Return a way to add automations, once a display has brought the blueprints."""
    for domain in ("homeassistant", "persistent_notification"):
        assert await async_setup_component(hass, domain, {})

    async def install(*automations):
        config = {"automation": list(automations)}
        save_yaml(tmp_path / "configuration.yaml", config)
        assert await async_setup_component(hass, "automation", config)
        states = hass.states.async_all("automation")
        assert [each.state for each in states] == ["on"] * len(automations)

    yield install
    await hass.services.async_call(
        "automation", "turn_off", {"entity_id": "all"}, blocking=True
    )


@pytest.fixture(autouse=True)
def no_template_complaints(caplog):
    yield
    logged = [each.getMessage() for each in caplog.get_records("call")]
    assert [each for each in logged if re.search("(?i)template (var|err)", each)] == []
