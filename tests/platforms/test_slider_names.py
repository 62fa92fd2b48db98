"""Sliders can be told apart on a phone, and keep the entity IDs of their old names."""

import json

import pytest

from homeassistant.util import slugify

from devtools.project import INTEGRATION, ROOT
from tests.rig import ASCII

RELEASED = json.loads((ROOT / "tests/fixtures/number_names_1_2_0.json").read_text())
# A phone's device page shows about so many letters beside a slider.
LETTERS_SHOWN = 12


@pytest.mark.parametrize("language", RELEASED)
def test_names_differ_in_their_first_letters(language):
    strings = json.loads((INTEGRATION / f"translations/{language}.json").read_text())
    shown = [
        each["name"][:LETTERS_SHOWN] for each in strings["entity"]["number"].values()
    ]
    assert len(set(shown)) == len(shown)


@pytest.mark.parametrize("language", [*RELEASED, "it", "ja"])
@pytest.mark.parametrize("model", ["pd5001", ASCII])
async def test_a_new_display_gets_the_released_entity_ids(rig, hass, language, model):
    await hass.config.async_update(language=language)
    tv, names = await rig.add(model), RELEASED.get(language, RELEASED["en"])
    ids = {k: e.entity_id for k, e in tv.entities.items() if e.domain == "number"}
    assert "red_bias" in ids
    assert ids == {key: f"number.plasma_{slugify(names[key])}" for key in ids}
