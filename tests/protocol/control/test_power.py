"""The latest call wins, and then the display is believed."""

import asyncio
from itertools import pairwise

import pytest

from tests.rig import ASCII, fails, until

BINARY, TV = "px_50xr5", "krp_500a"
SOURCE = {BINARY: ("HDMI 1", "hdmi_1"), ASCII: ("Input 3", "input_3"), TV: ("PC", "pc")}
POWER_FRAMES = (b"\x60\x4e", b"\x60\x4f", b"PON", b"POF")

every_protocol = pytest.mark.parametrize("model", SOURCE)
acknowledging = pytest.mark.parametrize("model", [BINARY, TV])


def power_commands(tv):
    return [
        at for at, frame in tv.line.received if any(p in frame for p in POWER_FRAMES)
    ]


async def watch_a_film(tv, model):
    await tv.call("turn_on")
    await tv.call("select_source", source=SOURCE[model][0])
    await tv.call("volume_set", volume_level=0)
    assert (tv.sim.on, tv.sim.input, tv.sim.volume) == (True, SOURCE[model][1], 0)


@every_protocol
@pytest.mark.parametrize("seconds", [8, 14, 28])
async def test_a_smart_plug_is_switched_on_with_the_scene(rig, model, seconds):
    tv = await rig.add(model, on=False)
    tv.sim.type("mains off")
    await asyncio.sleep(60)
    states = tv.record()
    asyncio.get_running_loop().call_later(seconds, tv.sim.type, "mains on")
    await watch_a_film(tv, model)
    assert states == ["on"]


@every_protocol
@pytest.mark.parametrize(("wanted", "remote"), [("off", "on"), ("on", "off")])
async def test_the_remote_has_the_last_word(rig, model, wanted, remote):
    tv = await rig.add(model, on=wanted == "off", warm_up=3 if wanted == "off" else 1)
    await tv.call(f"turn_{wanted}")
    # Until an ASCII display has answered, nothing tells that it had come on.
    await asyncio.sleep(7 if (model, wanted) == (ASCII, "on") else 2)
    tv.sim.type(f"power {remote}")
    # For 10 s after power-on, a television's standby cannot be told from being busy.
    seconds = {BINARY: 5, TV: 9 if remote == "on" else 15, ASCII: 25}[model]
    await until(lambda: tv.state() == remote, seconds)
    await tv.call(f"turn_{wanted}")
    await until(lambda: tv.sim.on == (wanted == "on"), 10)


@every_protocol
async def test_a_second_turn_off_reaches_a_display_that_is_on_again(rig, model):
    tv = await rig.add(model)
    await tv.call("turn_off")
    await asyncio.sleep(2)
    tv.sim.type("power on")
    await asyncio.sleep(1)
    await tv.call("turn_off")
    await until(lambda: not tv.sim.on, 8)


@every_protocol
@pytest.mark.parametrize("cool_down", [8, 15, 25])
@pytest.mark.parametrize("by", ["us", "the remote"])
async def test_turn_on_outlasts_a_cool_down(rig, model, cool_down, by):
    tv = await rig.add(model, cool_down=cool_down)
    await tv.call("turn_off") if by == "us" else tv.sim.type("power off")
    await asyncio.sleep(2)
    await watch_a_film(tv, model)


@every_protocol
async def test_toggle_counts_from_the_last_wanted(rig, model):
    tv = await rig.add(model, cool_down=15)
    calls = []
    for _ in range(3):
        calls.append(asyncio.create_task(tv.call("toggle")))
        await asyncio.sleep(2)
    await asyncio.gather(*calls)
    await asyncio.sleep(40)
    assert (tv.sim.on, tv.state()) == (False, "off")


@every_protocol
@pytest.mark.parametrize("again", [False, True])
async def test_a_warm_up_outlasts_a_reload(rig, model, again):
    tv = await rig.add(model, on=False, warm_up=20)
    await tv.call("turn_on")
    await asyncio.sleep(2)
    await tv.reload()
    assert tv.state() == "on"
    if again:
        await tv.call("turn_on")
    await tv.call("volume_set", volume_level=0)
    assert tv.sim.volume == 0


