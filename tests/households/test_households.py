"""Random households, judged by a model of the rules. The benchmark plays many more."""

import logging
from math import ceil
import os
from random import Random
from types import SimpleNamespace
from unittest.mock import patch

from hypothesis import HealthCheck, given, seed, settings
import pytest

from homeassistant.setup import async_setup_component

from tests.automations import Automations
from tests.other_players import (
    RECEIVER,
    Receiver,
    add_player,
    add_universal,
    commands_for,
)

from .histories import COMMANDER, FAMILIES, SOUND, WRAPPER, histories
from .household import Household
from .rules import Model

SEED = int(os.environ.get("HOUSEHOLD_SEED", "1"))
PER_FAMILY = int(os.environ.get("HOUSEHOLDS", "240")) / len(FAMILIES)
# Each round has a Home Assistant of its own, which slows down as displays come and go.
ROUNDS = ceil(PER_FAMILY / 125)
EACH = ceil(PER_FAMILY / ROUNDS)


@pytest.fixture
async def home(rig, hass, clock, caplog, scenes):
    for name in ("", "custom_components", "homeassistant"):
        caplog.set_level(logging.ERROR, name)
    receiver, plasma = await add_player(hass, Receiver()), "media_player.plasma"
    for name, child, commands in (
        (WRAPPER, plasma, ["turn_on"]),
        (COMMANDER, plasma, ["turn_on", "select_source", "volume_set"]),
        (SOUND, RECEIVER, ["turn_on"]),
    ):
        commands_ = commands_for(child, *commands)
        await add_universal(hass, name, children=[child], commands=commands_)
    assert await async_setup_component(hass, "intent", {})
    automations = await Automations(hass).set_up()
    await hass.async_start()
    return SimpleNamespace(
        rig=rig, clock=clock, receiver=receiver, automations=automations
    )


# Shrinking a failure takes far longer than passing.
@pytest.mark.timeout(900)
@pytest.mark.parametrize("round_", range(ROUNDS))
@pytest.mark.parametrize("name", FAMILIES)
def test_no_history_breaks_a_rule(home, caplog, record_property, name, round_):
    family, played = FAMILIES[name], []

    @seed(f"{name} {SEED} {round_}")
    @settings(
        max_examples=EACH,
        database=None,
        deadline=None,
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
    )
    @given(histories(family))
    def play(history):
        caplog.clear()
        household = Household(home, family)
        # Home Assistant staggers its polls at random, and a replay must be the same.
        stagger = Random(232).randint
        with patch("homeassistant.helpers.update_coordinator.randint", stagger):
            record = home.rig.hass.loop.run_until_complete(household.play(history))
        played.append(history)
        broken = Model(family, record).verdict() + household.tv.sim.violations
        broken += caplog.messages
        assert not broken, story(
            record,
            [
                *broken,
                f"pace: {history.pace}, box: {history.box}, amplifier: {history.amplifier}",
            ],
        )

    record_property("family", name)
    play()
    record_property("histories", len(played))


def story(record, broken):
    """Return what happened, a line for each act and each change."""
    lines = [
        (
            act.start,
            f"{act.kind} {act.wants} -> {act.outcome} {act.answer or ''} at {act.end:.2f}",
        )
        for act in record.acts
    ]
    lines += [(at, f"    {key} = {value}") for at, key, value in record.changes]
    lines.sort(key=lambda line: line[0])
    return "\n".join([*broken, *(f"{at:.2f} {line}" for at, line in lines)])
