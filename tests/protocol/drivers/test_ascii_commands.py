"""Every ASCII command, as the PDP-503CMX's manual lists them."""

import asyncio

from tests.rig import ASCII

from .rows import ASCII_MODELS, actions_of, button, number, offered, select, switch

MANUAL = """
    AJN AJY AMN AMY BBY BHI BLW BR1 BR2 BR3 BR4 BR5 BR6 BRT BSL CFR CL1 CL2 CM1 CM2
    CNT COL CP1 CP2 CPH CT1 CT2 CT3 CT4 CT5 DIN DIY DOF DS2 DSP DW0 DWn DWF FCA FCM
    FMB FMG FMN FMR FMY FRP FXO GHI GLW GPS GSL GSO GSS GWB H35 H80 HCN HCY HMD HPS
    IDC IDS IN1 IN2 IN3 IN4 IN5 KLN KLY MCN MCY MG1 MG2 MG3 MG4 MGN MGY MMN MMX MMY
    MMZ MTN MTY NMN NMY NRH NRL NRM NRN NT4 NTS OMN OMY PAL PCN PCY PLN PLY POF PON
    PS1 PS2 PSN PUH PUN PUS PWL PWN PWS PWY RHI RLW RSL SCM SHP SHV SM0 SM1 SM2 SM3
    SM5 STD STN STY SV1 SV2 SV3 SV4 SV5 TNT TVA UP0 UPn UPF VOL VPS VRO VSI YCM YCS
"""

# `__` stands for the command, and the rest is what has to go with it.
NORMAL, ADJUSTING = "__", "AJY __ AJN"


def level(command, highest=255):
    # The manual gives only the sub-volume's range; the others are presumed.
    return number(ADJUSTING, f"0={command}000 {highest}={command}{highest:03}")


ROWS = {
    "color_mode": select(NORMAL, "retake=CM2 normal=CM1"),
    "screen_mode": select(
        NORMAL, "dot_by_dot=SM0 normal=SM1 full=SM2 zoom=SM3 wide=SM5"
    ),
    "freeze": switch(NORMAL, "on=STY off=STN"),
    "video_mute": switch(NORMAL, "on=MTY off=MTN"),
    "on_screen_display": switch(NORMAL, "off=DIN on=DIY"),
    "clear_on_screen_display": button("DOF"),
    # Mirroring works in normal mode too, but the display then does not store it.
    "mirror": select(ADJUSTING, "horizontal=MMX vertical=MMY both=MMZ off=MMN"),
    "contrast": level("CNT"),
    "brightness": level("BRT"),
    "color": level("COL", 127),
    "tint": level("TNT", 60),
    "sharpness": level("SHP", 15),
    "vertical_sharpness": level("SHV", 15),
    "red_drive": level("RHI"),
    "green_drive": level("GHI"),
    "blue_drive": level("BHI"),
    "red_bias": level("RLW"),
    "green_bias": level("GLW"),
    "blue_bias": level("BLW"),
    "reset_picture": button("AJY STD AJN"),
    "horizontal_position": level("HPS"),
    "vertical_position": level("VPS"),
    "clock": level("CFR"),
    "phase": level("CPH"),
    "vertical_size": level("VSI", 64),
    "reset_position": button("AJY FRP AJN"),
    "side_mask_red": level("RSL"),
    "side_mask_green": level("GSL"),
    "side_mask_blue": level("BSL"),
    "input_1_volume": level("SV1", 60),
    **{
        f"input_{n}_volume": number(f"IN{n} AJY SV{n}__ IN1 AJN", "0=000 60=060")
        for n in (2, 3, 4, 5)
    },
    "color_temperature": select(
        ADJUSTING, "low=CT1 medium_low=CT2 medium=CT3 medium_high=CT4 high=CT5"
    ),
    "noise_reduction": select(ADJUSTING, "off=NRN low=NRL medium=NRM high=NRH"),
    "cinema_mode": select(ADJUSTING, "off=PUN standard=PUS high_quality=PUH"),
    "high_contrast": switch(ADJUSTING, "on=HCY off=HCN"),
    "center_brightness": switch(ADJUSTING, "on=PLY off=PLN"),
    "input_signal": select(
        ADJUSTING,
        "pc=PCY pc_wide=PWY video=PCN rgb=BBY component_1=CP1 component_2=CP2",
    ),
    "color_system": select(
        ADJUSTING, "auto=TVA ntsc=NTS pal=PAL secam=SCM ntsc_4_43=NT4"
    ),
    "hd_mode": select(ADJUSTING, "1035i=H35 1080i=H80"),
    "clamp_position": select(ADJUSTING, "auto=CL1 locked=CL2"),
    "comb_filter": select(ADJUSTING, "motion=YCM still=YCS"),
    "full_mask": select(ADJUSTING, "white=FMY red=FMR green=FMG blue=FMB off=FMN"),
    "inverse": select(ADJUSTING, "inverse=NMY off=NMN"),
    "orbiter": switch(ADJUSTING, "on=OMY off=OMN"),
    "side_mask_shift": switch(ADJUSTING, "on=MCY off=MCN"),
    "power_control": select(ADJUSTING, "standard=PWN energy_saving=PWL long_life=PWS"),
    "auto_standby": select(ADJUSTING, "no_signal=PS1 pc_sleep=PS2 off=PSN"),
    "fan_speed": select(ADJUSTING, "maximum=FCM auto=FCA"),
    "audio_output": select(ADJUSTING, "fixed=FXO variable=VRO"),
    "key_lock": switch(ADJUSTING, "on=KLY off=KLN"),
    "show_signal": button("AJY DSP AJN"),
    "show_status": button("AJY DS2 AJN"),
    "show_operating_hours": button("AJY HMD AJN"),
}
SENSORS = {
    **dict.fromkeys(("input", "panel_refresh_end"), "sensor"),
    **dict.fromkeys(("temperature", "operating_hours", "monitor_name"), "sensor"),
    **dict.fromkeys(("component_format", "slot_format"), "sensor"),
    **dict.fromkeys(("wall_layout", "wall_position"), "sensor"),
    **dict.fromkeys(
        ("temperature_fault", "responding", "panel_refresh"), "binary_sensor"
    ),
}
PLAYER = [
    *(("select_source", {"source": f"Input {n}"}, f"IN{n}") for n in (2, 3, 4, 5, 1)),
    ("volume_set", {"volume_level": 0}, "VOL000"),
    ("volume_set", {"volume_level": 1}, "VOL042"),
    ("volume_mute", {"is_volume_muted": True}, "AMY"),
    ("volume_mute", {"is_volume_muted": False}, "AMN"),
    ("turn_off", {}, "POF"),
    ("turn_on", {}, "PON"),
]
ACTIONS = [
    *(
        ("set_multi_mode", {"wall_layout": "2x2", "wall_position": position}, sent)
        for position, sent in (
            (1, "AJY MG1 MGY AJN"),
            (2, "AJY MG3 MGY AJN"),
            (3, "AJY MG2 MGY AJN"),
            (4, "AJY MG4 MGY AJN"),
        )
    ),
    ("set_multi_mode", {"wall_layout": "single"}, "MGN"),
    *(
        ("send_command", {"command": f"CNT{step}"}, f"AJY CNT {step} AJN")
        for step in ("UP0", "UP5", "UPF", "DW0", "DW5", "DWF")
    ),
    ("clear_ids", {}, "AJY IDC AJN"),
    ("assign_id", {"set_id": "01"}, "AJY IDS AJN"),
]
BAUD_RATES = {
    "BR1": 1200,
    "BR2": 2400,
    "BR3": 4800,
    "BR4": 9600,
    "BR5": 19200,
    "BR6": 38400,
}
GETS = ("GPS", "GWB", "GSS", "GSO")
# Long enough for the longest waiting time, and for a message to be read.
SETTLE = 7
RARE_POLLS = {"poll_interval": 60}


