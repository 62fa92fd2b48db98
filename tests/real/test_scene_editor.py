"""Home Assistant's own scene editor, which notes each entity and puts it back on leaving."""

import asyncio
import os

import pytest

from devtools.harness.browser import browser, click, find_chromium, pick
from devtools.harness.displays import add_display


class Owner:
    """Someone with the editor open. Video 1 has the contrast 7, and Video 2 has -5."""

    def __init__(self, client, display, page):
        self.client, self.page = client, page
        self.player, self.contrast = display.media_player, display.entities["contrast"]

    async def choose(self, source, contrast):
        await self.client.call(
            "media_player.select_source", entity_id=self.player, source=source
        )
        await self.client.wait_for(self.contrast, str(contrast), input=source)

    async def edit(self, value):
        await self.client.call("number.set_value", entity_id=self.contrast, value=value)

    async def open(self):
        await self.page.goto("/config/scene/edit/new")

    async def add(self, entity_id):
        field = self.page.locator("ha-scene-editor ha-entity-picker").last
        name = "Contrast" if entity_id == self.contrast else "Media player"
        await pick(field, name, search=entity_id)

    async def leave(self, *, save):
        page = self.page
        async with self.client.events("call_service") as calls:
            if save:
                await click(page, "button", "Save")
                await asyncio.sleep(1)
                await page.get_by_role("button", name="Save").last.click()
                await asyncio.sleep(1)
            await page.get_by_role("button", name="Back").click()
            if not save:
                await click(page, "button", "Leave")
            async with asyncio.timeout(20):
                while (await calls.get())["service"] != "apply":
                    pass
        await self.client.wait_for(self.player, "on", source="Video 1")
        await asyncio.sleep(1)


@pytest.mark.timeout(300)
@pytest.mark.skipif(not (find_chromium() or os.getenv("CI")), reason="needs Chromium")
async def test_no_other_inputs_picture_changes(real, plasma):
    client = real.client
    display = await add_display(client, plasma.port)
    await client.call("media_player.turn_on", entity_id=display.media_player)
    async with browser(real.url) as page:
        page.set_default_timeout(15000)
        owner = Owner(client, display, page)
        for source, contrast in (("Video 2", -5), ("Video 1", 7)):
            await owner.choose(source, 0)
            await owner.edit(contrast)

        for is_added_first, is_edited, save in (
            (False, False, True),
            (False, True, False),
            (True, True, True),
            (True, False, False),
        ):
            await owner.open()
            await owner.add(owner.player)
            if is_added_first:
                await owner.add(owner.contrast)
                if is_edited:
                    await owner.edit(10)
            await owner.choose("Video 2", -5)
            if not is_added_first:
                await owner.add(owner.contrast)
                if is_edited:
                    await owner.edit(10)
            await owner.leave(save=save)
            await owner.choose("Video 2", -5)
            await owner.choose("Video 1", 7)

        scenes = [each for each in await client.states() if each.startswith("scene.")]
        await client.call("scene.turn_on", entity_id=scenes[0])
        await client.wait_for(owner.contrast, "-5", input="Video 2")
    assert (len(scenes), real.complaints()) == (2, "")
