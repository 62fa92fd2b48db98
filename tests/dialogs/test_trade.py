"""Reconfigure trades the ports, or the set IDs, of displays that are mixed up."""

import asyncio
from unittest.mock import patch

import pytest

from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState
from homeassistant.helpers import device_registry as dr, issue_registry as ir

from tests.adapters import (
    FAMILIES,
    Adapter,
    every_family,
    knows_users,
    open_port_repair,
    other_entry,
    port_issue,
    reaches_its_own,
    start,
    stop,
)
from tests.flows import Flow, shown
from tests.rig import ASCII


async def swapped(rig, tmp_path, models=("px_42vm4",) * 2, how="restart", **more):
    """Return two displays that each have the other's port."""
    first, second = [await Adapter.plug(rig, model, **more) for model in models]
    names = tmp_path / "ttyUSB0", tmp_path / "ttyUSB1"
    tvs = (
        await first.add(rig, names[0], "Den", options={"poll_interval": 7}),
        await second.add(rig, names[1], "*Hall*"),
    )
    if how == "restart":
        await stop(*tvs)
    elif how == "replug":
        for adapter in (first, second):
            await adapter.line.unplug()
        await asyncio.sleep(3)
        for adapter in (second, first):
            await adapter.replug()
    first.named(names[1])
    second.named(names[0])
    await (start(*tvs) if how == "restart" else asyncio.sleep(10))
    return tvs


async def ask_for_port_of(tv, other, **line):
    flow = await Flow.reconfigure(tv.hass, tv.entry)
    line = {"set_id": tv.entry.data["set_id"] or "", **line}
    await flow.fill(other.entry.data["device"], tv.entry.data["model"], **line)
    return flow


def kept(*tvs):
    return [
        (tv.entry.title, tv.entry.options, {e.entity_id for e in tv.entities.values()})
        for tv in tvs
    ]


def stored(*tvs):
    return [dict(tv.entry.data) for tv in tvs]


@every_family
@pytest.mark.parametrize("how", ["restart", "replug", "still open"])
async def test_two_of_a_kind(rig, tmp_path, model, how):
    tvs = await swapped(rig, tmp_path, (model, model), how)
    before = kept(*tvs)
    flow = await ask_for_port_of(*tvs)
    assert flow.result["menu_options"] == ["trade", "no_trade"]
    assert r"This port belongs to **\*Hall\***" in shown(flow.result)
    assert (await flow.choose("trade"))["reason"] == "reconfigure_successful"
    assert await reaches_its_own(*tvs)
    assert kept(*tvs) == before
    assert not any(map(port_issue, tvs))


@pytest.mark.parametrize(
    "models", [*zip(FAMILIES, FAMILIES[2:] + FAMILIES[:2], strict=True)]
)
async def test_two_makers_keep_their_own_line(rig, tmp_path, models):
    tvs = await swapped(rig, tmp_path, models)
    flow = await ask_for_port_of(*tvs)
    assert (await flow.choose("trade"))["reason"] == "reconfigure_successful"
    for tv in tvs:
        tv.sim.violations.clear()  # Each has been spoken to in the other's protocol.
    assert await reaches_its_own(*tvs)


async def test_displays_that_cannot_answer_need_one_confirmation_too(rig, tmp_path):
    tvs = await swapped(rig, tmp_path, (ASCII, ASCII), set_ids=[None])
    flow = await ask_for_port_of(*tvs)
    assert (await flow.choose("trade"))["reason"] == "reconfigure_successful"
    assert await reaches_its_own(*tvs)


async def test_a_chain_moves_as_a_whole(rig, tmp_path):
    chains = [await Adapter.plug(rig, "pdp_614mx", [1, 2]) for _ in range(2)]
    names = tmp_path / "ttyUSB0", tmp_path / "ttyUSB1"
    tvs = [
        await chain.add(rig, name, f"{room} {number + 1}", number)
        for chain, name, room in zip(chains, names, ("Den", "Hall"), strict=True)
        for number in range(2)
    ]
    await stop(*tvs)
    chains[0].named(names[1])
    chains[1].named(names[0])
    await start(*tvs)

    # The display still has to fit beside those that move with it.
    flow = await ask_for_port_of(tvs[0], tvs[2], set_id="2")
    assert '"Den 2" has the set ID 2' in shown(await flow.choose("trade"))

    flow = await ask_for_port_of(tvs[0], tvs[2])
    assert flow.result["description_placeholders"] == {
        "display": "Den 1, Den 2",
        "other": "Hall 1, Hall 2",
    }
    await flow.choose("trade")
    assert await reaches_its_own(*tvs)


@pytest.mark.parametrize(
    ("model", "ids"), [("pdp_614mx", [1, 2, 3]), (ASCII, ["01", "02", "03"])]
)
async def test_two_displays_of_a_chain_trade_their_ids(rig, model, ids):
    first, second, third = await rig.add_chain(model, ids)
    first.sim, second.sim = second.sim, first.sim
    flow = await ask_for_port_of(first, second, set_id="")
    assert flow.result["errors"] == {"base": "set_id_needed"}
    flow = await ask_for_port_of(first, second, set_id=ids[1])
    assert "This ID belongs to" in shown(flow.result)
    assert (await flow.choose("trade"))["reason"] == "reconfigure_successful"
    assert await reaches_its_own(first, second, third)


async def test_going_back_says_what_is_in_the_way(rig, tmp_path):
    tvs = await swapped(rig, tmp_path)
    before = stored(*tvs)
    flow = await ask_for_port_of(*tvs)
    assert '"*Hall*" is on this port already' in shown(await flow.choose("no_trade"))
    assert (flow.result["step_id"], stored(*tvs)) == ("reconfigure", before)


