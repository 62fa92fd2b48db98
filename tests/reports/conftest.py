import pytest

from .downloading import Downloads


@pytest.fixture
def downloads(hass, hass_client, tmp_path):
    return Downloads(hass, hass_client, tmp_path)
