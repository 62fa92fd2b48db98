from copy import copy
from functools import lru_cache

from hassil import intents
import pytest

from homeassistant.setup import async_setup_component

from custom_components.plasma_rs232.voice.sentences import provider

_parsed = lru_cache(20_000)(intents.parse_sentence)
# The integration keeps the sentences of one home. The tests return to a few homes.
_BUILDERS = {
    name: lru_cache(24)(getattr(provider, name).__wrapped__)
    for name in ("_vocabulary", "_write")
}


@pytest.fixture
async def assist(hass, rig, monkeypatch):
    # Assist would spend a second of each test on reading the same templates again.
    monkeypatch.setattr(
        intents, "parse_sentence", lambda *text, **how: copy(_parsed(*text, **how))
    )
    for name, builder in _BUILDERS.items():
        monkeypatch.setattr(provider, name, builder)
    for domain in ("homeassistant", "conversation"):
        assert await async_setup_component(hass, domain, {})
