"""What the integration says, in the language of a request."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

from homeassistant.const import MATCH_ALL
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.translation import LOCALE_EN, async_get_translations
from homeassistant.util import language as language_util

from ..const import DOMAIN
from .language import LANGUAGES, load_language

_PREFIX = f"component.{DOMAIN}"


@dataclass(frozen=True)
class Translations:
    """One language's translations, with English wherever it has none."""

    language: str
    strings: Mapping[str, str]

    @classmethod
    async def async_load(cls, hass: HomeAssistant, wanted: str | None) -> Self:
        """Load the language nearest to a tag such as de-CH, or to the system's."""
        if not wanted or wanted == MATCH_ALL:
            wanted = hass.config.language
        language = next(iter(language_util.matches(wanted, LANGUAGES)), LOCALE_EN)
        await hass.async_add_executor_job(load_language, language)
        strings: dict[str, str] = {}
        for category in ("common", "entity", "exceptions"):
            strings |= await async_get_translations(hass, language, category, [DOMAIN])
        return cls(language, strings)

    def say(self, key: str, **placeholders: str) -> str:
        """Return the translated answer for a key, with its placeholders filled in."""
        return self.strings[f"{_PREFIX}.common.{key}"].format_map(placeholders)

    def either(self, names: Sequence[str]) -> str:
        """Return names as alternatives: "A, B or C"."""
        *others, last = names
        return (
            self.say("either", others=", ".join(others), last=last) if others else last
        )

    def option(self, select: str | None, option: str) -> str:
        """Return the name of an option of the select with this translation key."""
        return self.strings[f"{_PREFIX}.entity.select.{select}.state.{option}"]

    def number(self, key: str) -> str:
        """Return the name of the number entity with this translation key."""
        return self.strings[f"{_PREFIX}.entity.number.{key}.name"]

    def options(self, select: str) -> list[str]:
        """Return the names of all the options that such a select may have."""
        prefix = f"{_PREFIX}.entity.select.{select}.state."
        return [name for key, name in self.strings.items() if key.startswith(prefix)]

    def explain(self, err: HomeAssistantError) -> str:
        """Return an error's message in this language. `str` gives only English."""
        key = f"component.{err.translation_domain}.exceptions.{err.translation_key}"
        if message := self.strings.get(f"{key}.message"):
            return message.format_map(err.translation_placeholders or {})
        return str(err)
