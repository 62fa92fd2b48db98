"""The built-in sentences, said to Assist."""

import asyncio

import pytest

from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
    intent,
)

from tests.families import KINDS, commands
from tests.rig import ASCII
from tests.speech import strings
from tests.televisions import sent

from .homes import ROOMS, TELEVISION, Satellite, add_display, area_id, set_option

pytestmark = pytest.mark.usefixtures("assist")

ON = "9F 80 60 4E 00 CD"
HDMI_1 = "DF 80 60 47 01 0E 15"
THEATER_1 = "DF 80 60 0A 01 02 CC"
NORMAL = "DF 80 60 51 01 04 15"
FULL = "DF 80 60 51 01 05 16"
ENTER = "RMCS39"


@pytest.fixture
def here(hass):
    return Satellite.in_area(hass, ROOMS["en"])


async def test_inputs(rig, here):
    tv = await add_display(rig, area="Bedroom")
    for sentence in (
        "Go to the Xbox",
        "please set the TV to Xbox",
        "Put the Xbox on the TV",
        "Set the TV input to HDMI 2",
        "switch to the X box",
        "H D M I two, thank you",
        "set the input to HDMI too on the bedroom TV",
    ):
        await tv.call("select_source", source="PC")
        assert await here.say(sentence) == "TV switched to Xbox.", sentence
        assert tv.sim.input == "hdmi_2"
    await tv.call("turn_off")
    await asyncio.sleep(20)
    tv.took()
    await here.say("show HDMI 1 on the bedroom TV")
    assert tv.took() == [ON, HDMI_1]


@pytest.mark.parametrize(
    ("sentence", "frame", "name"),
    [
        ("Movie mode", THEATER_1, "Theater 1"),
        ("put the telly in cinema mode", THEATER_1, "Theater 1"),
        ("set the screen to widescreen", FULL, "Full"),
        ("sixteen by nine", FULL, "Full"),
        ("set the TV to 4:3", NORMAL, "Normal"),
        ("set the screen to normal", NORMAL, "Normal"),
    ],
)
async def test_everyday_words_find_a_mode(rig, here, sentence, frame, name):
    tv = await add_display(rig)
    assert await here.say(sentence) == f"TV switched to {name}."
    assert tv.took() == [frame]


@pytest.mark.parametrize(
    ("sentence", "answer"),
    [
        ("change the TV source to PS 4", "TV has no input called PS 4. You can say "),
        ("set the TV to HDMI 3", "TV has no input called hdmi 3. You can say "),
        ("switch to component", "TV has more than one match for component. Say "),
        ("game mode", "TV has no picture mode called game. You can say Normal, "),
        ("Turn off the TV picture", "TV cannot turn only its picture off or on."),
        ("Channel 12", "TV has no channels that I can change."),
        ("previous channel", "TV has no channels that I can change."),
        (
            "what picture mode is the TV in",
            "I do not know which picture mode TV is in.",
        ),
    ],
)
async def test_what_cannot_be_done_is_said_and_nothing_sent(
    rig, here, sentence, answer
):
    tv = await add_display(rig)
    assert (await here.say(sentence)).startswith(answer)
    assert tv.took() == []


@pytest.mark.parametrize(
    ("language", "sentence"),
    [
        ("en", "do not switch to HDMI 1"),
        ("en", "was that input three"),
        ("en", "turn off the PS5"),
        ("en", "turn off the PS5 and the PC"),
        ("en", "set the living room to auto mode"),
        ("en", "I hate channel 5"),
        ("de", "mach die PS5 aus"),
        ("de", "wähle einen Eingang"),
        ("es", "pon una entrada"),
        ("fr", "mets un son"),
        ("nl", "kies een bron"),
    ],
)
async def test_a_near_miss_sends_nothing(hass, rig, language, sentence):
    tv = await add_display(rig, TELEVISION)
    await Satellite.in_area(hass, ROOMS["en"], language).hear(sentence)
    assert commands(tv) == []


