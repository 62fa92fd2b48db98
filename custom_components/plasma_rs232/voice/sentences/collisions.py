"""Withholds the sentences that the forgiving matcher would give to another device.

Assist runs that matcher only when no sentence fits exactly, so our handler cannot ask
it afterwards. The matcher needs a name and a verb that suits the device. So if a blind
is called "Screen", a form with that word is split into one form without the name and
others without the verbs. "Turn off the screen" then fits none of them, while "blank the
screen" still does.
"""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

from homeassistant.const import Platform

from ..text import words
from .builder import Sentences
from .grammar import AREA, TELEVISION, Form, Words

_NUMBER = "#"
_DIRECTIONS = ("up", "down", "up_or_down")
_LIGHT = ("percent", "brightness", "color", "brighter", "darker")
# The forgiving matcher can turn any of these domains on and off. It also acts on the
# words of the lists named here, from `words` or `forgiving` in a language's file.
CLAIMS: dict[str, tuple[str, ...]] = {
    AREA: (*_LIGHT, "setting"),
    Platform.CLIMATE: ("setting",),
    Platform.COVER: (*_DIRECTIONS, "percent", "setting", "opening"),
    Platform.FAN: ("percent", "setting"),
    Platform.HUMIDIFIER: (),
    Platform.LIGHT: (*_LIGHT, "setting"),
    Platform.MEDIA_PLAYER: (*_DIRECTIONS, "percent", "setting", "playing"),
    Platform.REMOTE: (),
    Platform.SCENE: (),
    Platform.SWITCH: (),
    Platform.VALVE: (*_DIRECTIONS, "percent", "setting", "opening"),
    "automation": (),
    "input_boolean": (),
    "script": (),
}


class Rival(NamedTuple):
    """The name of another device or of an area, which is made of our words."""

    stem: str
    domain: str


@lru_cache(1024)
def stem(text: str) -> str:
    """Return a text without plural endings, and with "#" for each number.

    The forgiving matcher confuses "Channels 1" with "channel 2", so both get one stem.
    Each word is between spaces, so that `in` finds only whole words.
    """
    stems = (
        _NUMBER if word.isdecimal() else word.removesuffix("s") if word[3:] else word
        for word in words(text)
    )
    return f" {' '.join(stems)} "


def vocabulary(phrases: Iterable[str]) -> frozenset[str]:
    """Return the stems of all the words in some phrases, and that of a number."""
    return frozenset([_NUMBER, *stem(" ".join(phrases)).split()])


def offered_forms(sentences: Sentences, rivals: Collection[Rival]) -> list[Form]:
    """Return the forms to give Assist, split around the rivals' names."""
    splitter = _Splitter(sentences, rivals)
    forms = (form for form in sentences.grammar.forms if form.is_offered)
    parts = (part for form in forms for part in splitter.split(form))
    return [each for each in dict.fromkeys(parts) if each.is_possible]


