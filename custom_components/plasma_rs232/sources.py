"""The names that a display's inputs go by."""

from collections.abc import Mapping
import re
from typing import Any

from .const import CONF_HIDDEN_INPUTS, CONF_INPUTS
from .protocol import Input, InvalidValueError, Model


def _plain(name: str) -> str:
    return re.sub(r"[\s_/-]", "", name.casefold())


class Sources:
    """Default names, the owner's names and the manual's labels."""

    def __init__(self, model: Model, options: Mapping[str, Any]) -> None:
        """Name a model's inputs as the options say."""
        self._inputs = model.table.inputs
        chosen = options.get(CONF_INPUTS, {})
        hidden = options.get(CONF_HIDDEN_INPUTS, ())
        self.names: dict[str, str] = {
            each.key: chosen.get(each.key, each.name) for each in self._inputs
        }
        self.visible = [name for key, name in self.names.items() if key not in hidden]

    def find(self, typed: str) -> str | None:
        """Return the key of the input that goes by a name, hidden or not."""
        return next(iter(self._matches(typed)), None)

    def require(self, typed: str) -> str:
        """Return the key of the input that goes by a name, or say which there are."""
        if key := self.find(typed):
            return key
        raise InvalidValueError(
            "unknown_source", value=typed, allowed=", ".join(self.visible)
        )

    def check(self) -> None:
        """Refuse names that are empty or could mean two inputs."""
        for each in self._inputs:
            name = self.names[each.key]
            if not _plain(name):
                raise InvalidValueError("empty_name", input=each.name)
            if len(self._matches(name)) > 1:
                raise InvalidValueError("name_clash", name=name)
        if not self.visible:
            raise InvalidValueError("all_hidden")

    def _matches(self, typed: str) -> list[str]:
        return [each.key for each in self._inputs if _plain(typed) in self._all(each)]

    def _all(self, each: Input) -> set[str]:
        names = (self.names[each.key], each.name, each.label, *each.aliases)
        return {_plain(name) for name in names}
