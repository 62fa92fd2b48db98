"""The blueprint that gives a display one picture by day and another at night."""

import asyncio

import pytest

from tests.families import KURO, MONITOR, NEC, OLDER_NEC, PANASONIC

from .owner import FRAMES, sent, told, use

LIGHT = "sensor.light"
NORMAL = "DF 80 60 0A 01 01 CB"
THEATER_1 = "DF 80 60 0A 01 02 CC"
THEATER_2 = "DF 80 60 0A 01 03 CD"
# The manuals have these commands for the picture by day, and at night.
PICTURES = {
    NEC: (NORMAL, THEATER_1),
    OLDER_NEC: (NORMAL, THEATER_1),
    MONITOR: ("CNT140", "CNT090"),
    KURO: ("AVSS01", "AVSS03"),
}
every_kind_with_a_picture = pytest.mark.parametrize("kind", PICTURES, ids=str)


def sun(hass, where):
    hass.states.async_set("sun.sun", f"{where}_horizon")


@pytest.fixture
def automated(hass, rig, install):
    """Return a way to get a display with the automation, by day."""

    async def automated(kind, how=None, **inputs):
        tv = await kind.add(rig, **how or {})
        if kind is MONITOR:
            inputs = {
                "slider": "contrast",
                "day_level": 140,
                "night_level": 90,
            } | inputs
        if slider := inputs.get("slider"):
            inputs["slider"] = tv.entity_id(slider) if slider in tv.entities else slider
        sun(hass, "above")
        await install(
            {"alias": "Picture"} | use("day_and_night", display=tv.player, **inputs)
        )
        return tv

    return automated


async def after(seconds, tv):
    await asyncio.sleep(seconds)
    return sent(tv)


@every_kind_with_a_picture
async def test_it_follows_the_sun(hass, automated, kind, caplog):
    tv = await automated(kind)
    day, night = PICTURES[kind]
    for where, picture in (("below", night), ("above", day)):
        sun(hass, where)
        assert await after(130, tv) == [picture]
    assert "ERROR" not in caplog.text


@every_kind_with_a_picture
async def test_it_never_wakes_the_display_and_waits_for_power_on(
    hass, automated, kind, caplog
):
    tv = await automated(kind, {"on": False, "options": {"turn_on_with_input": True}})
    sun(hass, "below")
    assert await after(130, tv) == []
    tv.sim.type("power on")
    assert await after(45, tv) == [PICTURES[kind][1]]
    assert "ERROR" not in caplog.text


@every_kind_with_a_picture
async def test_each_input_gets_the_picture(automated, kind):
    tv = await automated(kind)
    await tv.call("select_source", source=kind.name(1))
    assert (await after(15, tv))[1:] == [PICTURES[kind][0]]
    await tv.call("volume_set", volume_level=0.1)
    assert len(await after(15, tv)) == 1


async def test_an_input_that_the_remote_chooses(automated):
    tv = await automated(NEC, day_mode="theater_2")
    tv.sim.type("input hdmi_1")
    assert await after(5, tv) == [THEATER_2]


async def test_a_standby_that_no_poll_has_seen(hass, automated, caplog):
    tv = await automated(NEC, {"options": {"poll_interval": 300}})
    tv.sim.type("power off")
    sun(hass, "below")
    assert (await after(130, tv), tv.sim.on) == ([], False)
    assert "ERROR" not in caplog.text


async def test_a_light_sensor_goes_before_the_sun(hass, automated):
    hass.states.async_set(LIGHT, "300")
    tv = await automated(KURO, light_sensor=LIGHT, dark_below=50)
    sun(hass, "below")
    for lux, seconds, pictures in [
        ("3", 100, []),  # A cloud passes.
        ("50", 130, ["AVSS01"]),
        ("49.5", 60, []),
        ("12", 70, ["AVSS03"]),
        ("80", 130, ["AVSS01"]),
        ("unavailable", 130, ["AVSS03"]),
    ]:
        hass.states.async_set(LIGHT, lux)
        assert await after(seconds, tv) == pictures, lux


