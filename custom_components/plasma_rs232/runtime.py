"""What a config entry owns while it is loaded."""

from dataclasses import dataclass, field

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from .calls.router import CallRouter
from .care.hours import HoursCounter
from .config.sources import CurrentSources, Sources
from .config.virtual_entities import HOURS_ON, REFRESH_READINGS
from .coordinator import PlasmaCoordinator
from .jobs.check import CheckJob
from .jobs.panel_refresh import PanelRefresh
from .jobs.pictures import PictureJobs
from .jobs.slot import JobSlot
from .players.linked import LinkedPlayers
from .protocol import Display, Reading, Setting, State
from .storage.evidence import EvidenceFile
from .storage.persistence import StatePersistence

type PlasmaConfigEntry = ConfigEntry[Runtime]


@dataclass(kw_only=True, eq=False)
class Runtime:
    """The parts of one display. `async_setup_entry` builds them."""

    hass: HomeAssistant
    entry: ConfigEntry
    display: Display
    # Each of these rows has an entity.
    settings: dict[str, Setting]
    readings: dict[str, Reading]
    current_sources: CurrentSources
    persistence: StatePersistence
    evidence: EvidenceFile
    coordinator: PlasmaCoordinator
    slot: JobSlot
    check: CheckJob
    pictures: PictureJobs
    panel_refresh: PanelRefresh
    router: CallRouter
    players: LinkedPlayers
    hours: HoursCounter
    _is_closed: bool = field(default=False, init=False)

    @property
    def sources(self) -> Sources:
        """The inputs that the display is known to have, and their names."""
        return self.current_sources.get()

    def state_of(self, key: str) -> State:
        """Return the `State` that holds a key's value."""
        if key in REFRESH_READINGS:
            return self.panel_refresh.state
        return self.hours.state if key == HOURS_ON.key else self.display.state

    async def async_close(self) -> None:
        """Stop polling, end the jobs and the waiting calls, and let go of the port."""
        if self._is_closed:
            return
        self._is_closed = True
        await self.coordinator.async_shutdown()
        await self.panel_refresh.async_close()
        await self.display.close()
        self.hours.async_stop()
        await self.display.link.release()
        await self.persistence.async_save()
        await self.evidence.async_save()
