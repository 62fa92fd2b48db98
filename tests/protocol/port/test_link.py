"""The protocol module on its own, over a pty, with either serial library."""

import asyncio
from datetime import time
import socket
from unittest.mock import Mock

import pytest
import serial_asyncio

from custom_components.plasma_rs232 import protocol
from custom_components.plasma_rs232.protocol import MODELS, Display, Link
from simulator import Line, make_display
from tests.rig import until

# Debian's C library rejects pyserial's way of setting odd parity on a pty.
LINE = protocol.Line(9600, "none")
MODEL = MODELS["pdp_614mx"]


class NextBytes:
    """Takes whatever comes for the reply."""

    def __init__(self, length):
        self.longest, self.buffer = length, b""

    def feed(self, data):
        self.buffer += data
        return self.buffer if len(self.buffer) >= self.longest else None

    def irregular(self):
        return None


async def open_pyserial(port, line):
    return await serial_asyncio.open_serial_connection(
        url=port, baudrate=line.baud_rate, parity=line.parity[0].upper()
    )


@pytest.fixture(params=[protocol.open_serial, open_pyserial])
def opener(request):
    return request.param


@pytest.fixture
def sim():
    return make_display("pdp_614mx")


@pytest.fixture
async def line(sim):
    line = Line([sim])
    yield line
    await line.close()
    assert sim.violations == []


@pytest.fixture
async def display(opener, line, tmp_path):
    link = Link(await line.serve_pty(link=str(tmp_path / "port")), LINE, opener)
    await link.acquire()
    display = Display(MODEL, link)
    yield display
    await display.close()
    await link.release()


async def test_reading_and_writing(display, sim, line):
    await display.refresh(["source", "contrast"])
    assert (display.state["power"], display.state["source"]) == (True, "video_1")
    await display.set("source", "component_1")
    await display.run("set_clock", {"day": "sunday", "time": time(23, 59)})
    assert sim.accepted == ["DF 80 60 47 01 05 0C", "DF 80 60 31 03 01 23 59 70"]
    assert line.client_settings == (9600, "none")


async def test_commands_go_before_polls(display, line):
    polls = [asyncio.create_task(display.refresh([])) for _ in range(3)]
    await asyncio.sleep(0.001)
    await display.set("mute", True)
    await asyncio.gather(*polls)
    assert [frame[3] for _, frame in line.received] == [0x88, 0x3E, 0x88, 0x88]


async def test_a_cancelled_poll_leaves_the_line_usable(display, line):
    """Replies do not say which request they answer, so the first must be let pass."""
    link, request = display.link, bytes.fromhex("1F 80 60 88 00 87")

    async def ask():
        async with link.lock.take(urgent=True):
            return await link.exchange(request, NextBytes(7))

    line.inject("delay", seconds=0.2)
    polls = [asyncio.create_task(ask()) for _ in range(2)]
    await until(lambda: line.received, 1)
    for poll in polls:
        poll.cancel()
    line.displays[0].type("mains off")
    with pytest.raises(protocol.NoReplyError):
        await ask()
    assert len(line.received) == 2


async def test_an_adapter_that_is_replugged_at_once_was_lost(display, line):
    """Unlike with a bridge, another display may be behind it now."""
    line.hang_up()
    await asyncio.sleep(1)
    assert (display.link.connected, display.link.counters["lost"]) == (True, 1)


async def test_an_adapter_is_pulled_in_mid_frame(display, line):
    sending = asyncio.create_task(display.link.send(bytes.fromhex("9F 80 60 3E 00 BD")))
    await asyncio.sleep(0.002)
    await line.unplug()
    with pytest.raises(protocol.LinkLostError):
        await sending


async def test_a_port_that_never_opens():
    async def hang(port, line):
        await asyncio.sleep(3600)

    began = asyncio.get_running_loop().time()
    with pytest.raises(protocol.PortError, match="unreachable"):
        await Link("socket://127.0.0.1:1", LINE, hang).acquire()
    assert asyncio.get_running_loop().time() - began == pytest.approx(5, abs=0.01)


async def test_a_port_that_shows_its_end_only_when_written_to(
    line, sim, socket_enabled
):
    """As an ESPHome proxy does before Home Assistant 2026.9."""
    writers = []

    async def open_proxy(port, settings):
        reader, writer = await protocol.open_serial(port, settings)
        writers.append(writer)
        return reader, writer

    link = Link(await line.serve_tcp(), LINE, open_proxy)
    await link.acquire()
    writers[0].write = Mock(side_effect=RuntimeError("Not connected"))
    await link.send(bytes.fromhex("9F 80 60 3E 00 BD"))
    await link.release()
    assert (sim.accepted, len(writers)) == (["9F 80 60 3E 00 BD"], 2)


@pytest.mark.parametrize("serve", [Line.serve_tcp, Line.serve_rfc2217])
async def test_an_idle_bridge_is_checked_on(line, serve, socket_enabled):
    sockets = []

    async def open_bridge(port, settings):
        reader, writer = await protocol.open_serial(port, settings)
        sockets.append(writer.transport._tcp_transport.get_extra_info("socket"))
        return reader, writer

    link = Link(await serve(line), LINE, open_bridge)
    await link.acquire()
    assert sockets[0].getsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE)
    assert sockets[0].getsockopt(socket.IPPROTO_TCP, socket.TCP_KEEPINTVL) == 2
    await link.release()


async def test_retrying_and_giving_up(display, line):
    line.inject("corrupt", 2)
    await display.set("volume", 20)
    line.inject("ignore", 99, match=bytes.fromhex("60 3E"))
    with pytest.raises(protocol.NoReplyError):
        await display.set("mute", True)
    assert (display.volume, display.state["mute"]) == (20, False)


async def test_reconnecting(display, sim, line):
    await line.unplug()
    await until(lambda: not display.link.connected, 1)
    with pytest.raises(protocol.LinkLostError):
        await display.set("volume", 20)
    await line.replug()
    await until(lambda: display.link.connected, 2.5)
    await display.set("volume", 21)
    assert sim.accepted == ["DF 80 60 7F 03 05 01 15 5C"]


async def test_the_time_out_allows_for_the_baud_rate(opener, sim):
    line = Line([sim], baud=1200, turnaround=0.45)
    link = Link(await line.serve_pty(), protocol.Line(1200, "none"), opener)
    await link.acquire()
    display = Display(MODEL, link)
    await display.refresh(["contrast"])
    assert (display.state["contrast"], link.counters["timeouts"]) == (0, 0)
    await display.close()
    await link.release()
    await line.close()


async def test_a_missing_port(opener, tmp_path):
    with pytest.raises(protocol.PortError):
        await Link(str(tmp_path / "nothing"), LINE, opener).acquire()


async def test_bad_requests_send_nothing(display, line):
    for request in (
        display.set("mute", "yes"),
        display.set("mirror", "both"),
        display.run("set_clock", {"day": "sunday", "time": "noon"}),
    ):
        with pytest.raises(protocol.InvalidValueError):
            await request
    await display.close()
    with pytest.raises(protocol.ClosedError):
        await display.set("mute", True)
    assert line.received == []
