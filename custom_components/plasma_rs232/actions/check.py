"""Runs the check of a display, and tells its owner how it goes."""

import re
from string import punctuation
from typing import Any

from homeassistant.components import persistent_notification
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN
from ..coordinator import PlasmaCoordinator
from ..protocol import InvalidValueError


def _as_markdown(text: str) -> str:
    """Return Markdown that shows as this text."""
    return re.sub(f"[{re.escape(punctuation)}]", r"\\\g<0>", text)


async def async_check_display(coordinator: PlasmaCoordinator) -> dict[str, Any]:
    """Find out what the display has, go by that from now on, and return it."""
    hass, entry, display = (
        coordinator.hass,
        coordinator.config_entry,
        coordinator.display,
    )
    notification_id = f"{DOMAIN}_check_{entry.entry_id}"
    strings = await async_get_translations(
        hass, hass.config.language, "common", {DOMAIN}
    )

    def tell(key: str, **facts: object) -> None:
        title, message = (
            strings[f"component.{DOMAIN}.common.{each}"]
            for each in ("check_title", key)
        )
        persistent_notification.async_create(
            hass,
            message.format(display=_as_markdown(entry.title), **facts),
            title.format(display=entry.title),
            notification_id,
        )

    began = False

    def progress(share: float) -> None:
        nonlocal began
        began = True
        tell("check_running", percent=round(100 * share))

    if coordinator.checking.locked():
        raise InvalidValueError("check_running")
    async with coordinator.checking:
        try:
            findings = await display.examine(progress)
        except BaseException:
            if began:
                tell("check_failed")
            raise
    coordinator.async_name_inputs()
    sources = coordinator.sources
    names = [sources.names[each.key] for each in sources.inputs]
    requests = findings["requests"].values()
    tell(
        "check_done",
        inputs=", ".join(map(_as_markdown, names)),
        answered=sum(each["answered"] for each in requests),
        asked=len(requests),
    )
    await coordinator.memory.async_save()
    return {"model": display.model.key, "sources": names, **findings}
