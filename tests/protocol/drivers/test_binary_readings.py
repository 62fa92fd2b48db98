"""Every field of every binary reply, with bytes that were worked out from the manuals."""

import asyncio

import pytest

from homeassistant.helpers import device_registry as dr

from tests.rig import asked, until

SLOW_POLLS = {"poll_interval": 5}
AUDIO = "audio_1_input audio_2_input audio_3_input"


async def answer(tv, cmd2, data):
    """Have the display give this answer to a request, and wait until it has."""
    tv.sim.override[cmd2] = bytes.fromhex(data)
    since = len(tv.line.received)
    while cmd2 not in asked(tv.line, since):
        assert len(tv.line.received) < since + 200, "the request was never made"
        await asyncio.sleep(1)
    await asyncio.sleep(0.3)


async def check(tv, cmd2, keys, cases):
    """Check the entities' states after each answer; `?` stands for unknown."""
    for data, states in cases.items():
        await answer(tv, cmd2, data)
        expected = states.replace("?", "unknown").split()
        assert {key: tv.state(key) for key in keys.split()} == dict(
            zip(keys.split(), expected, strict=True)
        ), data


def requests(tv):
    return {frame.hex(" ").upper() for _, frame in tv.line.received}


EVERY_MODEL_IS_ASKED = {
    "1F 80 60 88 00 87",
    "1F 80 60 41 00 40",
    "1F 80 60 0E 00 0D",
    "1F 80 60 45 00 44",
    "1F 80 60 26 00 25",
    "1F 80 60 6F 00 6E",
    "1F 80 60 3F 00 3E",
    "1F 80 60 17 00 16",
    "1F 80 60 15 00 14",
}


async def test_picture_settings(rig, all_entities):
    tv = await rig.add(options=SLOW_POLLS)
    await check(
        tv,
        0x45,
        "red_bias green_bias blue_bias color tint sharpness contrast brightness "
        "red_drive green_drive blue_drive color_temperature",
        {
            "01 02 03 04 05 06 07 08 09 0A FF 01": "1 2 3 4 5 6 7 8 9 10 -1 medium",
            "D8 D8 D8 E0 E0 F0 CC E0 D8 D8 D8 00": (
                "-40 -40 -40 -32 -32 -16 -52 -32 -40 -40 -40 low"
            ),
            "1E 1E 1E 20 20 10 14 20 1E 1E 1E 02": (
                "30 30 30 32 32 16 20 32 30 30 30 high"
            ),
            "D7 02 03 04 05 06 15 08 09 0A 0B 03": "? 2 3 4 5 6 ? 8 9 10 11 medium_low",
            "01 02 03 04 05 06 07 08 09 0A 0B 04": "1 2 3 4 5 6 7 8 9 10 11 ?",
        },
    )
    assert requests(tv) == EVERY_MODEL_IS_ASKED


async def test_signal(rig, all_entities):
    tv = await rig.add(options=SLOW_POLLS)
    await check(
        tv,
        0x26,
        "horizontal_frequency vertical_frequency horizontal_sync vertical_sync "
        "signal signal_present pc_mode resolution",
        {
            "30 04 3C 00 01 02 01 00 04 00 03": (
                "48.4 60.0 positive negative 1024x768 on 1 1024x768"
            ),
            "FF 09 3B 09 02 01 80 56 05 01 03": (
                "255.9 59.9 negative positive 1366x769 on 128 1366x769"
            ),
            "21 08 3C 00 00 00 A6 80 07 38 04": "33.8 60.0 ? ? 1080i on ? 1920x1080",
            "00 00 00 00 00 00 00 00 00 00 00": "? ? ? ? no_signal off ? ?",
            "21 0A 3C 00 03 01 A7 80 07 38 04": "? 60.0 ? positive ? on ? 1920x1080",
        },
    )
    modes = """81=ntsc 82=ntsc_4_43 83=pal 84=pal_m 85=pal_n 86=pal_60 87=secam
        88=monochrome_60 89=monochrome_50 8A=? A0=480i A1=480p A2=576i A3=576p A4=720p
        A5=1035i"""
    await check(
        tv,
        0x26,
        "signal",
        {f"0F 07 3B 09 00 00 {m[:2]} 00 00 00 00": m[3:] for m in modes.split()},
    )


