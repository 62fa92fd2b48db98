"""Works out what a sentence asks for.

A form of sentence is a few key phrases, in any order, with fillers around them. One
word that is neither makes the sentence somebody else's, which is what keeps "turn the
lamp up" and "do not switch to HDMI 1" out.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
import re

from .text import FIGURES, Sentence, squash

# These slots take what no list could hold.
NUMBER = "{number}"
ANYTHING = "{anything}"
# These say which display is meant, and may stand wherever a filler may.
TELEVISION = "television"
NAME = "name"
AREA = "area"

# As in "one oh one".
MOST_NUMBER_WORDS = 3
MOST_WORDS = 40
_LONGEST_NUMBER = 40
_NUMBER = re.compile(rf"{FIGURES}(\d+(?:[.,-]\d+)?){FIGURES}")


@dataclass(frozen=True)
class Words:
    """A list of phrases, or a slot. A slot's name is in braces."""

    name: str
    phrases: frozenset[str] = frozenset()

    @cached_property
    def _keys(self) -> dict[str, str]:
        return {phrase: squash(phrase) for phrase in sorted(self.phrases)}

    @cached_property
    def _by_key(self) -> dict[str, str]:
        return {key: phrase for phrase, key in self._keys.items() if key}

    @cached_property
    def _lengths(self) -> list[int]:
        return sorted(set(map(len, self._by_key)), reverse=True)

    def at(self, text: str, start: int) -> Iterator[tuple[int, str]]:
        """Yield each phrase that is found at a place in squashed text, after its end."""
        for end in (start + length for length in self._lengths):
            if end <= len(text) and (phrase := self._by_key.get(text[start:end])):
                yield end, phrase

    def without(self, phrase: str) -> Words:
        """Return the list less a phrase, however that is spaced."""
        key = self._keys[phrase]
        return Words(self.name, frozenset(p for p, k in self._keys.items() if k != key))


@dataclass(frozen=True)
class Form:
    """One form of sentence. The lists of a part follow each other directly."""

    kind: str
    parts: tuple[tuple[Words, ...], ...]
    fillers: Words

    @property
    def is_possible(self) -> bool:
        """Whether each of its lists has something in it."""
        return all(
            each.phrases or each.name in (NUMBER, ANYTHING)
            for part in self.parts
            for each in part
        )

    def without(self, words: Words, phrase: str) -> Form:
        """Return the form with one phrase fewer in one of its lists."""
        parts = tuple(
            tuple(each.without(phrase) if each is words else each for each in part)
            for part in self.parts
        )
        return replace(self, parts=parts)


@dataclass(frozen=True)
class Found:
    """A phrase in a sentence."""

    words: Words
    phrase: str
    start: int
    end: int


@dataclass(frozen=True)
class ParsedSentence:
    """A sentence that has been understood."""

    form: Form
    found: tuple[Found, ...]

    @property
    def value(self) -> str | None:
        """What was said for the form's slot, if it has one."""
        return " ".join(f.phrase for f in self.found if "{" in f.words.name) or None

    @property
    def cost(self) -> tuple[bool, int]:
        """Less is better: no free text, and few, long phrases."""
        return any(f.words.name == ANYTHING for f in self.found), len(self.found)

    def phrases_of(self, name: str) -> list[str]:
        """Return what was found of one list."""
        return [each.phrase for each in self.found if each.words.name == name]


@dataclass(frozen=True, kw_only=True)
class Grammar:
    """The sentences of one language for one home."""

    forms: tuple[Form, ...]
    targets: tuple[Words, ...]
    numbers: Mapping[str, int] = field(repr=False)
    skip_words: Words

    def read(self, text: str) -> ParsedSentence | None:
        """Return the best reading of a sentence; of equals, that of the earlier form."""
        sentence = Sentence.of(text)
        if len(sentence.gaps) > MOST_WORDS:
            return None
        readings = (
            ParsedSentence(form, found)
            for form in self.forms
            if (found := self.cover(form, sentence)) is not None
        )
        return min(readings, key=lambda reading: reading.cost, default=None)

    def cover(self, form: Form, sentence: Sentence) -> tuple[Found, ...] | None:
        """Return the fewest phrases that make up a sentence and hold every part."""
        loose = [(each,) for each in (*self.targets, form.fillers, self.skip_words)]

        @cache
        def rest(start: int, left: frozenset[int]) -> tuple[Found, ...] | None:
            if start == len(sentence.squashed):
                return None if left else ()
            choices = [
                (form.parts[index], left - {index})
                for index in sorted(left)
                if len(left) == 1 or form.parts[index][-1].name != ANYTHING
            ]
            choices += [(part, left) for part in loose]
            ways = (
                (*found, *others)
                for part, still_left in choices
                for found in self._match(part, sentence, start)
                if (others := rest(found[-1].end, still_left)) is not None
            )
            return min(ways, key=_cost, default=None)

        return rest(0, frozenset(range(len(form.parts))))

    def _match(
        self, part: tuple[Words, ...], sentence: Sentence, start: int
    ) -> Iterator[tuple[Found, ...]]:
        """Yield the ways in which a part starts at a place, and ends with a word."""
        first, *others = part
        for end, phrase in self._phrases(first, sentence, start):
            found = Found(first, phrase, start, end)
            if others:
                for more in self._match(tuple(others), sentence, end):
                    yield found, *more
            elif end in sentence.gaps:
                yield (found,)

    def _phrases(
        self, words: Words, sentence: Sentence, start: int
    ) -> Iterable[tuple[int, str]]:
        if words.name == ANYTHING:
            ends = (
                end for end in sentence.gaps if start in sentence.gaps and end > start
            )
            return ((end, sentence.said(start, end)) for end in ends)
        if words.name == NUMBER:
            return self._numbers(sentence, start, MOST_NUMBER_WORDS)
        return words.at(sentence.squashed, start)

    def _numbers(
        self, sentence: Sentence, start: int, most: int
    ) -> Iterator[tuple[int, str]]:
        """Yield the numbers that start at a place. Several in a row are its digits."""
        text = sentence.squashed
        if figures := _NUMBER.match(text, start):
            yield figures.end(), figures[1]
        for end in range(min(len(text), start + _LONGEST_NUMBER), start, -1):
            if end in sentence.gaps and text[start:end] in self.numbers:
                number = str(self.numbers[text[start:end]])
                yield end, number
                if most > 1:
                    for later, more in self._numbers(sentence, end, most - 1):
                        yield later, number + more
                return


def _cost(found: tuple[Found, ...]) -> tuple[int, int]:
    # Free text takes no more than it must, so that "on the TV" may follow it.
    free = sum(each.end - each.start for each in found if each.words.name == ANYTHING)
    return free, len(found)
