"""Picks the help page for a search that got no reply, and fills its placeholders.

The placeholders are names and figures from the model families, so they need no
translation.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from ..protocol import MODELS, Family, Heard, Model, ProbeResult
from ..text.markdown import as_markdown

_FAMILIES = tuple(dict.fromkeys(model.family for model in MODELS.values()))


def help_page(
    result: ProbeResult,
    model: Model | None,
    set_id: str | None,
    other_display: str | None,
) -> tuple[str, dict[str, str]]:
    """Return the step that says why no answer came, and its placeholders.

    `other_display` is the name of a display that is on the port already.
    """
    families = [model.family] if model else _FAMILIES
    if set_id:
        families = [family for family in families if family.longest_chain]
    return _step(result, model, set_id, other_display), {
        "heard": as_markdown(result.text) or result.sample,
        "model": model.title if model else "",
        "set_id": set_id or "",
        "other": as_markdown(other_display or ""),
        **_facts(families),
    }


def _step(
    result: ProbeResult,
    model: Model | None,
    set_id: str | None,
    other_display: str | None,
) -> str:
    if result.heard is Heard.OTHER_FORM:
        return "other_form"
    if result.heard is Heard.ECHO:
        return "echo"
    if result.heard is Heard.GARBAGE:
        return "text_reply" if result.text else "garbage"
    if other_display is not None:
        return "no_answer_chain"
    topic = f"_{model.family.help_topic}" if model else ""
    return f"no_answer{topic}{'_id' if set_id else ''}"


def _facts(families: Sequence[Family]) -> dict[str, str]:
    def those(test: Callable[[Family], bool]) -> str:
        return _names(filter(test, families))

    by_line: dict[str, list[Family]] = defaultdict(list)
    for family in families:
        by_line[_factory_line(family)].append(family)
    return {
        "crossed": those(lambda family: family.cable == "crossed"),
        "straight": those(lambda family: family.cable == "straight"),
        "silent_in_standby": those(lambda family: family.driver.silent_in_standby),
        "lines": _bullets(f"{line}: {_names(each)}" for line, each in by_line.items()),
        "menu_items": _bullets(
            f"{family.maker} {family.menu_item}"
            for family in families
            if family.menu_item
        ),
    }


def _factory_line(family: Family) -> str:
    factory = family.lines[0].baud_rate
    # The usual short form: 8 data bits, no or odd parity, 1 stop bit.
    forms = [
        f"8{line.parity[0].upper()}1"
        for line in family.lines
        if line.baud_rate == factory
    ]
    return f"{factory} {' / '.join(forms)}"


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
