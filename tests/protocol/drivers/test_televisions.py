"""What Pioneer's televisions are sent, and what is shown of them."""

import asyncio

import pytest
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from homeassistant.components.media_player import MediaPlayerEntityFeature
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import intent
from homeassistant.setup import async_setup_component

from tests.rig import fails, until
from tests.televisions import (
    ELITE,
    KURO,
    KUROS,
    OTHER,
    READ,
    TELEVISIONS,
    commands,
    restart,
    sent,
    settled,
)

FIVE = {f"Input {n}": f"INPS0{n}" for n in range(1, 6)}
TUNERS = {
    "Analog TV": "INA",
    "Terrestrial TV": "INC",
    "Digital TV": "IND",
    "Media gallery": "INH",
}
SOURCES = {
    **dict.fromkeys(KUROS, FIVE | {"PC": "INPS06"} | TUNERS),
    ELITE: FIVE | {"Input 6": "INPS06", "PC": "INPS07"},
    OTHER: FIVE | {"Input 6": "INPS06", "Input 7": "INPS07"},
}
MODES = {
    "picture_mode": {
        "standard": "AVSS01",
        "dynamic": "AVSS02",
        "movie": "AVSS03",
        "game": "AVSS04",
        "sport": "AVSS05",
        "pure": "AVSS06",
        "user": "AVSS07",
        "isf_day": "AVSS08",
        "isf_night": "AVSS09",
        "optimum": "AVSS10",
        "isf_auto": "AVSS11",
    },
    "screen_mode": {
        "dot_by_dot": "SZMS00",
        "4_3": "SZMS01",
        "full": "SZMS02",
        "zoom": "SZMS03",
        "wide": "SZMS05",
        "auto": "SZMS11",
        "wide_2": "SZMS12",
    },
}
NOT_ON_THE_ELITE = {"sport", "optimum", "isf_auto", "auto", "wide_2"}
SEND_ONLY = {"one_way": True}

each_model = pytest.mark.parametrize("model", TELEVISIONS)


async def scene(tv, **states):
    assert await async_setup_component(tv.hass, "scene", {})
    await tv.hass.async_block_till_done()
    entities = {tv.player: states.pop("player")}
    entities |= {tv.entity_id(key): state for key, state in states.items()}
    await tv.hass.services.async_call(
        "scene", "apply", {"entities": entities}, blocking=True
    )


@each_model
async def test_entities(rig, model):
    tv = await settled(rig, model)
    everywhere = {None, "picture_mode", "screen_mode", "responding", "check_display"}
    everywhere |= {"input", "hours_on", "save_pictures", "restore_pictures"}
    more = set() if model == ELITE else {"picture_off", "remote"}
    assert tv.entities.keys() == everywhere | more
    assert not any(each.disabled for each in tv.entities.values())
    features = MediaPlayerEntityFeature(tv.attributes["supported_features"])
    assert (MediaPlayerEntityFeature.NEXT_TRACK in features) is (model in KUROS)
    assert (MediaPlayerEntityFeature.PREVIOUS_TRACK in features) is (model in KUROS)
    assert tv.attributes.get("assumed_state", False) is (model == ELITE)


@each_model
@pytest.mark.parametrize("silent", [False, True])
async def test_power(rig, model, silent):
    tv = await settled(rig, model, on=False, silent_in_standby=silent)
    states = tv.record()
    for _ in range(2):
        await tv.call("turn_on")
        await tv.call("volume_mute", is_volume_muted=True)
        await tv.call("turn_off")
        await asyncio.sleep(60)
        assert commands(tv) == ["PON", "AMTS01", "POF"]
    assert states == ["on", "off", "on", "off"]


@pytest.mark.parametrize("model", [KURO, ELITE])
@pytest.mark.parametrize("on", [True, False])
async def test_the_power_that_it_has_already_is_no_error(rig, model, on):
    tv = await settled(rig, model, on=on)
    await tv.call("turn_on" if on else "turn_off")
    await asyncio.sleep(30)
    has_said_on = on and model != ELITE
    assert commands(tv) == ([] if has_said_on else ["PON" if on else "POF"])
    assert tv.state() == ("on" if on else "off")


