"""Makes a scene land whole on one display.

Home Assistant skips a setting whose shown value matches, though that value may be
stale or another input's. And it makes a media player's calls one after the other, so
an earlier scene's last calls can come after those of a later one.
"""

import asyncio
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from homeassistant.components.media_player import (
    ATTR_INPUT_SOURCE,
    ATTR_MEDIA_VOLUME_LEVEL,
    ATTR_MEDIA_VOLUME_MUTED,
)
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import (
    ATTR_ENTITY_ID,
    ATTR_STATE,
    STATE_OFF,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
    Platform,
)
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er

from ..const import LOGGER
from ..protocol import MUTE, POWER, SOURCE, VOLUME, Display, Order, Setting
from ..sources import Sources
from .watch import Scene

# Longer than a scene can wait for a display.
LONGEST_SCENE = 120

_PLAYER_ATTRIBUTES = {
    SOURCE: ATTR_INPUT_SOURCE,
    VOLUME: ATTR_MEDIA_VOLUME_LEVEL,
    MUTE: ATTR_MEDIA_VOLUME_MUTED,
}
# How each platform is given a state: its action, and that action's data.
_CALLS: dict[str, Callable[[str], tuple[str, dict[str, str]]]] = {
    Platform.NUMBER: lambda state: ("set_value", {"value": state}),
    Platform.SELECT: lambda state: ("select_option", {"option": state}),
    Platform.SWITCH: lambda state: (f"turn_{state}", {}),
}


@dataclass(eq=False)
class _Call:
    """A call to the media player that a scene has yet to make."""

    context_id: str
    key: str
    value: object
    expires_at: float
    wanted: bool = True


class SceneKeeper:
    """Sends what Home Assistant skips, and stops what a later wish has replaced."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        display: Display,
        sources: Callable[[], Sources],
    ) -> None:
        """Start with no scene under way."""
        self._hass = hass
        self._entry = entry
        self._display = display
        self._sources = sources
        self._coming: list[_Call] = []
        self._sending: dict[asyncio.Task[None], str] = {}  # with their contexts' IDs

    @callback
    def async_begin(self, scene: Scene) -> None:
        """Take note of a scene, which may not concern this display at all."""
        player: Mapping[str, Any] = {}
        settings: dict[str, Setting] = {}
        for entity in er.async_entries_for_config_entry(
            er.async_get(self._hass), self._entry.entry_id
        ):
            if entity.entity_id not in scene.entities:
                continue
            if entity.domain == Platform.MEDIA_PLAYER:
                player = scene.entities[entity.entity_id]
            elif entity.domain in _CALLS:
                settings[entity.entity_id] = self._display.settings[
                    str(entity.translation_key)
                ]
        if player.get(ATTR_STATE) == STATE_OFF:
            self._replace(POWER, False)
            self._expect(scene.context, POWER, False)
            return
        if player:
            self._replace(POWER, True)
            self._display.expect_turn_on()
        for key, attribute in _PLAYER_ATTRIBUTES.items():
            if (value := player.get(attribute)) is not None:
                # Mute that was never set is only shown as off.
                presumed = (
                    key == MUTE and not value and self._display.latest(MUTE) is None
                )
                self._replace(key, value)
                self._expect(
                    scene.context,
                    key,
                    value,
                    wanted=not (scene.is_snapshot and presumed),
                )
        if player or self._display.latest(POWER) is not False:
            self._send_skipped(scene, settings)

    @callback
    def async_expects(self, context: Context | None, key: str) -> bool:
        """Return whether a scene has yet to make this call to the media player."""
        asked = context and context.id, key
        return any((call.context_id, call.key) == asked for call in self._calls())

    @callback
    def async_is_wanted(self, context: Context | None, key: str, value: object) -> bool:
        """Return whether a call to the media player is still the latest wish."""
        asked = context and context.id, key, value
        matches = [c for c in self._calls() if (c.context_id, c.key, c.value) == asked]
        if not matches:
            self._replace(key, value)
            return True
        call = max(matches, key=lambda call: call.wanted)
        self._coming.remove(call)
        return call.wanted

    async def async_wait(self, context: Context | None) -> None:
        """Hold up a scene until what was sent for it has landed, once its input has."""
        context_id = context and context.id
        tasks = [task for task, owner in self._sending.items() if owner == context_id]
        if tasks and not self.async_expects(context, SOURCE):
            await asyncio.wait(tasks)

    def _calls(self) -> list[_Call]:
        now = self._hass.loop.time()
        self._coming = [call for call in self._coming if call.expires_at > now]
        return self._coming

    def _expect(
        self, context: Context, key: str, value: object, *, wanted: bool = True
    ) -> None:
        expires_at = self._hass.loop.time() + LONGEST_SCENE
        self._coming.append(_Call(context.id, key, value, expires_at, wanted))

    def _replace(self, key: str, value: object) -> None:
        """Stop what a new wish makes pointless."""
        new = self._sources().find(str(value)) if key == SOURCE else None
        if new and self._next_input() != new and self._is_switching():
            self._display.drop_picture_commands()
        turning_off = key == POWER and not value
        for call in self._calls():
            call.wanted &= call.key != key and not turning_off

    def _is_switching(self) -> bool:
        """Return whether an input has been asked for, and has yet to land."""
        return self._display.is_waiting(SOURCE) or any(
            call.key == SOURCE and call.wanted for call in self._calls()
        )

    def _next_input(self) -> object:
        """Return the input that the display will be on once everything has landed."""
        for call in self._calls():
            if call.key == SOURCE and call.wanted:
                return self._sources().find(str(call.value))
        return self._display.latest(SOURCE)

    def _send_skipped(self, scene: Scene, settings: Mapping[str, Setting]) -> None:
        display = self._display
        skipped: dict[str, str] = {}
        everything = {self._next_input(), display.latest(SOURCE)} != {
            display.state[SOURCE]
        }
        for entity_id, setting in settings.items():
            wanted = scene.entities[entity_id].get(ATTR_STATE)
            shown = self._hass.states.get(entity_id)
            if shown is None or wanted in (STATE_UNAVAILABLE, STATE_UNKNOWN):
                continue
            if shown.state == wanted:
                skipped[entity_id] = shown.state
            if shown.state != wanted or self._is_changing(setting):
                everything |= setting.order < Order.SETTING  # a picture mode or memory
        for entity_id, state in skipped.items():
            setting = settings[entity_id]
            doubtful = not (scene.is_snapshot or display.is_current(setting.key))
            if everything or doubtful or self._is_changing(setting):
                task = self._entry.async_create_background_task(
                    self._hass, self._async_send(entity_id, state, scene), "scene"
                )
                self._sending[task] = scene.context.id
                task.add_done_callback(self._sending.pop)

    def _is_changing(self, setting: Setting) -> bool:
        return self._display.latest(setting.key) != self._display.state[setting.key]

    async def _async_send(self, entity_id: str, state: str, scene: Scene) -> None:
        domain = entity_id.partition(".")[0]
        action, data = _CALLS[domain](state)
        try:
            # As an action, so that the permissions of the scene's user apply.
            await self._hass.services.async_call(
                domain,
                action,
                {ATTR_ENTITY_ID: entity_id, **data},
                blocking=True,
                context=scene.context,
            )
        except HomeAssistantError as err:
            # The scene reports a display that is off or away by itself.
            if str(err.translation_key).startswith(("refused", "no_reply")):
                LOGGER.warning("A scene could not set %s: %s", entity_id, err)
