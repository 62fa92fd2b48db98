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

# An entry keeps so many of its owner's latest decisions.
MAX_OVERRULED = 8


@dataclass(frozen=True)
class Claim:
    """Another integration's entry, or an app, that is set up for a port."""

    user: str
    # The key changes with the user's own port, and so ends the owner's decision.
    key: str


class ClaimedError(PortError):
    """The port is another integration's, or an app's."""

    reason = "port_in_use"

    def __init__(self, port: str, claim: Claim) -> None:
        super().__init__(port=printable_port(port), user=claim.user)
        self.key = claim.key


def overruling(*keys: str) -> tuple[str, ...]:
    """Return the keys of overruled claims as an entry keeps them."""
    return tuple(dict.fromkeys(keys))[-MAX_OVERRULED:]


def refusal(
    port: str, claims: Iterable[Claim], overruled: Sequence[str]
) -> ClaimedError | None:
    """Return the error for the first claim that the owner has not overruled."""
    standing = (claim for claim in claims if claim.key not in overruled)
    return next((ClaimedError(port, claim) for claim in standing), None)


async def async_claims(hass: HomeAssistant, port: str) -> list[Claim]:
    """Return the claims on a port, or none if Home Assistant cannot tell."""
    # Home Assistant knows them from 2026.9.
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
            # The listed name of a proxy lacks the part that tells its ports apart.
            names = [text for text in texts if text.startswith(f"{name}?")] or [name]
            if any(await async_same_ports(hass, port, names)):
                ports = sorted(t for t in texts if t.startswith(("/dev/", name)))
                key = sha256(repr((user.config_entry_id, user.slug, ports)).encode())
                claims.append(
                    Claim(await _async_name(hass, user), key.hexdigest()[:16])
                )
    return claims


def _settings(hass: HomeAssistant, user: usb.SerialPortConsumer) -> list[str] | None:
    """Return the texts in a user's settings, unless its owner has switched it off.

    A user that is not running may be about to start, or may have failed for want of
    this very port.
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
    """Return a user's title, with the integration under which its owner finds it."""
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
