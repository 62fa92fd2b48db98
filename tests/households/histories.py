"""Random evenings of a household, on each kind of display."""

from dataclasses import dataclass, field

from hypothesis import strategies as st

from tests.automations import SHAPES, STARTS

# Each turn of the event loop takes up to so many seconds.
TURNS = (0, 0, 0.005, 0.02, 0.04)
# The first is a universal player with a command for its power only, and the second has
# commands for all. The third wraps only the receiver.
WRAPPER, COMMANDER, SOUND = "wrapper", "commander", "sound"
GAPS = (0, 0.01, 0.1, 0.5, 1, 2, 4, 8)
REFRESH_SECONDS = 10
JOB_SECONDS = 30
# A streaming box, and a receiver that follows, may each be in one of these conditions.
CONDITIONS = ("well", "slow", "off", "deleted", "renamed", "broken")
PICTURE_JOBS = ("save", "compare", "put_back")
SPELLS = (
    *("busy_after_input", "deaf_after_input", "unready_after_input", "lock_time"),
    *("busy_after_power", "unready_after_power"),
)
_BY_HAND = ("remote", "lose", "cancel", "reload")
EVERYTHING = frozenset(
    {"power", "source", "volume", "mute", "contrast", "picture_mode"}
)


@dataclass(frozen=True)
class Family:
    """What the manuals say about a kind of display, as far as the rules need it."""

    model: str
    inputs: dict  # The names of the inputs go by the simulator's keys.
    pictures: dict  # Each state of each picture setting has the simulator's value.
    readable: frozenset
    loudest: int = 42
    acknowledges: bool = True
    unmutes: tuple = ()  # A change of any of these ends a mute.
    can_refresh: bool = True
    polled: frozenset = EVERYTHING
    data: dict = field(default_factory=dict)
    quirks: dict = field(default_factory=dict)  # The simulator gets these options.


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
    through: str | None = None  # A scene names this player in place of the display.
    beside: tuple | None = None  # A scene has this other player too, with an input.


@dataclass(frozen=True)
class Routine:
    """An automation or a script: two lists of events, with their gaps as delays."""

    start: str
    shape: str
    first: list
    second: list
    gap: float


@dataclass(frozen=True)
class History:
    on: bool
    warm_up: float
    turn: float
    receiver_delay: float
    turn_on_with_input: bool
    events: list
    pace: dict = field(default_factory=dict)  # The simulator gets these options.
    box: str | None = None
    amplifier: str | None = None

    @property
    def every_event(self):
        """The events, with those of each routine in its place."""
        return [
            event
            for each in self.events
            for event in (
                [*each.first, *each.second] if isinstance(each, Routine) else [each]
            )
        ]


