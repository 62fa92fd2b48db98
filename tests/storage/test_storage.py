"""What a release stored must open whole in every later one. Never edit a fixture."""

import asyncio
from datetime import datetime
import json
import logging
from pathlib import Path
from unittest.mock import patch

import pytest

from homeassistant.components.media_player import MediaPlayerEntityFeature
from homeassistant.helpers.storage import Store
from homeassistant.setup import async_setup_component

from custom_components.plasma_rs232.diagnostics import (
    async_get_config_entry_diagnostics,
)
from simulator import make_display
from tests.adapters import knows_users, other_entry, port_issue
from tests.rig import Tv


def stored_by(release):
    fixtures = Path(__file__).parents[1] / "fixtures"
    return json.loads((fixtures / f"release_{release}.json").read_text())


async def set_up(rig, stored, sim):
    """Set a release's entry up on a bridge to a display."""
    line = rig.line(sim)
    stored["entry"]["data"]["device"] = await line.serve_tcp()
    return Tv(rig.hass, await rig.entry(**stored["entry"]), sim, line)


async def test_release_1_0_0(rig, hass, hass_storage, all_entities):
    stored = stored_by("1_0_0")
    hass_storage[stored["storage"]["key"]] = stored["storage"]
    sim = make_display("pdp_614mx", set_id=5, select_codes=True)
    sim.type("input component_1")
    line = rig.line(sim, baud=19200, parity="odd")
    stored["entry"]["data"]["device"] = await line.serve_rfc2217()
    tv = Tv(hass, await rig.entry(**stored["entry"]), sim, line)
    await asyncio.sleep(1)

    assert tv.player == "media_player.pioneer_pdp_614mx_id_5"
    assert tv.entities[None].unique_id == "01K0RELEASE100000000000001"
    assert tv.entities["bass"].unique_id == "01K0RELEASE100000000000001_bass"
    assert tv.attributes["source_list"] == [
        "Video 1",
        "Xbox",
        "Component 2",
        "PC 1",
        "PC 3",
    ]
    assert tv.attributes["source"] == "Xbox"
    assert (tv.attributes["volume_level"], tv.attributes["is_volume_muted"]) == (
        0.5,
        True,
    )
    keys = ("picture_mode", "bass", "key_lock")
    assert [tv.state(key) for key in keys] == ["theater_1", "-3", "on"]
    assert tv.took() == ["DD 84 60 6B 03 02 02 03 36"]


async def test_release_1_1_0(rig, hass, hass_storage, tmp_path):
    stored = stored_by("1_1_0")
    for file in (stored["storage"], stored["blueprints"]):
        hass_storage[file["key"]] = file
    inputs = {"video_1": 0x01, "component_1": 0x05, "hdmi_1": 0x0E}
    sim = make_display("px_50xm4", select_codes=True, inputs=inputs, on=False)
    sim.input = "component_1"
    tv = await set_up(rig, stored, sim)
    assert tv.attributes["source_list"] == ["Video 1", "Xbox", "DVI"]
    keys = ("picture_mode", "bass", "fan_fault")
    assert [tv.state(key) for key in keys] == ["theater_1", "-3", "on"]
    # The owner has had the others, so those were deleted.
    blueprints = tmp_path.glob("blueprints/automation/plasma_rs232/*")
    assert {each.stem for each in blueprints} == {"day_and_night", "paused_picture"}

    sim.type("power on")
    await asyncio.sleep(8)
    assert (tv.attributes["source"], tv.attributes["volume_level"]) == ("Xbox", 0.5)
    assert tv.took() == ["DF 80 60 6B 03 01 02 01 31"]
    await tv.call("turn_off")
    await tv.call("select_source", source="Video 1")
    assert (sim.on, tv.state("picture_mode")) == (True, "bright")


@pytest.mark.parametrize(
    ("day", "stays_on"), [("2026-12-25", False), ("2026-12-27", True)]
)
async def test_release_1_2_0(
    rig, hass, hass_storage, tmp_path, monkeypatch, day, stays_on
):
    now = datetime.fromisoformat(f"{day}T00:00Z")
    monkeypatch.setattr("homeassistant.util.dt.utcnow", lambda: now)
    for domain in ("homeassistant", "conversation"):
        assert await async_setup_component(hass, domain, {})
    stored = stored_by("1_2_0")
    for file in (stored["storage"], stored["blueprints"]):
        hass_storage[file["key"]] = file
    sim = make_display("px_50xr5", on=True)
    sim.input = "hdmi_2"
    tv = await set_up(rig, stored, sim)
    assert tv.attributes["source"] == "Xbox"
    assert "Video 2" not in tv.attributes["source_list"]
    assert [tv.state("picture_mode"), tv.state("bass")] == ["theater_1", "-3"]

    # The fixture was stored during a refresh from standby, which was to end on the 24th.
    await asyncio.sleep(30)
    assert tv.took()[0] == "DF 80 60 6B 03 01 02 01 31"
    assert sim.on is stays_on
    assert not (tmp_path / "custom_sentences").exists()
    await tv.call("turn_on")
    await tv.call("select_source", source="Video 1")
    await tv.call("volume_set", volume_level=1)
    assert (tv.state("picture_mode"), sim.volume) == ("bright", 30)


