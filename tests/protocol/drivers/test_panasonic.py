"""Panasonic's TH series: its frames, and what each kind of silence comes to."""

import asyncio

import pytest

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from tests.families import apply
from tests.rig import fails

TH_4, TH_6, TH_11, TH_50 = (f"panasonic_th_{n}" for n in (4, 6, 11, 50))
OTHER = "panasonic_other"
OPTIONAL = ("QAV", "QAM", "QVM")

# The sources differ on each of these.
with_any_habit = pytest.mark.parametrize(
    "habits",
    [
        {},
        {"lacks": OPTIONAL},
        {"lacks": OPTIONAL, "ignores_unknown": True},
        {"same_value_answered": True, "silent_in_standby": False},
    ],
    ids=["usual", "lacks", "ignores", "later"],
)


async def settled(rig, model=TH_6, **how):
    tv = await rig.add(model, **how)
    await asyncio.sleep(40)
    tv.line.received.clear()
    return tv


def sent(tv):
    """Return the frames since the last look, less the queries."""
    frames = [frame for _, frame in tv.line.received if frame[1:2] != b"Q"]
    tv.line.received.clear()
    return frames


async def seconds(call):
    began = asyncio.get_running_loop().time()
    await call
    return asyncio.get_running_loop().time() - began


@pytest.mark.parametrize(
    ("model", "codes"),
    [
        (TH_4, {"Component": b"IIS:YP1", "PC": b"IIS:RG1", "Video": b"IIS:VID"}),
        (TH_6, {"Slot 2": b"IMS:SL2", "Slot 3": b"IMS:SL3", "PC": b"IMS:PC1", "Slot 1": b"IMS:SL1"}),
        (TH_11, {"Slot 2": b"IMS:SL2", "Slot 3": b"IMS:SL3", "PC": b"IMS:PC1", "Slot 1A": b"IMS:SL1A", "Slot 1B": b"IMS:SL1B", "Slot 2A": b"IMS:SL2A", "Slot 2B": b"IMS:SL2B", "Slot 1": b"IMS:SL1"}),
        (TH_50, {"Slot 1A": b"IMS:S1A", "Slot 1B": b"IMS:S1B", "Video": b"IMS:VD1", "Component": b"IMS:YP1", "HDMI 1": b"IMS:HM1", "DVI": b"IMS:DV1", "PC": b"IMS:PC1", "Network": b"IMS:NW1", "Slot 1": b"IMS:SL1"}),
    ],
)  # fmt: skip
async def test_the_inputs_of_each_series(rig, model, codes):
    tv = await settled(rig, model)
    assert set(tv.attributes["source_list"]) == set(codes)
    for name, code in codes.items():
        await tv.call("select_source", source=name)
        await asyncio.sleep(3)
        assert (sent(tv), tv.attributes["source"]) == ([b"\x02" + code + b"\x03"], name)
    assert ("screen_mode" in tv.entities) is (model != TH_50)


@with_any_habit
async def test_every_other_command(rig, habits):
    tv = await settled(rig, on=False, **habits)
    await tv.call("turn_on")
    for level in (1, 5 / 63):
        await tv.call("volume_set", volume_level=level)
    await tv.call("volume_up")
    await tv.call("volume_down")
    for on in (True, False):
        await tv.call("volume_mute", is_volume_muted=on)
        await tv.set("picture_off", on)
    for mode in ("4_3", "zoom", "just", "auto", "full"):
        await tv.set("screen_mode", mode)
    assert tv.attributes["volume_level"] == pytest.approx(5 / 63)
    await tv.call("turn_off")
    texts = "PON AVL:63 AVL:05 AUU AUD AMT:1 VMT:1 AMT:0 VMT:0"
    texts += " DAM:NORM DAM:ZOOM DAM:JUST DAM:SELF DAM:FULL POF"
    assert sent(tv) == [f"\x02{text}\x03".encode() for text in texts.split()]


async def test_the_volume_limit_holds_for_steps(rig):
    tv = await settled(rig, options={"volume_limit": 11})
    for _ in range(3):
        await tv.call("volume_up")
    assert (tv.sim.volume, tv.attributes["volume_level"]) == (11, 1)


