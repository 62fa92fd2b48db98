"""The Plasma Display RS-232 integration."""

from homeassistant.const import EVENT_HOMEASSISTANT_STOP, Platform
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv, entity_registry as er
from homeassistant.helpers.start import async_at_started
from homeassistant.helpers.typing import ConfigType
from homeassistant.loader import async_get_integration

from .actions.services import async_setup_services
from .blueprints.loader import async_install_blueprints
from .calls.router import CallRouter
from .calls.scene_watch import async_watch_scenes
from .care.faults import FaultWatch, async_withdraw_faults
from .care.hours import HoursCounter
from .config.own_inputs import with_own_inputs
from .config.sources import CurrentSources
from .config.virtual_entities import HOURS_ON, virtual_buttons, virtual_readings
from .connection.access import async_withdraw_issues_on_unload
from .connection.identity import IdentityWatch
from .connection.ports import async_open_port
from .connection.unreadable import async_watch_replies
from .const import CONF_VOLUME_PLAYER, DOMAIN
from .coordinator import PlasmaCoordinator
from .entity import offered_entities
from .jobs.check import CheckJob
from .jobs.copies import CopyShelf
from .jobs.panel_refresh import PanelRefresh
from .jobs.pictures import PictureJobs
from .jobs.slot import JobSlot
from .players.linked import LinkedPlayers, async_follow_renames
from .protocol import MUTE, VOLUME, Display, State
from .runtime import PlasmaConfigEntry, Runtime
from .storage.evidence import EvidenceFile
from .storage.old_sentences import async_remove_old_sentences
from .storage.persistence import StatePersistence
from .storage.pictures import PictureStore
from .storage.store import DisplayStore
from .text.notifications import async_dismiss_notifications
from .voice.loader import SENTENCES, async_load_voice

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)

SCENE_PLATFORMS = [
    Platform.MEDIA_PLAYER,
    Platform.NUMBER,
    Platform.REMOTE,
    Platform.SELECT,
    Platform.SWITCH,
]
PLATFORMS = [
    *SCENE_PLATFORMS,
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.SENSOR,
]


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Register the actions, install the blueprints, and set up Assist's sentences."""
    async_setup_services(hass)
    async_withdraw_issues_on_unload(hass)

    async_follow_renames(hass)
    async_watch_scenes(hass)
    async_at_started(hass, async_install_blueprints)
    await async_remove_old_sentences(hass)
    if sentences := await async_load_voice(hass, SENTENCES):
        sentences.async_setup(hass)
    # Import these now. Otherwise the first scene imports them one by one, and on slow
    # hardware its calls come too late to be recognized as part of that scene.
    for platform in SCENE_PLATFORMS:
        integration = await async_get_integration(hass, platform)
        await integration.async_get_platform("reproduce_state")
    return True


async def async_setup_entry(hass: HomeAssistant, entry: PlasmaConfigEntry) -> bool:
    """Set up one display."""
    address, link = await async_open_port(hass, entry)
    model = with_own_inputs(address.model, entry.options)
    display = Display(model, link, address.set_id, one_way=address.one_way)
    entry.runtime_data = runtime = _build_runtime(hass, entry, display)

    async def async_stop(_: Event) -> None:
        await runtime.async_close()

    entry.async_on_unload(runtime.async_close)
    entry.async_on_unload(hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, async_stop))
    entry.async_on_unload(FaultWatch(hass, entry, display).async_close)
    entry.async_on_unload(async_watch_replies(hass, entry, display))
    await runtime.persistence.async_load()
    await runtime.evidence.async_keep(display)
    runtime.players.async_start()
    if HOURS_ON.key in runtime.readings:
        runtime.hours.async_start()
    await runtime.coordinator.async_config_entry_first_refresh()
    runtime.panel_refresh.async_resume()

    _async_remove_stale_entities(hass, entry)
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    return True


async def async_unload_entry(hass: HomeAssistant, entry: PlasmaConfigEntry) -> bool:
    """Unload one display."""
    # Close first, so that waiting calls end before their entities are removed.
    await entry.runtime_data.async_close()
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)


async def async_remove_entry(hass: HomeAssistant, entry: PlasmaConfigEntry) -> None:
    """Delete a display's stored data, fault issues and notifications."""
    async_withdraw_faults(hass, entry)
    async_dismiss_notifications(hass, entry)
    await DisplayStore(hass, entry).async_remove()
    await PictureStore(hass, entry).async_remove()
    await EvidenceFile(hass, entry).async_remove()


def _build_runtime(
    hass: HomeAssistant, entry: PlasmaConfigEntry, display: Display
) -> Runtime:
    buttons = virtual_buttons(display.model, one_way=display.one_way)
    settings = {**display.settings, **buttons}
    sensors = virtual_readings(display.model, one_way=display.one_way)
    readings = {**display.readings, **sensors}
    if CONF_VOLUME_PLAYER in entry.options:
        del settings[VOLUME], settings[MUTE]
    sources = CurrentSources(entry, display)
    persistence = StatePersistence(hass, entry, display)
    identity, refresh_state = IdentityWatch(hass, entry, display), State()
    entry.async_on_unload(identity.async_close)
    slot = JobSlot(hass, entry, identity, refresh_state)
    shelf = CopyShelf(hass, entry, display.model)
    panel_refresh = PanelRefresh(hass, entry, display, persistence, slot, refresh_state)
    router = CallRouter(hass, entry, display, settings, panel_refresh, sources)
    return Runtime(
        hass=hass,
        entry=entry,
        display=display,
        settings=settings,
        readings=readings,
        current_sources=sources,
        persistence=persistence,
        evidence=EvidenceFile(hass, entry),
        coordinator=PlasmaCoordinator(
            hass, entry, display, [*settings.values(), *readings.values()]
        ),
        panel_refresh=panel_refresh,
        slot=slot,
        check=CheckJob(display, sources, persistence, slot),
        pictures=PictureJobs(display, sources, persistence, slot, shelf),
        router=router,
        players=LinkedPlayers(hass, entry, display, sources, router, persistence),
        hours=HoursCounter(hass, display, persistence),
    )


@callback
def _async_remove_stale_entities(hass: HomeAssistant, entry: PlasmaConfigEntry) -> None:
    """Remove the entities that the current model and options do not provide."""
    registry = er.async_get(hass)
    offered = offered_entities(entry.runtime_data)
    for entity in er.async_entries_for_config_entry(registry, entry.entry_id):
        if (entity.domain, entity.unique_id) not in offered:
            registry.async_remove(entity.entity_id)
