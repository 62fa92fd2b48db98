"""A simulated display wired to Home Assistant, as the tests see it."""

import asyncio
from contextlib import contextmanager
from dataclasses import dataclass

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er

from simulator import Line, from_report, make_display

DOMAIN = "plasma_rs232"
ASCII = "pdp_503cmx"
CALLER = "test_caller"


async def perform(hass, domain, service, data, context=None):
    """Call an action, through the test's `CALLER` if it has one."""
    if context is None and CALLER in hass.data:
        await hass.data[CALLER].call(domain, service, data)
    else:
        await hass.services.async_call(domain, service, data, True, context)


@dataclass
class Tv:
    hass: HomeAssistant
    entry: ConfigEntry
    sim: object
    line: Line

    @property
    def entities(self):
        """Registry entries by translation key; the media player's is None."""
        entries = er.async_entries_for_config_entry(
            er.async_get(self.hass), self.entry.entry_id
        )
        return {entity.translation_key: entity for entity in entries}

    @property
    def player(self):
        return self.entity_id(None)

    @property
    def attributes(self):
        return self.hass.states.get(self.player).attributes

    def entity_id(self, key):
        return self.entities[key].entity_id

    def state(self, key=None):
        return self.hass.states.get(self.entity_id(key)).state

    def took(self):
        """Return the commands that the display carried out since the last look."""
        accepted = list(self.sim.accepted)
        self.sim.accepted.clear()
        return accepted

    def record(self, key=None):
        """Return a list that collects an entity's changes of state."""
        states, entity_id = [], self.entity_id(key)

        @callback
        def note(event):
            old, new = event.data["old_state"], event.data["new_state"]
            if event.data["entity_id"] == entity_id and old.state != new.state:
                states.append(new.state)

        self.hass.bus.async_listen(EVENT_STATE_CHANGED, note)
        return states

    async def call(self, service, context=None, **data):
        data = {"entity_id": self.player, **data}
        await perform(self.hass, "media_player", service, data, context)

    async def set_volume(self, step):
        await self.call("volume_set", volume_level=step / 42)

    async def set(self, key, value=None, context=None):
        entity = self.entities[key]
        service, data = {
            "select": ("select_option", {"option": value}),
            "number": ("set_value", {"value": value}),
            "switch": ("turn_on" if value else "turn_off", {}),
            "button": ("press", {}),
        }[entity.domain]
        data = {"entity_id": entity.entity_id, **data}
        await perform(self.hass, entity.domain, service, data, context)

    async def action(self, service, /, **data):
        responds = service in (
            "send_command",
            "find_source",
            "compare_pictures",
            "list_pictures",
        )
        response = await self.hass.services.async_call(
            DOMAIN,
            service,
            {"entity_id": self.player, **data},
            blocking=True,
            return_response=responds,
        )
        return response[self.player] if responds else None

    async def reload(self):
        assert await self.hass.config_entries.async_reload(self.entry.entry_id)


class Rig:
    """Makes displays and config entries, and tidies up after the test."""

    def __init__(self, hass):
        self.hass = hass
        self.lines = []
        self.displays = []

    def line(self, *displays, **settings):
        self.displays += displays
        self.lines.append(Line(list(displays), **settings))
        return self.lines[-1]

    async def entry(self, data, options=None, **more):
        entry = MockConfigEntry(
            domain=DOMAIN,
            data=data,
            options=options or {},
            **{"title": "Plasma", **more},
        )
        entry.add_to_hass(self.hass)
        await self.hass.config_entries.async_setup(entry.entry_id)
        await self.hass.async_block_till_done()
        return entry

    async def add(self, model="px_50xr5", *, data=None, options=None, **how):
        """Set up one display on a bridge of its own. ASCII models get the ID 01."""
        if model.startswith(("pdp_503", "pdp_433")):
            how.setdefault("set_id", "01")
        sim = make_display(model, **how)
        line = self.line(sim)
        address = {"device": await line.serve_tcp(), "model": model}
        entry = await self.entry(
            {**address, "set_id": how.get("set_id"), **(data or {})}, options
        )
        return Tv(self.hass, entry, sim, line)

    async def add_reported(self, path, *, options=None, **how):
        """Set up the display of a report, as its owner had it."""
        rebuilt = from_report(path)
        sim, report = rebuilt.display(**how), rebuilt.report
        line = self.line(sim, **rebuilt.line_settings)
        data = {
            "model": report.model,
            "set_id": report.set_id,
            "one_way": report.one_way,
        }
        options = {
            "own_inputs": {each: each for each in report.own_inputs},
            **(options or {}),
        }
        entry = await self.entry({**data, "device": await line.serve_tcp()}, options)
        return Tv(self.hass, entry, sim, line)

    async def add_chain(self, model, set_ids, **how):
        sims = [make_display(model, set_id=set_id, **how) for set_id in set_ids]
        line = self.line(*sims)
        address = {"device": await line.serve_tcp(), "model": model}
        return [
            Tv(self.hass, await self.entry({**address, "set_id": set_id}), sim, line)
            for set_id, sim in zip(set_ids, sims, strict=True)
        ]

    async def close(self):
        await self.hass.async_block_till_done()
        for entry in self.hass.config_entries.async_entries(DOMAIN):
            await self.hass.config_entries.async_unload(entry.entry_id)
        for line in self.lines:
            await line.close()
        assert [each for sim in self.displays for each in sim.violations] == []


@contextmanager
def fails(key, kind=HomeAssistantError):
    """Expect a translated error, whose message has no placeholder left in it."""
    with pytest.raises(kind) as caught:
        yield caught
    assert caught.value.translation_key == key
    assert " " in str(caught.value)
    assert "{" not in str(caught.value)


async def until(condition, seconds):
    """Wait on the virtual clock, and return how long it took."""
    loop = asyncio.get_running_loop()
    began = loop.time()
    while not condition():
        assert loop.time() - began < seconds, "it did not happen in time"
        await asyncio.sleep(0.05)
    return loop.time() - began


def asked(line, since=0):
    """Return the CMD2 of each binary request that a line has seen."""
    return [frame[3] for _, frame in line.received[since:] if frame[0] & 0xFC == 0x1C]
