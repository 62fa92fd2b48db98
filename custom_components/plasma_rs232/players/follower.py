"""Passes each change of a display's power or input on to its receiver.

Only volume and mute calls wait for the receiver to follow, so a slow or absent receiver
never delays the picture. A direct call to the receiver takes priority over a change
that is passed on.
"""

import asyncio
from collections.abc import Mapping
import contextvars
from typing import NamedTuple

from homeassistant.components.media_player import (
    ATTR_INPUT_SOURCE,
    SERVICE_SELECT_SOURCE,
)
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import (
    ATTR_STATE,
    SERVICE_TURN_OFF,
    SERVICE_TURN_ON,
    STATE_OFF,
    STATE_PLAYING,
)
from homeassistant.core import Context, HomeAssistant, callback

from ..calls.router import CallRouter
from ..const import CONF_RECEIVER_SOURCES, LOGGER
from ..protocol import SOURCE, Display, Value
from .call_log import async_call_log
from .other_player import OtherPlayer

CHANGE_TIMEOUT = 30.0


class _Change(NamedTuple):
    on: bool
    made_at: float


class Follower:
    """Keeps one receiver in step with one display."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        display: Display,
        router: CallRouter,
        player: OtherPlayer,
    ) -> None:
        self._hass = hass
        self._entry = entry
        self._display = display
        self._router = router
        self._player = player
        self._sources: Mapping[str, str] = entry.options.get(CONF_RECEIVER_SOURCES, {})
        self._on: bool | None = None
        self._input: Value = None
        # The first input that is shown after power-on counts as part of the power-on.
        self._came_on_at: float | None = None
        # This is the source on which the follower last left the receiver.
        self._given: str | None = None
        self._change: _Change | None = None
        self._task: asyncio.Task[None] | None = None

    @callback
    def note(self, *, on: bool | None, source: Value) -> None:
        """Note the power and input. A change from unknown power is not passed on."""
        was_on, before, self._on = self._on, self._input, on
        now = self._hass.loop.time()
        if on and was_on is False:
            # The entity shows no input until it has been read, possibly after a
            # warm-up, so start from the last known or requested input.
            self._input, self._came_on_at = self._display.latest(SOURCE), now
            self._begin(_Change(on=True, made_at=now))
        elif on is False and was_on:
            self._begin(_Change(on=False, made_at=now))
        elif on is None:
            self._input = self._came_on_at = None
        elif on and source is not None:
            came_on_at, self._input, self._came_on_at = self._came_on_at, source, None
            if before != source and (before or came_on_at):
                self._begin(_Change(on=True, made_at=came_on_at or now))

    async def async_wait(self) -> None:
        """Wait until the receiver is on and has its source, or that has failed."""
        if self._task and not self._task.done():
            await asyncio.wait([self._task])

    def _begin(self, change: _Change) -> None:
        wanted = self._router.wanted_by_scene(self._player.entity_id)
        if wanted and (
            not change.on
            or wanted[ATTR_STATE] == STATE_OFF
            or ATTR_INPUT_SOURCE in wanted
        ):
            self._change = None
            return
        self._change = change
        if self._task is None or self._task.done():
            # Use an empty context, or the task's calls would count as part of the scene
            # or call that caused the change.
            self._task = contextvars.Context().run(
                self._entry.async_create_background_task,
                self._hass,
                self._async_follow(),
                "receiver",
                eager_start=False,
            )

    async def _async_follow(self) -> None:
        while change := self._change:
            self._change = None
            try:
                async with asyncio.timeout(CHANGE_TIMEOUT):
                    await (self._async_turn_on if change.on else self._async_turn_off)(
                        change
                    )
            except Exception as err:  # noqa: BLE001 - Any integration's error can come.
                reason = str(err) or type(err).__name__
                LOGGER.warning(
                    "%s did not follow %s: %s",
                    self._player.name,
                    self._entry.title,
                    reason,
                )

    async def _async_turn_on(self, change: _Change) -> None:
        player, was_on = self._player, self._player.is_on
        if not player.is_available or self._is_overruled(change):
            return
        if not was_on:
            await player.async_wait_if_waking()  # The same scene may be turning it on.
            if not player.is_on:
                await player.async_send(SERVICE_TURN_ON, Context(), {})
                await player.async_wait_if_waking()
            self._given = self._source
        elif self._plays_music and self._source != self._given:
            return
        wanted = self._sources.get(str(self._display.latest(SOURCE)))
        if wanted and player.is_on and self._on and not self._is_overruled(change):
            if wanted != self._source:
                await player.async_send(
                    SERVICE_SELECT_SOURCE, Context(), {ATTR_INPUT_SOURCE: wanted}
                )
            self._given = wanted

    async def _async_turn_off(self, _: _Change) -> None:
        await self._player.async_wait_if_waking()
        # `_given` is lost at a restart, so fall back on the source that is configured
        # for the display's input.
        given, self._given = self._given or self._sources.get(str(self._input)), None
        is_ours = self._source == given and (given or not self._plays_music)
        if self._player.is_on and is_ours:
            await self._player.async_send(SERVICE_TURN_OFF, Context(), {})

    @property
    def _source(self) -> str | None:
        state = self._player.state
        return state.attributes.get(ATTR_INPUT_SOURCE) if state else None

    @property
    def _plays_music(self) -> bool:
        """Whether the receiver is playing a source that belongs to no input."""
        is_playing = self._hass.states.is_state(self._player.entity_id, STATE_PLAYING)
        return is_playing and self._source not in self._sources.values()

    def _is_overruled(self, change: _Change) -> bool:
        """Return whether someone has since called `select_source` or `turn_off`."""
        call = async_call_log(self._hass).latest(
            self._player.entity_id,
            (SERVICE_SELECT_SOURCE, SERVICE_TURN_OFF),
            change.made_at,
        )
        return call is not None and call.passed_on_by is None
