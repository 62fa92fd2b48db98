"""What the tests of the saved pictures share."""

import asyncio
from copy import deepcopy

from custom_components.plasma_rs232.protocol import MODELS
from tests.checking import when
from tests.families import soon
from tests.rig import DOMAIN


def only(kind, count=3):
    """Return the options that list just the first few of a kind's three inputs."""
    inputs = MODELS[kind.model].table.inputs
    listed = [kind.key(number) for number in range(count)]
    return {"hidden_inputs": [each.key for each in inputs if each.key not in listed]}


async def run(tv, verb, **data):
    data = {"entity_id": tv.player, **data}
    response = await tv.hass.services.async_call(
        DOMAIN, f"{verb}_pictures", data, True, return_response=True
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


def after_reply_to(tv, request, count, act):
    """Do something once the display has answered a request so many times."""
    seen = []

    def monitor(frame, *_):
        if request in frame:
            seen.append(frame)
            if len(seen) == count:
                act()

    tv.line.monitor = monitor
