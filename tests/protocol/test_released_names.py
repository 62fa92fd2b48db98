"""What a release offered to users of the protocol module goes on working."""

import asyncio

import pytest

from custom_components.plasma_rs232 import protocol
from simulator import make_display
from tests.families import soon

NAMES = """
    CHANNEL MODELS MUTE POWER PRODUCT_CODE RESPONDING SERIAL_NUMBER SOURCE
    STANDARD_VOLUME_LIMIT VOLUME Action Choice ClosedError Display DisplayOffError
    Findings Input InvalidValueError Keypad Kind Level Line Link LinkLostError Model
    NoReplyError Opener Order PlasmaError PortError QueueFullError RawResult Reading
    RefusedError Role Setting Text TimeOfDay Toggle Trigger Value Values
    found_inputs open_serial
"""
MEMBERS = """
    acknowledges check close drop_picture_commands examine expect_turn_on feedback
    findings fit is_current is_off is_readable is_remembered is_waiting latest
    learnt link model outdated read readings refresh remembered reports_power
    origin planner snapshots
    restore run send_raw set settings state step_volume until_ready volume wire_log
"""


@pytest.fixture
async def display(rig):
    model, sim = protocol.MODELS["px_50xr5"], make_display("px_50xr5")
    link = protocol.Link(await rig.line(sim).serve_tcp(), model.family.lines[0])
    await link.acquire()
    display = protocol.Display(model, link)
    await display.refresh(["source"], intrude=True)
    yield display, sim
    await display.close()
    await link.release()


async def test_every_name_is_there(display):
    assert set(NAMES.split()) <= set(protocol.__all__)
    assert set(MEMBERS.split()) <= set(dir(display[0]))


async def test_a_display_that_answers_has_feedback(display):
    assert (display[0].feedback, display[0].state["source"]) == (True, "video_1")


async def test_waiting_picture_commands_can_be_dropped(display):
    display, sim = display
    calls = [soon(display.set(*each)) for each in (("contrast", 5), ("bass", 2))]
    await asyncio.sleep(0)
    assert display.is_waiting("contrast")
    display.drop_picture_commands()
    assert (display.is_waiting("contrast"), display.is_waiting("bass")) == (False, True)
    await asyncio.gather(*calls)
    assert (sim.picture["contrast"], display.state["bass"]) == (0, 2)


@pytest.mark.parametrize("expected", [False, True])
async def test_a_turn_on_can_be_expected(display, expected):
    display, _ = display
    calls = [soon(display.set("power", False))]
    await asyncio.sleep(0)
    if expected:
        display.expect_turn_on()
    calls += [soon(display.set(*each)) for each in (("bass", 2), ("power", True))]
    await asyncio.gather(*calls)
    assert display.state["bass"] == (2 if expected else None)
