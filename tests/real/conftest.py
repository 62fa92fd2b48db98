"""These tests run whole processes in real time, not Home Assistant as a library."""

import asyncio

import pytest

from devtools.harness import home_assistant, simulator


@pytest.fixture(autouse=True)
async def clock():
    """Leave the loop's time alone."""
    # Debug mode records a traceback for every callback.
    asyncio.get_running_loop().set_debug(False)


@pytest.fixture
def custom_integrations():
    """Start no Home Assistant inside pytest."""


@pytest.fixture
async def real(socket_enabled):
    async with home_assistant() as real:
        yield real


@pytest.fixture
async def plasma():
    async with simulator("px_50xr5", "--warm-up", "0.5") as plasma:
        yield plasma
