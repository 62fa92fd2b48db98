"""A family with a Kuro, a receiver and a streaming box, on a phone."""

import os

import pytest

from devtools.harness import home_assistant, simulator
from devtools.harness.browser import (
    browser,
    click,
    find_chromium,
    open_options,
    pick,
    submit_options,
)
from devtools.harness.displays import add_display, add_entry
from devtools.project import DEMO_PLAYERS

BOX, RECEIVER = "media_player.streaming_box", "media_player.receiver"


@pytest.mark.timeout(300)
@pytest.mark.skipif(not (find_chromium() or os.getenv("CI")), reason="needs Chromium")
async def test_from_the_options_to_a_paused_film(socket_enabled):
    async with (
        simulator("krp_500a", "--on", "--warm-up", "0.5", "--tcp", "0") as plasma,
        home_assistant(others=[DEMO_PLAYERS]) as real,
        browser(real.url) as page,
    ):
        client = real.client
        await add_entry(client, "demo_players", {})
        tv = (await add_display(client, plasma.port, "krp_500a")).media_player
        page.set_default_timeout(15000)
        await page.set_viewport_size({"width": 360, "height": 740})
        await open_options(page)
        pickers = page.locator("dialog-data-entry-flow ha-entity-picker")
        await pick(pickers.last, "Receiver")
        await (
            page.locator("ha-selector-boolean", has_text="Receiver follows")
            .locator("ha-switch")
            .click()
        )
        await page.get_by_text("Players on the inputs").click()
        await pick(pickers.nth(1), "Streaming box")
        await click(page, "button", "Submit")
        await page.get_by_text("Receiver's source for each input").wait_for()
        await page.locator("dialog-data-entry-flow ha-selector-select").nth(1).click()
        await page.get_by_text("youtube").locator("visible=true").first.click()
        await submit_options(page)

        # A form that is submitted as it opens keeps everything.
        await open_options(page)
        await submit_options(page)
        await client.wait_for(tv, "on", source="Input 1")
        await client.call("media_player.select_source", entity_id=tv, source="Input 2")
        await client.wait_for(tv, "playing", media_title="Evening in the mountains")
        await client.wait_for(RECEIVER, "playing", source="youtube")

        card = {"type": "media-control", "entity": tv}
        await client.command(
            "lovelace/dashboards/create", url_path="one-tv", title="TV"
        )
        await client.command(
            "lovelace/config/save",
            url_path="one-tv",
            config={"views": [{"cards": [card]}]},
        )
        await page.goto("/one-tv")
        await click(page, "button", "Pause")
        await client.wait_for(BOX, "paused")
        await client.command("conversation/process", text="resume the TV")
        await client.wait_for(BOX, "playing")
        await click(page, "button", "Turn off")
        await client.wait_for(RECEIVER, "off")

        await open_options(page)
        await pickers.nth(1).get_by_role("button", name="Clear").click()
        await submit_options(page)
        await client.call("media_player.turn_on", entity_id=tv)
        await client.wait_for(tv, "on", source="Input 2")
        assert real.complaints() == ""
