"""Removes the Assist sentence files that release 1.2.0 put in `custom_sentences`."""

from pathlib import Path

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError

from ..const import DOMAIN, LOGGER

_ASSIST = "conversation"
# A file is ours only if this is its first line.
_MARK = "# Written by the Plasma Display RS-232 integration.\n"


async def async_remove_old_sentences(hass: HomeAssistant) -> None:
    """Remove the files, and have Assist forget them if it has read them already."""
    root = Path(hass.config.path("custom_sentences"))
    removed = await hass.async_add_executor_job(_remove_files, root)
    if removed and hass.services.has_service(_ASSIST, "reload"):
        try:
            await hass.services.async_call(_ASSIST, "reload", blocking=True)
        except HomeAssistantError as err:
            LOGGER.debug("Assist keeps the old sentences until it reloads: %s", err)


def _remove_files(root: Path) -> bool:
    removed = False
    for path in root.glob(f"*/{DOMAIN}.yaml"):
        try:
            if _is_ours(path):
                path.unlink()
                removed = True
        except OSError as err:
            LOGGER.warning("Please delete %s, which is no longer used: %s", path, err)
    return removed


def _is_ours(path: Path) -> bool:
    if path.is_symlink() or not path.is_file():
        return False
    with path.open(encoding="utf-8-sig", errors="replace") as file:
        return file.readline(len(_MARK)) == _MARK
