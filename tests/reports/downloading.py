"""What the tests of the reports share."""

from itertools import count
import json

from homeassistant.setup import async_setup_component


class Downloads:
    """Presses **Download diagnostics**, and keeps the files as they come."""

    def __init__(self, hass, hass_client, folder):
        self._hass, self._hass_client, self._folder = hass, hass_client, folder
        self._numbers = count()

    async def file(self, tv):
        assert await async_setup_component(self._hass, "diagnostics", {})
        await self._hass.async_block_till_done()
        client = await self._hass_client()
        response = await client.get(
            f"/api/diagnostics/config_entry/{tv.entry.entry_id}"
        )
        path = self._folder / f"report_{next(self._numbers)}.json"
        path.write_bytes(await response.read())
        return path

    async def report(self, tv):
        return json.loads((await self.file(tv)).read_bytes())["data"]


def entries(report, sent):
    """Return what a report has on one frame, by situation and outcome."""
    return {
        (e["when"], e["outcome"]): e for e in report["exchanges"] if e["sent"] == sent
    }


def hexed(text):
    return f"\x02{text}\x03".encode().hex(" ").upper()
