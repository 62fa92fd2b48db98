"""Plays a history to Home Assistant and the simulator, and writes down what happened."""

import asyncio
from contextlib import suppress
from dataclasses import dataclass, field
from math import ceil, inf
from unittest.mock import patch

from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import area_registry as ar, device_registry as dr

from tests.rig import DOMAIN

from .histories import REFRESH_SECONDS

WRAPPER = "media_player.wrapper"
LONGEST_CALL = 200
UNIVERSAL = {
    "platform": "universal",
    "name": "Wrapper",
    "children": ["media_player.plasma"],
    "commands": {
        "turn_on": {
            "action": "media_player.turn_on",
            "target": {"entity_id": "media_player.plasma"},
        }
    },
}


@dataclass
class Act:
    """An event as it turned out."""

    kind: str
    wants: dict
    start: float
    real: dict  # This is how the display was at the start.
    shown: dict
    end: float = inf
    outcome: str = "hung"  # It is "done", "cancelled" or the key of an error.


@dataclass
class Record:
    """All that the judge gets to see."""

    acts: list = field(default_factory=list)
    # Each is the time, the key and the new value of something that a command changed.
    changes: list = field(default_factory=list)
    lost_replies: list = field(default_factory=list)
    first: dict = None
    real: dict = None
    shown: dict = None


