"""What the `usb` integration knows of the serial adapters.

Some of its functions exist only in newer releases of Home Assistant, and none is needed
to reach a display. So each function here has a fallback.
"""

from collections.abc import Callable, Sequence
import re

from homeassistant.components import usb
from homeassistant.core import HomeAssistant, callback

from .port_names import BY_ID, async_same_port

# The kernel numbers adapters in the order in which it finds them.
_NUMBERED = re.compile(r"/.*/tty(USB|ACM)\d+")


@callback
def async_watch_adapters(
    hass: HomeAssistant, on_change: Callable[..., None]
) -> Callable[[], None]:
    """Call back when an adapter is added or removed; return the unsubscriber."""
    if not hasattr(usb, "async_register_port_event_callback"):
        return lambda: None
    return usb.async_register_port_event_callback(hass, on_change)


@callback
def async_moved_to(hass: HomeAssistant, port: str) -> str | None:
    """Return the new name of an adapter that has moved."""
    find = getattr(usb, "async_find_moved_serial_port", None)
    return find(hass, port) if find else None


async def async_is_listed(hass: HomeAssistant, port: str) -> bool:
    """Return whether the frontend offers a port in its list."""
    return any(each.device == port for each in await _async_scan(hass))


async def async_lasting_name(hass: HomeAssistant, port: str) -> str:
    """Return the by-id name for a numbered port, if no other adapter can take it."""
    adapters = await _async_scan(hass) if _NUMBERED.fullmatch(port) else []
    for each in adapters:
        if _has_lasting_name(each, adapters) and await async_same_port(
            hass, port, each.device
        ):
            return each.device
    return port


async def _async_scan(hass: HomeAssistant) -> Sequence[usb.SerialDevice]:
    try:
        return await usb.async_scan_serial_ports(hass)
    except AttributeError, OSError:
        return []


def _has_lasting_name(
    adapter: usb.SerialDevice, adapters: Sequence[usb.SerialDevice]
) -> bool:
    # Of two adapters with the same serial number, only one is listed by its by-id name.
    # The ports of a multi-port adapter share a serial number too, but each has its own
    # by-id name.
    if any(
        each.serial_number == adapter.serial_number and BY_ID not in each.device
        for each in adapters
    ):
        return False
    # Only newer releases of Home Assistant know which serial numbers cloned chips
    # share.
    if is_unique := getattr(usb, "has_unique_serial_number", None):
        return bool(is_unique(adapter))
    # A chip that was never given a serial number reports a default such as 0001.
    return bool((adapter.serial_number or "").strip("01 "))
