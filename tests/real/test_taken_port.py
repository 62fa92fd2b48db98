"""A port that another integration holds, as the newest Home Assistant tells of it."""

from pathlib import Path

import pytest

from devtools.harness import add_display, add_entry, home_assistant, simulator
from devtools.harness.displays import FLOWS
from devtools.project import DOMAIN

NEIGHBOUR = Path(__file__).with_name("neighbour")
REPAIRS = "repairs/issues/fix"


@pytest.mark.timeout(300)
async def test_the_repair_leads_to_another_port(socket_enabled, tmp_path):
    async with (
        home_assistant(others=[NEIGHBOUR]) as real,
        simulator("px_50xr5", "--on") as own,
        simulator("px_50xr5") as stick,
    ):
        client, name = real.client, tmp_path / "tty"
        name.symlink_to(own.port)
        display = await add_display(client, str(name))
        await add_entry(client, "neighbour", {"device": stick.port})
        name.unlink()
        name.symlink_to(stick.port)
        entry = f"config/config_entries/entry/{display.entry_id}"
        await client.rest("POST", f"{entry}/reload")
        await client.wait_for(display.media_player, "unavailable")

        (issue,) = (await client.command("repairs/list_issues"))["issues"]
        assert issue["translation_placeholders"]["user"] == "Receiver (Neighbour)"
        which = {"handler": DOMAIN, "issue_id": issue["issue_id"]}
        repair = f"{REPAIRS}/{(await client.rest('POST', REPAIRS, which))['flow_id']}"
        step = await client.rest("POST", repair, {"next_step_id": "choose_port"})
        await client.rest(
            "POST", f"{FLOWS}/{step['next_flow'][1]}", {"device": own.port}
        )
        await client.wait_for(display.media_player, "on")
        assert (await client.command("repairs/list_issues"))["issues"] == []
        assert real.complaints() == ""
