"""Plans one display's part of a scene, and tracks it until the scene's last call."""

import asyncio
from collections.abc import Awaitable, Callable, Collection, Iterable
from contextlib import suppress
from dataclasses import dataclass

from homeassistant.components.media_player import ATTR_MEDIA_VOLUME_LEVEL
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import ATTR_STATE, Platform
from homeassistant.core import HomeAssistant, State, split_entity_id
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er

from ..config.options import volume_limit
from ..config.sources import Sources
from ..const import ATTR_INPUT, LOGGER
from ..protocol import (
    POWER,
    SOURCE,
    VOLUME,
    Display,
    InvalidValueError,
    NoReplyError,
    Order,
    Plan,
    PlasmaError,
    RefusedError,
    Snapshot,
    Value,
    Values,
    WrongInputError,
)
from ..text.errors import translated
from .expected_calls import PLAYER_KEYS, entity_calls, keys_of, player_calls
from .scene_run import SceneRun
from .wrapping_players import WrappingPlayers

# A `Permission` returns a test of whether the scene's user may control an entity.
type Permission = Callable[[], Awaitable[Callable[[str], bool]]]


@dataclass(frozen=True)
class DisplaySnapshot:
    """One display's share of a snapshot, and the entities for which it was taken."""

    entity_ids: frozenset[str]
    snapshot: Snapshot
    receiver: State | None  # This is the receiver's state when the snapshot was taken.


