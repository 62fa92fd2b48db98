"""One display of each kind, for the rules that hold on all of them."""

import asyncio
from dataclasses import dataclass, replace

import pytest

from .rig import ASCII, perform


@dataclass(frozen=True)
class Kind:
    model: str
    inputs: (
        tuple  # Three inputs have a name and the simulator's key. The first is on show.
    )
    picture: str  # The display keeps this setting for each input.
    states: (
        tuple  # Three states have the simulator's value. The first is the factory's.
    )
    loudest: int = 42

    def __str__(self):
        return self.model

    def name(self, number):
        return self.inputs[number][0]

    def key(self, number):
        return self.inputs[number][1]

    def state(self, number):
        return self.states[number][0]

    def pictures(self, tv):
        """Return which of the states each of the three inputs has."""
        values = [value for _, value in self.states]
        return [values.index(tv.sim.pictures[k][self.picture]) for _, k in self.inputs]

    def scene(self, tv, source=None, picture=None, **player):
        entities = {}
        if picture is not None:
            entities[tv.entity_id(self.picture)] = self.state(picture)
        if source is not None:
            player["source"] = self.name(source) if isinstance(source, int) else source
        return entities | ({tv.player: {"state": "on", **player}} if player else {})

    async def add(self, rig, **how):
        tv = await rig.add(self.model, **how)
        await asyncio.sleep(12)
        tv.took()
        return tv


_VIDEO = (("Video 1", "video_1"), ("Video 2", "video_2"))
_NUMBERED = tuple((f"Input {n}", f"input_{n}") for n in (1, 3, 4))
_CONTRAST = "contrast", (("0", 0), ("15", 15), ("5", 5))
NEC = Kind("px_50xr5", (*_VIDEO, ("HDMI 1", "hdmi_1")), *_CONTRAST)
OLDER_NEC = Kind("px_42vm5", (*_VIDEO, ("Video 3", "video_3")), *_CONTRAST)
MONITOR = Kind(ASCII, _NUMBERED, "contrast", (("128", 128), ("15", 15), ("5", 5)))
KURO = Kind(
    "krp_500a",
    _NUMBERED,
    "picture_mode",
    (("standard", 1), ("movie", 3), ("game", 4)),
    60,
)
PANASONIC = Kind(
    "panasonic_th_6",
    tuple((f"Slot {n}", f"slot_{n}") for n in (1, 2, 3)),
    "screen_mode",
    (("full", "FULL"), ("zoom", "ZOOM"), ("4_3", "NORM")),
    63,
)
# This one cannot name its input.
OLDER_PANASONIC = replace(
    PANASONIC,
    model="panasonic_th_4",
    inputs=(("Video", "video"), ("Component", "component"), ("PC", "pc")),
)
KINDS = (NEC, OLDER_NEC, MONITOR, KURO, PANASONIC)

every_kind = pytest.mark.parametrize("kind", KINDS, ids=str)


async def call(tv, action, context=None, **data):
    await perform(tv.hass, *action.split("."), data, context)


async def apply(tv, entities, context=None):
    await call(tv, "scene.apply", context, entities=entities)


def commands(tv):
    """Return what the display took since the last look, less what reading it takes."""
    return [each for each in tv.took() if not each.startswith("OSD")]


def soon(coroutine):
    """Start a call without waiting for it."""
    return asyncio.create_task(coroutine)