@pytest.mark.parametrize("name", ["In", "The", "50"])
async def test_a_label_or_a_name_is_not_heard_in_a_small_word(rig, here, name):
    tv = await add_display(rig, (ASCII, {"input_2": name}))
    for sentence in ("turn on the TV in the living room", "turn on the TV in five"):
        await here.hear(sentence)
    await here.hear("set the TV to 50")
    assert [each for each in tv.took() if each.startswith("IN")] == []


@pytest.mark.parametrize(
    ("model", "off", "on"),
    [
        ("krp_500a", "VMTS01", "VMTS00"),
        (ASCII, "MTY", "MTN"),
        ("panasonic_th_6", "VMT:1", "VMT:0"),
    ],
)
async def test_the_picture_goes_off_and_on(rig, here, model, off, on):
    tv = await add_display(rig, (model, {}), name="Plasma")
    assert await here.say("Turn off the TV picture") == "The picture is off."
    assert await here.say("turn on the plasma picture") == "The picture is on."
    assert [each for each in tv.took() if each in (off, on)] == [off, on]
    assert tv.state() == "on"


@pytest.mark.parametrize("sentence", ["volume 15", "a bit louder", "turn the TV down"])
@pytest.mark.parametrize("room", [ROOMS["en"], None])
async def test_the_volume_of_a_display_that_cannot_act(hass, rig, sentence, room):
    tv = await add_display(rig, on=False)
    satellite = Satellite(hass, room)
    assert await satellite.say(sentence) == "TV is off."
    await tv.line.unplug()
    await asyncio.sleep(5)
    assert await satellite.say(sentence) == "TV is unavailable. Check its connection."
    assert tv.took() == []


async def test_the_volume_is_sent_where_standby_is_only_assumed(rig, here):
    tv = await add_display(rig, data={"one_way": True})
    await tv.call("turn_off")
    await asyncio.sleep(20)
    tv.sim.type("power on")
    await asyncio.sleep(20)
    assert await here.say("volume 50") == "Volume set"
    await asyncio.sleep(1)
    assert tv.sim.volume == 21


async def test_in_standby_the_picture_stays_as_it_is(rig, here):
    tv = await add_display(rig, TELEVISION, on=False)
    for sentence in ("picture off", "next channel"):
        assert await here.say(sentence) == (
            strings("en")["exceptions"]["display_off"]["message"].format(display="TV")
        )
    assert await here.say("how loud is the TV?") == "TV is off."
    assert tv.took() == []


@pytest.mark.parametrize(
    ("language", "sentence", "digits"),
    [
        ("en", "Channel 12", "12"),
        ("en", "channel one oh one", "101"),
        ("en", "go to channel two hundred and thirty-one", "231"),
        ("en", "channel one twenty", "120"),
        ("de", "Kanal hundertzwölf", "112"),
        ("de", "Programm zweihundertfünfundvierzig", "245"),
        ("es", "pon el canal ciento dos", "102"),
        ("fr", "mets la chaîne quatre-vingt-dix-neuf", "99"),
        ("nl", "zender honderdvijf", "105"),
    ],
)
async def test_a_channel_by_its_number(hass, rig, language, sentence, digits):
    tv = await add_display(rig, TELEVISION, on=False)
    assert digits in await Satellite(hass, None, language).say(sentence)
    assert commands(tv) == ["PON", "INA", *(f"RMCS0{each}" for each in digits), ENTER]


async def test_a_channel_with_a_dot(rig, here):
    await add_display(rig, TELEVISION)
    assert await here.say("channel 13.2") == "TV switched to channel 13.2."


@pytest.mark.parametrize("kind", KINDS, ids=str)
async def test_questions(rig, here, kind):
    tv = await add_display(rig, (kind.model, {}))
    tv.sim.input = kind.key(2)  # The remote has just been used.
    assert await here.say("What is the TV set to?") == f"TV is set to {kind.name(2)}."
    await tv.call("volume_set", volume_level=0.5)
    await tv.call("volume_mute", is_volume_muted=True)
    verb = "is" if kind.model in ("krp_500a", "panasonic_th_6") else "was last"
    assert await here.say("how loud is the TV?") == (
        f"TV {verb} set to 50 percent, with the sound muted."
    )


