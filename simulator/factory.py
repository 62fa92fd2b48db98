"""Makes a display of any model."""

from typing import Unpack

from .ascii_display import AsciiDisplay
from .binary_display import BinaryDisplay
from .display import Display
from .models import MODELS, Family
from .options import Options
from .panasonic_display import PanasonicDisplay
from .profiles import PROFILES
from .tv_display import TvDisplay

_KINDS: dict[Family, type[Display]] = {
    Family.ASCII: AsciiDisplay,
    Family.TV: TvDisplay,
    Family.PANASONIC: PanasonicDisplay,
}
# Only some kinds of display can take these options.
_OWNERS: dict[str, tuple[type[Display], ...]] = {
    "inputs": (BinaryDisplay, TvDisplay),
    "input_commands": (AsciiDisplay, TvDisplay, PanasonicDisplay),
    "input_replies": (TvDisplay, PanasonicDisplay),
    "lacks": (TvDisplay, PanasonicDisplay),
    **dict.fromkeys(("same_value_answered", "dual_board"), (PanasonicDisplay,)),
    **dict.fromkeys(("read_back", "switch_time"), (BinaryDisplay,)),
    **dict.fromkeys(
        ("knows", "same_value_refused", "sr_plus", "isf", "tuner_codes"),
        (TvDisplay,),
    ),
}


def make_display(
    model: str,
    set_id: int | str | None = None,
    *,
    profile: str = "quick",
    **options: Unpack[Options],
) -> Display:
    """Return a display of one of the `MODELS`. The options go over the profile's."""
    if profile not in PROFILES:
        raise ValueError(f"unknown profile {profile!r}")
    if model not in MODELS:
        raise ValueError(f"unknown model {model!r}")
    if unknown := options.keys() - Options.__optional_keys__:
        raise TypeError(f"unknown options: {', '.join(sorted(unknown))}")
    row = MODELS[model]
    kind = _KINDS.get(row.family, BinaryDisplay)
    if foreign := [name for name in options if kind not in _OWNERS.get(name, (kind,))]:
        raise TypeError(f"not options of the {row.name}: {', '.join(foreign)}")
    return kind(row, set_id, PROFILES[profile] | options)
