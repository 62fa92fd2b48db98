"""Restores the saved picture of one input, and reads it back to verify it."""

from typing import Any, NamedTuple, TypedDict

from ..protocol import Level, Model, PictureSweep, Value, Values
from ..storage.pictures import Picture

# Some displays acknowledge nothing and can miss a command, so a value that does not
# read back is sent once more.
SENDS = 2


class Difference(TypedDict):
    """A saved value and the display's value, which is None if it was not read."""

    saved: Value
    found: Value


type Differences = dict[str, Difference]


def differences(saved: Picture, found: Values) -> Differences:
    """Return the saved values that a display does not have."""
    # A value that was missing both at the save and now is taken not to apply to this
    # signal, so it is no difference.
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
    """Send the differences in order: signal settings, modes, other choices, levels."""
    settings = model.table.settings
    reading = await sweep.read(saved.values)
    # The remote may have changed a value that the display cannot report.
    unsent = set(reading.last_set)

    def to_send() -> Differences:
        sure = {k: v for k, v in reading.values.items() if k not in unsent}
        return differences(saved, sure)

    def stage_of(key: str) -> tuple[int, int, bool]:
        # One mode can determine whether the next is available, so each mode is a
        # separate stage.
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
            # The mode was not set, so the remaining values would overwrite those of
            # another mode.
            break
    failed = to_send()
    return Restored({k: v for k, v in before.items() if k not in failed}, failed)
