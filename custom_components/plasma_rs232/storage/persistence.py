"""What is kept about a display between restarts."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ..const import LOGGER
from ..protocol import Display, Values
from .records import PendingRestore, StoredDisplay, StoredPlayer
from .store import DisplayStore, StoredDataReader

SAVE_DELAY = 5


class StatePersistence:
    """Keeps one display's values on disk."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, display: Display
    ) -> None:
        """Prepare; nothing is written before `async_load`."""
        self.players: list[StoredPlayer] = []
        self.seconds_on = 0.0
        self._pending_restore: PendingRestore | None = None
        self._title = entry.title
        self._display = display
        self._store = DisplayStore(hass, entry)
        self._loaded = False
        self._save_is_due = False

    @property
    def pending_restore(self) -> PendingRestore | None:
        """The settings and power that a panel refresh has yet to restore."""
        return self._pending_restore

    async def async_load(self) -> None:
        """Give the display what was stored, and store its changes from now on."""
        display = self._display
        stored = StoredDataReader(await self._store.async_read(), display.model)
        if findings := stored.findings():
            display.apply_findings(findings)
        display.restore(
            stored.mapping("values", stored.value),
            stored.mapping("inputs", stored.values),
            stored.mapping("learnt", stored.value) if stored.is_of_this_model() else {},
        )
        self._pending_restore = stored.pending_restore()
        self.players, self.seconds_on = stored.players(), stored.seconds_on()
        display.state.listeners.add(self._on_change)
        display.learnt.listeners.add(lambda _: self._save_soon())
        self._loaded = True
        if self._store.is_newer:
            LOGGER.warning(
                "The settings of %s were stored by a newer release. They are read as "
                "far as possible, and no change will be stored",
                self._title,
            )
        elif stored.damaged:
            LOGGER.warning("Some stored settings of %s were unusable", self._title)
            await self.async_save()

    async def async_keep(self, pending_restore: PendingRestore | None) -> None:
        """Replace the record of a panel refresh, and store it now."""
        self._pending_restore = pending_restore
        await self.async_save()

    def keep_soon(self, pending_restore: PendingRestore) -> None:
        """Replace the record of a panel refresh, and schedule a delayed save."""
        if pending_restore != self._pending_restore:
            self._pending_restore = pending_restore
            self._save_soon()

    def keep_players(self, players: list[StoredPlayer]) -> None:
        """Replace the stored features and levels of the linked players."""
        if players != self.players:
            self.players = players
            self._save_soon()

    def keep_seconds_on(self, seconds: float) -> None:
        """Replace the time for which the display has been on."""
        self.seconds_on = seconds
        self._save_soon()

    async def async_save(self) -> None:
        """Store everything now."""
        if self._loaded:
            await self._store.async_save(self._stored())

    @callback
    def _on_change(self, changes: Values) -> None:
        if any(map(self._display.is_remembered, changes)):
            self._save_soon()

    def _save_soon(self) -> None:
        if not self._save_is_due:
            self._save_is_due = True
            self._store.async_delay_save(self._stored, SAVE_DELAY)

    def _stored(self) -> StoredDisplay:
        display, record, self._save_is_due = self._display, self._pending_restore, False
        return StoredDisplay(
            model=display.model.key,
            values=display.remembered(),
            inputs=display.state.other_inputs,
            learnt=display.learnt.values,
            findings=display.findings,
            aftercare=record.as_stored() if record else None,
            players=self.players,
            seconds_on=round(self.seconds_on, 1),
        )