@pytest.mark.parametrize("on", [True, False])
async def test_an_assumed_power_does_not_stand_in_for_a_lost_command(rig, on):
    tv, service = await settled(rig, ELITE), "turn_on" if on else "turn_off"
    await tv.call(service)
    await asyncio.sleep(10)
    tv.sim.set_power(on=not on)
    await asyncio.sleep(10)
    states = tv.record()
    tv.line.inject("ignore")
    await tv.call(service)
    await asyncio.sleep(10)
    assert (tv.sim.on, tv.state(), states) == (on, "on" if on else "off", [])


@pytest.mark.parametrize("model", [KURO, ELITE])
async def test_a_power_command_that_the_set_lacks(rig, model):
    tv = await settled(rig, model, on=False, lacks=["PON"])
    with fails("unknown_command"):
        await tv.call("turn_on")
    assert tv.state() != "on"


async def test_an_acknowledgement_shows_that_it_responds(rig):
    tv = await settled(rig, ELITE, silent_in_standby=True)
    await tv.call("turn_off")
    await until(lambda: tv.state("responding") == "off", 60)
    tv.sim.type("power on")
    await asyncio.sleep(10)
    await tv.call("volume_up")
    assert (tv.state(), tv.state("responding")) == ("on", "on")


@each_model
async def test_sources(rig, model):
    seven = {f"input_{n}": n for n in range(1, 8)}
    tv = await settled(rig, model, **({"inputs": seven} if model == OTHER else {}))
    assert tv.attributes["source_list"] == list(SOURCES[model])
    for name, command in SOURCES[model].items():
        await tv.call("select_source", source=name)
        await asyncio.sleep(4)
        assert (commands(tv), tv.attributes["source"]) == ([command], name)


@pytest.mark.parametrize("codes", [(82, 83), (83, 84)])
async def test_either_numbering_of_the_tuners_is_learnt(rig, codes):
    tuner_codes = dict(zip(("terrestrial", "digital"), codes, strict=True))
    tv = await settled(rig, tuner_codes=tuner_codes)
    names = {"terrestrial": "Terrestrial TV", "digital": "Digital TV"}
    for name in names.values():
        await tv.call("select_source", source=name)
        await asyncio.sleep(4)
    for key, name in names.items():
        tv.sim.set_input(key)
        await restart(tv)
        assert tv.attributes["source"] == name


async def test_another_television_offers_what_the_check_finds(rig):
    tv = await settled(rig, OTHER, knows=["INA"])
    with fails("refused_input"):
        await tv.call("select_source", source="Input 7")
    await tv.action("check_display")
    assert tv.attributes["source_list"] == [*list(FIVE)[:4], "Analog TV"]
    assert tv.attributes["supported_features"] & MediaPlayerEntityFeature.NEXT_TRACK
    assert (tv.sim.input, tv.sim.osd) == ("input_1", True)


@pytest.mark.parametrize("model", [KURO, OTHER])
async def test_the_check_finds_an_eighth_input(rig, model):
    tv = await settled(rig, model, inputs={f"input_{n}": n for n in range(1, 9)})
    assert "Input 8" not in tv.attributes["source_list"]
    await tv.action("check_display")
    sent(tv)
    await tv.call("select_source", source="Input 8")
    await asyncio.sleep(4)
    assert (commands(tv), tv.attributes["source"]) == (["INPS08"], "Input 8")


@each_model
@pytest.mark.parametrize("key", MODES)
async def test_modes(rig, hass, model, key):
    tv = await settled(rig, model, isf=True)
    await tv.call("select_source", source="Input 4" if model == OTHER else "PC")
    sent(tv)
    lacks = NOT_ON_THE_ELITE if model == ELITE else ()
    modes = {mode: text for mode, text in MODES[key].items() if mode not in lacks}
    assert hass.states.get(tv.entity_id(key)).attributes["options"] == list(modes)
    for mode, command in modes.items():
        await tv.set(key, mode)
        await asyncio.sleep(2)
        assert (commands(tv), tv.state(key)) == ([command], mode)


async def test_picture_off(rig):
    tv = await settled(rig)
    states = tv.record("picture_off")
    for value in (True, False):
        await tv.set("picture_off", value)
        await asyncio.sleep(11)
    assert sent(tv) == ["VMTS01", "VMTS00"]
    tv.sim.picture_off = True
    await asyncio.sleep(6)
    assert (states, tv.state()) == (["on", "off", "on"], "on")


