"""Keeps Assist's sentences in step with the displays and the names around them."""

import asyncio
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from homeassistant.components.homeassistant.exposed_entities import async_should_expose
from homeassistant.components.media_player import ATTR_INPUT_SOURCE_LIST
from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryState,
)
from homeassistant.const import (
    ATTR_FRIENDLY_NAME,
    EVENT_CORE_CONFIG_UPDATE,
    EVENT_HOMEASSISTANT_STOP,
    EVENT_STATE_CHANGED,
    MATCH_ALL,
    Platform,
)
from homeassistant.core import EventStateChangedData, HomeAssistant, callback
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
    floor_registry as fr,
    intent,
)
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.start import async_at_started
from homeassistant.helpers.translation import LOCALE_EN
from homeassistant.setup import async_when_setup
from homeassistant.util import language as language_util

from ...config.sources import Sources
from ...connection.address import Address
from ...const import CONF_ASSIST_SENTENCES, DOMAIN, LOGGER
from ..language import LANGUAGES, load_language
from ..loader import async_report_voice_failure
from ..requests.selection import SELECTS
from ..requests.targets import ASSIST, async_names
from ..translations import Translations
from .agent import AssistAgent, Blocks, NativeMatch, validate
from .builder import ModeNames, Sentences, build
from .collisions import Rival, offered_forms, vocabulary
from .handler import SentenceHandler
from .home import Home, async_describe_home
from .pipelines import PipelineLanguages
from .rivals import RivalWatch
from .templates import write_blocks

_PLAYER = f"{Platform.MEDIA_PLAYER}."


@callback
def async_setup(hass: HomeAssistant) -> None:
    """Offer the sentences once Home Assistant has started and Assist is set up."""

    async def async_start(hass: HomeAssistant, _: str) -> None:
        async_at_started(hass, SentenceProvider(hass).async_start)

    async_when_setup(hass, ASSIST, async_start)


