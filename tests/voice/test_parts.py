"""Sentences about a part of the TV: its levels, its sound, and what it lacks."""

import asyncio
from importlib.util import find_spec
import re

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.const import EVENT_CALL_SERVICE
from homeassistant.helpers import entity_registry as er

from tests.families import KINDS, commands
from tests.rig import ASCII
from tests.speech import strings

from .homes import (
    ROOMS,
    TELEVISION,
    Player,
    Satellite,
    add_device,
    add_display,
    add_players,
)
from .spoken import LANGUAGES, spoken

pytestmark = pytest.mark.usefixtures("assist")
every_language = pytest.mark.parametrize("language", LANGUAGES)

MUTE_ON = "9F 80 60 3E 00 BD"
MUTE_OFF = "9F 80 60 3F 00 BE"
PC = "DF 80 60 47 01 07 0E"


@pytest.fixture
def here(hass):
    return Satellite.in_area(hass, ROOMS["en"])


def answer(language, key, **placeholders):
    return strings(language)["common"][key].format(display="TV", **placeholders)


def suggested(speech):
    """Return the sentence that an answer has in quotation marks."""
    quoted = re.findall(r'["„«] ?(.*?) ?["“»]', speech)
    assert quoted, speech
    return quoted[-1]


@every_language
async def test_the_everyday_requests(hass, rig, language):
    tv = await add_display(rig)
    satellite, said = Satellite.in_area(hass, ROOMS["en"], language), spoken(language)
    await tv.call("volume_set", volume_level=0.5)
    tv.took()
    for key, frames, speech in [
        ("full_brightness", ["DF 80 60 7F 03 01 08 20 6A"], "32"),
        ("dim", ["DF 80 60 7F 03 01 08 1A 64"], "26"),
        ("contrast_minus_5", ["DF 80 60 7F 03 01 07 FB 44"], "-5"),
        ("contrast_up_by_3", ["DF 80 60 7F 03 01 07 FE 47"], "-2"),
        ("ask_contrast", [], "-2, "),
        ("louder_by_10", ["DF 80 60 7F 03 05 01 19 60"], ""),
        ("sound_off", [MUTE_ON], answer(language, "sound_off")),
        ("ask_mute", [], answer(language, "is_muted")),
        ("sound_on", [MUTE_OFF], answer(language, "sound_on")),
        ("ask_mute", [], answer(language, "is_unmuted")),
        ("tv_sound_off", [MUTE_ON], ""),
        ("next_input", ["DF 80 60 47 01 02 09"], " 2"),
        ("pc_on_the_tv", [PC], "PC"),
        *(
            (k, [], answer(language, f"no_{k}"))
            for k in ("subtitles", "backlight", "menu")
        ),
    ]:
        assert speech in await satellite.say(said[key]), key
        assert tv.took() == frames, key

    instead = suggested(await satellite.say(said["sleep_timer"]))
    await satellite.say(instead)
    await asyncio.sleep(29 * 60)
    assert tv.took() == []
    await asyncio.sleep(90)
    await hass.async_block_till_done()
    assert tv.took() == ["9F 80 60 4F 00 CE"]


@every_language
async def test_on_a_kuro(hass, rig, language):
    tv = await add_display(rig, TELEVISION, on=False)
    satellite, said = Satellite(hass, None, language), spoken(language)
    await satellite.say(said["on_and_apple_tv"])
    assert commands(tv) == ["PON", "INPS01"]
    setting = strings(language)["entity"]["number"]["brightness"]["name"]
    for key in ("full_brightness", "dim"):
        assert await satellite.say(said[key]) == answer(
            language, "no_level", setting=setting
        )
    await satellite.say(said["sound_off"])
    assert commands(tv) == ["AMTS01"]


