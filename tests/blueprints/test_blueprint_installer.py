"""The blueprints arrive with a display, and the owner has the last word on them."""

import errno
from hashlib import sha256
import json
import logging
from pathlib import Path
from unittest.mock import patch

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.components import conversation
from homeassistant.core import Context, CoreState
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import save_yaml

from custom_components.plasma_rs232.blueprints.loader import async_install_blueprints
from devtools.project import INTEGRATION, ROOT

FIRST = ["follow_source.yaml", "no_signal.yaml", "scheduled_refresh.yaml", "voice.yaml"]
NAMES = sorted([*FIRST, "day_and_night.yaml", "paused_picture.yaml"])
CURRENT = {name: (INTEGRATION / "blueprints" / name).read_text() for name in NAMES}
RELEASED = {
    name: (INTEGRATION / "blueprints/release_1_0_0" / name).read_text()
    for name in FIRST
}
OLD_VOICE = RELEASED["voice.yaml"]
STORE = "plasma_rs232.blueprints"


@pytest.fixture(autouse=True)
def no_errors(caplog):
    yield
    # The YAML loader itself names a file that the owner has broken.
    records = [each for each in caplog.get_records("call") if "yaml" not in each.name]
    assert [each.message for each in records if each.levelno >= logging.ERROR] == []


@pytest.fixture
def folder(hass):
    return Path(hass.config.path("blueprints/automation/plasma_rs232"))


@pytest.fixture
async def command(hass, rig, hass_ws_client):
    """Send one of the commands behind the page of blueprints."""
    for domain in ("homeassistant", "automation", "media_player", "usb"):
        assert await async_setup_component(hass, domain, {})
    await hass.async_block_till_done()
    client = await hass_ws_client()

    async def command(kind, **fields):
        await client.send_json_auto_id(
            {"type": f"blueprint/{kind}", "domain": "automation", **fields}
        )
        return (await client.receive_json())["result"]

    return command


