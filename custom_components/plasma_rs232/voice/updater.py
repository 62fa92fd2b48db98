"""Keeps Assist's sentences in step with the displays and the home around them."""

import asyncio
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from homeassistant.components.conversation import async_get_agent
from homeassistant.components.homeassistant.exposed_entities import (
    async_listen_entity_updates,
    async_should_expose,
)
from homeassistant.components.media_player import ATTR_INPUT_SOURCE_LIST
from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryState,
)
from homeassistant.const import ATTR_FRIENDLY_NAME, EVENT_STATE_CHANGED, Platform
from homeassistant.core import EventStateChangedData, HassJob, HomeAssistant, callback
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
)
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.start import async_at_started
from homeassistant.setup import async_when_setup
from homeassistant.util.hass_dict import HassKey

from ..connection.address import Address
from ..const import CONF_ASSIST_SENTENCES, DOMAIN
from ..sources import Sources
from .builder import Sentences, build
from .files import update_files
from .home import Home, async_survey
from .language import LANGUAGES, load_language
from .phrases import Phrases
from .selection import SELECTS
from .targets import ASSIST
from .templates import custom_sentences

SENTENCE_UPDATER: HassKey[SentenceFileUpdater] = HassKey(f"{DOMAIN}_sentences")

type _Modes = Mapping[str, list[str]]


class SentenceFileUpdater:
    """Has the sentences that Assist has been given, and renews them on a change."""

    def __init__(self, hass: HomeAssistant) -> None:
        self.sentences: dict[str, Sentences] = {}
        # The displays that take the sentences are here, by their media players.
        self.displays: dict[str, Sources] = {}
        self._hass = hass
        self._home: Home | None = None
        self._has_written = False
        self._has_assist = False
        # While Home Assistant starts or stops, entities come and go without meaning to.
        self._is_running = False
        self._is_due = False
        self._update: asyncio.Task[None] | None = None

    @callback
    def async_start(self) -> None:
        """Follow the changes from now on."""
        async_when_setup(self._hass, ASSIST, self._async_watch_home)
        async_at_started(self._hass, self._on_started)
        self._hass.async_add_shutdown_job(HassJob(self._async_finish))
        async_dispatcher_connect(
            self._hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._on_entry
        )

    async def _async_watch_home(self, hass: HomeAssistant, _: str) -> None:
        self._has_assist = True
        hass.bus.async_listen(ar.EVENT_AREA_REGISTRY_UPDATED, self._on_change)
        hass.bus.async_listen(dr.EVENT_DEVICE_REGISTRY_UPDATED, self._on_change)
        hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, self._on_change)
        hass.bus.async_listen(EVENT_STATE_CHANGED, self._on_change, _changes_names)
        async_listen_entity_updates(hass, ASSIST, self._on_change)
        self._on_change()

    @callback
    def _on_started(self, _: HomeAssistant) -> None:
        self._is_running = True
        self._on_change()

    async def _async_finish(self) -> None:
        """Complete an update, since a restart often follows the last display's removal."""
        self._is_running = False
        if self._update:
            await self._update

    @callback
    def _on_entry(self, _: object, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN:
            self._on_change()

    @callback
    def _on_change(self, *_: Any) -> None:
        self._is_due = True
        if self._is_running and not self._update:
            self._update = self._hass.async_create_task(
                self._async_update(), eager_start=False
            )

    async def _async_update(self) -> None:
        try:
            while self._is_due:
                self._is_due = False
                self.displays = self._find_displays()
                home = (
                    async_survey(self._hass, self.displays) if self.displays else None
                )
                if not self._has_written or self._differs(home):
                    await self._async_write(home)
                self._home, self._has_written = home, True
        finally:
            self._update = None

    def _differs(self, home: Home | None) -> bool:
        """Return whether the sentences could change, which a new lamp seldom does."""
        if not (home and self._home):
            return home is not self._home
        names = home.differing_names(self._home)
        return names is None or any(
            each.could_clash(name) for each in self.sentences.values() for name in names
        )

    def _find_displays(self) -> dict[str, Sources]:
        hass, registry = self._hass, er.async_get(self._hass)
        displays: dict[str, Sources] = {}
        for entry in hass.config_entries.async_entries(DOMAIN, include_disabled=False):
            player = registry.async_get_entity_id(
                Platform.MEDIA_PLAYER, DOMAIN, entry.entry_id
            )
            if not (
                self._has_assist
                and entry.options.get(CONF_ASSIST_SENTENCES, True)
                and player
                and hass.states.get(player)
                and async_should_expose(hass, ASSIST, player)
            ):
                continue
            if entry.state is ConfigEntryState.LOADED:
                displays[player] = entry.runtime_data.sources
            # One whose port is away keeps its sentences, and is answered as unavailable.
            elif address := Address.if_usable(entry.data):
                displays[player] = self.displays.get(player) or Sources(
                    address.model, entry.options
                )
        return displays

    async def _async_write(self, home: Home | None) -> None:
        hass = self._hass
        modes = {code: await self._async_modes(code) for code in LANGUAGES if home}
        root = Path(hass.config.path("custom_sentences"))
        self.sentences, changed = await hass.async_add_executor_job(
            _write, root, home, modes
        )
        if changed and self._has_assist and (agent := async_get_agent(hass)):
            # The reload action would also read configuration.yaml, and fail on a typo there.
            await agent.async_reload()  # type: ignore[union-attr]
            if hasattr(agent, "fuzzy_matching"):
                # In the oldest releases, a reload leaves that matcher without any names.
                agent._async_clear_slot_list()  # type: ignore[union-attr]  # noqa: SLF001

    async def _async_modes(self, code: str) -> _Modes:
        """Return the names of every model's modes, in a language and in English."""
        both = [await Phrases.async_load(self._hass, each) for each in (code, "en")]
        return {
            subject: [
                name for each in both for key in selects for name in each.options(key)
            ]
            for subject, selects in SELECTS.items()
        }


def _write(
    root: Path, home: Home | None, modes: Mapping[str, _Modes]
) -> tuple[dict[str, Sentences], bool]:
    sentences = {
        code: build(load_language(code), home, modes[code]) for code in modes if home
    }
    contents: dict[str, dict[str, Any]] = {}
    for each in sentences.values():
        contents |= dict.fromkeys(each.language.folders, custom_sentences(each))
    return sentences, update_files(root, contents)


@callback
def _changes_names(data: EventStateChangedData) -> bool:
    old, new = data["old_state"], data["new_state"]
    if not (old and new):
        return True
    before, after = old.attributes, new.attributes
    return before is not after and any(
        before.get(key) != after.get(key)
        for key in (ATTR_FRIENDLY_NAME, ATTR_INPUT_SOURCE_LIST)
    )