async def test_each_way_to_say_an_amount(rig, here):
    tv = await add_display(rig)
    for sentence, key, value in [
        ("set the TV brightness to 10", "brightness", 10),
        ("turn the TV brightness up 10", "brightness", 20),
        ("turn the TV brightness down to 5", "brightness", 5),
        ("TV brightness plus 5", "brightness", 10),
        ("set the picture brightness to plus two", "brightness", 2),
        ("dim the telly by 25%", "brightness", -14),
        ("the picture is a bit too dark", "brightness", -8),
        ("dim the screen to 0 percent", "brightness", -32),
        ("turn the TV colour all the way up", "color", 32),
        ("set the treble to the minimum", "treble", -13),
        ("tint minus 3", "tint", -3),
        ("set the contrast to half", "contrast", -16),
        ("turn up the contrast by 1 percent", "contrast", -15),
        ("turn up the contrast by one hundred and twenty", "contrast", None),
        ("set the sharpness to minus twelve", "sharpness", -12),
        ("make the picture sharper", "sharpness", -9),
        ("make the picture softer", "sharpness", -12),
        ("bass 0", "bass", 0),
        ("a bit less bass", "bass", -3),
        ("treble to 75%", "treble", 7),
        ("center the TV balance", "balance", 0),
        ("shift the TV balance 3 to the right", "balance", 3),
        ("move the balance on the TV to the left", "balance", -1),
    ]:
        speech = await here.say(sentence)
        assert speech.endswith(f"is now {20 if value is None else value}."), sentence
        assert len(tv.took()) == 1, sentence
        assert tv.state(key) == str(20 if value is None else value), sentence


async def test_what_cannot_be_set_sends_nothing(rig, here):
    tv = await add_display(rig)
    await tv.set("contrast", 20)
    tv.took()
    scale = "Brightness on TV takes a whole number from -32 to 32, or 0 to 100 percent."
    unclear = "I did not understand what TV should do, and changed nothing."
    for sentence, speech in [
        ("set the TV brightness to 80", scale),
        ("set the TV brightness to 2.5", scale),
        ("set the TV brightness to 101 percent", scale),
        ("set the TV brightness to -10%", scale),
        ("more contrast", "Contrast on TV is already 20, and goes no further."),
        ("turn off the TV brightness", "I changed nothing. "),
        ("turn the TV brightness up by 0", "I changed nothing. "),
        ("set the TV brightness to 3-4", "I changed nothing. "),
        ("oh the TV brightness", "I changed nothing. "),
        ("turn up the brightness", 'If you mean TV, say "TV, turn up the brightness".'),
        ("set the TV timer to 30", "TV has no sleep timer"),
        ("set the TV gamma to 2", "I cannot control that on TV."),
        ("set the TV colour temperature to 50", "I cannot control that on TV."),
        ("turn off the TV speakers", "I cannot control that on TV."),
        ("set the TV picture to 50", unclear),
        ("turn off the TV input", unclear),
        ("turn off the Xbox on the TV", unclear),
    ]:
        assert (await here.say(sentence)).startswith(speech), sentence
        assert tv.took() == [], sentence


async def test_a_step_starts_from_what_the_remote_has_set(rig, here):
    tv = await add_display(rig)
    tv.sim.pictures["video_1"]["contrast"] = 10
    assert await here.say("contrast up by 1") == "Contrast on TV is now 11."
    tv.sim.volume = 21
    await here.say("turn the TV down by 50 percent")
    assert tv.sim.volume == 0


@every_language
async def test_a_value_that_is_not_known_is_not_stepped(hass, rig, language):
    tv = await add_display(rig, data={"one_way": True})
    satellite, said = Satellite(hass, None, language), spoken(language)
    for key, name in (
        ("louder_by_10", "volume"),
        ("next_input", "input"),
        ("ask_mute", "mute"),
    ):
        assert await satellite.say(said[key]) == answer(language, f"{name}_not_known")
    instead = suggested(await satellite.say(said["contrast_up_by_3"]))
    assert instead in await satellite.say(said["ask_contrast"])
    assert tv.took() == []
    await satellite.say(instead)
    await asyncio.sleep(1)
    assert tv.took() == ["DF 80 60 7F 03 01 07 F0 39"]
    name = strings(language)["entity"]["number"]["contrast"]["name"]
    assert await satellite.say(said["ask_contrast"]) == answer(
        language, "level_was", setting=name, value=-16, minimum=-52, maximum=20
    )


