"""Real ESPHome firmware between a real Home Assistant and the simulator."""

import asyncio
import os

import pytest

from devtools.harness import home_assistant
from devtools.harness.esphome import build_firmware
from devtools.project import ROOT

# The firmware listens on every interface, and Home Assistant looks for it by mDNS.
# scripts/test --esphome gives them a network of their own.
collect_ignore_glob = [] if os.environ.get("NETWORK_IS_ISOLATED") else ["test_*.py"]


@pytest.fixture(autouse=True)
async def clock():
    """Leave the loop's time alone."""
    asyncio.get_running_loop().set_debug(False)


@pytest.fixture(scope="session")
def program():
    return build_firmware()


@pytest.fixture(params=["proxy", "proxy_oldest"])
async def real(request, socket_enabled):
    async with home_assistant(
        port=8123,  # the oldest release ignores the port that the harness stores
        python=ROOT / ".venvs" / request.param / "bin" / "python",
        others=[ROOT / "tests" / "real" / "neighbour"],
    ) as real:
        yield real
