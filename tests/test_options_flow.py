"""Input names, the volume limit and the poll interval."""

import asyncio

import pytest

from .rig import ASCII, asked


async def start(tv):
    return await tv.hass.config_entries.options.async_init(tv.entry.entry_id)


async def submit(tv, form, **options):
    result = await tv.hass.config_entries.options.async_configure(
        form["flow_id"], options
    )
    await tv.hass.async_block_till_done()
    return result


async def test_options_take_effect(rig):
    tv = await rig.add()
    form = await start(tv)
    assert form["description_placeholders"]["hdmi_1"] == "DVD/HD3"
    await submit(
        tv,
        form,
        inputs={"hdmi_1": "  Xbox  One ", "pc": "{{ 1 + 1 }} <b>"},
        hidden_inputs=["video_1", "video_2", "component_1", "component_2"],
        volume_limit=20,
        poll_interval=10,
    )
    assert tv.attributes["source_list"] == ["{{ 1 + 1 }} <b>", "Xbox One", "HDMI 2"]
    assert tv.attributes["source"] == "Video 1"

    await tv.call("volume_set", volume_level=0.75)
    await tv.call("select_source", source="Video 2")
    assert (tv.sim.volume, tv.sim.input) == (15, "video_2")

    since = len(tv.line.received)
    await asyncio.sleep(60)
    assert asked(tv.line, since).count(0x88) == 6


async def test_the_form_keeps_what_it_is_not_given(rig):
    tv = await rig.add(
        options={"inputs": {"pc": "Laptop"}, "hidden_inputs": ["video_2"]}
    )
    await submit(tv, await start(tv), volume_limit=30)
    assert "Laptop" in tv.attributes["source_list"]
    assert "Video 2" not in tv.attributes["source_list"]


async def test_an_ascii_volume_may_go_to_60(rig):
    tv = await rig.add(ASCII)
    await tv.call("volume_set", volume_level=1)
    await submit(tv, await start(tv), volume_limit=60)
    await tv.call("volume_set", volume_level=1)
    assert tv.took() == ["VOL042", "VOL060"]


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"inputs": {"input_1": " "}}, "empty_name"),
        ({"inputs": {"input_1": "Xbox", "input_2": "x box"}}, "name_clash"),
        ({"inputs": {"input_1": "input 2", "input_2": "Xbox"}}, "name_clash"),
        ({"inputs": {"input_1": "IN3"}}, "name_clash"),
        ({"hidden_inputs": [f"input_{n}" for n in range(1, 6)]}, "all_hidden"),
    ],
)
async def test_bad_names_are_refused_and_nothing_typed_is_lost(rig, options, error):
    tv = await rig.add(ASCII, set_id=None)
    result = await submit(tv, await start(tv), volume_limit=30, **options)
    assert result["errors"] == {"base": error}
    assert tv.entry.options == {}

    await submit(
        tv, result, inputs={"input_1": "Cable", "input_2": "DVD"}, hidden_inputs=[]
    )
    assert tv.attributes["source_list"][:2] == ["Cable", "DVD"]
    assert tv.entry.options["volume_limit"] == 30
