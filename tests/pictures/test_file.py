"""The file of the saved pictures."""

import asyncio
from copy import deepcopy
import json
from unittest.mock import patch

import pytest

from homeassistant.components import persistent_notification
from homeassistant.core import callback
from homeassistant.exceptions import ServiceValidationError
from homeassistant.util.file import WriteError

from devtools.project import ROOT
from tests.families import NEC, PANASONIC
from tests.notifications import notifications
from tests.pictures.saving import file_of, give, run, stored, under_way
from tests.rig import fails


def store(tv, hass_storage, data, version=1):
    hass_storage[file_of(tv)] = {"version": version, "key": file_of(tv), "data": data}


def of_nec(inputs):
    """Return the data of version 1."""
    return {"models": {"px_50xr5": {"saved_at": "2026-12-24T20:00", "inputs": inputs}}}


def picture(values, signal=None, last_set=(), kept=()):
    return {
        "values": values,
        "signal": signal,
        "last_set": [*last_set],
        "kept": [*kept],
    }


async def test_the_format(rig, hass_storage):
    tv = await PANASONIC.add(rig, options={"hidden_inputs": ["slot_3", "pc"]})
    give(tv, PANASONIC, 0, 1)
    saved_at = (await run(tv, "save", name="Evening"))["saved_at"]
    inputs = {
        "slot_1": picture({"screen_mode": "full"}),
        "slot_2": picture({"screen_mode": "zoom"}),
    }
    copies = {"Evening": {"saved_at": saved_at, "inputs": inputs}}
    assert stored(tv, hass_storage) == {
        "version": 2,
        "minor_version": 1,
        "key": f"plasma_rs232.{tv.entry.entry_id}.pictures",
        "data": {"models": {"panasonic_th_6": copies}},
    }


async def test_a_copy_of_release_1_3_0_opens_whole(rig, hass_storage):
    file = json.loads((ROOT / "tests/fixtures/release_1_3_0.json").read_text())[
        "pictures"
    ]
    old = deepcopy(file["data"]["models"]["px_50xr5"])
    file["data"]["models"]["px_42xr5"] = deepcopy(old)
    tv = await NEC.add(rig, on=False)
    store(tv, hass_storage, file["data"])
    (copy,) = (await run(tv, "list"))["copies"]
    assert (copy["name"], copy["saved_at"]) == ("latest", old["saved_at"])
    assert [*copy["inputs"].values()] == [*map(picture, old["inputs"].values())]
    assert len(copy["inputs"]) == 7
    models = stored(tv, hass_storage)["data"]["models"]
    assert models["px_42xr5"] == models["px_50xr5"]


async def test_another_models_pictures_are_refused_and_kept(rig, hass):
    tv = await NEC.add(rig)

    async def become(model):
        data = {**tv.entry.data, "model": model}
        hass.config_entries.async_update_entry(tv.entry, data=data)
        await tv.reload()

    give(tv, NEC, 1)
    await run(tv, "save")
    await become("px_42xr5")
    give(tv, NEC, 2)
    tv.took()
    for verb in ("compare", "restore"):
        with fails("pictures_of_other_model") as caught:
            await run(tv, verb)
        assert "PX-50XR5" in str(caught.value)
    assert tv.took() == []
    await run(tv, "save")
    await become("px_50xr5")
    await run(tv, "restore")
    assert NEC.pictures(tv) == [1, 0, 0]


async def test_a_damaged_file_gives_what_is_usable(rig, hass_storage, caplog):
    tv = await NEC.add(rig)
    inputs = {
        "video_1": {"contrast": 15, "tint": [], "volume": 42, "glow": 1},
        "video_2": "bright",
        "tape": {"contrast": 5},
    }
    store(tv, hass_storage, of_nec(inputs))
    await run(tv, "restore")
    assert (NEC.pictures(tv), tv.sim.volume) == ([1, 0, 0], 10)
    assert "Some saved pictures of Plasma were unusable" in caplog.text


@pytest.mark.parametrize(
    "data", [[], {}, {"models": 1}, {"models": {"px_50xr5": 1}}, of_nec(None)], ids=str
)
@pytest.mark.parametrize("version", [1, 2])
async def test_a_useless_file_is_replaced_by_the_next_save(
    rig, hass_storage, data, version
):
    tv = await NEC.add(rig)
    store(tv, hass_storage, data, version)
    with pytest.raises(ServiceValidationError):
        await run(tv, "restore")
    await run(tv, "save")
    assert (await run(tv, "compare"))["same"]


async def test_a_newer_file_is_read_and_never_written(rig, hass_storage):
    tv = await NEC.add(rig)
    copy = {"saved_at": None, "inputs": {"video_1": picture({"contrast": 15})}}
    store(tv, hass_storage, {"models": {"px_50xr5": {"latest": copy}}, "more": 1}, 3)
    before = stored(tv, hass_storage)
    with fails("pictures_newer"):
        await run(tv, "save")
    with fails("pictures_newer"):
        await tv.action("delete_pictures", name="latest")
    assert tv.took() == []
    await run(tv, "restore")
    assert NEC.pictures(tv) == [1, 0, 0]
    assert stored(tv, hass_storage).items() >= before.items()


async def test_a_full_disk_is_an_error(rig):
    tv = await NEC.add(rig)
    write = "homeassistant.helpers.storage.Store._async_write_data"
    with patch(write, side_effect=WriteError), fails("pictures_not_stored"):
        await run(tv, "save")
    assert tv.sim.input == "video_1"


async def test_the_file_and_the_notifications_go_with_the_display(
    rig, hass, hass_storage
):
    tv, shown = await NEC.add(rig), set()

    @callback
    def note(change, notifications):
        (shown.difference_update if change == "removed" else shown.update)(
            notifications
        )

    persistent_notification.async_register_callback(hass, note)
    await run(tv, "save")
    restoring = await under_way(tv, "restore", "video_2")
    assert len(shown) == 2
    await hass.config_entries.async_remove(tv.entry.entry_id)
    with fails("pictures_restore_stopped"):
        await restoring
    assert (shown, stored(tv, hass_storage)) == (set(), None)


async def test_a_slow_disk_leaves_no_notification_of_a_deleted_display(rig, hass):
    tv, told = await NEC.add(rig), notifications(hass)
    await run(tv, "save")
    restoring = await under_way(tv, "restore", "video_2")
    delays = iter([5])

    async def write(*_):
        await asyncio.sleep(next(delays, 0))

    with patch("homeassistant.helpers.storage.Store.async_save", write):
        await hass.config_entries.async_remove(tv.entry.entry_id)
        count = len(told)
        await asyncio.gather(restoring, return_exceptions=True)
    assert len(told) == count
