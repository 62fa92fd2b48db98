"""Writes a grammar as the custom sentences that make Assist hand a sentence to us.

Every word is spelt out, and no list is used. A custom sentence whose list is left
unmatched would turn off Assist's forgiving matcher for other devices' sentences.
"""

from collections.abc import Collection, Iterable
from functools import cache
from itertools import groupby, permutations
import re
from typing import Any

from hassil.expression import Sentence
from hassil.util import remove_punctuation

from ..const import DOMAIN
from .builder import Sentences
from .grammar import ANYTHING, NUMBER, Form, Words

# Of two custom sentences that match equally well, the intent that sorts first wins.
# A name in lower case lets the owner's own go first.
SENTENCE_INTENT = f"{DOMAIN}_sentence"
# So many fillers may follow each other.
MOST_FILLERS = 10

# Newer releases look for a template's words in a sentence before they try it.
_LOOKS_FOR_CLUES = hasattr(Sentence, "get_required_clauses")
_SPELT_OUT = re.compile(r"(?:[a-z][ .])+[a-z]\.?")
_WILDCARD = f"{DOMAIN}_anything"
_DIGIT = "(0|1|2|3|4|5|6|7|8|9)"


def custom_sentences(sentences: Sentences) -> dict[str, Any]:
    """Return the content of a file of custom sentences, but for its language."""
    writer = _Writer(sentences)
    templates = sorted({writer.form(form) for form in sentences.grammar.forms})
    # Older releases of Assist would compile each template to a huge regular expression.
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
        if _LOOKS_FOR_CLUES and spaced[1:]:
            body = f"({';'.join(spaced)})"
        else:
            # In older releases "any order" wants a space between the parts, and "l'image" has none.
            body = f"({'|'.join(map(''.join, permutations(spaced)))})" if spaced else ""
        return f"{fillers}{body}{last}"

    def _part(self, part: tuple[Words, ...]) -> str:
        *lists, last = part
        if last.name == ANYTHING:
            return f"{self._part(tuple(lists))} {{{_WILDCARD}}}"
        return "[ ]".join(map(self._words, part))

    def _write_words(self, words: Words) -> str:
        language = self._sentences.language
        if words.name != NUMBER:
            return self._rule(_any_of(words.phrases, language.lists["small"]))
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


def _any_of(phrases: Iterable[str], common: Collection[str] = ()) -> str:
    """Return alternatives that Assist can rule out at a glance, or else try quickly."""
    cleaned = sorted(set(map(_cleaned, phrases)) - {""})
    if not _LOOKS_FOR_CLUES:
        return _by_first_letter(cleaned)
    # A name that is only spelt out, as in "p c", would leave a clue in any sentence.
    kept = [each for each in cleaned if not _SPELT_OUT.fullmatch(each)] or cleaned
    return f"({'|'.join(_with_one_clue(each, common) for each in kept)})"


def _with_one_clue(phrase: str, common: Collection[str]) -> str:
    """Return a phrase in which Assist takes only the most telling word for a clue.

    Assist skips a template unless the sentence holds a clue from each of its lists. It
    takes none from text that has a punctuation mark as its alternative.
    """
    clue = max(
        re.finditer(r"[^\W_]+|\S", phrase),
        key=lambda word: (
            word[0] not in common and (word[0].isdecimal() or word[0][1:] != ""),
            len(word[0]),
        ),
    )
    before, after = (
        each and f"({_escaped(each)}|!)"
        for each in (phrase[: clue.start()], phrase[clue.end() :])
    )
    return f"{before}{_escaped(clue[0])}{after}"


def _by_first_letter(phrases: Iterable[str]) -> str:
    """Return alternatives of which Assist needs to try few."""
    ordered = sorted({phrase for phrase in phrases if phrase.strip()})
    groups = []
    for first, group in groupby(ordered, lambda phrase: phrase[0]):
        rests = [_escaped(each[1:]) for each in group]
        if longer := "|".join(filter(None, rests)):
            longer = f"({longer})" if all(rests) else f"[{longer}]"
        groups.append(_escaped(first) + longer)
    return f"({'|'.join(groups)})"
