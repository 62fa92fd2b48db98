"""How much a run measures."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Workload:
    """Numbers of samples, and times in seconds."""

    calls: int
    scenes: int
    busy_scenes: int
    slides: int
    drags: int
    drag_seconds: float
    remote_seconds: int
    cuts: int
    sizes: tuple[int, ...]
    scale_calls: int
    settle_seconds: float
    idle_seconds: float
    soak_commands: int
    every_nth_history: int
    warm_ups: int
    households: int


FULL = Workload(
    calls=200,
    scenes=42,
    busy_scenes=8,
    slides=9,
    drags=21,
    drag_seconds=15,
    remote_seconds=30,
    cuts=20,
    sizes=(1, 10, 25),
    scale_calls=160,
    # Home Assistant saves its registries 10 s after a change.
    settle_seconds=11,
    # The period of the fault request, so that a window holds a fair share of polls.
    idle_seconds=15,
    soak_commands=10_000,
    every_nth_history=1,
    warm_ups=20,
    households=10_000,
)
QUICK = Workload(
    calls=20,
    scenes=6,
    busy_scenes=2,
    slides=1,
    drags=5,
    drag_seconds=2,
    remote_seconds=5,
    cuts=4,
    sizes=(1, 5),
    scale_calls=20,
    settle_seconds=2,
    idle_seconds=3,
    soak_commands=1_000,
    every_nth_history=101,
    warm_ups=4,
    households=100,
)
