"""A sentence that works without the built-in sentences does the same with them."""

import asyncio

import pytest
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    async_capture_events,
)

from homeassistant.components import conversation
from homeassistant.components.conversation.trace import async_get_traces as get_traces
from homeassistant.components.intent import async_register_timer_handler
from homeassistant.const import EVENT_CALL_SERVICE
from homeassistant.core import Context
from homeassistant.helpers import entity_registry as er, intent
from homeassistant.setup import async_setup_component

from tests.families import commands

from .homes import (
    MONITOR,
    ROOMS,
    TELEVISION,
    Player,
    Satellite,
    add_device,
    add_display,
    add_players,
    set_option,
)

pytestmark = pytest.mark.usefixtures("assist")

# In each language: a lamp, a scene, a blind, a speaker, another television, the hall.
NAMES = {
    "en": ("Lamp", "Movie mode", "Screen", "Speaker", "Bedroom TV", "Hall"),
    "de": ("Lampe", "Kinomodus", "Bildschirm", "Box", "Zweiter TV", "Eingang"),
    "es": ("Lámpara", "Modo cine", "Pantalla", "Altavoz", "Tele pequeña", "Entrada"),
    "fr": ("Lampe", "Mode cinéma", "Écran", "Enceinte", "Petite télé", "Entrée"),
    "nl": ("Lamp", "Filmmodus", "Scherm", "Speaker", "Kleine tv", "Ingang"),
}
SENTENCES = {
    "en": """turn on the lamp; switch the lamp to red; set the lamp to 50%; lamp off
        turn the lights off; set the living room to 50 percent; turn on the hall lights
        change the lamp to blue; put the lamp on; is the lamp on; turn on movie mode
        activate movie mode; open the screen; close the screen; turn off the screen
        turn on the PS5; turn off the PS5; pause the speaker; next track
        set the speaker volume to 30%; turn the speaker up; turn up the volume on the speaker
        volume up; turn the volume down; set the volume to 20 percent
        turn the volume up in the living room; turn the bedroom TV up
        set the bedroom TV volume to 10; turn off the bedroom TV
        set a timer for 5 minutes; cancel the timer; add milk to the shopping list
        add HDMI 1 to my shopping list; turn off the TV; turn on the TV; mute the TV
        unmute the TV; set the TV volume to 30%; turn up the TV volume; is the TV on
        switch the TV off; turn off the living room; what time is it""",
    "de": """schalte die Lampe ein; Lampe aus; stelle die Lampe auf 50 Prozent
        stelle die Lampe auf rot; Licht im Eingang an; Eingang auf 50 Prozent
        aktiviere Kinomodus; öffne den Bildschirm; schalte den Bildschirm aus
        schalte die PS5 ein; mach die PS5 aus; Box lauter; Lautstärke von Box auf 30
        lauter; leiser; Lautstärke auf 20; Wohnzimmer lauter; Zweiter TV leiser
        stelle einen Timer auf 5 Minuten; setze Milch auf die Einkaufsliste
        schalte den TV aus; schalte den TV ein; TV stumm; Ton ein; Ton aus
        TV auf 30 Prozent; TV lauter; ist der TV an; wie spät ist es""",
    "es": """enciende la lámpara; apaga la lámpara; pon la lámpara al 50%
        enciende las luces de la entrada; activa modo cine; abre la pantalla
        baja la pantalla; apaga la pantalla; enciende la PS5; apaga la PS5
        sube el volumen del altavoz; sube el volumen; baja el volumen del salón
        pon el volumen al 20; sube el volumen un 10; sube el volumen de la tele pequeña
        pon un temporizador de 5 minutos; añade leche a la lista de la compra
        apaga la TV; enciende la TV; silencia la TV; pon el volumen de la TV al 30
        sube el volumen de la TV; qué hora es""",
    "fr": """allume la lampe; éteins la lampe; mets la lampe à 50%
        allume les lumières de l'entrée; active mode cinéma; ouvre l'écran; baisse l'écran
        éteins l'écran; allume la PS5; éteins la PS5; monte le son de l'enceinte
        monte le son; plus fort; baisse le volume dans le salon; mets le volume à 20%
        baisse la petite télé; mets un minuteur de 5 minutes
        ajoute du lait à la liste de courses; éteins la TV; allume la TV
        mets la TV en pause; coupe le son de la TV; mets le volume de la TV à 30%
        monte la TV; quelle heure est-il""",
    "nl": """zet de lamp aan; doe de lamp uit; zet de lamp op 50%
        zet het licht in de ingang aan; activeer filmmodus; open het scherm
        zet het scherm uit; zet de PS5 aan; zet de PS5 uit; speaker volume omhoog
        volume omhoog; zet het volume op 20; volume omlaag in de woonkamer
        kleine tv volume omlaag; zet een timer voor 5 minuten
        zet melk op de boodschappenlijst; zet de tv uit; zet de tv aan; demp de tv
        zet het volume van de tv op 30 procent; zet de tv op 30; tv volume omhoog
        hoe laat is het""",
}
# An owner may call an input anything.
INPUTS = {"input_1": "Off", "input_2": "PS5", "input_3": "Pause", "input_4": "Lamp"}


