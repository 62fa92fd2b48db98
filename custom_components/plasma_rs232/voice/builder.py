"""Fits a language's sentences to a home, and takes out those that are not ours."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from string import digits

from .grammar import ANYTHING, AREA, NAME, NUMBER, TELEVISION, Form, Grammar, Words
from .home import Home
from .language import Language
from .text import FIGURES, Sentence, squash

# This is a number, but only in a home where some display has a tuner.
_CHANNEL = "{channel}"


@dataclass(frozen=True, kw_only=True)
class Sentences:
    """A grammar, and what the names in it stand for."""

    language: Language
    grammar: Grammar
    # Assist is told these, which leave out other media players' names.
    targets: frozenset[str]
    # These have the names as Home Assistant writes them, by their squashed spellings.
    names: Mapping[str, str]
    areas: Mapping[str, str]
    vocabulary: Words

    def could_clash(self, name: str) -> bool:
        """Return whether a name has only numbers, and words that the sentences use."""
        text, ends = squash(name), {0}
        for start in range(len(text)):
            if start in ends:
                ends.update(end for end, _ in self.vocabulary.at(text, start))
                if text[start] == FIGURES:
                    ends.add(text.find(FIGURES, start + 1) + 1)
        return len(text) in ends


def build(
    language: Language, home: Home, modes: Mapping[str, Iterable[str]]
) -> Sentences:
    """Return the sentences for a home. `modes` has the names that the selects show."""
    ours, areas = _spelt(language, home.displays), _spelt(language, home.display_areas)
    theirs = {name.lower(): name for name in sorted(home.other_players)}
    taken = set(map(squash, theirs))
    general = [p for p in language.lists[TELEVISION] if squash(p) not in taken]
    lists = {name: Words(name, frozenset(p)) for name, p in language.lists.items()}
    lists[TELEVISION] = Words(TELEVISION, frozenset([*general, *ours]))
    lists |= _slots(language, home, modes)
    grammar = Grammar(
        forms=tuple(_forms(language, lists)),
        targets=(
            lists[TELEVISION],
            Words(NAME, frozenset(theirs)),
            Words(AREA, frozenset(areas)),
        ),
        numbers=language.numbers,
        skip_words=Words("skipped", frozenset(language.skip_words)),
    )
    sentences = Sentences(
        language=language,
        grammar=grammar,
        targets=frozenset([*general, *ours, *areas]),
        names={squash(said): name for said, name in (ours | theirs).items()},
        areas={squash(said): name for said, name in areas.items()},
        vocabulary=Words(
            "any",
            frozenset(areas).union(
                language.lists[TELEVISION],
                language.skip_words,
                language.number_words,
                *(each.phrases for each in lists.values()),
            ),
        ),
    )
    names = filter(sentences.could_clash, home.displays | home.other_names)
    return replace(sentences, grammar=_leave_to_others(grammar, language, names))


def _spelt(language: Language, names: Iterable[str]) -> dict[str, str]:
    """Return names by each of their spellings."""
    return {said: name for name in sorted(names) for said in language.spellings(name)}


def _slots(
    language: Language, home: Home, modes: Mapping[str, Iterable[str]]
) -> dict[str, Words]:
    """Return each slot twice: with every value, and with those that can stand alone."""
    small = set(language.lists["small"])
    everyday = {phrase for phrases in language.lists.values() for phrase in phrases}
    # The label "IN1" must not be heard in "in one".
    standard = {
        each
        for each in _spelt(language, home.standard_inputs)
        if each.rpartition(" ")[0] not in small
    }
    own = {*_spelt(language, home.own_inputs)}
    # A standard name such as "Video" is as much an everyday word as an owner's can be.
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
        # The mode "Just" is found only as free text, or it would be in every sentence.
        values[subject] = ({*_spelt(language, named)} - small,) * 2
    vague = set(map(squash, language.lists["vague"]))
    slots = {name: Words(name) for name in (NUMBER, ANYTHING)}
    slots["{level}"] = Words("{level}", frozenset(language.levels))
    slots[_CHANNEL] = slots[NUMBER] if home.has_tuner else Words(_CHANNEL)
    for name, (every, alone) in values.items():
        slots[f"{{any_{name}}}"] = Words(f"{{{name}}}", frozenset(every))
        slots[f"{{{name}}}"] = Words(
            f"{{{name}}}", frozenset(p for p in alone if squash(p) not in vague)
        )
    slots["{connector}"] = Words(
        "{connector}", frozenset(_spelt(language, language.lists["connector"]))
    )
    return slots


def _forms(language: Language, lists: Mapping[str, Words]) -> Iterator[Form]:
    for kind, request in language.requests.items():
        fillers = Words(
            "filler", frozenset().union(*(lists[n].phrases for n in request.fillers))
        )
        for sentence in request.sentences:
            parts = (part.split() for part in sentence.split("+"))
            yield Form(
                kind, tuple(tuple(map(lists.__getitem__, p)) for p in parts), fillers
            )


def _leave_to_others(
    grammar: Grammar, language: Language, names: Iterable[str]
) -> Grammar:
    """Drop each phrase with which a form would take a sentence of Home Assistant's.

    A scene called "Movie mode" thus takes "movie" out of the form that needs no
    television, and "put the TV in movie mode" goes on working.
    """
    forms = list(grammar.forms)
    for name in sorted(names):
        for template in language.not_ours:
            before, _, after = template.partition("{name}")
            start, length = len(squash(before)), len(squash(name))
            sentence = Sentence.of(f"{before}{name}{after}")
            forms = [
                _without_clash(grammar, form, sentence, range(start, start + length))
                for form in forms
            ]
    return replace(grammar, forms=tuple(form for form in forms if form.is_possible))


def _without_clash(
    grammar: Grammar, form: Form, sentence: Sentence, name: range
) -> Form:
    """Return a form that no longer finds a key phrase of its own within a name."""
    starts = [each for each in sentence.gaps if each in name]
    while (
        suspects := [
            words
            for part in form.parts
            for words in part
            if words.name != TELEVISION
            and any(any(words.at(sentence.squashed, start)) for start in starts)
        ]
    ) and (found := grammar.cover(form, sentence)):
        keys = [each for each in found if each.words in suspects and each.start in name]
        if not keys:
            break
        # A value costs fewer sentences than a word such as "mode".
        key = max(keys, key=lambda each: "{" in each.words.name)
        form = form.without(key.words, key.phrase)
    return form
