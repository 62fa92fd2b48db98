"""What a release stored must open whole in every later one. Never edit a fixture."""

import asyncio
import json
from pathlib import Path

from simulator import make_display

from .rig import Tv

RELEASE_1_0_0 = (Path(__file__).parent / "fixtures/release_1_0_0.json").read_text()


async def test_release_1_0_0(rig, hass, hass_storage, all_entities):
    stored = json.loads(RELEASE_1_0_0)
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
