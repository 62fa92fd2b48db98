"""Writes a grammar as the templates that make Assist hand a sentence to us.

The templates spell every word out and use no word lists. hassil can rule a template out
only by its literal text, and when nothing matches a sentence, Assist tries every list
as an unknown name.

Newer releases of hassil skip a template unless the sentence contains certain pieces of
its text, called clues here. The shapes below are tuned to that undocumented filter. If
the filter changes, the templates match the same sentences, only more slowly.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from itertools import groupby, permutations
import re
from typing import Any

from hassil.expression import Sentence
from hassil.util import remove_punctuation

from ...const import DOMAIN
from .agent import LANGUAGE
from .builder import Sentences
from .grammar import ANYTHING, NUMBER, Form, Words
from .native_sound import IS_NATIVE, native_sound_block

# At most this many fillers may follow each other.
MAX_FILLERS = 10

# Newer releases of hassil look for a template's clues before they try the template.
_LOOKS_FOR_CLUES = hasattr(Sentence, "get_required_clauses")
_SPELT_OUT = re.compile(r"(?:[a-z][ .])+[a-z]\.?")
_LONG_WORD = re.compile(r"[^\W\d_]{3}|[^\W\d_]\d")
_WILDCARD = f"{DOMAIN}_anything"
_DISPLAY = f"{DOMAIN}_display"
# A rule is local to our block, so this short prefix cannot clash with Assist's rules.
_RULE = "r"
_MAX_INLINE_LENGTH = 24
_DIGIT = "(0|1|2|3|4|5|6|7|8|9)"


def write_blocks(sentences: Sentences, forms: Iterable[Form]) -> list[dict[str, Any]]:
    """Return one language's templates, in blocks with their lists and rules."""
    usual, rare, keywords = [], [], set()
    for form in forms:
        # hassil finds a clue even inside a word, so it would try the template of "1 to
        # 1" for "100 percent". Such values get a block of their own with required
        # keywords, which count only as whole words.
        values = (e for e in form.lists if "{" in e.name and e.name != "{level}")
        weak = {p for each in values for p in each.phrases if _is_mostly_figures(p)}
        usual.append(form.without(weak) if weak else form)
        if weak:
            rare.append(_with_only(form, weak))
        keywords |= {_keyword(phrase) for phrase in map(_cleaned, weak)}
    return [
        _block(sentences, usual, sentences.language.searches),
        _block(sentences, rare, ()) | {"required_keywords": sorted(keywords)},
        _native_block(sentences),
    ]


def _with_only(form: Form, phrases: set[str]) -> Form:
    """Return the form with its slots limited to some phrases."""
    parts = tuple(
        tuple(e.without(e.phrases - phrases) if "{" in e.name else e for e in part)
        for part in form.parts
    )
    return replace(form, parts=parts)


def _is_mostly_figures(phrase: str) -> bool:
    return any(map(str.isdecimal, phrase)) and not _LONG_WORD.search(phrase)


def _keyword(phrase: str) -> str:
    return next(word for word in phrase.split() if any(map(str.isdecimal, word)))


def _block(
    sentences: Sentences, forms: Iterable[Form], searches: Iterable[str]
) -> dict[str, Any]:
    writer = _Writer(sentences)
    templates = writer.templates(each for each in forms if each.is_possible)
    templates += map(writer.search, searches)
    return {
        "sentences": templates,
        "slots": {LANGUAGE: sentences.language.code},
        "lists": {
            _WILDCARD: {"wildcard": True},
            _DISPLAY: _display_list(sentences),
        },
        "expansion_rules": {name: text for text, name in writer.rules.items()},
        # Older releases of hassil would compile each template to a huge regex.
        "settings": {"filter_with_regex": False},
    }


def _native_block(sentences: Sentences) -> dict[str, Any]:
    block = native_sound_block(sentences.language.core, f"{{{_DISPLAY}:name}}")
    return {
        **block,
        "slots": {LANGUAGE: sentences.language.code, IS_NATIVE: True},
        "lists": {**block["lists"], _DISPLAY: _display_list(sentences)},
        "settings": {"filter_with_regex": False},
    }