@pytest.mark.parametrize("model", KUROS)
async def test_channels(rig, model):
    tv = await settled(rig, model)
    with fails("refused_channel"):
        await tv.call("media_next_track")
    assert {each for each in sent(tv) if "CHN" in each} == {"CHNFWD"}
    tv.sim.set_input("analog")
    await tv.call("media_next_track")
    await tv.call("media_previous_track")
    await asyncio.sleep(6)
    assert sent(tv) == ["CHNFWD", "CHNREV"]


@each_model
@pytest.mark.parametrize(("options", "full"), [({}, 60), ({"volume_limit": 20}, 20)])
async def test_volume_and_mute(rig, model, options, full):
    tv = await settled(rig, model, options=options)
    for level in (1, 0, 0.5):
        await tv.call("volume_set", volume_level=level)
    for muted in (True, False):
        await tv.call("volume_mute", is_volume_muted=muted)
        assert tv.attributes["is_volume_muted"] is muted
    levels = [f"VOL0{full}", "VOL000", f"VOL0{full // 2}"]
    assert commands(tv) == [*levels, "AMTS01", "AMTS00"]
    assert tv.attributes["volume_level"] == 0.5


@each_model
async def test_steps_never_jump(rig, model):
    tv = await settled(rig, model)
    await tv.call("volume_set", volume_level=0.5)
    await asyncio.sleep(5)
    tv.sim.type("volume 5")
    for service in ("volume_up", "volume_up", "volume_down"):
        await tv.call(service)
    await asyncio.sleep(2)
    assert commands(tv) == ["VOL030", "VOLUP1", "VOLUP1", "VOLDW1"]
    assert tv.sim.volume == 6
    assert tv.attributes["volume_level"] == (31 if model == ELITE else 6) / 60


async def test_a_step_or_key_is_never_repeated(rig):
    tv = await settled(rig)
    tv.line.inject("drop", match=b"VOLUP1")
    with fails("no_reply"):
        await tv.call("volume_up")
    assert (commands(tv), tv.sim.volume) == (["VOLUP1"], 11)


@pytest.mark.parametrize(("by_remote", "after"), [(18, 20), (20, 20), (30, 30)])
async def test_steps_stop_at_the_limit(rig, by_remote, after):
    tv = await settled(rig, options={"volume_limit": 20})
    tv.sim.type(f"volume {by_remote}")
    await asyncio.gather(*(tv.call("volume_up") for _ in range(5)))
    assert tv.sim.volume == after
    await tv.call("volume_down")
    assert tv.sim.volume == after - 1


@pytest.mark.parametrize(("model", "data"), [(ELITE, {}), (KURO, SEND_ONLY)])
async def test_the_limit_holds_where_the_volume_cannot_be_read(rig, model, data):
    tv = await settled(rig, model, data=data, options={"volume_limit": 10})
    with fails("volume_unknown"):
        await tv.call("volume_up")
    await tv.call("volume_down")
    await tv.call("volume_set", volume_level=0.9)
    for _ in range(3):
        await tv.call("volume_up")
    await asyncio.sleep(1)
    assert commands(tv) == ["VOLDW1", "VOL009", "VOLUP1"]


@pytest.mark.parametrize(
    ("key", "value", "error"),
    [
        ("picture_mode", "isf_day", "refused_tv_picture_mode"),
        ("screen_mode", "wide", "unknown_command"),
    ],
)
@pytest.mark.parametrize("model", [KURO, ELITE])
async def test_refusals(rig, model, key, value, error):
    tv = await settled(rig, model, lacks=["SZM"])
    before = tv.state(key)
    with fails(error):
        await tv.set(key, value)
    assert (tv.state(key), tv.sim.osd) == (before, True)


async def test_dot_by_dot_needs_a_pc_on_the_elite(rig):
    tv = await settled(rig, ELITE)
    with fails("refused_tv_screen_mode"):
        await tv.set("screen_mode", "dot_by_dot")


@pytest.mark.parametrize(
    ("model", "error"), [(KURO, "display_off"), (ELITE, "refused")]
)
async def test_a_command_in_standby(rig, model, error):
    tv = await settled(rig, model, on=False)
    with fails(error):
        await tv.call("volume_mute", is_volume_muted=True)
    assert not tv.attributes.get("is_volume_muted")


