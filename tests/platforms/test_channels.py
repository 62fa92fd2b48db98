"""Going to a television's channel by its number."""

import asyncio

import pytest

from homeassistant.exceptions import ServiceNotSupported, ServiceValidationError

from tests.families import soon
from tests.rig import fails
from tests.televisions import ELITE, commands, restart, settled

ENTER, DOT = "RMCS39", "RMCS38"


async def tune(tv, number, kind="channel"):
    await tv.call("play_media", media_content_type=kind, media_content_id=number)


@pytest.mark.parametrize(
    ("number", "keys"),
    [
        (501, ["RMCS05", "RMCS00", "RMCS01"]),
        (" 7 ", ["RMCS07"]),
        *((typed, ["RMCS01", "RMCS03", DOT, "RMCS02"]) for typed in (13.2, "13-2", "13, 2")),
    ],
)  # fmt: skip
async def test_a_number_is_keyed_in(rig, number, keys):
    tv = await settled(rig)
    await tv.call("select_source", source="Digital TV")
    await tune(tv, number)
    assert commands(tv) == ["IND", *keys, ENTER]


@pytest.mark.parametrize(
    ("hidden", "tuner"),
    [([], "INA"), (["analog"], "INC"), (["analog", "terrestrial", "digital"], "INA")],
)
async def test_off_a_tuner_the_first_that_is_listed_is_selected(rig, hidden, tuner):
    tv = await settled(rig, options={"hidden_inputs": hidden})
    await tune(tv, 5)
    assert commands(tv) == [tuner, "RMCS05", ENTER]


@pytest.mark.parametrize("restarted", [False, True])
async def test_off_a_tuner_the_last_one_used_is_selected(rig, restarted):
    tv = await settled(rig)
    for source in ("Digital TV", "Media gallery", "Input 2"):
        await tv.call("select_source", source=source)
    await (restart(tv) if restarted else asyncio.sleep(10))
    commands(tv)
    await tune(tv, 5)
    assert commands(tv) == ["IND", "RMCS05", ENTER]


async def test_the_sets_own_remote_has_left_the_tuner(rig):
    tv = await settled(rig)
    await tv.call("select_source", source="Digital TV")
    await asyncio.sleep(20)
    tv.sim.type("input input_2")
    await tune(tv, 5)
    assert commands(tv) == ["IND", "IND", "RMCS05", ENTER]


async def test_a_later_input_gets_no_digits(rig):
    tv = await settled(rig)
    tuning = soon(tune(tv, 501))
    await asyncio.sleep(0.2)
    await asyncio.gather(tuning, tv.call("select_source", source="Input 2"))
    assert (commands(tv)[-1], tv.sim.input) == ("INPS02", "input_2")


@pytest.mark.parametrize("turns_on", [False, True])
async def test_in_standby_it_goes_by_the_option(rig, turns_on):
    tv = await settled(rig, on=False, options={"turn_on_with_input": turns_on})
    if turns_on:
        await tune(tv, 5)
    else:
        with fails("display_off"):
            await tune(tv, 5)
    assert commands(tv) == ["PON", "INA", "RMCS05", ENTER] * turns_on


@pytest.mark.parametrize(
    "typed", ["", "BBC One", "12345", "-1", "1.", "1.2.3", "\u0663"]
)
async def test_what_is_no_number_sends_nothing(rig, typed):
    tv = await settled(rig)
    with fails("invalid_channel", ServiceValidationError):
        await tune(tv, typed)
    assert commands(tv) == []


async def test_only_channels_can_be_played(rig):
    tv = await settled(rig)
    with fails("only_channels", ServiceValidationError):
        await tune(tv, "5", "music")


@pytest.mark.parametrize("model", [ELITE, "px_50xr5"])
async def test_a_display_without_a_tuner_has_no_channels(rig, model):
    with pytest.raises(ServiceNotSupported):
        await tune(await rig.add(model), 5)
