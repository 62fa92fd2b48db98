"""Whatever happens in whatever order, Home Assistant ends up agreeing with the display."""

import asyncio

from hypothesis import HealthCheck, Phase, given, seed, settings, strategies as st
import pytest

from homeassistant.exceptions import HomeAssistantError

from tests.rig import ASCII

FAULTS = ("drop", "ignore", "delay", "split", "truncate", "corrupt", "echo", "busy", "noise", "hang_up")  # fmt: skip
INPUTS = {
    "px_50xr5": {"video_2": "Video 2", "hdmi_1": "HDMI 1", "video_1": "Video 1"},
    ASCII: {"input_1": "Input 1", "input_3": "Input 3", "input_4": "Input 4"},
}
# Five unanswered requests and a poll, which on ASCII models are slow.
SETTLE = {"px_50xr5": 8, ASCII: 25}


def stories(model):
    """Return seeded lists of (what happens, its argument, the pause after it)."""
    inputs, levels = st.sampled_from(list(INPUTS[model])), st.integers(0, 20)
    switches = st.sampled_from(["on", "on", "off"])
    arguments = {
        **dict.fromkeys(("power", "mute", "remote power", "remote mute"), switches),
        **dict.fromkeys(("input", "remote input"), inputs),
        **dict.fromkeys(
            ("volume", "contrast", "remote volume", "remote contrast"), levels
        ),
        "remote mains": switches,
        "fault": st.sampled_from(FAULTS),
        "line": st.sampled_from(["hang_up", "half_open"]),
    }
    pauses = st.sampled_from([0, 0, 0.01, 0.3, 2, 7])
    step = st.one_of(st.tuples(st.just(k), v, pauses) for k, v in arguments.items())
    found = []

    # Collected first, since hypothesis cannot drive a running Home Assistant.
    @seed(232)
    @settings(
        max_examples=12,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(st.lists(step, min_size=12, max_size=25))
    def collect(story):
        found.append(story)

    collect()
    return found


def start(tv, what, argument):
    """Make one thing happen, and return the call to wait for, if it is one."""
    if what.startswith("remote"):
        tv.sim.type(f"{what.removeprefix('remote ')} {argument}")
    elif what == "fault":
        tv.line.inject(argument, 2)
    elif what == "line":
        getattr(tv.line, argument)()
    else:
        return {
            "power": lambda: tv.call(f"turn_{argument}"),
            "mute": lambda: tv.call("volume_mute", is_volume_muted=argument == "on"),
            "input": lambda: tv.call("select_source", source=argument),
            "volume": lambda: tv.set_volume(argument),
            "contrast": lambda: tv.set("contrast", argument),
        }[what]()
    return None


@pytest.mark.parametrize("model", INPUTS)
async def test_home_assistant_and_the_display_agree(rig, model):
    tv = await rig.add(model)
    sim = tv.sim
    for story in stories(model):
        calls = []
        for what, argument, pause in story:
            if call := start(tv, what, argument):
                calls.append(asyncio.create_task(call))
            await asyncio.sleep(pause)
        for result in await asyncio.gather(*calls, return_exceptions=True):
            assert result is None or isinstance(result, HomeAssistantError), story
        tv.line.clear_faults()
        await asyncio.sleep(SETTLE[model])

        assert tv.state() == ("on" if sim.on else "off"), story
        if sim.on:
            assert tv.attributes["source"] == INPUTS[model][sim.input], story
            assert tv.state("contrast") == str(sim.picture["contrast"]), story
        if sim.on and model != ASCII:
            assert tv.attributes["is_volume_muted"] == sim.muted, story
            assert sim.muted or tv.attributes["volume_level"] == sim.volume / 42, story
        # Nothing tells us when a fault has swallowed the frame that enters the mode.
        sim.violations[:] = [v for v in sim.violations if "adjustment mode" not in v]
        sim.type("mains on")
        sim.type("power on")
        await asyncio.sleep(8)