async def test_release_1_3_0(rig, hass, hass_storage):
    stored = stored_by("1_3_0")
    for file in (stored["storage"], stored["pictures"], stored["blueprints"]):
        hass_storage[file["key"]] = file
    speaker = {"volume_level": 0.25, "supported_features": 4}
    hass.states.async_set(stored["entry"]["options"]["volume_player"], "on", speaker)
    sim = make_display("px_50xr5", on=True)
    sim.input = "hdmi_2"
    tv = await set_up(rig, stored, sim)
    assert (tv.state("input"), tv.attributes["volume_level"]) == ("Xbox", 0.25)
    assert tv.state("picture_mode") == "theater_1"
    await tv.action("restore_pictures")
    assert (sim.input, sim.picture["contrast"]) == ("hdmi_2", 7)


async def test_release_1_4_0(rig, hass, hass_storage):
    stored = stored_by("1_4_0")
    for name in ("storage", "pictures", "evidence", "blueprints"):
        hass_storage[stored[name]["key"]] = stored[name]
    inputs = {"video_1": 0x01, "hdmi_1": 0x0E, "atari": 0x0B}
    sim = make_display("px_50xr5", inputs=inputs, first_input="atari")
    tv = await set_up(rig, stored, sim)
    assert tv.attributes["source_list"] == ["Video 1", "HDMI 1", "Atari"]
    keys = ("input", "picture_mode", "hours_on")
    assert [tv.state(key) for key in keys] == ["Atari", "theater_1", "0.2"]
    # Neither player has started yet, so these two are what was stored of them.
    assert tv.attributes["volume_level"] == 0.25
    assert tv.attributes["supported_features"] & MediaPlayerEntityFeature.PAUSE

    for name, contrast in (("Calibrated", 7), ("latest", 9), ("previous", 7)):
        await tv.action("restore_pictures", name=name)
        assert (sim.input, sim.picture["contrast"]) == ("atari", contrast)
    report = await async_get_config_entry_diagnostics(hass, tv.entry)
    evidence = stored["evidence"]["data"]["evidence"]
    assert report["transcript"] == evidence["transcript"] != []
    assert [each["setting"] for each in report["errors"]] == ["contrast"]


@knows_users
@pytest.mark.parametrize("is_that_entry", [True, False])
async def test_release_1_4_0_keeps_an_overruled_claim(rig, hass, is_that_entry):
    stored = stored_by("1_4_0")["entry"]
    entry_id = "01K0OTHER0000000000000000" + ("1" if is_that_entry else "2")
    other_entry(hass, stored["data"]["device"], entry_id=entry_id)
    tv = Tv(hass, await rig.entry(**stored), None, None)
    assert (port_issue(tv) is None) is is_that_entry


async def test_settings_are_stored_soon_and_go_with_the_entry(rig, hass, hass_storage):
    tv = await rig.add()
    key = f"plasma_rs232.{tv.entry.entry_id}"
    await tv.set("bass", 4)
    await asyncio.sleep(6)
    assert hass_storage[key]["data"]["values"]["bass"] == 4
    await hass.config_entries.async_remove(tv.entry.entry_id)
    await asyncio.sleep(6)
    assert key not in hass_storage


async def test_values_that_do_not_fit_the_model_are_dropped(rig, hass, hass_storage):
    tv = await rig.add()
    await hass.config_entries.async_unload(tv.entry.entry_id)
    stored = hass_storage[f"plasma_rs232.{tv.entry.entry_id}"]["data"]
    stored["values"] = {
        "screen_mode": "wide",
        "bass": 3,
        "mirror": "both",
        "auto_picture": 1,
    }
    stored["aftercare"] = {"settings": {"full_mask": "off"}, "turn_off": False}
    await hass.config_entries.async_setup(tv.entry.entry_id)
    await asyncio.sleep(1)
    keys = ("screen_mode", "bass", "panel_refresh")
    assert [tv.state(key) for key in keys] == ["unknown", "3", "off"]


