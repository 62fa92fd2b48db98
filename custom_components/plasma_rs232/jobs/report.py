"""The notification that shows a job's progress and result."""

from collections.abc import Iterable, Mapping

from homeassistant.components import persistent_notification
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..protocol import PlasmaError, Value
from ..text.errors import error_message
from ..text.markdown import as_markdown
from ..text.names import Names, async_display_name
from ..text.notifications import Topic


class Report:
    """Puts one job's notification together, paragraph by paragraph."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, topic: Topic | None
    ) -> None:
        """Prepare a notification. Without a topic, nothing is shown."""
        self._hass = hass
        self._entry = entry
        self._topic = topic
        self._names = Names(hass)
        self._display = async_display_name(hass, entry)
        self._paragraphs: list[str] = []
        self._has_begun = False

    def show_progress(self, share: float) -> None:
        """Show the job's progress."""
        self._has_begun = True
        self._show(self._text("job_running", percent=round(100 * share)))

    def show(self) -> None:
        """Show the paragraphs. A job that never began gets no notification."""
        if self._has_begun:
            self._show("\n\n".join(self._paragraphs))

    def add(self, key: str, **facts: list[str]) -> None:
        """Add a paragraph, unless a fact is empty. Each fact is a list of strings."""
        if all(facts.values()):
            escaped = {k: ", ".join(map(as_markdown, v)) for k, v in facts.items()}
            self._paragraphs.append(self._text(key, **escaped))

    def add_error(self, err: PlasmaError) -> None:
        """Add the message of an error, once."""
        if (text := as_markdown(self.message_of(err))) not in self._paragraphs:
            self._paragraphs.append(text)

    def add_by_input(
        self, key: str, by_input: Mapping[str, Mapping[str, tuple[Value, ...]]]
    ) -> None:
        """Add a paragraph and a line per input, with arrows between the values."""
        lines = [
            f"- **{as_markdown(name)}**: "
            + "; ".join(self._setting(*each) for each in settings.items())
            for name, settings in by_input.items()
            if settings
        ]
        if lines:
            self._paragraphs += [self._text(key), "\n".join(lines)]

    def message_of(self, err: PlasmaError) -> str:
        """Return what an error says."""
        return error_message(err, self._hass, self._entry)

    def settings(self, keys: Iterable[str]) -> list[str]:
        """Return the names of some settings or readings."""
        names = self._names
        return [names.entity(k) or names.common(f"setting_{k}", k) for k in keys]

    def _setting(self, key: str, values: Iterable[Value]) -> str:
        shown = " → ".join(self._value(key, value) for value in values)
        return f"{as_markdown(self.settings([key])[0])} {shown}"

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
        if self._topic:
            persistent_notification.async_create(
                self._hass,
                message,
                f"{self._display}: {self._names.action(self._topic.action)}",
                self._topic.id_for(self._entry),
            )
