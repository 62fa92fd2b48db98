"""A display behind an ESPHome serial proxy, on the newest and the oldest release."""

import asyncio
from base64 import b64encode
import re

import pytest

from devtools.harness import FlowError, add_display, add_entry, simulator
from devtools.harness.configuration import HOST
from devtools.harness.esphome import API_PORT, PORT_NAME, esphome, firmware
from devtools.project import DOMAIN, ROOT

pytestmark = pytest.mark.timeout(900)

ENTRIES = "config/config_entries/entry"
KEY = b64encode(b"\xfb" * 32).decode()  # begins with a plus
# The firmware's line. On a PC it keeps that, whatever it is asked for.
LINE = ("--baud", "9600", "--parity", "odd")


async def add_proxy(client):
    """Add the device, and return its entry's ID and its item in the port list."""
    entry_id = await add_entry(client, "esphome", {"host": HOST, "port": API_PORT})
    async with asyncio.timeout(30):
        while True:
            for port in await client.command("usb/list_serial_ports"):
                if entry_id in port["device"]:
                    return entry_id, port["device"]
            await asyncio.sleep(0.2)


def key(source):
    return source.lower().replace(" ", "_")


async def shows(plasma, words):
    async with asyncio.timeout(20):
        while words not in await plasma.ask("status"):  # noqa: ASYNC110
            await asyncio.sleep(0.1)


async def follows_the_remote(client, plasma, player, source):
    """Prove that replies arrive, which a state left over from before would not."""
    await plasma.ask(f"input {key(source)}")
    await client.wait_for(player, "on", source=source, timeout=60)


def test_the_documented_example_is_valid(tmp_path):
    page = (ROOT / "docs" / "wiring.md").read_text()
    (example,) = re.findall(r"```yaml\n(esphome:.*?)```", page, re.DOTALL)
    (tmp_path / "example.yaml").write_text(example)
    (tmp_path / "secrets.yaml").write_text(
        f"wifi_ssid: home\nwifi_password: long enough\nota_password: x\napi_key: {KEY}"
    )
    assert "Configuration is valid" in esphome("config", tmp_path / "example.yaml")


@pytest.mark.parametrize(
    ("model", "set_id", "source", "other"),
    [("px_50xr5", "", "HDMI 2", "Video 1"), ("pdp_503cmx", "01", "Input 2", "Input 1")],
)
async def test_a_scene_a_restart_and_a_reload(
    real, program, model, set_id, source, other
):
    client = real.client
    chain = ("--set-id", set_id) if set_id else ()
    async with simulator(model, "--on", *LINE, *chain) as plasma:
        async with firmware(program, plasma.port):
            proxy, port = await add_proxy(client)
            assert port.endswith(PORT_NAME)
            display = await add_display(client, port, model, set_id=set_id)
            player = display.media_player
            scene = {player: {"state": "on", "source": source, "volume_level": 0.5}}
            await client.call("scene.apply", entities=scene)
            await shows(plasma, f"on, {key(source)},")
            await shows(plasma, "volume 21,")

        await client.wait_for(player, "unavailable", timeout=30)
        async with firmware(program, plasma.port):
            await follows_the_remote(client, plasma, player, other)
            await client.rest("POST", f"{ENTRIES}/{proxy}/reload")
            await follows_the_remote(client, plasma, player, source)
            await client.call("media_player.turn_off", entity_id=player)
            await shows(plasma, "standby")
    assert "Traceback" not in real.complaints()


async def test_the_dialog(real, program):
    client = real.client

    async def refusal(port):
        with pytest.raises(FlowError) as error:
            await add_display(client, port)
        return str(error.value)

    async with simulator("pdp_614mx", "--on", *LINE) as plasma:
        typed = f"esphome://{HOST}:{API_PORT}/?port_name="
        async with firmware(program, plasma.port):
            proxy, port = await add_proxy(client)
            assert await refusal(f"{typed}{PORT_NAME}&key={KEY}") == "esphome_key"
            assert await refusal(f"{typed}Den") == "esphome_port"
            assert await refusal(port.replace(PORT_NAME, "Den")) == "esphome_port"

            # The display answers the first attempt, which is made with NEC's odd parity.
            display = await add_display(client, port)
            # Home Assistant registers a new integration's diagnostics a moment later.
            async with asyncio.timeout(30):
                while DOMAIN not in str(await client.command("diagnostics/list")):  # noqa: ASYNC110
                    await asyncio.sleep(0.1)
            report = await client.rest(
                "GET", f"diagnostics/config_entry/{display.entry_id}"
            )
            assert report["data"]["line"] == {"baud_rate": 9600, "parity": "none"}
            await client.rest("DELETE", f"{ENTRIES}/{display.entry_id}")
        assert await refusal(port) == "esphome_offline"
        assert await refusal(f"{typed}{PORT_NAME}") == "esphome_offline"
        await client.rest("DELETE", f"{ENTRIES}/{proxy}")
        assert await refusal(port) == "esphome_deleted"
    assert KEY[1:20] not in real.log()


@pytest.mark.parametrize("real", ["proxy"], indirect=True)
async def test_a_port_that_another_integration_holds(real, program):
    client = real.client
    async with (
        simulator("px_50xr5", "--on") as plasma,
        firmware(program, plasma.port),
    ):
        _, port = await add_proxy(client)
        await add_entry(client, "neighbour", {"device": port})
        with pytest.raises(FlowError, match="port_in_use"):
            await add_display(client, port)
        await client.call("neighbour.ask", request="9F 80 60 3E 00 BD", length=6)
        await client.wait_for("neighbour.reply", "3F 60 80 3E 00 5D")
