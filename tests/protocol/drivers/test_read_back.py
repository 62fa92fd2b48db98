"""Learning the code of each input without a check, and what release 1.0.0 left."""

import asyncio

import pytest

from tests.rig import DOMAIN, until

# What a driver for the PX-50XM4 expects.
ODD = {"select_codes": True, "read_back": {"pc_2": 0x06}}
RELEASED = {
    "video_1": ("01", "Video 1", "VIDEO1"),
    "video_2": ("02", "Video 2", "VIDEO2"),
    "component_1": ("05", "Component 1", "DVD/HD1", "HD1", "DVD1"),
    "component_2": ("06", "Component 2", "DVD/HD2", "HD2", "DVD2"),
    "pc": ("07", "PC", "PC/RGB", "RGB/PC", "RGB"),
    "hdmi_1": ("0E", "HDMI 1", "DVD/HD3", "HD3", "DVD3"),
    "hdmi_2": ("1A", "HDMI 2", "DVD/HD4", "HD4", "DVD4"),
}
RELEASED_NAMES = {key: name for key, (_, name, *_) in RELEASED.items()}


async def select(tv, source):
    """Select a source, and return every source that is shown in the next seconds."""
    await tv.call("select_source", source=source)
    shown = set()
    for _ in range(25):
        shown.add(tv.attributes.get("source"))
        await asyncio.sleep(0.2)
    return shown


async def remote(tv, name):
    tv.sim.type(f"input {name}")
    await asyncio.sleep(5)
    return tv.attributes.get("source")


@pytest.mark.parametrize(
    ("model", "select_codes"), [("px_50xm4", True), ("px_50xr4", False)]
)
async def test_the_display_corrects_its_codes_input_by_input(rig, model, select_codes):
    tv = await rig.add(model, select_codes=select_codes)
    for source in ("Component 1", "Component 2"):
        assert await select(tv, source) == {source}
    await tv.reload()
    assert tv.attributes["source"] == "Component 2"
    assert await remote(tv, "component_1") == "Component 1"


@pytest.mark.parametrize("switch_time", [0, 2])
async def test_codes_that_fit_neither_table(rig, switch_time):
    tv = await rig.add("px_50xm4", **ODD, switch_time=switch_time)
    sources = tv.attributes["source_list"]
    for source in sources * 2:
        assert await select(tv, source) == {source}
    await tv.reload()
    for name, source in zip(("component_1", "pc_1", "pc_3"), (3, 6, 8), strict=True):
        assert await remote(tv, name) == sources[source]


async def test_a_shared_code_is_the_input_last_selected(rig):
    tv = await rig.add("px_50xm4", **ODD)
    for source in ("PC 2", "Component 2", "PC 2", "Component 2", "PC 2"):
        assert await select(tv, source) == {source}
    await select(tv, "Video 1")
    await tv.reload()
    assert await remote(tv, "pc_2") == "PC 2"


async def test_a_code_from_no_manual(rig):
    tv = await rig.add(read_back={"pc": 0x33})
    assert await remote(tv, "pc") is None
    await select(tv, "Video 1")
    assert await select(tv, "PC") == {"PC"}
    await tv.reload()
    assert tv.attributes["source"] == "PC"


@pytest.mark.parametrize("poll_interval", [1, 300])
async def test_a_display_that_is_slow_to_switch_teaches_nothing(rig, poll_interval):
    tv = await rig.add(
        "px_42vm4", switch_time=2, options={"poll_interval": poll_interval}
    )
    # The display's code for PC 1 is the one that selects Component 1.
    await remote(tv, "pc_1")
    assert await select(tv, "Component 1") == {"Component 1"}
    await remote(tv, "pc_1")
    await tv.reload()
    assert tv.attributes["source"] == "PC 1"


async def test_two_switches_that_take_twice_as_long_teach_nothing(rig):
    tv = await rig.add("px_42vm4", switch_time=4)
    for _ in range(2):
        await remote(tv, "pc_1")
        await tv.call("select_source", source="Video 2")
        await tv.call("select_source", source="Component 1")
        await asyncio.sleep(10)
    assert await remote(tv, "pc_1") == "PC 1"