async def furnish(hass, language, speaker_state="playing"):
    """Add the other devices, and return a list of what the media players are told."""
    lamp, scene, blind, speaker, other, hall = NAMES[language]
    heard, room = [], ROOMS[language]
    players = {
        Player(speaker, speaker_state, "speaker", heard): room,
        Player(other, "on", "tv", heard): hall,
    }
    await add_players(hass, players)
    shopping_list = MockConfigEntry(domain="shopping_list")
    shopping_list.add_to_hass(hass)
    assert await hass.config_entries.async_setup(shopping_list.entry_id)
    await add_device(hass, "light", lamp, room)
    await add_device(hass, "light", "Spot", hall)
    await add_device(hass, "scene", scene)
    await add_device(hass, "cover", blind, room)
    await add_device(hass, "switch", "PS5", room)
    return heard


@pytest.mark.parametrize(
    ("language", "speaker"), [*((each, "playing") for each in NAMES), ("en", "off")]
)
async def test_the_same_with_and_without(hass, rig, language, speaker):
    heard = await furnish(hass, language, speaker)
    tv = await add_display(rig, ("krp_500a", INPUTS), area=ROOMS[language])
    satellite = Satellite.in_area(hass, ROOMS[language], language)
    async_register_timer_handler(hass, satellite.device_id, lambda *_: None)
    calls = async_capture_events(hass, EVENT_CALL_SERVICE)

    async def results():
        found = {}
        for sentence in SENTENCES[language].replace("\n", ";").split(";"):
            await tv.call("turn_on")
            await tv.call("volume_set", volume_level=0.5)
            await asyncio.sleep(4)
            for each in (heard, calls, tv.sim.accepted):
                each.clear()
            try:
                response = await satellite.hear(sentence.strip())
            except AssertionError:
                continue  # The oldest release trips over its own error for silent players.
            await hass.async_block_till_done()
            if response.response_type is not intent.IntentResponseType.ERROR:
                speech = response.speech["plain"]["speech"]
                found[sentence.strip()] = (
                    sorted(str(call.data) for call in calls),
                    list(heard),
                    commands(tv),
                    speech if ":" not in speech else "the time",
                )
        return found

    with_ours = await results()
    await set_option(tv, assist_sentences=False)
    alone = await results()
    assert len(alone) >= 15
    assert {sentence: with_ours.get(sentence) for sentence in alone} == alone


@pytest.mark.parametrize(
    ("sentence", "frame"),
    [
        ("put the TV in movie mode", "AVSS03"),
        ("switch to the PS5", "INPS02"),
        ("put the PS5 on the TV", "INPS02"),
        ("set the TV input to off", "INPS01"),
        ("switch the TV to lamp", "INPS04"),
        ("turn off the TV screen", "VMTS01"),
    ],
)
async def test_a_word_that_others_have_works_beside_the_tv(hass, rig, sentence, frame):
    await furnish(hass, "en")
    tv = await add_display(rig, ("krp_500a", INPUTS))
    await tv.call("select_source", source="PC")
    tv.took()
    await Satellite.in_area(hass, ROOMS["en"]).hear(sentence)
    assert commands(tv) == [frame]


