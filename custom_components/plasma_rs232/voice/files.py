"""Keeps our file of sentences in each language's folder, outside the event loop."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from homeassistant.util.yaml import dump

from ..const import DOMAIN, LOGGER
from ..storage.files import write_whole

FILE_NAME = f"{DOMAIN}.yaml"
# A file is ours only if it starts with this line, so the line must never change.
_MARK = "# Written by the Plasma Display RS-232 integration.\n"
_HEADER = f"""{_MARK}\
# These are the sentences that Assist understands for your displays. Changes here are
# overwritten. The file goes with the last display, or when each has "Built-in voice
# sentences" turned off. If the integration is gone, delete this file.
"""


def update_files(root: Path, contents: Mapping[str, dict[str, Any]]) -> bool:
    """Have our file in just these folders, and return whether anything changed."""
    changed = False
    present = {path.parent.name for path in root.glob(f"*/{FILE_NAME}")}
    for folder in sorted(present | contents.keys()):
        text = None
        if folder in contents:
            document = {"language": folder, **contents[folder]}
            text = _HEADER + dump(document)
        try:
            changed |= _update(root / folder / FILE_NAME, text)
        except OSError as err:
            LOGGER.debug("Could not update the sentences for %s: %s", folder, err)
    return changed


def _update(path: Path, text: str | None) -> bool:
    before = path.read_text("utf-8", errors="replace") if path.exists() else None
    if path.is_symlink() or not (before is None or before.startswith(_MARK)):
        LOGGER.debug("%s is not ours, so it is left alone", path)
        return False
    if text == before:
        return False
    if text is None:
        path.unlink()
        with suppress(OSError):  # The owner has files of their own there.
            path.parent.rmdir()
            path.parent.parent.rmdir()
    else:
        write_whole(path, text)  # Half a file would break all of Assist.
    return True
