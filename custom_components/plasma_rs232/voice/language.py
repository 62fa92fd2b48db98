"""One language's words and sentences, from its file in `languages`.

Loading reads files, so the first call of `load_language` belongs in the executor.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import islice, product
import json
from pathlib import Path
import re
from typing import Any

from hassil.parse_expression import parse_sentence
from hassil.sample import sample_expression
from home_assistant_intents import get_intents
from unicode_rbnf import RbnfEngine
import yaml

from homeassistant.helpers.translation import LOCALE_EN

from .text import fold, words

FOLDER = Path(__file__).parent / "languages"
_SHARED = FOLDER.with_name("shared_requests.yaml")
LANGUAGES = tuple(sorted(path.stem for path in FOLDER.glob("*.yaml")))
# A name of many words could otherwise be spelt in thousands of ways.
MAX_SPELLINGS = 48
# Home Assistant's sentences write an ending separately, as in "lamp[en]", so only the
# stem is among their words.
_MAX_ENDING_LENGTH = 2
_HUNDRED = 100

type Wordings = tuple[str, ...]


@dataclass(frozen=True)
class RequestForms:
    """The ways of asking for one thing, written with the names of lists and groups."""

    fillers: tuple[str, ...]
    sentences: tuple[str, ...]
    # Of two requests that fit a sentence, the one with the lower rank is meant.
    rank: int
    # The wider request, if any, whose templates also match these sentences. Assist then
    # gets no templates for this request.
    within: str | None


@dataclass(frozen=True, kw_only=True, eq=False)
class Language:
    """A language file, with its templates written out."""

    code: str
    lists: Mapping[str, Wordings]
    groups: Mapping[str, str]
    requests: Mapping[str, RequestForms]
    # An input that is named by one of these phrases is not recognized by its name
    # alone.
    everyday: frozenset[str]
    # The shapes of Home Assistant's sentences for playing something on a named player.
    searches: Wordings
    # Home Assistant's own sentences, as `home_assistant_intents` gives them.
    core: Mapping[str, Any]
    # The words that Assist's forgiving matcher acts on. That matcher knows only
    # English.
    forgiving: Mapping[str, Wordings]
    modes: Mapping[str, Mapping[str, Wordings]]
    names: Mapping[str, str]
    synonyms: Mapping[str, Wordings]
    number_words: Mapping[str, int]
    # The numbers from 0 to 999 are keyed by their folded words, as in "trentecinq".
    numbers: Mapping[str, int]
    # Home Assistant drops the skip words before it looks at a sentence.
    skip_words: Wordings
    core_words: frozenset[str]

    @cached_property
    def levels(self) -> dict[str, int]:
        """The ways to say 0 to 100, except for the words in `not_amounts`."""
        figures = {str(number): number for number in range(_HUNDRED + 1)}
        return figures | {
            word: number
            for word, number in self.number_words.items()
            if number <= _HUNDRED and word not in self.not_amounts
        }

    @cached_property
    def not_amounts(self) -> frozenset[str]:
        """The articles, other small words and "oh", which are never an amount."""
        zeros = (word for word, n in self.number_words.items() if not (n or word[2:]))
        return frozenset([*self.lists["small"], *zeros])

    def spoken(self, name: str) -> str:
        """Return a standard input's name in this language."""
        stem, number = re.fullmatch(r"(.*?)( \d+|)", name).groups()  # type: ignore[union-attr]
        return f"{self.names.get(stem, stem)}{number}"

    def spellings(self, name: str) -> list[str]:
        """Return the ways in which speech recognition may write a name."""
        literal = " ".join(name.lower().split())
        pieces = re.findall(r"\d+(?:[.,:]\d+)+|[^\W\d_]+|\d+|\+", literal)
        found = [literal, fold(literal), " ".join(pieces)]
        found += self.synonyms.get(" ".join(pieces), ())
        ways = product(*map(self._ways, pieces))
        for each in islice(ways, MAX_SPELLINGS):
            spaced = " ".join(each)
            found += [spaced, re.sub(r"(?<=\D) (?=\d)", "", spaced)]
        return [each for each in dict.fromkeys(found) if each]

    def is_common(self, phrase: str) -> bool:
        """Return whether Home Assistant's own sentences use every word of a phrase."""
        return all(
            word.isdecimal()
            or any(
                word[: len(word) - cut] in self.core_words
                for cut in range(_MAX_ENDING_LENGTH + 1 if word[4:] else 1)
            )
            for word in words(phrase)
        )

    def _ways(self, piece: str) -> list[str]:
        number = piece if piece.isdecimal() else str(self.number_words.get(piece, ""))
        spelt = [word for word, n in self.number_words.items() if str(n) == number]
        ways = [piece, number, *spelt, *self.synonyms.get(piece, ())]
        return [each for each in dict.fromkeys(ways) if each]