class SentenceProvider:
    """Holds the sentences that Assist has been given, and rebuilds them on a change."""

    def __init__(self, hass: HomeAssistant) -> None:
        self.sentences: dict[str, Sentences] = {}
        # The displays that have the sentences turned on, by media player entity ID.
        self.displays: dict[str, Sources] = {}
        self._hass = hass
        self._agent: AssistAgent | None = None
        self._rivals = RivalWatch(hass, self._on_change)
        self._pipelines = PipelineLanguages(hass, self._on_change)
        self._modes: dict[str, ModeNames] = {}
        self._is_due = False
        self._update: asyncio.Task[None] | None = None
        self._has_failed = False

    @callback
    def async_start(self, hass: HomeAssistant) -> None:
        """Register the handler, and listen for changes that affect the sentences."""
        intent.async_register(hass, SentenceHandler(self))
        listen = hass.bus.async_listen
        listen(EVENT_HOMEASSISTANT_STOP, self._on_stop)
        listen(EVENT_CORE_CONFIG_UPDATE, self._on_change)
        listen(ar.EVENT_AREA_REGISTRY_UPDATED, self._on_change)
        listen(fr.EVENT_FLOOR_REGISTRY_UPDATED, self._on_change)
        listen(dr.EVENT_DEVICE_REGISTRY_UPDATED, self._on_change, _moves_device)
        listen(er.EVENT_ENTITY_REGISTRY_UPDATED, self._on_change, _is_of_player)
        listen(EVENT_STATE_CHANGED, self._on_change, _renames_player)
        async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._on_entry)
        self._rivals.async_start()
        self._pipelines.async_start()
        self._on_change()

    async def async_match_without_ours(
        self, heard: intent.Intent
    ) -> NativeMatch | None:
        """Return what Assist would make of a sentence that it has handed to us."""
        if self._agent is None:
            return None
        names = list(self._rivals.async_names())
        for player in self.displays:
            names += (
                (n, Platform.MEDIA_PLAYER) for n in async_names(self._hass, player)
            )
        try:
            return await self._agent.async_match_without_ours(heard, names)
        except Exception as err:
            await self._async_give_up(err)
            raise intent.IntentHandleError from err

    @callback
    def _on_stop(self, _: object) -> None:
        if self._update:
            self._update.cancel()

    @callback
    def _on_entry(self, _: object, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN:
            self._on_change()

    @callback
    def _on_change(self, *_: Any) -> None:
        self._is_due = True
        if not (self._update or self._has_failed or self._hass.is_stopping):
            self._update = self._hass.async_create_task(
                self._async_update_all(), eager_start=False
            )

    async def _async_update_all(self) -> None:
        try:
            while self._is_due and not self._has_failed:
                self._is_due = False
                await self._async_update()
        except Exception as err:  # noqa: BLE001
            await self._async_give_up(err)
        finally:
            self._update = None

    async def _async_update(self) -> None:
        hass = self._hass
        self.displays = self._find_displays() if self._is_spoken() else {}
        if not self.displays:
            if self._agent:
                await self._agent.async_offer([])
            self.sentences = {}
            return
        self._agent = self._agent or AssistAgent(hass)
        home = async_describe_home(hass, self.displays)
        self._modes = self._modes or await _async_mode_names(hass)
        modes = tuple(self._modes.items())
        await self._rivals.async_use(
            await hass.async_add_executor_job(_vocabulary, home, modes)
        )
        names = self._rivals.async_names()
        self.sentences, blocks = await hass.async_add_executor_job(
            _write,
            home,
            modes,
            frozenset(name for name, kind in names if kind == Platform.MEDIA_PLAYER),
            self._rivals.async_rivals(),
        )
        await self._agent.async_offer([] if self._has_failed else blocks)

    async def _async_give_up(self, err: Exception) -> None:
        """Report a failure, and withdraw our sentences until the next restart."""
        self._has_failed = True
        async_report_voice_failure(self._hass, err)
        try:
            if self._agent:
                await self._agent.async_offer([])
        except Exception:  # noqa: BLE001
            LOGGER.debug("Could not take the sentences back", exc_info=True)

    def _is_spoken(self) -> bool:
        """Return whether the system or a pipeline speaks one of our languages."""
        spoken = {self._hass.config.language, *self._pipelines.languages}
        return MATCH_ALL in spoken or any(
            language_util.matches(each, LANGUAGES) for each in spoken
        )

    def _find_displays(self) -> dict[str, Sources]:
        hass, registry = self._hass, er.async_get(self._hass)
        displays: dict[str, Sources] = {}
        for entry in hass.config_entries.async_entries(DOMAIN, include_disabled=False):
            player = registry.async_get_entity_id(
                Platform.MEDIA_PLAYER, DOMAIN, entry.entry_id
            )
            if not (
                entry.options.get(CONF_ASSIST_SENTENCES, True)
                and player
                and hass.states.get(player)
                and async_should_expose(hass, ASSIST, player)
            ):
                continue
            if entry.state is ConfigEntryState.LOADED:
                displays[player] = entry.runtime_data.sources
            # A display whose entry is not loaded, as when its port is missing, keeps
            # its sentences. The answer is then that the display is unavailable.
            elif address := Address.if_usable(entry.data):
                displays[player] = self.displays.get(player) or Sources(
                    address.model, entry.options
                )
        return displays


async def _async_mode_names(hass: HomeAssistant) -> dict[str, ModeNames]:
    """Return the names of every model's modes, in each language and in English."""
    loaded = {code: await Translations.async_load(hass, code) for code in LANGUAGES}

    def names(code: str, selects: Iterable[str]) -> tuple[str, ...]:
        both = loaded[code], loaded[LOCALE_EN]
        return tuple(n for key in selects for each in both for n in each.options(key))

    return {
        code: tuple((subject, names(code, keys)) for subject, keys in SELECTS.items())
        for code in LANGUAGES
    }


# The latest results are kept, since most changes in a home change no sentence.
@lru_cache(1)
def _vocabulary(home: Home, modes: tuple[tuple[str, ModeNames], ...]) -> frozenset[str]:
    built = (build(load_language(c), home, each, frozenset()) for c, each in modes)
    return vocabulary(frozenset().union(*(each.phrases for each in built)))


@lru_cache(1)
def _write(
    home: Home,
    modes: tuple[tuple[str, ModeNames], ...],
    players: frozenset[str],
    rivals: frozenset[Rival],
) -> tuple[dict[str, Sentences], Blocks]:
    built = {c: build(load_language(c), home, each, players) for c, each in modes}
    blocks = {c: write_blocks(e, offered_forms(e, rivals)) for c, e in built.items()}
    # Checking English is enough, since it has every shape of template and all the
    # owner's names.
    validate(blocks[LOCALE_EN])
    return built, [block for each in blocks.values() for block in each]


@callback
def _moves_device(data: dr.EventDeviceRegistryUpdatedData) -> bool:
    return data["action"] == "update" and "area_id" in data["changes"]


@callback
def _is_of_player(data: Mapping[str, Any]) -> bool:
    return bool(data["entity_id"].startswith(_PLAYER))


@callback
def _renames_player(data: EventStateChangedData) -> bool:
    """Return whether a media player is added, removed, renamed or has new inputs."""
    if not data["entity_id"].startswith(_PLAYER):
        return False
    old, new = data["old_state"], data["new_state"]
    return not (old and new) or any(
        old.attributes.get(key) != new.attributes.get(key)
        for key in (ATTR_FRIENDLY_NAME, ATTR_INPUT_SOURCE_LIST)
    )
