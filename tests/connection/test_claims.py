"""A port that is another integration's, or an app's, is left alone."""

import asyncio
from unittest.mock import patch

import pytest

from homeassistant.components import usb
from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState

from simulator import make_display
from tests.adapters import (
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
from tests.flows import Flow, add, shown
from tests.rig import ASCII, until

pytestmark = knows_users


async def lose_name_to_stick(rig, tmp_path, model="px_50xr5", **more):
    """Restart with the display's ttyUSB0 on the stick of another integration."""
    own, stick = await Adapter.plug(rig, model), await Adapter.plug(rig, model)
    tv = await own.add(rig, tmp_path / "ttyUSB0")
    entry = other_entry(rig.hass, stick.device, **more)
    await stop(tv)
    stick.named(tmp_path / "ttyUSB0")
    await start(tv)
    return tv, own, stick, entry


async def with_outdated_claim(rig, tmp_path, model="px_50xr5", set_ids=(None,)):
    """Restart with another integration set up for the display's own adapter."""
    own = await Adapter.plug(rig, model, set_ids)
    tvs = [await own.add(rig, tmp_path / "tty", number=n) for n in range(len(set_ids))]
    entry = other_entry(rig.hass, own.device)
    await stop(*tvs)
    await start(*tvs)
    return tvs, own, entry


@every_family
async def test_a_stick_under_the_displays_name(rig, tmp_path, model):
    tv, own, stick, _ = await lose_name_to_stick(rig, tmp_path, model)
    await asyncio.sleep(700)
    assert (stick.was_opened, tv.state()) == (False, "unavailable")
    assert '"Stick (zigbee)" is set up for it' in tv.entry.reason
    assert port_issue(tv).translation_placeholders == {
        "display": "Plasma",
        "port": str(tmp_path / "ttyUSB0"),
        "user": "Stick (zigbee)",
    }

    own.named(tmp_path / "ttyUSB0")
    await until(lambda: port_issue(tv) is None, 3)
    assert await reaches_its_own(tv)
    assert not stick.was_opened


@pytest.mark.parametrize("state", ConfigEntryState)
async def test_an_entry_claims_its_port_in_any_state(rig, hass, tmp_path, state):
    tv, _, stick, entry = await lose_name_to_stick(rig, tmp_path, state=state)
    entry.mock_state(hass, ConfigEntryState.NOT_LOADED)
    assert (stick.was_opened, tv.state()) == (False, "unavailable")


async def test_a_disabled_entry_claims_nothing(rig, hass, tmp_path):
    (tv,), _, entry = await with_outdated_claim(rig, tmp_path)
    assert port_issue(tv)
    await hass.config_entries.async_set_disabled_by(
        entry.entry_id, ConfigEntryDisabler.USER
    )
    await until(lambda: tv.state() == "on", 4)
    assert port_issue(tv) is None


@every_family
async def test_a_stick_takes_the_name_of_an_unplugged_adapter(rig, tmp_path, model):
    own, stick = await Adapter.plug(rig, model), await Adapter.plug(rig, model)
    tv = await own.add(rig, tmp_path / "ttyUSB0")
    other_entry(rig.hass, stick.device)
    await own.line.unplug()
    stick.named(tmp_path / "ttyUSB0")
    await asyncio.sleep(60)
    assert (stick.was_opened, tv.state()) == (False, "unavailable")
    assert tv.entry.error_reason_translation_key == "port_in_use"
    assert port_issue(tv).translation_key == "port_in_use"

    await own.replug()
    own.named(tmp_path / "ttyUSB0")
    assert await reaches_its_own(tv)
    assert port_issue(tv) is None


async def test_the_stick_is_left_alone_while_the_entry_is_busy(rig, tmp_path):
    own, stick = await Adapter.plug(rig), await Adapter.plug(rig)
    tv = await own.add(rig, tmp_path / "ttyUSB0")
    other_entry(rig.hass, stick.device)
    async with tv.entry.setup_lock:
        await own.line.unplug()
        stick.named(tmp_path / "ttyUSB0")
        await asyncio.sleep(5)
    assert not stick.was_opened


async def test_a_stick_appears_under_a_name_that_was_missing(rig, tmp_path):
    stick = await Adapter.plug(rig)
    other_entry(rig.hass, stick.device)
    entry = await rig.entry({"device": str(tmp_path / "tty"), "model": "px_50xr5"})
    assert entry.error_reason_translation_key == "port_missing"
    stick.named(tmp_path / "tty")
    await asyncio.sleep(60)
    assert not stick.was_opened


async def test_a_bridge_is_not_taken_back_from_another_integration(rig, hass):
    tv = await rig.add()
    other_entry(hass, tv.entry.data["device"].replace("socket", "tcp"))
    await asyncio.sleep(10)
    assert tv.state() == "on"
    tv.line.hang_up()
    await asyncio.sleep(60)
    assert (tv.line.connections, tv.state()) == (1, "unavailable")


@pytest.mark.parametrize("how", ["disable", "delete"])
async def test_the_issue_goes_with_the_display(rig, hass, tmp_path, how):
    tv, *_ = await lose_name_to_stick(rig, tmp_path)
    entries, entry_id = hass.config_entries, tv.entry.entry_id
    await (
        entries.async_remove(entry_id)
        if how == "delete"
        else entries.async_set_disabled_by(entry_id, ConfigEntryDisabler.USER)
    )
    assert port_issue(tv) is None


async def test_a_display_that_is_deleted_during_a_try_leaves_no_issue(
    rig, hass, tmp_path
):
    tv, *_ = await lose_name_to_stick(rig, tmp_path)
    find = usb.async_get_serial_port_consumers

    async def slowly(*arguments):
        await asyncio.sleep(3)
        return await find(*arguments)

    with patch.object(usb, "async_get_serial_port_consumers", slowly):
        await asyncio.sleep(2.5)
        await hass.config_entries.async_remove(tv.entry.entry_id)
        await asyncio.sleep(10)
    assert port_issue(tv) is None


async def test_the_repair_leads_to_another_port(rig, hass, tmp_path):
    tv, own, stick, _ = await lose_name_to_stick(rig, tmp_path, title="*Zig* <b>")
    menu, choose = await open_port_repair(tv)
    assert menu["menu_options"] == ["choose_port", "keep_port"]
    assert menu["description_placeholders"]["user"] == r"\*Zig\* \<b\> \(zigbee\)"
    kind, flow_id = (await choose("choose_port"))["next_flow"]
    assert (kind, bool(port_issue(tv))) == ("config_flow", True)

    flow = Flow(hass, await hass.config_entries.flow.async_configure(flow_id))
    result = await flow.fill(own.named(tmp_path / "ttyUSB1"))
    assert (result["reason"], port_issue(tv)) == ("reconfigure_successful", None)
    assert await reaches_its_own(tv)
    assert not stick.was_opened


@pytest.mark.parametrize(
    ("model", "set_ids"), [("px_50xr5", [None]), (ASCII, ["01", "02"])]
)
async def test_the_owner_says_that_it_is_the_displays(
    rig, hass, tmp_path, model, set_ids
):
    tvs, own, entry = await with_outdated_claim(rig, tmp_path, model, set_ids)
    _, choose = await open_port_repair(tvs[0])
    assert (await choose("keep_port"))["type"] == "create_entry"
    assert await reaches_its_own(*tvs)
    await stop(*tvs)
    await start(*tvs)
    assert [(tv.state(), port_issue(tv)) for tv in tvs] == [("on", None)] * len(tvs)

    # The answer was about that entry's setting at the time.
    data = {"device": {"path": own.device.replace("/pts/", "/pts/./")}}
    hass.config_entries.async_update_entry(entry, data=data)
    await stop(*tvs)
    await start(*tvs)
    assert all(map(port_issue, tvs))


async def test_each_claim_is_put_to_the_owner(rig, hass, tmp_path):
    (tv,), own, _ = await with_outdated_claim(rig, tmp_path)
    for _ in range(7):
        other_entry(hass, own.device, title="")
    for user in ["Stick (zigbee)", *["zigbee"] * 7]:
        assert port_issue(tv).translation_placeholders["user"] == user
        await (await open_port_repair(tv))[1]("keep_port")
        await asyncio.sleep(3)
    assert tv.state() == "on"


async def test_only_the_latest_answers_are_kept(rig, hass, tmp_path):
    (tv,), _, _ = await with_outdated_claim(rig, tmp_path)
    data = {**tv.entry.data, "overruled_claims": [*"abcdefgh"]}
    hass.config_entries.async_update_entry(tv.entry, data=data)
    await (await open_port_repair(tv))[1]("keep_port")
    assert tv.entry.data["overruled_claims"][:-1] == [*"bcdefgh"]


@pytest.mark.parametrize("step", ["choose_port", "keep_port"])
async def test_a_repair_that_is_outdated_changes_nothing(rig, tmp_path, step):
    tv, own, _, _ = await lose_name_to_stick(rig, tmp_path)
    _, choose = await open_port_repair(tv)
    own.named(tmp_path / "ttyUSB0")
    await asyncio.sleep(5)
    assert (await choose(step))["reason"] == "outdated"
    assert "overruled_claims" not in tv.entry.data


async def test_the_display_works_if_home_assistant_fails_to_tell(rig):
    with patch.object(usb, "async_get_serial_port_consumers", side_effect=TypeError):
        tv = await rig.add()
    assert tv.state() == "on"


async def test_a_running_app_counts_without_its_settings(rig, hass, monkeypatch):
    stick = await Adapter.plug(rig)
    app = usb.SerialPortConsumer(kind="app", title="Z", active=True, slug="z")
    monkeypatch.delattr(usb.consumers, "get_addons_info")
    users = {stick.device: [app]}
    with patch.object(usb, "async_get_serial_port_consumers", return_value=users):
        assert (await add(hass, stick.device))["errors"] == {"base": "port_in_use"}


async def test_the_dialog_takes_the_owners_word(rig, hass):
    own = await Adapter.plug(rig, "pdp_614mx", [1, 2])
    other_entry(hass, own.device)
    flow = await Flow.start(hass)
    form = {"device": own.device, "model": "auto", "line_settings": {"set_id": "1"}}
    assert "own_port" not in flow.result["data_schema"].schema
    for _ in range(2):
        assert '"Stick (zigbee)" is set up' in shown(await flow.submit(form))
    assert not own.was_opened
    entry = (await flow.submit({**form, "own_port": True}))["result"]
    assert entry.state is ConfigEntryState.LOADED

    # The question is not asked again, for this display or for the next on its port.
    flow = await Flow.reconfigure(hass, entry)
    assert (await flow.submit(form))["reason"] == "reconfigure_successful"
    second = (await add(hass, own.device, set_id=2))["result"]
    assert (entry.state, second.state) == (ConfigEntryState.LOADED,) * 2

    elsewhere = await Adapter.plug(rig, "pdp_614mx", [1])
    await (await Flow.reconfigure(hass, entry)).fill(elsewhere.device, set_id=1)
    assert "overruled_claims" not in entry.data


async def test_a_claim_is_named_before_the_display_that_waits_for_it(
    rig, hass, tmp_path
):
    _, _, stick, _ = await lose_name_to_stick(rig, tmp_path)
    assert (await add(hass, stick.device))["errors"] == {"base": "port_in_use"}


async def test_a_search_ends_when_another_integration_gets_the_port(rig, hass):
    line = rig.line(make_display("pdp_614mx"), baud=1200)
    url = await line.serve_rfc2217()
    search = asyncio.create_task(add(hass, url))
    await until(lambda: line.connections == 2, 10)
    other_entry(hass, url)
    assert ((await search)["errors"], line.connections) == ({"base": "port_in_use"}, 2)


@pytest.mark.parametrize(
    ("state", "boot", "claims"),
    [
        ("started", "manual", True),
        ("startup", "manual", True),
        ("stopped", "auto", True),
        ("stopped", "manual", False),
    ],
)
async def test_an_app_that_runs_or_will(rig, hass, tmp_path, state, boot, claims):
    stick = await Adapter.plug(rig)
    app = {"name": "Zigbee2MQTT", "state": state, "boot": boot}
    apps = {"z2m": app | {"options": {"serial": {"port": stick.device}}}}
    with patch.multiple(
        usb.consumers, is_hassio=lambda _: True, get_addons_info=lambda _: apps
    ):
        tv = await stick.add(rig, tmp_path / "ttyUSB0")
        assert stick.was_opened is not claims
        if claims:
            assert port_issue(tv).translation_placeholders["user"] == "Zigbee2MQTT"
            assert '"Zigbee2MQTT" is set up' in shown(await add(hass, stick.device))
