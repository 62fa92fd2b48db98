"""Take the manual's screenshots, by going through docs/start.md in a browser."""

import asyncio
from pathlib import Path

from playwright.async_api import Locator, Page

from .dashboard import URL_PATH, install_dashboard
from .harness import Client, Display, home_assistant, simulator
from .harness.browser import browser, open_add_dialog, pick, submit_port
from .harness.displays import FLOWS, add_entry, find_display
from .project import DEMO_PLAYERS, DOMAIN, ROOT

# A display in use has been given these, since it cannot report them all.
SETTINGS = {
    "picture_mode": "theater_1",
    "screen_mode": "full",
    "contrast": "-8",
    "brightness": "3",
    "bass": "4",
    "treble": "2",
    "balance": "0",
}
SENTENCES = {
    "What is the TV set to?": "TV is set to HDMI 1.",
    "Switch the TV to Video 2": "TV switched to Video 2.",
}
# The frontend's animations, and the icons that it loads late, take so many seconds.
SETTLING = 2


async def take_pictures(folder: Path) -> None:
    """Write the screenshots into a folder."""
    async with (
        simulator("px_50xr5", "--on", "--tcp", "0") as plasma,
        home_assistant(others=[DEMO_PLAYERS]) as hass,
        browser(hass.url) as page,
    ):
        client = hass.client
        await open_add_dialog(page)
        await _shoot(page, folder / "add.png", _dialog(page))
        await submit_port(page, plasma.port)
        await _name_it(page)
        (entry,) = await client.command("config_entries/get", domain=DOMAIN)
        display = await find_display(client, entry["entry_id"])
        await _use(client, display)

        # At this width the sidebar is folded away.
        await page.set_viewport_size({"width": 864, "height": 1082})
        await page.goto(f"/config/devices/device/{display.device_id}")
        await page.get_by_role("button", name="Picture mode Theater 1").wait_for()
        await _shoot(page, folder / "device.png")

        await install_dashboard(client, display)
        await page.set_viewport_size({"width": 1400, "height": 640})
        await page.goto(f"/{URL_PATH}")
        await page.get_by_role("button", name="Source HDMI 1").wait_for()
        await _shoot(page, folder / "dashboard.png", page.locator("hui-root"))

        await page.keyboard.press("a")  # The key A opens Assist.
        for sentence, answer in SENTENCES.items():
            await page.get_by_role("textbox").fill(sentence)
            await page.keyboard.press("Enter")
            await page.get_by_text(answer).wait_for()
        await _shoot(page, folder / "assist.png", _dialog(page))

        await _show_a_film(client, display, page)
        await _shoot(
            page, folder / "media-card.png", page.locator("hui-media-control-card")
        )


async def _show_a_film(client: Client, display: Display, page: Page) -> None:
    await add_entry(client, "demo_players", {})
    flows = FLOWS.replace("/flow", "/options/flow")
    form = await client.rest("POST", flows, {"handler": display.entry_id})
    players = {"input_players": {"video_2": "media_player.streaming_box"}}
    await client.rest("POST", f"{flows}/{form['flow_id']}", players)
    await client.wait_for(display.media_player, "playing")
    card = {"type": "media-control", "entity": display.media_player}
    config = {"views": [{"cards": [card]}]}
    await client.command("lovelace/config/save", url_path=URL_PATH, config=config)
    await page.goto(f"/{URL_PATH}")
    await page.get_by_text("Evening in the mountains").first.wait_for()


async def _name_it(page: Page) -> None:
    await page.get_by_role("textbox", name="Device name").fill("TV")
    await pick(page.get_by_role("button", name="Area"), "Living Room")
    await page.get_by_role("button", name="Finish", exact=True).click()
    await page.wait_for_url("**/config/devices/device/*")


async def _use(client: Client, display: Display) -> None:
    player = {"state": "on", "source": "HDMI 1", "volume_level": 0.4}
    settings = {display.entities[key]: value for key, value in SETTINGS.items()}
    await client.call("scene.apply", entities={display.media_player: player} | settings)
    await client.wait_for(display.entities["signal"], "1080i")


def _dialog(page: Page) -> Locator:
    return page.locator("dialog[open]").first


async def _shoot(page: Page, path: Path, part: Locator | None = None) -> None:
    await page.mouse.move(0, 0)
    await asyncio.sleep(SETTLING)
    await (part or page).screenshot(path=path)


if __name__ == "__main__":
    asyncio.run(take_pictures(ROOT / "docs" / "images"))
