import pytest

from homeassistant.setup import async_setup_component


@pytest.fixture(autouse=True)
async def scenes(hass):
    for domain in ("homeassistant", "scene"):
        assert await async_setup_component(hass, domain, {})