async def test_what_is_not_read_is_not_told_as_a_fact(rig, here):
    tv = await add_display(rig, ("px_42vm5", {}))
    assert await here.say("how loud is the TV") == "I do not know the volume of TV."
    await tv.set("picture_mode", "bright")
    assert await here.say("what's the picture mode") == "TV was last set to Bright."


@pytest.mark.parametrize(
    ("language", "sentence", "answer"),
    [
        ("de-CH", "schalte auf Input 3", "TV wurde auf Eingang 3 umgeschaltet."),
        ("de-DE", "schalte auf PS5", "TV wurde auf PS5 umgeschaltet."),
        ("es", "pon la TDT", "TV ha cambiado a TV digital."),
        ("fr-CA", "mets l'entrée 4", "TV affiche maintenant Entrée 4."),
        ("nl-BE", "ga naar analoog", "TV is overgeschakeld naar Analoge tv."),
    ],
)
async def test_standard_names_are_spoken_in_the_language(
    hass, rig, language, sentence, answer
):
    await add_display(rig, TELEVISION)
    assert await Satellite(hass, None, language).say(sentence) == answer


# Which display


async def test_one_of_two_displays(hass, rig, here):
    first = await add_display(rig)
    second = await add_display(rig, name="Big one", area="Bedroom")
    bedroom, elsewhere = (Satellite.in_area(hass, a) for a in ("Bedroom", "Kitchen"))
    for satellite, sentence, meant in (
        (here, "HDMI 1", first),
        (bedroom, "switch the telly to HDMI 1", second),
        (bedroom, "switch the TV to HDMI 1", first),
        (here, "switch the bedroom TV to HDMI 1", second),
        (here, "HDMI 1 on the big one", second),
        (elsewhere, "HDMI 1 in the bedroom", second),
        (elsewhere, "HDMI 1", None),
    ):
        answer = await satellite.say(sentence)
        for tv in (first, second):
            assert tv.took() == [HDMI_1] * (tv is meant), sentence
    ask = "That could be TV or Big one. Say the whole sentence with the name, such as "
    assert answer == ask + '"TV, HDMI 1".'
    assert (await elsewhere.say("make the telly louder")).startswith(ask)


async def test_a_display_without_the_sentences_is_left_alone(hass, rig, here):
    first = await add_display(rig, options={"assist_sentences": False}, name="Den")
    second = await add_display(rig, name="Attic", area="Attic")
    assert (await here.say("HDMI 1")).startswith("I cannot do that on Den.")
    await Satellite(hass, None).say("HDMI 1")
    assert (first.took(), second.took()) == ([], [HDMI_1])


# What they follow


async def test_renamed_and_hidden_inputs(rig, here):
    tv = await add_display(rig)
    await here.say("go to the Xbox")
    await set_option(tv, inputs={"hdmi_2": "Wii U"}, hidden_inputs=["video_2"])
    tv.took()
    for sentence in ("go to the Xbox", "set the TV to video 2"):
        assert (
            await here.hear(sentence)
        ).response_type is intent.IntentResponseType.ERROR
    assert tv.took() == []
    assert await here.say("go to the Wii U") == "TV switched to Wii U."


async def test_the_inputs_that_a_check_finds(rig, here):
    tv = await add_display(rig, ("pioneer_tv_other", {}), inputs={"input_1": 1})
    assert "Input 5" in tv.attributes["source_list"]
    await tv.action("check_display")
    tv.line.received.clear()
    assert (await here.say("go to input 5")).startswith("TV has no input called 5.")
    assert sent(tv) == []


async def test_new_names_for_the_display_and_its_area(hass, rig, here):
    tv = await add_display(rig, area=None)
    er.async_get(hass).async_update_entity(tv.player, aliases=["Goggle box"])
    assert await here.say("switch the goggle box to PC") == "TV switched to PC."
    den = area_id(hass, "Den")
    await hass.async_block_till_done()
    dr.async_get(hass).async_update_device(tv.entities[None].device_id, area_id=den)
    assert await here.say("HDMI 1 in the den") == "TV switched to HDMI 1."
    ar.async_get(hass).async_update(den, aliases={"Snug"})
    assert await here.say("PC in the snug") == "TV switched to PC."