def put(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


async def restart(hass):
    """Do again what each start of Home Assistant does."""
    await async_install_blueprints(hass)
    await hass.async_block_till_done()


async def test_they_are_listed_once_a_display_is_set_up(rig, command):
    examples = set(await command("list"))
    await rig.add()
    listed = await command("list")
    assert listed.keys() == examples | {f"plasma_rs232/{name}" for name in NAMES}
    assert all("metadata" in each for each in listed.values())


@pytest.mark.parametrize("starting", [False, True])
async def test_home_assistant_still_adds_its_examples(hass, rig, folder, starting):
    if starting:
        hass.set_state(CoreState.not_running)
    await rig.add()
    assert await async_setup_component(hass, "automation", {})
    if starting:
        await hass.async_start()
    await hass.async_block_till_done()
    assert contents(folder) == CURRENT
    assert (folder.parent / "homeassistant/motion_light.yaml").exists()


@pytest.mark.parametrize(
    "saved",
    [
        str,
        lambda text: "\ufeff" + text.replace("\n", "\r\n"),
        lambda text: text.replace("OWNER", "someone").rstrip(),
    ],
    ids=["as released", "on Windows", "from another account"],
)
async def test_a_copy_from_1_0_0_is_updated(rig, folder, saved):
    for name, text in RELEASED.items():
        put(folder / name, saved(text))
    await rig.add()
    assert contents(folder) == CURRENT


async def test_a_copy_from_1_3_0_is_updated(rig, folder):
    for path in (INTEGRATION / "blueprints/release_1_3_0").iterdir():
        put(folder / path.name, path.read_text())
    await rig.add()
    assert contents(folder) == CURRENT


async def test_an_import_from_1_0_0_is_updated_where_it_is(rig, folder, command):
    for name, text in RELEASED.items():
        url = f"https://example.com/{name}"
        await command("save", path=f"someone/{name}", yaml=text, source_url=url)
    imported = folder.parent / "someone"
    assert contents(imported)["voice.yaml"] != OLD_VOICE
    await rig.add()
    assert contents(imported) == {name: CURRENT[name] for name in FIRST}
    assert contents(folder) == CURRENT
    voice = (await command("list"))["someone/voice.yaml"]
    assert voice["metadata"]["source_url"].endswith("/blueprints/voice.yaml")


def written_by(release):
    """Return the record that a release stored, and the files that it describes."""
    fixture = ROOT / f"tests/fixtures/release_{release}.json"
    record = json.loads(fixture.read_text())["blueprints"]
    shipped = (path.read_text() for path in INTEGRATION.glob("blueprints/**/*.yaml"))
    texts = {sha256(text.encode()).hexdigest(): text for text in shipped}
    return record, {name: texts[key] for key, name in record["data"]["written"].items()}


later_releases = pytest.mark.parametrize("release", ["1_1_0", "1_2_0"])


@later_releases
@pytest.mark.parametrize("has_record", [True, False])
async def test_what_a_release_installed_is_updated_and_added_to(
    rig, folder, hass_storage, release, has_record
):
    record, files = written_by(release)
    if has_record:
        hass_storage[STORE] = record
    for name, text in files.items():
        put(folder / name, text)
    await rig.add()
    assert contents(folder) == CURRENT


@later_releases
async def test_an_import_of_a_release_is_updated(rig, folder, command, release):
    for name, text in written_by(release)[1].items():
        url = f"https://example.com/{name}"
        await command("save", path=f"someone/{name}", yaml=text, source_url=url)
    await rig.add()
    assert contents(folder.parent / "someone") == {
        each: CURRENT[each] for each in FIRST
    }


@later_releases
async def test_an_upgrade_keeps_the_owners_files(rig, folder, hass_storage, release):
    hass_storage[STORE], files = written_by(release)
    owners = {
        "no_signal.yaml": files["no_signal.yaml"].replace("minutes: 10", "minutes: 3"),
        "paused_picture.yaml": "# The owner had this idea first, for plasma_rs232.",
    }
    for name, text in (files | owners).items():
        put(folder / name, text)
    await rig.add()
    assert contents(folder) == CURRENT | owners


@pytest.mark.parametrize(
    "edited",
    [
        OLD_VOICE.replace("[over] ", ""),
        OLD_VOICE.replace("            integration: plasma_rs232\n", ""),
        OLD_VOICE + "# Mine\n",
        CURRENT["voice.yaml"].replace("mode: parallel", "mode: parallel # Mine"),
        OLD_VOICE + "[",
        "plasma_rs232: no blueprint",
        "",
        OLD_VOICE.encode("utf-16"),
    ],
    ids=["text", "selector", "comment", "remark", "broken", "other", "empty", "utf-16"],
)
async def test_an_edited_copy_is_kept(hass, rig, folder, edited):
    put(voice := folder / "voice.yaml", edited)
    before = voice.read_bytes()
    await rig.add()
    await restart(hass)
    assert voice.read_bytes() == before

    voice.unlink()
    await restart(hass)
    assert sorted(contents(folder)) == NAMES[:-1]


async def test_links_are_left_alone(rig, folder, tmp_path):
    put(tmp_path / "checkout.yaml", OLD_VOICE)
    folder.mkdir(parents=True)
    (folder / "voice.yaml").symlink_to(tmp_path / "checkout.yaml")
    (folder / "no_signal.yaml").symlink_to(tmp_path / "missing.yaml")
    await rig.add()
    assert (folder / "voice.yaml").read_text() == OLD_VOICE
    assert (folder / "no_signal.yaml").is_symlink()


async def test_other_files_are_passed_over(rig, folder, caplog):
    put(folder.parent / "broken.yaml", "[")
    (folder.parent / "folder.yaml").mkdir()
    await rig.add()
    assert contents(folder) == CURRENT
    assert "broken.yaml" not in caplog.text


async def test_what_another_release_wrote(rig, folder, hass_storage):
    texts = {"voice.yaml": "# plasma_rs232 1", "retired.yaml": "# plasma_rs232 2"}
    written = {sha256(text.encode()).hexdigest(): name for name, text in texts.items()}
    hass_storage[STORE] = {
        "version": 1,
        "data": {"delivered": [*texts, "no_signal.yaml"], "written": written},
    }
    for name, text in texts.items():
        put(folder / name, text)
    await rig.add()
    expected = {**texts, **CURRENT}
    del expected["no_signal.yaml"]
    assert contents(folder) == expected


async def test_the_record_lets_the_next_release_update(rig, folder, hass_storage):
    put(folder / "voice.yaml", CURRENT["voice.yaml"])
    await rig.add()
    assert hass_storage[STORE]["data"] == {
        "delivered": NAMES,
        "written": {sha256(CURRENT[name].encode()).hexdigest(): name for name in NAMES},
    }


async def test_a_deleted_one_never_comes_back(hass, rig, folder, command):
    tv = await rig.add()
    await command("delete", path="plasma_rs232/voice.yaml")
    await hass.config_entries.async_remove(tv.entry.entry_id)
    await rig.add()
    await restart(hass)
    assert sorted(contents(folder)) == NAMES[:-1]


async def test_a_start_with_nothing_to_do_writes_nothing(
    hass, rig, folder, hass_storage
):
    await rig.add()
    stored = hass_storage[STORE]
    files = {path.stat().st_ino for path in folder.iterdir()}
    with patch("os.fsync", side_effect=AssertionError):
        await restart(hass)
    assert hass_storage[STORE] is stored
    assert {path.stat().st_ino for path in folder.iterdir()} == files


async def test_a_read_only_folder_is_tried_again(hass, rig, folder):
    put(folder / "voice.yaml", OLD_VOICE)
    # Permissions would not hold back a test that runs as root.
    with patch("os.fsync", side_effect=OSError(errno.EROFS, "")):
        tv = await rig.add()
    assert tv.state() == "on"
    assert contents(folder) == {"voice.yaml": OLD_VOICE}
    await restart(hass)
    assert contents(folder) == CURRENT


async def test_a_folder_that_cannot_be_made(hass, rig, folder):
    put(obstacle := folder.parent.parent, "")
    assert (await rig.add()).state() == "on"
    obstacle.unlink()
    await restart(hass)
    assert contents(folder) == CURRENT


@pytest.mark.parametrize("used", [True, False])
async def test_automations_are_reloaded_for_an_update(hass, rig, folder, used):
    put(folder / "voice.yaml", OLD_VOICE)
    inputs = {"display": "media_player.plasma"}
    voice = {"use_blueprint": {"path": "plasma_rs232/voice.yaml", "input": inputs}}
    config = {"automation": [voice] * used}
    save_yaml(hass.config.path("configuration.yaml"), config)
    for domain in ("homeassistant", "conversation", "automation"):
        assert await async_setup_component(hass, domain, config)
    reloads = async_capture_events(hass, "automation_reloaded")
    await rig.add()
    assert len(reloads) == used
    if used:
        result = await conversation.async_converse(
            hass, "switch the plasma to HDMI", None, Context()
        )
        assert "more than one match" in result.response.speech["plain"]["speech"]


@pytest.mark.parametrize("file", [{"data": {"delivered": None}}, {"version": 2}])
async def test_an_unusable_record_installs_nothing(rig, hass_storage, folder, file):
    hass_storage[STORE] = {"version": 1, "key": STORE, "data": {}} | file
    await rig.add()
    assert not folder.exists()