async def test_a_pioneer_monitor_has_its_own_scale(hass, rig, here):
    tv = await add_display(rig, (ASCII, {}))
    er.async_get(hass).async_update_entity(
        tv.entity_id("contrast"), disabled_by=er.RegistryEntryDisabler.USER
    )
    await here.say("set the TV brightness to 100 percent")
    await here.say("set the contrast to eighty")
    assert "no setting called Bass" in await here.say("more bass")
    assert "no setting called Bass" in await here.say("what is the bass")
    assert "no setting called Bass" in await here.say("turn off the bass")
    assert [each for each in tv.took() if each[:3] in ("BRT", "CNT")] == [
        "BRT255",
        "CNT080",
    ]


async def test_a_level_wakes_no_display(rig, here):
    tv = await add_display(rig, on=False)
    for sentence in (
        "contrast 5",
        "dim the TV",
        "what is the contrast",
        "next input",
        "sound off",
    ):
        assert " is off" in await here.say(sentence), sentence
    assert tv.took() == []


async def test_a_level_that_is_overtaken_says_so(rig, here):
    tv = await add_display(rig, on=False)
    await tv.call("turn_on")
    calls = async_capture_events(tv.hass, EVENT_CALL_SERVICE)
    tv.hass.bus.async_listen_once(
        EVENT_CALL_SERVICE, lambda _: tv.hass.create_task(tv.set("bass", 2))
    )
    assert "was not set" in await here.say("set the bass to 5")
    assert [call.data["service_data"]["value"] for call in calls] == [5, 2]


@pytest.mark.parametrize("kind", KINDS, ids=str)
async def test_the_sound_goes_through_the_media_players_actions(hass, rig, here, kind):
    tv = await add_display(rig, (kind.model, {}))
    await tv.call("volume_set", volume_level=0.5)
    calls = async_capture_events(hass, EVENT_CALL_SERVICE)
    for sentence in ("volume down by 20", "a bit louder", "kill the sound", "sound on"):
        await here.say(sentence)
    assert [(c.data["service"], *c.data["service_data"].values()) for c in calls] == [
        ("volume_set", tv.player, 0.3),
        ("volume_up", tv.player),
        ("volume_mute", tv.player, True),
        ("volume_mute", tv.player, False),
    ]
    assert tv.sim.volume == round(0.3 * kind.loudest) + 1


async def test_the_picture_and_the_sound_are_told_apart(rig, here):
    tv = await add_display(rig, TELEVISION)
    for sentence, frame in [
        ("turn off the sound on the TV", "AMTS01"),
        ("turn the sound on the living room TV off", "AMTS01"),
        ("turn off just the sound on the TV", "AMTS01"),
        ("turn on the sound on the TV", "AMTS00"),
        ("keep the picture on but turn the sound off", "AMTS01"),
        ("TV off, sound on", "VMTS01"),
        ("TV off, just the sound", "VMTS01"),
        ("turn off the TV but keep the sound on", "VMTS01"),
    ]:
        await here.say(sentence)
        assert commands(tv) == [frame], sentence


@pytest.mark.parametrize(
    ("language", "mute", "picture_off"),
    [
        ("de", "Fernseher nur den Ton aus", "Fernseher aus, nur Ton"),
        ("es", "apaga solo el sonido de la tele", "apaga la tele, solo sonido"),
        ("fr", "coupe juste le son de la télé", "éteins la télé, juste le son"),
        ("nl", "tv alleen het geluid uit", "tv uit, alleen geluid"),
    ],
)
async def test_just_the_sound_off_is_not_just_the_sound(
    hass, rig, language, mute, picture_off
):
    tv = await add_display(rig, TELEVISION)
    for sentence, frame in ((mute, "AMTS01"), (picture_off, "VMTS01")):
        await Satellite(hass, None, language).say(sentence)
        assert commands(tv) == [frame], sentence


async def test_an_english_mode_in_another_language(hass, rig):
    tv = await add_display(rig)
    await Satellite(hass, None, "de").say("Bildformat auf 16 to 9")
    assert tv.took() == ["DF 80 60 51 01 05 16"]


async def test_the_next_input_skips_hidden_ones_and_wraps(rig, here):
    tv = await add_display(rig, options={"hidden_inputs": ["video_1", "video_2"]})
    assert await here.say("next input") == "TV switched to Component 1."
    tv.sim.input = "hdmi_2"  # The remote has just been used.
    assert await here.say("go to the next source") == "TV switched to Component 1."


