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

from .const import LOGGER
from .protocol import MUTE, POWER, SOURCE, VOLUME, Display, Order, Setting
from .scene_watch import Scene
from .sources import Sources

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
            return
        self._expect(scene, player)
        if player or self._display.latest(POWER) is not False:
            self._send_skipped(scene, player, settings)

    @callback
    def async_is_wanted(self, context: Context | None, key: str, value: object) -> bool:
        """Return whether a call to the media player is still the latest wish."""
        now, asked = self._hass.loop.time(), (context and context.id, key, value)
        self._coming = [call for call in self._coming if call.expires_at > now]
        matches = [c for c in self._coming if (c.context_id, c.key, c.value) == asked]
        if not matches:
            self._replace(key)
            return True
        call = max(matches, key=lambda call: call.wanted)
        self._coming.remove(call)
        return call.wanted

    async def async_wait(self, context: Context | None) -> None:
        """Hold up a scene until what was sent for it has landed, once its input has."""
        context_id = context and context.id
        tasks = [task for task, owner in self._sending.items() if owner == context_id]
        if tasks and not any(
            (call.context_id, call.key) == (context_id, SOURCE) for call in self._coming
        ):
            await asyncio.wait(tasks)

    def _replace(self, key: str) -> None:
        for call in self._coming:
            call.wanted &= call.key != key

    def _expect(self, scene: Scene, player: Mapping[str, Any]) -> None:
        now = self._hass.loop.time()
        self._coming = [call for call in self._coming if call.expires_at > now]
        for key, attribute in _PLAYER_ATTRIBUTES.items():
            if (value := player.get(attribute)) is None:
                continue
            self._replace(key)
            # Mute that was never set is only shown as off.
            presumed = key == MUTE and not value and self._display.latest(MUTE) is None
            wanted = not (scene.is_snapshot and presumed)
            self._coming.append(
                _Call(scene.context.id, key, value, now + LONGEST_SCENE, wanted)
            )

    def _send_skipped(
        self, scene: Scene, player: Mapping[str, Any], settings: Mapping[str, Setting]
    ) -> None:
        display = self._display
        source = self._sources().find(str(player.get(ATTR_INPUT_SOURCE, "")))
        coming = [
            self._sources().find(str(call.value))
            for call in self._coming
            if call.key == SOURCE and call.context_id != scene.context.id
        ]
        inputs = {*filter(None, (source, *coming)), display.latest(SOURCE)}
        changes_input = inputs != {display.state[SOURCE]}
        if source and changes_input:
            display.drop_picture_commands()

        skipped: dict[str, str] = {}
        everything = changes_input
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
