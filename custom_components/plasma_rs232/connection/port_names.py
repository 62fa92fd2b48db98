"""What a port's name stands for, and how easily it moves to another adapter."""

from collections.abc import Sequence

from homeassistant.core import HomeAssistant

from ..protocol import same_port

BY_ID = "/by-id/"
# A by-path name is a USB socket, which holds one adapter. Identical adapters may share
# a by-id name.
_SUREST_FIRST = ("/by-path/", BY_ID, "")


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
    """Rank a port name: the higher, the more easily it moves to another adapter."""
    return next(rank for rank, part in enumerate(_SUREST_FIRST) if part in port)
