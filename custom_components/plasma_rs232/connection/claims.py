"""Which other integrations and apps have a port, as far as Home Assistant knows."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from hashlib import sha256
from typing import Any

from homeassistant.components import usb
from homeassistant.core import HomeAssistant
from homeassistant.loader import async_get_integration

from ..const import DOMAIN, LOGGER
from ..protocol import PortError, printable_port
from .port_names import async_same_ports

# An entry remembers at most this many claims that its owner has overruled.
MAX_OVERRULED = 8


@dataclass(frozen=True)
class Claim:
    """Another integration's entry, or an app, that is set up for a port."""

    user: str
    # The key changes when that entry or app is given another port, so the owner's
    # decision to overrule the claim then lapses.
    key: str


class ClaimedError(PortError):
    """The port is another integration's, or an app's."""

    reason = "port_in_use"

    def __init__(self, port: str, claim: Claim) -> None:
        super().__init__(port=printable_port(port), user=claim.user)
        self.key = claim.key


def overruling(*keys: str) -> tuple[str, ...]:
    """Return the latest keys of overruled claims, without duplicates, for storing."""
    return tuple(dict.fromkeys(keys))[-MAX_OVERRULED:]


def refusal(
    port: str, claims: Iterable[Claim], overruled: Sequence[str]
) -> ClaimedError | None:
    """Return the error for the first claim that the owner has not overruled."""
    standing = (claim for claim in claims if claim.key not in overruled)
    return next((ClaimedError(port, claim) for claim in standing), None)


async def async_claims(hass: HomeAssistant, port: str) -> list[Claim]:
    """Return the claims on a port, or none if Home Assistant cannot tell."""
    # Home Assistant lists the users of a serial port from release 2026.9 on.
    if not hasattr(usb, "async_get_serial_port_consumers"):
        return []
    try:
        return await _async_claims(hass, port)
    except Exception:  # noqa: BLE001 - The display must work without this knowledge.
        LOGGER.debug("Cannot tell who else uses a port", exc_info=True)
        return []


async def _async_claims(hass: HomeAssistant, port: str) -> list[Claim]:
    # Home Assistant looks for apps only on the ports that it is given.
    ours = usb.SerialDevice(
        device=port, serial_number=None, manufacturer=None, description=None
    )
    claims = []
    for name, users in (
        await usb.async_get_serial_port_consumers(hass, [ours])
    ).items():
        for user in users:
            if user.domain == DOMAIN or (texts := _settings(hass, user)) is None:
                continue
            # Home Assistant lists a proxy without the query string that tells its ports
            # apart, so the full name is taken from the settings.
            names = [text for text in texts if text.startswith(f"{name}?")] or [name]
            if any(await async_same_ports(hass, port, names)):
                ports = sorted(t for t in texts if t.startswith(("/dev/", name)))
                key = sha256(repr((user.config_entry_id, user.slug, ports)).encode())
                claims.append(
                    Claim(await _async_name(hass, user), key.hexdigest()[:16])
                )
    return claims


def _settings(hass: HomeAssistant, user: usb.SerialPortConsumer) -> list[str] | None:
    """Return the strings in an entry's or app's settings, or None if it is disabled.

    An entry or app that is not running still counts: it may be about to start, or may
    have failed because this very port was busy.
    """
    if entry := hass.config_entries.async_get_entry(user.config_entry_id or ""):
        return None if entry.disabled_by else [*_texts([entry.data, entry.options])]
    app: Mapping[str, Any] = {}
    with suppress(AttributeError):
        app = usb.consumers.get_addons_info(hass).get(user.slug or "") or {}
    if user.active or app.get("state") == "startup" or app.get("boot") == "auto":
        return [*_texts([app.get("options")])]
    return None


async def _async_name(hass: HomeAssistant, user: usb.SerialPortConsumer) -> str:
    """Return an entry's title with its integration's name, or an app's title."""
    if not user.domain:
        return user.title
    integration = (await async_get_integration(hass, user.domain)).name
    if user.title in ("", integration):
        return integration
    return f"{user.title} ({integration})"


def _texts(values: Iterable[object]) -> Iterator[str]:
    for value in values:
        if isinstance(value, str):
            yield value
        elif isinstance(value, Mapping):
            yield from _texts(value.values())