async def took(tv):
    await asyncio.sleep(SETTLE)
    return " ".join(tv.took())


async def test_the_tests_cover_all_140_commands():
    sent = [
        *(r.template.replace("__", c) for r in ROWS.values() for c in r.codes.values()),
        *(commands for *_, commands in (*PLAYER, *ACTIONS)),
        *BAUD_RATES,
        *GETS,
    ]
    names = {command[:3] for command in " ".join(sent).split()}
    assert len(set(MANUAL.split())) == 140
    assert names ^ set(MANUAL.split()) == {"UP5", "UPn", "DW5", "DWn"}


async def test_each_model_offers_what_the_manual_gives_it(rig):
    for model in ASCII_MODELS:
        tv = await rig.add(model)
        assert {key: offered(entity) for key, entity in tv.entities.items()} == {
            None: ("media_player",),
            **dict.fromkeys(("check_display", "cancel_panel_refresh"), ("button",)),
            **dict.fromkeys(("save_pictures", "restore_pictures"), ("button",)),
            **dict.fromkeys(("start_panel_refresh", "end_panel_refresh"), ("button",)),
            **{key: row.offers for key, row in ROWS.items()},
            **{key: (domain,) for key, domain in SENSORS.items()},
        }, model
        assert await actions_of(tv, lacking="set_clock") == {
            action for action, *_ in ACTIONS if action != "send_command"
        }, model
        assert tv.attributes["source_list"] == [f"Input {n}" for n in (1, 2, 3, 4, 5)]


async def test_every_value_of_every_entity(rig, all_entities):
    tv = await rig.add(ASCII, options=RARE_POLLS)
    await asyncio.sleep(70)
    for key, row in ROWS.items():
        for value, code in row.codes.items():
            await tv.set(key, value)
            if row.domain != "button":
                shown = ("off", "on")[value] if row.domain == "switch" else str(value)
                assert tv.state(key) == shown, key
            assert await took(tv) == row.template.replace("__", code), (key, value)

    frames = {frame for _, frame in tv.line.received}
    assert {b"\x0201AJY\x03", b"\x0201CNT255\x03", b"\x0201SM0\x03"} <= frames
    assert {b"\x0201" + get.encode() + b"\x03" for get in GETS} <= frames


async def test_the_player_and_the_actions(rig):
    tv = await rig.add(ASCII, options=RARE_POLLS)
    for service, data, sent in PLAYER:
        await tv.call(service, **data)
        assert await took(tv) == sent, (service, data)
    for action, data, sent in ACTIONS:
        await tv.action(action, **data)
        assert await took(tv) == sent, (action, data)
    assert tv.sim.set_id == "01"

    for command, baud in BAUD_RATES.items():
        await tv.action("send_command", command=command)
        await asyncio.sleep(0.1)
        assert (tv.took(), tv.sim.baud) == (["AJY", command, "AJN"], baud)
        tv.sim.baud = 4800
