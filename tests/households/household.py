"""Plays a history to Home Assistant and the simulator, and writes down what happened."""

import asyncio
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from math import ceil, inf
from random import Random
import re
from unittest.mock import patch

from homeassistant.const import EVENT_CALL_SERVICE, EVENT_STATE_CHANGED
from homeassistant.core import Context, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import area_registry as ar, device_registry as dr, intent
from homeassistant.util import slugify

from custom_components.plasma_rs232.protocol import MODELS
from tests.rig import DOMAIN

from .histories import PICTURE_JOBS, REFRESH_SECONDS, Routine
from .players import Players

LONGEST_CALL = 200


@dataclass
class Act:
    """An event as it turned out."""

    kind: str
    wants: dict
    start: float
    real: dict  # The display was like this at the start.
    shown: dict
    end: float = inf
    outcome: str = "hung"  # An act ends as "done", "cancelled" or an error's key.
    answer: object = None


@dataclass
class Record:
    """All that the judge gets to see."""

    acts: list = field(default_factory=list)
    # A change that a command made has its time, the key and the new value.
    changes: list = field(default_factory=list)
    lost_replies: list = field(default_factory=list)
    # Both lists have the time and all values after each change, whoever made it.
    truth: list = field(default_factory=list)
    screens: list = field(default_factory=list)
    # The copies of the pictures are listed after each save, and at the end.
    copies: list = field(default_factory=list)
    # With a receiver, the display's own sound is nobody's concern.
    has_amplifier: bool = False
    box_heard: list = field(default_factory=list)
    turn: float = 0
    first: dict = None
    real: dict = None
    shown: dict = None