async def test_a_display_that_is_not_there_changes_nothing_unasked(rig, tmp_path):
    tvs = await swapped(rig, tmp_path)
    before = stored(*tvs)
    tvs[0].sim.type("mains off")
    flow = await ask_for_port_of(*tvs)
    assert "does not answer" in shown(await flow.choose("trade"))
    assert stored(*tvs) == before
    assert {tv.entry.state for tv in tvs} == {ConfigEntryState.LOADED}

    await flow.choose("add_anyway")
    assert [each["device"] for each in stored(*tvs)] == [
        each["device"] for each in reversed(before)
    ]


@pytest.mark.parametrize("mishap", ["unplugged", "stuck", "deleted", "changed"])
async def test_a_trade_that_fails_changes_nothing(rig, hass, tmp_path, mishap):
    first, second = await swapped(rig, tmp_path)
    flow = await ask_for_port_of(first, second)
    if mishap == "unplugged":
        await first.line.unplug()
        await asyncio.sleep(1)
    elif mishap == "stuck":
        second.entry.mock_state(hass, ConfigEntryState.FAILED_UNLOAD)
    elif mishap == "deleted":
        await hass.config_entries.async_remove(second.entry.entry_id)
    else:
        data = {**second.entry.data, "model": "px_42vm5"}
        hass.config_entries.async_update_entry(second.entry, data=data)
    before = stored(first, second)
    result = await flow.choose("trade")
    error = "link_lost" if mishap == "unplugged" else "not_changed"
    assert (result["errors"], stored(first, second)) == ({"base": error}, before)
    assert first.state() == "on"
    if mishap == "stuck":
        second.entry.mock_state(hass, ConfigEntryState.LOADED)


async def test_a_display_that_fails_to_unload_changes_nothing(rig, hass, tmp_path):
    first, second = await swapped(rig, tmp_path)
    before, entries = stored(first, second), hass.config_entries
    flow, unload = await ask_for_port_of(first, second), entries.async_unload_platforms

    async def fail_for_second(entry, platforms):
        return await unload(entry, platforms) and entry is not second.entry

    with patch.object(entries, "async_unload_platforms", fail_for_second):
        assert '"*Hall*" could not be stopped' in shown(await flow.choose("trade"))
    assert (stored(first, second), first.state()) == (before, "on")
    second.entry.mock_state(hass, ConfigEntryState.NOT_LOADED)


async def test_a_display_that_is_deleted_during_the_search(rig, hass, tmp_path):
    first, second = await swapped(rig, tmp_path, ("px_42vm4", "pdp_614mx"))
    before = stored(first)
    flow = await ask_for_port_of(first, second)
    first.line.inject("delay", seconds=0.4)
    trading = asyncio.create_task(flow.choose("trade"))
    await asyncio.sleep(0.2)
    await hass.config_entries.async_remove(second.entry.entry_id)
    assert ((await trading)["errors"], stored(first)) == (
        {"base": "not_changed"},
        before,
    )


async def test_a_disabled_display_trades_and_stays_disabled(rig, hass, tmp_path):
    first, second = await swapped(rig, tmp_path)
    entries = hass.config_entries
    await entries.async_set_disabled_by(second.entry.entry_id, ConfigEntryDisabler.USER)
    await (await ask_for_port_of(first, second)).choose("trade")
    assert second.entry.state is ConfigEntryState.NOT_LOADED
    await entries.async_set_disabled_by(second.entry.entry_id, None)
    assert await reaches_its_own(first, second)


async def test_an_entry_from_another_version_is_told_who_has_the_port(rig, hass):
    tv = await rig.add()
    entry = await rig.entry({"device": "/no/such/port", "model": "px_future"})
    result = await (await Flow.reconfigure(hass, entry)).fill(tv.entry.data["device"])
    assert result["errors"] == {"base": "port_taken"}


@knows_users
async def test_what_the_owner_said_of_a_port_stays_with_it(rig, hass, tmp_path):
    first, second = await swapped(rig, tmp_path)
    other_entry(hass, str((tmp_path / "ttyUSB0").resolve()))
    await stop(first)
    await start(first)
    await (await open_port_repair(first))[1]("keep_port")
    await (await ask_for_port_of(first, second)).choose("trade")
    assert await reaches_its_own(first, second)
    assert "overruled_claims" not in first.entry.data


async def test_a_trade_that_cannot_be_checked_warns_first(rig, tmp_path):
    monitor = await Adapter.plug(rig, ASCII, [None])
    tv = await monitor.add(rig, tmp_path / "ttyUSB0", "Den")
    other = await (await Adapter.plug(rig, "px_50xr5")).add(
        rig, tmp_path / "ttyUSB1", "Hall"
    )
    flow = await ask_for_port_of(tv, other)
    assert "If Hall works at present, the port is really that display's" in shown(
        flow.result
    )
    await flow.choose("no_trade")
    assert other.entry.data["device"].endswith("ttyUSB1")


async def test_displays_that_were_named_the_wrong_way_round_raise_no_repair(
    rig, hass, tmp_path
):
    tvs = [
        await (await Adapter.plug(rig, "pd5001", serial=f"A{n}")).add(
            rig, tmp_path / f"ttyUSB{n}", f"TV {n}"
        )
        for n in range(2)
    ]
    await (await ask_for_port_of(*tvs)).choose("trade")
    await asyncio.sleep(20)
    devices = [
        dr.async_entries_for_config_entry(dr.async_get(hass), tv.entry.entry_id)
        for tv in tvs
    ]
    assert [device.serial_number for (device,) in devices] == ["A1", "A0"]
    assert not ir.async_get(hass).issues
