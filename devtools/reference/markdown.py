"""What the generated pages share."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from custom_components.plasma_rs232.protocol import MODELS, Model

from .strings import STRINGS

NOTICE = "<!-- Generated from the protocol's tables by scripts/reference. -->"


def table(header: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    """Return a Markdown table."""
    titles = list(header)
    lines = (titles, ["---"] * len(titles), *rows)
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def grouped[T](by: Callable[[Model], T]) -> dict[T, list[Model]]:
    """Return all models, in groups that have the same value."""
    groups: dict[T, list[Model]] = defaultdict(list)
    for model in MODELS.values():
        groups[by(model)].append(model)
    return groups


def names(models: list[Model]) -> str:
    """Return the models as the form lists them, with each maker named once."""
    by_maker: dict[str, list[str]] = defaultdict(list)
    for model in models:
        named = by_maker[model.stands_in_as or model.family.maker]
        listed = STRINGS["selector"]["model"]["options"][model.key]
        named.append(model.name if named else listed)
    return "; ".join(", ".join(each) for each in by_maker.values())


def is_polled(model: Model, key: str) -> bool:
    """Return whether a model's manual has a request for a value."""
    return any(each.documented and key in each.keys for each in model.table.requests)