class Household:
    """One display in a room, and the people who use it."""

    def __init__(self, home, family):
        self.home, self.rig, self.family = home, home.rig, family
        self.hass = self.rig.hass
        self.now = self.hass.loop.time
        self.record, self.tasks = Record(), []
        self.on_their_way = defaultdict(list)

    async def play(self, history):
        await asyncio.sleep(ceil(self.now()) - self.now())
        family, record = self.family, self.record
        self.history, self.events = history, history.every_event
        self.has_job = any(event.kind in PICTURE_JOBS for event in self.events)
        inputs = [each.key for each in MODELS[family.model].table.inputs]
        hidden = [key for key in inputs if self.has_job and key not in family.inputs]
        players, record.has_amplifier = (
            Players(self.hass, family, history),
            bool(history.amplifier),
        )
        self.tv = tv = await self.rig.add(
            family.model,
            on=history.on,
            warm_up=history.warm_up,
            data=family.data,
            options={
                "turn_on_with_input": history.turn_on_with_input,
                "hidden_inputs": hidden,
                **await players.add(),
            },
            **family.quirks,
            **history.pace,
        )
        listen, listeners = self.hass.bus.async_listen, []
        try:
            await self.move_in(history)
            await players.start()
            record.first, record.turn = self.note_truth(), history.turn
            record.screens.append((self.now(), self.shown()))
            listeners += [
                listen(EVENT_STATE_CHANGED, self.note_screen, self.is_the_displays),
                listen(EVENT_CALL_SERVICE, self.note_call),
            ]
            tv.line.monitor = self.exchanged
            if history.turn:
                slowness = partial(Random(0).uniform, history.turn / 2, history.turn)
                self.home.clock.turn_time = slowness
            for each in history.events:
                await self.start(each)
                await asyncio.sleep(each.gap)
            await self.wait_for_everyone()
            tv.line.clear_faults()
            await asyncio.sleep(self.aftermath(history))
            await self.note_copies()
            record.box_heard = players.box.heard
            record.real, record.shown = self.real(), self.shown()
            return record
        finally:
            self.home.clock.turn_time = lambda: 0
            for stop in listeners:
                stop()
            for task in self.tasks:
                task.cancel()
            with suppress(HomeAssistantError):
                await self.call("scene.delete", entity_id="scene.before")
            await self.hass.config_entries.async_remove(tv.entry.entry_id)
            await players.remove()
            await self.rig.lines.pop().close()
            self.rig.displays.pop()

    async def wait_for_everyone(self):
        """Wait for the calls and the routines, while any of them gets on."""
        for _ in range(LONGEST_CALL * len(self.events)):
            waiting = [act for act in self.record.acts if act.end == inf]
            if any(act.start < self.now() - LONGEST_CALL for act in waiting) or not (
                waiting or self.home.automations.are_running
            ):
                return
            await asyncio.sleep(0.5)

    def aftermath(self, history):
        """Return how long it can take until nothing changes any more."""
        kinds = {event.kind for event in self.events}
        # A display that is silent in standby takes several time-outs to tell.
        slow = 3 if self.family.model.startswith(("pdp_503", "panasonic")) else 1
        return 15 * slow + (REFRESH_SECONDS + 10) * ("refresh" in kinds)

    async def move_in(self, history):
        tv, hass = self.tv, self.hass
        self.ids = {key: each.entity_id for key, each in tv.entities.items()}
        self.home.receiver.delay = history.receiver_delay
        self.area = ar.async_get(hass).async_get_or_create("Den").id
        device_id = tv.entities[None].device_id
        dr.async_get(hass).async_update_device(device_id, area_id=self.area)
        stored = [
            {"name": self.name_of(event), "entities": self.entities(event)}
            for event in {id(each): each for each in self.events}.values()
            if event.kind == "stored"
        ]
        if stored:
            config = {"scene": stored}
            with patch(
                "homeassistant.config.load_yaml_config_file", return_value=config
            ):
                await self.call("scene.reload")
        # With a picture of its own, no input can pass for another.
        for key in (
            self.family.pictures.keys() & self.family.readable if self.has_job else ()
        ):
            values = [*self.family.pictures[key].values()]
            for source, value in zip(
                [*self.family.inputs][1:], values[1:], strict=False
            ):
                tv.sim.pictures[source][key] = value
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
            "power": {"on": True, "playing": True, "paused": True, "off": False}.get(
                state.state
            ),
            "source": keys.get(source, source),
            "volume": level and round(level * self.family.loudest),
            "mute": state.attributes.get("is_volume_muted"),
            **{
                k: None if v.state in ("unknown", "unavailable") else v.state
                for k, v in pictures.items()
            },
        }

    def exchanged(self, _request, _reply, remark):
        if remark == "drop":
            self.record.lost_replies.append(self.now())
        if self.tv.sim.accepted:
            self.tv.sim.accepted.clear()
            before, after = self.record.truth[-1][1], self.note_truth()
            self.record.changes += [
                (self.now(), k, v) for k, v in after.items() if v != before[k]
            ]

    def note_truth(self):
        self.record.truth.append((self.now(), real := self.real()))
        return real

    @callback
    def is_the_displays(self, data):
        keys = (None, *self.family.pictures)
        return any(data["entity_id"] == self.ids[key] for key in keys)

    @callback
    def note_screen(self, _):
        self.record.screens.append((self.now(), self.shown()))

    async def start(self, event):
        if isinstance(event, Routine):
            first, second = (
                [(partial(self.run, each), each.gap) for each in steps]
                for steps in (event.first, event.second)
            )
            await self.home.automations.start(event.start, first, second, event.shape)
            return
        task = self.hass.async_create_background_task(self.run(event, Context()), "act")
        if event.kind in ("reload", "snapshot"):
            await asyncio.wait([task])

    async def run(self, event, context):
        wants = event.wants
        if (
            event.kind == "call"
            and "source" in wants
            and self.history.turn_on_with_input
        ):
            wants = {**wants, "power": True}
        act = Act(event.kind, wants, self.now(), self.real(), self.shown())
        self.record.acts.append(act)
        if event.kind in ("area", "toggle"):
            self.on_their_way[context.id].append(act)
        if event.kind != "cancel":
            self.tasks.append(asyncio.current_task())
        try:
            act.answer = await getattr(self, f"do_{act.kind}")(event, context)
            act.outcome = "done"
        except HomeAssistantError as err:
            act.outcome = err.translation_key or repr(err)
        except asyncio.CancelledError:
            act.outcome = "cancelled" if self.record.real is None else "hung"
        except Exception as err:  # noqa: BLE001 - The judge knows no such outcome.
            act.outcome = repr(err)
        act.end = self.now()
        if act.kind == "save":
            self.hass.async_create_background_task(self.note_copies(), "copies")

    async def note_copies(self):
        """Note each copy's values of the household's settings, by setting and input."""
        family = self.family
        with suppress(HomeAssistantError):
            listed = await self.hass.services.async_call(
                DOMAIN,
                "list_pictures",
                {"entity_id": self.ids[None]},
                True,
                None,
                None,
                True,
            )
            copies = {
                copy["name"]: {
                    (key, source): str(values[key])
                    for source, name in family.inputs.items()
                    for key in family.pictures
                    if key in (values := copy["inputs"].get(name, {}).get("values", {}))
                }
                for copy in listed[self.ids[None]]["copies"]
            }
            self.record.copies.append((self.now(), copies))

    @callback
    def note_call(self, event):
        """Put an action on the area in its place, when Home Assistant passes it on."""
        domain, data = event.data["domain"], event.data["service_data"]
        if domain == "media_player" and "area_id" in data:
            act = self.on_their_way[event.context.id].pop(0)
            self.record.acts.sort(key=lambda each: each is act)

    async def call(self, action, context=None, **data):
        await self.hass.services.async_call(*action.split("."), data, True, context)

    def name_of(self, event):
        return f"{event.kind}_{[id(each) for each in self.events].index(id(event))}"

    def entities(self, event):
        family, wants = self.family, event.wants
        scene = {self.ids[k]: v for k, v in wants.items() if k in family.pictures}
        if event.beside:
            name, source = event.beside
            scene[f"media_player.{name}"] = {"state": "on", "source": source}
        if "power" in wants:
            attributes = {
                "state": "on" if wants["power"] else "off",
                "source": family.inputs.get(wants.get("source")),
                "volume_level": wants.get("volume")
                and wants["volume"] / family.loudest,
                "is_volume_muted": wants.get("mute"),
            }
            player = (
                f"media_player.{event.through}" if event.through else self.ids[None]
            )
            scene[player] = {k: v for k, v in attributes.items() if v is not None}
        return scene

    async def do_apply(self, event, context):
        await self.call("scene.apply", context, entities=self.entities(event))

    do_wrapped = do_elsewhere = do_apply

    async def do_stored(self, event, context):
        await self.call(
            "scene.turn_on", context, entity_id=f"scene.{self.name_of(event)}"
        )

    async def do_created(self, event, context):
        name, entities = self.name_of(event), self.entities(event)
        await self.call("scene.create", context, scene_id=name, entities=entities)
        await self.do_stored(event, context)

    async def do_snapshot(self, _, context):
        entities = [self.ids[key] for key in (None, *self.family.pictures)]
        await self.call(
            "scene.create", context, scene_id="before", snapshot_entities=entities
        )

    async def do_restore(self, _, context):
        await self.call("scene.turn_on", context, entity_id="scene.before")

    async def do_call(self, event, context):
        ((key, value),), call = event.wants.items(), self.tv.call
        if key == "power":
            await call("turn_on" if value else "turn_off", context)
        elif key == "source":
            await call("select_source", context, source=self.family.inputs[value])
        elif key == "volume":
            await call("volume_set", context, volume_level=value / self.family.loudest)
        elif key == "mute":
            await call("volume_mute", context, is_volume_muted=value)
        else:
            await self.tv.set(key, value, context)

    async def do_steps(self, event, context):
        action = "volume_up" if event.wants["steps"] > 0 else "volume_down"
        await self.tv.call(action, context)

    async def do_key(self, event, context):
        if self.history.box:
            await self.tv.call(f"media_{event.wants['key']}", context)

    async def do_area(self, event, context):
        action = "turn_on" if event.wants["power"] else "turn_off"
        await self.call(f"homeassistant.{action}", context, area_id=self.area)

    async def do_toggle(self, _, context):
        await self.call("homeassistant.toggle", context, area_id=self.area)

    async def do_cancel(self, *_):
        for task in [task for task in self.tasks if not task.done()][-1:]:
            task.cancel()

    async def do_remote(self, event, _):
        ((key, value),), sim = event.wants.items(), self.tv.sim
        if not sim.hears(self.now()) or not (sim.on or key == "power"):
            raise HomeAssistantError(translation_key="unheard")
        if key in self.family.pictures:
            sim.picture[key] = self.family.pictures[key][value]
        else:
            word = {True: "on", False: "off"}.get(value, value)
            sim.type(f"{key.replace('source', 'input')} {word}")
        self.note_truth()

    async def do_lose(self, event, _):
        self.tv.line.inject("drop", event.wants["replies"])

    async def do_check(self, _, context):
        await self.call(f"{DOMAIN}.check_display", context, entity_id=self.ids[None])

    async def do_save(self, event, context):
        verb = "restore" if event.kind == "put_back" else event.kind
        await self.hass.services.async_call(
            DOMAIN,
            f"{verb}_pictures",
            {"entity_id": self.ids[None]},
            True,
            context,
            None,
            True,
        )

    do_compare = do_put_back = do_save

    async def do_ask(self, event, context):
        """Ask as a sentence does, and return the value that the answer names."""
        key = event.wants["about"]
        slots = {"setting": {"value": key.replace("source", "input")}}
        try:
            response = await intent.async_handle(
                self.hass, "test", "PlasmaGetSetting", slots, context=context
            )
        except intent.MatchFailedError:  # The display is being reloaded.
            return None
        found = re.search(
            r" is (?:set to )?([^,.]+)[,.]", response.speech["plain"]["speech"]
        )
        named = {slugify(name): k for k, name in self.family.inputs.items()}
        said = found and slugify(found[1])
        return (
            named.get(said)
            if key == "source"
            else said
            if said in self.family.pictures[key]
            else None
        )

    async def do_refresh(self, _, context):
        data = {"mode": "white", "duration": REFRESH_SECONDS}
        await self.call(
            f"{DOMAIN}.refresh_panel", context, entity_id=self.ids[None], **data
        )

    async def do_reload(self, *_):
        await self.tv.reload()
