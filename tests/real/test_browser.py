"""An owner's first minutes, clicked through in Home Assistant's frontend."""

import os

import pytest

from devtools.dashboard import URL_PATH, install_dashboard
from devtools.harness.browser import (
    browser,
    click,
    find_chromium,
    open_add_dialog,
    submit_options,
    submit_port,
)
from devtools.harness.displays import find_display
from devtools.pictures import take_pictures
from devtools.project import DOMAIN, ROOT

needs_chromium = pytest.mark.skipif(
    not (find_chromium() or os.getenv("CI")), reason="needs Chromium"
)


@pytest.mark.timeout(300)
@needs_chromium
async def test_add_control_and_rename_an_input(real, plasma):
    client = real.client
    async with browser(real.url) as page:
        await open_add_dialog(page)
        await submit_port(page, plasma.port)
        await click(page, "button", "Skip and finish")
        (entry,) = await client.command("config_entries/get", domain=DOMAIN)
        assert entry["title"] == "NEC PX-50XR5"
        display = await find_display(client, entry["entry_id"])

        await page.get_by_role("link", name="Plasma Display RS-232").first.click()
        await click(page, "button", "Configure")
        await page.get_by_role("textbox", name="HDMI 1").fill("Xbox")
        await submit_options(page)

        await client.wait_for(display.media_player, "off")
        await install_dashboard(client, display)
        await page.goto(f"/{URL_PATH}")
        await click(page, "button", "Turn on")
        await click(page, "button", "Source Video 1")
        await click(page, "menuitem", "Xbox")
        # A click lands in the middle of the slider.
        await click(page, "slider", "Volume")
        await client.wait_for(
            display.media_player, "on", source="Xbox", volume_level=0.5
        )

    status = await plasma.ask("status")
    assert "PX-50XR5: on, hdmi_1," in status
    assert "volume 21," in status
    assert real.complaints() == ""


@pytest.mark.timeout(300)
@needs_chromium
async def test_the_manuals_pictures_can_be_taken(socket_enabled, tmp_path):
    await take_pictures(tmp_path)
    shipped = {path.name for path in (ROOT / "docs/images").glob("*.png")}
    assert {path.name for path in tmp_path.glob("*.png")} == shipped
