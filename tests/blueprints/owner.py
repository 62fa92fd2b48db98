"""What an owner does with a blueprint, and is told by it."""

import asyncio

from homeassistant.components import persistent_notification

from tests.families import KURO, MONITOR, NEC, OLDER_NEC, PANASONIC

CONSOLE = "media_player.console"
# Each kind's manual has these commands for on, for standby, and for its first input.
FRAMES = {
    NEC: ("9F 80 60 4E 00 CD", "9F 80 60 4F 00 CE", "DF 80 60 47 01 01 08"),
    OLDER_NEC: ("9F 80 60 4E 00 CD", "9F 80 60 4F 00 CE", "DF 80 60 47 01 01 08"),
    MONITOR: ("PON", "POF", "IN1"),
    KURO: ("PON", "POF", "INPS01"),
    PANASONIC: ("PON", "POF", "IMS:SL1"),
}


def use(name, **inputs):
    return {"use_blueprint": {"path": f"plasma_rs232/{name}.yaml", "input": inputs}}


async def report(hass, *states):
    """Have the source device go through states, without waiting for the automation."""
    for state in states:
        hass.states.async_set(CONSOLE, state)
        await asyncio.sleep(0.1)


def sent(tv):
    """Return the commands since the last look, less those that only frame a reading."""
    return [each for each in tv.took() if not each.startswith(("OSD", "AJ"))]


def told(hass):
    """Return the title and the text of each notification."""
    shown = hass.data.get(persistent_notification.DOMAIN, {})
    return [(each["title"], each["message"]) for each in shown.values()]
