"""Random evenings of a household, on each kind of display."""

from dataclasses import dataclass, field

from hypothesis import strategies as st

GAPS = (0, 0.01, 0.1, 0.5, 1, 2, 4, 8)
REFRESH_SECONDS = 10
EVERYTHING = frozenset(
    {"power", "source", "volume", "mute", "contrast", "picture_mode"}
)


@dataclass(frozen=True)
class Family:
    """What the manuals say about a kind of display, as far as the rules need it."""

    model: str
    inputs: dict  # This has each input's name by the simulator's key.
    pictures: dict  # This has, for each picture setting, each state's simulator value.
    readable: frozenset
    loudest: int = 42
    acknowledges: bool = True
    unmutes: tuple = ()  # A change of any of these ends a mute.
    can_refresh: bool = True
    polled: frozenset = EVERYTHING
    data: dict = field(default_factory=dict)
    quirks: dict = field(default_factory=dict)  # These are options of the simulator.


def _binary(model, inputs, readable, **how):
    pictures = {
        "contrast": {str(level): level for level in range(4)},
        "screen_mode": {"full": 5, "zoom": 3, "normal": 4},
    }
    how = {"unmutes": ("source", "volume"), **how}
    return Family(model, inputs, pictures, frozenset(readable), **how)


def _panasonic(model, inputs, readable, **how):
    pictures = {"screen_mode": {"full": "FULL", "zoom": "ZOOM", "4_3": "NORM"}}
    readable = frozenset({"power", "screen_mode", *readable})
    how |= {"loudest": 63, "can_refresh": False, "polled": readable}
    return Family(model, inputs, pictures, readable, **how)


_HOME = {"video_1": "Video 1", "video_2": "Video 2", "hdmi_1": "HDMI 1"}
_OLDER = {"video_1": "Video 1", "video_2": "Video 2", "component_1": "Component 1"}
_NUMBERED = {f"input_{n}": f"Input {n}" for n in (1, 3, 4)}
_BASIC = ("power", "source", "contrast")
_MODES = {"picture_mode": {"standard": 1, "dynamic": 2, "movie": 3, "game": 4}}
_TV = {"loudest": 60, "can_refresh": False, "polled": frozenset({"power"})}

FAMILIES = {
    "nec": _binary("px_50xr5", _HOME, EVERYTHING),
    "older_nec": _binary("px_42vm5", _OLDER, _BASIC),
    "marantz": _binary("pd5001", _HOME, EVERYTHING),
    "pioneer": _binary("pdp_614mx", _OLDER, _BASIC),
    "send_only": _binary(
        "px_50xr5", _HOME, (), acknowledges=False, data={"one_way": True}
    ),
    "ascii": Family(
        "pdp_503cmx",
        _NUMBERED,
        {"contrast": {str(level): level for level in range(128, 132)}},
        frozenset(_BASIC),
        acknowledges=False,
        unmutes=("power",),
    ),
    "kuro": Family("krp_500a", _NUMBERED, _MODES, EVERYTHING, **_TV),
    "elite": Family("pro_1140hd", _NUMBERED, _MODES, frozenset(), **_TV),
    "panasonic": _panasonic(
        "panasonic_th_6",
        {f"slot_{n}": f"Slot {n}" for n in (1, 2, 3)},
        ("source", "volume", "mute"),
    ),
    "older_panasonic": _panasonic(
        "panasonic_th_4",
        {"video": "Video", "component": "Component", "pc": "PC"},
        (),
        quirks={"lacks": ("QAV", "QAM", "QVM")},
    ),
}


@dataclass(frozen=True)
class Event:
    """One thing that happens, what it wants, and the pause after it."""

    kind: str
    wants: dict
    gap: float


@dataclass(frozen=True)
class History:
    on: bool
    warm_up: float
    events: list


def histories(family):
    """Return the strategy for a family's histories."""
    player = {
        "source": st.sampled_from(list(family.inputs)),
        "volume": st.sampled_from([15, 20, 30]),
        "mute": st.booleans(),
    }
    pictures = {k: st.sampled_from(list(v)) for k, v in family.pictures.items()}
    power = {"power": st.sampled_from([True, True, False])}

    def one_of(**values):
        return st.one_of(st.fixed_dictionaries({k: v}) for k, v in values.items())

    on = {"power": st.just(True)}
    scene = st.one_of(
        st.fixed_dictionaries(on, optional={**player, **pictures}),
        st.fixed_dictionaries({**on, **player, **pictures}),
        one_of(**pictures),
        st.fixed_dictionaries({"power": st.just(False)}, optional=pictures),
    )
    nothing = st.just({})
    hears_power = "power" in family.readable
    kinds = {
        **dict.fromkeys(("apply", "stored", "created"), scene),
        **dict.fromkeys(("snapshot", "restore", "toggle", "cancel", "reload"), nothing),
        "call": one_of(**power, **player, **pictures),
        "steps": one_of(steps=st.sampled_from([-1, 1])),
        "area": one_of(**power),
        "remote": one_of(**player, **pictures, **(power if hears_power else {})),
        "lose": one_of(replies=st.integers(1, 3)),
    }
    if hears_power:
        kinds["wrapped"] = st.fixed_dictionaries(
            {**on, "source": player["source"]}, optional=pictures
        )
    if not family.data:
        kinds["check"] = nothing
    if family.can_refresh:
        kinds["refresh"] = nothing
    gaps = st.sampled_from(GAPS)
    names = [*kinds, "call", "call", "remote", "apply", "restore"]
    event = st.sampled_from(names).flatmap(
        lambda kind: st.builds(Event, st.just(kind), kinds[kind], gaps)
    )
    anything = st.lists(event, min_size=2, max_size=8)
    # A snapshot and its restoring seldom meet by chance.
    doorbell = st.builds(
        lambda before, first, between, second: [
            *(*before, Event("snapshot", {}, first)),
            *(*between, Event("restore", {}, second)),
        ],
        *(st.lists(event, max_size=3), gaps) * 2,
    )
    return st.builds(
        History, st.booleans(), st.sampled_from([3, 7]), st.one_of(anything, doorbell)
    )
