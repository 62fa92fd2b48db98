"""Makes one plan of all that a scene wants of one display."""

import asyncio
from contextlib import suppress

from homeassistant.components.media_player import ATTR_MEDIA_VOLUME_LEVEL
from homeassistant.const import ATTR_STATE, Platform
from homeassistant.core import HomeAssistant, split_entity_id
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity import entity_sources

from ..permissions import async_permission
from ..protocol import (
    POWER,
    SOURCE,
    VOLUME,
    Display,
    InvalidValueError,
    Order,
    PlasmaError,
    Value,
    Values,
)
from ..sources import Sources
from .expected_calls import PLAYER_KEYS, entity_calls, keys_of, player_calls
from .watch import DisplaySnapshot, Scene


class RunningScene:
    """A scene's plan, and the calls that Home Assistant is going to make for it."""

    def __init__(
        self,
        hass: HomeAssistant,
        scene: Scene,
        entities: list[er.RegistryEntry],
        display: Display,
        sources: Sources,
        volume_limit: int,
    ) -> None:
        """Take a place among the display's plans. `entities` are its own in the scene."""
        self.context = scene.context
        self.plan = display.planner.new_plan()
        self.is_ready = asyncio.Event()  # It is set once the plan has its parts.
        self._has_calls = False
        self._hass = hass
        self._scene = scene
        self._entities = entities
        self._display = display
        self._sources = sources
        self._volume_limit = volume_limit
        self._expected = {
            each.entity_id: dict(self._calls_to(each)) for each in self._entities
        }
        # Any other media player may wrap the display, and pass its calls on.
        self._wrappers = {
            entity_id: dict(player_calls(wanted, volume_limit))
            for entity_id, wanted in scene.entities.items()
            if split_entity_id(entity_id)[0] == Platform.MEDIA_PLAYER
            and entity_id not in self._expected
        }
        # Home Assistant makes no call for a setting whose shown value matches.
        self.skipped = {
            key: each.entity_id
            for each in entities
            for key in keys_of(each)
            if key not in PLAYER_KEYS
            and hass.states.is_state(each.entity_id, self._state_for(each))
        }

    @property
    def is_abandoned(self) -> bool:
        """Whether the scene was cancelled with no call here that could have noticed."""
        caller = self._scene.caller
        return not self._has_calls and caller is not None and caller.cancelling() > 0

    async def async_fill(self, taken: DisplaySnapshot | None) -> None:
        """Give the plan its parts, as far as the scene's user may ask for them."""
        may_control = await async_permission(self._hass, self.context)
        asked: dict[str, Value] = {}
        restored: Values = {}
        snapshot_keys: set[str] = set()
        forbidden: dict[str, Value] = {}
        # The media player comes last, so that its power counts and not the remote's.
        for each in sorted(self._entities, key=lambda each: len(keys_of(each))):
            if not may_control(each.entity_id):
                forbidden |= self._calls_to(each)
            elif taken and each.entity_id in taken.entity_ids:
                snapshot_keys.update(keys_of(each))
            else:
                asked |= self._without_presumption(each)
        if taken and snapshot_keys:
            await taken.snapshot.wait()
            restored = self._restored(taken, snapshot_keys)
        # A display that is away or full says so to each of the scene's calls.
        try:
            self._add({**restored, **self._checked(asked)}, forbidden.get(SOURCE))
        except PlasmaError as err:
            self.plan.fail(err)
        self.is_ready.set()

    def claim(self, entity_id: str, key: str, value: Value) -> bool:
        """Return whether a call is one of the scene's own. Each is made just once."""
        self._has_calls = True
        expected = self._expected.get(entity_id, {})
        return key in expected and expected.pop(key) == value

    def claim_for_wrapper(self, key: str, value: Value) -> bool:
        """Return whether a call comes from a media player that wraps the display."""
        for calls in self._wrappers.values():
            # A wrapper may have names of its own for the inputs.
            if key in calls and (key == SOURCE or calls[key] == value):
                del calls[key]
                return True
        return False

    def _calls_to(self, entity: er.RegistryEntry) -> Values:
        wanted = self._scene.entities[entity.entity_id]
        return entity_calls(entity, wanted, self._volume_limit)

    def _state_for(self, entity: er.RegistryEntry) -> str:
        return str(self._scene.entities[entity.entity_id][ATTR_STATE])

    def _without_presumption(self, entity: er.RegistryEntry) -> Values:
        """Leave out a volume that the scene has only because it was shown."""
        values = dict(self._calls_to(entity))
        level = self._scene.entities[entity.entity_id].get(ATTR_MEDIA_VOLUME_LEVEL)
        presumed = min(1.0, self._display.volume / self._volume_limit)
        if level == presumed and self._display.latest(VOLUME) is None:
            values.pop(VOLUME, None)
        return values

    def _restored(self, taken: DisplaySnapshot, keys: set[str]) -> Values:
        display, snapshot = self._display, taken.snapshot
        values = {
            key: value
            for key, value in display.snapshots.to_restore(snapshot).items()
            if key in keys
        }
        # A wrapping player's call for an earlier scene may still be on its way.
        unchanged = (keys & snapshot.values.keys()) - values.keys() - {POWER}
        display.planner.reserve(self.plan, unchanged.intersection(PLAYER_KEYS))
        if (source := snapshot.values.get(SOURCE)) is not None:
            self.plan.aim_at(source)
        # Only the remote can have gone past the limit.
        if (
            isinstance(volume := values.get(VOLUME), int)
            and volume > self._volume_limit
        ):
            values[VOLUME] = self._volume_limit
            if display.latest(VOLUME) == volume:
                del values[VOLUME]
        return values

    def _checked(self, asked: Values) -> Values:
        """Return the values that the display can take. The calls report the others."""
        values: dict[str, Value] = {}
        for key, value in asked.items():
            if key == SOURCE:
                try:
                    values[key] = self._sources.require(str(value))
                except InvalidValueError as err:
                    self.plan.fail(err)
            else:
                with suppress(InvalidValueError):
                    values[key] = self._display.settings[key].validate(value)
        return values

    def _add(self, values: Values, forbidden_source: Value) -> None:
        display, plan = self._display, self.plan
        if values.get(POWER) is False:
            values = {POWER: False}
        if forbidden_source is not None:
            plan.aim_at(self._sources.find(str(forbidden_source)) or forbidden_source)
        if self._wrappers:
            plan.keep_open(for_input=SOURCE not in values and self._may_bring_input())
        needless = self._needless(values)
        values = {key: value for key, value in values.items() if key not in needless}
        if values:
            display.planner.add(plan, values)

    def _may_bring_input(self) -> bool:
        """Return whether another media player is likely to select one of our inputs."""
        owners = entity_sources(self._hass)
        return any(
            self._sources.find(str(calls[SOURCE]))
            or (entity_id in owners and owners[entity_id]["domain"] == "universal")
            for entity_id, calls in self._wrappers.items()
            if SOURCE in calls
        )

    def _needless(self, values: Values) -> set[str]:
        """Return those of the skipped settings that need not be sent after all."""
        display = self._display
        turns_on = any(each.get(POWER) for each in (values, *self._wrappers.values()))
        if display.latest(POWER) is False and not turns_on:
            return set(self.skipped)
        current = {
            key
            for key in self.skipped
            if display.is_current(key) and display.state[key] == values.get(key)
        }
        # Another input, picture mode or memory brings other values with it.
        changes_picture = self.plan.awaits_input or any(
            value != display.state[key]
            if key == SOURCE
            else display.settings[key].order < Order.SETTING and key not in current
            for key, value in values.items()
        )
        return set() if changes_picture else current
