"""When Assist has our sentences, and what is left when it cannot have them."""

import asyncio
from random import Random
import sys

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.components import conversation
from homeassistant.components.conversation.agent_manager import AgentManager
from homeassistant.components.conversation.default_agent import DefaultAgent
from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.const import EVENT_CALL_SERVICE, EVENT_HOMEASSISTANT_STARTED
from homeassistant.core import CoreState
from homeassistant.helpers import entity_registry as er, intent, issue_registry as ir
from homeassistant.setup import async_setup_component

from custom_components.plasma_rs232.voice.language import LANGUAGES, load_language
from custom_components.plasma_rs232.voice.requests.sound import SOUND_CHANGES
from custom_components.plasma_rs232.voice.sentences.meanings import MEANINGS
from tests.rig import DOMAIN, fails

from .homes import (
    ROOMS,
    Player,
    Satellite,
    add_device,
    add_display,
    add_players,
    area_id,
    set_option,
)

# Release 1.2.0 began each of its files so.
RELEASED = """\
# Written by the Plasma Display RS-232 integration.
# These are the sentences that Assist understands for your displays. Changes here are
intents: {plasma_rs232_sentence: {data: [{sentences: [volume up]}]}}
"""
OURS = "go to the Xbox", "TV switched to Xbox."


@pytest.fixture
def root(tmp_path):
    return tmp_path / "custom_sentences"


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


async def is_offered(hass, language="en"):
    return await Satellite(hass, None, language).say(OURS[0]) == OURS[1]


async def is_ours(satellite, sentence):
    handled = (await satellite.hear(sentence)).intent
    return bool(handled) and DOMAIN in handled.intent_type


def issues(hass):
    return [key for domain, key in ir.async_get(hass).issues if domain == DOMAIN]


# The files of release 1.2.0


async def test_only_the_released_files_are_removed(hass, rig, root):
    for folder in ("de", "de-CH", "en"):
        write(root / folder / "plasma_rs232.yaml", RELEASED)
    write(root / "es/plasma_rs232.yaml", "\ufeff" + RELEASED.replace("\n", "\r\n"))
    write(root / "en/copy.yaml", RELEASED)
    write(root / "fr/plasma_rs232.yaml", "# Mine\n" + RELEASED)
    write(root / "it/plasma_rs232.yaml", RELEASED.replace("\n", " Mine.\n", 1))
    (root / "pt/plasma_rs232.yaml").mkdir(parents=True)
    (root / "nl").mkdir()
    (root / "nl/plasma_rs232.yaml").symlink_to(root / "en/copy.yaml")
    await rig.add()
    assert [str(path.relative_to(root)) for path in sorted(root.glob("*/*"))] == [
        "en/copy.yaml",
        *(f"{each}/plasma_rs232.yaml" for each in ("fr", "it", "nl", "pt")),
    ]


async def test_assist_forgets_a_file_that_it_has_read(hass, rig, assist, root):
    write(root / "en/plasma_rs232.yaml", RELEASED)
    await conversation.async_prepare_agent(hass, None, "en")
    await rig.add(options={"assist_sentences": False})
    satellite = Satellite.in_area(hass, "Kitchen")
    assert "understand" not in await satellite.say("volume up")


async def test_a_file_that_cannot_be_removed(
    hass, rig, assist, root, monkeypatch, caplog
):
    def refuse(path, **_):
        raise OSError(30, "Read-only file system")

    write(root / "en/plasma_rs232.yaml", RELEASED)
    with monkeypatch.context() as patch:
        patch.setattr("pathlib.Path.unlink", refuse)
        await rig.add()
        await hass.async_block_till_done()
    assert "Please delete" in caplog.text
    assert await Satellite(hass, None).say("volume up") == "Volume set"


# When they are offered


