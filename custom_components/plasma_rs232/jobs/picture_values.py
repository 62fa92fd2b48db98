"""Which of a display's values make up a picture, and how two pictures differ. No I/O."""

from typing import Literal, TypedDict

from ..protocol import (
    MUTE,
    SOURCE,
    Display,
    Level,
    Model,
    Order,
    Setting,
    Value,
    Values,
)


class Difference(TypedDict):
    """A saved value, and what the display had in its place. None is no value."""

    saved: Value
    found: Value


type Differences = dict[str, Difference]
type Side = Literal["saved", "found"]


def is_mode(setting: Setting) -> bool:
    """Return whether a setting brings other picture values with it."""
    return setting.is_state and Order.INPUT < setting.order < Order.SETTING


def picture_keys(model: Model) -> list[str]:
    """Return the settings that make up the picture of an input."""
    settings = model.table.settings.values()
    return [each.key for each in settings if each.per_input or is_mode(each)]


def can_report_pictures(display: Display) -> bool:
    """Return whether a display has such a request, and a way to answer it."""
    return display.model.table.reports_picture and not display.one_way


def reported_keys(display: Display) -> list[str]:
    """Return the part of a picture that this display reports."""
    return [key for key in picture_keys(display.model) if display.is_readable(key)]


def unreported_keys(display: Display) -> list[str]:
    """Return the part of a picture that this display can only be told."""
    return [key for key in picture_keys(display.model) if not display.is_readable(key)]


def keys_changed_by_input(model: Model) -> set[str]:
    """Return every value that may be another on another input."""
    following = (each.keys for each in model.table.requests if SOURCE in each.follows)
    return {SOURCE, MUTE, *picture_keys(model)}.union(*following)


def stage_of(setting: Setting) -> tuple[Order, bool]:
    """Return when a value is put back. A choice can move levels, so it comes first."""
    return setting.order, isinstance(setting, Level)


def differences(saved: Values, found: Values) -> Differences:
    """Return the saved values that a display does not have."""
    return {
        key: Difference(saved=value, found=found.get(key))
        for key, value in saved.items()
        if found.get(key) != value
    }
