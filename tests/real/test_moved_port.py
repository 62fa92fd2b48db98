"""An adapter that moves, as Home Assistant itself tells of it."""

from pathlib import Path

import pytest

from devtools.harness import add_display, add_entry, home_assistant, simulator

NEIGHBOUR = Path(__file__).with_name("neighbour")
# What names an adapter behind a proxy, as its by-id path does on the machine itself.
ADAPTER = "?port_udev_id=usb-FTDI_A50285BX-if00"


@pytest.mark.timeout(300)
async def test_an_adapter_that_moves_is_followed(socket_enabled):
    async with (
        home_assistant(others=[NEIGHBOUR]) as real,
        simulator("px_50xr5", "--tcp", "0") as before,
        simulator("px_50xr5", "--tcp", "0", "--on") as after,
    ):
        client = real.client
        await add_entry(client, "neighbour", {})
        player = (await add_display(client, before.port + ADAPTER)).media_player
        await client.wait_for(player, "off")
        await before.ask("unplug")
        await client.wait_for(player, "unavailable")
        await client.call("neighbour.plug", device=after.port + ADAPTER)
        await client.wait_for(player, "on", timeout=30)
