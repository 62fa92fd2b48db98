"""What a household does every day, on the display of each report in `displays/`."""

import asyncio
from pathlib import Path
import re

import pytest

from simulator import from_report
from tests.checking import check
from tests.families import apply, call
from tests.pictures.saving import run

FOLDER = Path(__file__).with_name("displays")
REPORTS = sorted(FOLDER.glob("*.json"))
every_report = pytest.mark.parametrize("path", REPORTS, ids=lambda each: each.stem)
pytestmark = pytest.mark.usefixtures("scenes")
# By then a display has settled, and has been sent again what it had lost.
AFTERWARDS = 30


@every_report
def test_the_list_says_whether_it_is_real(path):
    kind = "Simulated" if path.name.startswith("simulated_") else "Real"
    assert re.search(rf"^\| `{path.name}` \| {kind}\b", (FOLDER / "README.md").read_text(), re.MULTILINE)  # fmt: skip


@every_report
async def test_the_everyday_jobs(rig, path):
    report, tv = from_report(path).report, await rig.add_reported(path)
    await asyncio.sleep(AFTERWARDS)
    if report.inputs:
        taken = [key for key, each in report.inputs.items() if each.is_taken]
        found = (await check(tv))["inputs"]
        assert [key for key, each in found.items() if each["taken"]] == taken
    first, last = (tv.attributes["source_list"][n] for n in (0, -1))
    entity_id = next(tv.entity_id(k) for k in ("contrast", "picture_mode", "screen_mode") if k in tv.entities)  # fmt: skip
    state = tv.hass.states.get(entity_id)
    values = state.attributes.get("options", ["0", "5", "15"])[1:3]

    async def is_as(source, value):
        await asyncio.sleep(AFTERWARDS)
        shown = tv.state(), tv.attributes["source"], tv.hass.states.get(entity_id).state
        assert shown == ("on", source, value)
        return tv.sim.input, dict(tv.sim.picture), tv.sim.volume

    def scene(source, value, level):
        return {tv.player: {"state": "on", "source": source, "volume_level": level}, entity_id: value}  # fmt: skip

    await tv.call("turn_off")
    await asyncio.sleep(2 * AFTERWARDS)
    assert not tv.sim.on
    await apply(tv, scene(first, values[0], 0.25))
    from_standby = await is_as(first, values[0])
    await apply(tv, scene(last, values[1], 0.5))
    watching = await is_as(last, values[1])
    assert [a != b for a, b in zip(from_standby, watching, strict=True)] == [True] * 3

    await call(
        tv, "scene.create", scene_id="before", snapshot_entities=[tv.player, entity_id]
    )
    await tv.call("select_source", source=first)
    await tv.call("volume_set", volume_level=0.25)
    assert await is_as(first, values[0]) == from_standby
    await call(tv, "scene.turn_on", entity_id="scene.before")
    assert await is_as(last, values[1]) == watching

    if "save_pictures" in tv.entities:
        await run(tv, "save")
        await apply(tv, {entity_id: values[0]})
        await asyncio.sleep(AFTERWARDS)
        await run(tv, "restore")
        assert await is_as(last, values[1]) == watching
