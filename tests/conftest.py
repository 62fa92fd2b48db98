"""Every test runs on a virtual clock: `asyncio.sleep` takes no real time."""

import asyncio
import gc
import logging
from random import Random
from unittest.mock import PropertyMock, patch

import pytest

from homeassistant.setup import async_setup_component

# Imported before the test plugin can put its own package of this name in its place.
import custom_components  # noqa: F401
from devtools.clock import VirtualClock

pytest.register_assert_rewrite("tests.rig")

from .rig import Rig  # noqa: E402
from .sampling import pytest_addoption, pytest_collection_modifyitems  # noqa: E402, F401

logging.getLogger("homeassistant").setLevel(logging.WARNING)


@pytest.fixture(autouse=True)
async def clock():
    # Debug mode records a traceback for every callback, and there is one per byte.
    asyncio.get_running_loop().set_debug(False)
    clock = VirtualClock()
    # Home Assistant staggers its polls at random.
    stagger = patch(
        "homeassistant.helpers.update_coordinator.randint", Random(232).randint
    )
    with clock.installed(), stagger:
        yield clock


@pytest.fixture
def hass_config_dir(tmp_path):
    """Keep the blueprints that get installed out of the test plugin's own folder."""
    return str(tmp_path)


@pytest.fixture
def custom_integrations(enable_custom_integrations):
    """Let Home Assistant find this repository's integration."""


@pytest.fixture
async def rig(clock, hass, custom_integrations, socket_enabled):
    rig = Rig(hass)
    yield rig
    await rig.close()


@pytest.fixture
def all_entities():
    """Enable the entities that are off by default."""
    with patch(
        "homeassistant.helpers.entity.Entity.entity_registry_enabled_default",
        PropertyMock(return_value=True),
    ):
        yield


@pytest.fixture
async def scenes(hass):
    for domain in ("homeassistant", "scene"):
        assert await async_setup_component(hass, domain, {})
    await hass.async_block_till_done()


def pytest_collection_finish():
    """Spare the garbage collector most of its work, which is a fifth of a run."""
    gc.set_threshold(100_000, 20, 100)
