"""A spoken request to one display, and its answer."""

from collections.abc import Awaitable, Callable, Collection, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from homeassistant.const import ATTR_ENTITY_ID, STATE_UNAVAILABLE
from homeassistant.core import Context, HomeAssistant, State
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import entity_registry as er

from ..coordinator import PlasmaCoordinator
from ..errors import translate_errors
from ..permissions import async_permission
from ..protocol import Value
from .phrases import Phrases


class Outcome(Enum):
    """What came of a request."""

    DONE = auto()
    TOLD = auto()  # It was a question.
    FAILED = auto()
    # Nothing was sent, so a language model may still make something of it.
    NOT_SERVED = auto()


@dataclass(frozen=True)
class Answer:
    """What to tell the speaker."""

    speech: str
    outcome: Outcome


type Serve = Callable[[SpokenRequest], Awaitable[Answer]]


@dataclass(frozen=True)
class SpokenRequest:
    """What was said, and to which display."""

    hass: HomeAssistant
    display: State
    said: str
    phrases: Phrases
    context: Context
    # The built-in sentences leave hidden inputs out; released callers still reach them.
    listed_only: bool = False

    @cached_property
    def player(self) -> er.RegistryEntry:
        """The display's media player."""
        return er.async_get(self.hass).entities[self.display.entity_id]

    @property
    def coordinator(self) -> PlasmaCoordinator:
        """The coordinator of a display that is available."""
        entry_id = self.player.config_entry_id or ""
        coordinator: PlasmaCoordinator = self.hass.config_entries.async_get_known_entry(
            entry_id
        ).runtime_data
        return coordinator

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
        speech = self.phrases.say(key, display=self.display.name, **placeholders)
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
        data: Mapping[str, str] | None = None,
    ) -> None:
        """Call an action on an entity, with the speaker's permissions."""
        await self.hass.services.async_call(
            entity.domain,
            action,
            {ATTR_ENTITY_ID: entity.entity_id, **(data or {})},
            blocking=True,
            context=self.context,
        )

    async def async_set(self, key: str, value: Value) -> None:
        """Set a setting, if the speaker may control the media player."""
        if not (await async_permission(self.hass, self.context))(self.player.entity_id):
            raise Unauthorized(self.context)
        with translate_errors(self.hass, self.coordinator.config_entry):
            await self.coordinator.display.set(key, value)