async def test_a_mode_and_a_slider_together(automated):
    tv = await automated(NEC, slider="contrast", day_level=0, night_level=-20)
    tv.sim.pictures["hdmi_1"]["contrast"] = 7
    tv.sim.type("input hdmi_1")
    assert await after(5, tv) == [NORMAL, "DF 80 60 7F 03 01 07 00 49"]


async def test_an_input_that_refuses_the_mode_still_gets_the_slider(automated):
    tv = await automated(NEC, slider="contrast", day_level=5)
    tv.line.inject("busy", 1000, match=bytes.fromhex("60 0A"))
    tv.sim.type("input pc")
    await asyncio.sleep(15)
    assert tv.sim.pictures["pc"]["contrast"] == 5


async def test_half_of_the_day_can_be_left_as_it_is(automated, caplog):
    tv = await automated(NEC, day_mode="unchanged", slider="contrast", night_level=-20)
    tv.sim.type("input hdmi_1")
    assert await after(5, tv) == []
    assert "ERROR" not in caplog.text


@every_kind_with_a_picture
async def test_an_input_is_left_alone_at_power_on(automated, kind):
    tv = await automated(kind, {"on": False}, skipped_sources=[kind.name(0)])
    await tv.call("turn_on")
    assert await after(45, tv) == [FRAMES[kind][0]]


async def test_inputs_to_leave_alone_go_by_any_name(hass, automated):
    names = {"inputs": {"input_3": "2.10", "input_4": "Xbox"}}
    tv = await automated(KURO, {"options": names}, skipped_sources=["2.10", "input4"])
    for name in ("2.10", "Xbox"):
        await tv.call("select_source", source=name)
        assert len(await after(10, tv)) == 1
    await tv.call("select_source", source="Input 1")
    assert await after(10, tv) == ["INPS01", "AVSS01"]
    tv.sim.type("input input_4")  # A television does not tell of this by itself.
    sun(hass, "below")
    assert await after(130, tv) == []


async def test_a_display_that_cannot_answer(automated):
    tv = await automated(NEC, {"on": False, "data": {"one_way": True}})
    await tv.call("turn_on")
    assert await after(15, tv) == [FRAMES[NEC][0], NORMAL]


@pytest.mark.parametrize(
    ("kind", "inputs", "words"),
    [
        (NEC, {"night_mode": "movie"}, "It has: normal, theater 1, theater 2,"),
        (MONITOR, {"day_mode": "normal"}, "It has: none."),
        (MONITOR, {"slider": ""}, "has no picture mode. Choose a slider"),
        (PANASONIC, {}, "has no picture mode."),
        (NEC, {"slider": "contrast"}, "give it a value"),
        (NEC, {"slider": "number.deleted", "day_level": 1}, "Choose the slider"),
        (NEC, {"slider": "contrast", "night_level": 21}, "from -52 to 20."),
        (MONITOR, {"night_level": -1}, "from 0 to 255."),
        (KURO, {"skipped_sources": ["Betamax"]}, "has no input called"),
    ],
    ids=str,
)
async def test_the_owner_is_told_what_cannot_work(hass, automated, kind, inputs, words):
    tv = await automated(kind, **inputs)
    await tv.call("select_source", source=kind.name(1))
    assert len(await after(10, tv)) == 1
    ((title, message),) = told(hass)
    assert title == "Picture"
    assert words in message


async def test_the_notification_goes_once_it_is_mended(hass, automated):
    tv = await automated(NEC, skipped_sources=["Xbox"])
    tv.sim.type("input video_2")
    assert (await after(5, tv), len(told(hass))) == ([], 1)
    options = {"inputs": {"hdmi_1": "Xbox"}}
    hass.config_entries.async_update_entry(tv.entry, options=options)
    await tv.reload()
    assert (await after(5, tv), told(hass)) == ([NORMAL], [])