async def test_the_owners_and_ours_survive_a_reload(hass, rig, tmp_path, root):
    def configure(sentence):
        write(
            tmp_path / "configuration.yaml",
            f"conversation: {{intents: {{HassGetCurrentTime: [{sentence}]}}}}",
        )

    async def is_the_owners(sentence):
        return ":" in await Satellite(hass, None).say(sentence)

    assert await async_setup_component(hass, "homeassistant", {})
    config = {"conversation": {"intents": {"HassGetCurrentTime": ["zoom"]}}}
    assert await async_setup_component(hass, "conversation", config)
    tv = await add_display(rig)
    assert await is_the_owners("zoom")
    configure("movie mode")
    await hass.services.async_call("conversation", "reload", blocking=True)
    assert await is_offered(hass)
    assert await is_the_owners("movie mode")
    assert not await is_the_owners("zoom")
    await set_option(tv, assist_sentences=False)
    assert await is_the_owners("movie mode")
    assert not root.exists()


async def test_they_go_with_the_last_display(hass, rig, assist):
    tv = await add_display(rig)
    entries = hass.config_entries
    await entries.async_set_disabled_by(tv.entry.entry_id, ConfigEntryDisabler.USER)
    assert "understand" in await Satellite(hass, None).say("HDMI 1")
    await entries.async_set_disabled_by(tv.entry.entry_id, None)
    assert await is_offered(hass)
    await entries.async_remove(tv.entry.entry_id)
    response = await Satellite(hass, None).hear("HDMI 1")
    assert response.intent is None


async def test_they_wait_for_assist_and_for_the_start(hass, rig):
    hass.set_state(CoreState.starting)
    heard = []
    assert await async_setup_component(hass, "homeassistant", {})
    await add_players(hass, {Player("Speaker", "playing", "speaker", heard): "Kitchen"})
    await add_display(rig)
    assert await async_setup_component(hass, "conversation", {})
    assert not await is_offered(hass)
    await Satellite.in_area(hass, "Kitchen").hear("volume up")
    assert heard == [("Speaker", 0.6)]
    hass.set_state(CoreState.running)
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STARTED)
    assert await is_offered(hass)


async def test_a_stop_does_not_wait_for_them(hass, rig, assist, caplog):
    tv = await add_display(rig)
    er.async_get(hass).async_update_entity(tv.player, aliases=["Goggle box"])
    await hass.async_stop()
    assert "still running" not in caplog.text


async def test_a_language_that_loads_meanwhile_gets_them_too(hass, rig, assist):
    tv = await add_display(rig)
    agent = conversation.async_get_agent(hass)
    # Assist holds this lock while it loads a language, and keeps the result afterwards.
    stale = await agent.async_get_or_load_intents("en")
    async with agent._load_intents_lock:
        async_expose_entity(hass, "conversation", tv.player, False)
        await asyncio.sleep(1)
        agent._lang_intents["en"] = stale
    assert not await is_ours(Satellite(hass, None), "HDMI 1")


async def test_a_sentence_that_is_matched_meanwhile_is_not_kept(hass, rig, assist):
    tv = await add_display(rig)
    agent, satellite = conversation.async_get_agent(hass), Satellite(hass, None)
    stale = await agent.async_get_or_load_intents("en")
    async_expose_entity(hass, "conversation", tv.player, False)
    await hass.async_block_till_done()
    agent._lang_intents["en"] = stale
    assert await is_ours(satellite, "HDMI 1")
    del agent._lang_intents["en"]
    await asyncio.sleep(11)
    assert not await is_ours(satellite, "HDMI 1")


async def test_only_where_one_of_their_languages_is_spoken(hass, rig, assist):
    from homeassistant.components import assist_pipeline  # noqa: PLC0415

    await hass.config.async_update(language="it")
    assert await async_setup_component(hass, "assist_pipeline", {})
    await add_display(rig)
    assert not await is_offered(hass)
    pipeline = assist_pipeline.async_get_pipeline(hass)
    for language in ("nl", "pl"):
        await assist_pipeline.async_update_pipeline(
            hass, pipeline, language=language, conversation_language="*"
        )
        assert await is_offered(hass) is (language == "nl")
    await hass.config.async_update(language="de-CH")
    assert await is_offered(hass)
    # Assist tries them in every language, and the answer is then in English.
    assert await is_offered(hass, "it")