async def test_what_was_known_long_before_a_set_up_is_not_used(rig, hass):
    tv = await rig.add(ASCII)
    await hass.config_entries.async_unload(tv.entry.entry_id)
    tv.sim.type("power off")
    await asyncio.sleep(100)
    since = len(tv.line.received)
    await hass.config_entries.async_setup(tv.entry.entry_id)
    assert (tv.state(), len(tv.line.received) - since) == ("off", 2)


@acknowledging
@pytest.mark.parametrize("interval", [1, 300])
async def test_a_command_waits_out_the_remotes_warm_up(rig, model, interval):
    tv = await rig.add(model, on=False, warm_up=20, options={"poll_interval": interval})
    tv.sim.type("power on")
    await asyncio.sleep(5)
    await tv.call("volume_set", volume_level=0)
    assert tv.sim.volume == 0


@acknowledging
async def test_turn_off_in_the_remotes_warm_up_returns_and_is_repeated(
    rig, clock, model
):
    tv = await rig.add(model, on=False, warm_up=20)
    states = tv.record()
    tv.sim.type("power on")
    await asyncio.sleep(7)
    began = clock.now
    await tv.call("turn_off")
    assert clock.now - began < 0.1
    await until(lambda: not tv.sim.on, 15)
    await asyncio.sleep(5)
    assert states == []


@every_protocol
async def test_turn_off_to_a_silent_display_never_fights_the_remote(rig, clock, model):
    tv = await rig.add(model, on=False, silent_in_standby=True)
    await asyncio.sleep(40)
    began = clock.now
    await tv.call("turn_off")
    assert clock.now - began < 0.1
    await asyncio.sleep(5)
    tv.sim.type("power on")
    await asyncio.sleep(40)
    assert (tv.sim.on, tv.state()) == (True, "on")


@acknowledging
async def test_turn_on_fails_only_after_30_seconds(rig, clock, model):
    tv = await rig.add(model, on=False, silent_in_standby=True)
    tv.sim.type("mains off")
    began = clock.now
    with fails("no_reply"):
        await tv.call("turn_on")
    assert 30 <= clock.now - began < 35


async def test_a_turn_on_that_is_cancelled_is_over(rig):
    tv = await rig.add(on=False)
    tv.sim.type("mains off")
    call = asyncio.create_task(tv.call("turn_on"))
    await asyncio.sleep(5)
    call.cancel()
    tv.sim.type("mains on")
    await asyncio.sleep(10)
    assert tv.took() == []


async def test_a_turn_on_is_not_repeated_long_after_a_lost_link(rig):
    tv = await rig.add(ASCII, on=False)
    tv.line.inject("ignore", match=b"PON")
    await tv.call("turn_on")
    await tv.line.unplug()
    await asyncio.sleep(120)
    await tv.line.replug()
    await asyncio.sleep(30)
    assert (tv.sim.on, tv.state()) == (False, "off")


@acknowledging
@pytest.mark.parametrize("fault", [None, "busy", "ignore"])
async def test_power_commands_keep_their_distance(rig, model, fault):
    tv = await rig.add(model, warm_up=0, cool_down=0)
    if fault:
        tv.line.inject(fault, 3, match=b"POF" if model == TV else POWER_FRAMES[1])
    for action in ("turn_off", "turn_on", "turn_off"):
        await tv.call(action)
    await tv.action("send_command", command="PON" if model == TV else "9F 80 60 4E 00")
    times = power_commands(tv)
    assert len(times) == (7 if fault else 4)
    assert min(second - first for first, second in pairwise(times)) >= 1.5


@acknowledging
@pytest.mark.parametrize("warm_up", [3 + tenth / 10 for tenth in range(0, 8, 2)])
async def test_the_end_of_a_warm_up_is_seen_soon(rig, clock, model, warm_up):
    tv = await rig.add(model, on=False, warm_up=warm_up)
    await tv.call("turn_on")
    await tv.call("select_source", source=SOURCE[model][0])
    (began,) = power_commands(tv)
    sent = next(at for at, f in tv.line.received if b"\x60\x47" in f or b"INPS" in f)
    assert sent - began - warm_up < 0.7
    assert sum(began < at < began + 3 for at, _ in tv.line.received) <= 9