@pytest.mark.parametrize("lacks", [[], ["OSD"], ["VMT"]])
async def test_a_set_that_refuses_the_value_that_it_has(rig, lacks):
    tv = await settled(rig, same_value_refused=True, lacks=lacks)
    for _ in range(2):
        await tv.call("select_source", source="Analog TV")
        await tv.call("volume_set", volume_level=0.5)
        await tv.call("volume_mute", is_volume_muted=True)
        await tv.set("picture_mode", "pure")
        await tv.set("screen_mode", "zoom")
        if "VMT" not in lacks:
            await tv.set("picture_off", value=True)
    await asyncio.sleep(6)
    assert (tv.state("picture_mode"), tv.sim.picture_mode) == ("pure", 6)
    assert tv.sim.osd


@pytest.mark.parametrize("same_value_refused", [False, True])
async def test_a_lost_echo(rig, same_value_refused):
    tv = await settled(rig, same_value_refused=same_value_refused)
    tv.line.inject("drop", match=b"AVSS03")
    await tv.set("picture_mode", "movie")
    assert (commands(tv), tv.state("picture_mode")) == (["AVSS03"] * 2, "movie")


async def test_a_set_that_takes_seconds_over_a_command(rig):
    tv = await settled(rig, ELITE)
    tv.line.turnaround = 2.5
    await asyncio.gather(
        tv.call("select_source", source="PC"), tv.set("picture_mode", "pure")
    )
    assert sent(tv) == ["INPS07", "AVSS06"]


@pytest.mark.parametrize(
    ("model", "how"),
    [
        *((model, {}) for model in TELEVISIONS),
        (KURO, {"silent_in_standby": True}),
        (KURO, {"same_value_refused": True}),
        (KURO, {"warm_up": 20}),
        (KURO, {"data": SEND_ONLY}),
        (ELITE, {"silent_in_standby": True}),
        (ELITE, {"warm_up": 20}),
    ],
)
async def test_a_scene_from_standby(rig, model, how):
    tv = await settled(rig, model, on=False, **how)
    player = {
        "state": "on",
        "source": "Input 4",
        "volume_level": 0.25,
        "is_volume_muted": True,
    }
    await scene(tv, screen_mode="zoom", picture_mode="pure", player=player)
    await asyncio.sleep(2)
    assert commands(tv) == ["PON", "INPS04", "AVSS06", "SZMS03", "VOL015", "AMTS01"]
    assert tv.sim.pictures["input_4"] == {"picture_mode": 6, "screen_mode": 3}
    assert (tv.attributes["source"], tv.state("screen_mode")) == ("Input 4", "zoom")
    assert tv.sim.osd


async def test_a_scene_overrules_what_the_remote_changed_unseen(rig):
    tv = await settled(rig)
    tv.sim.type("input input_2")
    tv.sim.pictures["input_1"]["picture_mode"] = 2
    player = {"state": "on", "source": "Input 1", "volume_level": 10 / 60}
    await scene(tv, picture_mode="standard", player=player)
    assert (tv.sim.input, tv.sim.picture_mode) == ("input_1", 1)


@pytest.mark.parametrize(
    ("model", "how", "elsewhere"),
    [
        (KURO, {}, "standard"),
        (KURO, {"lacks": ["OSD"]}, "unknown"),
        (KURO, {"data": SEND_ONLY}, "unknown"),
        (ELITE, {}, "unknown"),
    ],
)
async def test_picture_values_belong_to_an_input(rig, model, how, elsewhere):
    tv = await settled(rig, model, **how)
    await tv.call("select_source", source="Input 2")
    await tv.set("picture_mode", "movie")
    await tv.call("select_source", source="Input 3")
    await asyncio.sleep(2)
    assert tv.state("picture_mode") == elsewhere
    await restart(tv)
    await tv.call("select_source", source="Input 2")
    await asyncio.sleep(2)
    assert tv.state("picture_mode") == "movie"


@each_model
async def test_send_only(rig, model):
    tv = await rig.add(model, data=SEND_ONLY, on=False)
    tv.line.two_wire = True
    await tv.call("turn_on")
    await tv.call("select_source", source="Input 2")
    await tv.call("volume_up")
    response = await tv.action("send_command", command="AMTS01")
    assert (response["sent"], response["reply"]) == ("AMTS01", None)
    assert tv.attributes["is_volume_muted"]
    await asyncio.sleep(60)
    await tv.reload()
    assert sent(tv, polls=True) == ["PON", "INPS02", "VOLUP1", "AMTS01"]
    assert (tv.state(), tv.attributes["assumed_state"]) == ("on", True)


