"""Runs the check of a display, and tells its owner how it goes."""

from typing import Any

from homeassistant.components import persistent_notification
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN
from ..protocol import Findings, InvalidValueError
from ..runtime import Runtime
from ..text.markdown import as_markdown
from ..text.names import Names, async_display_name
from ..text.notifications import Topic

_COMMON = f"component.{DOMAIN}.common"


def _unanswered(runtime: Runtime, findings: Findings) -> list[str]:
    """Return the keys of what this model should report, and this display did not."""
    return [
        key
        for request in runtime.display.model.table.requests
        if request.documented and not findings["requests"][request.name]["answered"]
        for key in sorted(request.keys)
    ]


async def async_check_display(runtime: Runtime) -> dict[str, Any]:
    """Find out what the display has, go by that from now on, and return it."""
    hass, entry, display = (
        runtime.hass,
        runtime.entry,
        runtime.display,
    )
    name = async_display_name(hass, entry)
    notification_id = Topic.CHECK.id_for(entry)
    strings = await async_get_translations(
        hass, hass.config.language, "common", {DOMAIN}
    )

    def tell(key: str, **facts: object) -> None:
        title, message = (strings[f"{_COMMON}.{each}"] for each in ("check_title", key))
        persistent_notification.async_create(
            hass,
            message.format(display=as_markdown(name), **facts),
            title.format(display=name),
            notification_id,
        )

    began = False

    def progress(share: float) -> None:
        nonlocal began
        began = True
        tell("check_running", percent=round(100 * share))

    if runtime.tours.is_running:
        raise InvalidValueError("busy")
    if runtime.checking.locked():
        raise InvalidValueError("check_running")
    async with runtime.checking:
        try:
            findings = await display.run_check(progress)
        except BaseException:
            if began:
                tell("check_failed")
            raise
    runtime.coordinator.async_update_listeners()
    sources = runtime.sources
    names = [sources.names[each.key] for each in sources.inputs]
    missing = _unanswered(runtime, findings)
    tell(
        "check_incomplete" if missing else "check_done",
        inputs=", ".join(map(as_markdown, names)),
        missing=", ".join(
            Names(hass).entity(key) or strings.get(f"{_COMMON}.setting_{key}", key)
            for key in missing
        ),
    )
    await runtime.persistence.async_save()
    return {"model": display.model.key, "sources": names, **findings}
