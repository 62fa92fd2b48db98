"""Writes a grammar as the custom sentences that make Assist hand a sentence to us.

Every word is spelt out, and no list is used. A custom sentence whose list is left
unmatched would turn off Assist's forgiving matcher for other devices' sentences.
"""

from collections.abc import Iterable
from functools import cache
from itertools import groupby
import re
from typing import Any

from hassil.util import remove_punctuation

from ..const import DOMAIN
from .builder import Sentences
from .grammar import ANYTHING, NUMBER, Form, Words

# Of two custom sentences that match equally well, the intent that sorts first wins.
# A name in lower case lets the owner's own go first.
SENTENCE_INTENT = f"{DOMAIN}_sentence"
# So many fillers may follow each other.
MOST_FILLERS = 10

_WILDCARD = f"{DOMAIN}_anything"
_DIGIT = "(0|1|2|3|4|5|6|7|8|9)"


def custom_sentences(sentences: Sentences) -> dict[str, Any]:
    """Return the content of a file of custom sentences, but for its language."""
    writer = _Writer(sentences)
    templates = sorted({writer.form(form) for form in sentences.grammar.forms})
    # Before 2026.7, Assist would compile each template to a huge regular expression.
    block = {"sentences": templates, "settings": {"filter_with_regex": False}}
    return {
        "intents": {SENTENCE_INTENT: {"data": [block]}},
        "lists": {_WILDCARD: {"wildcard": True}},
        "expansion_rules": {name: text for text, name in writer.rules.items()},
    }


class _Writer:
    """Makes templates, and a rule of whatever they share."""

    def __init__(self, sentences: Sentences) -> None:
        self.rules: dict[str, str] = {}
        self._sentences = sentences
        # Most lists come up in many forms.
        self._fillers = cache(self._write_fillers)
        self._words = cache(self._write_words)

    def form(self, form: Form) -> str:
        fillers = self._fillers(form.fillers)
        parts = [self._part(part) for part in form.parts]
        last = parts.pop() if form.parts[-1][-1].name == ANYTHING else ""
        spaced = [f"{part} {fillers}" for part in parts]
        body = f"({';'.join(spaced)})" if spaced[1:] else "".join(spaced)
        return f"{fillers}{body}{last}"

    def _part(self, part: tuple[Words, ...]) -> str:
        *lists, last = part
        if last.name == ANYTHING:
            return f"{self._part(tuple(lists))} {{{_WILDCARD}}}"
        return "[ ]".join(map(self._words, part))

    def _write_words(self, words: Words) -> str:
        if words.name != NUMBER:
            return self._rule(_any_of(words.phrases))
        language = self._sentences.language
        word = self._rule(_any_of(language.number_words))
        figures = self._rule(f"{_DIGIT}[{_DIGIT}[{_DIGIT}[{_DIGIT}]]]")
        joiner = _any_of(language.lists["after_hundred"])
        spelt = f"{word}[[ ][{joiner}[ ]]{word}[ {word}]]"
        return self._rule(f"({figures}[(.|,|-){figures}]|{spelt})")

    def _write_fillers(self, fillers: Words) -> str:
        """Return a run of fillers, each with the space after it."""
        sentences = self._sentences
        phrases = {*fillers.phrases, *sentences.targets, *sentences.language.skip_words}
        # A phrase that could be matched in two ways would double Assist's work.
        phrases -= {p for p in phrases if " " in p and phrases.issuperset(p.split())}
        one = self._rule(
            _by_first_letter(
                _cleaned(p) + ("" if p.endswith("'") else " ") for p in phrases
            )
        )
        return self._rule(f"[{one}" * MOST_FILLERS + "]" * MOST_FILLERS)

    def _rule(self, text: str) -> str:
        return f"<{self.rules.setdefault(text, f'{DOMAIN}_{len(self.rules)}')}>"


def _cleaned(phrase: str) -> str:
    """Return what is left of a phrase once Assist has dropped the punctuation."""
    if phrase.replace(" ", "").isalnum():
        return phrase
    return " ".join(remove_punctuation(phrase.replace("’", "'")).split())  # noqa: RUF001


def _escaped(text: str) -> str:
    return re.sub(r"([][(){}<>|;\\])", r"\\\1", text)


def _any_of(phrases: Iterable[str]) -> str:
    cleaned = sorted(set(map(_cleaned, phrases)) - {""})
    return f"({'|'.join(map(_escaped, cleaned))})"


def _by_first_letter(phrases: Iterable[str]) -> str:
    """Return alternatives of which Assist needs to try few."""
    ordered = sorted({phrase for phrase in phrases if phrase.strip()})
    groups = (
        f"{_escaped(first)}({'|'.join(_escaped(each[1:]) for each in group)})"
        for first, group in groupby(ordered, lambda phrase: phrase[0])
    )
    return f"({'|'.join(groups)})"