@cache
def load_language(code: str) -> Language:
    """Return one of `LANGUAGES`."""
    data, shared = _read(FOLDER / f"{code}.yaml"), _read(_SHARED)
    english = load_language(LOCALE_EN) if code != LOCALE_EN else None
    lists = {
        name: _written_out(each)
        for name, each in (data["words"] | data["words_for_shared_requests"]).items()
    }
    core = [get_intents(variant) or {} for variant in data["variants"]]
    number_words = _number_words(code) | data["numbers"]
    synonyms = {word: _written_out(each) for word, each in data["synonyms"].items()}
    for word, name in data["names"].items():
        synonyms[word.lower()] = (name.lower(), *synonyms.get(word.lower(), ()))
    modes = {
        subject: {key: _written_out(each) for key, each in options.items()}
        for subject, options in data["modes"].items()
    }
    if english:
        synonyms = _merged(synonyms, english.synonyms)
        modes = {key: _merged(modes[key], each) for key, each in english.modes.items()}
    return Language(
        code=code,
        lists=lists,
        groups=shared["groups"],
        requests=_requests(data["requests"], shared["requests"]),
        everyday=frozenset().union(*(lists[name] for name in data["words"])),
        searches=tuple(data["searches"]),
        core=core[0],
        forgiving={k: _written_out(v) for k, v in data.get("forgiving", {}).items()},
        modes=modes,
        names=data["names"],
        synonyms=synonyms,
        number_words=number_words,
        numbers=dict(_numbers(number_words, lists["after_hundred"])),
        skip_words=tuple(
            _plain(word) for each in core for word in each.get("skip_words", ())
        ),
        core_words=_core_words(core[0]),
    )


def _read(path: Path) -> dict[str, Any]:
    data: dict[str, Any] = yaml.safe_load(path.read_text("utf-8"))
    return data


def _requests(
    own: Mapping[str, Any], shared: Mapping[str, Any]
) -> dict[str, RequestForms]:
    requests = {}
    for kind in {**own, **shared}:
        first, second = own.get(kind, {}), shared.get(kind, {})
        requests[kind] = RequestForms(
            fillers=(*first.get("fillers", ()), *second.get("fillers", ())),
            sentences=(*first.get("sentences", ()), *second.get("sentences", ())),
            rank=second.get("rank", 0),
            within=second.get("within"),
        )
    return requests


def _plain(phrase: str) -> str:
    # hassil matches a hyphen in a sentence with a space in a template, but not the
    # other way round.
    return " ".join(phrase.lower().replace("-", " ").split())


def _written_out(template: str) -> Wordings:
    """Return every phrase that a template such as "[a] little | bit" allows."""
    phrases = sample_expression(parse_sentence(f"({template})").expression)
    return tuple(dict.fromkeys(map(_plain, phrases)))


def _merged(
    own: Mapping[str, Wordings], other: Mapping[str, Wordings]
) -> dict[str, Wordings]:
    return {key: (*own.get(key, ()), *other.get(key, ())) for key in {**own, **other}}


def _number_words(code: str) -> dict[str, int]:
    """Return 0 to 99 and the hundreds, by Unicode's spelling rules."""
    engine = RbnfEngine.for_language(code)
    return {
        _plain(engine.format_number(number).text.replace("\xad", "")): number
        for number in (*range(100), *range(100, 1000, 100))
    }


def _numbers(spelt: Mapping[str, int], joiners: Wordings) -> Iterator[tuple[str, int]]:
    keys = {"".join(words(word)): number for word, number in spelt.items()}
    hundreds = {key: number for key, number in keys.items() if number >= _HUNDRED}
    for (first, base), joiner, rest in product(hundreds.items(), ("", *joiners), keys):
        if keys[rest] and rest not in hundreds:
            yield first + joiner + rest, base + keys[rest]
    yield from keys.items()


def _core_words(intents: Mapping[str, Any]) -> frozenset[str]:
    sentences = [
        block["sentences"]
        for each in intents["intents"].values()
        for block in each["data"]
    ]
    parts = sentences, [*intents["expansion_rules"].values()], intents["lists"]
    return frozenset(words(json.dumps(parts, ensure_ascii=False)))
