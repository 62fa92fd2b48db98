"""The first owner of a display that differs, on a phone, and then its maintainer."""

import json
import os

import pytest

from devtools.harness import simulator
from devtools.harness.browser import (
    browser,
    click,
    find_chromium,
    open_add_dialog,
    open_options,
    submit_options,
    submit_port,
)
from devtools.harness.displays import add_display, find_display
from devtools.project import DOMAIN, ROOT
from simulator import Line, make_display

pytestmark = [
    pytest.mark.timeout(300),
    pytest.mark.skipif(
        not (find_chromium() or os.getenv("CI")), reason="needs Chromium"
    ),
]


async def test_an_input_is_added_and_the_report_is_rebuilt(real, tmp_path):
    sim = make_display(
        "px_50xr5", inputs={"atari": 0x0B, "video_1": 0x01, "hdmi_1": 0x0E}
    )
    line, client = Line([sim]), real.client
    tv = await add_display(client, await line.serve_tcp())
    await client.call("button.press", entity_id=tv.entities["check_display"])
    (told,) = await client.command("persistent_notification/get")
    assert "DF 80 60 47 01 0B" in told["message"]

    async with browser(real.url) as page:
        page.set_default_timeout(15000)
        await page.set_viewport_size({"width": 360, "height": 740})
        await open_options(page)
        await page.get_by_role("textbox", name="HDMI 1").fill("Xbox")
        await (
            page.locator("ha-selector-object").get_by_role("button", name="Add").click()
        )
        await (
            page.locator("dialog-form")
            .get_by_role("textbox", name="Name")
            .fill("Atari")
        )
        await page.get_by_role("textbox", name="Command").fill("df 80 60 47 01 0b")
        await page.locator("dialog-form").get_by_role("button", name="Add").click()
        await (
            page.locator("dialog-form")
            .get_by_role("button", name="Add")
            .wait_for(state="detached")
        )
        await submit_options(page)
        await client.wait_for(
            tv.media_player, "on", source_list=["Video 1", "Xbox", "Atari"]
        )
        await client.call(
            "media_player.select_source", entity_id=tv.media_player, source="Atari"
        )
        assert sim.input == "atari"

        report = await client.rest("GET", f"diagnostics/config_entry/{tv.entry_id}")
        (tmp_path / "report.json").write_text(json.dumps(report))

        await open_options(page)
        await page.get_by_text("Players on the inputs").click()
        own = page.get_by_text("Atari (DF 80 60 47 01 0B)").locator("visible=true")
        await own.first.wait_for()
        for name in ("Video 1", "HDMI 1"):
            await page.get_by_role("textbox", name=name).fill("")
        await (
            page.locator("ha-selector-object")
            .get_by_role("button", name="Delete")
            .click()
        )
        await submit_options(page)
        await client.wait_for(tv.media_player, "on", source_list=["Video 1", "HDMI 1"])

    # A renamed entity goes on showing the display.
    await client.command("config/entity_registry/update", entity_id=tv.media_player, new_entity_id="media_player.den")  # fmt: skip
    sim.type("input hdmi_1")
    await client.wait_for("media_player.den", "on", source="HDMI 1")
    await line.close()
    async with simulator(tmp_path / "report.json", "--tcp", "0") as rebuilt:
        assert "selected by DF 80 60 47 01 0B, reported as 0B" in rebuilt.summary


async def test_a_mistyped_address_and_bare_values_lead_to_send_only(real):
    report = ROOT / "tests/reports/displays/simulated_kuro_send_only.json"
    async with (
        simulator(report, "--on", "--tcp", "0") as plasma,
        browser(real.url) as page,
    ):
        page.set_default_timeout(30000)
        await page.set_viewport_size({"width": 360, "height": 740})
        await open_add_dialog(page)
        await submit_port(page, plasma.port.replace("socket", "sockt"))
        await page.get_by_text("This kind of address is not known").wait_for()
        field = page.get_by_role("textbox", name="Serial port")
        assert (await field.input_value()).startswith("sockt://")
        await field.fill(plasma.port)
        await click(page, "button", "Submit")
        await page.get_by_text("The cable works").wait_for()
        await page.get_by_text("Use Send only").click()
        await page.get_by_text("Which model is it?").wait_for()
        await page.locator("dialog-data-entry-flow ha-picker-field").last.click()
        await page.get_by_text("KRP-500A").locator("visible=true").last.click()
        await click(page, "button", "Submit")
        await click(page, "button", "Skip and finish")
        (entry,) = await real.client.command("config_entries/get", domain=DOMAIN)
        tv = (await find_display(real.client, entry["entry_id"])).media_player
        await real.client.call(
            "media_player.select_source", entity_id=tv, source="Input 3"
        )
        assert "input_3" in await plasma.ask("status")
