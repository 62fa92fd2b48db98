"""Assist's own sentences for a display's sound, and a language model that comes next."""

import pytest

from homeassistant.components import conversation
from homeassistant.core import Context

from .homes import ROOMS, TELEVISION, Player, Satellite, add_display, add_players

pytestmark = pytest.mark.usefixtures("assist")
SOUND = {
    "en": ("mute the TV", "unmute the TV", "set the TV volume to 20", "TV volume up"),
    "de": ("schalte den TV stumm", "stelle die Lautstärke von TV auf 20", "TV lauter"),
    "es": ("silenciar la TV", "pon el volumen de la TV al 20"),
    "fr": ("mets la TV en sourdine", "règle le volume de la TV à 20%"),
    "nl": ("mute de TV", "zet het volume van de TV op 20 procent"),
}


@pytest.mark.parametrize("language", SOUND)
async def test_a_display_in_standby_is_said_to_be_off(hass, rig, language):
    tv = await add_display(rig, on=False)
    speaker = Satellite.in_area(hass, ROOMS["en"], language)
    off = await speaker.say("TV, " + {"en": "louder", "de": "lauter", "es": "más alto", "fr": "plus fort", "nl": "harder"}[language])  # fmt: skip
    for sentence in SOUND[language]:
        response = await speaker.hear(sentence)
        assert (response.error_code, response.speech["plain"]["speech"]) == (
            "failed_to_handle",
            off,
        )
    assert tv.took() == []
    await tv.call("turn_on")
    await tv.call("volume_mute", is_volume_muted=False)
    assert (await speaker.hear(SOUND[language][0])).error_code is None
    await hass.async_block_till_done()
    assert tv.sim.muted


@pytest.mark.parametrize(
    ("features", "played"), [(1, []), (0, [("Box", "station 101")])]
)
async def test_a_search_is_left_to_a_model_that_can_act(hass, rig, features, played):
    heard = []
    await add_players(
        hass, {Player("Box", "idle", "speaker", heard, searches=True): ROOMS["en"]}
    )
    tv = await add_display(rig, TELEVISION)
    hass.states.async_set(
        "conversation.model", "unknown", {"supported_features": features}
    )
    said = conversation.ConversationInput(
        text="play station 101",
        context=Context(),
        conversation_id=None,
        device_id=Satellite.in_area(hass, ROOMS["en"]).device_id,
        satellite_id=None,
        language="en",
        agent_id="conversation.model",
    )
    response = await conversation.async_handle_intents(
        hass, said, conversation.ChatLog(hass, "1")
    )
    assert (heard, response is None, tv.took()) == (played, not played, [])
