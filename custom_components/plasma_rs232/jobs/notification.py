"""Tells the owner how a save or a restore goes, and what has come of it."""

from collections.abc import Iterable, Mapping
from datetime import datetime

from homeassistant.components import persistent_notification
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..protocol import Value
from ..text.markdown import as_markdown
from ..text.names import Names, async_display_name
from ..text.notifications import Topic
from .picture_values import Differences, Side


class Notification:
    """The notification of one run, which is put together paragraph by paragraph."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, action: Topic | None
    ) -> None:
        """Prepare the notification of an action. Without one, nothing is shown."""
        self._hass = hass
        self._entry = entry
        self._action = action
        self._names = Names(hass)
        self._display = async_display_name(hass, entry)
        self._paragraphs: list[str] = []

    def show_progress(self, share: float) -> None:
        """Say how much is done."""
        self._show(self._text("pictures_running", percent=round(100 * share)))

    def show(self) -> None:
        """Show all that has been added."""
        self._show("\n\n".join(self._paragraphs))

    def add_plain(self, text: str) -> None:
        """Add a text that holds no Markdown."""
        self._paragraphs.append(as_markdown(text))

    def add_text(self, key: str) -> None:
        """Add a text that needs no facts."""
        self._paragraphs.append(self._text(key))

    def add_inputs(
        self, key: str, names: Iterable[str], saved_at: datetime | None = None
    ) -> None:
        """Add a text about some inputs, if there are any."""
        if inputs := ", ".join(map(as_markdown, names)):
            date = f"{dt_util.as_local(saved_at):%Y-%m-%d %H:%M}" if saved_at else "?"
            self._paragraphs.append(self._text(key, inputs=inputs, date=date))

    def add_settings(self, key: str, keys: Iterable[str]) -> None:
        """Add a text about some settings, if there are any."""
        if settings := ", ".join(map(self._setting, keys)):
            self._paragraphs.append(self._text(key, settings=settings))

    def add_differences(
        self, key: str, by_input: Mapping[str, Differences], old: Side, new: Side
    ) -> None:
        """Add a text, and for each input its `old` values with an arrow to the `new`."""
        lines = [
            f"- **{as_markdown(name)}**: {self._differences(different, old, new)}"
            for name, different in by_input.items()
        ]
        if lines:
            self._paragraphs += [self._text(key), "\n".join(lines)]

    def _differences(self, different: Differences, old: Side, new: Side) -> str:
        return "; ".join(
            f"{self._setting(key)} {self._value(key, each[old])}"
            f" → {self._value(key, each[new])}"
            for key, each in different.items()
        )

    def _setting(self, key: str) -> str:
        return as_markdown(self._names.entity(key) or key)

    def _value(self, key: str, value: Value) -> str:
        if isinstance(value, bool):
            return self._names.common("value_on" if value else "value_off")
        if isinstance(value, str):
            return as_markdown(self._names.state(key, value))
        return "?" if value is None else str(value)

    def _text(self, key: str, **facts: object) -> str:
        display = as_markdown(self._display)
        return self._names.common(key).format(display=display, **facts)

    def _show(self, message: str) -> None:
        if self._action:
            persistent_notification.async_create(
                self._hass,
                message,
                f"{self._display}: {self._names.action(self._action)}",
                self._action.id_for(self._entry),
            )
