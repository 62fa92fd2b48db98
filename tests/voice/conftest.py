from copy import copy
from functools import lru_cache

from hassil import intents
import pytest

from homeassistant.setup import async_setup_component

_parsed = lru_cache(20_000)(intents.parse_sentence)


@pytest.fixture
async def assist(hass, rig, monkeypatch):
    # Assist would spend a second of each test on reading the same templates again.
    monkeypatch.setattr(
        intents, "parse_sentence", lambda *text, **how: copy(_parsed(*text, **how))
    )
    for domain in ("homeassistant", "conversation"):
        assert await async_setup_component(hass, domain, {})
