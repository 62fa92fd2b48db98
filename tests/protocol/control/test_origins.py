"""A value knows where it came from, and a doubtful one is read again."""

import asyncio

import pytest
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from tests.families import KURO, MONITOR, NEC, OLDER_NEC, call
from tests.rig import fails


async def test_the_diagnostics_tell_each_origin(rig, hass, hass_client):
    tv = await NEC.add(rig)
    await tv.set("treble", 2)
    await tv.reload()
    await tv.set("bass", 3)
    await tv.action("refresh_panel")
    report = await get_diagnostics_for_config_entry(hass, hass_client, tv.entry)
    assert [report["origins"][k] for k in ("source", "bass", "treble", "inverse")] == [
        *("read", "acknowledged", "presumed", "refresh")
    ]


async def test_a_volume_step_whose_echo_is_lost_is_read_again(rig):
    tv = await KURO.add(rig)
    tv.line.inject("drop", match=b"VOLUP1")
    with fails("no_reply"):
        await tv.call("volume_up")
    await asyncio.sleep(3)
    assert (tv.sim.volume, tv.attributes["volume_level"]) == (11, 11 / 60)


@pytest.mark.parametrize(
    ("kind", "match"), [(KURO, b"AVSS03"), (OLDER_NEC, bytes.fromhex("60 7F"))], ids=str
)
async def test_a_setting_that_arrived_without_an_answer_is_read_again(rig, kind, match):
    tv = await kind.add(rig)
    tv.line.inject("drop", 9, match=match)
    with fails("no_reply"):
        await tv.set(kind.picture, kind.state(1))
    await asyncio.sleep(3)
    assert tv.state(kind.picture) == kind.state(1)


async def test_a_raw_command_without_an_answer_has_everything_read_again(rig):
    tv = await KURO.add(rig)
    tv.line.inject("drop", match=b"VOL030")
    with fails("no_reply"):
        await call(
            tv, "plasma_rs232.send_command", entity_id=tv.player, command="VOL030"
        )
    await asyncio.sleep(3)
    assert tv.attributes["volume_level"] == 0.5


async def test_operating_hours_outlast_a_reload_in_standby(rig):
    tv = await MONITOR.add(rig)
    await asyncio.sleep(60)
    hours = tv.state("operating_hours")
    await tv.call("turn_off")
    await asyncio.sleep(30)
    await tv.reload()
    assert (tv.state("operating_hours"), tv.state("temperature")) == (hours, "unknown")
    assert float(hours) >= 0


async def test_an_ascii_display_comes_on_without_its_mute(rig):
    tv = await MONITOR.add(rig)
    await tv.call("volume_mute", is_volume_muted=True)
    await tv.call("turn_off")
    await tv.call("turn_on")
    await asyncio.sleep(30)
    assert (tv.sim.muted, tv.attributes["is_volume_muted"]) == (False, False)
