"""What the tests of the saved pictures share."""

import asyncio
from copy import deepcopy

from tests.actions.test_check import when
from tests.families import soon
from tests.rig import DOMAIN


async def run(tv, verb):
    response = await tv.hass.services.async_call(
        DOMAIN, f"{verb}_pictures", {"entity_id": tv.player}, True, return_response=True
    )
    return response[tv.player]


async def under_way(tv, verb, source):
    """Return an action that has been on an input for a second."""
    reached = asyncio.Event()
    when(tv, source, reached.set)
    task = soon(run(tv, verb))
    async with asyncio.timeout(200):
        await reached.wait()
    await asyncio.sleep(1)
    return task


def give(tv, kind, *states):
    """Give each of the kind's three inputs one of its states, as the remote would."""
    for number, state in enumerate(states):
        tv.sim.pictures[kind.key(number)][kind.picture] = kind.states[state][1]


def file_of(tv):
    return f"{DOMAIN}.{tv.entry.entry_id}.pictures"


def stored(tv, hass_storage):
    return deepcopy(hass_storage.get(file_of(tv)))


def said(told):
    """Return the latest notification as it is read."""
    return told[-1]["message"].replace("\\", "")