async def test_a_device_that_comes_later_gets_its_words_back(hass, rig):
    tv = await add_display(rig)
    satellite = Satellite.in_area(hass, ROOMS["en"])
    assert await satellite.say("turn on the Xbox") == "TV switched to Xbox."
    assert await async_setup_component(hass, "switch", {})
    hass.states.async_set("switch.console", "off", {"friendly_name": "Xbox"})
    calls = async_capture_events(hass, EVENT_CALL_SERVICE)
    tv.took()
    await satellite.hear("turn on the Xbox")
    assert calls[-1].data["domain"] == "switch"
    assert tv.took() == []


async def test_beside_another_television_the_tv_is_that_one(hass, rig):
    heard = await furnish(hass, "en")
    tv = await add_display(rig, name="Plasma")
    satellite = Satellite.in_area(hass, "Hall")
    assert await satellite.say("switch the TV to HDMI 1") == (
        "I cannot do that on Bedroom TV. If you mean another display, say "
        '"Plasma, switch the TV to HDMI 1".'
    )
    await satellite.hear("make the telly louder")
    assert (heard, tv.took()) == ([("Bedroom TV", 0.6)], [])
    assert await satellite.say("switch the plasma to PC") == "Plasma switched to PC."


async def test_another_television_that_is_off_still_gets_its_volume(hass, rig):
    heard = await furnish(hass, "en")
    await add_display(rig, name="Plasma")
    other = hass.states.get("media_player.bedroom_tv")
    hass.states.async_set(other.entity_id, "off", other.attributes)
    await Satellite.in_area(hass, "Hall").hear("make the telly louder")
    assert heard == [("Bedroom TV", 0.6)]


@pytest.mark.parametrize("name", ["TV", "Living room TV"])
async def test_another_television_keeps_its_name(hass, rig, name):
    heard = await furnish(hass, "en")
    er.async_get(hass).async_update_entity("media_player.bedroom_tv", name=name)
    tv = await add_display(rig, name="Plasma")
    satellite = Satellite.in_area(hass, ROOMS["en"])
    await satellite.hear(f"switch the {name} to PC")
    if name == "TV":
        assert "plasma_rs232_sentence" not in str(get_traces()[-1].as_dict())
    heard.clear()  # The oldest release guesses that the other one is to be turned on.
    await satellite.hear(f"turn up the {name} volume")
    assert (heard, tv.took()) == ([("Bedroom TV", 0.6)], [])


async def test_of_two_named_alike_the_one_in_the_room_is_meant(hass, rig):
    await furnish(hass, "en")
    er.async_get(hass).async_update_entity("media_player.bedroom_tv", name="TV")
    tv = await add_display(rig)
    answer = await Satellite.in_area(hass, "Hall").say("switch the TV to PC")
    assert answer.startswith("I cannot do that on TV.")
    assert tv.took() == []


async def test_louder_in_another_room_is_not_for_the_display(hass, rig):
    tv = await add_display(rig)
    response = await Satellite.in_area(hass, "Kitchen").hear("a bit louder")
    assert response.error_code is intent.IntentResponseErrorCode.NO_VALID_TARGETS
    assert tv.took() == []


async def test_louder_beside_a_silent_speaker_is_for_the_display(hass, rig):
    heard = await furnish(hass, "en", "off")
    tv = await add_display(rig, TELEVISION)
    await Satellite.in_area(hass, ROOMS["en"]).hear("a bit louder")
    assert (heard, commands(tv)) == ([], ["VOLUP1"])


@pytest.mark.parametrize(
    ("sentence", "is_served"),
    [
        ("switch the TV to HDMI 1", True),
        ("what input is the TV on", True),
        ("set the TV input to whatever the children were playing", False),
        ("switch the TV to component", False),
        ("game mode", False),
        ("channel 12", False),
        ("turn off the TV picture", False),
    ],
)
async def test_what_is_not_served_reaches_a_language_model(
    hass, rig, sentence, is_served
):
    await add_display(rig, MONITOR)
    said = conversation.ConversationInput(
        text=sentence,
        context=Context(),
        conversation_id=None,
        device_id=None,
        satellite_id=None,
        language="en",
        agent_id="conversation.model",
    )
    log = conversation.ChatLog(hass, "1")
    response = await conversation.async_handle_intents(hass, said, log)
    assert (response is not None) is is_served
    if is_served and sentence.startswith("what"):
        assert response.matched_states  # Newer releases pass on an answer without any.
