"""A display that is rebuilt from its report is checked with the same result."""

import asyncio
from contextlib import suppress
import os
from random import Random

import pytest

from homeassistant.exceptions import HomeAssistantError

from simulator import from_report
from tests.checking import check

from .random_displays import FAMILIES, draw

SEED = os.environ.get("REPORT_SEED", "1")
DISPLAYS = int(os.environ.get("REPORTS", "40")) // len(FAMILIES)
# The first is deaf and cannot report its input, and the second never refuses anything.
HARD = ["77 panasonic 29", "77 panasonic 38"]
# Each time is seen only at the next try, which can be a time-out later.
TOLERANCE = 2.0


async def use_and_check(tv):
    """Do what a new owner does, and return the check's result."""
    await asyncio.sleep(30)
    await tv.call("turn_on")
    await tv.set_volume(20)
    await asyncio.sleep(30)
    if tv.attributes.get("source") is None and not tv.sim.input.startswith("unknown"):
        # The check needs to know where a display is that cannot tell.
        for name in tv.attributes["source_list"]:
            with suppress(HomeAssistantError):
                await tv.call("select_source", source=name)
                break
        await asyncio.sleep(15)
    return await check(tv)


def seen(result):
    """Return what a check has found, without its stopwatch."""
    return {
        "sources": result["sources"],
        "inputs": {k: (v["taken"], v["reads_back"]) for k, v in result["inputs"].items()},
        "requests": {k: (v["answered"], v["values"].keys()) for k, v in result["requests"].items()},
        "spare": [result["requests"].get(name, {}).get("values") for name in ("QS3", "QPC:PIC")],
        "differences": result["differences"],
        "unknown_code": result.get("unknown_code"),
    }  # fmt: skip


def forms(sim, path):
    """Return the options that decide the form of the replies in a report."""
    names = ["chatter", "ignores_unknown", "silent_in_standby"]
    if '"refused"' in path.read_text():
        names.append("refusal")
    return {name: getattr(sim, name, None) for name in names}, sim.readings


@pytest.mark.parametrize(
    "seed",
    [f"{SEED} {family} {n}" for family in FAMILIES for n in range(DISPLAYS)] + HARD,
)
async def test_a_second_check_sees_the_same(rig, downloads, seed):
    model, options = draw(Random(seed), seed.split()[1])
    original = await rig.add(model, on=False, **options)
    first = await use_and_check(original)
    path = await downloads.file(original)
    await rig.hass.config_entries.async_remove(original.entry.entry_id)

    rebuilt = await rig.add_reported(path, on=False)
    second = await use_and_check(rebuilt)

    story = f"{model} {options}\n{from_report(path).summary}"
    assert seen(second) == seen(first), story
    assert second["times"] == pytest.approx(first["times"], abs=TOLERANCE), story
    assert forms(rebuilt.sim, path) == forms(original.sim, path), story
