"""Copies Assist's own volume and mute sentences, with the displays' names in them.

Assist answers "muted" without waiting for the action, which takes a second to fail on a
display in standby. The copies bring such a sentence to our handler, which says that the
display is off or else runs Assist's own intent. They add no new wording.
"""

from collections.abc import Iterator, Mapping
import re
from typing import Any

from ..requests.sound import SOUND_INTENTS

# This slot tells the handler that one of the copied sentences matched.
IS_NATIVE = "is_native"
_RULE = re.compile(r"<(\w+)>")
_LIST = re.compile(r"\{(\w+)[:}]")
_NAME = "{name}"


def native_sound_block(core: Mapping[str, Any], display: str) -> dict[str, Any]:
    """Return the sentences with their rules and lists, with `display` for `{name}`."""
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
