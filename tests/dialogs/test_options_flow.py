"""Input names, the volume limit and the poll interval."""

import asyncio

import pytest

from devtools.reference.strings import STRINGS
from tests.flows import open_options, submit_options
from tests.rig import ASCII, asked


async def test_options_take_effect(rig):
    tv = await rig.add()
    form = await open_options(tv)
    assert form["description_placeholders"]["hdmi_1"] == "DVD/HD3"
    await submit_options(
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

    await asyncio.sleep(2)  # a change of input is followed by a poll of its own
    since = len(tv.line.received)
    await asyncio.sleep(60)
    assert asked(tv.line, since).count(0x88) == 6


async def test_the_form_keeps_what_it_is_not_given(rig):
    tv = await rig.add(
        options={"inputs": {"pc": "Laptop"}, "hidden_inputs": ["video_2"]}
    )
    await submit_options(tv, await open_options(tv), volume_limit=30)
    assert "Laptop" in tv.attributes["source_list"]
    assert "Video 2" not in tv.attributes["source_list"]


async def test_an_emptied_name_goes_back_to_the_default(rig):
    tv = await rig.add(options={"inputs": {"pc": "Laptop", "hdmi_1": "Xbox"}})
    form = await open_options(tv)
    shown = {
        str(field): field.description["suggested_value"]
        for field in form["data_schema"].schema["inputs"].schema.schema
    }
    del shown["pc"]  # The frontend leaves an empty field out.
    await submit_options(tv, form, inputs=shown)
    assert tv.attributes["source_list"][-3:] == ["PC", "Xbox", "HDMI 2"]


@pytest.mark.parametrize("kept", [{}, {"video_2": "Video 2", "hdmi_2": "HDMI 2"}])
async def test_any_number_of_names_can_be_emptied(rig, kept):
    tv = await rig.add(options={"inputs": {"pc": "Laptop", "hdmi_1": "Xbox"}})
    await submit_options(tv, await open_options(tv), inputs=kept)
    assert tv.attributes["source_list"][-3:] == ["PC", "HDMI 1", "HDMI 2"]


async def test_the_form_gives_the_range_and_the_owners_names(rig):
    form = await open_options(await rig.add(options={"inputs": {"hdmi_1": "Xbox"}}))
    text = STRINGS["options"]["step"]["init"]["data_description"]["volume_limit"]
    assert text.format_map(form["description_placeholders"]).endswith("is 1 to 42.")
    hidden = form["data_schema"].schema["hidden_inputs"].config["options"]
    assert {"value": "hdmi_1", "label": "Xbox (DVD/HD3)"} in hidden


@pytest.mark.parametrize("name", ["unavailable", "unknown"])
async def test_a_name_that_is_a_state_is_refused_and_a_stored_one_does_no_harm(
    rig, name
):
    tv = await rig.add(options={"inputs": {"video_1": name}})
    assert (tv.attributes["source"], tv.state("input")) == (name, name.capitalize())
    await submit_options(tv, await open_options(tv), inputs={})
    form = await submit_options(tv, await open_options(tv), inputs={"pc": name.upper()})
    assert form["errors"] == {"base": "name_reserved"}


async def test_an_ascii_volume_may_go_to_60(rig):
    tv = await rig.add(ASCII)
    await tv.call("volume_set", volume_level=1)
    await submit_options(tv, await open_options(tv), volume_limit=60)
    await tv.call("volume_set", volume_level=1)
    assert tv.took() == ["VOL042", "VOL060"]


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"inputs": {"input_1": " "}}, "empty_name"),
        ({"inputs": {"input_1": "Xbox", "input_2": "x box"}}, "name_clash"),
        ({"inputs": {"input_1": "input 2", "input_2": "Xbox"}}, "name_clash"),
        ({"inputs": {"input_1": "IN3"}}, "name_clash"),
        ({"inputs": {"input_1": "Canal", "input_2": "Canal+"}}, "name_too_similar"),
        ({"inputs": {"input_1": "A(1)", "input_2": "A[1]"}}, "name_too_similar"),
        ({"inputs": {"input_1": "Input 2!"}}, "name_too_similar"),
        ({"hidden_inputs": [f"input_{n}" for n in range(1, 6)]}, "all_hidden"),
    ],
)
async def test_bad_names_are_refused_and_nothing_typed_is_lost(rig, options, error):
    tv = await rig.add(ASCII, set_id=None)
    result = await submit_options(
        tv, await open_options(tv), volume_limit=30, **options
    )
    assert result["errors"] == {"base": error}
    assert tv.entry.options == {}

    # Only what is to be mended is shown, so that the error is on the screen.
    ((field, wrong),) = fields(result).items()
    mended = {key: f"Box {key}" for key in wrong} if field == "inputs" else []
    await submit_options(tv, result, **{field: mended})
    assert tv.attributes["source_list"][0] == ("Box input_1" if mended else "Input 1")
    assert tv.entry.options["volume_limit"] == 30