@pytest.mark.parametrize("known", [False, True])
@pytest.mark.parametrize("switch_time", [0, 2])
@pytest.mark.parametrize(
    ("name", "source"), [("pc_1", "PC 1"), ("video_2", "Video 2"), ("pc_3", None)]
)
async def test_the_remote_just_after_a_switch_teaches_nothing(
    rig, known, switch_time, name, source
):
    tv = await rig.add("px_42vm4", switch_time=switch_time, read_back={"pc_3": 0x33})
    if known:
        await select(tv, "Component 1")
        await select(tv, "Video 1")
    await tv.call("select_source", source="Component 1")
    shown = await remote(tv, name)
    # The first time, a slow display could just as well be showing its own code.
    assert shown == source or (switch_time and not known)
    assert await remote(tv, "component_1") == "Component 1"
    await tv.reload()
    assert await remote(tv, name) == source


async def test_an_acknowledged_input_that_never_comes(rig):
    tv = await rig.add("px_42vm4")
    tv.sim.set_input = lambda _: None
    for _ in range(3):
        await select(tv, "SCART")
        await until(lambda: tv.attributes["source"] == "Video 1", 10)


async def test_a_code_that_is_read_much_later_teaches_nothing(rig):
    tv = await rig.add("px_42vm4")
    for _ in range(2):
        tv.line.inject("busy", 1000, match=bytes.fromhex("60 41"))
        await select(tv, "Component 1")
        await asyncio.sleep(10)
        await remote(tv, "pc_1")
        tv.line.clear_faults()
        await asyncio.sleep(10)
        assert tv.attributes["source"] == "PC 1"


@pytest.mark.parametrize(
    ("model", "dialect", "reads"),
    [
        ("px_50xm4", "select", "05=Component 1,06=Component 2,07=PC 1,0C=PC 3"),
        ("pdp_614mx", "select", "05=Component 1,08=PC 2"),
        ("px_50xr4", "read_back", "04=Component 1,0A=Component 1,05=PC,0D=Component 2"),
        ("px_50xm4", "read_back", "05=PC 1,0A=Component 1"),
        # Left from another model, or damaged.
        ("pd5001", "read_back", "05=Component 1,07=PC"),
        ("px_50xr4", "other", "05=Component 1,07=PC"),
    ],
)
async def test_the_table_that_storage_1_learnt(
    rig, hass, hass_storage, model, dialect, reads
):
    tv = await rig.add(model)
    await hass.config_entries.async_unload(tv.entry.entry_id)
    key = f"{DOMAIN}.{tv.entry.entry_id}"
    data = {"values": {"input_dialect": dialect}, "aftercare": None}
    hass_storage[key] = {"version": 1, "minor_version": 1, "key": key, "data": data}
    for _ in range(2):
        await tv.reload()
        for code, source in (each.split("=") for each in reads.split(",")):
            tv.sim.override[0x41] = bytes.fromhex(code)
            await asyncio.sleep(2)
            assert tv.attributes["source"] == source, code


@pytest.mark.parametrize("options", [{}, {"inputs": RELEASED_NAMES}])
@pytest.mark.parametrize("model", ["px_42xr3", "px_50xr4", "px_61xr3"])
async def test_released_names_work_on_the_early_xr_models(rig, model, options):
    inputs = {key: int(code, 16) for key, (code, *_) in RELEASED.items()}
    tv = await rig.add(model, inputs=inputs, options=options)
    for _ in ("before a check", "and after"):
        for key, (code, *names) in RELEASED.items():
            for name in names:
                await tv.call("select_source", source=name)
                assert tv.took()[-1][:17] == f"DF 80 60 47 01 {code}", name
            shown = "DVI" if key == "hdmi_1" and not options else names[0]
            assert tv.attributes["source"] == shown
        await tv.set("check_display")


async def test_a_second_code_of_a_tuner_is_learnt_at_once(rig):
    tv = await rig.add("pdp_lx5090")
    await asyncio.sleep(10)
    assert await select(tv, "Terrestrial TV") == {"Terrestrial TV"}
    await tv.reload()
    await asyncio.sleep(10)
    assert tv.attributes["source"] == "Terrestrial TV"