async def test_storage_1_gives_its_picture_values_to_its_input(rig, hass, hass_storage):
    tv = await rig.add()
    await hass.config_entries.async_unload(tv.entry.entry_id)
    key = f"plasma_rs232.{tv.entry.entry_id}"
    values = {"source": "hdmi_1", "picture_mode": "theater_1", "bass": 3}
    hass_storage[key] = {
        "version": 1,
        "key": key,
        "data": {"values": values, "aftercare": None},
    }
    await hass.config_entries.async_setup(tv.entry.entry_id)
    assert (tv.state("picture_mode"), tv.state("bass")) == ("unknown", "3")
    await tv.call("select_source", source="HDMI 1")
    assert (tv.state("picture_mode"), hass_storage[key]["version"]) == ("theater_1", 2)


@pytest.fixture
def set_up_with(rig, hass, hass_storage, caplog):
    """Spoil the file of a display that is white; return it, and a count of warnings."""

    async def set_up_with(spoil):
        tv = await rig.add()
        await tv.set("bass", 3)
        await tv.action("refresh_panel")
        await tv.line.unplug()
        await asyncio.sleep(1)
        await hass.config_entries.async_unload(tv.entry.entry_id)
        spoil(hass_storage[f"plasma_rs232.{tv.entry.entry_id}"])
        await tv.line.replug()
        caplog.clear()
        assert await hass.config_entries.async_setup(tv.entry.entry_id)
        await asyncio.sleep(3)
        return tv, lambda: sum(r.levelno >= logging.WARNING for r in caplog.records)

    return set_up_with


@pytest.mark.parametrize(
    ("change", "bass", "screen"),
    [
        ({"values": ...}, "unknown", "picture"),
        ({"values": None}, "unknown", "picture"),
        ({"values": {"bass": 3, "treble": [], "tint": None}}, "3", "picture"),
        ({"inputs": {"pc": 7}}, "3", "picture"),
        ({"learnt": "x"}, "3", "picture"),
        ({"findings": {"inputs": []}}, "3", "picture"),
        ({"aftercare": ...}, "3", "white"),
        ({"aftercare": "yes"}, "3", "picture"),
        ({"aftercare": {"settings": {"inverse": "off"}}}, "3", "picture"),
        ({"aftercare": {"settings": {"inverse": 9}, "turn_off": False}}, "3", "picture"),
        ({"aftercare": {"settings": {"inverse": "off"}, "turn_off": False, "ends_at": "soon"}}, "3", "picture"),
        ({"aftercare": {"settings": None, "turn_off": False}}, "3", "picture"),
    ],
)  # fmt: skip
async def test_a_damaged_file_gives_what_is_usable(set_up_with, change, bass, screen):
    def spoil(file):
        file["data"] = {
            k: v for k, v in (file["data"] | change).items() if v is not ...
        }

    tv, warnings = await set_up_with(spoil)
    assert (tv.state("bass"), tv.sim.screen) == (bass, screen)
    assert tv.state("panel_refresh") == "off"
    await tv.reload()
    assert warnings() == 1


@pytest.mark.parametrize(
    "change", [{"data": []}, {"data": 1, "version": 1}, {"version": "x"}]
)
async def test_a_file_of_no_use_is_no_obstacle(set_up_with, change):
    tv, warnings = await set_up_with(lambda file: file.update(change))
    assert (tv.state(), warnings()) == ("on", 1)


@pytest.mark.parametrize("newer", [{"version": 3}, {"minor_version": 2}])
async def test_a_newer_file_is_read_and_not_overwritten(
    hass, hass_storage, set_up_with, newer
):
    tv, warnings = await set_up_with(lambda file: file.update(newer))
    assert (tv.state("bass"), warnings()) == ("3", 1)
    await tv.set("bass", 4)
    await hass.config_entries.async_unload(tv.entry.entry_id)
    file = hass_storage[f"plasma_rs232.{tv.entry.entry_id}"]
    assert (file["data"]["values"]["bass"], newer.items() <= file.items()) == (3, True)


@pytest.mark.parametrize("suffix", ["", ".evidence"])
async def test_a_file_is_written_atomically(rig, suffix):
    tv, writes = await rig.add(), {}
    write = Store._async_write_data

    async def note(store, *args):
        writes[store.key] = store._atomic_writes
        await write(store, *args)

    with patch.object(Store, "_async_write_data", note):
        await tv.reload()
    assert writes[f"plasma_rs232.{tv.entry.entry_id}{suffix}"]
