"""The line: its ports, pacing and faults, and the command line."""

import asyncio
from contextlib import asynccontextmanager, suppress
from pathlib import Path
import sys
import time

import pytest
import serialx

from simulator import Line, make_display
from simulator.framing import BinaryFramer

pytestmark = pytest.mark.usefixtures("socket_enabled")

MUTE = bytes.fromhex("9F 80 60 3E 00 BD")
MUTED = bytes.fromhex("3F 60 80 3E 00 5D")
VOLUME = bytes.fromhex("1F 80 60 0E 00 0D")
VOLUME_MUTED = bytes.fromhex("DF 60 80 0E 01 FF CD")


@pytest.fixture
async def line():
    line = Line([make_display("px_50xr5")])
    yield line
    await line.close()


@asynccontextmanager
async def client(url, baud=9600, parity=serialx.Parity.ODD):
    reader, writer = await serialx.open_serial_connection(
        url=url, baudrate=baud, parity=parity
    )
    try:
        yield reader, writer
    finally:
        writer.close()
        with suppress(OSError):  # older releases of serialx report their own close
            await writer.wait_closed()


@asynccontextmanager
async def tcp_client(url):
    reader, writer = await asyncio.open_connection("127.0.0.1", url.rpartition(":")[2])
    try:
        yield reader, writer
    finally:
        writer.close()
        await writer.wait_closed()


async def until(condition):
    async with asyncio.timeout(5):
        while not condition():  # noqa: ASYNC110
            await asyncio.sleep(0.002)


async def all_that_arrives(line, url, request):
    """Return the answer to a request, using a hang-up to mark its end."""
    async with tcp_client(url) as (reader, writer):
        writer.write(request)
        await until(lambda: line.received)
        for connection in line.attached:
            connection.then(0, connection.close)
        return await reader.read()


def test_a_pause_ends_a_frame():
    framer = BinaryFramer()
    times = [0, 1, 2, 10, 11, 12, 13, 14, 15]
    frames = [
        framer.feed(byte, ms / 1000, (ms + 1) / 1000)
        for byte, ms in zip(MUTE[:3] + MUTE, times, strict=True)
    ]
    assert [frame.data for frame in frames if frame] == [MUTE[:3], MUTE]


async def test_frames_need_a_pause_between_them(line):
    assert await all_that_arrives(line, await line.serve_tcp(), MUTE + VOLUME) == MUTED
    assert "4 ms" in line.displays[0].violations[0]


@pytest.mark.parametrize("serve", [Line.serve_tcp, Line.serve_rfc2217, Line.serve_pty])
async def test_paced_exchange_on_each_port_twice_running(line, serve):
    url = await serve(line)
    line.displays[0].muted = True
    for _ in range(2):
        async with client(url) as (reader, writer):
            await asyncio.sleep(0.005)
            start = asyncio.get_running_loop().time()
            writer.write(VOLUME)
            assert await reader.readexactly(7) == VOLUME_MUTED
            assert asyncio.get_running_loop().time() - start > 13 * 11 / 9600 + 0.0049


@pytest.mark.parametrize("serve", [Line.serve_rfc2217, Line.serve_pty])
@pytest.mark.parametrize(("baud", "parity"), [(4800, "odd"), (9600, "none")])
async def test_wrong_line_settings(line, serve, baud, parity):
    async with client(await serve(line), baud, serialx.Parity[parity.upper()]) as (
        _,
        writer,
    ):
        writer.write(MUTE)
        await until(lambda: line.received)
    assert line.client_settings == (baud, parity)
    assert not line.displays[0].muted