async def test_pipelines_that_cannot_be_read_may_speak_anything(hass, rig, assist):
    await hass.config.async_update(language="it")
    hass.config.components.add("assist_pipeline")
    await add_display(rig)
    assert await is_offered(hass)


async def test_a_language_keeps_only_its_own(hass, rig, assist, monkeypatch):
    await add_display(rig)
    agent = conversation.async_get_agent(hass)
    for language, own in (("de-CH", "de"), ("en-GB", "en"), ("it", "en")):
        assert await is_ours(Satellite(hass, None, language), "HDMI 1")
        loaded = await agent.async_get_or_load_intents(language)
        blocks = loaded.intents.intents[f"{DOMAIN}_sentence"].data
        assert {each.slots["language"] for each in blocks} == {own}
    # A release may keep its languages otherwise.
    monkeypatch.delattr(loaded, "language_variant")
    assert await is_offered(hass)


# When something is missing


async def assert_only_the_sentences_are_lost(hass, rig, caplog):
    heard = []
    await add_players(hass, {Player("Speaker", "playing", "speaker", heard): "Kitchen"})
    tv = await add_display(rig, ("px_50xr5", {"hdmi_2": "Xbox", "pc": str(id(hass))}))
    kitchen = Satellite.in_area(hass, "Kitchen")
    await kitchen.hear(OURS[0])
    await set_option(tv, volume_limit=30)
    heard.clear()  # The oldest release guesses that the speaker is to go back a track.
    await kitchen.hear("volume up")
    assert heard == [("Speaker", 0.6)]
    assert not await is_ours(kitchen, OURS[0])
    tv.took()
    await kitchen.hear("turn off the TV")
    assert tv.took() == ["9F 80 60 4F 00 CE"]
    assert issues(hass) == ["voice_failed"]
    assert caplog.text.count("voice sentences are off") == 1
    return tv


@pytest.mark.parametrize(
    ("owner", "name"),
    [
        (AgentManager, "update_config_intents"),
        (AgentManager, "subscribe_intents"),
        (DefaultAgent, "async_reload"),
    ],
)
async def test_a_missing_interface(hass, rig, assist, monkeypatch, caplog, owner, name):
    monkeypatch.delattr(owner, name)
    await assert_only_the_sentences_are_lost(hass, rig, caplog)


async def test_an_interface_that_fails_in_use(hass, rig, assist, monkeypatch, caplog):
    from hassil import TextSlotList  # noqa: PLC0415

    real = TextSlotList.from_tuples

    def lists_only(tuples, **how):
        return real(tuples[:], **how)

    monkeypatch.setattr(TextSlotList, "from_tuples", lists_only)
    await assert_only_the_sentences_are_lost(hass, rig, caplog)


async def test_templates_that_assist_could_not_read(
    hass, rig, assist, monkeypatch, caplog
):
    from hassil import intents  # noqa: PLC0415

    real = intents.parse_sentence

    def without_marks(text, **how):
        if "(0|1|2" in text:
            raise ValueError(text)
        return real(text, **how)

    monkeypatch.setattr(intents, "parse_sentence", without_marks)
    await assert_only_the_sentences_are_lost(hass, rig, caplog)


async def test_voice_code_that_cannot_be_imported(hass, rig, monkeypatch, caplog):
    for name in [each for each in sys.modules if f"{DOMAIN}.voice." in each]:
        if not name.endswith(".loader"):
            monkeypatch.delitem(sys.modules, name)
    monkeypatch.delattr("hassil.parse_expression.parse_sentence")
    for domain in ("homeassistant", "conversation"):
        assert await async_setup_component(hass, domain, {})
    tv = await assert_only_the_sentences_are_lost(hass, rig, caplog)
    data = {"display": tv.player, "subject": "input", "name": "PC"}
    with fails("voice_failed"):
        await hass.services.async_call(
            DOMAIN, "select_spoken", data, blocking=True, return_response=True
        )
    assert [
        each for each in intent.async_get(hass) if "Plasma" in each.intent_type
    ] == []