async def test_mistakes_are_mended_a_few_at_a_time(rig):
    tv = await rig.add(ASCII, set_id=None)
    names = ["Xbox", "TV", "Xbox", " ", "DVD"]
    inputs = {f"input_{n}": name for n, name in enumerate(names, 1)}
    form = await submit_options(
        tv, await open_options(tv), inputs=inputs, hidden_inputs=["input_1"]
    )
    assert fields(form) == {"inputs": {"input_1": "Xbox", "input_3": "Xbox"}}
    form = await submit_options(tv, form, inputs={"input_1": "Wii", "input_3": "Cable"})
    assert fields(form) == {"inputs": {"input_4": ""}}
    await submit_options(tv, form, inputs={"input_4": "Laptop"})
    assert tv.attributes["source_list"] == ["TV", "Cable", "Laptop", "DVD"]


def fields(form):
    """Return the form's fields with their defaults."""
    return {
        str(key): key.default() if callable(key.default) else None
        for key in form["data_schema"].schema
    }


async def test_only_a_television_is_asked_about_intruding(rig):
    assert "read_at_every_poll" not in fields(await open_options(await rig.add()))
    tv = await rig.add("pdp_lx5090", on=False)
    await submit_options(
        tv, await open_options(tv), read_at_every_poll=True, turn_on_with_input=True
    )
    await tv.call("select_source", source="Input 2")
    assert tv.sim.input == "input_2"
    await asyncio.sleep(20)
    tv.sim.type("input input_3")
    await asyncio.sleep(6)
    assert tv.attributes["source"] == "Input 3"


async def test_an_unknown_model_has_no_options(rig, hass):
    entry = await rig.entry({"device": "socket://127.0.0.1:1", "model": "px_future"})
    result = await hass.config_entries.options.async_init(entry.entry_id)
    assert result["reason"] == "unknown_model"


async def test_the_form_follows_the_check_and_keeps_the_rest(rig, hass):
    tv = await rig.add(
        "nec_other",
        inputs={"video_1": 0x01, "dvi": 0x0E},
        options={"inputs": {"pc_1": "Laptop"}, "hidden_inputs": ["video_1", "pc_2"]},
    )
    await tv.set("check_display")
    await hass.config_entries.async_unload(tv.entry.entry_id)
    form = await open_options(tv)
    assert fields(form)["inputs"] == {"video_1": "Video 1", "hdmi_1": "DVI"}
    assert form["description_placeholders"]["hdmi_1"] == "DVD/HD3"
    await submit_options(tv, form, inputs={"hdmi_1": "Xbox"}, hidden_inputs=[])
    assert tv.attributes["source_list"] == ["Video 1", "Xbox"]
    assert tv.entry.options["inputs"]["pc_1"] == "Laptop"
    assert tv.entry.options["hidden_inputs"] == ["pc_2"]


async def test_a_check_that_leaves_only_hidden_inputs_lists_them(rig):
    tv = await rig.add(
        inputs={"video_1": 0x01, "pc": 0x07},
        options={"hidden_inputs": ["video_1", "pc"]},
    )
    await tv.set("check_display")
    assert tv.attributes["source_list"] == ["Video 1", "PC"]


async def test_a_name_that_predates_an_input_stays_the_owners(rig):
    tv = await rig.add("px_50xr4", options={"inputs": {"video_2": "PC 2"}})
    for _ in range(2):
        assert {"PC 2", "PC 2 (RGB2/PC2)"} < {*tv.attributes["source_list"]}
        for source, name in [("PC 2", "video_2"), ("PC 2 (RGB2/PC2)", "pc_2")]:
            await tv.call("select_source", source=source)
            assert tv.sim.input == name
        result = await submit_options(tv, await open_options(tv), volume_limit=30)
        assert result["type"] == "create_entry"


async def test_an_input_that_returns_does_not_take_a_name_twice(rig):
    tv = await rig.add(
        "px_50xr4",
        inputs={"video_1": 0x01, "hdmi_2": 0x1A},
        options={"inputs": {"hdmi_2": "Xbox"}},
    )
    await submit_options(tv, await open_options(tv), inputs={"video_1": "Xbox"})
    await tv.set("check_display")
    assert tv.attributes["source_list"] == ["Xbox", "Xbox (DVD/HD4)"]
