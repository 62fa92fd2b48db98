"""A table row of the protocols whose commands are text."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..features.settings import Setting, Value


@dataclass(frozen=True)
class Row:
    """A setting, and the command for each of its values."""

    setting: Setting
    commands: Mapping[Any, str]

    def value_of(self, text: str) -> Value:
        """Return the value that a command sets or a reply tells, if it is this row's."""
        return next((v for v, each in self.commands.items() if each == text), None)
