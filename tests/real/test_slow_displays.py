"""The main job in a real Home Assistant, on the slowest display of each protocol."""

import asyncio

import pytest

from devtools.harness import add_display, simulator

# Each has two inputs, and a picture setting with a state.
DISPLAYS = {
    "px_50xr5": ("Video 2", "HDMI 1", "contrast", "15"),
    "pdp_503cmx": ("Input 3", "Input 4", "contrast", "15"),
    "krp_500a": ("Input 2", "Input 3", "picture_mode", "movie"),
    "panasonic_th_6": ("Slot 2", "Slot 3", "screen_mode", "zoom"),
}


async def main_job(client, model):
    first, second, key, state = DISPLAYS[model]
    line = {"set_id": "01"} if model == "pdp_503cmx" else {}
    options = ("--on", "--profile", "hardest", *(("--set-id", "01") if line else ()))
    async with simulator(model, *options) as plasma:
        display = await add_display(client, plasma.port, model, **line)
        player, picture = display.media_player, display.entities[key]

        async def has(source, volume):
            await client.wait_for(player, "on", source=source, volume_level=volume)
            assert f": on, {source.lower().replace(' ', '_')}," in await plasma.ask(
                "status"
            )

        await client.call("media_player.select_source", entity_id=player, source=first)
        await client.call("media_player.volume_set", entity_id=player, volume_level=0)
        await has(first, 0)
        assert "volume 0," in await plasma.ask("status")
        await client.call("media_player.turn_off", entity_id=player)
        assert "standby" in await plasma.ask("status")

        tv = {"state": "on", "source": second, "volume_level": 1}
        await client.call("scene.apply", entities={player: tv, picture: state})
        # The display loses the picture value, and is sent it again once it has settled.
        await asyncio.sleep(25)
        await client.call("homeassistant.update_entity", entity_id=picture)
        await has(second, 1)
        assert (await client.states())[picture]["state"] == state
        assert "volume 0," not in await plasma.ask("status")
        await client.rest("DELETE", f"config/config_entries/entry/{display.entry_id}")


@pytest.mark.timeout(400)
async def test_the_main_job_on_the_hardest_profile(real):
    await asyncio.gather(*(main_job(real.client, model) for model in DISPLAYS))
    assert real.complaints() == ""
