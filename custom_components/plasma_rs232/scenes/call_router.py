"""Gives each call to a display's entities its plan: a scene's, or one of its own.

Home Assistant carries out a scene as separate calls, skips those whose shown value
matches, and makes a media player's one after the other. So the scene's plan is made
when the scene is first seen, and its calls only wait for it.
"""

import asyncio
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from math import inf

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import STATE_UNAVAILABLE, Platform
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er

from ..care.panel_refresh import PanelRefresh
from ..const import CONF_TURN_ON_WITH_INPUT, LOGGER
from ..errors import translated
from ..options import volume_limit
from ..protocol import (
    POWER,
    SOURCE,
    Display,
    InvalidValueError,
    NoReplyError,
    Plan,
    PlasmaError,
    RefusedError,
    Value,
    Values,
    WrongInputError,
)
from ..sources import Sources
from .expected_calls import PLAYER_KEYS, keys_of
from .running_scene import RunningScene
from .watch import DisplaySnapshot, Scene

# A scene is over when it has made no call for so many seconds.
LONGEST_GAP = 1.0


class CallRouter:
    """The way from one display's entities to its plans."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        display: Display,
        panel_refresh: PanelRefresh,
        sources: Callable[[], Sources],
    ) -> None:
        self._hass = hass
        self._entry = entry
        self._display = display
        self._panel_refresh = panel_refresh
        self._sources = sources
        # Each scene under way has the times at which its media players' calls ended.
        self._scenes: dict[RunningScene, list[float]] = {}
        # Each lone power call that is waiting has the ID of its context.
        self._power_plans: dict[Plan, str | None] = {}

    @callback
    def async_take_snapshot(self, entity_ids: list[str]) -> DisplaySnapshot | None:
        """Start a snapshot, if any of the entities is this display's."""
        if not (entities := self._own_entities(entity_ids)):
            return None
        keys = {key for each in entities for key in keys_of(each)}
        return DisplaySnapshot(
            frozenset(each.entity_id for each in entities),
            self._display.snapshots.take(keys, self._panel_refresh.before_refresh),
        )

    @callback
    def async_begin(self, scene: Scene, taken: DisplaySnapshot | None) -> None:
        """Take note of a scene, which may not concern this display at all."""
        entities = self._own_entities(list(scene.entities))
        player = f"{Platform.MEDIA_PLAYER}."
        if entities or any(each.startswith(player) for each in scene.entities):
            display = self._display
            limit = volume_limit(display.model, self._entry.options)
            planned = RunningScene(
                self._hass, scene, entities, display, self._sources(), limit
            )
            self._scenes[planned] = [self._hass.loop.time()]
            self._entry.async_create_background_task(
                self._hass, self._async_follow(planned, taken), "scene"
            )

    async def async_set(
        self, entity_id: str, context: Context | None, key: str, value: Value
    ) -> None:
        """Carry out an entity's call. An input goes by its name."""
        scenes = [
            each
            for each in reversed(self._scenes)
            if context and context == each.context
        ]
        if scene := next((s for s in scenes if s.claim(entity_id, key, value)), None):
            with self._waiting_for(scene, key):
                await scene.is_ready.wait()
                await scene.plan.wait(key)
        elif scene := next(
            (s for s in scenes if s.claim_for_wrapper(key, value)), None
        ):
            with self._waiting_for(scene, key):
                await self._async_add_to(scene, key, value)
        elif key == POWER:
            await self._async_switch_power(context, on=bool(value))
        elif key == SOURCE:
            await self._async_select(str(value))
        else:
            await self._display.set(key, value)

    async def async_toggle(self, context: Context | None) -> None:
        """Turn the display the other way from the last call, once for each action."""
        for plan, context_id in self._power_plans.items():
            if context and context.id == context_id:
                await plan.wait()
                return
        await self._async_switch_power(context, on=not self._display.latest(POWER))

    def before_input(self) -> Values:
        """Return what goes with a lone choice of input or channel."""
        display = self._display
        # A display that reports its power is asked, and is only then sent a command.
        is_on = not display.reports_power and display.latest(POWER)
        wanted = self._entry.options.get(CONF_TURN_ON_WITH_INPUT, False)
        return {POWER: True} if wanted and not is_on else {}

    async def _async_switch_power(self, context: Context | None, *, on: bool) -> None:
        planner = self._display.planner
        plan = planner.add(planner.new_plan(), {POWER: on})
        self._power_plans[plan] = context.id if context else None
        try:
            await plan.wait()
        finally:
            del self._power_plans[plan]

    async def _async_select(self, name: str) -> None:
        planner, source = self._display.planner, self._sources().require(name)
        plan = planner.add(planner.new_plan(), {**self.before_input(), SOURCE: source})
        # The commands of a universal media player come without the scene's context.
        for scene in self._scenes:
            if scene.plan.awaits_input:
                scene.plan.aim_at(source)
        await plan.wait()

    async def _async_add_to(self, scene: RunningScene, key: str, value: Value) -> None:
        await scene.is_ready.wait()
        try:
            value = self._sources().require(str(value)) if key == SOURCE else value
        except InvalidValueError as err:
            scene.plan.fail(err)
            raise
        await self._display.planner.add(scene.plan, {key: value}).wait(key)

    @contextmanager
    def _waiting_for(self, scene: RunningScene, key: str) -> Iterator[None]:
        """Keep a scene under way for as long as its media player's calls go on."""
        ends = self._scenes[scene] if key in PLAYER_KEYS else []
        ends.append(inf)
        try:
            yield
        except BaseException as err:
            if isinstance(err, asyncio.CancelledError):
                scene.plan.cancel()
            if key in PLAYER_KEYS:
                # No further call follows, but those made beside this one may be late.
                self._hass.loop.call_soon(self._scenes.pop, scene, None)
            raise
        finally:
            ends[ends.index(inf)] = self._hass.loop.time()

    async def _async_follow(
        self, scene: RunningScene, taken: DisplaySnapshot | None
    ) -> None:
        """Make a scene's plan, and forget the scene once its calls have stopped."""
        try:
            await scene.async_fill(taken)
            self._entry.async_create_background_task(
                self._hass, self._async_log_failures(scene), "scene"
            )
            while (left := self._time_left(scene)) > 0:  # noqa: ASYNC110
                await asyncio.sleep(min(left, LONGEST_GAP))
        finally:
            self._scenes.pop(scene, None)
            scene.is_ready.set()
            if scene.is_abandoned:
                scene.plan.cancel()
            scene.plan.close()

    def _time_left(self, scene: RunningScene) -> float:
        # A wrapping player's other calls follow its power, whichever context that has.
        if scene.plan.is_open and self._power_plans:
            return inf
        last_call_at = max(self._scenes.get(scene, [-inf]))
        return last_call_at + LONGEST_GAP - self._hass.loop.time()

    async def _async_log_failures(self, scene: RunningScene) -> None:
        """Log what goes wrong with a setting that no call is waiting for."""
        for key, entity_id in scene.skipped.items():
            # The scene reports a display that is off or away by itself.
            with suppress(PlasmaError):
                try:
                    await scene.plan.wait(key, cancels=False)
                except (NoReplyError, RefusedError, WrongInputError) as err:
                    error = translated(HomeAssistantError, err, self._hass, self._entry)
                    LOGGER.warning("A scene could not set %s: %s", entity_id, error)

    def _own_entities(self, entity_ids: list[str]) -> list[er.RegistryEntry]:
        """Return those of the entities that a scene can set on this display."""
        registry = er.async_get(self._hass)
        return [
            entity
            for entity in map(registry.async_get, entity_ids)
            if entity
            and entity.config_entry_id == self._entry.entry_id
            and keys_of(entity)
            and (state := self._hass.states.get(entity.entity_id))
            and state.state != STATE_UNAVAILABLE
        ]
