"""A television on a pty, driven by python-kuro, which an owner wrote for a real set."""

import asyncio
from types import SimpleNamespace
from unittest.mock import patch

import kuro
from kuro.protocol import ResponseType
import pytest

from simulator import Line, make_display


@pytest.fixture
def tv():
    return make_display("pdp_lx5090", warm_up=0, cool_down=0)


@pytest.fixture
async def gateway(tv, clock):
    """Return the client, with its sleeps on the virtual clock."""
    loop = asyncio.get_running_loop()

    async def pass_time(seconds):
        # The clock stands still while the client's thread is at work, so move it.
        while not line.received:
            line.attached[0].read()
        line.received.clear()
        clock.now += seconds
        for _ in range(3):
            await asyncio.sleep(0)

    def sleep(seconds):
        asyncio.run_coroutine_threadsafe(pass_time(seconds), loop).result()

    line = Line([tv])
    gateway = kuro.Gateway(await line.serve_pty())
    with patch("kuro.time", SimpleNamespace(sleep=sleep)):
        yield gateway
    gateway.ser.close()
    await line.close()


async def test_commands(tv, gateway):
    def use():
        gateway.set_volume(30)
        gateway.volume_up()
        gateway.volume_up()
        gateway.volume_down()
        gateway.volume_mute(mute=True)
        gateway.set_input(kuro.InputType.PC)
        gateway.set_screen_mode(kuro.ScreenMode.WIDE2)
        gateway.video_mute(mute=True)
        gateway.osd_state_off()
        return kuro.AVSCommand(kuro.AVSType.PURE).execute(gateway)

    assert await asyncio.to_thread(use) is ResponseType.SUCCESS
    assert (tv.volume, tv.muted, tv.input) == (31, True, "pc")
    assert (tv.screen_mode, tv.picture_mode) == (12, 6)
    assert (tv.picture_off, tv.osd, tv.violations) == (True, False, [])
    assert gateway.is_muted is kuro.MutedState.ON


async def test_power(gateway):
    def use():
        return [gateway.executeCmd(x).name for x in ("POF", "VMT", "PON", "VMT", "ABC")]

    assert await asyncio.to_thread(use) == [
        *("SUCCESS", "NOT_PROCESSED", "SUCCESS", "SUCCESS", "ERROR")
    ]


async def test_every_code_that_the_client_lists(tv, gateway):
    tv.isf = True
    commands = [
        *(kuro.RemoteCommand(key) for key in kuro.RemoteCommandType),
        *(kuro.AVSCommand(mode) for mode in kuro.AVSType if mode.value),
        *(kuro.ScreenModeCommand(mode) for mode in kuro.ScreenMode if mode.value),
        *(kuro.InputCommand(source) for source in kuro.InputType if source.value),
    ]
    for command in commands:
        # Past its parser, which fails on any reply to a frame without an argument.
        frame = command.serialize()
        reply = await asyncio.to_thread(gateway.executeCommand, frame)
        assert reply == frame.decode().replace("**", "")
    assert len(tv.accepted) == 33 + 11 + 7 + 10
    assert (tv.input, tv.violations) == ("media_gallery", [])


async def test_where_the_client_differs(tv, gateway):
    def use():
        gateway.osd_state_off()
        replies = []
        for source in kuro.tuner_sub_input:
            gateway.executeCommand(kuro.InputCommand(source).serialize())
            reply = gateway.executeCommand(kuro.InputCommand().serialize())
            replies.append((source.value, reply[5:7]))
        step = kuro.ChangeChannelCommand(kuro.ChannelDirection.FORWARD)
        return replies, step.execute(gateway)

    replies, step = await asyncio.to_thread(use)
    assert replies == [("81", "81"), ("82", "83"), ("83", "84"), ("88", "88")]
    assert (step, tv.channel) == (ResponseType.EMPTY, 1)