async def test_a_port_in_sr_plus_mode(rig):
    tv = await settled(rig, sr_plus=True)
    assert (tv.state(), tv.state("responding")) == ("off", "off")
    with fails("no_reply"):
        await tv.call("turn_on")
    tv.sim.sr_plus = False
    await until(lambda: tv.attributes.get("source") == "Input 1", 10)


@pytest.mark.parametrize(
    ("typed", "frames", "reply", "attribute", "value"),
    [
        ("vol 030", ["VOL030", *READ], "VOL030", "volume_level", 0.5),
        ("**INPS02", ["INPS02", *READ], "INPS02", "source", "Input 2"),
        ("VOLUP5", ["VOLUP5", *READ], "VOLUP5", "volume_level", 0.25),
        ("VOLUP0", ["VOLUP0", *READ], "VOLUP0", "volume_level", 20 / 60),
        ("VOLDW4", ["VOLDW4", *READ], "VOLDW4", "volume_level", 0.1),
        ("INPS09", ["INPS09", *READ, *READ], "INPS09", "source", None),
        ("vol", ["OSDS00", "VOL", "OSDS01"], "VOL010", "volume_level", 10 / 60),
        ("RMCS25", ["RMCS25"], "RMCS25", "source", "Input 1"),
    ],
)
async def test_send_command(rig, typed, frames, reply, attribute, value):
    tv = await settled(rig, inputs={"input_1": 1, "input_2": 2, "input_9": 9})
    assert (await tv.action("send_command", command=typed))["reply"] == reply
    assert tv.attributes.get(attribute) == value
    await asyncio.sleep(6)
    assert (sent(tv), tv.attributes.get(attribute)) == (frames, value)


async def test_a_raw_power_command(rig):
    tv = await settled(rig, on=False)
    for command, state in (("PON", "on"), ("POF", "off")):
        await tv.action("send_command", command=command)
        assert tv.state() == state


@pytest.mark.parametrize(
    ("typed", "error"), [("ABC", "unknown_command"), ("VOL061", "refused")]
)
async def test_a_refused_raw_command(rig, typed, error):
    tv = await settled(rig)
    with fails(error):
        await tv.action("send_command", command=typed)
    assert (sent(tv)[0], tv.attributes["volume_level"]) == (typed, 10 / 60)


@pytest.mark.parametrize("data", [{}, SEND_ONLY])
async def test_raw_commands_that_are_never_sent(rig, data):
    tv = await settled(rig, data=data)
    for error, samples in {
        "raw_stops_panel": ["DRVS00", "drv", " ** d r v s00", "<DRV>"],
        "raw_reveals_password": ["QSE", "**qse"],
        "raw_not_tv": ["", "VO", "VOL10", "PONDRVS00", "PON\x03\x02**QSE", "****QSE"],
    }.items():
        for typed in samples:
            with fails(error, ServiceValidationError):
                await tv.action("send_command", command=typed)
    assert sent(tv) == []


@each_model
async def test_no_panel_refresh(rig, model):
    tv = await settled(rig, model)
    with fails("no_panel_refresh", ServiceValidationError):
        await tv.action("refresh_panel")
    assert sent(tv) == []


async def test_voice(rig):
    tv = await settled(rig, on=False)
    assert await async_setup_component(tv.hass, "homeassistant", {})
    assert await async_setup_component(tv.hass, "intent", {})
    await tv.hass.async_block_till_done()
    for name, slot, said in (
        ("PlasmaSelectInput", "input", "input four"),
        ("PlasmaSetPictureMode", "mode", "pure"),
        ("PlasmaSetScreenMode", "mode", "dot by dot"),
    ):
        await intent.async_handle(tv.hass, "test", name, {slot: {"value": said}})
    taken = [text for text in tv.took() if text not in READ]
    assert taken == ["PON", "INPS04", "AVSS06", "SZMS00"]


async def test_diagnostics(rig, hass, hass_client):
    tv = await rig.add(KURO, lacks=["SZM"])
    report = await get_diagnostics_for_config_entry(hass, hass_client, tv.entry)
    assert report["line"] == {"baud_rate": 9600, "parity": "none"}
    assert report["learnt"] == {"lacks_SZM": True}
    assert (report["state"]["source"], report["state"]["volume"]) == ("input_1", 10)
    assert [(each["direction"], each["bytes"]) for each in report["frames"][:2]] == [
        ("sent", "02 2A 2A 56 4D 54 03"),
        ("received", "02 56 4D 54 53 30 30 03"),
    ]
