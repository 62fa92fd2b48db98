"""Writing a file in the owner's configuration folder, outside the event loop."""

import os
from pathlib import Path


def write_whole(path: Path, text: str) -> None:
    """Write a file atomically.

    Home Assistant's own helper would log an error for a folder that is read-only.
    """
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.tmp")
    try:
        with draft.open("w", encoding="utf-8") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
