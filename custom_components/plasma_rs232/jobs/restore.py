"""Puts the saved picture of one input back, and reads whether that has worked."""

from contextlib import suppress
from functools import partial
from typing import NamedTuple

from ..protocol import InvalidValueError, RefusedError, Value, Values, retry
from .picture_values import Differences, differences, is_mode, stage_of
from .sweep import Tour


class Restored(NamedTuple):
    """What came of restoring one input."""

    changed: Differences  # These values differed, and are now as they were saved.
    failed: Differences

    def __bool__(self) -> bool:
        """Return whether the input has its whole saved picture."""
        return not self.failed


async def async_restore_picture(tour: Tour, saved: Values) -> Restored:
    """Send the values that differ, each after whatever would change it again."""
    settings = tour.display.settings
    before = found = await tour.async_read_picture()
    if _to_send(tour, differences(saved, found)):
        await tour.async_settle()
        before = found = await tour.async_read_picture()

    async def send(wanted: Values) -> None:
        nonlocal found
        if values := _to_send(tour, differences(wanted, found)):
            await tour.async_write(values)
            found = await tour.async_read_picture()
        if _to_send(tour, differences(wanted, found)):
            raise RefusedError

    for stage in sorted({stage_of(settings[key]) for key in saved}):
        wanted = {k: v for k, v in saved.items() if stage_of(settings[k]) == stage}
        with suppress(RefusedError):
            await retry(partial(send, wanted), on=(RefusedError,))
        if any(is_mode(settings[key]) for key in differences(wanted, found)):
            break  # The remaining values would overwrite those of another mode.
    failed = differences(saved, found)
    changed = {k: v for k, v in differences(saved, before).items() if k not in failed}
    return Restored(changed, failed)


def _to_send(tour: Tour, different: Differences) -> Values:
    values: dict[str, Value] = {}
    for key, difference in different.items():
        with suppress(InvalidValueError):  # A display may report any level.
            values[key] = tour.display.settings[key].validate(difference["saved"])
    return values
