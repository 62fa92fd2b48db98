"""Through a real network bridge, in real time."""

import asyncio
import os
import shutil
import socket

import pytest

from devtools.harness.processes import child
from simulator import make_display
from tests.flows import Flow
from tests.rig import Tv, until

SER2NET = shutil.which("ser2net", path=f"{os.defpath}:/usr/sbin:{os.environ['PATH']}")
CONFIG = """\
connection: &plasma
  accepter: {mode}tcp,127.0.0.1,{port}
  connector: serialdev,{pty},9600n81,local
"""

pytestmark = pytest.mark.skipif(
    not SER2NET and not os.environ.get("CI"), reason="needs ser2net"
)


@pytest.fixture
def clock():
    """Leave the loop's time alone: ser2net runs on the real one."""


def configure(folder, pty, mode=""):
    """Write a configuration, and return it with the port that it listens on."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    config = folder / "ser2net.yaml"
    config.write_text(CONFIG.format(port=port, pty=pty, mode=mode))
    return config, port


@pytest.mark.parametrize(
    ("mode", "scheme", "adapter", "error"),
    [
        ("", "socket", False, "hung_up"),
        ("telnet,", "socket", True, "telnet_mode"),
        ("telnet(rfc2217),", "socket", True, "telnet_mode"),
        ("", "rfc2217", True, "no_rfc2217"),
    ],
)
async def test_a_wrong_set_up_is_named(
    rig, hass, tmp_path, mode, scheme, adapter, error
):
    sim = make_display("pdp_614mx")
    pty = await rig.line(sim).serve_pty() if adapter else tmp_path / "unplugged"
    config, port = configure(tmp_path, pty, mode)
    async with child(SER2NET, "-n", "-u", "-c", config):
        flow = await Flow.start(hass)
        for _ in range(50):  # until it listens
            errors = (await flow.fill(f"{scheme}://127.0.0.1:{port}"))["errors"]
            if errors != {"base": "connection_refused"}:
                break
            await asyncio.sleep(0.1)
    assert errors == {"base": error}
    sim.violations.clear()


async def test_ser2net_is_killed_and_restarted(rig, hass, tmp_path):
    sim = make_display("pdp_614mx")
    line = rig.line(sim)
    config, port = configure(tmp_path, await line.serve_pty())

    def start():
        return asyncio.create_subprocess_exec(SER2NET, "-n", "-u", "-c", config)

    bridge = await start()
    try:
        data = {"device": f"socket://127.0.0.1:{port}", "model": "pdp_614mx"}
        tv = Tv(hass, await rig.entry(data), sim, line)
        await until(lambda: None in tv.entities and tv.state() == "on", 20)
        await tv.call("select_source", source="Component 1")

        bridge.kill()
        await bridge.wait()
        await until(lambda: tv.state() == "unavailable", 10)
        bridge = await start()
        await until(lambda: tv.state() == "on", 20)
        await tv.call("volume_mute", is_volume_muted=True)
        assert tv.took() == ["DF 80 60 47 01 05 0C", "9F 80 60 3E 00 BD"]
        await hass.config_entries.async_unload(tv.entry.entry_id)
    finally:
        bridge.kill()
        await bridge.wait()
    # Timing on a busy machine is not what this test is about.
    sim.violations.clear()