async def test_a_display_that_is_not_exposed(hass, rig, here):
    tv = await add_display(rig)
    async_expose_entity(hass, "conversation", tv.player, False)
    await here.say("HDMI 1")
    assert tv.took() == []
    async_expose_entity(hass, "conversation", tv.player, True)
    await here.say("HDMI 1")
    assert tv.took() == [HDMI_1]


async def test_a_display_whose_port_is_away(hass, rig, here):
    tv = await add_display(rig)
    await hass.config_entries.async_unload(tv.entry.entry_id)
    assert (
        await here.say("go to the Xbox") == "TV is unavailable. Check its connection."
    )


@pytest.mark.parametrize(
    "name",
    [
        *("Xbox (den)", "[Wii]", "{name}", "<the>", "a|b", "Wii; U", "((", "]", "x\\"),
        *(
            'The "Box"',
            "Bob's",
            "#1 box",
            "Games: old",
            "🎮",
            "Wii 🎮",
            "Canal+",
            "off",
        ),
        *("{{ 1 + 1 }}", "- yes", "null", "*", "50%", "?", "xy " * 21 + "z", "電視"),
    ],
)
async def test_whatever_an_input_is_called(hass, rig, here, name):
    tv = await add_display(rig, ("px_50xr5", {"hdmi_2": name}))
    if name != "?":
        assert (
            await here.say(f"set the TV input to {name}") == f"TV switched to {name}."
        )
    if name[0].isalpha() and name != "off":
        assert await here.say(f"switch the TV to {name}") == f"TV switched to {name}."
    assert await here.say("switch the TV to PC") == "TV switched to PC."
    await here.say("turn the TV off")
    assert tv.state() == "off"


async def test_a_name_has_a_limit(rig):
    tv = await add_display(rig)
    result = await set_option(tv, inputs={"pc": "x" * 65})
    assert result["errors"] == {"base": "name_too_long"}
    assert result["description_placeholders"]["limit"] == "64"


async def test_the_owners_own_sentence_goes_first(hass, rig, here, tmp_path):
    path = tmp_path / "custom_sentences/en/own.yaml"
    path.parent.mkdir(parents=True)
    path.write_text(
        "intents: {HassNevermind: {data: [{sentences: [movie mode, zoom]}]}}"
    )
    tv = await add_display(rig)
    for sentence in ("movie mode", "zoom"):
        await here.hear(sentence)
    assert tv.took() == []


async def test_a_sentence_that_no_template_should_have_let_through(hass, rig):
    await add_display(rig)
    for text in ("make me a sandwich", "the " * 500 + "Xbox"):
        response = await intent.async_handle(
            hass, "test", "plasma_rs232_sentence", text_input=text
        )
        assert response.error_code is intent.IntentResponseErrorCode.NO_INTENT_MATCH


async def test_without_a_tuner_a_bare_number_is_left_to_others(hass, rig):
    await add_display(rig)
    assert "chaîne" not in await Satellite(hass, None, "fr").say("mets la deux")


async def test_a_panasonics_names_are_everyday_words(hass, rig, here):
    tv = await add_display(rig, ("panasonic_th_4", {}))
    await tv.call("select_source", source="PC")
    for sentence in ("play a video", "just the TV"):
        await here.hear(sentence)
    for sentence in ("switch the TV to video", "set the screen mode to just"):
        await here.hear(sentence)
    assert tv.took() == ["IIS:RG1", "IIS:VID", "DAM:JUST"]


async def test_an_input_without_a_name_is_not_known(rig, here):
    tv = await add_display(
        rig, ("panasonic_th_50", {}), data={"model": "panasonic_other"}
    )
    tv.sim.input = "hdmi_1"
    assert await here.say("which input is on") == "I do not know which input TV is on."
