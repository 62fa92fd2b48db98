"""The names that a display's inputs go by."""

from collections.abc import Mapping
import re
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN

from ..const import CONF_HIDDEN_INPUTS, CONF_INPUTS
from ..protocol import Display, Findings, InvalidValueError, Model, found_inputs
from .own_inputs import own_commands, with_own_inputs

# This is HomeKit's limit for a name. It also bounds the size of Assist's sentences,
# which include every name.
MAX_NAME_LENGTH = 64
# The input sensor's state is the input's name, and Home Assistant reads these states as
# a missing value.
RESERVED_STATES = (STATE_UNAVAILABLE, STATE_UNKNOWN)


def _plain(name: str) -> str:
    return re.sub(r"[\s_/-]", "", name.casefold())


def _in_homekit(name: str) -> str:
    """Return a name as HomeKit shows it: truncated, with some punctuation replaced."""
    dashed = re.sub(r"[!$%()*+/:;<=>?@\[\\\]^`{|}~]", "-", re.sub('["_]', " ", name))
    return dashed.lstrip("-_ ")[:MAX_NAME_LENGTH].rstrip("-_ ")


class Sources:
    """Default names, the owner's names and the manual's labels."""

    def __init__(
        self, model: Model, options: Mapping[str, Any], findings: Findings | None = None
    ) -> None:
        table = with_own_inputs(model, options).table
        self.own_names = own = {
            table.key_of_input(c): n for c, n in own_commands(model, options).items()
        }
        self.inputs = found_inputs(table, findings)
        # Unlisted and retired inputs keep their names, so that automations that use
        # those names still work.
        known = (*self.inputs, *table.inputs, *table.retired_inputs)
        self._known = {each.key: each for each in known}
        self.names = self._name_all({**options.get(CONF_INPUTS, {}), **own})
        hidden = options.get(CONF_HIDDEN_INPUTS, ())
        self._shown = [each.key for each in self.inputs if each.key not in hidden]
        # If every input that the check found is hidden, list them all.
        listed = self._shown or [each.key for each in self.inputs]
        self.listed = {key: self.names[key] for key in listed}
        tuners = [each.key for each in self.inputs if each.is_tuner]
        self.tuners = sorted(tuners, key=lambda key: key not in self.listed)

    def all_names(self, key: str) -> list[str]:
        """Return every name of an input, starting with the displayed name."""
        each = self._known[key]
        return [self.names[key], each.name, each.label, *each.aliases]

    def is_renamed(self, key: str) -> bool:
        """Return whether an input's name differs from its default."""
        return self.names[key] != self._known[key].name

    def find(self, typed: str) -> str | None:
        """Return the key of the input that goes by a name, hidden or not."""
        shown = [
            key for key, name in self.names.items() if _plain(name) == _plain(typed)
        ]
        return next(iter(shown or self._matches(typed)), None)

    def require(self, typed: str) -> str:
        """Return the named input's key, or raise an error that lists the inputs."""
        if key := self.find(typed):
            return key
        raise InvalidValueError(
            "unknown_source", value=typed, allowed=", ".join(self.listed.values())
        )

    def check(self, new_names: Mapping[str, str]) -> None:
        """Refuse new names that are empty or too long, or could mean two inputs."""
        listed = {each.key for each in self.inputs}
        for key, name in new_names.items():
            if not _plain(name):
                raise InvalidValueError("empty_name", input=self._known[key].name)
            if name.casefold() in RESERVED_STATES:
                raise InvalidValueError("name_reserved", name=name)
            if len(name) > MAX_NAME_LENGTH:
                raise InvalidValueError(
                    "name_too_long", input=self._known[key].name, limit=MAX_NAME_LENGTH
                )
            if listed.intersection(self._matches(name)) - {key}:
                raise InvalidValueError("name_clash", name=name)
            for other in (self.names[each] for each in sorted(listed - {key})):
                if _in_homekit(other) == _in_homekit(name):
                    raise InvalidValueError("name_too_similar", name=name, other=other)
        if not self._shown:
            raise InvalidValueError("all_hidden")

    def _name_all(self, chosen: Mapping[str, str]) -> dict[str, str]:
        """Return a unique name for each input. The owner's names take priority."""
        names: dict[str, str] = {}
        for key in sorted(self._known, key=lambda key: key not in chosen):
            each = self._known[key]
            name = chosen.get(key, each.name)
            # The owner may have given this name to another input while this input was
            # not listed.
            taken = _plain(name) in map(_plain, names.values())
            names[key] = f"{name} ({each.label})" if taken else name
        return {key: names[key] for key in self._known}

    def _matches(self, typed: str) -> list[str]:
        return [
            k for k in self._known if _plain(typed) in map(_plain, self.all_names(k))
        ]


class CurrentSources:
    """A display's `Sources`, which change when a check finds other inputs."""

    def __init__(self, entry: ConfigEntry, display: Display) -> None:
        self._options = entry.options
        self._display = display
        self._findings: Findings | None = None
        self._sources = Sources(display.model, entry.options)

    def get(self) -> Sources:
        """Return the sources as of the latest check."""
        if (findings := self._display.findings) is not self._findings:
            self._findings = findings
            self._sources = Sources(self._display.model, self._options, findings)
        return self._sources
