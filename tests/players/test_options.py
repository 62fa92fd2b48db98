"""Choosing the players in the options."""

import pytest

from tests.families import NEC
from tests.flows import open_options, submit_options
from tests.other_players import RECEIVER, add_player, add_universal
from tests.players.devices import BOX, AvReceiver, Box

FOLLOWS = {"volume_player": RECEIVER, "receiver_follows": True}
CHOSEN = {
    **FOLLOWS,
    "receiver_sources": {"pc": "Game"},
    "input_players": {"hdmi_1": BOX},
}


@pytest.fixture(autouse=True)
async def players(hass, rig, scenes):
    await add_player(hass, Box())
    await add_player(hass, AvReceiver())


def fields(form):
    return [str(each) for each in form["data_schema"].schema]


async def test_a_new_receivers_sources_are_asked_for_at_once(rig):
    tv = await NEC.add(rig, options={"inputs": {"hdmi_1": "Xbox"}})
    form = await open_options(tv)
    assert "receiver_sources" not in fields(form)
    assert form["description_placeholders"]["name_hdmi_1"] == "Xbox"
    form = await submit_options(tv, form, **FOLLOWS, input_players={"hdmi_1": BOX})
    assert (fields(form), form["errors"]) == (["receiver_sources"], None)
    selector = form["data_schema"].schema["receiver_sources"].schema.schema["pc"]
    assert selector.config["options"] == ["TV", "Game", "Radio"]
    await submit_options(tv, form, receiver_sources={"pc": "Game"})
    assert tv.entry.options.items() >= CHOSEN.items()


async def test_emptied_fields_leave_no_option(rig):
    tv = await NEC.add(rig, options=CHOSEN)
    await submit_options(tv, await open_options(tv), **CHOSEN)
    assert tv.entry.options.items() >= CHOSEN.items()
    await submit_options(tv, await open_options(tv), receiver_follows=False)
    assert CHOSEN.keys().isdisjoint(tv.entry.options)


async def test_a_source_stays_chosen_while_the_receiver_is_gone(hass, rig):
    tv = await NEC.add(rig, options=CHOSEN)
    hass.states.async_remove(RECEIVER)
    await submit_options(tv, await open_options(tv), **CHOSEN)
    assert tv.entry.options["receiver_sources"] == {"pc": "Game"}


async def test_another_receiver_does_not_get_the_old_ones_sources(rig):
    tv = await NEC.add(rig, options=CHOSEN)
    await submit_options(tv, await open_options(tv), **{**CHOSEN, "volume_player": BOX})
    assert "receiver_sources" not in tv.entry.options


async def test_an_input_that_is_not_listed_keeps_its_player(rig):
    tv = await NEC.add(rig, options={"input_players": {"scart": BOX}})
    await submit_options(tv, await open_options(tv), input_players={"pc": BOX})
    assert tv.entry.options["input_players"] == {"scart": BOX, "pc": BOX}


async def test_a_mistake_can_be_put_right_and_loses_nothing(hass, rig):
    tv = await NEC.add(rig)
    wrapper = await add_universal(hass, "wrapper", children=[tv.player])
    players = {"pc": wrapper, "hdmi_1": BOX}
    form = await submit_options(
        tv,
        await open_options(tv),
        receiver_follows=True,
        input_players=players,
        volume_limit=30,
    )
    assert form["errors"] == {"base": "follows_needs_receiver"}
    form = await submit_options(tv, form, receiver_follows=False)
    assert form["errors"] == {"base": "player_of_input_loops"}
    assert (fields(form), form["description_placeholders"]["input"]) == (
        ["input_players"],
        "PC",
    )
    await submit_options(tv, form, input_players={})
    assert (tv.entry.options["input_players"], tv.entry.options["volume_limit"]) == (
        {"hdmi_1": BOX},
        30,
    )
