"""Makes the grammar of a language, with the names of a home's displays in it."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from string import digits

from homeassistant.helpers.translation import LOCALE_EN

from ..language import Language
from ..text import squash
from .grammar import (
    AMOUNT,
    ANYTHING,
    AREA,
    NAME,
    NUMBER,
    TELEVISION,
    Form,
    Grammar,
    Words,
)
from .home import Home

# This slot takes a number if some display has a tuner, and otherwise nothing.
_CHANNEL = "{channel}"
# These slots take the old value, such as the 50 in "from 50 to 30". Their names have no
# braces, so that `ParsedSentence.value` skips them.
_FORMER = {
    "former_level": "{level}",
    "former_input": "{any_input}",
    "former_picture_mode": "{any_picture_mode}",
}

# Pairs of a subject and the option names that its selects show.
type ModeNames = tuple[tuple[str, tuple[str, ...]], ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class Sentences:
    """A grammar, and what the names in it stand for."""

    language: Language
    home: Home
    grammar: Grammar
    # The displays' names, and the words such as "TV" that no other player is named.
    television: Words
    area: Words
    # These map each squashed spelling to the name as Home Assistant has it.
    names: Mapping[str, str]
    areas: Mapping[str, str]

    @cached_property
    def phrases(self) -> frozenset[str]:
        """Every phrase that can be part of a sentence."""
        lists = {e for form in self.grammar.forms for e in (*form.lists, form.fillers)}
        return self.area.phrases.union(
            self.language.lists[TELEVISION], *(each.phrases for each in lists)
        )


def build(
    language: Language, home: Home, modes: ModeNames, other_players: frozenset[str]
) -> Sentences:
    """Return a home's sentences. `other_players` has the other media players' names."""
    ours, areas = _spelt(language, home.displays), _spelt(language, home.display_areas)
    theirs = {name.lower(): name for name in sorted(other_players)}
    taken = set(map(squash, theirs))
    general = [p for p in language.lists[TELEVISION] if squash(p) not in taken]
    lists = {name: Words(name, frozenset(p)) for name, p in language.lists.items()}
    lists[TELEVISION] = television = Words(TELEVISION, frozenset([*general, *ours]))
    lists |= _slots(language, home, dict(modes))
    if not home.has_input_player:
        lists |= {name: Words(name) for name in ("pause", "resume")}
    area = Words(AREA, frozenset(areas))
    return Sentences(
        language=language,
        home=home,
        grammar=Grammar(
            forms=tuple(_FormReader(language, lists).forms()),
            targets=(television, Words(NAME, frozenset(theirs)), area),
            numbers=language.numbers,
            skip_words=Words("skipped", frozenset(language.skip_words)),
            not_amounts=frozenset(map(squash, language.not_amounts)),
            input_names=frozenset(map(squash, home.own_inputs)),
        ),
        television=television,
        area=area,
        names={squash(said): name for said, name in (ours | theirs).items()},
        areas={squash(said): name for said, name in areas.items()},
    )


def _spelt(language: Language, names: Iterable[str]) -> dict[str, str]:
    """Map every spelling of some names to its name."""
    return {said: name for name in sorted(names) for said in language.spellings(name)}


def _slots(
    language: Language, home: Home, modes: Mapping[str, Iterable[str]]
) -> dict[str, Words]:
    """Return the slots by name.

    The input and the modes have two slots each: `{any_input}` has every name, and
    `{input}` only the names that can stand alone.
    """
    small = set(language.lists["small"])
    everyday = language.everyday
    # The label "IN1" must not be heard in "in one".
    standard = {
        each
        for each in _spelt(language, home.standard_inputs)
        if each.rpartition(" ")[0] not in small
    }
    own = {*_spelt(language, home.own_inputs)}
    # A standard name that is a common word, such as "Video", is filtered below like an
    # owner's name, so that it cannot stand alone.
    common = {each for each in standard if each.isalpha() and language.is_common(each)}
    own, standard = own | common, standard - common
    # People say "the PlayStation" for "PS5".
    stems = {each.rstrip(digits + " ") for each in (*own, *standard)}
    own |= stems - standard - {""} - (everyday - set(language.lists["connector"]))
    # An input called "off" is found only after the word "input", as free text.
    own -= {
        *small,
        *language.lists["reserved"],
        *language.lists["input"],
        *language.levels,
    }
    clear = {each for each in own - everyday if not language.is_common(each)}
    values = {"input": (standard | own, standard | clear)}
    for subject, options in language.modes.items():
        named = (*modes[subject], *(name for each in options.values() for name in each))
        # Outside English, "1 to 1" keeps its figures. If they were spelt out, hassil
        # would try that template for every English sentence with "to" in it.
        unspelt = {n for n in named if " to " in n and language.code != LOCALE_EN}
        spelt = _spelt(language, (name for name in named if name not in unspelt))
        # The mode "Just" is found only as free text. Otherwise every sentence with the
        # filler "just" would name that mode.
        values[subject] = ({*spelt, *unspelt} - small,) * 2
    vague = set(map(squash, language.lists["vague"]))
    slots = {name: Words(name) for name in (NUMBER, AMOUNT, ANYTHING)}
    slots["{level}"] = Words("{level}", frozenset(language.levels))
    slots[_CHANNEL] = slots[NUMBER] if home.has_tuner else Words(_CHANNEL)
    for name, (every, alone) in values.items():
        slots[f"{{any_{name}}}"] = Words(f"{{{name}}}", frozenset(every))
        slots[f"{{{name}}}"] = Words(
            f"{{{name}}}", frozenset(p for p in alone if squash(p) not in vague)
        )
    for name, slot in _FORMER.items():
        slots[name] = Words(name, slots[slot].phrases)
    slots["{connector}"] = Words(
        "{connector}", frozenset(_spelt(language, language.lists["connector"]))
    )
    return slots


class _FormReader:
    """Reads the notation of the language files."""

    def __init__(self, language: Language, lists: Mapping[str, Words]) -> None:
        self._language = language
        self._lists = dict(lists)

    def forms(self) -> Iterator[Form]:
        requests = self._language.requests
        for kind, request in requests.items():
            names = list(request.fillers)
            # A wider request's templates must also match the requests `within` it, so
            # all their words become its fillers.
            for inner in (each for each in requests.values() if each.within == kind):
                names += inner.fillers
                names += " ".join(inner.sentences).replace(" + ", " ").split()
            lists = [self._words(name) for name in names]
            fillers = Words("filler", frozenset().union(*(e.phrases for e in lists)))
            for sentence in request.sentences:
                parts = (part.split() for part in sentence.split(" + "))
                form = Form(
                    kind,
                    tuple(tuple(map(self._words, part)) for part in parts),
                    fillers,
                    has_number_fillers=any(each.is_open for each in lists),
                    rank=request.rank,
                    is_offered=request.within is None,
                )
                if form.is_possible:
                    yield form

    def _words(self, expression: str) -> Words:
        """Return a list or a group, or what `a?`, `a|b` or `a-b` makes of them."""
        if expression not in self._lists:
            self._lists[expression] = self._combine(expression)
        return self._lists[expression]

    def _combine(self, expression: str) -> Words:
        if expression.endswith("?"):
            return replace(self._words(expression[:-1]), is_optional=True)
        if "-" in expression:
            whole, removed = map(self._words, expression.split("-"))
            return whole.without(removed.phrases)
        if "|" not in expression:
            return self._words(self._language.groups[expression])
        lists = [self._words(name) for name in expression.split("|")]
        return Words(
            "|".join(each.name for each in lists),
            frozenset().union(*(each.phrases for each in lists)),
        )