async def test_an_input_may_be_named_like_a_request(rig, here):
    await add_display(
        rig, ("px_50xr5", {"hdmi_1": "Next", "hdmi_2": "Guide", "pc": "Menu"})
    )
    assert await here.say("set the TV input to next") == "TV switched to Next."
    assert await here.say("play Guide") == "TV switched to Guide."
    assert await here.say("show the menu on the TV") == "TV switched to Menu."


@pytest.mark.parametrize(
    ("language", "on", "question", "off"),
    [
        (
            "de",
            "Schalte den Fernseher ein",
            "Ist der Fernseher an?",
            "Mach die Glotze aus",
        ),
        ("fr", "Allume la télé", "La télé est allumée ?", "Éteins la télé"),
        ("es", "Enciende la tele", "¿Está encendida la tele?", "Apaga la tele"),
        ("nl", "Zet de televisie aan", "Staat de televisie aan?", "Doe de tv maar uit"),
    ],
)
async def test_the_power_by_an_everyday_word(hass, rig, language, on, question, off):
    tv = await add_display(rig, on=False)
    satellite = Satellite(hass, None, language)
    assert await satellite.say(question) == answer(language, "is_off")
    await satellite.say(on)
    assert await satellite.say(question) == answer(language, "is_on")
    await satellite.say(off)
    assert tv.took() == ["9F 80 60 4E 00 CD", "9F 80 60 4F 00 CE"]


async def test_a_question_is_no_command(hass, rig):
    tv = await add_display(rig, data={"one_way": True})
    spanish = Satellite(hass, None, "es")
    for sentence, key in [
        ("¿La tele está en silencio?", "mute"),
        ("¿La tele está en HDMI 1?", "input"),
        ("¿La tele está en modo cine?", "picture_mode"),
        ("¿La tele está en zoom?", "screen_mode"),
        ("¿La tele está apagada?", "power"),
    ]:
        assert await spanish.say(sentence) == answer("es", f"{key}_not_known")
    await spanish.say("¿El contraste está en 5?")
    assert tv.took() == []


# A question back


@every_language
@pytest.mark.parametrize("names", [("NEC", "Kuro"), ("TV", "TV")], ids="-".join)
async def test_which_display_is_answered_by_a_whole_sentence(
    hass, rig, language, names
):
    first = await add_display(rig, name=names[0])
    second = await add_display(rig, name=names[1], area="Attic")
    satellite = Satellite(hass, None, language)
    sentence = suggested(await satellite.say(spoken(language)["to_pc"]))
    assert first.took() == second.took() == []
    await satellite.say(sentence)
    assert (first.took(), second.took()) == ([PC], [])
    sound_off = spoken(language)["sound_off"]
    await satellite.say(
        suggested(await satellite.say("TV, " * (names[1] == "TV") + sound_off))
    )
    assert (first.took(), second.took()) == ([MUTE_ON], [])


@pytest.mark.parametrize(
    ("language", "sentences"),
    [
        ("en", "switch the TV to component; picture mode to eco; screen mode to eco"),
        ("de", "Quelle auf Component; Bildmodus auf Eco; Bildformat auf Eco"),
        ("fr", "source sur Component; mode d'image sur éco; format sur éco"),
        ("es", "cambia la tele a Component; modo de imagen a eco; formato a eco"),
        ("nl", "bron op Component; beeldmodus op eco; beeldformaat op eco"),
    ],
)
async def test_which_name_is_answered_by_a_whole_sentence(
    hass, rig, language, sentences
):
    tv = await add_display(rig)
    satellite = Satellite(hass, None, language)
    for sentence, command in zip(sentences.split(";"), ("47", "0A", "51"), strict=True):
        await satellite.say(suggested(await satellite.say(sentence)))
        assert [each[9:11] for each in tv.took()] == [command], sentence


# Beside other devices


