import pytest


@pytest.fixture(autouse=True)
def scenes_everywhere(scenes):
    """Every test in this folder needs them."""
