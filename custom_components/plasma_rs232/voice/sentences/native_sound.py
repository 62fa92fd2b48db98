"""Repeats Assist's own sentences for a named player's sound, with the displays' names.

Assist answers "muted" without waiting for the action, and a display in standby fails
that only after a second. Repeated here, such a sentence comes to our handler first,
which says that the display is off, or else hands it back. No new wording is taken.
"""

from collections.abc import Iterator, Mapping
import re
from typing import Any

from ..requests.sound import SOUND_INTENTS

# The block of these sentences gives the handler this slot.
IS_NATIVE = "is_native"
_RULE = re.compile(r"<(\w+)>")
_LIST = re.compile(r"\{(\w+)[:}]")
_NAME = "{name}"


def native_sound_block(core: Mapping[str, Any], display: str) -> dict[str, Any]:
    """Return the sentences, with what they refer to. `display` takes the name's place."""
    all_rules = core.get("expansion_rules", {})
    rules: dict[str, str] = {}
    lists: dict[str, Any] = {}
    sentences: list[str] = []
    for name in sorted(SOUND_INTENTS):
        for block in core.get("intents", {}).get(name, {}).get("data", ()):
            known = {**core.get("lists", {}), **block.get("lists", {})}
            for sentence in block["sentences"]:
                used = dict(
                    _rules_in(
                        sentence, {**all_rules, **block.get("expansion_rules", {})}
                    )
                )
                text = " ".join([sentence, *used.values()])
                if _NAME in text:
                    sentences.append(sentence.replace(_NAME, display))
                    rules |= {
                        k: each.replace(_NAME, display) for k, each in used.items()
                    }
                    lists |= {k: known[k] for k in _LIST.findall(text) if k in known}
    return {"sentences": sentences, "expansion_rules": rules, "lists": lists}


def _rules_in(text: str, rules: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    for name in _RULE.findall(text):
        yield name, rules[name]
        yield from _rules_in(rules[name], rules)
