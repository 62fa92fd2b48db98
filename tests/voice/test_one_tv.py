"""Sentences for a display that shows what its player is playing."""

import pytest

from homeassistant.components.homeassistant.exposed_entities import async_expose_entity

from tests.families import KURO, MONITOR, NEC, PANASONIC, commands
from tests.other_players import RECEIVER, add_player
from tests.players.devices import BOX, Amplifier, Box, into_room

from .homes import Player, Satellite, add_players

pytestmark = pytest.mark.usefixtures("assist")
SENTENCES = {
    "en": [("pause the TV", "resume the TV"), ("can you put the telly on pause please", "unpause the film on the TV")],
    "de": [("pausiere den Fernseher", "Fernseher fortsetzen"), ("Fernseher anhalten", "lass den Fernseher weiterlaufen")],
    "es": [("pausa la tele", "reanuda la tele"), ("pon la televisión en pausa", "continúa la tele")],
    "fr": [("mets la télé en pause", "reprends la télé"), ("pause sur la télé", "reprends la lecture sur la télé")],
    "nl": [("pauzeer de tv", "hervat de tv"), ("zet de tv op pauze", "ga verder op de tv")],
}  # fmt: skip


async def family(hass, rig, language="en"):
    box, receiver = await add_player(hass, Box()), await add_player(hass, Amplifier())
    options = {"input_players": {"input_1": BOX}, "volume_player": RECEIVER}
    tv = await KURO.add(rig, options=options)
    into_room(hass, tv.player, BOX, RECEIVER)
    for each in (BOX, RECEIVER):
        async_expose_entity(hass, "conversation", each, True)
    return tv, box, receiver, Satellite.in_area(hass, "Den", language)


@pytest.mark.parametrize("language", SENTENCES)
async def test_pause_and_resume(hass, rig, language):
    _, box, _, den = await family(hass, rig, language)
    for pair in SENTENCES[language]:
        for sentence, key in zip(pair, ("pause", "play"), strict=True):
            speech = await den.say(sentence)
            assert box.took() == [key], (sentence, speech)


async def test_the_room_is_one_tv(hass, rig):
    tv, box, receiver, den = await family(hass, rig)
    for sentence, keys, sound in [
        ("next track", ["next"], []),
        ("louder", [], ["up"]),
        ("mute", [], ["mute"]),
        ("pause", ["pause"], []),
        ("pause the TV", [], []),
        ("resume Plasma", ["play"], []),
        ("resume the TV", [], []),
        ("next channel", [], []),
    ]:
        speech = await den.say(sentence)
        assert (box.took(), receiver.took()) == (keys, sound), (sentence, speech)
    assert await den.say("switch the TV to input 3") == "Plasma switched to Input 3."
    assert "has no player" in await den.say("pause the TV")
    await tv.call("turn_off")
    assert await den.say("resume the TV") == "Plasma is off."


async def test_another_make_of_tv_is_paused_in_its_own_room(hass, rig):
    heard = []
    await add_players(hass, {Player("Bravia", "playing", "tv", heard): "Bedroom"})
    _, box, _, _ = await family(hass, rig)
    assert await Satellite.in_area(hass, "Bedroom").say("pause the telly") == "Paused."
    assert (heard, box.took()) == ([("Bravia", "media_pause")], [])


async def test_without_a_player_the_sentence_is_not_ours(hass, rig):
    await NEC.add(rig)
    speech = await Satellite(hass, None, "nl").say("pauzeer de tv")
    assert speech.startswith("Sorry")


@pytest.mark.parametrize(
    ("kind", "key", "frame"),
    [(KURO, "picture_off", "VMTS00"), (PANASONIC, "picture_off", "VMT:0"), (MONITOR, "video_mute", "MTN")],
    ids=str,
)  # fmt: skip
async def test_an_input_that_is_asked_for_is_seen(hass, rig, kind, key, frame):
    tv = await kind.add(rig, options={"inputs": {kind.key(1): "Xbox"}})
    await tv.set(key, True)
    await Satellite(hass, None).say("switch the TV to Xbox")
    assert (tv.sim.input, [c for c in commands(tv) if c[:2] != "AJ"][-1]) == (
        kind.key(1),
        frame,
    )
