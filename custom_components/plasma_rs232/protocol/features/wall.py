"""Video walls, in the terms that both protocols share."""

from ..errors import InvalidValueError
from .settings import Action, Choice, Kind, Level, Reading, Setting, Values

SET_MULTI_MODE = "set_multi_mode"
LAYOUT = "wall_layout"
POSITION = "wall_position"  # Positions count from 1, in reading order.
BLANKING = "wall_blanking"
SINGLE = "single"
TILES = {SINGLE: 1, "1x1": 1, "2x2": 4, "3x3": 9, "4x4": 16, "5x5": 25}


def wall_readings(layouts: tuple[str, ...]) -> tuple[Reading, ...]:
    """Return the readings that tell a display's place in a wall."""
    return Reading(LAYOUT, Kind.CHOICE, options=layouts), Reading(POSITION, Kind.NUMBER)


def multi_mode_action(layouts: tuple[str, ...], *optional: Setting) -> Action:
    """Return the action that gives a display its place in a wall."""
    return Action(
        SET_MULTI_MODE,
        (Choice(LAYOUT, layouts), Level(POSITION, 1, TILES[layouts[-1]]), *optional),
        defaults={POSITION: 1, **dict.fromkeys(each.key for each in optional)},
        check=_check_position,
    )


def layout_for(displays: int) -> str:
    """Return the layout that this many displays fill."""
    for layout, tiles in TILES.items():
        if tiles == displays > 1:
            return layout
    raise InvalidValueError("wall_not_filled", count=displays)


def _check_position(arguments: Values) -> None:
    Level(POSITION, 1, TILES[str(arguments[LAYOUT])]).validate(arguments[POSITION])
