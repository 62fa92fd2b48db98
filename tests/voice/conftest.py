import pytest

from homeassistant.setup import async_setup_component


@pytest.fixture
async def assist(hass, rig):
    for domain in ("homeassistant", "conversation"):
        assert await async_setup_component(hass, domain, {})