async def test_a_display_that_says_on_before_it_takes_commands(rig):
    tv = await rig.add(on=False, warm_up=0)
    tv.line.inject("busy", 1000, match=bytes.fromhex("60 41"))
    tv.line.inject("busy", 1000, match=bytes.fromhex("60 7F"))
    asyncio.get_running_loop().call_later(6, tv.line.clear_faults)
    await tv.call("turn_on")
    await tv.set_volume(20)
    assert tv.sim.volume == 20


async def test_a_display_that_never_seems_ready_gets_its_commands(rig, clock):
    tv = await rig.add(on=False)
    tv.line.inject("busy", 1000, match=bytes.fromhex("60 41"))
    states = tv.record()
    await tv.call("turn_on")
    async with asyncio.timeout(30):
        await tv.set_volume(20)
    assert (states, tv.sim.volume) == (["on"], 20)


@pytest.mark.parametrize(
    ("trouble", "warm_up", "seconds"),
    [("mains off", 3, 56), ("reports standby", 3, 10), ("reports standby", 0, 20)],
)
async def test_a_display_that_never_comes_on(rig, clock, trouble, warm_up, seconds):
    tv = await rig.add(on=False, warm_up=warm_up)
    states = tv.record()
    await tv.call("turn_on")
    if trouble == "mains off":
        tv.sim.type(trouble)
    else:
        tv.sim.override[0x88] = b"\x04"
    began = clock.now
    with fails("display_off"):
        await tv.set_volume(20)
    assert clock.now - began == pytest.approx(seconds, abs=1.5)
    assert states == ["on", "off"]


@pytest.mark.parametrize(
    ("wanted", "report", "frame"),
    [("off", b"\x00", "9F 80 60 4F 00 CE"), ("on", b"\x04", "9F 80 60 4E 00 CD")],
)
async def test_a_slow_report_changes_nothing_and_swallows_no_call(
    rig, wanted, report, frame
):
    tv = await rig.add(on=wanted == "off", warm_up=0, cool_down=0)
    states = tv.record()
    tv.sim.override[0x88] = report
    for _ in range(2):
        await tv.call(f"turn_{wanted}")
        await asyncio.sleep(5)
    tv.sim.override.clear()
    await asyncio.sleep(30)
    assert (states, tv.took()) == ([wanted], [frame] * 2)


@pytest.mark.parametrize("silent", [False, True])
async def test_responding_goes_off_only_if_standby_is_silent(rig, silent):
    tv = await rig.add(cool_down=25, silent_in_standby=silent)
    changes = tv.record("responding")
    await tv.call("turn_off")
    await asyncio.sleep(32)
    assert changes == (["off"] if silent else [])


async def test_a_lost_link_does_not_shorten_the_distance(rig):
    tv = await rig.add(on=False)
    tv.line.inject("ignore", match=POWER_FRAMES[0])
    first = asyncio.create_task(tv.call("turn_on"))
    await until(lambda: power_commands(tv), 1)
    await tv.line.unplug()
    with fails("link_lost"):
        await first
    await tv.line.replug()
    await until(lambda: tv.state() == "off", 1)
    await tv.call("turn_on")
    earlier, later = power_commands(tv)
    assert later - earlier >= 1.5


async def test_a_display_that_goes_on_answering_is_believed_after_20_seconds(rig):
    tv = await rig.add(ASCII)
    tv.line.inject("ignore", match=b"POF")
    await tv.call("turn_off")
    assert await until(lambda: tv.state() == "on", 23) >= 20


async def test_a_turn_off_that_a_silence_has_met_is_not_sent(rig):
    tv = await rig.add(ASCII)
    for _ in range(2):
        await tv.call("turn_off")
    await asyncio.sleep(30)
    assert tv.took() == ["POF"]


async def test_a_standby_report_corrects_the_idea_that_standby_is_silent(rig):
    tv = await rig.add(on=False, warm_up=20)
    for typed, seconds in [
        *(("mains off", 40), ("mains on", 3), ("power on", 25)),
        *(("power off", 1), ("power on", 7)),
    ]:
        tv.sim.type(typed)
        await asyncio.sleep(seconds)
    await tv.call("turn_off")
    await until(lambda: not tv.sim.on, 15)