class ScenePlan:
    """Builds one plan from a scene's values for a display. Its calls wait for it."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        display: Display,
        settings: Collection[str],
        sources: Sources,
        wrappers: WrappingPlayers,
        run: SceneRun,
        entities: list[er.RegistryEntry],
        plan: Plan,
        snapshot: DisplaySnapshot | None,
    ) -> None:
        """`plan` starts empty. `entities` are this display's entities in the scene."""
        self.plan = plan
        self.wanted = run.wanted
        self.snapshot = snapshot
        self.restores_player = snapshot is not None and any(
            each.domain == Platform.MEDIA_PLAYER
            and each.entity_id in snapshot.entity_ids
            for each in entities
        )
        self._hass = hass
        self._entry = entry
        self._display = display
        self._settings = settings
        self._sources = sources
        self._wrappers = wrappers
        self._run = run
        self._entities = entities
        self._volume_limit = limit = volume_limit(display.model, entry.options)
        self._is_filled = asyncio.Event()
        self._before_switch: Plan | None = None
        own = {each.entity_id for each in entities}
        self._other_players = {
            entity_id: player_calls(wanted, limit)
            for entity_id, wanted in run.wanted.items()
            if split_entity_id(entity_id)[0] == Platform.MEDIA_PLAYER
            and entity_id not in own
        }
        # Home Assistant makes no call for a setting whose shown value matches.
        self._skipped = {
            key: each.entity_id
            for each in entities
            for key in keys_of(each)
            if key not in PLAYER_KEYS
            and hass.states.is_state(
                each.entity_id, run.wanted[each.entity_id][ATTR_STATE]
            )
        }
        self._expected = {
            (each.entity_id, key, value)
            for each in entities
            for key, value in self._calls_to(each).items()
            if key not in self._skipped
        }

    async def async_run(self, permission: Permission) -> None:
        """Fill the plan, and keep it open while a wrapping player may add to it."""
        run, plan = self._run, self.plan
        run.call_if_cancelled(plan.cancel)
        expects_calls = bool(self._expected)
        try:
            await self._async_fill(self.snapshot, await permission())
            self._is_filled.set()
            self._entry.async_create_background_task(
                self._hass, self._async_log_failures(), "scene"
            )
            await run.async_wait_for_first_calls()
            wrappers = [each for each in self._other_players if each in self._wrappers]
            if (expects_calls or wrappers) and not run.has_made_calls:
                plan.cancel()  # The scene was cancelled before its first call.
            if plan.awaits_input:
                plan.keep_open(for_input=self._any_wants(SOURCE, wrappers))
            went_well = await run.async_wait_for_last_calls(wrappers)
            if plan.awaits_input and not went_well:
                plan.fail(WrongInputError())
            plan.close()
            await run.async_wait_for_last_calls(run.wanted)
        finally:
            self._is_filled.set()
            plan.close()

    def claim(self, entity_id: str, key: str, value: Value) -> bool:
        """Return whether the plan covers a call. Each call can be claimed once."""
        is_expected = (entity_id, key, value) in self._expected
        self._expected.discard((entity_id, key, value))
        return is_expected

    async def async_wait_for(self, key: str) -> None:
        """Wait for the plan, and raise the error of one of its settings."""
        await self._is_filled.wait()
        if self._before_switch:
            await self._before_switch.wait(key)
        await self.plan.wait(key)

    def is_passed_on(self, called_id: str, key: str) -> bool:
        """Return whether a call stems from the scene's call to another media player."""
        return called_id in self._other_players and key in PLAYER_KEYS

    async def async_add(self, wrapper_id: str, key: str, value: Value) -> None:
        """Add a call that another player has passed on to the plan, and wait for it."""
        self._wrappers.add(wrapper_id)
        await self._is_filled.wait()
        if key == SOURCE:
            value = self._input_or_fail(value)
        await self._display.planner.add(self.plan, {key: value}).wait(key)

    async def _async_fill(
        self, snapshot: DisplaySnapshot | None, may_control: Callable[[str], bool]
    ) -> None:
        """Give the plan its parts, as far as the scene's user may ask for them."""
        asked: dict[str, Value] = {}
        restored: Values = {}
        snapshot_keys: set[str] = set()
        forbidden: dict[str, Value] = {}
        # The media player comes last, so that its power overrides the remote entity's.
        for each in sorted(self._entities, key=lambda each: len(keys_of(each))):
            if not may_control(each.entity_id):
                forbidden |= self._calls_to(each)
            elif snapshot and each.entity_id in snapshot.entity_ids:
                snapshot_keys.update(keys_of(each))
            else:
                asked |= self._without_presumption(each)
        if snapshot and snapshot_keys:
            await self._async_wait_until_read(snapshot.snapshot)
            if self._run.is_cancelled:
                return
            restored = self._restored(snapshot.snapshot, snapshot_keys)
        if SOURCE in asked:
            with suppress(InvalidValueError):
                asked[SOURCE] = self._input_or_fail(asked.pop(SOURCE))
        # If the port is lost or the queue is full, each of the scene's calls raises
        # that error.
        try:
            asked = self._without_other_inputs(asked)
            self._add({**restored, **asked}, forbidden.get(SOURCE))
        except PlasmaError as err:
            self.plan.fail(err)

    async def _async_wait_until_read(self, snapshot: Snapshot) -> None:
        """Wait for a snapshot to be read, and hold later calls back meanwhile."""
        if snapshot.is_being_read:
            self.plan.keep_open(for_input=False)
            # An open plan with no unfinished part holds later plans back only briefly,
            # so add an empty reading.
            with suppress(PlasmaError):
                self._display.planner.add_reading(self.plan, ())
            await snapshot.wait()

    def _calls_to(self, entity: er.RegistryEntry) -> Values:
        """Return what an entity is asked to set, less what the display cannot take."""
        wanted, values = self._run.wanted[entity.entity_id], {}
        for key, value in entity_calls(entity, wanted, self._volume_limit).items():
            # The entity's own call raises the error for an invalid value.
            with suppress(InvalidValueError):
                validate = self._display.settings[key].validate
                values[key] = value if key == SOURCE else validate(value)
        return {key: value for key, value in values.items() if key in self._settings}

    def _input_or_fail(self, name: Value) -> str:
        """Return an input's key. An unknown name fails the whole plan."""
        try:
            return self._sources.require(str(name))
        except InvalidValueError as err:
            self.plan.fail(err)
            raise

    def _any_wants(self, key: str, players: Iterable[str]) -> bool:
        return any(self._other_players[each].get(key) for each in players)

    def _without_presumption(self, entity: er.RegistryEntry) -> Values:
        """Drop a scene's volume if it is only the placeholder for an unknown level."""
        values = dict(self._calls_to(entity))
        level = self._run.wanted[entity.entity_id].get(ATTR_MEDIA_VOLUME_LEVEL)
        presumed = min(1.0, self._display.volume / self._volume_limit)
        if level == presumed and self._display.latest(VOLUME) is None:
            values.pop(VOLUME, None)
        return values

    def _without_other_inputs(self, asked: Values) -> dict[str, Value]:
        """Drop picture values that name an input other than the scene's.

        The scene editor captures an entity's state when the entity is added, and
        reapplies all captured states on leaving. So a value can arrive together with an
        input that it does not belong to.
        """
        display, shown = self._display, self._display.latest(SOURCE)
        if not (
            inputs := {k: v for k, v in self._named_inputs().items() if k in asked}
        ):
            return dict(asked)
        target = asked.get(SOURCE) or self._wrappers_input()
        if target is None and asked.get(POWER) is not False:
            # The remote may have changed the input since the last poll. A plan with a
            # target input checks for that before sending.
            self.plan.aim_at(target := shown or next(iter(inputs.values())))
        others = {key: source for key, source in inputs.items() if source != target}
        # Changed values for the input that is about to be left are sent before the
        # switch, so that the editor can undo its edits there.
        edited = {
            key: asked[key]
            for key in sorted(others, key=lambda key: display.settings[key].order)
            if others[key] == shown == display.state[SOURCE]
            and asked[key] != display.latest(key)
        }
        if edited and display.state[POWER]:
            self._before_switch = plan = display.planner.new_plan(in_place_of=self.plan)
            plan.aim_at(shown)
            display.planner.add(plan, edited, first=True)
        return {key: value for key, value in asked.items() if key not in others}

    def _named_inputs(self) -> dict[str, str]:
        """Return the input of each picture setting whose state names one."""
        return {
            key: self._sources.find(str(name)) or str(name)
            for each in self._entities
            if (name := self._run.wanted[each.entity_id].get(ATTR_INPUT))
            for key in keys_of(each)
            if self._display.settings[key].per_input
        }

    def _wrappers_input(self) -> Value:
        """Return the key of a wrapping player's input, or the name if it is unknown."""
        for player, calls in self._other_players.items():
            if (name := calls.get(SOURCE)) and player in self._wrappers:
                return self._sources.find(str(name)) or name
        return None

    def _restored(self, snapshot: Snapshot, keys: set[str]) -> Values:
        display = self._display
        values = {
            key: value
            for key, value in display.snapshots.to_restore(snapshot).items()
            if key in keys
        }
        # A wrapping player may yet pass on a call from an earlier scene. Reserve the
        # unchanged values, so that such a call cannot overwrite them.
        unchanged = (keys & snapshot.values.keys()) - values.keys() - {POWER}
        display.planner.reserve(self.plan, unchanged.intersection(PLAYER_KEYS))
        if (source := snapshot.values.get(SOURCE)) is not None:
            self.plan.aim_at(source)
        # Only the remote can have set a volume above the limit. Restore at most the
        # limit, and leave the volume alone if it has not changed.
        if (
            isinstance(volume := values.get(VOLUME), int)
            and volume > self._volume_limit
        ):
            values[VOLUME] = self._volume_limit
            if display.latest(VOLUME) == volume:
                del values[VOLUME]
        return values

    def _add(self, values: Values, forbidden_source: Value) -> None:
        plan, others = self.plan, self._other_players
        if values.get(POWER) is False:
            values = {POWER: False}
        if forbidden_source is not None:
            plan.aim_at(self._sources.find(str(forbidden_source)) or forbidden_source)
        # Until the scene has called a player, that player may turn out to wrap the
        # display, so keep the plan open for calls that it passes on.
        if others:
            plan.keep_open(
                for_input=SOURCE not in values and self._any_wants(SOURCE, others)
            )
        needless = self._needless(values)
        values = {key: value for key, value in values.items() if key not in needless}
        if values:
            self._display.planner.add(plan, values)

    def _needless(self, values: Values) -> set[str]:
        """Return those of the skipped settings that need not be sent after all."""
        display = self._display
        turns_on = values.get(POWER) or self._any_wants(POWER, self._other_players)
        if display.latest(POWER) is False and not turns_on:
            return set(self._skipped)
        current = {
            key
            for key in self._skipped
            if display.is_current(key) and display.state[key] == values.get(key)
        }
        # A change of input, picture mode or memory loads other picture values, so the
        # skipped settings must then be sent too.
        changes_picture = self.plan.awaits_input or any(
            value != display.state[key]
            if key == SOURCE
            else display.settings[key].order < Order.SETTING and key not in current
            for key, value in values.items()
        )
        return set() if changes_picture else current

    async def _async_log_failures(self) -> None:
        """Log what goes wrong with a setting that no call is waiting for."""
        for key, entity_id in self._skipped.items():
            # Other errors, such as a display that is off or unreachable, are raised by
            # the scene's own calls.
            with suppress(PlasmaError):
                try:
                    await self.plan.wait(key, cancels=False)
                except (NoReplyError, RefusedError, WrongInputError) as err:
                    error = translated(HomeAssistantError, err, self._hass, self._entry)
                    LOGGER.warning("A scene could not set %s: %s", entity_id, error)
