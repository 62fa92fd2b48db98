"""What the demo sets up, in a real Home Assistant process."""

import pytest

from devtools.demo import add_voice_automation
from devtools.harness import add_display


@pytest.mark.timeout(300)
async def test_the_blueprints_are_listed_and_the_voice_one_answers(real, plasma):
    client = real.client
    await add_voice_automation(
        client, await add_display(client, plasma.port, "px_50xr5")
    )
    assert {
        "homeassistant/motion_light.yaml",
        "plasma_rs232/follow_source.yaml",
        "plasma_rs232/no_signal.yaml",
        "plasma_rs232/scheduled_refresh.yaml",
        "plasma_rs232/voice.yaml",
    } <= set(await client.command("blueprint/list", domain="automation"))

    await client.wait_for("automation.plasma_by_voice", "on")
    result = await client.command(
        "conversation/process", text="Switch the plasma to H D M I two."
    )
    answer = result["response"]["speech"]["plain"]["speech"]
    assert answer == "NEC PX-50XR5 switched to HDMI 2."
    assert "PX-50XR5: on, hdmi_2," in await plasma.ask("status")
    assert real.complaints() == ""
