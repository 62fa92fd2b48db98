"""Runs the check of a display, and acts in the middle of a sweep."""

import asyncio

from .rig import DOMAIN


async def check(tv):
    response = await tv.hass.services.async_call(
        DOMAIN, "check_display", {"entity_id": tv.player}, True, return_response=True
    )
    return response[tv.player]


def when(tv, name, act):
    """Do something once, the moment that the display has switched to an input."""

    def monitor(*_):
        if tv.sim.input == name:
            tv.line.monitor = None
            act()

    tv.line.monitor = monitor


async def started(tv, name):
    """Return a check that has just switched to an input."""
    reached = asyncio.Event()
    when(tv, name, reached.set)
    task = asyncio.create_task(check(tv))
    async with asyncio.timeout(120):
        await reached.wait()
    return task
