"""Finds the name that someone meant, from what speech recognition made of it."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import groupby
from string import digits

from .language import load_language
from .text import words as _words

# A number has up to four words, as "quatre-vingt-dix-neuf" does.
_MAX_NUMBER_WORDS = 4
# A number at the end of an English name is often heard as another word.
_MISHEARD = {"won": "1", "to": "2", "too": "2", "for": "4"}


def trimmed(said: str) -> str:
    """Return a name without the punctuation of the sentence around it."""
    return said.strip().strip(" .,!?¡¿")


def _literal(text: str) -> str:
    return "".join(trimmed(text).casefold().split())


def _letters(text: str) -> str:
    return "".join(_words(text))


class Matcher:
    """Matches names in one language and in English, which the default names use."""

    def __init__(self, language: str) -> None:
        """Take the words of a language that has been loaded."""
        english, own = load_language("en"), load_language(language)
        self._numbers = {**english.numbers, **own.numbers}
        self._synonyms = {
            _letters(said): word
            for word, others in own.synonyms.items()
            for said in others
            if word.isalpha() and said.isalpha()
        }
        self._joiners, self._fillers = (
            {
                word
                for each in (english, own)
                for phrase in each.lists[name]
                for word in _words(phrase)
            }
            for name in ("between_numbers", "around_names")
        )

    def match(
        self,
        said: str,
        listed: Mapping[str, str],
        aliases: Mapping[str, Iterable[str]],
    ) -> list[str]:
        """Return the keys of the names that fit best: one, unless several fit equally.

        Each comparison is looser than the one before, and the first that finds anything
        decides. A key that is not in `listed` is returned only if no other key fits.
        """
        comparisons: tuple[tuple[str, Callable[[str], str]], ...] = (
            (_literal(said), _literal),
            (_letters(said), _letters),
            (self._in_figures(said), self._in_figures),
            (self._essence(said), self._essence),
            # People say "HDMI" for "HDMI 1".
            (self._essence(said), lambda name: self._essence(name).rstrip(digits)),
        )
        for heard, form in comparisons:
            if not heard:
                continue
            if found := [key for key, name in listed.items() if form(name) == heard]:
                return found
            if found := [key for key in aliases if heard in map(form, aliases[key])]:
                return found if len(found) == 1 else [k for k in found if k in listed]
        return []

    def _in_figures(self, text: str) -> str:
        return "".join(self._read(text))

    def _essence(self, text: str) -> str:
        words = [word for word in self._read(text) if word not in self._fillers]
        return "".join(words[:-1] + [_MISHEARD.get(last, last) for last in words[-1:]])

    def _read(self, text: str) -> list[str]:
        """Return the words, with numbers as figures and "4 by 3" as "4 3"."""
        runs = groupby(self._translate(_words(text)), str.isdecimal)
        groups = [list(run) for _, run in runs]
        return [
            word
            for index, group in enumerate(groups)
            if not (0 < index < len(groups) - 1 and self._joiners.issuperset(group))
            for word in group
        ]

    def _translate(self, words: list[str]) -> Iterator[str]:
        start = 0
        while start < len(words):
            for end in range(start + _MAX_NUMBER_WORDS, start, -1):
                if (phrase := "".join(words[start:end])) in self._numbers:
                    yield str(self._numbers[phrase])
                    break
            else:
                yield self._synonyms.get(words[start], words[start])
            start = end