async def test_faults_volume_and_power(rig):
    tv = await rig.add(options=SLOW_POLLS)
    await check(
        tv,
        0x3F,
        "module_fault temperature_fault fan_fault temperature_sensor_fault",
        {
            "FE FF": "on off off off",
            "FB FF": "off on off off",
            "F7 FF": "off off on off",
            "EF FF": "off off off on",
            "1D 00": "off off off off",  # only the spare bits are clear
        },
    )

    for data, step, muted in (
        ("00", 0, False),
        ("2A", 42, False),
        ("0F", 15, False),
        ("FF", 15, True),
        ("2B", 15, False),
    ):
        await answer(tv, 0x0E, data)
        assert tv.attributes["volume_level"] == step / 42, data
        assert tv.attributes.get("is_volume_muted") is muted, data

    for data, state in (("04", "off"), ("00", "on"), ("07", "off"), ("FB", "on")):
        await answer(tv, 0x88, data)
        assert tv.state() == state, data


SELECT_CODES = {
    "01": "Video 1",
    "02": "Video 2",
    "05": "Component 1",
    "06": "Component 2",
    "07": "PC",
    "04": None,
    "0E": "HDMI 1",
    "1A": "HDMI 2",
}
READ_BACK_CODES = {
    "01": "Video 1",
    "02": "Video 2",
    "03": "Video 3",
    "04": "Component 1",
    "05": "PC 1",
    "06": "PC 2",
    "1A": None,
    "0C": "Component 2",
    "0E": "PC 3",
}
EARLY_XR_CODES = {"03": "Video 3", "08": "PC 2", "0C": "PC 3", "0E": "DVI"}
NEC_CODES = {"0A": "Component 1", "0D": "Component 2", "0F": "SCART"}


async def test_input_codes(rig, hass):
    for model, codes in (
        ("pd4201", SELECT_CODES),
        ("px_42xr4", SELECT_CODES),
        ("px_42xr3", SELECT_CODES | EARLY_XR_CODES),
        ("px_42vp4", READ_BACK_CODES | NEC_CODES),
        ("pdp_614mx", READ_BACK_CODES),
    ):
        tv = await rig.add(model, options=SLOW_POLLS)
        for code, source in codes.items():
            await answer(tv, 0x41, code)
            assert (tv.state(), tv.attributes.get("source")) == ("on", source), model
        await hass.config_entries.async_remove(tv.entry.entry_id)


async def test_audio_routing_on_marantz(rig, all_entities):
    tv = await rig.add("pd5001", options=SLOW_POLLS)
    await check(
        tv,
        0x6F,
        AUDIO,
        {
            "02 06 0E": "video_2 component_2 hdmi_1",
            "1A 07 05": "hdmi_2 pc component_1",
            "04 01 02": "? video_1 video_2",
        },
    )
    await check(
        tv,
        0x3A,
        "hdmi_1_audio hdmi_2_audio",
        {"01 02": "hdmi analog", "02 01": "analog hdmi", "20 02": "? analog"},
    )
    assert requests(tv) == EVERY_MODEL_IS_ASKED | {"1F 80 60 3A 00 39"}


async def test_audio_routing_and_wall_on_pioneer(rig, all_entities):
    tv = await rig.add("pdp_614mx", options=SLOW_POLLS)
    # Unlike its input request, this one answers with the codes that select.
    await check(
        tv,
        0x6F,
        AUDIO,
        {"03 05 06": "video_3 component_1 component_2", "07 08 0C": "pc_1 pc_2 pc_3"},
    )
    await check(
        tv,
        0x3B,
        "wall_layout wall_position wall_blanking",
        {
            "02 01 00": "1x1 1 off",
            "03 03 01": "2x2 4 on",
            "04 07 00": "3x3 1 off",
            "05 1F 00": "4x4 16 off",
            "06 38 02": "5x5 25 ?",
            "07 05 01": "? ? on",
        },
    )
    assert requests(tv) == EVERY_MODEL_IS_ASKED | {"1F 80 60 3B 00 3A"}


