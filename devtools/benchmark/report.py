"""Figures as Markdown."""

from collections.abc import Iterable, Sequence
from math import ceil


def p95(samples: Sequence[float]) -> float:
    """Return the 95th percentile by nearest rank."""
    return sorted(samples)[ceil(0.95 * len(samples)) - 1]


def milliseconds(seconds: float) -> str:
    """Write a short time."""
    return f"{seconds * 1000:.1f} ms"


def verdict(*, met: bool) -> str:
    """Write whether a target holds."""
    return "met" if met else "**missed**"


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Write a table."""
    lines = (header, ["---"] * len(header), *rows)
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)