class _Splitter:
    """Splits one language's forms around the rivals."""

    def __init__(self, sentences: Sentences, rivals: Collection[Rival]) -> None:
        self._sentences = sentences
        # Most lists come up in many forms.
        self._stem = cache(stem)
        self._holding = cache(self._find_holding)
        self._pieces = cache(self._find_pieces)
        self._claimed = cache(self._find_claimed)
        self._vocabulary = cache(vocabulary)
        general = filter(str.isalpha, sentences.language.lists[TELEVISION])
        self._general = vocabulary(general) - {_NUMBER}
        self._displays = {stem(name) for name in sentences.home.displays}
        small = vocabulary(sentences.language.lists["small"])
        self._rivals = [
            each
            for each in sorted(rivals)
            if each.stem not in self._displays
            and not small.issuperset(each.stem.split())
        ]

    def split(self, form: Form) -> Iterator[Form]:
        """Yield forms that match a form's sentences, except those for a rival."""
        television = self._sentences.television
        # A sentence that names a television is ours, unless the rival is an area or has
        # a word such as "TV" in its own name.
        strong = [
            each
            for each in self._rivals
            if each.domain == AREA or self._general.intersection(each.stem.split())
        ]
        if (television,) in form.parts:
            yield from self._around(form, strong)
            return
        yield from (halves := self._around(form, self._rivals))
        if halves != self._around(form, strong):
            named = replace(form, parts=((television,), *form.parts))
            yield from self._around(named, strong)

    def _around(self, form: Form, rivals: Iterable[Rival]) -> list[Form]:
        nameless, claimed = form, set[str]()
        for rival in rivals:
            if phrases := self._phrases_of_name(form, rival.stem):
                nameless = nameless.without(phrases)
                claimed |= self._claims(form, rival)
        if nameless is form:
            return [form]
        # The forgiving matcher needs both a verb ("turn") and a state ("off") to switch
        # a device, so a form may keep either one.
        forgiving = self._sentences.language.forgiving
        halves = [
            self._without_claimed(form, claimed.union(forgiving.get(key, ())))
            for key in ("power_verbs", "power_states")
        ]
        return [form] if form in halves else [nameless, *halves]

    def _phrases_of_name(self, form: Form, name: str) -> set[str]:
        """Return the phrases to remove so that a form cannot match a rival's name."""
        television, area = self._sentences.television, self._sentences.area
        everything = *form.lists, form.fillers, television, area
        if set(name.split()).difference(
            *(self._vocabulary(e.phrases) for e in everything)
        ):
            return set()
        whole = set[str]().union(*(self._holding(each, name) for each in form.lists))
        # If a name spans several phrases, removing one is enough. Removing a slot's
        # value loses the fewest sentences, and removing a word for a television the
        # most.
        lists = sorted(form.lists, key=lambda each: "{" not in each.name)
        if not (pieces := [p for each in lists if (p := self._pieces(each, name))]):
            return whole
        pieces.append(self._pieces(form.fillers, name))
        spared = (each - television.phrases for each in pieces)
        general = {p for p in pieces[0] if self._stem(p) not in self._displays}
        return whole | next(filter(None, spared), general)

    def _find_holding(self, each: Words, name: str) -> set[str]:
        """Return a list's phrases that contain a name, or equal it but for spaces."""
        letters = name.replace(" ", "")
        return {
            phrase
            for phrase in each.phrases
            if name in (own := self._stem(phrase)) or own.replace(" ", "") == letters
        }

    def _find_pieces(self, each: Words, name: str) -> set[str]:
        """Return a list's phrases that are part of a name, except for numbers."""
        return {
            phrase
            for phrase in each.phrases
            if (own := self._stem(phrase)) in name and own not in (name, f" {_NUMBER} ")
        }

    def _claims(self, form: Form, rival: Rival) -> set[str]:
        language = self._sentences.language
        lists = {**language.lists, **language.forgiving}
        names = {"switching", *CLAIMS[rival.domain]}
        # The forgiving matcher acts on "set" only if there is a number to set a device
        # to.
        takes_number = form.has_number_fillers or any(
            each.name in ("{number}", "{level}") for each in form.lists
        )
        if not takes_number or _NUMBER in rival.stem:
            names.discard("setting")
        return {phrase for name in names for phrase in lists.get(name, ())}

    def _without_claimed(self, form: Form, claimed: set[str]) -> Form:
        """Return a form without the phrases that contain a claimed word."""
        lists, wanted = (*form.lists, form.fillers), frozenset(claimed)
        return form.without(claimed.union(*(self._claimed(e, wanted) for e in lists)))

    def _find_claimed(self, each: Words, claimed: frozenset[str]) -> set[str]:
        single = {own.strip() for own in map(self._stem, claimed)}
        return {p for p in each.phrases if not single.isdisjoint(self._stem(p).split())}