@pytest.mark.parametrize(
    ("kind", "arrives", "executed"),
    [
        ("drop", b"", True),
        ("ignore", b"", False),
        ("delay", MUTED, True),
        ("split", MUTED, True),
        ("truncate", MUTED[:3], True),
        ("corrupt", bytes.fromhex("3F 60 80 3E 80 5D"), True),
        ("echo", MUTE + MUTED, True),
        ("busy", bytes.fromhex("3B 60 80 3E 00 59"), False),
        ("noise", b"\x00\xff\x7f\x02\x55" + MUTED, True),
        ("hang_up", MUTED[:3], True),
        ("garbage", bytes.fromhex("F8 80 00 78 FE"), False),
        ("loopback", MUTE, False),
    ],
)
async def test_fault(line, kind, arrives, executed):
    line.inject("ignore", match=VOLUME)
    line.inject(kind, seconds=0.002)
    assert await all_that_arrives(line, await line.serve_tcp(), MUTE) == arrives
    assert line.displays[0].muted is executed


async def test_one_client_and_half_open(line):
    url = await line.serve_tcp(one_client=True)
    async with tcp_client(url) as (_, first):
        async with tcp_client(url) as (reader, _):
            assert await reader.read() == b"Port already in use\r\n"
        line.half_open()
        first.write(VOLUME)
        assert await all_that_arrives(line, url, MUTE) == MUTED
    assert [frame for _, frame in line.received] == [MUTE]
    assert line.connections == 3


async def test_telnet_mode_greets_and_doubles_ff(line):
    line.displays[0].muted = True
    assert await all_that_arrives(line, await line.serve_telnet(), VOLUME) == (
        bytes.fromhex("FF FB 03 FF FD 03 FF FB 01 FF FE 01  DF 60 80 0E 01 FF FF CD")
    )


@pytest.mark.skipif(sys.platform != "linux", reason="needs a packet filter")
async def test_a_network_that_was_down_delivers_late(line):
    async with tcp_client(await line.serve_tcp()) as (_, writer):
        await until(lambda: line.clients)
        line.network(up=False)
        writer.write(MUTE)
        await asyncio.sleep(20)
        assert line.received == []
        line.network(up=True)
        await asyncio.to_thread(time.sleep, 0.8)  # the kernel keeps real time
        assert line.displays[0].muted


async def test_unplug_and_replug(line, tmp_path):
    link = tmp_path / "tty"
    addresses = [await line.serve_tcp(), await line.serve_pty(link)]
    await line.unplug()
    assert not link.is_symlink()
    with pytest.raises(ConnectionRefusedError):
        async with tcp_client(addresses[0]):
            pass
    assert await line.replug() == addresses
    assert link.is_char_device()


async def test_link_never_replaces_a_file(line, tmp_path):
    (tmp_path / "file").write_text("mine")
    with pytest.raises(FileExistsError):
        await line.serve_pty(tmp_path / "file")
    assert not line.attached


async def test_command_line():
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-m", "simulator", "--tcp", "0", "--on"),
        stdin=asyncio.subprocess.PIPE,
        stdout=asyncio.subprocess.PIPE,
        cwd=Path(__file__).parents[2],
    )
    try:
        url = (await process.stdout.readline()).decode().removeprefix("Listening on ")
        process.stdin.write(b"nonsense\nmute on\n")
        process.stdin.close()
        assert (await process.stdout.readline()).startswith(b"Error")
        assert b"muted" in await process.stdout.readline()
        async with tcp_client(url.strip()) as (reader, writer):
            writer.write(VOLUME)
            assert await reader.readexactly(7) == VOLUME_MUTED
    finally:
        process.terminate()
        output, _ = await process.communicate()
    assert process.returncode == 0
    assert b"1F 80 60 0E 00 0D  ->  DF 60 80 0E 01 FF CD" in output


async def test_busy_power_frame_counts_while_the_display_is_deaf(line):
    display = line.displays[0]
    display.type("power off")
    line.inject("busy")
    async with tcp_client(await line.serve_tcp()) as (_, writer):
        for _ in range(2):
            writer.write(bytes.fromhex("9F 80 60 4E 00 CD"))
            await asyncio.sleep(0.5)
    assert display.violations == ["power commands back to back: 9F 80 60 4E 00 CD"]
