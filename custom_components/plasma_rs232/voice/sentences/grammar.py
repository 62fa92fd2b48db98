"""Works out what a sentence asks for.

A form of sentence is a few key phrases, in any order, with fillers around them. A
sentence with any other word does not match, which keeps out "turn the lamp up" and "do
not switch to HDMI 1".
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
import re

from ..text import FIGURES, Sentence, squash

# These slots take numbers or free text, so they have no list of phrases.
NUMBER = "{number}"
AMOUNT = "{amount}"
ANYTHING = "{anything}"
# The next three lists name the display that is meant. Their phrases may stand wherever
# a filler may.
TELEVISION = "television"
NAME = "name"
AREA = "area"

# A number may be said digit by digit, as in "one oh one".
MAX_NUMBER_WORDS = 3
MAX_WORDS = 40
_MAX_NUMBER_LENGTH = 40
_NUMBER = re.compile(rf"{FIGURES}(\d+(?:[.,-]\d+)?){FIGURES}")


@dataclass(frozen=True)
class Words:
    """A list of phrases, or a slot. A slot's name is in braces."""

    name: str
    phrases: frozenset[str] = frozenset()
    is_optional: bool = False

    @property
    def is_open(self) -> bool:
        """Whether the slot takes a number or free text, and so needs no phrases."""
        return self.name in (NUMBER, AMOUNT, ANYTHING)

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
        """Yield (end, phrase) for each phrase at `start` in squashed text."""
        for end in (start + length for length in self._lengths):
            if end <= len(text) and (phrase := self._by_key.get(text[start:end])):
                yield end, phrase

    def could_be_in(self, text: str) -> bool:
        """Return False if the list needs a phrase and squashed text has none."""
        return self.is_open or self.is_optional or any(k in text for k in self._by_key)

    def without(self, phrases: set[str] | frozenset[str]) -> Words:
        """Return the list less some phrases."""
        if self.phrases.isdisjoint(phrases):
            return self
        return replace(self, phrases=self.phrases - phrases)


@dataclass(frozen=True)
class Form:
    """One form of sentence. The lists of a part follow each other directly."""

    kind: str
    parts: tuple[tuple[Words, ...], ...]
    fillers: Words
    has_number_fillers: bool = False
    rank: int = 0
    is_offered: bool = True

    @property
    def lists(self) -> list[Words]:
        """The lists of all the parts."""
        return [each for part in self.parts for each in part]

    @property
    def is_possible(self) -> bool:
        """Whether the form can match, which an empty required list would prevent."""
        return all(e.phrases or e.is_open or e.is_optional for e in self.lists)

    def without(self, phrases: set[str] | frozenset[str]) -> Form:
        """Return the form with some phrases removed from its lists and fillers."""
        parts = tuple(tuple(e.without(phrases) for e in part) for part in self.parts)
        return replace(self, parts=parts, fillers=self.fillers.without(phrases))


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

    def phrases_of(self, name: str) -> list[str]:
        """Return the phrases found for a list, or for an `a|b` that includes it."""
        return [e.phrase for e in self.found if name in e.words.name.split("|")]

    def has_any(self, phrases: Iterable[str]) -> bool:
        """Return whether one of some phrases was found, in whatever list."""
        return not {each.phrase for each in self.found}.isdisjoint(phrases)


@dataclass(frozen=True, kw_only=True)
class Grammar:
    """The sentences of one language for one home."""

    forms: tuple[Form, ...]
    targets: tuple[Words, ...]
    numbers: Mapping[str, int] = field(repr=False)
    skip_words: Words
    not_amounts: frozenset[str]
    # The owner's names for the inputs, squashed.
    input_names: frozenset[str]

    def parse(self, text: str) -> ParsedSentence | None:
        """Return the best parse of a sentence. In a tie, the earlier form wins."""
        sentence = Sentence.of(text)
        if len(sentence.gaps) > MAX_WORDS:
            return None
        ways = (
            ParsedSentence(form, found)
            for form in self.forms
            if all(each.could_be_in(sentence.squashed) for each in form.lists)
            and (found := self._cover(form, sentence)) is not None
        )
        return min(ways, key=self._preference, default=None)

    def _preference(self, parsed: ParsedSentence) -> tuple[bool, int, bool, int]:
        """Return a sort key that prefers a low rank, no free text and few phrases."""
        free = [squash(each) for each in parsed.phrases_of(ANYTHING)]
        # If the owner has named an input "Next", "set the input to next" means that
        # input.
        names_input = parsed.form.kind == "input" and self.input_names.intersection(
            free
        )
        return not names_input, parsed.form.rank, bool(free), len(parsed.found)

    def _cover(self, form: Form, sentence: Sentence) -> tuple[Found, ...] | None:
        """Split a sentence into the fewest phrases that include a form's parts."""
        loose = [(each,) for each in (*self.targets, form.fillers, self.skip_words)]
        if form.has_number_fillers:
            loose.append((Words(NUMBER),))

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
        """Yield each match of a part that runs from `start` to a word boundary."""
        if not part:
            if start in sentence.gaps:
                yield ()
            return
        first, others = part[0], part[1:]
        if first.is_optional:
            yield from self._match(others, sentence, start)
        for end, phrase in self._phrases(first, sentence, start):
            for more in self._match(others, sentence, end):
                yield Found(first, phrase, start, end), *more

    def _phrases(
        self, words: Words, sentence: Sentence, start: int
    ) -> Iterable[tuple[int, str]]:
        if words.name == ANYTHING:
            ends = (
                end for end in sentence.gaps if start in sentence.gaps and end > start
            )
            return ((end, sentence.said(start, end)) for end in ends)
        if words.name == NUMBER:
            return self._numbers(sentence, start, MAX_NUMBER_WORDS)
        if words.name == AMOUNT:
            return (
                (end, number)
                for end, number in self._numbers(sentence, start, 1)
                if sentence.squashed[start:end] not in self.not_amounts
                and "-" not in number
            )
        return words.at(sentence.squashed, start)

    def _numbers(
        self, sentence: Sentence, start: int, most: int
    ) -> Iterator[tuple[int, str]]:
        """Yield (end, number) for each number at `start`. "One oh one" is 101."""
        text = sentence.squashed
        if figures := _NUMBER.match(text, start):
            yield figures.end(), figures[1]
        for end in range(min(len(text), start + _MAX_NUMBER_LENGTH), start, -1):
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
