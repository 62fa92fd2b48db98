"""Installs the blueprints in the owner's folder, and updates unedited copies."""

from collections.abc import Iterator
from functools import cached_property
from hashlib import sha256
from pathlib import Path
import re
from typing import Any, TypedDict

import voluptuous as vol

from homeassistant.components.automation import (
    DOMAIN as AUTOMATION_DOMAIN,
    automations_with_blueprint,
)
from homeassistant.components.automation.config import AUTOMATION_BLUEPRINT_SCHEMA
from homeassistant.components.automation.helpers import async_get_blueprints
from homeassistant.const import SERVICE_RELOAD
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.storage import Store
from homeassistant.util.yaml import load_yaml_dict

from ..const import DOMAIN, LOGGER
from ..storage.files import write_whole

# The subfolders hold the blueprints of earlier releases, so that an unedited copy is
# recognized even if the stored record does not list it.
SHIPPED = Path(__file__).parent
STORAGE_KEY = f"{DOMAIN}.blueprints"
STORAGE_VERSION = 1


class _Record(TypedDict):
    # The blueprints that have been installed. If the file of one is missing, the owner
    # has deleted it.
    delivered: list[str]
    # Maps the digest of each known, unedited text to the blueprint's file name.
    written: dict[str, str]


_RECORD = vol.Schema(
    {vol.Required("delivered"): [str], vol.Required("written"): {str: str}}
)


async def async_install(hass: HomeAssistant) -> None:
    """Add the blueprints that the owner never had, and update the untouched ones."""
    store = Store[_Record](hass, STORAGE_VERSION, STORAGE_KEY, atomic_writes=True)
    try:
        before = _RECORD(await store.async_load() or _Record(delivered=[], written={}))
    except HomeAssistantError, vol.Invalid:
        # Without the record, blueprints that the owner deleted would be reinstalled.
        LOGGER.warning("No blueprints are installed, since %s is unusable", STORAGE_KEY)
        return
    blueprints = async_get_blueprints(hass)
    installer = _Installer(blueprints.blueprint_folder, before)
    try:
        # Home Assistant installs its example blueprints only if the folder does not
        # exist, so let it do that before the installer creates the folder.
        await blueprints.async_populate()
        await hass.async_add_executor_job(installer.run)
    except OSError as err:
        LOGGER.debug("Could not install the blueprints: %s", err)

    if installer.record != before:
        await store.async_save(installer.record)
    if installer.changed:
        await blueprints.async_reset_cache()
    if any(automations_with_blueprint(hass, path) for path in installer.changed):
        await hass.services.async_call(AUTOMATION_DOMAIN, SERVICE_RELOAD)


class _Installer:
    """One pass over the folder of automation blueprints, outside the event loop."""

    def __init__(self, folder: Path, record: _Record) -> None:
        self.changed: list[str] = []
        self.record = _Record(
            delivered=[*record["delivered"]], written={**record["written"]}
        )
        self._folder = folder

    def run(self) -> None:
        shipped = {path.name: _read(path) for path in sorted(SHIPPED.glob("*.yaml"))}
        # Search every folder, since Home Assistant saves an imported blueprint in a
        # folder named after the GitHub account.
        for path, text in self._copies():
            name = self._original(path, text)
            if name in shipped and text != shipped[name]:
                self._write(path, name, shipped[name])

        for name, text in shipped.items():
            path = self._folder / DOMAIN / name
            if name not in self.record["delivered"] and (
                path.exists(follow_symlinks=False) or self._write(path, name, text)
            ):
                self.record["delivered"].append(name)

    def _copies(self) -> Iterator[tuple[Path, str]]:
        for path in sorted(self._folder.rglob("*.yaml")):
            try:
                if not path.is_symlink() and DOMAIN in (text := _read(path)):
                    yield path, text
            except (OSError, UnicodeError) as err:
                LOGGER.debug("Could not read %s: %s", path, err)

    def _original(self, path: Path, text: str) -> str | None:
        """Return the name of the blueprint that a file is an untouched copy of."""
        if name := self.record["written"].get(_digest(text)):
            return name
        try:
            meaning = _meaning(path)
        except HomeAssistantError, vol.Invalid:
            return None
        for name, known_meaning, known_comments in self._known:
            if meaning == known_meaning and _comments(text) <= known_comments:
                self.record["written"][_digest(text)] = name
                return name
        return None

    @cached_property
    def _known(self) -> list[tuple[str, object, set[str]]]:
        return [
            (path.name, _meaning(path), _comments(_read(path)))
            for path in SHIPPED.rglob("*.yaml")
        ]

    def _write(self, path: Path, name: str, text: str) -> bool:
        try:
            # A partly written file would be mistaken for one that the owner edited.
            write_whole(path, text)
        except OSError as err:
            LOGGER.debug("Could not write %s: %s", path, err)
            return False
        self.record["written"][_digest(text)] = name
        self.changed.append(str(path.relative_to(self._folder)))
        return True


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def _digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()


def _meaning(path: Path) -> object:
    """Return a blueprint's parsed content, for comparing it with imported copies.

    Home Assistant's import fills in defaults, adds `source_url` and rewrites the YAML,
    so the texts cannot be compared.
    """
    data: dict[str, Any] = AUTOMATION_BLUEPRINT_SCHEMA(load_yaml_dict(path))
    data["blueprint"].pop("source_url", None)
    return data


def _comments(text: str) -> set[str]:
    return set(re.findall(r"#.*", text))
