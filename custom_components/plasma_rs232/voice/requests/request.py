"""A spoken request to one display, and its answer."""

from collections.abc import Awaitable, Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property
from typing import Any

from homeassistant.const import ATTR_ENTITY_ID, STATE_UNAVAILABLE
from homeassistant.core import Context, HomeAssistant, State
from homeassistant.exceptions import HomeAssistantError, Unauthorized
from homeassistant.helpers import entity_registry as er

from ...calls.permissions import async_permission
from ...protocol import MUTE, POWER, VOLUME, Display, PlasmaError, Value, Values
from ...runtime import Runtime
from ...text.errors import translate_errors
from ..translations import Translations


class Outcome(Enum):
    """What came of a request."""

    DONE = auto()
    TOLD = auto()  # A question was answered.
    FAILED = auto()
    # Nothing was sent, so a language model may still make something of it.
    NOT_SERVED = auto()


@dataclass(frozen=True)
class Answer:
    """What to tell the speaker."""

    speech: str
    outcome: Outcome
    # A language model gets these facts along with the speech.
    facts: dict[str, Any] | None = None


type Serve = Callable[[SpokenRequest], Awaitable[Answer]]


@dataclass(frozen=True)
class Current:
    """A value, and whether it has been read just now or is only remembered."""

    value: Value
    was_read: bool


@dataclass(frozen=True)
class SpokenRequest:
    """What was said, and to which display."""

    hass: HomeAssistant
    display: State
    said: str
    translations: Translations
    context: Context
    slots: Mapping[str, Any] = field(default_factory=dict)
    # A built-in sentence cannot select a hidden input. The intents and the blueprint
    # can.
    is_built_in: bool = False

    @cached_property
    def player(self) -> er.RegistryEntry:
        """The display's media player."""
        return er.async_get(self.hass).entities[self.display.entity_id]

    @property
    def runtime(self) -> Runtime:
        """The display's runtime data, which exists only while its entry is loaded."""
        entry_id = self.player.config_entry_id or ""
        runtime: Runtime = self.hass.config_entries.async_get_known_entry(
            entry_id
        ).runtime_data
        return runtime

    @property
    def attributes(self) -> Mapping[str, Any]:
        """The media player's current attributes."""
        return (self.hass.states.get(self.display.entity_id) or self.display).attributes

    def entity(self, keys: Collection[str]) -> er.RegistryEntry | None:
        """Return the display's enabled entity for one of some settings."""
        entities = er.async_entries_for_device(
            er.async_get(self.hass), self.player.device_id or ""
        )
        return next(
            (
                each
                for each in entities
                if each.translation_key in keys and self.hass.states.get(each.entity_id)
            ),
            None,
        )

    def answer(self, outcome: Outcome, key: str, **placeholders: str) -> Answer:
        """Return one of the translated answers."""
        speech = self.translations.say(key, display=self.display.name, **placeholders)
        return Answer(speech, outcome)

    async def async_answer(self, serve: Serve) -> Answer:
        """Have the request served, unless its display is unavailable."""
        if self.display.state == STATE_UNAVAILABLE:
            return self.answer(Outcome.FAILED, "unavailable")
        return await serve(self)

    async def async_call(
        self,
        entity: er.RegistryEntry,
        action: str,
        data: Mapping[str, Any] | None = None,
    ) -> None:
        """Call an action on an entity, with the speaker's permissions."""
        await self.hass.services.async_call(
            entity.domain,
            action,
            {ATTR_ENTITY_ID: entity.entity_id, **(data or {})},
            blocking=True,
            context=self.context,
        )

    async def async_read(self, *keys: str) -> Values:
        """Read values that the remote may have changed. Return {} if that fails."""
        display = self.runtime.display
        if not display.one_way:
            with suppress(PlasmaError):
                return await display.read(keys)
        return {}

    async def async_current(self, key: str) -> Current:
        """Read a value from the display, or the volume or mute from its receiver."""
        runtime = self.runtime
        if (receiver := runtime.players.receiver) and key in (VOLUME, MUTE):
            player = receiver.player
            value = player.level if key == VOLUME else receiver.is_muted
            return Current(value if player.is_available else None, player.is_on)
        read = await self.async_read(key, *[MUTE] * (key == VOLUME))
        return Current(runtime.display.state[key], was_read=key in read)

    async def async_set(self, key: str, value: Value) -> None:
        """Set a setting, if the speaker may control the media player."""
        if not (await async_permission(self.hass, self.context))(self.player.entity_id):
            raise Unauthorized(self.context)
        with translate_errors(self.hass, self.runtime.entry):
            await self.runtime.display.set(key, value)


def was_overtaken(display: Display, key: str, value: Value) -> bool:
    """Return whether a later command has replaced a value, which raises no error."""
    return display.latest(POWER) is False or display.latest(key) not in (value, None)


def explaining_errors(serve: Serve) -> Serve:
    """Wrap `serve` so that a `HomeAssistantError` becomes a spoken answer."""

    async def wrapper(request: SpokenRequest) -> Answer:
        try:
            return await serve(request)
        except HomeAssistantError as err:
            return Answer(request.translations.explain(err), Outcome.FAILED)

    return wrapper