@pytest.mark.parametrize(
    ("domain", "name", "theirs", "ours"),
    [
        ("light", "Monitor", "make the monitor 90 percent", "switch the monitor to PC"),
        (
            "scene",
            "Movie",
            "turn on movie mode",
            "movie mode; turn on movie mode on the TV",
        ),
        (
            "switch",
            "Channel 1",
            "flick channel 1 on",
            "channel 5; next channel; channel up",
        ),
        (
            "cover",
            "Screen",
            "turn off the screen",
            "blank the screen; turn off the TV screen but keep the sound on",
        ),
        (
            "cover",
            "Living room screen",
            "turn off the living room screen",
            "picture off",
        ),
        (
            "light",
            "TV backlights",
            "turn off the TV backlight",
            "turn the TV sound off",
        ),
        ("switch", "PS5", "flick the PS5 on", "put the PS5 on; switch to the PS5"),
    ],
)
async def test_no_more_is_withheld_than_collides(
    hass, rig, here, domain, name, theirs, ours
):
    entity_id = await add_device(hass, domain, name)
    tv = await add_display(rig, TELEVISION)
    calls = async_capture_events(hass, EVENT_CALL_SERVICE)
    handled = (await here.hear(theirs)).intent
    assert not handled or "plasma" not in handled.intent_type
    # The oldest release has another forgiving matcher, which guesses otherwise.
    if find_spec("gazetteer_matcher"):
        assert (commands(tv), entity_id in str(calls[-1].data)) == ([], True)
    await tv.call("turn_on")
    tv.took()
    for sentence in ours.split(";"):
        speech = await here.say(sentence)
        assert commands(tv), (sentence, speech)


async def test_an_area_keeps_its_television_and_its_lights(hass, rig):
    heard = []
    await add_players(hass, {Player("Sony", "on", "tv", heard): "Cinema"})
    lamp = await add_device(hass, "light", "Spot", "Entrada")
    tv = await add_display(rig, TELEVISION, name="Plasma")
    calls = async_capture_events(hass, EVENT_CALL_SERVICE)
    spanish = Satellite.in_area(hass, ROOMS["en"], "es")
    assert await spanish.say("pon la entrada a 3") == "Brillo establecido"
    assert (calls[-1].data["service_data"]["entity_id"], commands(tv)) == (lamp, [])
    await spanish.say("elige la entrada 3")
    assert commands(tv) == ["INPS03"]
    response = await Satellite(hass, None).hear("switch off the cinema TV")
    assert "Plasma" not in response.speech["plain"]["speech"]


async def test_what_may_be_for_a_speaker_needs_the_display_named(hass, rig, here):
    heard = []
    speakers = {"Kitchen": "idle", ROOMS["en"]: "playing"}
    await add_players(
        hass, {Player(s, s, "speaker", heard): a for a, s in speakers.items()}
    )
    tv = await add_display(rig, on=False)
    kitchen = Satellite.in_area(hass, "Kitchen")
    assert (
        await kitchen.say("play the Xbox") == 'If you mean TV, say "TV, play the Xbox".'
    )
    for satellite in (kitchen, here):
        assert (
            await satellite.say("more bass") == 'If you mean TV, say "TV, more bass".'
        )
    assert heard == tv.took() == []
    assert (
        await kitchen.say("play the Xbox in the living room") == "TV switched to Xbox."
    )
    assert (await kitchen.say("TV, more bass")).startswith("Bass on TV")


@pytest.mark.parametrize(
    ("state", "muted"), [("idle", []), ("playing", [("Speaker", True)])]
)
async def test_sound_off_spares_a_silent_speaker(hass, rig, here, state, muted):
    heard = []
    await add_players(hass, {Player("Speaker", state, "speaker", heard): ROOMS["en"]})
    tv = await add_display(rig)
    await here.say("sound off")
    assert (heard, tv.took()) == (muted, [MUTE_ON])


async def test_a_speaker_that_can_search_gets_what_names_no_television(hass, rig):
    heard = []
    speaker = Player("Speaker", "idle", "speaker", heard, searches=True)
    await add_players(hass, {speaker: ROOMS["en"]})
    tv = await add_display(rig, TELEVISION)
    spanish = Satellite.in_area(hass, ROOMS["en"], "es")
    assert await spanish.say("pon la PS5") == "Reproduciendo"
    assert await spanish.say("pon la tele en modo cine") == "TV ha cambiado a Película."
    english = Satellite.in_area(hass, ROOMS["en"])
    assert "supports" in await english.say("play jazz on the TV")
    await english.say("make it louder by 20")
    assert (heard, commands(tv)) == ([("Speaker", "la PS5")], ["AVSS03", "VOL022"])