def _display_list(sentences: Sentences) -> dict[str, Any]:
    # Assist prefers a match that names an entity, and then the longest name. The
    # trailing space makes our name longer, so we win over Assist's own "play X on the
    # TV".
    names = sorted(set(map(_cleaned, sentences.home.displays)) - {""})
    return {"values": [f"{_escaped(name)}[ ]" for name in names]}


class _Writer:
    """Writes templates, with an expansion rule for each piece that they can share."""

    def __init__(self, sentences: Sentences) -> None:
        self.rules: dict[str, str] = {}
        self._sentences = sentences
        # Most lists come up in many forms.
        self._fillers = cache(self._write_fillers)
        self._words = cache(self._write_words)
        language = sentences.language
        self._everyday = " ".join([*language.core_words, *language.skip_words])

    def templates(self, forms: Iterable[Form]) -> list[str]:
        pairs = sorted(set(map(self._form, forms)))
        if _LOOKS_FOR_CLUES:
            return [opening + body for opening, body in pairs]
        # Older releases of hassil try every template. Forms that open with the same
        # fillers share one template, so that those fillers are matched only once.
        return [
            f"{opening}({'|'.join(body for _, body in group)})"
            for opening, group in groupby(pairs, lambda pair: pair[0])
        ]

    def search(self, shape: str) -> str:
        # With no areas, "!" stands in. It never matches, since Assist drops
        # punctuation.
        areas = set(map(_cleaned, self._sentences.area.phrases)) - {""} or {"!"}
        return shape.format(
            anything=f"{{{_WILDCARD}}}",
            display=f"{{{_DISPLAY}:name}}",
            area=self._tree(areas),
        )

    def _form(self, form: Form) -> tuple[str, str]:
        fillers = self._fillers(form.fillers, form.has_number_fillers)
        parts = [self._part(part) for part in form.parts]
        last = parts.pop() if form.parts[-1][-1].name == ANYTHING else ""
        spaced = [f"{part} {fillers}" for part in parts]
        if _LOOKS_FOR_CLUES and spaced[1:]:
            body = f"({';'.join(spaced)})"
        else:
            # Older releases of hassil need a space between the parts of `(a;b)`, and
            # "l'image" has none. So every order is written out.
            body = f"({'|'.join(map(''.join, permutations(spaced)))})" if spaced else ""
        return fillers, body + last

    def _part(self, part: tuple[Words, ...]) -> str:
        *lists, last = part
        if last.name == ANYTHING:
            return f"{self._part(tuple(lists))} {{{_WILDCARD}}}"
        if last.is_optional:
            rest = self._part(tuple(lists))
            return f"{rest}[[ ]{self._words(last)}]" if last.phrases else rest
        before = (
            f"[{self._words(e)}[ ]]" if e.is_optional else f"{self._words(e)}[ ]"
            for e in lists
        )
        return "".join(before) + self._words(last)

    def _write_words(self, words: Words) -> str:
        if words.name == NUMBER:
            return self._number(self._any_of(self._sentences.language.number_words))
        return self._any_of(words.phrases)

    def _number(self, word: str) -> str:
        """Return a rule for a number, in figures or in words that match `word`."""
        joiner = self._tree(self._sentences.language.lists["after_hundred"])
        spelt = f"{word}[[ ][{joiner}[ ]]{word}[ {word}]]"
        figures = self._rule(f"{_DIGIT}[{_DIGIT}[{_DIGIT}[{_DIGIT}]]]")
        return self._rule(f"({figures}[(.|,|-){figures}]|{spelt})")

    def _write_fillers(self, fillers: Words, has_numbers: bool) -> str:
        """Return a run of fillers, each with the space after it."""
        sentences, language = self._sentences, self._sentences.language
        phrases = {*fillers.phrases, *language.skip_words}
        phrases |= sentences.television.phrases | sentences.area.phrases
        # A phrase that could be matched in two ways would double Assist's work.
        phrases -= {p for p in phrases if " " in p and phrases.issuperset(p.split())}
        if has_numbers:
            phrases -= {
                p for p in phrases if p.isdecimal() or p in language.number_words
            }
        one = self._tree(
            _cleaned(p) + ("" if p.endswith("'") else " ") for p in phrases
        )
        if has_numbers:
            number = self._number(self._tree(language.number_words))
            one = self._rule(f"({one}|[-|+]{number}[%] )")
        return self._rule(f"[{one}" * MAX_FILLERS + "]" * MAX_FILLERS)

    def _any_of(self, phrases: Iterable[str]) -> str:
        """Return a rule for some phrases, with one good clue for each phrase.

        hassil skips a template unless the sentence has a clue from each required group
        of alternatives. It takes no clue from a group that has a punctuation mark as an
        alternative. So all of a phrase but its most distinctive word is written as
        `(text|!)`.
        """
        cleaned = sorted(set(map(_cleaned, phrases)) - {""})
        if not _LOOKS_FOR_CLUES:
            return self._tree(cleaned)
        # A spelling such as "p c" is dropped, since its clue would be a single letter,
        # which nearly every sentence has.
        kept = [each for each in cleaned if not _SPELT_OUT.fullmatch(each)] or cleaned
        endings = defaultdict[tuple[str, str], set[str]](set)
        for phrase in kept:
            # A number's clue is its first digit, so 0 to 100 need only ten branches.
            pieces = r"^\d" if phrase.isdecimal() else r"[^\W_]+|\S"
            clue = max(re.finditer(pieces, phrase), key=self._telling)
            endings[clue[0], phrase[: clue.start()]].add(phrase[clue.end() :])
        openings = defaultdict[tuple[str, str], set[str]](set)
        for (word, opening), each in endings.items():
            openings[word, self._without_clue(each)].add(opening)
        branches = (
            f"{self._without_clue(each)}{_escaped(word)}{ending}"
            for (word, ending), each in openings.items()
        )
        return self._rule(f"({'|'.join(branches)})")

    def _telling(self, word: re.Match[str]) -> tuple[bool, bool, int]:
        """Score a word as a clue; higher is better.

        hassil also finds a clue inside a word, as "ease" is in "please".
        """
        lists, text = self._sentences.language.lists, word[0]
        is_common = text in lists["small"] or text in lists["command"]
        is_word = not is_common and (text.isdecimal() or len(text) > 1)
        return is_word, is_word and text not in self._everyday, len(text)

    def _without_clue(self, texts: set[str]) -> str:
        if not any(texts):
            return ""
        choices = "|".join(map(_escaped, sorted(texts - {""})))
        return f"[{choices}]" if "" in texts else f"({choices}|!)"

    def _tree(self, phrases: Iterable[str]) -> str:
        """Return a rule for some phrases, grouped by first letter to match faster."""
        ordered = sorted({phrase for phrase in phrases if phrase.strip()})
        branches = []
        for letter, group in groupby(ordered, lambda phrase: phrase[0]):
            branches.append(_escaped(letter) + self._rest(each[1:] for each in group))
        return self._rule(f"({'|'.join(branches)})")

    def _rest(self, texts: Iterable[str]) -> str:
        """Return alternatives as a tree of words, with one rule for equal endings."""
        endings = defaultdict[str, list[str]](list)
        for text in texts:
            word, space, ending = text.partition(" ")
            endings[word + space].append(ending)
        is_optional = endings.pop("", None) is not None
        choices = "|".join(_escaped(w) + self._rest(e) for w, e in endings.items())
        if not choices or (len(endings) == 1 and not is_optional):
            return choices
        text = f"[{choices}]" if is_optional else f"({choices})"
        return self._rule(text) if len(text) > _MAX_INLINE_LENGTH else text

    def _rule(self, text: str) -> str:
        return f"<{self.rules.setdefault(text, f'{_RULE}{len(self.rules)}')}>"


def _cleaned(phrase: str) -> str:
    """Return what is left of a phrase once Assist has dropped the punctuation."""
    if phrase.replace(" ", "").isalnum():
        return phrase
    return " ".join(remove_punctuation(phrase.replace("’", "'")).split())  # noqa: RUF001


def _escaped(text: str) -> str:
    return re.sub(r"([][(){}<>|;\\])", r"\\\1", text)