async def test_a_poll_that_is_on_its_way_does_not_stand_in_for_a_call(rig):
    tv = await rig.add(ASCII)
    tv.line.inject("delay", seconds=0.3, match=b"GWB")
    since = len(tv.line.received)
    await until(lambda: len(tv.line.received) > since, 11)
    await asyncio.sleep(0.1)
    tv.sim.type("power off")
    await tv.call("turn_on")
    await until(lambda: tv.sim.on, 1)


async def test_a_turn_off_is_sent_after_a_warm_up_that_never_ended(rig):
    tv = await rig.add(on=False, silent_in_standby=True, warm_up=2)
    await asyncio.sleep(40)
    await tv.call("turn_on")
    tv.sim.type("power off")
    await asyncio.sleep(35)
    tv.sim.on = True  # the remote, and no request has seen it yet
    await tv.call("turn_off")
    await until(lambda: not tv.sim.on, 2)


@pytest.mark.parametrize(
    ("lost", "first", "then", "expected"),
    [
        (b"PON", "turn_on", "turn_off", (False, "off")),
        (b"POF", "turn_off", "turn_on", (True, "on")),
    ],
)
async def test_a_set_that_cannot_tell_obeys_the_call_after_a_lost_reply(
    rig, lost, first, then, expected
):
    tv = await rig.add("pro_1140hd")
    for action in ("turn_on", "turn_off"):
        await tv.call(action)
        await asyncio.sleep(10)
    tv.line.inject("drop", match=lost)
    unanswered = asyncio.create_task(tv.call(first))
    await asyncio.sleep(0.1)
    await asyncio.gather(unanswered, tv.call(then))
    await asyncio.sleep(70)
    assert (tv.sim.on, tv.state()) == expected


@pytest.mark.parametrize("model", ["pro_1140hd", TV, BINARY, "panasonic_th_6"])
@pytest.mark.parametrize(("pause", "warm_up"), [(2, 3), (6, 25), (15, 3), (15, 20)])
async def test_an_unanswered_power_on_may_have_ended_a_cool_down(
    rig, model, pause, warm_up
):
    tv = await rig.add(model, cool_down=0, warm_up=warm_up)
    await tv.call("turn_off")
    tv.line.inject("drop", 1000)
    await asyncio.sleep(pause)
    turning_on = asyncio.create_task(tv.call("turn_on"))
    await until(lambda: tv.sim.on, 5)
    tv.line.clear_faults()
    tv.line.received.clear()
    await asyncio.gather(turning_on, tv.call("turn_off"))
    await until(lambda: not tv.sim.on, warm_up + 3)
    await asyncio.sleep(70)
    assert (tv.sim.on, tv.state()) == (False, "off")
    assert len(power_commands(tv)) <= 2


async def test_a_set_that_cannot_tell_is_turned_off_after_a_reload(rig):
    tv = await rig.add("pro_1140hd")
    for action in ("turn_on", "turn_off"):
        await tv.call(action)
        await asyncio.sleep(9)
    turning_on = asyncio.create_task(tv.call("turn_on"))
    await asyncio.sleep(0.001)
    await tv.reload()
    await asyncio.gather(turning_on, return_exceptions=True)
    await asyncio.sleep(0.01)
    await tv.call("turn_off")
    await asyncio.sleep(70)
    assert (tv.sim.on, tv.state()) == (False, "off")


@pytest.mark.parametrize("model", ["panasonic_th_6", "px_50xr5", "krp_500a"])
@pytest.mark.parametrize("how", ["lost echo", "reload"])
@pytest.mark.parametrize("gap", [0.01, 1, 2])
async def test_a_power_on_without_an_answer_may_have_arrived(rig, model, how, gap):
    tv = await rig.add(model, on=False, warm_up=8)
    await asyncio.sleep(40)
    tv.line.inject("drop", match=bytes.fromhex("60 4E") if "px" in model else b"PON")
    turning_on = asyncio.create_task(tv.call("turn_on"))
    await until(lambda: tv.sim.on, 5)
    if how == "reload":
        await tv.reload()
    await asyncio.sleep(gap)
    await tv.call("turn_off")
    await asyncio.gather(turning_on, return_exceptions=True)
    await asyncio.sleep(70)
    assert (tv.sim.on, tv.state()) == (False, "off")