def paces(family):
    """Return the strategy for how slow a display is. One in three is quick."""
    seconds = st.sampled_from([0.3, 1, 2, 3, 5, 8])
    options = {"gap": st.just(0.04), "stray_bytes": st.just(b"\x00\xff\x02\x7f")}
    if family.acknowledges:
        options |= dict.fromkeys(SPELLS, seconds)
        options |= {"action_time": st.sampled_from([0.3, 1, 2.5])}
        options |= {"gap": st.sampled_from([0.04, 0.15])}
    elif not family.data:
        # A display that acknowledges nothing is ready within its manual's waiting times.
        options |= dict.fromkeys(SPELLS[:3], st.sampled_from([1, 2.9]))
    if not family.data:
        options["lag"] = st.sampled_from([0.5, 1, 2])
    names = st.lists(st.sampled_from(list(options)), min_size=1, max_size=3)
    slow = names.flatmap(lambda ks: st.fixed_dictionaries({k: options[k] for k in ks}))
    return st.sampled_from([st.just({}), slow, slow]).flatmap(lambda each: each)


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
        "elsewhere": nothing,
        "key": one_of(key=st.sampled_from(["pause", "play", "stop"])),
        "lose": one_of(replies=st.integers(1, 3)),
    }
    if hears_power:
        kinds["wrapped"] = st.fixed_dictionaries(
            {**on, "source": player["source"]},
            optional={"volume": player["volume"], **pictures},
        )
    if not family.data:
        kinds["check"] = nothing
    if family.readable & family.pictures.keys():
        kinds |= dict.fromkeys(PICTURE_JOBS, nothing)
        kinds["ask"] = one_of(
            about=st.sampled_from(
                sorted(family.readable & {"source", *family.pictures})
            )
        )
    if family.can_refresh:
        kinds["refresh"] = nothing
    gaps = st.sampled_from(GAPS)
    other = st.tuples(
        st.sampled_from(["receiver", SOUND]),
        st.sampled_from(list(family.inputs.values())),
    )
    extras = {
        **{kind: {"beside": st.none() | other} for kind in ("apply", "stored")},
        "elsewhere": {"beside": other},
        "wrapped": {
            "through": st.sampled_from([WRAPPER, COMMANDER]),
            "beside": st.none() | other,
        },
    }

    def events(names, gaps):
        built = {
            kind: st.builds(Event, st.just(kind), wants, gaps, **extras.get(kind, {}))
            for kind, wants in kinds.items()
        }
        return st.sampled_from(names).flatmap(built.get)

    def doorbell(event, gaps, most):
        """Return lists with a snapshot and its restoring, which seldom meet by chance."""
        return st.builds(
            lambda before, first, between, second: [
                *(*before, Event("snapshot", {}, first)),
                *(*between, Event("restore", {}, second)),
            ],
            *(st.lists(event, max_size=most), gaps) * 2,
        )

    names = [*kinds, "call", "call", "apply", "restore"]
    # Most steps of a script follow each other at once.
    delays = st.sampled_from([0] * len(GAPS) + [*GAPS])
    step = events([name for name in names if name not in _BY_HAND], delays)
    # A script often goes on with something that its scene has set.
    again = st.builds(
        lambda first, source, choice: [
            first,
            Event("call", {"source": source}, 0),
            *(
                Event("call", {key: first.wants[key]}, 0)
                for key in sorted(first.wants)[choice:][:1]
            ),
        ],
        events(["apply", "stored"], st.just(0)),
        player["source"],
        st.integers(0, 2),
    )
    routine = st.builds(
        lambda steps, cut, **how: Routine(first=steps[:cut], second=steps[cut:], **how),
        st.one_of(
            st.lists(step, min_size=2, max_size=5), doorbell(step, delays, 2), again
        ),
        st.integers(1, 3),
        start=st.sampled_from(STARTS),
        shape=st.sampled_from(["in order", *SHAPES]),
        gap=gaps,
    )
    event = events([*names, "remote"], gaps)
    # A job takes ten seconds or more, and others fall into the middle of it.
    during = events([*names, "remote", "snapshot", *{"ask"} & kinds.keys()], gaps)
    job = events(
        [name for name in kinds if name in (*PICTURE_JOBS, "check", "refresh")], gaps
    )
    saved = [Event("save", {}, JOB_SECONDS)] * ("save" in kinds)
    busy_evening = st.builds(
        lambda before, job, during, after: [*saved, *before, job, *during, *after],
        st.lists(events(["call", "remote"], gaps), max_size=2),
        job,
        st.lists(during, min_size=1, max_size=3),
        st.sampled_from([[], [Event("restore", {}, 0)]]),
    )
    return st.builds(
        History,
        on=st.booleans(),
        warm_up=st.sampled_from([3, 7]),
        turn=st.sampled_from(TURNS),
        pace=paces(family),
        box=st.sampled_from([None] * 6 + [*CONDITIONS]),
        amplifier=st.sampled_from([None] * 18 + [*CONDITIONS]),
        receiver_delay=st.sampled_from([0, 0.05, 2]),
        turn_on_with_input=st.sampled_from([False, False, hears_power]),
        events=st.one_of(
            st.lists(event, min_size=2, max_size=8),
            doorbell(event, gaps, 3),
            busy_evening,
            st.lists(event | routine, min_size=1, max_size=4),
            st.builds(
                lambda before, middle, after: [*before, middle, *after],
                st.lists(event, max_size=2),
                routine,
                st.lists(event, max_size=2),
            ),
        ),
    )
