"""The main job in a real Home Assistant process, over a pty."""

import pytest

from devtools.harness import add_display
from devtools.project import DOMAIN
from tests.automations import TRIGGERS
from tests.home.written import RESTORE, snapshot_of, step


@pytest.mark.timeout(300)
async def test_a_display_from_adding_to_removal(real, plasma):
    client = real.client
    display = await add_display(client, plasma.port, "px_50xr5")
    player = display.media_player
    await client.wait_for(player, "off")

    await client.call("media_player.turn_on", entity_id=player)
    await client.call("media_player.select_source", entity_id=player, source="HDMI 2")
    await client.call("media_player.volume_set", entity_id=player, volume_level=0.5)
    await client.wait_for(player, "on", source="HDMI 2", volume_level=0.5)
    status = await plasma.ask("status")
    assert "PX-50XR5: on, hdmi_2," in status
    assert "volume 21," in status

    await plasma.ask("input pc")
    await client.wait_for(player, source="PC")

    entry = f"config/config_entries/entry/{display.entry_id}"
    await client.rest("POST", f"{entry}/reload")
    await client.wait_for(player, "on", source="PC", volume_level=0.5)
    await client.call("media_player.turn_off", entity_id=player)
    assert "standby" in await plasma.ask("status")

    assert await client.rest("DELETE", entry) == {"require_restart": False}
    assert await client.command("config_entries/get", domain=DOMAIN) == []
    assert player not in await client.states()

    real.process.terminate()
    assert await real.process.wait() == 0
    assert real.complaints() == ""


@pytest.mark.timeout(300)
async def test_the_scene_editors_scenes_land_whole(real, plasma):
    client = real.client
    display = await add_display(client, plasma.port, "px_50xr5")
    mode = display.entities["picture_mode"]
    for name, source in (("first", "HDMI 1"), ("second", "Video 2")):
        entities = {
            display.media_player: {"state": "on", "source": source},
            mode: "theater_1",
        }
        scene = {"id": name, "name": name, "entities": entities}
        await client.rest("POST", f"config/scene/config/{name}", scene)
        await client.wait_for(f"scene.{name}", "unknown")
    for name in ("first", "second"):
        await client.call("scene.turn_on", entity_id=f"scene.{name}")
        # Each input has its own, so this is unknown unless it was sent.
        assert (await client.states())[mode]["state"] == "theater_1"
    assert "on, video_2," in await plasma.ask("status")
    assert real.complaints() == ""


@pytest.mark.timeout(300)
async def test_a_doorbell_with_a_state_trigger_goes_back(real, plasma):
    client = real.client
    display = await add_display(client, plasma.port, "px_50xr5")
    player, contrast = display.media_player, display.entities["contrast"]
    await client.call("media_player.turn_on", entity_id=player)
    await client.wait_for(contrast, "0")
    camera = {player: {"state": "on", "source": "PC"}, contrast: "5"}
    steps = [
        snapshot_of(player),
        step("media_player.select_source", player, source="HDMI 1"),
        step("scene.apply", entities=camera),
        RESTORE,
        {"event": "rung"},
    ]
    automation = {"alias": "bell", "triggers": [TRIGGERS["state"]], "actions": steps}
    await client.rest("POST", "config/automation/config/bell", automation)
    await client.wait_for("automation.bell", "on")
    async with client.events("rung") as rung:
        for state in ("off", "on"):
            await client.rest("POST", "states/binary_sensor.bell", {"state": state})
        await rung.get()
    assert "on, video_1," in await plasma.ask("status")
    await client.wait_for(contrast, "0")
    await client.call("media_player.select_source", entity_id=player, source="PC")
    await client.wait_for(contrast, "5")
    assert real.complaints() == ""
