"""Another display on the port is noticed, and can be accepted."""

import asyncio

import pytest

from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.helpers import device_registry as dr, issue_registry as ir
from homeassistant.setup import async_setup_component

from custom_components.plasma_rs232.protocol import MODELS
from tests.flows import Flow, add
from tests.rig import ASCII, DOMAIN


def recorded(tv):
    device = dr.async_get(tv.hass).async_get(tv.entities[None].device_id)
    return device.model_id, device.serial_number


def issue(tv):
    issue_id = f"other_display_{tv.entry.entry_id}"
    return ir.async_get(tv.hass).async_get_issue(DOMAIN, issue_id)


async def swap(tv, name, serial):
    tv.sim.name, tv.sim.serial = name, serial
    await tv.reload()
    await asyncio.sleep(10)


async def open_repair(tv):
    assert await async_setup_component(tv.hass, "repairs", {})
    repairs = repairs_flow_manager(tv.hass)
    form = await repairs.async_init(
        DOMAIN,
        context={"issue_id": issue(tv).issue_id},
        data={"issue_id": issue(tv).issue_id},
    )

    async def submit(**data):
        result = await repairs.async_configure(form["flow_id"], data)
        await tv.hass.async_block_till_done()
        await asyncio.sleep(10)
        return result

    return form, submit


@pytest.mark.parametrize("model", ["px_50xr5", "pd5001", "pdp_614mx"])
async def test_two_adapters_trade_names(rig, model):
    tv = await rig.add(model)
    await asyncio.sleep(10)
    name, _ = before = recorded(tv)
    await swap(tv, name, "B7654321")
    assert recorded(tv) == before
    assert issue(tv).translation_placeholders == {
        "display": "Plasma",
        "expected": f"{name} · A1234567",
        "found": f"{name} · B7654321",
    }

    _, submit = await open_repair(tv)
    await swap(tv, *before)
    assert issue(tv) is None
    assert (await submit())["reason"] == "outdated"
    assert recorded(tv) == before


async def test_the_issue_goes_when_the_display_is_back_without_a_reload(rig):
    tv = await rig.add()
    await swap(tv, tv.sim.name, "B7654321")
    assert issue(tv)
    tv.entry.runtime_data.display.state.update({"serial_number": "A1234567"})
    assert issue(tv) is None


@pytest.mark.parametrize(
    ("name", "model"),
    [("PX-50XM5A", "px_50xm5"), ("PD5001", "pd5001"), ("50XGA", "px_50xr5")],
)
async def test_another_model_is_accepted(rig, hass, name, model):
    tv = await rig.add()
    hass.config_entries.async_update_entry(tv.entry, title="NEC PX-50XR5")
    player = tv.player
    await swap(tv, name, "")
    form, submit = await open_repair(tv)
    assert form["description_placeholders"]["found"] == name
    assert ASCII not in form["data_schema"].schema["model"].config["options"]
    assert (await submit())["type"] == "create_entry"
    assert (tv.entry.data["model"], tv.entry.title) == (model, MODELS[model].title)
    assert (recorded(tv), issue(tv)) == ((name, None), None)
    assert (tv.player, tv.state()) == (player, "on")


async def test_the_owner_may_keep_a_model_that_the_display_does_not_name(rig):
    tv = await rig.add(name="PX-50XM5A")
    assert issue(tv).translation_placeholders["expected"] == "PX-50XR5"
    _, submit = await open_repair(tv)
    await submit(model="px_50xr5")
    assert (tv.entry.data["model"], tv.entry.title) == ("px_50xr5", "Plasma")
    assert (recorded(tv), issue(tv)) == (("PX-50XM5A", "A1234567"), None)


@pytest.mark.parametrize("name", ["PX-50XR5G", "50XGA", "PDP-503CMX", ""])
async def test_a_name_that_contradicts_nothing(rig, name):
    tv = await rig.add(name=name)
    assert (recorded(tv), issue(tv)) == ((name or None, "A1234567"), None)


@pytest.mark.skipif("nec_other" not in MODELS, reason="needs that model")
async def test_any_name_fits_the_other_model(rig):
    tv = await rig.add(data={"model": "nec_other"})
    await asyncio.sleep(10)
    assert (recorded(tv), issue(tv)) == ((tv.sim.name, "A1234567"), None)


async def test_reconfiguring_accepts_the_display_that_is_there(rig, hass):
    tv = await rig.add()
    await swap(tv, "PX-50XM5A", "B7654321")
    await (await Flow.reconfigure(hass, tv.entry)).fill(tv.entry.data["device"])
    await asyncio.sleep(10)
    assert (recorded(tv), issue(tv)) == (("PX-50XM5A", "B7654321"), None)


async def test_two_entries_can_trade_their_ports_back(rig, hass):
    first, second = await rig.add(), await rig.add(serial="B7654321")
    ports = [tv.entry.data["device"] for tv in (first, second)]
    await swap(first, first.sim.name, "B7654321")
    await swap(second, second.sim.name, "A1234567")
    assert (await add(hass, ports[0]))["errors"] == {"base": "port_taken"}
    flow = await Flow.reconfigure(hass, first.entry)
    await flow.fill(ports[1])
    assert (await flow.choose("trade"))["reason"] == "reconfigure_successful"
    await asyncio.sleep(10)
    assert [recorded(tv)[1] for tv in (first, second)] == ["A1234567", "B7654321"]
    assert (issue(first), issue(second)) == (None, None)


async def test_a_displays_own_words_stay_text(rig):
    tv = await rig.add()
    await swap(tv, "PX.A/B+", "")
    form, _ = await open_repair(tv)
    assert form["description_placeholders"]["found"] == r"PX\.A\/B\+"


async def test_the_issue_goes_with_the_entry(rig, hass):
    tv = await rig.add(name="PX-50XM5A")
    assert issue(tv)
    await hass.config_entries.async_remove(tv.entry.entry_id)
    assert issue(tv) is None
