"""Named sets of options, each for a display that the manuals allow."""

from .options import Options

# A false start for every protocol, and what a line driver makes as it loses its supply.
_STRAY = b"\x00\xff\x02\x7f\x60"

PROFILES: dict[str, Options] = {
    "quick": {},
    "busy": {"busy_after_input": 3, "busy_after_power": 4},
    "deaf": {"deaf_after_input": 3, "warm_up": 12, "cool_down": 8},
    "unready": {"unready_after_input": 2, "unready_after_power": 4},
    "locking": {"lock_time": 5},
    "forgetful": {"lock_time": 5, "before_lock": "lost"},
    "lagging": {"lag": 2},
    "spaced": {"gap": 0.04},
    "deliberate": {"action_time": 2.5},
    "noisy": {"stray_bytes": _STRAY},
    "banked": {"pictures_per": ("mode", "signal")},
    "hardest": {
        "warm_up": 8,
        "cool_down": 5,
        "action_time": 1,
        "deaf_after_input": 2,
        "busy_after_input": 3,
        "busy_after_power": 2,
        "unready_after_power": 4,
        "lock_time": 6,
        "before_lock": "lost",
        "lag": 2,
        "gap": 0.04,
        "stray_bytes": _STRAY,
        "pictures_per": ("mode", "signal"),
    },
}
