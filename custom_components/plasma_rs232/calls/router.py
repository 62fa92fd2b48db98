"""Routes each entity call to its scene's plan, or to a new plan.

Home Assistant runs a scene as separate calls. It skips those whose value is already
shown, and makes a media player's calls one at a time. So the whole plan is built when
the scene starts, and the scene's calls only wait for that plan.
"""

from collections.abc import Collection, Iterable
from functools import partial

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import STATE_UNAVAILABLE
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ..config.sources import CurrentSources
from ..const import CONF_TURN_ON_WITH_INPUT, CONF_VOLUME_PLAYER
from ..jobs.panel_refresh import PanelRefresh
from ..protocol import POWER, SOURCE, Display, Plan, Value, Values
from ..scenes.expected_calls import WantedState, keys_of
from ..scenes.scene_plan import DisplaySnapshot, ScenePlan
from ..scenes.scene_run import SceneRun, scene_task_behind
from ..scenes.wrapping_players import WrappingPlayers
from .order import async_call_order
from .permissions import async_permission


class CallRouter:
    """Routes the calls of one display's entities to plans."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        display: Display,
        settings: Collection[str],
        panel_refresh: PanelRefresh,
        sources: CurrentSources,
    ) -> None:
        """Route the calls. `settings` omits volume and mute if a receiver has them."""
        self._settings = settings
        self._hass = hass
        self._entry = entry
        self._display = display
        self._panel_refresh = panel_refresh
        self._sources = sources
        self._order = async_call_order(hass)
        self._wrappers = WrappingPlayers(hass, entry)
        self._scenes: dict[SceneRun, ScenePlan] = {}
        # Maps each pending toggle to the entity that was called and the call's context.
        self._toggles: dict[Plan, tuple[str, Context | None]] = {}

    @callback
    def async_take_snapshot(self, entity_ids: list[str]) -> DisplaySnapshot | None:
        """Start a snapshot, if any of the entities is this display's."""
        if not (entities := self._own_entities(entity_ids)):
            return None
        keys = {key for each in entities for key in keys_of(each)}
        keys.intersection_update(self._settings)
        return DisplaySnapshot(
            frozenset(each.entity_id for each in entities),
            self._display.snapshots.take(keys, self._panel_refresh.before_refresh),
            self._hass.states.get(self._entry.options.get(CONF_VOLUME_PLAYER, "")),
        )

    @callback
    def async_begin(self, run: SceneRun, snapshot: DisplaySnapshot | None) -> None:
        """Start a plan for a scene, even if the scene may not affect this display."""
        outer = run.outer and self._scenes.get(run.outer.run)
        self._scenes[run] = scene = ScenePlan(
            self._hass,
            self._entry,
            self._display,
            self._settings,
            self._sources.get(),
            self._wrappers,
            run,
            self._own_entities(run.wanted),
            self._display.planner.new_plan(in_place_of=outer.plan if outer else None),
            snapshot,
        )
        permission = partial(async_permission, self._hass, run.context)
        self._entry.async_create_background_task(
            self._hass, scene.async_run(permission), "scene"
        ).add_done_callback(lambda _: self._scenes.pop(run))

    async def async_set(
        self, entity_id: str, context: Context | None, key: str, value: Value
    ) -> None:
        """Carry out an entity's call. For `SOURCE`, the value is the input's name."""
        caller = scene_task_behind(context)
        await self._order.async_wait()
        scene = self._scenes.get(caller.run) if caller else None
        if caller and scene and scene.is_passed_on(caller.entity_id, key):
            await scene.async_add(caller.entity_id, key, value)
        elif scene and scene.claim(entity_id, key, value):
            await scene.async_wait_for(key)
        elif key == SOURCE:
            planner, source = (
                self._display.planner,
                self._sources.get().require(str(value)),
            )
            values = {**self.before_input(), SOURCE: source}
            await planner.add(planner.new_plan(), values).wait()
        else:
            await self._display.set(key, value)

    async def async_scene_behind(self, context: Context) -> ScenePlan | None:
        """Wait for the current call's turn, and return its scene, if it has one."""
        caller = scene_task_behind(context)
        await self._order.async_wait()
        return self._scenes.get(caller.run) if caller else None

    def wanted_by_scene(self, entity_id: str) -> WantedState | None:
        """Return an entity's state in the latest running scene that includes it."""
        wanted = (each.wanted.get(entity_id) for each in reversed(self._scenes))
        return next(filter(None, wanted), None)

    async def async_toggle(self, entity_id: str, context: Context | None) -> None:
        """Invert the latest requested power state, once per toggle action."""
        await self._order.async_wait()
        # Toggling an area or a device calls both the media player and the remote.
        for plan, (other_id, other_context) in self._toggles.items():
            if other_context is context and other_id != entity_id:
                await plan.wait()
                return
        planner, on = self._display.planner, not self._display.latest(POWER)
        plan = planner.add(planner.new_plan(), {POWER: on})
        self._toggles[plan] = entity_id, context
        try:
            await plan.wait()
        finally:
            del self._toggles[plan]

    def before_input(self) -> Values:
        """Return the power-on, if any, to send with an input or channel change."""
        display = self._display
        # If the display reports its power, requesting power-on is harmless, since the
        # command is sent only if the display is off. Otherwise go by the assumed power.
        is_on = not display.reports_power and display.latest(POWER)
        wanted = self._entry.options.get(CONF_TURN_ON_WITH_INPUT, False)
        return {POWER: True} if wanted and not is_on else {}

    def _own_entities(self, entity_ids: Iterable[str]) -> list[er.RegistryEntry]:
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
