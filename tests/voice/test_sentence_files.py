"""Our files in the owner's folder of custom sentences."""

import logging
from random import Random

import pytest
import yaml

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.const import EVENT_HOMEASSISTANT_STARTED, EVENT_HOMEASSISTANT_STOP
from homeassistant.core import CoreState, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component

from custom_components.plasma_rs232.voice.language import LANGUAGES, load_language
from custom_components.plasma_rs232.voice.sentences import KINDS
from custom_components.plasma_rs232.voice.volume import VOLUME_KINDS

from .homes import Satellite, add_display, area_id, set_option

FOLDERS = ["de", "de-CH", "en", "es", "fr", "nl"]


@pytest.fixture
def root(tmp_path):
    return tmp_path / "custom_sentences"


def written(root):
    """Return each file by its folder, with what shows whether it was written again."""
    return {
        path.parent.name: (path.name, path.stat().st_ino, path.stat().st_mtime_ns)
        for path in sorted(root.glob("*/*"))
    }


async def test_they_say_what_they_are_and_are_written_once(hass, rig, assist, root):
    tv = await add_display(rig)
    before = written(root)
    assert list(before) == FOLDERS
    for folder in FOLDERS:
        text = (root / folder / "plasma_rs232.yaml").read_text()
        assert text.startswith("# Written by the Plasma Display RS-232 integration.\n")
        assert yaml.safe_load(text)["language"] == folder
    await tv.reload()
    await set_option(tv, volume_limit=20)
    for name in ("Lamp", "The"):
        hass.states.async_set(f"light.{name.lower()}", "on", {"friendly_name": name})
        await hass.async_block_till_done()
    assert written(root) == before


@pytest.mark.parametrize("how", ["removed", "disabled", "option"])
async def test_they_go_with_the_last_display(hass, rig, assist, root, how):
    (root / "en").mkdir(parents=True)
    (root / "en/own.yaml").write_text("intents: {}")
    tvs = [await add_display(rig, name=name) for name in ("One", "Two")]
    for tv in tvs:
        assert (root / "nl/plasma_rs232.yaml").exists()
        if how == "removed":
            await hass.config_entries.async_remove(tv.entry.entry_id)
        elif how == "disabled":
            await hass.config_entries.async_set_disabled_by(
                tv.entry.entry_id, ConfigEntryDisabler.USER
            )
        else:
            await set_option(tv, assist_sentences=False)
        await hass.async_block_till_done()
    assert [path.name for path in sorted(root.rglob("*"))] == ["en", "own.yaml"]
    assert "Unknown intent" not in await Satellite(hass, None).say("HDMI 1")


async def test_a_file_of_that_name_that_is_not_ours(hass, rig, assist, root):
    own, link = root / "en/plasma_rs232.yaml", root / "fr/plasma_rs232.yaml"
    for path in (own, link):
        path.parent.mkdir(parents=True)
    own.write_text("intents: {}")
    link.symlink_to(root / "elsewhere")
    tv = await add_display(rig)
    assert (root / "de/plasma_rs232.yaml").exists()
    await hass.config_entries.async_remove(tv.entry.entry_id)
    await hass.async_block_till_done()
    assert own.read_text() == "intents: {}"
    assert link.is_symlink()


async def test_a_folder_that_cannot_be_written(hass, rig, assist, root, caplog):
    root.write_text("")  # Permissions would not stop a test that runs as root.
    tv = await add_display(rig)
    assert tv.state() == "on"
    ours = [each for each in caplog.records if each.levelno >= logging.ERROR]
    assert ours == []


async def test_a_write_that_fails_leaves_the_old_file(
    hass, rig, assist, root, monkeypatch
):
    def full(_):
        raise OSError(28, "No space left on device")

    tv = await add_display(rig)
    before = written(root)
    monkeypatch.setattr("os.fsync", full)
    await set_option(tv, inputs={"pc": "Laptop"})
    assert written(root) == before


async def test_nothing_is_written_until_there_is_an_assist(hass, rig, root):
    await add_display(rig)
    assert not root.exists()
    for domain in ("homeassistant", "conversation"):
        assert await async_setup_component(hass, domain, {})
    assert await Satellite(hass, None).say("go to the Xbox") == "TV switched to Xbox."


async def test_a_start_and_a_stop_leave_them_alone(hass, rig, assist, root):
    hass.set_state(CoreState.starting)
    tv = await add_display(rig)
    assert not root.exists()
    hass.set_state(CoreState.running)
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STARTED)
    await hass.async_block_till_done()
    hass.bus.async_listen(
        EVENT_HOMEASSISTANT_STOP,
        callback(lambda _: hass.states.async_remove(tv.player)),
    )
    await hass.async_stop()
    assert list(written(root)) == FOLDERS


async def test_a_stop_waits_for_the_writing(hass, rig, assist, root, caplog):
    tv = await add_display(rig)
    seen = []
    hass.bus.async_listen(
        EVENT_HOMEASSISTANT_STOP, callback(lambda _: seen.append(written(root)))
    )
    hass.config_entries.async_update_entry(
        tv.entry, options={"assist_sentences": False}
    )
    await hass.async_stop()
    assert seen == [{}]
    assert "still running" not in caplog.text


@pytest.mark.parametrize("code", LANGUAGES)
def test_a_language_has_every_request_and_uses_every_list(code):
    language = load_language(code)
    assert language.requests.keys() == KINDS.keys() | VOLUME_KINDS.keys()
    used = {
        name
        for request in language.requests.values()
        for name in (*request.fillers, *" ".join(request.sentences).split())
    }
    assert language.lists.keys() - used == {
        *("connector", "vague", "reserved"),
        *("after_hundred", "between_numbers", "around_names"),
    }


async def test_no_name_damages_them(hass, rig, assist):
    random, signs = (
        Random(232),
        [*"()[]{}<>|;\\/\"'#:!?.,-_ @&*%`~\t\x85\u2028İß", "🎮", "a", "tv", "1"],
    )
    tv = await add_display(rig)
    for _ in range(6):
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