# The names that collide


@pytest.mark.parametrize("registered", [True, False])
async def test_a_name_is_followed_event_by_event(hass, rig, assist, registered):
    tv = await add_display(rig)
    satellite = Satellite.in_area(hass, ROOMS["en"])
    calls = async_capture_events(hass, EVENT_CALL_SERVICE)

    async def goes_to():
        calls.clear()
        await satellite.hear("flick the Xbox on")
        return "TV" if tv.took() else "switch" if calls else None

    assert await async_setup_component(hass, "switch", {})
    entity_id = (
        await add_device(hass, "switch", "Console") if registered else "switch.a"
    )
    hass.states.async_set(entity_id, "off", {"friendly_name": "Console"})
    assert await goes_to() == "TV"
    if registered:
        er.async_get(hass).async_update_entity(entity_id, aliases=["Xbox"])
    else:
        hass.states.async_remove(entity_id)
        hass.states.async_set(entity_id, "off", {"friendly_name": "Xbox"})
    assert await goes_to() == "switch"
    async_expose_entity(hass, "conversation", entity_id, False)
    assert await goes_to() == "TV"
    async_expose_entity(hass, "conversation", entity_id, True)
    assert await goes_to() == "switch"
    hass.states.async_remove(entity_id)
    assert await goes_to() == "TV"


async def test_a_name_is_withheld_while_any_device_bears_it(hass, rig, assist):
    await add_display(rig)
    satellite = Satellite.in_area(hass, ROOMS["en"])
    switches = [await add_device(hass, "switch", f"Video {n}") for n in (1, 2)]
    for entity_id in switches:
        assert not await is_ours(satellite, "flick video 2 on")
        hass.states.async_remove(entity_id)
    assert await is_ours(satellite, "flick video 2 on")


async def test_other_names_cost_assist_no_reload(hass, rig, assist):
    await add_display(rig)
    await add_device(hass, "switch", "Channel 1")
    await hass.async_block_till_done()
    agent = conversation.async_get_agent(hass)
    loaded = await agent.async_get_or_load_intents("en")
    for domain, name in (
        ("light", "Desk lamp"),
        ("sensor", "Volume"),
        ("switch", "Channel 2"),
    ):
        await add_device(hass, domain, name, "Study")
        await hass.async_block_till_done()
    assert await agent.async_get_or_load_intents("en") is loaded


@pytest.mark.timeout(300)
async def test_no_name_damages_them(hass, rig, assist):
    random, signs = (
        Random(232),
        [*"()[]{}<>|;\\/\"'#:!?.,-_ @&*%`~\t\x85\u2028İß", "🎮", "a", "tv", "1"],
    )
    tv = await add_display(rig)
    for _ in range(4):
        *names, alias, area = (
            "".join(random.choices(signs, k=random.randint(1, 8))) for _ in range(8)
        )
        keys = (key for key in tv.sim.model.inputs if key != "hdmi_1")
        inputs = dict(zip(keys, names, strict=True))
        hass.config_entries.async_update_entry(tv.entry, options={"inputs": inputs})
        er.async_get(hass).async_update_entity(
            tv.player, aliases=["TV", alias], area_id=area_id(hass, f"{area}x")
        )
        await tv.reload()
        answer = await Satellite(hass, None).say("switch the TV to HDMI 1")
        assert answer == "TV switched to HDMI 1.", (names, alias, area)


@pytest.mark.parametrize("code", LANGUAGES)
def test_a_language_has_every_request_and_uses_every_list(code):
    language = load_language(code)
    assert language.requests.keys() == {*MEANINGS, *SOUND_CHANGES, "pause", "resume"}
    texts = [*language.groups.values()]
    for request in language.requests.values():
        texts += (*request.fillers, *request.sentences)
    used = set(" ".join(texts).translate(str.maketrans("|-?", "   ")).split())
    assert language.lists.keys() - used == {
        *("connector", "vague", "reserved"),
        *("after_hundred", "between_numbers", "around_names"),
    }
