"""What a port's name stands for, and which of an adapter's names lasts."""

from collections.abc import Sequence
from contextlib import suppress
import re

from homeassistant.components import usb
from homeassistant.core import HomeAssistant

from ..protocol import same_port

# The kernel numbers adapters in the order in which it finds them.
_NUMBERED = re.compile(r"/.*/tty(USB|ACM)\d+")
_BY_ID = "/by-id/"
# A socket holds one adapter, but identical adapters may share a by-id name.
_SUREST_FIRST = ("/by-path/", _BY_ID, "")


async def async_same_ports(
    hass: HomeAssistant, port: str, others: Sequence[str]
) -> list[bool]:
    """Return for each of the other names whether it leads to this port."""
    if not others:
        return []
    return await hass.async_add_executor_job(
        lambda: [same_port(port, other) for other in others]
    )


async def async_same_port(hass: HomeAssistant, port: str, other: str) -> bool:
    """Return whether two names lead to one port."""
    return (await async_same_ports(hass, port, [other]))[0]


def doubt_about(port: str) -> int:
    """Return a rank that is higher for a name that more easily moves to another adapter."""
    return next(rank for rank, part in enumerate(_SUREST_FIRST) if part in port)


async def async_lasting_name(hass: HomeAssistant, port: str) -> str:
    """Return the by-id name for a numbered one, if no other adapter can take it over."""
    if _NUMBERED.fullmatch(port):
        with suppress(OSError):
            adapters = await usb.async_scan_serial_ports(hass)
            for adapter in adapters:
                if _has_lasting_name(adapter, adapters) and await async_same_port(
                    hass, port, adapter.device
                ):
                    return adapter.device
    return port


def _has_lasting_name(
    adapter: usb.SerialDevice, adapters: Sequence[usb.SerialDevice]
) -> bool:
    # Of twins, only one is listed by its by-id name. The ports of one adapter share its
    # serial number too, but each has such a name.
    if any(
        each.serial_number == adapter.serial_number and _BY_ID not in each.device
        for each in adapters
    ):
        return False
    # Only newer releases of Home Assistant know the numbers that clones share.
    if is_unique := getattr(usb, "has_unique_serial_number", None):
        return bool(is_unique(adapter))
    # Chips that were never given a number report one such as 0001.
    return bool((adapter.serial_number or "").strip("01 "))
