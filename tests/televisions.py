"""What the tests of Pioneer's televisions share."""

import asyncio

KURO, ELITE, OTHER = "krp_500a", "pro_1140hd", "pioneer_tv_other"
KUROS = ["pdp_lx5090", "pdp_lx6090", KURO, "krp_600a"]
TELEVISIONS = [*KUROS, ELITE, OTHER]
READ = ["OSDS00", "INP", "VOL", "AMT", "AVS", "SZM", "OSDS01"]


def sent(tv, *, polls=False):
    """Return the frames since the last look, without their STX, `**` and ETX."""
    frames = [frame for _, frame in tv.line.received]
    tv.line.received.clear()
    assert all((frame[:3], frame[-1:]) == (b"\x02**", b"\x03") for frame in frames)
    texts = [frame[3:-1].decode() for frame in frames]
    return [text for text in texts if polls or text != "VMT"]


def commands(tv):
    """Return the same, without what it takes to read."""
    return [text for text in sent(tv) if text not in READ]


async def settled(rig, model=KURO, **how):
    """Return a set that has had its first reading."""
    tv = await rig.add(model, **how)
    await asyncio.sleep(6)
    sent(tv)
    return tv


async def update(tv, key=None):
    await tv.hass.services.async_call(
        "homeassistant",
        "update_entity",
        {"entity_id": tv.entity_id(key)},
        blocking=True,
    )


async def remote(tv, service="send_command", **data):
    await tv.hass.services.async_call(
        "remote", service, {"entity_id": tv.entity_id("remote"), **data}, blocking=True
    )


async def restart(tv):
    """Start afresh from what was stored, too late for anything to be handed over."""
    await tv.hass.config_entries.async_unload(tv.entry.entry_id)
    await asyncio.sleep(100)
    sent(tv)
    await tv.hass.config_entries.async_setup(tv.entry.entry_id)
    await asyncio.sleep(1)
