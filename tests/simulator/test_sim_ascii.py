"""The ASCII displays: modes, waiting times, IDs and reports."""

import asyncio
from itertools import count

import pytest

from simulator import make_display
from simulator.ascii_commands import COMMANDS

# Each conversation starts long after the waiting times of the one before.
LATER = count(0, 100)


def talk(chain, *frames, pause=10):
    """Send frames some seconds apart, and return the text of the last reply."""
    now = asyncio.get_running_loop().time() + next(LATER)
    for frame in frames:
        reply = chain[0].deliver(chain, f"\x02{frame}\x03".encode(), now)
        now += pause
    return reply.decode().strip("\x02\x03")


@pytest.fixture
def display():
    return make_display("pdp_503cmx", set_id="01")


def test_number_of_commands():
    # The manual lists UP1 to UP9 as one command, and DW1 to DW9 too.
    assert len(COMMANDS) - 16 == 140


async def test_levels_and_steps(display):
    talk([display], "01AJYCNT100", "01BRTUP0DW3", "*1TNTUPFAJN", "02AMY", "**VOL020")
    assert display.accepted[:3] == ["AJY", "CNT100", "BRT"]
    assert [display.picture[x] for x in ("contrast", "brightness", "tint")] == [
        100,
        135,
        60,
    ]
    assert (display.volume, display.muted, display.adjusting) == (20, False, False)
    assert not display.violations


@pytest.mark.parametrize(
    ("frames", "pause", "problem"),
    [
        (["01CNT100"], 0, "adjustment mode"),
        (["01IN2", "01AMY"], 2.9, "waiting time"),
        (["01AJY", "01PCN", "01AMY"], 2.9, "waiting time of PCN"),
        (["01PON", "01AMY"], 5.9, "waiting time"),
        (["01GSS", "01AMY"], 1.9, "waiting time"),
        (["01IN2AJYCNT"], 0, "frame to itself"),
        (["01AMYAMNAMYAMN"], 0, "more than three"),
        (["01AJY", "01SV2030"], 0, "another input"),
        (["01AJY", "01TNT061"], 0, "out of range"),
        (["01AJY", "01UP1"], 0, "no level"),
        (["01XYZ"], 0, "unknown"),
        (["**GSS"], 0, "real ID"),
    ],
)
async def test_violation(display, frames, pause, problem):
    assert talk([display], *frames, pause=pause) == ""
    (violation,) = display.violations
    assert problem in violation
    assert frames[-1][2:] not in display.accepted


async def test_reports(display):
    assert talk([display], "01GPS") == "128128128016032"
    assert talk([display], "01IN4", "01GSS") == "310PUNTVA2MPWY00H352IN426060606060"
    display.type("temperature 50")
    assert talk([display], "01GSO") == "PWN1FMN0800800801001NAPDP-503CMX  1090012340"


async def test_dummy_fields_are_wrong(display):
    on_pc = talk([display], "01GWB")
    on_video = talk([display], "01AJY", "01CP1", "01GWB")
    assert len(on_pc) == 66
    assert on_pc[12:15] != on_video[12:15] == "064"


async def test_standby(display):
    assert talk([display], "01AJY", "01FMY", "01POF", "01AMY", "01GWB") == ""
    assert (display.adjusting, display.muted, display.screen) == (False, False, "white")


async def test_ids_are_given_down_a_chain():
    chain = [make_display("pdp_433cmx") for _ in range(3)]
    assert talk(chain, "01GSS") == ""
    talk(chain, "**AJY", "01IDS", "**AJY", "0aIDS", "**AJN")
    assert [d.set_id for d in chain] == ["01", "0A", None]
    talk(chain, "**AJY", "**IDC")
    assert [d.set_id for d in chain] == [None] * 3
    assert not any(d.violations for d in chain)
