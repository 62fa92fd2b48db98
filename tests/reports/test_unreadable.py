"""A display whose replies cannot be read leads to Send only."""

import asyncio
from contextlib import suppress

import pytest

from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component

from devtools.reference.strings import STRINGS
from simulator import make_display
from tests.families import KURO, MONITOR, NEC, PANASONIC, every_kind
from tests.flows import Flow, shown
from tests.rig import DOMAIN, Tv, until

FAMILIES = (NEC, MONITOR, KURO, PANASONIC)
every_family = pytest.mark.parametrize("kind", FAMILIES, ids=str)


def issue(tv):
    return ir.async_get(tv.hass).async_get_issue(
        DOMAIN, f"unreadable_replies_{tv.entry.entry_id}"
    )


async def fix(tv):
    """Go through the repair, and return what it says."""
    assert await async_setup_component(tv.hass, "repairs", {})
    repairs = repairs_flow_manager(tv.hass)
    form = await repairs.async_init(DOMAIN, data={"issue_id": issue(tv).issue_id})
    assert (await repairs.async_configure(form["flow_id"], {}))[
        "type"
    ] == "create_entry"
    await tv.hass.async_block_till_done()
    text = STRINGS["issues"]["unreadable_replies"]["fix_flow"]["step"]["confirm"]
    return text["description"].format_map(form["description_placeholders"])


async def obeys(tv, kind):
    await tv.call("turn_on")
    await tv.call("select_source", source=kind.name(1))
    await asyncio.sleep(10)
    return (tv.state(), tv.attributes["source"], tv.sim.input) == (
        "on",
        kind.name(1),
        kind.key(1),
    )


@pytest.mark.parametrize("is_chosen", [True, False])
@every_family
async def test_the_dialog_offers_it(rig, hass, kind, is_chosen):
    ids = {"set_id": "01"} if kind is MONITOR else {}
    sim = make_display(kind.model, odd_replies=True, **ids)
    line, flow = rig.line(sim), await Flow.start(hass)
    page = await flow.fill(
        await line.serve_tcp(), kind.model if is_chosen else "auto", **ids
    )
    assert "The cable works" in shown(page)
    result = await flow.choose("send_only")
    if not is_chosen:
        result = await flow.submit({"model": kind.model})
    assert result["data"]["one_way"]
    sim.violations.clear()  # The search has sent it other protocols' frames.
    await asyncio.sleep(3)
    assert await obeys(Tv(hass, result["result"], sim, line), kind)


async def test_the_line_settings_that_got_the_replies_are_kept(rig, hass):
    line = rig.line(make_display("krp_500a", odd_replies=True), baud=19200)
    flow = await Flow.start(hass)
    await flow.fill(await line.serve_pty(), "krp_500a")
    assert (await flow.choose("send_only"))["data"]["baud_rate"] == 19200


@pytest.mark.parametrize(("model", "is_offered"), [("px_50xr5", True), ("auto", False)])
async def test_garbage_is_offered_it_once_the_model_is_known(
    rig, hass, model, is_offered
):
    line = rig.line(make_display("px_50xr5"))
    line.inject("garbage", 1000)
    page = await (await Flow.start(hass)).fill(await line.serve_tcp(), model)
    assert (page["step_id"], "send_only" in page["menu_options"]) == (
        "garbage",
        is_offered,
    )


@pytest.mark.parametrize("on", [True, False])
@every_family
async def test_a_repair_makes_the_change(rig, kind, on):
    tv = await kind.add(rig, odd_replies=True, on=on)
    tv.sim.type("power on")
    await until(lambda: issue(tv), 120)
    assert "switch to Send only" in await fix(tv)
    assert (tv.entry.data["one_way"], issue(tv)) == (True, None)
    await asyncio.sleep(3)
    assert await obeys(tv, kind)


async def test_it_shows_the_reply_and_stays_through_standby(rig):
    tv = await KURO.add(rig, odd_replies=True)
    await until(lambda: issue(tv), 120)
    tv.sim.type("power off")
    await asyncio.sleep(60)
    assert "> 02 53 30 30 03" in await fix(tv)


@every_family
async def test_it_goes_when_the_replies_can_be_read(rig, kind):
    tv = await kind.add(rig, odd_replies=True)
    await until(lambda: issue(tv), 120)
    tv.sim.odd_replies = False
    await until(lambda: not issue(tv), 60)


async def test_it_goes_with_the_display(rig, hass):
    tv = await NEC.add(rig, odd_replies=True)
    await until(lambda: issue(tv), 120)
    await hass.config_entries.async_unload(tv.entry.entry_id)
    assert not issue(tv)


async def test_a_display_that_will_not_tell_its_power(rig):
    tv = await rig.add("nec_other", readings=["no_running_sense"])
    await until(lambda: issue(tv), 120)


async def test_acknowledgements_that_cannot_be_read(rig):
    tv = await KURO.add(rig, replies={b"\x02**AMTS01\x03": b"\x02OK\x03"})
    for is_up in (False, True):
        with pytest.raises(HomeAssistantError):
            await tv.call("volume_mute", is_volume_muted=True)
        await asyncio.sleep(30)
        assert bool(issue(tv)) is is_up
    await tv.call("select_source", source="Input 3")
    assert not issue(tv)


@every_kind
async def test_a_noisy_line_raises_nothing(rig, hass, kind):
    tv, raised = await kind.add(rig, profile="noisy"), []
    hass.bus.async_listen(ir.EVENT_REPAIRS_ISSUE_REGISTRY_UPDATED, raised.append)
    tv.line.random_faults(0.2, seed=1, kinds=["corrupt", "truncate"])
    for action in ("turn_off", "turn_on") * 2:
        with suppress(HomeAssistantError):
            await tv.call(action)
        await asyncio.sleep(60)
    tv.sim.violations.clear()
    assert raised == []


@pytest.mark.parametrize("fault", ["chatter", "loopback", "spell"])
async def test_bytes_that_are_no_replies_raise_nothing(rig, fault):
    tv = await rig.add("px_42vm4", on=False, silent_in_standby=True, chatter=fault == "chatter", options={"poll_interval": 1})  # fmt: skip
    tv.line.inject({"spell": "garbage"}.get(fault, "loopback"), {"spell": 15, "loopback": 999}.get(fault, 1))  # fmt: skip
    for _ in range(120):
        await asyncio.sleep(1)
        assert not issue(tv)


async def test_an_elite_in_standby_raises_nothing(rig):
    tv = await rig.add("pro_1140hd", on=False)
    for _ in range(6):
        with suppress(HomeAssistantError):
            await tv.set_volume(5)
        await asyncio.sleep(10)
    assert not issue(tv)
