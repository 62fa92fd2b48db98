"""Adapters as pseudo-terminals, whose names are links that can move."""

import asyncio
from pathlib import Path

import pytest
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    MockModule,
    mock_integration,
)

from homeassistant.components import usb
from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component

from simulator import make_display

from .rig import ASCII, DOMAIN, Tv

FAMILIES = ("px_42vm4", "pd5001", "pdp_614mx", ASCII, "krp_500a", "panasonic_th_6")
every_family = pytest.mark.parametrize("model", FAMILIES)
knows_users = pytest.mark.skipif(
    not hasattr(usb, "async_get_serial_port_consumers"), reason="from 2026.9"
)


class Adapter:
    """A pseudo-terminal with displays behind it."""

    def __init__(self, line, device, model):
        self.line, self.device, self.model = line, device, model
        self.sim = line.displays[0]

    @classmethod
    async def plug(cls, rig, model="px_50xr5", set_ids=None, **how):
        set_ids = set_ids or ["01" if model == ASCII else None]
        line = rig.line(*(make_display(model, set_id=n, **how) for n in set_ids))
        return cls(line, await line.serve_pty(), model)

    async def replug(self):
        (self.device,) = await self.line.replug()

    def named(self, name: Path):
        """Take a name over, as udev gives it, and return it."""
        name.parent.mkdir(exist_ok=True)
        name.unlink(missing_ok=True)
        name.symlink_to(self.device)
        return str(name)

    @property
    def was_opened(self):
        return self.line.client_settings is not None

    async def add(self, rig, name: Path, title="Plasma", number=0, **more):
        sim = self.line.displays[number]
        data = {"device": self.named(name), "model": self.model, "set_id": sim.set_id}
        return Tv(rig.hass, await rig.entry(data, title=title, **more), sim, self.line)


def other_entry(hass, port, title="Stick", **more):
    """Return an entry of another integration that has not been set up yet."""
    mock_integration(hass, MockModule("zigbee", dependencies=["usb"]))
    data = {"device": {"path": port}}
    entry = MockConfigEntry(domain="zigbee", title=title, data=data, **more)
    entry.add_to_hass(hass)
    return entry


async def stop(*tvs):
    for tv in tvs:
        assert await tv.hass.config_entries.async_unload(tv.entry.entry_id)
    await asyncio.sleep(10)


async def start(*tvs):
    """Set the entries up together, as at a restart."""
    entries = tvs[0].hass.config_entries
    await asyncio.gather(*(entries.async_setup(tv.entry.entry_id) for tv in tvs))
    await asyncio.sleep(10)


async def reaches_its_own(*tvs):
    """Return whether each player sets the volume of its own display."""
    await asyncio.sleep(10)
    before = [tv.sim.volume for tv in tvs]
    for tv in tvs:
        await tv.call("volume_set", volume_level=0)
        await asyncio.sleep(5)
        if tv.sim.volume:
            return False
        await tv.call("volume_set", volume_level=0.5)
        await asyncio.sleep(5)
    return all(before) and all(tv.sim.volume > 20 for tv in tvs)


def port_issue(tv):
    issue_id = f"port_taken_{tv.entry.entry_id}"
    return ir.async_get(tv.hass).async_get_issue(DOMAIN, issue_id)


async def open_port_repair(tv):
    """Return the repair's menu, and a function that chooses from it."""
    assert await async_setup_component(tv.hass, "repairs", {})
    repairs, which = (
        repairs_flow_manager(tv.hass),
        {"issue_id": port_issue(tv).issue_id},
    )
    menu = await repairs.async_init(DOMAIN, context={**which}, data=which)

    async def choose(step):
        return await repairs.async_configure(menu["flow_id"], {"next_step_id": step})

    return menu, choose
