"""The facts in the help for a silent line, from the families' rows.

They are names and figures, so they need no translation.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable

from ..protocol import MODELS, Family

_FAMILIES = tuple(dict.fromkeys(model.family for model in MODELS.values()))


def line_hints() -> dict[str, str]:
    """Return the placeholders of the pages that say why no answer came."""
    by_line: dict[str, list[Family]] = defaultdict(list)
    for family in _FAMILIES:
        factory = family.lines[0].baud_rate
        # The usual short form: 8 data bits, no or odd parity, 1 stop bit.
        forms = [
            f"8{line.parity[0].upper()}1"
            for line in family.lines
            if line.baud_rate == factory
        ]
        by_line[f"{factory} {' / '.join(forms)}"].append(family)
    return {
        "crossed": _those(lambda family: family.cable == "crossed"),
        "straight": _those(lambda family: family.cable == "straight"),
        "silent_in_standby": _those(lambda family: family.driver.silent_in_standby),
        "lines": _bullets(f"{line}: {_names(each)}" for line, each in by_line.items()),
        "menu_items": _bullets(
            f"{family.maker} {family.menu_item}"
            for family in _FAMILIES
            if family.menu_item
        ),
    }


def _those(test: Callable[[Family], bool]) -> str:
    return _names(filter(test, _FAMILIES))


def _names(families: Iterable[Family]) -> str:
    return "; ".join(map(_name, families))


def _name(family: Family) -> str:
    """Return the maker, with the models if that maker has more than one family."""
    if sum(each.maker == family.maker for each in _FAMILIES) == 1:
        return family.maker
    models = (
        m.name for m in MODELS.values() if m.family is family and not m.stands_in_as
    )
    return f"{family.maker} {', '.join(models)}"


def _bullets(items: Iterable[str]) -> str:
    return "\n".join(f"    - {item}" for item in items)