async def test_the_remote_is_followed(rig):
    tv = await settled(rig)
    tv.sim.input, tv.sim.volume, tv.sim.muted = "pc", 21, True
    tv.sim.picture_off, tv.sim.picture["screen_mode"] = True, "JUST"
    await asyncio.sleep(2.5)
    shown = tv.attributes
    assert (shown["source"], shown["is_volume_muted"]) == ("PC", True)
    assert shown["volume_level"] == pytest.approx(1 / 3)
    assert (tv.state("picture_off"), tv.state("screen_mode")) == ("on", "just")
    tv.sim.override["QAV"] = "QAV:042"
    await asyncio.sleep(2.5)
    assert tv.attributes["volume_level"] == pytest.approx(2 / 3)


@pytest.mark.parametrize("ignores_unknown", [False, True])
async def test_what_is_not_answered_is_remembered(rig, ignores_unknown):
    tv = await settled(rig, TH_4, lacks=OPTIONAL, ignores_unknown=ignores_unknown)
    await tv.call("volume_set", volume_level=1 / 3)
    await tv.call("select_source", source="PC")
    await asyncio.sleep(10)
    asked = {frame[1:-1] for _, frame in tv.line.received if frame[1:2] == b"Q"}
    assert asked == {b"QPW", b"QAS"}
    await tv.reload()
    assert tv.attributes["source"] == "PC"
    assert tv.attributes["volume_level"] == pytest.approx(1 / 3)


@with_any_habit
@pytest.mark.parametrize("model", [TH_4, TH_6])
async def test_a_scene_that_changes_nothing_is_quick(rig, scenes, model, habits):
    tv = await settled(rig, model, **habits)
    player = {"state": "on", "source": "PC", "volume_level": 1, "is_volume_muted": True}
    scene = {
        tv.player: player,
        tv.entity_id("screen_mode"): "zoom",
        tv.entity_id("picture_off"): "on",
    }
    await apply(tv, scene)
    await asyncio.sleep(5)
    # A command that could be answered late is given 5 s, and here there are five.
    assert await seconds(apply(tv, scene)) < (3.5 if "lacks" in habits else 1.5)
    assert (tv.sim.input, tv.sim.volume, tv.sim.muted) == ("pc", 63, True)


@with_any_habit
@pytest.mark.parametrize("model", [TH_4, TH_6])
@pytest.mark.parametrize("fate", ["mains off", "power off"])
@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("select_source", {"source": "PC"}),
        ("volume_set", {"volume_level": 1}),
        ("volume_set", {"volume_level": 0.5}),
        ("volume_up", {}),
    ],
)
async def test_a_dead_display_never_succeeds(rig, model, habits, fate, action, data):
    tv = await rig.add(model, **habits)
    await tv.call("select_source", source="PC")
    await tv.call("volume_set", volume_level=1)
    await asyncio.sleep(20)
    tv.sim.cool_down = 0
    tv.sim.type(fate)
    with pytest.raises(HomeAssistantError, match=r"did not answer|is off"):
        await tv.call(action, **data)


@with_any_habit
@pytest.mark.parametrize("fault", ["ignore", "drop"])
@pytest.mark.parametrize("known", [False, True])
async def test_a_lost_command_or_reply(rig, habits, fault, known):
    tv = await settled(rig, **habits)
    if known:
        await tv.call("volume_set", volume_level=1)
    tv.line.inject(fault, match=b"AVL")
    await tv.call("volume_set", volume_level=1 / 3)
    assert tv.sim.volume == 21


@with_any_habit
@pytest.mark.parametrize("model", [TH_4, TH_6])
async def test_a_reply_may_take_seconds(rig, model, habits):
    tv = await settled(rig, model, **habits)
    for source in ("PC", tv.attributes["source_list"][0]):
        tv.line.inject("delay", seconds=2.4 if source == "PC" else 4.5, match=b"\x02I")
        await tv.call("select_source", source=source)
        assert len(sent(tv)) == 1


@pytest.mark.parametrize("ignores_unknown", [False, True])
async def test_an_input_that_is_refused(rig, ignores_unknown):
    tv = await settled(rig, TH_11, dual_board=False, ignores_unknown=ignores_unknown)
    with fails("refused_input"):
        await tv.call("select_source", source="Slot 1A")
    assert tv.attributes["source"] == "Slot 1"