class Household:
    """One display in a room, and the people who use it."""

    def __init__(self, rig, family):
        self.rig, self.hass, self.family = rig, rig.hass, family
        self.now = self.hass.loop.time
        self.record, self.tasks = Record(), []

    async def play(self, history):
        await asyncio.sleep(ceil(self.now()) - self.now())
        family, record = self.family, self.record
        self.tv = tv = await self.rig.add(
            family.model,
            on=history.on,
            warm_up=history.warm_up,
            data=family.data,
            **family.quirks,
        )
        try:
            await self.move_in(history)
            record.first = self.seen = self.real()
            tv.line.monitor = self.exchanged
            for number, event in enumerate(history.events):
                await self.start(number, event)
                await asyncio.sleep(event.gap)
            if self.tasks:
                await asyncio.wait(self.tasks, timeout=LONGEST_CALL)
            tv.line.clear_faults()
            await asyncio.sleep(self.aftermath(history))
            record.real, record.shown = self.real(), self.shown()
            return record
        finally:
            for task in self.tasks:
                task.cancel()
            with suppress(HomeAssistantError):
                await self.call("scene.delete", entity_id="scene.before")
            await self.hass.config_entries.async_remove(tv.entry.entry_id)
            await self.rig.lines.pop().close()
            self.rig.displays.pop()

    def aftermath(self, history):
        """Return how long it can take until nothing changes any more."""
        kinds = {event.kind for event in history.events}
        # These are silent in standby, which takes several time-outs to tell.
        slow = 3 if self.family.model.startswith(("pdp_503", "panasonic")) else 1
        return 15 * slow + (REFRESH_SECONDS + 10) * ("refresh" in kinds)

    async def move_in(self, history):
        tv, hass = self.tv, self.hass
        self.ids = {key: each.entity_id for key, each in tv.entities.items()}
        self.area = ar.async_get(hass).async_get_or_create("Den").id
        device_id = tv.entities[None].device_id
        dr.async_get(hass).async_update_device(device_id, area_id=self.area)
        stored = [
            {"name": f"stored_{number}", "entities": self.entities(event.wants)}
            for number, event in enumerate(history.events)
            if event.kind == "stored"
        ]
        if stored:
            config = {"scene": stored}
            with patch(
                "homeassistant.config.load_yaml_config_file", return_value=config
            ):
                await self.call("scene.reload")
        if "source" not in self.family.readable:
            # An owner's first calls tell Home Assistant what this display cannot.
            tv.sim.on = True
            await tv.call("turn_on")
            await tv.call(
                "select_source", source=next(iter(self.family.inputs.values()))
            )
            if not history.on:
                await tv.call("turn_off")
            await asyncio.sleep(9)
        await asyncio.sleep(1)

    def real(self):
        sim = self.tv.sim
        return {
            "power": sim.on,
            "source": sim.input,
            "volume": sim.volume,
            "mute": sim.muted,
            "screen": sim.screen,
            **{
                (key, source): next(
                    state
                    for state, value in states.items()
                    if value == sim.pictures[source][key]
                )
                for key, states in self.family.pictures.items()
                for source in sim.pictures
            },
        }

    def shown(self):
        state = self.hass.states.get(self.ids[None])
        keys = {name: key for key, name in self.family.inputs.items()}
        source, level = (state.attributes.get(k) for k in ("source", "volume_level"))
        pictures = {k: self.hass.states.get(self.ids[k]) for k in self.family.pictures}
        return {
            "power": {"on": True, "off": False}.get(state.state),
            "source": keys.get(source, source),
            "volume": level and round(level * self.family.loudest),
            "mute": state.attributes.get("is_volume_muted"),
            **{
                k: None if v.state == "unknown" else v.state
                for k, v in pictures.items()
            },
        }

    def exchanged(self, _request, _reply, remark):
        if remark == "drop":
            self.record.lost_replies.append(self.now())
        if self.tv.sim.accepted:
            self.tv.sim.accepted.clear()
            before, self.seen = self.seen, self.real()
            self.record.changes += [
                (self.now(), k, v) for k, v in self.seen.items() if v != before[k]
            ]

    async def start(self, number, event):
        act = Act(event.kind, event.wants, self.now(), self.real(), self.shown())
        self.record.acts.append(act)
        task = self.hass.async_create_background_task(self.run(number, act), "act")
        self.tasks.append(task)
        if event.kind in ("reload", "snapshot"):
            await task

    async def run(self, number, act):
        try:
            await getattr(self, f"do_{act.kind}")(act.wants, number)
            act.outcome = "done"
        except HomeAssistantError as err:
            act.outcome = err.translation_key or repr(err)
        except asyncio.CancelledError:
            act.outcome = "cancelled" if self.record.real is None else "hung"
        except Exception as err:  # noqa: BLE001 - The judge knows no such outcome.
            act.outcome = repr(err)
        act.end = self.now()

    async def call(self, action, **data):
        await self.hass.services.async_call(*action.split("."), data, blocking=True)

    def entities(self, wants, player=None):
        family = self.family
        scene = {self.ids[k]: v for k, v in wants.items() if k in family.pictures}
        if "power" in wants:
            attributes = {
                "state": "on" if wants["power"] else "off",
                "source": family.inputs.get(wants.get("source")),
                "volume_level": wants.get("volume")
                and wants["volume"] / family.loudest,
                "is_volume_muted": wants.get("mute"),
            }
            given = {k: v for k, v in attributes.items() if v is not None}
            scene[player or self.ids[None]] = given
        return scene

    async def do_apply(self, wants, _):
        await self.call("scene.apply", entities=self.entities(wants))

    async def do_wrapped(self, wants, _):
        await self.call("scene.apply", entities=self.entities(wants, WRAPPER))

    async def do_stored(self, _, number):
        await self.call("scene.turn_on", entity_id=f"scene.stored_{number}")

    async def do_created(self, wants, number):
        name = f"created_{number}"
        await self.call("scene.create", scene_id=name, entities=self.entities(wants))
        await self.call("scene.turn_on", entity_id=f"scene.{name}")

    async def do_snapshot(self, *_):
        entities = [self.ids[key] for key in (None, *self.family.pictures)]
        await self.call("scene.create", scene_id="before", snapshot_entities=entities)

    async def do_restore(self, *_):
        await self.call("scene.turn_on", entity_id="scene.before")

    async def do_call(self, wants, _):
        ((key, value),), tv = wants.items(), self.tv
        if key == "power":
            await tv.call("turn_on" if value else "turn_off")
        elif key == "source":
            await tv.call("select_source", source=self.family.inputs[value])
        elif key == "volume":
            await tv.call("volume_set", volume_level=value / self.family.loudest)
        elif key == "mute":
            await tv.call("volume_mute", is_volume_muted=value)
        else:
            await tv.set(key, value)

    async def do_steps(self, wants, _):
        await self.tv.call("volume_up" if wants["steps"] > 0 else "volume_down")

    async def do_area(self, wants, _):
        action = "turn_on" if wants["power"] else "turn_off"
        await self.call(f"homeassistant.{action}", area_id=self.area)

    async def do_toggle(self, *_):
        await self.call("homeassistant.toggle", area_id=self.area)

    async def do_cancel(self, *_):
        for task in [task for task in self.tasks if not task.done()][-1:]:
            task.cancel()

    async def do_remote(self, wants, _):
        ((key, value),), sim = wants.items(), self.tv.sim
        if not sim.hears(self.now()) or not (sim.on or key == "power"):
            raise HomeAssistantError(translation_key="unheard")
        if key in self.family.pictures:
            sim.picture[key] = self.family.pictures[key][value]
        else:
            word = {True: "on", False: "off"}.get(value, value)
            sim.type(f"{key.replace('source', 'input')} {word}")
        self.seen = self.real()

    async def do_lose(self, wants, _):
        self.tv.line.inject("drop", wants["replies"])

    async def do_check(self, *_):
        await self.call(f"{DOMAIN}.check_display", entity_id=self.ids[None])

    async def do_refresh(self, *_):
        player = {"entity_id": self.ids[None], "mode": "white"}
        await self.call(f"{DOMAIN}.refresh_panel", **player, duration=REFRESH_SECONDS)

    async def do_reload(self, *_):
        await self.tv.reload()
