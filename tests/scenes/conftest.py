import pytest

from homeassistant.const import MAJOR_VERSION, MINOR_VERSION

from tests.automations import Automations, ThroughAutomation
from tests.rig import CALLER


@pytest.fixture(autouse=True, params=["directly", "from an automation"])
async def caller(request, hass, scenes):
    """Every test in this folder is run with its calls made in both ways."""
    if request.param != "directly":
        if (MAJOR_VERSION, MINOR_VERSION) <= (2026, 5):
            pytest.skip("no event comes late in this release")
        hass.data[CALLER] = ThroughAutomation(await Automations(hass).set_up())
