"""Puts the saved picture of one input back, and reads whether that has worked."""

from typing import Any, NamedTuple, TypedDict

from ..protocol import Level, Model, PictureSweep, Value, Values
from ..storage.pictures import Picture

# A value that is not taken is sent once more, since nothing may have acknowledged it.
SENDS = 2


class Difference(TypedDict):
    """A saved value, and what the display had in its place. None is no value."""

    saved: Value
    found: Value


type Differences = dict[str, Difference]


def differences(saved: Picture, found: Values) -> Differences:
    """Return the saved values that a display does not have."""
    # A value that was not found at the save either does not exist on this signal.
    absent = saved.kept - saved.last_set - found.keys()
    return {
        key: Difference(saved=value, found=found.get(key))
        for key, value in saved.values.items()
        if found.get(key) != value and key not in absent
    }


class Restored(NamedTuple):
    """What came of restoring one input."""

    changed: Differences  # These values differed, and are now as they were saved.
    failed: Differences

    def __bool__(self) -> bool:
        """Return whether the input has its whole saved picture."""
        return not self.failed


async def async_restore_picture(
    sweep: PictureSweep[Any], model: Model, saved: Picture
) -> Restored:
    """Send what differs: the signal's settings, the mode, other choices, and the levels."""
    settings = model.table.settings
    reading = await sweep.read(saved.values)
    # The remote may have changed a value that the display cannot report.
    unsent = set(reading.last_set)

    def to_send() -> Differences:
        sure = {k: v for k, v in reading.values.items() if k not in unsent}
        return differences(saved, sure)

    def stage_of(key: str) -> tuple[int, int, bool]:
        # One mode can decide whether the next exists, so each is a stage of its own.
        place = model.table.picture_keys.index(key) * settings[key].is_mode
        return settings[key].order, place, isinstance(settings[key], Level)

    if to_send():
        await sweep.settle()
        reading = await sweep.read(saved.values)
    before = differences(saved, reading.values)
    for stage in sorted(set(map(stage_of, saved.values))):
        for _ in range(SENDS):
            values = {
                k: v["saved"] for k, v in to_send().items() if stage_of(k) == stage
            }
            if values:
                unsent -= values.keys() - await sweep.write(values)
                reading = await sweep.read(saved.values)
        if any(settings[k].is_mode and stage_of(k) == stage for k in to_send()):
            break  # The remaining values would overwrite those of another mode.
    failed = to_send()
    return Restored({k: v for k, v in before.items() if k not in failed}, failed)
