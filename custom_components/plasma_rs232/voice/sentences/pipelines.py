"""The languages of Assist's pipelines.

The pipeline store is no public interface. But the public one reports no changes, and
importing it would make this integration need the pipelines' audio libraries.
"""

from collections.abc import Callable
from typing import Any

from homeassistant.const import MATCH_ALL
from homeassistant.core import HomeAssistant, callback
from homeassistant.setup import async_when_setup

from ...const import LOGGER

_PIPELINES = "assist_pipeline"


class PipelineLanguages:
    """Follows the languages that the pipelines speak."""

    def __init__(self, hass: HomeAssistant, on_change: Callable[[], None]) -> None:
        self._hass = hass
        self._on_change = on_change
        self.languages = frozenset[str]()

    @callback
    def async_start(self) -> None:
        """Follow the pipelines' languages, once `assist_pipeline` is set up."""
        async_when_setup(self._hass, _PIPELINES, self._async_follow)

    async def _async_follow(self, hass: HomeAssistant, _: str) -> None:
        async def async_read(*_: Any) -> None:
            self.languages = frozenset(
                language
                for each in store.async_items()
                for language in (each.language, each.conversation_language)
                if language != MATCH_ALL
            )
            self._on_change()

        try:
            store = hass.data[_PIPELINES].pipeline_store
            await async_read()
            store.async_add_listener(async_read)
        except (AttributeError, KeyError, TypeError) as err:
            LOGGER.debug("The pipelines may speak any language: %r", err)
            self.languages = frozenset({MATCH_ALL})
            self._on_change()