@with_any_habit
async def test_a_step_is_never_sent_twice(rig, habits):
    tv = await settled(rig, **habits)
    await tv.call("volume_set", volume_level=1)
    assert await seconds(tv.call("volume_up")) < 1
    tv.line.inject("ignore", match=b"AUD")
    with fails("no_reply"):
        await tv.call("volume_down")
    assert sent(tv) == [b"\x02AVL:63\x03", b"\x02AUU\x03", b"\x02AUD\x03"]


async def test_a_step_whose_reply_is_lost_is_found_to_have_landed(rig):
    tv = await settled(rig)
    tv.line.inject("drop", match=b"AUU")
    await tv.call("volume_up")
    assert (tv.sim.volume, tv.attributes["volume_level"]) == (11, 11 / 63)


@pytest.mark.parametrize("ignores_unknown", [False, True])
@pytest.mark.parametrize(
    ("model", "real", "found"),
    [
        (OTHER, OTHER, "PC, Video"),
        (OTHER, TH_4, "PC, Video, Component"),
        (OTHER, TH_50, "Slot 1, PC, Slot 1A, Slot 1B, Video, Component, HDMI 1, DVI, Network"),
        (TH_11, TH_6, "Slot 1, Slot 2, Slot 3, PC"),
        (TH_4, TH_4, "Video, Component, PC"),
    ],
)  # fmt: skip
async def test_the_check_finds_the_inputs(rig, model, real, found, ignores_unknown):
    tv = await settled(
        rig, real, data={"model": model}, ignores_unknown=ignores_unknown
    )
    await tv.call("select_source", source="PC")
    await tv.action("check_display")
    assert (tv.attributes["source_list"], tv.sim.input) == (found.split(", "), "pc")
    await tv.reload()
    for name in reversed(found.split(", ")[1:3]):
        if name != "PC":
            sent(tv)
            await tv.call("select_source", source=name)
            assert len(sent(tv)) == 1
            assert tv.sim.input == name.lower().replace(" ", "_")


async def test_raw_commands(rig):
    tv = await settled(rig, TH_4, lacks=OPTIONAL)

    async def send(command):
        return (await tv.action("send_command", command=command))["reply"]

    assert [await send(each) for each in ("qpw", " iis: rg1 ", "IIS:RG1")] == [
        *("QPW:1", "IIS", None)
    ]
    assert tv.attributes["source"] == "PC"
    assert await send("IIS") == "IIS"  # Bare, it goes to the next input.
    assert (tv.sim.input, tv.attributes.get("source")) == ("video", None)
    with fails("refused"):
        await send("XYZ")
    with fails("raw_not_panasonic", ServiceValidationError):
        await send("AVL20")
    tv.line.inject("drop", 99, match=b"QAS")
    with fails("no_reply"):
        await send("QAS")


async def test_send_only(rig):
    tv = await rig.add(TH_6, data={"one_way": True}, on=False)
    await tv.call("turn_on")
    await tv.call("select_source", source="PC")
    await tv.action("send_command", command="AMT:1")
    await asyncio.sleep(1)
    assert [frame[1:-1] for _, frame in tv.line.received] == [
        b"PON",
        b"IMS:PC1",
        b"AMT:1",
    ]


async def test_there_is_no_panel_refresh(rig):
    tv = await settled(rig)
    with fails("no_panel_refresh", ServiceValidationError):
        await tv.action("refresh_panel")
    assert sent(tv) == []


async def test_a_value_that_a_poll_finds_readable_in_the_middle_of_its_command(rig):
    tv = await rig.add(TH_6, on=False)
    polled = asyncio.Event()
    tv.line.monitor = lambda frame, *_: frame == b"\x02QAV\x03" and polled.set()
    await tv.call("turn_on")
    await polled.wait()
    await tv.call("volume_mute", is_volume_muted=False)
    assert (tv.attributes["is_volume_muted"], tv.sim.muted) == (False, False)


async def test_the_last_inputs_mode_is_no_reason_to_wait_out_a_silence(rig):
    tv = await settled(rig)
    await tv.set("screen_mode", "zoom")
    await tv.call("select_source", source="Slot 2")
    assert await seconds(tv.set("screen_mode", "full")) < 0.1
    assert sent(tv) == [b"\x02DAM:ZOOM\x03", b"\x02IMS:SL2\x03"]