@pytest.mark.parametrize(
    ("model", "cases"),
    [
        ("px_50xr5", {"05 06 1A": "component_1 component_2 hdmi_2"}),
        (
            "px_42vm4",
            {
                "02 03 04": "video_2 video_3 component_1",
                "05 0E 0F": "pc_1 pc_3 scart",
                "0C 0A 07": "component_2 component_1 pc_1",
                # 06 is printed for PC 2 and for Component 2.
                "06 06 0D": "component_2 ? component_2",
            },
        ),
    ],
)
async def test_audio_routing_on_nec(rig, all_entities, model, cases):
    await check(await rig.add(model, options=SLOW_POLLS), 0x6F, AUDIO, cases)


async def test_product_code_and_serial_number(rig, hass):
    for name, serial, expected in (
        (
            "1F 27 80 05 00 27 21 05 10 96 96 96",
            "00 09 10 19 1A 23 24 29 01 02 03 04",
            ("PX-50XR5A", "09AJKTUZ1234"),
        ),
        (
            "06 01 82 1C 02 81 83 84 85 86 87 7F",
            "07 96 96 96 96 96 96 96 96 96 96 96",
            ("61XM2+/().'?", "7"),
        ),
    ):
        tv = await rig.add(on=False)
        tv.sim.override = {0x17: bytes.fromhex(name), 0x15: bytes.fromhex(serial)}
        tv.sim.type("power on")
        await asyncio.sleep(15)
        device = dr.async_get(hass).async_get(tv.entities[None].device_id)
        assert (device.model_id, device.serial_number) == expected


def replies(tv):
    """Return a list that collects what the display sends."""
    seen = []
    tv.line.monitor = lambda _request, reply, _: seen.append(reply.hex(" ").upper())
    return seen


async def test_acknowledgements_as_nec_prints_them(rig, all_entities):
    tv = await rig.add("px_50xr5", misprints=True)
    seen = replies(tv)
    for key, value, printed, state in (
        ("picture_mode", "bright", "7F 60 80 0A 05 6E", "bright"),
        ("picture_mode", "normal", "7F 60 80 0A 01 6A", "normal"),
        ("color_temperature", "high", "7F 60 80 00 02 61", "high"),
        ("color_temperature", "low", "7F 60 80 00 00 5F", "low"),
        ("picture_memory", "memory_2", "7F 60 80 38 01 98", "memory_2"),
        ("auto_picture", True, "7F 60 80 7F 03 03 08 00 EC", "on"),
    ):
        await tv.set(key, value)
        assert (seen.count(printed), tv.state(key)) == (1, state), key
    await tv.action("save_picture_memory", memory=2)
    assert seen.count("7F 60 80 25 01 85") == 1


async def test_the_wall_reply_as_pioneer_prints_it(rig, all_entities):
    tv = await rig.add("pdp_614mx", misprints=True, options=SLOW_POLLS)
    seen = replies(tv)
    await answer(tv, 0x3B, "04 0B 01")
    await until(lambda: tv.state("wall_layout") == "3x3", 2)
    assert (tv.state("wall_position"), tv.state("wall_blanking")) == ("5", "on")
    assert "7F 80 60 3B 02 04 0B 01 AC" in seen


async def test_replies_without_unit_ids(rig):
    """The Harris InfoCaster manual prints these for a PX-42VP4."""
    tv = await rig.add("px_42vp4", on=False)
    printed = {0x4E: "3F 00 00 4E 00 8D", 0x88: "7F 00 00 88 01 00 08"}
    tv.sim.receive = lambda frame, _: bytes.fromhex(printed.get(frame[3], ""))
    await until(lambda: tv.state() == "on", 3)

    printed[0x88] = "7F 00 00 88 01 04 0C"
    await until(lambda: tv.state() == "off", 30)
    seen = replies(tv)
    await tv.call("turn_on")
    assert (tv.state(), seen.count("3F 00 00 4E 00 8D")) == ("on", 1)
