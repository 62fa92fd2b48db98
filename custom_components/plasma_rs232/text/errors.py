"""Turns the protocol's errors into translated Home Assistant errors."""

from collections.abc import Iterator
from contextlib import contextmanager

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_MODEL
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from ..const import DOMAIN
from ..protocol import InvalidValueError, PlasmaError
from .names import Names, async_display_name


def translated[ErrorT: HomeAssistantError](
    kind: type[ErrorT],
    err: PlasmaError,
    hass: HomeAssistant,
    entry: ConfigEntry | None = None,
    action: str | None = None,
) -> ErrorT:
    """Return a translated Home Assistant error, using the names the owner sees."""
    if err.reason == "unsupported" and entry:
        err = _unsupported(err, Names(hass), entry, action)
    return kind(
        translation_domain=DOMAIN,
        translation_key=err.reason,
        translation_placeholders={
            "display": async_display_name(hass, entry) if entry else "",
            **err.details,
            **_named_details(err, Names(hass), action),
        },
    )


def error_message(err: PlasmaError, hass: HomeAssistant, entry: ConfigEntry) -> str:
    """Return an error's message in Home Assistant's language."""
    return Names(hass).error(translated(HomeAssistantError, err, hass, entry))


@contextmanager
def translate_errors(
    hass: HomeAssistant, entry: ConfigEntry | None = None, action: str | None = None
) -> Iterator[None]:
    """Re-raise protocol errors as translated Home Assistant errors."""
    try:
        yield
    except InvalidValueError as err:
        raise translated(ServiceValidationError, err, hass, entry, action) from err
    except PlasmaError as err:
        raise translated(HomeAssistantError, err, hass, entry, action) from err


def _unsupported(
    err: PlasmaError, names: Names, entry: ConfigEntry, action: str | None
) -> PlasmaError:
    """Name the action that the user ran, not the table action that it uses."""
    details = {
        "action": names.action(action or err.details["name"]),
        "model": names.model(entry.data[CONF_MODEL]),
    }
    if not (allowed := err.details["allowed"]):
        return PlasmaError("unsupported_by_model", **details)
    listed = ", ".join(map(names.action, allowed.split(", ")))
    return PlasmaError("unsupported", allowed=listed, **details)


def _named_details(
    err: PlasmaError, names: Names, action: str | None
) -> dict[str, str]:
    """Return the names that the forms show for the keys in an error."""
    if not (key := err.details.get("name")):
        return {}
    allowed = err.details.get("allowed", "").split(", ")
    named = {"name": (action and names.field(action, key)) or names.entity(key) or key}
    if err.reason == "invalid_choice":
        named["value"] = names.option(key, err.details["value"])
        named["allowed"] = ", ".join(names.option(key, each) for each in allowed)
    return named
